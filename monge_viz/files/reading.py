"""`read`: choose the reader for a file, and get its problem."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from copy import deepcopy
from os import PathLike
from pathlib import Path
from typing import NamedTuple, TypeVar

from ..model.errors import ProblemError, quoted, warn
from ..model.network import Network
from ..model.numbers import to_text
from ..model.transportation import Transportation, rounding_doubt
from .atomic import as_path
from .columns import by_headings
from .dimacs import is_dimacs, read_dimacs
from .json_lists import json_sheet, parse_json, read_json_object
from .latex import has_tabular, latex_sheet
from .layouts.tableau import read_by_shape
from .likely_ranges import likely_ranges, offer
from .lists import read_list
from .model_data import require_no_model_data
from .number_formats import TEXT, Convention, has_two_readings
from .number_lines import read_number_lines
from .parts import NO_AMOUNTS, Context, FinalRefusal
from .ranges import Ranges, given_ranges, read_ranges
from .rows import Sheet, split_rows
from .sections import read_sections
from .solver_model import BrokenModel, read_solver_model
from .text import decode, read_bytes, require_small
from .workbook import Workbook, Worksheet

T = TypeVar("T")
Problem = Transportation | Network
WRITTEN_TABLE = re.compile(r"(?:maximize)?[,\t].*[,\t]Supply\r?\n|tail[,\t]head[,\t]")  # as `write` begins it


class Reading(NamedTuple):
    problem: Problem
    doubts: list[str]  # where another reading is possible, though unlikely
    notes: list[str]  # how the file was read, and what was added to make it a problem


def read(
    path: str | PathLike[str],
    *,
    sheet: str | int | None = None,
    cost: str | None = None,
    supply: str | None = None,
    demand: str | None = None,
) -> Transportation | Network:
    """Read the problem in a CSV, TSV, text, Markdown, LaTeX, JSON, XLSX or DIMACS file.

    `sheet` is the name or index of a workbook's sheet. It is needed only if several sheets hold tables.
    `cost`, `supply` and `demand` point at ranges of cells, such as "B3:E5", if the layout is not recognized.
    A refusal names the line and the text at fault. If another reading is possible, there is a warning.
    """
    path = as_path(path)
    reading = read_file(path, sheet, ranges=given_ranges(cost, supply, demand))
    for doubt in reading.doubts:
        warn(f"{path.name}: {doubt}")
    return reading.problem


def read_file(
    path: Path, sheet: str | int | None = None, maximize: bool = False, ranges: Ranges | None = None
) -> Reading:
    try:
        data = read_bytes(path)
    except ProblemError as error:
        raise ProblemError(f"{path.name or path}: {error}") from None
    return parse(data, path.name, sheet, maximize, ranges)


def parse(
    data: bytes,
    name: str,
    sheet: str | int | None = None,
    maximize: bool = False,
    ranges: Ranges | None = None,
) -> Reading:
    """The content decides the format. A table holds profits if it says so, or if `maximize` is true."""
    context = Context(maximize)
    try:
        require_small(data)
        if data.startswith(b"PK\x03\x04"):
            book = Workbook(data)
            worksheet, others = book.choose(sheet)
            name += f", sheet {quoted(worksheet.title)}"
            problem = _read_worksheet(book, worksheet, others, ranges, context)
        elif sheet is not None:
            raise ProblemError("is no workbook, so it has no sheets to choose from")
        else:
            problem = _read_text(decode(data), name, ranges, context)
    except ProblemError as error:
        raise ProblemError(f"{name}: {error}") from None
    if isinstance(problem, Transportation):
        context.doubts += filter(None, [rounding_doubt(problem)])
        if not context.has_amounts and not any(NO_AMOUNTS in doubt for doubt in context.doubts):
            context.notes.append(f"The file has {NO_AMOUNTS}.")
    return Reading(problem, context.doubts, context.notes)


def _read_text(text: str, name: str, ranges: Ranges | None, context: Context) -> Problem:
    if WRITTEN_TABLE.match(text):  # whatever its names look like
        return _read_sheet(split_rows(text), ranges, context)
    data = parse_json(text, name)
    is_graph = is_dimacs(text) or name.lower().endswith((".min", ".max", ".asn", ".dimacs"))
    if ranges and (is_graph or isinstance(data, dict)):
        raise ProblemError("has no rows and columns of cells to point at; leave out the ranges")
    if isinstance(data, dict):
        return _doubting_profits(read_json_object(data, context), re.findall(r'"[^"]*"', text), context)
    if is_graph:
        return read_dimacs(text, context.notes)
    if data is not None:
        return _read_sheet(json_sheet(data), ranges, context)
    if has_tabular(text):
        return _read_sheet(latex_sheet(text), ranges, context)
    if not ranges:
        require_no_model_data(text)
    return _read_sheet(split_rows(text), ranges, context)


def _read_worksheet(
    book: Workbook, worksheet: Worksheet, others: list[str], ranges: Ranges | None, context: Context
) -> Problem:
    """`others` are the other sheets that hold numbers."""
    sheet = worksheet.sheet
    if not ranges and book.has_solver_model(worksheet.title):
        try:
            return _attempt(lambda trial: read_solver_model(book, worksheet.title, trial), context)
        except BrokenModel as error:
            context.doubts.append(f"The sheet's Solver model was not used, because {error}.")
        except ProblemError as error:
            if not _lists_a_network(sheet):
                maximizes = book.names(worksheet.title).get("solver_typ") == "1"
                effect = f". That leaves the Solver model out{', and needs --maximize' if maximizes else ''}"
                raise _with_offer(error, sheet, effect) from None
            context.doubts.append("The list of arcs was read. The constraints of the Solver model were not.")
    try:
        problem = _read_sheet(sheet, ranges, context)
    except ProblemError as error:
        if worksheet.uncalculated:
            raise ProblemError(
                f"{error}. Some formulas have no value; open the workbook and save it"
            ) from None
        raise
    has_amounts = problem.supply if isinstance(problem, Network) else context.has_amounts
    if others and not has_amounts and not ranges:
        raise ProblemError(
            f"it has no amounts, and they may be on {' or '.join(map(quoted, others[:8]))}. "
            "Put them beside the costs; or, to go without them, name this sheet with sheet= or --sheet"
        )
    return problem


def _lists_a_network(sheet: Sheet) -> bool:
    try:
        listing = by_headings(sheet.rows)
        problem = listing and read_list(listing, sheet.convention, Context())
    except ProblemError:
        return False
    return isinstance(problem, Network) and (bool(problem.supply) or any(arc.lower for arc in problem.arcs))


def _attempt(reader: Callable[[Context], T], context: Context) -> T:
    """Run a reader, and keep what it adds to the context only if it finds a problem."""
    trial = deepcopy(context)
    problem = reader(trial)
    if problem is not None:
        vars(context).update(vars(trial))
    return problem


def _with_offer(error: ProblemError, sheet: Sheet, effect: str = "") -> ProblemError:
    if isinstance(error, FinalRefusal) or not any(row.values for row in sheet.rows):
        return error
    return ProblemError(f"{error}. {offer(likely_ranges(sheet))}{effect}")


def _read_sheet(sheet: Sheet, ranges: Ranges | None, context: Context) -> Problem:
    """Where 1,200 has two readings and nothing else decides, equal totals may."""
    try:
        problem = _attempt(lambda trial: _read_rows(sheet, ranges, trial), context)
        words = (cell for row in sheet.rows if TEXT in row.kinds for cell in row.cells)
        return _doubting_profits(problem, words, context)
    except ProblemError as error:
        refusal = error
    readings: list[tuple[Transportation, Context]] = []
    if any(has_two_readings(cell) for row in sheet.rows for cell in row.cells if len(cell) > 4):
        for mark in ".,":
            with suppress(ProblemError):
                trial = deepcopy(context)
                problem = _read_rows(sheet._replace(convention=Convention(mark, True)), ranges, trial)
                if isinstance(problem, Transportation) and problem.balanced() is problem:
                    readings.append((problem, trial))
    readings.sort(key=lambda reading: -sum(reading[0].supply))
    problems = [problem for problem, _ in readings]
    if not problems or (
        len(problems) == 2 and (problems[0].cost != problems[1].cost or problems[0] == problems[1])
    ):
        raise refusal if ranges else _with_offer(refusal, sheet)
    vars(context).update(vars(readings[0][1]))
    total = to_text(sum(problems[0].supply))
    context.doubts.append(
        f"Numbers such as 1,200 have two readings. With the one taken, both totals are {total}."
    )
    return problems[0]


def _doubting_profits(problem: Problem, texts: Iterable[str], context: Context) -> Problem:
    """Warn if a table was read as costs, although its file speaks of profits or of maximizing."""
    if isinstance(problem, Transportation) and not problem.maximize:
        names = {*problem.sources, *problem.destinations, '"maximize"', '"maximise"'}
        said = (text for text in texts if re.search(r"(?i)profit|maximi[sz]", text) and text not in names)
        if text := next(said, None):
            context.doubts.append(
                f"It says {quoted(text)}, but was read as costs. For profits, use --maximize, or in Python "
                ".replace(maximize=True)."
            )
    return problem


def _read_rows(sheet: Sheet, ranges: Ranges | None, context: Context) -> Problem:
    """The readers of sheets that say what they hold go first, and the rules by shape last."""
    if ranges:
        return read_ranges(sheet, ranges, context)
    try:
        if listing := by_headings(sheet.rows):
            return read_list(listing, sheet.convention, context)
    except ProblemError as error:
        raise FinalRefusal(error) from None
    if problem := read_number_lines(sheet, context):
        return problem
    try:
        problem = _attempt(lambda trial: read_sections(sheet, trial), context)
    except ProblemError as error:
        # A tableau can also begin two lines with Supply and Demand, as a sheet for a solver does.
        with suppress(ProblemError):
            tableau = read_by_shape(sheet, context)
            if context.has_amounts:
                return tableau
        raise error
    return problem or read_by_shape(sheet, context)
