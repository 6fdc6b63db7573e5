"""Checks that the algorithms which follow a sequence of cells have in common."""

from ...model.errors import ProblemError
from ...model.numbers import to_text
from ...model.results import Ordering
from ...model.transportation import Transportation


def require_equal_totals(problem: Transportation) -> None:
    supply, demand = sum(problem.supply), sum(problem.demand)
    if supply != demand:
        raise ProblemError(
            "a sequence needs equal totals, "
            f"but supply is {to_text(supply)} and demand is {to_text(demand)}; "
            "use problem.balanced(), and a sequence that covers its dummy line"
        )


def is_monge_for(problem: Transportation, order: object) -> bool:
    """Was `order` made by `monge_sequence` or `monge_matrix`, for the costs of this problem?"""
    if not (isinstance(order, Ordering) and order._is_monge and isinstance(order.problem, Transportation)):
        return False
    return (order.problem.cost, order.problem.maximize) == (problem.cost, problem.maximize)
