"""The captions of the Hungarian method and of `standard_form`: a headline and a detail for each step."""

from collections.abc import Sequence

from ..parts.names import capitalized
from ..results.plans import dual_bound, leftover, outcome, totals
from ..wording import count, least_of, listing, sentences, term, to_caption, verb
from .facts import SUBROUTINES, TrialSetFacts

AIM = "The aim is to make zeros, until every unit can be shipped on a zero."

# The start of the Hungarian method, and its preparation of the matrix


def start(facts: TrialSetFacts, k: int) -> tuple[str, str]:
    if facts.follows_greedy:
        return _start_after_greedy(facts)
    words, (headline, dummy) = facts.words, totals(facts.result.problem)
    if not facts.is_assignment:
        frequency = "Flood calls the supply or demand of a line its frequency."
        return headline, sentences(dummy, frequency if facts.prepare == "flood" else AIM)
    if facts.result.problem == facts.problem:
        lines = f"{count(facts.m, 'row')} with {count(facts.n, 'column')}"
        headline, dummy = f"Pair {lines} at the {words.least} total {words.cost}.", ""
    return headline, sentences(
        dummy,
        f"Subtracting a number from a whole line changes the {words.cost} of all plans equally, "
        "so the best plan stays the best.",
    )


def _start_after_greedy(facts: TrialSetFacts) -> tuple[str, str]:
    if not (prefix := facts.start["prefix"]):
        return (
            "No start of the sequence obeys Hoffman's condition, so greedy ships nothing.",
            "The Hungarian method has the whole problem to solve.",
        )
    return (
        f"Greedy ships {to_caption(sum(facts.fixed.values()))} along the sequence, "
        f"as far as Hoffman's condition holds: {count(len(prefix), 'cell')}.",
        f"Those shipments are safe. The Hungarian method has {to_caption(facts.size)} left to ship.",
    )


def shift(facts: TrialSetFacts, k: int) -> tuple[str, str]:
    extreme, bound = to_caption(facts.duals(k)[0][0]), _bound(facts, k)
    if facts.problem.maximize:
        return f"Subtract every profit from the largest, {extreme}. Now smaller entries are better.", bound
    return f"Subtract the smallest cost, {extreme}, from every entry.", bound


def minima(facts: TrialSetFacts, k: int) -> tuple[str, str]:
    side, maximize, bound = facts.steps[k].data["side"], facts.problem.maximize, _bound(facts, k)
    duals, line, letter = facts.duals(k)[side], ("row", "column")[side], "uv"[side]
    if maximize and side == facts.first_side:
        headline = f"Subtract each {line} from its largest profit: {listing(map(to_caption, duals), 7)}."
        return headline, f"Those numbers are {letter}, and now smaller entries are better. {bound}"
    if not any(duals):
        return f"No {line} has anything to subtract, so {letter} stays 0.", bound
    numbers = listing((to_caption(facts.words.loss(dual)) for dual in duals), 7)
    those = "With their signs changed, those" if maximize else "Those"
    return f"Subtract each {line}'s smallest entry: {numbers}.", f"{those} numbers are {letter}. {bound}"


def _bound(facts: TrialSetFacts, k: int) -> str:
    words, plan = facts.words, "plan for the rest" if facts.fixed else "plan"
    return f"No entry is negative, so no {plan} {words.costs} {words.less} than {to_caption(facts.bound(k))}."


# Flood's subroutines


def reduction(facts: TrialSetFacts, k: int) -> tuple[str, str]:
    data, words = facts.steps[k].data, facts.words
    side, group = data["side"], data["group"]
    raised = listing(
        f"{to_caption(x)} to {words.line_list(1 - side, [n])}" for n, x in data["raised"].items()
    )
    mass_is = verb(group, "the mass is now", "taken as one line, they now have mass")
    headline = f"Reduction: {shortfall(facts, k - 1, side, group)}. Subtract {to_caption(data['amount'])}."
    return headline, sentences(
        "The Fuse Rule picks the smallest number that gives enough zeros: "
        f"{mass_is} {to_caption(facts.mass(k, side, group))}.",
        f"To leave no entry negative, add {raised}." if raised else "",
    )


def shortfall(facts: TrialSetFacts, k: int, side: int, group: Sequence[int]) -> str:
    """A clause that compares the frequency of a group of lines with its mass."""
    frequency, mass = to_caption(facts.frequency(k, side, group)), to_caption(facts.mass(k, side, group))
    has = verb(group, "has", "together have")
    return f"{facts.words.line_list(side, group)} {has} frequency {frequency}, but mass {mass}"


