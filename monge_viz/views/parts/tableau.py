"""The textbook tableau: costs small in the corners, shipments large, supply on the right, demand below."""

from collections.abc import Iterable, Iterator, Sequence

from ...model.transportation import Cell
from ...scene import NARROW, SMALL, Box, Disc, Line, Role, Shape, Text
from ..wording import Words, to_short_text
from .grid import Grid
from .layout import Part, by_size, type_size, widest
from .margins import Margin, MarginEntry, amount_margins, dual_margins
from .marks import signs
from .names import Names, cell_link

LANE = 12  # from a cell's left and lower edges to where a loop runs


class Tableau(Part):
    """The cells of a transportation problem, with margins for amounts and duals."""

    def __init__(
        self,
        words: Words,
        names: Names,
        width: float,
        *,
        shipments: Iterable[str],
        footnotes: Iterable[str],
        margins: Sequence[Margin],
        duals: Sequence[str] = (),
        notes: Iterable[str] = (),
        loops: bool = False,
    ) -> None:
        """Size the cells for all `shipments` (in the middle) and `footnotes` (lower left) of the run.

        With `duals`, which are all the values of u and v, there is space for u on the left and v on top.
        With `loops`, the numbers keep clear of a lane along each cell's left and lower edge.
        """
        self.words, self.names, self.margins = words, names, margins
        m, n = len(names.rows), len(names.columns)
        shipments, footnotes = set(shipments), set(footnotes)
        self.costs = {(i, j): to_short_text(words.value((i, j))) for i in range(m) for j in range(n)}
        in_margins = [text for margin in margins for text in margin.texts]
        small = [
            *self.costs.values(),
            *footnotes,
            *duals,
            *(in_margins if any(margin.below for margin in margins) else ()),
        ]
        lane = 16 if loops else 0
        tight = max(40, widest(small, SMALL) + 11, widest(shipments, SMALL, True) + 10 + lane)
        tight = max(tight, widest(self.costs.values(), SMALL) + 8 + lane)
        roomy = max(by_size(n, {4: 80, 7: 62}, 44), widest(small, 15) + 18)
        self.spans = [
            max(
                widest([margin.right], SMALL) + 3, widest(margin.texts, SMALL if width <= NARROW else 16) + 12
            )
            for margin in margins
        ]
        left = widest((margin.below for margin in margins), SMALL) + 3
        height = by_size(m, {3: 66, 5: 58, 7: 52}, 52 if loops else 44)
        self.dual_size = SMALL if width <= NARROW or n > 4 else 16
        outside = (max(30, widest(duals, self.dual_size) + 14), 32) if duals else (0, 0)
        self.grid = grid = Grid(
            names, (tight, height), width, roomy=roomy, left=left, right=sum(self.spans), outside=outside
        )
        self.dual_size = min(self.dual_size, type_size(duals, grid.dx - 10, 16, False))
        self.cost_size = type_size(
            [*self.costs.values(), *footnotes], grid.dx - 14 - lane * 0.7, 15 if height > 52 else 14, False
        )
        self.shipment_size = type_size(
            shipments, grid.dx - 12 - lane, round(height * (0.33 if loops else 0.36))
        )
        spare = (grid.dx - widest(shipments, self.shipment_size, True)) / 2
        self.shipment_offset = (max(0, 22 - spare), 3) if loops else (0, 7)
        self.margin_size = type_size(in_margins, min([grid.dx, *self.spans]) - 12, 17, False)
        self.depths = [32 if k else 42 for k in range(len(margins))]
        below = sum(depth for depth, margin in zip(self.depths, margins) if margin.below)
        super().__init__("tableau", "Tableau", grid.width, grid.height + below, notes)

    def cell(self, cell: Cell, role: Role, shipment: str = "", footnote: str = "") -> Iterator[Shape]:
        grid, link, tip, size = self.grid, cell_link(cell), self.words.tip(cell), self.cost_size
        x, y = grid.at(cell)
        half_x, half_y = grid.dx / 2 - 2, grid.dy / 2 - 2
        inset_x, inset_y = half_x - (5 if grid.dx > 56 else 3.5), half_y - size * 0.8
        yield Box(link, x, y, 2 * half_x, 2 * half_y, role, link=link, tip=tip)
        ink: Role = role if role in ("slot", "spent") else "ink"
        yield Text(f"{link}:cost", x + inset_x, y - inset_y, self.costs[cell], size, ink, False, "end")
        if shipment:
            right, down = self.shipment_offset
            yield Text(f"{link}:amount", x + right, y + down, shipment, self.shipment_size, role, True)
        elif footnote:
            ink = "bad" if role == "bad" else "dual"
            yield Text(f"{link}:foot", x - inset_x, y + inset_y, footnote, size, ink, False, "start")

    def dot(self, cell: Cell, role: Role) -> Disc:
        """The mark of a basic cell where nothing is shipped."""
        x, y = self.grid.at(cell)
        return Disc(f"{cell_link(cell)}:dot", x, y + 7, min(self.grid.dx, self.grid.dy) * 0.17, role)

    def loop(self, cells: Sequence[Cell]) -> Iterator[Shape]:
        """A right-angled path with + and − at its corners. Footnotes would lie in its way."""
        grid = self.grid
        corners = [(x - grid.dx / 2 + LANE, y + grid.dy / 2 - LANE) for x, y in map(grid.at, cells)]
        yield Line(f"loop:{cell_link(cells[0])}", (*corners, corners[0]), "edge-now")
        yield from signs(cells, corners)

    def duals(self, entries: Sequence[MarginEntry]) -> Iterator[Shape]:
        return dual_margins(self.grid, entries, self.dual_size)

    def margin(self, k: int, entries: Sequence[MarginEntry]) -> Iterator[Shape]:
        extent, skip = (self.spans[k], self.depths[k]), (sum(self.spans[:k]), sum(self.depths[:k]))
        return amount_margins(self.grid, f"m{k}", self.margins[k], entries, self.margin_size, extent, skip)
