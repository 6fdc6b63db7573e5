"""Quadruple graph elimination: what a quiz asks."""

from itertools import product

from ...model.transportation import Cell, Quadruple
from ...scene import Choice, Compute, Pick, Question
from ..parts.names import cell_link
from ..wording import Words, count, listing, ordinal, right_answer, sentences
from .facts import MongeSearchFacts, QuadrupleGraphFacts
from .mistakes import why_not_free

JOINS_ASKED = 5  # roughly; comparing two sums is soon learnt


def joining(facts: QuadrupleGraphFacts, k: int) -> list[Question]:
    if (k - 1) % max(1, round(facts.ready / JOINS_ASKED)):
        return []
    prompt = "Which diagonal of the framed quadruple gets the edge?"
    return worse_diagonal(facts.words, facts.compared(k), prompt)


def placing(facts: QuadrupleGraphFacts, k: int) -> list[Question]:
    asked = next_cell(facts, k, "graph")
    if facts.shows_all_edges and facts.edges(k - 1) and (k - facts.ready) % 2:
        asked.append(_deleted_edges(facts, k))
    return asked


def worse_diagonal(words: Words, corners: Quadruple, prompt: str) -> list[Question]:
    """Ask for a cell of the quadruple's worse diagonal, if one diagonal is worse."""
    diagonals = words.diagonals(corners)
    if not diagonals.strict:
        return []

    def choice(cell: Cell) -> Choice:
        is_right = cell in diagonals.left
        verdict = "Right" if is_right else f"{words.routes(diagonals.right)} are the {words.cheaper} pair"
        return Choice(cell_link(cell), words.route(cell), is_right, f"{verdict}: {diagonals.terms}.")

    return [Pick("diagonal", prompt, "costs", [choice(cell) for cell in sorted(corners)])]


def next_cell(facts: MongeSearchFacts, k: int, panel: str) -> list[Question]:
    """Ask which cell may be placed in step `k`, unless every cell that is left would be right."""
    words, taken = facts.words, facts.steps[k].data["cell"]
    free, placed, unplaced = facts.free(k - 1), facts.placed(k - 1), facts.unplaced(k - 1)
    if len(free) == len(unplaced):
        return []

    def feedback(cell: Cell) -> str:
        name = words.route(cell)
        if cell == taken:
            return f"Right: {name} has {facts.sign_of_free}."
        if cell in free:
            return right_answer(name, words.route(taken))
        return why_not_free(facts, cell, placed, unplaced).headline

    cells = product(range(facts.m), range(facts.n))
    choices = [Choice(cell_link(cell), words.route(cell), cell in free, feedback(cell)) for cell in cells]
    return [Pick("next", f"Which cell may go {ordinal(k - facts.ready)} in the sequence?", panel, choices)]


def _deleted_edges(facts: QuadrupleGraphFacts, k: int) -> Compute:
    words, (i, j), dropped = facts.words, facts.steps[k].data["cell"], facts.steps[k].data["dropped"]
    rule = (
        f"An edge is deleted if it has one end in row {words.sources[i]} and "
        f"the other in column {words.destinations[j]}."
    )
    ends = listing((f"{words.route(a)} with {words.route(b)}" for a, b in dropped), 3)
    return Compute(
        "falling",
        f"{words.route((i, j))} is placed. How many edges are deleted?",
        len(dropped),
        right=f"Right: {count(len(dropped), 'edge')}.",
        too_low=sentences(rule, f"One of them joins {words.routes(dropped[0])}." if dropped else ""),
        too_high=sentences(rule, f"Here that is only {ends}." if dropped else "There is no such edge here."),
    )
