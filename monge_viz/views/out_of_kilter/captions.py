"""The captions of the kilter states and the out-of-kilter method: a headline and a detail for each step."""

from collections.abc import Mapping, Sequence
from math import inf

from ...algorithms.common.to_network import to_network
from ...algorithms.kilter_states import allowed_flows, cost_unit
from ...algorithms.out_of_kilter import Label
from ...model.network import Node
from ...model.results import Plan
from ..network_words import amount
from ..results.flows import flow_outcome
from ..results.plans import outcome
from ..wording import Words, count, least_of, listing, sentences, term, to_caption, verb
from .facts import STATES, KilterFacts


def network(facts: KilterFacts, k: int) -> tuple[str, str]:
    nodes = [node for node in facts.nodes if node != facts.hub]
    headline = f"The network has {count(len(nodes), 'node')} and {count(facts.own_arcs, 'arc')}."
    if facts.table:
        return headline, "Each cell is an arc from its row to its column, with the bounds [0, ∞]."
    return headline, "Each arc has bounds [ℓ, u] and a cost c."


def state(facts: KilterFacts, k: int) -> tuple[str, str]:
    a = facts.steps[k].data["arc"]
    point = facts.points(k)[a]
    verdict = f"out of kilter, with K = {amount(point.kilter)}" if point.is_out else "in kilter"
    return (
        f"{facts.words.arc_names[a]} is in state {STATES[point.state]}: {verdict}.",
        sentences(why_state(facts, k), _unit_warning(facts) if point.is_out else ""),
    )


def tally(facts: KilterFacts, k: int) -> tuple[str, str]:
    out = [a for a, point in enumerate(facts.points(k)) if point.is_out]
    if not out:
        return "With these flows and prices, no arc is out of kilter.", "Every kilter number is 0."
    share = f"{count(len(out), 'arc')} of {len(facts.arcs):,} {verb(out, 'is', 'are')}"
    return f"With these flows and prices, {share} out of kilter.", sentences(
        f"The kilter {verb(out, 'number', 'numbers')} of {facts.words.arc_list(out)} "
        f"{verb(out, 'is', 'add up to')} {amount(facts.total(k))}.",
        _unit_warning(facts),
    )


def first_states(facts: KilterFacts, k: int) -> tuple[str, str]:
    """The tally of the start. It names the textbooks' method, if the run is a special case."""
    headline, detail = tally(facts, k)
    if facts.return_arc is not None:
        return f"Only the return arc {facts.words.arc_names[facts.return_arc]} is out of kilter.", sentences(
            "All flows, prices and lower bounds are 0, and no other cost is negative. "
            "So this run is the primal-dual method, and takes successive shortest paths.",
            _unit_warning(facts),
        )
    if facts.cancels_cycles:
        states = "" if facts.quiz else ": only γ₁ and α₂ can be out of kilter"
        detail += f" The start is feasible, so this run is cycle cancelling{states}."
    return headline, detail


def start(facts: KilterFacts, k: int) -> tuple[str, str]:
    headline, *detail = network(facts, k)
    hub, hub_arcs = facts.hub, facts.arcs[facts.own_arcs :]
    unbalanced = [arc.tail if arc.head == hub else arc.head for arc in hub_arcs if not arc.lower]
    if getattr(facts.start["problem"], "maximize", False):
        detail.append("Profits count as negative costs.")
    if not hub_arcs:
        detail.append("At every node, the flow in must equal the flow out.")
    if len(unbalanced) < len(hub_arcs):
        detail.append(
            f"The extra node {hub} supplies the sources and takes the demands, on "
            f"{count(len(hub_arcs), 'more arc')}. That makes the flow a circulation."
        )
    if unbalanced:
        detail.append(
            f"The old flow no longer adds up at {facts.words.named_nodes(unbalanced)}. "
            f"Arcs of {hub} with the bounds [0, 0] carry the difference for now."
        )
    return headline, sentences(*detail)


