"""The claims of feasibility sequences and of supersequences, checked from the definitions."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from ..network import Network, Pair
from ..numbers import Number
from ..results import Ordering, Violation
from .plans import check_blocked_early, require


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
