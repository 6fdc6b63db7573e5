"""The tests of an order: its tape and its table, with the costs or with the graph of the routes."""

from collections.abc import Iterator, Mapping

from ...model.transportation import Cell, Quadruple
from ...scene import Card, Panel, Question, Role, Scene
from ..parts.bipartite import Bipartite, size_beside
from ..parts.layout import Layout, Row, full_width, share_of
from ..parts.matrix import READ_PITCH, CostMatrix, Matrix, main_height
from ..parts.names import Names, lines_of
from ..parts.sums import Sums
from ..parts.tape import SequenceTape
from ..parts.text_tables import sequence_table
from ..wording import to_caption
from .facts import ViolationFacts

SPREAD = 72
EDGE_ROLES: dict[Role, Role] = {
    "now": "edge-now",
    "open": "edge-kept",
    "good": "edge-good",
    "bad": "edge-bad",
}


class ViolationPicture:
    """The panels that both tests show: the order as a table, and as a tape."""

    def __init__(self, facts: ViolationFacts, width: int, order_is_main: bool) -> None:
        self.facts, self.names = facts, Names(facts.problem, width)
        texts, half = [f"#{len(facts.sequence)}", "−M"], share_of(width, 0.48)
        room = main_height(self.names, width) if order_is_main else 0
        self.order = Matrix(
            "order",
            "Positions",
            self.names,
            texts,
            half,
            spread=SPREAD,
            most_height=room,
            least_pitch=READ_PITCH,
        )

    def _lay_out(self, width: int, top: Row, *below: Row) -> None:
        facts, length = self.facts, full_width(width, top)
        self.tape = SequenceTape("The order", facts.words, self.names, facts.sequence, length, width)
        self.layout = Layout(width, [[self.tape]], top, *below)

    def _progress(self, k: int) -> tuple[int, dict[Cell, Role]]:
        """The step to draw for step `k`, and the roles of the checked cells. A failure stays on show."""
        facts = self.facts
        shown = min(k, len(facts.steps) - 2) if facts.result else k
        checked = enumerate(facts.sequence[:shown], 1)
        return shown, {cell: "now" if number == shown else "kept" for number, cell in checked}

    def _tape(self, k: int, roles: Mapping[Cell, Role]) -> Panel:
        sequence = self.facts.sequence
        return self.tape.show(sequence, [roles.get(cell, "plain") for cell in sequence], max(0, k - 1))

    def _order(self, roles: Mapping[Cell, Role], lines: Mapping[str, Role]) -> Panel:
        words, numbers = self.facts.words, {cell: f"#{n}" for n, cell in enumerate(self.facts.sequence, 1)}
        shapes = list(self.order.grid.headings(lines))
        for cell in self.order.grid.cells():
            is_forbidden = words.is_forbidden(cell)
            role = roles.get(cell, "slot" if is_forbidden else "plain")
            text = to_caption(words.value(cell)) if is_forbidden else numbers.get(cell, "")
            shapes += self.order.cell(cell, text, role, cell in roles, words.tip(cell))
        return self.order.panel(shapes)


class MongeViolationPicture(ViolationPicture):
    def __init__(self, facts: ViolationFacts, width: int) -> None:
        super().__init__(facts, width, order_is_main=False)
        half, room = share_of(width, 0.48), main_height(self.names, width)
        self.costs = CostMatrix(facts.words, self.names, half, spread=SPREAD, most_height=room)
        top: Row = [[self.costs], [self.order]]
        self.sums = Sums(facts.words, self.costs.texts.values(), (), min(full_width(width, top), 360))
        self._lay_out(width, top, [[self.sums]])

    def draw(self, k: int, question: Question | None) -> Scene:
        k, roles = self._progress(k)
        data = self.facts.steps[k].data
        corners, lines = data.get("quadruple"), lines_of(data.get("cell"), "now-wash")
        if corners:
            first, across, down, opposite = corners
            roles |= {across: "open", down: "open"}
            if not data["holds"] and not question:
                roles |= {first: "bad", opposite: "bad"}
        if corners and question:
            sums = self.sums.ask(corners, roles)
        else:
            sums = self.sums.draw(self.facts.words.inequality(corners) if corners else None, roles)
        costs = self.costs.draw(roles, corners, lines)
        return self.layout.scene(costs, self._order(roles, lines), sums, self._tape(k, roles))


class FeasibilityViolationPicture(ViolationPicture):
    def __init__(self, facts: ViolationFacts, width: int) -> None:
        super().__init__(facts, width, order_is_main=True)
        title = "Pairs" if facts.is_network else "Routes"
        self.graph = Bipartite(title, self.names, *size_beside(self.order, width, 220, 330))
        self._lay_out(width, [[self.order], [self.graph]])

    def draw(self, k: int, question: Question | None) -> Scene:
        k, roles = self._progress(k)
        facts, data = self.facts, self.facts.steps[k].data
        failure = None if question else data.get("quadruple")
        if failure:
            roles |= {failure[1]: "open", failure[2]: "open", failure[3]: "bad"}
        elif "cell" in data:
            across, down = facts.later_neighbours(k)
            roles |= dict.fromkeys(across + down, "open")
        lines = lines_of(data.get("cell"), "now-wash")
        tape = self._tape(
            k, roles
        )  # which tells only what is earlier and later, so it has no opposite routes
        if "cell" in data and not failure and not question:
            roles |= dict.fromkeys(facts.opposites(k), "good")
        return self.layout.scene(self._order(roles, lines), self._graph(roles, lines, failure), tape)

    def _graph(
        self, roles: Mapping[Cell, Role], lines: Mapping[str, Role], failure: Quadruple | None
    ) -> Panel:
        facts, routes = self.facts, set(self.facts.routes)
        sources, destinations = list(range(facts.m)), list(range(facts.n))
        if failure:  # its vertices trade places where that is needed to draw a Z
            (i, j), _, _, (r, s) = failure
            sources[min(i, r)], sources[max(i, r)] = r, i
            destinations[min(j, s)], destinations[max(j, s)] = j, s
        graph = self.graph.arranged(sources, destinations)
        shapes = list(graph.nodes(lines))
        for cell in self.order.grid.cells():
            marked = EDGE_ROLES.get(roles.get(cell, "plain"))
            quiet: Role = "edge-pale" if cell in routes else "edge-hidden"
            shapes.append(graph.edge(cell, marked or quiet, facts.words.tip(cell), 3 if marked else 0))
        return self.graph.panel(shapes)


def text_tables(facts: ViolationFacts) -> Iterator[Card]:
    yield sequence_table(facts.problem, facts.sequence)
