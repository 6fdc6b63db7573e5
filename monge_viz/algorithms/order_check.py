"""What the two tests of an order share: reading it, reporting each cell, and the problem of two units."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any

from ..model.inputs.sequences import read_sequence
from ..model.network import Network
from ..model.orderings import FeasibilityViolation, SupersequenceViolation
from ..model.results import Violation
from ..model.steps import Hook, Step
from ..model.transportation import Cell, Quadruple, Transportation, require_transportation
from .common.cheapest_paths import CheapestPaths

Check = tuple[Cell, Quadruple | None, bool]  # a cell, a quadruple to show, and whether the cell passes
Checks = Callable[[Transportation, Sequence[Cell]], Iterator[Check]]


def first_violation(
    problem: Transportation | Network, sequence: Any, goal: str, checks: Checks, on_step: Hook | None
) -> Violation | None:
    """`goal` is "monge" or "feasibility"."""
    if isinstance(problem, Network):
        paths = CheapestPaths(problem)
        table, index = paths.table(problem.nodes, problem.nodes), paths.index
        cells = tuple((index[tail], index[head]) for tail, head in paths.read_pairs(sequence))
        # With the pairs (i, i) first, only quadruples of four different nodes can fail.
        first = [(i, i) for i in range(len(index))]
    else:
        require_transportation(problem)
        table, cells, first = problem, read_sequence(problem, sequence), []
    if on_step:
        on_step(Step("start", algorithm=f"{goal}-violation", problem=problem, table=table, sequence=cells))
    result = None
    for cell, corners, holds in islice(checks(table, [*first, *cells]), len(first), None):
        if on_step:
            on_step(Step("check", cell=cell, quadruple=corners, holds=holds))
        if corners and not holds:
            result = _violation(problem, corners, cells, goal)
            break
    if on_step:
        on_step(Step("done", result=result))
    return result


def _violation(
    problem: Transportation | Network, corners: Quadruple, cells: tuple[Cell, ...], goal: str
) -> Violation:
    """One unit on each line of the quadruple: its two diagonals are then the only plans."""
    (i, j), _, _, (r, s) = corners
    if isinstance(problem, Network):
        nodes = problem.nodes
        quadruple, sequence = ([(nodes[a], nodes[b]) for a, b in pairs] for pairs in (corners, cells))
        supply = {node: (k in (i, r)) - (k in (j, s)) for k, node in enumerate(nodes)}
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
