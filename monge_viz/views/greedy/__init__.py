"""The view of greedy on the tableau, along a sequence or by a rule."""

from collections.abc import Iterable, Sequence

from ...model.steps import Step
from ...scene import Card, DrawStep
from ..parts.marks import box_mark, forbidden_mark, line_mark
from ..view import MethodView, Presentation, StepKind
from . import captions, picture, questions
from .facts import GreedyFacts
from .practice import GreedyTutor

# Each rule's title, its subtitle, and its lines of the outline. The braces name attributes of `Words`.
RULE_TEXTS = {
    "sequence": (
        "Greedy along a sequence",
        "Take the cells in a fixed order, and fill each one.",
        "Take the next open cell of the sequence.",
    ),
    "north-west": (
        "The north-west corner rule",
        "Fill the table in reading order, and ignore the {cost}s.",
        "Take the leftmost open cell of the top open row.",
    ),
    "least-cost": (
        "The least-cost rule",
        "Always fill the {cheapest} cell that is still open.",
        "Take the {cheapest} open cell.",
    ),
    "vogel": (
        "Vogel's rule",
        "Start with the line that has the largest penalty.",
        "Give each open line a penalty: the gap between its two {cheapest} open cells.",
        "Take the {cheapest} cell of the line with the largest penalty.",
    ),
    "russell": (
        "Russell's rule",
        "Compare each cell with the worst of its row and its column.",
        "Note ū and v̄, the {most_expensive} open cell of each row and column, and Δ = c − ū − v̄.",
        "Take the cell with the {least} Δ.",
    ),
}


def _shipping_line(facts: GreedyFacts, k: int) -> int:
    return 1 if facts.has_working else 0


class GreedyView(MethodView[GreedyFacts]):
    algorithm, start_key, facts_type = "greedy", "balanced", GreedyFacts
    tutor = GreedyTutor
    kinds = {
        "start": StepKind(captions.start, panel="tableau"),
        "penalties": StepKind(captions.penalties, questions.penalties, line=0, panel="tableau", in_key=True),
        "estimates": StepKind(captions.estimates, questions.estimates, line=0, panel="tableau", in_key=True),
        "ship": StepKind(captions.ship, questions.ship, line=_shipping_line, panel="tableau", on_paper=True),
        "done": StepKind(captions.done, line=lambda facts, k: _shipping_line(facts, k) + 1, panel="tableau"),
    }

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        facts = self.facts
        texts = (text.format_map(vars(facts.words)) for text in RULE_TEXTS[facts.rule])
        self.title, self.subtitle, *working, choice = texts
        shipping = f"{choice} Ship as much as its row and column allow."
        self.outline = (*working, shipping, "Stop when no open cell is left.")
        ending = "" if self.quiz else facts.result.status
        working_marks = [
            (True, box_mark("spent", "", "row or column closed")),
            (facts.rule == "vogel", box_mark("dual", "3", "penalty")),
            (facts.rule == "russell", box_mark("dual", "Δ", "ū, v̄; Δ at lower left")),
        ]
        marks = [
            (True, box_mark("plain", "", "open cell")),
            (True, box_mark("now-ring", "6", "shipped now")),
            (True, box_mark("kept-ring", "2", "shipped earlier")),
            *working_marks,
            (facts.forbids, forbidden_mark(facts.problem.maximize)),
            (True, line_mark("edge-kept", "thicker carries more")),
            (ending == "stuck", box_mark("bad", "1", "left to ship")),
            (ending == "infeasible", box_mark("bad", "S1", "the bottleneck")),
            (ending == "infeasible", box_mark("dual", "D1", "where its routes lead")),
        ]
        self.legend = [mark for is_needed, mark in marks if is_needed]
        # What a simplex run adds to its own legend, if it shows how this rule made its start.
        self.working_legend = [mark for is_needed, mark in working_marks if is_needed]

    def phase(self, k: int) -> str:
        return "Result" if self.steps[k].kind == "done" else "Ship"

    def lay_out(self, width: int) -> DrawStep:
        return picture.GreedyPicture(self.facts, width).draw

    def text_tables(self, k: int) -> Iterable[Card]:
        return [picture.text_table(self.facts, k)]
