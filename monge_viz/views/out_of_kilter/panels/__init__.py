"""The panels beside the network: kilter diagrams, the nine states, and a chart of the kilter numbers."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field

from ....algorithms.out_of_kilter import Label
from ....model.network import Node


@dataclass
class Highlights:
    """What one picture shows. Every panel draws from this."""

    step: int  # the step whose flows and prices are shown
    arc: int | None = None  # the arc that is being mended or classified
    labels: Mapping[Node, Label] = field(default_factory=dict)
    new_nodes: Sequence[Node] = ()  # nodes that just got a label, or a higher price
    arcs: Sequence[int] = ()  # arcs that take part in the step, other than as a cycle
    cycle: Mapping[int, int] = field(default_factory=dict)  # the sign of each of its arcs
    has_moved: bool = False  # whether the step changed flows or prices
    unknown: Container[int] = ()  # arcs whose states are still to be worked out

    def takes_part(self, a: int) -> bool:
        return a in self.arcs or a in self.cycle
