"""Is a student's plan or flow optimal? If not, the first thing that is wrong with it."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..algorithms.common.to_network import to_network
from ..algorithms.solve import solve
from ..model.network import Network, arc_names, flow_cost, net_outflow
from ..model.numbers import Number
from ..model.transportation import Cell, Transportation, amounts_left, routes
from ..views.results.flows import flow_outcome
from ..views.results.plans import outcome
from ..views.wording import Words, listing, term, to_caption
from .saving_cycle import saving_cycle
from .verdict import Verdict, right, wrong


def _sum(amounts: Sequence[Number]) -> str:
    working = " + ".join(map(to_caption, amounts))
    return f"{working} = {to_caption(sum(amounts))}" if 1 < len(amounts) <= 8 else to_caption(sum(amounts))


def judge_plan(problem: Transportation, flow: Mapping[Cell, Number]) -> Verdict:
    """Judge shipments, which may use the dummy line or leave it out."""
    if any(x and (i == len(problem.supply) or j == len(problem.demand)) for (i, j), x in flow.items()):
        problem = problem.balanced()
    words, flow = Words(problem), {cell: amount for cell, amount in sorted(flow.items()) if amount}
    for cell, amount in flow.items():
        if amount < 0 or words.is_forbidden(cell):
            fault = "no shipment can be negative" if amount < 0 else "that route is forbidden"
            return wrong(f"{words.route(cell)} ships {to_caption(amount)}, but {fault}.")
    sides = (("Row", "ships", "supply", problem.supply), ("Column", "gets", "demand", problem.demand))
    for side, (line, verb, noun, amounts) in enumerate(sides):
        shipments: list[list[Number]] = [[] for _ in amounts]
        for cell, amount in flow.items():
            shipments[cell[side]].append(amount)
        may_fall_short = sum(amounts) > sum(sides[1 - side][3])
        for k, (own, total) in enumerate(zip(shipments, amounts)):
            if sum(own) > total or (sum(own) < total and not may_fall_short):
                return wrong(
                    f"{line} {words.lines(side, [k])} {verb} {_sum(own)}, "
                    f"but its {noun} is {to_caption(total)}."
                )
    cost, best = words.total(flow), solve(problem)
    if cost == best.cost:
        return right(f"The plan is optimal, at a total {words.cost} of {to_caption(cost)}.")
    return wrong(
        f"The plan is feasible and {words.costs} {to_caption(cost)}, but it is not optimal.",
        _loop(problem, flow, best.flow),
    )


def _loop(problem: Transportation, flow: Mapping[Cell, Number], best: Mapping[Cell, Number]) -> str:
    table = problem.balanced()
    words, cells = Words(table), list(routes(table))

    def by_arc(plan: Mapping[Cell, Number]) -> list[Number]:
        """The shipment on each route. What a line has left goes to the dummy."""
        left = amounts_left(table, plan)
        return [plan.get((i, j), 0) + min(left[0][i], left[1][j]) for i, j in cells]

    cycle, amount, per_unit = saving_cycle(to_network(problem), by_arc(flow), by_arc(best))
    first = cycle.index(min(step for step in cycle if step[1] > 0))
    signed = [
        f"{'+' if sign > 0 else '−'}{words.route(cells[k])}" for k, sign in cycle[first:] + cycle[:first]
    ]
    return (
        f"Moving {to_caption(amount)} round the loop {', '.join(signed)} "
        f"would {'gain' if problem.maximize else 'save'} "
        f"{to_caption(amount)} × {to_caption(per_unit)} = {to_caption(amount * per_unit)}."
    )


def judge_flow(network: Network, flow: Sequence[Number]) -> Verdict:
    names = arc_names(network)
    for name, (_, _, lower, upper, _), amount in zip(names, network.arcs, flow):
        if amount < lower:
            return wrong(f"{name} carries {to_caption(amount)}, but its lower bound is {to_caption(lower)}.")
        if upper is not None and amount > upper:
            return wrong(f"{name} carries {to_caption(amount)}, but its upper bound is {to_caption(upper)}.")
    for node, out in net_outflow(network, flow).items():
        if out != (supply := network.supply.get(node, 0)):
            leaving, entering = (
                sum(x for arc, x in zip(network.arcs, flow) if arc[end] == node) for end in (0, 1)
            )
            return wrong(
                f"At node {node}, {to_caption(leaving)} leaves and {to_caption(entering)} enters, "
                + (
                    f"but {to_caption(leaving)} − {term(entering)} is not its supply, {to_caption(supply)}."
                    if supply
                    else "but the two must be equal."
                ),
            )
    cost, best = flow_cost(network, flow), solve(network)
    if best.cycle:
        return wrong(*flow_outcome(best))
    if cost == best.cost:
        return right(f"The flow is optimal, at a cost of {to_caption(cost)}.")
    cycle, amount, per_unit = saving_cycle(network, flow, best.flow or ())
    more, less = ([names[k] for k, sign in cycle if sign == wanted] for wanted in (1, -1))
    changes = [
        f"{to_caption(amount)} {word} on {listing(arcs, 99)}"
        for word, arcs in (("more", more), ("less", less))
        if arcs
    ]
    return wrong(
        f"The flow is feasible and costs {to_caption(cost)}, but it is not optimal.",
        f"Sending {', and '.join(changes)} "
        f"would save {to_caption(amount)} × {to_caption(per_unit)} = {to_caption(amount * per_unit)}.",
    )


def judge_status(problem: Transportation | Network, claim: str) -> Verdict:
    """Judge the claim that a problem is "infeasible" or "unbounded"."""
    if isinstance(problem, Network):
        flow = solve(problem)
        status, proof, noun = flow.status, flow_outcome(flow), "flow"
    else:
        plan = solve(problem)
        status, proof, noun = plan.status, outcome(plan), "plan"
    if status == claim:
        return right(*proof)
    if status == "infeasible":
        return wrong(*proof)
    return wrong(f"There is {'a feasible' if claim == 'infeasible' else 'an optimal'} {noun}.")


def judge_last_step(
    problem: Transportation | Network, status: str | None, flow: Mapping[Any, Number]
) -> Sequence[str]:
    """The sentences of a verdict on how a user's algorithm ended. There are none if it gave no answer."""
    if status in ("infeasible", "unbounded"):
        return judge_status(problem, status).reasons
    if not flow:
        return ()
    if isinstance(problem, Network):
        return judge_flow(problem, [*flow.values()]).reasons
    return judge_plan(problem, flow).reasons
