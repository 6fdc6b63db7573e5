"""The view of GREEDY*: the elimination of GENERATE-B, with amounts."""

from collections.abc import Iterable, Sequence

from ...scene import Card, Mark, Question
from ..generate_b import ELIMINATION_MARKS, SKIP_LINE, TreeView, proof_kinds, skip_kind
from ..generate_b.picture import TreeHighlights
from ..parts.marks import disc_mark, line_mark
from ..view import StepKind
from . import captions, picture, questions
from .facts import GreedyStarFacts
from .practice import GreedyStarTutor


class GreedyStarView(TreeView[GreedyStarFacts]):
    algorithm, start_key, facts_type = "greedy-star", "monge", GreedyStarFacts
    tutor = GreedyStarTutor
    title = "GREEDY*"
    subtitle = "Greedy that removes one endpoint at a time, and so finds a basis."
    outline = (
        SKIP_LINE,
        "Ship all you can. Remove the endpoint that is used up. If both are, "
        "remove only one, a leaf if possible.",
        "If a vertex is stranded, grow a bottleneck from it.",
    )
    legend, phases, margin = ELIMINATION_MARKS, captions.PHASES, ("supply", "demand")
    main_panel = "tableau"
    kinds = {
        "start": StepKind(captions.start, panel="tableau"),
        "skip": skip_kind(),
        "eliminate": StepKind(
            captions.eliminate, questions.eliminate, line=1, panel=("tableau", "tape"), on_paper=True
        ),
        "grow": StepKind(captions.grow, questions.grow, line=2, panel="routes", on_paper=True, in_key=True),
        **proof_kinds(line=3),
        "done": StepKind(captions.done, panel="tableau"),
    }

    def failure_marks(self) -> Sequence[Mark]:
        marks = (
            disc_mark("bad", "", "or: in the bottleneck"),
            line_mark("edge-dual", "route of the bottleneck"),
        )
        return marks if self.facts.result.bottleneck else ()

    def highlights(self, k: int, question: Question | None) -> TreeHighlights:
        return picture.highlights_of(self.facts, k, question)

    def text_tables(self, k: int) -> Iterable[Card]:
        return [picture.text_table(self.facts, k)]
