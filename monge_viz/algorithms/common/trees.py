"""The dual solution of a tree, and the `Tree` that is returned: Adler and Shamir (1993), section 2."""

from collections.abc import Sequence

from ...model.numbers import Number, simplify
from ...model.results import Tree, TreeStatus
from ...model.transportation import Cell, Transportation, routes
from .forest import Forest
from .reporter import Reporter

Duals = tuple[Number, ...]


def signature_of(problem: Transportation, edges: Sequence[Cell]) -> tuple[int, ...]:
    """How many of the edges each source has."""
    degrees = [0] * len(problem.supply)
    for i, _ in edges:
        degrees[i] += 1
    return tuple(degrees)


def tree_duals(problem: Transportation, edges: Sequence[Cell], report: Reporter) -> tuple[Duals, Duals, bool]:
    """Find u and v with u + v = c on every edge, and say whether they are dual feasible.

    They are unique only up to a shift, so the first vertex of each piece gets 0.
    """
    forest = Forest(problem, edges)
    u, v = ([*map(simplify, side)] for side in forest.duals(lambda cell: _cost(problem, cell)))
    for vertex, parent in forest.parent.items():
        value = (u if vertex.side == "source" else v)[vertex.line]
        report("dual", vertex=vertex, cell=parent and parent[1], value=value)

    reduced = {(i, j): simplify(_cost(problem, (i, j)) - u[i] - v[j]) for i, j in routes(problem)}
    feasible = all(value <= 0 if problem.maximize else value >= 0 for value in reduced.values())
    report("price", u=u, v=v, reduced=reduced, feasible=feasible)
    return tuple(u), tuple(v), feasible


def finish_tree(
    problem: Transportation,
    edges: Sequence[Cell],
    signature: tuple[int, ...],
    status: TreeStatus,
    report: Reporter,
    obstacle: tuple[int, ...] | None = None,
) -> Tree:
    """Work out the duals if the edges are the tree that was wanted, and report the last step."""
    u, v, dual_feasible = tree_duals(problem, edges, report) if status == "tree" else (None, None, None)
    result = Tree(
        problem=problem, status=status, edges=tuple(edges), signature=signature,
        u=u, v=v, dual_feasible=dual_feasible, obstacle=obstacle,
    )  # fmt: skip
    return report.done(result)


def _cost(problem: Transportation, cell: Cell) -> Number:
    return problem.cost[cell[0]][cell[1]] or 0
