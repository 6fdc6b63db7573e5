"""The captions of the Hungarian method in the textbooks' words: a headline and a detail for each step."""

from ...results.plans import leftover, outcome, totals
from ...wording import count, listing, sentences, term, to_caption, verb
from .. import captions as flood
from ..matching import matching_size
from .facts import LINE, StageFacts


def start(facts: StageFacts, k: int) -> tuple[str, str]:
    headline, detail = flood.start(facts, k)
    if not facts.is_assignment and not facts.follows_greedy:
        detail = sentences(totals(facts.result.problem)[1], flood.AIM)
    if facts.starts_converted:
        dummy = totals(facts.result.problem)[1]
        return _conversion(facts), sentences(
            dummy, "The least total in this table gives the greatest profit."
        )
    return headline, detail


def _conversion(facts: StageFacts) -> str:
    return f"Subtract every profit from the largest, {to_caption(facts.largest)}."


def shift(facts: StageFacts, k: int) -> tuple[str, str]:
    if facts.problem.maximize:
        return _conversion(facts), "The least total in this table gives the greatest profit."
    least = to_caption(min(facts.given.values()))
    return f"Subtract the smallest cost, {least}, from every entry.", "Now no entry is negative."


def minima(facts: StageFacts, k: int) -> tuple[str, str]:
    line, numbers = LINE[facts.steps[k].data["side"]], facts.minima(k).values()
    if not any(numbers):
        return f"No {line} has anything to subtract.", _bound(facts, k)
    return f"Subtract each {line}'s smallest entry: {listing(map(to_caption, numbers), 7)}.", _bound(facts, k)


def _bound(facts: StageFacts, k: int) -> str:
    words, plan = facts.words, "plan for the rest" if facts.fixed else "plan"
    return f"No {plan} {words.costs} {words.less} than {to_caption(facts.bound(k))}."


def reduction(facts: StageFacts, k: int) -> tuple[str, str]:
    data, words = facts.steps[k].data, facts.words
    side, lines = data["side"], words.line_list(data["side"], data["group"])
    raised = listing(
        f"{to_caption(x)} to {words.line_list(1 - side, [n])}" for n, x in data["raised"].items()
    )
    return (
        f"Subtract {to_caption(data['amount'])} from {lines}, to make more zeros.",
        sentences(f"To leave no entry negative, add {raised}." if raised else "", _bound(facts, k)),
    )


# The steps that find a matching. The player leaves them out.


def alike(facts: StageFacts, k: int) -> tuple[str, str]:
    groups = "; ".join(facts.words.line_list(*group) for group in facts.merged(k)[:3])
    headline = f"Some lines have the same zeros: {groups}." if groups else "No two lines have the same zeros."
    return headline, "Next, look for lines with too few zeros." if facts.is_reducing(k) else ""


def matching(facts: StageFacts, k: int) -> tuple[str, str]:
    cells = facts.words.routes(sorted(facts.trial(k)), 6)
    return (
        f"The matching has {matching_size(facts, facts.trial_size(k))}.",
        f"It uses {cells}." if cells else "",
    )


def layer(facts: StageFacts, k: int) -> tuple[str, str]:
    columns = facts.words.line_list(1, facts.layers(k)[-1])
    return f"The search for a larger matching reaches {columns}.", "It finds no free column there."


def path(facts: StageFacts, k: int) -> tuple[str, str]:
    cells = facts.words.routes(facts.steps[k].data["path"], 7)
    return f"An augmenting path runs through {cells}.", "It leads from a free row to a free column."


# Covering lines, and the adjustment of the table


def cover(facts: StageFacts, k: int) -> tuple[str, str]:
    lines = [facts.words.line_list(side, [line]) for side in (0, 1) for line in facts.cover(k)[side]]
    if not lines:
        return "The table has no zero, so no covering line is needed.", ""
    size, whole = facts.trial_size(k), to_caption(facts.size)
    headline = (
        f"{count(len(lines), 'line')} {verb(lines, 'covers', 'cover')} every zero: {listing(lines, 6)}."
    )
    if facts.is_assignment:
        return headline, (
            f"The matching has {matching_size(facts, size)}, so no cover has fewer lines. "
            f"{size} is less than {whole}, so the zeros hold no complete assignment."
        )
    return headline, (
        f"The amounts of the lines total {to_caption(size)}, as much as the matching ships. "
        f"That total is less than {whole}, so the zeros hold no complete plan."
    )


def least(facts: StageFacts, k: int) -> tuple[str, str]:
    data = facts.steps[k].data
    where = f"It stands at {facts.words.routes(data['cells'], 3)}."
    return f"The smallest uncovered entry is {to_caption(data['amount'])}.", where


def adjustment(facts: StageFacts, k: int) -> tuple[str, str]:
    data, before = facts.steps[k].data, facts.table(k - 1)
    crosses, cells = any(entry > before[c] for c, entry in facts.table(k).items()), data["cells"]
    return (
        f"Subtract the smallest uncovered entry, {to_caption(data['amount'])}, from all uncovered entries"
        f"{', and add it where lines cross' if crosses else ''}.",
        f"{facts.words.routes(cells, 3)} {verb(cells, 'becomes a zero', 'become zeros')}. {_bound(facts, k)}",
    )


def done(facts: StageFacts, k: int) -> tuple[str, str]:
    plan, words, (headline, detail) = facts.result, facts.words, outcome(facts.result)
    if plan.bottleneck:
        return headline, f"{detail} Every uncovered cell is forbidden, so no new zero can be made."
    proof = "The plan uses only zeros, and no entry is negative, so no plan is better."
    if facts.is_assignment and 1 < len(plan.flow) <= 8:
        first, *others = (words.value(cell) for cell in plan.flow)
        terms = " + ".join([to_caption(first), *map(term, others)])
        proof = f"The matching uses every row, and {words.costs} {terms} = {to_caption(plan.cost)}. {proof}"
    return headline, sentences(proof, leftover(plan))


def phase(facts: StageFacts, k: int) -> str:
    if facts.steps[k].kind in ("start", "shift", "minima", "reduce"):
        return "Reduce"
    n = sum(adjustment < k for adjustment in facts.adjustments)
    if n == len(facts.adjustments):
        return "Result"
    return f"Adjustment {n + 1}" if len(facts.adjustments) <= 4 else "Adjustments"
