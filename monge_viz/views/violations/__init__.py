"""The views of the two tests of a given order: for Hoffman's condition, and for the Z property."""

from collections.abc import Iterable, Sequence

from ...model.steps import Step
from ...scene import Card, DrawStep
from ..parts.marks import box_mark, disc_mark, forbidden_mark
from ..view import MethodView, Presentation, StepKind
from . import captions, picture, questions
from .facts import ViolationFacts

FIRST_LINE = "Take the next cell of the order."
COMMON_MARKS = (
    box_mark("now", "#4", "checked now"),
    box_mark("kept", "#1", "passed"),
    disc_mark("open", "", "its later neighbours"),
)


class ViolationView(MethodView[ViolationFacts]):
    """A test of an order, one cell at a time."""

    start_key, facts_type = "table", ViolationFacts

    def phase(self, k: int) -> str:
        return captions.phase(self.facts, k)

    def text_tables(self, k: int) -> Iterable[Card]:
        return picture.text_tables(self.facts)


class MongeViolationView(ViolationView):
    algorithm = "monge-violation"
    title = "Hoffman's condition"
    kinds = {
        "start": StepKind(captions.start, line=0, panel="order"),
        "check": StepKind(
            captions.monge_check, questions.monge_check, line=1, panel=("costs", "order"), on_paper=True
        ),
        "done": StepKind(captions.monge_done, line=2, panel="costs"),
    }

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        facts = self.facts
        self.subtitle = f"Is this order {facts.goal}?"
        self.outline = (
            FIRST_LINE,
            "In each quadruple where it comes before both its neighbours, "
            f"its diagonal must not have the {facts.words.larger} sum.",
            "One failure gives a problem of two units on which greedy is not optimal.",
        )
        self.legend = [
            *COMMON_MARKS,
            disc_mark("bad", "", "the diagonal that fails"),
            *([forbidden_mark(facts.problem.maximize)] if facts.forbids else []),
        ]

    def lay_out(self, width: int) -> DrawStep:
        return picture.MongeViolationPicture(self.facts, width).draw


class FeasibilityViolationView(ViolationView):
    algorithm = "feasibility-violation"
    title = "The Z property"
    outline = (
        FIRST_LINE,
        "For each later cell in its row, and each in its column, the opposite route must exist.",
        "One failure gives a problem of two units on which greedy is stuck.",
    )
    kinds = {
        "start": StepKind(captions.start, line=0, panel="order"),
        "check": StepKind(captions.z_check, questions.z_check, line=1, panel="order", on_paper=True),
        "done": StepKind(captions.z_done, line=2, panel="order"),
    }

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.subtitle = f"Is this order {self.facts.goal}?"
        self.legend = [
            *COMMON_MARKS,
            disc_mark("good", "", "opposite route"),
            disc_mark("bad", "M", "opposite route, missing"),
            box_mark("slot", "M", "no path" if self.facts.is_network else "forbidden route"),
        ]

    def lay_out(self, width: int) -> DrawStep:
        return picture.FeasibilityViolationPicture(self.facts, width).draw
