"""The matrix with its lines reordered: Flood's standard form, or his compressed matrix."""

from collections.abc import Iterator, Sequence
from itertools import groupby, product

from ....model.numbers import Number
from ....model.transportation import Cell
from ....scene import SMALL, Box, Line, Panel, Point, Role, Shape, Text
from ...parts.grid import Grid, label
from ...parts.layout import Part, clamp, widest
from ...parts.names import cell_link
from ...results.form_card import SHADES, Arrangement, LineBlock, Slot
from ...wording import to_short_text
from . import Highlights, entry_size, names_within, number, path_shapes, times, zero
from .matrix import MatrixPanel

LEAST_PITCH = 20  # of the rows; no question is answered here, so no finger needs more
LABEL_LINE = 19  # the height of the labels above the columns, and of the amounts below them
Span = tuple[int, int]  # the first and the last place of a stretch of slots
Area = tuple[float, float, float, float]  # the centre, width and height of a box


class FormPanel(Part):
    def __init__(
        self, matrix: MatrixPanel, arrangements: Sequence[Arrangement], width: float, height: float
    ) -> None:
        """Fit the largest arrangement in `width` and `height`. Details give way as the cells get narrow."""
        self.matrix, self.facts, facts, names = matrix, matrix.facts, matrix.facts, matrix.grid.names
        m, n = (max(len(a.slots(side)) for a in arrangements) for side in (0, 1))
        blocks = [(block, a.compressed) for a in arrangements for side in a.sides for block in side]
        has_amounts = any(map(self._shows_amounts, arrangements))
        amounts = {x for block, merged in blocks for x in _amounts(block, merged)} if has_amounts else set()
        name_width = widest((name.short for name in names.rows), names.size)

        # Where columns are narrow, "m+1" is written as a number and "×3" as "3".
        for self.is_terse in False, True:
            labels = {self._label(a, block) for a in arrangements for side in a.sides for block in side}
            amount_width = widest(map(self._amount_text, amounts), SMALL)
            self.amount_width = amount_width + 8 if has_amounts else 0
            right = self.amount_width + widest(["mass", *labels], SMALL) + 12
            least = max(24, widest(labels - {"free"}, SMALL) + 3, amount_width + 3)
            wanted = max(least, min(39, widest((name.short for name in names.columns), names.size) / 2 + 4))
            row_names = min(name_width, max(44, width - right - 12 - wanted * n))
            across = (width - right - max(42, row_names + 12)) // n
            if across >= least and row_names >= name_width:
                break

        # Only the zeros matter here, so wide entries are shown as plus signs, and wide trial zeros as 0.
        self.texts = matrix.texts if widest(matrix.texts, SMALL, True) + 6 <= min(across, 42) else ["+", "M"]
        trials = {matrix.trial_text(x) for k in range(len(facts.steps)) for x in facts.trial(k).values()}
        trial_width = widest([*trials, *map(times, amounts)], SMALL, True) + 6
        self.counts_trials = trial_width <= across
        content = max(widest(self.texts, SMALL, True) + 6, trial_width if self.counts_trials else 0)
        dx = clamp(across, max(least, content), max(least, content + 26, matrix.grid.dx))

        def grid_with(column_names: float, dy: float) -> Grid:
            short, outside = names_within(names, row_names, column_names), (0, LABEL_LINE + 1)
            return Grid(short, (dx, dy), 0, left=42, right=right, outside=outside, slots=(m, n))

        # Names take two levels, unless the rows need that height or the names are nearly as good on one.
        below = LABEL_LINE if has_amounts else 2
        rest = height - below - grid_with(2 * dx - 8, 0).top
        column_names = dx - 8 if dx >= 60 or (dx >= 38 and 0 < rest < m * LEAST_PITCH) else 2 * dx - 8
        rest = height - below - grid_with(column_names, 0).top
        self.grid = grid = grid_with(column_names, clamp(rest // m, LEAST_PITCH, min(matrix.grid.dy + 6, dx)))
        self.room: Point = grid.dx - 2, grid.dy - 2
        self.size = min(matrix.size, entry_size(self.texts, grid.dx - 4, grid.dy - 4))

        # The name of a block's kind stands in the corner, and the entries move aside for it.
        taken = max(self.size * 1.6 + 2, widest(self.texts, self.size, True), content)
        self.aside: Point | None = None
        if grid.dx >= taken + 24:
            self.aside = clamp(taken / 2 + 20 - grid.dx / 2, 0, 9), 0
        elif min(grid.dx, grid.dy) >= 42:
            self.aside = 3, 4
        if self.aside:
            self.room = max(taken, grid.dx - 30), grid.dy - 2
        self.depth, self.has_note = grid.height + below, True
        super().__init__("form", "Standard form", grid.width, self.depth, [a.note for a in arrangements])

    def _label(self, arrangement: Arrangement, block: LineBlock) -> str:
        if self.is_terse and block.label.startswith("m+"):
            return str(arrangement.paired - 2 + int(block.label.removeprefix("m+")))
        return block.label

    def _amount_text(self, amount: Number) -> str:
        return to_short_text(amount) if self.is_terse else times(amount)

    def _shows_amounts(self, arrangement: Arrangement) -> bool:
        return arrangement.compressed or not self.facts.is_assignment

    def draw(self, shown: Highlights) -> Panel:
        grid, arrangement = self.grid, shown.arrangement
        slots, note = [arrangement.slots(side) for side in (0, 1)], arrangement.note if self.has_note else ""
        shapes = [*self._headings(shown, slots), *self._margins(shown, slots)]
        for (a, rows), (b, columns) in product(*(_spans(side).items() for side in slots)):
            draw_block = self._merged_cell if arrangement.compressed else self._shading
            shapes += draw_block(shown, a, b, self._area(rows, columns))
        if arrangement.compressed:
            return self.panel(shapes, note, "Zeros only")
        for (a, row), (b, column) in product(*map(enumerate, slots)):
            shapes += self._cell(shown, row, column, (grid.x(b), grid.y(a)))
        shapes += self._cover(shown, slots)
        if shown.path and self.facts.steps[shown.step].kind == "path":
            shapes += path_shapes(grid, shown.path, _path_places(shown, slots), self.texts, self.size)
        return self.panel(shapes, note)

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
                "blocks", grid.left - 4, 7, "mass" if compressed else "block", SMALL, "quiet", anchor="end"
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
                    at = (grid.x(place), bottom + 11) if side else (amount_x, grid.y(place))
                    key = f"times:{side}.{slot.line}.{slot.copy}"
                    yield Text(key, *at, self._amount_text(amount), SMALL, "quiet")

    def _block_label(self, shown: Highlights, side: int, index: int, span: Span, x: float) -> list[Shape]:
        """A label with a rule along its block: above the columns, or at `x` beside the rows."""
        grid, key, (first, last) = self.grid, f"block:{side}.{index}", span
        block = shown.arrangement.sides[side][index]
        text, amounts = self._label(shown.arrangement, block), block.amounts
        k = shown.step - 1 if shown.filled else shown.step  # a choice is shown on the matrix it was made in
        is_short = shown.arrangement.compressed and self.facts.mass(k, side, amounts) < sum(amounts.values())
        role: Role = "bad" if is_short else "quiet"
        if side:
            name = Text(key, grid.x(sum(span) / 2), 7, text, SMALL, role, is_short)
            ends = (grid.x(first - 0.5) + 4, 16.0), (grid.x(last + 0.5) - 4, 16.0)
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
            if self.aside and shown.is_whole_cover:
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
            trial = times(taken) if self.counts_trials else "0"
            yield from zero(key, at, self.room, self.size, link, trial=trial if taken else "")
        else:
            yield Text(f"{key}:text", *at, "+", self.size, "quiet")

    def _cell(self, shown: Highlights, row: Slot, column: Slot, centre: Point) -> Iterator[Shape]:
        facts, matrix, k, cell = self.facts, self.matrix, shown.step, (row.line, column.line)
        link, tip, entry = cell_link(cell), matrix.tip(cell), facts.entries(k).get(cell)
        key = f"{link}:{row.copy}.{column.copy}"
        if entry != 0 or cell in shown.cells:  # a zero has its disc to point at
            extent = self.grid.dx - 4, self.grid.dy - 4
            yield Box(key, *centre, *extent, shown.cells.get(cell, "clear"), 5, link, tip)
        right, down = self.aside if self.aside and shown.is_whole_cover else (0, 0)
        at = centre[0] + right, centre[1] + down
        if row.block == column.block < shown.arrangement.paired and cell in facts.trial(k):
            # Between low rows, the signs of a path would cover a long text.
            is_crowded = self.grid.dy < 28 and facts.steps[k].kind == "path"
            trial = matrix.trial_text(facts.trial(k)[cell]) if self.counts_trials and not is_crowded else "0"
            yield from zero(key, at, self.room, self.size, link, tip, trial)
        elif matrix.shows_zero(k, cell):
            yield from zero(key, at, self.room, self.size, link, tip)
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
