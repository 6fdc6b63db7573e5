"""Testing a given order for the Z property, cell by cell."""

from collections.abc import Sequence

from ...model.steps import Step
from ...model.transportation import Cell, Quadruple
from ...scene import Caption, DrawStep, Question, Role, Scene
from ..parts.bipartite import Bipartite, size_beside
from ..parts.layout import Layout, Row, full_width
from ..parts.marks import box_mark, disc_mark
from ..parts.names import Names, lines_of
from ..parts.tape import SequenceTape
from ..questions import either
from ..view import Presentation
from ..wording import verb
from .violation import CHECK, ViolationView

EDGES: dict[Role, Role] = {"now": "edge-now", "open": "edge-kept", "good": "edge-good", "bad": "edge-bad"}


class ZView(ViolationView):
    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.kind = "a feasibility supersequence" if self.is_network else "a feasibility sequence"
        self.title, self.subtitle = "The Z property", f"Is this order {self.kind}?"
        self.outline = (
            "Take the next cell of the order.",
            "For each later cell in its row, and each in its column, the opposite route must exist.",
            "One failure gives a problem of two units on which greedy is stuck.",
        )
        self.legend = [
            *self.legend[:3],
            disc_mark("good", "", "opposite route"),
            disc_mark("bad", "M", "opposite route, missing"),
            box_mark("slot", "M", "no path" if self.is_network else "forbidden route"),
        ]

    def _later(self, k: int) -> tuple[list[Cell], list[Cell], list[Cell]]:
        """The later cells in the row and the column of step `k`'s cell, and those opposite."""
        (i, j), earlier = self.sequence[k - 1], set(self.sequence[:k])
        across = [cell for cell in self.routes if cell[0] == i and cell not in earlier]
        down = [cell for cell in self.routes if cell[1] == j and cell not in earlier]
        opposite = [(r, s) for r, _ in down for _, s in across if not (self.is_network and r == s)]
        return across, down, opposite

    def _check(self, k: int) -> Caption:
        words, data, (across, down, opposite) = self.words, self.steps[k].data, self._later(k)
        name = f"#{k}, {words.route(data['cell'])},"
        if corners := data["quadruple"]:
            missing = "has no path" if self.is_network else "is forbidden"
            return Caption(
                f"{name} fails.",
                f"It comes before {words.routes(corners[1:3])}, but {words.route(corners[3])} {missing}.",
                1,
                CHECK,
            )
        if opposite:
            detail = (
                f"It comes before {words.routes([*across, *down])}. Opposite it, "
                f"{words.routes(opposite)} "
                f"{verb(opposite, 'exists', 'all exist' if opposite[2:] else 'exist')}."
            )
        elif across and down:
            detail = "Its later neighbours make no quadruple of four different nodes."
        else:
            detail = f"Its {'column' if across else 'row'} has no later cell, so there is nothing to check."
        return Caption(f"{name} passes.", detail, 1, CHECK)

    def promise(self, is_whole: bool) -> str:
        if is_whole:
            return "So greedy in this order ships everything whenever that can be done."
        return "What greedy ships along it can be completed, if there is any way to ship everything."

    def ask(self, k: int) -> Sequence[Question]:
        if self.steps[k].kind != "check" or not self._later(k)[2]:
            return ()
        verdict = "Passes" if self.steps[k].data["holds"] else "Fails"
        prompt = f"Does #{k}, {self.words.route(self.sequence[k - 1])}, pass?"
        return [either("z", prompt, ["Passes", "Fails"], verdict, self._check(k).detail)]

    def _as_z(self, corners: Quadruple | None) -> tuple[list[int], list[int]]:
        """The vertices from the top. Those of a failing quadruple trade places, if its Z needs that."""
        sources, destinations = list(range(self.m)), list(range(self.n))
        if corners:
            (i, j), _, _, (r, s) = corners
            sources[min(i, r)], sources[max(i, r)] = r, i
            destinations[min(j, s)], destinations[max(j, s)] = j, s
        return sources, destinations

    def lay_out(self, room: int) -> DrawStep:
        names = Names(self.problem, room)
        order = self.order_matrix(names, room)
        graph = Bipartite(
            "Pairs" if self.is_network else "Routes", names, *size_beside(order, room, 220, 330)
        )
        top: Row = [[order], [graph]]
        tape = SequenceTape("The order", self.words, names, self.sequence, full_width(room, top), room)
        layout = Layout(room, [[tape]], top)

        def draw(k: int, question: Question | None) -> Scene:
            k = min(k, len(self) - 2) if self.result else k
            cell, corners = self.steps[k].data.get("cell"), self.steps[k].data.get("quadruple")
            passed = k - 1 if cell else k and len(self.sequence)
            roles: dict[Cell, Role] = dict.fromkeys(self.sequence[:passed], "kept")
            if cell:
                across, down, opposite = self._later(k)
                if corners and not question:
                    roles |= {corners[1]: "open", corners[2]: "open", corners[3]: "bad"}
                else:
                    roles |= dict.fromkeys([*across, *down], "open")
                    roles |= dict.fromkeys(() if question else opposite, "good")
                roles[cell] = "now"
            lines, allowed = lines_of(cell, "now-wash"), set(self.routes)
            arranged = graph.arranged(*self._as_z(corners if not question else None))
            shapes = list(arranged.nodes(lines))
            for other in order.grid.cells():
                role = EDGES.get(
                    roles.get(other, "plain"), "edge-pale" if other in allowed else "edge-hidden"
                )
                shapes.append(arranged.edge(other, role, self.words.tip(other), 3 * (role in EDGES.values())))
            on_tape: list[Role] = [
                r if (r := roles.get(other, "plain")) != "good" else "plain" for other in self.sequence
            ]
            return layout.scene(
                tape.show(self.sequence, on_tape, passed),
                self.places(order, roles, lines),
                graph.panel(shapes),
            )

        return draw
