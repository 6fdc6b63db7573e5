"""What is true at each step of the simplex method."""

from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate, product
from typing import Any, NamedTuple

from ...algorithms.greedy import prices
from ...algorithms.sensitivity import Loops
from ...algorithms.simplex import entering_options
from ...model.numbers import Number
from ...model.steps import Step
from ...model.transportation import Cell, Vertex
from ..duals import PricedBasis, ReducedCosts
from ..view import Presentation, TableFacts


class SecondOptimum(NamedTuple):
    loop: list[Cell]
    amount: Number  # that moves round the loop
    flow: dict[Cell, Number]


class SimplexFacts(TableFacts):
    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.reduced, self.size = ReducedCosts(self.words, presentation), self.m + self.n - 1
        self.pivots = list(accumulate(step.kind == "pivot" for step in steps))  # made up to each step
        self.wrong_sign = "positive" if self.reduced.wants_negative else "negative"
        self.most_wrong = f"most {self.wrong_sign}"
        self._priced: dict[int, PricedBasis] = {}

    def priced(self, k: int) -> PricedBasis:
        """The basis of step `k`, with its duals. Forbidden cells are priced too, at a cost of M."""
        if k not in self._priced:
            known, cells = self.known(k), product(range(self.m), range(self.n))
            self._priced[k] = PricedBasis(self.reduced, known["basis"], (known["u"], known["v"]), cells)
        return self._priced[k]

    def entering_options(self, k: int) -> list[Any]:
        """The cells that may enter at step `k`, by the algorithm's own rule."""
        u, v = ([*map(self.words.loss, side)] for side in self.priced(k).duals)
        return entering_options(prices(self.problem), u, v)

    def changed(self, k: int) -> list[Vertex]:
        """The vertices whose duals differ from those before the last pivot."""
        before = self.priced(k - 2).dual if self.pivots[k] else {}
        return [vertex for vertex, dual in self.priced(k).dual.items() if before.get(vertex, dual) != dual]

    def computed(self, k: int) -> list[Vertex]:
        """The vertices whose duals step `k` has to work out, in the order in which u and v spread."""
        changed = self.changed(k)
        return [vertex for vertex in self.priced(k).parents if vertex in changed or not self.pivots[k]]

    @cached_property
    def second_optimum(self) -> SecondOptimum | None:
        if self.result.status != "optimal":
            return None
        loops = Loops(self.result)
        if not (loop := loops.free_loop()):
            return None
        amount, shipped = loops.moved(loop)
        return SecondOptimum(loop, amount, shipped.flow)

    def forbidden_shipments(self, k: int) -> list[Cell]:
        return [cell for cell, x in self.known(k)["flow"].items() if x and self.words.is_forbidden(cell)]
