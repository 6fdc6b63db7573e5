"""Quadruple graph elimination: the graph, the costs, the framed quadruple and the sequence so far."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain

from ...algorithms.monge_sequence import Edge
from ...model.transportation import Cell, Quadruple
from ...scene import NARROW, Card, Question, Role, Scene, Shape
from ..parts.cell_graph import CellGraph
from ..parts.layout import GAP_X, Layout, Row, full_width, share_of
from ..parts.matrix import CostMatrix
from ..parts.names import Names, lines_of
from ..parts.sums import Sums
from ..parts.tape import SequenceTape
from ..parts.text_tables import sequence_table
from ..wording import count
from .captions import remark, why_blocked
from .facts import MongeSearchFacts, QuadrupleGraphFacts

MANY_EDGES = 18  # with more than this, the edges that a step leaves alone fade
GRAPH_HEIGHT, NARROW_GRAPH_HEIGHT = 312, 250


def cell_roles(facts: MongeSearchFacts, k: int, is_asking: bool) -> dict[Cell, Role]:
    """The roles of the placed and blocked cells after step `k`, and outside a quiz of the free cells."""
    step = facts.steps[k]
    roles: dict[Cell, Role] = dict.fromkeys(facts.placed(k), "kept")
    if not facts.quiz:
        roles |= dict.fromkeys(facts.free(k), "good")
    if step.kind == "place" and not is_asking:
        roles[step.data["cell"]] = "now"
    elif step.kind == "blocked":
        first, _, _, opposite = step.data["quadruple"]
        roles |= {first: "bad", opposite: "bad"}
    elif step.kind == "done":
        roles |= dict.fromkeys(facts.obstacle, "bad")
    return roles


def cell_tip(facts: MongeSearchFacts, k: int, cell: Cell) -> str:
    if k > facts.last_placing and cell in facts.obstacle:
        return why_blocked(facts.words, facts.obstacle[cell])
    return facts.words.tip(cell)


def sequence_tape(facts: MongeSearchFacts, names: Names, width: int, *rows: Row) -> SequenceTape:
    """The tape that runs below the `rows`. In a quiz it does not tell how many cells will be placed."""
    filled, length = len(facts.routes if facts.quiz else facts.result.sequence), full_width(width, *rows)
    return SequenceTape("Sequence so far", facts.words, names, facts.routes, length, width, filled=filled)


class QuadrupleGraphPicture:
    def __init__(self, facts: QuadrupleGraphFacts, width: int) -> None:
        self.facts, names, is_narrow = facts, Names(facts.problem, width), width <= NARROW
        self.costs = CostMatrix(facts.words, names, share_of(width, 0.42))
        self.remarks = [remark(facts, k) for k in range(len(facts.steps))]
        sums_width = width if is_narrow else max(self.costs.width, 240)
        self.sums = Sums(facts.words, self.costs.texts.values(), self.remarks, sums_width)
        left = [self.costs, self.sums]
        graph_width = width if is_narrow else width - GAP_X - max(part.width for part in left)
        height = NARROW_GRAPH_HEIGHT if is_narrow else GRAPH_HEIGHT
        self.graph = CellGraph("Quadruple graph", names, graph_width, height, [self._edge_count(facts.ready)])
        top: Row = [left, [self.graph]]
        self.tape = sequence_tape(facts, names, width, top)
        self.layout = Layout(width, top, [[self.tape]])

    def draw(self, k: int, question: Question | None) -> Scene:
        facts, step, is_asking = self.facts, self.facts.steps[k], question is not None
        topic = question.topic if question else ""
        shown = k - 1 if is_asking else k  # the step whose state is on show
        roles = cell_roles(facts, shown, is_asking)
        now = step.data["cell"] if step.kind == "place" and topic != "next" else None
        if now:
            roles[now] = "now"
        framed = facts.framed(k) if topic in ("", "diagonal") else None
        diagonals = facts.words.diagonals(framed) if framed else None
        worse = diagonals.left if diagonals and diagonals.strict and not is_asking else ()
        worse_role: Role = "now-ring" if step.kind == "join" else "open"
        in_costs = dict.fromkeys(worse, worse_role) | roles
        if step.kind == "join" and facts.shows_all_edges:
            roles = in_costs
        if framed and is_asking:
            sums = self.sums.ask(framed, in_costs)
        else:
            sums = self.sums.draw(diagonals, in_costs, "" if is_asking else self.remarks[k])
        lines, placed = lines_of(now, "now-wash"), facts.placed(k if now else shown)
        graph = [
            *self.graph.grid.headings(lines),
            *self._edges(shown, is_asking),
            *self._nodes(shown, placed, roles, is_asking),
            *(self.graph.bands(now) if now else ()),
        ]
        return self.layout.scene(
            self.graph.panel(graph, self._edge_count(shown)),
            self.costs.draw(in_costs, framed, lines),
            sums,
            self.tape.show(placed, [roles[cell] for cell in placed], len(placed) - 1),
        )

    def comparing(self, corners: Quadruple, edges: Sequence[Edge]) -> Scene:
        """Draw a quadruple that is yet to be compared, and the graph of the `edges` so far."""
        facts, graph, degree = self.facts, self.graph, Counter(chain(*edges))
        shapes = list(graph.grid.headings())
        shapes += (graph.edge(edge, "edge" if facts.shows_all_edges else "edge-hidden") for edge in edges)
        for cell in graph.grid.cells():
            text = "" if facts.hides_degrees else str(degree[cell])
            role: Role = "open"
            if facts.words.is_forbidden(cell):
                text, role = self.costs.texts[cell], "slot"
            shapes += graph.node(cell, text, "now-ring" if cell in corners else role, facts.words.tip(cell))
        return self.layout.scene(
            graph.panel(shapes, f"{count(len(edges), 'edge')} so far"),
            self.costs.draw({}, corners, {}),
            self.sums.ask(corners, {}),
            self.tape.show((), (), -1),
        )

    def dropping(self, k: int, selected: Sequence[Cell]) -> Scene:
        """Draw step `k` before any edge goes. The edges between the `selected` cells stand out."""
        facts, graph, now = self.facts, self.graph, self.facts.steps[k].data["cell"]
        roles, placed, lines = cell_roles(facts, k, False), facts.placed(k), lines_of(now, "now-wash")
        chosen: dict[Cell, Role] = dict.fromkeys(selected, "now-ring")
        is_tangled = not facts.shows_all_edges and len(facts.edges(k - 1)) > MANY_EDGES

        def edge_role(edge: Edge) -> Role:
            if chosen.keys() >= set(edge):
                return "edge-bad"
            # A finger cannot point without choosing, so the latest choice shows its edges.
            return "edge-hidden" if is_tangled and set(edge).isdisjoint(selected[-1:]) else "edge"

        shapes = [
            *graph.grid.headings(lines),
            *(graph.edge(edge, edge_role(edge)) for edge in facts.edges(k - 1)),
            *self._nodes(k - 1, placed, roles | chosen, True),
            *graph.bands(now),
        ]
        return self.layout.scene(
            graph.panel(shapes, self._edge_count(k - 1)),
            self.costs.draw(roles, None, lines),
            self.sums.draw(None, {}),
            self.tape.show(placed, [roles[cell] for cell in placed], len(placed) - 1),
        )

    def _edge_count(self, k: int) -> str:
        edges, total = len(self.facts.edges(k)), len(self.facts.edges(self.facts.ready))
        if k < self.facts.ready:
            return f"{count(edges, 'edge')} so far"
        return f"{edges:,} of {count(total, 'edge')} left"

    def _edges(self, k: int, is_asking: bool) -> Iterator[Shape]:
        facts, data, edges = self.facts, self.facts.steps[k].data, self.facts.edges(k)
        marked: dict[Edge, Role] = {}
        if not is_asking:
            for number, edge in enumerate(facts.added(k)):
                marked[edge] = "edge" if number else "edge-now"  # of a batch, only the framed one stands out
            marked |= dict.fromkeys(data.get("dropped", ()), "edge-bad")
        if "quadruple" in data:
            first, _, _, opposite = data["quadruple"]
            marked[min(first, opposite), max(first, opposite)] = "edge-blocking"
        quiet: Role = "edge-pale" if marked and len(edges) > MANY_EDGES else "edge"
        if not facts.shows_all_edges and (k < facts.ready or len(edges) > MANY_EDGES):
            quiet = "edge-pale" if k == facts.ready and not is_asking else "edge-hidden"
        yield from (self.graph.edge(edge, quiet) for edge in edges if edge not in marked)
        yield from (self.graph.edge(edge, role) for edge, role in marked.items())

    def _nodes(
        self, k: int, placed: Sequence[Cell], roles: Mapping[Cell, Role], is_asking: bool
    ) -> Iterator[Shape]:
        facts, graph = self.facts, self.graph
        position = {cell: number for number, cell in enumerate(placed, 1)}
        for cell in graph.grid.cells():
            tip = cell_tip(facts, k, cell)
            if cell in position:
                yield from graph.numbered(cell, position[cell], roles[cell], tip)
            elif facts.words.is_forbidden(cell):
                yield from graph.node(cell, self.costs.texts[cell], roles.get(cell, "slot"), tip)
            elif facts.hides_degrees and k <= facts.last_placing:
                yield from graph.node(cell, "", roles.get(cell, "open"), tip)
            else:
                degree, before = facts.degree(k, cell), facts.degree(max(0, k - 1), cell)
                was = f"was {before}" if degree < before and not is_asking else ""
                yield from graph.node(cell, str(degree), roles.get(cell, "open"), tip, was)


def text_tables(facts: MongeSearchFacts, k: int) -> Iterator[Card]:
    yield sequence_table(facts.problem, facts.placed(k), facts.known(k).get("free", ()))
