"""The flows and prices from which the out-of-kilter method starts."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...model.errors import ProblemError, quoted
from ...model.flow import Flow
from ...model.inputs.networks import read_flows, read_prices
from ...model.network import Network, Node, arc_names, net_outflow
from ...model.numbers import Number, to_text

Start = tuple[Sequence[Number], Mapping[Node, Number]]  # flows and prices


def read_start(network: Network, start: Any) -> Start:
    """Read a user's start. The arcs of an earlier `Flow` are matched by their ends, as they may differ."""
    if start is None:
        return [0] * len(network.arcs), dict.fromkeys(network.nodes, 0)
    if isinstance(start, Flow):
        earlier = dict(zip(arc_names(start.problem), start.flow or ()))
        prices = {node: (start.prices or {}).get(node, 0) for node in network.nodes}
        return [earlier.get(name, 0) for name in arc_names(network)], prices
    if not isinstance(start, tuple | list) or len(start) != 2:
        raise ProblemError(f"start must be an earlier Flow, or a pair (flows, prices), not {quoted(start)}")
    flows = read_flows(start[0], network.arcs)
    for node, out in net_outflow(network, flows).items():
        if out and not network.supply.get(node):
            more, less = ("leaves", "enters") if out > 0 else ("enters", "leaves")
            raise ProblemError(
                f"the start is no circulation: {to_text(max(out, -out))} more {more} node {node} than "
                f"{less} it"
            )
    return flows, read_prices(start[1], network.nodes)


LARGE = 1000  # arcs; below that, importing networkx takes longer than it saves
FEW = 20  # breakthroughs


def is_worth_warming(network: Network) -> bool:
    """Are many breakthroughs to come? Each takes about linear time, so with few, a cold start is quicker."""
    if len(network.arcs) <= LARGE:
        return False
    total = sum(amount for amount in network.supply.values() if amount > 0) + sum(
        a.lower for a in network.arcs if a.lower > 0
    )
    to_mend = sum(map(bool, network.supply.values())) + sum(arc.lower != 0 for arc in network.arcs)
    narrowest = min((arc.upper for arc in network.arcs if arc.upper and arc.upper > 0), default=total)
    return to_mend > FEW or total > FEW * narrowest or any(arc.cost < 0 for arc in network.arcs)


def warm_start(network: Network) -> Flow:
    """Find a start for a large network, on which the out-of-kilter method alone would take hours.

    networkx's simplex method finds flows, but gives no prices, and no proof when there is no optimum. So it
    gets a problem that always has one. The out-of-kilter method corrects any start, so nothing is trusted.
    """
    import networkx as nx

    arcs, at_lower = network.arcs, net_outflow(network, [arc.lower for arc in network.arcs])
    left = {node: network.supply.get(node, 0) - out for node, out in at_lower.items()}
    plenty = (
        1
        + sum(max(x, -x) for x in left.values())
        + sum(a.upper - a.lower for a in arcs if a.upper is not None)
    )
    dear = 1 + sum(max(arc.cost, -arc.cost) for arc in arcs)
    rooms = [plenty if arc.upper is None else arc.upper - arc.lower for arc in arcs]

    graph, spare = nx.MultiDiGraph(), object()  # that node makes up any shortfall, at a price
    graph.add_nodes_from((node, {"demand": -amount}) for node, amount in left.items())
    for node, amount in left.items():
        if amount:
            graph.add_edge(*((node, spare) if amount > 0 else (spare, node)), weight=dear, capacity=plenty)
    for k, (arc, room) in enumerate(zip(arcs, rooms)):
        graph.add_edge(arc.tail, arc.head, key=k, weight=arc.cost, capacity=room)
    sent = nx.network_simplex(graph)[1]

    # The prices are the lengths of cheapest paths, along the changes that these flows allow.
    root = object()
    lengths: dict[tuple[object, object], Number] = {(root, node): 0 for node in graph}
    for tail, head, key, data in graph.edges(keys=True, data=True):
        for ends, sign, bound in ((tail, head), 1, data["capacity"]), ((head, tail), -1, 0):
            if sent[tail][head][key] != bound:
                lengths[ends] = min(sign * data["weight"], lengths.get(ends, dear))
    changes = nx.DiGraph((*ends, {"weight": length}) for ends, length in lengths.items())
    prices = nx.single_source_bellman_ford_path_length(changes, root)
    flow = tuple(arc.lower + sent[arc.tail][arc.head][k] for k, arc in enumerate(arcs))
    return Flow(problem=network, status="stuck", flow=flow, prices={node: prices[node] for node in left})
