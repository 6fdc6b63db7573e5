"""Kilter diagrams: an arc's flow across, its reduced cost upward, and the line on which it is in kilter."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...model.numbers import Number
from ...scene import NARROW, SMALL, Box, Line, Panel, Point, Role, Shape, Text, text_width
from ..network_words import equals
from ..parts.layout import Part, clamp, widest
from ..parts.network import arc_link
from .board import Board
from .record import STATES, Record, Spot

LINE, NUDGE = 16, 7  # a point that is off a line is at least NUDGE away from it
WIDEST = 850
COSTLESS = "with all costs set to 0"


def spot_mark(key: str, at: Point, is_out: bool) -> Box:
    return Box(key, *at, 11, 11, "bad-solid" if is_out else "good-solid", 1.5 if is_out else 5.5, layer=4)


class Scale(NamedTuple):
    """How far an arc's point strays. Below, between and above the bounds, each has its share of the width."""

    below: Number
    between: Number
    above: Number


def _scale(spots: Sequence[Spot]) -> Scale:
    _, _, lower, upper, _ = spots[0].arc
    least, greatest = min(spot.flow for spot in spots), max(spot.flow for spot in spots)
    between = max(greatest - lower, 1) if upper is None else upper - lower
    above = 1 if upper is None else max(greatest - upper, between)
    return Scale(max(lower - least, between), between, above)


