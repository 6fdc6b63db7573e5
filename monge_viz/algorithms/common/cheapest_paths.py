"""A network without bounds as a table of cheapest paths: Adler, Hoffman and Shamir (1993), section 4."""

from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import Any

from ...model.errors import ProblemError, quoted
from ...model.inputs.networks import read_node
from ...model.inputs.tables import as_list
from ...model.network import Network, Node, Pair, arc_names, require_network
from ...model.numbers import Number, simplify, to_text
from ...model.results import Ordering
from ...model.transportation import Transportation
from ..out_of_kilter import out_of_kilter


def to_transportation(network: Network) -> Transportation:
    """Make the table of sources against sinks. A route costs as much as a cheapest path, if there is one.

    >>> print(to_transportation(Network([("a", "m", 2), ("m", "z", 3), ("a", "z", 9)], {"a": 4, "z": -4})))
            z  supply
    a       5       4
    demand  4
    """
    paths = CheapestPaths(network)
    sources, sinks = sources_and_sinks(network)
    if not sources:
        raise ProblemError("the network has no supply, so it has no source and no sink; give it supply={...}")
    amounts = [network.supply[node] for node in sources], [-network.supply[node] for node in sinks]
    return paths.table(sources, sinks, *amounts)


def sources_and_sinks(network: Network) -> tuple[list[Node], list[Node]]:
    supply = [(node, network.supply.get(node, 0)) for node in network.nodes]
    return [node for node, amount in supply if amount > 0], [node for node, amount in supply if amount < 0]


class CheapestPaths:
    """Finds cheapest paths on demand. A network with a bound or a negative cycle is refused."""

    def __init__(self, network: Network) -> None:
        import networkx as nx

        require_network(network)
        _refuse_bounds(network)
        self.network, self.index = network, {node: k for k, node in enumerate(network.nodes)}
        self._price = _prices(network)
        self.graph = nx.DiGraph()
        self.graph.add_nodes_from(network.nodes)
        # Of parallel arcs, the first of the cheapest is added last, and so is the one that stays.
        for k, (tail, head, _, _, cost) in sorted(enumerate(network.arcs), key=lambda p: (-p[1].cost, -p[0])):
            self.graph.add_edge(tail, head, arc=k, weight=cost + self._price[tail] - self._price[head])
        self._search = cache(lambda source: nx.single_source_dijkstra(self.graph, source))

    def cost(self, tail: Node, head: Node) -> Number | None:
        length = self._search(tail)[0].get(head)
        return None if length is None else simplify(length - self._price[tail] + self._price[head])

    def arcs(self, tail: Node, head: Node) -> list[int]:
        return [self.graph.edges[ends]["arc"] for ends in pairwise(self._search(tail)[1][head])]

    def reached_from(self, node: Node) -> set[Node]:
        return set(self._search(node)[0])

    def table(
        self, tails: Sequence[Node], heads: Sequence[Node], *amounts: Sequence[Number]
    ) -> Transportation:
        rows = ((tail, self.reached_from(tail)) for tail in tails)
        cost = [
            [self.cost(tail, head) if head in reached else None for head in heads] for tail, reached in rows
        ]
        return Transportation(cost, *amounts, sources=tails, destinations=heads)

    def read_pairs(self, sequence: Any) -> tuple[Pair, ...]:
        """The pairs of an `Ordering` or a list. It may be partial."""
        if isinstance(sequence, Ordering) and not isinstance(sequence.problem, Network):
            raise ProblemError("the sequence was made for a table; a network needs one of pairs of nodes")
        position: dict[Pair, int] = {}
        for k, given in enumerate(as_list(sequence, "the sequence for a network")):
            ends = [*map(read_node, as_list(given, f"sequence[{k}]"))]
            if len(ends) != 2 or not all(node in self.index for node in ends) or ends[0] == ends[1]:
                raise ProblemError(f"sequence[{k}]: {quoted(given)} is not a pair of two different nodes")
            tail, head = pair = ends[0], ends[1]
            if self.cost(tail, head) is None:
                raise ProblemError(f"sequence[{k}]: no path leads from {tail} to {head}")
            if position.setdefault(pair, k) != k:
                raise ProblemError(f"sequence[{k}]: {tail}–{head} repeats sequence[{position[pair]}]")
        return tuple(position)


def _refuse_bounds(network: Network) -> None:
    for k, (tail, head, lower, upper, _) in enumerate(network.arcs):
        if lower or upper is not None:
            bound = (
                f"the lower bound {to_text(lower)}" if upper is None else f"the upper bound {to_text(upper)}"
            )
            raise ProblemError(
                f"arcs[{k}] ({tail}→{head}) has {bound}, but shipping along cheapest paths needs arcs "
                "without bounds. Use solve or out_of_kilter"
            )


def _prices(network: Network) -> dict[Node, Number]:
    """Prices that make every reduced cost non-negative, which changes no path's rank."""
    if all(arc.cost >= 0 for arc in network.arcs):
        return dict.fromkeys(network.nodes, 0)
    idle = out_of_kilter(network.replace(supply=dict.fromkeys(network.nodes, 0)))
    if idle.prices is None:
        cycle = ", ".join(arc_names(network)[k] for k in (idle.cycle or ())[:12])
        raise ProblemError(f"the cycle {cycle} has a negative cost, so some paths have no least cost")
    return dict(idle.prices)


def as_table(network: Network) -> Transportation:
    return to_transportation(without_idle_bounds(network))


def as_profits(network: Network) -> Transportation:
    if any(
        network.supply.get(arc.tail, 0) <= 0 or network.supply.get(arc.head, 0) >= 0 for arc in network.arcs
    ):
        raise ProblemError(
            "--maximize needs every arc to lead from a source to a sink; negate the costs instead"
        )
    losses = as_table(network.replace(arcs=[arc._replace(cost=-arc.cost) for arc in network.arcs]))
    return losses.replace(cost=[[c and -c for c in row] for row in losses.cost], maximize=True)


def without_idle_bounds(network: Network) -> Network:
    """Remove upper bounds that no path could reach. DIMACS files have those in place of "no limit"."""
    heads, tails = {arc.head for arc in network.arcs}, {arc.tail for arc in network.arcs}
    total = sum(amount for amount in network.supply.values() if amount > 0)
    arcs = []
    for arc in network.arcs:
        limits = [total]
        if arc.tail not in heads:
            limits.append(network.supply.get(arc.tail, 0))
        if arc.head not in tails:
            limits.append(-network.supply.get(arc.head, 0))
        arcs.append(arc._replace(upper=None) if total and arc.upper and arc.upper >= min(limits) else arc)
    return network.replace(arcs=arcs)
