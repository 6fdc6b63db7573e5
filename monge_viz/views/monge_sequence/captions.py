"""The captions of quadruple graph elimination. Those that take `MongeSearchFacts` serve both methods."""

from ...model.transportation import Quadruple
from ..wording import Words, count, listing, ordinal, sentences, verb
from .facts import MongeSearchFacts, QuadrupleGraphFacts

UNFRAMED = {
    "start": "Two rows and two columns make a quadruple.",
    "ready": "Every quadruple has been compared.",
    "place": "This step deletes no edge.",
    "done": "The search is over.",
}


def start(facts: QuadrupleGraphFacts, k: int) -> tuple[str, str]:
    return (
        f"This {facts.m} × {facts.n} table has {count(facts.quadruples, 'quadruple')} to compare.",
        "A quadruple is the four cells where two rows cross two columns. "
        f"The two cells on the diagonal with the {facts.words.larger} sum must wait.",
    )


def joining(facts: QuadrupleGraphFacts, k: int) -> tuple[str, str]:
    words, corners = facts.words, facts.compared(k)
    diagonals = words.diagonals(corners)
    if diagonals.strict:
        verdict = f"{diagonals.terms}, so {words.routes(diagonals.left)} are joined."
    elif diagonals.sign == "=":
        verdict = f"{diagonals.terms}: a tie, so nothing is joined."
    else:
        verdict = "Each diagonal has a forbidden route, so nothing is joined."
    (i, j), _, _, (r, s) = corners
    rows = listing([words.sources[i], words.sources[r]])
    columns = listing([words.destinations[j], words.destinations[s]])
    if facts.shows_all_edges:
        return verdict, f"Quadruple {k} of {facts.quadruples}: rows {rows}, columns {columns}."
    batch = count(len(facts.steps[k].data["quadruples"]), "quadruple")
    return (
        f"Rows {rows}: {batch}, {count(len(facts.added(k)), 'new edge')}.",
        f"Take columns {columns}, in the frame. {verdict}",
    )


def ready(facts: QuadrupleGraphFacts, k: int) -> tuple[str, str]:
    return f"The graph is built, with {count(len(facts.edges(k)), 'edge')}.", first_free_cells(facts)


def first_free_cells(facts: MongeSearchFacts) -> str:
    """Say which cells may start the sequence. A quiz gets only the rule."""
    free, sign = facts.free(facts.ready), facts.sign_of_free
    if not free:
        return "No cell is free, so no sequence can start." if facts.routes else "Every route is forbidden."
    if facts.quiz:
        return f"A cell is free to go next when it has {sign}."
    reason = verb(free, f"has {sign}, so it is", f"have {sign}, so they are")
    return f"{facts.words.routes(free)} {reason} free to go first."


def placing(facts: QuadrupleGraphFacts, k: int) -> tuple[str, str]:
    (i, j), dropped = facts.steps[k].data["cell"], facts.steps[k].data["dropped"]
    between = f"between row {facts.words.sources[i]} and column {facts.words.destinations[j]}"
    edges = verb(dropped, f"The edge {between} is", f"The {len(dropped):,} edges {between} are")
    return placing_with(facts, k, f"{edges} deleted." if dropped else f"No edge runs {between}.")


def placing_with(facts: MongeSearchFacts, k: int, effects: str) -> tuple[str, str]:
    """The caption of a placing step, given its `effects` on the method's own graph or tables."""
    name, freed = facts.words.route(facts.steps[k].data["cell"]), facts.freed(k)
    outlook = f"That frees {facts.words.routes(freed)}." if freed and not facts.quiz else ""
    if k == facts.last_placing and facts.obstacle:
        outlook = "No free cell is left."
    headline = f"{name} has {facts.sign_of_free}, so it goes {ordinal(k - facts.ready)} in the sequence."
    return headline, sentences(effects, outlook)


def blocked(facts: MongeSearchFacts, k: int) -> tuple[str, str]:
    words, corners = facts.words, facts.steps[k].data["quadruple"]
    first, across, down, opposite = corners
    return (
        f"{words.route(first)} is blocked: {words.diagonals(corners).terms}.",
        f"With {words.route(opposite)} it has the {words.larger} sum, so it must wait for "
        f"{words.routes([across, down], joiner='or')}. Both are blocked too.",
    )


def done(facts: MongeSearchFacts, k: int) -> tuple[str, str]:
    placed, left = len(facts.result.sequence), len(facts.obstacle)
    if not left:
        return (
            f"Every cell is placed, {placed:,} in all: this is a Monge sequence.",
            "No cell went before both its neighbours in a quadruple where its diagonal has the "
            f"{facts.words.larger} sum. So greedy in this order is optimal whenever a plan exists.",
        )
    headline = f"No Monge sequence exists: the {left} cells that are left all wait for one another."
    if not placed:
        return (
            headline,
            "Whichever cell an order begins with, some supplies and demands make greedy miss the optimum.",
        )
    return headline, (
        f"Other choices would place the same {count(placed, 'cell')}. "
        "Greedy's shipments on the placed cells belong to an optimal plan, if there is any plan."
    )


def later_phase(facts: MongeSearchFacts, k: int) -> str:
    return "Place the cells" if k <= facts.last_placing else "Proof"


def why_blocked(words: Words, corners: Quadruple) -> str:
    """Say why the first of the `corners` may not go next."""
    first, across, down, opposite = corners
    return (
        f"{words.route(first)} must wait for {words.routes([across, down], joiner='or')}: with "
        f"{words.route(opposite)} it has the {words.larger} sum, {words.diagonals(corners).terms}."
    )


def remark(facts: QuadrupleGraphFacts, k: int) -> str:
    """The sentence under the framed quadruple of step `k`."""
    corners, words, kind = facts.framed(k), facts.words, facts.steps[k].kind
    if corners is None:
        return UNFRAMED[kind]
    diagonals = words.diagonals(corners)
    if not diagonals.strict:
        return "A tie: no edge." if diagonals.sign == "=" else "Both diagonals are forbidden: no edge."
    waits = "had to wait" if kind == "place" else "must wait"
    if len(words.routes(corners)) > 64:  # the names would crowd the picture out
        return f"{diagonals.sums}, so the left pair {waits} for one of the other two."
    if not (pair := words.routes(cell for cell in diagonals.left if not words.is_forbidden(cell))):
        return f"{diagonals.sums}, but no cell waits: both ends of the edge are forbidden."
    return f"{diagonals.sums}, so {pair} {waits} for {words.routes(diagonals.right, joiner='or')}."
