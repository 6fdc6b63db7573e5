"""Text as rows of cells: delimited, Markdown, or aligned with spaces."""

import csv
import io
import re
from collections.abc import Container, Iterable, Iterator
from typing import NamedTuple

from ..model.errors import ProblemError
from .aligned import RULE, split_aligned
from .number_formats import EMPTY, FORBIDDEN, NUMBER, TEXT, Convention, kind_of

SEPARATORS = "\t;|,，"  # commas lose a tie, since they may be decimal marks
OWN_HEADINGS = re.compile(r"tail([,\t])head\1|(?:maximize)?([,\t]).+\2Supply\s*$")  # as `write` begins a file


class Row(NamedTuple):
    line: int  # in the file, from 1
    cells: list[str]  # stripped, and without the empty ones at the end
    kinds: str  # a letter for each cell
    after_gap: bool = False
    number: int = 0  # of the row in a spreadsheet. It is less than `line` after a cell with a line break.

    def cell(self, k: int) -> str:
        return self.cells[k] if k < len(self.cells) else ""

    @property
    def values(self) -> int:
        return self.kinds.count(NUMBER) + self.kinds.count(FORBIDDEN)

    @property
    def filled(self) -> int:
        return len(self.kinds) - self.kinds.count(EMPTY)

    @property
    def first(self) -> int:
        """The column of the first cell that holds anything."""
        return len(self.kinds) - len(self.kinds.lstrip())

    def holding(self, cells: list[str]) -> "Row":
        return row_of(self.line, cells, self.after_gap)

    def without(self, columns: Container[int]) -> "Row":
        return self.holding(["" if k in columns else cell for k, cell in enumerate(self.cells)])


class Sheet(NamedTuple):
    rows: list[Row]  # those that hold anything
    convention: Convention
    is_aligned: bool = False  # with spaces, so that an empty cell is only a guess
    margin: int = 0  # empty cells at the start of each row that are no column, as before Markdown's first bar

    def grid(self) -> dict[int, list[str]]:
        """The cells by the number of their row. In a line of numbers and spaces, the first number is in A."""
        if self.is_aligned and all(row.values == row.filled or not row.values for row in self.rows):
            return {row.line: [cell for cell in row.cells if cell] for row in self.rows}
        return {row.line if self.is_aligned else row.number: row.cells[self.margin :] for row in self.rows}


def row_of(line: int, cells: list[str], after_gap: bool, number: int = 0) -> Row:
    kinds = "".join(map(kind_of, cells)).rstrip()
    return Row(line, cells[: len(kinds)], kinds, after_gap, number)


def gather(lines: Iterable[tuple[int, list[str]]]) -> list[Row]:
    rows, after_gap = list[Row](), False
    for number, (line, raw) in enumerate(lines, 1):
        cells = [cell.strip() for cell in raw]
        if any(cells):
            rows.append(row_of(line, cells, after_gap, number))
        after_gap = not any(cells)
    return rows


def split_rows(text: str) -> Sheet:
    lines = io.StringIO(re.sub("[\u00a0\u3000]", " ", text), newline="").readlines()
    lines = ["\n" if re.fullmatch(r"```+ ?\w*\s*", line) else line for line in lines]
    separator = _separator([line[:2000].replace("│", "|") for line in lines if line.strip()][:200])
    if separator in " |":  # a table drawn with boxes
        lines = [line.replace("│", "|") for line in lines]
    if separator == " ":
        return Sheet(gather(split_aligned(lines)), Convention(), is_aligned=True)
    rows = gather(_barred(lines) if separator == "|" else _delimited(lines, separator))
    has_left_bar = separator == "|" and all(row.first for row in rows if row.values > 1)
    return Sheet(rows, Convention("." if separator == "," else ""), margin=int(has_left_bar))


def _separator(sample: list[str]) -> str:
    """Choose the separator that cuts out the most numbers, and the fewest pieces such as 5;6."""
    if sample and (headings := OWN_HEADINGS.match(sample[0])):
        return headings[1] or headings[2]  # a name such as "Gate 1 2" would mislead the count

    def score(cells: Iterable[str]) -> int:
        texts = (cell.strip().strip('"*') for cell in cells)
        return sum(
            -3 * ((text[0].isdigit() or "  " in text) and text[-1].isdigit()) if kind_of(text) == TEXT else 1
            for text in texts
            if text
        )

    def cut(line: str, mark: str) -> list[str]:
        return re.sub(r'"[^"]*"', lambda cell: cell[0].replace(mark, ""), line).split(mark)

    scores = {
        mark: sum(score(cut(line, mark)) for line in sample if mark in line)
        for mark in SEPARATORS
        if any(mark in line for line in sample)
    }
    best = max(scores, key=scores.__getitem__, default=" ")
    # Names such as "Plant 1" add to the score of spaces, so those must win by far.
    by_spaces = sum(score(line.replace("|", " ").split()) for line in sample)
    in_most_lines = 2 * sum(best in line for line in sample) > len(sample)
    return " " if by_spaces > 2 * max(0, scores.get(best, 0)) + in_most_lines * len(sample) // 2 else best


def _delimited(lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    try:
        end = 0
        for cells in reader:
            start, end = end, reader.line_num
            if start + 1 < end and "".join(lines[start:end]).count('"') % 2:
                raise ProblemError(f'line {start + 1}: a quotation mark, ", is opened and never closed')
            yield reader.line_num, cells
    except csv.Error as error:
        raise ProblemError(f"line {reader.line_num}: {error}") from None


def _barred(lines: list[str]) -> Iterator[tuple[int, list[str]]]:
    """Split lines at bars, and drop Markdown's rules and its marks for bold."""
    for line, cells in _delimited([line.replace("\\|", "\0") for line in lines], "|"):
        # A row of dashes forbids every route, unless it is the rule under the headings.
        is_second = line > 1 and NUMBER not in map(kind_of, lines[line - 2].replace("|", " ").split())
        if not RULE.fullmatch(lines[line - 1]) and not (is_second and set("".join(cells)) <= {"-", " "}):
            yield line, [re.sub(r"^(\*\*|__|`)(.*)\1$", r"\2", c.strip()).replace("\0", "|") for c in cells]
