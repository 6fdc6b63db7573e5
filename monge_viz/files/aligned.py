"""Text whose columns are lined up with spaces, which do not show an empty cell."""

import re
from bisect import bisect_right
from collections.abc import Iterator

from .number_formats import FORBIDDEN, NUMBER, TEXT, kind_of

RULE = re.compile(r"(?=.*(?:[-=_─═]{3}|:-|-:))[-=_+|:\s\u2500-\u257f]+")  # a line drawn across a table
Span = tuple[int, int]


def split_aligned(lines: list[str]) -> Iterator[tuple[int, list[str]]]:
    rows = {k: (line, _cells(line)) for k, line in enumerate(lines, 1) if not RULE.fullmatch(line)}
    numeric = [
        (line, _to_last_value(cells)) for line, cells in rows.values() if NUMBER in map(kind_of, cells)
    ]
    line, full = max(
        numeric, key=lambda row: (_values(row[1]), -_words(row[1]), len(row[1])), default=("", [])
    )
    columns, is_first = _spans(line, full), True
    is_lined_up = "  " in line.strip() and all(
        _places(_spans(*row), columns) for row in numeric if _values(row[1]) == _values(full) > 1
    )
    for number, (line, cells) in rows.items():
        placed = _placed(line, cells, columns) if is_lined_up else None
        is_prose = "  " not in line.strip() and _values(cells) < min(2, _values(full) - 1)
        if placed:
            cells = placed
        elif is_prose and (is_lined_up or not "".join(lines[number : number + 1]).strip()):
            cells = [line.strip()]  # a title or a note
        elif 0 < (missing := len(full) - len(cells)) <= 2 and 1 < len(cells) == _values(cells):
            cells = [""] * (
                missing if is_first else kind_of(full[0]) == TEXT
            ) + cells  # demands, without a name
        is_first = is_first and len(cells) < max(2, len(full) - 2)
        yield number, cells


def _values(cells: list[str]) -> int:
    return sum(kind_of(cell) in (NUMBER, FORBIDDEN) for cell in cells)


def _words(cells: list[str]) -> int:
    """Count a row's words, beyond the one that its name has."""
    return max(0, len(cells) - _values(cells) - 1)


def _to_last_value(cells: list[str]) -> list[str]:
    return cells[: len("".join(map(kind_of, cells)).rstrip(TEXT))]


def _placed(line: str, cells: list[str], columns: list[Span]) -> list[str] | None:
    """Put cells into the columns that they stand in. A note beyond the last column is set apart."""
    if len(cells) < len(columns) - 2 or not cells:
        return None
    if "  " not in line.strip() and not _values(cells) and not line.startswith(" "):
        return None  # a title's words may stand over the columns by chance
    name, _, last = cells[0].rpartition(" ")  # a long number may have come within one space of the name
    for row in [[name, last, *cells[1:]], cells] if name and kind_of(last) == NUMBER else [cells]:
        spans = _spans(line, row)
        inside = sum(start <= columns[-1][1] or kind_of(cell) != TEXT for (start, _), cell in zip(spans, row))
        places = _places(spans[:inside], columns)
        if places and (inside == len(row) or (places[-1] == len(columns) - 1 and "  " in line.strip())):
            by_place = dict(zip(places, row))
            return [*(by_place.get(k, "") for k in range(len(columns))), "", *row[inside:]]
    return None


def _cells(line: str) -> list[str]:
    """Split a line at two spaces. One space splits it too, except within a name."""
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