def origin(facts: KilterFacts, k: int) -> tuple[str, str]:
    a, why = facts.steps[k].data["arc"], why_state(facts, k)
    name, state = facts.words.arc_names[a], facts.points(k)[a].state
    origin, terminal = map(facts.words.node, facts.ends(k))
    if not facts.is_new_arc(k):
        return f"{name} is still out of kilter, so labelling starts again at {origin}.", why
    plan = f"So look for a path with room from {origin} to {terminal}."
    if origin == terminal:
        plan = "The arc is a cycle by itself."
    fault = "too low" if state.endswith("1") else "too high"
    return f"Choose {name}, which is in state {STATES[state]}: its flow is {fault}.", f"{why} {plan}"


def label(facts: KilterFacts, k: int) -> tuple[str, str]:
    data, names = facts.steps[k].data, facts.words.names
    node, new = data["node"], data["labels"][data["node"]]
    headline = f"Node {names[node]} gets the label {label_text(new, names, amount(new.epsilon))}."
    if node == facts.ends(k)[1]:
        headline += f" That closes a cycle with {facts.words.arc_names[data['arc']]}."
    limits = data["labels"][new.node].epsilon, facts.points(k)[new.arc].room(new.sign)
    working = least_of([*map(amount, limits)]) + amount(new.epsilon)
    return headline, f"{allowance(facts, k, new.arc, new.sign)} The label's amount is {working}."


def breakthrough(facts: KilterFacts, k: int) -> tuple[str, str]:
    headline = f"Breakthrough: send {worked_epsilon(facts, k)} round the cycle {_cycle_name(facts, k)}."
    if facts.return_arc is not None:
        return headline, sentences(_shortest_path(facts, k), _effect(facts, k))
    if facts.cancels_cycles:
        return headline, sentences(_negative_cycle(facts, k), _effect(facts, k))
    return headline, _effect(facts, k)


def non_breakthrough(facts: KilterFacts, k: int) -> tuple[str, str]:
    words, limits = facts.words, facts.delta_limits(k)
    others = [node for node in facts.nodes if node not in facts.steps[k].data["labels"]]
    where = words.named_nodes(others) if len(others) <= 6 else f"the {len(others):,} unlabelled nodes"
    prices_rise = verb(others, f"price at {where} rises", f"prices at {where} rise")
    return (
        f"{_unreached(facts, k)}, so the {prices_rise} by {worked_delta(facts, k)}.",
        f"That is {verb(limits, '|c̄| on', 'the smallest |c̄| among')} {words.arc_list(limits)}, "
        f"{verb(limits, 'the one arc that limits', 'the arcs that limit')} δ. {_effect(facts, k)}",
    )


def cut(facts: KilterFacts, k: int) -> tuple[str, str]:
    return f"{_unreached(facts, k)}, and no rise in prices would help: δ = ∞.", (
        "No arc that leaves the labelled nodes is below its upper bound, "
        "and no arc that enters is above its lower bound."
    )


def unlimited_cycle(facts: KilterFacts, k: int) -> tuple[str, str]:
    cost = sum(facts.arcs[a].cost for a, _ in facts.steps[k].data["cycle"])
    headline = f"Nothing limits the cycle {_cycle_name(facts, k)}: ε = ∞."
    return headline, f"Each unit sent round it costs {to_caption(cost)}."


def feasibility(facts: KilterFacts, k: int) -> tuple[str, str]:
    return (
        "So the cost is unbounded, if any flow is feasible. To find out, set all costs and prices to 0.",
        "An arc is then in kilter if and only if its flow is within its bounds.",
    )