def compression(facts: TrialSetFacts, k: int) -> tuple[str, str]:
    merged, choose = facts.merged(k), "Next, choose the trial zeros."
    if not merged:
        return "Compression: no two lines have the same zeros, so none merge.", choose
    first, *others = (facts.words.line_list(*line) for line in merged)
    headline = f"Compression: {first} have the same zeros, and merge."
    if others:
        headline += f" So do {'; '.join(others[:2])}{'; and more' if others[2:] else ''}."
    if facts.is_reducing(k):
        short = next(line for line in merged if facts.mass(k, *line) < facts.frequency(k, *line))
        return headline, sentences(
            f"{capitalized(shortfall(facts, k, *short))}: too few zeros.",
            ""
            if facts.steps[k + 1].kind == "reduce"
            else "Forbidden routes keep Reduction from making enough.",
        )
    if facts.trial(k):
        return headline, "Used-up lines are dropped, so only the zeros in the remaining lines are compared."
    return headline, f"Their frequencies add up. {choose}"


def subroutine(facts: TrialSetFacts, k: int) -> tuple[str, str]:
    step, reason = facts.steps[k], subroutine_reason(facts, k)
    taken = listing(
        facts.words.route(cell) + ("" if facts.is_assignment else f" ×{to_caption(amount)}")
        for cell, amount in step.data["filled"].items()
    )
    why = reason if step.kind == "zero" else f"That is because {reason}"
    return f"{SUBROUTINES[step.kind]}: take {taken}.", f"{why} The trial set has {_progress(facts, k)}."


def subroutine_reason(facts: TrialSetFacts, k: int) -> str:
    """Why the subroutine of step `k` is the first that applies."""
    step, words = facts.steps[k], facts.words
    side, group = step.data["side"], step.data["group"]
    name = ("the merged line of " if len(group) > 1 else "") + words.line_list(side, group)
    mass, frequency = (to_caption(measure(k - 1, side, group)) for measure in (facts.mass, facts.frequency))
    if step.kind == "isolate":
        return f"{name} has only one zero in the compressed matrix."
    if step.kind == "shorten":
        return (
            f"no line has only one zero, but {name} has mass {mass} and frequency {frequency}, "
            "so it needs all its zeros."
        )
    line = next(iter(step.data["filled"]))[1 - side]
    crossing = next(group for group in step.data["groups"][1 - side] if line in group)
    return (
        f"No safe rule applies, so guess. Of the lines with a zero, {name} has the least mass, {mass}. "
        f"Of those that cross it at a zero, {words.line_list(1 - side, crossing, 'with')} "
        f"has the most, {to_caption(facts.mass(k - 1, 1 - side, crossing))}."
    )


# The search for a path or a cover, in both views


def trial(facts: TrialSetFacts, k: int) -> tuple[str, str]:
    diagonal = f"The standard form has the {facts.terms.matched} zeros in its diagonal blocks."
    detail = sentences(diagonal if facts.trial(k) else "", _free_lines(facts, k))
    if facts.steps[k].data["given"]:
        return f"The given {facts.terms.matching} has {_progress(facts, k)}.", detail
    rule = "no two on one line" if facts.is_assignment else "and ship as much as possible on each"
    return f"Take zeros in reading order, {rule}: that makes {_progress(facts, k)}.", detail


def _progress(facts: TrialSetFacts, k: int) -> str:
    return f"{to_caption(facts.trial_size(k))} of {to_caption(facts.size)}"


def _free_lines(facts: TrialSetFacts, k: int) -> str:
    free = [facts.words.line_list(side, [line]) for side in (0, 1) for line in facts.free_lines(k, side)]
    return (
        f"{capitalized(listing(free, 6))} {verb(free, 'is', 'are')} still free."
        if free
        else "No line is free."
    )


