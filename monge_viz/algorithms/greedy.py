"""The greedy algorithm and its four textbook rules: Alon, Cosares, Hochbaum and Shamir (1989), section 2.

cell       a route (i, j) from source i to destination j; (0, 1) is S1–D2
line       a row or a column. It is open while it has an amount left, and closed afterwards.
sequence   an order of the cells that is fixed in advance
rule       a function that yields the next cell, and may look at what has been shipped so far
M          the price of a forbidden route: a symbol that exceeds every number
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice, product
from typing import Any, overload

from ..model.errors import require_one_of
from ..model.flow import Flow
from ..model.inputs.sequences import read_sequence
from ..model.network import Network
from ..model.results import Plan, Status
from ..model.steps import Hook
from ..model.symbolic import M, Value
from ..model.transportation import Cell, Transportation, require_transportation, routes
from .common.bottleneck import find_bottleneck
from .common.plans import plan_from
from .common.reporter import Reporter
from .common.sequences import is_monge_for, require_equal_totals
from .common.shipments import Shipments
from .greedy_paths import greedy_paths

Rule = Callable[[Shipments, Reporter], Iterator[Cell]]
Prices = Sequence[Sequence[Value]]
Lines = tuple[Sequence[int], Sequence[int]]  # some rows, and some columns


@overload
def greedy(problem: Transportation, order: Any, *, on_step: Hook | None = None) -> Plan: ...


@overload
def greedy(problem: Network, order: Any, *, on_step: Hook | None = None) -> Flow: ...


def greedy(problem: Transportation | Network, order: Any, *, on_step: Hook | None = None) -> Plan | Flow:
    """Take the cells in `order`, and ship as much as possible on each.

    `order` is a sequence (an `Ordering` or a list of pairs, which may be partial) or a rule:
    "north-west", "least-cost", "vogel" or "russell". A rule adds a dummy line if the totals differ.
    Along a complete Monge `Ordering` for these costs the plan is optimal (Hoffman, 1963).
    For a `Network`, `order` lists pairs of nodes, and each shipment follows a cheapest path.

    >>> problem = Transportation([[9, 4, 7], [6, 8, 2], [3, 1, 5]], supply=[7, 2, 7], demand=[6, 7, 3])
    >>> greedy(problem, "least-cost")
    Plan(status='feasible', cost=72, flow={(2, 1): 7, (1, 2): 2, (0, 2): 1, (0, 0): 6})
    """
    if isinstance(problem, Network):
        return greedy_paths(problem, order, on_step)
    require_transportation(problem)
    return greedy_on_table(problem, Shipments(problem.balanced()), order, Reporter(on_step))


def greedy_on_table(problem: Transportation, table: Shipments, order: Any, report: Reporter) -> Plan:
    """Run greedy from an empty `table`, which decides when a line closes."""
    rule, sequence = _read_order(problem, order)
    is_monge = is_monge_for(problem, order)
    given = {"rule": rule, "sequence": sequence, "monge": is_monge}
    report("start", algorithm="greedy", problem=problem, balanced=table.problem, **given)

    fill(table, rule or sequence, report)

    bottleneck = find_bottleneck(problem, table) if any(table.supply) else None
    status: Status = "optimal" if is_monge and order.complete else "feasible"
    return report.done(plan_from(problem, table, status, bottleneck))


def fill(table: Shipments, order: str | Sequence[Cell], report: Reporter) -> None:
    """Ship as much as possible on each open cell that a rule or a sequence offers."""
    for usual in RULES[order](table, report) if isinstance(order, str) else order:
        if table.is_open(usual):
            cell = report.ask("cell", usual, lambda: legal_cells(table.problem, table.open_lines(), order))
            amount = table.ship(cell)
            if report:
                report("ship", cell=cell, amount=amount, **table.snapshot())


def legal_cells(problem: Transportation, open_lines: Lines, order: str | Sequence[Cell]) -> list[Cell]:
    """Every cell that may get the next shipment, however the rule's ties are broken."""
    price, (rows, columns) = prices(problem), open_lines
    cells = [(i, j) for i, j in product(rows, columns) if problem.cost[i][j] is not None]
    if not isinstance(order, str):
        return list(islice(filter(set(cells).__contains__, order), 1))
    if order == "north-west":
        return cells[:1]
    if order == "least-cost":
        return _least({(i, j): price[i][j] for i, j in cells})
    if len(rows) == 1 or len(columns) == 1:  # every amount is forced, so the order does not matter
        return cells
    if order == "russell":
        return _least(_russell_numbers(problem, price, open_lines)[2])
    lines = [[c for c in cells if c[side] == k] for side in (0, 1) for k in open_lines[side]]
    offers = [{(i, j): price[i][j] for i, j in line} for line in lines if line]
    penalties = [_gap(sorted(offer.values())) for offer in offers]
    return sorted({c for offer, p in zip(offers, penalties) if p == max(penalties) for c in _least(offer)})


