"""What a quiz asks about greedy, with each rule's objection to the cells that it would not take."""

from itertools import product

from ...model.numbers import Number
from ...model.symbolic import Symbolic
from ...model.transportation import Cell, endpoints
from ...scene import Choice, Compute, Pick, Question
from ..parts.names import capitalized, cell_link, vertex_link
from ..wording import Words, listing, right_answer, to_caption
from .captions import delta_subtraction, delta_sum, penalty_subtraction
from .facts import GreedyFacts


def penalties(facts: GreedyFacts, k: int) -> list[Question]:
    numeric = [(line, p) for line, p in facts.line_values(k).items() if not isinstance(p, Symbolic)]
    if not numeric:
        return []
    line, penalty = numeric[k % len(numeric)]  # a different line each round
    name, subtraction = facts.words.line(line), penalty_subtraction(facts, k, line)
    prompt, right = f"What is the penalty of {name}?", f"Right: {name} has {to_caption(penalty)}."
    hint = f"Take the two {facts.words.cheapest} open cells of {name}: the penalty is {subtraction}."
    return [Compute("working", prompt, penalty, right, hint, hint, vertex_link(line))]


def estimates(facts: GreedyFacts, k: int) -> list[Question]:
    cell = facts.example_cell(k)
    if isinstance(delta := facts.deltas(k)[cell], Symbolic):
        return []
    name, subtraction = facts.words.route(cell), delta_subtraction(facts, k, cell)
    prompt, right = f"What is Δ for {name}?", f"Right: {name} has Δ = {to_caption(delta)}."
    hint = f"Subtract its row's ū and its column's v̄ from its {facts.words.cost}: {subtraction}."
    return [Compute("working", prompt, delta, right, hint, hint, cell_link(cell))]


def ship(facts: GreedyFacts, k: int) -> list[Question]:
    """Ask for the cell, unless every open route would be right, and then for the amount."""
    before, (i, j) = facts.before(k), facts.taken(k)
    amount = how_much(facts.words, (i, j), before.supply[i], before.demand[j])
    can_go_wrong = any(objection(facts, k, cell) for cell in facts.routes if before.is_open(cell))
    return [_which_cell(facts, k), amount] if can_go_wrong else [amount]


def how_much(words: Words, cell: Cell, supply: Number, demand: Number) -> Compute:
    source, destination = map(words.line, endpoints(cell))
    amounts = f"{source} has {to_caption(supply)} left, and {destination} still needs {to_caption(demand)}"
    return Compute(
        "amount",
        f"How much goes on {words.route(cell)}?",
        min(supply, demand),
        right=f"Right: {to_caption(min(supply, demand))} on {words.route(cell)}.",
        too_low=f"Greedy ships as much as possible: {amounts}.",
        too_high=f"{capitalized(amounts)}. Neither may be exceeded.",
    )


def _which_cell(facts: GreedyFacts, k: int) -> Pick:
    def choice(cell: Cell) -> Choice:
        name, fault = facts.words.route(cell), objection(facts, k, cell)
        feedback = capitalized(fault) or right_answer(name, facts.words.route(facts.taken(k)))
        return Choice(cell_link(cell), name, not fault, feedback)

    choices = [choice(cell) for cell in product(range(facts.m), range(facts.n))]
    needs = () if facts.sequence is None else ("tape",)
    return Pick("cell", f"Which cell gets shipment {len(facts.after(k).flow)}?", "tableau", choices, needs)


def objection(facts: GreedyFacts, k: int, cell: Cell) -> str:
    """The reason why step `k` may not ship on `cell`, or "" if it may."""
    words, before, (row, column) = facts.words, facts.before(k), endpoints(cell)
    if cell in facts.legal_cells(k):
        return ""
    if words.is_forbidden(cell):
        return f"{words.route(cell)} is a forbidden route."
    if not before.is_line_open(row):
        return f"{words.route(cell)} is closed: {words.line(row)} has 0 left to ship."
    if not before.is_line_open(column):
        return f"{words.route(cell)} is closed: {words.line(column)} needs 0 more."
    return OBJECTIONS[facts.rule](facts, k, cell)


def _sequence_objection(facts: GreedyFacts, k: int, cell: Cell) -> str:
    place = f"is #{facts.place[cell]}" if cell in facts.place else "is not in the sequence"
    return f"{facts.words.route(cell)} {place}, and #{facts.place[facts.taken(k)]} is still open."


def _north_west_objection(facts: GreedyFacts, k: int, cell: Cell) -> str:
    words, before, (i, j) = facts.words, facts.before(k), facts.taken(k)
    if cell[0] > i:
        return (
            f"{words.line_list(0, [i])} is higher up, and still has {to_caption(before.supply[i])} to ship."
        )
    if not before.demand[j]:
        return f"{words.line_list(1, [j])} is further left, and stays open until it gets a basic zero."
    return f"{words.line_list(1, [j])} is further left, and still needs {to_caption(before.demand[j])}."


def _least_cost_objection(facts: GreedyFacts, k: int, cell: Cell) -> str:
    words, value, best = facts.words, facts.words.value(cell), facts.words.value(facts.taken(k))
    own = f"{words.route(cell)} {words.costs} {to_caption(value)}"
    return f"{own}, but an open cell {words.costs} {to_caption(best)}."


def _vogel_objection(facts: GreedyFacts, k: int, cell: Cell) -> str:
    words, values = facts.words, facts.line_values(k)
    if urgent := facts.urgent_lines(k, cell):
        best = facts.ranked_costs(k, urgent[0])[0]
        return (
            f"{words.line(urgent[0])} does have the largest penalty, but its {words.cheapest} open cell "
            f"{words.costs} {to_caption(best)}, not {to_caption(words.value(cell))}."
        )
    own = listing(f"that of {words.line(line)} is {to_caption(values[line])}" for line in endpoints(cell))
    return f"The largest penalty is {to_caption(max(values.values()))}, but {own}."


def _russell_objection(facts: GreedyFacts, k: int, cell: Cell) -> str:
    best = facts.deltas(k)[facts.taken(k)]
    own = f"{facts.words.route(cell)} has Δ = {delta_sum(facts, k, cell)}"
    return f"{own}, but the {facts.words.least} Δ is {to_caption(best)}."


# Each of these says what is wrong with an open route that the rule does not allow.
OBJECTIONS = {
    "sequence": _sequence_objection,
    "north-west": _north_west_objection,
    "least-cost": _least_cost_objection,
    "vogel": _vogel_objection,
    "russell": _russell_objection,
}
