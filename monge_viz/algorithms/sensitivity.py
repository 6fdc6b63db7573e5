"""For what range of one cost does a plan stay optimal, and is there another optimum?

Glossary:

    loop     Cells that gain and lose a unit in turn, so that every line still adds up. A cell can lose
             only if it ships something. A plan is optimal if and only if no loop saves money.
    limit    The cost of one cell at which the cheapest loop through that cell costs 0. A loop in which the
             cell gains sets its lower limit, and a loop in which it loses sets its upper limit.

The textbooks read the ranges off one basis. With basic zeros, those ranges can be too narrow, since a loop
through a basic zero may move nothing. Searching all loops gives the true range in that case too.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import pairwise

from ..model.errors import ProblemError, quoted
from ..model.inputs.sequences import read_cell
from ..model.numbers import Number, simplify
from ..model.ranges import Range, Sensitivity
from ..model.results import Plan
from ..model.steps import Hook
from ..model.transportation import Cell, Transportation, amounts_left, route_name, routes
from .common.plans import plan_from
from .common.reporter import Reporter
from .common.shipments import Shipments
from .hungarian import hungarian

MOST_WORK = 20_000_000  # lines times routes: a full table of about 215 × 215


def sensitivity(plan: Plan | Transportation, *, on_step: Hook | None = None) -> Sensitivity:
    """Find the range of each cost within which an optimal plan stays optimal, and any other optimum.

    Only one cost changes at a time. Given a table in place of a plan, this function solves it first.

    >>> found = sensitivity(Transportation([[1, 4], [3, 2]]))
    >>> found.ranges[0, 0], found.ranges[0, 1], found.unique
    ((None, 5), (0, None), True)
    """
    plan = _complete_plan(plan)
    problem, loops, report = plan.problem, Loops(plan), Reporter(on_step)
    if (len(problem.supply) + len(problem.demand)) * len(loops.loss) > MOST_WORK:
        raise ProblemError("this table is too large for ranges: the limit is about 200 × 200")
    report("start", algorithm="sensitivity", problem=problem, balanced=loops.table, flow=loops.flow)

    ranges: dict[Cell, Range] = {}
    for cell in routes(problem):
        limits: dict[str, Number | None] = {"low": None, "high": None}
        for gains in (True, False) if cell in loops.flow else (True,):
            side, loop = "low" if gains != problem.maximize else "high", loops.cheapest(cell, gains)
            if loop:
                limits[side] = _tying_cost(loops.table, loop)
            report("limit", cell=cell, side=side, gains=gains, loop=loop, limit=limits[side])
        ranges[cell] = limits["low"], limits["high"]

    other = None
    if tie := loops.free_loop():
        amount, shipped = loops.moved(tie)
        other = plan_from(problem, shipped, "optimal", None)
        report("other", loop=tie, amount=amount, flow=shipped.flow)
    return report.done(Sensitivity(problem=problem, plan=plan, ranges=ranges, unique=not tie, other=other))


def _tying_cost(table: Transportation, loop: list[Cell]) -> Number:
    """The cost of the loop's first cell at which moving a unit round the loop changes nothing."""
    costs = [table.cost[i][j] or 0 for i, j in loop]
    return simplify(sum(costs[1::2]) - sum(costs[2::2]))


def _complete_plan(plan: Plan | Transportation) -> Plan:
    if isinstance(plan, Transportation):
        plan = hungarian(plan)
    if not isinstance(plan, Plan):
        raise ProblemError(f"sensitivity takes an optimal Plan or a Transportation, not {quoted(plan)}")
    if plan.status == "infeasible":
        raise ProblemError("this problem has no feasible plan, so its costs have no ranges")
    for pair, amount in plan.flow.items():
        i, j = cell = read_cell(plan.problem, pair, "plan.flow")
        if amount < 0 or (amount and plan.problem.cost[i][j] is None):
            raise ProblemError(f"the plan cannot ship that amount on {route_name(plan.problem, cell)}")
    supply, demand = amounts_left(plan.problem, plan.flow)
    if min(*supply, *demand) < 0 or (any(supply) and any(demand)):
        raise ProblemError("the plan's shipments do not add up to the amounts, so it is not optimal")
    return plan


