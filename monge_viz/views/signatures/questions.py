"""What a quiz asks about SIGNATURE-B and about matroid intersection."""

from ...algorithms.common.forest import Forest
from ...model.transportation import Cell
from ...scene import Choice, Pick, Question
from ..generate_b.questions import activity, which_end
from ..parts.names import capitalized, cell_link, source_link
from ..questions import choice
from .captions import end_reason
from .facts import SignatureFacts


def eliminate(facts: SignatureFacts, k: int) -> list[Question]:
    has, quota = facts.tally(k, facts.steps[k].data["cell"][0])
    if has > quota:  # the run has failed, so it no longer matters which end goes
        return activity(facts, k)
    return [*activity(facts, k), which_end(facts, k, end_reason(facts, k), modal="must")]


def add(facts: SignatureFacts, k: int) -> list[Question]:
    """Ask for the first edge, and later only where some route of the source would close a cycle."""
    ((row, _),), basis = facts.steps[k].data["added"], facts.basis(k - 1)
    spare = [cell for cell in facts.routes if cell[0] == row and cell not in basis]
    is_trivial = all(map(Forest(facts.problem, basis).joins_two_pieces, spare))
    return [] if is_trivial and k > 1 else joining_edge(facts, k)


def joining_edge(facts: SignatureFacts, k: int) -> list[Question]:
    words, taken, basis = facts.words, facts.steps[k].data["added"][-1], facts.basis(k - 1)
    forest, row = Forest(facts.problem, basis), taken[0]

    def objection(cell: Cell) -> str:
        if words.is_forbidden(cell):
            return "is a forbidden route."
        if cell in basis:
            return "is in the tree already."
        if not forest.joins_two_pieces(cell):
            return f"would close a cycle with {words.routes(forest.cycle(cell), 5)}."
        return ""

    cells = [(row, j) for j in range(facts.n)]
    choices = [choice(cell_link(c), words.route(c), words.route(taken), objection(c)) for c in cells]
    prompt = f"Which edge can {words.line_list(0, [row])} take without closing a cycle?"
    return [Pick("edge", prompt, "tableau", choices)]


def reach(facts: SignatureFacts, k: int) -> list[Question]:
    words, data = facts.words, facts.steps[k].data
    trial = words.route(data["cell"])
    cycle = f"the cycle, which is {trial} with {words.routes(data['cycle'], 5)}"

    def feedback(i: int, name: str) -> str:
        if i in data["new"]:
            return f"Right: {name} has an edge on {cycle}."
        if i in data["rows"]:
            return f"{name} is in the search already, so nothing is gained."
        return f"{name} has no edge on {cycle}."

    choices = [
        Choice(source_link(i), name, i in data["new"], capitalized(feedback(i, name)))
        for i, name in enumerate(words.line_list(0, [i]) for i in range(facts.m))
    ]
    prompt = f"{trial} would close a cycle. Which other source might exchange an edge?"
    return [Pick("cycle", prompt, "routes", choices)]
