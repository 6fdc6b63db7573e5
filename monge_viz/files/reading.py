"""`read`: from a file of any kind to its problem."""

import warnings
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from ..model.errors import ProblemError, quoted
from ..model.network import Network
from ..model.transportation import Transportation
from .columns import by_headings, by_shape
from .dimacs import is_dimacs, read_dimacs
from .lists import read_list
from .regions import find_region
from .rows import Sheet, split_rows
from .tableau import read_tableau
from .text import decode, read_bytes, require_small
from .whole import as_path
from .workbook import read_workbook


class Reading(NamedTuple):
    problem: Transportation | Network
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
            title, rows = read_workbook(data, sheet)
            name += f", sheet {quoted(title)}"
            return Reading(_problem_on(Sheet(rows, ""), maximize, doubts), doubts, notes)
        if sheet is not None:
            raise ProblemError("is no workbook, so it has no sheets to choose from")
        text = decode(data)
        if is_dimacs(text) or name.lower().endswith((".min", ".max", ".asn", ".dimacs")):
            return Reading(read_dimacs(text, notes), doubts, notes)
        return Reading(_problem_on(split_rows(text), maximize, doubts), doubts, notes)
    except ProblemError as error:
        raise ProblemError(f"{name}: {error}") from None


def _problem_on(sheet: Sheet, maximize: bool, doubts: list[str]) -> Transportation | Network:
    if listing := by_headings(sheet.rows):
        return read_list(listing, sheet.separator, maximize, doubts)
    region = find_region(sheet.rows)
    if listing := by_shape(region):
        return read_list(listing, sheet.separator, maximize, doubts)
    return read_tableau(region, sheet.separator, maximize, doubts)