class Loops:
    """The loops of an optimal plan, as cycles of a graph whose vertices are the rows and the columns.

    An arc from a row to a column lets that cell gain, and an arc back lets that cell lose. Each arc's length
    is its reduced cost, which is never negative, so Dijkstra's method finds the cheapest loops.
    """

    def __init__(self, plan: Plan) -> None:
        self.table = table = plan.problem.balanced()
        self.m, sign = len(table.supply), -1 if table.maximize else 1
        self.flow = {cell: amount for cell, amount in (*plan.flow.items(), *_on_dummy(plan)) if amount}
        self.loss = {(i, j): sign * (table.cost[i][j] or 0) for i, j in routes(table)}
        arcs = [(i, self.m + j, loss) for (i, j), loss in self.loss.items()]
        arcs += [(self.m + j, i, -self.loss[i, j]) for i, j in self.flow]
        price = _prices(self.m + len(table.demand), arcs)
        self.lengths: dict[int, dict[int, Number]] = defaultdict(dict)
        for tail, head, loss in arcs:
            self.lengths[tail][head] = loss + price[tail] - price[head]
        self._from_column: dict[int, dict[int, int]] = {}

    def cheapest(self, cell: Cell, gains: bool) -> list[Cell]:
        """The cheapest loop in which this cell gains, or loses, from this cell on. It may be empty."""
        row, column = cell[0], self.m + cell[1]
        start, end = (column, row) if gains else (row, column)
        if cell in self.flow:
            return self._loop(cell, _search(self.lengths, start, end), start, end)
        if start not in self._from_column:  # one search serves all the column's empty cells
            self._from_column[start] = _search(self.lengths, start, None)
        return self._loop(cell, self._from_column[start], start, end)

    def free_loop(self) -> list[Cell]:
        """A loop that costs 0, whose first cell gains. That cell is an empty one, if possible."""
        tight = {tail: {h: 0 for h, x in own.items() if x == 0} for tail, own in self.lengths.items()}
        cells = [(i, j) for i, j in self.loss if self.m + j in tight[i]]
        for cell in sorted(cells, key=self.flow.__contains__):
            start, end = self.m + cell[1], cell[0]
            if loop := self._loop(cell, _search(tight, start, end), start, end):
                return loop
        return []

    def moved(self, loop: list[Cell]) -> tuple[Number, Shipments]:
        """Move as much as possible round a loop. Return that amount, and the new shipments."""
        amount, shipped = min(self.flow[cell] for cell in loop[1::2]), Shipments(self.table)
        changes = dict.fromkeys(loop[::2], amount) | dict.fromkeys(loop[1::2], -amount)
        for cell in sorted({*self.flow, *loop}):
            if total := self.flow.get(cell, 0) + changes.get(cell, 0):
                shipped.add(cell, total)
        return amount, shipped

    def _loop(self, cell: Cell, parents: dict[int, int], start: int, end: int) -> list[Cell]:
        if end not in parents:
            return []
        path = [end]
        while path[-1] != start:
            path.append(parents[path[-1]])
        return [cell, *((min(pair), max(pair) - self.m) for pair in pairwise(path))]


def _on_dummy(plan: Plan) -> Iterator[tuple[Cell, Number]]:
    supply, demand = amounts_left(plan.problem, plan.flow)
    yield from (((i, len(demand)), left) for i, left in enumerate(supply))
    yield from (((len(supply), j), left) for j, left in enumerate(demand))


def _prices(vertices: int, arcs: Sequence[tuple[int, int, Number]]) -> list[Number]:
    """Prices that make no arc's length negative, by Bellman and Ford's method."""
    price: list[Number] = [0] * vertices
    for _ in range(vertices + 1):
        before = price.copy()
        for tail, head, loss in arcs:
            price[head] = min(price[head], price[tail] + loss)
        if price == before:
            return price
    raise ProblemError(
        "this plan is not optimal, so it has no ranges; pass the problem, to have it solved first"
    )


def _search(lengths: Mapping[int, Mapping[int, Number]], start: int, end: int | None) -> dict[int, int]:
    """Each vertex's parent on a shortest path with the fewest arcs, but not straight to the `end`."""
    parents: dict[int, int] = {}
    best: dict[int, tuple[Number, int]] = {}
    queue: list[tuple[Number, int, int, int]] = [(0, 0, start, start)]
    while queue and end not in parents:
        distance, steps, vertex, parent = heappop(queue)
        if vertex in parents:
            continue
        parents[vertex] = parent
        for head, length in lengths.get(vertex, {}).items():
            way = distance + length, steps + 1
            if (
                head not in parents
                and (vertex, head) != (start, end)
                and (head not in best or way < best[head])
            ):
                best[head] = way
                heappush(queue, (*way, head, vertex))
    return parents
