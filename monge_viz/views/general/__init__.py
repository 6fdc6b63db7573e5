"""The view of an algorithm that has no view of its own, such as a student's."""

from collections.abc import Iterable, Iterator, Sequence

from ...model.network import Network
from ...model.steps import Step
from ...model.transportation import Transportation
from ...scene import Caption, Card, DrawStep, Mark
from ..duals import ReducedCosts
from ..parts.marks import box_mark, forbidden_mark, line_mark, sign
from ..view import Presentation, View
from ..wording import Words, sentences
from . import captions, picture
from .facts import GeneralFacts


class GeneralView(View):
    """Steps of any kind, drawn on `problem` from `flow`, `u`, `v`, `prices`, `highlight` and `loop`."""

    def __init__(
        self,
        steps: Sequence[Step],
        presentation: Presentation,
        problem: Transportation | Network,
        judge: captions.Judge,
    ) -> None:
        super().__init__(steps, presentation)
        self.facts = GeneralFacts(steps, presentation, problem)
        self.judge = judge
        self.too_large = self.facts.too_large
        self.legend = list(self._marks())
        self.key_kinds = {step.kind for step in steps}
        if self.quiz:
            self.subtitle = "This run has no questions."

    def _marks(self) -> Iterator[Mark]:
        problem = self.facts.problem
        yield box_mark("now-ring", "", "highlighted, or just changed")
        if isinstance(problem, Network):
            yield line_mark("edge-kept", "carries flow")
        elif not self.too_large:
            yield box_mark("kept-ring", "5", "shipment")
            if any(state.u and state.v for state in self.facts.states):
                yield ReducedCosts(Words(problem), self.presentation).mark
            if any(state.loop for state in self.facts.states):
                yield Mark(sign("mark", (0, 0), gains=True), "gains (solid edge)")
                yield Mark(sign("mark", (0, 0), gains=False), "loses (dashed edge)")
            if any(None in row for row in problem.cost):
                yield forbidden_mark(problem.maximize)

    def caption(self, k: int) -> Caption:
        plain = super().caption(k)
        if "caption" in self.steps[k].data or self.too_large:
            return plain
        if (k, self.steps[k].kind) == (0, "start"):
            return captions.size(self.facts)
        if (k, self.steps[k].kind) == (len(self) - 1, "done"):
            return captions.verdict(self.facts, self.judge) or plain
        return plain._replace(detail=sentences(captions.loop(self.facts, k), captions.changes(self.facts, k)))

    def lay_out(self, width: int) -> DrawStep:
        facts = self.facts
        if isinstance(facts.problem, Network):
            return picture.network_picture(facts.problem, facts.states, facts.changed, width)
        return picture.TablePicture(facts, facts.problem, width).draw

    def text_tables(self, k: int) -> Iterable[Card]:
        return picture.text_tables(self.facts, k)
