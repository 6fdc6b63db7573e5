"""What a quiz asks about GENERATE-B. The other tree views ask most of this too."""

from collections.abc import Sequence

from ...model.transportation import Vertex, endpoints
from ...scene import Choice, Pick, Question
from ..parts.names import capitalized, vertex_link
from ..questions import either
from ..wording import letter, listing, to_caption
from .captions import EndReason, end_reason, why_inactive
from .facts import TreeFacts


def eliminate(facts: TreeFacts, k: int) -> list[Question]:
    return [*activity(facts, k), which_end(facts, k, end_reason(facts, k))]


def activity(facts: TreeFacts, k: int, always: bool = False) -> list[Question]:
    """Ask whether the edge is active. That is soon learnt, so after edge #1 ask only twice of each kind."""
    words, cell, kind = facts.words, facts.steps[k].data["cell"], facts.steps[k].kind
    asked_before = sum(step.kind == kind for step in facts.steps[2:k])
    if k == 1 or (asked_before >= 2 and not always):
        return []
    if kind == "eliminate":
        answer, why = (
            "Active",
            f"{capitalized(listing(map(words.line, endpoints(cell))))} are both still there.",
        )
    else:
        answer, why = "Inactive", why_inactive(facts, k)
    question = either("active", f"Is #{k}, {words.route(cell)}, active?", ["Active", "Inactive"], answer, why)
    return [question._replace(needs=("routes",))]  # the graph shows which ends have gone


def which_end(facts: TreeFacts, k: int, reason: EndReason, modal: str = "may") -> Pick:
    words, cell, goes = facts.words, facts.steps[k].data["cell"], facts.steps[k].data["vertex"]

    def choice(end: Vertex) -> Choice:
        link, name = vertex_link(end), words.line(end)
        if end == goes:
            return Choice(link, name, True, f"Right: {name}. {reason.text}")
        if reason.is_free:
            return Choice(
                link, name, True, f"{capitalized(name)} is also right; this run removes {words.line(goes)}."
            )
        return Choice(link, name, False, reason.text)

    prompt = f"{words.route(cell)} joins the tree. Which endpoint {modal} be removed?"
    return Pick("end", prompt, "routes", [choice(end) for end in endpoints(cell)])


def dual(facts: TreeFacts, k: int) -> list[Question]:
    """Ask for the first dual that needs a subtraction, the first such u, and the last dual."""
    vertex, priced = facts.steps[k].data["vertex"], facts.priced
    computed = list(priced.parents)
    sources = [other for other in computed if other.side == "source"]
    if vertex not in (*computed[:1], *sources[:1], *computed[-1:]):
        return []
    right = f"Right: {letter(vertex)} = {to_caption(priced.dual[vertex])}."
    return [question._replace(right=right, subject="") for question in priced.ask_dual(vertex, "tree edge")]


def pricing(facts: TreeFacts, k: int) -> Sequence[Question]:
    return facts.priced.ask_reduced_cost(facts.priced.tightest()) if facts.priced.outside else []
