"""The Hungarian method: what a quiz asks."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from ...model.transportation import Cell
from ...scene import Compute, Pick, Question
from ..parts.names import line_link
from ..questions import ask_number, choice, either, pick_a_cell
from ..wording import to_caption, verb
from .board import asked_line
from .record import CHOICES
from .subroutines import choice_reason, shortfall

if TYPE_CHECKING:
    from .search import SearchView


def questions_before(view: SearchView, k: int) -> Sequence[Question]:
    kind = view.steps[k].kind
    if kind in CHOICES:
        why = choice_reason(view.record, view.words, k)
        prompt = "Which subroutine is the first that applies?"
        return [either("subroutine", prompt, list(CHOICES.values()), CHOICES[kind], why[0].upper() + why[1:])]
    ask = {
        "minima": _minimum,
        "reduce": _fuse_rule,
        "layer": _column,
        "path": _last_zero,
        "exchange": _amount,
        "cover": _row,
        "least": _fuse,
    }.get(kind)
    return ask(view, k) if ask else ()


def _minimum(view: SearchView, k: int) -> list[Question]:
    side, line = view.steps[k].data["side"], asked_line(view.record, k)
    dual, name = view.record.duals(k)[side][line], view.words.lines(side, [line])
    if not dual:
        return []
    if side or not view.problem.maximize:
        prompt, answer = f"What is subtracted from {name}?", -dual if view.problem.maximize else dual
        hints = "That would leave the line without a zero.", "That would make an entry negative."
    else:
        prompt, answer = f"From what number are the profits of {name} subtracted?", dual
        hints = "That would make an entry negative.", "That would leave the line without a zero."
    return [ask_number("minimum", prompt, answer, *hints)]


def _fuse_rule(view: SearchView, k: int) -> list[Question]:
    """Where the least entry is not enough, and the first two times."""
    data = view.steps[k].data
    if not data["raised"] and sum(step.kind == "reduce" for step in view.steps[:k]) >= 2:
        return []
    state = shortfall(view.record, view.words, k - 1, data["side"], data["group"])
    hints = (
        "The lines with an entry that small have too little frequency.",
        "A smaller number gives enough zeros.",
    )
    prompt, answer = f"{state}. What does the Fuse Rule subtract?", data["amount"]
    return [ask_number("rule", prompt, answer, *hints)]


def _pick_a_line(view: SearchView, side: int, prompt: str, objection: Callable[[int], str]) -> list[Question]:
    """Every line without an objection is taken, so none is second best."""
    names = (view.words.sources, view.words.destinations)[side]
    choices = [choice(line_link(side, line), name, name, objection(line)) for line, name in enumerate(names)]
    return [Pick("line", prompt, "matrix", choices)]


def _column(view: SearchView, k: int) -> list[Question]:
    layers = view.record.layers(k)
    front = view.record.fronts(k, layers)[-2]

    def objection(j: int) -> str:
        if j in layers[-1]:
            return ""
        if any(j in layer for layer in layers):
            return "is covered already."
        return (
            f"has no zero in {view.words.lines(0, front, 'or')}."
            if view.problem.demand[j]
            else "has frequency 0."
        )

    start = "has come to" if len(layers) > 1 else f"starts from the free {verb(front, 'row', 'rows')}"
    return _pick_a_line(
        view, 1, f"The search {start} {view.words.lines(0, front)}. Which column does it cover?", objection
    )


def _row(view: SearchView, k: int) -> list[Question]:
    covered, free = view.steps[k].data["form"].covered_rows, view.record.free_lines(k, 0)

    def objection(i: int) -> str:
        if i in covered:
            return ""
        return (
            f"{'is free' if i in free else 'was reached'}, so the search has covered all its zeros "
            "with columns."
        )

    if not any(view.problem.supply[i] for i in covered) or len(covered) == view.m:
        return []
    return _pick_a_line(view, 0, "The search can go no further. Which row joins the cover?", objection)


def _last_zero(view: SearchView, k: int) -> list[Question]:
    record, data = view.record, view.steps[k].data
    reached = {i for front in record.fronts(k, data["layers"]) for i in front}

    def objection(cell: Cell) -> str:
        if record.entries(k).get(cell) != 0:
            return "is not a zero."
        if cell[0] not in reached:
            return "is in a row that the search has not reached."
        return "" if record.free(k)[1][cell[1]] else "is in a column that is not free."

    prompt = "The search is about to meet a free column. At which zero?"
    return [pick_a_cell("path", prompt, "matrix", view.words, data["path"][-1], objection)]


def _amount(view: SearchView, k: int) -> list[Question]:
    if view.is_assignment:
        return []
    amount = view.steps[k].data["amount"]
    hints = "Move as much as you can.", "No more can move than is free at either end, or than a − cell holds."
    right = f"Right: min({', '.join(view.limits(k))}) = {to_caption(amount)}."
    return [Compute("amount", "How much moves along the path?", amount, right, *hints)]


def _fuse(view: SearchView, k: int) -> list[Question]:
    amount = view.steps[k].data["amount"]
    hints = (
        "That would make no new zero. Look only where no line of the cover passes.",
        "That would make an uncovered entry negative.",
    )
    return [ask_number("fuse", "What is the fuse?", amount, *hints)]
