"""The search for an optimality supersequence: what a quiz asks."""

from ...model.transportation import Cell
from ...scene import Question
from ..path_facts import COST_HINTS
from ..questions import ask_number, pick_a_cell
from ..wording import ordinal
from .captions import why_blocked
from .facts import PathTableFacts

EARLY_PLACES = 6  # only these first places of the sequence are asked


def paths(facts: PathTableFacts, k: int) -> list[Question]:
    """Ask for the cost of the cheapest path that has the most arcs."""
    if not facts.longest:
        return []
    tail, head = pair = facts.pair_at(facts.longest)
    prompt = f"What does a cheapest path from {facts.node(tail)} to {facts.node(head)} cost?"
    return [ask_number("cost", prompt, facts.cost(pair), *COST_HINTS)._replace(needs=("network",))]


def place(facts: PathTableFacts, k: int) -> list[Question]:
    """Ask which pair may go next, unless all may."""
    placed = facts.placed(k)
    if len(placed) > EARLY_PLACES or not any((blockers := facts.blockers(k - 1)).values()):
        return []

    def objection(cell: Cell) -> str:
        if cell not in blockers:
            return "is already placed." if cell in facts.cells else "is not a connected pair."
        return why_blocked(facts.words, corners) if (corners := blockers[cell]) else ""

    prompt = f"Which pair may go {ordinal(len(placed))}?"
    return [pick_a_cell("next", prompt, "table", facts.words, placed[-1], objection)]
