"""The captions of GREEDY*: elimination with amounts, and after a failure the growth of a bottleneck."""

from collections.abc import Sequence

from ...model.transportation import Vertex
from ..generate_b import captions as generate_b
from ..generate_b.captions import EndReason
from ..parts.names import capitalized
from ..results.plans import outcome
from ..wording import count, to_caption, verb
from .facts import GreedyStarFacts

PHASES = generate_b.PHASES | {"grow": "Grow the bottleneck"}


def start(facts: GreedyStarFacts, k: int) -> tuple[str, str]:
    total = to_caption(sum(facts.problem.supply))
    return (
        f"There is {total} to ship, on a basis of {count(facts.size, 'edge')}.",
        "An edge is active until an endpoint is removed, even if an endpoint has nothing left.",
    )


def eliminate(facts: GreedyStarFacts, k: int) -> tuple[str, str]:
    amount = facts.steps[k].data["amount"]
    action = f"ships {to_caption(amount)}" if amount else "joins with a basic zero"
    return generate_b.elimination_headline(facts, k, action), end_reason(facts, k).text


def end_reason(facts: GreedyStarFacts, k: int) -> EndReason:
    """Explain the rule: the end that is used up goes, and VE.2 decides if both are."""
    goes, stays = map(facts.words.line, facts.ends(k))
    had, other_had = (facts.left(k - 1)[end] for end in facts.ends(k))
    if had == other_had:
        text, is_free = generate_b.end_reason(facts, k)
        return EndReason(f"Both endpoints are used up, but only one is removed. {text}", is_free)
    return EndReason(
        f"{capitalized(goes)} had {to_caption(had)} left and {stays} had {to_caption(other_had)}, "
        f"so {goes} is used up."
    )


def grow(facts: GreedyStarFacts, k: int) -> tuple[str, str]:
    def names(lines: Sequence[Vertex]) -> str:
        return facts.words.line_list(0 if lines[0].side == "source" else 1, (vertex.line for vertex in lines))

    new, reached = facts.steps[k].data["new"], facts.steps[k].data["reached"]
    if len(reached) == 1:
        return (
            f"{capitalized(names(new))} is stranded, with {to_caption(facts.left(k)[new[0]])} left.",
            "To find a bottleneck, follow its routes to the other side, and follow shipments back.",
        )
    last = facts.steps[k - 1].data["new"]
    if new[0].side == reached[0].side:
        return f"The shipments of {names(last)} lead back to {names(new)}.", (
            f"So {names(new)} {verb(new, 'competes', 'compete')} for the same amounts, "
            "and must be counted too."
        )
    near = [vertex for vertex in reached if vertex.side == reached[0].side]
    far = [vertex for vertex in reached if vertex.side != reached[0].side]
    need, capacity = (sum(map(facts.left(0).__getitem__, lines)) for lines in (near, far))
    verdict = "That proves that no plan exists" if need > capacity else "That is no proof yet"
    return f"The routes of {names(last)} lead to {names(new)}, where nothing is left.", (
        f"Compare {to_caption(need)} at {names(near)} with {to_caption(capacity)} at {names(far)}. {verdict}."
    )


def done(facts: GreedyStarFacts, k: int) -> tuple[str, str]:
    return outcome(facts.result, len(facts.start["sequence"]) if facts.start["monge"] else None)
