"""Shipments and flows as a student writes them down."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from .errors import ProblemError, quoted
from .inputs import as_list, as_rows, is_forbidding
from .network import Network
from .network_inputs import at, read_flows
from .numbers import Number, exact
from .sequences import read_cell
from .transportation import Cell, Transportation, route_name


def read_shipments(problem: Transportation, values: Any, what: str) -> dict[Cell, Number]:
    """From `{(i, j): amount}`, whose zeros stay, or from a matrix, in which a 0 or a blank is no shipment."""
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


def read_arc(network: Network, key: Any, what: str) -> int:
    """An index, or the two ends."""
    if type(key) is int and 0 <= key < len(network.arcs):
        return key
    ends = tuple(key[:2]) if isinstance(key, tuple | list) else None
    found = [k for k, arc in enumerate(network.arcs) if arc[:2] == ends]
    if len(found) != 1:
        fault = "stands for parallel arcs; use an index" if found else "is no arc, nor the index of one"
        raise ProblemError(f"{what}: {quoted(key)} {fault}")
    return found[0]


def read_arc_flows(network: Network, values: Any, what: str) -> list[Number]:
    """From one amount for each arc, or from a dict by arc."""
    if isinstance(values, Mapping):
        copies = Counter(arc[:2] for arc in network.arcs)
        index: dict[Any, int] = {arc[:2]: k for k, arc in enumerate(network.arcs) if copies[arc[:2]] == 1}
        given = {index[key] if key in index else read_arc(network, key, what): x for key, x in values.items()}
        values = [given.get(k, 0) for k in range(len(network.arcs))]
    return read_flows(as_list(values, what), network.arcs)
