"""The trial cover: the matrix with its covering lines, and the zeros as a graph."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from ...model.transportation import Cell
from ...scene import NARROW, SMALL, Card, Compute, Disc, Entry, Panel, Question, Role, Scene, Shape, Text
from ..hungarian.panels import times
from ..hungarian.panels.table import TableHighlights, TablePanel
from ..parts.bipartite import Bipartite, size_beside
from ..parts.layout import Layout, clamp
from ..parts.names import Names, cell_link, line_link
from ..parts.text_tables import MarginText, text_table
from ..wording import sentences, to_caption, to_short_text
from .facts import TrialCoverFacts

CANDIDATE, TWICE, MISSED = "c", "2", "!"  # the badges of a cell
MAIN_HEIGHT, PHONE_HEIGHT = 326, 250
TITLE = "Zeros"


@dataclass
class CoverHighlights(TableHighlights):
    """What one picture shows."""

    badges: Mapping[Cell, str] = field(default_factory=dict)
    edges: Mapping[Cell, Role] = field(default_factory=dict)  # of the graph, which has one for each zero
    graph_note: str = ""


def highlights_of(facts: TrialCoverFacts, k: int) -> CoverHighlights:
    kind, shown = facts.steps[k].kind, _state(facts, k)
    if kind in ("take", "rest"):
        found = facts.candidates(k) - facts.candidates(k - 1)
        shown.cells = dict.fromkeys(found, "now-ring")
        shown.lines = {line_link(*line): "now" for line in facts.taken(k)}
        shown.edges = {**shown.edges, **dict.fromkeys(found, "edge-now")}
    elif kind == "delete":
        shown.lines = {line_link(*line): "now-wash" for line in facts.freed(k)}
    elif kind == "done":
        shown = _whole_cover(facts)
        faults = dict.fromkeys(facts.covered_twice(k), TWICE) | dict.fromkeys(facts.result.missed, MISSED)
        shown.badges, shown.cells = {**shown.badges, **faults}, dict.fromkeys(faults, "bad")
        shown.edges = {
            **shown.edges,
            **dict.fromkeys(facts.path[::2], "edge-now"),
            **dict.fromkeys(facts.path[1::2], "edge-bad"),
        }
        shown.graph_note = "an augmenting path" if facts.path else "no augmenting path"
    return shown


def highlights_before(facts: TrialCoverFacts, k: int, question: Question) -> CoverHighlights:
    """What the picture shows while a quiz asks about step `k`."""
    if facts.steps[k].kind == "done":
        return _whole_cover(facts)
    shown = _state(facts, k - 1)
    if isinstance(question, Compute):
        shown.lines = {question.subject: "now"}
    return shown


def _state(facts: TrialCoverFacts, k: int) -> CoverHighlights:
    """The lines and the candidates up to step `k`, with what is free of the remaining lines."""
    free, trial = facts.free_amounts(k), facts.trial(k)
    texts = [{index: to_short_text(x) for (own, index), x in free.items() if own == side} for side in (0, 1)]
    edges: dict[Cell, Role] = {cell: "edge-kept" if cell in trial else "edge" for cell in facts.all_zeros}
    return CoverHighlights(
        facts.entries(0),
        TITLE,
        forbidden="−M" if facts.problem.maximize else "M",
        matching=trial,
        cover=facts.cover(k),
        margins={side: ("free", texts[side]) for side in (0, 1)},
        badges=dict.fromkeys(facts.candidates(k), CANDIDATE),
        edges={cell: role if facts.remains(k, cell) else "edge-dotted" for cell, role in edges.items()},
        graph_note="the remaining zeros",
    )


def _whole_cover(facts: TrialCoverFacts) -> CoverHighlights:
    """All the zeros again, and the frequency of each line of the cover."""
    shown = _state(facts, len(facts.steps) - 1)
    shown.edges, shown.graph_note = _state(facts, 0).edges, "all the zeros"
    shown.margins = {
        side: ("weight", {line: to_short_text(facts.frequencies[side][line]) for line in lines})
        for side, lines in enumerate(shown.cover)
    }
    return shown


class TrialCoverPicture:
    def __init__(self, facts: TrialCoverFacts, width: int) -> None:
        self.facts, names = facts, Names(facts.problem, width)
        states = [highlights_of(facts, k) for k in range(len(facts.steps))]
        margin = {"weight", *(x for s in states for _, texts in s.margins.values() for x in texts.values())}
        amounts = () if facts.is_assignment else map(times, facts.trial(0).values())
        texts = [*map(to_short_text, facts.entries(0).values()), *amounts, states[0].forbidden]
        room = (NARROW, PHONE_HEIGHT) if width <= NARROW else (width * 0.56, MAIN_HEIGHT)
        self.table = TablePanel("matrix", [TITLE], facts, names, texts, room, margin)
        notes = "the remaining zeros", "no augmenting path"
        self.graph = Bipartite("As a graph", names, *size_beside(self.table, width, 260, 320), notes)
        self.layout = Layout(width, [[self.table], [self.graph]])

    def draw(self, k: int, question: Question | None) -> Scene:
        shown = highlights_before(self.facts, k, question) if question else highlights_of(self.facts, k)
        table = self.table.draw(shown)
        table = table._replace(shapes=[*table.shapes, *self._badges(shown.badges)])
        return self.layout.scene(table, self._graph(shown))

    def _badges(self, badges: Mapping[Cell, str]) -> Iterator[Shape]:
        """Draw a small disc on the top right corner of each of these cells."""
        grid = self.table.grid
        inset = clamp((min(grid.dx, grid.dy) - self.table.size - SMALL) / 2, 0, 9)  # clear of the entry
        for cell, text in sorted(badges.items()):
            (x, y), key = grid.at(cell), f"badge:{cell_link(cell)}"
            at = x + grid.dx / 2 - inset, y - grid.dy / 2 + inset
            role: Role = "good-solid" if text == CANDIDATE else "bad-solid"
            yield Disc(key, *at, 8, role, cell_link(cell))
            yield Text(f"{key}:text", *at, text, SMALL, role, True)

    def _graph(self, shown: CoverHighlights) -> Panel:
        covered: dict[str, Role] = {
            line_link(side, line): "labelled" for side, lines in enumerate(shown.cover) for line in lines
        }
        edges = (
            self.graph.edge(cell, role, self.facts.words.tip(cell)) for cell, role in shown.edges.items()
        )
        return self.graph.panel([*self.graph.nodes({**covered, **shown.lines}), *edges], shown.graph_note)


def text_table_of(facts: TrialCoverFacts, k: int) -> Card:
    shown, candidates = highlights_of(facts, k), facts.candidates(k)
    remarks = {TWICE: "twice", MISSED: "missed"}

    def entry(cell: Cell) -> Entry:
        text = to_caption(facts.words.value(cell))
        if cell in shown.matching:
            text += "*" if facts.is_assignment else f" ×{to_caption(shown.matching[cell])}"
        marks = CANDIDATE if cell in candidates else "", remarks.get(shown.badges.get(cell, ""), "")
        return Entry(sentences(text, *marks), "kept-ring" if cell in shown.matching else "plain")

    def by_line(texts: Sequence[Mapping[int, str]]) -> tuple[list[str], list[str]]:
        return [texts[0].get(i, "") for i in range(facts.m)], [texts[1].get(j, "") for j in range(facts.n)]

    (heading, for_rows), (_, for_columns) = shown.margins.values()
    margins: list[MarginText] = (
        [] if facts.is_assignment else [("frequency", "frequency", *facts.frequencies)]
    )
    margins.append((heading, heading, *by_line([for_rows, for_columns])))
    if any(shown.cover):
        margins.append(("cover", "cover", *by_line([dict.fromkeys(lines, "yes") for lines in shown.cover])))
    key = sentences(
        "Trial zeros are in bold." if shown.matching else "",
        f"A {CANDIDATE} marks a candidate." if candidates else "",
    )
    return text_table(TITLE, key, facts.problem, entry, margins)
