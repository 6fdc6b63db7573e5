"""A tree algorithm: the sequence as a tape, the bipartite graph and the tableau."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...model.transportation import Cell, endpoints, vertices
from ...scene import Panel, Question, Role, Scene
from ..parts.bipartite import Bipartite, size_beside
from ..parts.layout import Layout, Row, full_width, share_of
from ..parts.margins import Margin, MarginEntry
from ..parts.names import Names, vertex_link
from ..parts.tableau import Tableau
from ..parts.tape import SequenceTape
from ..wording import count
from .board import Board

if TYPE_CHECKING:
    from .story import TreeView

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


class TreePicture:
    def __init__(self, view: TreeView, room: int) -> None:
        self.view, self.names = view, Names(view.problem, room)
        self.routes, self.vertices = set(view.routes), vertices(view.problem)
        boards = [
            view.board(k, question) for k in range(len(view)) for question in (*view.questions(k), None)
        ]
        in_margin = [
            text
            for board in boards
            for figure in board.margin.values()
            for text in (figure.text, figure.remark)
        ]
        self.tableau = Tableau(
            view.words,
            self.names,
            share_of(room, 0.58),
            shipments=(text for board in boards for text in (board.shipments or {}).values()),
            footnotes=(text for board in boards for text in board.reduced.values()),
            margins=[Margin(*view.margin, in_margin)] if view.margin else [],
            duals=["?", *(text for board in boards for text in board.duals.values())],
        )
        width, height = size_beside(self.tableau, room, 200, 340)
        if height and view.sequence is None:  # no tape, so there is height to spare beside the outline
            height = max(height, min(330, 80 * max(view.m, view.n)))
        remarks = [(vertex, texts) for board in boards for vertex, texts in board.remarks.items()]
        self.graph = Bipartite("Bipartite graph", self.names, width, height, [self._note(view.size)], remarks)
        middle: Row = [[self.graph], [self.tableau]]
        self.tape = None
        if view.sequence is None:
            self.layout = Layout(room, middle)
            return
        # Under each chip, which end went: only where names are short enough to leave the chips small.
        self.verdicts = len(self.names.route((0, 0))) == 1 and len(view.sequence) <= 16
        samples = ["skipped", *(f"{name.short} went" for name in (*self.names.rows, *self.names.columns))]
        self.tape = SequenceTape(
            view.sequence_title(), view.words, self.names, view.sequence, full_width(room, middle), room,
            remarks=samples if self.verdicts else (),
        )  # fmt: skip
        self.layout = Layout(room, [[self.tape]], middle)

    def _note(self, edges: int) -> str:
        return f"{edges} of {count(self.view.size, 'tree edge')}"

    def draw(self, k: int, question: Question | None) -> Scene:
        board = self.view.board(k, question)
        roles = {cell: self._role(board, cell) for cell in self.tableau.grid.cells()}
        lines = {vertex_link(vertex): role for vertex, role in board.lines.items()}
        tape = [self._tape(self.tape, board, roles)] if self.tape else []
        return self.layout.scene(*tape, self._graph(board, roles, lines), self._tableau(board, roles, lines))

    def _role(self, board: Board, cell: Cell) -> Role:
        if cell not in self.routes:
            return "slot"
        if cell in board.cells or cell in board.basis:
            return board.cells.get(cell, "kept-ring")
        return "open" if board.gone.isdisjoint(endpoints(cell)) else "plain"

    def _graph(self, board: Board, roles: dict[Cell, Role], lines: dict[str, Role]) -> Panel:
        quiet: dict[str, Role] = {vertex_link(vertex): "spent" for vertex in board.gone}
        shapes = list(self.graph.nodes(quiet | lines))
        crowded = len(self.routes) > 36
        for cell in sorted(self.routes):
            role = EDGE_ROLES[roles[cell]]
            if crowded:
                role = CROWDED.get(role, role)
            weight = (4 if crowded else 5.5) if cell in board.basis and role != "edge-bad" else 0
            shapes.append(self.graph.edge(cell, role, self.view.words.tip(cell), weight))
        for vertex, texts in board.remarks.items():
            shapes += self.graph.remark(vertex, texts, board.lines.get(vertex, "quiet"))
        return self.graph.panel(shapes, self._note(len(board.basis)))

    def _tableau(self, board: Board, roles: dict[Cell, Role], lines: dict[str, Role]) -> Panel:
        tableau = self.tableau
        unmarked = ("open", "dual") if board.duals else ("open",)  # a known dual stands beside its name
        shapes = list(
            tableau.grid.headings({link: role for link, role in lines.items() if role not in unmarked})
        )
        for cell, role in roles.items():
            shapes += tableau.cell(
                cell, role, (board.shipments or {}).get(cell, ""), board.reduced.get(cell, "")
            )
            if board.shipments is None and cell in board.basis:
                shapes.append(tableau.dot(cell, "now" if role == "now-ring" else "kept-solid"))
        duals = [
            MarginEntry(board.duals[vertex], "now" if board.lines.get(vertex) == "now-wash" else "dual")
            if vertex in board.duals
            else MarginEntry("", "slot")
            for vertex in self.vertices
        ]
        shapes += tableau.duals(duals)
        if self.view.margin:
            figures = [board.margin[vertex] for vertex in self.vertices if vertex in board.margin]
            shapes += tableau.margin(0, figures)
        return tableau.panel(shapes)

    def _tape(self, tape: SequenceTape, board: Board, in_tableau: dict[Cell, Role]) -> Panel:
        view, sequence = self.view, self.view.sequence or ()
        roles: list[Role] = []
        remarks = []
        for k, cell in enumerate(sequence):
            is_now = board.pointer and k == board.read - 1
            if cell in board.basis:
                roles.append("now" if is_now else "kept-ring")
                went = view.went[cell] if view.went[cell] in board.gone else None
                remarks.append(f"{self.names.of(went).short} {'goes' if is_now else 'went'}" if went else "")
            else:
                shows_active = in_tableau[cell] == "open" and not view.quiz
                roles.append("now-ring" if is_now else "open" if shows_active else "plain")
                remarks.append("skipped" if k < board.read - board.asking else "")
        return tape.show(sequence, roles, max(0, board.read - 1), remarks if self.verdicts else ())
