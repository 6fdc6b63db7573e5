"""Each result's claim, checked from the definitions. Nothing here is shared with the algorithms."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from ..numbers import Number, to_text
from ..transportation import Cell, Quadruple, Transportation, route_name, routes

if TYPE_CHECKING:
    from ..results import Bottleneck, Ordering, Plan, Violation


def require(claim: object, fault: str) -> None:
    if not claim:  # not `assert`, which `python -O` would drop
        raise AssertionError(fault)


def _losses(problem: Transportation) -> dict[Cell, Number]:
    """Every allowed route, with the quantity to minimize."""
    sign = -1 if problem.maximize else 1
    rows = enumerate(problem.cost)
    return {(i, j): sign * cost for i, row in rows for j, cost in enumerate(row) if cost is not None}


def check_plan(plan: Plan) -> None:
    problem, loss = plan.problem, _losses(plan.problem)
    supply, demand = list(problem.supply), list(problem.demand)
    for (i, j), amount in plan.flow.items():
        require((i, j) in loss, f"{(i, j)} is not an allowed route")
        require(amount >= 0, f"{route_name(problem, (i, j))} carries a negative amount")
        supply[i] -= amount
        demand[j] -= amount
    for name, left in zip(problem.sources + problem.destinations, supply + demand):
        require(left >= 0, f"{name} is {to_text(-left)} over its amount")
    if plan.residual is not None:
        require(
            plan.residual == problem.replace(supply=supply, demand=demand), "the residual is not what is left"
        )

    if plan.status == "infeasible":
        require(plan.cost is None, "an infeasible problem has no cost")
        _check_bottleneck(problem, plan.bottleneck)
        return
    total = sum(loss[cell] * amount for cell, amount in plan.flow.items()) * (-1 if problem.maximize else 1)
    require(plan.cost == total, f"the shipments add up to {to_text(total)}, not to {plan.cost}")
    unfinished = any(supply) and any(demand)
    if plan.status == "stuck":
        require(unfinished, "the plan is called stuck, but everything is shipped")
        return
    require(plan.status in ("feasible", "optimal"), f"{plan.status!r} is no status of a plan")
    require(not unfinished, f"{to_text(min(sum(supply), sum(demand)))} more could be shipped")
    if plan.u is not None or plan.v is not None:
        _check_duals(plan, loss)
    elif plan.status == "optimal":
        require(not _has_saving_loop(plan, loss, supply, demand), "shifting round a loop gives a better plan")


def _check_bottleneck(problem: Transportation, bottleneck: Bottleneck | None) -> None:
    if bottleneck is None or bottleneck.side not in ("sources", "destinations"):
        raise AssertionError("an infeasible plan needs a bottleneck of sources or of destinations")
    side = 0 if bottleneck.side == "sources" else 1
    own, other = (problem.demand, problem.supply) if side else (problem.supply, problem.demand)
    lines = set(bottleneck.lines)
    require(lines <= set(range(len(own))), "the bottleneck names a line that does not exist")
    require(sum(own) <= sum(other), f"the {bottleneck.side} need not all be served")
    neighbours = {cell[1 - side] for cell in routes(problem) if cell[side] in lines}
    need, room = sum(own[k] for k in lines), sum(other[k] for k in neighbours)
    require(need > room, f"the bottleneck's {to_text(need)} does not exceed its neighbours' {to_text(room)}")


def _check_duals(plan: Plan, loss: dict[Cell, Number]) -> None:
    problem, sign = plan.problem, -1 if plan.problem.maximize else 1
    u, v = plan.u or (), plan.v or ()
    require((len(u), len(v)) == (len(problem.supply), len(problem.demand)), "every line needs one dual")
    for (i, j), value in loss.items():
        require(sign * (u[i] + v[j]) <= value, f"u + v passes the cost of {route_name(problem, (i, j))}")
    surplus = sum(problem.supply) - sum(problem.demand)
    spare = u if surplus > 0 else v if surplus < 0 else ()
    require(all(sign * dual <= 0 for dual in spare), "u + v passes the cost of a dummy route")
    bound = sum(amount * dual for amount, dual in zip(problem.supply + problem.demand, u + v))
    require(bound == plan.cost, f"the duals add up to {to_text(bound)}, not to the plan's {plan.cost}")


def _has_saving_loop(
    plan: Plan, loss: dict[Cell, Number], supply: Sequence[Number], demand: Sequence[Number]
) -> bool:
    """Bellman and Ford's test for a cycle of negative cost among the changes that the plan allows."""
    m, n = len(supply), len(demand)
    arcs = [(i, m + j, value) for (i, j), value in loss.items()]
    arcs += [(m + j, i, -loss[i, j]) for (i, j), amount in plan.flow.items() if amount]
    dummy = m + n  # holds what is left over on the larger side
    if any(supply):
        arcs += [(i, dummy, 0) for i in range(m)] + [(dummy, i, 0) for i in range(m) if supply[i]]
    if any(demand):
        arcs += [(dummy, m + j, 0) for j in range(n)] + [(m + j, dummy, 0) for j in range(n) if demand[j]]
    distance: list[Number] = [0] * (dummy + 1)
    for _ in range(2 * min(m, n) + 4):  # a path alternates between the two sides
        before = distance.copy()
        for tail, head, length in arcs:
            distance[head] = min(distance[head], distance[tail] + length)
        if distance == before:
            return False
    return True


