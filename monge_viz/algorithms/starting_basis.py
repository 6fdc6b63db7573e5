"""The simplex method's first plan, and the zeros that make it a spanning tree."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any

from ..model.errors import ProblemError, require_one_of
from ..model.inputs.sequences import read_cell
from ..model.numbers import Number, to_text
from ..model.results import Plan
from ..model.transportation import Cell, Transportation, Vertex, endpoints, route_name, vertices
from .common.shipments import Shipments
from .greedy_rules import RULES, prices


def starting_plan(table: Transportation, start: Any) -> dict[Cell, Number]:
    """Positive shipments without a loop. What a rule cannot ship goes on forbidden routes, at the cost M."""
    shipped = Shipments(table)
    if isinstance(start, Plan):
        theirs = start.problem.balanced()
        if (theirs.supply, theirs.demand) != (table.supply, table.demand):
            raise ProblemError("start is a plan for other supplies or demands than this problem's")
        for pair, amount in start.flow.items():
            i, j = cell = read_cell(table, pair, "start.flow")
            if not 0 <= amount <= min(shipped.supply[i], shipped.demand[j]):
                raise ProblemError(f"start cannot ship {to_text(amount)} on {route_name(table, cell)}")
            shipped.add(cell, amount)
    else:
        require_one_of(RULES, start, "start, unless it is a Plan,")
    for cells in RULES[start if isinstance(start, str) else "north-west"](shipped, None), _cells(table):
        for cell in filter(shipped.is_open, cells):
            shipped.ship(cell)
    flow = {cell: amount for cell, amount in shipped.flow.items() if amount}
    if closing := flow.keys() - set(_joining(table, flow)):
        raise ProblemError(
            f"start is no basic plan: {route_name(table, min(closing))} closes a loop of shipments"
        )
    return flow


def basic_zeros(table: Transportation, flow: Iterable[Cell], start: Any) -> list[Cell]:
    """Those of the start's own basis, and then the cheapest cells that join two pieces."""
    price, shipping = prices(table), list(flow)
    if len(shipping) == len(table.supply) + len(table.demand) - 1:
        return []
    cheapest = sorted(_cells(table), key=lambda cell: price[cell[0]][cell[1]])
    basis = _joining(table, [*shipping, *(getattr(start, "basis", None) or ()), *cheapest])
    return list(basis)[len(shipping) :]


def _cells(table: Transportation) -> Iterator[Cell]:
    return product(range(len(table.supply)), range(len(table.demand)))


def _joining(table: Transportation, cells: Iterable[Cell]) -> Iterator[Cell]:
    """Each cell that closes no loop with the earlier ones that were taken."""
    piece: dict[Vertex, set[Vertex]] = {vertex: {vertex} for vertex in vertices(table)}
    for cell in cells:
        small, large = sorted((piece[end] for end in endpoints(cell)), key=len)
        if small is not large:
            large |= small
            piece |= dict.fromkeys(small, large)
            yield cell
