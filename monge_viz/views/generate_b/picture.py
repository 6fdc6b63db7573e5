"""The picture of every tree view: the sequence as a tape, the bipartite graph and the tableau."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from ...model.transportation import Cell, Vertex, endpoints, vertices
from ...scene import NARROW, Card, Panel, Question, Role, Scene
from ..duals import PricingHighlights
from ..parts.bipartite import Bipartite
from ..parts.layout import PANEL_HEIGHT, Layout, Row, share_of, strip_room
from ..parts.margins import Margin, MarginEntry
from ..parts.names import Names, vertex_link
from ..parts.tableau import Tableau
from ..parts.tape import MOST_HEIGHT, SequenceTape
from ..parts.text_tables import MarginText, tableau_table
from ..wording import count
from .facts import TreeFacts

# How the graph draws an edge whose cell has this role in the tableau.
EDGE_ROLES: dict[Role, Role] = {
    "now-ring": "edge-now",
    "now-wash": "edge-asked",
    "kept-ring": "edge-kept",
    "bad": "edge-bad",
    "dual": "edge-dual",
    "open": "edge-active",
    "plain": "edge-dotted",
}
CROWDED: dict[Role, Role] = {"edge-dotted": "edge-hidden", "edge-active": "edge-pale"}  # past 36 routes


@dataclass
class TreeHighlights(PricingHighlights):
    """What one picture shows."""

    basis: Sequence[Cell]
    gone: frozenset[Vertex] = frozenset()  # the vertices whose other edges are inactive
    lines: dict[Vertex, Role] = field(default_factory=dict)  # the vertices that stand out
    remarks: dict[Vertex, tuple[str, ...]] = field(default_factory=dict)  # beside the vertices
    shipments: dict[Cell, str] = field(default_factory=dict)  # a basic cell without one gets a dot
    margin: dict[Vertex, MarginEntry] = field(default_factory=dict)  # amounts, or quotas


def elimination_highlights(facts: TreeFacts, k: int, question: Question | None) -> TreeHighlights:
    """The edges taken and the vertices gone. A question hides what step `k` does, as far as it asks that."""
    step, is_undecided = facts.steps[k], question is not None and question.topic == "active"
    is_reading = step.kind in ("skip", "eliminate")
    gone = frozenset(
        vertex for vertex, at in facts.eliminated_at.items() if at < k or (at == k and not question)
    )
    shown = TreeHighlights(facts.basis(k - 1 if is_undecided else k), gone)
    if k <= facts.built:
        degree = Counter(
            end for ends in map(endpoints, facts.routes) if gone.isdisjoint(ends) for end in ends
        )
        shown.remarks = {
            v: ("removed" if v in gone else count(degree[v], "edge"),) for v in vertices(facts.problem)
        }
    if is_reading:
        shown.cells[step.data["cell"]] = "now-ring" if step.data["cell"] in shown.basis else "now-wash"
    if step.kind == "eliminate" and not question:
        shown.lines[step.data["vertex"]], shown.remarks[step.data["vertex"]] = "bad", ("removed",)
    return shown


def _mark_proof(shown: TreeHighlights, facts: TreeFacts, k: int, question: Question | None) -> None:
    """Add the duals that are known at step `k`, and the reduced costs once they all are."""
    step, priced = facts.steps[k], facts.priced
    duals = {vertex: priced.dual[vertex] for vertex, at in facts.dual_found_at.items() if at <= k}
    shown.gone = frozenset(priced.dual)
    shown.lines = {vertex: "dual" if vertex in duals else "open" for vertex in priced.dual}
    if step.kind == "dual":
        vertex, edge = step.data["vertex"], step.data["cell"]
        shown.show_duals(duals, {vertex: "now"}, vertex if question else None)
        shown.lines[vertex], shown.cells = "now-wash", {edge: "now-ring"} if edge else {}
    else:
        shown.show_duals(duals, {}, None)
        if question:
            shown.show_asked_reduced_cost(priced.tightest())
        else:
            shown.show_reduced_costs(priced)
    shown.remarks = shown.dual_remarks()


class TreePicture:
    def __init__(
        self,
        facts: TreeFacts,
        width: int,
        highlights: Callable[[int, Question | None], TreeHighlights],
        questions: Callable[[int], Iterable[Question]],
        margin: tuple[str, str] | None,
        main: str,
    ) -> None:
        """`highlights` says how the tree is built, and the picture adds the proof. `main` is a panel."""
        self.facts, self.building, self.main = facts, highlights, main
        self.names = Names(facts.problem, width, has_margins=True)
        every = [self._highlights(k, q) for k in range(len(facts.steps)) for q in (*questions(k), None)]
        entries = [entry for shown in every for entry in shown.margin.values()]
        in_margin = [text for entry in entries for text in (entry.text, entry.remark)]
        self.tableau = Tableau(
            facts.words,
            self.names,
            share_of(width, 0.58),
            shipments=(text for shown in every for text in shown.shipments.values()),
            footnotes=(text for shown in every for text in shown.reduced.values()),
            margins=[Margin(*margin, in_margin)] if margin else [],
            duals=["?", *(entry.text for shown in every for entry in shown.duals.values())],
        )
        graph_width, _ = strip_room(self.tableau, width)
        height = 0.0 if width <= NARROW else min(PANEL_HEIGHT, 80 * max(facts.m, facts.n))
        self.tape = None
        if facts.sequence is not None:
            self.tape = self._lay_out_tape(facts.sequence, width)
            height = min(height, PANEL_HEIGHT + 10 - self.tape.height)  # so that the tape fits below
        remarks = [remark for shown in every for remark in shown.remarks.items()]
        notes = [self._note(facts.size)]
        self.graph = Bipartite("Bipartite graph", self.names, graph_width, height, notes, remarks)
        middle: Row = [[self.graph], [self.tableau]]
        self.layout = Layout(width, [[self.tape]], middle) if self.tape else Layout(width, middle)

    def _lay_out_tape(self, sequence: Sequence[Cell], width: int) -> SequenceTape:
        # Under each chip, the removed endpoint: only where names are short enough to leave the chips small.
        self.tape_has_remarks = len(self.names.route((0, 0))) == 1 and len(sequence) <= 16
        samples = ["skipped", *(f"{name.short} out" for name in (*self.names.rows, *self.names.columns))]
        length, most_height = strip_room(self.tableau, width)
        return SequenceTape(
            self.facts.sequence_title(), self.facts.words, self.names, sequence, length, width,
            remarks=samples if self.tape_has_remarks else (),
            most_height=most_height if self.main == "tableau" else MOST_HEIGHT,
        )  # fmt: skip

    def draw(self, k: int, question: Question | None) -> Scene:
        return self.scene(k, question, self._highlights(k, question))

    def scene(self, k: int, question: Question | None, shown: TreeHighlights) -> Scene:
        """Draw `shown`, with the tape as it is at step `k`."""
        roles = {cell: self._role(shown, cell) for cell in self.tableau.grid.cells()}
        lines = {vertex_link(vertex): role for vertex, role in shown.lines.items()}
        tape = [self._tape(self.tape, shown, roles, k, question)] if self.tape else []
        panels = self._graph(shown, roles, lines), self._tableau(shown, roles, lines), *tape
        return self.layout.scene(*sorted(panels, key=lambda panel: panel.key != self.main))

    def _highlights(self, k: int, question: Question | None) -> TreeHighlights:
        shown = self.building(k, question)
        if k > self.facts.built and self.facts.dual_found_at:
            _mark_proof(shown, self.facts, k, question)
        return shown

    def _note(self, edges: int) -> str:
        return f"{edges} of {count(self.facts.size, 'tree edge')}"

    def _role(self, shown: TreeHighlights, cell: Cell) -> Role:
        if self.facts.words.is_forbidden(cell):
            return "slot"
        if cell in shown.cells or cell in shown.basis:
            return shown.cells.get(cell, "kept-ring")
        return "open" if shown.gone.isdisjoint(endpoints(cell)) else "plain"

    def _graph(self, shown: TreeHighlights, roles: Mapping[Cell, Role], lines: dict[str, Role]) -> Panel:
        spent: dict[str, Role] = {vertex_link(vertex): "spent" for vertex in shown.gone}
        shapes = list(self.graph.nodes(spent | lines))
        is_crowded = len(self.facts.routes) > 36
        thick = 4 if is_crowded else 5.5
        for cell in self.facts.routes:
            role = EDGE_ROLES[roles[cell]]
            if is_crowded:
                role = CROWDED.get(role, role)
            weight = thick if cell in shown.basis and role != "edge-bad" else 0
            shapes.append(self.graph.edge(cell, role, self.facts.words.tip(cell), weight))
        for vertex, texts in shown.remarks.items():
            shapes += self.graph.remark(vertex, texts, shown.lines.get(vertex, "quiet"))
        return self.graph.panel(shapes, self._note(len(shown.basis)))

    def _tableau(self, shown: TreeHighlights, roles: Mapping[Cell, Role], lines: dict[str, Role]) -> Panel:
        tableau = self.tableau
        unmarked = ("open", "dual") if shown.duals else ("open",)  # a known dual stands beside its name
        headings = {link: role for link, role in lines.items() if role not in unmarked}
        shapes = list(tableau.grid.headings(headings))
        for cell, role in roles.items():
            shapes += tableau.cell(cell, role, shown.shipments.get(cell, ""), shown.reduced.get(cell, ""))
            if cell in shown.basis and cell not in shown.shipments:
                shapes.append(tableau.dot(cell, "now" if role == "now-ring" else "kept-solid"))
        shapes += shown.dual_margins(tableau)
        if tableau.margins:
            shapes += tableau.margin(0, list(shown.margin.values()))
        return tableau.panel(shapes)

    def _tape(
        self,
        tape: SequenceTape,
        shown: TreeHighlights,
        roles: Mapping[Cell, Role],
        k: int,
        question: Question | None,
    ) -> Panel:
        facts, read = self.facts, min(k, self.facts.cells_read)
        decided = read - 1 if question and question.topic == "active" else read

        def chip(place: int, cell: Cell) -> tuple[Role, str]:
            is_now = place == k == read
            if cell in shown.basis:
                end = facts.eliminated_by[cell]
                remark = f"{self.names.of(end).short} out"
                return "now" if is_now else "kept-ring", remark if end in shown.gone else ""
            waiting: Role = "open" if roles[cell] == "open" and not facts.quiz else "plain"
            return "now-ring" if is_now else waiting, "skipped" if place <= decided else ""

        sequence = facts.sequence or ()
        chips = [chip(place, cell) for place, cell in enumerate(sequence, 1)]
        remarks = [remark for _, remark in chips] if self.tape_has_remarks else []
        return tape.show(sequence, [role for role, _ in chips], max(0, read - 1), remarks)


def text_table(facts: TreeFacts, k: int, amounts: MarginText | None = None) -> Card:
    known = facts.known(k)
    duals = (known["u"], known["v"]) if "u" in known else None
    return tableau_table(
        facts.reduced,
        known.get("flow", {}),
        basis=facts.basis(k),
        amounts=amounts,
        duals=duals,
        prices_forbidden=False,  # a forbidden route is no edge of the graph
    )
