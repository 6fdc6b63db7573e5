"""The matrix c − u − v that the Hungarian method works on. Only u and v are stored, and the zeros."""

from ...model.numbers import Number
from ...model.transportation import Transportation
from .matrices import Scale

ROWS, COLUMNS = 0, 1  # the two sides; a cell's index on each


class ReducedMatrix:
    """The reduced costs, as numbers to minimize in the units of `scale`."""

    def __init__(self, problem: Transportation) -> None:
        self.problem, self.scale = problem, Scale(problem)
        self.cost = self.scale.costs()
        self.by_column = list(zip(*self.cost))
        self.u: list[Number] = [0] * len(problem.supply)
        self.v: list[Number] = [0] * len(problem.demand)
        self.zeros: list[list[int]] = []

    def line(self, side: int, k: int) -> dict[int, Number]:
        """The entries of a row or column, by the line that crosses it there. Forbidden cells have none."""
        costs, own, others = (
            (self.by_column[k], self.v[k], self.u) if side else (self.cost[k], self.u[k], self.v)
        )
        return {other: c - own - others[other] for other, c in enumerate(costs) if c is not None}

    def subtract(self, side: int, k: int, amount: Number) -> None:
        """Subtract from every entry of a line. Call `find_zeros` after the last such change."""
        (self.v if side else self.u)[k] += amount

    def find_zeros(self) -> None:
        self.zeros = [
            [j for j, c in enumerate(row) if c == u + self.v[j]] for row, u in zip(self.cost, self.u)
        ]

    def duals(self) -> tuple[list[Number], list[Number]]:
        """Return u and v in the problem's own terms."""
        return [*map(self.scale.dual, self.u)], [*map(self.scale.dual, self.v)]

    def as_problem(self) -> Transportation:
        """The entries as the costs of a problem."""
        lines = (self.line(ROWS, i) for i in range(len(self.u)))
        cost = [
            [self.scale.size(line[j]) if j in line else None for j in range(len(self.v))] for line in lines
        ]
        return self.problem.replace(cost=cost, maximize=False)
