"""The matrix c − u − v that the Hungarian method works on. Only u and v are stored, and the zeros."""

from bisect import insort
from collections.abc import Collection

from ...model.numbers import Number
from ...model.transportation import Cell, Transportation
from .matrices import Scale

ROWS, COLUMNS = 0, 1  # the two sides; a cell's index on each


class ReducedMatrix:
    """Everything in it is to be minimized, in the units of `scale`."""

    def __init__(self, problem: Transportation) -> None:
        self.problem, self.scale = problem, Scale(problem)
        self.cost = self.scale.costs()
        self.by_column = list(zip(*self.cost))
        self.u: list[Number] = [0] * len(problem.supply)
        self.v: list[Number] = [0] * len(problem.demand)
        self.zeros: list[list[int]] = []
        # Between two exchanges the uncovered rows only gain members, so no row is read twice.
        self._rows_read: set[int] = set()
        self._least: dict[int, Number | None] = {}  # in those rows, for each uncovered column

    def line(self, side: int, k: int) -> dict[int, Number]:
        """The entries of a row or column, by the line that crosses it there. Forbidden cells have none."""
        costs, own, others = (
            (self.by_column[k], self.v[k], self.u) if side else (self.cost[k], self.u[k], self.v)
        )
        return {other: c - own - others[other] for other, c in enumerate(costs) if c is not None}

    def subtract(self, side: int, k: int, amount: Number) -> None:
        """From every entry of a line. Call `find_zeros` when all such changes are made."""
        (self.v if side else self.u)[k] += amount

    def find_zeros(self) -> None:
        self.zeros = [
            [j for j, c in enumerate(row) if c == u + self.v[j]] for row, u in zip(self.cost, self.u)
        ]

    def least_uncovered(self, rows: Collection[int], covered: Collection[int]) -> tuple[Number, list[Cell]]:
        """The least entry in `rows` outside the `covered` columns, and its cells, if any is allowed."""
        u, v = self.u, self.v
        columns = [j for j in range(len(v)) if j not in covered]
        if not (self._rows_read.issubset(rows) and all(j in self._least for j in columns)):
            self._rows_read, self._least = set(), {}
        new_rows, least = [i for i in rows if i not in self._rows_read], {}
        for j in columns:
            column = self.by_column[j]
            entries = [c - u[i] for i in new_rows if (c := column[i]) is not None]
            if (known := self._least.get(j)) is not None:
                entries.append(known + v[j])
            least[j] = min(entries) - v[j] if entries else None
        self._rows_read, self._least = set(rows), least
        fuse = min((entry for entry in least.values() if entry is not None), default=0)
        cells = [
            (i, j) for j in columns if least[j] == fuse for i in rows if self.cost[i][j] == u[i] + v[j] + fuse
        ]
        return fuse, sorted(cells)

    def fuse(self, rows: Collection[int], covered: Collection[int], fuse: Number, cells: list[Cell]) -> None:
        """Subtract the least uncovered entry from the uncovered rows, and add it to the covered columns."""
        for i, zeros in enumerate(self.zeros):
            if i in rows:
                self.u[i] += fuse
            else:  # zeros that are covered twice turn positive
                zeros[:] = [j for j in zeros if j not in covered]
        for j in covered:
            self.v[j] -= fuse
        for i, j in cells:
            insort(self.zeros[i], j)
        self._least = {j: None if entry is None else entry - fuse for j, entry in self._least.items()}

    def duals(self) -> tuple[list[Number], list[Number]]:
        """u and v in the problem's own terms."""
        return [*map(self.scale.dual, self.u)], [*map(self.scale.dual, self.v)]

    def as_problem(self) -> Transportation:
        """The entries as the costs of a problem."""
        lines = (self.line(ROWS, i) for i in range(len(self.u)))
        cost = [
            [self.scale.size(line[j]) if j in line else None for j in range(len(self.v))] for line in lines
        ]
        return self.problem.replace(cost=cost, maximize=False)
