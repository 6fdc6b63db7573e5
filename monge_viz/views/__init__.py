"""Steps to scenes: captions, questions and pictures."""

from collections.abc import Sequence

from ..model.steps import Step
from .base import View
from .greedy.story import GreedyView
from .monge.fast import FastView
from .monge.graph import GraphView
from .monge.violation import ViolationView

# The kinds of step that each algorithm reports between its start and its end.
KINDS = {
    "greedy": {"penalties", "estimates", "ship"},
    "monge-sequence": {"join", "sort", "mark", "ready", "place", "blocked"},
    "monge-violation": {"check"},
}


def view_of(steps: Sequence[Step], quiz: bool = False) -> View:
    """The view that the start step asks for. Anything but one whole run of ours gets the general one."""
    start = steps[0].data
    name, between = str(start.get("algorithm")), {step.kind for step in steps[1:-1]}
    if (steps[0].kind, steps[-1].kind) == ("start", "done") and between <= KINDS.get(name, set()):
        if name == "greedy" and "balanced" in start:
            return GreedyView(steps, quiz)
        if name == "monge-sequence" and "method" in start:
            return FastView(steps, quiz) if start["method"] == "fast" else GraphView(steps, quiz)
        if name == "monge-violation" and "sequence" in start:
            return ViolationView(steps, quiz)
    return View(steps, quiz)
