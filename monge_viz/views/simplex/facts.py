"""What is true at each step of the simplex method."""

from collections.abc import Sequence
from itertools import accumulate

from ...algorithms.common.forest import Forest
from ...model.steps import Step
from ...model.symbolic import Value
from ...model.transportation import Cell, Vertex, vertices
from ..duals import Duals, ReducedCosts
from ..view import Presentation, TableFacts


class SimplexFacts(TableFacts):
    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.reduced, self.size = ReducedCosts(self.words, presentation), self.m + self.n - 1
        self.pivots = list(accumulate(step.kind == "pivot" for step in steps))  # made up to each step
        self.most_wrong = "most positive" if self.reduced.wants_negative else "most negative"

    def duals(self, k: int) -> Duals:
        return self.steps[k].data["u"], self.steps[k].data["v"]

    def dual_of(self, k: int) -> dict[Vertex, Value]:
        return dict(zip(vertices(self.problem), (dual for side in self.duals(k) for dual in side)))

    def outside(self, k: int) -> dict[Cell, Value]:
        """The reduced cost of each cell outside the basis."""
        basis, duals = self.steps[k].data["flow"], self.duals(k)
        cells = ((i, j) for i in range(self.m) for j in range(self.n))
        return {cell: self.reduced.of(cell, duals) for cell in cells if cell not in basis}

    def spreading(self, k: int) -> list[tuple[Vertex, Vertex, Cell]]:
        """Each vertex but the first, the neighbour that settles its dual, and the edge between them."""
        tree = Forest(self.problem, self.steps[k].data["basis"])
        return [(vertex, *parent) for vertex, parent in tree.parent.items() if parent]

    def changed(self, k: int) -> list[Vertex]:
        """The vertices whose duals differ from those before the last pivot."""
        before = self.dual_of(k - 2) if self.pivots[k] else {}
        return [vertex for vertex, dual in self.dual_of(k).items() if before.get(vertex, dual) != dual]
