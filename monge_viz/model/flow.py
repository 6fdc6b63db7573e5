"""The answer to a network problem, and its check from the definitions."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from .checks.plans import require
from .display import aligned
from .network import Network, Node, arc_names, arc_rows
from .numbers import Number, to_text
from .results import Result


@dataclass(frozen=True, kw_only=True, repr=False)
class Flow(Result):
    """One amount for each arc, and what is proved about it.

    `status` is "optimal" (the `prices` put every arc in kilter), "infeasible" (more must leave the nodes
    of the `cut` than can) or "unbounded" (the flow is feasible, and the arcs of the `cycle` have no
    limit and a negative total cost). Greedy gives no prices, and may also end "feasible" (all is shipped,
    and no more is known) or "stuck" (the order ran out; `flow` and `cost` are those so far).
    """

    problem: Network
    status: Literal["optimal", "feasible", "infeasible", "unbounded", "stuck"]
    cost: Number | None = None
    flow: tuple[Number, ...] | None = None
    prices: Mapping[Node, Number] | None = None
    cut: tuple[Node, ...] | None = None
    cycle: tuple[int, ...] | None = None

    def verify(self) -> bool:
        """Check the status from the definitions. Returns `True` or raises `AssertionError`."""
        has_cost = self.status not in ("infeasible", "unbounded")
        cost = sum(arc.cost * x for arc, x in zip(self.problem.arcs, self.flow or ())) if has_cost else None
        require(self.cost == cost, "the cost is wrong")
        _CHECKS[self.status](self)
        return True

    def __str__(self) -> str:
        if self.cut is not None:
            must, can = (to_text(amount or 0) for amount in through_cut(self.problem, set(self.cut)))
            return (
                f"Infeasible: {must} must leave the nodes {', '.join(map(str, self.cut))}, "
                f"but at most {can} can"
            )
        if self.cycle is not None:
            names = arc_names(self.problem)
            return (
                f"Unbounded: the cycle {', '.join(names[k] for k in self.cycle)} has a negative cost "
                "and no limit"
            )
        rows = ([*row, to_text(amount)] for row, amount in zip(arc_rows(self.problem), self.flow or ()))
        table = aligned([["arc", "lower", "upper", "cost", "flow"], *rows])
        prices = ", ".join(f"{to_text(price)} at {node}" for node, price in (self.prices or {}).items())
        head = (
            f"{self.status.capitalize()} flow, cost "
            f"{to_text(self.cost or 0)}{' so far' * (self.status == 'stuck')}"
        )
        return f"{head}\n{table}" + (f"\nprices: {prices}" if prices else "")


def through_cut(network: Network, cut: set[Node]) -> tuple[Number, Number | None]:
    """How much must leave these nodes, and how much can; `None` for no limit."""
    must = sum(network.supply.get(node, 0) for node in cut)
    must += sum(arc.lower for arc in network.arcs if arc.head in cut and arc.tail not in cut)
    limits = [arc.upper for arc in network.arcs if arc.tail in cut and arc.head not in cut]
    return must, None if None in limits else sum(limit or 0 for limit in limits)


def _left_over(result: Flow) -> dict[Node, Number]:
    """What is left of each supply, after checking that the flow is within its bounds."""
    network, flow = result.problem, result.flow or ()
    require(len(flow) == len(network.arcs), "there is not one flow for each arc")
    left = {node: network.supply.get(node, 0) for node in network.nodes}
    for name, (tail, head, lower, upper, _), amount in zip(arc_names(network), network.arcs, flow):
        require(lower <= amount and (upper is None or amount <= upper), f"{name} is outside its bounds")
        left[tail] -= amount
        left[head] += amount
    return left


def _feasible_flow(result: Flow) -> tuple[Number, ...]:
    for node, amount in _left_over(result).items():
        require(amount == 0, f"the flow does not add up at {node}")
    return result.flow or ()


def _check_stuck(result: Flow) -> None:
    left = _left_over(result)
    require(any(left.values()), "nothing is left to ship")
    for node, amount in left.items():
        supply = result.problem.supply.get(node, 0)
        require(min(supply, 0) <= amount <= max(supply, 0), f"{node} ships more than it has or needs")


def _fitting_prices(result: Flow) -> dict[Node, Number]:
    """Find prices by Bellman and Ford's method. They put every arc in kilter if any prices do."""
    prices: dict[Node, Number] = dict.fromkeys(result.problem.nodes, 0)
    for _ in prices:
        for (tail, head, lower, upper, cost), amount in zip(result.problem.arcs, result.flow or ()):
            if amount != upper:
                prices[head] = min(prices[head], prices[tail] + cost)
            if amount != lower:
                prices[tail] = min(prices[tail], prices[head] - cost)
    return prices


def _check_optimum(result: Flow) -> None:
    network, flow, prices = result.problem, _feasible_flow(result), result.prices or _fitting_prices(result)
    require(set(prices) == set(network.nodes), "there is not one price for each node")
    for name, (tail, head, lower, upper, cost), amount in zip(arc_names(network), network.arcs, flow):
        reduced = cost + prices[tail] - prices[head]
        require(reduced == 0 or amount == (lower if reduced > 0 else upper), f"{name} is out of kilter")


def _check_cut(result: Flow) -> None:
    must, can = through_cut(result.problem, set(result.cut or ()))
    require(can is not None and must > can, "the cut can let out all that it must")


def _check_cycle(result: Flow) -> None:
    _feasible_flow(result)
    arcs = [result.problem.arcs[k] for k in result.cycle or ()]
    require(all(a.head == b.tail for a, b in zip(arcs, arcs[1:] + arcs[:1])), "the arcs form no cycle")
    require(all(arc.upper is None for arc in arcs), "an arc of the cycle has a limit")
    require(sum(arc.cost for arc in arcs) < 0, "the cycle's cost is not negative")


_CHECKS = {
    "optimal": _check_optimum,
    "feasible": _feasible_flow,
    "infeasible": _check_cut,
    "unbounded": _check_cycle,
    "stuck": _check_stuck,
}
