"""Sources on the left, destinations on the right, routes between them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from typing import Self

from ...model.transportation import Cell, Vertex
from ...scene import NARROW, SMALL, Line, Point, Role, Shape, Text
from .layout import GAP_X, PANEL_HEIGHT, Part, by_size, clamp, widest
from .marks import tile
from .names import Names, cell_link, destination_link, source_link, vertex_link

PHONE_HEIGHT = 160  # of a graph of up to five vertices a side, which fits under a tableau


def size_beside(other: Part, width: int, least: float, most: float) -> tuple[float, float]:
    """The width and height for a graph next to `other`. On a phone the height is 0, for "any"."""
    if width <= NARROW:
        return width, 0
    return clamp(width - GAP_X - other.width, least, most), min(other.height - 32, PANEL_HEIGHT)


class Bipartite(Part):
    """The sources and the destinations as two columns of vertices."""

    def __init__(
        self,
        title: str,
        names: Names,
        width: float,
        height: float,
        notes: Iterable[str] = (),
        remarks: Sequence[tuple[Vertex, Sequence[str]]] = (),
    ) -> None:
        """Make space for `remarks`, all the texts that will ever stand beside the vertices."""
        self.names = names
        self.orders: Sequence[Sequence[int]] = range(len(names.sources)), range(len(names.destinations))
        sides = names.sources, names.destinations
        most = max(map(len, sides))
        is_tight = not height  # on a phone
        height = height or min(PHONE_HEIGHT, 46 * most)
        self.node_height = min(by_size(most, {5: 38, 8: 30}, 24), max(28, height // most - 6))
        self.node_widths = [
            max(self.node_height, widest((name.short for name in side), names.size) + 14) for side in sides
        ]
        self.remark_lines = 2 if most <= 8 else 1
        self.rims = [
            widest((text for vertex, texts in remarks if vertex.side == side for text in texts), SMALL)
            + (6 if remarks else 0)
            for side in ("source", "destination")
        ]
        self.span = max(width, sum(self.node_widths) + sum(self.rims) + (80 if is_tight else 100))
        self.depth = max(height, most * (self.node_height + 4), 120)
        super().__init__("routes", title, self.span, self.depth, notes)

    def arranged(self, sources: Sequence[int], destinations: Sequence[int]) -> Self:
        """The same graph, with its vertices in these orders from the top."""
        graph = copy(self)
        graph.orders = sources, destinations
        return graph

    def _centre(self, side: int, line: int) -> Point:
        count, k = len(self.orders[side]), self.orders[side].index(line)
        free = self.depth - self.node_height - 4
        inset = self.rims[side] + self.node_widths[side] / 2
        y = self.node_height / 2 + 2 + (free * k / (count - 1) if count > 1 else free / 2)
        return (self.span - inset if side else inset), y

    def nodes(self, roles: Mapping[str, Role]) -> Iterator[Shape]:
        """Draw the vertices. `roles` has the roles of the tableau's headings, by link."""
        for side, names in enumerate((self.names.sources, self.names.destinations)):
            extent, size = (self.node_widths[side], self.node_height), self.names.size
            for k, (short, full, link) in enumerate(names):
                role: Role = "now-ring" if roles.get(link) == "now-wash" else roles.get(link, "open")
                at = self._centre(side, k)
                yield from tile(
                    link, at, extent, short, role, size, round_=True, link=link, tip=full, layer=4
                )

    def remark(self, vertex: Vertex, texts: Sequence[str], role: Role) -> Iterator[Text]:
        """Write lines of text on the outer side of a vertex."""
        side, texts = 1 if vertex.side == "destination" else 0, texts[: self.remark_lines]
        x = self.span - self.rims[1] + 6 if side else self.rims[0] - 6
        for k, text in enumerate(texts):
            y = self._centre(side, vertex.line)[1] + 16 * (k - (len(texts) - 1) / 2)
            yield Text(
                f"{vertex_link(vertex)}:{k}", x, y, text, SMALL, role, anchor="start" if side else "end"
            )

    def edge(self, cell: Cell, role: Role, tip: str, weight: float = 0, arrow: bool = False) -> Line:
        (x0, y0), (x1, y1) = self._centre(0, cell[0]), self._centre(1, cell[1])
        # From the inner tips of the nodes, so that no route passes behind a neighbour.
        points = (x0 + self.node_widths[0] / 2, y0), (x1 - self.node_widths[1] / 2, y1)
        link, ends = cell_link(cell), (source_link(cell[0]), destination_link(cell[1]))
        layer = 2 if weight else 1
        if role in ("edge-now", "edge-asked", "edge-bad"):
            layer = 3
        return Line(link, points, role, False, arrow, weight, ends, link, tip, layer)
