"""A matrix with one number in each cell."""

from collections.abc import Iterable, Iterator, Mapping

from ...model.transportation import Cell, Quadruple
from ...scene import NARROW, SMALL, Panel, Role, Shape, text_width
from ..wording import Words, to_short_text
from .grid import Grid
from .layout import Part, by_size, clamp, type_size, widest
from .marks import tile
from .names import Names, cell_link

ROUND = "good", "now-ring", "bad", "open"  # the roles of cells that are, or might be, nodes with an edge
HEIGHT_BESIDE, HEIGHT_BELOW = 310, 162  # the room beside another panel, and on a phone below the main one
FINGER = 28  # the least height of a tile that a question may ask for
TAPPED_PITCH, READ_PITCH = FINGER + 2, 26  # the least distance between rows of such tiles, and of others


def cell_pitch(lines: int) -> int:
    """The distance between cells, which shrinks as a table grows."""
    return by_size(lines, {4: 52, 7: 44}, 34)


def main_height(names: Names, width: int) -> int:
    """The room for a matrix that is the main panel. On a phone, the panel below it grows with the table."""
    if width > NARROW:
        return HEIGHT_BESIDE
    return by_size(max(len(names.rows), len(names.columns)), {4: 244}, 200)


class Matrix(Part):
    """A grid of tiles, each with one text."""

    def __init__(
        self,
        key: str,
        title: str,
        names: Names,
        texts: Iterable[str],
        width: float,
        *,
        height: float = 0,
        spread: float = 0,
        footer: float = 0,
        notes: Iterable[str] = (),
        most_height: float = 0,
        least_pitch: int = TAPPED_PITCH,
    ) -> None:
        """Size the cells for `texts`, all that they will ever show, unless `height` or `spread` is given.

        The rows close up, as far as `least_pitch`, to keep the matrix within `most_height`. By default that
        is the room of a second panel: below the main one if `width` is a phone's, and otherwise beside it.
        """
        texts = set(texts)
        square = cell_pitch(max(len(names.rows), len(names.columns)))
        tight = max(square - 8, 34, widest(texts, SMALL, True) + (12 if square > 34 else 6))
        roomy = max(square, spread, widest(texts, 18 if square > 34 else SMALL, True) + 18)

        def grid_of(pitch: float) -> Grid:
            # Names on two levels reach past the last column, so the columns may need less than `width`.
            grids = (
                Grid(names, (tight, pitch), width - spare, roomy=roomy, left=36 if footer else 0)
                for spare in range(0, 48, 4)
            )
            return min(grids, key=lambda grid: max(grid.width, width + 2))

        most_height = most_height or (HEIGHT_BELOW if width == NARROW else HEIGHT_BESIDE)
        for_rows = most_height - grid_of(square).top - footer
        self.grid = grid = grid_of(min(height or square, max(least_pitch, for_rows // len(names.rows))))
        self.extent: tuple[float, float] = grid.dx - 4, clamp(FINGER, grid.dy - 4, grid.dy - 2)
        self.size = type_size(texts, grid.dx - 14, max(round(grid.dy * 0.4), min(15, grid.dy // 2)))
        super().__init__(key, title, grid.width, grid.height + footer, notes)

    def cell(self, cell: Cell, text: str, role: Role, bold: bool = False, tip: str = "") -> list[Shape]:
        link = cell_link(cell)
        at, (width, height), round_ = self.grid.at(cell), self.extent, role in ROUND
        if round_:  # a disc if the number allows, and clear of a frame
            height = clamp(FINGER, height - 3, height)
            width = min(width - 2, max(height, text_width(text, self.size, True) + 14))
        return tile(
            link, at, (width, height), text, role, self.size, bold=bold, round_=round_, link=link, tip=tip
        )


class CostMatrix(Matrix):
    """The costs or profits of a problem, with a frame round one quadruple if there is one."""

    def __init__(
        self,
        words: Words,
        names: Names,
        width: float,
        height: float = 0,
        spread: float = 0,
        most_height: float = 0,
    ) -> None:
        self.words = words
        cells = [(i, j) for i in range(len(names.sources)) for j in range(len(names.destinations))]
        self.texts = {cell: to_short_text(words.value(cell)) for cell in cells}
        title = f"{words.cost.capitalize()}s"
        super().__init__(
            "costs",
            title,
            names,
            self.texts.values(),
            width,
            height=height,
            spread=spread,
            most_height=most_height,
        )

    def draw(self, roles: Mapping[Cell, Role], frame: Quadruple | None, lines: Mapping[str, Role]) -> Panel:
        return self.panel([*self.grid.headings(lines), *self._cells(roles, frame)])

    def _cells(self, roles: Mapping[Cell, Role], frame: Quadruple | None) -> Iterator[Shape]:
        for cell, text in self.texts.items():
            role = roles.get(cell, "slot" if self.words.is_forbidden(cell) else "plain")
            if frame and cell not in frame and role == "plain" and _inside(cell, frame):
                role = "spent"  # within the frame, but no corner of it
            yield from self.cell(
                cell, text, role, cell in (frame or ()) or role == "now", self.words.tip(cell)
            )
        if frame:
            yield self.grid.around("frame", frame[0], frame[3])


def _inside(cell: Cell, frame: Quadruple) -> bool:
    return all(min(a, b) <= k <= max(a, b) for k, a, b in zip(cell, frame[0], frame[3]))
