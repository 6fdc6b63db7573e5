"""Read a labelled tableau: names above and on the left, supply on the right, demand below."""

import re
from bisect import bisect_left
from collections.abc import Callable
from os import PathLike
from pathlib import Path
from typing import TypeVar

from ..model.errors import ProblemError, quoted
from ..model.inputs import read_amount, read_cost, read_name
from ..model.numbers import written
from ..model.transportation import Transportation
from .rows import Row, read_text, split_rows

T = TypeVar("T")

LAYOUT = "a table whose first row is the destinations and then Supply, and whose last row begins with Demand"
_SUPPLY = re.compile(
    r"\b(suppl(y|ies)|availab|capacit|stocks?\b|angebot|offre|of+erta|aanbod)", re.IGNORECASE
)
_DEMAND = re.compile(r"\b(d[eo]mand|requir|need(s|ed)?\b|bedarf|nachfrage|vraag)", re.IGNORECASE)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")  # 1,234 and 1.234 each have two readings


def read(path: str | PathLike[str]) -> Transportation:
    """The problem in a CSV or TSV file. A refusal names the line and the text at fault."""
    try:
        rows, separator = split_rows(read_text(Path(path)))
        return _tableau(_table(rows), separator)
    except ProblemError as error:
        raise ProblemError(f"{Path(path).name}: {error}") from None


def _table(rows: list[Row]) -> list[Row]:
    """Without a title above, notes below, or empty columns."""
    wide = [k for k, row in enumerate(rows) if sum(map(bool, row.cells)) > 1]
    table = rows[wide[0] : wide[-1] + 1] if wide else []
    if len(table) < 3:
        raise ProblemError(f"expected {LAYOUT}")
    used = sorted({k for row in table for k, cell in enumerate(row.cells) if cell})
    return [Row(row.line, [row.cells[k] for k in used[: bisect_left(used, len(row.cells))]]) for row in table]


def _tableau(table: list[Row], separator: str) -> Transportation:
    header, *body, last = table
    width = len(header.cells)
    _check_labels(header, body, last)
    for row in *body, last:
        if len(row.cells) != width and not (row is last and len(row.cells) == width - 1):
            raise ProblemError(
                f"line {row.line}, row {quoted(row.cells[0])}: {len(row.cells) - 1} entries, "
                f"but line {header.line} has {width - 1} headings"
            )
    spell = _spelling([cell for row in table[1:] for cell in row.cells[1:]], separator)

    def cell(row: Row, k: int, convert: Callable[[str], T]) -> T:
        try:
            return convert(spell(row.cells[k]))
        except ProblemError as error:
            place = f"line {row.line}, row {quoted(row.cells[0])}, column {quoted(header.cells[k])}"
            raise ProblemError(f"{place}: {error}") from None

    columns = range(1, width - 1)
    problem = Transportation(
        [[cell(row, k, read_cost) for k in columns] for row in body],
        [cell(row, -1, read_amount) for row in body],
        [cell(last, k, read_amount) for k in columns],
        sources=_names([(row.line, row.cells[0]) for row in body]),
        destinations=_names([(header.line, header.cells[k]) for k in columns]),
    )
    totals = sum(problem.supply), sum(problem.demand)
    if len(last.cells) == width and (corner := cell(last, -1, read_amount)) not in totals:
        raise ProblemError(
            f"line {last.line}, row {quoted(last.cells[0])}: the corner holds {written(corner)}, "
            f"but supply totals {written(totals[0])} and demand {written(totals[1])}"
        )
    return problem


def _spelling(numbers: list[str], separator: str) -> Callable[[str], str]:
    """How to turn this file's numbers into ones with a decimal point. It refuses those with two readings."""
    plain = [text for text in numbers if not _GROUPED.fullmatch(text)]
    marks = {mark for mark in ".," if any(re.fullmatch(rf"[+-]?\d*[{mark}]\d+", text) for text in plain)}
    if separator == "," and not marks:
        marks = {"."}

    def spell(text: str) -> str:
        if (grouped := _GROUPED.fullmatch(text)) and marks != {grouped[1]}:
            whole, decimal = text.replace(grouped[1], ""), text.replace(",", ".")
            raise ProblemError(
                f"{quoted(text)} may mean {whole} or {decimal}; write {whole}, or {text}0 for the decimal"
            )
        return text.replace(",", ".") if re.fullmatch(r"[+-]?\d*,\d+", text) else text

    return spell


def _names(found: list[tuple[int, str]]) -> list[str]:
    names: dict[str, None] = {}
    for line, text in found:
        try:
            name = read_name(text)
        except ProblemError as error:
            raise ProblemError(f"line {line}: {error}") from None
        if name in names:
            raise ProblemError(f"line {line}: the name {quoted(name)} is used twice")
        names[name] = None
    return list(names)


def _check_labels(header: Row, body: list[Row], last: Row) -> None:
    """Without their headings, nothing tells the amounts from one more row and column of costs."""
    right, below = header.cells[-1], last.cells[0]
    if _DEMAND.search(right) and _SUPPLY.search(below):
        raise ProblemError(
            f"line {header.line}: the last column is {quoted(right)} and the last row {quoted(below)}; "
            "put the sources in rows, with Supply on the right and Demand below"
        )
    if len(header.cells) < 3 or not _SUPPLY.search(right):
        raise ProblemError(f"line {header.line} ends in {quoted(right)}, but expected {LAYOUT}")
    if not _DEMAND.search(below):
        raise ProblemError(f"line {last.line} begins with {quoted(below)}, but expected {LAYOUT}")
    inner = [(header.line, name) for name in header.cells[1:-1]] + [(row.line, row.cells[0]) for row in body]
    for line, name in inner:
        if name.lower() in ("supply", "demand", "total", "totals", "sum"):
            raise ProblemError(
                f"line {line}: the amounts must come last, right after the costs; "
                f"remove {quoted(name)}, or what follows it"
            )
