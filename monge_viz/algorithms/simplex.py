"""The simplex method on the transportation tableau, also called the u-v or MODI method: Dantzig (1951).

    basis          m + n − 1 cells that form a spanning tree, and hold all the shipments. `flow` has them.
    basic zero     a cell of the basis that ships nothing
    u, v           one number for each row and column, with u + v = c on every cell of the basis
    reduced cost   c − u − v: how the total changes for each unit that is sent through a cell
    loop           the cycle that a new cell closes with the basis. Its cells gain and lose in turn.
    θ (theta)      the amount that moves round the loop

A forbidden route costs the symbol M. Cycling is ruled out as by Charnes (1952): the starting shipments
are imagined larger by ε, 2ε, 4ε, and so on. Every later shipment then differs from its real amount by
a signed sum of these, which is never 0. So every pivot saves something, and no basis can come back.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import product
from math import ceil
from typing import Any

from ..model.decisions import STOP
from ..model.errors import ProblemError, quoted, require_one_of
from ..model.numbers import Number, simplify
from ..model.results import Plan
from ..model.steps import Hook
from ..model.symbolic import M, Symbolic, Value
from ..model.transportation import (
    Cell,
    Transportation,
    Vertex,
    endpoints,
    require_transportation,
    route_name,
    vertices,
)
from .common.forest import Forest
from .common.given_plans import read_earlier_plan, read_written_plan
from .common.matrices import Scale
from .common.plans import proved_plan
from .common.reduced_matrix import ReducedMatrix
from .common.reporter import SILENT, Reporter
from .common.shipments import Shipments, TextbookShipments
from .common.trial_set import TrialSet
from .greedy import RULES, Prices, fill, prices
from .hungarian import first_trial_set

# For each choice of `zeros`, the table on which the start's rule works.
ZEROS = {"cheapest": Shipments, "textbook": TextbookShipments}
# The starts that have a name. Flood suggests his trial set, and leaves open which rule finishes it.
STARTS = *RULES, "flood"
AFTER_FLOOD = "least-cost"


def simplex(
    problem: Transportation,
    start: Any = "north-west",
    *,
    zeros: str = "cheapest",
    on_step: Hook | None = None,
) -> Plan:
    """Find an optimal plan with its basis and duals, or a bottleneck.

    `start` is one of `greedy`'s rules, a `Plan` for the same amounts, or a matrix or a dict of shipments.
    It may also be "flood": the trial set of Flood's subroutines, which the least-cost rule then finishes.
    In a dict, a 0 is a basic zero. The basic zeros that are missing go on the cheapest cells that close no
    loop. With `zeros="textbook"`, the rule places them first, as each of its shipments closes only one line.
    The cell with the most negative reduced cost enters. Unequal totals get a dummy line.

    >>> plan = simplex(Transportation([[9, 4], [6, 8]], supply=[5, 3], demand=[4, 4]))
    >>> plan.cost, plan.flow, plan.u, plan.v
    (43, {(0, 0): 1, (0, 1): 4, (1, 0): 3}, (0, -3), (9, 4))
    """
    require_transportation(problem)
    require_one_of(ZEROS, zeros, "zeros")
    table = problem.balanced()
    scale, (flow, origins) = Scale(table), starting_plan(problem, start, zeros, _OnlyAsking(on_step))
    price: Prices = [[M if cost is None else cost for cost in row] for row in scale.costs()]
    given = {"rule": start if isinstance(start, str) else None}
    given |= {} if zeros == "cheapest" else {"zeros": zeros}
    Reporter(on_step)("start", algorithm="simplex", problem=problem, balanced=table, **given)
    report = Reporter(on_step, lambda: {"flow": flow, "basis": tuple(flow)})
    report("plan", **origins)
    add_basic_zeros(table, flow, (start.basis or ()) if isinstance(start, Plan) else (), report)
    epsilons = first_epsilons(flow)

    while True:
        tree = Forest(table, flow)
        u, v = tree.duals(lambda cell: price[cell[0]][cell[1]])
        duals = {"u": [*map(scale.dual, u)], "v": [*map(scale.dual, v)]} if report else {}
        report("duals", **duals)
        entering = report.ask("enter", entering_cell(price, u, v), partial(entering_options, price, u, v))
        report("price", **duals, entering=None if entering == STOP else entering)
        if entering == STOP:
            break
        loop = [entering, *tree.cycle(entering)]
        report("loop", **duals, entering=entering, loop=loop)
        usual = leaving_cell(loop, flow, epsilons)
        leaving = report.ask("leave", usual, partial(emptied_cells, loop, flow))
        move = {"entering": entering, "loop": loop, "leaving": leaving, "amount": flow[leaving]}
        report("leave", **duals, **move)
        pivot(flow, loop, leaving)
        pivot(epsilons, loop, leaving)
        if leaving != usual:  # a student broke the tie, so the rule against cycling starts afresh
            epsilons = first_epsilons(flow)
        report("pivot", **move)

    u, v = ([*map(scale.dual, side)] for side in _without_m(price, u, v))
    return report.done(_plan(problem, table, flow, u, v))


def entering_options(price: Prices, u: Sequence[Value], v: Sequence[Value]) -> list[Any]:
    """Any cell with a negative reduced cost may enter. If there is none, the method must stop."""
    cells = [(i, j) for i, row in enumerate(price) for j, cost in enumerate(row) if cost - u[i] - v[j] < 0]
    return cells or [STOP]


def entering_cell(price: Prices, u: Sequence[Value], v: Sequence[Value]) -> Any:
    """The cell with the least reduced cost if that is negative, or else "stop". Ties go by reading order."""
    best: tuple[Value, Any] = 0, STOP
    for i, row in enumerate(price):
        differences = [cost - dual for cost, dual in zip(row, v)]
        least = min(differences)
        if least - u[i] < best[0]:
            best = least - u[i], (i, differences.index(least))
    return best[1]


def emptied_cells(loop: Sequence[Cell], flow: Mapping[Cell, Number]) -> list[Cell]:
    """The cells that may leave: the losing cells with the least shipment."""
    theta = min(flow[cell] for cell in loop[1::2])
    return sorted(cell for cell in loop[1::2] if flow[cell] == theta)


def first_epsilons(basis: Iterable[Cell]) -> dict[Cell, int]:
    return {cell: 2**k for k, cell in enumerate(sorted(basis))}


def leaving_cell(loop: Sequence[Cell], flow: Mapping[Cell, Number], epsilons: Mapping[Cell, int]) -> Cell:
    """The losing cell with the least shipment. The multiples of ε break a tie."""
    return min(loop[1::2], key=lambda cell: (flow[cell], epsilons[cell]))


def pivot(amounts: dict[Cell, Any], loop: Sequence[Cell], leaving: Cell) -> None:
    """Move θ round the loop, and take the leaving cell out of the basis."""
    theta = amounts[leaving]
    for k, cell in enumerate(loop):
        amounts[cell] = simplify(amounts.get(cell, 0) + (-theta if k % 2 else theta))
    del amounts[leaving]


class _OnlyAsking(Reporter):
    """Asks for the choices of the start's rule, whose steps are not steps of the simplex method."""

    def __bool__(self) -> bool:
        return False

    def __call__(self, kind: str, /, **data: Any) -> None:
        pass


