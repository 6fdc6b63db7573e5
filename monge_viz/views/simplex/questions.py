"""The simplex method: what a quiz asks."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...model.symbolic import Symbolic
from ...model.transportation import Cell
from ...scene import Compute, Pick, Question
from ..parts.names import vertex_link
from ..questions import ask_number, either, pick_a_cell
from ..wording import letter, to_caption

if TYPE_CHECKING:
    from .story import SimplexView


def questions_before(view: SimplexView, k: int) -> Sequence[Question]:
    """The arithmetic is asked in the first two rounds only."""
    step, is_early = view.steps[k], view.pivots[k] < 2
    if step.kind == "duals" and is_early:
        return _dual(view, k)
    if step.kind == "price" and (outside := view.outside(k)):
        cell = list(outside)[view.pivots[k] * 3 % len(outside)]
        asked: list[Question] = [*view.reduced.questions(cell, view.duals(k))] if is_early else []
        if step.data["entering"] is None or not view.pivots[k]:
            asked.append(_stop(view, k))
        return [*asked, _entering(view, k)] if step.data["entering"] else asked
    if step.kind == "loop":
        return [_corner(view, k)]
    return [_theta(view, k), _leaving(view, k)] if step.kind == "leave" else ()


def _dual(view: SimplexView, k: int) -> list[Question]:
    """The last to be settled, so that no other in the picture depends on it."""
    words, dual = view.words, view.dual_of(k)
    vertex, known, cell = [
        edge for edge in view.spreading(k) if not view.pivots[k] or edge[0] in view.changed(k)
    ][-1]
    if isinstance(answer := dual[vertex], Symbolic):
        return []
    prompt = f"What is {letter(vertex)} at {words.name(vertex)}?"
    hint = (
        f"On the basic cell {words.route(cell)}, u + v = {to_caption(words.value(cell))}, "
        f"and {words.name(known)} has {letter(known)} = {to_caption(dual[known])}."
    )
    return [ask_number("dual", prompt, answer, hint, hint, vertex_link(vertex))]


def _stop(view: SimplexView, k: int) -> Pick:
    entering, reduced = view.steps[k].data["entering"], view.reduced
    why = "Some reduced cost has the wrong sign." if entering else f"Every reduced cost is {reduced.bound}."
    return either(
        "stop", "Does the method stop here?", ["Stop", "Pivot"], "Pivot" if entering else "Stop", why
    )


def _entering(view: SimplexView, k: int) -> Pick:
    words, outside, taken = view.words, view.outside(k), view.steps[k].data["entering"]

    def objection(cell: Cell) -> str:
        if cell not in outside:
            return "is in the basis already."
        if view.reduced.slack(outside[cell]) >= 0:
            return f"has {to_caption(outside[cell])}, so sending more there gains nothing."
        if outside[cell] != outside[taken]:
            return f"would gain too, but {to_caption(outside[cell])} is not the {view.most_wrong}."
        return ""

    prompt = f"Which cell enters? Take the {view.most_wrong} reduced cost."
    return pick_a_cell("enter", prompt, "tableau", words, taken, objection)


def _corner(view: SimplexView, k: int) -> Pick:
    """Along the entering cell's row, or its column if that offers more choice."""
    data, words = view.steps[k].data, view.words
    entering, loop = data["entering"], data["loop"]
    side = max((0, 1), key=lambda side: sum(cell[side] == entering[side] for cell in data["basis"]))
    taken, line = loop[-1 if side else 1], ("row", "column")[side]

    def objection(cell: Cell) -> str:
        if cell[side] != entering[side]:
            return f"is not in that {line}."
        if cell not in data["flow"]:
            return "is not basic, and a loop turns only at basic cells."
        return "" if cell == taken else "is a dead end: no chain of basic cells leads back from there."

    prompt = f"The loop leaves {words.route(entering)} along its {line}. At which cell does it turn?"
    return pick_a_cell("corner", prompt, "tableau", words, taken, objection)


def _theta(view: SimplexView, k: int) -> Compute:
    data = view.steps[k].data
    return Compute(
        "theta",
        "How much moves round the loop?",
        data["amount"],
        f"Right: θ = {to_caption(data['amount'])}.",
        "Move as much as you can, until a − cell is empty.",
        "That would make the shipment on a − cell negative.",
    )


def _leaving(view: SimplexView, k: int) -> Pick:
    data = view.steps[k].data

    def objection(cell: Cell) -> str:
        if cell not in data["loop"][1::2]:
            return "gains θ." if cell in data["loop"] else "is no corner of the loop."
        left = data["flow"][cell] - data["amount"]
        return f"keeps {to_caption(left)}." if left else ""

    prompt = f"θ is {to_caption(data['amount'])}. Which cell leaves the basis?"
    return pick_a_cell("leave", prompt, "tableau", view.words, data["leaving"], objection)
