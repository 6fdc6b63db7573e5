"""The kilter numbers over time: a bar for each iteration, with a slab for each arc."""

from bisect import bisect_right
from collections.abc import Iterator

from ...model.numbers import Number
from ...scene import SMALL, Box, Line, Panel, Role, Shape, Text, text_width
from ..network_words import brief_amount, equals
from ..parts.layout import Part, clamp, widest
from ..parts.network import arc_link
from .board import Board
from .record import Record

TOP, HEIGHT = 18, 62
MOST_SLABS = 16  # with more bars than this, each is one piece


class Chart(Part):
    def __init__(self, record: Record, width: float) -> None:
        self.record, self.steps = record, [0, *record.moves]
        self.totals = [record.total(k) for k in self.steps]
        finite = (
            sum(s.kilter for s in record.spots(k) if not isinstance(s.kilter, float)) for k in self.steps
        )
        self.greatest = max(finite) or 1
        self.dx = min(48, width / len(self.steps))
        self.texts = [*map(brief_amount, self.totals)]
        self.labels_all = widest(self.texts, SMALL, True) + 2 <= self.dx
        self.note = "textbook's, by iteration" if record.textbook else "total, by iteration"
        super().__init__("chart", "Kilter numbers K", width, TOP + HEIGHT + 20, [self.note])

    def draw(self, board: Board) -> Panel:
        base, now = TOP + HEIGHT, bisect_right(self.record.moves, board.step)
        shapes: list[Shape] = [Line("axis", ((0, base + 1), (self.width, base + 1)), "edge-pale")]
        for n in range(now + 1 if board.step else 0):
            is_now = n == now
            shapes += self._bar(
                n, "now" if is_now and board.has_moved else "bad-solid" if is_now else "quiet-solid"
            )
            if self.labels_all or is_now:
                top = base - self._height(n) if self.labels_all else TOP
                shapes += self._text(f"total:{n}", n, top - 9, self.texts[n], is_now)
            if self.dx >= 20 or is_now:
                shapes += self._text(f"tick:{n}", n, base + 12, str(n), is_now)
        return self.panel(shapes, self.note)

    def _text(self, key: str, n: int, y: float, text: str, is_now: bool) -> Iterator[Shape]:
        half = text_width(text, SMALL, True) / 2
        yield Text(
            key,
            clamp((n + 0.5) * self.dx, half, self.width - half),
            y,
            text,
            SMALL,
            "ink" if is_now else "quiet",
            is_now,
        )

    def _height(self, n: int) -> float:
        """Where some total is infinite, that alone reaches the top."""
        total = self.totals[n]
        return HEIGHT if isinstance(total, float) else self._scaled(total)

    def _scaled(self, number: Number) -> float:
        return float(number / self.greatest) * HEIGHT * (0.7 if isinstance(self.totals[0], float) else 1)

    def _bar(self, n: int, role: Role) -> Iterator[Shape]:
        x, width, base = (n + 0.5) * self.dx, self.dx * 0.78, float(TOP + HEIGHT)
        spots, height = self.record.spots(self.steps[n]), self._height(n)
        if isinstance(self.totals[n], float):
            yield Box(f"endless:{n}", x, base - height / 2, width, height, "slot", 2, layer=0)
        elif len(self.steps) > MOST_SLABS:
            yield Box(f"bar:{n}", x, base - height / 2, width, height, role, 1)
            return
        for a, spot in enumerate(spots):
            if spot.kilter and not isinstance(spot.kilter, float):
                slab, tip = (
                    self._scaled(spot.kilter),
                    f"{self.record.arc_names[a]}: {equals('K', spot.kilter)}",
                )
                yield Box(
                    f"slab:{n}.{a}",
                    x,
                    base - slab / 2,
                    width,
                    max(slab - 1.2, 0.8),
                    role,
                    1,
                    arc_link(a),
                    tip,
                )
                base -= slab