def check_ordering(ordering: Ordering) -> None:
    check_monge_order(ordering, _losses(ordering.problem), partial(route_name, ordering.problem), first=())


def check_monge_order(
    ordering: Ordering, loss: dict[Any, Number], name: Callable[[Any], str], first: Sequence[Any]
) -> None:
    """Check Hoffman's condition and the obstacle. The cells `first` count as placed before the sequence."""
    position = _positions([*first, *ordering.sequence], loss)
    early = _too_early(position, loss)
    if early is not None:
        raise AssertionError(f"{name(early)} comes too early: a quadruple still blocks it")
    unplaced = loss.keys() - position.keys()
    require(
        ordering.complete == (not unplaced), f"complete is {ordering.complete}, with {len(unplaced)} unplaced"
    )
    obstacle = ordering.obstacle or {}
    require(obstacle.keys() == unplaced, "the obstacle must name every unplaced cell, and no other")
    for cell, cells in obstacle.items():
        blocks = cells[0] == cell and _blocks(cells, loss, unplaced.__contains__)
        require(blocks, f"{cells} does not block {name(cell)}")


def _positions(sequence: Sequence[Cell], loss: dict[Cell, Number]) -> dict[Cell, int]:
    position = {cell: k for k, cell in enumerate(sequence)}
    require(len(position) == len(sequence), "the sequence repeats a cell")
    require(position.keys() <= loss.keys(), "the sequence holds a cell that is no allowed route")
    return position


def _too_early(position: dict[Cell, int], loss: dict[Cell, Number]) -> Cell | None:
    """A placed cell that breaks Hoffman's condition, looking at two lines at a time."""
    rows, columns = {i for i, _ in loss}, {j for _, j in loss}
    side = 0 if len(rows) <= len(columns) else 1
    end = len(position)
    lines: dict[int, list[Cell]] = {}
    for cell in sorted(loss, key=lambda cell: -position.get(cell, end)):
        lines.setdefault(cell[side], []).append(cell)
    for line, last_to_first in lines.items():
        for other in lines.keys() - {line}:
            least: Number | float = float("inf")  # of the gaps at the later cells of this line
            for cell in last_to_first:
                facing = (cell[0], other) if side else (other, cell[1])
                gap = loss[cell] - loss[facing] if facing in loss else -float("inf")
                if gap > least and position.get(cell, end) < position.get(facing, end):
                    return cell
                least = min(least, gap)
    return None


def _blocks(cells: Quadruple, loss: dict[Cell, Number], is_later: Callable[[Cell], bool]) -> bool:
    first, across, down, opposite = cells
    (i, j), (r, s) = first, opposite
    if i == r or j == s or (across, down) != ((i, s), (r, j)) or not {first, across, down} <= loss.keys():
        return False
    worse = opposite not in loss or loss[first] + loss[opposite] > loss[across] + loss[down]
    return worse and is_later(across) and is_later(down)


def check_blocked_early(violation: Violation, loss: dict[Any, Number]) -> None:
    position, first = _positions(violation.sequence, loss), violation.cells[0]
    require(first in position, "the quadruple's first cell is not in the sequence")
    blocks = _blocks(violation.cells, loss, lambda cell: position.get(cell, len(position)) > position[first])
    require(blocks, f"{violation.cells} does not break Hoffman's condition")


def check_violation(violation: Violation) -> None:
    problem, (first, _, _, opposite) = violation.problem, violation.cells
    check_blocked_early(violation, _losses(problem))
    for side, amounts in enumerate((problem.supply, problem.demand)):
        two_units = [int(k in (first[side], opposite[side])) for k in range(len(amounts))]
        require(list(amounts) == two_units, "the problem must have one unit on each line of the quadruple")
