"""The four textbook rules for choosing the next cell.

A rule yields cells, and `greedy` ships on each before it asks for the next. Closed cells are skipped.
"""

from collections.abc import Callable, Iterator
from itertools import islice

from ..model.steps import Hook, Step
from ..model.symbolic import M, Value
from ..model.transportation import Cell, Transportation, routes
from .common.shipments import Shipments

Rule = Callable[[Shipments, Hook | None], Iterator[Cell]]


def prices(problem: Transportation) -> list[list[Value]]:
    """What the rules minimize: costs or negated profits, with M on a forbidden route."""
    sign = -1 if problem.maximize else 1
    return [[M if cost is None else sign * cost for cost in row] for row in problem.cost]


def north_west(table: Shipments, on_step: Hook | None) -> Iterator[Cell]:
    """Reading order. The costs play no part."""
    return routes(table.problem)


def least_cost(table: Shipments, on_step: Hook | None) -> Iterator[Cell]:
    """The cheapest first; ties in reading order."""
    price = prices(table.problem)
    return iter(sorted(routes(table.problem), key=lambda cell: price[cell[0]][cell[1]]))


def vogel(table: Shipments, on_step: Hook | None) -> Iterator[Cell]:
    """The cheapest cell of the line that would lose most by missing it; of tied lines, the cheaper cell."""
    price = prices(table.problem)
    # Each line's routes, dearest first, so that the cheapest are on top.
    by_row: list[list[Cell]] = [[] for _ in table.supply]
    by_column: list[list[Cell]] = [[] for _ in table.demand]
    for i, j in reversed(list(least_cost(table, None))):
        by_row[i].append((i, j))
        by_column[j].append((i, j))

    def penalty(line: list[Cell]) -> Value | None:
        """The gap between the two cheapest open routes. With one, the second is forbidden: M."""
        cheapest = list(islice(filter(table.is_open, (line.pop() for _ in range(len(line)))), 2))
        line += reversed(cheapest)  # the closed ones stay off
        first, second, *_ = [price[i][j] for i, j in cheapest] + [M, M]
        return second - first if cheapest else None

    while min(map(len, table.open_lines())) > 1:
        rows, columns = [penalty(line) for line in by_row], [penalty(line) for line in by_column]
        offers = [(p, line[-1]) for p, line in zip(rows + columns, by_row + by_column) if p is not None]
        if not offers:
            return
        if on_step:
            on_step(Step("penalties", rows=rows, columns=columns))
        largest = max(p for p, _ in offers)
        yield min((price[i][j], (i, j)) for p, (i, j) in offers if p == largest)[1]
    yield from least_cost(table, on_step)  # one line is left, so every amount is forced


def russell(table: Shipments, on_step: Hook | None) -> Iterator[Cell]:
    """The most negative Δ = c − ū − v̄, where ū and v̄ are the dearest open cells of its row and column."""
    price, cost = prices(table.problem), table.problem.cost
    while min(map(len, table.open_lines())) > 1:
        rows, columns = table.open_lines()
        u = {i: max(price[i][j] for j in columns) for i in rows}
        v = {j: max(price[i][j] for i in rows) for j in columns}
        delta = {(i, j): price[i][j] - u[i] - v[j] for i in rows for j in columns if cost[i][j] is not None}
        if not delta:
            return
        if on_step:
            sign: Callable[[Value], Value] = (lambda x: -x) if table.problem.maximize else (lambda x: x)
            on_step(
                Step(
                    "estimates",
                    rows=[sign(u[i]) if i in u else None for i in range(len(table.supply))],
                    columns=[sign(v[j]) if j in v else None for j in range(len(table.demand))],
                    delta={cell: sign(value) for cell, value in delta.items()},
                )
            )
        yield min(delta, key=delta.__getitem__)
    yield from least_cost(table, on_step)  # one line is left, so every amount is forced


RULES: dict[str, Rule] = {
    "north-west": north_west,
    "least-cost": least_cost,
    "vogel": vogel,
    "russell": russell,
}
