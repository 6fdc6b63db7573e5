"""A quadruple's two diagonals as an inequality of tiles, with a remark below."""

from collections.abc import Iterable, Iterator, Mapping

from ...model.transportation import Cell, Quadruple
from ...scene import SMALL, Panel, Role, Shape, Text, wrap
from ..wording import Words, brief
from .layout import Part, type_size, widest
from .marks import tile
from .matrix import ROUND
from .names import cell_link

TILE_HEIGHT, OPERATOR, LINE = 40, 22, 18


class Sums(Part):
    def __init__(self, words: Words, texts: Iterable[str], remarks: Iterable[str], width: float) -> None:
        """`texts` and `remarks` are all the costs and remarks that it will ever show."""
        self.words = words
        texts = set(texts)
        self.size = type_size(texts, (max(width, 280) - 3 * OPERATOR - 10) / 4 - 12, 19)
        self.tile = max(TILE_HEIGHT, widest(texts, self.size, True) + 12)
        self.text_width = max(width, 4 * self.tile + 3 * OPERATOR + 10)
        lines = max((len(wrap(remark, self.text_width, SMALL)) for remark in set(remarks)), default=0)
        super().__init__("sums", "The framed quadruple", self.text_width, TILE_HEIGHT + 8 + LINE * lines)

    def draw(
        self, corners: Quadruple | None, roles: Mapping[Cell, Role], remark: str, hidden: bool = False
    ) -> Panel:
        """With `hidden`, the diagonals stand in reading order, and the sign is a question mark."""
        lines = enumerate(wrap(remark, self.text_width, SMALL))
        texts = (
            Text(f"r{k}", 0, TILE_HEIGHT + 8 + LINE * (k + 0.5), line, SMALL, "quiet", anchor="start")
            for k, line in lines
        )
        return self.panel([*self._inequality(corners, roles, hidden), *texts])

    def _inequality(
        self, corners: Quadruple | None, roles: Mapping[Cell, Role], hidden: bool
    ) -> Iterator[Shape]:
        cells: list[Cell | None] = [None] * 4
        sign = "?" if hidden else ""
        if corners and hidden:
            cells = [corners[0], corners[3], corners[1], corners[2]]
        elif corners:
            diagonals = self.words.diagonals(corners)
            cells, sign = [*diagonals.worse, *diagonals.better], diagonals.sign.replace("and", "|")
        x, y, extent = 0.0, TILE_HEIGHT / 2, (self.tile, TILE_HEIGHT)
        for k, (cell, operator) in enumerate(zip(cells, ("+", sign, "+", ""))):
            at = x + self.tile / 2, y
            if cell is None:
                yield from tile(str(k), at, extent, "", "slot", self.size)
            else:
                role = roles.get(cell, "slot" if self.words.is_forbidden(cell) else "plain")
                text, link, tip = brief(self.words.value(cell)), cell_link(cell), self.words.tip(cell)
                yield from tile(
                    str(k),
                    at,
                    extent,
                    text,
                    role,
                    self.size,
                    bold=True,
                    round_=role in ROUND,
                    link=link,
                    tip=tip,
                )
            gap = OPERATOR + 10 * (k == 1)
            if operator:
                yield Text(
                    f"o{k}",
                    x + self.tile + gap / 2,
                    y,
                    operator,
                    22 if k == 1 else 16,
                    "ink" if cell else "quiet",
                    k == 1,
                )
            x += self.tile + gap
