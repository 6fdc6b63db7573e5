"""The view of the search for a Monge matrix: find the end rows, sort twice, and check the blocks."""

from collections.abc import Iterable

from ...scene import Card, DrawStep
from ..view import MethodView, StepKind
from . import captions, picture, questions
from .facts import MatrixFacts

BOTH = "costs", "sums"


class MongeMatrixView(MethodView[MatrixFacts]):
    algorithm, start_key, facts_type = "monge-matrix", "problem", MatrixFacts
    title = "Monge matrices"
    subtitle = "Order the rows and columns so that the north-west rule is optimal."
    outline = (
        "Find the two end rows: go to the row with the largest spread, twice.",
        "Sort the columns, and then the rows, by the differences of the ends.",
        "Check each 2 × 2 block of adjacent rows and columns.",
        "If a block fails, suppose an order of two rows, and follow it to a contradiction.",
    )
    legend = picture.LEGEND
    kinds = {
        "start": StepKind(captions.start, panel="costs"),
        "spread": StepKind(captions.spread, questions.spread, line=0, panel="costs", on_paper=True),
        "farthest": StepKind(captions.farthest, questions.farthest, line=0, panel="costs"),
        "subtract": StepKind(captions.subtract, line=1, panel="costs"),
        "sort": StepKind(captions.sort, questions.sort, line=1, panel="costs", in_key=True),
        "check": StepKind(captions.check, questions.check, line=2, panel=BOTH, on_paper=True),
        "force": StepKind(captions.force, questions.force, line=3, panel=BOTH, on_paper=True, in_key=True),
        "done": StepKind(captions.done, panel=BOTH),
    }

    def phase(self, k: int) -> str:
        return captions.PHASES[self.steps[k].kind]

    def lay_out(self, width: int) -> DrawStep:
        return picture.MongeMatrixPicture(self.facts, width).draw

    def text_tables(self, k: int) -> Iterable[Card]:
        return [picture.cost_table(self.facts, k)]
