"""The sentences of a task that depend on the variant. They fix every choice that could change the answer."""

from ..model.transportation import Transportation
from ..views.wording import Words, sentences


def variant(problem: Transportation) -> str:
    """What to do about profits, unequal totals and forbidden routes."""
    words, surplus = Words(problem), sum(problem.supply) - sum(problem.demand)
    dummy = f"The totals differ, so add a dummy {'column' if surplus > 0 else 'row'} with {words.cost}s of 0."
    return sentences(
        "The table holds profits, so maximize." if problem.maximize else "",
        dummy if surplus else "",
        f"{'−M' if problem.maximize else 'M'} marks a forbidden route." if forbidden_routes(problem) else "",
    )


def rule(problem: Transportation, name: str) -> str:
    """How a greedy rule picks its cell among ties, and what the rule does at a forbidden route."""
    words = Words(problem)
    tie = {
        "north-west": "",
        "least-cost": f"Take the {words.cheapest} open cell, and break ties in reading order.",
        "vogel": f"If penalties tie, take the {words.cheaper} cell, and then go by reading order.",
        "russell": f"Take the {words.least} Δ, and break ties in reading order.",
    }
    return sentences(tie[name], "The rule skips forbidden routes." if forbidden_routes(problem) else "")


def forbidden_routes(problem: Transportation) -> int:
    return sum(row.count(None) for row in problem.cost)
