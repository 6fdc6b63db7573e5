"""What is wrong with a wrong answer in the practice of greedy."""

from itertools import product

from ...model.symbolic import Value
from ...model.transportation import Cell, Vertex, endpoints
from ..parts.names import capitalized, cell_link, vertex_link
from ..tasks import Feedback, Found
from ..wording import listing, sentences, to_caption
from .facts import GreedyFacts
from .questions import objection


def worst(facts: GreedyFacts) -> str:
    return "lowest profit" if facts.problem.maximize else "highest cost"


def open_costs(facts: GreedyFacts, k: int, line: Vertex) -> str:
    """A sentence that lists the costs of a line's open cells, as they stand in the table."""
    words = facts.words
    costs = listing((to_caption(words.value(cell)) for cell in facts.before(k).open_cells(line)), 12)
    return f"The open cells of {words.line(line)} have the {words.cost}s {costs}."


def _all_ranked(facts: GreedyFacts, line: Vertex) -> list[Value]:
    """The costs of a whole line, closed cells included, the best first."""
    cells = (cell for cell in product(range(facts.m), range(facts.n)) if line in endpoints(cell))
    return sorted(map(facts.words.value, cells), key=facts.words.loss)


def _line_marks(facts: GreedyFacts, k: int, line: Vertex) -> list[str]:
    return [vertex_link(line), *map(cell_link, facts.before(k).open_cells(line))]


def wrong_penalty(facts: GreedyFacts, k: int, line: Vertex, typed: Value, found: Found) -> Feedback:
    words, ranked = facts.words, facts.ranked_costs(k, line)
    rounds = (j for j in range(k) if facts.steps[j].kind == "penalties")

    def gap(other: Value) -> Value:
        return words.loss(other - ranked[0])

    if typed < 0:
        slip = "A penalty is never negative: subtract the smaller number from the larger."
    elif ranked[0] == ranked[1]:
        slip = f"Two cells with the same {words.cost} count as two cells."
    elif any(typed == facts.line_values(j).get(line) for j in rounds):
        slip = "That was its penalty before, but a cell that gave that penalty is now closed."
    elif typed == gap(ranked[-1]):
        slip = f"That is the gap to the {worst(facts)}. Use the two {words.cheapest} open cells."
    elif typed == ranked[0]:
        slip = f"That is the best {words.cost} itself. The penalty is the gap to the second best."
    else:
        slip = f"Find the gap between the two {words.cheapest} open cells."
    return Feedback(
        f"The penalty of {words.line(line)} is not {to_caption(typed)}.",
        sentences(slip, open_costs(facts, k, line)),
        _line_marks(facts, k, line),
    )


def wrong_estimate(
    facts: GreedyFacts, k: int, line: Vertex, label: str, typed: Value, found: Found
) -> Feedback:
    ranked = facts.ranked_costs(k, line)
    slip = f"Take the {worst(facts)} among the open cells."
    if typed == ranked[0]:
        slip = f"That is the {facts.words.cheapest} open cell, but the rule needs the {worst(facts)}."
    elif typed not in ranked and typed in _all_ranked(facts, line):
        slip = f"That is the {facts.words.cost} of a closed cell, which no longer counts."
    detail = sentences(slip, open_costs(facts, k, line))
    return Feedback(f"{label} is not {to_caption(typed)}.", detail, _line_marks(facts, k, line))


def wrong_cell(facts: GreedyFacts, k: int, cell: Cell) -> Feedback:
    words, before, marks = facts.words, facts.before(k), [cell_link(cell)]
    fault = objection(facts, k, cell)
    if words.is_forbidden(cell):
        return Feedback(fault, "The rule takes only routes that are allowed.", marks)
    if closed := [line for line in endpoints(cell) if not before.is_line_open(line)]:
        why = "A cell is open only while both its row and its column are open."
        return Feedback(fault, why, [*marks, vertex_link(closed[0])])
    if facts.rule == "vogel":
        marks += map(vertex_link, facts.urgent_lines(k, cell)[:1] or endpoints(cell))
    rule = ""
    if facts.rule == "north-west" and words.loss(words.value(cell) - words.value(facts.taken(k))) < 0:
        rule = f"This rule ignores the {words.cost}s."
    return Feedback(f"{words.route(cell)} does not come next.", sentences(capitalized(fault), rule), marks)


def wrong_amount(facts: GreedyFacts, k: int, typed: Value, found: Found) -> Feedback:
    words, before, cell = facts.words, facts.before(k), facts.taken(k)
    (row, column), opening = endpoints(cell), f"{words.route(cell)} cannot ship {to_caption(typed)}."
    limits = {
        row: f"{words.line(row)} has {to_caption(before.left(row))} left",
        column: f"{words.line(column)} still needs {to_caption(before.left(column))}",
    }
    totals = {row: facts.problem.supply[cell[0]], column: facts.problem.demand[cell[1]]}
    if typed < 0:
        return Feedback(opening, "A shipment is never negative.", [cell_link(cell)])
    exceeded = [line for line in limits if typed > before.left(line)]
    if not exceeded:
        return Feedback(
            f"{words.route(cell)} can ship more than {to_caption(typed)}.",
            f"Ship as much as you can: {limits[row]}, and {limits[column]}.",
            [cell_link(cell), *map(vertex_link, limits)],
        )
    line = next((line for line in exceeded if typed == totals[line]), exceeded[0])
    slip = ""
    if typed == totals[line]:
        slip = f"Its total is {to_caption(typed)}, but earlier shipments count too."
    elif typed == max(map(before.left, limits)):
        slip = "Take the smaller of the two amounts, not the larger."
    detail = sentences(f"{capitalized(limits[line])}.", slip)
    return Feedback(opening, detail, [cell_link(cell), vertex_link(line)])
