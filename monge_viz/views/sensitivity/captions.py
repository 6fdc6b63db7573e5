"""The captions of a sensitivity analysis."""

from ..results.ranges import other_plan, ranges_outcome
from ..wording import sentences, term, to_caption
from .facts import SensitivityFacts


def start(facts: SensitivityFacts, k: int) -> tuple[str, str]:
    words = facts.words
    return (
        f"This plan is optimal, at a total {words.cost} of {to_caption(words.total(facts.flow))}.",
        f"How far can one {words.cost} change before another plan is better? The others stay the same.",
    )


def movement(facts: SensitivityFacts, k: int) -> str:
    return "fall" if facts.steps[k].data["side"] == "low" else "rise"


def tying_sum(facts: SensitivityFacts, k: int) -> str:
    """The other costs of the loop, with the signs that make them the limit: "2 − 7 + 12"."""
    _, first, *rest = facts.steps[k].data["loop"]
    terms = (f" {'−+'[place % 2]} {term(facts.words.value(cell))}" for place, cell in enumerate(rest))
    return to_caption(facts.words.value(first)) + "".join(terms)


def limit(facts: SensitivityFacts, k: int) -> tuple[str, str]:
    data, words = facts.steps[k].data, facts.words
    route, now, moves = words.route(data["cell"]), words.value(data["cell"]), movement(facts, k)
    amount = "more" if data["gains"] else "less"
    if not data["loop"]:
        return (
            f"The {words.cost} of {route} may {moves} without limit.",
            f"No loop lets this route ship {amount}, so no other plan can gain from the change.",
        )
    headline = (
        f"The {words.cost} of {route} may {moves} from {to_caption(now)} to {to_caption(data['limit'])}."
    )
    if data["limit"] == now:
        headline = f"The {words.cost} of {route} may not {moves} from {to_caption(now)} at all."
    working = f"{tying_sum(facts, k)} = " if len(data["loop"]) <= 8 else ""
    unused = (
        f"The route ships nothing, so its {words.cost} may {'rise' if moves == 'fall' else 'fall'} freely."
    )
    return headline, sentences(
        f"This loop is the best way to ship {amount} on the route.",
        f"The loop gains 0 when the route {words.costs} {working}{to_caption(data['limit'])}.",
        "" if data["cell"] in facts.flow else unused,
    )


def other(facts: SensitivityFacts, k: int) -> tuple[str, str]:
    data = facts.steps[k].data
    return (
        f"This loop does not change the total {facts.words.cost}, so a second plan is optimal too.",
        other_plan(facts.words, data["loop"], data["amount"], data["flow"]),
    )


def done(facts: SensitivityFacts, k: int) -> tuple[str, str]:
    return ranges_outcome(facts.result)


def phase(facts: SensitivityFacts, k: int) -> str:
    step = facts.steps[k]
    if step.kind == "limit":
        return f"Row {facts.words.sources[step.data['cell'][0]]}"
    return "Plan" if step.kind == "start" else "Answer"
