"""The kilter numbers over time: a bar for each iteration, with a segment for each arc."""

from collections.abc import Iterator
from math import inf

from ....algorithms.kilter_states import Amount
from ....scene import SMALL, Box, Line, Panel, Role, Shape, Text, text_width
from ...network_words import brief_amount, equals
from ...parts.layout import Part, clamp, widest
from ...parts.network import arc_link
from ..facts import KilterFacts
from . import Highlights

TOP, HEIGHT = 18, 56
BASE = TOP + HEIGHT
MOST_DIVIDED_BARS = 16  # with more bars than this, each is one piece


class KilterChart(Part):
    """Bar `n` shows the kilter numbers after `n` iterations."""

    def __init__(self, facts: KilterFacts, width: float) -> None:
        self.facts, self.totals = facts, [facts.total(k) for k in facts.iterations]
        finite = (sum(p.kilter for p in facts.points(k) if p.kilter != inf) for k in facts.iterations)
        self.greatest = max(finite) or 1
        self.dx = min(48, width / len(self.totals))
        self.shows_all_totals = widest(map(brief_amount, self.totals), SMALL, True) + 2 <= self.dx
        self.note = f"{'textbook ' if facts.textbook else ''}kilter numbers, by iteration"
        super().__init__("chart", "Total K", width, BASE + 20, [self.note])

    def draw(self, shown: Highlights) -> Panel:
        now = self.facts.iteration(shown.step)
        latest: Role = "now" if shown.has_moved else "bad-solid"
        shapes: list[Shape] = [Line("axis", ((0, BASE + 1), (self.width, BASE + 1)), "edge-pale")]
        for n, total in enumerate(self.totals[: now + 1] if shown.step else ()):
            is_now = n == now
            shapes += self._bar(n, latest if is_now else "quiet-solid")
            if self.shows_all_totals or is_now:
                top = BASE - self._height(total) if self.shows_all_totals else TOP
                shapes.append(self._text(f"total:{n}", n, top - 9, brief_amount(total), is_now))
            if self.dx >= 20 or is_now:
                shapes.append(self._text(f"tick:{n}", n, BASE + 12, str(n), is_now))
        return self.panel(shapes, self.note)

    def _text(self, key: str, n: int, y: float, text: str, is_now: bool) -> Text:
        half = text_width(text, SMALL, True) / 2
        x = clamp((n + 0.5) * self.dx, half, self.width - half)
        return Text(key, x, y, text, SMALL, "ink" if is_now else "quiet", is_now)

    def _height(self, number: Amount) -> float:
        """The height of a bar or a segment. If some total is infinite, no finite one reaches the top."""
        if number == inf:
            return HEIGHT
        return float(number / self.greatest) * HEIGHT * (0.7 if self.totals[0] == inf else 1)

    def _bar(self, n: int, role: Role) -> Iterator[Shape]:
        x, width, height = (n + 0.5) * self.dx, self.dx * 0.78, self._height(self.totals[n])
        if self.totals[n] == inf:
            yield Box(f"endless:{n}", x, BASE - height / 2, width, height, "slot", 2, layer=0)
        elif len(self.totals) > MOST_DIVIDED_BARS:
            yield Box(f"bar:{n}", x, BASE - height / 2, width, height, role, 1)
            return
        bottom: float = BASE
        for a, point in enumerate(self.facts.points(self.facts.iterations[n])):
            if 0 < point.kilter < inf:
                height = self._height(point.kilter)
                y, tip = bottom - height / 2, f"{self.facts.words.arc_names[a]}: {equals('K', point.kilter)}"
                yield Box(f"slab:{n}.{a}", x, y, width, max(height - 1.2, 0.8), role, 1, arc_link(a), tip)
                bottom -= height
