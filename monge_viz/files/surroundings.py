"""What stands round a table of costs. It may hold the amounts, but no other numbers that could matter."""

import re
from collections.abc import Callable
from itertools import pairwise

from ..model.errors import ProblemError, quoted
from ..model.headings import amount_word, role_of
from ..model.network_inputs import at
from ..model.numbers import Number, exact
from ..model.transportation import Transportation, is_assignment
from .amounts import NAME_THEM
from .columns import HEADINGS
from .labels import Block, count_up
from .regions import Region
from .rows import Row
from .spelling import NUMBER, Spelling, kind_of


def amounts_elsewhere(
    block: Block, region: Region, amount: Callable[[str], Number], doubts: list[str]
) -> tuple[list[Number], list[Number]]:
    """A sheet made for a solver has them round its table of shipments. With none, each is 1."""
    if region.tear:
        raise ProblemError(
            f"{region.tear}, which may end the costs. Remove it. If amounts follow: {NAME_THEM}"
        )
    _require_no_list(block)
    if block.row_names and block.column_names:
        if amounts := _round_the_shipments(block.row_names, block.column_names, region.outside, amount):
            return amounts
    elif block.row_names or block.column_names:
        line = f"line {block.lines[0]}" if block.row_names else "the first column"
        doubts.append(
            f"The numbers in {line} were read as costs. If they are names, put a letter before each."
        )
    elif (m := len(block.cells)) != (n := len(block.cells[0])) and min(m, n) > 2:
        edge = block.cells[0] if m > n else [row[0] for row in block.cells]
        if edge[0] in ("0", "1") and count_up(edge):
            doubts.append(
                f"{', '.join(edge[:3])} and so on were read as costs. If they are names, remove them."
            )
    for row in region.outside:
        text = " ".join(filter(None, row.cells))
        if amount_word(text) in ("supply", "demand") and len({*re.findall(r"\d+", text)} - {"0", "1"}) > 1:
            raise ProblemError(
                f"line {row.line}: {quoted(text)} is outside the table. Put the amounts next to the costs"
            )
    return [1] * len(block.cells), [1] * len(block.cells[0])


def _round_the_shipments(
    sources: list[str], destinations: list[str], rows: list[Row], amount: Callable[[str], Number]
) -> tuple[list[Number], list[Number]] | None:
    headings = (
        k
        for k, row in enumerate(rows)
        if "supply" in map(amount_word, row.cells) and _offset(destinations, row)
    )
    if (top := next(headings, None)) is None:
        return None
    left, column = _offset(destinations, rows[top]) or 0, [*map(amount_word, rows[top].cells)].index("supply")
    named = {row.cell(left - 1): row for row in reversed(rows[top + 1 :])}
    last = next((row for row in rows[top + 1 :] if amount_word(row.cell(row.first)) == "demand"), None)
    if not last or not named.keys() >= set(sources):
        return None

    def read(row: Row, k: int) -> Number:
        return at(f"line {row.line}, row {quoted(row.cell(row.first))}", amount, row.cell(k))

    return [read(named[name], column) for name in sources], [
        read(last, left + j) for j in range(len(destinations))
    ]


def _offset(names: list[str], row: Row) -> int | None:
    left = row.cells.index(names[0]) if names[0] in row.cells else 0
    return left if left and row.cells[left : left + len(names)] == names else None


def _require_no_list(block: Block) -> None:
    """Numbered ends in the first two columns make a list of routes look like a matrix."""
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


def require_nothing_outside(
    block: Block, outside: list[Row], problem: Transportation, spelling: Spelling
) -> None:
    """A note may hold a number. An empty table of shipments may hold zeros, and repeat the amounts."""
    known = {0, sum(problem.supply), sum(problem.demand), *problem.supply, *problem.demand}
    names, read = {*(block.row_names or ()), *(block.column_names or ())}, spelling.reader(exact)
    has_amounts = not is_assignment(problem)

    if has_amounts:  # its lines may be numbered
        known |= set(range(max(len(problem.supply), len(problem.demand)) + 1))

    def is_known(text: str) -> bool:
        try:
            return text in names or read(text) in known
        except ProblemError:
            return False

    for row in outside:
        label = row.cells[row.first]
        strays = [text for text in row.cells if kind_of(text) == NUMBER and not is_known(text)]
        matters = label in names or amount_word(label) in ("supply", "demand") or kind_of(label) == NUMBER
        if len(strays) > 1 or (strays and matters and not has_amounts and row.line > block.lines[0]):
            raise ProblemError(
                f"line {row.line}: {quoted(' '.join(filter(None, row.cells)))} is outside the table in lines "
                f"{block.heading_line} to {block.lines[-1]}. Keep one problem to a file or sheet, "
                "with its amounts next to its costs, and clear any shipments"
            )
        is_next = row.line == block.lines[-1] + 1 and not row.values and not has_amounts
        if is_next and block.row_names and len(label.split()) < 3 and not label.endswith((":", ".")):
            raise ProblemError(
                f"line {row.line}, row {quoted(label)} has no costs. Put an empty line above a note"
            )
