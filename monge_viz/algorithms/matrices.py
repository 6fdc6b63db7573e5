"""The cost matrix in the form that the sequence finders compare: to minimize, and in whole numbers."""

from ..model.numbers import Number, common_denominator
from ..model.transportation import Cell, Transportation

Matrix = list[list[Number | None]]  # None marks a forbidden route


def comparable_costs(problem: Transportation) -> Matrix:
    """Negating profits and clearing denominators changes no comparison, and integers are much quicker."""
    sign = -1 if problem.maximize else 1
    scale = common_denominator(cost for row in problem.cost for cost in row if cost is not None)
    if scale.bit_length() > 4096:  # so many unlike denominators that fractions are the smaller form
        return [[None if cost is None else sign * cost for cost in row] for row in problem.cost]
    return [
        [None if cost is None else sign * cost.numerator * (scale // cost.denominator) for cost in row]
        for row in problem.cost
    ]


def shorter_side_as_rows(cost: Matrix) -> tuple[Matrix, bool]:
    """The matrix with m ≤ n, and whether that took a transposition. Hoffman's condition is symmetric."""
    if len(cost) <= len(cost[0]):
        return cost, False
    return [list(column) for column in zip(*cost)], True


def turned(cell: Cell, transposed: bool) -> Cell:
    """A cell of the problem as a cell of that matrix, or the other way."""
    return (cell[1], cell[0]) if transposed else cell
