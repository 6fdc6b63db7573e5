"""The dual bound as a bar, which grows by a stretch for each gain."""

from collections.abc import Iterator
from itertools import accumulate, groupby

from ....scene import SMALL, Box, Panel, Role, Shape, Text, text_width
from ...parts.layout import Part, clamp
from ...wording import equation, to_short_text
from ..facts import TrialSetFacts
from . import Highlights

HEIGHT = 24


class BoundPanel(Part):
    def __init__(self, facts: TrialSetFacts, width: float) -> None:
        self.facts, words, steps = facts, facts.words, range(len(facts.steps))
        self.bounds = bounds = [facts.bound(k) for k in steps]
        formula = "Σu + Σv" if facts.is_assignment else "Σ supply × u + Σ demand × v"
        meaning = f": no plan {words.costs} {words.less}" if facts.is_assignment and not facts.fixed else ""
        self.notes = [equation(formula, to_short_text(bound)) + meaning for bound in bounds]
        super().__init__("bound", "Dual bound", width, HEIGHT + 22, self.notes)
        # With a profit or a negative cost, u = v = 0 bounds nothing, so the bar begins a step later.
        self.first = 1 if facts.problem.maximize or min(facts.entries(0).values(), default=0) < 0 else 0
        changes = [k for k in steps[self.first + 1 :] if bounds[k] != bounds[k - 1]]
        self.gains = [(name, list(run)) for (name, _), run in groupby(changes, self._cause)]
        # Every gain is wide enough to see, however small beside the others.
        least = min(44, self.width / 2 / max(1, len(changes)))
        rest, whole = self.width - least * len(changes), bounds[-1] - bounds[self.first]
        widths = {k: least + rest * float((bounds[k] - bounds[k - 1]) / whole) for k in changes}
        self.ends = list(accumulate(widths.get(k, 0) for k in steps))

    def _cause(self, k: int) -> tuple[str, int]:
        """The name of step `k`'s gain, and a number that tells gains apart. All Reductions are one gain."""
        step = self.facts.steps[k]
        if step.kind == "minima":
            side = step.data["side"]
            are_maxima = self.facts.problem.maximize and side == self.facts.first_side
            return f"{('row', 'column')[side]} {'maxima' if are_maxima else 'minima'}", k
        return (self.facts.terms.adjustment, k) if step.kind == "fuse" else ("Reduction", 0)

    def draw(self, shown: Highlights) -> Panel:
        shapes: list[Shape] = [Box("bar", self.width / 2, HEIGHT / 2, self.width, HEIGHT, "plain", layer=0)]
        if shown.step < self.first:
            return self.panel(shapes)
        now, ticks = shown.change or shown.step, [self.first]
        for name, steps in self.gains:
            if done := [k for k in steps if k <= now]:
                left, right = self.ends[done[0] - 1], self.ends[done[-1]]
                role: Role = "now" if done[-1] == shown.change else "dual"
                key, x = f"gain:{done[0]}", (left + right) / 2
                shapes.append(Box(key, x, HEIGHT / 2, max(1, right - left - 2), HEIGHT, role, 5))
                if text_width(name, SMALL) + 6 <= right - left:
                    shapes.append(Text(key, x, HEIGHT / 2, name, SMALL, role))
                ticks.append(done[-1])
        return self.panel([*shapes, *self._ticks(ticks)], self.notes[shown.step])

    def _ticks(self, steps: list[int]) -> Iterator[Shape]:
        """The bounds after these steps, under the bar. Where two would overlap, the newer one stays."""
        edge = self.width + 6
        for k in reversed(steps):
            text, is_newest = to_short_text(self.bounds[k]), k == steps[-1]
            half = text_width(text, SMALL, True) / 2
            x = clamp(self.ends[k], half, self.width - half)
            if x + half + 6 <= edge:
                role: Role = "ink" if is_newest else "quiet"
                yield Text(f"tick:{k}", x, HEIGHT + 12, text, SMALL, role, is_newest)
                edge = x - half
