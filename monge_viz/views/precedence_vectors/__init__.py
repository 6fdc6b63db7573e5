"""The view of the fast search for a Monge sequence, by precedence vectors."""

from collections.abc import Sequence

from ...model.steps import Step
from ...scene import DrawStep
from ..monge_sequence import LAST_LINE, PLACED_MARKS, MongeSearchView
from ..monge_sequence.captions import blocked, done
from ..parts.marks import box_mark, disc_mark, forbidden_mark
from ..view import Presentation, StepKind
from . import captions, picture, questions
from .facts import PrecedenceFacts
from .practice import PrecedenceTutor


class PrecedenceVectorsView(MongeSearchView[PrecedenceFacts]):
    algorithm, method, facts_type = "monge-sequence", "fast", PrecedenceFacts
    tutor = PrecedenceTutor
    title = "Precedence vectors"
    subtitle = "The fast search for a Monge sequence: sort once, then only count."
    first_phase = "Sort and mark"
    kinds = {
        "start": StepKind(captions.start, panel="costs"),
        "sort": StepKind(captions.sorting, questions.sorting, line=0, panel=("vectors", "costs")),
        "mark": StepKind(captions.marking, questions.marking, line=1, panel=("marks", "vectors")),
        "ready": StepKind(captions.ready, line=2, panel="degree", in_key=True),
        "place": StepKind(
            captions.placing, questions.placing, line=3, panel=("degree", "vectors"), on_paper=True
        ),
        "blocked": StepKind(blocked, line=4, panel="costs", on_paper=True),
        "done": StepKind(done, line=4, panel="degree"),
    }

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        facts = self.facts
        self.outline = (
            f"Sort a row's columns by their {facts.words.cost} difference from each other row.",
            "In B, mark the columns that lead. DEGREE counts the marks.",
            f"A cell with DEGREE {facts.free_degree} is free.",
            "Place a free cell. Mark its row's new leaders, and its column. Repeat.",
            LAST_LINE,
        )
        self.legend = [
            box_mark("dual", "1", "leads, or has a mark"),
            box_mark("now-ring", "1", "changed in this step"),
            *([] if self.quiz else [disc_mark("good", str(facts.free_degree), "free: may go next")]),
            *PLACED_MARKS,
            *([disc_mark("bad", "", "blocked: never free")] if self.quiz or facts.obstacle else []),
            *([forbidden_mark(facts.problem.maximize)] if facts.forbids else []),
        ]

    def lay_out(self, width: int) -> DrawStep:
        return picture.PrecedencePicture(self.facts, width).draw
