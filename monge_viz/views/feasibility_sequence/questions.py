"""The search for a feasibility sequence: what a quiz asks."""

from ...scene import Choice, Pick, Question
from ..parts.names import capitalized, cell_link, line_link
from ..questions import choice, either
from ..wording import verb
from . import captions
from .facts import SkeletonFacts


def order(facts: SkeletonFacts, k: int) -> list[Question]:
    """Ask which row is placed next, unless all the rows that are left go together."""
    if k == facts.order_steps[-1]:
        return []
    new = facts.steps[k].data["new"]
    choices = [
        _line_choice(facts, 0, i, i if i in new else new[0], _objection_to_row(facts, k, i))
        for i in range(facts.m)
    ]
    return [Pick("row", f"Which row goes {captions.next_place(facts, k)}?", "pattern", choices)]


def _line_choice(facts: SkeletonFacts, side: int, line: int, taken: int, objection: str) -> Choice:
    """A row (`side` 0) or a column as an answer. A click in any of its cells picks it."""
    cells = [(i, line) for i in range(facts.m)] if side else [(line, j) for j in range(facts.n)]
    name, taken_name = (facts.words.line_list(side, [each]) for each in (line, taken))
    answer = choice(line_link(side, line), name, taken_name, objection)
    return answer._replace(feedback=capitalized(answer.feedback), cells=tuple(map(cell_link, cells)))


def _objection_to_row(facts: SkeletonFacts, k: int, row: int) -> str:
    """Why step `k` may not place `row`; "" if it may."""
    words, (placed, groups) = facts.words, facts.order(k - 1)
    if row in placed:
        return "is already placed."
    rivals = [i for i in range(facts.m) if i not in placed]
    for group in reversed(groups):
        ones = {i: facts.ones_in(i, group) for i in rivals}
        best = max(rivals, key=lambda i: len(ones[i]))
        if len(ones[best]) > len(ones[row]):
            columns = f" in {verb(group, 'column', 'columns')} {words.lines(1, group)}"
            return (
                f"has fewer 1s than {words.line_list(0, [best])}{columns if len(groups) > 1 else ''}: "
                f"it has {len(ones[row])}, and {words.line_list(0, [best])} has {len(ones[best])}."
            )
        rivals = [i for i in rivals if ones[i] == ones[row]]
    return ""


def gamma(facts: SkeletonFacts, k: int) -> list[Question]:
    (rows, _), (headline, detail) = facts.gamma(k), captions.gamma(facts, k)
    answer, why = ("Yes", headline) if rows else ("No", detail)
    return [either("gamma", "Is there a Γ in this order?", ["Yes", "No"], answer, why)]


def grow(facts: SkeletonFacts, k: int) -> list[Question]:
    words, (rows, columns) = facts.words, facts.gamma(k)
    upper, lower = rows[-3:-1]

    def objection(j: int) -> str:
        if facts.is_one((upper, j)) == facts.is_one((lower, j)):
            return "has the same entry in both rows."
        return "" if j == columns[-1] else "is not the last column in which the rows differ."

    choices = [_line_choice(facts, 1, j, j, objection(j)) for j in range(facts.n)]
    prompt = f"Which is the last column in which {words.line_list(0, (upper, lower))} differ?"
    return [Pick("column", prompt, "pattern", choices)]