def layer(facts: TrialSetFacts, k: int) -> tuple[str, str]:
    words, layers, zeros = facts.words, facts.layers(k), facts.leading_zeros(k)
    rows, columns = sorted({i for i, _ in zeros}), layers[-1]
    subject = capitalized(words.line_list(0, rows))
    if len(layers) == 1:
        subject = f"The free {verb(rows, 'row', 'rows')} {words.lines(0, rows)}"
    headline = sentences(
        f"{subject} {verb(rows, 'has', 'have')} {verb(zeros, 'a zero', 'zeros')} in",
        f"{words.line_list(1, columns)}. Cover {verb(columns, 'that column', 'those columns')}:",
        f"layer {len(layers)}.",
    )
    trial_zeros = [cell for cell in facts.trial(k) if cell[1] in columns]
    mates, front = facts.mates(k, columns), facts.fronts(k)[-1]
    lie = verb(trial_zeros, "zero lies", "zeros lie")
    its_zeros = f"{verb(columns, 'Its', 'Their')} {facts.terms.matched} {lie}"
    if not front:
        return headline, f"{its_zeros} in {words.line_list(0, mates)}, where the search has been already."
    there = "there" if front == mates else words.line_list(0, front)
    return headline, f"{its_zeros} in {words.line_list(0, mates)}, so the search goes on from {there}."


def path(facts: TrialSetFacts, k: int) -> tuple[str, str]:
    cells, words = facts.steps[k].data["path"], facts.words
    if len(cells) == 1:
        headline = f"{words.route(cells[0])} is a zero, and both its lines are free."
        return headline, "That is an augmenting path of one cell."
    (i, j), kind = cells[-1], facts.terms.matched
    return (
        f"{capitalized(words.line_list(0, [i]))} has a zero in the free column {words.destinations[j]}, "
        "so there is an augmenting path.",
        f"The path starts in the free row {words.sources[cells[0][0]]}, and has {len(cells)} zeros. "
        f"Each − marks a {kind} zero.",
    )


def exchange(facts: TrialSetFacts, k: int) -> tuple[str, str]:
    data, terms = facts.steps[k].data, facts.terms
    gaining, losing, amount = data["path"][::2], data["path"][1::2], to_caption(data["amount"])
    grown = f"The {terms.matching} now has {_progress(facts, k)}. {_free_lines(facts, k)}"
    if not losing:
        how_often = "" if facts.is_assignment else f", ×{amount}"
        return f"{facts.words.route(gaining[0])} joins the {terms.matching}{how_often}.", grown
    if facts.is_assignment:
        leave = f"{len(losing)} {verb(losing, 'leaves', 'leave')}"
        join = f"{len(gaining)} zeros join the {terms.matching}"
        return f"{terms.augment.capitalize()} along the path: {join}, and {leave}.", grown
    return (
        f"Each + gains {least_of([*map(to_caption, facts.limits(k))])}{amount}, and each − loses {amount}.",
        f"That is all that the two free ends and the − {verb(losing, 'cell', 'cells')} allow. "
        f"The {terms.matching} now has {_progress(facts, k)}.",
    )


def cover(facts: TrialSetFacts, k: int) -> tuple[str, str]:
    lines = [(side, line) for side in (1, 0) for line in facts.cover(k)[side]]
    if not lines:
        return "There is no zero, so the cover is empty.", f"The {facts.terms.matching} is empty too."
    names = capitalized(listing((facts.words.line_list(side, [line]) for side, line in lines), 6))
    headline = f"The search meets no free column. {names} {verb(lines, 'covers', 'cover')} every zero."
    rule = "The cover takes the columns that the search reached, and the rows that it did not."
    size = to_caption(facts.trial_size(k))
    if facts.is_assignment:
        return headline, f"{rule} So no {facts.terms.matching} has more than {count(len(lines), 'zero')}."
    weights = [to_caption(facts.frequencies[side][line]) for side, line in lines]
    working = f"{' + '.join(weights)} = " if 1 < len(weights) <= 7 else ""
    measure = "weight" if facts.prepare == "flood" else "size"
    return headline, f"{rule} Its {measure} is {working}{size}, so no {facts.terms.matching} has more."


# The fuse, and the end of the Hungarian method


def least(facts: TrialSetFacts, k: int) -> tuple[str, str]:
    words, data = facts.words, facts.steps[k].data
    rows = [i for i in range(facts.m) if i not in facts.known(k)["form"].covered_rows]
    columns, amount = facts.cover(k)[1], to_caption(data["amount"])
    gain = data["amount"] * sum(facts.problem.supply[i] for i in rows)
    loss = data["amount"] * sum(facts.problem.demand[j] for j in columns)
    rises, falls = ("falls", "rises") if facts.problem.maximize else ("rises", "falls")
    plus, minus = ("−", "+") if facts.problem.maximize else ("+", "−")
    change = f"u {rises} by {amount} on {words.line_list(0, rows)}"
    if columns:
        change += f", and v {falls} by {amount} on {words.line_list(1, columns)}"
    working = f"{to_caption(facts.bound(k))} {plus} {to_caption(gain)}"
    if loss:
        working += f" {minus} {to_caption(loss)}"
    name = (
        "The fuse, or smallest uncovered entry,"
        if facts.prepare == "flood"
        else "The smallest uncovered entry"
    )
    return (
        f"{name} is {amount}, at {words.routes(data['cells'], 3)}.",
        f"Next, {change}. So the bound {rises} to {working} = {to_caption(facts.bound(k + 1))}.",
    )


