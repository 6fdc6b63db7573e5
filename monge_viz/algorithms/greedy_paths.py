"""Greedy on a network, along cheapest paths: Adler, Hoffman and Shamir (1993), section 4."""

from typing import Any

from ..model.errors import ProblemError
from ..model.flow import Flow
from ..model.network import Network, Node
from ..model.numbers import Number, simplify
from ..model.orderings import OptimalitySupersequence
from ..model.steps import Hook, Step
from .common.bottleneck import find_bottleneck
from .common.cheapest_paths import CheapestPaths, sources_and_sinks, to_transportation
from .common.shipments import Shipments


def greedy_paths(network: Network, order: Any, on_step: Hook | None) -> Flow:
    if isinstance(order, str):
        raise ProblemError(
            "on a Network, order is a sequence of pairs; for a rule, use to_transportation first"
        )
    paths = CheapestPaths(network)
    sequence = paths.read_pairs(order)
    is_optimal = isinstance(order, OptimalitySupersequence) and order.vouches_for(network)
    left = {node: network.supply.get(node, 0) for node in network.nodes}
    flow: list[Number] = [0] * len(network.arcs)
    sent: dict[tuple[Node, Node], Number] = {}
    if on_step:
        on_step(
            Step(
                "start", algorithm="greedy-paths", problem=network, sequence=sequence, flow=flow, supply=left
            )
        )

    for source, sink in sequence:
        if not left[source] > 0 > left[sink]:
            continue
        sent[source, sink] = amount = min(left[source], -left[sink])
        left[source], left[sink] = simplify(left[source] - amount), simplify(left[sink] + amount)
        for k in (path := paths.arcs(source, sink)):
            flow[k] = simplify(flow[k] + amount)
        if on_step:
            on_step(Step("send", pair=(source, sink), path=path, amount=amount, flow=flow, supply=left))

    cost = simplify(sum(arc.cost * amount for arc, amount in zip(network.arcs, flow)))
    if not any(left.values()):
        result = Flow(
            problem=network, status="optimal" if is_optimal else "feasible", cost=cost, flow=tuple(flow)
        )
    elif cut := _cut(paths, sent):
        result = Flow(
            problem=network, status="infeasible", cut=tuple(node for node in network.nodes if node in cut)
        )
    else:
        result = Flow(problem=network, status="stuck", cost=cost, flow=tuple(flow))
    if on_step:
        on_step(Step("done", result=result))
    return result


def _cut(paths: CheapestPaths, sent: dict[tuple[Node, Node], Number]) -> set[Node]:
    """From a bottleneck of the table, if the shipments show one: nodes with too much, that no arc leaves."""
    (sources, sinks), table = sources_and_sinks(paths.network), Shipments(to_transportation(paths.network))
    for (source, sink), amount in sent.items():
        table.add((sources.index(source), sinks.index(sink)), amount)
    if not (bottleneck := find_bottleneck(table.problem, table)):
        return set()
    if bottleneck.side == "sources":
        return set().union(*(paths.reached_from(sources[i]) for i in bottleneck.lines))
    starved = {sinks[j] for j in bottleneck.lines}
    return set().union(
        *(reached for reached in map(paths.reached_from, sources) if reached.isdisjoint(starved))
    )
