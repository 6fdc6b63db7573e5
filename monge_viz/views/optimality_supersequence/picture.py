"""The search for an optimality supersequence: the network, its table of cheapest paths, and the sequence."""

from itertools import product

from ...model.network import Pair
from ...model.transportation import Cell
from ...scene import NARROW, Panel, Question, Role, Scene, Shape
from ..parts.layout import Layout, Row, clamp, full_width, share_of
from ..parts.matrix import Matrix, cell_pitch
from ..parts.names import Names, cell_link, lines_of
from ..parts.network import NetworkPanel, label_extent, room_with
from ..path_facts import pair_tape
from ..wording import to_short_text
from .facts import PathTableFacts

TABLE_NOTE = "from row to column"


def current_cell(facts: PathTableFacts, k: int) -> Cell | None:
    """The cell whose cheapest path step `k` shows."""
    step = facts.steps[k]
    if step.kind == "paths":
        return facts.longest
    return facts.cell_of(step.data["pair"]) if "pair" in step.data else None


def cell_roles(facts: PathTableFacts, k: int, current: Cell | None) -> dict[Cell, Role]:
    """The cells that stand out after step `k`."""
    roles: dict[Cell, Role] = {cell: "now" if cell == current else "kept" for cell in facts.placed(k)}
    if not facts.quiz:
        roles |= dict.fromkeys(facts.free(k), "good")
    if facts.steps[k].kind == "blocked":
        first, across, down, opposite = facts.quadruple(k)
        roles |= {first: "bad", opposite: "bad", across: "open", down: "open"}
    return roles


class OptimalitySupersequencePicture:
    def __init__(self, facts: PathTableFacts, width: int) -> None:
        self.facts, size = facts, len(facts.nodes)
        self.labels = [[to_short_text(arc.cost)] for arc in facts.network.arcs]
        self.cells_through = [  # each arc
            [cell_link(cell) for cell in facts.cells if a in facts.arcs(cell)]
            for a in range(len(self.labels))
        ]
        self.texts = {
            cell: to_short_text(facts.words.value(cell)) for cell in product(range(size), range(size))
        }
        names, texts = Names(facts.table, width), self.texts.values()
        # Low rows leave space for the network on a phone, and keep eight nodes within a hall's screen.
        pitch = 30 if width <= NARROW else clamp(268 // size, 30, cell_pitch(size))
        self.table = Matrix(
            "table", "Cheapest paths", names, texts, share_of(width, 0.45), height=pitch, notes=[TABLE_NOTE]
        )
        labels = [*map(label_extent, self.labels)]
        self.network = NetworkPanel(facts, [()] * size, labels, room_with(self.table, width))
        top: Row = [[self.network], [self.table]]
        slots, filled = len(facts.cells), len(facts.result)
        self.tape = pair_tape(facts, "The sequence", slots, full_width(width, top), width, self._link, filled)
        self.layout = Layout(width, top, [[self.tape]])

    def _link(self, pair: Pair) -> str:
        return cell_link(self.facts.cell_of(pair))

    def draw(self, k: int, question: Question | None) -> Scene:
        k, current = (k - 1, None) if question else (k, current_cell(self.facts, k))
        placed = self.facts.placed(k)
        roles: list[Role] = ["now" if cell == current else "kept" for cell in placed]
        tape = self.tape.show(self.facts.result.sequence, roles, max(0, len(placed) - 1))
        return self.layout.scene(self._network(current), self._table(k, current), tape)

    def _network(self, current: Cell | None) -> Panel:
        facts, network, shapes = self.facts, self.network, list[Shape]()
        ends, path = (current, facts.arcs(current)) if current else ((), [])
        for n, node in enumerate(facts.nodes):
            shapes += network.node(n, "now-ring" if n in ends else "open", "", str(node))
        for a, label in enumerate(self.labels):
            shapes += network.arc(
                a, "arc-now" if a in path else "arc", None, facts.arc_tip(a), self.cells_through[a]
            )
            shapes += network.label(a, label, "now-wash" if a in path else "paper", facts.arc_tip(a))
        return network.panel(shapes)

    def _table(self, k: int, current: Cell | None) -> Panel:
        words, roles = self.facts.words, cell_roles(self.facts, k, current)
        shapes = list(self.table.grid.headings(lines_of(current, "now-wash")))
        for cell, text in self.texts.items():
            if k == 0 or cell[0] == cell[1]:
                shapes += self.table.cell(cell, "", "spent")
            else:
                role = roles.get(cell, "slot" if words.is_forbidden(cell) else "plain")
                shapes += self.table.cell(cell, text, role, role in ("now", "bad"), words.tip(cell))
        return self.table.panel(shapes, TABLE_NOTE)
