"""The claims of Monge matrices, feasibility sequences and supersequences, checked from the definitions."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise, product
from typing import TYPE_CHECKING, Any

from ..network import Network, Pair
from ..numbers import Number
from ..results import Ordering, Violation
from ..transportation import Quadruple, Transportation, route_name
from .plans import check_blocked_early, require

if TYPE_CHECKING:
    from ..orderings import MongeMatrix


def check_monge_matrix(order: MongeMatrix) -> None:
    problem, rows, columns = order.problem, order.rows, order.columns
    require(all(None not in row for row in problem.cost), "a Monge matrix has no forbidden route")
    if not order.complete:
        require((rows, columns, order.sequence) == (None, None, ()), "an incomplete result has no order")
        _check_chain(problem, order.obstacle or ())
        return
    require(order.obstacle is None, "a complete result has no obstacle")
    rows, columns = rows or (), columns or ()
    require(sorted(rows) == [*range(len(problem.supply))], "the rows must list every source once")
    require(sorted(columns) == [*range(len(problem.demand))], "the columns must list every destination once")
    require(order.sequence == (*product(rows, columns),), "the sequence must list the cells row by row")
    # Neighbours are enough, since the excess of any quadruple is the sum over the blocks within it.
    for (i, r), (j, s) in product(pairwise(rows), pairwise(columns)):
        if _excess(problem, i, j, r, s) > 0:
            raise AssertionError(f"the block whose top left is {route_name(problem, (i, j))} is not Monge")


def _excess(problem: Transportation, i: int, j: int, r: int, s: int) -> Number:
    """By how much the diagonal (i, j), (r, s) is worse than the other one."""
    c: Any = problem.cost
    excess: Number = c[i][j] + c[r][s] - c[i][s] - c[r][j]
    return -excess if problem.maximize else excess


def _check_chain(problem: Transportation, chain: Sequence[Quadruple]) -> None:
    """One row above another must force the opposite. Each step also holds with all its claims reversed."""
    require(chain and len(chain) % 2 == 0, "the chain must end with a claim about rows")
    (upper, _), _, _, (lower, _) = chain[0]
    claim = upper, lower  # two rows from the top, and then two columns from the left, in turn
    for k, corners in enumerate(chain):
        (i, j), across, down, (r, s) = corners
        is_inside = all(0 <= a < len(problem.supply) and 0 <= b < len(problem.demand) for a, b in corners)
        require(is_inside and (across, down) == ((i, s), (r, j)), f"{corners} is no quadruple of the table")
        require(_excess(problem, i, j, r, s) > 0, f"the first diagonal of {corners} is not strictly worse")
        given, forced = ((j, s), (r, i)) if k % 2 else ((i, r), (s, j))
        require(given == claim, f"{corners} does not follow on from the quadruple before it")
        claim = forced
    require(claim == (lower, upper), "the chain does not end with the opposite of its start")


def path_costs(network: Network) -> dict[Pair, Number]:
    """Find the cost of a cheapest path for every connected pair, by Floyd and Warshall's method."""
    cost: dict[Any, dict[Any, Number]] = {node: {node: 0} for node in network.nodes}
    for tail, head, _, _, length in network.arcs:
        cost[tail][head] = min(length, cost[tail].get(head, length))
    for middle in network.nodes:
        for row in (row for row in cost.values() if middle in row):
            for head, length in list(cost[middle].items()):
                row[head] = min(row[middle] + length, row.get(head, row[middle] + length))
    return {(tail, head): length for tail, row in cost.items() for head, length in row.items()}


def check_feasibility(ordering: Ordering, allowed: set[Pair], first: Sequence[Pair]) -> None:
    """Check the Z property and the obstacle. The pairs `first` count as placed before the sequence."""
    if not ordering.complete:
        _check_cycle(ordering.obstacle or (), allowed)
        return
    order = [*first, *ordering.sequence]
    require(len(order) == len(allowed) and set(order) == allowed, "the sequence must list every route once")
    bit = {i: 1 << k for k, i in enumerate({i for i, _ in allowed})}
    rows_of: dict[Any, int] = defaultdict(int)
    for i, j in allowed:
        rows_of[j] |= bit[i]
    # For a cell: the rows that wait in its column, and those that could take over all that waits in its row.
    waiting: dict[Any, int] = defaultdict(int)
    able: dict[Any, int] = {}
    for i, j in reversed(order):
        require(
            waiting[j] & able.get(i, -1) == waiting[j], f"{(i, j)} comes too early, and can strand a unit"
        )
        waiting[j], able[i] = waiting[j] | bit[i], able.get(i, -1) & rows_of[j]


def _check_cycle(cycle: Sequence[Pair], allowed: set[Pair]) -> None:
    rows, columns = Counter(i for i, _ in cycle), Counter(j for _, j in cycle)
    steps = zip(cycle, [*cycle[1:], *cycle[:1]])
    is_cycle = {*rows.values(), *columns.values()} == {2} and all(
        (a[0] == b[0]) != (a[1] == b[1]) for a, b in steps
    )
    require(is_cycle and len(set(cycle)) == len(cycle) >= 6, "the obstacle is no cycle of six or more")
    among = {(i, j) for i in rows for j in columns} & allowed
    require(among == set(cycle), "the cycle has a chord, or a pair that is no route")


def check_pair_violation(violation: Violation, must_strand: bool) -> None:
    network, cost = violation.problem, path_costs(violation.problem)
    (i, j), _, _, (r, s) = violation.cells
    require(len({i, j, r, s}) == 4, "the quadruple must have four different nodes")
    require(not (must_strand and (r, s) in cost), "the quadruple's last pair has a path")
    check_blocked_early(violation, cost)
    supply = {node: amount for node, amount in network.supply.items() if amount}
    require(
        supply == {i: 1, r: 1, j: -1, s: -1}, "the problem must have one unit at each node of the quadruple"
    )
