"""The captions of the two tests of an order: a headline and a detail for each kind of step."""

from ..results.cards import two_unit_counterexample
from ..wording import count, sentences, verb
from .facts import ViolationFacts


def start(facts: ViolationFacts, k: int) -> tuple[str, str]:
    return f"The order to test has {count(len(facts.sequence), 'cell')}.", sentences(
        "A cell is a cheapest path from its row to its column." if facts.is_network else "",
        "Each cell is compared with the later cells of its row and its column.",
        "Routes that are not listed count as later." if facts.is_partial else "",
    )


def monge_check(facts: ViolationFacts, k: int) -> tuple[str, str]:
    words, name, corners = facts.words, numbered_cell(facts, k), facts.steps[k].data["quadruple"]
    if corners is None:
        return f"{name}, passes.", "Its row or its column has no later cell, so there is nothing to compare."
    terms, before = facts.words.inequality(corners).terms, f"It comes before {words.routes(corners[1:3])}."
    if facts.steps[k].data["holds"]:
        return f"{name}, passes: {terms}.", f"{before} This quadruple is the nearest to failing."
    return f"{name}, fails: {terms}.", f"{before} Yet its diagonal has the {words.larger} sum."


def z_check(facts: ViolationFacts, k: int) -> tuple[str, str]:
    words, name = facts.words, numbered_cell(facts, k)
    if corners := facts.steps[k].data["quadruple"]:
        missing = f"{words.route(corners[3])} {'has no path' if facts.is_network else 'is forbidden'}"
        return f"{name}, fails.", f"It comes before {words.routes(corners[1:3])}, but {missing}."
    across, down = facts.later_neighbours(k)
    if opposites := facts.opposites(k):
        exist = "all exist" if len(opposites) > 2 else verb(opposites, "exists", "exist")
        detail = (
            f"It comes before {words.routes(across + down)}. Opposite it, {words.routes(opposites)} {exist}."
        )
    elif across and down:
        detail = "Its later neighbours make no quadruple of four different nodes."
    else:
        detail = f"Its {'column' if across else 'row'} has no later cell, so there is nothing to check."
    return f"{name}, passes.", detail


def monge_done(facts: ViolationFacts, k: int) -> tuple[str, str]:
    if facts.result:
        return _failure(facts, k)
    if facts.is_partial:
        beginning = "a safe beginning" if facts.is_network else "a Monge subsequence"
        return (
            f"Every listed cell passes: this is {beginning}.",
            "What greedy ships along it belongs to an optimal plan, if there is any plan.",
        )
    promise = "So greedy in this order is optimal whenever a plan exists."
    return f"Every cell passes: this is {facts.goal}.", promise


def z_done(facts: ViolationFacts, k: int) -> tuple[str, str]:
    if facts.result:
        return _failure(facts, k)
    if facts.is_partial:
        return (
            "Every listed cell passes: this is a safe beginning.",
            "What greedy ships along it can be completed, if there is any way to ship everything.",
        )
    promise = "So greedy in this order ships everything whenever that can be done."
    return f"Every cell passes: this is {facts.goal}.", promise


def _failure(facts: ViolationFacts, k: int) -> tuple[str, str]:
    corners = facts.steps[k - 1].data["quadruple"]
    return f"This order is not {facts.goal}.", two_unit_counterexample(facts.words, corners, facts.is_network)


def numbered_cell(facts: ViolationFacts, k: int) -> str:
    """The cell that step `k` checks, as in "#3, S1–D2"."""
    return f"#{k}, {facts.words.route(facts.steps[k].data['cell'])}"


def phase(facts: ViolationFacts, k: int) -> str:
    return "Proof" if facts.steps[k].kind == "done" else "Check each cell"
