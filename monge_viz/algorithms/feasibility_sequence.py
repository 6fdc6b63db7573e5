"""Find a feasibility sequence, or a chordless cycle: Adler, Hoffman and Shamir (1993), section 5.

    skeleton         the table with a 1 for each allowed route, and a 0 for each forbidden one
    Γ (gamma)        two rows and two columns with the pattern  1 1  in that order
                                                                1 0
    doubly lexical   an order in which the rows rise from top to bottom and the columns from left to right,
                     when each is read as a binary number whose last digit counts most
    chordless cycle  a cycle of six or more routes, with no other route between two of its lines

If a doubly lexical order has a Γ, every order has one. If it has none, reading it row by row is a
feasibility sequence (Theorem 5.2). After the ordering, the work is O(mn).
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ..model.orderings import FeasibilitySequence
from ..model.results import Ordering
from ..model.steps import Hook
from ..model.transportation import Cell, Transportation, require_transportation
from .common.reporter import Reporter

Skeleton = Sequence[Sequence[bool]]


def feasibility_sequence(problem: Transportation, *, on_step: Hook | None = None) -> Ordering:
    """Find an order of the routes in which `greedy` finds a plan whenever there is one.

    The costs play no part. If there is no such order, `obstacle` holds the routes of a chordless cycle.

    >>> print(feasibility_sequence(Transportation([[1, 1], [1, "M"]])))
    Feasibility sequence: S2–D1, S1–D2, S1–D1
    """
    require_transportation(problem)
    report = Reporter(on_step)
    report("start", algorithm="feasibility-sequence", problem=problem)
    sequence, cycle = gamma_free_order([[cost is not None for cost in row] for row in problem.cost], report)
    return report.done(
        FeasibilitySequence(problem=problem, sequence=sequence, complete=not cycle, obstacle=cycle or None)
    )


def gamma_free_order(allowed: Skeleton, report: Reporter) -> tuple[tuple[Cell, ...], tuple[Cell, ...]]:
    """Return a feasibility sequence and a chordless cycle, one of which is empty."""
    rows, columns = doubly_lexical(allowed, report)
    matrix = [[allowed[i][j] for j in columns] for i in rows]
    down, across = find_gamma(matrix)
    report("gamma", rows=[rows[r] for r in down], columns=[columns[s] for s in across])
    if not down:
        sequence = tuple((i, j) for i in rows for j in columns if allowed[i][j])
        report("read", sequence=sequence)
        return sequence, ()
    while not matrix[down[-1]][across[-1]]:
        grow_gamma(matrix, down, across)
        report("grow", rows=[rows[r] for r in down], columns=[columns[s] for s in across])
    return (), path_through([rows[r] for r in down], [columns[s] for s in across], closed=True)


def find_gamma(matrix: Skeleton) -> tuple[list[int], list[int]]:
    """The rows and columns of a Γ, if any. Each 1 is tried only with the next 1 on its right and below."""
    below: dict[int, int] = {}
    for i in reversed(range(len(matrix))):
        ones = [j for j, one in enumerate(matrix[i]) if one]
        for j, s in pairwise(ones):
            if j in below and not matrix[below[j]][s]:
                return [i, below[j]], [j, s]
        below |= dict.fromkeys(ones, i)
    return [], []


def grow_gamma(matrix: Skeleton, down: list[int], across: list[int]) -> None:
    """Add the last row in which the Γ's last two columns differ, and likewise a column.

    The lexical order promises that both have a 1 where the Γ has its 0, so both ends of the path grow.
    """
    (upper, lower), (left, right) = down[-2:], across[-2:]
    down.append(max(r for r, row in enumerate(matrix) if row[left] != row[right]))
    across.append(max(s for s in range(len(matrix[0])) if matrix[upper][s] != matrix[lower][s]))


def path_through(rows: Sequence[int], columns: Sequence[int], closed: bool) -> tuple[Cell, ...]:
    """The cells of a grown Γ, in their order along the path: its corner, with an arm on each side."""
    arms = [
        [
            (rows[k], columns[k + 1]) if (k + side) % 2 else (rows[k + 1], columns[k])
            for k in range(len(rows) - 1)
        ]
        for side in (0, 1)
    ]
    path = (*reversed(arms[0]), (rows[0], columns[0]), *arms[1])
    return (*path, (rows[-1], columns[-1])) if closed else path


def doubly_lexical(allowed: Skeleton, report: Reporter) -> tuple[list[int], list[int]]:
    """Order the rows and the columns by partition refinement: Lubiw (1987), Paige and Tarjan (1987).

    A set of columns is an integer with one bit for each. There are O(m(m + n)) operations on such sets.
    """
    n = len(allowed[0])
    ones = [int("".join(["1" if one else "0" for one in reversed(row)]), 2) for row in allowed]
    groups = {0: (1 << n) - 1}  # of columns that are still tied, by the number of columns to their right
    rows: list[int] = []
    for greatest in _rows_from_the_last(ones, n, groups):
        rows[:0] = greatest
        if report:
            report("order", new=greatest, rows=rows, columns=_left_to_right(groups))
    return rows, [j for group in _left_to_right(groups) for j in group]


def _rows_from_the_last(ones: Sequence[int], n: int, groups: dict[int, int]) -> Iterator[list[int]]:
    """Yield the greatest row that is left, with its equals, and move its 1s right within each group."""
    # Rows that agree on so many of the last columns. The greatest are on top.
    ties = [(list(range(len(ones))), 0)]
    while ties:
        rows, place = ties.pop()
        while place < n:
            group = groups[place]
            most = max((ones[i] & group for i in rows), key=int.bit_count)
            if most not in (0, group):
                groups[place], groups[place + most.bit_count()] = most, group - most
            if lesser := [i for i in rows if ones[i] & most != most]:
                ties.append((lesser, place))
                rows = [i for i in rows if ones[i] & most == most]
            place += groups[place].bit_count()
        yield rows


def _left_to_right(groups: dict[int, int]) -> list[list[int]]:
    in_order = (groups[place] for place in sorted(groups, reverse=True))
    return [[j for j, digit in enumerate(reversed(bin(group))) if digit == "1"] for group in in_order]
