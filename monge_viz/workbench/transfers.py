"""The editor's ways in and out: pasted cells, opened files and saved files."""

import base64
import binascii
import csv
import io
import re
from contextlib import suppress
from typing import Any

from ..files.atomic import as_path
from ..files.workbook import Workbook
from ..files.writing import to_bytes, write_problem
from ..methods import summary
from ..model.errors import ProblemError
from ..model.inputs.tables import read_cost
from ..options import Problem
from .fields import Block, checked_text

MOST_PASTED = 200_000  # characters


def split_block(text: str) -> Block:
    """Split pasted text into rows of equal length. A spreadsheet puts tabs between its cells.

    >>> split_block("1\\t2,5\\t\\r\\n3\\r\\n"), split_block("1, 2\\n3, 4"), split_block("4,5\\n6")
    ([['1', '2,5'], ['3', '']], [['1', '2'], ['3', '4']], [['4,5'], ['6']])
    """
    if len(text) > MOST_PASTED:
        raise ProblemError(f"the editor takes up to {MOST_PASTED:,} pasted characters")
    rows = [[checked_text(cell, "a pasted cell").strip() for cell in row] for row in _cells(text)]
    if not (rows := [row for row in rows if any(row)]):
        raise ProblemError("there is nothing to paste")
    width = max(j + 1 for row in rows for j, cell in enumerate(row) if cell)
    cells = [cell for row in rows for cell in row]
    doubtful = next((cell for cell in cells if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", cell)), None)
    if doubtful and any(re.fullmatch(r"-?[\d.]+,\d\d?", cell) for cell in cells):
        raise ProblemError(f"{doubtful} has two readings among decimal commas; write it without the point")
    return [(row + [""] * width)[:width] for row in rows]


def _cells(text: str) -> list[list[str]]:
    if "\t" in text:
        try:
            return list(csv.reader(io.StringIO(text, newline=""), delimiter="\t"))
        except csv.Error as error:
            raise ProblemError(f"the pasted text is no block of cells ({error})") from None
    lines = [line.strip() for line in text.splitlines()]
    # In one column of numbers such as 4,5 or 1,200, a comma separates nothing.
    is_column = all(re.fullmatch(r"[^,]*(,\d\d?)?|-?\d{1,3}(,\d{3})+", line) for line in lines)
    separator = ";" if is_column or ";" in text else ","
    return [re.split(rf"\s*{separator}\s*|\s+", line) for line in lines]


def for_the_editor(text: str) -> str:
    """A reader's message, with advice for the editor in the place of advice for the commands."""
    advice = {
        r"You can also point at the cells.*": "You can also paste just the numbers into a field",
        r"use --maximize, or in Python .*": "set Goal to Maximize.",
        r"with sheet= or --sheet": "in the list of sheets",
    }
    for pattern, replacement in advice.items():
        text = re.sub(pattern, replacement, text)
    return text


def has_headings(block: Block) -> bool:
    """Is the block a whole table, whose first row is made of words?"""
    words = 0
    for cell in filter(None, block[0]):
        try:
            read_cost(cell.replace(",", "."))
        except ProblemError:
            words += 1
    return len(block) > 1 and 2 * words > len(block[0]) > 1


def file_bytes(content: str) -> bytes:
    try:
        return base64.b64decode(content, validate=True)
    except (ValueError, binascii.Error):
        raise ProblemError("the file did not arrive whole; open it again") from None


def sheet_names(data: bytes) -> list[str]:
    """The sheets of a workbook, if there are several to choose from."""
    with suppress(ProblemError):
        if data.startswith(b"PK\x03\x04") and len(titles := Workbook(data).titles) > 1:
            return titles[:50]
    return []


def download(problem: Problem, name: str) -> dict[str, Any]:
    content = base64.b64encode(to_bytes(problem, name)).decode("ascii")
    return {"download": [name, content], "said": f"{name} holds {summary(problem)}."}


def save_in_folder(problem: Problem, name: str, may_replace: bool) -> dict[str, Any]:
    """Write the problem in the kernel's folder. Every time, the user is asked before a file is replaced."""
    try:
        path = as_path(name).resolve()
        if path.is_file() and not may_replace:
            return {"exists": name}
        kept = write_problem(problem, path)
    except OSError as error:
        raise ProblemError(f"{name} cannot be written: {error.strerror}") from None
    return {"said": " ".join([f"Saved {summary(problem)} as {path}.", *kept])}
