"""The shipments that a user gives the simplex method as its start, checked against the amounts."""

from typing import Any

from ...model.errors import ProblemError
from ...model.inputs.answers import read_plan
from ...model.inputs.sequences import read_cell
from ...model.numbers import to_text
from ...model.results import Plan
from ...model.transportation import Transportation, route_name
from .shipments import Shipments


def read_earlier_plan(table: Transportation, start: Plan) -> Shipments:
    """Take over a `Plan`'s shipments, with their zeros. They may leave amounts to ship."""
    shipped, theirs = Shipments(table), start.problem.balanced()
    if (theirs.supply, theirs.demand) != (table.supply, table.demand):
        raise ProblemError("start is a plan for other supplies or demands than this problem's")
    for pair, amount in start.flow.items():
        i, j = cell = read_cell(table, pair, "start.flow")
        if not 0 <= amount <= min(shipped.supply[i], shipped.demand[j]):
            raise ProblemError(f"start cannot ship {to_text(amount)} on {route_name(table, cell)}")
        shipped.add(cell, amount)
    return shipped


def read_written_plan(problem: Transportation, start: Any) -> Shipments:
    """Read a matrix or a dict of shipments. They must add up, but may leave out the dummy line."""
    table = problem.balanced()
    shipped, m, n = Shipments(table), len(problem.supply), len(problem.demand)
    for cell, amount in read_plan(problem, start, "start").items():
        if amount < 0:
            raise ProblemError(f"start cannot ship {to_text(amount)} on {route_name(table, cell)}")
        shipped.add(cell, amount)
    spare = {(i, n): shipped.supply[i] for i in range(m) if len(table.demand) > n}
    spare |= {(m, j): shipped.demand[j] for j in range(n) if len(table.supply) > m}
    if not any(shipped.flow.get(cell) for cell in spare):
        for cell, amount in spare.items():
            if amount > 0 and cell not in shipped.flow:
                shipped.add(cell, amount)
    rows = [("row", "ships", "supply", *line) for line in zip(table.sources, table.supply, shipped.supply)]
    columns = [
        ("column", "gets", "demand", *line) for line in zip(table.destinations, table.demand, shipped.demand)
    ]
    # The dummy line's total is wrong only if another line's is, so the user's own lines are enough.
    for noun, verb, whole, name, total, left in rows[:m] + columns[:n]:
        if left:
            raise ProblemError(
                f"start does not add up: {noun} {name} {verb} {to_text(total - left)}, "
                f"but its {whole} is {to_text(total)}"
            )
    return shipped
