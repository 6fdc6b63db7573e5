"""The out-of-kilter method: what a quiz asks."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...model.network import Node
from ...scene import Compute, Pick, Question
from ..parts.network import node_link
from ..questions import choice

if TYPE_CHECKING:
    from .story import KilterView

LABELLED_ITERATIONS = 4  # in which the quiz asks about labels


def questions_before(view: KilterView, k: int) -> Sequence[Question]:
    step, earlier = view.steps[k], view.steps[k - 1]
    if step.kind == "origin" and view.is_first_try(k):
        return [view.state_question(k)]
    if step.kind == "label" and earlier.kind != "label":
        return [_node(view, k)] if sum(move < k for move in view.record.moves) < LABELLED_ITERATIONS else ()
    if step.kind == "breakthrough":
        hints = (
            "Take the lesser of the last label's amount and the room on the arc that is being mended.",
            (
                "That is more than the last label allows, or would take the arc that is being mended "
                "past its line."
            ),
        )
        if "ℓ" in view.epsilon(k):
            hints = ("Nothing limits this cycle, so send just what the arc needs to reach ℓ.",) * 2
        return [Compute("epsilon", "What is ε?", step.data["amount"], f"Right: {view.epsilon(k)}.", *hints)]
    if step.kind == "non-breakthrough":
        rule = (
            "Look at the arcs that leave the labelled nodes with c̄ > 0 and x ≤ u, "
            "and those that enter with c̄ < 0 and x ≥ ℓ."
        )
        prompt = "No more nodes can be labelled. By how much, δ, do the prices of the others rise?"
        hints = f"{rule} Bring one to c̄ = 0.", f"{rule} None may pass c̄ = 0."
        return [Compute("delta", prompt, step.data["amount"], f"Right: {view.delta(k)}.", *hints)]
    return ()


def _node(view: KilterView, k: int) -> Pick:
    record, labels = view.record, view.steps[k - 1].data["labels"]

    def objection(node: Node) -> str:
        if node in labels:
            return "has a label already."
        ways = [(a, sign) for a, sign, other in record.boundary(labels) if other == node]
        if any(record.room(k, *way) > 0 for way in ways):
            return ""
        return f"cannot be: {view.allowance(k, *ways[0])}" if ways else "shares no arc with a labelled node."

    taken = f"Node {record.names[view.steps[k].data['node']]}"
    choices = [
        choice(node_link(n), f"Node {record.names[node]}", taken, objection(node))
        for n, node in enumerate(record.nodes)
    ]
    return Pick("label", "Which node can be labelled next?", "network", choices)
