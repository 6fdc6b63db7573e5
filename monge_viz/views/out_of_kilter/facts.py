"""What is true at each step of the out-of-kilter method, or of a run of `kilter_states`."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from math import inf
from typing import NamedTuple

from ...algorithms.kilter_states import Amount, is_out, kilter_number
from ...algorithms.out_of_kilter import can_be_labelled, limits_delta, room
from ...algorithms.special_cases import is_feasible, return_arc
from ...model.inputs.networks import Arc
from ...model.network import Network, Node
from ...model.numbers import Number
from ...model.steps import Step
from ...model.transportation import Transportation
from ..network_words import NetworkWords, bounds, equals
from ..view import Facts, Presentation, network_too_large, table_too_large

MOVES = "breakthrough", "non-breakthrough", "feasibility"  # the steps that change flows or prices
STATES = {
    name + suffix: letter + subscript
    for name, letter in (("alpha", "α"), ("beta", "β"), ("gamma", "γ"))
    for suffix, subscript in (("1", "₁"), ("", ""), ("2", "₂"))
}


class KilterPoint(NamedTuple):
    """Where an arc stands in its kilter diagram."""

    arc: Arc
    flow: Number
    reduced: Number
    state: str
    kilter: Amount

    @property
    def is_out(self) -> bool:
        return is_out(self.state)

    def numbers(self) -> str:
        """The flow, bounds and reduced cost, for a panel's note."""
        return f"{equals('x', self.flow)}, {bounds(self.arc)}, {equals('c̄', self.reduced)}"

    def room(self, sign: int) -> Amount:
        """How far the labelling rules let the flow rise (+1) or fall (−1)."""
        return room(self.arc, self.flow, self.reduced, sign)


class KilterFacts(Facts):
    """An arc goes by its index `a`. The problem's own arcs come first, and then those of the hub."""

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.network: Network = self.start["network"]
        self.nodes, self.arcs, self.words = self.network.nodes, self.network.arcs, NetworkWords(self.network)
        self.too_large, self.textbook = network_too_large(self.network), presentation.kilter == "textbook"
        problem = self.start["problem"]
        self.table = problem if isinstance(problem, Transportation) else None  # then drawn as a tableau
        if self.table:
            self.too_large = table_too_large(self.table.balanced())
        self.own_arcs: int = self.start.get("own_arcs", len(self.arcs))
        self.hub = [*self.start["prices"]][-1] if self.own_arcs < len(self.arcs) else None
        self.chosen = {step.data["arc"] for step in steps if step.kind == "origin"}
        # Step 0, and then each step that changes flows or prices.
        self.iterations = [0, *(k for k, step in enumerate(steps) if step.kind in MOVES)]
        self.costless_from = next((k for k in self.iterations if steps[k].kind == "feasibility"), len(steps))
        self._points = cache(self._points_at)
        # A run that has no arc out of kilter is no special case. Nor is a run of `kilter_states`.
        flows, prices = self.start["flow"], self.start["prices"]
        self.return_arc = return_arc(self.arcs, flows, prices) if self.chosen else None
        self.cancels_cycles = bool(self.chosen) and self.return_arc is None and is_feasible(self.arcs, flows)

    def iteration(self, k: int) -> int:
        """How many times flows or prices have changed, up to and including step `k`."""
        return bisect_right(self.iterations, k) - 1

    def points(self, k: int) -> list[KilterPoint]:
        """Each arc's point after step `k`."""
        return self._points(self.iterations[self.iteration(k)])

    def _points_at(self, k: int) -> list[KilterPoint]:
        data, points = self.steps[k].data, []
        for arc, flow, state, kilter in zip(self.arcs, data["flow"], data["states"], data["kilter"]):
            arc = arc._replace(cost=0) if k >= self.costless_from else arc
            reduced = arc.cost + data["prices"][arc.tail] - data["prices"][arc.head]
            kilter = kilter_number(arc, flow, reduced) if self.textbook else kilter
            points.append(KilterPoint(arc, flow, reduced, state, kilter))
        return points

    def total(self, k: int) -> Amount:
        """The sum of the kilter numbers. Infinity stays out of the sum, which could overflow a float."""
        numbers = [point.kilter for point in self.points(k)]
        return inf if inf in numbers else sum(numbers)

    def moved(self, k: int) -> list[int]:
        """The arcs whose flow or reduced cost step `k` changes."""
        pairs = enumerate(zip(self.points(k - 1), self.points(k)))
        return [a for a, (old, new) in pairs if (old.flow, old.reduced) != (new.flow, new.reduced)]

    def is_new_arc(self, k: int) -> bool:
        """Does step `k` begin the work on its arc?"""
        return self.steps[k].data.get("arc") != self.steps[k - 1].data.get("arc")

    def ends(self, k: int) -> tuple[Node, Node]:
        """The origin and the terminal of the labelling at step `k`."""
        origin, arc = next(iter(self.steps[k].data["labels"])), self.arcs[self.steps[k].data["arc"]]
        return origin, arc.tail if origin == arc.head else arc.head

    def boundary(self, labelled: Iterable[Node]) -> Iterator[tuple[int, int, Node]]:
        """Each arc that leaves (+1) or enters (−1) the labelled nodes, with that sign and its other end."""
        inside = set(labelled)
        for a, (tail, head, *_) in enumerate(self.arcs):
            if (tail in inside) != (head in inside):
                yield (a, 1, head) if tail in inside else (a, -1, tail)

    def next_labels(self, k: int) -> list[Node]:
        """The nodes that can be labelled after step `k`."""
        data, arcs = self.steps[k].data, [point.arc for point in self.points(k)]
        return can_be_labelled(arcs, data["flow"], data["prices"], data["labels"])

    def epsilon_limits(self, k: int) -> tuple[Amount, Amount]:
        """The two limits on ε at a breakthrough: the terminal's label, and the room on the chosen arc."""
        data = self.steps[k].data
        a, sign = data["cycle"][0]
        return data["labels"][self.ends(k)[1]].epsilon, self.points(k - 1)[a].room(sign)

    def delta_limits(self, k: int) -> dict[int, Number]:
        """The arcs that limit δ at a non-breakthrough, each with its limit."""
        points, boundary = self.points(k - 1), self.boundary(self.steps[k].data["labels"])
        return {a: sign * points[a].reduced for a, sign, _ in boundary if limits_delta(*points[a][:3], sign)}