def starting_plan(
    problem: Transportation, start: Any, zeros: str, report: Reporter
) -> tuple[dict[Cell, Number], dict[str, Any]]:
    """Make the first shipments, in order. What a rule cannot ship goes on forbidden routes, at the cost M.

    Also return where some shipments came from: Flood's `trial` set, or the cells that were `added` to
    finish a `Plan` that did not add up.
    """
    table, origins = problem.balanced(), dict[str, Any]()
    if isinstance(start, str):
        require_one_of(STARTS, start, "start, unless it holds shipments,")
        shipped = ZEROS[zeros](table)
        if start == "flood":
            # Each trial zero uses up its row or its column, as a rule's shipments do. So no loop arises.
            origins["trial"] = {cell: shipped.ship(cell) for cell in floods_trial_set(table)}
        fill(shipped, AFTER_FLOOD if start == "flood" else start, report)
        _ship_the_rest(shipped)
    elif isinstance(start, Plan):
        shipped = read_earlier_plan(table, start)
        given = dict(shipped.flow)
        fill(shipped, "north-west", SILENT)
        _ship_the_rest(shipped)
        m, n = len(start.problem.supply), len(start.problem.demand)  # a Plan never lists its dummy line
        added = [(i, j) for (i, j), x in shipped.flow.items() if x != given.get((i, j)) and i < m and j < n]
        origins = {"added": added} if added else {}
    elif isinstance(start, Iterable):
        shipped = read_written_plan(problem, start)
    else:
        raise ProblemError(f"start must be a rule, a Plan, a matrix or a dict, not {quoted(start)}")
    flow = shipped.flow
    if closing := flow.keys() - set(_joining(table, sorted(flow, key=lambda cell: not flow[cell]))):
        cell = min(closing, key=lambda cell: (not flow[cell], cell))
        why = "" if flow[cell] else "; a 0 that is listed counts as a basic zero"
        raise ProblemError(
            f"start is no basic plan: {route_name(table, cell)} closes a loop of shipments{why}"
        )
    return flow, origins


