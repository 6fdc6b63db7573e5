"""Arcs from a table with headings, such as a DataFrame, and networks from networkx graphs."""

from collections.abc import Hashable, Iterable, Mapping
from numbers import Number as AnyNumber
from typing import Any

from ..errors import ProblemError, quoted, warn
from ..numbers import Number, exact
from .headings import role_of
from .networks import by_node, read_point
from .tables import as_list, as_rows

_ORDERS = {3: ["tail", "head", "cost"], 5: ["tail", "head", "lower", "upper", "cost"]}
_DEFAULTS = {"lower": 0, "upper": None, "cost": 0}
_IN_NETWORKX = {"lower": "lower", "upper": "capacity", "cost": "weight", "supply": "demand"}
# These attributes may be the cost. They may also be mere data, as on a road map used for a maximum flow.
_PERHAPS_COSTS = {"distance", "length", "time", "km", "profit"}


def arcs_by_heading(arcs: Any) -> Any:
    """The arcs of a DataFrame, a structured array or a list of named tuples, with their fields in our order.

    Arcs without headings are returned as they are.
    """
    first = arcs[0] if isinstance(arcs, list | tuple) and arcs else None
    names = getattr(getattr(arcs, "dtype", None), "names", None) or getattr(first, "_fields", ())
    headings = [*getattr(arcs, "columns", names)]
    if not any(isinstance(heading, str) for heading in headings) or headings == _ORDERS[5] == [*names]:
        return arcs
    roles = _roles_of_columns([*map(str, headings)])
    records = (dict(zip(roles, row)) for row in as_rows(arcs, "arcs"))
    return [
        [_DEFAULTS[role] if _is_left_out(record, role) else record[role] for role in _ORDERS[5]]
        for record in records
    ]


def _is_left_out(record: Mapping[str, Any], role: str) -> bool:
    """Does the arc lack this field? In a column of bounds, pandas turns `None` into NaN or NA."""
    return role not in record or (role in ("lower", "upper") and str(record[role]) in ("nan", "<NA>", "None"))


def _roles_of_columns(headings: list[str]) -> list[str]:
    roles = [*map(role_of, headings)]
    if not {"tail", "head"} & {*roles} and all(
        not role or len(h) == 1 for role, h in zip(roles[:2], headings)
    ):
        roles[:2] = "tail", "head"  # such as u and v
    by_position = _ORDERS.get(len(roles), [])
    if by_position and all(role in ("", "remark", expected) for role, expected in zip(roles, by_position)):
        if (len(roles) == 5 and roles[2:].count("") > 1) or "remark" in roles:
            warn(f"The columns {', '.join(map(quoted, headings))} were read as {', '.join(by_position)}.")
        return by_position
    advice = "Call the columns tail, head, lower, upper and cost. Supplies go in the argument supply"
    for heading, role in zip(headings, roles):
        if role != "remark" and role not in _ORDERS[5]:
            raise ProblemError(
                f"arcs has the column {quoted(heading)}, which is no field of an arc. {advice}"
            )
        if role != "remark" and roles.count(role) > 1:
            raise ProblemError(f"arcs has two columns for the {role}; one is {quoted(heading)}. {advice}")
    if missing := [end for end in ("tail", "head") if end not in roles]:
        raise ProblemError(f"arcs has no column for the {missing[0]}. {advice}")
    return roles


def graph_arcs(graph: Any) -> list[Any]:
    if not graph.is_directed():
        raise ProblemError("the graph is undirected; graph.to_directed() has an arc each way for every edge")
    edges = [*graph.edges(data=True)]
    _require_known_attributes(((f"the edge {a}→{b}", data) for a, b, data in edges), "lower", "upper", "cost")
    if not any({"weight", "capacity"} & data.keys() for *_, data in edges):
        unused = {str(name) for *_, data in edges for name, x in data.items() if isinstance(x, AnyNumber)}
        unused -= {"lower"}
    else:
        has_weight = any("weight" in data for *_, data in edges)
        unused = set() if has_weight else {name for *_, data in edges for name in data} & _PERHAPS_COSTS
    if unused:
        warn(
            f"Every arc costs 0, because no edge has a 'weight'. The attribute {quoted(min(unused))} was not "
            "read. Rename it to 'weight' if it is the cost."
        )
    return [(a, b, data.get("lower", 0), data.get("capacity"), data.get("weight", 0)) for a, b, data in edges]


def graph_supply(graph: Any) -> dict[Hashable, Number]:
    _require_known_attributes(((f"the node {n}", data) for n, data in graph.nodes(data=True)), "supply")
    demand = by_node(dict(graph.nodes(data="demand", default=0)), "demand", exact)
    return {node: -amount for node, amount in demand.items() if amount or not graph.degree(node)}


def _require_known_attributes(items: Iterable[tuple[str, Mapping[Any, Any]]], *roles: str) -> None:
    """Refuse an attribute such as `cap`, which would be dropped although it belongs to the problem."""
    for place, data in items:
        for name, value in data.items():
            role = role_of(str(name))
            if role == "demand" and "supply" in roles:  # such as "Demand"
                role = "supply"
            if role not in roles or name in _PERHAPS_COSTS or not isinstance(value, AnyNumber | str):
                continue
            ours = _IN_NETWORKX[role]
            if ours not in data or (name == "supply" and value and not data[ours]):
                sign = ", with a negative value for a supply" if role == "supply" else ""
                raise ProblemError(f"{place} has {quoted(name)}, but networkx calls that {ours!r}{sign}")


def graph_positions(graph: Any) -> dict[Hashable, tuple[float, float]] | None:
    """Read the nodes' positions. One that cannot be used is left out, with a warning."""
    nodes_at: dict[tuple[float, float], Hashable] = {}
    left_out = []
    for node, position in graph.nodes(data="pos"):
        if position is None:
            continue
        # Graphviz writes "27,18", sometimes in quotation marks or with an exclamation mark.
        coordinates = position.strip('"!() ').split(",") if isinstance(position, str) else position
        try:
            point = read_point(as_list(coordinates, "pos")[:2])
        except ProblemError:
            point = None
        if point is None or nodes_at.setdefault(point, node) != node:
            left_out.append(node)
    if left_out:
        warn(f"The pos of the node {left_out[0]} is no point (x, y) of its own, and was left out.")
    return {node: point for point, node in nodes_at.items()} or None
