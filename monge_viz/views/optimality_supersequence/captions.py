"""The captions of the search for an optimality supersequence, for each kind of step."""

from ...model.transportation import Quadruple
from ..wording import Words, count, ordinal, sentences
from .facts import PathTableFacts

PHASES = {"start": "Paths", "paths": "Paths", "place": "Place the pairs", "blocked": "Proof", "done": "Proof"}


def start(facts: PathTableFacts, k: int) -> tuple[str, str]:
    return facts.describe_nodes(), "Each arc shows its cost, and can carry any amount."


def paths(facts: PathTableFacts, k: int) -> tuple[str, str]:
    headline = f"The network has {count(len(facts.cells), 'connected pair')}."
    if not facts.longest:
        return headline, ""
    path = facts.describe_path(facts.pair_at(facts.longest))
    return headline, f"The cheapest path for {facts.words.route(facts.longest)} {path}."


def place(facts: PathTableFacts, k: int) -> tuple[str, str]:
    data, tells_freed = facts.steps[k].data, not facts.quiz and not facts.too_large
    freed = [cell for cell in facts.free(k) if facts.blockers(k - 1)[cell]] if tells_freed else []
    return f"{facts.pair(data['pair'])} goes {ordinal(len(data['sequence']))}.", sentences(
        f"This pair is not blocked. Its cheapest path {facts.describe_path(data['pair'])}.",
        f"Placing it frees {facts.words.routes(freed)}." if freed else "",
    )


def blocked(facts: PathTableFacts, k: int) -> tuple[str, str]:
    corners = facts.quadruple(k)
    return f"{facts.words.route(corners[0])} is blocked.", f"It {why_blocked(facts.words, corners)}"


def why_blocked(words: Words, corners: Quadruple) -> str:
    """Why the first corner must wait, in words that follow its name."""
    _, across, down, opposite = corners
    if words.is_forbidden(opposite):
        fault = f"{words.route(opposite)} has no path"
    else:
        sums = words.inequality(corners).terms
        fault = f"with {words.route(opposite)} it has the larger sum, {sums}"
    return f"must wait for {words.routes([across, down], joiner='or')}: {fault}."


def done(facts: PathTableFacts, k: int) -> tuple[str, str]:
    if facts.result.complete:
        return (
            "This is an optimality supersequence.",
            "For any supplies, greedy in this order finds an optimal flow whenever a flow exists.",
        )
    return (
        "No optimality supersequence exists.",
        f"Each of the {len(facts.result.obstacle)} pairs that remain must wait for another remaining pair.",
    )
