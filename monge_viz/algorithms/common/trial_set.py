"""Trial sets, and the search that either enlarges one or proves it maximum: Flood (1960), "Hungarian Method".

A line of frequency r stands for r equal lines, so a trial set is a shipment on zeros that stays
within every frequency. A line with frequency left over is free.
"""

from collections.abc import Sequence

from ...model.numbers import Number
from ...model.transportation import Cell, Transportation
from .shipments import Shipments

Zeros = Sequence[Sequence[int]]  # for each row, the columns of its zeros, in order


class TrialSet(Shipments):
    """`flow` holds the trial zeros; `supply` and `demand` hold what is free of each frequency."""

    def __init__(self, problem: Transportation) -> None:
        super().__init__(problem)
        self.mates: list[list[int]] = [[] for _ in self.demand]  # the rows of each column's trial zeros

    def add(self, cell: Cell, amount: Number) -> None:
        """A negative amount takes some back."""
        i, j = cell
        if cell not in self.flow:
            self.mates[j] = sorted([*self.mates[j], i])
        super().add(cell, amount)
        if not self.flow[cell]:
            del self.flow[cell]
            self.mates[j].remove(i)

    def fill_in_reading_order(self, zeros: Zeros) -> None:
        for i, columns in enumerate(zeros):
            for j in columns:
                if self.is_open((i, j)):
                    self.ship((i, j))

    def room_along(self, path: Sequence[Cell]) -> Number:
        """The path starts in a free row and ends in a free column. Every second cell is a trial zero."""
        return min(self.supply[path[0][0]], self.demand[path[-1][1]], *map(self.flow.__getitem__, path[1::2]))

    def exchange(self, path: Sequence[Cell], amount: Number) -> None:
        for k, cell in enumerate(path):
            self.add(cell, -amount if k % 2 else amount)


class Search:
    """From the free rows across any zero to a column, from there along a trial zero to a row, and so on.

    If it meets a free column, `path` leads there, and is a shortest one: that keeps the number of
    exchanges between two fuses independent of the frequencies. Otherwise the trial set is maximum,
    and the `columns` reached, with all rows but the `rows` reached, are a minimum cover.
    """

    def __init__(self, zeros: Zeros, trial: TrialSet) -> None:
        # Each line that is reached, with the line that it was reached from.
        self.rows: dict[int, int | None] = {i: None for i, free in enumerate(trial.supply) if free}
        self.columns: dict[int, int] = {}
        self.layers: list[list[int]] = []  # of columns
        self.path = self._spread(zeros, trial)

    def _spread(self, zeros: Zeros, trial: TrialSet) -> list[Cell]:
        rows, columns, front = self.rows, self.columns, list(self.rows)
        while front:
            layer = []
            for i in front:
                for j in zeros[i]:
                    if j not in columns:
                        columns[j] = i
                        if trial.demand[j]:
                            return self._path_to(j)
                        if trial.mates[j]:  # a column of frequency 0 has none
                            layer.append(j)
            front = []
            for j in layer:
                for i in trial.mates[j]:
                    if i not in rows:
                        rows[i] = j
                        front.append(i)
            if layer:
                self.layers.append(layer)
        return []

    def _path_to(self, column: int) -> list[Cell]:
        path = [(self.columns[column], column)]
        while (j := self.rows[i := path[-1][0]]) is not None:
            path += [(i, j), (self.columns[j], j)]
        return path[::-1]
