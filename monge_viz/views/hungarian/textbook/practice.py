"""The Hungarian method in practice: the tasks of each stage, and their pictures."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, cached_property, partial
from itertools import product

from ....model.decisions import Decision
from ....model.symbolic import M
from ....scene import Scene
from ...parts.names import cell_link, line_link
from ...targets import line_targets
from ...tasks import Feedback, FillIn, NumberEntry, PickMany, Progress, Task, Tutor
from ...wording import count, listing, sentences, to_caption
from ..matching import matching_size, matching_task, with_selection
from . import captions, mistakes
from .facts import LINE, StageFacts
from .picture import TextbookPicture, bare_table, covered_table, given_table

MOST_ENTRIES = 25  # in a larger table, only the entries that change are asked for


class HungarianTutor(Tutor[StageFacts]):
    style = {"hungarian": "textbook"}

    def tasks(self) -> Iterator[Task]:
        facts, decisions = self.facts, iter(self.decisions)
        for k in facts.stages:
            kind = facts.steps[k].kind
            if (kind == "shift" and facts.given) or (kind == "start" and facts.starts_converted):
                yield shift(facts, k)
            elif kind == "minima" and facts.given:
                yield minima(facts, k)
            elif kind == "fuse":
                yield smallest(facts, k - 1)
                yield new_entries(facts, k)
            elif kind == "cover" or (kind == "done" and not facts.result.bottleneck):
                decision = next(decisions)
                # The first trial set is no work of the student's, so the first matching starts empty.
                is_first = facts.steps[decision.step - 1].kind != "fuse"
                yield matching_task(
                    facts, k, decision, {} if is_first else facts.trial(decision.step - 1), line=1
                )
                if kind == "cover":
                    yield cover(facts, k, next(decisions))

    def effort(self) -> str:
        times = len(self.facts.adjustments)
        return f"takes {count(times, 'adjustment') if times else 'no adjustment'} of the table"

    @cached_property
    def _picture(self) -> Callable[[int], TextbookPicture]:
        return cache(partial(TextbookPicture, self.facts))

    def draw(self, task: Task, progress: Progress, width: int) -> Scene:
        facts, k, picture = self.facts, task.step, self._picture(width)
        if task.topic == "shift":
            return picture.scene(0, given_table(facts))
        if task.topic == "matching":
            return picture.scene(k, with_selection(bare_table(facts, k), task, progress))
        if task.topic == "cover":
            lines = [[v.line for v in progress.selected if mistakes.side_of(v) == side] for side in (0, 1)]
            shown = replace(covered_table(facts, k), cover=lines)
            return picture.scene(
                k, shown, pairs=progress.is_mistaken and any(lines), is_mistaken=progress.is_mistaken
            )
        if task.topic == "smallest":
            return picture.scene(k, covered_table(facts, k))
        if task.topic == "entries":
            assert isinstance(task, FillIn)
            old = replace(covered_table(facts, k - 1), matching={})
            keys = {entry.key for entry in task.entries}
            typed = {cell: progress.text(cell_link(cell)) for cell in old.entries if cell_link(cell) in keys}
            new = replace(covered_table(facts, k - 1), title="New entries", typed=typed)
            if picture.table.has_room_beside_fields:
                return picture.scene(k - 1, new)
            return picture.layout.scene(picture.table.draw(new), picture.before(old))
        side = facts.steps[k].data["side"]
        fields = {line: progress.text(line_link(side, line)) for line in facts.minima(k)}
        return picture.scene(k - 1, replace(bare_table(facts, k - 1), margins={side: ("min", fields)}))


def shift(facts: StageFacts, k: int) -> FillIn:
    what, answer = "smallest cost", min(facts.given.values())
    prompt = "No entry may be negative. What is the smallest cost, to subtract from every entry?"
    if facts.problem.maximize:
        what, answer = "largest profit", facts.largest
        prompt = "To maximize, subtract every profit from the largest. What is the largest profit?"
    return FillIn(
        topic="shift",
        title=what.capitalize(),
        prompt=prompt,
        hints=["Use one number for the whole table.", f"Find the {what} of each row, and compare those."],
        praise=Feedback(*captions.shift(facts, k)),
        summary=to_caption(answer),
        step=k,
        panels=("matrix",),
        line=0,
        entries=[NumberEntry("shift", f"the {what}", answer, partial(mistakes.wrong_extreme, facts))],
    )


def minima(facts: StageFacts, k: int) -> FillIn:
    side, numbers, words = facts.steps[k].data["side"], facts.minima(k), facts.words
    entries = [
        NumberEntry(
            line_link(side, line),
            f"the minimum of {words.line_list(side, [line])}",
            least,
            partial(mistakes.wrong_minimum, facts, k, line),
            f"Compare the entries of {words.line_list(side, [line])}.",
            line_link(side, line),
        )
        for line, least in numbers.items()
    ]
    forbidden = "An M is never the smallest." if facts.forbids else ""
    return FillIn(
        topic=f"{LINE[side]} minima",
        title=f"{LINE[side].capitalize()} minima",
        prompt=f"Find the smallest entry of each {LINE[side]}, to subtract from that {LINE[side]}.",
        hints=[
            sentences(f"Each {LINE[side]} must get a zero, and no negative entry. A 0 counts too.", forbidden)
        ],
        praise=Feedback(*captions.minima(facts, k)),
        summary=listing(map(to_caption, numbers.values()), 6) if any(numbers.values()) else "all 0",
        step=k,
        panels=("matrix",),
        line=0,
        entries=entries,
    )


def cover(facts: StageFacts, k: int, decision: Decision) -> PickMany:
    words, size = facts.words, matching_size(facts, facts.trial_size(k))
    if facts.is_assignment:
        prompt = "Cover all zeros with as few lines as you can. To draw a line, choose its name."
        rule = f"Your matching has {size}. A smallest cover has just one line for each matched zero."
    else:
        prompt = "Cover all zeros with rows and columns whose supplies and demands total the least."
        rule = f"Your matching has {size}. The amounts of a smallest cover have the same total."
    headline, detail = captions.cover(facts, k)
    if set(decision.taken) != set(decision.default):
        usual = listing(map(words.line, decision.default), 6) or "no line"
        detail = f"The default run takes {usual}. Both covers have the same size."
    is_last = facts.steps[k + 1].kind == "done"
    return PickMany(
        topic="cover",
        title="Covering lines",
        prompt=prompt,
        hints=[
            rule,
            "A row that the matching does not use up needs no line. Cover its zeros with columns.",
            "If a covered column has a matched zero, leave that zero's row uncovered, and cover the "
            "row's other zeros with columns too. At the end, cover the rows that are left.",
        ],
        praise=Feedback(headline, detail if is_last else _repeat(facts, k + 2) or detail),
        summary=count(len(decision.taken), "line"),
        step=k,
        panels=("matrix", "lines"),
        line=2,
        decision=decision,
        # A cell lies in a row and in a column, so only the names can be clicked.
        targets=[target._replace(cells=()) for target in line_targets(words)],
        objection=partial(mistakes.wrong_cover, facts, k),
    )


def _repeat(facts: StageFacts, k: int) -> str:
    """A warning if the adjustment of step `k` brings back an earlier table."""
    if (n := facts.earlier_table(k)) is None:
        return ""
    when = f"after adjustment {n}" if n else "before the first adjustment"
    return f'The run is cycling: the new table repeats the one {when}. "Show me" finishes from here.'


def smallest(facts: StageFacts, k: int) -> FillIn:
    amount, (rows, _) = facts.steps[k].data["amount"], facts.cover(k)
    uncovered = facts.words.line_list(0, (i for i in range(facts.m) if i not in rows))
    look = f"Look in {uncovered}, outside the covered columns."
    return FillIn(
        topic="smallest",
        title="Smallest uncovered entry",
        prompt="What is the smallest uncovered entry?",
        hints=["An entry is uncovered if neither its row nor its column has a line."],
        praise=Feedback(*captions.least(facts, k)),
        summary=to_caption(amount),
        step=k,
        panels=("matrix",),
        line=3,
        entries=[
            NumberEntry(
                "smallest",
                "the entry",
                amount,
                partial(mistakes.wrong_smallest, facts, k),
                look,
            )
        ],
    )


def new_entries(facts: StageFacts, k: int) -> FillIn:
    before, after, amount = facts.table(k - 1), facts.table(k), to_caption(facts.steps[k].data["amount"])
    is_large = facts.m * facts.n > MOST_ENTRIES
    which = " that change" if is_large else ""
    _, detail = captions.adjustment(facts, k)
    return FillIn(
        topic="entries",
        title="New entries",
        prompt=f"The smallest uncovered entry is {amount}. Give the new entries{which}.",
        hints=[
            f"Subtract {amount} where no line passes, and add {amount} where two lines cross.",
            "An entry on exactly one line stays as it is.",
        ],
        praise=Feedback("The new table is complete.", _repeat(facts, k) or detail),
        summary=count(len(facts.steps[k].data["cells"]), "new zero"),
        step=k,
        panels=("matrix",),
        line=3,
        entries=[
            NumberEntry(
                cell_link(cell),
                f"the entry at {facts.words.route(cell)}",
                entry,
                partial(mistakes.wrong_entry, facts, k, cell),
                f"{facts.words.route(cell)} was {to_caption(before[cell])}. How many lines pass through it?",
                cell_link(cell),
            )
            for cell, entry in after.items()
            if entry != before[cell] or not is_large
        ],
        settled=[
            (cell_link(cell), f"the entry at {facts.words.route(cell)}", after.get(cell, M))
            for cell in product(range(facts.m), range(facts.n))
            if cell not in after or (is_large and after[cell] == before[cell])
        ],
    )
