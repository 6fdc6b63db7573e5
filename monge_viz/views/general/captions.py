"""Captions for the steps of a user's algorithm that bring none of their own."""

from ...grading.plans import judge_flow, judge_plan, judge_status
from ...model.network import Network, arc_names
from ...scene import Caption
from ..wording import Words, count, listing, sentences, to_caption
from .facts import GeneralFacts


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


def verdict(facts: GeneralFacts) -> Caption | None:
    """The caption of the last step, which judges the algorithm's answer. `None` if there is no answer."""
    given, flow, status = facts.given, facts.states[-1].flow, getattr(facts.result, "status", None)
    if status in ("infeasible", "unbounded"):
        judged = judge_status(given, status)
    elif flow:
        judged = (
            judge_flow(given, [*flow.values()]) if isinstance(given, Network) else judge_plan(given, flow)
        )
    else:
        return None
    return Caption(judged.reasons[0], sentences(*judged.reasons[1:]))
