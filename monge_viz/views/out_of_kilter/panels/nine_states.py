"""The nine states, with the transitions of Fulkerson's (1961) figures 1 and 2."""

from collections.abc import Iterator, Sequence
from functools import cache

from ....algorithms.kilter_states import is_out
from ....scene import SMALL, Box, Line, Panel, Point, Role, Shape, Text, text_width
from ...parts.layout import Part
from ...parts.marks import tile
from ...wording import count
from ..facts import STATES, KilterFacts
from . import Highlights

DX, DY, LEFT, TOP, HALF = 126, 53, 80, 35, 14
# Each transition, with the column and row of the label that it gets when it is taken.
# The diagram is the same upside down, so these are half of them.
_HALF = {
    ("alpha1", "alpha"): (0.5, -0.2),
    ("beta1", "beta"): (0.5, 0.8),
    ("gamma1", "gamma"): (0.5, 2.2),
    ("beta", "alpha"): (0.75, 0.5),
    ("gamma", "beta"): (0.75, 1.62),
    ("beta1", "alpha1"): (0.25, 0.5),
    ("gamma1", "beta1"): (0.27, 1.3),
    ("gamma1", "beta"): (0.36, 1.68),
    ("gamma1", "alpha1"): (-0.36, 1.55),
}
_OPPOSITE = dict(zip(STATES, reversed(STATES)))
TRANSITIONS = _HALF | {(_OPPOSITE[a], _OPPOSITE[b]): (2 - x, 2 - y) for (a, b), (x, y) in _HALF.items()}


def state_link(state: str) -> str:
    return f"state.{state}"


def _at(column: float, row: float) -> Point:
    return LEFT + column * DX, TOP + row * DY


def _place(state: str) -> complex:
    row, column = divmod(list(STATES).index(state), 3)
    return complex(*_at(column, row))


@cache
def _arrow(old: str, new: str, role: Role) -> Line:
    """The arrow of a transition. Its points are worked out as complex numbers."""
    start, end = _place(old), _place(new)
    way = (end - start) / abs(end - start)
    if abs(end - start) == 2 * DY:  # round the state between them
        out = -1j * way
        controls = start + 36 * out + 34 * way, end + 36 * out - 34 * way
        points = [start + 17 * out + 9 * way, *controls, end + 18 * out - 10 * way]
    else:
        aside = -6j * way if (new, old) in TRANSITIONS else 0
        clear = (HALF + 6 if way.real and way.imag else HALF + 2) * way
        points = [start + clear + aside, end - clear + aside]
    weight = 3 if role == "arc-now" else 1.2
    return Line(f"{old}>{new}", tuple((p.real, p.imag) for p in points), role, len(points) == 4, True, weight)


class NineStates(Part):
    """The states in a 3 × 3 grid, with a row for each sign of c̄. The middle column is in kilter."""

    def __init__(self, facts: KilterFacts, arc_names: Sequence[str], has_transitions: bool) -> None:
        self.facts, self.arc_names, self.has_transitions = facts, arc_names, has_transitions
        super().__init__("states", "Nine states", LEFT + 2 * DX + 70, TOP + 2 * DY + HALF + 6)

    def draw(self, shown: Highlights) -> Panel:
        transitions = self._transitions(shown) if self.has_transitions else ()
        return self.panel([*self._headings(), *self._states(shown), *transitions])

    def _headings(self) -> Iterator[Shape]:
        yield Box("band", *_at(1, 1), 2 * HALF + 12, 2 * (DY + HALF) + 8, "good-wash", 25, layer=0)
        for column, text in enumerate(("flow too low", "in kilter", "flow too high")):
            yield Text(
                text, _at(column, 0)[0], 9, text, SMALL, "good" if column == 1 else "quiet", column == 1
            )
        for row, text in enumerate(("c̄ > 0", "c̄ = 0", "c̄ < 0")):
            yield Text(text, 0, _at(0, row)[1], text, SMALL, "quiet", anchor="start")

    def _states(self, shown: Highlights) -> Iterator[Shape]:
        is_asking = shown.arc in shown.unknown  # then another arc in the same state would be a hint
        points = self.facts.points(shown.step) if shown.step and not is_asking else []
        for state, symbol in STATES.items():
            arcs = [a for a, point in enumerate(points) if point.state == state and a not in shown.unknown]
            role: Role = "bad" if arcs else "spent"
            if shown.arc in arcs:
                role = "now-ring"
            elif not is_out(state):
                role = "good"
            at = _place(state)
            yield from tile(
                state, (at.real, at.imag), (2 * HALF, 2 * HALF), symbol, role, 16, bold=role != "spent",
                round_=not is_out(state), link=state_link(state), tip=self.facts.words.arc_list(arcs),
            )  # fmt: skip

    def _transitions(self, shown: Highlights) -> Iterator[Shape]:
        """Every transition's arrow. An arrow that the step takes names its arc, or counts its arcs."""
        facts, k = self.facts, shown.step
        is_iteration = shown.has_moved and facts.steps[k].kind != "feasibility"
        pairs = list(zip(facts.points(k - 1), facts.points(k))) if is_iteration else []
        for (old, new), place in TRANSITIONS.items():
            arcs = [a for a, (before, after) in enumerate(pairs) if (before.state, after.state) == (old, new)]
            yield _arrow(old, new, "arc-now" if arcs else "edge")
            if arcs:
                name, tip = self.arc_names[arcs[0]], facts.words.arc_list(arcs)
                text = name if len(arcs) == 1 and text_width(name, SMALL) <= 44 else count(len(arcs), "arc")
                key, extent = f"by:{old}>{new}", (text_width(text, SMALL) + 2, 17)
                yield from tile(key, _at(*place), extent, text, "now-wash", SMALL, tip=tip, layer=3)
