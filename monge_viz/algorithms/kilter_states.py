"""The nine states of an arc, and its kilter number: Fulkerson (1961), section 2.

reduced cost    c̄ = cost + price of the tail − price of the head
state           a letter for the sign of c̄: α positive, β zero, γ negative. Subscript 1 means that the
                flow is too low for that sign, and 2 that it is too high. "alpha2" stands for α₂.
in kilter       an arc whose state has no subscript
kilter number   how far an arc is from being in kilter; 0 if it is in kilter
"""

from collections.abc import Iterable, Mapping, Sequence
from math import inf
from typing import Any

from ..model.inputs.networks import Arc, read_flows, read_prices
from ..model.network import Network, Node, require_network
from ..model.numbers import Number, common_denominator, simplify
from ..model.steps import Hook
from .common.reporter import Reporter

Amount = Number | float  # the only float is infinity


def kilter_states(
    network: Network, flows: Any, prices: Any, *, on_step: Hook | None = None
) -> list[tuple[str, Amount]]:
    """Find each arc's state and kilter number. Its reduced cost is `cost + prices[tail] - prices[head]`.

    >>> kilter_states(Network([("a", "b", 1, 3, 2), ("b", "a", 0, 5, 0)]), [2, 2], {"a": 1, "b": 0})
    [('alpha2', 3), ('gamma1', 3)]
    """
    require_network(network)
    flows, prices = read_flows(flows, network.arcs), read_prices(prices, network.nodes)
    now = snapshot(network.arcs, flows, prices, cost_unit(network, prices.values()))
    report = Reporter(on_step)
    report("start", algorithm="kilter-states", problem=network, network=network, **now)
    for k in range(len(network.arcs)):
        report("state", arc=k, **now)
    return report.done(list(zip(now["states"], now["kilter"])))


def allowed_flows(arc: Arc, reduced: Number) -> tuple[Amount, Amount]:
    """The least and greatest flow that is in kilter: (2.2), (2.5) and (2.6)."""
    upper = inf if arc.upper is None else arc.upper
    return (upper if reduced < 0 else arc.lower), (arc.lower if reduced > 0 else upper)


def state_of(arc: Arc, flow: Number, reduced: Number) -> str:
    least, greatest = allowed_flows(arc, reduced)
    letter = "beta"
    if reduced:
        letter = "alpha" if reduced > 0 else "gamma"
    if flow < least:
        return letter + "1"
    return letter + "2" if flow > greatest else letter


def is_out(state: str) -> bool:
    return state[-1] in "12"


def kilter_number(arc: Arc, flow: Number, reduced: Number, weight: Number | None = None) -> Amount:
    """How far the flow is from kilter. In γ1 and α2, Fulkerson weights that with the size of c̄."""
    least, greatest = allowed_flows(arc, reduced)
    if isinstance(least, float):  # infinity stays out of the arithmetic, which would round a large number
        return inf
    distance = max(least - flow, 0 if isinstance(greatest, float) else flow - greatest, 0)
    is_weighted = weight is not None and state_of(arc, flow, reduced) in ("gamma1", "alpha2")
    return simplify(distance * max(reduced, -reduced) * (weight or 1) if is_weighted else distance)


def cost_unit(network: Network, prices: Iterable[Number]) -> int:
    """The factor that makes costs and prices whole. With a weight below 1, a kilter number could rise."""
    return common_denominator([*(arc.cost for arc in network.arcs), *prices])


def snapshot(
    arcs: Sequence[Arc], flows: Sequence[Number], prices: Mapping[Node, Number], unit: int
) -> dict[str, Any]:
    """The flows, prices, states and kilter numbers, as a step reports them."""
    points = [(arc, x, arc.cost + prices[arc.tail] - prices[arc.head]) for arc, x in zip(arcs, flows)]
    return {
        "flow": tuple(map(simplify, flows)),
        "prices": {node: simplify(price) for node, price in prices.items()},
        "states": tuple(state_of(*point) for point in points),
        "kilter": tuple(kilter_number(*point, unit) for point in points),
    }
