"""What the panels share: the highlights of a step, and the shapes of an entry and of a path."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from itertools import pairwise

from ....model.numbers import Number
from ....model.transportation import Cell
from ....scene import Box, Line, Point, Role, Shape, Text, text_width
from ...parts.grid import Grid
from ...parts.layout import clamp, type_size, widest
from ...parts.marks import signs
from ...parts.names import Names, line_link, shortened
from ...results.form_card import Arrangement
from ...wording import to_short_text


@dataclass
class Highlights:
    """What one picture shows."""

    step: int  # whose entries, duals and trial set are drawn
    arrangement: Arrangement  # of the second panel
    cells: Mapping[Cell, Role] = field(default_factory=dict)  # those that stand out
    lines: Mapping[str, Role] = field(default_factory=dict)
    cover: Sequence[Sequence[int]] = ((), ())
    newest: Sequence[Sequence[int]] = ((), ())  # the lines that have just joined the cover
    is_whole_cover: bool = False
    path: Sequence[Cell] = ()
    change: int | None = None  # the step whose change to the duals stands out: this one, or the next
    filled: Mapping[Cell, Number] = field(default_factory=dict)  # by one of Flood's subroutines

    def is_covered(self, cell: Cell) -> bool:
        return cell[0] in self.cover[0] or cell[1] in self.cover[1]

    def heading_roles(self) -> dict[str, Role]:
        rows, columns = (line_roles(side, lines, "dual-wash") for side, lines in enumerate(self.cover))
        return {**rows, **columns, **self.lines}


def line_roles(side: int, lines: Iterable[int], role: Role) -> dict[str, Role]:
    return {line_link(side, line): role for line in lines}


def times(amount: Number) -> str:
    return f"×{to_short_text(amount)}"


def names_within(names: Names, row_width: float, column_width: float) -> Names:
    """The same names, cut further on a side where some name exceeds that side's width."""
    result = copy(names)
    result.rows, result.columns = sides = list(names.rows), list(names.columns)
    for side, width in zip(sides, (row_width, column_width)):
        if widest((name.short for name in side), names.size) > width:
            shorts = shortened([name.full for name in side], width, names.size)
            side[:] = [name._replace(short=short) for name, short in zip(side, shorts)]
    return result


def entry_size(texts: Sequence[str], width: float, height: float) -> int:
    """The type size at which all `texts`, and a zero's disc, fit in a cell."""
    return type_size(texts, width - 12, round(min(width, height) * 0.32 + 5))


def zero(
    key: str, at: Point, room: Point, size: float, link: str, tip: str = "", trial: str = ""
) -> list[Shape]:
    """A zero in a disc that fits in `room`. A trial zero is solid, and its text `trial` may stretch it."""
    role: Role = "kept-solid" if trial else "zero"
    text, height = trial or "0", min(round(size * 1.6) + 2, *room)
    if len(text) <= 2:
        size = type_size([text], height - 4, round(size))
    else:
        size = type_size([text], room[0] - 10, round(size * 0.8))
    width = max(height, min(room[0], text_width(text, size, True) + 6))
    disc = Box(f"{key}:zero", *at, width, height, role, height / 2, link, tip, layer=4)
    return [disc, Text(f"{key}:text", *at, text, size, role, True)]


def number(key: str, at: Point, text: str, size: float, shown: Highlights, cell: Cell) -> Text:
    """An entry without a disc. The entries that a whole cover misses are bold."""
    if text.endswith("M") or shown.is_covered(cell):
        return Text(f"{key}:text", *at, text, size, "quiet")
    return Text(f"{key}:text", *at, text, size, shown.cells.get(cell, "ink"), shown.is_whole_cover)


def path_shapes(
    grid: Grid, cells: Sequence[Cell], places: Sequence[Cell], texts: Sequence[str], size: float
) -> Iterator[Shape]:
    """A path whose `cells` stand at these `places` of the grid. Its line has gaps that fit the `texts`."""
    gap_x, gap_y = min(widest(texts, size) / 2 + 2, grid.dx / 2 - 3), size * 0.6
    for n, ((row, column), (last_row, last_column)) in enumerate(pairwise(places)):
        length = abs(last_row - row) + abs(last_column - column)
        down, right = (last_row - row) // length, (last_column - column) // length
        for hop in range(length):
            x, y = grid.x(column + hop * right), grid.y(row + hop * down)
            start = x + right * gap_x, y + down * gap_y
            end = x + right * (grid.dx - gap_x), y + down * (grid.dy - gap_y)
            yield Line(f"path:{n}:{hop}", (start, end), "edge-now", weight=5, layer=3)
    # A sign stands far enough inside its cell to belong to it, but in a small cell clear of the zero.
    across, below = clamp(grid.dx / 2 - 22, 2, 12), 6 if min(grid.dx, grid.dy) >= 40 else 2
    corners = [(grid.x(j - 0.5) + across, grid.y(i - 0.5) + below) for i, j in places]
    yield from signs(cells, corners)
