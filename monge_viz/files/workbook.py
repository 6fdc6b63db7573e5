"""Excel workbooks as rows, and rows as a workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from ..model.errors import ProblemError, quoted
from ..model.numbers import Number, exact, to_text
from .number_formats import NUMBER, Convention, unmistakable
from .ranges import Address
from .rows import Sheet, gather
from .text import IN_PYTHON

MAX_UNPACKED = 100_000_000
MAX_CELLS = 5_000_000  # in a workbook, with the empty ones before a filled one
DIGITS = 15  # that a spreadsheet shows
_ESCAPE = r"_x(00[01][0-9A-F]|005F)_"  # how a workbook stores a control character, or the _ before one


class Worksheet:
    """One sheet: the text that each cell shows, and the formulas behind the cells."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.grid: list[list[str]] = []
        self.formulas: dict[Address, str] = {}
        self.uncalculated: set[Address] = set()  # formulas without a saved value, which show as their text

    def text(self, address: Address) -> str:
        row, column = address
        return "".join(self.grid[row - 1][column - 1 : column]).strip() if 0 < row <= len(self.grid) else ""

    def shown(self, address: Address) -> str:
        """The cell's text, or "" for a formula without a saved value."""
        return "" if address in self.uncalculated else self.text(address)

    @cached_property
    def sheet(self) -> Sheet:
        return Sheet(gather(enumerate(self.grid, 1)), Convention())


class Workbook:
    def __init__(self, data: bytes) -> None:
        from openpyxl import load_workbook

        with _reading():
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
                    raise ProblemError(
                        f"unpacks to more than {MAX_UNPACKED // 10**6} MB; "
                        f"save the one table as CSV, or {IN_PYTHON}"
                    )
            self._formulas: Any = load_workbook(io.BytesIO(data), read_only=True)
            self._values: Any = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        self.titles: list[str] = [sheet.title for sheet in self._formulas.worksheets]
        self._loaded: dict[str, Worksheet] = {}
        self._cells_left = MAX_CELLS

    def names(self, title: str) -> dict[str, str]:
        """The defined names that hold on a sheet, in small letters, each with the text that it stands for."""
        scopes = self._formulas.defined_names, getattr(self._formulas[title], "defined_names", {})
        return {name.casefold(): str(entry.attr_text) for scope in scopes for name, entry in scope.items()}

    def has_solver_model(self, title: str) -> bool:
        return {"solver_opt", "solver_lhs1"} <= self.names(title).keys()

    def choose(self, wanted: str | int | None) -> tuple[Worksheet, list[str]]:
        """The sheet that is wanted, or else the only one with a table; and the other sheets with numbers."""
        if wanted is not None:
            for k, title in enumerate(self.titles):
                if wanted == k or str(wanted).casefold() == title.casefold():
                    return self[title], []
            raise ProblemError(
                f"has no sheet {quoted(wanted)}, only {', '.join(map(quoted, self.titles[:8]))}"
            )
        visible = [title for title in self.titles if self._formulas[title].sheet_state == "visible"]
        rows = {title: self[title].sheet.rows for title in visible}
        with_numbers = [title for title in visible if any(NUMBER in row.kinds for row in rows[title])]
        tables = (
            [title for title in with_numbers if self.has_solver_model(title)]
            or [title for title in visible if sum(row.values > 1 for row in rows[title]) > 1]
            or with_numbers
        )
        if len(tables) > 1:
            raise ProblemError(
                f"the sheets {', '.join(map(quoted, tables[:8]))} all hold tables; "
                f"choose one, with sheet={quoted(tables[0])} or --sheet"
            )
        if not tables:
            raise ProblemError("no sheet holds a table")
        others = [t for t in visible if t != tables[0] and sum(row.values for row in rows[t]) > 1]
        return self[tables[0]], others

    def __getitem__(self, title: str) -> Worksheet:
        if title not in self._loaded:
            with _reading():
                self._loaded[title] = self._load(title)
        return self._loaded[title]

    def _load(self, title: str) -> Worksheet:
        sheet = Worksheet(title)
        for row, cells in enumerate(_cells(self._formulas[title]), 1):
            self._cells_left -= len(cells) + 1
            if self._cells_left < 0:
                raise ProblemError(f"spans more than {MAX_CELLS:,} cells; save the one table as CSV")
            sheet.grid.append([_text(cell.value) for cell in cells])
            for column, cell in enumerate(cells, 1):
                if cell.data_type == "f":  # an array formula is an object with a text
                    sheet.formulas[row, column] = str(getattr(cell.value, "text", cell.value) or "=")
        saved = {
            (row, column): cell
            for row, cells in enumerate(_cells(self._values[title]) if sheet.formulas else (), 1)
            for column, cell in enumerate(cells, 1)
            if (row, column) in sheet.formulas
        }
        # If the sheet was ever calculated, a formula without a value is one whose value is empty.
        was_calculated = any(cell.value is not None or cell.data_type == "str" for cell in saved.values())
        for (row, column), formula in sheet.formulas.items():
            sheet.grid[row - 1][column - 1] = _text(saved[row, column].value) if was_calculated else formula
        if not was_calculated:
            sheet.uncalculated = set(sheet.formulas)
        return sheet


@contextmanager
def _reading() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter
            yield
    except ProblemError:
        raise
    except Exception:  # a damaged archive fails in many ways, with no common class
        raise ProblemError("is damaged, or is no .xlsx workbook; save it again as .xlsx or CSV") from None


def _cells(sheet: Any) -> Iterator[Sequence[Any]]:
    sheet.reset_dimensions()  # the declared ones are often wrong
    yield from sheet.iter_rows()


def _text(value: object) -> str:
    if isinstance(value, float):
        number = exact(value)
        # 0.1 + 0.2 is stored as 0.30000000000000004, and shown as 0.3.
        return unmistakable(number if number.denominator <= 1000 else exact(f"{value:.{DIGITS}g}"))
    if isinstance(value, str):
        return re.sub(_ESCAPE, lambda code: chr(int(code[1], 16)), value)
    return "" if value is None else str(value)


def workbook_bytes(table: Sequence[Sequence[str | Number]]) -> bytes:
    import openpyxl
    from openpyxl.cell import WriteOnlyCell

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Problem")

    def cell(value: str | Number) -> Any:
        if not isinstance(value, str):
            text = to_text(value)
            if "/" not in text and len(text) <= DIGITS and exact(float(text)) == value:
                return value if isinstance(value, int) else float(text)
            value = unmistakable(value)
        holder = WriteOnlyCell(sheet, re.sub(f"(?={_ESCAPE})_", "_x005F_", value) or None)
        holder.data_type = "s"  # or a name such as =1+1 would be a formula
        return holder

    for row in table:
        sheet.append([*map(cell, row)])
    book.save(data := io.BytesIO())
    return data.getvalue()
