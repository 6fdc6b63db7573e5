"""Test an order for the Z property: condition (1) of Adler, Hoffman and Shamir (1993), section 2."""

from collections.abc import Iterator, Sequence
from typing import Any

from ..model.network import Network
from ..model.results import Violation
from ..model.steps import Hook
from ..model.transportation import Cell, Quadruple, Transportation, quadruple, routes
from .order_check import Check, first_violation


def feasibility_violation(
    problem: Transportation | Network, sequence: Any, *, on_step: Hook | None = None
) -> Violation | None:
    """`None` if greedy along `sequence` can never be stranded, or else the first place where it can.

    Routes that the sequence leaves out count as later. For a `Network`, it lists pairs of nodes.
    There are O(1) operations on a set of columns for each route.

    >>> print(feasibility_violation(Transportation([[1, 1], [1, "M"]]), [(0, 0)]))
    Not a feasibility sequence: S1–D1 comes before S1–D2 and S2–D1, but S2–D2 is forbidden
    """
    return first_violation(problem, sequence, "feasibility", _checks, on_step)


def _checks(problem: Transportation, sequence: Sequence[Cell]) -> Iterator[Check]:
    listed = set(sequence)
    order = [*sequence, *(cell for cell in routes(problem) if cell not in listed)]
    reach = [sum(1 << j for j, cost in enumerate(row) if cost is not None) for row in problem.cost]
    # Walking backwards: each row's later columns, and those that all of a column's later rows reach.
    later, common = [0] * len(problem.supply), [-1] * len(problem.demand)
    missed: dict[Cell, int] = {}
    for i, j in reversed(order):
        if columns := later[i] & ~common[j]:
            missed[i, j] = columns.bit_length() - 1
        later[i] |= 1 << j
        common[j] &= reach[i]
    for k, cell in enumerate(sequence):
        yield (
            cell,
            _stranding(problem, order[k:], missed[cell]) if cell in missed else None,
            cell not in missed,
        )


def _stranding(problem: Transportation, rest: Sequence[Cell], s: int) -> Quadruple:
    r = next(r for r, j in rest if j == rest[0][1] and problem.cost[r][s] is None)
    return quadruple(rest[0], (r, s))
