"""Test an order against Hoffman's condition: (C1) in Alon, Cosares, Hochbaum and Shamir (1989), section 2."""

from math import inf
from typing import Any

from ..model.numbers import Number
from ..model.results import Violation
from ..model.sequences import read_sequence
from ..model.steps import Hook, Step
from ..model.transportation import Cell, Quadruple, Transportation, quadruple, require_transportation, routes
from .matrices import comparable_costs, shorter_side_as_rows, turned

Margin = Number | float  # the other diagonal less the cell's own: −∞ opposite a forbidden route


def monge_violation(
    problem: Transportation, sequence: Any, *, on_step: Hook | None = None
) -> Violation | None:
    """`None` if `sequence` obeys Hoffman's condition, or else the first place where it does not.

    Routes that the sequence leaves out count as later. The time is O(m²n), m the shorter side.

    >>> print(monge_violation(Transportation([[9, 4], [6, 8]]), [(0, 0)]))
    Not a Monge sequence: S1–D1 comes before S1–D2 and S2–D1, but S2–D2 and S1–D1 are the worse pair
    """
    require_transportation(problem)
    cells = read_sequence(problem, sequence)
    if on_step:
        on_step(Step("start", algorithm="monge-violation", problem=problem, sequence=cells))
    tightest = tightest_quadruples(problem, cells)
    result = None
    for cell in cells:
        margin, corners = tightest.get(cell, (inf, None))
        if on_step:
            on_step(Step("check", cell=cell, quadruple=corners, holds=margin >= 0))
        if corners and margin < 0:
            result = Violation(problem=two_units(problem, corners), cells=corners, sequence=cells)
            break
    if on_step:
        on_step(Step("done", result=result))
    return result


def tightest_quadruples(
    problem: Transportation, sequence: tuple[Cell, ...]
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


def two_units(problem: Transportation, corners: Quadruple) -> Transportation:
    """One unit on each line of the quadruple: its two diagonals are then the only plans."""
    (i, j), _, _, (r, s) = corners
    return problem.replace(
        supply=[int(k in (i, r)) for k in range(len(problem.supply))],
        demand=[int(k in (j, s)) for k in range(len(problem.demand))],
    )
