"""Spanning trees with a given signature: Adler and Shamir (1993), section 6.

    signature   for each source, the number of its edges in the tree. In (2, 1), S1 has two and S2 has one.
    quota       one entry of the signature that is wanted
    valid       a signature that some spanning tree has

SIGNATURE-B needs a sequence, and works like GENERATE-B. Matroid intersection needs none: one matroid is the
sets of edges without a cycle, and the other is the sets that keep within every quota.
"""

from collections.abc import Sequence
from typing import Any

from ..model.inputs.sequences import read_sequence, read_signature
from ..model.results import Tree
from ..model.steps import Hook
from ..model.transportation import Cell, Transportation, Vertex, endpoints, require_transportation
from .common.active_graph import ActiveGraph
from .common.forest import Forest
from .common.reporter import SILENT, Reporter
from .common.sequences import is_monge_for
from .common.trees import finish_tree, signature_of

Rows = tuple[int, ...]


def signature_b(
    problem: Transportation, sequence: Any, signature: Any, *, on_step: Hook | None = None
) -> Tree:
    """Run GENERATE-B, but keep each source until it has `signature[i]` edges.

    With the Z property it succeeds for every valid signature (Theorem 6.2), and along a Monge
    sequence the tree is dual feasible (Theorem 6.5). After a failure, matroid intersection tells
    whether the signature is "invalid" or the order is "stuck".

    >>> signature_b(Transportation([[9, 4], [6, 8]]), [(0, 1), (0, 0), (1, 0), (1, 1)], [2, 1]).edges
    ((0, 1), (0, 0), (1, 0))
    """
    require_transportation(problem)
    cells, quota = read_sequence(problem, sequence), read_signature(problem, signature)
    report, is_monge = Reporter(on_step), is_monge_for(problem, sequence)
    report("start", algorithm="signature-b", problem=problem, sequence=cells, signature=quota, monge=is_monge)
    if obstacle := miscounted_rows(problem, quota):  # or a forest could pass for a tree
        return finish_tree(problem, [], quota, "invalid", report, obstacle)

    graph, basis, missing = ActiveGraph(problem), [], list(quota)
    for cell in graph.active_edges(cells, report):
        basis.append(cell)
        missing[cell[0]] -= 1
        degrees = graph.degrees(cell)
        vertex = end_to_eliminate(cell, graph, is_quota_met=missing[cell[0]] == 0)
        graph.eliminate(vertex)
        report("eliminate", cell=cell, vertex=vertex, basis=basis, degrees=degrees)

    if not any(missing):
        return finish_tree(problem, basis, quota, "tree", report)
    obstacle = fill_quotas(problem, quota, [], SILENT)
    return finish_tree(problem, basis, quota, "invalid" if obstacle else "stuck", report, obstacle)


def end_to_eliminate(cell: Cell, graph: ActiveGraph, is_quota_met: bool) -> Vertex:
    """A vertex with no other edge goes first (VE.2). Otherwise the source goes once its quota is met."""
    source, destination = endpoints(cell)
    if graph.degree(destination) == 1:
        return destination
    return source if graph.degree(source) == 1 or is_quota_met else destination


def signature_tree(problem: Transportation, signature: Any, *, on_step: Hook | None = None) -> Tree:
    """Find a spanning tree in which source i has `signature[i]` edges, or rows that prove there is none.

    It needs no sequence, and takes no notice of the costs, so the tree need not be dual feasible.

    >>> problem = Transportation([[1, 1, 1], [1, None, None]])
    >>> signature_tree(problem, [3, 1]).status, signature_tree(problem, [2, 2]).obstacle
    ('tree', (1,))
    """
    require_transportation(problem)
    quota, report = read_signature(problem, signature), Reporter(on_step)
    report("start", algorithm="signature-tree", problem=problem, signature=quota)
    edges: list[Cell] = []
    obstacle = miscounted_rows(problem, quota) or fill_quotas(problem, quota, edges, report)
    return finish_tree(problem, edges, quota, "invalid" if obstacle else "tree", report, obstacle)


def miscounted_rows(problem: Transportation, quota: Sequence[int]) -> Rows | None:
    """The rows whose quotas no tree can have: each source needs an edge, and there are m + n − 1 in all."""
    if min(quota) < 1:
        return tuple(i for i, degree in enumerate(quota) if degree < 1)
    return tuple(range(len(quota))) if sum(quota) != len(quota) + len(problem.demand) - 1 else None


def fill_quotas(
    problem: Transportation, quota: Sequence[int], edges: list[Cell], report: Reporter
) -> Rows | None:
    """Enlarge `edges` until every quota is met, or return the rows whose quotas cannot all be."""
    for row, (wanted, had) in enumerate(zip(quota, signature_of(problem, edges))):
        for _ in range(wanted - had):
            if obstacle := _augment(problem, row, edges, report):
                return obstacle
    return None


def _augment(problem: Transportation, short: int, edges: list[Cell], report: Reporter) -> Rows | None:
    """Give row `short` one more edge, and leave every other row's count as it is.

    If each of its edges would close a cycle, another row gives up an edge of that cycle and must take one
    instead, and so on. A breadth-first search finds a shortest such chain, which never makes a cycle.
    """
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
            _exchange(edges, joining, swaps, report)
            return None
        for cell in spare:
            cycle, before = forest.cycle(cell), len(queue)
            for edge in cycle:
                if edge[0] not in swaps:
                    swaps[edge[0]] = cell, edge
                    queue.append(edge[0])
            if len(queue) > before:
                report("reach", cell=cell, cycle=cycle, rows=queue, new=queue[before:])
    # These rows and all their neighbours are one tree already, and still a row is short.
    return tuple(sorted(queue))


def _exchange(
    edges: list[Cell], joining: Cell, swaps: dict[int, tuple[Cell, Cell] | None], report: Reporter
) -> None:
    added = [joining]
    removed: list[Cell] = []
    while swap := swaps[added[0][0]]:
        added.insert(0, swap[0])
        removed.insert(0, swap[1])
    edges[:] = [edge for edge in edges if edge not in removed] + added
    report("exchange" if removed else "add", added=added, removed=removed, basis=edges)
