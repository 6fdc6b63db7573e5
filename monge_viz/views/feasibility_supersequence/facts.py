"""What is true at each step of the search for a feasibility supersequence."""

from collections.abc import Sequence
from functools import cached_property

from ...model.network import Node, Pair
from ...model.transportation import Cell, Transportation
from ..feasibility_sequence.facts import SkeletonFacts
from ..path_facts import PathFacts


class ClosureFacts(PathFacts, SkeletonFacts):
    """The skeleton is the closure of the network, with a row and a column for each strong component."""

    @cached_property
    def closure_step(self) -> int:
        return next(k for k, step in enumerate(self.steps) if step.kind == "closure")

    @property
    def kept(self) -> Sequence[Node]:
        """The first node of each strong component, which names its row and its column."""
        nodes: Sequence[Node] = self.steps[self.closure_step].data["nodes"]
        return nodes

    def table_to_order(self) -> Transportation:
        matrix = self.steps[self.closure_step].data["matrix"]
        cost = [[1 if reaches else None for reaches in row] for row in matrix]
        return Transportation(cost, sources=self.kept, destinations=self.kept)

    @cached_property
    def representatives(self) -> list[dict[Node, Node]]:
        """After each step, the node that stands for each node."""
        history, now = [], {node: node for node in self.nodes}
        for step in self.steps:
            if step.kind == "contract":
                now |= dict.fromkeys(step.data["nodes"], step.data["nodes"][0])
            elif step.kind == "expand":
                _, split_off = step.data["pair"]
                now[split_off] = split_off
            history.append(dict(now))
        return history

    def pair_at(self, cell: Cell) -> Pair:
        return self.kept[cell[0]], self.kept[cell[1]]

    def is_expanded(self, k: int) -> bool:
        """Has EXPAND split off a node, up to step `k`?"""
        return "pair" in self.known(k)

    def sequence(self, k: int) -> Sequence[Pair]:
        """The pairs that are in order after step `k`."""
        sequence = self.known(k).get("sequence", ())
        return sequence if self.is_expanded(k) else [*map(self.pair_at, sequence)]
