"""Reduced costs, with the sign that the reader's book gives them."""

from collections.abc import Sequence

from ..model.symbolic import Symbolic, Value
from ..model.transportation import Cell
from ..scene import Compute, Mark, Text
from .parts.names import cell_link
from .questions import ask_number
from .view import Presentation
from .wording import Words, term, to_caption

Duals = Sequence[Sequence[Value]]  # u and v


class ReducedCosts:
    def __init__(self, words: Words, presentation: Presentation) -> None:
        self.words, self.flipped = words, presentation.reduced_cost == "u+v-c"
        self.formula = "u + v − c" if self.flipped else "c − u − v"
        self.wants_negative = self.flipped != words.problem.maximize
        self.bound = "≤ 0" if self.wants_negative else "≥ 0"  # what proves a basis optimal
        self.mark = Mark([Text("mark", 0, 0, "2", 14, "dual")], f"{self.formula}, lower left")

    def of(self, cell: Cell, duals: Duals) -> Value:
        value = self.words.value(cell) - duals[0][cell[0]] - duals[1][cell[1]]
        return -value if self.flipped else value

    def slack(self, value: Value) -> Value:
        """Negative where a reduced cost has the wrong sign."""
        return -value if self.wants_negative else value

    def working(self, cell: Cell, duals: Duals) -> str:
        cost, u, v = self.words.value(cell), duals[0][cell[0]], duals[1][cell[1]]
        if self.flipped:
            return f"{to_caption(u)} + {term(v)} − {term(cost)}"
        return f"{to_caption(cost)} − {term(u)} − {term(v)}"

    def worked(self, cell: Cell, duals: Duals) -> str:
        return f"{self.words.route(cell)}: {self.working(cell, duals)} = {to_caption(self.of(cell, duals))}"

    def questions(self, cell: Cell, duals: Duals) -> list[Compute]:
        """None if the answer holds an M, which cannot be typed."""
        value = self.of(cell, duals)
        if isinstance(value, Symbolic):
            return []
        prompt = f"What is {self.formula} on {self.words.route(cell)}?"
        hint = f"Take its {self.words.cost}, its row's u and its column's v: {self.working(cell, duals)}."
        return [ask_number("reduced", prompt, value, hint, hint, cell_link(cell))]
