"""The views of the nine kilter states and of the out-of-kilter method."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, cached_property, partial

from ...model.steps import Step
from ...scene import Box, Card, DrawStep, Line, Mark, Question
from ..parts.marks import box_mark, disc_mark, line_mark
from ..view import MethodView, Presentation, StepKind
from . import captions, picture, questions
from .facts import KilterFacts
from .panels.diagrams import point_mark
from .practice import KilterTutor

_KILTER_LINE = Line("line", ((-8, -11), (-8, 0), (8, 0), (8, 11)), "edge-good")
_OUT = Mark([*line_mark("edge-bad", "").shapes, point_mark("spot", (9, 0), is_out=True)], "out of kilter")
_HALO = line_mark("halo-now", "takes part in this step")
_MOVE = Box("was", -10, 0, 6, 6, "open", 3), Line("move", ((-7, 0), (13, 0)), "edge-active", arrow=True)


class KilterStatesView(MethodView[KilterFacts]):
    """The state of each arc in turn, for given flows and prices."""

    algorithm, start_key, facts_type = "kilter-states", "network", KilterFacts
    title = "Kilter states"
    subtitle = "An arc is in kilter when its point lies on its line."
    outline: Sequence[str] = (
        "Compute c̄ = c + π(tail) − π(head). Its sign gives the letter.",
        "c̄ > 0 needs x = ℓ, c̄ < 0 needs x = u, and c̄ = 0 needs ℓ ≤ x ≤ u.",
        "Write 1 if the flow is too low, and 2 if it is too high.",
    )
    legend: Sequence[Mark] = (
        Mark([_KILTER_LINE, point_mark("spot", (0, 0), is_out=False)], "in kilter: on its line"),
        _OUT,
        box_mark("now-ring", "4", "this step's arc, with its flow"),
    )
    kinds = {
        "start": StepKind(captions.network, panel="arcs"),
        "state": StepKind(captions.state, questions.state, line=captions.state_line, panel="diagrams"),
        "done": StepKind(captions.tally, panel="states"),
    }

    def lay_out(self, width: int) -> DrawStep:
        return self.parts(width).draw

    @cached_property
    def parts(self) -> Callable[[int], picture.KilterPicture]:
        """The picture at a width, which practice shares with the player."""
        return cache(partial(picture.KilterPicture, self.facts))

    def text_tables(self, k: int) -> Iterable[Card]:
        return picture.text_tables(self.facts, k)


class KilterView(KilterStatesView):
    """The out-of-kilter method. Its picture adds the labels and a chart of the kilter numbers."""

    algorithm, start_key = "out-of-kilter", "own_arcs"
    tutor = KilterTutor
    title = "The out-of-kilter method"
    subtitle = "Change flows and prices until every arc is on its kilter line."
    outline = (
        "Choose an arc that is out of kilter.",
        "Label nodes from one end, along arcs that have room.",
        "If the other end gets a label, send flow round the cycle.",
        "If not, raise the prices of the unlabelled nodes.",
    )
    legend = (
        *KilterStatesView.legend,
        _HALO,
        box_mark("now", "", "its c̄ sets δ"),
        disc_mark("labelled", "", "labelled node"),
        disc_mark("now-ring", "", "just labelled"),
        disc_mark("kept-ring", "", "its price just rose"),
        Mark(_MOVE, "moved from here"),
        Mark([Line("mark", ((-13, 0), (14, 0)), "arc-now", arrow=True)], "state just changed"),
    )
    kinds = {
        "start": StepKind(captions.start, panel="arcs"),
        "states": StepKind(captions.first_states, panel="diagrams"),
        "origin": StepKind(captions.origin, questions.origin, line=captions.origin_line, panel="diagrams"),
        "label": StepKind(captions.label, questions.label, line=1, panel="labels"),
        "breakthrough": StepKind(
            captions.breakthrough, questions.epsilon, line=2, panel="diagrams", on_paper=True, in_key=True
        ),
        "non-breakthrough": StepKind(
            captions.non_breakthrough, questions.delta, line=3, panel="diagrams", on_paper=True, in_key=True
        ),
        "cut": StepKind(captions.cut, line=3, panel="network"),
        "cycle": StepKind(captions.unlimited_cycle, line=2, panel="network"),
        "feasibility": StepKind(captions.feasibility, panel="diagrams"),
        "done": StepKind(captions.done, panel="network"),
    }

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        if self.facts.return_arc is not None:
            self.subtitle = "From this start, it is the primal-dual method: successive shortest paths."
        elif self.facts.cancels_cycles:
            self.subtitle = "From a feasible start, it is cycle cancelling."
        if self.facts.table:
            in_cell = (
                box_mark("bad", "", "out of kilter"),
                box_mark("now-wash", "", "takes part in this step"),
            )
            margin = box_mark("plain", "2/5", "an arc of the hub: flow 2, bounds [5, 5]")
            self.legend = (*(mark for mark in self.legend if mark not in (_OUT, _HALO)), *in_cell, margin)
        elif self.facts.hub is not None:
            self.legend = (*self.legend, disc_mark("slot", "", "the hub, drawn twice"))

    def panels(self, k: int, question: Question | None) -> Sequence[str]:
        """A tableau is its own list of arcs."""
        panels = super().panels(k, question)
        return [key for key in panels if key != "arcs"] or ["network"] if self.facts.table else panels

    def phase(self, k: int) -> str:
        return captions.phase(self.facts, k)
