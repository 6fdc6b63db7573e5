"""The view of Flood's trial cover: the matrix with its covering lines, beside the zeros as a graph."""

from collections.abc import Iterable, Sequence

from ...model.steps import Step
from ...scene import Card, DrawStep
from ..parts.marks import box_mark, disc_mark, forbidden_mark, line_mark
from ..view import MethodView, Presentation, StepKind
from . import captions, picture, questions
from .facts import TrialCoverFacts

BOTH = "matrix", "routes"


class TrialCoverView(MethodView[TrialCoverFacts]):
    algorithm, start_key, facts_type = "trial-cover", "remaining", TrialCoverFacts
    title = "Flood's trial cover"
    subtitle = "Cover the zeros, starting from the free lines of both sides."
    outline = (
        "Take each line that holds a trial zero, and has a zero in a free line.",
        "Delete the lines taken, with their trial zeros. Go to 1.",
        "If no line can be taken, take the row of each trial zero that is left.",
    )
    kinds = {
        "start": StepKind(captions.start, panel=BOTH),
        "take": StepKind(captions.take, questions.take, line=0, panel=BOTH, on_paper=True),
        "delete": StepKind(captions.delete, questions.delete, line=1, panel=BOTH),
        "rest": StepKind(captions.rest, questions.rest, line=2, panel=BOTH),
        "done": StepKind(captions.done, questions.done, panel=BOTH),
    }

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        facts = self.facts
        trial_zero = ("0", "trial zero") if facts.is_assignment else ("×3", "trial zero that ships 3")
        # The legend is the same whatever the outcome, so that it tells a quiz nothing.
        self.legend = [
            disc_mark("kept-solid", *trial_zero),
            disc_mark("zero", "0", "other zero"),
            box_mark("now-wash", "2", "free: what the line has left"),
            box_mark("dual", "", "line of the trial cover"),
            disc_mark("good-solid", picture.CANDIDATE, "candidate"),
            disc_mark("bad-solid", picture.TWICE, "trial zero, covered twice"),
            disc_mark("bad-solid", picture.MISSED, "missed zero"),
            line_mark("edge-kept", "trial zero"),
            line_mark("edge-dotted", "deleted zero"),
            line_mark("edge-now", "candidate; at the end, a zero that a path adds"),
            line_mark("edge-bad", "trial zero that the path removes"),
            *([forbidden_mark(facts.problem.maximize)] if facts.forbids else []),
        ]

    def phase(self, k: int) -> str:
        return captions.phase(self.facts, k)

    def lay_out(self, width: int) -> DrawStep:
        return picture.TrialCoverPicture(self.facts, width).draw

    def text_tables(self, k: int) -> Iterable[Card]:
        return [picture.text_table_of(self.facts, k)]
