"""Greedy for many amounts at once, in NumPy: Alon, Cosares, Hochbaum and Shamir (1989), section 2.

a, b   the supplies and the demands, with one row for each of the problems
unit   the common denominator of the amounts, by which they are multiplied to make them whole
stop   a running total of the supplies or of the demands, at which the north-west rule leaves a line
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ..model.errors import ProblemError
from ..model.inputs.labels import go_by_name, in_order_of, positions_of
from ..model.inputs.sequences import read_sequence
from ..model.inputs.tables import as_rows, read_amounts
from ..model.numbers import common_denominator, simplify, to_text
from ..model.orderings import MongeMatrix
from ..model.transportation import Cell, Transportation, require_transportation
from .common.sequences import is_monge_for
from .greedy import greedy
from .monge_matrix import monge_matrix

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Array = NDArray[Any]

BATCH = 12_000  # stops that are worked on together: few enough to stay in the processor's cache


def greedy_many(problem: Transportation, sequence: Any, supplies: Any, demands: Any) -> NDArray[Any]:
    """Find the cost of `greedy` for each row of `supplies` with the same row of `demands`.

    The result is exact: `int64` when the data are whole and cannot overflow it, otherwise an
    array of Python integers and fractions. The problem's own amounts play no part.
    If the costs can be made a Monge matrix, and `sequence` comes from `monge_matrix` or `monge_sequence`,
    each problem takes O(m + n) operations. Otherwise it takes one for each cell of the sequence.

    >>> problem = Transportation([[9, 4], [6, 8]])
    >>> greedy_many(problem, [(0, 1), (0, 0), (1, 0), (1, 1)], [[1, 1], [3, 2]], [[1, 1], [1, 4]]).tolist()
    [10, 26]
    """
    import numpy as np

    require_transportation(problem)
    matrix = _matrix_for(problem, sequence)
    cells = matrix.sequence if matrix else read_sequence(problem, sequence)
    supply, supply_unit = _whole_amounts(supplies, problem.sources, "supplies", "rows")
    demand, demand_unit = _whole_amounts(demands, problem.destinations, "demands", "columns")
    if len(supply) != len(demand):
        raise ProblemError(f"supplies has {len(supply)} rows, but demands has {len(demand)}")

    # In whole numbers throughout: amounts in parts of 1/unit, costs in parts of 1/cost_unit.
    prices, cost_unit = _whole_costs(problem.cost if matrix else [problem.cost[i][j] for i, j in cells])
    unit = supply_unit * demand_unit
    largest = max(int(supply.max(initial=1)), int(demand.max(initial=1))) * unit
    most = largest * (supply.shape[1] + demand.shape[1])  # at least twice any total that can be shipped
    dtype = (
        np.int64 if most * max(int(prices.max(initial=1)), -int(prices.min(initial=0))) < 2**63 else object
    )
    a, b = supply.astype(dtype, copy=False), demand.astype(dtype, copy=False)
    if unit != 1:
        a, b = a * demand_unit, b * supply_unit

    prices = prices.astype(dtype, copy=False)
    if matrix:
        total, is_short = north_west_costs(matrix, prices, a, b)
    else:
        total, is_short = sequence_costs(cells, prices, a, b)

    for k in np.flatnonzero(is_short):
        day = problem.replace(
            supply=[Fraction(int(x), supply_unit) for x in supply[k]],
            demand=[Fraction(int(x), demand_unit) for x in demand[k]],
        )
        raise ProblemError(f"row {k} of supplies and demands cannot be shipped: {_why_not(day, cells)}")
    if unit * cost_unit == 1:
        return total
    return np.array([simplify(Fraction(int(x), unit * cost_unit)) for x in total], object)


def sequence_costs(cells: Sequence[Cell], prices: Array, a: Array, b: Array) -> tuple[Array, Array]:
    """Each problem's cost, and whether any amount is left. A problem takes one operation for each cell."""
    import numpy as np

    total = np.zeros(len(a), prices.dtype)
    a, b = a.T.copy(), b.T.copy()  # so that the amounts of one line lie together
    for (i, j), price in zip(cells, prices):
        amount = np.minimum(a[i], b[j])
        a[i] -= amount
        b[j] -= amount
        total += price * amount
    return total, (a != 0).any(axis=0) | (b != 0).any(axis=0)


def north_west_costs(matrix: MongeMatrix, prices: Array, a: Array, b: Array) -> tuple[Array, Array]:
    """The same for the north-west rule in the order of `matrix`, where a problem takes O(m + n) operations.

    The rule moves down when it has shipped a running total of the supplies, and right at one of the demands.
    So the merged totals give its staircase, and the gaps between them are the shipments.
    """
    import numpy as np

    (m, n), rows, columns = prices.shape, np.array(matrix.rows), np.array(matrix.columns)
    prices = prices[rows][:, columns].ravel()
    total, is_short = np.empty(len(a), prices.dtype), np.empty(len(a), bool)
    count = 1 + BATCH // (m + n)
    for batch in (slice(k, k + count) for k in range(0, len(a), count)):
        stops = np.hstack([a[batch].take(rows, axis=1).cumsum(1), b[batch].take(columns, axis=1).cumsum(1)])
        is_short[batch] = stops[:, m - 1] != stops[:, -1]
        stops *= 2
        stops[:, :m] += 1  # an odd stop ends a row, and an even stop ends a column
        stops.sort(axis=1, kind="stable")  # which merges two sorted runs in linear time
        moves = (stops[:, :-1] & 1).astype(np.intp, copy=False) * (n - 1) + 1  # n cells for down, 1 for right
        # The staircase can leave the table only after the last unit, when every shipment is 0.
        paid = prices.take(moves.cumsum(axis=1), mode="clip")
        stops >>= 1
        total[batch] = prices[:1] * stops[:, 0] + np.einsum("ij,ij->i", paid, np.diff(stops))
    return total, is_short


def _matrix_for(problem: Transportation, sequence: Any) -> MongeMatrix | None:
    """A Monge matrix on which the north-west rule costs what `sequence` does, since both are optimal."""
    if not (is_monge_for(problem, sequence) and len(sequence) == len(problem.supply) * len(problem.demand)):
        return None
    matrix = sequence if isinstance(sequence, MongeMatrix) else monge_matrix(problem)
    return matrix if matrix.complete else None


def _whole_costs(costs: Sequence[Any]) -> tuple[Array, int]:
    """The costs times their common denominator, and that denominator."""
    import numpy as np

    if (prices := np.array(costs)).dtype.kind == "i":
        return prices, 1
    exact = np.array(costs, object)  # NumPy would turn some large integers into floats
    unit = common_denominator(exact.flat)
    return np.array([int(cost * unit) for cost in exact.flat], object).reshape(exact.shape), unit


def _whole_amounts(table: Any, names: tuple[str, ...], what: str, lines: str) -> tuple[Array, int]:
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
