"""A matrix with one number in each cell."""

from collections.abc import Iterable, Iterator, Mapping

from ...model.transportation import Cell, Quadruple
from ...scene import SMALL, Panel, Role, Shape, text_width
from ..wording import Words, to_short_text
from .grid import Grid
from .layout import Part, by_size, type_size, widest
from .marks import tile
from .names import Names, cell_link

ROUND = "good", "now-ring", "bad", "open"  # the roles of cells that are, or might be, nodes with an edge


def cell_pitch(lines: int) -> int:
    """The distance between cells, which shrinks as a table grows."""
    return by_size(lines, {4: 52, 7: 44}, 34)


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
    ) -> None:
        """Size the cells for `texts`, all that they will ever show, unless `height` or `spread` is given."""
        texts = set(texts)
        square = cell_pitch(max(len(names.rows), len(names.columns)))
        tight = max(square - 8, 34, widest(texts, SMALL, True) + (12 if square > 34 else 6))
        roomy = max(square, spread, widest(texts, 18 if square > 34 else SMALL, True) + 18)
        self.grid = grid = Grid(
            names, (tight, height or square), width, roomy=roomy, left=36 if footer else 0
        )
        self.extent: tuple[float, float] = grid.dx - 4, grid.dy - 4
        self.size = type_size(texts, grid.dx - 14, round(grid.dy * 0.4))
        super().__init__(key, title, grid.width, grid.height + footer, notes)

    def cell(self, cell: Cell, text: str, role: Role, bold: bool = False, tip: str = "") -> list[Shape]:
        link = cell_link(cell)
        at, (width, height), round_ = self.grid.at(cell), self.extent, role in ROUND
        if round_:  # a disc if the number allows, and clear of a frame
            height -= 3
            width = min(width - 2, max(height, text_width(text, self.size, True) + 14))
        return tile(
            link, at, (width, height), text, role, self.size, bold=bold, round_=round_, link=link, tip=tip
        )


class CostMatrix(Matrix):
    """The costs or profits of a problem, with a frame round one quadruple if there is one."""

    def __init__(
        self, words: Words, names: Names, width: float, height: float = 0, spread: float = 0
    ) -> None:
        self.words = words
        cells = [(i, j) for i in range(len(names.sources)) for j in range(len(names.destinations))]
        self.texts = {cell: to_short_text(words.value(cell)) for cell in cells}
        title = f"{words.cost.capitalize()}s"
        super().__init__("costs", title, names, self.texts.values(), width, height=height, spread=spread)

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
