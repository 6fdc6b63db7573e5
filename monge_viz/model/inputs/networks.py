"""What people pass as arcs, supplies, positions, flows and prices, checked and copied."""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple, TypeVar

from ..errors import ProblemError, quoted
from ..frozen import FrozenDict
from ..numbers import Number, exact, to_text
from .tables import as_list, as_rows, read_name

T = TypeVar("T")


class Arc(NamedTuple):
    tail: Hashable
    head: Hashable
    lower: Number
    upper: Number | None  # None for no limit
    cost: Number


def at(place: str, read: Callable[[Any], T], value: object) -> T:
    """Read a value, and name its place if that fails."""
    try:
        return read(value)
    except ProblemError as error:
        raise ProblemError(f"{place}: {error}") from None


def read_node(value: Any) -> Hashable:
    node: Hashable = value.item() if hasattr(value, "dtype") and not value.ndim else value
    try:
        hash(node)
    except TypeError:
        raise ProblemError(f"{quoted(value)} cannot be a node: use a name or a number") from None
    if node != node:
        raise ProblemError("NaN cannot be a node")
    read_name(node)
    return node


def read_upper(value: object) -> Number | None:
    is_word = isinstance(value, str | Decimal) and str(value).strip().lower() in ("inf", "infinity", "∞")
    return (
        None if value is None or is_word or (isinstance(value, Real) and value == math.inf) else exact(value)
    )


def require_ordered(lower: Number, upper: Number | None) -> None:
    if upper is not None and lower > upper:
        raise ProblemError(f"the lower bound {to_text(lower)} is above the upper bound {to_text(upper)}")


def read_arcs(values: Any) -> tuple[Arc, ...]:
    return tuple(_read_arc(f"arcs[{k}]", fields) for k, fields in enumerate(as_rows(values, "arcs")))


def _read_arc(place: str, fields: list[Any]) -> Arc:
    if len(fields) not in (3, 5):
        raise ProblemError(
            f"{place} has {len(fields)} items; an arc is (tail, head, lower, upper, cost) or (tail, "
            "head, cost)"
        )
    tail, head = at(f"{place}, tail", read_node, fields[0]), at(f"{place}, head", read_node, fields[1])
    place += f" ({tail}→{head})"
    lower, upper = fields[2:4] if len(fields) == 5 else (0, None)
    bounds = at(f"{place}, lower", exact, lower), at(f"{place}, upper", read_upper, upper)
    at(place, lambda pair: require_ordered(*pair), bounds)
    return Arc(tail, head, *bounds, at(f"{place}, cost", exact, fields[-1]))


def by_node(values: Any, what: str, read: Callable[[Any], T]) -> dict[Hashable, T]:
    if not hasattr(values, "items"):
        raise ProblemError(f"{what} must be a dict by node, not {quoted(values)}")
    return {
        at(what, read_node, node): at(f"{what}[{quoted(node)}]", read, value)
        for node, value in values.items()
    }


def read_supply(values: Any) -> Mapping[Hashable, Number]:
    supply = {} if values is None else by_node(values, "supply", exact)
    if total := sum(supply.values()):
        listed = [f"{to_text(amount)} at {node}" for node, amount in supply.items() if amount]
        raise ProblemError(
            f"the supplies must sum to 0, but sum to {to_text(total)}: {', '.join(listed[:8])}"
            f"{', …' if listed[8:] else ''}. A demand is a negative supply"
        )
    return FrozenDict(supply)


def nodes_of(arcs: Iterable[Arc], supply: Iterable[Hashable]) -> tuple[Hashable, ...]:
    nodes: list[Any] = list(dict.fromkeys([*(node for arc in arcs for node in arc[:2]), *supply]))
    named: dict[str, Hashable] = {}
    for node in nodes:
        if (other := named.setdefault(read_name(node), node)) != node:
            raise ProblemError(
                f"the nodes {quoted(other)} and {quoted(node)} look the same, but are two nodes"
            )
    return tuple(sorted(nodes) if all(type(node) is int for node in nodes) else nodes)


def _require_known(given: Iterable[Hashable], nodes: Sequence[Hashable], what: str) -> None:
    known = set(nodes)
    for node in given:
        if node not in known:
            raise ProblemError(f"{what} names {quoted(node)}, which is no node of the network")


def read_positions(values: Any, nodes: Sequence[Hashable]) -> Mapping[Hashable, tuple[float, float]]:
    positions, taken = by_node(values, "positions", read_point), dict[tuple[float, float], Hashable]()
    _require_known(positions, nodes, "positions")
    for node, point in positions.items():
        if (other := taken.setdefault(point, node)) != node:
            raise ProblemError(f"positions puts {quoted(other)} and {quoted(node)} in the same place")
    return FrozenDict(positions)


def read_point(value: Any) -> tuple[float, float]:
    point = [*map(exact, as_list(value, "a position"))]
    if len(point) != 2 or not all(-1e100 < coordinate < 1e100 for coordinate in point):
        raise ProblemError(f"{quoted(value)} is not a point (x, y)")
    return float(point[0]), float(point[1])


def read_flows(values: Any, arcs: Sequence[Arc]) -> list[Number]:
    flows = as_list(values, "flows")
    if len(flows) != len(arcs):
        raise ProblemError(f"flows has length {len(flows)}, but the network has {len(arcs)} arcs")
    return [
        at(f"flows[{k}] ({arc.tail}→{arc.head})", exact, x) for k, (arc, x) in enumerate(zip(arcs, flows))
    ]


def read_prices(values: Any, nodes: Sequence[Hashable]) -> dict[Hashable, Number]:
    """Read prices from a dict, in which a missing node has 0, or from a list in the order of the nodes."""
    if values is not None and not hasattr(values, "items"):
        listed = as_list(values, "prices")
        if len(listed) != len(nodes):
            raise ProblemError(f"prices has length {len(listed)}, but the network has {len(nodes)} nodes")
        values = dict(zip(nodes, listed))
    prices = {} if values is None else by_node(values, "prices", exact)
    _require_known(prices, nodes, "prices")
    return {node: prices.get(node, 0) for node in nodes}
