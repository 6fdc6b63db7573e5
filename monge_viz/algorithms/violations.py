"""Test an order of the cells: for Hoffman's condition, or for the Z property.

Hoffman's condition is (C1) in Alon, Cosares, Hochbaum and Shamir (1989), section 2. The Z property is
condition (1) in Adler, Hoffman and Shamir (1993), section 2. Both speak of a cell (i, j) that comes before
two of its neighbours, (i, s) in its row and (r, j) in its column.

    opposite              the fourth corner of their quadruple, (r, s)
    margin                c[i][s] + c[r][j] − c[i][j] − c[r][s]; it is −∞ if the opposite is forbidden
    Hoffman's condition   no margin is negative
    Z property            no opposite is forbidden
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from math import inf
from typing import Any

from ..model.inputs.sequences import read_sequence
from ..model.network import Network
from ..model.numbers import Number
from ..model.orderings import FeasibilityViolation, SupersequenceViolation
from ..model.results import Violation
from ..model.steps import Hook
from ..model.transportation import Cell, Quadruple, Transportation, quadruple, require_transportation, routes
from .common.cheapest_paths import CheapestPaths
from .common.matrices import comparable_costs, shorter_side_as_rows, turned
from .common.reporter import Reporter

Margin = Number | float  # the only floats are the infinities


Check = tuple[Cell, Quadruple | None, bool]  # a cell, a quadruple to show, and whether the cell passes


Checks = Callable[[Transportation, Sequence[Cell]], Iterator[Check]]


def monge_violation(
    problem: Transportation | Network, sequence: Any, *, on_step: Hook | None = None
) -> Violation | None:
    """Find the first place where `sequence` breaks Hoffman's condition, or return `None`.

    Routes that the sequence leaves out count as later. For a `Network`, it lists pairs of nodes.
    The time is O(m²n), m the shorter side.

    >>> print(monge_violation(Transportation([[9, 4], [6, 8]]), [(0, 0)]))
    Not a Monge sequence: S1–D1 comes before S1–D2 and S2–D1, but S2–D2 and S1–D1 are the worse pair
    """
    return first_violation(problem, sequence, "monge", _margin_checks, on_step)


def feasibility_violation(
    problem: Transportation | Network, sequence: Any, *, on_step: Hook | None = None
) -> Violation | None:
    """Find the first place where greedy along `sequence` can be stranded, or return `None`.

    Routes that the sequence leaves out count as later. For a `Network`, it lists pairs of nodes.
    There are O(1) operations on a set of columns for each route.

    >>> print(feasibility_violation(Transportation([[1, 1], [1, "M"]]), [(0, 0)]))
    Not a feasibility sequence: S1–D1 comes before S1–D2 and S2–D1, but S2–D2 is forbidden
    """
    return first_violation(problem, sequence, "feasibility", _z_checks, on_step)


def first_violation(
    problem: Transportation | Network, sequence: Any, goal: str, checks: Checks, on_step: Hook | None
) -> Violation | None:
    """Check the cells in order, and stop at the first that fails. `goal` is "monge" or "feasibility"."""
    if isinstance(problem, Network):
        paths = CheapestPaths(problem)
        table, index = paths.table(problem.nodes, problem.nodes), paths.index
        cells = tuple((index[tail], index[head]) for tail, head in paths.read_pairs(sequence))
        # With the pairs (i, i) first, only quadruples of four different nodes can fail.
        first = [(i, i) for i in range(len(index))]
    else:
        require_transportation(problem)
        table, cells, first = problem, read_sequence(problem, sequence), []
    report = Reporter(on_step)
    report("start", algorithm=f"{goal}-violation", problem=problem, table=table, sequence=cells)
    for cell, corners, holds in islice(checks(table, [*first, *cells]), len(first), None):
        report("check", cell=cell, quadruple=corners, holds=holds)
        if corners and not holds:
            return report.done(_violation(problem, corners, cells, goal))
    return report.done(None)


def _margin_checks(problem: Transportation, sequence: Sequence[Cell]) -> Iterator[Check]:
    tightest = tightest_quadruples(problem, sequence)
    for cell in sequence:
        margin, corners = tightest.get(cell, (inf, None))
        yield cell, corners, margin >= 0


def tightest_quadruples(
    problem: Transportation, sequence: Sequence[Cell]
) -> dict[Cell, tuple[Margin, Quadruple]]:
    """For each cell, the quadruple of least margin among those where it precedes both its neighbours."""
    cost, transposed = shorter_side_as_rows(comparable_costs(problem))
    # Walking backwards, least[i][r] is the least c[i][s] − c[r][s] over the later cells (i, s), with s.
    least: list[dict[int, tuple[Margin, int]]] = [{} for _ in cost]
    later: set[Cell] = set()
    tightest = {}
    for cell in reversed(_completed(problem, sequence)):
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


def _z_checks(problem: Transportation, sequence: Sequence[Cell]) -> Iterator[Check]:
    order = _completed(problem, sequence)
    # A set of columns is an integer with one bit for each.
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
        if (s := missed.get(cell)) is None:
            yield cell, None, True
        else:
            r = next(r for r, j in order[k:] if j == cell[1] and problem.cost[r][s] is None)
            yield cell, quadruple(cell, (r, s)), False


def _completed(problem: Transportation, sequence: Sequence[Cell]) -> list[Cell]:
    """The sequence, followed by the routes that it leaves out."""
    return list(dict.fromkeys([*sequence, *routes(problem)]))


def _violation(
    problem: Transportation | Network, corners: Quadruple, cells: tuple[Cell, ...], goal: str
) -> Violation:
    """Put one unit on each line of the quadruple. Its two diagonals are then the only plans."""
    (i, j), _, _, (r, s) = corners
    if isinstance(problem, Network):
        nodes = problem.nodes
        quadruple, sequence = ([(nodes[a], nodes[b]) for a, b in pairs] for pairs in (corners, cells))
        supply = {node: int(k in (i, r)) - int(k in (j, s)) for k, node in enumerate(nodes)}
        kept = {node: amount for node, amount in supply.items() if amount or node in problem.supply}
        fields: dict[str, Any] = {
            "problem": problem.replace(supply=kept),
            "cells": quadruple,
            "sequence": sequence,
        }
        return SupersequenceViolation(**fields, _goal=goal)
    two_units = problem.replace(
        supply=[int(k in (i, r)) for k in range(len(problem.supply))],
        demand=[int(k in (j, s)) for k in range(len(problem.demand))],
    )
    return (Violation if goal == "monge" else FeasibilityViolation)(
        problem=two_units, cells=corners, sequence=cells
    )
