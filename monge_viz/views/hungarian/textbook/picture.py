"""The Hungarian method as textbooks draw it: the table, its covering lines, and the given costs."""

from collections.abc import Iterator
from dataclasses import replace

from ....model.transportation import Cell
from ....scene import NARROW, Card, Entry, Panel, Question, Role, Scene
from ...parts.layout import Layout
from ...parts.names import Names
from ...parts.text_tables import MarginText, text_table
from ...results.plans import bottleneck_roles
from ...wording import to_caption, to_short_text
from ..panels import times
from ..panels.table import TableHighlights, TablePanel
from .facts import StageFacts
from .lines import LinesPanel

REDUCED = "Reduced costs"
MAIN_HEIGHT, PHONE_HEIGHT = 326, 270


def given_table(facts: StageFacts) -> TableHighlights:
    title, forbidden = f"{facts.words.cost.capitalize()}s", "−M" if facts.problem.maximize else "M"
    return TableHighlights(facts.given, title, is_reduced=False, forbidden=forbidden)


def bare_table(facts: StageFacts, k: int) -> TableHighlights:
    """The entries after step `k`, without a matching or covering lines."""
    if k == 0 and facts.starts_converted:
        return TableHighlights(facts.table(k), f"{to_short_text(facts.largest)} − profit", is_reduced=False)
    return TableHighlights(facts.table(k), REDUCED) if k else given_table(facts)


def covered_table(facts: StageFacts, k: int) -> TableHighlights:
    return replace(bare_table(facts, k), matching=facts.trial(k), cover=facts.cover(k))


def highlights_of(facts: StageFacts, k: int) -> TableHighlights:
    kind, data, shown = facts.steps[k].kind, facts.steps[k].data, bare_table(facts, k)
    if kind in ("cover", "least"):
        # The next question of a quiz asks for the smallest uncovered entry.
        after = {} if facts.quiz else facts.steps[k + 1].data
        cells: dict[Cell, Role] = dict.fromkeys((data if kind == "least" else after).get("cells", ()), "now")
        return replace(covered_table(facts, k), cells=cells)
    if kind == "fuse":
        return replace(covered_table(facts, k), cells=dict.fromkeys(data["cells"], "now-ring"))
    if kind == "minima":
        subtracted = {line: to_short_text(least) for line, least in facts.minima(k).items()}
        return replace(shown, margins={data["side"]: ("min", subtracted)})
    if kind == "done" and facts.result.bottleneck:
        return replace(shown, matching=facts.trial(k), lines=bottleneck_roles(facts.result))
    return replace(shown, matching=facts.trial(k), path=data["path"] if kind == "path" else ())


def highlights_before(facts: StageFacts, k: int, question: Question) -> TableHighlights:
    """What the picture shows while a quiz asks about step `k`."""
    if question.topic in ("smallest", "entry"):
        return covered_table(facts, k - 1)
    return bare_table(facts, k - 1)


class TextbookPicture:
    def __init__(self, facts: StageFacts, width: int) -> None:
        self.facts, self.width, self.names = facts, width, Names(facts.problem, width)
        steps, given = range(len(facts.steps)), [*map(to_short_text, facts.given.values())]
        self.texts = {to_short_text(entry) for k in facts.stages for entry in facts.table(k).values()}
        minima = (facts.minima(k) for k in facts.stages if facts.steps[k].kind == "minima")
        margin = {"min", *(to_short_text(least) for numbers in minima for least in numbers.values())}
        amounts = {times(x) for k in steps for x in facts.trial(k).values()} | {
            *map(times, facts.fixed.values())
        }
        if facts.is_assignment:
            amounts = set()
        else:
            margin |= {"supply", *(to_short_text(x) for side in facts.frequencies for x in side)}
        titles, texts = [REDUCED, bare_table(facts, 0).title], [*self.texts, *given, *amounts]
        room = (NARROW, PHONE_HEIGHT) if width <= NARROW else (width * 0.52, MAIN_HEIGHT)
        self.table = TablePanel("matrix", titles, facts, self.names, texts, room, margin)
        self.side_room = (NARROW, 410 - self.table.depth) if width <= NARROW else (360, MAIN_HEIGHT - 30)
        self.lines = LinesPanel(facts, self.table.grid.names, *self.side_room)
        title = given_table(facts).title
        self.costs = TablePanel("costs", [title], facts, self.names, given, (self.side_room[0], 0))
        self.layout = Layout(width, [[self.table], [self.lines, self.costs]])
        if width > NARROW and self.table.width + self.lines.width + self.costs.width < 1250:
            self.layout = Layout(width, [[self.table], [self.lines], [self.costs]])

    def draw(self, k: int, question: Question | None) -> Scene:
        if question:
            return self.scene(k - 1, highlights_before(self.facts, k, question))
        return self.scene(k, highlights_of(self.facts, k))

    def scene(self, k: int, shown: TableHighlights, pairs: bool = True, is_mistaken: bool = False) -> Scene:
        """The three panels, with the bound of step `k`. With `pairs`, each line's matched zero is named."""
        chosen: dict[Cell, Role] = dict.fromkeys(shown.matching, "kept-ring")
        costs = self.costs.draw(replace(given_table(self.facts), cells=chosen))
        return self.layout.scene(self.table.draw(shown), self.lines.draw(k, shown, pairs, is_mistaken), costs)

    def before(self, shown: TableHighlights) -> Panel:
        """A second copy of the table, to read from while fields hide the entries of the first."""
        title, room = "Old entries", (self.side_room[0], 0)
        return TablePanel("before", [title], self.facts, self.names, self.texts, room).draw(
            replace(shown, title=title)
        )


def text_tables(facts: StageFacts, k: int) -> Iterator[Card]:
    if k == 0 and facts.starts_converted:
        yield _text_table(facts, given_table(facts))
    shown = highlights_of(facts, k)
    yield _text_table(
        facts, replace(shown, cover=((), ()), matching={}) if facts.steps[k].kind == "fuse" else shown
    )


def _text_table(facts: StageFacts, shown: TableHighlights) -> Card:
    def entry(cell: Cell) -> Entry:
        if facts.is_closed(cell):
            return Entry(f"×{to_caption(facts.fixed[cell])}", "kept") if cell in facts.fixed else Entry("")
        text = to_caption(shown.entries[cell]) if cell in shown.entries else shown.forbidden
        if cell not in shown.matching:
            return Entry(text)
        return Entry(
            text + ("*" if facts.is_assignment else f" ×{to_caption(shown.matching[cell])}"), "kept-ring"
        )

    margins: list[MarginText] = [] if facts.is_assignment else [("supply", "demand", *facts.frequencies)]
    if any(shown.cover):
        rows, columns = (
            ["yes" if line in lines else "" for line in range(size)]
            for lines, size in zip(shown.cover, (facts.m, facts.n))
        )
        margins.append(("covered", "covered", rows, columns))
    key = "The zeros of the matching are in bold." if shown.matching else ""
    return text_table(shown.title, key, facts.problem, entry, margins)
