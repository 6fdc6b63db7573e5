"""The textbook tableau: costs small in the corners, shipments large, supply on the right, demand below."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from ...model.transportation import Cell
from ...scene import NARROW, SMALL, Box, Disc, Line, Role, Shape, Text
from ..wording import Words, to_short_text
from .grid import Grid
from .layout import PANEL_HEIGHT, Part, by_size, clamp, type_size, widest
from .margins import Margin, MarginEntry, amount_margins, dual_margins
from .marks import signs
from .names import Names, cell_link

LEAST_ROW, FOLDED_ROW = 36, 48  # the heights of cells with two lines of type, and with three
PHONE_HEIGHTS = 252, 316  # that leave room below for a graph, or at least for a tape
LOOP_HEIGHT = 332  # all that a hall allows, since a loop needs deep cells
LEEWAY = 14  # by which the flattest cells may exceed those heights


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
        below_cells = [text for margin in margins if margin.below for text in margin.texts]
        least_width = partial(self._least_widths, shipments, footnotes, below_cells, duals, loops)
        self.is_folded = False
        tight, outside, self.spans = least_width()
        left = widest((margin.below for margin in margins), SMALL) + 3
        beside = max(left, outside + widest((name.short for name in names.rows), names.size) + 12)
        spare = width - beside - n * tight - sum(self.spans)
        if spare < 0 and width <= NARROW:
            self.is_folded = any("\n" in _fold(text) for text in (*footnotes, *duals, *in_margins))
            tight, outside, self.spans = least_width()
        elif spare > 40:  # enough for larger numbers in the margins
            outside = max(outside, widest(duals, 16) + 12) if duals else 0
            self.spans = [max(s, widest(margin.texts, 16) + 8) for s, margin in zip(self.spans, margins)]

        self.depths = [self._depth(margin.texts) for margin in margins]
        below = sum(depth for depth, margin in zip(self.depths, margins) if margin.below)
        grid_with = partial(
            Grid,
            names,
            width=width,
            roomy=max(by_size(n, {4: 80, 7: 62}, 44), self._widest([*footnotes, *below_cells], 15) + 18),
            left=left,
            right=sum(self.spans),
            outside=(outside, self._depth(duals) if duals else 0),
        )
        rooms = PHONE_HEIGHTS if width <= NARROW else (LOOP_HEIGHT if loops else PANEL_HEIGHT,)
        height = self._row_height(grid_with((tight, 0)).top + below, rooms)
        self.grid = grid = grid_with((tight, height))

        # A loop runs this far from a cell's left edge, and from its lower edge.
        is_wide = grid.dx >= max(self._widest(self.costs.values()) + 23, widest(shipments, SMALL, True) + 27)
        self.lane = (12 if is_wide else 7, by_size(height, {41: 4, 51: 7}, 12)) if loops else (0, 0)
        clear = self.lane[0] + 9 if loops else 5  # of the loop's signs
        largest = SMALL if self.is_folded else by_size(height, {41: SMALL, 52: 14}, 15)
        self.cost_size = min(
            type_size(self.costs.values(), grid.dx - 12 - self.lane[0], largest, False),
            type_size(footnotes, grid.dx - 14, largest, False),
        )
        largest = max(15, round(height * (0.34 if loops else 0.37)))
        self.shipment_size = type_size(shipments, grid.dx - 6 - clear, largest)
        free = (grid.dx - widest(shipments, self.shipment_size, True)) / 2
        self.shipment_offset = max(0, clear - free), 5 if loops else 7
        self.dual_size = type_size(duals, min(grid.dx, outside) - 8, 16, False)
        self.margin_size = type_size(in_margins, min([grid.dx, *self.spans]) - 8, 15, False)
        super().__init__("tableau", "Tableau", grid.width, grid.height + below, notes)

    def _lines(self, text: str) -> str:
        """The text as it is written. Where width is short, "M−12" takes two lines."""
        return _fold(text) if self.is_folded else text

    def _widest(self, texts: Iterable[str], size: float = SMALL) -> float:
        return widest((line for text in set(texts) for line in self._lines(text).splitlines()), size)

    def _least_widths(
        self, shipments: set[str], footnotes: set[str], below: list[str], duals: Sequence[str], loops: bool
    ) -> tuple[float, float, list[float]]:
        """The least widths of a cell, of the margin for u, and of each margin on the right."""
        cell = max(
            36,
            self._widest(self.costs.values()) + (16 if loops else 10),
            widest(shipments, SMALL, True) + (20 if loops else 10),
            self._widest(footnotes) + 7,
            self._widest([*below, *duals]) + 5,
        )
        spans = [max(widest([m.right], SMALL) + 3, self._widest(m.texts) + 6) for m in self.margins]
        return cell, max(30, self._widest(duals) + 6) if duals else 0, spans

    def _depth(self, texts: Sequence[str]) -> int:
        """The height of a margin above or below the cells. A text such as "of 7" is a second line."""
        return 35 if any("of " in text or "\n" in self._lines(text) for text in texts) else 27

    def _row_height(self, outside: float, rooms: Sequence[int]) -> int:
        """The tallest cells that fit the first possible of the `rooms`, where all else takes `outside`."""
        m, least = len(self.names.rows), FOLDED_ROW if self.is_folded else LEAST_ROW
        room = next((room for room in rooms if outside + m * least <= room + LEEWAY), 0)
        return int(clamp((room - outside) / m, least, by_size(m, {3: 66}, 58)))

    def _entries(self, entries: Sequence[MarginEntry]) -> list[MarginEntry]:
        return [entry._replace(text=self._lines(entry.text)) for entry in entries]

    def cell(self, cell: Cell, role: Role, shipment: str = "", footnote: str = "") -> Iterator[Shape]:
        grid, link, tip, size = self.grid, cell_link(cell), self.words.tip(cell), self.cost_size
        x, y = grid.at(cell)
        half_x, half_y = grid.dx / 2 - 2, grid.dy / 2 - 2
        inset_x, inset_y = (
            half_x - (5 if grid.dx > 56 else 2.5),
            half_y - size * (0.8 if grid.dy > 52 else 0.62),
        )
        yield Box(link, x, y, 2 * half_x, 2 * half_y, role, link=link, tip=tip)
        ink: Role = role if role in ("slot", "spent") else "ink"
        yield Text(f"{link}:cost", x + inset_x, y - inset_y, self.costs[cell], size, ink, False, "end")
        if shipment:
            right, down = self.shipment_offset
            yield Text(f"{link}:amount", x + right, y + down, shipment, self.shipment_size, role, True)
        elif footnote:
            ink = "bad" if role == "bad" else "dual"
            for k, line in enumerate(reversed(self._lines(footnote).splitlines())):
                at = x - inset_x, y + inset_y - k * (size + 1)
                yield Text(f"{link}:foot{k or ''}", *at, line, size, ink, False, "start")

    def dot(self, cell: Cell, role: Role) -> Disc:
        """The mark of a basic cell where nothing is shipped."""
        x, y = self.grid.at(cell)
        return Disc(f"{cell_link(cell)}:dot", x, y + 7, min(self.grid.dx, self.grid.dy) * 0.17, role)

    def loop(self, cells: Sequence[Cell]) -> Iterator[Shape]:
        """A right-angled path with + and − at its corners. Footnotes would lie in its way."""
        grid, (left, low) = self.grid, self.lane
        corners = [(x - grid.dx / 2 + left, y + grid.dy / 2 - low) for x, y in map(grid.at, cells)]
        yield Line(
            f"loop:{cell_link(cells[0])}", (*corners, corners[0]), "edge-now", weight=3 if low < 12 else 0
        )
        yield from signs(cells, corners)

    def duals(self, entries: Sequence[MarginEntry]) -> Iterator[Shape]:
        return dual_margins(self.grid, self._entries(entries), self.dual_size)

    def margin(self, k: int, entries: Sequence[MarginEntry]) -> Iterator[Shape]:
        extent, skip = (self.spans[k], self.depths[k]), (sum(self.spans[:k]), sum(self.depths[:k]))
        entries = self._entries(entries)
        return amount_margins(self.grid, f"m{k}", self.margins[k], entries, self.margin_size, extent, skip)


def _fold(text: str) -> str:
    return re.sub("M(?=[+−])", "M\n", text)
