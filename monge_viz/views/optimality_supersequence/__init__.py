"""The view of the search for an optimality supersequence: the network beside its table of cheapest paths."""

from collections.abc import Iterable, Sequence

from ...model.steps import Step
from ...scene import Card, DrawStep
from ..parts.marks import box_mark, disc_mark, line_mark
from ..parts.text_tables import sequence_table
from ..view import MethodView, Presentation, StepKind
from . import captions, picture, questions
from .facts import PathTableFacts


class OptimalitySupersequenceView(MethodView[PathTableFacts]):
    algorithm, start_key, facts_type = "optimality-supersequence", "table", PathTableFacts
    title = "Optimality supersequences"
    subtitle = "A Monge sequence for the table of cheapest paths."
    outline = (
        "Find the cost of a cheapest path for every connected pair.",
        "Place a pair that no quadruple of four different nodes blocks. Repeat.",
        "If all remaining pairs are blocked, no optimality supersequence exists.",
    )
    kinds = {
        "start": StepKind(captions.start, panel="network"),
        "paths": StepKind(captions.paths, questions.paths, line=0, panel="table"),
        "place": StepKind(captions.place, questions.place, line=1, panel="table", on_paper=True),
        "blocked": StepKind(captions.blocked, line=2, panel="table", on_paper=True),
        "done": StepKind(
            captions.done, line=lambda facts, k: None if facts.result.complete else 2, panel="table"
        ),
    }

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.legend = [
            box_mark("now", "3", "placed now"),
            box_mark("kept", "3", "placed"),
            *([] if self.quiz else [disc_mark("good", "3", "free to go next")]),
            disc_mark("bad", "3", "the more expensive diagonal"),
            box_mark("slot", "M", "no path"),
            line_mark("arc-now", "a cheapest path"),
        ]

    def phase(self, k: int) -> str:
        return captions.PHASES[self.steps[k].kind]

    def lay_out(self, width: int) -> DrawStep:
        return picture.OptimalitySupersequencePicture(self.facts, width).draw

    def text_tables(self, k: int) -> Iterable[Card]:
        return [sequence_table(self.facts.table, self.facts.placed(k))]
