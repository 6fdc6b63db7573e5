"""A table of costs, with or without names and amounts, as a transportation problem."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from ...model.errors import ProblemError, quoted
from ...model.inputs.headings import RESERVED, amount_word
from ...model.inputs.networks import at
from ...model.inputs.tables import read_amount, read_cost, read_name
from ...model.network import Network
from ...model.numbers import exact
from ...model.transportation import Transportation
from ..accounting import require_accounted_for
from ..lists import read_list
from ..number_formats import NUMBER, Convention, NumberFormat, kind_of
from ..parts import Context, FinalRefusal
from ..rows import Sheet
from ..words import MAXIMIZE, count_up, unguarded
from .amounts import NAME_THEM, Corner, doubt_about_amounts, find_amounts
from .labels import NumberBlock, block_of
from .regions import Region, find_region
from .solver_sheet import amounts_round_shipments
from .unheaded_lists import require_no_list, unheaded_list

T = TypeVar("T")


def read_by_shape(sheet: Sheet, context: Context) -> Transportation | Network:
    region = find_region(sheet.rows)
    if listing := unheaded_list(region):
        return read_list(listing, sheet.convention, context)
    return _read_tableau(region, sheet.convention, context)


def _read_tableau(region: Region, convention: Convention, context: Context) -> Transportation:
    doubts = context.doubts
    block = block_of(region, doubts)
    number_format = NumberFormat((text for row in block.cells for text in row), convention, doubts)
    number, amount = number_format.reader(exact), number_format.reader(read_amount)
    maximize = context.maximize or block.corner.casefold() in MAXIMIZE
    corner = find_amounts(block, number, doubts)
    rows = [i for i in range(len(block.cells)) if not corner or i != corner.row]
    columns = [j for j in range(len(block.cells[0])) if not corner or j != corner.column]

    def cells(i: int, along: Sequence[int], read: Callable[[str], T]) -> list[T]:
        try:
            return [read(block.cells[i][j]) for j in along]
        except ProblemError:  # again, slowly, to name the place
            try:
                return [at(block.place(i, j), read, block.cells[i][j]) for j in along]
            except ProblemError as error:  # where the amounts were found, only the cell is at fault
                raise FinalRefusal(error) if corner else error from None

    cost_of = number_format.reader(partial(read_cost, maximize=maximize))
    sources = _names("row", block.row_names, rows, block.lines.__getitem__)
    destinations = _names("column", block.column_names, columns, lambda j: block.heading_line)
    cost = [cells(i, columns, cost_of) for i in rows]
    if corner:
        supply = [cells(i, [corner.column], amount)[0] for i in rows]
        demand = cells(corner.row, columns, amount)
    else:
        if region.tear:
            raise ProblemError(
                f"{region.tear}, which may end the costs. Remove it. If amounts follow: {NAME_THEM}"
            )
        require_no_list(block)
        found = (
            sources
            and destinations
            and amounts_round_shipments(sources, destinations, region.outside, amount)
        )
        supply, demand = found or ([1] * len(rows), [1] * len(columns))
        if not found:
            context.has_amounts = False
            _require_no_empty_row(block, region)
            doubts += filter(None, [_doubt_about_names(block), doubt_about_amounts(block, number)])
    problem = Transportation(
        cost, supply, demand, sources=sources, destinations=destinations, maximize=maximize
    )
    require_accounted_for(region.outside, problem, number_format, context)
    if corner and _has_sources_in_columns(block, corner):
        turned = [*zip(*cost)], demand, supply
        return Transportation(*turned, sources=destinations, destinations=sources, maximize=maximize)
    return problem


def _doubt_about_names(block: NumberBlock) -> str:
    """For a table without amounts: a warning if names and numbers may have been mistaken, or ""."""
    if bool(block.row_names) != bool(block.column_names):
        line = f"line {block.lines[0]}" if block.row_names else "the first column"
        return f"The numbers in {line} were read as costs. If they are names, put a letter before each."
    names = block.column_names or []
    if names and all(kind_of(name) == NUMBER for name in names) and not (names[0] == "1" and count_up(names)):
        return (
            f"The numbers in line {block.heading_line} were read as names. If they are demands: {NAME_THEM}."
        )
    m, n = len(block.cells), len(block.cells[0])
    edge = block.cells[0] if m > n else [row[0] for row in block.cells]
    if not block.row_names and m != n and min(m, n) > 2 and edge[0] in ("0", "1") and count_up(edge):
        return f"{', '.join(edge[:3])} and so on were read as costs. If they are names, remove them."
    return ""


def _require_no_empty_row(block: NumberBlock, region: Region) -> None:
    """Refuse one or two words right below the last row, which are probably a row without costs."""
    for row in region.outside:
        label = row.cells[row.first]
        is_name = len(label.split()) < 3 and not label.endswith((":", "."))
        if row.line == block.lines[-1] + 1 and not row.values and block.row_names and is_name:
            raise ProblemError(
                f"line {row.line}, row {quoted(label)} has no costs. Put an empty line above a note"
            )


def _has_sources_in_columns(block: NumberBlock, corner: Corner) -> bool:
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
