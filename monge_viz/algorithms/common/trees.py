"""From a set of edges to the `Tree` that the three tree algorithms return."""

from collections.abc import Sequence

from ...model.results import Tree, TreeStatus
from ...model.steps import Hook, Step
from ...model.transportation import Cell, Transportation
from ..duals import tree_duals


def signature_of(problem: Transportation, edges: Sequence[Cell]) -> tuple[int, ...]:
    """How many of the edges each source has."""
    degrees = [0] * len(problem.supply)
    for i, _ in edges:
        degrees[i] += 1
    return tuple(degrees)


def finish_tree(
    problem: Transportation,
    edges: Sequence[Cell],
    signature: tuple[int, ...],
    status: TreeStatus,
    on_step: Hook | None,
    obstacle: tuple[int, ...] | None = None,
) -> Tree:
    """Work out the duals if the edges are the tree that was wanted, and report the last step."""
    u, v, dual_feasible = tree_duals(problem, edges, on_step) if status == "tree" else (None, None, None)
    result = Tree(
        problem=problem, status=status, edges=tuple(edges), signature=signature,
        u=u, v=v, dual_feasible=dual_feasible, obstacle=obstacle,
    )  # fmt: skip
    if on_step:
        on_step(Step("done", result=result))
    return result