def fuse(facts: TrialSetFacts, k: int) -> tuple[str, str]:
    words, data, before, after = facts.words, facts.steps[k].data, facts.entries(k - 1), facts.entries(k)
    amount, cells = to_caption(data["amount"]), data["cells"]
    raised = [cell for cell in after if after[cell] > before[cell]]
    lost = [cell for cell in raised if not before[cell]]
    loss = f", which removes the {verb(lost, 'zero', 'zeros')} at {words.routes(lost, 3)}" if lost else ""
    new_zeros = f"{words.routes(cells, 3)} {verb(cells, 'becomes a zero', 'become zeros')}"
    return f"Uncovered entries fall by {amount}, and {new_zeros}.", sentences(
        f"Entries covered twice rise by {amount}{loss}." if raised else "",
        f"{facts.terms.matched.capitalize()} zeros are covered once, so they stay." if facts.trial(k) else "",
    )


def done(facts: TrialSetFacts, k: int) -> tuple[str, str]:
    plan, (headline, detail) = facts.result, outcome(facts.result)
    if plan.bottleneck:
        return headline, f"{detail} Every uncovered cell is forbidden, so no new zero can be made."
    if facts.fixed:
        rest = facts.bound(k)
        return headline, (
            f"The {facts.terms.matching} {facts.words.costs} {to_caption(rest)}, "
            "which equals the dual bound. "
            f"With what greedy shipped, that is {to_caption(plan.cost - rest)} + {term(rest)} = "
            f"{to_caption(plan.cost)}."
        )
    bound = dual_bound(facts.problem, facts.duals(k))
    if facts.is_assignment:
        bound = bound.replace("Σ supply × u + Σ demand × v", "Σu + Σv")
    return headline, sentences(bound, leftover(plan))


def phase(facts: TrialSetFacts, k: int) -> str:
    """After the preparation, each phase is named for the fuse or the exchange that ends it."""
    preparing = "start", "shift", "minima", "reduce", "compress", "trial", *SUBROUTINES
    if facts.steps[k].kind in preparing and not any(move < k for move in facts.moves):
        return "Prepare"
    move = next((move for move in facts.moves if move >= k), None)
    if move is None:
        return "Proof"
    if len(facts.moves) > 4:
        return facts.terms.moves.capitalize()
    kind = facts.steps[move].kind
    alike = [other for other in facts.moves if facts.steps[other].kind == kind]
    name = (facts.terms.adjustment if kind == "fuse" else facts.terms.path).capitalize()
    return f"{name} {alike.index(move) + 1}" if len(alike) > 1 else name


# The start and the end of `standard_form`


def form_start(facts: TrialSetFacts, k: int) -> tuple[str, str]:
    zeros = count(len(facts.zeros(k, 0, range(facts.m))), "zero")
    if facts.is_assignment:
        return (
            f"The matrix has {zeros}.",
            "How many can be chosen with no two on one line? How few lines cover them all?",
        )
    return (
        f"The matrix has {zeros}, and each line has an amount: its supply or demand.",
        "How much can be shipped on zeros alone? Which cover has the least total amount?",
    )


def form_done(facts: TrialSetFacts, k: int) -> tuple[str, str]:
    size = facts.trial_size(k)
    if facts.is_assignment:
        headline = (
            f"The matching has {count(int(size), 'zero')}, and the cover has {count(int(size), 'line')}."
        )
    else:
        headline = (
            f"The matching ships {to_caption(size)}, and the amounts of the cover total {to_caption(size)}."
        )
    return headline, (
        "No matching is larger than any cover. So this is a largest matching and a smallest cover, "
        "as in König and Egerváry's theorem."
    )


def form_phase(facts: TrialSetFacts, k: int) -> str:
    if facts.steps[k].kind in ("start", "trial"):
        return "Matching"
    return "Paths" if any(move >= k for move in facts.moves) else "Cover"
