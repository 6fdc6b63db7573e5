"""The matrix with its lines reordered: Flood's standard form, or his compressed matrix."""

from collections.abc import Iterator, Sequence
from itertools import groupby, product

from ....model.numbers import Number
from ....model.transportation import Cell
from ....scene import NARROW, SMALL, Box, Line, Panel, Point, Role, Shape, Text
from ...parts.grid import Grid, label
from ...parts.layout import Part, widest
from ...parts.names import cell_link
from ...results.form_card import SHADES, Arrangement, LineBlock, Slot
from . import Highlights, entry_size, number, path_shapes, times, zero
from .matrix import MatrixPanel

MOST_MARKED = 8  # slots a side; beyond that the cells are too small to name a block's kind
Span = tuple[int, int]  # the first and the last place of a stretch of slots
Area = tuple[float, float, float, float]  # the centre, width and height of a box


class FormPanel(Part):
    def __init__(self, matrix: MatrixPanel, arrangements: Sequence[Arrangement], width: float) -> None:
        self.matrix, self.facts, facts = matrix, matrix.facts, matrix.facts
        m, n = (max(len(a.slots(side)) for a in arrangements) for side in (0, 1))
        blocks = [(block, a.compressed) for a in arrangements for side in a.sides for block in side]
        label_width = widest(["mass", *(block.label for block, _ in blocks)], SMALL)
        amounts = [times(x) for block, compressed in blocks for x in _amounts(block, compressed)]
        has_amounts = any(map(self._shows_amounts, arrangements))
        self.amount_width = widest(amounts, SMALL) + 8 if has_amounts else 0
        self.marks_kinds = max(m, n) <= MOST_MARKED
        # Only the zeros matter here, so wide entries are shown as plus signs.
        self.texts = matrix.texts if widest(matrix.texts, SMALL, True) <= 30 else ["+", "M"]

        dx, dy = (42, 42) if self.marks_kinds else (38, 36)
        if n <= 6 and width != NARROW:
            dx = 46
        if m <= max(6, facts.m):
            dy = max(42, matrix.grid.dy)
        trial_width = 0 if facts.is_assignment else widest(amounts, SMALL, True) + 14
        pitch, right = (max(dx, label_width + 3, trial_width), dy), self.amount_width + label_width + 12
        self.grid = grid = Grid(
            matrix.grid.names, pitch, width, roomy=52, left=42, right=right, outside=(0, 32), slots=(m, n)
        )
        self.size = entry_size(self.texts, grid.dx - 4, grid.dy - 4)
        height = grid.height + (26 if has_amounts else 4)
        super().__init__("form", "Standard form", grid.width, height, [a.note for a in arrangements])

    def _shows_amounts(self, arrangement: Arrangement) -> bool:
        return arrangement.compressed or not self.facts.is_assignment

    def draw(self, shown: Highlights) -> Panel:
        grid, arrangement = self.grid, shown.arrangement
        slots = [arrangement.slots(side) for side in (0, 1)]
        shapes = [*self._headings(shown, slots), *self._margins(shown, slots)]
        for (a, rows), (b, columns) in product(*(_spans(side).items() for side in slots)):
            draw_block = self._merged_cell if arrangement.compressed else self._shading
            shapes += draw_block(shown, a, b, self._area(rows, columns))
        if arrangement.compressed:
            return self.panel(shapes, arrangement.note, "Compressed")
        for (a, row), (b, column) in product(*map(enumerate, slots)):
            shapes += self._cell(shown, row, column, (grid.x(b), grid.y(a)))
        shapes += self._cover(shown, slots)
        if shown.path and self.facts.steps[shown.step].kind == "path":
            shapes += path_shapes(grid, shown.path, _path_places(shown, slots), self.size)
        return self.panel(shapes, arrangement.note)

    def _headings(self, shown: Highlights, slots: Sequence[Sequence[Slot]]) -> Iterator[Shape]:
        names, roles = self.grid.names, shown.heading_roles()
        for side, lines in enumerate((names.rows, names.columns)):
            for place, slot in enumerate(slots[side]):
                name, at = lines[slot.line], self.grid.heading_at(side, place)
                yield from label(name, at, names.size, roles, f"{name.link}:{slot.copy}")

    def _margins(self, shown: Highlights, slots: Sequence[Sequence[Slot]]) -> Iterator[Shape]:
        """Each block's label, and how much of a line's frequency stands in each place."""
        grid, arrangement, compressed = self.grid, shown.arrangement, shown.arrangement.compressed
        right, bottom = grid.x(len(slots[1]) - 0.5), grid.y(len(slots[0]) - 0.5)
        shows_amounts = self._shows_amounts(arrangement)
        rule_x = right + 6 + (self.amount_width if shows_amounts else 0)
        if any(block.label and block.amounts for block in arrangement.sides[1]):
            yield Text(
                "blocks", grid.left - 4, 12, "mass" if compressed else "block", SMALL, "quiet", anchor="end"
            )
        if compressed and slots[0]:
            yield Text("row-masses", rule_x + 5, grid.top - 13, "mass", SMALL, "quiet", anchor="start")
        amount_x = right + 4 + self.amount_width / 2
        for side, blocks in enumerate(arrangement.sides):
            for index, (first, last) in _spans(slots[side]).items():
                if blocks[index].label:
                    yield from self._block_label(shown, side, index, (first, last), rule_x)
                for n, amount in enumerate(
                    _amounts(blocks[index], compressed) if shows_amounts else (), first
                ):
                    slot, place = slots[side][n], (first + last) / 2 if compressed else n
                    at = (grid.x(place), bottom + 15) if side else (amount_x, grid.y(place))
                    yield Text(f"times:{side}.{slot.line}.{slot.copy}", *at, times(amount), SMALL, "quiet")

    def _block_label(self, shown: Highlights, side: int, index: int, span: Span, x: float) -> list[Shape]:
        """A label with a rule along its block: above the columns, or at `x` beside the rows."""
        grid, key, (first, last) = self.grid, f"block:{side}.{index}", span
        text, amounts = shown.arrangement.sides[side][index]
        k = shown.step - 1 if shown.filled else shown.step  # a choice is shown on the matrix it was made in
        is_short = shown.arrangement.compressed and self.facts.mass(k, side, amounts) < sum(amounts.values())
        role: Role = "bad" if is_short else "quiet"
        if side:
            name = Text(key, grid.x(sum(span) / 2), 12, text, SMALL, role, is_short)
            ends = (grid.x(first - 0.5) + 4, 25.0), (grid.x(last + 0.5) - 4, 25.0)
        else:
            name = Text(key, x + 5, grid.y(sum(span) / 2), text, SMALL, role, is_short, "start")
            ends = (x, grid.y(first - 0.5) + 4), (x, grid.y(last + 0.5) - 4)
        return [name, Line(key, ends, "edge-pale")]

    def _area(self, rows: Span, columns: Span) -> Area:
        """The area in which two blocks cross."""
        grid = self.grid
        width, height = (columns[1] - columns[0] + 1) * grid.dx - 4, (rows[1] - rows[0] + 1) * grid.dy - 4
        return grid.x(sum(columns) / 2), grid.y(sum(rows) / 2), width, height

    def _shading(self, shown: Highlights, a: int, b: int, area: Area) -> Iterator[Shape]:
        """The shade and the name of the kind of block where row block `a` crosses column block `b`."""
        if kind := shown.arrangement.kinds.get((a, b)):
            yield Box(f"shade:{a}.{b}", *area, SHADES[kind], 5, layer=0)
            if self.marks_kinds and shown.is_whole_cover:
                x, y, width, height = area
                at = x - width / 2 + 2, y - height / 2 + 7
                ink: Role = "quiet" if kind == "+" else SHADES[kind]
                yield Text(f"kind:{a}.{b}", *at, kind, SMALL, ink, anchor="start")

    def _merged_cell(self, shown: Highlights, a: int, b: int, area: Area) -> Iterator[Shape]:
        """The one entry of the compressed matrix where row block `a` crosses column block `b`."""
        row_blocks, column_blocks = shown.arrangement.sides
        cells = list(product(row_blocks[a].amounts, column_blocks[b].amounts))
        link, at = cell_link(cells[0]), area[:2]
        key, taken = f"{link}:0.0", sum(shown.filled.get(cell, 0) for cell in cells)
        yield Box(key, *area, "now-ring" if any(cell in shown.cells for cell in cells) else "plain", 5, link)
        if self.facts.entries(shown.step).get(cells[0]) == 0:
            yield from zero(key, at, self.size, link, trial=times(taken) if taken else "")
        else:
            yield Text(f"{key}:text", *at, "+", self.size, "quiet")

    def _cell(self, shown: Highlights, row: Slot, column: Slot, centre: Point) -> Iterator[Shape]:
        facts, matrix, k, cell = self.facts, self.matrix, shown.step, (row.line, column.line)
        link, tip, entry = cell_link(cell), matrix.tip(cell), facts.entries(k).get(cell)
        key = f"{link}:{row.copy}.{column.copy}"
        if entry != 0 or cell in shown.cells:  # a zero has its disc to point at
            extent = self.grid.dx - 4, self.grid.dy - 4
            yield Box(key, *centre, *extent, shown.cells.get(cell, "clear"), 5, link, tip)
        at = (centre[0] + 3, centre[1] + 4) if self.marks_kinds and shown.is_whole_cover else centre
        if row.block == column.block < shown.arrangement.paired and cell in facts.trial(k):
            yield from zero(key, at, self.size, link, tip, matrix.trial_text(facts.trial(k)[cell]))
        elif matrix.shows_zero(k, cell):
            yield from zero(key, at, self.size, link, tip)
        elif not facts.is_closed(cell):
            text = matrix.entry_text(k, cell)
            if text not in self.texts:
                stand_in = "+" if k else "·"
                text = "M" if entry is None else stand_in
            shape = number(key, at, text, self.size, shown, cell)
            yield shape if shown.arrangement.paired else shape._replace(role="quiet")

    def _cover(self, shown: Highlights, slots: Sequence[Sequence[Slot]]) -> Iterator[Shape]:
        """One band round each stretch of covered lines."""
        for side, lines in enumerate(shown.cover):
            is_covered = [slot.line in lines for slot in slots[side]]
            spans = [span for covered, span in _stretches(is_covered) if covered]
            for n, span in enumerate(spans):
                yield self.grid.band(f"cover:{side}.{n}", side, *span, "cover", 3, len(slots[1 - side]))


def _amounts(block: LineBlock, compressed: bool) -> list[Number]:
    """The amounts in a block's margin: one for each line, or their sum if the lines are merged."""
    return [sum(block.amounts.values())] if compressed else list(block.amounts.values())


def _stretches(values: Sequence[int]) -> Iterator[tuple[int, Span]]:
    """The value and the span of each stretch of equal neighbours."""
    for value, stretch in groupby(range(len(values)), lambda place: values[place]):
        places = list(stretch)
        yield value, (places[0], places[-1])


def _spans(slots: Sequence[Slot]) -> dict[int, Span]:
    """The span of each block that has a slot."""
    return dict(_stretches([slot.block for slot in slots]))


def _path_places(shown: Highlights, slots: Sequence[Sequence[Slot]]) -> list[Cell]:
    """Where the path's cells stand. It goes from the free rows, through each layer, to the free columns."""
    rows, columns = ({(slot.block, slot.line): place for place, slot in enumerate(side)} for side in slots)
    free, last = shown.arrangement.paired, len(shown.path) - 1
    return [
        (rows[(n - 1) // 2 if n else free, i], columns[n // 2 if n < last else free, j])
        for n, (i, j) in enumerate(shown.path)
    ]
