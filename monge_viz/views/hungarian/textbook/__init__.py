"""The Hungarian method as textbooks show it: the table and its covering lines, one picture a stage."""

from collections.abc import Iterable, Sequence

from ....model.steps import Step
from ....scene import Card, DrawStep
from ...parts.marks import box_mark, disc_mark, forbidden_mark
from ...view import MethodView, Presentation, StepKind
from ..facts import SUBROUTINES
from . import captions, picture, questions
from .facts import LINE, StageFacts
from .practice import HungarianTutor

WITH_LINES, WITH_COSTS = ("matrix", "lines"), ("matrix", "costs")


class TextbookView(MethodView[StageFacts]):
    algorithm, start_key, facts_type = "hungarian", "prepare", StageFacts
    title = "The Hungarian method"
    subtitle = "Make zeros, until a complete plan uses only zeros."
    tutor = HungarianTutor
    kinds = {
        "start": StepKind(captions.start, panel=WITH_COSTS),
        "shift": StepKind(captions.shift, line=0, panel=WITH_COSTS),
        "minima": StepKind(captions.minima, questions.minima, line=0, panel=WITH_COSTS),
        "reduce": StepKind(captions.reduction, line=0, panel=WITH_COSTS),
        "compress": StepKind(
            captions.alike, line=lambda facts, k: 0 if facts.is_reducing(k) else 1, panel="matrix"
        ),
        **dict.fromkeys(
            (*SUBROUTINES, "trial", "exchange"), StepKind(captions.matching, line=1, panel="matrix")
        ),
        "layer": StepKind(captions.layer, line=1, panel="matrix"),
        "path": StepKind(captions.path, line=1, panel="matrix"),
        "cover": StepKind(captions.cover, questions.cover, line=2, panel=WITH_LINES, in_key=True),
        "least": StepKind(captions.least, line=3, panel=WITH_LINES),
        "fuse": StepKind(captions.adjustment, questions.adjustment, line=3, panel=WITH_LINES),
        "done": StepKind(captions.done, questions.cover, panel=WITH_COSTS),
    }

    @staticmethod
    def is_wanted(steps: Sequence[Step], presentation: Presentation) -> bool:
        """Is this style asked for? It is also needed if a student's cover is not the standard form's."""
        return presentation.hungarian == "textbook" or any("covered" in step.data for step in steps)

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        facts = self.facts
        prepare = f"Subtract {LINE[facts.first_side]} minima, then {LINE[1 - facts.first_side]} minima."
        if facts.prepare in ("none", "flood"):
            prepare = (
                "Start from entries ≥ 0."
                if facts.prepare == "none"
                else "Subtract from lines with too few zeros."
            )
        whole = "uses every row" if facts.is_assignment else "ships everything"
        least = "as few lines as you can" if facts.is_assignment else "lines of the least total amount"
        self.outline = (
            f"Subtract every profit from the largest. {prepare}" if facts.problem.maximize else prepare,
            f"Find a largest matching of zeros. If it {whole}, stop.",
            f"Cover all zeros with {least}.",
            "Subtract the smallest uncovered entry from all uncovered entries, "
            "and add it where lines cross. Go to 2.",
        )
        matched = ("0", "matched zero") if facts.is_assignment else ("×3", "zero that ships 3")
        self.legend = [
            disc_mark("kept-solid", *matched),
            disc_mark("zero", "0", "other zero"),
            box_mark("dual", "", "covering line"),
            box_mark("now", "1", "smallest uncovered entry"),
            box_mark("now-ring", "0", "new zero"),
            *([forbidden_mark(maximize=False)] if facts.forbids and not facts.follows_greedy else []),
            *([box_mark("kept", "×3", "shipped by greedy")] if facts.fixed else []),
        ]

    def shown_steps(self) -> Sequence[int]:
        return self.facts.stages

    def phase(self, k: int) -> str:
        return captions.phase(self.facts, k)

    def lay_out(self, width: int) -> DrawStep:
        return picture.TextbookPicture(self.facts, width).draw

    def text_tables(self, k: int) -> Iterable[Card]:
        return picture.text_tables(self.facts, k)
