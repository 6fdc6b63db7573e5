"""Quadruple graph elimination: the costs, the framed quadruple, the graph and the sequence so far."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...model.transportation import Cell
from ...scene import NARROW, Panel, Question, Role, Scene, Shape
from ..parts.cell_graph import CellGraph
from ..parts.layout import GAP_X, Layout, Row, column_height, full_width, share_of
from ..parts.matrix import CostMatrix
from ..parts.names import Names, lines_of
from ..parts.sums import Sums
from ..wording import count, to_short_text

if TYPE_CHECKING:
    from .graph import GraphView


class GraphPicture:
    def __init__(self, view: GraphView, room: int) -> None:
        self.view, words = view, view.words
        names = Names(view.problem, room)
        self.costs = CostMatrix(words, names, share_of(room, 0.42))
        self.remarks = [view.remark(k) for k in range(len(view))]
        width = room if room <= NARROW else max(self.costs.width, 240)
        self.sums = Sums(words, self.costs.texts.values(), self.remarks, width)
        left = [self.costs, self.sums]
        self.total = len(view.edges(view.ready))
        width = room if room <= NARROW else room - GAP_X - max(part.width for part in left)
        height = 0 if room <= NARROW else column_height(left)
        self.graph = CellGraph("Quadruple graph", names, width, height, [self._note(view.ready, self.total)])
        top: Row = [left, [self.graph]]
        self.tape = view.tape(names, full_width(room, top), room)
        self.layout = Layout(room, top, [[self.tape]])

    def _note(self, k: int, edges: int) -> str:
        if k < self.view.ready:
            return f"{count(edges, 'edge')} so far"
        return f"{edges:,} of {count(self.total, 'edge')} left"

    def draw(self, k: int, question: Question | None) -> Scene:
        view, step = self.view, self.view.steps[k]
        topic = question.topic if question else ""
        shown = k - 1 if question else k  # the step whose state is on show
        roles = view.cell_roles(shown, asking=bool(question))
        cell = step.data["cell"] if step.kind == "place" and topic != "next" else None
        if cell:
            roles[cell] = "now"
        frame = view.framed(k) if topic in ("", "diagonal") else None
        in_costs = dict(roles)
        diagonals = view.words.diagonals(frame) if frame else None
        if diagonals and diagonals.strict and not question:
            for end in diagonals.left:
                in_costs.setdefault(end, "now-ring" if step.kind == "join" else "open")
                if step.kind == "join" and view.shows_all_edges:
                    roles[end] = "now-ring"
        if frame and question:
            sums = self.sums.ask(frame, in_costs)
        else:
            sums = self.sums.draw(diagonals, in_costs, "" if question else self.remarks[k])
        lines = lines_of(cell, "now-wash")
        placed = view.placed(k if cell else shown)
        return self.layout.scene(
            self.costs.draw(in_costs, frame, lines),
            sums,
            self._graph(shown, placed, roles, cell, asking=bool(question)),
            self.tape.show(placed, [roles[cell] for cell in placed], len(placed) - 1),
        )

    def _graph(
        self, k: int, placed: tuple[Cell, ...], roles: dict[Cell, Role], now: Cell | None, asking: bool
    ) -> Panel:
        shapes = [*self.graph.grid.headings(lines_of(now, "now-wash")), *self._edges(k, asking)]
        shapes += self._nodes(k, placed, roles, asking)
        if now:
            shapes += self.graph.bands(now)
        return self.graph.panel(shapes, self._note(k, len(self.view.edges(k))))

    def _edges(self, k: int, asking: bool) -> Iterator[Shape]:
        view, step = self.view, self.view.steps[k]
        marked: dict[tuple[Cell, Cell], Role] = {}
        if not asking:
            for number, edge in enumerate(view.added(k)):
                marked[edge] = "edge" if number else "edge-now"  # of a batch, only the framed one stands out
            for edge in step.data.get("dropped", ()):
                marked[edge] = "edge-bad"
        if step.kind == "blocked":
            first, _, _, opposite = step.data["quadruple"]
            marked = {(min(first, opposite), max(first, opposite)): "edge-blocking"}
        edges = view.edges(k)
        quiet: Role = "edge-pale" if marked and len(edges) > 18 else "edge"
        if not view.shows_all_edges and (k < view.ready or len(edges) > 18):
            quiet = "edge-hidden"
        yield from (self.graph.edge(edge, quiet) for edge in edges if edge not in marked)
        yield from (self.graph.edge(edge, role) for edge, role in marked.items())

    def _nodes(
        self, k: int, placed: tuple[Cell, ...], roles: dict[Cell, Role], asking: bool
    ) -> Iterator[Shape]:
        view = self.view
        position = {cell: number for number, cell in enumerate(placed, 1)}
        degree = view.steps[min(k, view.last_placing)].data.get("degree")
        before = view.steps[k - 1].data["degree"] if view.steps[k].kind == "place" and not asking else degree
        for cell in self.graph.grid.cells():
            (i, j), tip = cell, view.tip(cell, k)
            if cell in position:
                yield from self.graph.numbered(cell, position[cell], roles[cell], tip)
            elif view.words.is_forbidden(cell):
                yield from self.graph.node(
                    cell, to_short_text(view.words.value(cell)), roles.get(cell, "slot"), tip
                )
            elif view.hides_degrees and k <= view.last_placing:
                yield from self.graph.node(cell, "", roles.get(cell, "open"), tip)
            else:
                was = f"was {before[i][j]}" if degree and before and before[i][j] != degree[i][j] else ""
                yield from self.graph.node(
                    cell, str(degree[i][j] if degree else 0), roles.get(cell, "open"), tip, was
                )
