"""A transportation problem as a network, and that network's flow as a plan."""

from ...model.errors import ProblemError
from ...model.flow import Flow
from ...model.network import Network
from ...model.numbers import Number
from ...model.results import Bottleneck, Plan
from ...model.transportation import Transportation, require_transportation, routes
from .plans import plan_from, proved_plan
from .shipments import Shipments
from .starts import Start


def to_network(problem: Transportation) -> Network:
    """Make a network that has one arc without a limit for each route, in reading order.

    Unequal totals get a dummy node, and profits become negative costs. A destination that has the
    name of a source gets a prime.

    >>> to_network(Transportation([[4, "M"], [2, 3]], supply=[1, 2], demand=[2, 1])).arcs[1]
    Arc(tail='S2', head='D1', lower=0, upper=None, cost=2)
    """
    require_transportation(problem)
    table, sign = problem.balanced(), -1 if problem.maximize else 1
    sources, destinations = _nodes(table)
    arcs = [(sources[i], destinations[j], sign * (table.cost[i][j] or 0)) for i, j in routes(table)]
    supply = dict(zip((*sources, *destinations), (*table.supply, *(-amount for amount in table.demand))))
    positions = {
        node: (x, 0.5 - (k + 0.5) / len(side))
        for x, side in enumerate((sources, destinations))
        for k, node in enumerate(side)
    }
    return Network(arcs, supply, positions=positions)


def _nodes(table: Transportation) -> tuple[list[str], list[str]]:
    sources, destinations, taken = set(table.sources), [], {*table.sources, *table.destinations}
    for name in table.destinations:
        if name in sources:
            while name in taken:
                name += "′"
            taken.add(name)
        destinations.append(name)
    return list(table.sources), destinations


def start_from(plan: Plan, problem: Transportation) -> Start:
    """The flows and prices of an earlier plan. Its amounts and costs may differ from the problem's."""
    if (len(plan.problem.supply), len(plan.problem.demand)) != (len(problem.supply), len(problem.demand)):
        raise ProblemError("start is a plan for a table of another shape")
    table, sign = problem.balanced(), -1 if plan.problem.maximize else 1
    sources, destinations = _nodes(table)
    prices: dict[object, Number] = dict.fromkeys((*sources, *destinations), 0)
    prices |= {node: -sign * u for node, u in zip(sources, plan.u or ())}
    prices |= {node: sign * v for node, v in zip(destinations, plan.v or ())}
    return [plan.flow.get(cell, 0) for cell in routes(table)], prices


def plan_of(flow: Flow, problem: Transportation) -> Plan:
    table, sign = problem.balanced(), -1 if problem.maximize else 1
    shipped, (sources, destinations) = Shipments(table), _nodes(table)
    if flow.prices is None:
        # No route leaves the cut. So its sources have too much, and the other destinations get too little.
        cut = set(flow.cut or ())
        bottleneck = Bottleneck("sources", tuple(i for i, node in enumerate(sources) if node in cut))
        if len(destinations) > len(problem.demand):  # sources need not be used up
            bottleneck = Bottleneck(
                "destinations", tuple(j for j, node in enumerate(destinations) if node not in cut)
            )
        return plan_from(problem, shipped, "optimal", bottleneck)
    for cell, amount in zip(routes(table), flow.flow or ()):
        shipped.add(cell, amount)
    u, v = (
        [-sign * flow.prices[node] for node in sources],
        [sign * flow.prices[node] for node in destinations],
    )
    return proved_plan(problem, shipped, u, v)
