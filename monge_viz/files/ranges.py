"""Read the table that the user points at with cell ranges, such as B3:E5."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..model.errors import ProblemError, quoted
from ..model.transportation import Transportation
from .number_formats import EMPTY, NUMBER, kind_of
from .parts import Context, Field, Parts, usable_names
from .rows import Sheet
from .words import MAXIMIZE, unguarded

Address = tuple[int, int]  # (row, column), both counted from 1
_CELL = r"\$?([A-Za-z]{1,3})\$?([1-9][0-9]{0,6})"


class Range(NamedTuple):
    """A rectangle of cells, with its edges included.

    >>> print(parse_range("$e$5:b3"), parse_range("B3:E5").shape)
    B3:E5 (3, 4)
    """

    top: int
    left: int
    bottom: int
    right: int

    @property
    def shape(self) -> tuple[int, int]:
        return self.bottom - self.top + 1, self.right - self.left + 1

    @property
    def size(self) -> int:
        return self.shape[0] * self.shape[1]

    def rows(self) -> list[list[Address]]:
        return [[(r, c) for c in range(self.left, self.right + 1)] for r in range(self.top, self.bottom + 1)]

    def cells(self) -> Iterator[Address]:
        return ((r, c) for r in range(self.top, self.bottom + 1) for c in range(self.left, self.right + 1))

    def overlaps(self, other: "Range") -> bool:
        shares_rows = self.top <= other.bottom and other.top <= self.bottom
        return shares_rows and self.left <= other.right and other.left <= self.right

    def __str__(self) -> str:
        first, last = cell_name((self.top, self.left)), cell_name((self.bottom, self.right))
        return first if first == last else f"{first}:{last}"


class Ranges(NamedTuple):
    cost: Range
    supply: Range | None = None
    demand: Range | None = None

    def as_options(self) -> str:
        return " ".join(f"--{name} {cells}" for name, cells in self._asdict().items() if cells)


def cell_name(address: Address) -> str:
    row, column = address
    letters = ""
    while column:
        column, digit = divmod(column - 1, 26)
        letters = chr(ord("A") + digit) + letters
    return f"{letters}{row}"


def parse_range(text: str) -> Range | None:
    if not (match := re.fullmatch(rf"{_CELL}(?::{_CELL})?", text.replace(" ", ""))):
        return None
    corners = [match.group(1, 2), match.group(3, 4) if match[3] else match.group(1, 2)]
    rows = sorted(int(digits) for _, digits in corners)
    columns = sorted(
        sum((ord(letter) - ord("A") + 1) * 26**k for k, letter in enumerate(reversed(letters.upper())))
        for letters, _ in corners
    )
    return Range(rows[0], columns[0], rows[1], columns[1])


def given_ranges(cost: object, supply: object, demand: object) -> Ranges | None:
    """The user's three arguments, checked against each other."""
    given = {"cost": cost, "supply": supply, "demand": demand}
    if all(text is None for text in given.values()):
        return None
    if cost is None or (supply is None) != (demand is None):
        missing = next(name for name, text in given.items() if text is None)
        raise ProblemError(f"the range for {missing} is missing; give cost alone, or cost, supply and demand")
    found: dict[str, Range] = {}
    for name, text in given.items():
        if text is None:
            continue
        if not (cells := parse_range(text) if isinstance(text, str) else None):
            raise ProblemError(f"{name} must be a range of cells, such as 'B3:E5', not {quoted(text)}")
        if name != "cost" and min(cells.shape) > 1:
            raise ProblemError(f"the range for {name}, {cells}, must be one row or one column")
        if other := next((other for other in found if found[other].overlaps(cells)), None):
            raise ProblemError(f"the ranges for {other}, {found[other]}, and for {name}, {cells}, overlap")
        found[name] = cells
    return Ranges(**found)


def read_ranges(sheet: Sheet, ranges: Ranges, context: Context) -> Transportation:
    """Nothing outside the ranges is read, except the names beside the costs."""
    grid = sheet.grid()

    def text_at(address: Address) -> str:
        row, column = address
        return "".join(grid.get(row, ())[column - 1 : column])

    def fields(cells: Sequence[Address]) -> list[Field]:
        return [Field(text_at(cell), f"cell {cell_name(cell)}") for cell in cells]

    for name, cells in ranges._asdict().items():
        if cells and not (text_at((cells.top, cells.left)) and text_at((cells.bottom, cells.right))):
            empty = min((cells.top, cells.left), (cells.bottom, cells.right), key=lambda a: bool(text_at(a)))
            raise ProblemError(f"cell {cell_name(empty)}, in the range {cells} for {name}, is empty")
    if ranges.cost.size > sum(map(len, grid.values())):
        raise ProblemError(f"the range for cost, {ranges.cost}, has more cells than the file")
    cost, supply, demand = ranges
    rows, (row_names, column_names) = [*map(fields, cost.rows())], names_beside(cost, text_at, ranges)
    corner = text_at((cost.top - 1, cost.left - 1)) if cost.left > 1 else ""
    context.maximize |= corner.casefold() in MAXIMIZE
    if not (supply and demand):
        return Parts(rows, (), (), row_names, column_names).problem(sheet.convention, context)
    if _has_sources_in_columns(cost, supply, demand):
        rows, row_names, column_names = [[*column] for column in zip(*rows)], column_names, row_names
        context.notes.append("The sources are the columns of the costs.")
    parts = Parts(rows, fields([*supply.cells()]), fields([*demand.cells()]), row_names, column_names)
    return parts.problem(sheet.convention, context)


def _has_sources_in_columns(cost: Range, supply: Range, demand: Range) -> bool:
    """The lengths tell. In a square table, the supplies must stand above or below the columns."""
    m, n = cost.shape
    if sorted([supply.size, demand.size]) != sorted([m, n]):
        raise ProblemError(
            f"the costs in {cost} have {m} rows and {n} columns, "
            f"but {supply} has {supply.size} supplies and {demand} has {demand.size} demands"
        )
    if m != n:
        return supply.size == n
    under_columns = (supply.left, supply.right) == (cost.left, cost.right)
    return n > 1 and under_columns and (demand.top, demand.bottom) == (cost.top, cost.bottom)


def names_beside(
    table: Range, text_at: Callable[[Address], str], taken: Sequence[Range | None] = ()
) -> tuple[Sequence[str], Sequence[str]]:
    """The names of a table's rows and of its columns. The amounts, or an empty line, may lie between."""

    def first_names(lines: list[Range]) -> Sequence[str]:
        for line in lines:
            if min(line.top, line.left) < 1 or any(other and other.overlaps(line) for other in taken):
                continue
            texts = [unguarded(text_at(cell)) for cell in line.cells()]
            if any(kind_of(text) not in (NUMBER, EMPTY) for text in texts):
                return usable_names(texts)
        return ()

    columns = [table._replace(left=c, right=c) for c in (table.left - 1, table.left - 2, table.right + 1)]
    return first_names(columns), first_names(
        [table._replace(top=r, bottom=r) for r in (table.top - 1, table.top - 2)]
    )
