"""The nine states of an arc, and its kilter number: Fulkerson (1961), section 2.

The letter is the sign of the reduced cost: α positive, β zero, γ negative. Subscript 1 means that
the flow is too low for that sign, and 2 that it is too high. An arc with no subscript is in kilter.
"""

from collections.abc import Iterable
from math import inf
from typing import Any

from ..model.inputs.networks import Arc, read_flows, read_prices
from ..model.network import Network, require_network
from ..model.numbers import Number, common_denominator, simplify
from ..model.steps import Hook, Step

Amount = Number | float  # the only float is infinity


def allowed_flows(arc: Arc, reduced: Number) -> tuple[Amount, Amount]:
    """The least and greatest flow that is in kilter: (2.2), (2.5) and (2.6)."""
    upper = inf if arc.upper is None else arc.upper
    return (upper if reduced < 0 else arc.lower), (arc.lower if reduced > 0 else upper)


def gap(high: Amount, low: Amount) -> Amount:
    """Infinity stays out of the arithmetic, where it would turn a large exact number into a float."""
    return inf if isinstance(high, float) else -inf if isinstance(low, float) else high - low


def state_of(arc: Arc, flow: Number, reduced: Number) -> str:
    least, greatest = allowed_flows(arc, reduced)
    letter = "alpha" if reduced > 0 else "gamma" if reduced < 0 else "beta"
    return letter + ("1" if flow < least else "2" if flow > greatest else "")


def is_out(state: str) -> bool:
    return state[-1] in "12"


def kilter_number(arc: Arc, flow: Number, reduced: Number, weight: Number | None = None) -> Amount:
    """How far the flow is from kilter. In γ1 and α2, Fulkerson weights that with the size of c̄."""
    least, greatest = allowed_flows(arc, reduced)
    distance = max(gap(least, flow), gap(flow, greatest), 0)
    if isinstance(distance, float):
        return inf
    is_weighted = weight is not None and state_of(arc, flow, reduced) in ("gamma1", "alpha2")
    return simplify(distance * max(reduced, -reduced) * (weight or 1) if is_weighted else distance)


def cost_unit(network: Network, prices: Iterable[Number]) -> int:
    """The factor that makes costs and prices whole. With a weight below 1, a kilter number could rise."""
    return common_denominator([*(arc.cost for arc in network.arcs), *prices])


def kilter_states(
    network: Network, flows: Any, prices: Any, *, on_step: Hook | None = None
) -> list[tuple[str, Amount]]:
    """Each arc's state and kilter number. Its reduced cost is `cost + prices[tail] - prices[head]`.

    >>> kilter_states(Network([("a", "b", 1, 3, 2), ("b", "a", 0, 5, 0)]), [2, 2], {"a": 1, "b": 0})
    [('alpha2', 3), ('gamma1', 3)]
    """
    require_network(network)
    flows, prices = read_flows(flows, network.arcs), read_prices(prices, network.nodes)
    unit = cost_unit(network, prices.values())
    points = [(arc, x, arc.cost + prices[arc.tail] - prices[arc.head]) for arc, x in zip(network.arcs, flows)]
    result = [(state_of(*point), kilter_number(*point, unit)) for point in points]
    if on_step:
        states, kilter = tuple(state for state, _ in result), tuple(number for _, number in result)
        now = {"flow": tuple(flows), "prices": prices, "states": states, "kilter": kilter}
        on_step(Step("start", algorithm="kilter-states", problem=network, network=network, **now))
        for k in range(len(result)):
            on_step(Step("state", arc=k, **now))
        on_step(Step("done", result=result))
    return result
