"""The trial cover: what a quiz asks."""

from collections.abc import Callable

from ...model.covers import covered_twice, weight
from ...model.transportation import Cell
from ...scene import Pick, Question
from ..parts.names import line_link
from ..questions import ask_number, choice, either, pick_a_cell
from ..wording import to_caption
from .facts import Line, TrialCoverFacts

SMALLEST, HEAVIER, NO_COVER = OUTCOMES = "Covers all, same size", "Covers all, but heavier", "Misses a zero"


def take(facts: TrialCoverFacts, k: int) -> list[Question]:
    def objection(line: Line) -> str:
        return (
            ""
            if line in facts.taken(k)
            else _lacks_trial_zero(facts, k, line) or "has no zero in a free line."
        )

    return [_pick_a_line(facts, "line", "Which line can be taken into the trial cover now?", objection)]


def delete(facts: TrialCoverFacts, k: int) -> list[Question]:
    if not (freed := facts.freed(k)):
        return []
    side, index = line = freed[0]
    name, amount = facts.name(line), facts.free_amounts(k)[line]
    if facts.is_assignment:

        def objection(other: Line) -> str:
            if other[1] in facts.cover(k)[other[0]]:
                return "is in the trial cover, so it is deleted."
            if other in facts.free_amounts(k - 1):
                return "is free already."
            return "" if other in freed else "keeps its trial zero."

        prompt = "Delete the lines taken. Which line becomes free?"
        return [_pick_a_line(facts, "freed", prompt, objection)]
    return [
        ask_number(
            "free",
            f"Delete the lines taken. How much of {name} is free then?",
            amount,
            f"Add the trial zeros that {name} loses to what it has free already.",
            f"{name} gains only the trial zeros that lie on a line of the cover.",
            line_link(side, index),
        )
    ]


def rest(facts: TrialCoverFacts, k: int) -> list[Question]:
    def objection(line: Line) -> str:
        if line in facts.taken(k):
            return ""
        return _lacks_trial_zero(facts, k, line) or "is a column, and the last step takes only rows."

    prompt = "No line with a trial zero has a zero in a free line. Which line is taken now?"
    return [_pick_a_line(facts, "row", prompt, objection)] if facts.taken(k) else []


def done(facts: TrialCoverFacts, k: int) -> list[Question]:
    cover, size = facts.result, facts.trial_size(k)
    if not facts.all_zeros:
        return []
    total, outcome = weight(cover), HEAVIER
    why = f"Every zero is covered. Compare the weight, {to_caption(total)}, with {to_caption(size)}."
    if cover.missed:
        outcome, why = NO_COVER, "Look for a zero that lies on no line of the trial cover."
    elif total == size:
        outcome = SMALLEST
    hint = "Count the lines of the cover." if facts.is_assignment else "Add the frequencies of its lines."
    prompt = f"The trial set has {to_caption(size)}. What does the trial cover do with the zeros?"
    return [
        ask_number("weight", "What does the trial cover weigh?", total, hint, hint),
        either("outcome", prompt, OUTCOMES, outcome, why),
        *_fault(facts),
    ]


def _fault(facts: TrialCoverFacts) -> list[Question]:
    """Ask for a missed zero, or else for a trial zero that is covered twice."""
    cover, twice = facts.result, covered_twice(facts.result)

    def not_missed(cell: Cell) -> str:
        if cell in cover.missed:
            return ""
        if facts.entries(0).get(cell) != 0:
            return "is not a zero."
        return "lies on a line of the cover." if cell in facts.all_zeros else "lies on a line of frequency 0."

    def not_twice(cell: Cell) -> str:
        if cell in twice:
            return ""
        return "lies on only one line of the cover." if cell in cover.trial else "is not a trial zero."

    if cover.missed:
        return [
            pick_a_cell("missed", "Which zero is missed?", "matrix", facts.words, cover.missed[0], not_missed)
        ]
    if twice:
        return [
            pick_a_cell(
                "twice", "Which trial zero is covered twice?", "matrix", facts.words, twice[0], not_twice
            )
        ]
    return []


def _lacks_trial_zero(facts: TrialCoverFacts, k: int, line: Line) -> str:
    if facts.is_deleted(k, line):
        return "is in the trial cover already."
    return "" if facts.holds_trial_zero(k, line) else "holds no trial zero in the remaining matrix."


def _pick_a_line(facts: TrialCoverFacts, topic: str, prompt: str, objection: Callable[[Line], str]) -> Pick:
    """Every line without an objection is right, since one step deals with all such lines."""
    lines = [(0, i) for i in range(facts.m)] + [(1, j) for j in range(facts.n)]
    choices = [
        choice(line_link(*line), facts.name(line), facts.name(line), objection(line)) for line in lines
    ]
    return Pick(topic, prompt, "matrix", choices)
