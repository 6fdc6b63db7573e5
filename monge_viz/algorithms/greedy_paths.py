"""Greedy on a network, along cheapest paths: Adler, Hoffman and Shamir (1993), section 4.

pair   two nodes (source, sink) with a path from the first to the second
left   what each node still has to send; at a sink it is negative
cut    nodes that no arc leaves, and that have more supply than demand
"""

from dataclasses import replace
from typing import Any

from ..model.errors import ProblemError
from ..model.flow import Flow
from ..model.network import Network, Node, Pair, flow_cost
from ..model.numbers import Number, simplify
from ..model.orderings import OptimalitySupersequence
from ..model.steps import Hook
from .common.bottleneck import find_bottleneck
from .common.cheapest_paths import CheapestPaths, sources_and_sinks, to_transportation
from .common.plans import infeasible_flow
from .common.reporter import Reporter
from .common.shipments import Shipments


def greedy_paths(network: Network, order: Any, on_step: Hook | None) -> Flow:
    """Take the pairs in `order`, and send as much as possible along a cheapest path of each."""
    if isinstance(order, str):
        raise ProblemError(
            "on a Network, order is a sequence of pairs; for a rule, use to_transportation first"
        )
    paths, report = CheapestPaths(network), Reporter(on_step)
    sequence = paths.read_pairs(order)
    left = {node: network.supply.get(node, 0) for node in network.nodes}
    flow: list[Number] = [0] * len(network.arcs)
    sent: dict[Pair, Number] = {}
    report("start", algorithm="greedy-paths", problem=network, sequence=sequence, flow=flow, supply=left)

    for source, sink in sequence:
        if left[source] > 0 > left[sink]:
            sent[source, sink] = amount = min(left[source], -left[sink])
            left[source], left[sink] = simplify(left[source] - amount), simplify(left[sink] + amount)
            for k in (path := paths.arcs(source, sink)):
                flow[k] = simplify(flow[k] + amount)
            report("send", pair=(source, sink), path=path, amount=amount, flow=flow, supply=left)

    is_finished = not any(left.values())
    if not is_finished and (cut := _cut(paths, sent)):
        return report.done(infeasible_flow(network, cut))
    result = Flow(problem=network, status="stuck", cost=flow_cost(network, flow), flow=tuple(flow))
    if is_finished:
        is_optimal = isinstance(order, OptimalitySupersequence) and order.vouches_for(network)
        result = replace(result, status="optimal" if is_optimal else "feasible")
    return report.done(result)


def _cut(paths: CheapestPaths, sent: dict[Pair, Number]) -> set[Node]:
    """Turn a bottleneck of the table of cheapest paths into a cut. The set is empty if none shows."""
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
