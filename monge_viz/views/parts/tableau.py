"""The textbook tableau: costs small in the corners, shipments large, supply on the right, demand below."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...model.numbers import Number
from ...model.transportation import Cell
from ...scene import NARROW, SMALL, Box, Disc, Role, Shape, Text
from ..wording import Words, brief
from .grid import HEADING_LINE, Grid
from .layout import Part, type_size, widest
from .marks import tile
from .names import Names, cell_link


class Margin(NamedTuple):
    """A column of numbers right of the cells, with its twin row below them if that has a heading."""

    right: str
    below: str
    texts: Sequence[str]  # all that it will ever show


class Figure(NamedTuple):
    """One number in a margin, with a small remark under it."""

    text: str
    role: Role = "clear"
    remark: str = ""


def out_of(total: Number) -> str:
    return f"of {brief(total)}"


def amount_left(left: Number, total: Number, role: Role) -> Figure:
    """A supply or demand as it counts down."""
    return Figure(brief(left), role, out_of(total) if left != total else "")


class Tableau(Part):
    def __init__(
        self,
        words: Words,
        names: Names,
        room: float,
        *,
        shipments: Iterable[str],
        footnotes: Iterable[str],
        margins: Sequence[Margin],
        duals: Sequence[str] = (),
        notes: Iterable[str] = (),
    ) -> None:
        """`shipments` and `footnotes` are all that a cell's middle and lower left will ever show.

        With `duals`, which are all the values of u and v, there is room for u on the left and v on top.
        """
        self.words, self.names, self.margins = words, names, margins
        m, n = len(names.rows), len(names.columns)
        shipments, footnotes = set(shipments), set(footnotes)
        self.costs = {(i, j): brief(words.value((i, j))) for i in range(m) for j in range(n)}
        in_margins = [text for margin in margins for text in margin.texts]
        small = [
            *self.costs.values(),
            *footnotes,
            *duals,
            *(in_margins if any(margin.below for margin in margins) else ()),
        ]
        tight = max(40, widest(small, SMALL) + 11, widest(shipments, SMALL, True) + 10)
        roomy = max(80 if n <= 4 else 62 if n <= 7 else 44, widest(small, 15) + 18)
        self.spans = [
            max(widest([margin.right], SMALL) + 3, widest(margin.texts, SMALL if room <= NARROW else 16) + 12)
            for margin in margins
        ]
        left = widest((margin.below for margin in margins), SMALL) + 3
        height = 66 if m <= 3 else 58 if m <= 5 else 52 if m <= 7 else 44
        self.dual_size = SMALL if room <= NARROW or n > 4 else 16
        outside = (max(30, widest(duals, self.dual_size) + 14), 32) if duals else (0, 0)
        self.grid = grid = Grid(
            names, (tight, height), room, roomy=roomy, left=left, right=sum(self.spans), outside=outside
        )
        self.dual_size = min(self.dual_size, type_size(duals, grid.dx - 10, 16, False))
        self.cost_size = type_size(
            [*self.costs.values(), *footnotes], grid.dx - 14, 15 if height > 52 else 14, False
        )
        self.shipment_size = type_size(shipments, grid.dx - 12, round(height * 0.36))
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
            yield Text(f"{link}:amount", x, y + 7, shipment, self.shipment_size, role, True)
        elif footnote:
            yield Text(
                f"{link}:foot",
                x - inset_x,
                y + inset_y,
                footnote,
                size,
                "bad" if role == "bad" else "dual",
                False,
                "start",
            )

    def dot(self, cell: Cell, role: Role) -> Disc:
        """The mark of a basic cell where nothing is shipped."""
        x, y = self.grid.at(cell)
        return Disc(f"{cell_link(cell)}:dot", x, y + 7, min(self.grid.dx, self.grid.dy) * 0.17, role)

    def duals(self, u: Sequence[Figure], v: Sequence[Figure]) -> Iterator[Shape]:
        grid, (width, height) = self.grid, self.grid.outside
        yield Text("u", width / 2 - 2, grid.top - 2 - HEADING_LINE / 2, "u", 15, "dual", True)
        yield Text("v", (width + grid.left) / 2 - 2, height / 2 - 2, "v", 15, "dual", True)
        places = [(name, (width / 2 - 2, grid.y(i))) for i, name in enumerate(self.names.rows)]
        places += [(name, (grid.x(j), height / 2 - 2)) for j, name in enumerate(self.names.columns)]
        extent = min(width, grid.dx) - 4, 26
        for (name, at), (text, role, _) in zip(places, [*u, *v]):
            yield from tile(f"dual:{name.link}", at, extent, text, role, self.dual_size, link=name.link)

    def margin(self, k: int, rows: Sequence[Figure], columns: Sequence[Figure]) -> Iterator[Shape]:
        grid, margin, span, depth = self.grid, self.margins[k], self.spans[k], self.depths[k]
        x = grid.right_edge + sum(self.spans[:k]) + span / 2
        y = grid.bottom_edge + sum(self.depths[:k]) + depth / 2 + 1
        yield Text(f"m{k}:right", x, grid.top - 2 - HEADING_LINE / 2, margin.right, SMALL, "quiet")
        if margin.below:
            yield Text(f"m{k}:below", grid.left / 2 - 1, y, margin.below, SMALL, "quiet")
        places = [(name, (x, grid.y(i)), span - 4) for i, name in enumerate(self.names.rows)]
        places += [
            (name, (grid.x(j), y), min(grid.dx, span + 8) - 4) for j, name in enumerate(self.names.columns)
        ]
        for (name, (x, y), width), (text, role, remark) in zip(places, [*rows, *columns]):
            key = f"m{k}:{name.link}"
            if not remark:
                yield from tile(key, (x, y), (width, depth - 4), text, role, self.margin_size, link=name.link)
                continue
            yield Box(key, x, y, width, depth - 4, role, link=name.link)
            yield Text(f"{key}:text", x, y - 8, text, self.margin_size, role)
            yield Text(f"{key}:remark", x, y + 9, remark, SMALL, "quiet")
