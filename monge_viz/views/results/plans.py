"""How a run that makes a `Plan` opens and ends: the totals, the answer and its proof."""

from collections.abc import Sequence

from ...model.results import Plan
from ...model.symbolic import Value
from ...model.transportation import Transportation, amounts_left, neighbours
from ...scene import Role
from ..parts.names import line_link
from ..wording import Words, count, listing, sentences, term, to_caption


def totals(problem: Transportation) -> tuple[str, str]:
    """A headline with the total supply and demand, and a sentence on the dummy line, if one is needed."""
    supply, demand = sum(problem.supply), sum(problem.demand)
    headline = (
        f"Supply totals {to_caption(supply)} at {count(len(problem.supply), 'source')}, "
        f"and demand {to_caption(demand)} at {count(len(problem.demand), 'destination')}."
    )
    dummy = "destination takes the spare" if supply > demand else "source stands for the missing"
    gap = to_caption(max(supply - demand, demand - supply))
    return headline, f"A dummy {dummy} {gap}, at a {Words(problem).cost} of 0." if supply != demand else ""


def outcome(plan: Plan, monge_cells: int | None = None) -> tuple[str, str]:
    """Say how the run ended, as a headline, and what that proves, as a detail.

    `monge_cells` is the length of the order, if `monge_sequence` made it.
    """
    words = Words(plan.problem)
    if plan.bottleneck:
        return _bottleneck(plan, words)
    assert plan.cost is not None
    if plan.residual:
        return _stuck(to_caption(min(sum(plan.residual.supply), sum(plan.residual.demand))), monge_cells)
    total = f"The plan is complete, at a total {words.cost} of {to_caption(plan.cost)}."
    if plan.u is not None and plan.v is not None:
        return f"{total} That is optimal.", dual_bound(plan.problem, (plan.u, plan.v))
    if plan.basis is not None:
        return total, "Its basis is not dual feasible, so it does not prove the plan optimal."
    if monge_cells is not None or plan.status == "optimal":
        kind = "sequence" if plan.status == "optimal" else "subsequence"
        proof = (
            f"The order is a Monge {kind} for these {words.cost}s, "
            f"so by Hoffman's theorem no plan {words.costs} {words.less}."
        )
        return f"{total} That is optimal.", proof
    adds_up = leftover(plan) or "Every row and column adds up, so the plan is feasible."
    return total, sentences(adds_up, f"Greedy alone does not tell whether a {words.cheaper} plan exists.")


def dual_sums(problem: Transportation, duals: Sequence[Sequence[Value]]) -> list[Value]:
    """Σ supply × u, and Σ demand × v."""
    sides = zip((problem.supply, problem.demand), duals)
    return [sum((dual * amount for amount, dual in zip(*side)), start=0) for side in sides]


def dual_bound(problem: Transportation, duals: Sequence[Sequence[Value]]) -> str:
    """The sentence in which feasible duals prove a plan optimal."""
    words, (rows, columns) = Words(problem), dual_sums(problem, duals)
    return (
        f"u + v {words.at_most} c on every route, so no plan {words.costs} {words.less} than "
        "Σ supply × u + Σ demand × v, "
        f"which is {to_caption(rows)} + {term(columns)} = {to_caption(rows + columns)}."
    )


def _stuck(left: str, monge_cells: int | None) -> tuple[str, str]:
    if monge_cells is None:
        detail = (
            "Greedy has no cell left to choose, and finds no bottleneck. "
            "That proves nothing: another order may give a plan."
        )
        return f"Greedy is stuck, with {left} still to ship.", detail
    headline = f"This table has no Monge sequence, so greedy stops with {left} still to ship."
    if not monge_cells:
        return headline, "No cell can start a sequence. A rule such as Vogel's can still look for a plan."
    return headline, (
        f"The longest Monge subsequence has {count(monge_cells, 'cell')}. "
        "What was shipped on it belongs to an optimal plan, if there is any plan; "
        "the rest needs another method."
    )


def leftover(plan: Plan) -> str:
    """The sentence that lists the unused supply or the unmet demand, if there is any."""
    problem, words = plan.problem, Words(plan.problem)
    unused, unmet = amounts_left(problem, plan.flow)
    if sum(problem.demand) > sum(problem.supply):
        heading, side, left = "Unmet demand", 1, unmet
    else:
        heading, side, left = "Unused supply", 0, unused
    where = listing(
        f"{to_caption(amount)} at {words.line_list(side, [k])}" for k, amount in enumerate(left) if amount
    )
    return f"{heading}: {where}." if where else ""


def bottleneck_roles(plan: Plan) -> dict[str, Role]:
    """The roles, by link, of the bottleneck's lines and of the lines that their routes reach."""
    assert plan.bottleneck is not None
    side = ("sources", "destinations").index(plan.bottleneck.side)
    roles: dict[str, Role] = {line_link(side, k): "bad" for k in plan.bottleneck.lines}
    return roles | {line_link(1 - side, k): "dual" for k in neighbours(plan.problem, *plan.bottleneck)}


def _bottleneck(plan: Plan, words: Words) -> tuple[str, str]:
    assert plan.bottleneck is not None
    problem, lines, reached = plan.problem, plan.bottleneck.lines, neighbours(plan.problem, *plan.bottleneck)
    sides = [(0, problem.supply, "ship"), (1, problem.demand, "receive")]
    if plan.bottleneck.side == "destinations":
        sides.reverse()
    (own_side, own, verb), (other_side, other, other_verb) = sides
    need, capacity = to_caption(sum(own[k] for k in lines)), to_caption(sum(other[k] for k in reached))
    headline = (
        f"No plan exists: {words.line_list(own_side, lines)} must {verb} {need}, "
        f"but at most {capacity} can get through."
    )
    their = "Its" if len(lines) == 1 else "Their"
    if not reached:
        return headline, f"{their} routes are all forbidden."
    others = words.line_list(other_side, reached)
    return headline, (
        f"{their} routes connect only to {others}, which can {other_verb} {capacity} in all. "
        f"This is a bottleneck: {need} > {capacity}."
    )
