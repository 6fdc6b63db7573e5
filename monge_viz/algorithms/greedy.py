"""The greedy algorithm: Alon, Cosares, Hochbaum and Shamir (1989), section 2."""

from typing import Any, overload

from ..model.errors import ProblemError, require_one_of
from ..model.flow import Flow
from ..model.inputs.sequences import read_sequence
from ..model.network import Network
from ..model.numbers import to_text
from ..model.results import Ordering, Plan
from ..model.steps import Hook, Step
from ..model.transportation import Transportation, require_transportation
from .common.bottleneck import find_bottleneck
from .common.plans import plan_from
from .common.shipments import Shipments
from .greedy_paths import greedy_paths
from .greedy_rules import RULES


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
    table = Shipments(problem.balanced())
    if isinstance(order, str):
        require_one_of(RULES, order, "order, unless it is a sequence,")
        rule, sequence = order, None
    else:
        require_equal_totals(problem)
        rule, sequence = None, read_sequence(problem, order)
    is_monge = is_monge_for(problem, order)
    if on_step:
        given = {"rule": rule, "sequence": sequence, "monge": is_monge}
        on_step(Step("start", algorithm="greedy", problem=problem, balanced=table.problem, **given))

    for cell in RULES[order](table, on_step) if sequence is None else sequence:
        if not table.is_open(cell):
            continue
        amount = table.ship(cell)
        if on_step:
            on_step(
                Step(
                    "ship",
                    cell=cell,
                    amount=amount,
                    flow=table.flow,
                    supply=table.supply,
                    demand=table.demand,
                )
            )

    bottleneck = find_bottleneck(problem, table) if any(table.supply) else None
    result = plan_from(problem, table, "optimal" if is_monge and order.complete else "feasible", bottleneck)
    if on_step:
        on_step(Step("done", result=result))
    return result


def require_equal_totals(problem: Transportation) -> None:
    supply, demand = sum(problem.supply), sum(problem.demand)
    if supply != demand:
        raise ProblemError(
            "a sequence needs equal totals, "
            f"but supply is {to_text(supply)} and demand is {to_text(demand)}; "
            "use problem.balanced(), and a sequence that covers its dummy line"
        )


def is_monge_for(problem: Transportation, order: object) -> bool:
    """Did `monge_sequence` make `order`, and for these costs?"""
    if not (type(order) is Ordering and order._is_monge):
        return False
    return (order.problem.cost, order.problem.maximize) == (problem.cost, problem.maximize)
