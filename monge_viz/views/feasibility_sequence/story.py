"""The search for a feasibility sequence."""

from collections.abc import Sequence

from ...model.steps import Step
from ...scene import Caption, DrawStep, Question, Role, Scene
from ..base import TableView
from ..parts.bipartite import Bipartite, size_beside
from ..parts.layout import Layout, Row, full_width, share_of
from ..parts.names import Names
from ..parts.tape import SequenceTape
from ..view import Presentation
from ..wording import count
from .panel import PatternPanel
from .pattern import LEGEND, Pattern

EDGES: dict[Role, Role] = {
    "now": "edge-now",
    "now-ring": "edge-now",
    "bad-solid": "edge-blocking",
    "bad": "edge-dotted",
}


class FeasibilityView(TableView):
    subtitle = "An order that never strands a plan, or a cycle that rules one out."

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation, steps[0].data["problem"])
        self.title, self.result = "Feasibility sequences", steps[-1].data["result"]
        self.pattern, self.legend = Pattern(steps, self.words), LEGEND
        self.outline = (
            "From the bottom up, place a row with the most 1s in the rightmost groups. "
            "Move its 1s right within each group.",
            "Look for a Γ.",
            "If there is none, read the 1s row by row.",
            "If there is one, grow it into a chordless cycle.",
        )

    def caption(self, k: int) -> Caption:
        kind = self.steps[k].kind
        if kind == "start":
            headline = f"Of the {count(self.m * self.n, 'route')}, {len(self.routes):,} may be used."
            return Caption(
                headline,
                "Write 1 for each of those, and 0 for a forbidden one. Costs and amounts play no part.",
                None,
                "Order",
            )
        if kind == "done":
            return Caption(*self._ending(), None, "Result")
        line = {"order": 0, "gamma": 1, "read": 2, "grow": 3}[kind]
        return Caption(*self.pattern.caption(k), line, "Test" if line else "Order")

    def _ending(self) -> tuple[str, str]:
        if self.result.complete:
            return (
                "This is a feasibility sequence.",
                "Whatever the amounts, greedy in this order ships everything, or shows a bottleneck.",
            )
        return (
            f"No feasibility sequence exists: {len(self.result.obstacle)} routes form a chordless cycle.",
            (
                "Whichever of them comes first, it comes before its two neighbours on the cycle. "
                "Their opposite route would be a chord, so it is forbidden."
            ),
        )

    def ask(self, k: int) -> Sequence[Question]:
        return self.pattern.questions(k)

    def lay_out(self, room: int) -> DrawStep:
        names = Names(self.problem, room)
        matrix = PatternPanel(
            "Skeleton", "1 where a route is allowed", self.pattern, names, share_of(room, 0.56)
        )
        graph = Bipartite("Routes", names, *size_beside(matrix, room, 220, 330))
        top: Row = [[matrix], [graph]]
        tape = SequenceTape(
            "The sequence",
            self.words,
            names,
            self.routes,
            full_width(room, top),
            room,
            len(self.result.obstacle or self.result),
        )
        layout = Layout(room, top, [[tape]])

        def draw(k: int, question: Question | None) -> Scene:
            sheet = self.pattern.sheet(k, question)
            arranged = graph.arranged(sheet.rows, sheet.columns)
            shapes = list(arranged.nodes(sheet.lines))
            other: Role = "edge-pale" if "bad-solid" in sheet.cells.values() else "edge"  # to show: no chord
            for cell in matrix.grid.cells():
                role = EDGES.get(
                    sheet.cells.get(cell, "plain"), other if self.pattern.is_one(cell) else "edge-hidden"
                )
                shapes.append(arranged.edge(cell, role, self.words.tip(cell)))
            if sheet.path:
                shown = tape.show_ring(
                    sheet.path, sheet.cells[sheet.path[0]], "The cycle" if sheet.is_closed else "The path"
                )
            else:
                shown = tape.show([*sheet.numbers], ["kept"] * len(sheet.numbers), 0)
            return layout.scene(matrix.draw(sheet), graph.panel(shapes), shown)

        return draw
