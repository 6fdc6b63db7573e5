"""GREEDY*, greedy that also names its basis: Adler and Shamir (1993), sections 4 and 5.

    vertex        a source or a destination, such as ("source", 0)
    edge          an allowed route. It is active until one of its two vertices is eliminated.
    basis         the paper's B: the edges that have been taken
    stranded      a vertex that has an amount left, but no active edge

Three slips of the printed text are corrected. An inactive edge is skipped, where the text says "return". The
last edge is shipped on and recorded before a failure stops the run. Amounts that are left at the end count
as a failure too, as they can be when the graph is not connected.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from ..model.inputs.sequences import read_sequence
from ..model.numbers import Number
from ..model.results import Plan
from ..model.steps import Hook
from ..model.transportation import Cell, Transportation, Vertex, endpoints, require_transportation
from .common.active_graph import ActiveGraph
from .common.bottleneck import grow_bottleneck
from .common.plans import plan_from
from .common.reporter import Reporter
from .common.sequences import is_monge_for, require_equal_totals
from .common.shipments import Shipments
from .common.trees import tree_duals
from .generate_b import removable_ends


def greedy_star(problem: Transportation, sequence: Any, *, on_step: Hook | None = None) -> Plan:
    """Ship greedily, but remove only one end of each edge. That names a whole basis, zeros included.

    Along a Monge sequence the basis is optimal (Theorem 4.2), and the duals prove it. Along a
    sequence with the Z property, a failure always shows a bottleneck.

    >>> plan = greedy_star(Transportation([[9, 4], [6, 8]]), [(0, 1), (0, 0), (1, 0), (1, 1)])
    >>> plan.status, plan.flow, plan.basis
    ('optimal', {(0, 1): 1, (1, 0): 1}, ((0, 1), (0, 0), (1, 0)))
    """
    require_transportation(problem)
    require_equal_totals(problem)
    cells, graph, table = read_sequence(problem, sequence), ActiveGraph(problem), Shipments(problem)
    report, is_monge = Reporter(on_step), is_monge_for(problem, sequence)
    report("start", algorithm="greedy-star", problem=problem, sequence=cells, monge=is_monge)

    basis, stranded = [], None
    for cell in graph.active_edges(cells, report):
        basis.append(cell)
        degrees, amount = graph.degrees(cell), table.ship(cell)
        ends = exhausted_ends(cell, degrees, table.left)
        # Where either end may go, the paper's listing takes the source only on its last edge.
        vertex = report.ask("end", ends[0] if degrees[0] == 1 else ends[-1], ends.copy)
        graph.eliminate(vertex)
        if report:
            move = {"cell": cell, "vertex": vertex, "basis": basis, "degrees": degrees, "amount": amount}
            report("eliminate", **move, **table.snapshot())
        if stranded := stranded_end(cell, table, graph):
            break

    bottleneck = grow_bottleneck(table, stranded, report) if any(table.supply) else None
    result = replace(plan_from(problem, table, "feasible", bottleneck), basis=tuple(basis))
    if result.status == "feasible":
        u, v, dual_feasible = tree_duals(problem, basis, report)
        if dual_feasible:
            result = replace(result, status="optimal", u=u, v=v)
    return report.done(result)


def exhausted_ends(cell: Cell, degrees: Sequence[int], left: Callable[[Vertex], Number]) -> list[Vertex]:
    """The ends that may go after the shipment: the one with nothing left. In a tie, VE.2 decides."""
    source, destination = endpoints(cell)
    if left(source) != left(destination):
        return [min(source, destination, key=left)]
    return removable_ends(cell, degrees)


def stranded_end(cell: Cell, table: Shipments, graph: ActiveGraph) -> Vertex | None:
    survivor = max(endpoints(cell), key=table.left)
    return survivor if table.left(survivor) and not graph.degree(survivor) else None
