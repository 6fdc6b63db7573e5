"""The task of finding a largest matching of zeros, which the Hungarian method and `standard_form` share."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial

from ...algorithms.common.trial_set import TrialSet
from ...algorithms.standard_form import PathSearch, TrialReporter, as_amounts
from ...model.decisions import Decision
from ...model.numbers import Number
from ...model.transportation import Cell, amounts_left
from ..parts.names import capitalized, cell_link, line_link
from ..targets import cell_targets
from ..tasks import Feedback, PickAmounts, PickMany, Progress, Task
from ..wording import count, listing, sentences, to_caption
from .facts import TrialSetFacts
from .panels.table import TableHighlights


def matching_size(facts: TrialSetFacts, size: Number) -> str:
    return count(int(size), "zero") if facts.is_assignment else f"{to_caption(size)} unit{'s' * (size != 1)}"


def matching_task(
    facts: TrialSetFacts, k: int, decision: Decision, earlier: Mapping[Cell, Number], line: int
) -> PickMany:
    """Ask for the matching that step `k` has. The student may build on an `earlier` one."""
    words, size = facts.words, facts.trial_size(k)
    if facts.is_assignment:
        prompt = "Choose as many zeros as you can, with no two in one row or column."
        rule = (
            "A matching has at most one zero in each row and in each column. Any largest matching is right."
        )
    else:
        prompt = "Ship as much as you can on the zeros, within every supply and demand."
        rule = "Type an amount on some zeros. No row may exceed its supply, and no column its demand."
    if earlier and facts.is_assignment:
        prompt += " Your last zeros are still chosen."
    build = "Begin with a row or a column that has only one zero."
    if earlier:
        kept = (
            words.route(c) + ("" if facts.is_assignment else f" ×{to_caption(x)}") for c, x in earlier.items()
        )
        build = f"You can build on the matching so far: {listing(kept, 8)}."
    is_usual = as_amounts(decision.taken) == as_amounts(decision.default)
    remark = "" if is_usual else "The default run takes another matching of the same size."
    ending = (
        "That is a complete plan."
        if size == facts.size
        else f"A complete matching would have {to_caption(facts.size)}."
    )
    return (PickMany if facts.is_assignment else PickAmounts)(
        topic="matching",
        title="Matching",
        prompt=prompt,
        hints=[
            rule,
            build,
            "If a free row has zeros only in columns that are used up, try to move another row out of "
            "such a column, to a zero in a free column.",
        ],
        praise=Feedback(f"A largest matching has {matching_size(facts, size)}.", sentences(ending, remark)),
        summary=matching_size(facts, size),
        step=k,
        panels=("matrix",),
        line=line,
        decision=decision,
        targets=cell_targets(words, None if facts.is_assignment else facts.zeros(k, 0, range(facts.m))),
        objection=partial(wrong_matching, facts, k),
        preselected=sorted(earlier) if facts.is_assignment else (),
    )


def with_selection(shown: TableHighlights, task: Task, progress: Progress) -> TableHighlights:
    """The table with the cells that the student has chosen, or with a field on each zero."""
    if isinstance(task, PickAmounts):
        return replace(shown, typed={target.value: progress.text(target.link) for target in task.targets})
    zeros = {cell: 1 for cell in progress.selected if shown.entries.get(cell) == 0}
    return replace(shown, matching=zeros, cells={c: "now-ring" for c in progress.selected if c not in zeros})


def wrong_matching(facts: TrialSetFacts, k: int, given: Iterable[Cell]) -> Feedback:
    words, flow, entries = facts.words, as_amounts(given), facts.entries(k)
    if cell := next((cell for cell in flow if entries.get(cell) != 0), None):
        what = f"its entry is {to_caption(entries[cell])}" if cell in entries else "the route is forbidden"
        return Feedback(
            f"{words.route(cell)} is not a zero: {what}.", "A matching uses zeros only.", [cell_link(cell)]
        )
    return next(_overfull_lines(facts, flow), None) or _not_largest(facts, k, flow)


def _overfull_lines(facts: TrialSetFacts, flow: Mapping[Cell, Number]) -> Iterator[Feedback]:
    words = facts.words
    for side, lefts in enumerate(amounts_left(facts.problem, flow)):
        for line in (line for line, left in enumerate(lefts) if left < 0):
            cells, name = sorted(cell for cell in flow if cell[side] == line), words.line_list(side, [line])
            marks, amount = [line_link(side, line), *map(cell_link, cells)], facts.frequencies[side][line]
            if facts.is_assignment:
                why = f"A matching has at most one zero in each {('row', 'column')[side]}."
                yield Feedback(f"{words.routes(cells[:2])} are both in {name}.", why, marks)
            else:
                verb, noun = (("ships", "supply"), ("receives", "demand"))[side]
                total = to_caption(amount - lefts[line])
                headline = f"{capitalized(name)} {verb} {total}, but its {noun} is only {to_caption(amount)}."
                yield Feedback(headline, f"It must {verb[:-1]} {to_caption(-lefts[line])} less.", marks)


def _not_largest(facts: TrialSetFacts, k: int, flow: Mapping[Cell, Number]) -> Feedback:
    """Point to the start of an augmenting path."""
    words, trial = facts.words, TrialSet(facts.problem)
    trial.change_to(flow)
    zeros = [[j for _, j in facts.zeros(k, 0, [i])] for i in range(facts.m)]
    path = PathSearch(zeros, trial, TrialReporter(None)).path
    row, column = (words.line_list(side, [line]) for side, line in enumerate(path[0]))
    way = "and it has a zero in a column that is free too"
    if len(path) > 1:
        holder = words.line_list(0, [path[1][0]])
        way = f"and it has a zero in {column}. To make room there, move {holder} to another zero"
    return Feedback(
        f"Your matching has {matching_size(facts, sum(flow.values()))}, but a larger matching exists.",
        f"{capitalized(row)} {'is still free' if facts.is_assignment else 'has supply left'}, {way}.",
        [line_link(0, path[0][0]), *map(cell_link, path[1:2])],
    )
