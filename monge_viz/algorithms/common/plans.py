"""From an algorithm's working state, which may have a dummy line, to the result that it proves."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from ...model.flow import Flow
from ...model.network import Network, Node
from ...model.numbers import Number, simplify
from ...model.results import Bottleneck, Plan, Status
from ...model.transportation import Transportation, amounts_left
from .bottleneck import find_bottleneck
from .shipments import Shipments


def plan_from(
    problem: Transportation, table: Shipments, if_finished: Status, bottleneck: Bottleneck | None
) -> Plan:
    """The shipments on the user's own lines, with the status that they prove."""
    m, n = len(problem.supply), len(problem.demand)
    flow = {(i, j): amount for (i, j), amount in table.flow.items() if amount and i < m and j < n}
    cost = simplify(sum((problem.cost[i][j] or 0) * amount for (i, j), amount in flow.items()))
    if not any(table.supply):
        return Plan(problem=problem, status=if_finished, cost=cost, flow=flow)
    supply, demand = amounts_left(problem, flow)
    residual = problem.replace(supply=supply, demand=demand)
    if bottleneck:
        return Plan(
            problem=problem,
            status="infeasible",
            cost=None,
            flow=flow,
            bottleneck=bottleneck,
            residual=residual,
        )
    return Plan(problem=problem, status="stuck", cost=cost, flow=flow, residual=residual)


def proved_plan(problem: Transportation, table: Shipments, u: Sequence[Number], v: Sequence[Number]) -> Plan:
    """The plan of a `table` that ships all that it can. If that is everything, `u` and `v` prove it."""
    table.flow = dict(sorted(table.flow.items()))
    if any(table.supply):
        return plan_from(problem, table, "optimal", find_bottleneck(problem, table))
    m, n = len(problem.supply), len(problem.demand)
    # A number may move from every u to every v. Make the dummy line's dual 0, or else the first u.
    shift = -v[n] if len(v) > n else u[m if len(u) > m else 0]
    return replace(
        plan_from(problem, table, "optimal", None),
        u=tuple(simplify(dual - shift) for dual in u[:m]),
        v=tuple(simplify(dual + shift) for dual in v[:n]),
    )


def infeasible_flow(network: Network, cut: Collection[Node]) -> Flow:
    return Flow(problem=network, status="infeasible", cut=tuple(n for n in network.nodes if n in cut))
