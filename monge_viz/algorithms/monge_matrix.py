"""Orders of the rows and columns that make the costs a Monge matrix.

Alon, Cosares, Hochbaum and Shamir (1989), section 2, pose the problem, and give no method for it.

    Monge matrix   c[i][j] + c[r][s] ≤ c[i][s] + c[r][j] whenever row i is above r and column j is left of s.
                   Its cells, row by row, are a Monge sequence, so the north-west rule is optimal.
    differences    one line less another. For the rows [4, 9, 7] and [6, 8, 2] they are [−2, 1, 5].
                   In a Monge matrix, a row less a lower row never falls from left to right.
    spread         the greatest of two rows' differences less the least: 5 − (−2) = 7
    block          a quadruple of two neighbouring rows and two neighbouring columns
    chain          quadruples that lead from "row i is above row r" to "row r is above row i"

In a Monge matrix, spreads add up from row to row, as distances do along a road. So the row that is farthest
from any row is at one end. Two columns that tie in the differences of the end rows differ by a constant, so
their order does not matter; the same holds for rows. The time is O(mn + m log m + n log n).
"""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, permutations, product
from operator import sub
from typing import NamedTuple, cast

from ..model.errors import ProblemError
from ..model.numbers import Number
from ..model.orderings import MongeMatrix
from ..model.steps import Hook
from ..model.transportation import Quadruple, Transportation, quadruple, require_transportation, route_name
from .common.matrices import Scale
from .common.reporter import Reporter

Costs = Sequence[Sequence[Number]]

ONE_BY_ONE = 25  # with more blocks than this, one step reports all those of two rows


def monge_matrix(problem: Transportation, *, on_step: Hook | None = None) -> MongeMatrix:
    """Find orders of the rows and columns that make the costs a Monge matrix, or show that there are none.

    The result is an `Ordering` with `.rows` and `.columns`, along which `greedy` is the north-west rule and
    is optimal for all amounts. Only the costs and `maximize` count. No route may be forbidden.

    >>> order = monge_matrix(Transportation([[4, 9, 7], [6, 8, 2], [5, 8, 4]]))
    >>> order.rows, order.columns
    ((0, 2, 1), (0, 1, 2))
    >>> monge_matrix(Transportation([[1, 0, 0], [0, 1, 0], [0, 0, 1]])).complete
    False
    """
    require_every_route(problem)
    scale, report = Scale(problem), Reporter(on_step)
    cost = cast(Costs, scale.costs())
    rows, columns = list(range(len(cost))), list(range(len(cost[0])))
    report("start", algorithm="monge-matrix", problem=problem)

    # Steps 1 and 2. If every spread is 0, or there is only one line, then any order will do.
    end = farthest_row(cost, 0, scale, report) if len(rows) > 1 and len(columns) > 1 else 0
    other_end = farthest_row(cost, end, scale, report) if end != 0 else 0
    if end != other_end:
        # The reverse of both orders is as good. This choice leaves a Monge matrix as it is.
        top, bottom = sorted((end, other_end))
        columns = sort_lines("columns", (top, bottom), cost[top], cost[bottom], scale, report)
        left, right = ([row[j] for row in cost] for j in (columns[0], columns[-1]))
        rows = sort_lines("rows", (columns[0], columns[-1]), left, right, scale, report)

    block = failing_block(cost, rows, columns, report)  # step 3
    if block is None:
        cells = tuple(product(rows, columns))
        result = MongeMatrix(
            problem=problem, sequence=cells, complete=True, rows=tuple(rows), columns=tuple(columns)
        )
        vars(result)["_is_monge"] = True
        return report.done(result)

    chain = shortest_chain(cost, *deciding_lines(cost, end, other_end, columns, block))  # step 4
    for corners in chain:
        report("force", quadruple=corners)
    return report.done(MongeMatrix(problem=problem, sequence=(), complete=False, obstacle=chain))


def require_every_route(problem: Transportation) -> None:
    require_transportation(problem)
    for i, row in enumerate(problem.cost):
        if None in row:
            j = row.index(None)
            raise ProblemError(
                f"cost[{i}][{j}] ({route_name(problem, (i, j))}) is forbidden, but a Monge matrix needs a "
                "number in every cell. The search for a Monge sequence allows forbidden routes"
            )


def differences(line: Sequence[Number], other: Sequence[Number]) -> list[Number]:
    return list(map(sub, line, other))


