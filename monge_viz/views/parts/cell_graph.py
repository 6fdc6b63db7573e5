"""A graph whose nodes are the cells of the table, each in its own place in the grid."""

from collections.abc import Iterable, Iterator

from ...model.transportation import Cell
from ...scene import SMALL, Box, Disc, Line, Role, Shape, Text
from .grid import Grid
from .layout import Part, by_size, clamp, type_size, widest
from .marks import tile
from .names import Names, cell_link
from .routing import route

Edge = tuple[Cell, Cell]  # the upper cell first


class CellGraph(Part):
    """A disc for each cell, and edges that keep clear of the other discs."""

    def __init__(
        self, title: str, names: Names, width: float, height: float, notes: Iterable[str] = ()
    ) -> None:
        """Spread the rows over `height`, or over more if edges could not pass between them otherwise."""
        m, n = len(names.rows), len(names.columns)
        self.number_width = widest([f"#{m * n}"], SMALL, True) + 6
        tight = 56 if max(m, n) <= 8 else 50
        mark = 68 if m * n <= 12 and m <= 3 else by_size(m, {4: 48}, 40)  # a disc with the band round it
        top = Grid(names, (tight, 0), width, roomy=150, mark=mark).top
        down = clamp((height - top - mark) // max(1, m - 1), 40 if m <= 6 else 50, 124)
        self.grid = grid = Grid(names, (tight, down), width, roomy=150, mark=mark)
        pitch = min(grid.dx, grid.dy)
        self.roomy = pitch >= 96 and m * n <= 12  # space for "was 4" under the degree
        self.radius = 27 if self.roomy else by_size(pitch, {49: 14, 57: 15, 75: 17}, 20)
        self.clearance = min(self.radius + 6, pitch / 2 - 2)
        self.side = max(2 * self.radius - (8 if self.roomy else 0), self.number_width)
        self.number_size = type_size([f"#{m * n}"], self.side - 6, 17)
        self.degree_size = type_size([str((m - 1) * (n - 1))], 2 * self.radius - 8, 20 if self.roomy else 17)
        self._lines: dict[tuple[Edge, Role], Line] = {}
        super().__init__("graph", title, grid.width, grid.height, notes)

    def node(self, cell: Cell, text: str, role: Role, tip: str, remark: str = "") -> Iterator[Shape]:
        link, (x, y) = cell_link(cell), self.grid.at(cell)
        remark = remark if self.roomy else ""
        yield Disc(link, x, y, self.radius, role, link, tip)
        if text:
            size = min(self.degree_size, type_size([text], 2 * self.radius - 6, 20))
            yield Text(f"{link}:degree", x, y - 7 if remark else y, text, size, role, role != "slot")
        if remark:
            yield Text(f"{link}:remark", x, y + 11, remark, SMALL, "quiet")

    def numbered(self, cell: Cell, position: int, role: Role, tip: str) -> list[Shape]:
        """The tile of a cell that has its `position` in the sequence."""
        link, extent = cell_link(cell), (self.side, min(self.side, 2 * self.radius))
        at, text = self.grid.at(cell), f"#{position}"
        return tile(
            f"{link}:placed", at, extent, text, role, self.number_size, bold=True, link=link, tip=tip, layer=4
        )

    def edge(self, edge: Edge, role: Role) -> Line:
        if (edge, role) not in self._lines:  # a 12 × 12 table has thousands of edges in every step
            (i, j), (r, s) = edge
            x, y = self.grid.at((i, j))
            path = route(r - i, s - j, (self.grid.dx, self.grid.dy), self.clearance)
            points = tuple((x + dx, y + dy) for dx, dy in path)
            ends = cell_link((i, j)), cell_link((r, s))
            layer = 3 if role in ("edge-now", "edge-bad", "edge-blocking") else 2
            self._lines[edge, role] = Line(
                "-".join(ends), points, role, len(points) > 2, ends=ends, layer=layer
            )
        return self._lines[edge, role]

    def bands(self, cell: Cell) -> Iterator[Box]:
        """A wash along the cell's row and column."""
        grid, (x, y) = self.grid, self.grid.at(cell)
        thick = min(2 * self.radius + 14, grid.dx - 2, grid.dy - 2, *grid.rim)
        middle_x, middle_y = grid.x((grid.n - 1) / 2), grid.y((grid.m - 1) / 2)
        across, down = (grid.n - 1) * grid.dx + thick, (grid.m - 1) * grid.dy + thick
        yield Box("row band", middle_x, y, across, thick, "now-wash", thick / 2, layer=0)
        yield Box("column band", x, middle_y, thick, down, "now-wash", thick / 2, layer=0)
