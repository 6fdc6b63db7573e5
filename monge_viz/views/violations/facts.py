"""What is true at each step of the test of an order. Step `k` checks cell #k."""

from collections.abc import Sequence

from ...model.network import Network
from ...model.steps import Step
from ...model.transportation import Cell
from ..view import Presentation, TableFacts

GOALS = {  # for a table, and for a network
    "monge-violation": ("a Monge sequence", "an optimality supersequence"),
    "feasibility-violation": ("a feasibility sequence", "a feasibility supersequence"),
}


class ViolationFacts(TableFacts):
    """The order under test, and its table. For a network, that is the table of cheapest paths."""

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.is_network = isinstance(self.start["problem"], Network)
        for_table, for_network = GOALS[self.start["algorithm"]]
        self.goal = for_network if self.is_network else for_table
        self.routes = [cell for cell in self.routes if self._joins_two_nodes(cell)]
        self.sequence: Sequence[Cell] = self.start["sequence"]
        self.is_partial = len(self.sequence) < len(self.routes)

    def _joins_two_nodes(self, cell: Cell) -> bool:
        return not self.is_network or cell[0] != cell[1]

    def later_neighbours(self, k: int) -> tuple[list[Cell], list[Cell]]:
        """The routes that come after cell #k in its row, and those in its column."""
        (i, j), checked = self.sequence[k - 1], set(self.sequence[:k])
        later = [cell for cell in self.routes if cell not in checked]
        return [cell for cell in later if cell[0] == i], [cell for cell in later if cell[1] == j]

    def opposites(self, k: int) -> list[Cell]:
        """The fourth corners of the quadruples that cell #k makes with its later neighbours."""
        across, down = self.later_neighbours(k)
        return [(r, s) for r, _ in down for _, s in across if self._joins_two_nodes((r, s))]
