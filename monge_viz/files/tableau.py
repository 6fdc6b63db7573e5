"""A table of costs, with or without names and amounts, as a transportation problem."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import TypeVar

from ..model.errors import ProblemError, quoted
from ..model.inputs import read_amount, read_cost, read_name
from ..model.network_inputs import at
from ..model.numbers import Number, exact
from ..model.transportation import Transportation
from .amounts import NAME_THEM, Corner, find_amounts
from .labels import Block, block_of
from .regions import Region
from .rows import Row
from .spelling import NUMBER, Spelling, kind_of
from .words import MAXIMIZE, RESERVED, amount_word, unguarded

T = TypeVar("T")


def read_tableau(region: Region, separator: str, maximize: bool, doubts: list[str]) -> Transportation:
    block = block_of(region, doubts)
    spelling = Spelling((text for row in block.cells for text in row), separator, doubts)
    number, amount = spelling.reader(exact), spelling.reader(read_amount)
    maximize = maximize or block.corner.casefold() in MAXIMIZE
    corner = find_amounts(block, number, doubts)
    rows = [i for i in range(len(block.cells)) if not corner or i != corner.row]
    columns = [j for j in range(len(block.cells[0])) if not corner or j != corner.column]

    def cells(i: int, along: Sequence[int], read: Callable[[str], T]) -> list[T]:
        try:
            return [read(block.cells[i][j]) for j in along]
        except ProblemError:  # again, slowly, to name the place
            return [at(block.place(i, j), read, block.cells[i][j]) for j in along]

    cost_of = spelling.reader(partial(read_cost, maximize=maximize))
    sources = _names(block.row_names, rows, block.lines.__getitem__)
    destinations = _names(block.column_names, columns, lambda j: block.heading_line)
    cost = [cells(i, columns, cost_of) for i in rows]
    if corner:
        supply = [cells(i, [corner.column], amount)[0] for i in rows]
        demand = cells(corner.row, columns, amount)
    else:
        supply, demand = _amounts_elsewhere(block, region, amount, doubts)
    problem = Transportation(
        cost, supply, demand, sources=sources, destinations=destinations, maximize=maximize
    )
    _require_nothing_outside(block, region.outside, problem, spelling)
    if corner and _has_sources_in_columns(block, corner):
        turned = [*zip(*cost)], demand, supply
        return Transportation(*turned, sources=destinations, destinations=sources, maximize=maximize)
    return problem


def _has_sources_in_columns(block: Block, corner: Corner) -> bool:
    beside = amount_word(block.column_names[corner.column]) if block.column_names else ""
    return beside == "demand" != (amount_word(block.row_names[corner.row]) if block.row_names else "")


def _names(texts: list[str] | None, kept: list[int], line_of: Callable[[int], int]) -> list[str] | None:
    if texts is None:
        return None
    names: dict[str, None] = {}
    for k in kept:
        if texts[k].casefold() in RESERVED:
            raise ProblemError(
                f"line {line_of(k)}: the amounts must come first or last, next to the costs; "
                f"remove {quoted(texts[k])}, or what follows it"
            )
        name = at(f"line {line_of(k)}", read_name, unguarded(texts[k]))
        if name in names:
            raise ProblemError(f"line {line_of(k)}: the name {quoted(name)} is used twice")
        names[name] = None
    return list(names)


def _amounts_elsewhere(
    block: Block, region: Region, amount: Callable[[str], Number], doubts: list[str]
) -> tuple[list[Number], list[Number]]:
    """A sheet made for a solver has them round its table of shipments. With none, each is 1."""
    if region.tear:
        raise ProblemError(
            f"{region.tear}, which may end the costs. Remove it. If amounts follow: {NAME_THEM}"
        )
    _require_no_list(block)
    if block.row_names and block.column_names:
        for k, row in enumerate(region.outside):
            words = [*map(amount_word, row.cells)]
            if "supply" in words and (left := _offset(block.column_names, row)) is not None:
                below = region.outside[k + 1 :]
                named = {r.cell(left - 1): r for r in reversed(below)}
                last = next((r for r in below if amount_word(r.cell(r.first)) == "demand"), None)
                if last and all(name in named for name in block.row_names):
                    supplies = [(named[name], words.index("supply")) for name in block.row_names]
                    demands = [(last, left + j) for j in range(len(block.column_names))]
                    supply, demand = (
                        [
                            at(f"line {r.line}, row {quoted(r.cell(r.first))}", amount, r.cell(j))
                            for r, j in side
                        ]
                        for side in (supplies, demands)
                    )
                    return supply, demand
    elif block.row_names or block.column_names:
        line = f"line {block.lines[0]}" if block.row_names else "the first column"
        doubts.append(
            f"The numbers in {line} were read as costs. If they are names, put a letter before each."
        )
    return [1] * len(block.cells), [1] * len(block.cells[0])


def _offset(names: list[str], row: Row) -> int | None:
    left = row.cells.index(names[0]) if names[0] in row.cells else 0
    return left if left and row.cells[left : left + len(names)] == names else None


def _require_no_list(block: Block) -> None:
    """Numbered ends in the first two columns make a list of routes look like a matrix."""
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


def _require_nothing_outside(
    block: Block, outside: list[Row], problem: Transportation, spelling: Spelling
) -> None:
    """A note may hold a number. An empty table of shipments may hold zeros, and repeat the amounts."""
    known = {0, sum(problem.supply), sum(problem.demand), *problem.supply, *problem.demand}
    names, read = {*(block.row_names or ()), *(block.column_names or ())}, spelling.reader(exact)
    has_amounts = {*problem.supply, *problem.demand} != {1}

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
                "with its amounts next to its costs"
            )
        is_next = row.line == block.lines[-1] + 1 and not row.values and not has_amounts
        if is_next and block.row_names and len(label.split()) < 3 and not label.endswith((":", ".")):
            raise ProblemError(
                f"line {row.line}, row {quoted(label)} has no costs. Put an empty line above a note"
            )
