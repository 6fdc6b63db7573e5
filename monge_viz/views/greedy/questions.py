"""Greedy on the tableau: what a quiz asks."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...model.numbers import Number
from ...model.symbolic import Symbolic
from ...model.transportation import Cell
from ...scene import Choice, Compute, Pick, Question
from ..parts.names import cell_link, destination_link, source_link
from ..wording import Words, right_answer, to_caption
from .reasons import Reasons, Russell, Vogel

if TYPE_CHECKING:
    from .story import GreedyView


def questions_before(view: GreedyView, k: int) -> list[Question]:
    kind = view.steps[k].kind
    if kind in ("start", "done"):
        return []
    reasons = view.reasons(k)
    if kind != "ship":
        return (
            _penalty(reasons, k)
            if isinstance(reasons, Vogel)
            else _delta(reasons)
            if isinstance(reasons, Russell)
            else []
        )
    is_forced = all(reasons.why_not(cell) is None for cell in view.routes if reasons.before.is_open(cell))
    return [_amount(reasons)] if is_forced else [_cell(reasons), _amount(reasons)]


def _cell(reasons: Reasons) -> Pick:
    words, before, taken = reasons.words, reasons.before, reasons.taken

    def judge(cell: Cell) -> tuple[bool, str]:
        name = words.route(cell)
        if words.is_forbidden(cell):
            return False, f"{name} is a forbidden route."
        if not before.supply[cell[0]]:
            return False, f"{name} is closed: {words.sources[cell[0]]} has 0 left to ship."
        if not before.demand[cell[1]]:
            return False, f"{name} is closed: {words.destinations[cell[1]]} needs 0 more."
        if objection := reasons.why_not(cell):
            return False, objection
        return True, right_answer(name, words.route(taken))

    cells = [(i, j) for i in range(len(before.supply)) for j in range(len(before.demand))]
    choices = [Choice(cell_link(cell), words.route(cell), *judge(cell)) for cell in cells]
    return Pick("cell", f"Which cell gets shipment {len(before.flow) + 1}?", "tableau", choices)


def _amount(reasons: Reasons) -> Compute:
    i, j = reasons.taken
    return amount_question(reasons.words, (i, j), reasons.before.supply[i], reasons.before.demand[j])


def amount_question(words: Words, cell: Cell, supply: Number, demand: Number) -> Compute:
    i, j = cell
    has, needs = (
        f"{words.sources[i]} has {to_caption(supply)} left",
        f"{words.destinations[j]} still needs {to_caption(demand)}",
    )
    return Compute(
        "amount",
        f"How much goes on {words.route((i, j))}?",
        min(supply, demand),
        right=f"Right: {to_caption(min(supply, demand))} on {words.route((i, j))}.",
        too_low=f"Greedy ships all it can: {has}, and {needs}.",
        too_high=f"{has}, and {needs}. Neither may be exceeded.",
    )


def _penalty(reasons: Vogel, k: int) -> list[Question]:
    numeric = [(index, p) for index, p in reasons.penalties.items() if not isinstance(p, Symbolic)]
    if not numeric:
        return []
    index, penalty = numeric[k % len(numeric)]  # a different line each round
    name, m = reasons.line_name(index), len(reasons.words.sources)
    hint = f"Take the two {reasons.words.cheapest} open cells of {name}: the penalty is {reasons.gap(index)}."
    link = source_link(index) if index < m else destination_link(index - m)
    return [
        Compute(
            "working",
            f"What is the penalty of {name}?",
            penalty,
            f"Right: {name} has {to_caption(penalty)}.",
            hint,
            hint,
            link,
        )
    ]


def _delta(reasons: Russell) -> list[Question]:
    cell = reasons.example()
    delta = reasons.working["delta"][cell]
    if isinstance(delta, Symbolic):
        return []
    name = reasons.words.route(cell)
    hint = (
        f"Subtract its row's ū and its column's v̄ from its {reasons.words.cost}: {reasons.subtraction(cell)}."
    )
    return [
        Compute(
            "working",
            f"What is Δ for {name}?",
            delta,
            f"Right: {name} has Δ = {to_caption(delta)}.",
            hint,
            hint,
            cell_link(cell),
        )
    ]
