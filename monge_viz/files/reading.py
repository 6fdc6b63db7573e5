"""`read`: from a file of any kind to its problem."""

import warnings
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from ..model.errors import ProblemError, quoted
from ..model.network import Network
from ..model.numbers import written
from ..model.transportation import Transportation, is_assignment
from .atomic import as_path
from .columns import by_headings, by_shape
from .dimacs import is_dimacs, read_dimacs
from .lists import read_list
from .regions import find_region
from .rows import Row, Sheet, split_rows
from .spelling import Convention, has_two_readings
from .tableau import read_tableau
from .text import decode, read_bytes, require_small
from .workbook import read_workbook

Problem = Transportation | Network


class Reading(NamedTuple):
    problem: Problem
    doubts: list[str]  # where another reading is possible, though unlikely
    notes: list[str]  # what was added to make it a problem


def read(path: str | PathLike[str], *, sheet: str | int | None = None) -> Transportation | Network:
    """The problem in a CSV, TSV, text, Markdown, XLSX or DIMACS file.

    `sheet` is the name or index of a workbook's sheet, needed only if several hold tables. A refusal
    names the line and the text at fault. Where only the table's shape decided a doubt, there is a warning.
    """
    path = as_path(path)
    reading = read_file(path, sheet)
    for doubt in reading.doubts:
        warnings.warn(f"{path.name}: {doubt}", stacklevel=2)
    return reading.problem


def read_file(path: Path, sheet: str | int | None = None, maximize: bool = False) -> Reading:
    try:
        data = read_bytes(path)
    except ProblemError as error:
        raise ProblemError(f"{path.name}: {error}") from None
    return parse(data, path.name, sheet, maximize)


def parse(data: bytes, name: str, sheet: str | int | None = None, maximize: bool = False) -> Reading:
    """The content decides the format. A table is of profits if it says so, or if `maximize` does."""
    doubts, notes = list[str](), list[str]()
    try:
        require_small(data)
        if data.startswith(b"PK\x03\x04"):
            title, rows, others = read_workbook(data, sheet)
            name += f", sheet {quoted(title)}"
            return Reading(_problem_in_workbook(rows, others, maximize, doubts), doubts, notes)
        if sheet is not None:
            raise ProblemError("is no workbook, so it has no sheets to choose from")
        text = decode(data)
        if is_dimacs(text) or name.lower().endswith((".min", ".max", ".asn", ".dimacs")):
            return Reading(read_dimacs(text, notes), doubts, notes)
        return Reading(_problem_on(split_rows(text), maximize, doubts), doubts, notes)
    except ProblemError as error:
        raise ProblemError(f"{name}: {error}") from None


def _problem_in_workbook(rows: list[Row], others: list[str], maximize: bool, doubts: list[str]) -> Problem:
    """`others` are the other sheets that hold numbers."""
    try:
        problem = _problem_on(Sheet(rows, Convention()), maximize, doubts)
    except ProblemError as error:
        if any(len(cell) > 1 and cell[0] == "=" for row in rows for cell in row.cells):
            raise ProblemError(
                f"{error}. Some formulas have no value; open the workbook and save it"
            ) from None
        raise
    has_amounts = problem.supply if isinstance(problem, Network) else not is_assignment(problem)
    if others and not has_amounts:
        raise ProblemError(
            f"it has no amounts, and they may be on {' or '.join(map(quoted, others[:8]))}. "
            "Put them beside the costs; or, to go without them, name this sheet with sheet= or --sheet"
        )
    return problem


def _problem_on(sheet: Sheet, maximize: bool, doubts: list[str]) -> Problem:
    """Where 1,200 has two readings, equal totals may decide."""
    try:
        return _by_layout(sheet, maximize, doubts)
    except ProblemError:
        if not any(has_two_readings(cell) for row in sheet.rows for cell in row.cells if len(cell) > 4):
            raise
        readings = [
            _if_balanced(sheet._replace(convention=Convention(mark, True)), maximize) for mark in ".,"
        ]
        balanced = sorted(filter(None, readings), key=lambda problem: -sum(problem.supply))
        if not balanced or (
            len(balanced) == 2 and (balanced[0].cost != balanced[1].cost or balanced[0] == balanced[1])
        ):
            raise
    total = written(sum(balanced[0].supply))
    doubts[:] = [f"Numbers such as 1,200 have two readings. With the one taken, both totals are {total}."]
    return balanced[0]


def _if_balanced(sheet: Sheet, maximize: bool) -> Transportation | None:
    try:
        problem = _by_layout(sheet, maximize, [])
    except ProblemError:
        return None
    return problem if isinstance(problem, Transportation) and problem.balanced() is problem else None


def _by_layout(sheet: Sheet, maximize: bool, doubts: list[str]) -> Problem:
    if listing := by_headings(sheet.rows):
        return read_list(listing, sheet.convention, maximize, doubts)
    region = find_region(sheet.rows)
    if listing := by_shape(region):
        return read_list(listing, sheet.convention, maximize, doubts)
    return read_tableau(region, sheet.convention, maximize, doubts)
