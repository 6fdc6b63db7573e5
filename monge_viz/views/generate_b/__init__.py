"""The view of GENERATE-B, and the base of every view that builds a tree and then prices it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

from ...model.steps import Step
from ...scene import Card, Disc, DrawStep, Mark, Question
from ..parts.marks import box_mark, disc_mark, forbidden_mark, line_mark
from ..view import MethodView, Presentation, StepKind
from . import captions, picture, questions
from .facts import TreeFacts
from .practice import TreeTutor

T = TypeVar("T", bound=TreeFacts)

SKIP_LINE = "Read the next edge. Skip it if an endpoint was removed."
DOT_MARK = Mark([Disc("mark", 0, 0, 7, "kept-solid")], "tree edge, in the tableau")
ELIMINATION_MARKS = (
    line_mark("edge-asked", "edge being read"),
    line_mark("edge-active", "active edge"),
    line_mark("edge-dotted", "inactive edge"),
    disc_mark("bad", "", "vertex removed now"),
)


def skip_kind() -> StepKind[T]:
    return StepKind(captions.skip, questions.activity, line=0, panel="tape")


def proof_kinds(line: int) -> dict[str, StepKind[T]]:
    """The steps that find the duals, at this line of the outline, and that price the tree, at the next."""
    return {
        "dual": StepKind(captions.dual, questions.dual, line=line, panel="tableau"),
        "price": StepKind(captions.pricing, questions.pricing, line=line + 1, panel="tableau", in_key=True),
    }


class TreeView(MethodView[T]):
    """A subclass gives the `outline`, `legend` and `highlights` of building the tree. This adds the proof."""

    phases: Mapping[str, str] = captions.PHASES  # by kind of step
    margin: tuple[str, str] | None = None  # the headings right of the tableau and below it
    main_panel = "routes"

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        facts = self.facts
        self.outline = (
            *self.outline,
            "Find u and v along the finished tree.",
            f"Check that {facts.reduced.formula} {facts.reduced.bound}.",
        )
        self.legend = [
            line_mark("edge-now", "edge of this step"),
            line_mark("edge-kept", "tree edge"),
            *self.legend,
            *(() if self.quiz else self.failure_marks()),  # they would tell a quiz how the run ends
            box_mark("dual", "u", "u or v"),
            facts.reduced.mark,
            *([forbidden_mark(facts.problem.maximize)] if facts.forbids else []),
        ]

    def failure_marks(self) -> Sequence[Mark]:
        """The entries of the legend that only a run that fails needs."""
        return ()

    def highlights(self, k: int, question: Question | None) -> picture.TreeHighlights:
        raise NotImplementedError

    def phase(self, k: int) -> str:
        return self.phases[self.steps[k].kind]

    def lay_out(self, width: int) -> DrawStep:
        return self.tree_picture(width).draw

    def tree_picture(self, width: int) -> picture.TreePicture:
        return picture.TreePicture(
            self.facts, width, self.highlights, self.questions, self.margin, self.main_panel
        )

    def text_tables(self, k: int) -> Iterable[Card]:
        return [picture.text_table(self.facts, k)]


class GenerateView(TreeView[TreeFacts]):
    algorithm, start_key, facts_type = "generate-b", "monge", TreeFacts
    tutor = TreeTutor
    title = "GENERATE-B spanning trees"
    subtitle = "One pass along a Monge sequence builds a dual feasible tree."
    outline = (
        SKIP_LINE,
        "Add the edge. Remove one endpoint, a leaf if possible.",
    )
    legend = (DOT_MARK, *ELIMINATION_MARKS)
    kinds = {
        "start": StepKind(captions.start, panel=("routes", "tape")),
        "skip": skip_kind(),
        "eliminate": StepKind(
            captions.eliminate, questions.eliminate, line=1, panel=("routes", "tape"), on_paper=True
        ),
        **proof_kinds(line=2),
        "done": StepKind(captions.done, panel="routes"),
    }

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        if self.facts.sequence_title() == "Sequence":
            self.subtitle = "One pass along any order of the edges builds a forest."

    def highlights(self, k: int, question: Question | None) -> picture.TreeHighlights:
        return picture.elimination_highlights(self.facts, k, question)
