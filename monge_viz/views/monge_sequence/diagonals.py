"""The question that both the quadruple graph and the test of an order ask: which diagonal is worse?"""

from ...model.transportation import Cell, Quadruple
from ...scene import Choice, Pick
from ..parts.names import cell_link
from ..wording import Words


def worse_diagonal_question(words: Words, corners: Quadruple, prompt: str) -> list[Pick]:
    """Nothing is asked about a quadruple that has no worse diagonal."""
    diagonals = words.diagonals(corners)
    if not diagonals.strict:
        return []

    def choice(cell: Cell) -> Choice:
        right = cell in diagonals.left
        if right:
            feedback = f"Right: {diagonals.terms}."
        else:
            feedback = f"{words.routes(diagonals.right)} are the {words.cheaper} pair: {diagonals.terms}."
        return Choice(cell_link(cell), words.route(cell), right, feedback)

    return [Pick("diagonal", prompt, "costs", [choice(cell) for cell in sorted(corners)])]
