"""The search for a feasibility sequence: a 0/1 matrix whose lines slide, its graph, and the sequence."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from ...model.transportation import Cell
from ...scene import Card, Entry, Panel, Question, Role, Scene, Shape
from ..parts.bipartite import Bipartite, size_beside
from ..parts.grid import label
from ..parts.layout import Layout, Row, full_width, share_of
from ..parts.marks import box_mark, tile
from ..parts.matrix import Matrix, main_height
from ..parts.names import Names, cell_link, line_link
from ..parts.tape import SequenceTape
from .facts import SkeletonFacts

TITLE = "0/1 matrix"
LEGEND = (
    box_mark("now-ring", "1", "in the row placed now"),
    box_mark("kept", "1", "in a row placed earlier"),
    box_mark("frame", "", "a group of tied columns"),
    box_mark("now", "1", "a 1 of the Γ, or of its path"),
    box_mark("bad", "0", "the 0 between the path's ends"),
    box_mark("bad-solid", "1", "on the finished cycle"),
)
EDGE_ROLES: dict[Role, Role] = {  # by the role of the edge's cell
    "now": "edge-now",
    "now-ring": "edge-now",
    "bad-solid": "edge-blocking",
    "bad": "edge-dotted",
}


@dataclass
class SkeletonHighlights:
    """What one picture of the skeleton shows."""

    rows: Sequence[int]  # from the top
    columns: Sequence[int]  # from the left
    ties: Sequence[Sequence[int]] = ()  # the groups of columns that get a frame
    cells: dict[Cell, Role] = field(default_factory=dict)
    lines: dict[str, Role] = field(default_factory=dict)
    places: Mapping[Cell, int] = field(default_factory=dict)  # in the sequence
    path: Sequence[Cell] = ()  # of the Γ as it grows
    is_closed: bool = False


def highlights_of(facts: SkeletonFacts, k: int, question: Question | None) -> SkeletonHighlights:
    is_finished = k > facts.last_test_step
    k = min(k - 1 if question else k, facts.last_test_step)
    (placed, groups), kind, data = facts.order(k), facts.steps[k].kind, facts.steps[k].data
    rows = [*(i for i in range(facts.m) if i not in placed), *placed]
    shown = SkeletonHighlights(rows, [j for group in groups for j in group])
    if k <= facts.order_steps[-1]:
        shown.ties = [group for group in groups if len(group) > 1]
    if kind == "order":
        new = () if question else data["new"]
        shown.cells = {(i, j): "now-ring" if i in new else "kept" for i, j in facts.ones if i in placed}
        shown.lines = {line_link(0, i): "now-wash" for i in new}
    elif kind == "read":
        shown.cells = dict.fromkeys(facts.ones, "kept")
        shown.places = {cell: place for place, cell in enumerate(data["sequence"], 1)}
    elif kind in ("gamma", "grow") and data["rows"]:
        shown.path, corner = facts.path(k)
        shown.is_closed = corner in shown.path
        shown.cells[corner] = "bad"
        shown.cells |= dict.fromkeys(shown.path, "bad-solid" if is_finished else "now")
        for side, lines in enumerate(facts.gamma(k)):
            marked = lines if shown.is_closed else lines[-2:]
            shown.lines |= {line_link(side, line): "now-wash" for line in marked}
    return shown


def _cell_text(facts: SkeletonFacts, shown: SkeletonHighlights, cell: Cell) -> str:
    """A cell's place in the sequence once it has one, and until then 0 or 1."""
    if cell in shown.places:
        return f"#{shown.places[cell]}"
    return "1" if facts.is_one(cell) else "0"


