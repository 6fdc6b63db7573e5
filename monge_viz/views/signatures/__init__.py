"""The views of the two searches for a tree with a given signature: SIGNATURE-B and matroid intersection."""

from collections.abc import Sequence

from ...scene import Mark, Question
from ..generate_b import DOT_MARK, ELIMINATION_MARKS, SKIP_LINE, TreeView, proof_kinds, skip_kind
from ..generate_b.captions import sequence_outcome
from ..generate_b.picture import TreeHighlights
from ..parts.marks import disc_mark, line_mark
from ..view import StepKind
from . import captions, picture, questions
from .facts import SignatureFacts


class QuotaView(TreeView[SignatureFacts]):
    """A tree view with each source's quota in the margin."""

    start_key, facts_type, margin = "signature", SignatureFacts, ("quota", "")

    def failure_marks(self) -> Sequence[Mark]:
        marks = disc_mark("bad", "", "at the end: the obstacle"), disc_mark("dual", "", "and its neighbours")
        return marks if self.facts.result.status == "invalid" else ()


class SignatureView(QuotaView):
    algorithm = "signature-b"
    title = "SIGNATURE-B"
    subtitle = "Keep each source until it has its quota of tree edges."
    outline = (
        SKIP_LINE,
        "Add the edge. Remove the destination if it is a leaf; otherwise the source, if it is a leaf "
        "or its quota is full; otherwise the destination.",
    )
    legend = (DOT_MARK, *ELIMINATION_MARKS)
    kinds = {
        "start": StepKind(captions.start, panel="routes"),
        "skip": skip_kind(),
        "eliminate": StepKind(
            captions.eliminate, questions.eliminate, line=1, panel=("routes", "tape"), on_paper=True
        ),
        **proof_kinds(line=2),
        "done": StepKind(sequence_outcome, panel="routes"),
    }

    def highlights(self, k: int, question: Question | None) -> TreeHighlights:
        return picture.signature_b_highlights(self.facts, k, question)


class SignatureTreeView(QuotaView):
    algorithm, phases = "signature-tree", captions.MATROID_PHASES
    title = "Matroid intersection"
    subtitle = "A spanning tree with a given signature, without any sequence."
    outline = (
        "A source below its quota takes an edge that closes no cycle.",
        "If every unused route closes a cycle, try the sources on those cycles, and so on.",
        "When a source can take an edge, exchange along the chain. If none can, no tree exists.",
    )
    legend = (
        DOT_MARK,
        line_mark("edge-active", "other route"),
        line_mark("edge-asked", "edge being tried"),
        line_mark("edge-dual", "the cycle it would close"),
        line_mark("edge-bad", "edge that leaves"),
    )
    kinds = {
        "start": StepKind(captions.start, panel="routes"),
        "add": StepKind(captions.add, questions.add, line=0, panel="routes"),
        "reach": StepKind(captions.reach, questions.reach, line=1, panel="routes", on_paper=True),
        "exchange": StepKind(captions.exchange, questions.joining_edge, line=2, panel="routes", in_key=True),
        **proof_kinds(line=3),
        "done": StepKind(captions.matroid_done, panel="routes"),
    }

    def highlights(self, k: int, question: Question | None) -> TreeHighlights:
        return picture.matroid_highlights(self.facts, k, question)
