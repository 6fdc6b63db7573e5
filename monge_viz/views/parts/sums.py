"""A quadruple's two diagonals as an inequality of tiles, with a remark below."""

from collections.abc import Iterable, Iterator, Mapping

from ...model.transportation import Cell, Quadruple
from ...scene import SMALL, Panel, Point, Role, Shape, Text, wrap
from ..wording import Diagonals, Words, to_short_text
from .layout import Part, type_size, widest
from .marks import tile
from .matrix import ROUND
from .names import cell_link

TILE_HEIGHT, OPERATOR, LINE = 40, 22, 18


class Sums(Part):
    """The two sums of a quadruple, with the sign between them."""

    def __init__(self, words: Words, texts: Iterable[str], remarks: Iterable[str], width: float) -> None:
        """Make space for all the costs (`texts`) and all the `remarks` that the panel will ever show."""
        self.words = words
        texts = set(texts)
        self.size = type_size(texts, (max(width, 280) - 3 * OPERATOR - 10) / 4 - 12, 19)
        self.tile = max(TILE_HEIGHT, widest(texts, self.size, True) + 12)
        self.text_width = max(width, 4 * self.tile + 3 * OPERATOR + 10)
        lines = max((len(wrap(remark, self.text_width, SMALL)) for remark in set(remarks)), default=0)
        super().__init__("sums", "Framed quadruple", self.text_width, TILE_HEIGHT + 8 + LINE * lines)

    def draw(self, diagonals: Diagonals | None, roles: Mapping[Cell, Role], remark: str = "") -> Panel:
        shapes = list(self._inequality(diagonals, roles))
        for k, line in enumerate(wrap(remark, self.text_width, SMALL)):
            shapes.append(
                Text(f"r{k}", 0, TILE_HEIGHT + 8 + LINE * (k + 0.5), line, SMALL, "quiet", anchor="start")
            )
        return self.panel(shapes)

    def ask(self, corners: Quadruple, roles: Mapping[Cell, Role]) -> Panel:
        """Draw the diagonals in reading order, with a question mark between them."""
        first, across, down, opposite = sorted(corners)
        return self.draw(self.words.inequality((first, across, down, opposite))._replace(sign="?"), roles)

    def _inequality(self, diagonals: Diagonals | None, roles: Mapping[Cell, Role]) -> Iterator[Shape]:
        cells = (*diagonals.left, *diagonals.right) if diagonals else (None,) * 4
        sign = diagonals.sign.replace("and", "|") if diagonals else ""
        ink: Role = "ink" if diagonals else "quiet"
        x, y = 0.0, TILE_HEIGHT / 2
        for k, (cell, operator) in enumerate(zip(cells, ("+", sign, "+", ""))):
            yield from self._tile(str(k), (x + self.tile / 2, y), cell, roles)
            is_sign = k == 1
            gap = OPERATOR + 10 if is_sign else OPERATOR
            if operator:
                yield Text(f"o{k}", x + self.tile + gap / 2, y, operator, 22 if is_sign else 16, ink, is_sign)
            x += self.tile + gap

    def _tile(self, key: str, at: Point, cell: Cell | None, roles: Mapping[Cell, Role]) -> list[Shape]:
        words, extent = self.words, (self.tile, TILE_HEIGHT)
        if cell is None:
            return tile(key, at, extent, "", "slot", self.size)
        role = roles.get(cell, "slot" if words.is_forbidden(cell) else "plain")
        text, link, tip = to_short_text(words.value(cell)), cell_link(cell), words.tip(cell)
        return tile(
            key, at, extent, text, role, self.size, bold=True, round_=role in ROUND, link=link, tip=tip
        )
