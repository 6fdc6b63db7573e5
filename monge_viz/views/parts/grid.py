"""Rows and columns with their headings: the frame of every matrix, tableau and graph on cells."""

from collections.abc import Iterator, Mapping
from math import inf

from ...model.transportation import Cell
from ...scene import Box, Point, Role, Shape, Text, text_width
from .layout import clamp, widest
from .names import Name, Names

HEADING_LINE = 22


class Grid:
    """The places of the cells and of the names of their rows and columns."""

    def __init__(
        self,
        names: Names,
        pitch: tuple[float, float],
        width: float,
        *,
        roomy: float = 0,
        left: float = 0,
        right: float = 0,
        outside: Point = (0, 0),
        headed: bool = True,
        mark: float = inf,
        slots: tuple[int, int] | None = None,
    ) -> None:
        """Set columns at least `pitch[0]` apart, and up to `roomy` or their names' width if `width` allows.

        `left` and `right` reserve space beside the cells, and `outside` left of the names and above them.
        Names that are still too wide take two levels.
        Unless the grid is `headed`, the columns have no names. If cells hold only a `mark` of some size,
        as in a graph, the outer ones end there, which leaves more space between them.
        `slots` are the numbers of rows and columns, where lines may stand more than once.
        """
        self.names, self.headed = names, headed
        self.m, self.n = slots or (len(names.rows), len(names.columns))
        name_width = widest((name.short for name in names.columns), names.size) + 8
        self.outside = outside
        self.left = round(
            max(left, outside[0] + widest((name.short for name in names.rows), names.size) + 12)
        )
        share = (width - self.left - right) / self.n
        if mark < share and self.n > 1:
            share += (share - min(share, max(mark, name_width))) / (self.n - 1)
        across = clamp(share, pitch[0], max(pitch[0], roomy, name_width))
        if not headed:
            name_width = 0
        self.staggered = name_width > across + 1 and self.n > 1
        self.dx = round(max(across, name_width / 2 if self.staggered else name_width))
        self.dy = round(pitch[1])
        self.rim = min(self.dx, max(mark, name_width)), min(self.dy, mark)
        overhang = max(0.0, (name_width - self.dx) / 2)
        self.left = round(max(self.left, overhang))
        levels = 2 if self.staggered else 1
        self.top = (HEADING_LINE * levels if headed else 0) + 2 + outside[1]
        self.right_edge = self.x(self.n - 1) + self.rim[0] / 2
        self.bottom_edge = self.y(self.m - 1) + self.rim[1] / 2
        self.width, self.height = self.right_edge + max(right, overhang), self.bottom_edge

    def x(self, column: float) -> float:
        return self.left + self.rim[0] / 2 + column * self.dx

    def y(self, row: float) -> float:
        return self.top + self.rim[1] / 2 + row * self.dy

    def at(self, cell: Cell) -> Point:
        """The centre of a route's cell."""
        row, column = self.names.turn(cell)
        return self.x(column), self.y(row)

    def cells(self) -> list[Cell]:
        return [self.names.turn((row, column)) for row in range(self.m) for column in range(self.n)]

    def around(self, key: str, corner: Cell, opposite: Cell) -> Box:
        """A frame round the block with these two corners."""
        (x0, y0), (x1, y1) = self.at(corner), self.at(opposite)
        extent = abs(x1 - x0) + self.dx, abs(y1 - y0) + self.dy
        return Box(key, (x0 + x1) / 2, (y0 + y1) / 2, *extent, "frame", 8, layer=3)

    def heading_at(self, side: int, slot: int) -> Point:
        """The centre of the name of a row (side 0) or a column (side 1)."""
        if not side:
            return (self.outside[0] + self.left) / 2 - 2, self.y(slot)
        level = (self.n - slot) % 2 if self.staggered else 0  # the last is high, clear of margin headings
        return self.x(slot), self.top - 2 - HEADING_LINE * (0.5 + level)

    def headings(self, roles: Mapping[str, Role] | None = None) -> Iterator[Shape]:
        """Draw the names of the rows and columns. `roles` marks some of the names, by link."""
        for side, names in enumerate((self.names.rows, self.names.columns if self.headed else ())):
            for slot, name in enumerate(names):
                yield from label(name, self.heading_at(side, slot), self.names.size, roles or {})

    def band(
        self, key: str, side: int, first: int, last: int, role: Role, layer: int, length: int = 0
    ) -> Box:
        """A box along some rows or columns, and round their names unless the names are staggered.

        The box ends after `length` cells, or else with the grid.
        """
        middle, lines = (first + last) / 2, last - first + 1
        if side:
            top = self.top - (0 if self.staggered else HEADING_LINE + 3)
            height = self.y((length or self.m) - 0.5) + 2 - top
            return Box(
                key, self.x(middle), top + height / 2, lines * self.dx - 3, height, role, 8, layer=layer
            )
        left = self.outside[0] - 1
        width = self.x((length or self.n) - 0.5) + 2 - left
        return Box(key, left + width / 2, self.y(middle), width, lines * self.dy - 3, role, 8, layer=layer)


def label(name: Name, at: Point, size: float, roles: Mapping[str, Role], key: str = "") -> Iterator[Shape]:
    """Draw the name of a row or column, on a box that has its role."""
    role, key = roles.get(name.link), key or name.link
    extent = text_width(name.short, size) + 7, HEADING_LINE - 2
    yield Box(key, *at, *extent, role or "clear", 5, name.link, name.full, layer=2)
    yield Text(f"{key}:text", *at, name.short, size, role or "quiet")
