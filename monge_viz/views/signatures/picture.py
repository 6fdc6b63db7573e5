"""What the signature views add to the picture of a tree: the quotas, the exchanges and the obstacle."""

from ...algorithms.common.trees import signature_of
from ...model.transportation import Vertex, neighbours
from ...scene import Question, Role
from ..generate_b.picture import TreeHighlights, elimination_highlights
from ..parts.margins import MarginEntry
from ..wording import to_short_text
from .facts import SignatureFacts

MOST_PIPS = 6


def signature_b_highlights(facts: SignatureFacts, k: int, question: Question | None) -> TreeHighlights:
    shown, step = elimination_highlights(facts, k, question), facts.steps[k]
    has_joined = step.kind == "eliminate" and step.data["cell"] in shown.basis
    _show_quotas(shown, facts, step.data["cell"][0] if has_joined else None)
    if step.kind == "done":
        _mark_obstacle(shown, facts)
    return shown


def matroid_highlights(facts: SignatureFacts, k: int, question: Question | None) -> TreeHighlights:
    kind, data = facts.steps[k].kind, facts.steps[k].data
    shown = TreeHighlights(facts.basis(k - 1 if question else k))
    short = None  # the source that is to get another edge
    if kind == "reach":
        short, shown.cells = data["rows"][0], {data["cell"]: "now-wash"}
        if not question:
            shown.cells |= dict.fromkeys(data["cycle"], "dual")
            shown.lines = {Vertex("source", i): "dual" for i in data["rows"]}
        shown.lines[Vertex("source", data["cell"][0])] = "now-wash"
    elif kind in ("add", "exchange"):
        short = data["added"][0][0]
        if not question:
            shown.cells = dict.fromkeys(data["added"], "now-ring")
            shown.cells |= dict.fromkeys(data["removed"], "bad")
        shown.lines[Vertex("source", data["added"][-1][0] if question else short)] = "now-wash"
    elif kind == "done":
        _mark_obstacle(shown, facts)
    _show_quotas(shown, facts, short)
    return shown


def _show_quotas(shown: TreeHighlights, facts: SignatureFacts, current: int | None) -> None:
    """Put each source's count of edges beside it and in the margin, there with pips if they are few."""
    for i, (has, quota) in enumerate(zip(signature_of(facts.problem, shown.basis), facts.quotas)):
        pips = "●" * has + "○" * (quota - has) if 0 < max(has, quota) <= MOST_PIPS else ""
        tally = f"{has} of {to_short_text(quota)}"
        source = Vertex("source", i)
        shown.remarks[source] = (*shown.remarks.get(source, ()), f"quota: {tally}")
        role: Role = "now-wash" if i == current else "clear"
        if has > quota:
            role = "bad"
        shown.margin[source] = MarginEntry(pips, role, tally) if pips else MarginEntry(tally, role)


def _mark_obstacle(shown: TreeHighlights, facts: SignatureFacts) -> None:
    """Mark any sources whose quotas cannot be met, and their neighbours if those are the reason."""
    rows = facts.result.obstacle or ()
    shown.lines = {Vertex("source", i): "bad" for i in rows}
    if min(facts.quotas) > 0 and sum(facts.quotas) == facts.size:
        shown.lines |= {Vertex("destination", j): "dual" for j in neighbours(facts.problem, "sources", rows)}
