"""The dual bound as a bar, which grows by a stretch for each gain."""

from collections.abc import Iterator
from itertools import accumulate, groupby
from typing import NamedTuple

from ...model.numbers import Number
from ...scene import NARROW, SMALL, Box, Panel, Role, Shape, Text, text_width
from ..parts.layout import Part, clamp
from ..wording import Words, equation, to_short_text
from .board import Board
from .record import Record

HEIGHT = 28


class Gain(NamedTuple):
    name: str
    steps: list[int]


class BoundPanel(Part):
    def __init__(self, record: Record, words: Words, width: float, room: int) -> None:
        self.record, steps = record, range(len(record.steps))
        self.sum = "Σu + Σv" if record.is_assignment else "Σ supply × u + Σ demand × v"
        self.meaning = (
            ""
            if room <= NARROW or record.steps[0].data.get("fixed")
            else f": no plan {words.costs} {words.less}"
        )
        # With a profit or a negative cost, u = v = 0 bounds nothing.
        self.first = int(words.problem.maximize or min(record.entries(0).values(), default=0) < 0)
        self.bounds = [record.bound(k) for k in steps]
        changes = [k for k in steps[self.first + 1 :] if self.bounds[k] != self.bounds[k - 1]]
        self.gains = [Gain(name, list(run)) for (name, _), run in groupby(changes, lambda k: self._cause(k))]
        super().__init__("bound", "Dual bound", width, HEIGHT + 22, [self._note(b) for b in self.bounds])
        # Every gain is wide enough to see, however small beside the others.
        least, whole = (
            min(44, self.width / 2 / max(1, len(changes))),
            self.bounds[-1] - self.bounds[self.first],
        )
        rest = self.width - least * len(changes)
        stretches = (
            least + rest * float((self.bounds[k] - self.bounds[k - 1]) / whole) if k in changes else 0
            for k in steps
        )
        self.ends = list(accumulate(stretches))

    def _cause(self, k: int) -> tuple[str, int]:
        """Flood's reductions count as one."""
        step = self.record.steps[k]
        if step.kind == "minima":
            extreme = "maxima" if self.record.table.maximize and not step.data["side"] else "minima"
            return f"{('row', 'column')[step.data['side']]} {extreme}", k
        return ("fuse", k) if step.kind == "fuse" else ("Reduction", 0)

    def _note(self, bound: Number) -> str:
        return equation(self.sum, to_short_text(bound)) + self.meaning

    def draw(self, board: Board) -> Panel:
        shapes: list[Shape] = [Box("bar", self.width / 2, HEIGHT / 2, self.width, HEIGHT, "plain", layer=0)]
        if board.step < self.first:
            return self.panel(shapes)
        now, ticks = max(board.step, board.change or 0), [self.first]
        for name, steps in self.gains:
            if done := [k for k in steps if k <= now]:
                left, right = self.ends[done[0] - 1], self.ends[done[-1]]
                role: Role = "now" if done[-1] == board.change else "dual"
                key, x = f"gain:{done[0]}", (left + right) / 2
                shapes.append(Box(key, x, HEIGHT / 2, max(1, right - left - 2), HEIGHT, role, 5))
                if text_width(name, SMALL) + 6 <= right - left:
                    shapes.append(Text(key, x, HEIGHT / 2, name, SMALL, role))
                ticks.append(done[-1])
        return self.panel([*shapes, *self._ticks(ticks)], self._note(self.bounds[board.step]))

    def _ticks(self, steps: list[int]) -> Iterator[Shape]:
        """From the newest back, those that there is room for."""
        edge = self.width + 6
        for k in reversed(steps):
            text, is_newest = to_short_text(self.bounds[k]), k == steps[-1]
            half = text_width(text, SMALL, True) / 2
            x = clamp(self.ends[k], half, self.width - half)
            if x + half + 6 <= edge:
                yield Text(
                    f"tick:{k}", x, HEIGHT + 12, text, SMALL, "ink" if is_newest else "quiet", is_newest
                )
                edge = x - half
