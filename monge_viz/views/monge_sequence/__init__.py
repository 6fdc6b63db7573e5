"""The view of quadruple graph elimination, and the base that it shares with the view of the fast method."""

from collections.abc import Iterable, Sequence
from typing import ClassVar, TypeVar

from ...model.steps import Step
from ...scene import Card, DrawStep
from ..parts.marks import box_mark, disc_mark, forbidden_mark, line_mark
from ..view import MethodView, Presentation, StepKind
from . import captions, picture, questions
from .facts import MongeSearchFacts, QuadrupleGraphFacts
from .practice import QuadrupleGraphTutor

F = TypeVar("F", bound=MongeSearchFacts)

LAST_LINE = "If every cell is placed, this is a Monge sequence. Otherwise none exists."
PLACED_MARKS = box_mark("now", "#4", "placed now"), box_mark("kept", "#1", "placed earlier")


class MongeSearchView(MethodView[F]):
    """A search for a Monge sequence, by either method."""

    start_key = "method"
    method: ClassVar[str]  # as the start step names it
    first_phase: ClassVar[str]  # the name of the work before any cell is placed

    @classmethod
    def can_show(cls, steps: Sequence[Step]) -> bool:
        return super().can_show(steps) and steps[0].data["method"] == cls.method

    def phase(self, k: int) -> str:
        return self.first_phase if k < self.facts.ready else captions.later_phase(self.facts, k)

    def text_tables(self, k: int) -> Iterable[Card]:
        return picture.text_tables(self.facts, k)


class QuadrupleGraphView(MongeSearchView[QuadrupleGraphFacts]):
    algorithm, method, facts_type = "monge-sequence", "quadruple-graph", QuadrupleGraphFacts
    tutor = QuadrupleGraphTutor
    title = "Quadruple graph elimination"
    subtitle = "Is there an order of the cells in which greedy is always optimal?"
    first_phase = "Join the quadruples"
    kinds = {
        "start": StepKind(captions.start, panel="costs"),
        "join": StepKind(captions.joining, questions.joining, line=0, panel=("graph", "costs")),
        "ready": StepKind(captions.ready, line=1, panel="graph", in_key=True),
        "place": StepKind(captions.placing, questions.placing, line=2, panel="graph", on_paper=True),
        "blocked": StepKind(captions.blocked, line=3, panel=("graph", "costs"), on_paper=True),
        "done": StepKind(captions.done, line=3, panel="graph"),
    }

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        facts, quiz, is_stuck = self.facts, self.quiz, not self.facts.result.complete
        self.outline = (
            f"In each quadruple, join the diagonal with the {facts.words.larger} sum.",
            "Find the free cells: unplaced cells with no edges.",
            "Place a free cell. Delete every edge between its row and its column. Repeat.",
            LAST_LINE,
        )
        cell = ("", "cell") if facts.hides_degrees else ("2", "cell, with its degree")
        edge = "edge: both ends wait" if facts.shows_all_edges else "point at a cell for its edges"
        self.legend = [
            disc_mark("open", *cell),
            *([] if quiz else [disc_mark("good", "0", "free: may go next")]),
            *PLACED_MARKS,
            line_mark("edge", edge),
            line_mark("edge-now", "edge just added"),
            line_mark("edge-bad", "edge just deleted"),
            *([disc_mark("bad", "", "blocked: never free")] if quiz or is_stuck else []),
            *([line_mark("edge-blocking", "edge that blocks the cell")] if is_stuck and not quiz else []),
            *([forbidden_mark(facts.problem.maximize)] if facts.forbids else []),
        ]

    def key_steps(self) -> Sequence[int]:
        """The usual steps, but the joining step is the first that adds an edge, if any does."""
        joins = range(1, self.facts.ready)
        adding = [k for k in joins if self.facts.added(k)]
        return sorted({*(k for k in super().key_steps() if k not in joins), *(adding or joins)[:1]})

    def lay_out(self, width: int) -> DrawStep:
        return picture.QuadrupleGraphPicture(self.facts, width).draw
