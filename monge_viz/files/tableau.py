"""A table of costs, with or without names and amounts, as a transportation problem."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from ..model.errors import ProblemError, quoted
from ..model.headings import RESERVED, amount_word
from ..model.inputs import read_amount, read_cost, read_name
from ..model.network_inputs import at
from ..model.numbers import exact
from ..model.transportation import Transportation
from .amounts import Corner, find_amounts
from .labels import Block, block_of
from .regions import Region
from .spelling import Convention, Spelling
from .surroundings import amounts_elsewhere, require_nothing_outside
from .words import MAXIMIZE, unguarded

T = TypeVar("T")


def read_tableau(region: Region, convention: Convention, maximize: bool, doubts: list[str]) -> Transportation:
    block = block_of(region, doubts)
    spelling = Spelling((text for row in block.cells for text in row), convention, doubts)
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
    sources = _names("row", block.row_names, rows, block.lines.__getitem__)
    destinations = _names("column", block.column_names, columns, lambda j: block.heading_line)
    cost = [cells(i, columns, cost_of) for i in rows]
    if corner:
        supply = [cells(i, [corner.column], amount)[0] for i in rows]
        demand = cells(corner.row, columns, amount)
    else:
        supply, demand = amounts_elsewhere(block, region, amount, doubts)
    problem = Transportation(
        cost, supply, demand, sources=sources, destinations=destinations, maximize=maximize
    )
    require_nothing_outside(block, region.outside, problem, spelling)
    heard = (
        cell for row in region.outside for cell in row.cells if re.search(r"(?i)profit|maximi[sz]", cell)
    )
    if not maximize and (word := next(heard, block.corner * ("profit" in block.corner.casefold()))):
        doubts.append(
            f"It says {quoted(word)}, but was read as costs. For profits, put maximize in the corner."
        )
    if corner and _has_sources_in_columns(block, corner):
        turned = [*zip(*cost)], demand, supply
        return Transportation(*turned, sources=destinations, destinations=sources, maximize=maximize)
    return problem


def _has_sources_in_columns(block: Block, corner: Corner) -> bool:
    beside = amount_word(block.column_names[corner.column]) if block.column_names else ""
    return beside == "demand" != (amount_word(block.row_names[corner.row]) if block.row_names else "")


def _names(
    side: str, texts: list[str] | None, kept: list[int], line_of: Callable[[int], int]
) -> list[str] | None:
    if texts is None:
        return None
    names: dict[str, None] = {}
    for k in kept:
        if texts[k].casefold() in RESERVED:
            raise ProblemError(
                f"line {line_of(k)}: the amounts must come first or last, next to the costs; "
                f"remove {quoted(texts[k])}, or what follows it"
            )
        if not texts[k]:
            raise ProblemError(
                f"line {line_of(k)}: {side} {k + 1} of the numbers has no name. Name all or none"
            )
        name = at(f"line {line_of(k)}", read_name, unguarded(texts[k]))
        if name in names:
            raise ProblemError(f"line {line_of(k)}: the name {quoted(name)} is used twice")
        names[name] = None
    return list(names)
