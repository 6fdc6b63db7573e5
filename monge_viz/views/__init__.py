"""Steps to scenes: captions, questions and pictures."""

from collections.abc import Sequence

from ..model.steps import Step
from .base import View
from .greedy.story import GreedyView
from .monge.fast import FastView
from .monge.graph import GraphView
from .monge.violation import ViolationView


def view_of(steps: Sequence[Step], quiz: bool = False) -> View:
    """The view that the start step asks for."""
    start = steps[0].data
    match start.get("algorithm"):
        case "greedy" if "balanced" in start:
            return GreedyView(steps, quiz)
        case "monge-sequence" if "method" in start:
            return FastView(steps, quiz) if start["method"] == "fast" else GraphView(steps, quiz)
        case "monge-violation" if "sequence" in start:
            return ViolationView(steps, quiz)
    return View(steps, quiz)
