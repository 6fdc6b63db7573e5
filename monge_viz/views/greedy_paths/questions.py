"""Greedy on a network: what a quiz asks."""

from ...scene import Compute, Question
from ..path_facts import COST_HINTS
from ..questions import ask_number
from .facts import GreedyPathsFacts

AMOUNT_HINTS = (
    "Send as much as you can.",
    "You cannot send more than the source has, or more than the sink needs.",
)  # too low; too high


def send(facts: GreedyPathsFacts, k: int) -> list[Question]:
    pair = facts.steps[k].data["pair"]
    name, right = facts.pair(pair), f"Right. Its cheapest path {facts.describe_path(pair)}."
    return [
        ask_number("amount", f"{name} is next. How much does it ship?", facts.shipments[pair], *AMOUNT_HINTS),
        Compute("cost", f"What does one unit on {name} cost?", facts.cost(pair), right, *COST_HINTS),
    ]
