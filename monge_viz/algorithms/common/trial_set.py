"""A trial set: shipments on the zeros of a matrix that stay within the frequency of every line."""

from collections.abc import Mapping, Sequence

from ...model.numbers import Number
from ...model.transportation import Cell, Transportation
from .shipments import Shipments

Zeros = Sequence[Sequence[int]]  # for each row, the columns of its zeros, in order


class TrialSet(Shipments):
    """A trial set. `flow` holds its zeros; `supply` and `demand` hold what is free of each frequency."""

    def __init__(self, problem: Transportation) -> None:
        super().__init__(problem)
        self.mates: list[list[int]] = [[] for _ in self.demand]  # the rows of each column's trial zeros

    def add(self, cell: Cell, amount: Number) -> None:
        """Add to a trial zero, or with a negative amount take some back."""
        i, j = cell
        if cell not in self.flow:
            self.mates[j] = sorted([*self.mates[j], i])
        super().add(cell, amount)
        if not self.flow[cell]:
            del self.flow[cell]
            self.mates[j].remove(i)

    def change_to(self, flow: Mapping[Cell, Number]) -> None:
        """Give up all trial zeros, and take these."""
        for cell, amount in list(self.flow.items()):
            self.add(cell, -amount)
        for cell, amount in sorted(flow.items()):
            self.add(cell, amount)

    def fill_in_reading_order(self, zeros: Zeros) -> None:
        for i, columns in enumerate(zeros):
            for j in columns:
                if self.is_open((i, j)):
                    self.ship((i, j))
