"""Forms of question that several quizzes use."""

from collections.abc import Callable, Sequence
from itertools import product

from ..model.numbers import Number
from ..model.transportation import Cell
from ..scene import Choice, Compute, Pick
from .parts.names import cell_link
from .wording import Words, right_answer, to_caption


def choice(link: str, name: str, taken: str, objection: str) -> Choice:
    """One answer to pick. It is right unless there is an `objection`, which follows the name as feedback."""
    return Choice(
        link, name, not objection, f"{name} {objection}" if objection else right_answer(name, taken)
    )


def pick_a_cell(
    topic: str, prompt: str, panel: str, words: Words, taken: Cell, objection: Callable[[Cell], str]
) -> Pick:
    """A question that is answered with a cell. `objection` says what is wrong with a cell, if anything."""
    cells = product(range(len(words.sources)), range(len(words.destinations)))
    choices = [choice(cell_link(c), words.route(c), words.route(taken), objection(c)) for c in cells]
    return Pick(topic, prompt, panel, choices)


def ask_number(
    topic: str, prompt: str, answer: Number, too_low: str, too_high: str, subject: str = ""
) -> Compute:
    """A question that is answered with a number, and has hints for too low and too high an answer."""
    return Compute(topic, prompt, answer, f"Right: {to_caption(answer)}.", too_low, too_high, subject)


def either(topic: str, prompt: str, names: Sequence[str], right: str, why: str) -> Pick:
    """A question with one button for each name."""
    choices = [Choice("", name, name == right, f"Right. {why}" if name == right else why) for name in names]
    return Pick(topic, prompt, "", choices)
