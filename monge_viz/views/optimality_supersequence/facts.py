"""What is true at each step of the search for an optimality supersequence."""

from collections.abc import Sequence
from functools import cache

from ...algorithms.common.matrices import comparable_costs
from ...algorithms.monge_sequence import blocking_quadruples
from ...model.network import Pair
from ...model.steps import Step
from ...model.transportation import Cell, Quadruple, Transportation, routes
from ..path_facts import PathFacts
from ..view import Presentation
from ..wording import Words


class PathTableFacts(PathFacts):
    """`table` holds the cost of a cheapest path for each pair, and `cells` are the connected pairs."""

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.table: Transportation = self.start["table"]
        self.words, self.costs = Words(self.table), comparable_costs(self.table)
        self.cells = [(i, j) for i, j in routes(self.table) if i != j]
        self.longest = max(self.cells, key=lambda cell: len(self.arcs(cell)), default=None)
        self.blockers = cache(self._blockers)

    def cell_of(self, pair: Pair) -> Cell:
        return self.paths.index[pair[0]], self.paths.index[pair[1]]

    def pair_at(self, cell: Cell) -> Pair:
        return self.nodes[cell[0]], self.nodes[cell[1]]

    def arcs(self, cell: Cell) -> list[int]:
        """The arcs of a cell's cheapest path."""
        return self.paths.arcs(*self.pair_at(cell))

    def placed(self, k: int) -> list[Cell]:
        """The cells that are in the sequence after step `k`."""
        return [*map(self.cell_of, self.known(k).get("sequence", ()))]

    def quadruple(self, k: int) -> Quadruple:
        """The quadruple that blocks the pair of step `k`."""
        first, across, down, opposite = map(self.cell_of, self.steps[k].data["quadruple"])
        return first, across, down, opposite

    def _blockers(self, k: int) -> dict[Cell, Quadruple | None]:
        """For each cell that is unplaced after step `k`, a quadruple that blocks it, or None."""
        left = set(self.cells) - set(self.placed(k))
        return {cell: next(blocking_quadruples(cell, self.costs, left), None) for cell in sorted(left)}

    def free(self, k: int) -> list[Cell]:
        """The cells that may go next after step `k`."""
        return [cell for cell, corners in self.blockers(k).items() if not corners]
