"""The view of the search for a feasibility sequence: the doubly lexical order, and the test for a Γ."""

from collections.abc import Iterable

from ...scene import Card, DrawStep
from ..view import MethodView, StepKind
from . import captions, picture, questions
from .facts import SkeletonFacts


class FeasibilitySequenceView(MethodView[SkeletonFacts]):
    algorithm, start_key, facts_type = "feasibility-sequence", "problem", SkeletonFacts
    title = "Feasibility sequences"
    subtitle = "Find an order that never leaves greedy stuck, or a chordless cycle."
    outline = (
        "From the bottom up, place a row with the most 1s in the rightmost groups. "
        "In each group, move its 1s to the right.",
        "Look for a Γ.",
        "If there is no Γ, read the 1s row by row.",
        "If there is a Γ, grow it into a chordless cycle.",
    )
    legend = picture.LEGEND
    kinds = {
        "start": StepKind(captions.start, panel="pattern"),
        "order": StepKind(captions.order, questions.order, line=0, panel="pattern"),
        "gamma": StepKind(
            captions.gamma, questions.gamma, line=1, panel="pattern", on_paper=True, in_key=True
        ),
        "read": StepKind(captions.read, line=2, panel="pattern", in_key=True),
        "grow": StepKind(captions.grow, questions.grow, line=3, panel="pattern", on_paper=True, in_key=True),
        "done": StepKind(captions.done, panel="pattern"),
    }

    def phase(self, k: int) -> str:
        return captions.PHASES[self.steps[k].kind]

    def lay_out(self, width: int) -> DrawStep:
        return picture.FeasibilitySequencePicture(self.facts, width).draw

    def text_tables(self, k: int) -> Iterable[Card]:
        return [picture.skeleton_table(picture.TITLE, self.facts, k)]
