"""How a greedy run ended, in words: the answer and its proof."""

from collections.abc import Sequence

from ...model.numbers import Number
from ...model.results import Plan
from ...model.transportation import neighbours
from ..wording import Words, count, listing, num, sentences, term


def outcome(plan: Plan, monge_cells: int | None = None) -> tuple[str, str]:
    """A headline and its reason. `monge_cells` is the order's length, if `monge_sequence` made it."""
    words = Words(plan.problem)
    if plan.bottleneck:
        return _bottleneck(plan, words)
    assert plan.cost is not None
    if plan.residual:
        return _stuck(num(min(sum(plan.residual.supply), sum(plan.residual.demand))), monge_cells)
    total = f"The plan is complete, at a total {words.cost} of {num(plan.cost)}."
    if plan.u is not None and plan.v is not None:
        return f"{total} That is optimal.", _dual_bound(plan, (*plan.u, *plan.v), words)
    if plan.basis is not None:
        return total, "Its basis is not dual feasible, so it does not prove the plan optimal."
    if monge_cells is not None or plan.status == "optimal":
        kind = "sequence" if plan.status == "optimal" else "subsequence"
        proof = (
            f"The order is a Monge {kind} for these {words.cost}s, "
            f"so by Hoffman's theorem no plan {words.costs} {words.less}."
        )
        return f"{total} That is optimal.", proof
    adds_up = _leftover(plan, words) or "Every row and column adds up, so the plan is feasible."
    return total, sentences(adds_up, f"Greedy alone does not tell whether a {words.cheaper} one exists.")


def _dual_bound(plan: Plan, duals: Sequence[Number], words: Words) -> str:
    amounts, m = (*plan.problem.supply, *plan.problem.demand), len(plan.problem.supply)
    products = [amount * dual for amount, dual in zip(amounts, duals)]
    return (
        f"u + v {words.at_most} c on every route, so no plan {words.costs} {words.less} than "
        f"Σ supply × u + Σ demand × v, which is {num(sum(products[:m]))} + "
        f"{term(sum(products[m:]))} = {num(sum(products))}."
    )


def _stuck(left: str, monge_cells: int | None) -> tuple[str, str]:
    if monge_cells is None:
        detail = (
            "The order can take it no further, and no bottleneck shows. "
            "That proves nothing: another may finish."
        )
        return f"Greedy is stuck, with {left} still to ship.", detail
    headline = f"This table has no Monge sequence, so greedy stops with {left} still to ship."
    if not monge_cells:
        return headline, "No cell can start one. A rule such as Vogel's can still look for a plan."
    return headline, (
        f"The longest Monge subsequence has {count(monge_cells, 'cell')}. "
        "What was shipped on it belongs to an "
        "optimal plan, if there is any plan; the rest needs another method."
    )


def _leftover(plan: Plan, words: Words) -> str:
    problem = plan.problem
    side = int(sum(problem.demand) > sum(problem.supply))
    left = list(problem.demand if side else problem.supply)
    for cell, amount in plan.flow.items():
        left[cell[side]] -= amount
    names = words.destinations if side else words.sources
    where = listing(f"{num(amount)} at {name}" for name, amount in zip(names, left) if amount)
    return f"{'Unmet demand' if side else 'Unused supply'}: {where}." if where else ""


def _bottleneck(plan: Plan, words: Words) -> tuple[str, str]:
    assert plan.bottleneck is not None
    problem, lines, reached = plan.problem, plan.bottleneck.lines, neighbours(plan.problem, *plan.bottleneck)
    sides = [(words.sources, problem.supply, "ship"), (words.destinations, problem.demand, "receive")]
    if plan.bottleneck.side == "destinations":
        sides.reverse()
    (own_names, own, verb), (other_names, other, other_verb) = sides
    need, room = num(sum(own[k] for k in lines)), num(sum(other[k] for k in reached))
    headline = (
        f"No plan exists: {listing(own_names[k] for k in lines)} must {verb} {need}, "
        f"but at most {room} can get through."
    )
    their = "Its" if len(lines) == 1 else "Their"
    if not reached:
        return headline, f"{their} routes are all forbidden."
    others = listing(other_names[k] for k in reached)
    return (
        headline,
        (
            f"{their} routes touch only {others}, which can {other_verb} {room} in all. "
            f"No order of shipping can get round {need} > {room}."
        ),
    )
