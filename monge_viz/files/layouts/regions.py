"""Find the table on a sheet, among titles, notes and other tables."""

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from ...model.errors import ProblemError
from ...model.inputs.headings import amount_word, role_of
from ..number_formats import EMPTY, FORBIDDEN, NUMBER, TEXT
from ..parts import require_dense
from ..rows import Row
from ..words import count_up, is_corner_word


class Region(NamedTuple):
    heading: Row | None
    rows: list[Row]  # without empty columns, and without notes beside them
    outside: list[Row]  # the rest of the sheet, with the cells of the table emptied
    tear: str  # where an empty line or column runs through it, if one does


def find_region(rows: list[Row]) -> Region:
    """The table is the first run of rows that has at least a third as many numbers as the largest run.

    Zeros are not counted, since they fill an empty table of shipments. A smaller run is taken for a title
    or a note, and `accounting.py` refuses the file if it is neither.
    """
    runs = _runs(rows)
    if not runs:
        raise ProblemError("expected a table of costs, but found no number")
    sizes = [sum(rows[k].values - rows[k].cells.count("0") for k in run) for run in runs]
    most = max(sizes)
    tables = (run for run, size in zip(runs, sizes) if size > len(run) > 1 and 3 * size >= most)
    run = next(tables, None) or runs[len(sizes) - 1 - sizes[::-1].index(most)]
    inside, above = list(run), _heading_of(rows, run)
    if above is not None and above > 0 and _are_amounts_above(rows[above - 1], rows[above], rows[run[-1]]):
        inside.insert(0, above - 1)
    table, heading = [rows[k] for k in inside], None if above is None else rows[above]
    columns = _columns(heading, table)
    if (names := _names_on_the_right(heading, table, columns)) is not None:
        columns = [names, *(k for k in columns if k < names)]
    require_dense(len(table) * len(columns), sum(row.filled for row in table))

    is_whole_row = columns == [*range(len(columns))]

    def cropped(row: Row) -> Row:
        return (
            row if is_whole_row and len(row.cells) <= len(columns) else row.holding([*map(row.cell, columns)])
        )

    taken, width = {*inside, above}, max(columns) + 1
    outside = [
        row.without(range(width)) if k in taken else row
        for k, row in enumerate(rows)
        if k not in taken or len(row.cells) > width
    ]
    table = [*map(cropped, table)]
    heading = cropped(heading) if heading and any(map(heading.cell, columns)) else None  # else a title
    if astray := next((row for row in table if not row.cells), None):
        raise ProblemError(f"line {astray.line} has nothing in the columns of the table. Move or remove it")
    return Region(
        heading, table, outside, _tear(rows, run, sorted(columns)[: len(columns) - (names is not None)])
    )


def _has_values(row: Row) -> bool:
    return NUMBER in row.kinds or (FORBIDDEN in row.kinds and TEXT not in row.kinds.lstrip()[1:])


def _runs(rows: list[Row]) -> list[range]:
    runs: list[range] = []
    for k, row in enumerate(rows):
        if runs and runs[-1].stop == k and _goes_on(rows, runs[-1]):
            runs[-1] = range(runs[-1].start, k + 1)
        elif _has_values(row):
            runs.append(range(k, k + 1))
    return runs


def _goes_on(rows: list[Row], run: range) -> bool:
    """Does the next row belong to this run?"""
    last, row, later = rows[run[-1]], rows[run.stop], rows[run.stop + 1 : run.stop + 2]
    if not _has_values(row):  # then it ends the run, unless it is one of its rows, badly filled in
        repeats_heading = run.start > 0 and row.cell(row.first + 1) in rows[run.start - 1].cells[1:]
        names_amounts = len(run) == 1 and TEXT not in last.kinds[last.first + 1 :] and last.first > 0
        is_like = row.filled == last.filled > 2 and not repeats_heading and not names_amounts
        is_between = row.filled == 1 and any(
            not r.after_gap and r.values >= last.values - 1 > 0 for r in later
        )
        return not row.after_gap and row.first == last.first and (is_like or is_between)
    if len(run) > 1 and amount_word(last.cells[last.first]) == "demand" and row.values == 1 < last.values:
        return bool(amount_word(row.cells[row.first]) == "demand" and last.values == 2)
    if not row.after_gap or amount_word(row.cells[row.first]) == "demand":
        return True
    is_note = min(row.values, last.values) == 1 and max(row.values, last.values) > 2
    return not is_note and set(row.cells) - {"", "0"} != set()


