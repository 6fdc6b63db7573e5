"""Greedy in practice: the rule's working, the cell and the amount of each shipment."""

from collections.abc import Callable, Iterator
from functools import cache, cached_property, partial

from ...model.decisions import Decision
from ...model.transportation import Cell, Vertex, endpoints
from ...scene import Scene
from ..parts.names import cell_link, lines_of, vertex_link
from ..targets import cell_targets
from ..tasks import Feedback, FillIn, NumberEntry, PickOne, Progress, Task, Tutor
from ..wording import count, to_caption
from . import captions, mistakes
from .facts import GreedyFacts
from .picture import GreedyHighlights, GreedyPicture

PANELS = ("tableau",)
TOPICS = ("penalties", "estimates", "cell", "amount")

# Each rule's hints for the choice of a cell. The braces name attributes of `Words`.
HINTS = {
    "sequence": (
        "Take the first cell of the sequence whose row and column are both still open.",
        "Go along the sequence from the last shipment. Skip each cell whose row or column has 0 left.",
    ),
    "north-west": (
        "The north-west corner is the top left corner. The {cost}s play no part.",
        "Find the top row that has an open cell. Take the leftmost open cell of that row.",
    ),
    "least-cost": (
        "Take the {cheapest} open cell of the whole table. If several cells tie, take any of them.",
        "The {cost} is in the corner of each cell. Use only the rows and columns that are still open.",
    ),
    "vogel": (
        "Find the line with the largest penalty, and take its {cheapest} open cell. Break ties as you like.",
        "Compare the penalties on the right with those below. Then look only along the line that you found.",
    ),
    "russell": (
        "Take the open cell with the {least} Δ = c − ū − v̄. If several cells tie, take any of them.",
        "Each open cell has its Δ at its lower left. Check the signs: −9 is less than −2.",
    ),
    "last line": (
        "Only one row or one column is still open, so its open cells may be filled in any order.",
        "Take any cell whose row and column are both still open.",
    ),
}


class GreedyTutor(Tutor[GreedyFacts]):
    def tasks(self) -> Iterator[Task]:
        facts, decisions = self.facts, iter(self.decisions)
        for k, step in enumerate(facts.steps):
            if step.kind == "penalties":
                yield penalties(facts, k)
            elif step.kind == "estimates":
                yield estimates(facts, k)
            elif step.kind == "ship":
                yield next_cell(facts, k, next(decisions))
                yield amount(facts, k)

    def effort(self) -> str:
        words, plan = self.facts.words, self.facts.after(len(self.view) - 1)
        if left := sum(plan.supply):
            return f"stops with {to_caption(left)} left to ship"
        return f"{words.costs} {to_caption(words.total(plan.flow))} with {count(len(plan.flow), 'shipment')}"

    @cached_property
    def _picture(self) -> Callable[[int], GreedyPicture]:
        return cache(partial(GreedyPicture, self.facts))

    def draw(self, task: Task, progress: Progress, width: int) -> Scene:
        facts, k = self.facts, task.step
        shown = GreedyHighlights(facts.before(k))
        if task.topic == "amount":
            cell = facts.taken(k)
            shown = GreedyHighlights(shown.plan, cell, facts.deciding_lines(k), lines_of(cell, "now-wash"))
        if isinstance(task, FillIn):
            shown = shown._replace(typed={entry.key: progress.text(entry.key) for entry in task.entries})
        return self._picture(width).scene(k, shown)


def penalties(facts: GreedyFacts, k: int) -> FillIn:
    words = facts.words
    entries = [
        NumberEntry(
            vertex_link(line),
            f"the penalty of {words.line(line)}",
            value,
            partial(mistakes.wrong_penalty, facts, k, line),
            mistakes.open_costs(facts, k, line),
            vertex_link(line),
        )
        for line, value in facts.line_values(k).items()
    ]
    return FillIn(
        topic="penalties",
        title="Penalties",
        prompt="Find the penalty of each open row and column.",
        hints=[
            f"A line's penalty is the gap between its two {words.cheapest} open cells.",
            "Use only the rows and columns that are still open. A penalty can change when a line closes.",
        ],
        praise=Feedback("All penalties are found."),
        summary="all found",
        step=k,
        panels=PANELS,
        line=0,
        entries=entries,
    )


