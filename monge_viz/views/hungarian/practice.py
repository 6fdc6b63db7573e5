"""`standard_form` in practice: a largest matching, the layers of the search, and the lines of each block."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial

from ...model.transportation import Vertex, vertices
from ...scene import NARROW, Scene
from ..parts.layout import Layout
from ..parts.names import Names, capitalized, vertex_link
from ..targets import line_targets
from ..tasks import Feedback, PickMany, Progress, Task, Tutor
from ..wording import count, listing, to_caption, to_short_text, verb
from .facts import TrialSetFacts
from .matching import matching_task, with_selection
from .panels import line_roles, times
from .panels.table import TableHighlights, TablePanel
from .picture import HungarianPicture, search_highlights

RULES = (  # of the blocks m + 1 to m + 4
    "Block m+1 has the matched pairs outside the layers whose row has no zero in a free column.",
    "Block m+2 has the matched pairs outside the layers whose row has a zero in a free column.",
    "Block m+3 has the free lines that contain a zero.",
    "Block m+4 has the free lines that contain no zero.",
)


@dataclass(kw_only=True)
class PickBlock(PickMany):
    """Click the lines of one block. A layer is the columns of its block."""

    block: int


class StandardFormTutor(Tutor[TrialSetFacts]):
    def tasks(self) -> Iterator[Task]:
        facts, k = self.facts, len(self.facts.steps) - 2  # the step of the cover
        is_given = facts.steps[1].data["given"] and self.decisions[0].taken == self.decisions[0].default
        yield matching_task(facts, k, self.decisions[0], facts.trial(1) if is_given else {}, line=0)
        m = facts.result.layers
        for n in range(m):
            yield layer(facts, k, n)
            yield block(facts, k, n)
        if facts.fronts(k)[-1]:  # the student must see that the search ends
            yield layer(facts, k, m)
        for n in range(m, m + 4):
            yield block(facts, k, n)

    def effort(self) -> str:
        return f"has {count(self.facts.result.layers, 'layer')}"

    @cached_property
    def _parts(self) -> Callable[[int], tuple[TablePanel, HungarianPicture, Layout]]:
        return cache(partial(_lay_out, self.facts))

    def draw(self, task: Task, progress: Progress, width: int) -> Scene:
        facts, k, (table, picture, layout) = self.facts, task.step, self._parts(width)
        shown = TableHighlights(facts.entries(k))
        if not isinstance(task, PickBlock):
            return layout.scene(table.draw(with_selection(shown, task, progress)))
        is_layer = task.topic == "layer"
        known = (
            task.block,
            task.block + (not is_layer and task.block < facts.result.layers),
        )  # blocks, by side
        margins = {side: ("block", _labels(facts, side, known[side])) for side in (0, 1)}
        lines = line_roles(0, facts.fronts(k)[task.block], "good-wash") if is_layer else {}
        lines |= {vertex_link(vertex): "now" for vertex in progress.selected}
        shown = replace(shown, matching=facts.trial(k), lines=lines, margins=margins)
        form = picture.form.draw(search_highlights(facts, k, facts.layers(k)[: known[0]]))
        return layout.scene(table.draw(shown), form)


def _lay_out(facts: TrialSetFacts, width: int) -> tuple[TablePanel, HungarianPicture, Layout]:
    texts = [*map(to_short_text, facts.entries(0).values())]
    texts += [] if facts.is_assignment else map(times, facts.result.trial.values())
    margin = [
        "block",
        *(text for side in (0, 1) for text in _labels(facts, side, facts.result.layers + 4).values()),
    ]
    margin += [] if facts.is_assignment else ["supply", *map(to_short_text, sum(facts.frequencies, ()))]
    room = (NARROW, 270) if width <= NARROW else (width * 0.53, 326)
    picture, title = HungarianPicture(facts, width), f"{facts.words.cost.capitalize()}s"
    table = TablePanel("matrix", [title], facts, Names(facts.problem, width), texts, room, margin)
    return table, picture, Layout(width, [[table], [picture.form]])


def _label(facts: TrialSetFacts, n: int) -> str:
    return str(n + 1) if n < facts.result.layers else f"m+{n - facts.result.layers + 1}"


def _lines_in(facts: TrialSetFacts, side: int, n: int) -> list[int]:
    return sorted({line for line, _ in (facts.result.row_blocks, facts.result.column_blocks)[side][n]})


def _labels(facts: TrialSetFacts, side: int, blocks: int) -> dict[int, str]:
    """For each line in the first `blocks` blocks, the label of the last that holds part of it."""
    return {line: _label(facts, n) for n in range(blocks) for line in _lines_in(facts, side, n)}


def _vertices(facts: TrialSetFacts, rows: Collection[int], columns: Collection[int]) -> list[Vertex]:
    return [v for v in vertices(facts.problem) if v.line in (rows if v.side == "source" else columns)]


def _judge(
    answer: Sequence[Vertex], extra: Callable[[Vertex], str], missing: str, rule: str, given: Sequence[Vertex]
) -> Feedback | None:
    """Object to a line that does not belong, with the sentence that `extra` gives, or to a missing line."""
    if stray := next((vertex for vertex in given if vertex not in answer), None):
        return Feedback(capitalized(extra(stray)), rule, [vertex_link(stray)])
    if absent := [vertex for vertex in answer if vertex not in given]:
        return Feedback(f"{count(len(absent), 'line')} {verb(absent, 'is', 'are')} missing.", missing)
    return None


def layer(facts: TrialSetFacts, k: int, n: int) -> PickBlock:
    words, layers, front = facts.words, facts.layers(k), facts.fronts(k)[n]
    columns, rows = layers[n] if n < len(layers) else [], words.line_list(0, front, "or")
    answer = _vertices(facts, (), columns)

    def extra(vertex: Vertex) -> str:
        name = words.line(vertex)
        if earlier := [m for m, own in enumerate(layers[:n], 1) if vertex.line in own]:
            return f"{name} is in layer {earlier[0]} already."
        return (
            f"{name} has no zero in {rows}."
            if facts.problem.demand[vertex.line]
            else f"{name} has a demand of 0."
        )

    source = f"the rows that block {n} adds" if n else "the free rows"
    rule = f"Layer {n + 1} has the new columns that have a zero in {source}."
    look = f"Look along {words.line_list(0, front)} for zeros in columns that are in no layer yet."
    praise = Feedback(f"Layer {n + 1} is {words.line_list(1, columns)}.")
    if not columns:
        praise = Feedback(
            "The search reaches no new column, so it ends.", f"It has {count(n, 'layer')}: m = {n}."
        )
    return PickBlock(
        topic="layer",
        title=f"Layer {n + 1}",
        prompt=f"Search from {source}. Choose the columns of layer {n + 1}, if any.",
        hints=[rule, look],
        praise=praise,
        summary=count(len(columns), "column"),
        step=k,
        panels=("matrix",),
        line=1,
        targets=line_targets(words, _vertices(facts, (), range(facts.n))),
        objection=partial(_judge, answer, extra, look, rule),
        answer=answer,
        block=n,
    )


def block(facts: TrialSetFacts, k: int, n: int) -> PickBlock:
    words, m, label = facts.words, facts.result.layers, _label(facts, n)
    answer = _vertices(facts, _lines_in(facts, 0, n), _lines_in(facts, 1, n) if n >= m else ())
    if n < m:
        prompt = f"Choose the rows of block {label}."
        rule = f"Row block {label} has the rows that are matched with the columns of layer {label}."
        look = f"Look down {words.line_list(1, facts.layers(k)[n])} for matched zeros."
        targets = line_targets(words, _vertices(facts, range(facts.m), ()))
    else:
        prompt, rule = f"Here m = {m}. Choose the rows and columns of block {label}, if any.", RULES[n - m]
        look = "Look at the lines that the matching does not use up."
        if n < m + 2:
            look = "Look at the matched zeros outside the layers. Choose both the row and the column."
        # A cell lies in a row and in a column, so only the names can be clicked.
        targets = [target._replace(cells=()) for target in line_targets(words)]
    lines = listing(map(words.line, answer), 6)
    return PickBlock(
        topic="block",
        title=f"Block {label}",
        prompt=prompt,
        hints=[rule, look],
        praise=Feedback(
            f"{'Row block' if n < m else 'Block'} {label} {f'has {lines}' if lines else 'is empty'}."
        ),
        summary=count(len(answer), "line"),
        step=k,
        panels=("matrix",),
        line=1 if n < m else 3,
        targets=targets,
        objection=partial(_judge, answer, partial(_not_in_block, facts, k, n), f"{rule} {look}", rule),
        answer=answer,
        block=n,
    )


def _not_in_block(facts: TrialSetFacts, k: int, n: int, vertex: Vertex) -> str:
    """The reason why no part of a line stands in block `n`."""
    words, m, side = facts.words, facts.result.layers, int(vertex.side == "destination")
    name, matched = words.line(vertex), [cell for cell in facts.trial(k) if cell[side] == vertex.line]
    if n >= m + 2:
        if not facts.free(k)[side][vertex.line]:
            amount = to_caption(facts.frequencies[side][vertex.line])
            return f"{name} is not free: " + (
                f"the matching has {words.routes(matched)}." if matched else f"its amount is {amount}."
            )
        where = "" if all(sum(facts.frequencies, ())) else " outside the lines of amount 0"
        return f"{name} has {'no' if n == m + 2 else 'a'} zero{where}."
    if not matched:
        return f"{name} has no matched zero."
    if n < m:
        return f"{name} is matched with {words.line_list(1, [j for _, j in matched])}, outside layer {n + 1}."
    i, j = matched[0]
    if j in facts.result.covered_columns:
        return f"{words.route((i, j))} lies in a layer, so that pair has its block already."
    row, free = words.line_list(0, [i]), [j for _, j in facts.zeros(k, 0, [i]) if j in facts.free_lines(k, 1)]
    has = f"a zero in the free column {words.destinations[free[0]]}" if free else "no zero in a free column"
    return f"{words.route((i, j))} is matched, and {row} has {has}."
