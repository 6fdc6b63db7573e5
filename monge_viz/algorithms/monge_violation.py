"""Test an order against Hoffman's condition: (C1) in Alon, Cosares, Hochbaum and Shamir (1989), section 2."""

from collections.abc import Iterator, Sequence
from math import inf
from typing import Any

from ..model.network import Network
from ..model.numbers import Number
from ..model.results import Violation
from ..model.steps import Hook
from ..model.transportation import Cell, Quadruple, Transportation, quadruple, routes
from .common.matrices import comparable_costs, shorter_side_as_rows, turned
from .order_check import Check, first_violation

Margin = Number | float  # the other diagonal less the cell's own: −∞ opposite a forbidden route


def monge_violation(
    problem: Transportation | Network, sequence: Any, *, on_step: Hook | None = None
) -> Violation | None:
    """`None` if `sequence` obeys Hoffman's condition, or else the first place where it does not.

    Routes that the sequence leaves out count as later. For a `Network`, it lists pairs of nodes.
    The time is O(m²n), m the shorter side.

    >>> print(monge_violation(Transportation([[9, 4], [6, 8]]), [(0, 0)]))
    Not a Monge sequence: S1–D1 comes before S1–D2 and S2–D1, but S2–D2 and S1–D1 are the worse pair
    """
    return first_violation(problem, sequence, "monge", _checks, on_step)


def _checks(problem: Transportation, sequence: Sequence[Cell]) -> Iterator[Check]:
    tightest = tightest_quadruples(problem, sequence)
    for cell in sequence:
        margin, corners = tightest.get(cell, (inf, None))
        yield cell, corners, margin >= 0


def tightest_quadruples(
    problem: Transportation, sequence: Sequence[Cell]
) -> dict[Cell, tuple[Margin, Quadruple]]:
    """For each cell, the quadruple of least margin among those where it precedes both its neighbours."""
    cost, transposed = shorter_side_as_rows(comparable_costs(problem))
    listed = set(sequence)
    order = [*sequence, *(cell for cell in routes(problem) if cell not in listed)]
    # Walking backwards, least[i][r] is the least c[i][s] − c[r][s] over the later cells (i, s), with s.
    least: list[dict[int, tuple[Margin, int]]] = [{} for _ in cost]
    later: set[Cell] = set()
    tightest = {}
    for cell in reversed(order):
        i, j = turned(cell, transposed)
        margins = []
        for r in range(len(cost)):
            own, other = cost[i][j], cost[r][j]
            difference = -inf if own is None or other is None else own - other
            best, s = least[i].get(r, (inf, j))
            if (r, j) in later and s != j:
                margins.append((-inf if best == -inf else best - difference, (r, s)))
            if difference <= best:
                least[i][r] = difference, j
        later.add((i, j))
        if margins:
            margin, opposite = min(margins)
            tightest[cell] = margin, quadruple(cell, turned(opposite, transposed))
    return tightest
