"""Which row and column of a table hold the amounts, if any do.

The cell where the two cross gives them away: it is empty, or holds the total.
"""

from collections.abc import Callable
from typing import NamedTuple

from ...model.errors import ProblemError, quoted
from ...model.inputs.headings import RESERVED, amount_word
from ...model.numbers import Number, to_text
from ..number_formats import NUMBER, kind_of
from ..parts import NO_AMOUNTS
from ..words import are_alike
from .labels import NumberBlock

Read = Callable[[str], Number]
NAME_THEM = "Head the supplies Supply, and begin the row of demands with Demand"
AS_COSTS = "If they are costs, add a column Supply and a row Demand, of 1s"
FILLERS = "0", "-", "–", "—"  # what people type into the corner, other than the total
# Among small costs, a row and a column often have the same sum by chance. From this total on, that is rare.
TELLING_TOTAL = 20


class Corner(NamedTuple):
    row: int  # of the demands
    column: int  # of the supplies


def find_amounts(block: NumberBlock, read: Read, doubts: list[str]) -> Corner | None:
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
    """The first or last line, if it is headed as amounts. In "Demand 1, Demand 2" the word tells nothing."""
    if not names:
        return None
    ends = [k for k in (len(names) - 1, 0) if amount_word(names[k])]
    plain = [k for k in ends if names[k].casefold() in RESERVED]
    return next(iter(plain or ([] if are_alike(names) else ends)), None)


def _totals(block: NumberBlock, corner: Corner, read: Read) -> tuple[Number, Number] | None:
    supplies = [row[corner.column] for i, row in enumerate(block.cells) if i != corner.row]
    demands = [text for j, text in enumerate(block.cells[corner.row]) if j != corner.column]
    if any(kind_of(text) != NUMBER for text in (*supplies, *demands)):
        return None
    try:
        return sum(map(read, supplies)), sum(map(read, demands))
    except ProblemError:  # it is raised again later, with its place
        return None


def _shows_amounts(block: NumberBlock, corner: Corner, is_named: bool, read: Read, doubts: list[str]) -> bool:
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
    if text in FILLERS and is_usual and totals and is_balanced:
        is_alone = sum(row.count(text) for row in block.cells) == 1  # then the mark is hardly a cost
        is_telling = totals[0] >= TELLING_TOTAL or (is_alone and _are_large(block, corner, totals, read))
        if not is_named and is_telling and not _may_be_distances(block, corner):
            raise ProblemError(
                f"{block.place(*corner)}: the row and the column of this {text} both add up to "
                f"{to_text(totals[0])}, so they may be amounts. If so, empty the cell. {AS_COSTS}"
            )
        return is_named
    if kind_of(text) != NUMBER:  # such as "supply\demand", above numbers without names
        return corner == (0, 0) and is_balanced and not block.row_names and "\\" in text.replace("/", "\\")
    if totals is None or not is_usual or _number(text, read) not in totals:
        return False
    costs = _costs(block, corner, read)
    if is_named or len(costs) < 2:
        return is_named
    if is_balanced:
        is_larger_than_3_by_3 = len(costs) > 4
        return totals[0] >= TELLING_TOTAL or (is_larger_than_3_by_3 and totals[0] > max(1, *costs))
    if block.cells[0][0] and min(totals) >= TELLING_TOTAL and _are_large(block, corner, totals, read):
        raise ProblemError(
            f"{block.place(*corner)}: {text} is the sum of the others in its row or column, so those may be "
            f"amounts. If so: {NAME_THEM}. {AS_COSTS}"
        )
    return False


def _are_large(block: NumberBlock, corner: Corner, totals: tuple[Number, Number], read: Read) -> bool:
    """Would the average supply and the average demand both exceed every cost?"""
    costs = _costs(block, corner, read)
    counts = len(block.cells) - 1, len(block.cells[0]) - 1
    return len(costs) > 1 and all(total > count * max(costs) for total, count in zip(totals, counts))


def _may_be_distances(block: NumberBlock, corner: Corner) -> bool:
    """In a table of distances, a row equals its column, or at least the whole diagonal is 0 or a dash."""
    column = [row[corner.column] for row in block.cells]
    diagonal = {"".join(row[k : k + 1]) for k, row in enumerate(block.cells)}
    return block.cells[corner.row] == column or (len(diagonal) == 1 and diagonal <= {*FILLERS})


def doubt_about_amounts(block: NumberBlock, read: Read) -> str:
    """For a table that was read without amounts: a warning if a row and a column could be amounts, or ""."""
    m, n = len(block.cells), len(block.cells[0])
    if (m - 1) * (n - 1) < 2 or any(
        are_alike(names or []) for names in (block.row_names, block.column_names)
    ):
        return ""
    for end, corner in ("last", Corner(m - 1, n - 1)), ("first", Corner(0, 0)):
        text, totals = block.cells[corner.row][corner.column], _totals(block, corner, read)
        if totals is None or min(totals) <= 1 or (text in FILLERS and _may_be_distances(block, corner)):
            continue
        is_total, is_balanced = _number(text, read) in (*totals, sum(totals)), totals[0] == totals[1]
        signs = [
            is_total or text in FILLERS,
            is_balanced,
            _are_large(block, corner, totals, read) and min(totals) >= TELLING_TOTAL,
            is_total and max(totals) >= TELLING_TOTAL,
        ]
        # Amounts usually stand last, so there the corner alone is enough. Elsewhere it takes two signs.
        if sum(signs) > 1 or (signs[0] and end == "last" and min(m, n) > 2):
            sums = f"both add up to {to_text(totals[0])}"
            if not is_balanced:
                sums = f"add up to {to_text(totals[1])} and {to_text(totals[0])}"
            return (
                f"The table was read with {NO_AMOUNTS}. But its {end} row and column may be the amounts: "
                f"without the corner they {sums}. If so: {NAME_THEM}."
            )
    return ""


def _number(text: str, read: Read) -> Number | None:
    try:
        return read(text)
    except ProblemError:
        return None


def _costs(block: NumberBlock, corner: Corner, read: Read) -> list[Number]:
    """The cells outside the corner's row and column. A forbidden route counts as 0."""
    rows = (row for i, row in enumerate(block.cells) if i != corner.row)
    return [_number(text, read) or 0 for row in rows for j, text in enumerate(row) if j != corner.column]


def _checked(block: NumberBlock, corner: Corner, read: Read) -> Corner:
    text, totals = block.cells[corner.row][corner.column], _totals(block, corner, read)
    # The corner may hold both totals, as in 125/120.
    stated = [_number(part.strip(), read) for part in text.split("/") if kind_of(part.strip()) == NUMBER]
    if totals and not set(stated) <= set(totals) and _number(text, read) not in totals:
        raise ProblemError(
            f"{block.row_place(corner.row)}: the corner holds {text}, but supply totals "
            f"{to_text(totals[0])} and demand {to_text(totals[1])}. Correct it, or leave it empty"
        )
    _require_no_sums(block, corner, read)
    return corner


def _require_no_sums(block: NumberBlock, corner: Corner, read: Read) -> None:
    """Refuse a line headed Total that adds up the costs. In some books, Total heads the amounts."""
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
