"""The captions of greedy, with each rule's reason for the cell that it takes."""

from collections.abc import Iterable

from ...model.symbolic import Value
from ...model.transportation import Cell, Vertex, endpoints
from ..parts.names import capitalized
from ..results.plans import outcome, totals
from ..wording import sentences, term, to_caption
from .facts import GreedyFacts

RULE_NAMES = {
    "north-west": "the north-west corner rule",
    "least-cost": "the least-cost rule",
    "vogel": "Vogel's rule",
    "russell": "Russell's rule",
}


def start(facts: GreedyFacts, k: int) -> tuple[str, str]:
    headline, dummy = totals(facts.result.problem)
    detail = "A cell is open while its source has something left and its destination needs more."
    return headline, sentences(detail, "A forbidden route is never chosen." if facts.forbids else "", dummy)


def penalties(facts: GreedyFacts, k: int) -> tuple[str, str]:
    values = facts.line_values(k)

    def worked(line: Vertex) -> str:
        forms = penalty_subtraction(facts, k, line), to_caption(values[line])  # both may be M − 9
        return f"{facts.words.line(line)}: {' = '.join(dict.fromkeys(forms))}"

    sums = [worked(line) for line in list(values)[:7]]
    if len(values) > 7 or sum(map(len, sums)) > 120:
        sums[3:] = ["and so on"]
    headline = f"A line's penalty is the gap between its two {facts.words.cheapest} open cells."
    return headline, sentences(capitalized("; ".join(sums)) + ".", _forbidden_cost(facts, k))


def penalty_subtraction(facts: GreedyFacts, k: int, line: Vertex) -> str:
    low, high = sorted(facts.ranked_costs(k, line)[:2])
    return f"{to_caption(high)} − {term(low)}"


def estimates(facts: GreedyFacts, k: int) -> tuple[str, str]:
    words, cell = facts.words, facts.example_cell(k)
    return f"ū and v̄ are the {words.most_expensive} open cells of each row and each column.", sentences(
        f"Every open cell gets Δ = c − ū − v̄. For {words.route(cell)} that is {delta_sum(facts, k, cell)}.",
        _forbidden_cost(facts, k),
    )


def delta_subtraction(facts: GreedyFacts, k: int, cell: Cell) -> str:
    row, column = facts.working(k)["rows"][cell[0]], facts.working(k)["columns"][cell[1]]
    return f"{to_caption(facts.words.value(cell))} − {term(row)} − {term(column)}"


def delta_sum(facts: GreedyFacts, k: int, cell: Cell) -> str:
    return f"{delta_subtraction(facts, k, cell)} = {to_caption(facts.deltas(k)[cell])}"


def _forbidden_cost(facts: GreedyFacts, k: int) -> str:
    """Say how the working counts a forbidden route, if it meets one."""
    cell = next(filter(facts.words.is_forbidden, facts.before(k).open_cells()), None)
    return f"A forbidden route counts as {to_caption(facts.words.value(cell))}." if cell else ""


def ship(facts: GreedyFacts, k: int) -> tuple[str, str]:
    words, before, (i, j) = facts.words, facts.before(k), facts.taken(k)
    amount, price = facts.steps[k].data["amount"], words.value((i, j))
    return f"{words.route((i, j))} {REASONS[facts.rule_at(k)](facts, k)}.", (
        f"It ships min({to_caption(before.supply[i])}, {to_caption(before.demand[j])}) = "
        f"{to_caption(amount)}, which {words.costs} {to_caption(amount)} × {term(price)} = "
        f"{to_caption(price * amount)}. {closing(facts, k)}"
    )


def closing(facts: GreedyFacts, k: int) -> str:
    """Say which lines the shipment of step `k` closes."""
    words, after, ends = facts.words, facts.after(k), endpoints(facts.taken(k))
    source, destination = map(words.line, ends)
    if after.waiting and not after.open_cells():
        return "Nothing is left to ship."
    closed = destination if after.is_line_open(ends[0]) else source
    if any(line in after.waiting for line in ends):
        return f"Both lines have 0 left, but only {closed} closes. The other waits for a basic zero."
    if not facts.steps[k].data["amount"]:
        return f"This is a basic zero, and {closed} closes."
    if after.left(ends[0]):
        column = "its column" if destination in words.destinations else "it"  # "it" follows "column 1"
        return capitalized(f"{destination} needs no more, so {column} closes.")
    if after.left(ends[1]):
        row = "its row" if source in words.sources else "it"
        return capitalized(f"{source} is empty, so {row} closes.")
    return capitalized(f"{source} is empty and {destination} needs no more: both close.")


def _sequence_reason(facts: GreedyFacts, k: int) -> str:
    return f"is the first open cell of the sequence, #{facts.place[facts.taken(k)]}"


def _north_west_reason(facts: GreedyFacts, k: int) -> str:
    return "is the first open cell in reading order"


def _least_cost_reason(facts: GreedyFacts, k: int) -> str:
    words, best = facts.words, facts.words.value(facts.taken(k))
    standing = _ties_or("is", best, map(words.value, facts.before(k).open_cells()))
    return f"{standing} the {words.cheapest} open cell, at {to_caption(best)}"


def _vogel_reason(facts: GreedyFacts, k: int) -> str:
    (line,), values = facts.deciding_lines(k), facts.line_values(k)
    return (
        f"is {facts.words.cheapest} in {facts.words.line(line)}, which "
        f"{_ties_or('has', values[line], values.values())} the largest penalty, {to_caption(values[line])}"
    )


def _russell_reason(facts: GreedyFacts, k: int) -> str:
    cell, deltas = facts.taken(k), facts.deltas(k)
    standing = _ties_or("has", deltas[cell], deltas.values())
    return f"{standing} the {facts.words.least} Δ, {delta_sum(facts, k, cell)}"


def _last_line_reason(facts: GreedyFacts, k: int) -> str:
    row, column = endpoints(facts.taken(k))
    if len(facts.before(k).open_cells(row)) == 1:
        return f"is in the only open column, {facts.words.name(column)}"
    return f"is in the only open row, {facts.words.name(row)}"


def _ties_or(verb: str, best: Value, values: Iterable[Value]) -> str:
    return "ties for" if list(values).count(best) > 1 else verb


# Each reason completes a sentence that begins with the name of the cell.
REASONS = {
    "sequence": _sequence_reason,
    "north-west": _north_west_reason,
    "least-cost": _least_cost_reason,
    "vogel": _vogel_reason,
    "russell": _russell_reason,
    "last line": _last_line_reason,
}


def done(facts: GreedyFacts, k: int) -> tuple[str, str]:
    return outcome(facts.result, len(facts.start["sequence"]) if facts.start["monge"] else None)
