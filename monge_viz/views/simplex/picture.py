"""The simplex method: the tableau, the basis as a tree, and the cost of each basis so far."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ...model.transportation import Cell, Vertex, vertices
from ...scene import Compute, Panel, Question, Role, Scene
from ..parts.bipartite import Bipartite, room_beside
from ..parts.layout import Layout, Row, full_width, share_of
from ..parts.margins import Margin, MarginEntry
from ..parts.names import Names, cell_link, vertex_link
from ..parts.tableau import Tableau
from ..parts.tape import Chip, Tape
from ..results.plans import bottleneck_roles
from ..wording import dual_is, to_short_text

if TYPE_CHECKING:
    from .story import SimplexView


@dataclass
class Frame:
    """What one picture shows."""

    shipments: dict[Cell, str]
    cells: dict[Cell, Role] = field(default_factory=dict)  # those that stand out
    duals: Mapping[Vertex, MarginEntry] = field(default_factory=dict)
    reduced: dict[Cell, str] = field(default_factory=dict)
    loop: Sequence[Cell] = ()
    lines: Mapping[str, Role] = field(default_factory=dict)


def frame_of(view: SimplexView, k: int, question: Question | None) -> Frame:
    kind, topic = view.steps[k].kind, question.topic if question else ""
    if kind == "done":
        return _last_frame(view)
    data, asked = view.steps[k].data, question.subject if isinstance(question, Compute) else ""
    frame = Frame({cell: to_short_text(amount) for cell, amount in data.get("flow", {}).items()})
    if "u" in data:
        news = view.changed(k) if kind == "duals" else ()
        frame.duals = {
            vertex: MarginEntry("?", "now") if vertex_link(vertex) == asked
            else MarginEntry(to_short_text(dual), "now-wash" if vertex in news else "dual")
            for vertex, dual in view.dual_of(k).items()
        }  # fmt: skip
    if kind == "complete":
        frame.cells[data["cell"]] = "now-ring"
    elif kind == "price":
        outside = view.outside(k)
        frame.reduced = {cell: to_short_text(value) for cell, value in outside.items()}
        if topic == "reduced":
            cell = next(cell for cell in outside if cell_link(cell) == asked)
            frame.cells, frame.reduced = {cell: "now-wash"}, {cell: "?"}
        elif not question and data["entering"]:
            frame.cells = {cell: "bad" for cell, value in outside.items() if view.reduced.slack(value) < 0}
            frame.cells[data["entering"]] = "now-ring"
    elif "loop" in data:
        frame.loop = () if topic == "corner" else data["loop"]
        frame.cells[data["entering"]] = "now-ring"
        frame.shipments.setdefault(data["entering"], "θ")
        if kind != "loop" and not question:
            frame.cells[data["leaving"]] = "bad"
    return frame


def _last_frame(view: SimplexView) -> Frame:
    frame = frame_of(view, len(view) - 2, None)
    if view.plan.bottleneck:
        flow = view.steps[-2].data["flow"]
        stuck: dict[Cell, Role] = {
            cell: "bad" for cell, x in flow.items() if x and view.words.is_forbidden(cell)
        }
        return Frame(frame.shipments, stuck, lines=bottleneck_roles(view.plan))
    return frame


class SimplexPicture:
    def __init__(self, view: SimplexView, room: int) -> None:
        self.view, names, problem = view, Names(view.problem, room), view.problem
        frames = [frame_of(view, k, None) for k, step in enumerate(view.steps) if step.kind == "price"]
        self.amounts = [to_short_text(amount) for amount in (*problem.supply, *problem.demand)]
        self.tableau = Tableau(
            view.words,
            names,
            share_of(room, 0.64),
            shipments=["θ", *(text for frame in frames for text in frame.shipments.values())],
            footnotes=(text for frame in frames for text in frame.reduced.values()),
            margins=[Margin("supply", "demand", self.amounts)],
            duals=["?", *(figure.text for frame in frames for figure in frame.duals.values())],
            loops=True,
        )
        remarks = [
            (vertex, [dual_is(vertex, f.text)]) for frame in frames for vertex, f in frame.duals.items()
        ]
        self.graph = Bipartite(
            "Basis tree", names, *room_beside(self.tableau, room, 200, 300), remarks=remarks
        )
        middle: Row = [[self.tableau], [self.graph]]
        plans = [step.data["flow"] for step in view.steps if step.kind in ("plan", "pivot")]
        self.totals = [
            (f"pivot {k}" if k else "start", to_short_text(view.words.total(flow)))
            for k, flow in enumerate(plans)
        ]
        slots = max(6, -(-len(plans) // 6) * 6)  # whole rows, which do not tell how many pivots will come
        title = f"{view.words.cost.capitalize()} of the plan"
        self.tape = Tape("totals", title, self.totals, slots, full_width(room, middle), most_rows=1)
        self.layout = Layout(room, middle, [[self.tape]])

    def draw(self, k: int, question: Question | None) -> Scene:
        view, frame = self.view, frame_of(self.view, k, question)
        is_new = view.steps[k].kind in ("plan", "pivot", "done")
        chips = [
            Chip(lines, "kept" if number < view.pivots[k] else "now" if is_new else "kept-ring")
            for number, lines in enumerate(self.totals[: view.pivots[k] + 1] if k else ())
        ]
        return self.layout.scene(
            self._tableau(frame), self._graph(frame), self.tape.draw(chips, view.pivots[k])
        )

    def _tableau(self, frame: Frame) -> Panel:
        tableau, words = self.tableau, self.view.words
        shapes = list(tableau.grid.headings(frame.lines))
        for cell in tableau.grid.cells():
            role: Role = (
                "kept-ring" if cell in frame.shipments else "slot" if words.is_forbidden(cell) else "plain"
            )
            shapes += tableau.cell(
                cell, frame.cells.get(cell, role), frame.shipments.get(cell, ""), frame.reduced.get(cell, "")
            )
        if frame.loop:
            shapes += tableau.loop(frame.loop)
        blank = MarginEntry("", "slot")
        shapes += tableau.duals([frame.duals.get(vertex, blank) for vertex in vertices(self.view.problem)])
        return tableau.panel([*shapes, *tableau.margin(0, [*map(MarginEntry, self.amounts)])])

    def _graph(self, frame: Frame) -> Panel:
        news: dict[str, Role] = {
            vertex_link(v): "now-wash" for v, f in frame.duals.items() if f.role != "dual"
        }
        shapes = list(self.graph.nodes({**news, **frame.lines}))
        for cell in self.tableau.grid.cells():
            role: Role = "edge-kept" if cell in frame.shipments else "edge-hidden"
            if cell in frame.loop[1::2]:
                role = "edge-bad" if cell in frame.shipments else "edge-dotted"
            elif cell in frame.loop:
                role = "edge-now"
            elif frame.cells.get(cell) == "now-ring":
                role = "edge-now" if frame.shipments.get(cell) == "0" else "edge-asked"
            weight = 2 if frame.loop and role == "edge-kept" else 0  # so that the loop stands out
            shapes.append(self.graph.edge(cell, role, self.view.words.tip(cell), weight))
        for vertex, figure in frame.duals.items():
            shapes += self.graph.remark(vertex, [dual_is(vertex, figure.text)], "dual")
        return self.graph.panel(shapes)
