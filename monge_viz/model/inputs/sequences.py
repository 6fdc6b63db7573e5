"""A sequence of cells or a signature as a user gives it, checked against the problem."""

from operator import index
from typing import Any

from ..errors import ProblemError, quoted
from ..numbers import exact
from ..results import Ordering
from ..transportation import Cell, Transportation, route_name
from .labels import in_order_of
from .tables import as_list


def read_sequence(problem: Transportation, sequence: Any) -> tuple[Cell, ...]:
    """The cells of an `Ordering` or a list of pairs. It may be partial."""
    if isinstance(sequence, Ordering):
        if not isinstance(sequence.problem, Transportation):
            raise ProblemError("the sequence was made for a Network, but this problem is a table")
        made_for, given = _shape(sequence.problem), _shape(problem)
        if made_for != given:
            raise ProblemError(f"the sequence was made for a {made_for} table, but this problem is {given}")
    position: dict[Cell, int] = {}
    for k, pair in enumerate(as_list(sequence, "sequence")):
        i, j = cell = read_cell(problem, pair, f"sequence[{k}]")
        if problem.cost[i][j] is None:
            raise ProblemError(f"sequence[{k}]: {cell} is {route_name(problem, cell)}, a forbidden route")
        if position.setdefault(cell, k) != k:
            raise ProblemError(
                f"sequence[{k}]: {cell}, {route_name(problem, cell)}, repeats sequence[{position[cell]}]"
            )
    return tuple(position)


def read_cell(problem: Transportation, pair: Any, place: str) -> Cell:
    try:
        i, j = map(index, pair if type(pair) is tuple else as_list(pair, "pair"))
    except (TypeError, ValueError):
        raise ProblemError(f"{place}: {quoted(pair)} is not a pair of indices (row, column)") from None
    if not (0 <= i < len(problem.supply) and 0 <= j < len(problem.demand)):
        raise ProblemError(f"{place}: {(i, j)} is outside the {_shape(problem)} table; indices start at 0")
    return i, j


def read_signature(problem: Transportation, signature: Any) -> tuple[int, ...]:
    """One whole number for each source. Whether a tree has those degrees is the algorithm's question."""
    degrees = as_list(in_order_of(problem.sources, signature, "signature"), "signature")
    if len(degrees) != len(problem.supply):
        raise ProblemError(
            f"signature has length {len(degrees)}, but there are {len(problem.supply)} sources"
        )
    for i, value in enumerate(degrees):
        try:
            degrees[i] = index(exact(value))  # type: ignore[arg-type]
        except (TypeError, ProblemError):
            raise ProblemError(
                f"signature[{i}] ({problem.sources[i]}): {quoted(value)} is not a whole number"
            ) from None
    return tuple(degrees)


def _shape(problem: Transportation) -> str:
    return f"{len(problem.supply)}×{len(problem.demand)}"
