"""SIGNATURE-B: Adler and Shamir (1993), section 6."""

from collections import Counter
from typing import Any

from ..model.inputs.sequences import read_sequence, read_signature
from ..model.results import Tree
from ..model.steps import Hook, Step
from ..model.transportation import Cell, Transportation, Vertex, endpoints, require_transportation
from .common.active_graph import ActiveGraph, eliminate_along
from .common.trees import finish_tree, signature_of
from .greedy import is_monge_for
from .signature_tree import fill_quotas, miscounted_rows


def signature_b(
    problem: Transportation, sequence: Any, signature: Any, *, on_step: Hook | None = None
) -> Tree:
    """GENERATE-B that keeps each source until it has `signature[i]` edges.

    With the Z property it succeeds for every valid signature (Theorem 6.2), and along a Monge
    sequence the tree is dual feasible (Theorem 6.5). After a failure, matroid intersection tells
    whether the signature is "invalid" or the order is "stuck".

    >>> signature_b(Transportation([[9, 4], [6, 8]]), [(0, 1), (0, 0), (1, 0), (1, 1)], [2, 1]).edges
    ((0, 1), (0, 0), (1, 0))
    """
    require_transportation(problem)
    cells, quota = read_sequence(problem, sequence), read_signature(problem, signature)
    if on_step:
        given = {"sequence": cells, "signature": quota, "monge": is_monge_for(problem, sequence)}
        on_step(Step("start", algorithm="signature-b", problem=problem, **given))
    if obstacle := miscounted_rows(problem, quota):  # or a forest could pass for a tree
        return finish_tree(problem, [], quota, "invalid", on_step, obstacle)
    graph, filled = ActiveGraph(problem), Counter[int]()

    def which_end_goes(cell: Cell) -> Vertex:
        source, destination = endpoints(cell)
        filled[source.line] += 1
        if graph.degree(destination) == 1:  # VE.2 comes before the quota
            return destination
        if graph.degree(source) == 1 or filled[source.line] == quota[source.line]:
            return source
        return destination

    edges = list(eliminate_along(graph, cells, which_end_goes, on_step))
    if signature_of(problem, edges) == quota:
        return finish_tree(problem, edges, quota, "tree", on_step)
    obstacle = fill_quotas(problem, quota, [], None)
    return finish_tree(problem, edges, quota, "invalid" if obstacle else "stuck", on_step, obstacle)
