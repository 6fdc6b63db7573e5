"""Which row and column of a table hold the amounts, if any do.

The cell where the two cross gives them away: it is empty, or holds the total.
"""

from collections.abc import Callable
from typing import NamedTuple

from ..model.errors import ProblemError, quoted
from ..model.headings import RESERVED, amount_word
from ..model.numbers import Number, written
from .labels import Block
from .spelling import NUMBER, kind_of
from .words import are_alike

Read = Callable[[str], Number]
NAME_THEM = "Head the supplies Supply, and begin the row of demands with Demand"
AS_COSTS = "add a column Supply and a row Demand, of 1s"


class Corner(NamedTuple):
    row: int  # of the demands
    column: int  # of the supplies


def find_amounts(block: Block, read: Read, doubts: list[str]) -> Corner | None:
    m, n = len(block.cells), len(block.cells[0])
    row, column = _named_end(block.row_names), _named_end(block.column_names)
    if m < 2 or n < 2:
        corners = []
    elif row is not None and column is not None:
        return _checked(block, Corner(row, column), read)
    else:
        corners = [Corner(i, j) for i, j in ((m - 1, n - 1), (0, 0), (m - 1, 0), (0, n - 1))]
    is_named = (row, column) != (None, None)
    for corner in corners:
        fits_the_words = row in (None, corner.row) and column in (None, corner.column)
        if fits_the_words and _shows_amounts(block, corner, is_named, read, doubts):
            return _checked(block, corner, read)
    if column is not None and block.column_names:
        raise ProblemError(
            f"line {block.heading_line} has the amounts {quoted(block.column_names[column])}, but "
            f"{block.row_place(m - 1)} is no row of demands. Add one that begins with Demand"
        )
    if row is not None:
        raise ProblemError(f"{block.row_place(row)} holds amounts, but no column does. Add one headed Supply")
    return None


def _named_end(names: list[str] | None) -> int | None:
    """In "Demand 1, Demand 2, Demand 3" the word tells nothing."""
    if not names:
        return None
    ends = [k for k in (len(names) - 1, 0) if amount_word(names[k])]
    plain = [k for k in ends if names[k].casefold() in RESERVED]
    return next(iter(plain or ([] if are_alike(names) else ends)), None)


def _totals(block: Block, corner: Corner, read: Read) -> tuple[Number, Number] | None:
    supplies = [row[corner.column] for i, row in enumerate(block.cells) if i != corner.row]
    demands = [text for j, text in enumerate(block.cells[corner.row]) if j != corner.column]
    if any(kind_of(text) != NUMBER for text in (*supplies, *demands)):
        return None
    try:
        return sum(map(read, supplies)), sum(map(read, demands))
    except ProblemError:  # it is raised again later, with its place
        return None


def _shows_amounts(block: Block, corner: Corner, is_named: bool, read: Read, doubts: list[str]) -> bool:
    text, totals = block.cells[corner.row][corner.column], _totals(block, corner, read)
    is_balanced = totals is not None and totals[0] == totals[1]
    if any(names and are_alike(names) for names in (block.row_names, block.column_names)):
        return False
    is_usual = (corner.row == 0) == (corner.column == 0)  # both last, or both first
    if not text:
        could_be_cost = not is_balanced or bool(block.column_names and block.column_names[corner.column])
        if is_usual and not is_named and could_be_cost:
            doubts.append(
                f"The empty cell at {block.place(*corner)} was taken as the corner between the supplies "
                "and the demands. If it is a missing cost, fill it in."
            )
        return is_usual or is_named or is_balanced
    if text in ("0", "-", "–", "—") and is_usual and totals and is_balanced and (is_named or totals[0] >= 20):
        is_mirrored = block.cells[corner.row] == [
            row[corner.column] for row in block.cells
        ]  # as distances are
        if not is_named and not is_mirrored:
            raise ProblemError(
                f"{block.place(*corner)}: the row and the column of this {text} both add up to "
                f"{written(totals[0])}, so they may be amounts. If so, empty the cell. If not, {AS_COSTS}"
            )
        return is_named
    if kind_of(text) != NUMBER:  # such as "supply\demand", above numbers without names
        return corner == (0, 0) and is_balanced and not block.row_names and "\\" in text.replace("/", "\\")
    if totals is None or not is_usual or _number(text, read) not in totals:
        return False
    return is_named or _is_no_accident(block, corner, _number(text, read) or 0, is_balanced, read)


def _number(text: str, read: Read) -> Number | None:
    try:
        return read(text)
    except ProblemError:
        return None


def _is_no_accident(block: Block, corner: Corner, total: Number, is_balanced: bool, read: Read) -> bool:
    """In a small matrix of small costs, a corner may be the sum of its row by chance."""
    body = [
        text
        for i, row in enumerate(block.cells)
        for j, text in enumerate(row)
        if i != corner.row and j != corner.column
    ]
    dearest = max(_number(text, read) or 0 for text in set(body))
    if len(body) < 2 or total <= 1:
        return False
    if is_balanced and (total >= 20 or (len(body) > 4 and total > dearest)):
        return True
    if is_balanced or (len(body) >= 4 and 2 * total > 3 * dearest):
        raise ProblemError(
            f"{block.place(*corner)}: {written(total)} is the sum of the others in its row or column, so "
            f"those may be amounts. {NAME_THEM}; or, if all are costs, {AS_COSTS}"
        )
    return False


def _checked(block: Block, corner: Corner, read: Read) -> Corner:
    text, totals = block.cells[corner.row][corner.column], _totals(block, corner, read)
    # The corner may hold both totals, as in 125/120.
    stated = [_number(part.strip(), read) for part in text.split("/") if kind_of(part.strip()) == NUMBER]
    if totals and not set(stated) <= set(totals) and _number(text, read) not in totals:
        raise ProblemError(
            f"{block.row_place(corner.row)}: the corner holds {text}, but supply totals "
            f"{written(totals[0])} and demand {written(totals[1])}. Correct it, or leave it empty"
        )
    _require_no_sums(block, corner, read)
    return corner


def _require_no_sums(block: Block, corner: Corner, read: Read) -> None:
    """Some books head the amounts Total. A spreadsheet's Total adds up the costs."""
    for side, (names, own, other) in enumerate(
        ((block.column_names, *corner[::-1]), (block.row_names, *corner))
    ):
        if names and amount_word(names[own]) == "total":
            lines = (line for k, line in enumerate(zip(*block.cells) if side else block.cells) if k != other)
            numbers = ([_number(text, read) or 0 for text in line] for line in lines)
            if all(sum(line) == 2 * line[own] for line in numbers):
                raise ProblemError(
                    f"line {block.lines[own] if side else block.heading_line}: "
                    f"{quoted(names[own])} adds up each "
                    f"{'column' if side else 'row'}. Remove it, or call it {'Demand' if side else 'Supply'}"
                )
