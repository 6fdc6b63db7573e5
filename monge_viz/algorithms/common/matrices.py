"""The cost matrix in the form that algorithms compare: to minimize, and in whole numbers."""

from fractions import Fraction
from typing import TypeVar

from ...model.numbers import Number, common_denominator, simplify
from ...model.symbolic import Symbolic, Value
from ...model.transportation import Cell, Transportation

Matrix = list[list[Number | None]]  # None marks a forbidden route
V = TypeVar("V", Number, Value)


class Scale:
    """Converts costs to whole numbers to minimize, which are quicker than fractions, and converts back."""

    def __init__(self, problem: Transportation) -> None:
        self.problem, self.sign = problem, -1 if problem.maximize else 1
        self.factor = common_denominator(cost for row in problem.cost for cost in row if cost is not None)
        if self.factor.bit_length() > 4096:  # so many unlike denominators that fractions are the smaller form
            self.factor = 1

    def costs(self) -> Matrix:
        sign, factor, rows = self.sign, self.factor, self.problem.cost
        if factor == 1:
            return [[None if c is None else sign * c for c in row] for row in rows]
        return [
            [None if c is None else sign * c.numerator * (factor // c.denominator) for c in row]
            for row in rows
        ]

    def size(self, value: Number) -> Number:
        """A difference of scaled costs, in the problem's units."""
        return simplify(value if self.factor == 1 else Fraction(value, self.factor))

    def dual(self, value: V) -> V:
        """Convert a dual variable back to the problem's units and sign."""
        if isinstance(value, Symbolic):
            return Symbolic(self.sign * value.times, self.sign * self.size(value.rest))
        return self.sign * self.size(value)


def comparable_costs(problem: Transportation) -> Matrix:
    return Scale(problem).costs()


def shorter_side_as_rows(cost: Matrix) -> tuple[Matrix, bool]:
    """The matrix with m ≤ n, and whether that took a transposition. Hoffman's condition is symmetric."""
    if len(cost) <= len(cost[0]):
        return cost, False
    return [list(column) for column in zip(*cost)], True


def turned(cell: Cell, transposed: bool) -> Cell:
    """A cell of the problem as a cell of that matrix, or the other way."""
    return (cell[1], cell[0]) if transposed else cell
