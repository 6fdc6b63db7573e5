"""The view of the search for a feasibility supersequence: the network beside its transitive closure."""

from collections.abc import Iterable

from ...scene import Card, DrawStep
from ..feasibility_sequence import FeasibilitySequenceView
from ..parts.marks import box_mark, disc_mark
from ..view import MethodView, StepKind
from . import captions, picture, questions
from .facts import ClosureFacts


def _as_for_a_table(kind: str, line: int) -> StepKind[ClosureFacts]:
    """A kind of step that treats the closure as `feasibility_sequence` treats a skeleton."""
    same = FeasibilitySequenceView.kinds[kind]
    return StepKind(same.caption, same.questions, line, same.panel, same.on_paper, same.in_key)


class FeasibilitySupersequenceView(MethodView[ClosureFacts]):
    algorithm, start_key, facts_type = "feasibility-supersequence", "problem", ClosureFacts
    title = "Feasibility supersequences"
    subtitle = "Contract, order, and expand."
    outline = (
        "Contract each strong component.",
        "Write down the transitive closure.",
        "Put that matrix in doubly lexical order.",
        "A Γ grows into a crown. With no Γ, read the 1s row by row.",
        "Expand the components, one node at a time.",
    )
    legend = (
        *FeasibilitySequenceView.legend,
        disc_mark("now-ring", "", "its row is marked"),
        disc_mark("labelled", "", "its column is marked"),
        box_mark("now", "#1", "added by expanding"),
    )
    kinds = {
        "start": StepKind(captions.start, panel="network"),
        "contract": StepKind(captions.contract, questions.contract, line=0, panel="network"),
        "closure": StepKind(captions.closure, line=1, panel="pattern"),
        "order": _as_for_a_table("order", line=2),
        "gamma": _as_for_a_table("gamma", line=3),
        "read": _as_for_a_table("read", line=3),
        "grow": _as_for_a_table("grow", line=3),
        "expand": StepKind(captions.expand, questions.expand, line=4, panel="tape", on_paper=True),
        "done": StepKind(captions.done, panel="tape"),
    }

    def phase(self, k: int) -> str:
        return captions.PHASES[self.steps[k].kind]

    def lay_out(self, width: int) -> DrawStep:
        return picture.FeasibilitySupersequencePicture(self.facts, width).draw

    def text_tables(self, k: int) -> Iterable[Card]:
        return [picture.step_table(self.facts, k)]
