"""The captions of GENERATE-B. The other tree views take the skipping, the duals and the pricing from here."""

from typing import NamedTuple

from ...algorithms.violations import monge_violation
from ...model.transportation import endpoints
from ..parts.names import capitalized
from ..results.trees import feasibility, tree_outcome
from ..wording import count, letter, listing, to_caption
from .facts import TreeFacts

PHASES = {
    **dict.fromkeys(("start", "skip", "eliminate"), "Read the sequence"),
    "dual": "Find u and v",
    **dict.fromkeys(("price", "done"), "Proof"),
}


class EndReason(NamedTuple):
    """Why one end of an edge is eliminated."""

    text: str
    is_free: bool = False  # whether the other end might have gone instead


def start(facts: TreeFacts, k: int) -> tuple[str, str]:
    return (
        f"A spanning tree on {facts.m} + {facts.n} vertices needs {count(facts.size, 'edge')}.",
        "Each route is an edge. An edge is active until one of its endpoints is removed.",
    )


def skip(facts: TreeFacts, k: int) -> tuple[str, str]:
    route = facts.words.route(facts.steps[k].data["cell"])
    return f"#{k}, {route}, is inactive, so it is skipped.", why_inactive(facts, k)


def why_inactive(facts: TreeFacts, k: int) -> str:
    gone = [end for end in endpoints(facts.steps[k].data["cell"]) if facts.eliminated_at.get(end, k) < k]
    went = listing(f"{facts.words.line(end)} was removed at #{facts.eliminated_at[end]}" for end in gone)
    return f"{capitalized(went)}."


def eliminate(facts: TreeFacts, k: int) -> tuple[str, str]:
    return elimination_headline(facts, k), end_reason(facts, k).text


def elimination_headline(facts: TreeFacts, k: int, action: str = "joins the tree") -> str:
    words, data = facts.words, facts.steps[k].data
    route, removed = words.route(data["cell"]), words.line(data["vertex"])
    return f"{route} is active, so it {action}, and {removed} is removed."


def end_reason(facts: TreeFacts, k: int) -> EndReason:
    """Explain the rule VE.2: if exactly one endpoint is a leaf, the leaf is removed."""
    goes, stays = map(facts.words.line, facts.ends(k))
    degree, other_degree = (facts.degree(k, end) for end in facts.ends(k))
    if len(facts.legal_ends(k)) == 1:
        return EndReason(
            f"{capitalized(goes)} is a leaf: it has 1 active edge, and {stays} has {other_degree}. "
            f"Removing {stays} would disconnect {goes}."
        )
    if degree == 1:
        return EndReason("Both endpoints are leaves, so either may be removed.", is_free=True)
    degrees = f"{goes} has {degree} active edges and {stays} has {other_degree}"
    return EndReason(f"{capitalized(degrees)}. Neither is a leaf, so either may be removed.", is_free=True)


def dual(facts: TreeFacts, k: int) -> tuple[str, str]:
    vertex, priced = facts.steps[k].data["vertex"], facts.priced
    gets = f"{capitalized(facts.words.line(vertex))} gets {letter(vertex)} ="
    if vertex in priced.parents:
        headline = f"{gets} {priced.dual_subtraction(vertex)} = {to_caption(priced.dual[vertex])}."
        return headline, priced.dual_reason(vertex, "tree edge")
    if k == facts.built + 1:
        return f"{gets} 0.", (
            "We may choose one value freely: adding a number to every u and subtracting it from every v "
            "changes no u + v."
        )
    return f"{gets} 0.", "No edge of the basis leads here from the vertices so far, so a new piece starts."


def pricing(facts: TreeFacts, k: int) -> tuple[str, str]:
    priced, formula = facts.priced, facts.reduced.formula
    if not priced.outside:
        headline = "Every route is an edge of the basis, so there is nothing to check."
        return headline, f"{formula} is 0 on all of them."
    tightest = priced.reduced_cost_sum(priced.tightest())
    if improving := priced.improving():
        headline = f"The reduced cost {formula} has the wrong sign on {count(len(improving), 'route')}."
        return headline, f"The worst is {tightest}."
    headline = f"The reduced cost {formula} is {facts.reduced.bound} on every other route."
    return headline, f"The nearest to 0 is {tightest}."


def done(facts: TreeFacts, k: int) -> tuple[str, str]:
    headline, detail = sequence_outcome(facts, k)
    if facts.result.status == "tree":  # without the signature, which comes a lesson later
        headline = f"The edges form a spanning tree, and it is {feasibility(facts.result)}."
    return headline, detail


def sequence_outcome(facts: TreeFacts, k: int) -> tuple[str, str]:
    """The outcome of a run along a sequence. After a failure it names the cells that break the Z property."""
    headline, detail = tree_outcome(facts.result)
    if facts.result.status in ("forest", "stuck"):
        # With equal costs, Hoffman's condition is just the Z property.
        pattern = [[None if cost is None else 0 for cost in row] for row in facts.problem.cost]
        if violation := monge_violation(facts.problem.replace(cost=pattern), facts.sequence):
            first, across, down, opposite = map(facts.words.route, violation.cells)
            detail = (
                f"The order lacks the Z property: {first} comes before {across} and {down}, "
                f"but {opposite} is forbidden."
            )
    return headline, detail