def done(facts: KilterFacts, k: int) -> tuple[str, str]:
    result = facts.result
    if not isinstance(result, Plan):
        return flow_outcome(result)
    headline, detail = outcome(result)
    if result.cost is None:
        return headline, detail
    prices, supply = facts.steps[k - 1].data["prices"], to_network(result.problem).supply
    words = Words(result.problem)
    demanded = "Σ demand × π", sum(prices[node] * -x for node, x in supply.items() if x < 0)
    supplied = "Σ supply × π", sum(prices[node] * x for node, x in supply.items() if x > 0)
    (first, x), (second, y) = (supplied, demanded) if result.problem.maximize else (demanded, supplied)
    return headline, (
        f"Every arc is in kilter, so no plan {words.costs} {words.less} than {first} − {second}, "
        f"which is {to_caption(x)} − {term(y)} = {to_caption(x - y)}."
    )


def state_line(facts: KilterFacts, k: int) -> int | None:
    """The line of the outline that settles an arc's state. In a quiz it would give the answer away."""
    if facts.quiz:
        return None
    return 2 if facts.points(k)[facts.steps[k].data["arc"]].is_out else 1


def origin_line(facts: KilterFacts, k: int) -> int:
    """The line of the outline for a new labelling: choose an arc, or label again for the same arc."""
    return 0 if facts.is_new_arc(k) else 1


def phase(facts: KilterFacts, k: int) -> str:
    """The stretch of the slider. Each chosen arc has its own, if they are few and their names are short."""
    kind, names = facts.steps[k].kind, facts.words.arc_names
    if kind in ("start", "states"):
        return "Start"
    if kind == "done":
        return "Proof"
    is_brief = len(facts.chosen) <= 4 and all(len(names[a]) <= 8 for a in facts.chosen)
    return f"Arc {names[facts.known(k)['arc']]}" if is_brief else "Arc by arc"


def why_state(facts: KilterFacts, k: int, a: int | None = None) -> str:
    """The c̄ of arc `a`, or else of the step's arc; the flows that would be in kilter; and the flow it has."""
    data = facts.steps[k].data
    arc, flow, reduced, _, _ = facts.points(k)[data["arc"] if a is None else a]
    working = f"{to_caption(arc.cost)} + {term(data['prices'][arc.tail])} − {term(data['prices'][arc.head])}"
    least, greatest = map(amount, allowed_flows(arc, reduced))
    needs = f"allows any x from {least} to {greatest}" if least != greatest else f"allows only x = {least}"
    if reduced:
        needs = f"needs x = {'ℓ' if reduced > 0 else 'u'} = {least}"
    return f"c̄ = {working} = {to_caption(reduced)}, which {needs}. Its flow is {to_caption(flow)}."


def allowance(facts: KilterFacts, k: int, a: int, sign: int) -> str:
    """A sentence on how far the labelling rules let the flow of arc `a` rise (+1) or fall (−1)."""
    point = facts.points(k)[a]
    to_lower = point.reduced > 0 or (point.reduced == 0 and sign < 0)
    limit = f"ℓ = {to_caption(point.arc.lower)}" if to_lower else f"u = {amount(point.arc.upper)}"
    move = "rise" if sign > 0 else "fall"
    reason, flow = f"{facts.words.arc_names[a]} has c̄ = {to_caption(point.reduced)}", to_caption(point.flow)
    if (room := point.room(sign)) > 0:
        return f"{reason}, so its flow may {move} from {flow} to {limit}: its room is {amount(room)}."
    if point.flow == (point.arc.lower if to_lower else point.arc.upper):
        return f"{reason}, so its flow may {move} only as far as {limit}. The flow is {flow} already."
    inside, outside = ("below", "above")[::sign]
    rule = f"its flow may {move} only while it is {inside} {limit}"
    return f"{reason}, so {rule}. The flow is {flow}, which is {outside} that bound."


def label_text(label: Label, names: Mapping[Node, str], epsilon: str) -> str:
    """A label as Fulkerson writes it: [i⁺, ε], [i⁻, ε], or [0, ε] at the origin."""
    if not label.sign:
        return f"[0, {epsilon}]"
    return f"[{names[label.node]}{'⁺' if label.sign > 0 else '⁻'}, {epsilon}]"


