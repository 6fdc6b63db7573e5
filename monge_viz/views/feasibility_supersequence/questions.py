"""The search for a feasibility supersequence: what a quiz asks about the strong components."""

from ...model.network import Node
from ...scene import Compute, Pick, Question
from ..parts.network import node_link
from ..questions import choice
from ..wording import count
from .facts import ClosureFacts


def contract(facts: ClosureFacts, k: int) -> list[Question]:
    first, *others = facts.steps[k].data["nodes"]
    name, choices = facts.node(first), []

    def objection(node: Node) -> str:
        if node == first:
            return "is the node itself."
        if facts.paths.cost(node, first) is None:
            return f"cannot reach {name}."
        return "" if node in others else f"cannot be reached from {name}."

    for n, node in enumerate(facts.nodes):
        if facts.representatives[k - 1][node] == node:
            label = f"Node {facts.names[node]}"
            choices.append(choice(node_link(n), label, label, objection(node)))
    return [Pick("member", f"Which other node is in the strong component of {name}?", "network", choices)]


def expand(facts: ClosureFacts, k: int) -> list[Question]:
    i, j = map(facts.node, facts.steps[k].data["pair"])
    before = count(len(facts.sequence(k - 1)), "pair")
    prompt = f"The sequence has {before}. How many will it have when {j} is split off {i}?"
    hint = f"Every pair with {i} gets a copy, and two pairs between {i} and {j} are new."
    return [Compute("expand", prompt, len(facts.sequence(k)), f"Right. {hint}", hint, hint)]
