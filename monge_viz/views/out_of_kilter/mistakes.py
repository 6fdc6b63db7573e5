"""What is wrong with a wrong answer in practice of the out-of-kilter method.

Each function gets the step `k` that the task leads to, and then the student's answer.
"""

from math import inf
from typing import Any

from ...model.network import Node
from ..network_words import amount
from ..parts.network import arc_link, node_link
from ..tasks import Feedback
from ..wording import sentences, term, to_caption
from .captions import allowance, why_state
from .facts import STATES, KilterFacts


def arc_in_kilter(facts: KilterFacts, k: int, a: int) -> Feedback:
    headline = f"{facts.words.arc_names[a]} is in kilter already."
    return Feedback(headline, why_state(facts, k, a), [arc_link(a)])


def wrong_state(facts: KilterFacts, k: int, given: str) -> Feedback:
    a = facts.steps[k].data["arc"]
    point, symbol = facts.points(k)[a], STATES[given]
    sign = {"α": ">", "β": "=", "γ": "<"}[symbol[0]]
    if symbol[0] != STATES[point.state][0]:
        why = f"The letter {symbol[0]} is for c̄ {sign} 0, but here c̄ = {to_caption(point.reduced)}."
    elif len(symbol) == 1:
        why = f"A state without a subscript is in kilter. Here {why_state(facts, k)}"
    else:
        fault = "too low" if given.endswith("1") else "too high"
        why = f"The subscript {given[-1]} means that the flow is {fault}. Here {why_state(facts, k)}"
    return Feedback(f"{facts.words.arc_names[a]} is not in state {symbol}.", why, [arc_link(a)])


def wrong_label(facts: KilterFacts, k: int, node: Node) -> Feedback:
    words, labels = facts.words, facts.steps[k - 1].data["labels"]
    name, link = f"Node {words.names[node]}", node_link(facts.nodes.index(node))
    if node in labels:
        return Feedback(f"{name} has a label already.", "Choose a node that has no label.", [link])
    ways = [(a, sign) for a, sign, other in facts.boundary(labels) if other == node]
    if not ways:
        why = "A label spreads along one arc at a time, from a node that has a label."
        return Feedback(f"{name} shares no arc with a labelled node.", why, [link])
    marks = [link, *(arc_link(a) for a, _ in ways)]
    others = "The other arcs have no room either." if len(ways) > 1 else ""
    for a, sign in ways:
        arc, flow, reduced, _, _ = facts.points(k - 1)[a]
        if (arc.upper is None or flow < arc.upper) if sign > 0 else flow > arc.lower:
            rule = "c̄ > 0 forbids a rise above ℓ" if reduced > 0 else "c̄ < 0 forbids a fall below u"
            why = sentences(allowance(facts, k - 1, a, sign), others)
            return Feedback(f"{name} cannot be labelled: {rule}.", why, marks)
    why = sentences(allowance(facts, k - 1, *ways[0]), others)
    return Feedback(f"{name} cannot be labelled: {words.arc_names[ways[0][0]]} has no room.", why, marks)


def early_stop(facts: KilterFacts, k: int) -> Feedback:
    points, boundary = facts.points(k - 1), facts.boundary(facts.steps[k - 1].data["labels"])
    ways = [(a, sign) for a, sign, _ in boundary if points[a].room(sign) > 0]
    a, sign = max(ways, key=lambda way: way[1])  # a forward arc is the easier to see
    backward = "A label can also spread backward along an arc." if sign < 0 else ""
    return Feedback(
        f"Labelling cannot stop yet: {facts.words.arc_names[a]} still has room.",
        sentences(backward, allowance(facts, k - 1, a, sign)),
        [arc_link(a)],
    )


