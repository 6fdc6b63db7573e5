"""What can be read off each step of the out-of-kilter method, and the words for it."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from math import inf
from typing import Any, NamedTuple

from ...algorithms.kilter_states import Amount, is_out, kilter_number
from ...algorithms.out_of_kilter import Label, limits_delta, room
from ...model.inputs.networks import Arc
from ...model.network import Node
from ...model.numbers import Number
from ...model.steps import Step
from ..network_words import NetworkWords

MOVES = ("breakthrough", "non-breakthrough", "feasibility")  # the steps that change flows or prices
STATES = {
    name + suffix: letter + subscript
    for name, letter in (("alpha", "α"), ("beta", "β"), ("gamma", "γ"))
    for suffix, subscript in (("1", "₁"), ("", ""), ("2", "₂"))
}


def total(numbers: Sequence[Amount]) -> Amount:
    return inf if any(isinstance(number, float) for number in numbers) else sum(numbers)


class Spot(NamedTuple):
    """Where an arc stands in its kilter diagram."""

    arc: Arc
    flow: Number
    reduced: Number
    state: str
    kilter: Amount

    @property
    def is_out(self) -> bool:
        return is_out(self.state)


class Record(NetworkWords):
    def __init__(self, steps: Sequence[Step], textbook: bool) -> None:
        self.steps, self.textbook = steps, textbook
        super().__init__(steps[0].data["network"])
        self.nodes, self.arcs = self.network.nodes, self.network.arcs
        self.own_arcs = steps[0].data.get("own_arcs", len(self.arcs))
        self.hub = [*steps[0].data["prices"]][-1] if self.own_arcs < len(self.arcs) else None
        self.moves = [k for k, step in enumerate(steps) if step.kind in MOVES]
        self.costless = next((k for k in self.moves if steps[k].kind == "feasibility"), len(steps))
        self._spots = cache(self._spots_after)

    def data(self, k: int) -> Mapping[str, Any]:
        """The last step has none of its own."""
        return self.steps[min(k, len(self.steps) - 2)].data

    def spots(self, k: int) -> list[Spot]:
        done = bisect_right(self.moves, k)
        return self._spots(self.moves[done - 1] if done else 0)

    def _spots_after(self, k: int) -> list[Spot]:
        data, spots = self.steps[k].data, []
        for arc, flow, state, kilter in zip(self.arcs, data["flow"], data["states"], data["kilter"]):
            arc = arc._replace(cost=0) if k >= self.costless else arc
            reduced = arc.cost + data["prices"][arc.tail] - data["prices"][arc.head]
            spots.append(
                Spot(
                    arc, flow, reduced, state, kilter_number(arc, flow, reduced) if self.textbook else kilter
                )
            )
        return spots

    def total(self, k: int) -> Amount:
        return total([spot.kilter for spot in self.spots(k)])

    def moved(self, k: int) -> list[int]:
        """The arcs whose flow or reduced cost step `k` changes."""
        pairs = enumerate(zip(self.spots(k - 1), self.spots(k)))
        return [a for a, (old, new) in pairs if (old.flow, old.reduced) != (new.flow, new.reduced)]

    def ends(self, k: int) -> tuple[Node, Node]:
        """The origin and the terminal of the labelling at step `k`."""
        origin, (tail, head, *_) = next(iter(self.data(k)["labels"])), self.arcs[self.data(k)["arc"]]
        return origin, tail if origin == head else head

    def boundary(self, labelled: Iterable[Node]) -> Iterator[tuple[int, int, Node]]:
        """Each arc that leaves (+1) or enters (−1) these nodes, with its other end."""
        inside = set(labelled)
        for a, (tail, head, *_) in enumerate(self.arcs):
            if (tail in inside) != (head in inside):
                yield (a, 1, head) if tail in inside else (a, -1, tail)

    def room(self, k: int, a: int, sign: int) -> Amount:
        return room(*self.spots(k)[a][:3], sign)

    def deltas(self, k: int) -> dict[int, Number]:
        """Of a non-breakthrough: each arc that limits δ, with its limit."""
        spots, boundary = self.spots(k - 1), self.boundary(self.data(k)["labels"])
        return {a: sign * spots[a].reduced for a, sign, _ in boundary if limits_delta(*spots[a][:3], sign)}

    def label(self, label: Label, names: Mapping[Node, str], epsilon: str) -> str:
        return f"[{names[label.node] + '⁻⁺'[label.sign > 0] if label.sign else 0}, {epsilon}]"
