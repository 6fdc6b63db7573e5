"""The kilter states and the out-of-kilter method: what a quiz asks."""

from math import inf

from ...model.network import Node
from ...scene import Choice, Compute, Pick, Question
from ..parts.network import node_link
from ..questions import choice
from .captions import allowance, why_state, worked_delta, worked_epsilon
from .facts import STATES, KilterFacts
from .panels.nine_states import state_link

EARLY_ITERATIONS = 4  # labels are asked only in these first iterations


def state(facts: KilterFacts, k: int) -> list[Question]:
    a = facts.steps[k].data["arc"]
    right, why = facts.points(k)[a].state, why_state(facts, k)
    choices = [
        Choice(state_link(name), symbol, name == right, f"Right: {symbol}." if name == right else why)
        for name, symbol in STATES.items()
    ]
    return [Pick("state", f"Which state is {facts.words.arc_names[a]} in?", "states", choices)]


def origin(facts: KilterFacts, k: int) -> list[Question]:
    return state(facts, k) if facts.is_new_arc(k) else []


def label(facts: KilterFacts, k: int) -> list[Question]:
    """Ask for the first label after the origin's, or after a rise in prices."""
    if facts.steps[k - 1].kind == "label" or facts.iteration(k) >= EARLY_ITERATIONS:
        return []
    labels, legal, names = facts.steps[k - 1].data["labels"], facts.next_labels(k - 1), facts.words.names

    def objection(node: Node) -> str:
        if node in legal:
            return ""
        if node in labels:
            return "has a label already."
        ways = [(a, sign) for a, sign, other in facts.boundary(labels) if other == node]
        return (
            f"cannot be labelled: {allowance(facts, k, *ways[0])}"
            if ways
            else "shares no arc with a labelled node."
        )

    taken = f"Node {names[facts.steps[k].data['node']]}"
    choices = [
        choice(node_link(n), f"Node {names[v]}", taken, objection(v)) for n, v in enumerate(facts.nodes)
    ]
    return [Pick("label", "Which node can be labelled next?", "network", choices, ("arcs",))]


def epsilon(facts: KilterFacts, k: int) -> list[Question]:
    too_low = "Take the smaller of the last label's amount and the chosen arc's room."
    too_high = "That is more than the last label's amount, or more than the chosen arc's room."
    if min(facts.epsilon_limits(k)) == inf:
        too_low = too_high = "Nothing limits this cycle, so send just what the arc needs to reach ℓ."
    epsilon, right = facts.steps[k].data["amount"], f"Right: {worked_epsilon(facts, k)}."
    return [Compute("epsilon", "What is ε?", epsilon, right, too_low, too_high, needs=("labels",))]


def delta(facts: KilterFacts, k: int) -> list[Question]:
    prompt = "No more nodes can be labelled. By how much, δ, do the prices of the unlabelled nodes rise?"
    rule = (
        "Look at the arcs that leave the labelled nodes with c̄ > 0 and x ≤ u, "
        "and the arcs that enter with c̄ < 0 and x ≥ ℓ."
    )
    too_low, too_high = f"{rule} One arc must reach c̄ = 0.", f"{rule} No such arc may pass c̄ = 0."
    right, needs = f"Right: {worked_delta(facts, k)}.", ("arcs", "network")
    return [Compute("delta", prompt, facts.steps[k].data["amount"], right, too_low, too_high, needs=needs)]
