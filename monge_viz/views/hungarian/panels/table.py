"""The table as textbooks draw it: zeros in discs, covering lines as bands, and names large enough to tap."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from ....model.numbers import Number
from ....model.transportation import Cell
from ....scene import SMALL, Blank, Box, Panel, Role, Shape, Text, text_width
from ...parts.grid import Grid
from ...parts.layout import Part, by_size, clamp, widest
from ...parts.margins import Margin, MarginEntry, amount_margins
from ...parts.marks import tile
from ...parts.names import Names, cell_link
from ...wording import Words, to_short_text
from ..facts import TrialSetFacts
from . import entry_size, names_within, path_shapes, times, zero

BUTTON, MARGIN_DEPTH = 29, 30  # the height of a line's name, and of the margin below the cells
LEAST_PITCH, FIELD_WIDTH = 32, 30


@dataclass
class TableHighlights:
    """What one picture of the table shows."""

    entries: Mapping[Cell, Number]
    title: str = ""
    note: str = ""
    is_reduced: bool = True  # otherwise the entries are the given ones, and a 0 is a number like any other
    forbidden: str = "M"  # what a forbidden cell shows
    matching: Mapping[Cell, Number] = field(default_factory=dict)
    cover: Sequence[Collection[int]] = ((), ())  # by side
    cells: Mapping[Cell, Role] = field(default_factory=dict)  # those that stand out
    lines: Mapping[str, Role] = field(default_factory=dict)
    path: Sequence[Cell] = ()
    typed: Mapping[Cell, str] = field(default_factory=dict)  # in the place of the entries
    margins: Mapping[int, tuple[str, Mapping[int, str]]] = field(default_factory=dict)  # heading, and texts

    def lines_through(self, cell: Cell) -> int:
        return (cell[0] in self.cover[0]) + (cell[1] in self.cover[1])


class TablePanel(Part):
    def __init__(
        self,
        key: str,
        titles: Sequence[str],
        facts: TrialSetFacts,
        names: Names,
        texts: Iterable[str],
        room: tuple[float, float],
        margin_texts: Collection[str] = (),
        notes: Iterable[str] = (),
    ) -> None:
        """Fill the `room` as far as the cells stay in shape. Without `margin_texts` there is no margin."""
        self.facts, self.texts, (width, height) = facts, {*texts, "M"}, room
        self.tip = Words(facts.start["problem"]).tip if facts.follows_greedy else facts.words.tip
        margin_width = widest(margin_texts, SMALL, True)
        self.margin_size = (max(40, margin_width + 10), MARGIN_DEPTH) if margin_texts else (0, 0)
        right = self.margin_size[0] + 4
        least = max(LEAST_PITCH, widest(self.texts, SMALL, True) + 10, margin_width + 4)
        largest = by_size(max(facts.m, facts.n), {3: 76, 5: 70}, 60)
        row_names = max(40, width - right - 12 - (least + 12) * facts.n)
        row_names = min(row_names, max(34, widest((name.short for name in names.rows), names.size)))
        across = max(least, (width - right - 14 - row_names) / facts.n)
        names = names_within(names, row_names, across - 10 if across >= 62 else 2 * across - 16)

        def grid_with(pitch: float) -> Grid:
            roomy = max(largest, least + 20)
            grid = Grid(names, (least, pitch), width, roomy=roomy, left=46, right=right)
            extra = 18 if grid.staggered else 11  # for names that are as high as buttons
            return Grid(names, (least, pitch), width, roomy=roomy, left=46, right=right, outside=(0, extra))

        rest = height - grid_with(0).top - self.margin_size[1]
        self.grid = grid = grid_with(clamp(rest // facts.m, LEAST_PITCH, min(largest - 10, grid_with(0).dx)))
        self.size = entry_size([*self.texts], grid.dx, grid.dy + 6)
        numbers = {text for text in self.texts if text != "M" and not text.startswith("×")}
        self._beside = widest(numbers, SMALL), max(FIELD_WIDTH, widest(numbers, min(self.size, 16)) + 8)
        self.has_room_beside_fields = sum(self._beside) <= grid.dx - 6  # for the entries that they replace
        self.depth = grid.height + self.margin_size[1] + 3
        longest = max(titles, key=lambda title: text_width(title, SMALL))
        super().__init__(key, longest, grid.width, self.depth, notes)
        self.title = titles[0]

    def draw(self, shown: TableHighlights) -> Panel:
        grid, shapes = self.grid, list(self._headings(shown))
        for cell in grid.cells():
            shapes += self._cell(shown, cell)
        for side, lines in enumerate(shown.cover):
            for line in sorted(lines):
                shapes.append(self._band(f"wash:{side}.{line}", side, line, "dual-wash", 0))
                shapes.append(self._band(f"cover:{side}.{line}", side, line, "cover", 3))
        shapes += path_shapes(grid, shown.path, shown.path, [*self.texts], self.size)
        if self.margin_size[0]:
            shapes += self._margins(shown)
        return self.panel(shapes, shown.note, shown.title)

    def _band(self, key: str, side: int, line: int, role: Role, layer: int) -> Box:
        band = self.grid.band(key, side, line, line, role, layer)
        if side and not self.grid.staggered:  # up to the top of the name
            bottom = band.y + band.height / 2
            return band._replace(y=bottom / 2, height=bottom)
        return band

    def _headings(self, shown: TableHighlights) -> Iterator[Shape]:
        grid, size = self.grid, self.grid.names.size
        for side, names in enumerate((grid.names.rows, grid.names.columns)):
            for line, name in enumerate(names):
                at, width = (grid.left / 2 - 1, grid.y(line)), grid.left - 6.0
                if side:
                    level = (grid.n - line) % 2 if grid.staggered else 0
                    at = grid.x(line), grid.top - 3 - BUTTON / 2 - BUTTON * level
                    width = max(BUTTON, min(grid.dx - 10, 44), text_width(name.short, size) + 4)
                usual: Role = "labelled" if line in shown.cover[side] else "spent"
                role, extent = shown.lines.get(name.link, usual), (width, BUTTON - 1)
                yield from tile(
                    name.link, at, extent, name.short, role, size, link=name.link, tip=name.full, layer=2
                )

    def _cell(self, shown: TableHighlights, cell: Cell) -> Iterator[Shape]:
        facts, link, at, tip = self.facts, cell_link(cell), self.grid.at(cell), self.tip(cell)
        room, entry = (self.grid.dx - 4, self.grid.dy - 4), shown.entries.get(cell)
        is_covered = shown.lines_through(cell) > 0
        usual: Role = "dual-wash" if is_covered else "slot" if facts.is_forbidden(cell) else "plain"
        role = shown.cells.get(cell, usual)
        yield Box(link, *at, *room, role, 7, link, tip)
        if facts.is_closed(cell):
            if cell in facts.fixed:
                yield Text(f"{link}:text", *at, times(facts.fixed[cell]), SMALL, "kept", True)
        elif entry is None:
            yield Text(f"{link}:text", *at, shown.forbidden, min(self.size, 16), "quiet")
        elif cell in shown.typed:
            yield from self._typed(cell, to_short_text(entry), shown.typed[cell])
        elif cell in shown.matching:
            text = to_short_text(entry) if facts.is_assignment else times(shown.matching[cell])
            yield from zero(link, at, room, self.size, link, tip, text)
        elif entry == 0 and shown.is_reduced:
            yield from zero(link, at, room, self.size, link, tip)
        else:
            ink: Role = shown.cells.get(cell, "quiet" if is_covered else "ink")
            yield Text(
                f"{link}:text", *at, to_short_text(entry), self.size, ink, any(shown.cover) and not is_covered
            )

    def _typed(self, cell: Cell, old: str, new: str) -> Iterator[Shape]:
        """A field, or the number that was typed into it. The entry stays beside the field if both fit."""
        link, (x, y), size = cell_link(cell), self.grid.at(cell), min(self.size, 16)
        old_width, field_width = self._beside
        if isinstance(new, Blank) and self.has_room_beside_fields:
            gap = min(6, self.grid.dx - 5 - old_width - field_width)
            yield Text(f"{link}:old", x - (field_width + gap) / 2, y, old, SMALL, "ink")
            x += (old_width + gap) / 2
        yield Text(f"{link}:text", x, y, new, size, "kept", True)

    def _margins(self, shown: TableHighlights) -> Iterator[Shape]:
        """The margins that are asked for. Otherwise, the supplies and demands."""
        headings, entries = [], []
        for side, amounts in enumerate(self.facts.frequencies):
            usual = ("supply", "demand")[side], dict(enumerate(map(to_short_text, amounts)))
            heading, texts = shown.margins.get(side, ("", {}) if self.facts.is_assignment else usual)
            role: Role = "now-wash" if side in shown.margins else "clear"
            headings.append(heading if side == 0 or text_width(heading, SMALL) < self.grid.left + 8 else "")
            entries += [
                MarginEntry(texts.get(k, ""), role if k in texts else "clear") for k in range(len(amounts))
            ]
        margin = Margin(headings[0], headings[1], ())
        for shape in amount_margins(self.grid, "margin", margin, entries, SMALL, self.margin_size, (4, 2)):
            if not isinstance(shape, Box) or shape.role != "clear":  # or a mark would light an empty place
                yield shape
