"""What is known at each step of a sensitivity analysis."""

from collections.abc import Sequence
from itertools import product

from ...model.numbers import Number
from ...model.steps import Step
from ...model.transportation import Cell
from ..view import Presentation, TableFacts


class SensitivityFacts(TableFacts):
    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.flow = self.start["flow"]
        own = self.result.problem
        self.own_cells = list(product(range(len(own.supply)), range(len(own.demand))))  # without a dummy line
        self._found_at = {
            (s.data["cell"], s.data["side"]): k for k, s in enumerate(steps) if s.kind == "limit"
        }

    def limits(self, cell: Cell, k: int) -> dict[str, Number | None]:
        """The cell's limits that the steps up to `k` have found, by side."""
        found = ((side, self._found_at.get((cell, side), k + 1)) for side in ("low", "high"))
        return {side: self.steps[at].data["limit"] for side, at in found if at <= k}
