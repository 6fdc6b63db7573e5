"""Kilter diagrams: an arc's flow across, its reduced cost upward, and the line on which it is in kilter."""

from collections.abc import Iterator, Sequence
from math import dist

from ....model.numbers import Number
from ....scene import SMALL, Box, Line, Panel, Point, Role, Shape, Text, text_width
from ...network_words import equals
from ...parts.layout import Part, clamp, widest
from ...parts.network import arc_link
from ..facts import STATES, KilterFacts, KilterPoint
from . import Highlights

LINE, NUDGE = 16, 7  # a point that is off a line is at least NUDGE away from it
COSTLESS = "with all costs set to 0"


def point_mark(key: str, at: Point, is_out: bool) -> Box:
    """An arc's point: round if it is in kilter, and square if it is out."""
    return Box(key, *at, 11, 11, "bad-solid" if is_out else "good-solid", 1.5 if is_out else 5.5, layer=4)


class KilterDiagrams(Part):
    """A row of slots, each with the diagram of one arc. If the arcs outnumber the slots, they take turns."""

    def __init__(
        self,
        facts: KilterFacts,
        arc_names: Sequence[str],
        all_shown: Sequence[Highlights],
        room: complex,
    ) -> None:
        self.facts, arcs = facts, len(facts.arcs)
        history = [facts.points(k) for k in facts.iterations]
        self.flow_ranges = [_flow_ranges(points) for points in zip(*history)]
        is_short = widest(arc_names, SMALL, True) <= 110
        self.titles = [[name] if is_short else _two_lines(name) for name in arc_names]
        points = {point for points in history for point in points}
        # One scale for all reduced costs, so that the point nearest its middle stroke sets δ.
        self.tallest = max((max(c, -c) for p in points for c in (p.reduced, p.arc.cost)), default=1)
        texts = [text for point in points for text in (*_bounds(point), _numbers(point))]
        texts += {f"γ₁→α₁   {equals('K', point.kilter)}" for point in points}
        titles = (line for title in self.titles for line in title)
        least = max(96, widest(texts, SMALL) + 8, widest(titles, SMALL, True) + 8)
        self.slots = max(1, min(arcs, int((room.real + 4) // least)))
        self.dx = int(clamp((room.real + 4) / self.slots, least, max(least, 200)))
        self.top = LINE * (2 if is_short else 3) + 6  # of the plot
        self.has_numbers = room.imag > 160  # on a phone, they are left to the arc's card
        below = LINE * (3 if self.has_numbers else 2) + 8
        self.depth = min(room.imag - 16, self.top + 96 + below)  # the note takes a row
        self.reach = (self.depth - self.top - below) / 2  # from the plot's axis to its top
        self.arcs_at = self._take_turns(all_shown)
        which = f"{self.slots} of {arcs} arcs; " if self.slots < arcs else ""
        self.note = f"{which}across: flow x; up: c̄"
        super().__init__("diagrams", "Diagrams", self.slots * self.dx - 4, self.depth, [self.note, COSTLESS])

    def _take_turns(self, all_shown: Sequence[Highlights]) -> list[list[int]]:
        """For each step, the arcs that matter most. An arc that stays keeps its slot."""
        facts, turns, current = self.facts, [], list(range(min(self.slots, len(self.facts.arcs))))
        for k, shown in enumerate(all_shown):
            points, before = facts.points(k), facts.points(max(0, k - 1))
            following = min(k + 1, len(all_shown) - 1)
            limits = [
                facts.delta_limits(n) for n in (k, following) if facts.steps[n].kind == "non-breakthrough"
            ]
            wanted = [
                *([] if shown.arc is None else [shown.arc]),
                *shown.cycle,
                *(a for limit in limits for a in sorted(limit, key=limit.__getitem__)),
                *(all_shown[following].arcs if len(all_shown[following].arcs) == 1 else ()),
                *(a for a, point in enumerate(points) if point.state != before[a].state),
                *shown.arcs,
                *(a for a, _, _ in facts.boundary(shown.labels)),
                *(a for a, point in enumerate(points) if point.is_out),
                *current,
            ]
            best = list(dict.fromkeys(wanted))[: self.slots]
            arriving = iter(sorted(a for a in best if a not in current))
            current = [a if a in best else next(arriving) for a in current]
            turns.append(current)
        return turns

    def draw(self, shown: Highlights, arcs: Sequence[int] = ()) -> Panel:
        """Draw the first of the given `arcs`, or else those whose turn it is."""
        arcs = arcs[: self.slots] or self.arcs_at[shown.step]
        shapes = (shape for slot, a in enumerate(arcs) for shape in self._diagram(shown, a, slot))
        return self.panel(shapes, COSTLESS if shown.step >= self.facts.costless_from else self.note)

    def _diagram(self, shown: Highlights, a: int, slot: int) -> Iterator[Shape]:
        key, x, name = f"{slot}.{a}", (slot + 0.5) * self.dx - 2, self.facts.words.arc_names[a]
        role: Role = "now-wash" if shown.takes_part(a) else "plain"
        role = "now-ring" if a == shown.arc else role
        yield Box(key, x, self.depth / 2, self.dx - 6, self.depth - 2, role, 8, arc_link(a), name)
        for n, line in enumerate(self.titles[a]):
            yield Text(f"{key}:title{n}", x, 12 + n * LINE, line, SMALL, bold=True)
        yield from self._kilter_line(key, x, self.facts.points(shown.step)[a])
        if shown.step:
            yield from self._point(key, x, shown, a)

    def _kilter_line(self, key: str, x: float, point: KilterPoint) -> Iterator[Shape]:
        (left, right), edge = self._corners(point, x), self.dx / 2 - 8
        top, zero, bottom = (self.top + n * self.reach for n in range(3))
        yield Line(f"{key}:axis", ((x - edge, zero), (x + edge, zero)), "edge", weight=1)
        rest = [(x + edge, zero)] if point.arc.upper is None else [(right, zero), (right, bottom)]
        yield Line(f"{key}:line", ((left, top), (left, zero), *rest), "edge-good")
        for text, at, y in zip(_bounds(point), (left, right), (top - 10, bottom + 10)):
            spare = max(0.0, self.dx / 2 - 4 - text_width(text, SMALL) / 2)
            yield Text(f"{key}:{text[0]}", clamp(at, x - spare, x + spare), y, text, SMALL, "good")

    def _point(self, key: str, x: float, shown: Highlights, a: int) -> Iterator[Shape]:
        """An arc's point, an arrow from where it just was, and its state and numbers below."""
        point = self.facts.points(shown.step)[a]
        old = self.facts.points(shown.step - 1)[a] if shown.has_moved else point
        here, there = self._place(a, point, x), self._place(a, old, x)
        if (length := dist(here, there)) > 8:
            tip_x, tip_y = (h + (t - h) * 6 / length for h, t in zip(here, there))
            yield Box(f"{key}:was", *there, 6, 6, "open", 3, layer=3)
            yield Line(f"{key}:move", (there, (tip_x, tip_y)), "edge-active", arrow=length > 15, layer=3)
        y = self.top + 2 * self.reach + 28
        if self.has_numbers:
            yield Text(f"{key}:numbers", x, y + LINE, _numbers(point), SMALL, "quiet")
        if a in shown.unknown:
            yield point_mark(f"{key}:spot", here, is_out=False)._replace(role="quiet-solid")
            yield Text(f"{key}:state", x, y, "?", 15, bold=a == shown.arc)
            return
        yield point_mark(f"{key}:spot", here, point.is_out)
        states = "→".join(dict.fromkeys([STATES[old.state], STATES[point.state]]))
        kilter = equals("K", point.kilter)
        role: Role = "bad" if point.is_out else "ink"
        split = x + (text_width(states, 14, True) - text_width(kilter, SMALL)) / 2
        yield Text(f"{key}:state", split - 3, y, states, 14, role, True, "end")
        yield Text(f"{key}:kilter", split + 3, y, kilter, SMALL, role, anchor="start")

    def _corners(self, point: KilterPoint, x: float) -> tuple[float, float]:
        """Where the lower and the upper bound lie, across a diagram whose middle is at `x`."""
        quarter = (self.dx - 22) / 4
        return (x, x) if point.arc.lower == point.arc.upper else (x - quarter, x + quarter)

    def _place(self, a: int, point: KilterPoint, x: float) -> Point:
        (below, between, above), (left, right) = self.flow_ranges[a], self._corners(point, x)
        lower, upper, edge = point.arc.lower, point.arc.upper, self.dx / 2 - 11
        if point.flow < lower:
            across = left - _stretch(lower - point.flow, below, left - x + edge)
        elif upper is not None and point.flow >= upper:
            across = right + _stretch(point.flow - upper, above, x + edge - right)
        else:
            across = left + _stretch(point.flow - lower, between, right - left - NUDGE / 2)
        up = _stretch(max(point.reduced, -point.reduced), self.tallest, self.reach - 6, 1.5 * NUDGE)
        return across, self.top + self.reach + (up if point.reduced < 0 else -up)


def _flow_ranges(points: Sequence[KilterPoint]) -> tuple[Number, Number, Number]:
    """How much flow one arc's diagram spans below, between and above the bounds, to hold all its points."""
    _, _, lower, upper, _ = points[0].arc
    least, greatest = min(point.flow for point in points), max(point.flow for point in points)
    between = max(greatest - lower, 1) if upper is None else upper - lower
    return max(lower - least, between), between, 1 if upper is None else max(greatest - upper, between)


def _stretch(value: Number, most: Number, length: float, least: float = NUDGE) -> float:
    """The pixels for a value: none for 0, and otherwise from `least` up to `length` for `most`."""
    return least + (length - least) * float(value / most) if value else 0


def _bounds(point: KilterPoint) -> tuple[str, str]:
    return equals("ℓ", point.arc.lower), equals("u", point.arc.upper)


def _numbers(point: KilterPoint) -> str:
    return f"{equals('x', point.flow)}  {equals('c̄', point.reduced)}"


def _two_lines(arc_name: str) -> list[str]:
    tail, arrow, head = arc_name.partition("→")
    return [tail, arrow + head]
