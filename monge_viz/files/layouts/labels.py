"""Tell a table's names from its numbers. Names may be numbers too."""

from collections import Counter
from typing import NamedTuple

from ...model.errors import ProblemError, quoted
from ...model.inputs.headings import amount_word
from ..number_formats import EMPTY, NUMBER, TEXT, kind_of
from ..rows import Row
from ..words import count_up, is_corner_word
from .regions import Region


class NumberBlock(NamedTuple):
    """The numbers as a full rectangle of texts. A side without names has `None`."""

    cells: list[list[str]]
    lines: list[int]
    row_names: list[str] | None
    column_names: list[str] | None
    heading_line: int
    corner: str  # above the names of the rows

    def row_place(self, i: int) -> str:
        name = self.row_names and self.row_names[i]
        return f"line {self.lines[i]}" + (f", row {quoted(name)}" if name else "")

    def place(self, i: int, j: int) -> str:
        name = self.column_names and self.column_names[j]
        return f"{self.row_place(i)}, column {quoted(name) if name else j + 1}"


def block_of(region: Region, doubts: list[str]) -> NumberBlock:
    heading, rows = region.heading, region.rows
    if heading is None and len(rows) > 2 and rows[0].first == rows[1].first == 2:
        heading, rows = rows[1], [rows[0], *rows[2:]]  # numbered columns, under their demands
    elif (
        len(rows) > 1
        and (heading is None or _spans_columns(heading, rows[0]))
        and _is_heading(rows[0], rows[1:], doubts)
    ):
        upper, (heading, *rows) = heading or rows[0], rows
        if amount_word(upper.cell(len(heading.cells))):
            heading = heading.holding([*heading.cells, upper.cell(len(heading.cells))])
    if heading and _has_index(heading, rows):
        heading, *rows = (row.holding(row.cells[1:]) for row in (heading, *rows))
    side = _name_column(heading, rows)
    width = max(Counter(len(row.cells) for row in rows).items(), key=lambda pair: pair[::-1])[0]
    if heading and side == 0 and len(heading.cells) == width - 1 and _lacks_its_corner(heading):
        heading = heading.holding(["", *heading.cells])
    if heading and (len(heading.cells) > width or amount_word(heading.cells[-1])):
        width = len(heading.cells)
    _require_rectangle(heading, rows, width, side)
    width = max(len(row.cells) for row in (*rows, heading or rows[0]))

    def without_name(row: Row) -> list[str]:
        cells = row.cells + [""] * (width - len(row.cells))
        return cells if side is None else cells[:side] + cells[side + 1 :]

    return NumberBlock(
        [*map(without_name, rows)],
        [row.line for row in rows],
        None if side is None else [row.cell(side) for row in rows],
        heading and without_name(heading),
        (heading or rows[0]).line,
        heading.cell(side) if heading and side is not None else "",
    )


def _spans_columns(heading: Row, below: Row) -> bool:
    """Is this a heading over all columns, such as "Destination"? Their own names may follow."""
    return len(set(heading.cells[1 : len(below.cells)]) - {""}) < len(below.cells) - 1


def _has_index(heading: Row, rows: list[Row]) -> bool:
    """Does the first column count 0, 1, 2 before the names, as pandas writes it?"""
    is_numbered = [row.cell(0) for row in rows] == [str(k) for k in range(len(rows))]
    return is_numbered and heading.first == 1 and all(row.kinds[1:2] == TEXT for row in rows)


def _is_heading(top: Row, rows: list[Row], doubts: list[str]) -> bool:
    """Is this first row a row of names, although it has numbers in it?"""
    corner, rest, left = top.kinds[0], top.kinds[1:], "".join(row.kinds[:1] for row in rows)
    is_corner = corner == EMPTY or is_corner_word(top.cells[0])
    if TEXT in rest:
        has_word = any(amount_word(text) for text in (top.cell(1), top.cells[-1]))
        is_corner = is_corner and (TEXT in left or count_up([row.cell(0) for row in rows]))
        return has_word or is_corner or rest.count(TEXT) > rest.count(NUMBER) or count_up(top.cells[1:-1])
    if corner == NUMBER or rest.startswith(EMPTY):
        return False
    if TEXT in left:
        return is_corner or (count_up(top.cells[1:]) and top.cell(1) in ("0", "1"))
    if not (count_up(top.cells[1:]) and count_up([row.cell(0) for row in rows])):
        return False
    if corner == EMPTY:
        if len(rows) < 3 or top.cell(1) not in ("0", "1"):
            raise ProblemError(
                f"line {top.line}: {', '.join(top.cells[1:5])} may be names or demands. "
                "Write Name in the empty corner, or put the amounts last, under Supply and beside Demand"
            )
        doubts.append(f"The numbers in line {top.line} and in the first column were read as names.")
    return True


def _name_column(heading: Row | None, rows: list[Row]) -> int | None:
    """The column with the rows' names: the first, or the second if the supplies stand outside it."""
    left, second = ("".join(row.kinds[k : k + 1] or EMPTY for row in rows) for k in (0, 1))
    if heading and heading.first == rows[0].first == 2 and len(rows) > 1 and left[1] == NUMBER:
        return 1
    labels = [rows[k].cell(0) for k in (0, -1)]
    if left.count(TEXT) > left.count(NUMBER) or any(amount_word(t) and not is_corner_word(t) for t in labels):
        return 0
    if second.count(TEXT) > second.count(NUMBER) and any(len(row.cells) > 2 for row in rows):
        return 1
    if heading is None or amount_word(heading.cell(0)):
        return None
    if any(left[k] == EMPTY and len(rows[k].cells) == len(heading.cells) for k in (0, -1)):
        return None  # the empty corner of the amounts
    numbered = [row.cell(0) for row in rows if kind_of(row.cell(0)) == NUMBER]
    is_corner = not heading.cell(0) or is_corner_word(heading.cells[0])
    return 0 if is_corner or count_up(numbered) else None


def _lacks_its_corner(heading: Row) -> bool:
    first, last = heading.cells[0], heading.cells[-1]
    return bool(first) and (bool(amount_word(last)) or not is_corner_word(first))


def _require_rectangle(heading: Row | None, rows: list[Row], width: int, side: int | None) -> None:
    """Refuse rows of different lengths. Only a corner may be missing."""
    named = side is not None
    for k, row in enumerate(rows):
        is_demand = side is not None and row.cell(side).casefold() == "demand"
        is_at_a_corner = k in (0, len(rows) - 1) and len(row.cells) == width - 1
        if len(row.cells) > width or (len(row.cells) < width and not is_at_a_corner and not is_demand):
            name = f", row {quoted(row.cell(side))}" if side is not None else ""
            other = next(other for other in (heading, *rows) if other and len(other.cells) == width)
            raise ProblemError(
                f"line {row.line}{name}: {len(row.cells) - named} entries, but line {other.line} has "
                f"{width - named}. The entries are {quoted(' '.join(row.cells[named:]))}"
            )
