"""The starts from which the out-of-kilter method is a method that textbooks teach under another name.

Fulkerson (1961) describes both, at the end of section 4 and in section 5.

    residual network   an arc for each flow that can rise, and one at minus the cost for each that can fall
    cycle cancelling   keep a feasible flow, and fill negative cycles of the residual network one by one
    return arc         an arc from the sink back to the source, whose negative cost pays for each unit
    primal-dual        send flow from the source to the sink along successive shortest paths
"""

from collections.abc import Mapping, Sequence

from ..model.inputs.networks import Arc
from ..model.network import Node
from ..model.numbers import Number


def is_feasible(arcs: Sequence[Arc], flows: Sequence[Number]) -> bool:
    """Is every flow within its bounds? From such a start, each breakthrough cancels a negative cycle."""
    return all(arc.lower <= x and (arc.upper is None or x <= arc.upper) for arc, x in zip(arcs, flows))


def return_arc(arcs: Sequence[Arc], flows: Sequence[Number], prices: Mapping[Node, Number]) -> int | None:
    """The index of the return arc, if the run from this start is the primal-dual method."""
    if any(flows) or any(prices.values()) or any(arc.lower for arc in arcs):
        return None
    negative = [a for a, arc in enumerate(arcs) if arc.cost < 0]
    if len(negative) != 1:
        return None
    arc = arcs[negative[0]]
    return negative[0] if arc.tail != arc.head and arc.upper != 0 else None