def wrong_epsilon(facts: KilterFacts, k: int, typed: Any, found: object) -> Feedback:
    data, names, points = facts.steps[k].data, facts.words.arc_names, facts.points(k - 1)
    given, st, signs = f"ε cannot be {to_caption(typed)}", data["arc"], dict(data["cycle"])
    rooms, cycle = {a: points[a].room(sign) for a, sign in signs.items()}, [*map(arc_link, signs)]
    if typed <= 0:
        why = "The flow rises by ε on the arcs marked +, and falls by ε on the arcs marked −."
        return Feedback(f"{given}: ε is always positive.", why, cycle)
    if min(rooms.values()) == inf:
        why = f"So send just what {names[st]} needs to reach ℓ = {to_caption(points[st].arc.lower)}."
        return Feedback(f"{given}. No arc of this cycle limits ε.", why, [arc_link(st)])
    if typed < data["amount"]:
        why = "Send as much as the cycle allows, even if the chosen arc needs less to be in kilter."
        why = why if points[st].state.startswith("beta") else "Send as much as the cycle allows."
        return Feedback(f"{given}: every arc of the cycle has room for more.", why, cycle)
    a = next(a for a, room in rooms.items() if room < typed)
    fault = "the chosen arc limits ε too" if a == st else f"{names[a]} has less room than that"
    return Feedback(f"{given}: {fault}.", allowance(facts, k - 1, a, signs[a]), [arc_link(a)])


def wrong_delta(facts: KilterFacts, k: int, typed: Any, found: object) -> Feedback:
    data, names, points = facts.steps[k].data, facts.words.arc_names, facts.points(k - 1)
    given, limits = f"δ cannot be {to_caption(typed)}", facts.delta_limits(k)
    across = {a: sign for a, sign, _ in facts.boundary(data["labels"])}
    if typed <= 0:
        why = "The prices rise, so take |c̄|, without the sign. An arc with c̄ = 0 does not count."
        same = [arc_link(a) for a in across if points[a].reduced == typed]
        return Feedback(f"{given}: δ is always positive.", why, same)
    alike = [a for a in (*across, *range(len(points))) if typed in (points[a].reduced, -points[a].reduced)]
    if alike and typed not in limits.values():
        headline = f"{given}: that comes from {names[alike[0]]}, which does not count."
        return Feedback(headline, _why_no_limit(facts, k, alike[0], across), [arc_link(alike[0])])
    if typed < data["amount"]:
        why = "Raise the prices until one of the arcs that count has c̄ = 0."
        return Feedback(f"{given}: no arc that counts would reach c̄ = 0.", why, [*map(arc_link, across)])
    a = min(limits, key=limits.__getitem__)
    old, new = points[a].reduced, points[a].reduced - across[a] * typed
    working = f"{to_caption(old)} {'−' if across[a] > 0 else '+'} {term(typed)} = {to_caption(new)}"
    own = "The chosen arc counts too." if a == data["arc"] else ""
    why = sentences(own, "The prices stop rising when the first arc that counts reaches c̄ = 0.")
    return Feedback(f"{given}: the c̄ of {names[a]} would become {working}.", why, [arc_link(a)])


def _why_no_limit(facts: KilterFacts, k: int, a: int, across: dict[int, int]) -> str:
    arc, flow, reduced, _, _ = facts.points(k - 1)[a]
    if a not in across:
        ends = (
            "Both of its ends have"
            if arc.tail in facts.steps[k].data["labels"]
            else "Neither of its ends has"
        )
        return f"{ends} a label, so its c̄ does not change."
    way, sign, within, bound = (
        ("leaves", ">", "x ≤ u", f"u = {amount(arc.upper)}")
        if across[a] > 0
        else ("enters", "<", "x ≥ ℓ", f"ℓ = {to_caption(arc.lower)}")
    )
    rule = f"An arc that {way} the labelled nodes counts only if"
    if across[a] * reduced < 0:
        return f"{rule} c̄ {sign} 0. Here c̄ = {to_caption(reduced)}."
    return f"{rule} {within}. Here x = {to_caption(flow)} and {bound}."
