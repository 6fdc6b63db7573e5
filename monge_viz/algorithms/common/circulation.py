"""A flow and node prices, as the out-of-kilter method changes them."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...model.errors import ProblemError, quoted
from ...model.flow import Flow
from ...model.inputs.networks import Arc, read_flows, read_prices
from ...model.inputs.tables import tidy_name
from ...model.network import Network, Node, arc_names, net_outflow
from ...model.numbers import Number, simplify, to_text
from ..kilter_states import cost_unit, is_out, kilter_number, state_of

Start = tuple[Sequence[Number], Mapping[Node, Number]]  # flows and prices


class Circulation:
    """Supplies become arcs: a hub sends each source exactly its supply, and takes each sink's demand."""

    def __init__(self, problem: Network, flows: Sequence[Number], prices: Mapping[Node, Number]) -> None:
        self.arcs, self.flow, self.price = list(problem.arcs), list(flows), dict(prices)
        hub, names = "Hub", set(map(tidy_name, problem.nodes))
        while hub in names:
            hub += "′"
        for node, out in net_outflow(problem, flows).items():
            supply = problem.supply.get(node, 0)
            if supply or out:
                sign, tail, head = (1, hub, node) if (supply or out) > 0 else (-1, node, hub)
                self.arcs.append(Arc(tail, head, sign * supply, sign * supply, 0))
                self.flow.append(sign * out)
                self.price[hub] = 0
        self.unit = cost_unit(problem, prices.values())
        # For each node: an arc, +1 if it leaves the node or −1 if it enters, and its other end.
        self.incident: dict[Node, list[tuple[int, int, Node]]] = {node: [] for node in self.price}
        for k, (tail, head, *_) in enumerate(self.arcs):
            self.incident[tail].append((k, 1, head))
            self.incident[head].append((k, -1, tail))

    def reduced_cost(self, k: int) -> Number:
        """c̄, of (2.7)."""
        tail, head, _, _, cost = self.arcs[k]
        return cost + self.price[tail] - self.price[head]

    def state(self, k: int) -> str:
        return state_of(self.arcs[k], self.flow[k], self.reduced_cost(k))

    def is_out_of_kilter(self, k: int) -> bool:
        return is_out(self.state(k))

    def forget_costs(self) -> None:
        """Then an arc is in kilter just when it is within its bounds."""
        self.arcs = [arc._replace(cost=0) for arc in self.arcs]
        self.price = dict.fromkeys(self.price, 0)

    def snapshot(self) -> dict[str, Any]:
        points = [(arc, x, self.reduced_cost(k)) for k, (arc, x) in enumerate(zip(self.arcs, self.flow))]
        return {
            "flow": tuple(map(simplify, self.flow)),
            "prices": {node: simplify(price) for node, price in self.price.items()},
            "states": tuple(state_of(*point) for point in points),
            "kilter": tuple(kilter_number(*point, self.unit) for point in points),
        }


def read_start(network: Network, start: Any) -> Start:
    """The network of an earlier `Flow` may have changed since. Its arcs are matched by their ends."""
    if start is None:
        return [0] * len(network.arcs), dict.fromkeys(network.nodes, 0)
    if isinstance(start, Flow):
        earlier = dict(zip(arc_names(start.problem), start.flow or ()))
        prices = {node: (start.prices or {}).get(node, 0) for node in network.nodes}
        return [earlier.get(name, 0) for name in arc_names(network)], prices
    if not isinstance(start, tuple | list) or len(start) != 2:
        raise ProblemError(f"start must be an earlier Flow, or a pair (flows, prices), not {quoted(start)}")
    flows = read_flows(start[0], network.arcs)
    for node, out in net_outflow(network, flows).items():
        if out and not network.supply.get(node):
            more, less = ("leaves", "enters") if out > 0 else ("enters", "leaves")
            raise ProblemError(
                f"the start is no circulation: {to_text(max(out, -out))} more {more} node {node} than "
                f"{less} it"
            )
    return flows, read_prices(start[1], network.nodes)
