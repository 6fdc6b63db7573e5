"""What a quiz asks in a sensitivity analysis: each limit, from its loop."""

from ...scene import Question
from ..parts.names import cell_link
from ..questions import ask_number
from .captions import movement, tying_sum
from .facts import SensitivityFacts


def limit(facts: SensitivityFacts, k: int) -> list[Question]:
    data, words = facts.steps[k].data, facts.words
    if not data["loop"]:
        return []
    prompt = (
        f"To what value may the {words.cost} of {words.route(data['cell'])} {movement(facts, k)} "
        "before this loop gives a better plan?"
    )
    hint = f"At the limit, the {words.cost}s at the + cells and at the − cells have the same sum."
    hint += f" Work out {tying_sum(facts, k)}." if len(data["loop"]) <= 8 else ""
    return [ask_number("limit", prompt, data["limit"], hint, hint, cell_link(data["cell"]))]
