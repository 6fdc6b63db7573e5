"""The two tests of an order: what a quiz asks."""

from ...scene import Question
from ..monge_sequence.questions import worse_diagonal
from ..questions import either
from . import captions
from .facts import ViolationFacts


def monge_check(facts: ViolationFacts, k: int) -> list[Question]:
    corners = facts.steps[k].data["quadruple"]
    prompt = f"Cell #{k} is in the frame. Which diagonal has the {facts.words.larger} sum?"
    return worse_diagonal(facts.words, corners, prompt) if corners else []


def z_check(facts: ViolationFacts, k: int) -> list[Question]:
    if not facts.opposites(k):
        return []
    verdict = "Passes" if facts.steps[k].data["holds"] else "Fails"
    _, why = captions.z_check(facts, k)
    return [either("z", f"Does {captions.numbered_cell(facts, k)}, pass?", ["Passes", "Fails"], verdict, why)]
