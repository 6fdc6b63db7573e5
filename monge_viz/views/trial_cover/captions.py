"""The captions of the trial cover: a headline and a detail for each kind of step."""

from collections.abc import Iterable

from ...model.covers import covered_twice, weight
from ..parts.names import capitalized
from ..wording import count, listing, sentences, to_caption, verb
from .facts import Line, TrialCoverFacts


def start(facts: TrialCoverFacts, k: int) -> tuple[str, str]:
    size, free = facts.trial_size(k), facts.free_amounts(k)
    if not facts.all_zeros:
        return "The table has no zero to cover.", "A trial cover is for a table whose costs are reduced."
    headline = f"The trial set has {to_caption(size)} of {to_caption(facts.size)}."
    if not free:
        return headline, "The trial zeros use up every line, so no line is free."
    meaning = "holds no trial zero" if facts.is_assignment else "has some of its frequency left"
    return (
        headline,
        f"A line is free if it {meaning}. Here {_names(facts, free)} {verb(free, 'is', 'are')} free.",
    )


def take(facts: TrialCoverFacts, k: int) -> tuple[str, str]:
    lines = facts.taken(k)
    reasons = (f"{facts.name(facts.free_crossing(k, line))} brings in {facts.name(line)}" for line in lines)
    detail = f"Each of these lines holds a trial zero, and has a zero in a free line: {listing(reasons, 5)}."
    if len(lines) == 1:
        detail = _why_taken(facts, k, lines[0])
    found = sorted(facts.candidates(k) - facts.candidates(k - 1))
    candidates = verb(found, "That zero is a candidate.", "All such zeros are candidates.")
    return f"Take {_names(facts, lines)} into the trial cover.", sentences(detail, candidates)


def _why_taken(facts: TrialCoverFacts, k: int, line: Line) -> str:
    name, crossing = capitalized(facts.name(line)), facts.name(facts.free_crossing(k, line))
    return f"{name} holds a trial zero, and has a zero in {crossing}, which is free."


def delete(facts: TrialCoverFacts, k: int) -> tuple[str, str]:
    lost, freed, free = facts.lost(k), facts.freed(k), facts.free_amounts(k)
    zeros = f"{verb(lost, 'The trial zero', 'The trial zeros')} {facts.words.routes(lost, 3)}"
    effect = "No remaining line loses a trial zero."
    if freed and facts.is_assignment:
        effect = f"That makes {_names(facts, freed)} free."
    elif freed:
        effect = f"Now {listing(f'{facts.name(line)} has {to_caption(free[line])} free' for line in freed)}."
    return (
        f"Delete {_names(facts, facts.taken(k))}.",
        f"{zeros} {verb(lost, 'is', 'are')} deleted too. {effect}",
    )


def rest(facts: TrialCoverFacts, k: int) -> tuple[str, str]:
    rows, left = facts.taken(k), facts.known(k)["remaining"]
    if not rows:
        return "No trial zero is left, so no more lines can be taken.", "The trial cover is complete."
    zeros = verb(left, "trial zero that is", "trial zeros that are")
    return (
        f"Take {_names(facts, rows)}, for the {zeros} left.",
        f"No line through {facts.words.routes(left, 3, 'or')} has a zero in a free line. "
        f"So the rule takes the {verb(rows, 'row', 'rows')}.",
    )


def done(facts: TrialCoverFacts, k: int) -> tuple[str, str]:
    cover, words = facts.result, facts.words
    size, twice = facts.trial_size(k), covered_twice(cover)
    if cover.missed:
        headline = f"The trial cover is not a cover: it misses {words.routes(cover.missed, 3)}."
        return headline, sentences("An uncovered zero makes the fuse 0.", _path(facts))
    weighs = f"The trial cover weighs {_worked_weight(facts)}"
    if weight(cover) == size:
        return f"{weighs}, and the trial set has {to_caption(size)} too.", (
            "Every zero is covered, and no trial set exceeds a cover. "
            "So the trial set is a largest one, and the cover is a smallest one."
        )
    # A line of the cover can be free only if a zero could simply have been added to the trial set.
    cause = "A line of the cover is not used up."
    if twice:
        zeros = f"{verb(twice, 'The trial zero', 'The trial zeros')} {words.routes(twice, 3)}"
        cause = f"{zeros} {verb(twice, 'is', 'are')} covered twice, and would rise in a fuse."
    return f"{weighs}, but the trial set has only {to_caption(size)}.", sentences(cause, _path(facts))


def _worked_weight(facts: TrialCoverFacts) -> str:
    terms = facts.cover_frequencies()
    is_worked = 1 < len(terms) <= 6 and not facts.is_assignment
    return (" + ".join(map(to_caption, terms)) + " = " if is_worked else "") + to_caption(sum(terms))


def phase(facts: TrialCoverFacts, k: int) -> str:
    kind = facts.steps[k].kind
    return {"start": "Start", "rest": "Rows", "done": "Result"}.get(kind, "Take and delete")


def _path(facts: TrialCoverFacts) -> str:
    path = facts.path
    if len(path) == 1:
        return f"The trial set can grow: {facts.words.route(path[0])} still fits."
    ends = f"from {facts.name((0, path[0][0]))} to {facts.name((1, path[-1][1]))}"
    return f"The trial set can grow, along a path of {count(len(path), 'zero')} {ends}."


def _names(facts: TrialCoverFacts, lines: Iterable[Line]) -> str:
    return listing(map(facts.name, lines), 5)