def worked_epsilon(facts: KilterFacts, k: int) -> str:
    limits = facts.epsilon_limits(k)
    working = "ℓ − x = " if min(limits) == inf else least_of([*map(amount, limits)])
    return f"ε = {working}{to_caption(facts.steps[k].data['amount'])}"


def worked_delta(facts: KilterFacts, k: int) -> str:
    working = least_of([*map(to_caption, facts.delta_limits(k).values())])
    return f"δ = {working}{to_caption(facts.steps[k].data['amount'])}"


def _unit_warning(facts: KilterFacts) -> str:
    """A warning, where the kilter numbers are not what the costs on show would give."""
    unit = 1 if facts.textbook else cost_unit(facts.network, facts.start["prices"].values())
    return f"In K, c̄ counts {unit:,} times, to make it whole." if unit > 1 else ""


def _unreached(facts: KilterFacts, k: int) -> str:
    return f"The labels cannot reach node {facts.words.names[facts.ends(k)[1]]}"


def _cycle_name(facts: KilterFacts, k: int) -> str:
    """What follows "the cycle": its nodes, its arcs if it is short, or its length if it is long."""
    cycle = facts.steps[k].data["cycle"]
    if len(cycle) <= 2:  # the nodes would not tell which of parallel arcs it takes
        return f"of {facts.words.arc_list(a for a, _ in cycle)}"
    if len(cycle) >= 8:
        return f"of {len(cycle)} arcs"
    nodes = [facts.arcs[a].head if sign > 0 else facts.arcs[a].tail for a, sign in cycle]
    joiner = "–" if facts.words.has_number(nodes) else ", "
    return joiner.join(facts.words.names[node] for node in (nodes[-1], *nodes))


def _shortest_path(facts: KilterFacts, k: int) -> str:
    """What a breakthrough is in the primal-dual method. Its cycle begins with the return arc."""
    source, sink = map(facts.words.node, facts.ends(k))
    cost = _worked_cost(facts, facts.steps[k].data["cycle"][1:])
    return f"The flow takes a shortest path from {source} to {sink}, at {cost} a unit."


def _negative_cycle(facts: KilterFacts, k: int) -> str:
    """What a breakthrough is in cycle cancelling."""
    cost = _worked_cost(facts, facts.steps[k].data["cycle"])
    return f"This cancels a negative cycle, at {cost} a unit."


def _worked_cost(facts: KilterFacts, arcs: Sequence[tuple[int, int]]) -> str:
    """The cost of one unit along these arcs. An arc that is taken backward counts with a minus."""
    total = to_caption(sum(sign * facts.arcs[a].cost for a, sign in arcs))
    if not 1 < len(arcs) <= 6:
        return total
    (first, first_sign), *others = arcs
    terms = (f"{'+' if sign > 0 else '−'} {term(facts.arcs[a].cost)}" for a, sign in others)
    return f"{to_caption(first_sign * facts.arcs[first].cost)} {' '.join(terms)} = {total}"


def _effect(facts: KilterFacts, k: int) -> str:
    """Two sentences on what step `k` does to the states and to the total kilter number."""
    changes = [
        f"{name} from {STATES[old.state]} to {STATES[new.state]}"
        for name, old, new in zip(facts.words.arc_names, facts.points(k - 1), facts.points(k))
        if old.state != new.state
    ]
    states = f"The state changes: {listing(changes)}." if changes else "No arc changes state."
    if len(changes) > 2:
        states = f"{count(len(changes), 'arc')} change state."
    old, new = facts.total(k - 1), facts.total(k)
    falls = f"stays at {amount(new)}" if old == new else f"falls from {amount(old)} to {amount(new)}"
    return f"{states} The total kilter number {falls}."
