"""Excel workbooks as rows, and rows as a workbook."""

import io
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from typing import Any

from ..model.errors import ProblemError, quoted
from ..model.numbers import Number, exact, written
from .rows import Row, gather
from .spelling import NUMBER, unmistakable
from .text import IN_PYTHON

MAX_UNPACKED = 100_000_000
MAX_CELLS = 5_000_000  # in a workbook, with the empty ones before a filled one
DIGITS = 15  # that a spreadsheet shows


def read_workbook(data: bytes, sheet: str | int | None) -> tuple[str, list[Row], list[str]]:
    """The name and rows of `sheet`, or else of the only sheet with a table; and other sheets with numbers."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
                raise ProblemError(
                    f"unpacks to more than {MAX_UNPACKED // 10**6} MB; "
                    f"save the one table as CSV, or {IN_PYTHON}"
                )
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter
            sheets = _sheets(data, sheet)
    except ProblemError:
        raise
    except Exception:  # a damaged archive fails in many ways, with no common class
        raise ProblemError("is damaged, or is no .xlsx workbook; save it again as .xlsx or CSV") from None
    tables = [name for name, rows in sheets.items() if sum(row.values > 1 for row in rows) > 1]
    tables = tables or [name for name, rows in sheets.items() if any(NUMBER in row.kinds for row in rows)]
    if len(tables) > 1:
        raise ProblemError(
            f"the sheets {', '.join(map(quoted, tables[:8]))} all hold tables; "
            f"choose one, with sheet={quoted(tables[0])} or --sheet"
        )
    if not tables:
        raise ProblemError(
            f"{'no sheet holds a' if sheet is None else f'sheet {quoted(sheet)} holds no'} table"
        )
    rows = sheets.pop(tables[0])
    return tables[0], rows, [name for name, other in sheets.items() if sum(row.values for row in other) > 1]


def _sheets(data: bytes, wanted: str | int | None) -> dict[str, list[Row]]:
    from openpyxl import load_workbook

    formulas, values = (load_workbook(io.BytesIO(data), True, data_only=only) for only in (False, True))
    names = [sheet.title for sheet in formulas.worksheets]
    if wanted is None:
        chosen = [sheet.title for sheet in formulas.worksheets if sheet.sheet_state == "visible"]
    else:
        chosen = [n for k, n in enumerate(names) if wanted == k or str(wanted).casefold() == n.casefold()][:1]
        if not chosen:
            raise ProblemError(f"has no sheet {quoted(wanted)}, only {', '.join(map(quoted, names[:8]))}")
    budget, sheets = MAX_CELLS, {}
    for name in chosen:
        grid = []
        for cells in _cells(formulas[name]):
            grid.append([*map(_text, cells)])
            if (budget := budget - len(cells) - 1) < 0:
                raise ProblemError(f"spans more than {MAX_CELLS:,} cells; save the one table as CSV")
        if any(text.startswith("=") for row in grid for text in row):
            # A formula that was never calculated has no value, and is refused as the text that it is.
            for row, cells in zip(grid, _cells(values[name])):
                row[:] = [text if value is None else _text(value) for text, value in zip(row, cells)]
        sheets[name] = gather(enumerate(grid, 1))
    return sheets


def _cells(sheet: Any) -> Iterator[Sequence[object]]:
    sheet.reset_dimensions()  # the declared ones are often wrong
    yield from sheet.iter_rows(values_only=True)


def _text(value: object) -> str:
    if isinstance(value, float):
        number = exact(value)
        # 0.1 + 0.2 is stored as 0.30000000000000004, and shown as 0.3.
        return unmistakable(number if number.denominator <= 1000 else exact(f"{value:.{DIGITS}g}"))
    return "" if value is None else str(value)


def workbook_bytes(table: Sequence[Sequence[str | Number]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Problem")

    def cell(value: str | Number) -> Any:
        if not isinstance(value, str):
            text = written(value)
            if "/" not in text and len(text) <= DIGITS and exact(float(text)) == value:
                return value if isinstance(value, int) else float(text)
            value = unmistakable(value)
        holder = WriteOnlyCell(sheet, value or None)
        holder.data_type = "s"  # or a name such as =1+1 would be a formula
        return holder

    for row in table:
        sheet.append([*map(cell, row)])
    book.save(data := io.BytesIO())
    return data.getvalue()