class Diagrams(Part):
    def __init__(
        self, record: Record, arc_names: Sequence[str], boards: Sequence[Board], width: float, room: int
    ) -> None:
        self.record, arcs = record, range(len(record.arcs))
        history = [record.spots(k) for k in (0, *record.moves)]
        self.scales = [_scale([spots[a] for spots in history]) for a in arcs]
        is_short = widest(arc_names, SMALL, True) <= 78
        self.titles = [[name] if is_short else [*_halves(name)] for name in arc_names]
        spots = {spot for spots in history for spot in spots}
        # One scale for all reduced costs, so that the point nearest its middle stroke sets δ.
        self.tallest = max((max(c, -c) for spot in spots for c in (spot.reduced, spot.arc.cost)), default=1)
        texts = [text for spot in spots for text in (*self._bounds(spot), *self._figures(spot))]
        least = max(
            82, widest(texts, SMALL) + 8, widest((t for title in self.titles for t in title), SMALL, True) + 8
        )
        if room > NARROW and width < len(arcs) * least <= WIDEST:  # rather than leave one or two out
            width = len(arcs) * least
        self.slots = max(1, min(len(arcs), int((width + 4) // least)))
        self.dx = int(clamp((width + 4) / self.slots, least, max(least, 170 if self.slots > 1 else 364)))
        self.top = LINE * (2 if is_short else 3) + 10  # of the plot
        self.reach = 40 if self.dx < 130 else 52 if self.slots > 1 else 72
        self.shown = self._take_turns(boards)
        self.axes = "across: flow x; up: c̄" + ("" if room <= NARROW else " = c + π(tail) − π(head)")
        self.which = f"{self.slots} of {len(arcs)}; " if self.slots < len(arcs) else ""
        self.card = self.top + 2 * self.reach + 4 * LINE + 16
        super().__init__("diagrams", "Kilter diagrams", width, self.card, [self.which + self.axes, COSTLESS])
        self.width = max(self.width, self.slots * self.dx - 4)

    def _bounds(self, spot: Spot) -> tuple[str, str]:
        return equals("ℓ", spot.arc.lower), equals("u", spot.arc.upper)

    def _figures(self, spot: Spot) -> tuple[str, str, str]:
        costs = f"{equals('c', spot.arc.cost)}  {equals('c̄', spot.reduced)}"
        return costs, equals("x", spot.flow), f"{equals('x', spot.flow)}  {equals('K', spot.kilter)}"

    def _take_turns(self, boards: Sequence[Board]) -> list[list[int]]:
        """For each step, the arcs that matter most. One that stays keeps its slot."""
        record, shown = self.record, list(range(min(self.slots, len(self.record.arcs))))
        turns = []
        for k, board in enumerate(boards):
            spots, following = record.spots(board.step), boards[min(k + 1, len(boards) - 1)]
            before = record.spots(max(0, k - 1))
            raises = [n for n in (k, k + 1) if n < len(boards) and record.steps[n].kind == "non-breakthrough"]
            decisive = [
                a for deltas in map(record.deltas, raises) for a in sorted(deltas, key=deltas.__getitem__)
            ]
            wanted = [
                *([] if board.arc is None else [board.arc]),
                *board.changes,
                *decisive,
                *(following.lit if len(following.lit) == 1 else ()),
                *(a for a, spot in enumerate(spots) if spot.state != before[a].state),
                *board.lit,
                *(a for a, _, _ in record.boundary(board.labels)),
                *(a for a, spot in enumerate(spots) if spot.is_out),
                *shown,
            ]
            best = list(dict.fromkeys(wanted))[: self.slots]
            arriving = iter(sorted(a for a in best if a not in shown))
            shown = [a if a in best else next(arriving) for a in shown]
            turns.append(shown)
        return turns

    def draw(self, board: Board) -> Panel:
        shapes = (
            shape for slot, a in enumerate(self.shown[board.step]) for shape in self._card(board, a, slot)
        )
        return self.panel(shapes, COSTLESS if board.step >= self.record.costless else self.which + self.axes)

    def _card(self, board: Board, a: int, slot: int) -> Iterator[Shape]:
        spot, key, x = self.record.spots(board.step)[a], f"{slot}.{a}", (slot + 0.5) * self.dx - 2
        old = self.record.spots(board.step - 1)[a] if board.has_moved else spot
        is_lit = a in board.lit or a in board.changes
        role: Role = "now-ring" if a == board.arc else "now-wash" if is_lit else "plain"
        yield Box(
            key, x, self.card / 2, self.dx - 6, self.card - 2, role, 8, arc_link(a), self.record.arc_names[a]
        )
        for n, line in enumerate(self.titles[a]):
            yield Text(f"{key}:title{n}", x, 13 + n * LINE, line, SMALL, bold=True)
        yield from self._kilter_line(key, x, spot)
        if not board.step:
            return
        here, there = self._point(a, spot, x), self._point(a, old, x)
        if (length := abs(complex(*here) - complex(*there))) > 8:
            yield Box(f"{key}:was", *there, 6, 6, "open", 3, layer=3)
            tip = tuple(h + (t - h) * 6 / length for h, t in zip(here, there))
            yield Line(f"{key}:move", (there, (tip[0], tip[1])), "edge-active", arrow=length > 15, layer=3)
        y, (costs, flow, with_kilter) = self.top + 2 * self.reach + 30, self._figures(spot)
        yield Text(f"{key}:costs", x, y + LINE + 2, costs, SMALL, "quiet")
        if (spot.is_out or old.is_out) and a not in board.unknown:
            yield Text(
                f"{key}:flow", x, y + 2 * LINE + 2, with_kilter, SMALL, "bad" if spot.is_out else "good"
            )
        else:
            yield Text(f"{key}:flow", x, y + 2 * LINE + 2, flow, SMALL, "quiet")
        if a in board.unknown:
            yield spot_mark(f"{key}:spot", here, False)._replace(role="quiet-solid")
            yield Text(f"{key}:state", x, y, "?", 15, bold=a == board.arc)
            return
        yield spot_mark(f"{key}:spot", here, spot.is_out)
        state = STATES[spot.state] if old.state == spot.state else f"{STATES[old.state]}→{STATES[spot.state]}"
        yield Text(f"{key}:state", x, y, state, 15, "bad" if spot.is_out else "ink", True)

    def _corners(self, spot: Spot, x: float) -> tuple[float, float]:
        quarter = (self.dx - 22) / 4
        return (x, x) if spot.arc.lower == spot.arc.upper else (x - quarter, x + quarter)

    def _kilter_line(self, key: str, x: float, spot: Spot) -> Iterator[Shape]:
        (left, right), edge = self._corners(spot, x), self.dx / 2 - 8
        top, zero, bottom = (self.top + n * self.reach for n in range(3))
        yield Line(f"{key}:axis", ((x - edge, zero), (x + edge, zero)), "edge", weight=1)
        rest = [(x + edge, zero)] if spot.arc.upper is None else [(right, zero), (right, bottom)]
        yield Line(f"{key}:line", ((left, top), (left, zero), *rest), "edge-good")
        for text, at, y in zip(self._bounds(spot), (left, right), (top - 11, bottom + 11)):
            spare = max(0.0, self.dx / 2 - 4 - text_width(text, SMALL) / 2)
            yield Text(f"{key}:{text[0]}", clamp(at, x - spare, x + spare), y, text, SMALL, "good")

    def _point(self, a: int, spot: Spot, x: float) -> Point:
        scale, (left, right), edge = self.scales[a], self._corners(spot, x), self.dx / 2 - 11
        lower, upper = spot.arc.lower, spot.arc.upper
        if spot.flow < lower:
            across = left - _stretch(lower - spot.flow, scale.below, left - x + edge)
        elif upper is not None and spot.flow >= upper:
            across = right + _stretch(spot.flow - upper, scale.above, x + edge - right)
        else:
            across = left + _stretch(spot.flow - lower, scale.between, right - left - NUDGE / 2)
        up = _stretch(max(spot.reduced, -spot.reduced), self.tallest, self.reach - 6, 2 * NUDGE)
        return across, self.top + self.reach + (up if spot.reduced < 0 else -up)


def _stretch(value: Number, most: Number, length: float, least: float = NUDGE) -> float:
    return least + (length - least) * float(value / most) if value else 0


def _halves(name: str) -> tuple[str, str]:
    tail, arrow, head = name.partition("→")
    return tail, arrow + head
