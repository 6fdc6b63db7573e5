"""A spanning tree with a given signature, by matroid intersection: Adler and Shamir (1993), section 6.

One matroid is the sets of edges without a cycle, the other those that keep within every source's
quota. A source that is short takes an edge. If each of its edges would close a cycle, another
source gives up an edge of that cycle and must take one instead, and so on. A breadth-first search
over the sources finds a shortest such chain, which is what keeps the result free of cycles.
"""

from collections.abc import Sequence
from typing import Any

from ..model.inputs.sequences import read_signature
from ..model.results import Tree
from ..model.steps import Hook, Step
from ..model.transportation import Cell, Transportation, require_transportation
from .common.forest import Forest
from .common.trees import finish_tree, signature_of

Rows = tuple[int, ...]


def signature_tree(problem: Transportation, signature: Any, *, on_step: Hook | None = None) -> Tree:
    """A spanning tree in which source i has `signature[i]` edges, or the rows that prove there is none.

    It needs no sequence, and takes no notice of the costs, so the tree need not be dual feasible.

    >>> problem = Transportation([[1, 1, 1], [1, None, None]])
    >>> signature_tree(problem, [3, 1]).status, signature_tree(problem, [2, 2]).obstacle
    ('tree', (1,))
    """
    require_transportation(problem)
    quota = read_signature(problem, signature)
    if on_step:
        on_step(Step("start", algorithm="signature-tree", problem=problem, signature=quota))
    edges: list[Cell] = []
    obstacle = miscounted_rows(problem, quota) or fill_quotas(problem, quota, edges, on_step)
    return finish_tree(problem, edges, quota, "invalid" if obstacle else "tree", on_step, obstacle)


def miscounted_rows(problem: Transportation, quota: Sequence[int]) -> Rows | None:
    """A spanning tree gives every source an edge, and has m + n − 1 in all."""
    if min(quota) < 1:
        return tuple(i for i, degree in enumerate(quota) if degree < 1)
    return tuple(range(len(quota))) if sum(quota) != len(quota) + len(problem.demand) - 1 else None


def fill_quotas(
    problem: Transportation, quota: Sequence[int], edges: list[Cell], on_step: Hook | None
) -> Rows | None:
    """Enlarge `edges` until every quota is met, or return the rows whose quotas cannot all be."""
    for row, (wanted, had) in enumerate(zip(quota, signature_of(problem, edges))):
        for _ in range(wanted - had):
            if obstacle := _augment(problem, row, edges, on_step):
                return obstacle
    return None


def _augment(problem: Transportation, short: int, edges: list[Cell], on_step: Hook | None) -> Rows | None:
    """Give row `short` one more edge, and leave every other row's count as it is."""
    forest, taken = Forest(problem, edges), set(edges)
    # For each row that could give way: the edge that would come in, and its own edge that would go out.
    swaps: dict[int, tuple[Cell, Cell] | None] = {short: None}
    queue = [short]
    for row in queue:
        spare = [
            (row, j) for j, cost in enumerate(problem.cost[row]) if cost is not None and (row, j) not in taken
        ]
        joining = next((cell for cell in spare if forest.joins_two_pieces(cell)), None)
        if joining:
            _exchange(edges, joining, swaps, on_step)
            return None
        for cell in spare:
            cycle, before = forest.cycle(cell), len(queue)
            for edge in cycle:
                if edge[0] not in swaps:
                    swaps[edge[0]] = cell, edge
                    queue.append(edge[0])
            if on_step and len(queue) > before:
                on_step(Step("reach", cell=cell, cycle=cycle, rows=queue, new=queue[before:]))
    # These rows and all their neighbours are one tree already, and still a row is short.
    return tuple(sorted(queue))


def _exchange(
    edges: list[Cell], joining: Cell, swaps: dict[int, tuple[Cell, Cell] | None], on_step: Hook | None
) -> None:
    added = [joining]
    removed: list[Cell] = []
    while swap := swaps[added[0][0]]:
        added.insert(0, swap[0])
        removed.insert(0, swap[1])
    edges[:] = [edge for edge in edges if edge not in removed] + added
    if on_step:
        on_step(Step("exchange" if removed else "add", added=added, removed=removed, basis=edges))
