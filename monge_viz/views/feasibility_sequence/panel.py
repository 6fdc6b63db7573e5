"""A 0/1 matrix whose rows and columns slide."""

from collections.abc import Iterator

from ...scene import Panel, Role, Shape
from ..parts.grid import label
from ..parts.marks import tile
from ..parts.matrix import Matrix
from ..parts.names import Names, cell_link
from .pattern import Pattern, Sheet


class PatternPanel(Matrix):
    def __init__(self, title: str, note: str, pattern: Pattern, names: Names, room: float) -> None:
        self.pattern, self.names, self.note = pattern, names, note
        texts = [f"#{pattern.m * pattern.n}"]
        super().__init__("pattern", title, names, texts, room, spread=56, notes=[note])

    def draw(self, sheet: Sheet | None) -> Panel:
        """Without a `sheet`, the matrix is still to come."""
        return self.panel(self._shapes(sheet) if sheet else (), self.note if sheet else "not yet")

    def _shapes(self, sheet: Sheet) -> Iterator[Shape]:
        grid, columns = self.grid, sheet.columns
        for side, (names, lines) in enumerate(((self.names.rows, sheet.rows), (self.names.columns, columns))):
            for slot, line in enumerate(lines):
                yield from label(names[line], grid.heading_at(side, slot), self.names.size, sheet.lines)
        for a, i in enumerate(sheet.rows):
            for b, j in enumerate(columns):
                link, is_one = cell_link((i, j)), self.pattern.is_one((i, j))
                role: Role = sheet.cells.get((i, j), "plain" if is_one else "spent")
                text = self.pattern.entry(sheet, (i, j))
                tip = f"{self.names.rows[i].full} to {self.names.columns[j].full}"
                extent = grid.dx - 7, grid.dy - 5
                yield from tile(
                    link,
                    (grid.x(b), grid.y(a)),
                    extent,
                    text,
                    role,
                    self.size,
                    bold=is_one,
                    link=link,
                    tip=tip,
                )
        for group in sheet.groups if sheet.is_sorting else ():
            if len(group) > 1:
                first, last = columns.index(group[0]), columns.index(group[-1])
                yield grid.around(f"group:{group[0]}", (0, first), (grid.m - 1, last))
