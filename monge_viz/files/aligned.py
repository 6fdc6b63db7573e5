"""Text whose columns are lined up with spaces, which do not show an empty cell."""

import re
from bisect import bisect_right
from collections.abc import Iterator

from .spelling import FORBIDDEN, NUMBER, TEXT, kind_of

RULE = re.compile(r"(?=.*(?:[-=_─═]{3}|:-|-:))[-=_+|:\s\u2500-\u257f]+")  # a line drawn across a table
Span = tuple[int, int]


def split_aligned(lines: list[str]) -> Iterator[tuple[int, list[str]]]:
    rows = {k: (line, _cells(line)) for k, line in enumerate(lines, 1) if not RULE.fullmatch(line)}
    numeric = [(line, cells) for line, cells in rows.values() if NUMBER in map(kind_of, cells)]
    line, full = max(numeric, key=lambda row: len(row[1]) - 2 * _words(row[1]), default=("", []))
    columns, is_first = _spans(line, full), True
    is_lined_up = "  " in line.strip() and all(
        _places(_spans(*row), columns) for row in numeric if len(row[1]) == len(full)
    )
    for number, (line, cells) in rows.items():
        missing = len(full) - len(cells)
        if 0 < missing <= 2 and cells:
            if is_lined_up and (places := _places(_spans(line, cells), columns)):
                placed = dict(zip(places, cells))
                cells = [placed.get(k, "") for k in range(len(full))]
            elif TEXT not in map(kind_of, cells) and len(cells) > 1:  # the demands, without a name
                cells = [""] * (missing if is_first else kind_of(full[0]) == TEXT) + cells
        is_first = is_first and not (missing <= 2 and len(cells) > 1)
        yield number, cells


def _words(cells: list[str]) -> int:
    """Beyond the one that a row's name has."""
    return max(0, [*map(kind_of, cells)].count(TEXT) - 1)


def _cells(line: str) -> list[str]:
    """Two spaces part cells. So does one, except within a name."""
    chunks, cells = re.split(r"[ \t|]{2,}|[\t|]", line.strip().strip("|").strip()), list[str]()
    for chunk in filter(None, chunks):
        words = chunk.split(" ")
        name = len("".join(map(kind_of, words)).rstrip(NUMBER + FORBIDDEN))
        if len(chunks) > 1 and name:
            cells.append(chunk)
        else:
            cells += [" ".join(words[:name]), *words[name:]] if 0 < name < len(words) else words
    return cells


def _spans(line: str, cells: list[str]) -> list[Span]:
    spans, end = [], 0
    for cell in cells:
        start = line.index(cell, end)
        spans.append((start, end := start + len(cell)))
    return spans


def _places(spans: list[Span], columns: list[Span]) -> list[int]:
    """The column that each cell stands in, if each stands in its own."""
    places: list[int] = []
    for start, end in spans:
        k = bisect_right(columns, start, key=lambda column: column[1])
        if k == len(columns) or columns[k][0] >= end or k in places[-1:]:
            return []
        places.append(k)
    return places