def north_west(table: Shipments, report: Reporter) -> Iterator[Cell]:
    """Take the cells in reading order. The costs play no part."""
    return routes(table.problem)


def least_cost(table: Shipments, report: Reporter) -> Iterator[Cell]:
    """Take the cheapest cell first. Ties go by reading order."""
    for cell in cheapest_first(table.problem):
        while table.is_open(cell):  # a student may take other cells first
            yield cell


def vogel(table: Shipments, report: Reporter) -> Iterator[Cell]:
    """Take the cheapest cell of the line with the largest penalty. Of tied lines, take the cheaper cell."""
    price = prices(table.problem)
    # Each line's routes, most expensive first, so that the cheapest can be popped.
    by_row: list[list[Cell]] = [[] for _ in table.supply]
    by_column: list[list[Cell]] = [[] for _ in table.demand]
    for i, j in reversed(cheapest_first(table.problem)):
        by_row[i].append((i, j))
        by_column[j].append((i, j))

    def penalty(line: list[Cell]) -> Value | None:
        """The gap between the line's two cheapest open routes."""
        cheapest = list(islice(filter(table.is_open, (line.pop() for _ in range(len(line)))), 2))
        line += reversed(cheapest)  # the closed ones stay off
        return _gap([price[i][j] for i, j in cheapest]) if cheapest else None

    while min(map(len, table.open_lines())) > 1:
        rows, columns = [penalty(line) for line in by_row], [penalty(line) for line in by_column]
        offers = [(p, line[-1]) for p, line in zip(rows + columns, by_row + by_column) if p is not None]
        if not offers:
            return
        report("penalties", rows=rows, columns=columns)
        largest = max(p for p, _ in offers)
        yield min((price[i][j], (i, j)) for p, (i, j) in offers if p == largest)[1]
    yield from least_cost(table, report)  # one line is left, so every amount is forced


def russell(table: Shipments, report: Reporter) -> Iterator[Cell]:
    """Take the least Δ = c − ū − v̄, where ū and v̄ are the highest open costs in the cell's row and column."""
    price = prices(table.problem)
    sign = -1 if table.problem.maximize else 1
    while min(map(len, table.open_lines())) > 1:
        u, v, delta = _russell_numbers(table.problem, price, table.open_lines())
        if not delta:
            return
        if report:
            report(
                "estimates",
                rows=[sign * u[i] if i in u else None for i in range(len(table.supply))],
                columns=[sign * v[j] if j in v else None for j in range(len(table.demand))],
                delta={cell: sign * value for cell, value in delta.items()},
            )
        yield min(delta, key=delta.__getitem__)
    yield from least_cost(table, report)  # one line is left, so every amount is forced


RULES: dict[str, Rule] = {
    "north-west": north_west,
    "least-cost": least_cost,
    "vogel": vogel,
    "russell": russell,
}


def prices(problem: Transportation) -> list[list[Value]]:
    """The numbers that the rules minimize: costs or negated profits, with M on a forbidden route."""
    sign = -1 if problem.maximize else 1
    return [[M if cost is None else sign * cost for cost in row] for row in problem.cost]


def cheapest_first(problem: Transportation) -> list[Cell]:
    price = prices(problem)
    return sorted(routes(problem), key=lambda cell: price[cell[0]][cell[1]])


def _gap(ranked: Sequence[Value]) -> Value:
    """The second price less the first. If a line has only one open route, the second costs M."""
    first, second, *_ = *ranked, M
    return second - first


def _russell_numbers(
    problem: Transportation, price: Prices, open_lines: Lines
) -> tuple[dict[int, Value], dict[int, Value], dict[Cell, Value]]:
    """ū for each open row, v̄ for each open column, and Δ for each open route."""
    (rows, columns), cost = open_lines, problem.cost
    u = {i: max(price[i][j] for j in columns) for i in rows}
    v = {j: max(price[i][j] for i in rows) for j in columns}
    delta = {(i, j): price[i][j] - u[i] - v[j] for i in rows for j in columns if cost[i][j] is not None}
    return u, v, delta


def _least(values: dict[Cell, Value]) -> list[Cell]:
    """All the cells that have the least value."""
    least = min(values.values(), default=0)
    return [cell for cell, value in values.items() if value == least]


def _read_order(problem: Transportation, order: Any) -> tuple[str | None, Any]:
    """The name of a rule and the cells of a sequence, one of which is `None`."""
    if isinstance(order, str):
        require_one_of(RULES, order, "order, unless it is a sequence,")
        return order, None
    require_equal_totals(problem)
    return None, read_sequence(problem, order)
