"""Sources on the left, destinations on the right, routes between them."""

from collections.abc import Iterable, Iterator, Mapping

from ...model.transportation import Cell
from ...scene import Line, Point, Role, Shape
from .layout import Part, widest
from .marks import tile
from .names import Names, cell_link, destination_link, source_link


class Bipartite(Part):
    def __init__(
        self, title: str, names: Names, width: float, height: float, notes: Iterable[str] = ()
    ) -> None:
        self.names = names
        sides = names.sources, names.destinations
        most = max(map(len, sides))
        self.node_height = 38 if most <= 5 else 30 if most <= 8 else 24
        self.node_widths = [
            max(self.node_height, widest((name.short for name in side), names.size) + 14) for side in sides
        ]
        self.span = max(width, sum(self.node_widths) + 100)
        self.depth = max(height, most * (self.node_height + 6))
        super().__init__("routes", title, self.span, self.depth, notes)

    def _centre(self, side: int, k: int) -> Point:
        count = len(self.names.destinations if side else self.names.sources)
        free = self.depth - self.node_height - 4
        half = self.node_widths[side] / 2
        y = self.node_height / 2 + 2 + (free * k / (count - 1) if count > 1 else free / 2)
        return (self.span - half if side else half), y

    def nodes(self, roles: Mapping[str, Role]) -> Iterator[Shape]:
        for side, names in enumerate((self.names.sources, self.names.destinations)):
            extent = self.node_widths[side], self.node_height
            for k, (short, full, link) in enumerate(names):
                role, at = roles.get(link, "open"), self._centre(side, k)
                yield from tile(
                    link, at, extent, short, role, self.names.size, round_=True, link=link, tip=full, layer=4
                )

    def edge(self, cell: Cell, role: Role, tip: str, weight: float = 0) -> Line:
        (x0, y0), (x1, y1) = self._centre(0, cell[0]), self._centre(1, cell[1])
        # From the inner tips of the nodes, so that no route passes behind a neighbour.
        points = (x0 + self.node_widths[0] / 2, y0), (x1 - self.node_widths[1] / 2, y1)
        link, ends = cell_link(cell), (source_link(cell[0]), destination_link(cell[1]))
        layer = 3 if role == "edge-now" else 2 if weight else 1
        return Line(
            link,
            points,
            role,
            arrow=role == "edge-now",
            weight=weight,
            ends=ends,
            link=link,
            tip=tip,
            layer=layer,
        )
