"""One arc's kilter diagram, for every flow and reduced cost that two sliders can set."""

from collections.abc import Sequence
from itertools import product

from ..algorithms.kilter_states import kilter_states
from ..model.network import Network
from ..model.steps import Step
from ..scene import SMALL, Box, Caption, DrawStep, Line, Panel, Question, Scene, Shape, Text
from .out_of_kilter import KilterStatesView
from .out_of_kilter.facts import STATES
from .view import Presentation, View
from .wording import to_caption

LOWER, UPPER = 2, 5
FLOWS, REDUCED_COSTS = range(8), range(-3, 4)
DX, DY = 48, 40


class KilterSlidersView(View):
    """Its steps are the settings of the sliders, with the reduced cost changing fastest."""

    title = "The kilter diagram"
    subtitle = f"One arc, with the bounds ℓ = {LOWER} and u = {UPPER}."
    outline = KilterStatesView.outline
    legend = KilterStatesView.legend[:2]

    def __init__(self) -> None:
        self.settings = list(product(FLOWS, REDUCED_COSTS))
        self.views = [_state_view(*setting) for setting in self.settings]
        super().__init__([view.steps[1] for view in self.views], Presentation())

    def caption(self, k: int) -> Caption:
        return self.views[k].caption(1)

    def lay_out(self, width: int) -> DrawStep:
        return self._draw

    def _draw(self, k: int, question: Question | None) -> Scene:
        point = self.views[k].facts.points(1)[0]
        shapes = [Text("title", 0, 0, "Horizontal: flow x. Vertical: reduced cost c̄"), *axes_and_line()]
        # Each state's name stands between the points that the sliders can reach.
        places = (0.5, 1.5), (LOWER + 0.35, 1.5), (5.5, 1.5), (0.5, 0.35), (3.5, 0.35), (6.5, 0.35)
        places_below = (1.5, -1.5), (UPPER - 0.35, -1.5), (6.5, -1.5)
        for (state, name), place in zip(STATES.items(), (*places, *places_below)):
            is_now = state == point.state
            shapes.append(Text(state, *position(*place), name, 18, "ink" if is_now else "quiet", bold=is_now))
        mark = ("bad-solid", 2) if point.is_out else ("good-solid", 8)
        shapes.append(Box("point", *position(*self.settings[k]), 16, 16, *mark, layer=4))  # type: ignore[arg-type]
        return Scene(DX * (len(FLOWS) + 1), DY * (len(REDUCED_COSTS) + 2), [Panel("diagram", 0, 0, shapes)])


def axes_and_line() -> list[Shape]:
    """The kilter line, and the numbers along both axes."""
    top, bottom = max(REDUCED_COSTS) + 0.5, min(REDUCED_COSTS) - 0.5
    corners = (LOWER, top), (LOWER, 0), (UPPER, 0), (UPPER, bottom)
    return [
        Line("axis", (position(-0.3, 0), position(max(FLOWS) + 0.4, 0)), "edge-pale"),
        Line("line", tuple(position(*corner) for corner in corners), "edge-good", weight=4),
        *(Text(f"x{x}", *position(x, bottom - 0.4), _flow_label(x), SMALL, "quiet") for x in FLOWS),
        *(Text(f"c{c}", *position(-0.7, c), to_caption(c), SMALL, "quiet") for c in REDUCED_COSTS),
    ]


def _state_view(flow: int, reduced: int) -> KilterStatesView:
    steps: list[Step] = []
    arc = Network([("i", "j", LOWER, UPPER, 3)])
    kilter_states(arc, [flow], {"i": 3 + reduced, "j": 6}, on_step=steps.append)
    return KilterStatesView(steps, Presentation())


def position(flow: float, reduced: float) -> tuple[float, float]:
    return DX * (flow + 1), DY * (max(REDUCED_COSTS) + 1 - reduced)


def _flow_label(flow: int) -> str:
    return {LOWER: f"ℓ = {flow}", UPPER: f"u = {flow}"}.get(flow, str(flow))


def slider(label: str, values: Sequence[int], start: int) -> dict[str, object]:
    return {"label": label, "values": [*map(to_caption, values)], "start": values.index(start)}


SLIDERS = [slider("Flow x", FLOWS, 4), slider("Reduced cost c̄", REDUCED_COSTS, 2)]
