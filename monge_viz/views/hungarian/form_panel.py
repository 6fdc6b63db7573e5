"""The same matrix with its lines reordered: Flood's standard form, or his compressed matrix."""

from collections.abc import Iterator, Sequence
from itertools import groupby, product

from ...model.transportation import Cell
from ...scene import NARROW, SMALL, Box, Line, Panel, Point, Role, Shape, Text
from ..parts.grid import Grid, label
from ..parts.layout import Part, widest
from ..parts.names import Names, cell_link
from . import zeros
from .arrangement import SHADES, Slot
from .board import Board
from .matrix_panel import MatrixPanel

MOST_MARKED = 8  # slots a side; beyond that the cells are too small to name a block's kind
Span = tuple[int, int]  # a block's first and last slot


class FormPanel(Part):
    def __init__(self, matrix: MatrixPanel, names: Names, boards: Sequence[Board], room: float) -> None:
        self.matrix, self.record, self.names = matrix, matrix.record, names
        arrangements = [board.arrangement for board in boards]
        m, n = (max(len(a.slots(side)) for a in arrangements) for side in (0, 1))
        blocks = [(a, block) for a in arrangements for side in a.sides for block in side]
        labels = widest(["mass", *(block.label for _, block in blocks)], SMALL)
        amounts = [
            zeros.times(x)
            for a, block in blocks
            for x in ([sum(block.amounts.values())] if a.compressed else block.amounts.values())
        ]
        self.counts = not self.record.is_assignment or any(a.compressed for a in arrangements)
        self.amount_width = widest(amounts, SMALL) + 8 if self.counts else 0
        self.marks_kinds = max(m, n) <= MOST_MARKED
        # Only the zeros matter here, so wide entries are shown as plus signs.
        self.texts = matrix.texts if widest(matrix.texts, SMALL, True) <= 30 else ["+", "M"]
        in_trial = 0 if self.record.is_assignment else widest(amounts, SMALL, True) + 14
        tight = max(46 if room != NARROW and n <= 6 else 42 if self.marks_kinds else 38, labels + 3, in_trial)
        height = max(42, matrix.grid.dy) if m <= len(names.rows) or m <= 6 else 42 if self.marks_kinds else 36
        right = self.amount_width + labels + 12
        self.grid = grid = Grid(
            names, (tight, height), room, roomy=52, left=42, right=right, outside=(0, 32), slots=(m, n)
        )
        self.size = zeros.entry_size(self.texts, grid.dx - 4, grid.dy - 4)
        notes = [a.note for a in arrangements]
        super().__init__("form", "Standard form", grid.width, grid.height + (26 if self.counts else 4), notes)

    def draw(self, board: Board) -> Panel:
        arrangement = board.arrangement
        slots = [arrangement.slots(side) for side in (0, 1)]
        spans = [_spans(side) for side in slots]
        shapes = [*self._headings(board, slots), *self._margins(board, slots, spans)]
        if arrangement.compressed:
            shapes += self._compressed(board, spans)
            return self.panel(shapes, arrangement.note, "Compressed")
        shapes += self._shading(board, spans)
        for (a, row), (b, column) in product(*map(enumerate, slots)):
            shapes += self._cell(board, row, column, (self.grid.x(b), self.grid.y(a)))
        shapes += self._cover(board, slots)
        if board.path and self.record.steps[board.step].kind == "path":
            shapes += zeros.path(
                self.grid, board.path, _path_slots(board.path, slots, arrangement.paired), self.size
            )
        return self.panel(shapes, arrangement.note)

    def _headings(self, board: Board, slots: Sequence[Sequence[Slot]]) -> Iterator[Shape]:
        roles = zeros.cover_names(board)
        for side, names in enumerate((self.names.rows, self.names.columns)):
            for place, slot in enumerate(slots[side]):
                name, at = names[slot.line], self.grid.heading_at(side, place)
                yield from label(name, at, self.names.size, roles, f"{name.link}:{slot.copy}")

    def _margins(
        self, board: Board, slots: Sequence[Sequence[Slot]], spans: Sequence[dict[int, Span]]
    ) -> Iterator[Shape]:
        """Each block's label, and how much of a line's frequency stands in each place."""
        grid, arrangement = self.grid, board.arrangement
        right, bottom = grid.x(len(slots[1]) - 0.5), grid.y(len(slots[0]) - 0.5)
        counts = arrangement.compressed or not self.record.is_assignment
        rule = right + 6 + self.amount_width * counts
        if any(block.label and block.amounts for block in arrangement.sides[1]):
            yield Text(
                "blocks",
                grid.left - 4,
                12,
                "mass" if arrangement.compressed else "block",
                SMALL,
                "quiet",
                anchor="end",
            )
        if arrangement.compressed and slots[0]:
            yield Text("row-masses", rule + 5, grid.top - 13, "mass", SMALL, "quiet", anchor="start")
        for side, blocks in enumerate(arrangement.sides):
            for index, (first, last) in spans[side].items():
                text, amounts = blocks[index]
                total, middle, key = sum(amounts.values()), (first + last) / 2, f"block:{side}.{index}"
                is_short = (
                    arrangement.compressed and self.record.mass(_mass_step(board), side, amounts) < total
                )
                role: Role = "bad" if is_short else "quiet"
                if text and side:
                    ends = (grid.x(first - 0.5) + 4, 25.0), (grid.x(last + 0.5) - 4, 25.0)
                    yield from (
                        Text(key, grid.x(middle), 12, text, SMALL, role, is_short),
                        Line(key, ends, "edge-pale"),
                    )
                elif text:
                    ends = (rule, grid.y(first - 0.5) + 4), (rule, grid.y(last + 0.5) - 4)
                    yield from (
                        Text(key, rule + 5, grid.y(middle), text, SMALL, role, is_short, "start"),
                        Line(key, ends, "edge-pale"),
                    )
                pieces = (
                    [(middle, total)] if arrangement.compressed else list(enumerate(amounts.values(), first))
                )
                for n, (place, amount) in enumerate(pieces if counts else ()):
                    slot = slots[side][first + n]
                    at = (
                        (grid.x(place), bottom + 15)
                        if side
                        else (right + 4 + self.amount_width / 2, grid.y(place))
                    )
                    yield Text(
                        f"times:{side}.{slot.line}.{slot.copy}", *at, zeros.times(amount), SMALL, "quiet"
                    )

    def _area(self, key: str, rows: Span, columns: Span, role: Role) -> Box:
        grid = self.grid
        extent = (columns[1] - columns[0] + 1) * grid.dx - 4, (rows[1] - rows[0] + 1) * grid.dy - 4
        return Box(key, grid.x(sum(columns) / 2), grid.y(sum(rows) / 2), *extent, role, 5, layer=0)

    def _shading(self, board: Board, spans: Sequence[dict[int, Span]]) -> Iterator[Shape]:
        for (a, rows), (b, columns) in product(*(side.items() for side in spans)):
            if kind := board.arrangement.kinds.get((a, b)):
                yield self._area(f"shade:{a}.{b}", rows, columns, SHADES[kind])
                if self.marks_kinds and board.is_whole_cover:
                    at = self.grid.x(columns[0] - 0.5) + 4, self.grid.y(rows[0] - 0.5) + 9
                    ink: Role = "quiet" if kind == "+" else SHADES[kind]
                    yield Text(f"kind:{a}.{b}", *at, kind, SMALL, ink, anchor="start")

    def _cell(self, board: Board, row: Slot, column: Slot, centre: Point) -> Iterator[Shape]:
        record, cell, arrangement = self.record, (row.line, column.line), board.arrangement
        link, tip = cell_link(cell), self.matrix.tips.tip(cell)
        key, entry, trial = (
            f"{link}:{row.copy}.{column.copy}",
            record.entries(board.step).get(cell),
            record.trial(board.step),
        )
        if entry != 0 or cell in board.cells:  # a zero has its disc to point at
            extent = self.grid.dx - 4, self.grid.dy - 4
            yield Box(key, *centre, *extent, board.cells.get(cell, "clear"), 5, link, tip)
        at = (centre[0] + 3, centre[1] + 4) if self.marks_kinds and board.is_whole_cover else centre
        if row.block == column.block < arrangement.paired and cell in trial:
            yield from zeros.zero(key, at, zeros.trial_text(record, trial[cell]), True, self.size, link, tip)
        elif entry == 0 and (board.step or not record.has_duals):
            yield from zeros.zero(key, at, "0", False, self.size, link, tip)
        elif not self.matrix.follows_greedy or (row.amount and column.amount):
            text = self.matrix.text(board, cell)
            text = text if text in self.texts else "M" if entry is None else "+" if board.step else "·"
            shape = zeros.number(key, at, text, self.size, board, cell)
            yield shape if arrangement.paired else shape._replace(role="quiet")

    def _cover(self, board: Board, slots: Sequence[Sequence[Slot]]) -> Iterator[Shape]:
        """One frame round each stretch of covered lines."""
        grid = self.grid
        for side, lines in enumerate(board.cover):
            covered = [place for place, slot in enumerate(slots[side]) if slot.line in lines]
            for n, (first, last) in enumerate(zeros.runs(covered)):
                yield grid.band(f"cover:{side}.{n}", side, first, last, "cover", 3, len(slots[1 - side]))

    def _compressed(self, board: Board, spans: Sequence[dict[int, Span]]) -> Iterator[Shape]:
        entries, (row_blocks, column_blocks) = self.record.entries(board.step), board.arrangement.sides
        for (a, rows), (b, columns) in product(*(side.items() for side in spans)):
            cells = list(product(row_blocks[a].amounts, column_blocks[b].amounts))
            link, taken = cell_link(cells[0]), sum(board.filled.get(cell, 0) for cell in cells)
            role: Role = "now-ring" if any(cell in board.cells for cell in cells) else "plain"
            area = self._area(key := f"{link}:0.0", rows, columns, role)._replace(link=link, layer=1)
            yield area
            at = area.x, area.y
            if taken:
                yield from zeros.zero(key, at, zeros.times(taken), True, self.size, link, "")
            elif entries.get(cells[0]) == 0:
                yield from zeros.zero(key, at, "0", False, self.size, link, "")
            else:
                yield Text(f"{key}:text", *at, "+", self.size, "quiet")


def _mass_step(board: Board) -> int:
    """A choice is shown on the matrix that it was made in."""
    return board.step - bool(board.filled)


def _spans(slots: Sequence[Slot]) -> dict[int, Span]:
    blocks = (
        (block, list(run)) for block, run in groupby(range(len(slots)), lambda place: slots[place].block)
    )
    return {block: (places[0], places[-1]) for block, places in blocks}


def _path_slots(path: Sequence[Cell], slots: Sequence[Sequence[Slot]], free: int) -> list[Cell]:
    """A path goes from the block of free rows through one layer after another to that of free columns."""
    places = [{(slot.block, slot.line): place for place, slot in enumerate(side)} for side in slots]
    return [
        (places[0][(n - 1) // 2 if n else free, i], places[1][n // 2 if n < len(path) - 1 else free, j])
        for n, (i, j) in enumerate(path)
    ]
