"""Greedy for many amounts at once, in NumPy: Alon, Cosares, Hochbaum and Shamir (1989), section 2.

a, b   what is left of each supply and demand, with one column for each of the problems
unit   the common denominator of the amounts, by which they are multiplied to make them whole
"""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ..model.errors import ProblemError
from ..model.inputs.labels import go_by_name, in_order_of, positions_of
from ..model.inputs.sequences import read_sequence
from ..model.inputs.tables import as_rows, read_amounts
from ..model.numbers import common_denominator, simplify, to_text
from ..model.transportation import Transportation, require_transportation
from .greedy import greedy

if TYPE_CHECKING:
    from numpy.typing import NDArray


def greedy_many(problem: Transportation, sequence: Any, supplies: Any, demands: Any) -> NDArray[Any]:
    """Find the cost of `greedy` for each row of `supplies` with the same row of `demands`.

    The result is exact: `int64` when the data are whole and cannot overflow it, otherwise an
    array of Python integers and fractions. The problem's own amounts play no part.

    >>> problem = Transportation([[9, 4], [6, 8]])
    >>> greedy_many(problem, [(0, 1), (0, 0), (1, 0), (1, 1)], [[1, 1], [3, 2]], [[1, 1], [1, 4]]).tolist()
    [10, 26]
    """
    import numpy as np

    require_transportation(problem)
    cells = read_sequence(problem, sequence)
    supply, supply_unit = _whole_amounts(supplies, problem.sources, "supplies", "rows")
    demand, demand_unit = _whole_amounts(demands, problem.destinations, "demands", "columns")
    if len(supply) != len(demand):
        raise ProblemError(f"supplies has {len(supply)} rows, but demands has {len(demand)}")

    # In whole numbers throughout: amounts in parts of 1/unit, costs in parts of 1/cost_unit.
    costs = [problem.cost[i][j] or 0 for i, j in cells]
    unit, cost_unit = supply_unit * demand_unit, common_denominator(costs)
    prices = [int(cost * cost_unit) for cost in costs]
    largest = max(int(supply.max(initial=1)), int(demand.max(initial=1))) * unit
    bound = largest * (supply.shape[1] + demand.shape[1]) * max([1, *map(abs, prices)])
    dtype = np.int64 if bound < 2**63 else object
    a = np.array(supply.T, dtype, order="C") * demand_unit
    b = np.array(demand.T, dtype, order="C") * supply_unit

    total = np.zeros(len(supply), dtype)
    for (i, j), price in zip(cells, prices):
        amount = np.minimum(a[i], b[j])
        a[i] -= amount
        b[j] -= amount
        total += price * amount

    for k in np.flatnonzero((a != 0).any(axis=0) | (b != 0).any(axis=0)):
        day = problem.replace(
            supply=[Fraction(int(x), supply_unit) for x in supply[k]],
            demand=[Fraction(int(x), demand_unit) for x in demand[k]],
        )
        raise ProblemError(f"row {k} of supplies and demands cannot be shipped: {_why_not(day, cells)}")
    if unit * cost_unit == 1:
        return total
    return np.array([simplify(Fraction(int(x), unit * cost_unit)) for x in total], object)


def _whole_amounts(table: Any, names: tuple[str, ...], what: str, lines: str) -> tuple[NDArray[Any], int]:
    """The amounts times their common denominator, and that denominator."""
    import numpy as np

    if type(table) is np.ndarray and table.dtype.kind in "iu" and table.shape[1:] == (len(names),):
        if not (table < 0).any():
            return table, 1
    elif hasattr(table, "iloc") and hasattr(table, "columns") and go_by_name(names, table.columns, what):
        table = table.iloc[:, positions_of(names, list(table.columns), what)]
    elif isinstance(table, list | tuple):
        table = [row if type(row) is list else in_order_of(names, row, what) for row in table]
    rows = as_rows(table, what)
    if all(len(row) == len(names) and set(map(type, row)) == {int} and min(row) >= 0 for row in rows):
        return np.array(rows, object).reshape(-1, len(names)), 1
    exact = [read_amounts(row, names, f"{what}[{k}]", lines) for k, row in enumerate(rows)]
    unit = common_denominator(amount for row in exact for amount in row)
    return np.array([[int(amount * unit) for amount in row] for row in exact], object), unit


def _why_not(day: Transportation, cells: Any) -> str:
    if sum(day.supply) != sum(day.demand):
        return f"its supply totals {to_text(sum(day.supply))} and its demand {to_text(sum(day.demand))}"
    plan = greedy(day, cells)
    if plan.bottleneck:
        names = getattr(day, plan.bottleneck.side)
        return f"no plan exists; the bottleneck is {', '.join(names[k] for k in plan.bottleneck.lines)}"
    left = sum(day.supply) - sum(plan.flow.values())
    return f"the sequence runs out with {to_text(left)} left to ship"
