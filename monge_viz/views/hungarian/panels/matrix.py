"""The reduced matrix, with its lines in their own order, the duals round it, and the cover."""

from collections.abc import Iterator

from ....model.numbers import Number
from ....model.transportation import Cell
from ....scene import SMALL, Box, Panel, Role, Shape, Text
from ...parts.grid import Grid
from ...parts.layout import Part, by_size, clamp, type_size, widest
from ...parts.margins import Margin, MarginEntry, amount_left, amount_margins, dual_margins, out_of
from ...parts.names import Names, cell_link
from ...wording import Words, to_short_text
from ..facts import TrialSetFacts
from . import Highlights, entry_size, names_within, number, path_shapes, times, zero

LEAST_PITCH = 28  # that a finger can hit
TWO_LINES = 38  # the height of a margin that has "of 5" under a number


class MatrixPanel(Part):
    def __init__(self, facts: TrialSetFacts, names: Names, width: float, height: float) -> None:
        """Fill `width` and `height` as far as the cells stay in shape. Cells have a least size."""
        self.facts, steps = facts, range(len(facts.steps))
        self.tip = Words(facts.start["problem"]).tip if facts.follows_greedy else facts.words.tip
        entries = {to_short_text(entry) for k in steps for entry in set(facts.entries(k).values())}
        self.texts = [*entries, "M", *(["−M"] if facts.problem.maximize else [])]
        shipments = {x for k in steps for x in facts.trial(k).values()} | {*facts.fixed.values()}

        entry_width = widest([*self.texts, *map(self.trial_text, shipments)], SMALL, True)
        largest = by_size(max(facts.m, facts.n), {2: 96, 3: 78, 7: 60}, 40)

        duals = {dual for k in steps for dual in self._dual_texts(k)}
        changes = {text for k in steps if facts.steps[k].kind == "fuse" for text in self._changes(k) if text}
        # A change such as 12→9 is spelled out if it fits above a column.
        self.spells_changes = widest(changes, SMALL) <= min(54, (width - 150) / (facts.n + 1))
        dual_width = widest(duals | changes if self.spells_changes else duals, SMALL)
        outside = (max(30, dual_width + 8), 26) if facts.has_duals else (0, 0)

        amounts = {to_short_text(amount) for k in steps for side in facts.free(k) for amount in side}
        totals = {out_of(total) for side in facts.frequencies for total in side}
        heading = "" if facts.is_assignment else "free"
        self.margin = Margin(heading, heading, ["free"] if facts.is_assignment else [*amounts])

        name_width = widest((name.short for name in names.rows), names.size)

        def fitted(free_width: float, depth: float) -> Grid:
            """The grid that leaves room for a margin of free amounts of this size."""
            self.margin_size = span, _ = max(34, free_width + 8), depth
            least = max(34, entry_width + 8, free_width + 3, dual_width + 3 if facts.has_duals else 0)
            roomy = max(largest + 2, widest(self.texts, 16, True) + 16)
            rest = width - outside[0] - span - 16  # for the names of the rows, and the cells
            row_names = clamp(rest - least * facts.n, 40, name_width)
            across = (rest - row_names) / facts.n
            short = names_within(names, row_names, 2 * max(least, across) - 8)
            grid = Grid(short, (least, 0), width, roomy=roomy, left=34, right=span + 4, outside=outside)
            down = clamp((height - grid.top - depth - 2) // facts.m, LEAST_PITCH, min(largest, grid.dx + 4))
            return Grid(short, (least, down), width, roomy=roomy, left=34, right=span + 4, outside=outside)

        # A line's whole frequency stands under its free amount, or else after it, or else not at all.
        amount_width, total_width = widest(self.margin.texts, SMALL), widest(totals, SMALL)
        self.totals = "under"
        grid = fitted(max(amount_width, total_width), TWO_LINES)
        if facts.is_assignment or grid.dy < TWO_LINES - 4 or grid.width > width + 4:
            self.totals, grid = "after", fitted(amount_width + 5 + total_width, 24)
        if facts.is_assignment or grid.width > width + 4:
            self.totals, grid = "", fitted(amount_width, 24)
        self.grid, self.depth = grid, grid.height + self.margin_size[1] + 2
        self.size = entry_size(self.texts, grid.dx, grid.dy)
        self.dual_size = type_size(duals, min(grid.dx, outside[0]) - 8, 17 if grid.dy > 48 else 15, False)
        self.formula = "u + v − c" if facts.problem.maximize else "c − u − v"
        self.first_title = f"{facts.words.cost.capitalize()}s"
        title, notes = ("Reduced costs", [self.formula]) if facts.has_duals else (self.first_title, [])
        super().__init__("matrix", title, grid.width, self.depth, notes)

    def draw(self, shown: Highlights) -> Panel:
        grid, facts = self.grid, self.facts
        shapes = list(grid.headings(shown.heading_roles()))
        for cell in grid.cells():
            shapes += self._cell(shown, cell)
        for side, lines in enumerate(shown.cover):
            for line in lines:
                role: Role = "cover-now" if line in shown.newest[side] else "cover"
                shapes.append(grid.band(f"wash:{side}.{line}", side, line, line, "dual-wash", 0))
                shapes.append(grid.band(f"cover:{side}.{line}", side, line, line, role, 3))
        shapes += path_shapes(grid, shown.path, shown.path, self.texts, self.size)
        is_small = facts.is_assignment or self.totals == "after"
        size = SMALL if is_small else type_size(self.margin.texts, self.margin_size[0] - 8, 16, False)
        shapes += amount_margins(
            grid, "free", self.margin, [*self._free(shown)], size, self.margin_size, (4, 2)
        )
        if not facts.has_duals:
            return self.panel(shapes)
        shapes += self._duals(shown)
        return self.panel(shapes, self.formula) if shown.step else self.panel(shapes, title=self.first_title)

    def trial_text(self, amount: Number) -> str:
        return "0" if self.facts.is_assignment else times(amount)

    def shows_zero(self, k: int, cell: Cell) -> bool:
        """Is the cell drawn as a zero? A cost of 0 is not, before the Hungarian method reduces the costs."""
        return self.facts.entries(k).get(cell) == 0 and (k > 0 or not self.facts.has_duals)

    def entry_text(self, k: int, cell: Cell) -> str:
        entry = self.facts.entries(k).get(cell)
        if entry is not None:
            return to_short_text(entry)
        return "M" if k and self.facts.has_duals else to_short_text(self.facts.words.value(cell))

    def _cell(self, shown: Highlights, cell: Cell) -> Iterator[Shape]:
        facts, k, link, at, tip = self.facts, shown.step, cell_link(cell), self.grid.at(cell), self.tip(cell)
        room = self.grid.dx - 4, self.grid.dy - 4
        role: Role = "plain" if cell in facts.entries(k) else "slot"
        if shown.is_covered(cell):
            role = "dual-wash"
        elif facts.is_closed(cell):
            role = "kept" if cell in facts.fixed else "spent"
        yield Box(link, *at, *room, shown.cells.get(cell, role), 7, link, tip)
        if facts.is_closed(cell):
            if cell in facts.fixed:
                yield Text(f"{link}:text", *at, times(facts.fixed[cell]), SMALL, "kept", True)
        elif cell in facts.trial(k):
            yield from zero(link, at, room, self.size, link, tip, self.trial_text(facts.trial(k)[cell]))
        elif self.shows_zero(k, cell):
            yield from zero(link, at, room, self.size, link, tip)
        else:
            yield number(link, at, self.entry_text(k, cell), self.size, shown, cell)

    def _free(self, shown: Highlights) -> Iterator[MarginEntry]:
        """What is free of each line. It stands out once the choice of trial zeros has begun."""
        facts = self.facts
        has_begun = shown.arrangement.paired or facts.trial(shown.step)
        free_role: Role = "good-wash" if has_begun else "clear"
        for side in zip(facts.free(shown.step), facts.frequencies):
            for left, total in zip(*side):
                if facts.is_assignment:
                    yield MarginEntry("free", free_role) if left and has_begun else MarginEntry("")
                    continue
                text, role, remark = entry = amount_left(left, total, free_role if left else "quiet")
                if self.totals == "under":
                    yield entry
                else:
                    yield MarginEntry(f"{text} {remark}" if remark and self.totals else text, role)

    def _dual_texts(self, k: int) -> list[str]:
        return [to_short_text(dual) for side in self.facts.duals(k) for dual in side]

    def _changes(self, k: int) -> list[str]:
        """For each line, how step `k` changes its dual, as in "12→9"; or else ""."""
        before, after = ([dual for side in self.facts.duals(n) for dual in side] for n in (k - 1, k))
        return [f"{to_short_text(a)}→{to_short_text(b)}" if a != b else "" for a, b in zip(before, after)]

    def _duals(self, shown: Highlights) -> Iterator[Shape]:
        duals = self._dual_texts(shown.step)
        if not shown.step:
            return dual_margins(self.grid, [MarginEntry("", "slot")] * len(duals), self.dual_size)
        changes = self._changes(shown.change) if shown.change else [""] * len(duals)
        is_spelled = self.spells_changes and shown.change == shown.step + 1
        figures = [
            MarginEntry(change if change and is_spelled else dual, "now-wash" if change else "dual-ink")
            for dual, change in zip(duals, changes)
        ]
        return dual_margins(self.grid, figures, SMALL if is_spelled else self.dual_size)