def farthest_row(cost: Costs, base: int, scale: Scale, report: Reporter) -> int:
    """The first row with the largest spread from `base`; or `base` itself, if every spread is 0."""
    spreads: dict[int, Number] = {base: 0}
    for i in (i for i in range(len(cost)) if i != base):
        gaps = differences(cost[base], cost[i])
        spreads[i] = max(gaps) - min(gaps)
        if report:
            shown = [scale.dual(gap) for gap in gaps]
            report("spread", base=base, row=i, differences=shown, spread=scale.size(spreads[i]))
    farthest = max(spreads, key=spreads.__getitem__)
    report("farthest", base=base, row=farthest)
    return farthest


def sort_lines(
    side: str,
    ends: tuple[int, int],
    first: Sequence[Number],
    last: Sequence[Number],
    scale: Scale,
    report: Reporter,
) -> list[int]:
    """Sort the "rows" or "columns" by the differences of the two `ends` of the other side."""
    gaps = differences(first, last)
    order = sorted(range(len(gaps)), key=gaps.__getitem__)
    if report:
        report("subtract", side=side, ends=ends, differences=[scale.dual(gap) for gap in gaps])
        report("sort", side=side, order=order)
    return order


def failing_block(cost: Costs, rows: list[int], columns: list[int], report: Reporter) -> Quadruple | None:
    """The first block that is not Monge. The inequality of any quadruple is the sum of its blocks'."""
    neighbours = list(pairwise(columns))
    one_by_one = (len(rows) - 1) * len(neighbours) <= ONE_BY_ONE
    for i, r in pairwise(rows):
        gaps, seen = differences(cost[i], cost[r]), []
        for j, s in neighbours:
            holds = gaps[j] <= gaps[s]
            if report:
                seen.append(quadruple((i, j), (r, s)))
                if one_by_one or not holds or s == columns[-1]:
                    report("check", blocks=seen, holds=holds)
                    seen.clear()
            if not holds:
                return quadruple((i, j), (r, s))
    return None


def deciding_lines(
    cost: Costs, end: int, other_end: int, columns: list[int], block: Quadruple
) -> tuple[list[int], list[int]]:
    """At most five rows and six columns that have no Monge order by themselves.

    They hold the first row's largest spread, the end rows, the end columns and the failing block. So on them
    alone the method could make the same choices, and would fail again.
    """
    (i, j), _, _, (r, s) = block
    gaps = differences(cost[0], cost[end])
    widest = gaps.index(min(gaps)), gaps.index(max(gaps))
    return sorted({0, end, other_end, i, r}), sorted({*widest, columns[0], columns[-1], j, s})


class Before(NamedTuple):
    """The claim that one row is above another, or that one column is left of another."""

    side: str
    first: int
    second: int


def shortest_chain(cost: Costs, rows: list[int], columns: list[int]) -> tuple[Quadruple, ...]:
    """A shortest chain within these lines, by a breadth-first search from each pair of rows.

    Lines without a Monge order have a chain. Otherwise all the claims could be settled without a conflict,
    and the settled claims would be an order, since differences sum to 0 round any circle of lines.
    """

    def forced_by(claim: Before) -> Iterator[tuple[Before, Quadruple]]:
        """A strictly larger diagonal must not run from the top left to the bottom right."""
        _, a, b = claim
        if claim.side == "rows":
            for j, s in permutations(columns, 2):
                if cost[a][j] + cost[b][s] > cost[a][s] + cost[b][j]:
                    yield Before("columns", s, j), quadruple((a, j), (b, s))
        else:
            for i, r in permutations(rows, 2):
                if cost[i][a] + cost[r][b] > cost[i][b] + cost[r][a]:
                    yield Before("rows", r, i), quadruple((i, a), (r, b))

    def chain_from(i: int, r: int) -> tuple[Quadruple, ...]:
        chains: dict[Before, tuple[Quadruple, ...]] = {Before("rows", i, r): ()}
        queue = deque(chains)
        while queue:
            claim = queue.popleft()
            for forced, corners in forced_by(claim):
                if forced not in chains:
                    chains[forced] = (*chains[claim], corners)
                    queue.append(forced)
        return chains.get(Before("rows", r, i), ())

    return min(filter(None, (chain_from(i, r) for i, r in combinations(rows, 2))), key=len)
