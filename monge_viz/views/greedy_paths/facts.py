"""What is true at each step of greedy on a network."""

from collections.abc import Sequence

from ...model.network import Pair
from ...model.numbers import Number
from ...model.steps import Step
from ..path_facts import PathFacts
from ..view import MAX_NODES, Presentation


class GreedyPathsFacts(PathFacts):
    most_nodes = MAX_NODES

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.sequence: Sequence[Pair] = self.start["sequence"]
        self.position = {pair: n for n, pair in enumerate(self.sequence)}
        self.shipments: dict[Pair, Number] = {step.data["pair"]: step.data["amount"] for step in steps[1:-1]}

    def passed(self, k: int) -> int:
        """How many pairs of the sequence had their turn before step `k`."""
        step = self.steps[k]
        if step.kind == "send":
            return self.position[step.data["pair"]]
        return len(self.sequence) if step.kind == "done" else 0

    def total_cost(self, k: int) -> Number:
        """The cost of the flow after step `k`."""
        return sum(arc.cost * x for arc, x in zip(self.network.arcs, self.known(k)["flow"]))
