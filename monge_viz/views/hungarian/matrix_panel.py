"""The reduced matrix, with its lines in their own order, the duals round it, and the cover."""

from collections.abc import Iterator

from ...model.transportation import Cell
from ...scene import NARROW, SMALL, Box, Panel, Role, Shape, Text
from ..parts.grid import Grid
from ..parts.layout import Part, type_size, widest
from ..parts.margins import Margin, MarginEntry, amount_left, amount_margins, dual_margins, out_of
from ..parts.matrix import cell_pitch
from ..parts.names import Names, cell_link
from ..wording import Words, to_short_text
from . import zeros
from .board import Board
from .record import Record


class MatrixPanel(Part):
    def __init__(self, record: Record, words: Words, names: Names, room: float) -> None:
        self.record, self.words, steps = record, words, range(len(record.steps))
        start = record.steps[0].data
        # Greedy may have shipped first. The lines that it closed then count as forbidden.
        self.follows_greedy, self.fixed = "fixed" in start, start.get("fixed", {})
        self.tips = Words(start["problem"]) if self.follows_greedy else words
        entries = {to_short_text(entry) for k in steps for entry in set(record.entries(k).values())}
        used = {x for k in steps for x in record.trial(k).values()} | {*self.fixed.values()}
        self.texts = [*entries, "M", *(["−M"] if words.problem.maximize else [])]
        trial_width = widest((zeros.trial_text(record, x) for x in used), SMALL, True)
        duals = {to_short_text(dual) for k in steps for side in record.duals(k) for dual in side}
        changes = {text for k in steps if record.steps[k].kind == "fuse" for text in self._changes(k) if text}
        # A change such as 12→9 is spelled out if it fits above a column.
        self.foretells = widest(changes, SMALL) <= (54 if len(names.columns) <= 5 and room != NARROW else 40)
        duals |= changes if self.foretells else set()
        amounts = {to_short_text(amount) for k in steps for side in record.free(k) for amount in side}
        totals = [out_of(r) for side in record.frequencies for r in side]
        self.margin = (
            Margin("", "", ["free"]) if record.is_assignment else Margin("free", "free", [*amounts, *totals])
        )
        square = min(52, cell_pitch(max(len(names.rows), len(names.columns)) - 1))
        in_margins = widest([*(duals if record.has_duals else ()), *self.margin.texts], SMALL)
        self.span = max(34, widest(self.margin.texts, SMALL) + 8)
        tight = max(36, widest(self.texts, SMALL, True) + 12, trial_width + 12, in_margins + 3)
        outside = (max(30, widest(duals, SMALL) + 8), 32) if record.has_duals else (0, 0)
        roomy = max(square + 2, widest(self.texts, 16, True) + 16)
        self.grid = grid = Grid(
            names, (tight, max(38, square)), room, roomy=roomy, left=34, right=self.span + 4, outside=outside
        )
        self.size = zeros.entry_size(self.texts, grid.dx, grid.dy)
        self.dual_size = type_size(duals - changes, min(grid.dx, outside[0]) - 8, 15, False)
        self.formula = "u + v − c" if words.problem.maximize else "c − u − v"
        self.given = f"{words.cost.capitalize()}s"
        self.depth = 28 if record.is_assignment else 38
        title, notes = ("Reduced costs", [self.formula]) if record.has_duals else (self.given, [])
        super().__init__("matrix", title, grid.width, grid.height + self.depth + 4, notes)

    def _changes(self, k: int) -> list[str]:
        before, after = ([dual for side in self.record.duals(n) for dual in side] for n in (k - 1, k))
        return [
            f"{to_short_text(old)}→{to_short_text(new)}" if old != new else ""
            for old, new in zip(before, after)
        ]

    def draw(self, board: Board) -> Panel:
        grid, record = self.grid, self.record
        shapes = list(grid.headings(zeros.cover_names(board)))
        for cell in grid.cells():
            shapes += self._cell(board, cell)
        for side, lines in enumerate(board.cover):
            for k in lines:
                role: Role = "cover-now" if k in board.newest[side] else "cover"
                shapes.append(grid.band(f"wash:{side}.{k}", side, k, k, "dual-wash", 0))
                shapes.append(grid.band(f"cover:{side}.{k}", side, k, k, role, 3))
        shapes += zeros.path(grid, board.path, board.path, self.size)
        size = SMALL if record.is_assignment else type_size(self.margin.texts, self.span, 15, False)
        room = self.span, self.depth
        shapes += amount_margins(grid, "free", self.margin, self._free(board), size, room, (4, 3))
        if not record.has_duals:
            return self.panel(shapes)
        shapes += dual_margins(grid, self._duals(board), SMALL if self._foretold(board) else self.dual_size)
        return self.panel(shapes, self.formula) if board.step else self.panel(shapes, title=self.given)

    def _cell(self, board: Board, cell: Cell) -> Iterator[Shape]:
        record, link, at, tip = self.record, cell_link(cell), self.grid.at(cell), self.tips.tip(cell)
        entry, trial = record.entries(board.step).get(cell), record.trial(board.step)
        role: Role = "slot" if entry is None else "plain"
        if is_closed := self.follows_greedy and not all(r[k] for r, k in zip(record.frequencies, cell)):
            role = "kept" if cell in self.fixed else "spent"
        if any(line in lines for line, lines in zip(cell, board.cover)):
            role = "dual-wash"
        yield Box(link, *at, self.grid.dx - 4, self.grid.dy - 4, board.cells.get(cell, role), 7, link, tip)
        if is_closed:
            if cell in self.fixed:
                yield Text(f"{link}:text", *at, zeros.times(self.fixed[cell]), SMALL, "kept", True)
        elif cell in trial:
            yield from zeros.zero(link, at, zeros.trial_text(record, trial[cell]), True, self.size, link, tip)
        elif entry == 0 and (board.step or not record.has_duals):
            yield from zeros.zero(link, at, "0", False, self.size, link, tip)
        else:
            yield zeros.number(link, at, self.text(board, cell), self.size, board, cell)

    def text(self, board: Board, cell: Cell) -> str:
        entry = self.record.entries(board.step).get(cell)
        if entry is not None:
            return to_short_text(entry)
        return "M" if board.step and self.record.has_duals else to_short_text(self.words.value(cell))

    def _free(self, board: Board) -> list[MarginEntry]:
        record = self.record
        pairs = [pair for side in zip(record.free(board.step), record.frequencies) for pair in zip(*side)]
        is_begun = bool(board.arrangement.paired or record.trial(board.step))
        if record.is_assignment:
            return [
                MarginEntry("free", "good-wash") if left and is_begun else MarginEntry("")
                for left, _ in pairs
            ]
        return [
            amount_left(left, total, "good-wash" if left and is_begun else "clear" if left else "quiet")
            for left, total in pairs
        ]

    def _foretold(self, board: Board) -> bool:
        return self.foretells and (board.change or 0) > board.step

    def _duals(self, board: Board) -> list[MarginEntry]:
        duals = [to_short_text(dual) for side in self.record.duals(board.step) for dual in side]
        if not board.step:
            return [MarginEntry("", "slot")] * len(duals)
        changes = self._changes(board.change) if board.change else [""] * len(duals)
        return [
            MarginEntry(change if self._foretold(board) else dual, "now-wash")
            if change
            else MarginEntry(dual, "dual-ink")
            for dual, change in zip(duals, changes)
        ]