def _heading_of(rows: list[Row], run: range) -> int | None:
    """The nearest row of words above, if it has a word for at least half of the columns."""
    width = rows[run[len(run) // 2]].values
    for k in reversed(range(max(0, run.start - 2), run.start)):
        if _has_values(rows[k]):
            break
        if rows[k].filled >= max(2, width / 2) or (
            rows[k].first > 0 and rows[k].first + rows[k].filled == len(rows[run.start].cells) and width <= 2
        ):
            return k
    return None


def _are_amounts_above(row: Row, heading: Row, other: Row) -> bool:
    is_unnamed = TEXT not in row.kinds or bool(amount_word(row.cells[row.first]))
    return is_unnamed and not heading.after_gap and row.values >= max(1, other.values - 1)


def _columns(heading: Row | None, table: list[Row]) -> list[int]:
    filled, values = Counter[int](), Counter[int]()
    for kinds, rows in Counter(row.kinds for row in table).items():
        for k, kind in enumerate(kinds):
            filled[k] += rows * (kind != EMPTY)
            values[k] += rows * (kind in (NUMBER, FORBIDDEN))
    above = heading.cell if heading else lambda k: ""
    dense = {k for k, count in values.items() if 2 * count >= len(table)}
    first, last = min(dense, default=0), max(dense, default=0)
    # Further left there may be the names, and a word such as "From" beside them.
    columns = [k for k in range(first) if values[k] or 2 * filled[k] >= len(table)]
    if heading and not columns and first > heading.first and first - 1 == heading.first and filled[first - 1]:
        columns = [first - 1]
    for k in range(first, max(len(filled), len(heading.cells) if heading else 0)):
        if not filled[k] and not above(k):
            continue
        if k > first and columns:
            ends_in_amounts = columns[-1] > first and above(columns[-1]).casefold() in ("supply", "demand")
            is_remark = not above(k) or role_of(above(k)) == "remark" or bool(amount_word(above(columns[-1])))
            if k > columns[-1] + 1 and (k not in dense or ends_in_amounts):
                break
            if k > last and not values[k] and heading and is_remark:
                break
        columns.append(k)
    return columns or [0]


def _names_on_the_right(heading: Row | None, table: list[Row], columns: list[int]) -> int | None:
    """The column after the numbers, if it has a different word in each row and no names stand on the left."""
    first, lefts = columns[0], [row.cell(columns[0]) for row in table]
    last = max(len(row.kinds.rstrip(TEXT + EMPTY)) for row in table) - 1
    column = min(
        (len(row.kinds) - len(row.kinds[last + 1 :].lstrip()) for row in table if row.kinds[last + 1 :]),
        default=0,
    )
    words = [row.cell(column) for row in table if row.cell(last) or row.cell(column)]
    if column <= last or len(words) < 2 or len({*words} - {""}) < len(words):
        return None
    has_left_names = any(TEXT in row.kinds[:last] for row in table) or (
        lefts[0] in ("0", "1") and count_up(lefts[: len(words)])
    )
    if heading:
        has_left_names |= not heading.cell(first) or is_corner_word(heading.cell(first))
        above = heading.cell(column)
        if above and not is_corner_word(above):  # a remark, or a column of costs that are all filled in badly
            return None
    return None if has_left_names else column


def _tear(rows: list[Row], run: range, columns: list[int]) -> str:
    """Where an empty line or column splits the table, or "". An empty line after every row does not."""
    torn = [rows[k] for k in run[1:] if rows[k].after_gap]
    if 0 < len(torn) < len(run) - 1:
        return f"line {torn[0].line} follows an empty line"
    gaps = [right - left > 1 for left, right in pairwise(columns)][1:]
    return f"line {rows[run.start].line} has an empty column" if any(gaps) and not all(gaps) else ""
