"""The Hungarian method in the textbooks' words: what a quiz asks."""

from ....scene import Question
from ...parts.names import cell_link, line_link
from ...questions import ask_number
from .facts import StageFacts


def minima(facts: StageFacts, k: int) -> list[Question]:
    side, numbers = facts.steps[k].data["side"], facts.minima(k)
    if not any(numbers.values()):
        return []
    line = max(numbers, key=lambda line: max(numbers[line], -numbers[line]))
    prompt = f"What is subtracted from {facts.words.line_list(side, [line])}?"
    too_low, too_high = "That would leave the line without a zero.", "That would make an entry negative."
    return [ask_number("minimum", prompt, numbers[line], too_low, too_high, line_link(side, line))]


def cover(facts: StageFacts, k: int) -> list[Question]:
    """Ask for the size of a smallest cover. The last table gets the question too, so it tells nothing."""
    if facts.steps[k - 1].kind == "cover":  # the end of a problem without a plan
        return []
    prompt = "What is the least number of lines that cover every zero?"
    if not facts.is_assignment:
        prompt = "Cover every zero with lines. What is the least total of their supplies and demands?"
    too_low = "That leaves a zero uncovered: a cover is never smaller than a matching of zeros."
    too_high = "A smaller cover exists. Begin with the lines that have many zeros."
    return [ask_number("cover", prompt, facts.trial_size(k), too_low, too_high)]


def least(facts: StageFacts, k: int) -> list[Question]:
    too_low = "That would make no new zero. Look only where no covering line passes."
    too_high = "That would make an uncovered entry negative."
    prompt = "What is the smallest uncovered entry?"
    return [ask_number("smallest", prompt, facts.steps[k].data["amount"], too_low, too_high)]


def adjustment(facts: StageFacts, k: int) -> list[Question]:
    """Ask for the smallest uncovered entry, and for one entry where lines cross."""
    asked, before, after = least(facts, k), facts.table(k - 1), facts.table(k)
    if cell := next((cell for cell in after if after[cell] > before[cell]), None):
        prompt = f"What does the entry at {facts.words.route(cell)} become?"
        too_low = "Two covering lines cross there, so the entry rises by the smallest uncovered entry."
        too_high = "Add the smallest uncovered entry only once."
        asked.append(ask_number("entry", prompt, after[cell], too_low, too_high, cell_link(cell)))
    return asked
