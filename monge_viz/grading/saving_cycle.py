"""Why a feasible flow is not optimal: a cycle round which to move some of it.

The difference between an optimal flow and any other is a circulation. It falls apart into cycles whose
costs add up to the difference in cost, so one of them saves money.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..algorithms.out_of_kilter import Cycle
from ..model.network import Network, Node
from ..model.numbers import Number, simplify


class Saving(NamedTuple):
    cycle: Cycle
    amount: Number  # the most that can go round
    per_unit: Number


def saving_cycle(network: Network, flow: Sequence[Number], better: Sequence[Number]) -> Saving:
    """Of the cycles that lead from `flow` to the cheaper flow `better`, the one that saves most."""

    def saving(cycle: Cycle) -> Saving:
        limits = [
            (network.arcs[k].upper if sign > 0 else network.arcs[k].lower, k, sign) for k, sign in cycle
        ]
        amount = min((sign * (limit - flow[k]) for limit, k, sign in limits if limit is not None), default=0)
        return Saving(
            cycle, simplify(amount), simplify(-sum(sign * network.arcs[k].cost for k, sign in cycle))
        )

    change = [new - old for old, new in zip(flow, better)]
    return max(map(saving, _cycles(network, change)), key=lambda s: (s.amount * s.per_unit, -len(s.cycle)))


def _cycles(network: Network, change: list[Number]) -> Iterator[Cycle]:
    ways: dict[Node, list[tuple[int, int]]] = {node: [] for node in network.nodes}
    for k, (tail, head, *_) in enumerate(network.arcs):
        if change[k]:
            ways[tail if change[k] > 0 else head].append((k, 1 if change[k] > 0 else -1))
    for start in network.nodes:
        while ways[start]:
            # As much leaves a node as enters it, so the walk goes on until it meets itself.
            node, walk, place = start, list[tuple[int, int]](), dict[Node, int]()
            while node not in place:
                place[node] = len(walk)
                k, sign = ways[node][-1]
                walk.append((k, sign))
                node = network.arcs[k].head if sign > 0 else network.arcs[k].tail
            cycle = walk[place[node] :]
            amount = min(sign * change[k] for k, sign in cycle)
            for k, sign in cycle:
                change[k] -= sign * amount
                if not change[k]:
                    ways[network.arcs[k].tail if sign > 0 else network.arcs[k].head].pop()
            yield cycle
