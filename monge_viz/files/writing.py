"""`write`: a problem as a file that `read` opens."""

import csv
import io
import json
import zipfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from ..model.errors import ProblemError, quoted, warn
from ..model.inputs.networks import Arc
from ..model.network import Network, Node
from ..model.numbers import Number, exact, to_text
from ..model.transportation import Transportation, routes
from .atomic import as_path, write_files
from .dimacs import MAX_SIZE, OURS
from .lists import WHOLE
from .number_formats import unmistakable
from .reading import Problem, parse
from .words import escaped, guarded, needs_escaping
from .workbook import workbook_bytes

Table = list[list[str | Number]]


def write(problem: Problem, path: str | PathLike[str]) -> None:
    """Write the problem as .csv, .tsv, .xlsx, or DIMACS (.min or .dimacs), whole or not at all.

    An old file of that name that holds anything more than a problem as `write` lays it out, such as a
    workbook with other sheets, is kept under another name, with a warning.
    """
    if not isinstance(problem, Transportation | Network):
        raise ProblemError(f"write takes a Transportation or a Network first, not {quoted(problem)}")
    for message in write_problem(problem, as_path(path)):
        warn(message)


def write_problem(problem: Problem, path: Path) -> list[str]:
    """Write the problem, and return a message for an old file that was kept."""
    return write_files({path: to_bytes(problem, path.name)}, partial(_is_our_layout, path.name))


def _is_our_layout(name: str, data: bytes) -> bool:
    """Would `write` make this very file from the problem that is in it?"""
    try:
        again = to_bytes(parse(data, name).problem, name)
        return _parts(again) == _parts(data) if name.lower().endswith(".xlsx") else again == data
    except (ProblemError, zipfile.BadZipFile):
        return False


def _parts(workbook: bytes) -> dict[str, tuple[int, int]]:
    """The size and checksum of each part of a workbook, except the part that holds the time of writing."""
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        parts = [part for part in archive.infolist() if part.filename != "docProps/core.xml"]
    return {part.filename: (part.file_size, part.CRC) for part in parts}


def to_bytes(problem: Problem, name: str) -> bytes:
    formats: dict[str, Callable[[Problem], bytes]] = {
        "csv": partial(_delimited, ",", to_text),
        "tsv": partial(_delimited, "\t", unmistakable),
        "xlsx": lambda problem: workbook_bytes(_table(problem)),
        "min": _dimacs,
        "dimacs": _dimacs,
    }
    suffix = name.rpartition(".")[2].lower()
    if suffix not in formats or "." not in name:
        raise ProblemError(f"cannot write {quoted(name)}: the name must end in .{', .'.join(formats)}")
    return formats[suffix](problem)


def _delimited(separator: str, spell: Callable[[Number], str], problem: Problem) -> bytes:
    text = io.StringIO()
    rows = ([cell if isinstance(cell, str) else spell(cell) for cell in row] for row in _table(problem))
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles accents


def _table(problem: Problem) -> Table:
    if isinstance(problem, Network):
        return _arc_table(problem)
    table: Table = [["maximize" if problem.maximize else "", *map(guarded, problem.destinations), "Supply"]]
    for name, row, amount in zip(problem.sources, problem.cost, problem.supply):
        table.append([guarded(name), *("M" if cost is None else cost for cost in row), amount])
    return [*table, ["Demand", *problem.demand, ""]]


def _arc_table(network: Network) -> Table:
    def cell(node: Node) -> str | Number:
        if type(node) is int:
            return node
        if needs_escaping(name := str(node)):
            return escaped(name)
        return f"'{name}" if WHOLE.fullmatch(name) else guarded(name)

    table: Table = [["tail", "head", "lower", "upper", "cost"]]
    table += [[cell(t), cell(h), low, "" if up is None else up, cost] for t, h, low, up, cost in network.arcs]
    positions = network.positions or {}
    if listed := [node for node in network.nodes if node in network.supply or node in positions]:
        table += [[], ["node", "supply", *("xy" if positions else ())]]
        table += [[cell(n), network.supply.get(n, ""), *map(exact, positions.get(n, ()))] for n in listed]
    return table


def _dimacs(problem: Problem) -> bytes:
    lines = _table_lines(problem) if isinstance(problem, Transportation) else _network_lines(problem)
    return "".join(f"{line}\n" for line in lines).encode("ascii")


def _ours(key: str, *values: Any) -> str:
    return f"{OURS} {key} {json.dumps(values)[1:-1]}"


def _network_lines(network: Network) -> Iterator[str]:
    is_numbered = all(type(node) is int and 1 <= node <= MAX_SIZE for node in network.nodes)
    number: dict[Node, Any] = {node: node if is_numbered else k for k, node in enumerate(network.nodes, 1)}
    if not is_numbered:
        yield from (_ours("name", k, node if type(node) is int else str(node)) for node, k in number.items())
    yield from (_ours("position", number[node], *point) for node, point in (network.positions or {}).items())
    arcs = [arc._replace(tail=number[arc.tail], head=number[arc.head]) for arc in network.arcs]
    yield from _min_lines(max(number.values()), {number[n]: s for n, s in network.supply.items()}, arcs)


def _table_lines(problem: Transportation) -> Iterator[str]:
    """Write a table as a network, with a dummy node for unequal totals, and profits as negative costs."""
    m, n, sign = len(problem.supply), len(problem.demand), -1 if problem.maximize else 1
    yield _ours("table", m, n, problem.maximize)
    yield from (_ours("name", k, name) for k, name in enumerate(problem.sources + problem.destinations, 1))
    supply = dict(enumerate((*problem.supply, *(-amount for amount in problem.demand)), 1))
    arcs = [Arc(i + 1, m + j + 1, 0, None, sign * (problem.cost[i][j] or 0)) for i, j in routes(problem)]
    if spare := sum(supply.values()):
        dummy = m + n + 1
        ends = [(i + 1, dummy) for i in range(m)] if spare > 0 else [(dummy, m + j + 1) for j in range(n)]
        arcs += [Arc(tail, head, 0, None, 0) for tail, head in ends]
        supply[dummy] = -spare
    yield from _min_lines(len(supply), supply, arcs)


def _min_lines(nodes: int, supply: Mapping[int, Number], arcs: Sequence[Arc]) -> Iterator[str]:
    # The format has no "unlimited". No basic flow reaches this much.
    amounts = [*supply.values(), *(bound or 0 for arc in arcs for bound in (arc.lower, arc.upper))]
    plenty = int(sum(max(amount, -amount) for amount in amounts)) + 1
    if any(arc.upper is None for arc in arcs):
        yield _ours("unlimited", to_text(plenty))
    yield f"p min {nodes} {len(arcs)}"
    yield from (f"n {node} {to_text(amount)}" for node, amount in supply.items())
    for tail, head, lower, upper, cost in arcs:
        yield f"a {tail} {head} {' '.join(map(to_text, (lower, plenty if upper is None else upper, cost)))}"