class SkeletonPanel(Matrix):
    """A 0/1 matrix whose rows and columns slide."""

    def __init__(
        self, title: str, note: str, facts: SkeletonFacts, names: Names, width: float, most_height: float = 0
    ) -> None:
        self.facts, self.names, self.note = facts, names, note
        texts = [f"#{facts.m * facts.n}"]
        super().__init__(
            "pattern", title, names, texts, width, spread=56, notes=[note], most_height=most_height
        )

    def draw(self, shown: SkeletonHighlights) -> Panel:
        return self.panel(self._shapes(shown), self.note)

    def _shapes(self, shown: SkeletonHighlights) -> Iterator[Shape]:
        grid, names, extent = self.grid, self.names, (self.grid.dx - 7, min(self.extent[1], self.grid.dy - 3))
        for side, (labels, lines) in enumerate([(names.rows, shown.rows), (names.columns, shown.columns)]):
            for slot, line in enumerate(lines):
                yield from label(labels[line], grid.heading_at(side, slot), names.size, shown.lines)
        for slots in grid.cells():
            i, j = cell = shown.rows[slots[0]], shown.columns[slots[1]]
            link, is_one, text = cell_link(cell), self.facts.is_one(cell), _cell_text(self.facts, shown, cell)
            role: Role = shown.cells.get(cell, "plain" if is_one else "spent")
            tip = f"{names.rows[i].full} to {names.columns[j].full}"
            yield from tile(
                link, grid.at(slots), extent, text, role, self.size, bold=is_one, link=link, tip=tip
            )
        for group in shown.ties:
            first, last = shown.columns.index(group[0]), shown.columns.index(group[-1])
            yield grid.around(f"group:{group[0]}", (0, first), (grid.m - 1, last))


class FeasibilitySequencePicture:
    def __init__(self, facts: SkeletonFacts, width: int) -> None:
        self.facts, names = facts, Names(facts.table, width)
        note, room = "1 if allowed", main_height(names, width)
        self.matrix = SkeletonPanel(TITLE, note, facts, names, share_of(width, 0.56), room)
        self.graph = Bipartite("Routes", names, *size_beside(self.matrix, width, 220, 330))
        top: Row = [[self.matrix], [self.graph]]
        filled = len(facts.result.obstacle or facts.result)
        self.tape = SequenceTape(
            "The sequence", facts.words, names, facts.ones, full_width(width, top), width, filled
        )
        self.layout = Layout(width, top, [[self.tape]])

    def draw(self, k: int, question: Question | None) -> Scene:
        shown = highlights_of(self.facts, k, question)
        if shown.path:
            title = "The cycle" if shown.is_closed else "The path"
            tape = self.tape.show_ring(shown.path, shown.cells[shown.path[0]], title)
        else:
            tape = self.tape.show([*shown.places], ["kept"] * len(shown.places), 0)
        return self.layout.scene(self.matrix.draw(shown), self._graph(shown), tape)

    def _graph(self, shown: SkeletonHighlights) -> Panel:
        arranged = self.graph.arranged(shown.rows, shown.columns)
        shapes = list(arranged.nodes(shown.lines))
        # The other edges fade behind a finished cycle, to show that it has no chord.
        other: Role = "edge-pale" if "bad-solid" in shown.cells.values() else "edge"
        for cell in self.matrix.grid.cells():
            unmarked: Role = other if self.facts.is_one(cell) else "edge-hidden"
            role = EDGE_ROLES.get(shown.cells.get(cell, "plain"), unmarked)
            shapes.append(arranged.edge(cell, role, self.facts.words.tip(cell)))
        return self.graph.panel(shapes)


def skeleton_table(title: str, facts: SkeletonFacts, k: int) -> Card:
    """The skeleton as text, in the order that it has after step `k`."""
    shown, words = highlights_of(facts, k, None), facts.words

    def entry(cell: Cell) -> Entry:
        is_marked = cell in shown.path or shown.cells.get(cell) == "bad"
        return Entry(_cell_text(facts, shown, cell), "now" if is_marked else "plain")

    rows = [[Entry(""), *(Entry(words.destinations[j]) for j in shown.columns)]]
    rows += [[Entry(words.sources[i]), *(entry((i, j)) for j in shown.columns)] for i in shown.rows]
    return Card(title, "The Γ, or what has grown from it, is in bold." if shown.path else "", rows)
