"""The state of a greedy run between two shipments."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...model.numbers import Number
from ...model.transportation import Cell


class Moment(NamedTuple):
    flow: Mapping[Cell, Number]
    supply: Sequence[Number]
    demand: Sequence[Number]

    def is_open(self, cell: Cell) -> bool:
        return bool(self.supply[cell[0]] and self.demand[cell[1]])

    def line(self, index: int) -> list[Cell]:
        """The open cells, forbidden or not, of a line. Lines are numbered rows first, then columns."""
        m, n = len(self.supply), len(self.demand)
        cells = ((index, j) for j in range(n)) if index < m else ((i, index - m) for i in range(m))
        return [cell for cell in cells if self.is_open(cell)]
