"""The minimum-cost flow problem."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from .display import ShowsItself, aligned
from .errors import ProblemError, quoted, warn
from .inputs.foreign_networks import arcs_by_heading, graph_arcs, graph_positions, graph_supply
from .inputs.networks import Arc, nodes_of, read_arcs, read_positions, read_supply
from .numbers import Number, simplify, to_text

if TYPE_CHECKING:
    from networkx import MultiDiGraph

Node = Hashable
Pair = tuple[Node, Node]  # from and to, along a cheapest path


@dataclass(frozen=True, init=False, repr=False)
class Network(ShowsItself):
    """Send flow along `arcs`, within their bounds and at least cost, so that each node ships its `supply`.

    An arc is `(tail, head, lower, upper, cost)`, with `upper=None` for no limit, or `(tail, head, cost)`.
    `arcs` may also be a DataFrame, whose columns go by their headings, or a directed networkx graph.
    `supply` is `{node: amount}`: positive at a source, negative at a sink. With none, the flow is a
    circulation. `positions` is `{node: (x, y)}`, for pictures.

    >>> print(Network([("a", "b", 1, 4, 2.5), ("a", "b", 7)], supply={"a": 5, "b": -5}))
    arc   lower  upper  cost
    a→b       1      4   2.5
    a→b′      0      ∞     7
    supply: 5 at a, -5 at b
    """

    arcs: tuple[Arc, ...]
    supply: Mapping[Node, Number]
    positions: Mapping[Node, tuple[float, float]] | None

    def __init__(self, arcs: Any, supply: Any = None, *, positions: Any = None) -> None:
        if hasattr(arcs, "is_directed"):
            graph, arcs = arcs, graph_arcs(arcs)
            supply = graph_supply(graph) if supply is None else supply
            positions = graph_positions(graph) if positions is None else positions
        vars(self).update(arcs=read_arcs(arcs_by_heading(arcs)), supply=read_supply(supply))
        if not self.nodes:
            raise ProblemError("arcs is empty: a network needs at least one arc")
        vars(self).update(positions=None if positions is None else read_positions(positions, self.nodes))

    @cached_property
    def nodes(self) -> tuple[Node, ...]:
        """The nodes, in rising order if all are integers, and otherwise as they first appear."""
        return nodes_of(self.arcs, self.supply)

    def replace(self, **fields: Any) -> Network:
        """A copy with some fields changed. Nodes that remain keep their positions."""
        if "positions" in fields:
            return Network(**{"arcs": self.arcs, "supply": self.supply} | fields)
        changed = Network(**{"arcs": self.arcs, "supply": self.supply} | fields)
        kept = {node: at for node, at in (self.positions or {}).items() if node in changed.nodes}
        return changed.replace(positions=kept) if kept else changed

    def to_networkx(self) -> MultiDiGraph[Any]:
        """Make a graph with networkx's attributes `weight`, `capacity`, `demand` and `pos`, and `lower`."""
        import networkx as nx

        if bounded := next((arc for arc in self.arcs if arc.lower), None):
            warn(
                f"The arc {bounded.tail}→{bounded.head} has a lower bound. The graph keeps it as 'lower', "
                "but networkx ignores that attribute, and so would solve a different problem."
            )
        graph: MultiDiGraph[Any] = nx.MultiDiGraph()
        graph.add_nodes_from((node, {"demand": -self.supply.get(node, 0)}) for node in self.nodes)
        nx.set_node_attributes(graph, dict(self.positions or {}), "pos")
        for tail, head, lower, upper, cost in self.arcs:
            graph.add_edge(
                tail, head, weight=cost, lower=lower, **{} if upper is None else {"capacity": upper}
            )
        return graph

    def __repr__(self) -> str:
        supply = f", supply={dict(self.supply)!r}" if self.supply else ""
        positions = f", positions={dict(self.positions)!r}" if self.positions else ""
        return f"Network({[*map(tuple, self.arcs)]!r}{supply}{positions})"

    def __str__(self) -> str:
        table = aligned([["arc", "lower", "upper", "cost"], *arc_rows(self)])
        supplies = ", ".join(f"{to_text(amount)} at {node}" for node, amount in self.supply.items() if amount)
        return f"{table}\nsupply: {supplies}" if supplies else table


def require_network(problem: object) -> None:
    if not isinstance(problem, Network):
        raise ProblemError(f"the problem must be a Network(arcs, supply), not {quoted(problem)}")


def arc_names(network: Network, names: Mapping[Node, str] | None = None) -> list[str]:
    """Name each arc, as in a→b. Further arcs between the same ends are a→b′, a→b″, and then a→b (4)."""
    names = names or {node: str(node) for node in network.nodes}
    seen: dict[tuple[Node, Node], int] = {}
    listed = []
    for tail, head, *_ in network.arcs:
        copy = seen[tail, head] = seen.get((tail, head), 0) + 1
        listed.append(
            f"{names[tail]}→{names[head]}" + (("", "′", "″")[copy - 1] if copy <= 3 else f" ({copy})")
        )
    return listed


def arc_rows(network: Network) -> list[list[str]]:
    return [
        [name, to_text(lower), "∞" if upper is None else to_text(upper), to_text(cost)]
        for name, (_, _, lower, upper, cost) in zip(arc_names(network), network.arcs)
    ]


def net_outflow(network: Network, flows: Any) -> dict[Node, Number]:
    out: dict[Node, Number] = dict.fromkeys(network.nodes, 0)
    for arc, amount in zip(network.arcs, flows):
        out[arc.tail] += amount
        out[arc.head] -= amount
    return out


def flow_cost(network: Network, flows: Iterable[Number]) -> Number:
    return simplify(sum(arc.cost * amount for arc, amount in zip(network.arcs, flows)))
