"""What is wrong with a wrong move in the search for a Monge sequence."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

from ...algorithms.monge_sequence import blocking_quadruple
from ...model.transportation import Cell, Quadruple, endpoints
from ..parts.names import cell_link, vertex_link
from ..tasks import Feedback
from ..wording import Words, count, to_caption
from .captions import why_blocked
from .facts import MongeSearchFacts, QuadrupleGraphFacts

NEITHER = "neither"  # the answer that gives a quadruple no edge


def wrong_diagonal(words: Words, corners: Quadruple, answer: Any) -> Feedback:
    diagonals = words.diagonals(corners)
    marks = [*map(cell_link, corners)]
    if diagonals.sign == "=":
        why = f"Only a strictly {words.larger} sum gets an edge."
        return Feedback(f"The two sums are equal: {diagonals.terms}.", why, marks)
    if not diagonals.strict:
        why = f"Both sums count as infinite, so neither sum is {words.larger}."
        return Feedback("Each diagonal has a forbidden route.", why, marks)
    why = f"The edge joins the diagonal with the {words.larger} sum, because those two cells must wait."
    if forbidden := next(filter(words.is_forbidden, diagonals.left), None):
        value = to_caption(words.value(forbidden))
        why = f"A forbidden route counts as {value}, so its diagonal has the {words.larger} sum."
    if answer == NEITHER:
        return Feedback(f"The two sums are not equal: {diagonals.terms}.", why, marks)
    terms = words.compare(diagonals.right, diagonals.left).terms
    headline = f"{words.routes(diagonals.right)} are the {words.cheaper} pair: {terms}."
    return Feedback(headline, why, [*map(cell_link, diagonals.right)])


def why_not_free(
    facts: MongeSearchFacts, cell: Cell, placed: Sequence[Cell], unplaced: set[Cell]
) -> Feedback:
    words, name = facts.words, facts.words.route(cell)
    if cell in placed:
        return Feedback(f"{name} is placed already, as #{placed.index(cell) + 1}.", marks=[cell_link(cell)])
    if words.is_forbidden(cell):
        return Feedback(f"{name} is forbidden, so it is never placed.", marks=[cell_link(cell)])
    corners = blocking_quadruple(cell, facts.costs, unplaced)
    return Feedback(why_blocked(words, corners), marks=[cell_link(cell), cell_link(corners[3])])


def wrong_cell(facts: MongeSearchFacts, k: int, cell: Cell) -> Feedback:
    """Say why a cell may not be placed in step `k`. The least-cost rule is a common reason to try one."""
    words, unplaced = facts.words, facts.unplaced(k - 1)
    feedback = why_not_free(facts, cell, facts.placed(k - 1), unplaced)
    if cell not in unplaced:
        return feedback
    is_cheapest = all(words.loss(words.value(cell)) <= words.loss(words.value(other)) for other in unplaced)
    subject = f"Even the {words.cheapest} cell" if is_cheapest else "A cell"
    return feedback._replace(detail=f"{subject} may go next only when it has {facts.sign_of_free}.")


def early_stop(facts: MongeSearchFacts, free: Cell) -> Feedback:
    source, _ = endpoints(free)
    return Feedback(
        f"The search cannot stop: a cell of {facts.words.line(source)} has {facts.sign_of_free}.",
        "Stop only when no cell that is left is free to go next.",
        [vertex_link(source)],
    )


def wrong_edges(facts: QuadrupleGraphFacts, k: int, chosen: Sequence[Cell]) -> Feedback | None:
    """Judge the cells that are said to lose an edge in step `k`."""
    words, placed, dropped = facts.words, facts.steps[k].data["cell"], facts.steps[k].data["dropped"]
    ends, rule = set(chain(*dropped)), edge_rule(words, placed)
    row, column = row_and_column(words, placed)
    for cell in (cell for cell in chosen if cell not in ends):
        if cell == placed:
            fault = "was free, so it has no edge to lose"
        elif cell[0] != placed[0] and cell[1] != placed[1]:
            fault = f"is neither in {row} nor in {column}"
        else:
            fault = f"has no edge to a cell of {column if cell[0] == placed[0] else row}"
        return Feedback(f"{words.route(cell)} {fault}.", rule, [cell_link(cell)])
    missed = [edge for edge in dropped if not set(edge) <= set(chosen)]
    if half := next((cell for cell in chosen if any(cell in edge for edge in missed)), None):
        lost, open_ends = (sum(half in edge for edge in edges) for edges in (dropped, missed))
        which = "that edge" if lost == 1 else f"{open_ends} of them"
        return Feedback(
            f"{words.route(half)} loses {count(lost, 'edge')}, "
            f"but you have not chosen the other end of {which}.",
            f"Follow every edge from {words.route(half)} to {column if half[0] == placed[0] else row}.",
            [cell_link(half)],
        )
    if missed:
        marks = [*map(vertex_link, endpoints(placed))]
        return Feedback(f"You have missed {count(len(missed), 'edge')}.", rule, marks)
    return None


def edge_rule(words: Words, placed: Cell) -> str:
    row, column = row_and_column(words, placed)
    return f"Delete an edge if one end is in {row} and the other end is in {column}."


def row_and_column(words: Words, cell: Cell) -> tuple[str, str]:
    return f"row {words.sources[cell[0]]}", f"column {words.destinations[cell[1]]}"
