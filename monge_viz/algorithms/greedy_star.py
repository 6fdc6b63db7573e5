"""GREEDY*: Adler and Shamir (1993), sections 4 and 5.

Three slips of the printed text are mended: an inactive edge is skipped, where it says "return"; the
last edge is shipped on and recorded before a failure stops the run; and amounts that are left at
the end count as a failure too, as they can be when the graph is not connected.
"""

from dataclasses import replace
from typing import Any

from ..model.inputs.sequences import read_sequence
from ..model.results import Plan
from ..model.steps import Hook, Step
from ..model.transportation import Cell, Transportation, Vertex, endpoints, require_transportation
from .common.active_graph import ActiveGraph, eliminate_along
from .common.bottleneck import grow_bottleneck
from .common.plans import plan_from
from .common.shipments import Shipments
from .duals import tree_duals
from .greedy import is_monge_for, require_equal_totals


def greedy_star(problem: Transportation, sequence: Any, *, on_step: Hook | None = None) -> Plan:
    """Greedy that removes only one end of each edge, and so names a whole basis, zeros included.

    Along a Monge sequence the basis is optimal (Theorem 4.2), and the duals prove it. Along a
    sequence with the Z property, a failure always shows a bottleneck.

    >>> plan = greedy_star(Transportation([[9, 4], [6, 8]]), [(0, 1), (0, 0), (1, 0), (1, 1)])
    >>> plan.status, plan.flow, plan.basis
    ('optimal', {(0, 1): 1, (1, 0): 1}, ((0, 1), (0, 0), (1, 0)))
    """
    require_transportation(problem)
    require_equal_totals(problem)
    cells, graph, table = read_sequence(problem, sequence), ActiveGraph(problem), Shipments(problem)
    if on_step:
        monge = is_monge_for(problem, sequence)
        on_step(Step("start", algorithm="greedy-star", problem=problem, sequence=cells, monge=monge))

    def which_end_goes(cell: Cell) -> Vertex:
        source, destination = endpoints(cell)
        table.ship(cell)
        if table.left(source) != table.left(destination):
            return min(source, destination, key=table.left)
        return source if graph.degree(source) == 1 else destination  # VE.2

    def amounts() -> dict[str, object]:
        amount = table.flow[graph.basis[-1]]
        return {"amount": amount, "flow": table.flow, "supply": table.supply, "demand": table.demand}

    stranded = None
    for cell in eliminate_along(graph, cells, which_end_goes, on_step, amounts):
        survivor = max(endpoints(cell), key=table.left)
        if table.left(survivor) and not graph.degree(survivor):
            stranded = survivor
            break

    bottleneck = grow_bottleneck(table, stranded, on_step) if any(table.supply) else None
    result = replace(plan_from(problem, table, "feasible", bottleneck), basis=tuple(graph.basis))
    if result.status == "feasible":
        u, v, dual_feasible = tree_duals(problem, graph.basis, on_step)
        if dual_feasible:
            result = replace(result, status="optimal", u=u, v=v)
    if on_step:
        on_step(Step("done", result=result))
    return result
