"""A `Flow` in words: the answer, and its proof."""

from collections.abc import Collection, Sequence

from ...model.flow import Flow, through_cut
from ...model.network import Network, Node, arc_names
from ..network_words import amount
from ..wording import listing, term, to_caption, verb


def flow_outcome(flow: Flow) -> tuple[str, str]:
    """Say how the run ended, as a headline, and give the proof, as a detail."""
    if flow.cost is not None and flow.prices is None:
        return _greedy_outcome(flow.status, to_caption(flow.cost))
    if flow.cut is not None:
        return _infeasible(flow.problem, flow.cut)
    if flow.cycle is not None:
        return _unbounded(flow.problem, flow.cycle)
    return _optimal(flow)


def _infeasible(network: Network, cut: Collection[Node]) -> tuple[str, str]:
    must, can = through_cut(network, set(cut))
    nodes = f"{verb(cut, 'node', 'the nodes')} {listing(map(str, cut), 6)}"
    claim = f"No flow is feasible: {to_caption(must)} must leave {nodes}"
    if not any(arc.lower or arc.upper is not None for arc in network.arcs):
        return f"{claim}, but no arc does.", "The supplies there exceed the demands by that amount."
    supply = sum(network.supply.get(node, 0) for node in cut)
    entering = f"The lower bounds of the arcs that enter add up to {to_caption(must - supply)}"
    if supply > 0:
        entering += f", and {to_caption(supply)} is supplied inside"
    elif supply < 0:
        entering += f", and only {to_caption(-supply)} is needed inside"
    return (
        f"{claim}, but at most {amount(can)} can.",
        f"{entering}. The upper bounds of the arcs that leave add up to {amount(can)}.",
    )


def _unbounded(network: Network, cycle: Sequence[int]) -> tuple[str, str]:
    names, cost = arc_names(network), sum(network.arcs[k].cost for k in cycle)
    arcs = listing((names[k] for k in cycle), 6)
    return (
        "The cost is unbounded: there is no cheapest flow.",
        f"This flow is feasible, and any amount more can go round {arcs}, at {to_caption(cost)} a unit.",
    )


def _optimal(flow: Flow) -> tuple[str, str]:
    network, prices = flow.problem, flow.prices or {}
    reduced = [(arc, arc.cost + prices[arc.tail] - prices[arc.head]) for arc in network.arcs]
    terms = [
        sum(c * arc.lower for arc, c in reduced if c > 0),
        sum(c * (arc.upper or 0) for arc, c in reduced if c < 0),
    ]
    working = f"{to_caption(terms[0])} + {term(terms[1])}"
    formula = "Σ c̄ℓ (where c̄ > 0) + Σ c̄u (where c̄ < 0)"
    if any(network.supply.values()):
        terms.append(sum(prices[node] * supply for node, supply in network.supply.items()))
        working, formula = f"{working} − {term(terms[2])}", f"{formula} − Σ π × supply"
    return (
        f"Every arc is in kilter, so the flow is optimal, at a cost of {to_caption(flow.cost or 0)}.",
        f"No feasible flow costs less than {formula}, which is {working} = "
        f"{to_caption(terms[0] + terms[1] - sum(terms[2:]))}.",
    )


def _greedy_outcome(status: str, cost: str) -> tuple[str, str]:
    if status == "stuck":
        return (
            "Greedy is stuck, with some supply left.",
            "This does not prove that no flow exists: another order may finish.",
        )
    headline = f"Everything is shipped, at a cost of {cost}."
    if status == "optimal":
        return (
            f"{headline} That is optimal.",
            "The order is an optimality supersequence for these arcs, so no flow costs less.",
        )
    return headline, "Greedy alone does not tell whether a cheaper flow exists."
