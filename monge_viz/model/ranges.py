"""The result of a sensitivity analysis, and its check from the definitions."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from .checks.plans import require
from .display import aligned
from .numbers import Number, common_denominator, to_text
from .results import Plan, Result
from .transportation import Cell, Transportation, route_name, routes

Range = tuple[Number | None, Number | None]  # the lowest and the highest cost; None for no limit


@dataclass(frozen=True, kw_only=True, repr=False)
class Sensitivity(Result):
    """`plan` stays optimal while one route's cost lies in its range, ends included, and the others stay.

    `unique` says whether `plan` is the only optimal plan. If it is not, `other` is a second one.
    """

    problem: Transportation
    plan: Plan = field(repr=False)
    ranges: Mapping[Cell, Range]
    unique: bool
    other: Plan | None = None

    def verify(self) -> bool:
        """Try each cost at each limit, and just beyond. Returns `True` or raises `AssertionError`."""
        problem, costs = self.problem, {(i, j): self.problem.cost[i][j] or 0 for i, j in routes(self.problem)}
        require(self.ranges.keys() == costs.keys(), "every allowed route needs one range")
        require(_is_optimal(self.plan, problem), "the plan is not optimal")
        limits = [limit for pair in self.ranges.values() for limit in pair if limit is not None]
        step = Fraction(1, 2 * common_denominator([*costs.values(), *limits]))
        far = 1 + sum(max(cost, -cost) for cost in costs.values())  # no loop's cost reaches this
        for cell, pair in self.ranges.items():
            for limit, sign in zip(pair, (-1, 1)):
                name = route_name(problem, cell)
                inside = _with_cost(problem, cell, sign * far if limit is None else limit)
                require(_is_optimal(self.plan, inside), f"the range of {name} is too wide")
                outside = None if limit is None else _with_cost(problem, cell, limit + sign * step)
                require(
                    not outside or not _is_optimal(self.plan, outside), f"the range of {name} is too narrow"
                )
        # Two optimal plans differ on some route, and the cost of that route is then at a limit.
        is_tied = any(cost in self.ranges[cell] for cell, cost in costs.items())
        require(self.unique != is_tied and self.unique == (self.other is None), "`unique` is wrong")
        if self.other:
            require(_is_optimal(self.other, problem), "the other plan is not optimal")
            require(_positive(self.other) != _positive(self.plan), "the other plan is the same plan")
        return True

    def __str__(self) -> str:
        problem, noun = self.problem, "profit" if self.problem.maximize else "cost"
        rows = [["route", "ships", noun, "lowest", "highest"]]
        for (i, j), limits in self.ranges.items():
            numbers = map(to_text, (self.plan.flow.get((i, j), 0), problem.cost[i][j] or 0))
            texts = ("no limit" if limit is None else to_text(limit) for limit in limits)
            rows.append([route_name(problem, (i, j)), *numbers, *texts])
        ending = f"Another plan is optimal too.\n{self.other}" if self.other else "No other plan is optimal."
        return f"The plan stays optimal while one {noun} moves within its range:\n{aligned(rows)}\n{ending}"


def _positive(plan: Plan) -> dict[Cell, Number]:
    return {cell: amount for cell, amount in plan.flow.items() if amount}


def _with_cost(problem: Transportation, cell: Cell, cost: Number) -> Transportation:
    rows = [list(row) for row in problem.cost]
    rows[cell[0]][cell[1]] = cost
    return problem.replace(cost=rows)


def _is_optimal(plan: Plan, problem: Transportation) -> bool:
    flow = _positive(plan)
    cost = sum((problem.cost[i][j] or 0) * amount for (i, j), amount in flow.items())
    try:
        return Plan(problem=problem, status="optimal", cost=cost, flow=flow).verify()
    except AssertionError:
        return False
