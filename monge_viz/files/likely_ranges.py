"""Suggest the ranges of the costs and the amounts in a file that was refused. The user decides."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import product

from ..model.errors import ProblemError
from ..model.inputs.headings import amount_word
from ..model.numbers import Number, exact
from .accounting import is_plan
from .number_formats import FORBIDDEN, NUMBER, TEXT, kind_of
from .ranges import Address, Range, Ranges
from .rows import Sheet

Values = dict[Address, str]  # the cells that hold a number or a forbidden route
MOST_TRIES = 8  # headings, or blocks of numbers, to try. A suggestion is not worth a long search.


def offer(ranges: Ranges | None) -> str:
    """The last sentence of a refusal."""
    example = ranges or Ranges(Range(3, 2, 5, 5), Range(3, 6, 5, 6), Range(6, 2, 6, 5))
    arguments = ", ".join(f"{name}=" for name, cells in example._asdict().items() if cells)
    return (
        f"You can also point at the cells, {'probably' if ranges else 'for example'} "
        f"with {example.as_options()} (in Python: {arguments})"
    )


def likely_ranges(sheet: Sheet) -> Ranges | None:
    cells = {(r, c): text for r, row in sheet.grid().items() for c, text in enumerate(row, 1) if text}
    values = {
        address: text
        for address, text in cells.items()
        if kind_of(text) in (NUMBER, FORBIDDEN)
        or re.match(r"=[\w($]|#[A-Z/]+", text)  # a formula, or its error
    }
    headings = [(address, amount_word(text)) for address, text in cells.items() if kind_of(text) == TEXT]
    supplies, demands = (
        [line for address, word in headings if word == side for line in _lines_after(address, values)]
        for side in ("supply", "demand")
    )
    for supply, demand in product(supplies[:MOST_TRIES], demands[:MOST_TRIES]):
        if ranges := _costs_between(supply, demand, values):
            return ranges
    return None if supplies and demands else _without_headings(values)


def _run(start: Address, step: Address, values: Values) -> Range:
    """The cells from `start` on, for as long as they hold values. `step` is (1, 0) or (0, 1)."""
    row, column = start
    while (row + step[0], column + step[1]) in values:
        row, column = row + step[0], column + step[1]
    return Range(*start, row, column)


def _lines_after(heading: Address, values: Values) -> list[Range]:
    """The numbers below a heading and those to its right, the longer line first. Names may stand between."""
    row, column = heading
    below = [(row + 1, column), (row + 2, column), (row + 1, column + 1)]
    right = [(row, column + 1), (row, column + 2), (row + 1, column)]
    lines = [
        _run(start, step, values)
        for starts, step in ((below, (1, 0)), (right, (0, 1)))
        for start in [start for start in starts if start in values][:1]
    ]
    return sorted((line for line in lines if line.size > 1), key=lambda line: -line.size)


def _blocks(values: Values) -> Iterator[Range]:
    """For each cell with no value above it or on its left, the rows below that are as wide as its own."""
    for row, column in values:
        if (row, column - 1) not in values and (row, column + 1) in values:
            block = _run((row, column), (0, 1), values)
            if (row - 1, column) in values and _run((row - 1, column), (0, 1), values).right == block.right:
                continue
            while _run((block.bottom + 1, column), (0, 1), values).right >= block.right and (
                (block.bottom + 1, column) in values
            ):
                block = block._replace(bottom=block.bottom + 1)
            yield block


def _costs_between(supply: Range, demand: Range, values: Values) -> Ranges | None:
    """A full block with a row for each supply and a column for each demand, which is no plan."""
    if supply.overlaps(demand):  # the corner holds a total
        if supply.shape[1] > 1 or demand.shape[0] > 1:
            return None
        supply, demand = supply._replace(bottom=demand.top - 1), demand._replace(right=supply.left - 1)
    if min(supply.shape + demand.shape) < 1:
        return None
    m, n = supply.size, demand.size
    corners = [(block.top, block.left) for block in _blocks(values)]
    # The block in line with the amounts goes first, unless a column of sums shows that it has shipments.
    gap = supply.left - demand.right - 1
    has_sums = gap > 1 or (gap == 1 and (supply.top, demand.right + 1) in values)
    corners.insert(len(corners) if has_sums else 0, (supply.top, demand.left))
    for top, left in corners[: 4 * MOST_TRIES]:
        cost = Range(top, left, top + m - 1, left + n - 1)
        is_full = all(cell in values for cell in cost.cells())
        beyond = Range(top, left + n, top, left + n)
        is_cut_short = (top, left + n) in values and not beyond.overlaps(supply)
        if is_full and not is_cut_short and not cost.overlaps(supply) and not cost.overlaps(demand):
            ranges = Ranges(cost, supply, demand)
            if not _holds_shipments(ranges, values):
                return ranges
    return None


def _holds_shipments(ranges: Ranges, values: Values) -> bool:
    def numbers(cells: Range | None) -> list[Number]:
        return [exact(values[cell]) for cell in cells.cells()] if cells else []

    with suppress(ProblemError):
        rows = [[exact(values[cell]) for cell in row] for row in ranges.cost.rows()]
        return not any(map(any, rows)) or is_plan(rows, numbers(ranges.supply), numbers(ranges.demand))
    return False


def _without_headings(values: Values) -> Ranges | None:
    """The largest block, with two other lines of the right lengths, or else with its last row and column."""
    block = max((b for b in _blocks(values) if min(b.shape) > 1), key=lambda b: b.size, default=None)
    if block is None:
        return None
    rest = {
        address: text for address, text in values.items() if not block.overlaps(Range(*address, *address))
    }
    lines = [
        _run((row, column), step, rest)
        for row, column in rest
        for step in ((1, 0), (0, 1))
        if (row - step[0], column - step[1]) not in rest
    ]
    m, n = block.shape
    supplies, demands = ([line for line in lines if line.size == size][:MOST_TRIES] for size in (m, n))
    for supply, demand in product(supplies, demands):
        if not supply.overlaps(demand):
            return Ranges(block, supply, demand)
    below = Range(block.bottom + 1, block.left, block.bottom + 1, block.right - 1)
    if below not in lines and min(m, n) < 3:
        return Ranges(block)
    cost = block._replace(bottom=block.bottom - (below not in lines), right=block.right - 1)
    supply = cost._replace(left=block.right, right=block.right)
    return Ranges(cost, supply, cost._replace(top=cost.bottom + 1, bottom=cost.bottom + 1))
