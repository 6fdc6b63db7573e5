"""The simplex method on the transportation tableau, also called the u-v or MODI method: Dantzig (1951).

A forbidden route costs the symbol M. Cycling is ruled out as by Charnes (1952): the starting shipments
are imagined larger by ε, 2ε, 4ε, and so on. Every later shipment then differs from its real amount by
a signed sum of these, which is never 0. So every pivot saves something, and no basis can come back.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from math import ceil
from typing import Any

from ..model.numbers import Number, simplify
from ..model.results import Plan
from ..model.steps import Hook, Step
from ..model.symbolic import M, Symbolic, Value
from ..model.transportation import Cell, Transportation, require_transportation
from .common.forest import Forest
from .common.matrices import Scale
from .common.plans import proved_plan
from .common.shipments import Shipments
from .starting_basis import basic_zeros, starting_plan

Prices = Sequence[Sequence[Value]]


def simplex(problem: Transportation, start: Any = "north-west", *, on_step: Hook | None = None) -> Plan:
    """An optimal plan with its basis and duals, or a bottleneck.

    `start` is one of `greedy`'s rules, or a `Plan` for the same amounts. The cell with the most
    negative reduced cost enters. Unequal totals get a dummy line.

    >>> plan = simplex(Transportation([[9, 4], [6, 8]], supply=[5, 3], demand=[4, 4]))
    >>> plan.cost, plan.flow, plan.u, plan.v
    (43, {(0, 0): 1, (0, 1): 4, (1, 0): 3}, (0, -3), (9, 4))
    """
    require_transportation(problem)
    table = problem.balanced()
    scale, flow = Scale(table), starting_plan(table, start)  # `flow` holds the basis, zeros included
    price: Prices = [[M if cost is None else cost for cost in row] for row in scale.costs()]

    def report(hook: Hook, kind: str, **data: Any) -> None:
        hook(Step(kind, flow=flow, basis=tuple(flow), **data))

    if on_step:
        rule = start if isinstance(start, str) else None
        on_step(Step("start", algorithm="simplex", problem=problem, balanced=table, rule=rule))
        report(on_step, "plan")
    for cell in basic_zeros(table, flow, start):
        flow[cell] = 0
        if on_step:
            report(on_step, "complete", cell=cell)
    epsilons = {cell: 2**k for k, cell in enumerate(sorted(flow))}

    while True:
        tree = Forest(table, flow)
        u, v = tree.duals(lambda cell: price[cell[0]][cell[1]])
        entering = most_negative(price, u, v)
        if on_step:
            duals = {"u": [*map(scale.dual, u)], "v": [*map(scale.dual, v)]}
            report(on_step, "duals", **duals)
            report(on_step, "price", **duals, entering=entering)
        if entering is None:
            break
        loop = [entering, *tree.cycle(entering)]  # + and − in turn
        leaving = min(loop[1::2], key=lambda cell: (flow[cell], epsilons[cell]))
        move = {"entering": entering, "loop": loop, "leaving": leaving, "amount": flow[leaving]}
        if on_step:
            report(on_step, "loop", **duals, entering=entering, loop=loop)
            report(on_step, "leave", **duals, **move)
        shift(flow, loop, leaving)
        shift(epsilons, loop, leaving)
        if on_step:
            report(on_step, "pivot", **move)

    result = _plan(problem, table, flow, *(map(scale.dual, side) for side in _without_m(price, u, v)))
    if on_step:
        on_step(Step("done", result=result))
    return result


def most_negative(price: Prices, u: Sequence[Value], v: Sequence[Value]) -> Cell | None:
    """The cell with the least reduced cost, if that is negative. Ties go by reading order."""
    best: tuple[Value, Cell | None] = 0, None
    for i, row in enumerate(price):
        differences = [cost - dual for cost, dual in zip(row, v)]
        least = min(differences)
        if least - u[i] < best[0]:
            best = least - u[i], (i, differences.index(least))
    return best[1]


def shift(amounts: dict[Cell, Any], loop: Sequence[Cell], leaving: Cell) -> None:
    """Move all that `leaving` holds round the loop."""
    theta = amounts[leaving]
    for k, cell in enumerate(loop):
        amounts[cell] = simplify(amounts.get(cell, 0) + (-theta if k % 2 else theta))
    del amounts[leaving]


def _without_m(price: Prices, u: Sequence[Value], v: Sequence[Value]) -> list[list[Number]]:
    """A forbidden basic zero puts M into the duals. Any number that keeps them feasible may replace it."""
    m = 0
    if any(isinstance(dual, Symbolic) for dual in (*u, *v)):
        reduced = (c - u[i] - v[j] for i, row in enumerate(price) for j, c in enumerate(row) if c != M)
        m = max((ceil(Fraction(-r.rest, r.times)) for r in reduced if isinstance(r, Symbolic)), default=0)
    return [[d.times * m + d.rest if isinstance(d, Symbolic) else d for d in side] for side in (u, v)]


def _plan(problem: Transportation, table: Transportation, flow: dict[Cell, Number], u: Any, v: Any) -> Plan:
    """What stays on a forbidden route cannot be shipped."""
    shipped = Shipments(table)
    for (i, j), amount in flow.items():
        if table.cost[i][j] is not None:
            shipped.add((i, j), amount)
    basis = sorted((i, j) for i, j in shipped.flow if i < len(problem.supply) and j < len(problem.demand))
    return replace(proved_plan(problem, shipped, [*u], [*v]), basis=tuple(basis))
