"""The simplex method: what a quiz asks."""

from ...algorithms.simplex import emptied_cells
from ...model.transportation import Cell
from ...scene import Compute, Pick, Question
from ..questions import either, pick_a_cell
from ..wording import to_caption
from .facts import SimplexFacts

EARLY_ROUNDS = 2  # the arithmetic is asked only in these first rounds


def pricing(facts: SimplexFacts, k: int) -> list[Question]:
    entering, outside, asked = facts.steps[k].data["entering"], facts.priced(k).outside, list[Question]()
    if not outside:
        return []
    if facts.pivots[k] < EARLY_ROUNDS:
        cell = list(outside)[facts.pivots[k] * 3 % len(outside)]
        asked += facts.priced(k).ask_reduced_cost(cell)
    if entering is None or not facts.pivots[k]:
        asked.append(_stop(facts, k))
    return [*asked, _entering(facts, k)] if entering else asked


def loop(facts: SimplexFacts, k: int) -> list[Question]:
    return [_corner(facts, k)]


def leaving(facts: SimplexFacts, k: int) -> list[Question]:
    return [_theta(facts, k), _leaving(facts, k)]


def duals(facts: SimplexFacts, k: int) -> list[Compute]:
    """Ask for the dual that is found last, so that no other dual in the picture gives it away."""
    if facts.pivots[k] >= EARLY_ROUNDS:
        return []
    return facts.priced(k).ask_dual(facts.computed(k)[-1], "basic cell")


def _stop(facts: SimplexFacts, k: int) -> Pick:
    entering, reduced = facts.steps[k].data["entering"], facts.reduced
    why = "Some reduced cost has the wrong sign." if entering else f"Every reduced cost is {reduced.bound}."
    return either(
        "stop", "Does the method stop here?", ["Stop", "Pivot"], "Pivot" if entering else "Stop", why
    )


def _entering(facts: SimplexFacts, k: int) -> Pick:
    words, outside, taken = facts.words, facts.priced(k).outside, facts.steps[k].data["entering"]

    def objection(cell: Cell) -> str:
        if cell not in outside:
            return "is in the basis already."
        if cell not in facts.entering_options(k):
            return f"has {to_caption(outside[cell])}, so sending more there gains nothing."
        return ""

    prompt = (
        f"Which cell enters? Any {facts.wrong_sign} reduced cost is allowed; the {facts.most_wrong} is usual."
    )
    return pick_a_cell("enter", prompt, "tableau", words, taken, objection)


def _corner(facts: SimplexFacts, k: int) -> Pick:
    """Ask where the loop turns in the entering cell's row, or in its column if that offers more choice."""
    data, words = facts.steps[k].data, facts.words
    entering, loop = data["entering"], data["loop"]
    side = max((0, 1), key=lambda side: sum(cell[side] == entering[side] for cell in data["basis"]))
    taken, line = loop[-1 if side else 1], ("row", "column")[side]

    def objection(cell: Cell) -> str:
        if cell[side] != entering[side]:
            return f"is not in that {line}."
        if cell not in data["flow"]:
            return "is not basic, and a loop turns only at basic cells."
        return "" if cell == taken else "is not on the loop: no path of basic cells leads back from there."

    prompt = f"The loop leaves {words.route(entering)} along its {line}. At which cell does it turn?"
    return pick_a_cell("corner", prompt, "tableau", words, taken, objection)


def _theta(facts: SimplexFacts, k: int) -> Compute:
    data = facts.steps[k].data
    return Compute(
        "theta",
        "How much moves round the loop?",
        data["amount"],
        f"Right: θ = {to_caption(data['amount'])}.",
        "Move as much as you can, until a − cell is empty.",
        "That would make the shipment on a − cell negative.",
    )


def _leaving(facts: SimplexFacts, k: int) -> Pick:
    data = facts.steps[k].data

    def objection(cell: Cell) -> str:
        if cell not in data["loop"][1::2]:
            return "gains θ." if cell in data["loop"] else "is not a corner of the loop."
        is_emptied = cell in emptied_cells(data["loop"], data["flow"])
        return "" if is_emptied else f"keeps {to_caption(data['flow'][cell] - data['amount'])}."

    prompt = f"θ is {to_caption(data['amount'])}. Which cell leaves the basis?"
    return pick_a_cell("leave", prompt, "tableau", facts.words, data["leaving"], objection)
