"""Find a feasibility sequence, or a chordless cycle: Adler, Hoffman and Shamir (1993), section 5.

A Γ is two rows and two columns with the pattern  1 1  in that order.
                                                  1 0
If a doubly lexical order has a Γ, every order has one. If it has none, reading it row by row is a
feasibility sequence (Theorem 5.2). After the ordering, the work is O(mn).
"""

from collections.abc import Sequence
from itertools import pairwise

from ..model.orderings import FeasibilitySequence
from ..model.results import Ordering
from ..model.steps import Hook, Step
from ..model.transportation import Cell, Transportation, require_transportation
from .doubly_lexical import doubly_lexical

Matrix = Sequence[Sequence[bool]]


def feasibility_sequence(problem: Transportation, *, on_step: Hook | None = None) -> Ordering:
    """An order of the routes in which `greedy` finds a plan whenever there is one. Only the Ms count.

    If there is no such order, `obstacle` holds the routes of a chordless cycle of six or more.

    >>> print(feasibility_sequence(Transportation([[1, 1], [1, "M"]])))
    Feasibility sequence: S2–D1, S1–D2, S1–D1
    """
    require_transportation(problem)
    if on_step:
        on_step(Step("start", algorithm="feasibility-sequence", problem=problem))
    sequence, cycle = gamma_free_order([[cost is not None for cost in row] for row in problem.cost], on_step)
    result = FeasibilitySequence(
        problem=problem, sequence=sequence, complete=not cycle, obstacle=cycle or None
    )
    if on_step:
        on_step(Step("done", result=result))
    return result


def gamma_free_order(allowed: Matrix, on_step: Hook | None) -> tuple[tuple[Cell, ...], tuple[Cell, ...]]:
    """The sequence and the chordless cycle, one of which is empty."""
    ones = [int("".join("01"[one] for one in reversed(row)), 2) for row in allowed]
    rows, columns = doubly_lexical(ones, len(allowed[0]), on_step)
    matrix = [[allowed[i][j] for j in columns] for i in rows]

    def report(kind: str, down: Sequence[int], across: Sequence[int]) -> None:
        if on_step:
            on_step(Step(kind, rows=[rows[r] for r in down], columns=[columns[s] for s in across]))

    down, across = find_gamma(matrix)
    report("gamma", down, across)
    if not down:
        sequence = tuple((i, j) for i in rows for j in columns if allowed[i][j])
        if on_step:
            on_step(Step("read", sequence=sequence))
        return sequence, ()

    # The lexical order says where the 0 of the Γ is made up for. Follow that until the two ends meet.
    while not matrix[down[-1]][across[-1]]:
        (upper, lower), (left, right) = down[-2:], across[-2:]
        down.append(max(r for r, row in enumerate(matrix) if row[left] != row[right]))
        across.append(max(s for s in range(len(columns)) if matrix[upper][s] != matrix[lower][s]))
        report("grow", down, across)
    return (), path_through([rows[r] for r in down], [columns[s] for s in across], closed=True)


def find_gamma(matrix: Matrix) -> tuple[list[int], list[int]]:
    """Its rows and columns, if there is one. It is enough to try each 1 with the next 1 right and below."""
    below: dict[int, int] = {}
    for i in reversed(range(len(matrix))):
        ones = [j for j, one in enumerate(matrix[i]) if one]
        for j, s in pairwise(ones):
            if j in below and not matrix[below[j]][s]:
                return [i, below[j]], [j, s]
        below |= dict.fromkeys(ones, i)
    return [], []


def path_through(rows: Sequence[int], columns: Sequence[int], closed: bool) -> tuple[Cell, ...]:
    """The cells of a grown Γ, in their order along the path: its corner, with an arm on each side."""
    arms = [
        [
            (rows[k], columns[k + 1]) if (k + side) % 2 else (rows[k + 1], columns[k])
            for k in range(len(rows) - 1)
        ]
        for side in (0, 1)
    ]
    return (*reversed(arms[0]), (rows[0], columns[0]), *arms[1], *[(rows[-1], columns[-1])] * closed)
