"""A sequence of cells as a user gives it, checked against the problem."""

from operator import index
from typing import Any

from .errors import ProblemError, quoted
from .inputs import as_list
from .results import Ordering
from .transportation import Cell, Transportation, route_name


def read_sequence(problem: Transportation, sequence: Any) -> tuple[Cell, ...]:
    """The cells of an `Ordering` or a list of pairs. It may be partial."""
    if isinstance(sequence, Ordering):
        made_for, given = _shape(sequence.problem), _shape(problem)
        if made_for != given:
            raise ProblemError(f"the sequence was made for a {made_for} table, but this problem is {given}")
    position: dict[Cell, int] = {}
    for k, pair in enumerate(as_list(sequence, "sequence")):
        i, j = cell = _read_cell(problem, pair, k)
        if problem.cost[i][j] is None:
            raise ProblemError(f"sequence[{k}]: {cell} is {route_name(problem, cell)}, a forbidden route")
        if position.setdefault(cell, k) != k:
            raise ProblemError(
                f"sequence[{k}]: {cell}, {route_name(problem, cell)}, repeats sequence[{position[cell]}]"
            )
    return tuple(position)


def _read_cell(problem: Transportation, pair: Any, k: int) -> Cell:
    try:
        i, j = map(index, pair if type(pair) is tuple else as_list(pair, "pair"))
    except (TypeError, ValueError):
        raise ProblemError(f"sequence[{k}]: {quoted(pair)} is not a pair of indices (row, column)") from None
    if not (0 <= i < len(problem.supply) and 0 <= j < len(problem.demand)):
        raise ProblemError(
            f"sequence[{k}]: {(i, j)} is outside the {_shape(problem)} table; indices start at 0"
        )
    return i, j


def _shape(problem: Transportation) -> str:
    return f"{len(problem.supply)}×{len(problem.demand)}"
