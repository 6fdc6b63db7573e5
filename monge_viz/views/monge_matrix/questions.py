"""The search for a Monge matrix: what a quiz asks."""

from collections.abc import Callable

from ...scene import Choice, Pick, Question
from ..parts.names import capitalized, line_link
from ..questions import ask_number, choice, either
from ..wording import to_caption
from . import captions
from .captions import claim_text, name
from .facts import MatrixFacts


def spread(facts: MatrixFacts, k: int) -> list[Question]:
    """Ask for the first spread from each base row. The others take the same arithmetic."""
    data = facts.steps[k].data
    if len(facts.spreads(k)) > 1:
        return []
    base, row = name(facts, 0, data["base"]), name(facts, 0, data["row"])
    hint = f"Subtract {row} from {base} in each column. Then take the largest difference minus the smallest."
    return [ask_number("spread", f"What is the spread of {row} from {base}?", data["spread"], hint, hint)]


def farthest(facts: MatrixFacts, k: int) -> list[Question]:
    base, taken, spreads = facts.steps[k].data["base"], facts.steps[k].data["row"], facts.spreads(k)
    if taken == base or facts.m == 2:
        return []

    def objection(i: int) -> str:
        if i == base:
            return "is the row that the spreads are measured from."
        is_largest = spreads[i] == spreads[taken]
        return "" if is_largest else f"has the spread {to_caption(spreads[i])}, which is not the largest."

    prompt = f"By its spread from {name(facts, 0, base)}, which row is at an end?"
    return [Pick("end-row", prompt, "costs", _line_choices(facts, 0, taken, objection))]


def sort(facts: MatrixFacts, k: int) -> list[Question]:
    side, gaps = facts.side(k), facts.differences(k)
    taken = facts.order(k, side)[0]

    def objection(line: int) -> str:
        if gaps[line] == gaps[taken]:
            return ""
        return f"has the difference {to_caption(gaps[line])}, which is not the {facts.words.least}."

    prompt = ("Which row goes to the top?", "Which column goes to the far left?")[side]
    return [Pick("first-line", prompt, "costs", _line_choices(facts, side, taken, objection))]


def _line_choices(facts: MatrixFacts, side: int, taken: int, objection: Callable[[int], str]) -> list[Choice]:
    choices = (
        choice(line_link(side, line), name(facts, side, line), name(facts, side, taken), objection(line))
        for line in range((facts.m, facts.n)[side])
    )
    return [each._replace(feedback=capitalized(each.feedback)) for each in choices]


def check(facts: MatrixFacts, k: int) -> list[Question]:
    """Ask about the first block, about the last of each two rows, and about one that fails."""
    holds, (_, _, _, (_, column)) = facts.steps[k].data["holds"], facts.block(k)
    if holds and column != facts.order(k, 1)[-1] and k != facts.checks[0]:
        return []
    why = f"{facts.words.inequality(facts.block(k)).terms}, and a block needs {captions.rule(facts)}."
    prompt = f"Does the block in {captions.block_name(facts, k)} pass?"
    return [either("block", prompt, ["Yes", "No"], "Yes" if holds else "No", why)]


def force(facts: MatrixFacts, k: int) -> list[Question]:
    *_, given, forced = facts.claims(k)
    answers = {claim: capitalized(claim_text(facts, claim)) for claim in sorted([forced, forced.opposite()])}
    prompt = f"If {claim_text(facts, given)}, what does the framed quadruple force?"
    return [either("force", prompt, [*answers.values()], answers[forced], captions.why_forced(facts, k))]
