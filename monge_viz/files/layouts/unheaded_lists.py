"""Lists with one route a row, whose headings are missing or are not known."""

from itertools import pairwise

from ...model.errors import ProblemError, quoted
from ...model.inputs.headings import amount_word, role_of
from ..columns import HEADINGS, Columns, Listing
from ..number_formats import TEXT
from ..rows import Row
from .labels import NumberBlock
from .regions import Region


def unheaded_list(region: Region) -> Listing | None:
    """Recognize a list by its two columns of names. A supply is the same in all rows of its source."""
    rows, heading = region.rows, region.heading or Row(region.rows[0].line, [], "")
    if 2 * sum(row.kinds.startswith(TEXT * 2) for row in rows) <= len(rows):
        return None
    if amount_word(rows[-1].cell(0)) == "demand" and rows[-1].kinds[1:2] != TEXT:
        return None  # a tableau whose first costs are filled in badly
    tails, heads = ({row.cell(end) for row in rows} for end in (0, 1))
    if len(tails) == len(rows) > 1 and len(heads) == 1:
        return None  # a column of costs, all filled in badly
    width, at = max(len(row.cells) for row in rows), {"tail": 0, "head": 1}
    if width == 5:
        for k in 2, 3, 4:
            by_tail, by_head = (
                len({(row.cell(end), row.cell(k)) for row in rows}) == len(names)
                for end, names in enumerate((tails, heads))
            )
            guess = "cost" if by_tail == by_head else "supply" if by_tail else "demand"
            at[role_of(heading.cell(k)) or guess] = k
    elif width == 3 and role_of(heading.cell(2)) in ("", "cost"):
        at["cost"] = 2
    stray = next((row for row in region.outside if row.values), None)
    if (
        len(at) != width
        or not tails.isdisjoint(heads)
        or stray
        or not at.keys() <= {"tail", "head", "cost", "profit", "supply", "demand"}
    ):
        raise ProblemError(
            f"line {heading.line}: this looks like a list, but its columns are not clear. {HEADINGS}"
        )
    return Listing(Columns(heading, at, rows), None, region.outside)


def require_no_list(block: NumberBlock) -> None:
    """Refuse a matrix that may be a list of routes, with numbered ends in its first two columns."""
    titles = [name for name in (block.corner, *(block.column_names or ())) if name]
    known = {name for name in titles if role_of(name) in ("tail", "head", "lower", "upper", "cost")}
    if (
        len(long := {name for name in known if len(name) > 1}) > 1
        and {*map(role_of, long)} & {"upper", "cost"}
    ) or {"l", "u", "c"} <= known:
        unknown = ", ".join(quoted(name) for name in titles if name not in known or len(name) == 1)
        raise ProblemError(
            f"line {block.heading_line}: this looks like a list, but {unknown} will not do. {HEADINGS}"
        )
    if block.row_names or not 3 <= len(block.cells[0]) <= min(6, len(block.cells) - 1):
        return
    if not all(
        text.isascii() and text.isdigit() and len(text) < 9 for row in block.cells for text in row[:2]
    ):
        return
    # A list numbers its nodes from 0 or 1 without a gap, repeats no pair, and is nearly sorted by its ends.
    ends = [(int(row[0]), int(row[1])) for row in block.cells]
    used, falls = {end for pair in ends for end in pair}, sum(a > b for a, b in pairwise(ends))
    if (
        min(used) <= 1
        and max(used) - min(used) < len(used)
        and falls <= len(ends) // 5
        and len({*ends}) == len(ends)
    ):
        raise ProblemError(
            f"line {block.lines[0]}: this may be a matrix of costs, or a list with one route a row. "
            "Name a matrix's rows and columns, or head a list source, destination, cost"
        )
