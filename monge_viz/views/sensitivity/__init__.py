"""The view of a sensitivity analysis."""

from collections.abc import Iterable

from ...scene import Card, DrawStep, Mark
from ..parts.marks import box_mark, sign
from ..view import MethodView, StepKind
from . import captions, picture, questions
from .facts import SensitivityFacts


class SensitivityView(MethodView[SensitivityFacts]):
    algorithm, start_key, facts_type = "sensitivity", "balanced", SensitivityFacts
    title = "Sensitivity"
    subtitle = "How far can one number change before the plan must change?"
    outline = (
        "For each route, find the value at which the best loop that adds to it gains 0.",
        "If the route is in use, do the same for a loop that takes from it.",
        "If a loop gains 0 already, a second plan is optimal too.",
    )
    legend = (
        box_mark("kept-ring", "5", "route in use"),
        box_mark("now-ring", "", "this step's route"),
        Mark(sign("mark", (0, 0), gains=True), "ships one unit more"),
        Mark(sign("mark", (0, 0), gains=False), "ships one unit less"),
        box_mark("plain", "≥7", "7 or more keeps the plan optimal"),
        box_mark("slot", "M", "forbidden route"),
    )
    kinds = {
        "start": StepKind(captions.start, panel="tableau"),
        "limit": StepKind(
            captions.limit,
            questions.limit,
            line=lambda facts, k: 0 if facts.steps[k].data["gains"] else 1,
            panel=("tableau", "ranges"),
            on_paper=True,
        ),
        "other": StepKind(captions.other, line=2, panel="tableau", in_key=True),
        "done": StepKind(captions.done, panel="ranges"),
    }

    def phase(self, k: int) -> str:
        return captions.phase(self.facts, k)

    def lay_out(self, width: int) -> DrawStep:
        return picture.SensitivityPicture(self.facts, width).draw

    def text_tables(self, k: int) -> Iterable[Card]:
        return picture.text_tables(self.facts, k)
