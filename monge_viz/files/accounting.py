"""Account for every number that stands outside the table that was read.

Such a number must be a size, an amount, a total or a shipment, or belong to a title or a note.
Any other number could change the problem, so the file is refused.
"""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import groupby

from ..model.errors import ProblemError, quoted
from ..model.inputs.headings import amount_word
from ..model.network import Network
from ..model.numbers import Number, exact
from ..model.transportation import Transportation
from .number_formats import NUMBER, TEXT, NumberFormat, kind_of
from .parts import Context
from .rows import Row

MOST_SHIPMENTS = 2_500  # cells in a table of shipments. The search for one takes quadratic time.
_SEVERAL_NUMBERS = re.compile(r"[-\d.]+(?:[\s,;|]+[-\d.]*\d)+[,;]?")  # a row with the wrong separator


def require_accounted_for(
    outside: Sequence[Row], problem: Transportation | Network, number_format: NumberFormat, context: Context
) -> None:
    """`outside` has the rest of the sheet, row by row, with the table's own cells emptied."""
    read = number_format.reader(exact)

    def number(text: str) -> Number | None:
        try:
            return read(text or "0")
        except ProblemError:
            return None

    names = (
        {*map(str, problem.nodes)}
        if isinstance(problem, Network)
        else {*problem.sources, *problem.destinations}
    )
    known = _sizes_and_amounts(problem, context.has_amounts)

    def unexplained() -> list[tuple[int, int]]:
        return [
            (i, k)
            for i, row in enumerate(outside)
            for k, text in enumerate(row.cells)
            if (row.kinds[k] == NUMBER or _SEVERAL_NUMBERS.fullmatch(text))
            and text not in names
            and number(text) not in known
        ]

    if isinstance(problem, Transportation) and unexplained():
        known |= _shipments_and_totals(outside, problem, number)
    strays = unexplained()
    if not context.has_amounts and isinstance(problem, Transportation):
        _require_no_amounts_in_notes(outside, strays, problem, context)
    for i, k in strays:
        if not _is_in_a_note(outside, i, k, names):
            raise _refusal(outside[i])


def _refusal(row: Row) -> ProblemError:
    return ProblemError(
        f"line {row.line}: {quoted(' '.join(filter(None, row.cells)))} is outside the table, and has a "
        "number that is no amount, size, total or shipment. Keep one problem to a file or sheet, with its "
        "amounts next to its costs"
    )


def _sizes_and_amounts(problem: Transportation | Network, has_amounts: bool) -> set[Number | None]:
    """With 0, for an empty table of shipments."""
    if isinstance(problem, Network):
        total = sum(amount for amount in problem.supply.values() if amount > 0)
        return {0, len(problem.nodes), len(problem.arcs), total, *problem.supply.values()}
    m, n, supply, demand = len(problem.supply), len(problem.demand), sum(problem.supply), sum(problem.demand)
    line_numbers = range(max(m, n)) if has_amounts else ()  # without amounts, 2 or 3 may be a lost amount
    totals = supply, demand, supply - demand, demand - supply
    return {0, m, n, *line_numbers, *totals, *problem.supply, *problem.demand}


def is_plan(rows: Sequence[Sequence[Number]], supply: Sequence[Number], demand: Sequence[Number]) -> bool:
    """Do these shipments keep within the amounts, and ship as much as possible?"""
    if sum(map(sum, rows)) != min(sum(supply), sum(demand)) or min(map(min, rows)) < 0:
        return False
    lines = [*zip(rows, supply), *zip(zip(*rows), demand)]
    return all(sum(line) <= amount for line, amount in lines)


def _shipments_and_totals(
    outside: Sequence[Row], problem: Transportation, number: Callable[[str], Number | None]
) -> set[Number | None]:
    """The numbers of each plan on the sheet: its shipments, their sums, what is left over, and its cost."""
    found: set[Number | None] = set()
    for rows in _blocks(outside, len(problem.supply), len(problem.demand), number):
        if is_plan(rows, problem.supply, problem.demand):
            bills = [[x * (c or 0) for x, c in zip(*pair)] for pair in zip(rows, problem.cost)]
            sums = [*map(sum, rows), *map(sum, zip(*rows))]
            found.update(*rows, *bills, sums, map(sum, bills), map(sum, zip(*bills)), [sum(map(sum, bills))])
            found.update(amount - sent for amount, sent in zip(problem.supply + problem.demand, sums))
    return found


def _blocks(
    outside: Sequence[Row], m: int, n: int, number: Callable[[str], Number | None]
) -> Iterator[list[list[Number]]]:
    """Each m × n block of numbers that starts a row or follows a word. An empty cell counts as 0."""
    for i in range(min(len(outside) - m + 1, MOST_SHIPMENTS) if m * n <= MOST_SHIPMENTS else 0):
        starts = {
            outside[i].first,
            *(match.end() for match in re.finditer(f"{TEXT}+", outside[i].kinds[:200])),
        }
        for k in starts | {start + 1 for start in starts}:
            rows = [[number(row.cell(k + j)) for j in range(n)] for row in outside[i : i + m]]
            if not any(None in row for row in rows):
                yield [[x or 0 for x in row] for row in rows]


def _is_in_a_note(outside: Sequence[Row], i: int, k: int, names: Collection[str]) -> bool:
    """A note gives its number a label, as in "Homework, 3". A line's name or "Supply" is no such label."""
    row = outside[i]
    if row.kinds[k] != NUMBER:
        return False
    left, right = len(row.kinds[:k].rstrip()) - 1, len(row.kinds) - len(row.kinds[k + 1 :].lstrip())
    above, below = (
        next((other.cell(k) for other in outside[max(0, i - 1) : i + 2] if other.line == line), "")
        for line in (row.line - 1, row.line + 1)
    )
    if left >= 0 and row.kinds[left] == TEXT:
        label = row.cells[left]
    elif kind_of(above) == TEXT and kind_of(below) != NUMBER and row.values <= 3:
        label = above
    else:
        label = row.cell(right) if left < 0 else ""
    return kind_of(label) == TEXT and label not in names and amount_word(label) not in ("supply", "demand")


def _require_no_amounts_in_notes(
    outside: Sequence[Row], strays: Sequence[tuple[int, int]], problem: Transportation, context: Context
) -> None:
    """The table had no amounts. They must not stand in a sentence, or in a list with a label on each."""
    for row in outside:
        text = " ".join(filter(None, row.cells))
        numbers = [digits for digits in re.findall(r"\d+(?:\.\d+)?", text) if digits not in ("0", "1")]
        if numbers and amount_word(text) in ("supply", "demand"):
            if len(numbers) > 1:
                raise ProblemError(
                    f"line {row.line}: {quoted(text)} is outside the table. Put the amounts next to the costs"
                )
            context.doubts.append(f"Line {row.line} says {quoted(text)}, but every amount was taken as 1.")
    rows = sorted({i for i, _ in strays})
    for _, group in groupby(enumerate(rows), key=lambda pair: outside[pair[1]].line - pair[0]):
        run = [i for _, i in group]  # rows with a stray number, one below the other
        if len(run) > 1 and len(run) in (len(problem.supply), len(problem.demand)):
            raise _refusal(outside[run[0]])
