"""The claims of a `Tree`, and of a `Plan`'s basis, checked from the definitions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..numbers import Number
from ..transportation import Cell, Transportation, route_name, routes
from .plans import require

if TYPE_CHECKING:
    from ..results import Plan, Tree


def check_basis(plan: Plan) -> None:
    basis = plan.basis or ()
    _check_acyclic(plan.problem, basis)
    require(plan.flow.keys() <= set(basis), "a shipment lies outside the basis")
    if plan.u is not None and plan.v is not None:
        _reduced_costs(plan.problem, basis, plan.u, plan.v)


def check_tree(tree: Tree) -> None:
    problem, m, n = tree.problem, len(tree.problem.supply), len(tree.problem.demand)
    _check_acyclic(problem, tree.edges)
    require(len(tree.signature) == m, "the signature needs one number for each source")
    spans, degrees = len(tree.edges) == m + n - 1, Counter(i for i, _ in tree.edges)
    as_wanted = spans and tuple(degrees[i] for i in range(m)) == tree.signature
    if tree.status == "tree":
        require(as_wanted, "the edges are no spanning tree with that signature")
        u, v = tree.u or (), tree.v or ()
        require((len(u), len(v), u[:1]) == (m, n, (0,)), "every line needs one dual, and the first is 0")
        reduced = _reduced_costs(problem, tree.edges, u, v)
        feasible = max(reduced) <= 0 if problem.maximize else min(reduced) >= 0
        require(tree.dual_feasible == feasible, f"dual_feasible should be {feasible}")
    elif tree.status == "invalid":
        _check_obstacle(tree)
    else:
        require(tree.status in ("forest", "stuck"), f"{tree.status!r} is no status of a tree")
        require(
            not (spans if tree.status == "forest" else as_wanted), "the edges are a spanning tree after all"
        )


def _check_acyclic(problem: Transportation, edges: Sequence[Cell]) -> None:
    """Check that the edges form no cycle: each must join two pieces, which then merge."""
    m, allowed = len(problem.supply), set(routes(problem))
    piece = [{vertex} for vertex in range(m + len(problem.demand))]
    for i, j in edges:
        require((i, j) in allowed, f"{(i, j)} is not an allowed route")
        small, large = sorted((piece[i], piece[m + j]), key=len)
        require(small is not large, f"{route_name(problem, (i, j))} closes a cycle")
        large |= small
        for vertex in small:
            piece[vertex] = large


def _reduced_costs(
    problem: Transportation, edges: Sequence[Cell], u: Sequence[Number], v: Sequence[Number]
) -> list[Number]:
    """The reduced cost of every route, after checking that it is 0 on each of `edges`."""
    reduced = {(i, j): (problem.cost[i][j] or 0) - u[i] - v[j] for i, j in routes(problem)}
    for cell in edges:
        require(reduced[cell] == 0, f"u + v is not the cost of {route_name(problem, cell)}")
    return list(reduced.values())


def _check_obstacle(tree: Tree) -> None:
    signature, rows = tree.signature, set(tree.obstacle or ())
    require(rows and rows <= set(range(len(signature))), "an invalid signature needs rows that prove it")
    wanted = sum(signature[i] for i in rows)
    neighbours = {j for i, j in routes(tree.problem) if i in rows}
    untouched = min(signature[i] for i in rows) < 1
    too_many = wanted >= len(rows) + len(neighbours)  # k vertices hold at most k − 1 edges without a cycle
    too_few = len(rows) == len(signature) and wanted < len(rows) + len(tree.problem.demand) - 1
    require(untouched or too_many or too_few, f"the rows {sorted(rows)} do not rule the signature out")
