"""What both panels draw: an entry, the lines of a cover, and a path."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from ...model.numbers import Number
from ...model.transportation import Cell
from ...scene import Box, Line, Point, Role, Shape, Text, text_width
from ..parts.grid import Grid
from ..parts.layout import type_size
from ..parts.marks import signs
from ..parts.names import line_link
from ..wording import to_short_text
from .board import Board
from .record import Record


def trial_text(record: Record, amount: Number) -> str:
    return "0" if record.is_assignment else times(amount)


def times(amount: Number) -> str:
    return f"×{to_short_text(amount)}"


def zero(key: str, at: Point, text: str, is_trial: bool, size: float, link: str, tip: str) -> list[Shape]:
    """`size` is that of an entry. A longer text is set smaller, and then stretches the disc."""
    role: Role = "kept-solid" if is_trial else "zero"
    height = round(size * 1.6) + 2
    size = type_size([text], height - 4, round(size))
    width = max(height, text_width(text, size, True) + 6)
    disc = Box(f"{key}:zero", *at, width, height, role, height / 2, link, tip, layer=4)
    return [disc, Text(f"{key}:text", *at, text, size, role, True)]


def number(key: str, at: Point, text: str, size: float, board: Board, cell: Cell) -> Text:
    """Under a whole cover, the entries that it misses are bold."""
    is_covered = any(line in lines for line, lines in zip(cell, board.cover))
    if text.endswith("M") or is_covered:
        return Text(f"{key}:text", *at, text, size, "quiet")
    return Text(f"{key}:text", *at, text, size, board.cells.get(cell, "ink"), board.is_whole_cover)


def cover_names(board: Board) -> dict[str, Role]:
    covered: dict[str, Role] = {line_link(side, k): "dual-wash" for side in (0, 1) for k in board.cover[side]}
    return covered | dict(board.lines)


def runs(slots: Sequence[int]) -> list[tuple[int, int]]:
    """The first and last of each stretch of neighbours."""
    stretches = ([slot for _, slot in run] for _, run in groupby(enumerate(slots), lambda p: p[1] - p[0]))
    return [(stretch[0], stretch[-1]) for stretch in stretches]


def path(grid: Grid, cells: Sequence[Cell], slots: Sequence[Cell], size: float) -> Iterator[Shape]:
    """`slots` are where the `cells` stand. The line breaks off at each number that it passes."""
    gaps = max(grid.dx / 2 - 14, size * 0.6), size * 0.6
    for n, ((row, column), (last_row, last_column)) in enumerate(pairwise(slots)):
        length = abs(last_row - row) + abs(last_column - column)
        down, right = (last_row - row) // length, (last_column - column) // length
        for hop in range(length):
            x, y = grid.x(column + hop * right), grid.y(row + hop * down)
            start = x + right * gaps[0], y + down * gaps[1]
            end = x + right * (grid.dx - gaps[0]), y + down * (grid.dy - gaps[1])
            yield Line(f"path:{n}:{hop}", (start, end), "edge-now", weight=5, layer=3)
    corners = [(grid.x(j) - grid.dx / 2 + 6, grid.y(i) - grid.dy / 2 + 6) for i, j in slots]
    yield from signs(cells, corners)


def entry_size(texts: Sequence[str], width: float, height: float) -> int:
    return type_size(texts, width - 12, round(min(width, height) * 0.38))