def floods_trial_set(table: Transportation) -> dict[Cell, Number]:
    """The trial set of Flood's "Initial Problem Preparation", in the order in which its zeros are taken."""
    trial = TrialSet(table)
    first_trial_set(ReducedMatrix(table), trial, "flood", SILENT)
    return trial.flow


def _ship_the_rest(shipped: Shipments) -> None:
    for i, j in _cells(shipped.problem) if any(shipped.supply) else ():
        if amount := min(shipped.supply[i], shipped.demand[j]):
            shipped.add((i, j), amount)


def add_basic_zeros(
    table: Transportation, flow: dict[Cell, Number], given: Sequence[Cell], report: Reporter
) -> None:
    """Add cells with a shipment of 0 until the basis is a spanning tree. The `given` cells come first."""
    zeros = basic_zeros(table, flow, given)
    while zeros:
        cell = zeros[0]
        if cell not in given:
            cell = report.ask("zero", cell, partial(joining_cells, table, flow))
        flow[cell] = 0
        report("complete", cell=cell)
        zeros = zeros[1:] if cell == zeros[0] else basic_zeros(table, flow, given)


def joining_cells(table: Transportation, basis: Iterable[Cell]) -> list[Cell]:
    """The cells that may become a basic zero: those that join two pieces of the basis."""
    return list(filter(Forest(table, basis).joins_two_pieces, _cells(table)))


def basic_zeros(table: Transportation, flow: Iterable[Cell], given: Iterable[Cell]) -> list[Cell]:
    """The cells that complete the tree: the `given` ones, then the cheapest that join two pieces."""
    price, shipping = prices(table), list(flow)
    if len(shipping) == len(table.supply) + len(table.demand) - 1:
        return []
    cheapest = sorted(_cells(table), key=lambda cell: price[cell[0]][cell[1]])
    basis = _joining(table, [*shipping, *given, *cheapest])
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


def _without_m(price: Prices, u: Sequence[Value], v: Sequence[Value]) -> list[list[Number]]:
    """Replace M by a number that keeps the duals feasible. A forbidden basic zero puts M into them."""
    m = 0
    if any(isinstance(dual, Symbolic) for dual in (*u, *v)):
        reduced = (c - u[i] - v[j] for i, row in enumerate(price) for j, c in enumerate(row) if c != M)
        m = max((ceil(Fraction(-r.rest, r.times)) for r in reduced if isinstance(r, Symbolic)), default=0)
    return [[d.times * m + d.rest if isinstance(d, Symbolic) else d for d in side] for side in (u, v)]


def _plan(problem: Transportation, table: Transportation, flow: dict[Cell, Number], u: Any, v: Any) -> Plan:
    """Turn the last basis into a `Plan`. What is still on a forbidden route cannot be shipped."""
    shipped = Shipments(table)
    for (i, j), amount in flow.items():
        if table.cost[i][j] is not None:
            shipped.add((i, j), amount)
    basis = sorted((i, j) for i, j in shipped.flow if i < len(problem.supply) and j < len(problem.demand))
    return replace(proved_plan(problem, shipped, u, v), basis=tuple(basis))
