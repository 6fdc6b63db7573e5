"""The dual basic solution of a tree: Adler and Shamir (1993), section 2."""

from collections.abc import Sequence

from ..model.numbers import Number, simplify
from ..model.steps import Hook, Step
from ..model.transportation import Cell, Transportation, routes
from .common.forest import Forest

Duals = tuple[Number, ...]


def tree_duals(
    problem: Transportation, edges: Sequence[Cell], on_step: Hook | None
) -> tuple[Duals, Duals, bool]:
    """u and v with u + v = c on every edge, and whether they are dual feasible.

    They are unique only up to a shift, so the first vertex of each piece gets 0.
    """
    forest = Forest(problem, edges)
    u, v = ([*map(simplify, side)] for side in forest.duals(lambda cell: _cost(problem, cell)))
    if on_step:
        for vertex, parent in forest.parent.items():
            value = (u if vertex.side == "source" else v)[vertex.line]
            on_step(Step("dual", vertex=vertex, cell=parent and parent[1], value=value))

    reduced = {(i, j): simplify(_cost(problem, (i, j)) - u[i] - v[j]) for i, j in routes(problem)}
    feasible = all(value <= 0 if problem.maximize else value >= 0 for value in reduced.values())
    if on_step:
        on_step(Step("price", u=u, v=v, reduced=reduced, feasible=feasible))
    return tuple(u), tuple(v), feasible


def _cost(problem: Transportation, cell: Cell) -> Number:
    return problem.cost[cell[0]][cell[1]] or 0
