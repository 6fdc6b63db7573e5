"""The view of the simplex method: the tableau beside its basis tree."""

from collections.abc import Iterable, Sequence

from ...model.steps import Step
from ...scene import Card, DrawStep, Mark
from ..parts.marks import box_mark, forbidden_mark, sign
from ..view import MethodView, Presentation, StepKind, View
from . import captions, picture, questions
from .facts import SimplexFacts
from .practice import SimplexTutor
from .working import WorkingView


class SimplexView(MethodView[SimplexFacts]):
    algorithm, start_key, facts_type = "simplex", "balanced", SimplexFacts
    title = "The simplex method"
    subtitle = "Keep a basis, and swap one cell at a time."
    tutor = SimplexTutor
    kinds = {
        "start": StepKind(captions.start, panel="tableau"),
        "plan": StepKind(captions.first_plan, line=0, panel="tableau"),
        "complete": StepKind(captions.basic_zero, line=0, panel="tableau"),
        "duals": StepKind(captions.duals, questions.duals, line=1, panel="tableau"),
        "price": StepKind(captions.pricing, questions.pricing, line=2, panel="tableau", in_key=True),
        "loop": StepKind(captions.loop, questions.loop, line=3, panel="tableau"),
        "leave": StepKind(
            captions.leaving, questions.leaving, line=4, panel="tableau", on_paper=True, in_key=True
        ),
        "pivot": StepKind(captions.pivot, line=4, panel="tableau"),
        "done": StepKind(captions.done, panel="tableau"),
    }

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        facts = self.facts
        self.outline = (
            "Start with a plan. Add basic zeros until its cells form a spanning tree.",
            "Find u and v, with u + v = c on the tree.",
            f"Stop if {facts.reduced.formula} {facts.reduced.bound} everywhere. "
            f"If not, the {facts.most_wrong} cell enters.",
            "Follow its loop: +, −, +, −.",
            "Move θ, the smallest shipment on a − cell. That cell leaves. Go to 2.",
        )
        self.legend = [
            box_mark("kept-ring", "5", "basic cell"),
            box_mark("dual", "u", "u or v, or a penalty" if facts.start["rule"] == "vogel" else "u or v"),
            facts.reduced.mark,
            box_mark("bad", "", "has the wrong sign, or leaves"),
            box_mark("now-ring", "θ", "enters"),
            Mark(sign("mark", (0, 0), gains=True), "gains θ (solid edge)"),
            Mark(sign("mark", (0, 0), gains=False), "loses θ (dashed edge)"),
            *([forbidden_mark(facts.problem.maximize)] if facts.forbids else []),
        ]

    def in_full(self) -> View:
        shows_working = self.presentation.start == "working" and self.facts.start["rule"]
        return WorkingView(self, self.facts) if shows_working else self

    def phase(self, k: int) -> str:
        return captions.phase(self.facts, k)

    def lay_out(self, width: int) -> DrawStep:
        return picture.SimplexPicture(self.facts, width).draw

    def text_tables(self, k: int) -> Iterable[Card]:
        return picture.text_tables(self.facts, k)
