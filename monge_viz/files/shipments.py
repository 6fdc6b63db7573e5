"""A file of shipments, from which the simplex method starts."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ..model.errors import ProblemError, quoted
from ..model.inputs.answers import read_plan, without_repeats
from ..model.inputs.tables import tidy_name
from ..model.numbers import Number
from ..model.transportation import Cell, Transportation
from .number_formats import FORBIDDEN, TEXT, kind_of
from .rows import split_rows
from .text import decode, read_bytes, require_small

TOTALS = ("supply", "demand", "total")  # the headings of margins, which are left out
Rows = Sequence[Sequence[str]]


def read_shipments_file(path: Path, problem: Transportation) -> dict[Cell, Number]:
    """Read a table of shipments, lines of source, destination and amount, or JSON. A 0 is a basic zero."""
    try:
        require_small(data := read_bytes(path))
        if data.startswith(b"PK\x03\x04"):
            raise ProblemError("is a workbook; save the shipments as CSV")
        text = decode(data)
        is_json = text.lstrip().startswith(("{", "["))
        return read_plan(problem, _from_json(text) if is_json else _from_text(text, problem), "start")
    except ProblemError as error:
        raise ProblemError(f"{path.name or path}: {error}") from None


def _from_json(text: str) -> Any:
    """A matrix, an object by route, or the object that `solve --json` prints."""
    try:
        given = json.loads(text, parse_float=str)
    except (ValueError, RecursionError) as error:
        raise ProblemError(f"bad JSON: {error}") from None
    if not isinstance(given, Mapping) or "flow" not in given:
        return given
    try:
        zeros = dict.fromkeys(map(tuple, given.get("basis") or ()), 0)
        return zeros | {(i, j): amount for i, j, amount in given["flow"]}
    except (TypeError, ValueError):
        raise ProblemError('"flow" must be a list of [i, j, amount], and "basis" a list of [i, j]') from None


def _from_text(text: str, problem: Transportation) -> dict[Any, str]:
    table, sheet = problem.balanced(), split_rows(text)
    rows = [[*map(tidy_name, row.cells[sheet.margin :])] for row in sheet.rows]
    if not rows:
        raise ProblemError("holds no shipments")

    def is_shipment(row: Sequence[str]) -> bool:
        return len(row) == 3 and row[0] in table.sources and row[1] in table.destinations

    if sheet.is_aligned and any(map(is_shipment, words := [" ".join(row).split() for row in rows])):
        rows = words  # two names with one space between them were taken for one
    has_headings = len(rows) > 1 and all(kind_of(cell) == TEXT for cell in rows[0])
    listed = rows[1:] if has_headings else rows
    if all(map(is_shipment, listed)) and not set(rows[0][-1:] * has_headings) & {*table.destinations}:
        return without_repeats([((row[0], row[1]), row[2]) for row in listed], "has the route")
    has_names = any(row[0] in table.sources for row in rows[1:] if row) and any(
        cell in table.destinations for cell in rows[0]
    )
    if not has_names and not table.sources[0].isdecimal() and any(map(is_shipment, listed)):
        odd = ", ".join(next(row for row in listed if not is_shipment(row)))
        raise ProblemError(f"the line {quoted(odd)} is not a source, a destination and an amount")
    cells = _named_cells(rows, table) if has_names else _plain_cells(rows, problem)
    filled = [(key, cell) for key, cell in cells if cell and kind_of(cell) != FORBIDDEN]
    # A written 0 marks a basic zero only where other cells are left empty.
    shipments = [(key, x) for key, x in filled if len(filled) < len(cells) or x.strip("0.,")]
    return without_repeats(shipments, "has the route")


def _named_cells(rows: Rows, table: Transportation) -> list[tuple[Any, str]]:
    headings, *body = rows
    names = headings if headings[0] in table.destinations else headings[1:]  # the corner may be missing
    cells = []
    for source, *amounts in filter(None, body):
        if len(amounts) > len(names):
            raise ProblemError(f"row {quoted(source)} has more entries than there are headings")
        cells += [
            ((source, destination), amount)
            for destination, amount in zip(names, [*amounts, *[""] * len(names)])
            if not _is_margin(source, table.sources) and not _is_margin(destination, table.destinations)
        ]
    return cells


def _is_margin(heading: str, names: Sequence[str]) -> bool:
    return heading.lower() in TOTALS and tidy_name(heading) not in names


def _plain_cells(rows: Rows, problem: Transportation) -> list[tuple[Any, str]]:
    table, m, n = problem.balanced(), len(problem.supply), len(problem.demand)
    width = max(n, *map(len, rows))
    if not m <= len(rows) <= len(table.supply) or width > len(table.demand):
        raise ProblemError(
            f"has {len(rows)} × {max(map(len, rows))} entries, but the problem is {m} × {n}. "
            "If the file has names, they must be those of the problem"
        )
    return [((i, j), row[j] if j < len(row) else "") for i, row in enumerate(rows) for j in range(width)]
