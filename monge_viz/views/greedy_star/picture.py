"""What GREEDY* adds to the picture of a tree: the shipments, the amounts left and the bottleneck."""

from collections.abc import Sequence

from ...model.transportation import Vertex, endpoints
from ...scene import Card, Question
from ..generate_b import picture as generate_b
from ..generate_b.picture import TreeHighlights
from ..greedy.picture import amounts_margin
from ..parts.margins import amount_left
from ..wording import to_short_text
from .facts import GreedyStarFacts


def highlights_of(facts: GreedyStarFacts, k: int, question: Question | None) -> TreeHighlights:
    shown = generate_b.elimination_highlights(facts, k, question)
    step, topic, totals = facts.steps[k], question.topic if question else "", facts.left(0)
    shipped = k - 1 if topic in ("active", "amount") else k
    flow, left = facts.known(shipped).get("flow", {}), facts.left(shipped)
    shown.shipments = {cell: to_short_text(flow[cell]) if cell in flow else "?" for cell in shown.basis}
    ends = facts.ends(k) if step.kind == "eliminate" and topic != "active" else ()
    for vertex, amount in left.items():
        shown.margin[vertex] = amount_left(amount, totals[vertex], "now-wash" if vertex in ends else "clear")
        if vertex in shown.remarks and vertex not in shown.gone:
            shown.remarks[vertex] = (f"{to_short_text(amount)} left", *shown.remarks[vertex])
    if step.kind == "grow" or (step.kind == "done" and facts.result.bottleneck):
        _mark_reached(shown, facts, facts.known(k - 1 if question else k)["reached"])
    elif step.kind == "done":
        shown.lines = {vertex: "bad" for vertex, amount in left.items() if amount}
    return shown


def _mark_reached(shown: TreeHighlights, facts: GreedyStarFacts, reached: Sequence[Vertex]) -> None:
    """Mark the bottleneck as far as it has grown from the stranded vertex, which comes first in `reached`."""
    totals = facts.left(0)
    shown.lines = dict.fromkeys(totals, "open")
    shown.lines |= {vertex: "bad" if vertex.side == reached[0].side else "dual" for vertex in reached}
    shown.cells = {cell: "dual" for cell in facts.routes if set(endpoints(cell)) <= set(reached)}
    verbs = {"source": "has", "destination": "needs"}
    shown.remarks = {vertex: (f"{verbs[vertex.side]} {to_short_text(totals[vertex])}",) for vertex in reached}


def text_table(facts: GreedyStarFacts, k: int) -> Card:
    return generate_b.text_table(facts, k, amounts_margin(facts, k))
