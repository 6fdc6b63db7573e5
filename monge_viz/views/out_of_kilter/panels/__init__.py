"""The panels of the out-of-kilter method, and what all of them draw from."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field

from ....algorithms.out_of_kilter import Label
from ....model.network import Node
from ....scene import Role


@dataclass
class Highlights:
    """What one picture shows. Every panel draws from this."""

    step: int  # the step whose flows and prices are shown
    arc: int | None = None  # the arc that is chosen, or being classified
    labels: Mapping[Node, Label] = field(default_factory=dict)
    new_nodes: Sequence[Node] = ()  # nodes that just got a label, or a higher price
    arcs: Sequence[int] = ()  # arcs that take part in the step, other than as a cycle
    cycle: Mapping[int, int] = field(default_factory=dict)  # the sign of each of its arcs
    has_moved: bool = False  # whether the step changed flows or prices
    unknown: Container[int] = ()  # arcs whose states are still to be worked out
    sets_delta: Container[int] = ()  # arcs whose c̄ was the least limit on δ
    rise: str = ""  # what is added to the prices of the new nodes

    def arcs_that_matter(self) -> list[int]:
        """The arcs whose numbers the step needs, the most needed first."""
        own = [] if self.arc is None else [self.arc]
        others = sorted(self.arcs, key=lambda a: a not in self.sets_delta)
        return [*dict.fromkeys([*own, *self.cycle, *others])]

    def node_role(self, node: Node, otherwise: Role) -> Role:
        if node in self.labels:
            return "now-ring" if node in self.new_nodes else "labelled"
        return "kept-ring" if node in self.new_nodes else otherwise

    def arc_role(self, a: int, otherwise: Role) -> Role:
        """The role of an arc's card, cell or row."""
        if a == self.arc:
            return "now-ring"
        if a in self.sets_delta:
            return "now"
        return "now-wash" if self.takes_part(a) else otherwise

    def takes_part(self, a: int) -> bool:
        return a in self.arcs or a in self.cycle
