"""The captions of the search for a feasibility sequence: a headline and a detail for each kind of step."""

from ..wording import count, sentences, verb
from .facts import SkeletonFacts

PHASES = {
    "start": "Order",
    "order": "Order",
    "gamma": "Test",
    "read": "Test",
    "grow": "Test",
    "done": "Result",
}


def start(facts: SkeletonFacts, k: int) -> tuple[str, str]:
    allowed = f"{len(facts.ones):,} {verb(facts.ones, 'is', 'are')} allowed"
    return (
        f"Of the {count(facts.m * facts.n, 'route')}, {allowed}.",
        "Write 1 for an allowed route, and 0 for a forbidden route. Costs and amounts do not matter.",
    )


def order(facts: SkeletonFacts, k: int) -> tuple[str, str]:
    words, new, (placed, groups) = facts.words, facts.steps[k].data["new"], facts.order(k - 1)
    is_last = k == facts.order_steps[-1]
    if is_last:
        why = "No other row remains."
    elif placed:
        why = "Compare the groups from the right: no unplaced row has more 1s."
    else:
        why = "No row has more 1s."
    splits = [ones for group in groups if 0 < len(ones := facts.ones_in(new[0], group)) < len(group)]
    if moved := [j for ones in splits for j in ones]:
        within = verb(splits, "the group", "their groups")
        effect = f"Within {within}, {words.line_list(1, moved)} {verb(moved, 'goes', 'go')} to the right."
    else:
        effect = "No group of columns splits."
    rows = f"{verb(new, 'Row', 'Rows')} {words.lines(0, new)}"
    return (
        f"{rows} {verb(new, 'goes', 'are equal, and go')} {next_place(facts, k)}.",
        sentences(why, effect, "The order is now doubly lexical." if is_last else ""),
    )


def next_place(facts: SkeletonFacts, k: int) -> str:
    """Where step `k` puts its rows."""
    placed, _ = facts.order(k - 1)
    return f"above {facts.words.line_list(0, placed[:1])}" if placed else "to the bottom"


def gamma(facts: SkeletonFacts, k: int) -> tuple[str, str]:
    words, (rows, columns) = facts.words, facts.gamma(k)
    if not rows:
        return (
            "There is no Γ.",
            "Wherever a 1 has a 1 to its right and a 1 below it, the fourth corner is a 1 too.",
        )
    return (
        f"Rows {words.lines(0, rows)} have a Γ in columns {words.lines(1, columns)}.",
        f"Three corners are 1, but {words.route((rows[1], columns[1]))} is 0. "
        "In a doubly lexical order, a Γ always grows into a chordless cycle.",
    )


def read(facts: SkeletonFacts, k: int) -> tuple[str, str]:
    return (
        f"Number the 1s in reading order: {len(facts.ones):,} in all.",
        "There is no Γ, so this order has the Z property.",
    )


def grow(facts: SkeletonFacts, k: int) -> tuple[str, str]:
    words, (rows, columns), (path, corner) = facts.words, facts.gamma(k), facts.path(k)
    row, column = words.sources[rows[-1]], words.destinations[columns[-1]]
    outcome = f"1, which closes a cycle of {len(path)}" if corner in path else "0, so the path is still open"
    return (
        f"Add column {column} and row {row}. Their corner is {outcome}.",
        f"Column {column} is the last in which {words.line_list(0, rows[-3:-1])} differ. "
        f"Row {row} is the last in which {words.line_list(1, columns[-3:-1])} differ.",
    )


def done(facts: SkeletonFacts, k: int) -> tuple[str, str]:
    if facts.result.complete:
        return (
            "This is a feasibility sequence.",
            "For any supplies and demands, greedy in this order finds a plan or shows a bottleneck.",
        )
    return (
        f"No feasibility sequence exists: {len(facts.result.obstacle)} routes form a chordless cycle.",
        "In any order, one of these routes comes before both its neighbours on the cycle. "
        "The opposite route is forbidden, so the Z property fails.",
    )
