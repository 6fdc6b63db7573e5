"""The search for a feasibility sequence: what a quiz asks."""

from ...scene import Pick, Question
from ..parts.names import line_link
from ..questions import choice, either
from ..wording import verb
from . import captions
from .facts import SkeletonFacts


def order(facts: SkeletonFacts, k: int) -> list[Question]:
    """Ask which row is placed next, unless all the rows that are left go together."""
    if k == facts.order_steps[-1]:
        return []
    names, new = facts.words.sources, facts.steps[k].data["new"]
    choices = [
        choice(line_link(0, i), name, name if i in new else names[new[0]], _objection_to_row(facts, k, i))
        for i, name in enumerate(names)
    ]
    return [Pick("row", f"Which row goes {captions.next_place(facts, k)}?", "pattern", choices)]


def _objection_to_row(facts: SkeletonFacts, k: int, row: int) -> str:
    """Why step `k` may not place `row`; "" if it may."""
    words, (placed, groups) = facts.words, facts.order(k - 1)
    if row in placed:
        return "is in place already."
    rivals = [i for i in range(facts.m) if i not in placed]
    for group in reversed(groups):
        ones = {i: facts.ones_in(i, group) for i in rivals}
        best = max(rivals, key=lambda i: len(ones[i]))
        if len(ones[best]) > len(ones[row]):
            columns = f"{verb(group, 'column', 'columns')} {words.lines(1, group)}"
            return f"has fewer 1s than row {words.sources[best]} in {columns if len(groups) > 1 else 'all'}."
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
            return "has the same entry in both."
        return "" if j == columns[-1] else "is not the last in which they differ."

    choices = [choice(line_link(1, j), name, name, objection(j)) for j, name in enumerate(words.destinations)]
    prompt = f"Which is the last column in which {words.lines(0, (upper, lower))} differ?"
    return [Pick("column", prompt, "pattern", choices)]
