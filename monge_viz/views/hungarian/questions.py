"""The Hungarian method and `standard_form`: what a quiz asks."""

from collections.abc import Callable

from ...model.numbers import Number
from ...model.transportation import Cell
from ...scene import Compute, Pick, Question
from ..parts.names import capitalized, line_link
from ..questions import ask_number, choice, either, pick_a_cell
from ..wording import to_caption, verb
from .captions import shortfall, subroutine_reason
from .facts import SUBROUTINES, TrialSetFacts


def minima(facts: TrialSetFacts, k: int) -> list[Question]:
    side, line, maximize = facts.steps[k].data["side"], facts.most_reduced_line(k), facts.problem.maximize
    dual, name = facts.duals(k)[side][line], facts.words.line_list(side, [line])
    no_zero, negative = "That would leave the line without a zero.", "That would make an entry negative."
    if not dual:
        return []
    if maximize and side == facts.first_side:
        prompt = f"From what number are the profits of {name} subtracted?"
        return [_ask_number("minimum", prompt, dual, too_low=negative, too_high=no_zero)]
    prompt, answer = f"What is subtracted from {name}?", -dual if maximize else dual
    return [_ask_number("minimum", prompt, answer, too_low=no_zero, too_high=negative)]


def reduction(facts: TrialSetFacts, k: int) -> list[Question]:
    """Ask for the first two Reductions, and for any other that subtracts more than the least entry."""
    data, earlier = facts.steps[k].data, [step.kind for step in facts.steps[:k]]
    if not data["raised"] and earlier.count("reduce") >= 2:
        return []
    reason = capitalized(shortfall(facts, k - 1, data["side"], data["group"]))
    prompt = f"{reason}. What does the Fuse Rule subtract?"
    too_low = "The lines with an entry that small have too little frequency."
    too_high = "A smaller number gives enough zeros."
    return [_ask_number("rule", prompt, data["amount"], too_low, too_high)]


def subroutine(facts: TrialSetFacts, k: int) -> list[Question]:
    prompt, why = "Which subroutine is the first that applies?", subroutine_reason(facts, k)
    names, right = list(SUBROUTINES.values()), SUBROUTINES[facts.steps[k].kind]
    return [either("subroutine", prompt, names, right, why[0].upper() + why[1:])]


def layer(facts: TrialSetFacts, k: int) -> list[Question]:
    words, (*earlier, newest), front = facts.words, facts.layers(k), facts.fronts(k)[-2]

    def objection(j: int) -> str:
        if j in newest:
            return ""
        if any(j in columns for columns in earlier):
            return "is covered already."
        if not facts.problem.demand[j]:
            return "has a demand of 0."
        return f"has no zero in {words.line_list(0, front, 'or')}."

    start = f"starts from the free {verb(front, 'row', 'rows')} {words.lines(0, front)}"
    if earlier:
        start = f"has come to {words.line_list(0, front)}"
    prompt = f"The search {start}. Which column does it cover?"
    return [_pick_a_line(facts, 1, prompt, objection)]


def path(facts: TrialSetFacts, k: int) -> list[Question]:
    reached = {i for front in facts.fronts(k) for i in front}

    def objection(cell: Cell) -> str:
        if facts.entries(k).get(cell) != 0:
            return "is not a zero."
        if cell[0] not in reached:
            return "is in a row that the search has not reached."
        return "" if cell[1] in facts.free_lines(k, 1) else "is in a column that is not free."

    prompt = "The search is about to meet a free column. At which zero?"
    return [pick_a_cell("path", prompt, "matrix", facts.words, facts.steps[k].data["path"][-1], objection)]


def amount(facts: TrialSetFacts, k: int) -> list[Question]:
    if facts.is_assignment:
        return []
    answer = facts.steps[k].data["amount"]
    right = f"Right: min({', '.join(map(to_caption, facts.limits(k)))}) = {to_caption(answer)}."
    too_low = "Move as much as you can."
    too_high = "The limits are the amounts left at both ends of the path, and the shipments on the − cells."
    prompt = "How much moves along the path?"
    return [_ask_number("amount", prompt, answer, too_low, too_high)._replace(right=right)]


def cover(facts: TrialSetFacts, k: int) -> list[Question]:
    covered, free = facts.steps[k].data["form"].covered_rows, facts.free_lines(k, 0)
    if not any(facts.problem.supply[i] for i in covered) or len(covered) == facts.m:
        return []

    def objection(i: int) -> str:
        reason = "is free" if i in free else "was reached"
        return "" if i in covered else f"{reason}, so the search has covered all its zeros with columns."

    return [_pick_a_line(facts, 0, "The search can go no further. Which row joins the cover?", objection)]


def fuse(facts: TrialSetFacts, k: int) -> list[Question]:
    too_low = "That would make no new zero. Look only where no line of the cover passes."
    too_high = "That would make an uncovered entry negative."
    prompt = "What is the fuse?" if facts.prepare == "flood" else "What is the smallest uncovered entry?"
    return [_ask_number("fuse", prompt, facts.steps[k].data["amount"], too_low, too_high)]


def _ask_number(topic: str, prompt: str, answer: Number, too_low: str, too_high: str) -> Compute:
    """Ask for a number that is worked out from the matrix alone."""
    return ask_number(topic, prompt, answer, too_low, too_high)._replace(needs=("matrix",))


def _pick_a_line(facts: TrialSetFacts, side: int, prompt: str, objection: Callable[[int], str]) -> Pick:
    """Ask for a row or a column. The run takes every line without an objection, so none is second best."""
    choices = []
    for line in range(len(facts.frequencies[side])):
        name, reason = facts.words.line_list(side, [line]), objection(line)
        name = capitalized(name) if reason else name
        choices.append(choice(line_link(side, line), name, name, reason))
    return Pick("line", prompt, "matrix", choices)
