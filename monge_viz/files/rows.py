"""A delimited text file as rows of cells, whatever its encoding and separator."""

import codecs
import csv
import io
from pathlib import Path
from typing import NamedTuple

from ..model.errors import ProblemError

MAX_BYTES = 50_000_000
SEPARATORS = "\t;,|"


class Row(NamedTuple):
    line: int  # in the file, from 1
    cells: list[str]  # stripped, and without the empty ones at the end


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise ProblemError(f"cannot be read: {error.strerror}") from None
    if len(data) > MAX_BYTES:
        raise ProblemError(
            f"is larger than {MAX_BYTES // 10**6} MB; build the Transportation in Python instead"
        )
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if is_utf16 else ("utf-8-sig", "cp1252"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text
    raise ProblemError("is not a text file; save the table as CSV, in UTF-8")


def split_rows(text: str) -> tuple[list[Row], str]:
    """The rows that hold anything, and the separator."""
    lines = [line for line in text.splitlines() if line.strip()]
    # A separator is in every line of the table. Commas lose a tie, since they may be decimal marks.
    separator = max(
        SEPARATORS, key=lambda mark: (sum(mark in line for line in lines), -SEPARATORS.index(mark))
    )
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    rows = []
    try:
        for raw in reader:
            cells = [cell.strip() for cell in raw]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append(Row(reader.line_num, cells))
    except csv.Error as error:
        raise ProblemError(f"line {reader.line_num}: {error}") from None
    return rows, separator