def estimates(facts: GreedyFacts, k: int) -> FillIn:
    words = facts.words

    def entry(line: Vertex) -> NumberEntry:
        link, label = vertex_link(line), f"{'ū' if line.side == 'source' else 'v̄'} at {words.line(line)}"
        objection = partial(mistakes.wrong_estimate, facts, k, line, label)
        hint = mistakes.open_costs(facts, k, line)
        return NumberEntry(link, label, facts.line_values(k)[line], objection, hint, link)

    return FillIn(
        topic="estimates",
        title="ū and v̄",
        prompt="Find ū for each open row, and v̄ for each open column.",
        hints=[
            f"ū is the {mistakes.worst(facts)} among the open cells of a row, and v̄ is that of a column.",
            "Use only the rows and columns that are still open.",
        ],
        praise=Feedback("All ū and v̄ are found.", captions.estimates(facts, k)[1]),
        summary="all found",
        step=k,
        panels=PANELS,
        line=0,
        entries=[*map(entry, facts.line_values(k))],
    )


def next_cell(facts: GreedyFacts, k: int, decision: Decision) -> PickOne:
    words, rule = facts.words, facts.rule_at(k)
    by = "in the sequence" if rule == "sequence" else f"by {captions.RULE_NAMES[facts.rule]}"
    return PickOne(
        topic="cell",
        title="Next cell",
        prompt=f"Which cell comes {'next' if facts.before(k).flow else 'first'} {by}?",
        hints=[hint.format_map(vars(words)) for hint in HINTS[rule]],
        praise=Feedback(captions.ship(facts, k)[0], _remark(facts, k, decision.default)),
        summary=words.route(decision.taken),
        step=k,
        panels=PANELS if facts.sequence is None else (*PANELS, "tape"),
        line=1 if facts.has_working else 0,
        decision=decision,
        targets=cell_targets(words),
        objection=partial(mistakes.wrong_cell, facts, k),
    )


def _remark(facts: GreedyFacts, k: int, usual: Cell) -> str:
    """Compare the cell of step `k` with the `usual` one."""
    words, taken = facts.words, facts.taken(k)
    if taken == usual:
        return ""
    if facts.rule_at(k) == "last line":
        return f"The default run takes {words.route(usual)} first, which gives the same plan."
    if words.value(usual) == words.value(taken) or facts.rule != "vogel":
        return f"The default run breaks the tie by reading order, and takes {words.route(usual)}."
    return (
        f"The default run breaks the tie by the {words.cheaper} cell, {words.route(usual)}, which "
        f"{words.costs} {to_caption(words.value(usual))}, not {to_caption(words.value(taken))}."
    )


def amount(facts: GreedyFacts, k: int) -> FillIn:
    words, cell, shipped = facts.words, facts.taken(k), facts.steps[k].data["amount"]
    name, link = words.route(cell), cell_link(cell)
    source, destination = map(words.line, endpoints(cell))
    hint = f"Compare what {source} has left, on the right, with what {destination} still needs, below."
    objection = partial(mistakes.wrong_amount, facts, k)
    return FillIn(
        topic="amount",
        title="Amount",
        prompt=f"How much goes on {name}?",
        hints=["Ship as much as the cell's row and column both allow."],
        praise=Feedback(f"{name} ships {to_caption(shipped)}.", captions.closing(facts, k)),
        summary=to_caption(shipped),
        step=k,
        panels=PANELS,
        line=1 if facts.has_working else 0,
        entries=[NumberEntry(link, f"the amount on {name}", shipped, objection, hint, link)],
    )
