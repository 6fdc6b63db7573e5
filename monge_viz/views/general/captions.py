"""Captions for the steps of a user's algorithm that bring none of their own."""

from collections.abc import Callable, Sequence
from typing import Any

from ...model.network import Network, arc_names
from ...scene import Caption
from ..wording import Words, count, listing, sentences, to_caption
from .facts import GeneralFacts

# Takes a problem, a status and a flow. Returns the sentences of a verdict, or none if there is no answer.
Judge = Callable[[Any, str | None, Any], Sequence[str]]


def size(facts: GeneralFacts) -> Caption:
    """The caption of the first step: the size of the problem."""
    problem = facts.problem
    if isinstance(problem, Network):
        return Caption(f"{count(len(problem.nodes), 'node')} and {count(len(problem.arcs), 'arc')}.")
    return Caption(f"{count(len(problem.supply), 'source')} and {count(len(problem.demand), 'destination')}.")


def changes(facts: GeneralFacts, k: int) -> str:
    """A sentence on the flows that step `k` changes, or "" if it changes none."""
    problem, flow = facts.problem, facts.states[k].flow
    name = arc_names(problem).__getitem__ if isinstance(problem, Network) else Words(problem).route
    news = listing(f"{name(key)} carries {to_caption(flow.get(key, 0))}" for key in facts.changed(k))
    return f"Now {news}." if news else ""


def loop(facts: GeneralFacts, k: int) -> str:
    """A sentence on the loop that step `k` marks, or "" if it marks none."""
    cells = facts.states[k].loop
    if not cells or isinstance(facts.problem, Network):
        return ""
    words = Words(facts.problem)
    return f"In the loop, {words.routes(cells[::2])} gain, while {words.routes(cells[1::2])} lose."


def verdict(facts: GeneralFacts, judge: Judge) -> Caption | None:
    """The caption of the last step, which judges the algorithm's answer. `None` if there is no answer."""
    reasons = judge(facts.given, getattr(facts.result, "status", None), facts.states[-1].flow)
    return Caption(reasons[0], sentences(*reasons[1:])) if reasons else None
