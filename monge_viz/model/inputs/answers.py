"""Shipments, flows and lists of cells as a student writes them down."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from typing import Any

from ..errors import ProblemError, quoted
from ..network import Network, Pair
from ..numbers import Number, exact
from ..transportation import Cell, Transportation, route_name
from .networks import at, read_flows
from .sequences import read_cell
from .tables import as_list, as_rows, frame_labels, is_forbidding, tidy_name


def read_shipments(problem: Transportation, values: Any, what: str) -> dict[Cell, Number]:
    """Read `{(i, j): amount}`, whose zeros stay, or a matrix, in which a 0 or a blank is no shipment."""
    if isinstance(values, Mapping):
        cells = {read_cell(problem, pair, what): amount for pair, amount in values.items()}
        return {cell: at(f"{what}, {route_name(problem, cell)}", exact, x) for cell, x in cells.items()}
    rows, m, n = as_rows(values, what), len(problem.supply), len(problem.demand)
    if len(rows) != m:
        raise ProblemError(f"{what} has {len(rows)} rows, but the problem has {m} sources")
    flow = {}
    for i, row in enumerate(rows):
        if len(row) != n:
            raise ProblemError(
                f"{what}[{i}] (row {problem.sources[i]}) has {len(row)} entries, but needs {n}"
            )
        for j, value in enumerate(row):
            is_blank = value is None or (
                isinstance(value, str) and (not value or is_forbidding(value, False))
            )
            if not is_blank and (amount := at(f"{what}[{i}][{j}]", exact, value)):
                flow[i, j] = amount
    return flow


def read_plan(problem: Transportation, values: Any, what: str) -> dict[Cell, Number]:
    """Read shipments whose cells may be given by name, with or without the dummy line.

    A dict or a Series keeps its zeros. A DataFrame is a matrix whose labels count, and not their order.
    """
    table = problem.balanced()
    if isinstance(values, Mapping) or getattr(getattr(values, "index", None), "nlevels", 0) == 2:
        return read_by_route(table, values.items(), what)
    rows = as_rows(values, what)
    if frame_labels(values) == (None, None):
        has_dummy = len(rows) == len(table.supply) and len(rows[0]) == len(table.demand)
        return read_shipments(table if has_dummy else problem, rows, what)
    return read_by_route(table, labelled_amounts(table, values, rows), what)


def labelled_amounts(table: Transportation, frame: Any, rows: Iterable[Any]) -> Iterator[tuple[Any, Any]]:
    """The amounts in the `rows` of a DataFrame, each with its two labels."""
    sources, destinations = (
        [*map(tidy_name, given)] if given else [*names, *map(str, range(len(names), size))]
        for given, names, size in zip(frame_labels(frame), (table.sources, table.destinations), frame.shape)
    )
    return (
        ((source, destination), amount)
        for source, row in zip(sources, rows)
        for destination, amount in zip(destinations, row)
        if amount and amount == amount  # a pivot table has NaN where nothing is shipped
    )


def without_repeats(items: Iterable[tuple[Any, Any]], has: str) -> dict[Any, Any]:
    """The items as a dict. The error for a repeated key opens with `has`, such as "answer has"."""
    amounts = {}
    for key, amount in items:
        if key in amounts:
            raise ProblemError(f"{has} {quoted(key)} twice")
        amounts[key] = amount
    return amounts


def read_by_route(table: Transportation, items: Iterable[tuple[Any, Any]], what: str) -> dict[Cell, Number]:
    amounts = {}
    for key, amount in items:
        if (cell := read_route(table, key, what)) in amounts:
            raise ProblemError(f"{what} has the route {route_name(table, cell)} twice")
        amounts[cell] = amount
    return read_shipments(table, amounts, what)


def read_arc(network: Network, key: Any, what: str) -> int:
    """Find an arc from its index, or from its two ends."""
    if type(key) is int and 0 <= key < len(network.arcs):
        return key
    ends = tuple(key[:2]) if isinstance(key, tuple | list) else None
    found = [k for k, arc in enumerate(network.arcs) if arc[:2] == ends]
    if len(found) != 1:
        fault = "stands for parallel arcs; use an index" if found else "is no arc, nor the index of one"
        raise ProblemError(f"{what}: {quoted(key)} {fault}")
    return found[0]


def read_arc_flows(network: Network, values: Any, what: str) -> list[Number]:
    """Read flows from a list with one amount for each arc, or from a dict by arc."""
    if isinstance(values, Mapping):
        copies = Counter(arc[:2] for arc in network.arcs)
        index: dict[Any, int] = {arc[:2]: k for k, arc in enumerate(network.arcs) if copies[arc[:2]] == 1}
        given = {index[key] if key in index else read_arc(network, key, what): x for key, x in values.items()}
        if len(given) < len(values):
            raise ProblemError(f"{what} has an arc twice: once by its index, and once by its ends")
        values = [given.get(k, 0) for k in range(len(network.arcs))]
    return read_flows(as_list(values, what), network.arcs)


def read_pairs(problem: Transportation | Network, answer: Any) -> list[Any]:
    """A list of a table's cells, or of pairs of a network's nodes."""
    items = enumerate(as_list(answer, "answer"))
    if isinstance(problem, Transportation):
        return [read_route(problem, item, f"answer[{k}]") for k, item in items]
    return [_read_node_pair(problem, item, f"answer[{k}]") for k, item in items]


def name_pairs(text: str) -> list[tuple[str, str]]:
    """Every way to split a text such as "S1-D2" into two names, which may have dashes of their own."""
    dashes = [k for k, letter in enumerate(text) if letter in "-–→"]
    return [(tidy_name(text[:k]), tidy_name(text[k + 1 :])) for k in dashes]


def read_route(problem: Transportation, item: Any, place: str) -> Cell:
    """A cell, from two indices, two names, or a route's name such as "S1-D2"."""
    is_two_names = isinstance(item, tuple | list) and len(item) == 2 and all(isinstance(x, str) for x in item)
    if not is_two_names and not isinstance(item, str):
        return read_cell(problem, item, place)
    known = _only_pair(item, place, problem.sources, problem.destinations)
    if known is None:
        raise ProblemError(f"{place}: {quoted(item)} does not name a source and a destination")
    return problem.sources.index(known[0]), problem.destinations.index(known[1])


def _read_node_pair(network: Network, item: Any, place: str) -> Pair:
    nodes = {tidy_name(node): node for node in network.nodes}
    if (known := _only_pair(item, place, nodes, nodes)) is None:
        raise ProblemError(f"{place}: {quoted(item)} is not a pair of the network's nodes")
    return nodes[known[0]], nodes[known[1]]


def _only_pair(
    item: Any, place: str, firsts: Container[str], seconds: Container[str]
) -> Sequence[str] | None:
    pairs: Any = name_pairs(item) if isinstance(item, str) else [[*map(tidy_name, as_list(item, place))]]
    known = [pair for pair in pairs if len(pair) == 2 and pair[0] in firsts and pair[1] in seconds]
    if len(known) > 1:
        raise ProblemError(f"{place}: {quoted(item)} can be split into names in two ways; write it as a pair")
    return known[0] if known else None
