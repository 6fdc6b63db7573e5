"""The panels of the out-of-kilter method, and the network among them."""

from collections.abc import Iterator

from ...model.network import arc_names
from ...scene import NARROW, Panel, Question, Role, Scene, Shape
from ..network_words import brief_amount, equals
from ..parts.layout import Layout, Row, full_width
from ..parts.network import NetworkPanel, node_link
from ..parts.tape import Chip, Tape
from ..wording import to_short_text
from .board import Board, board_of
from .chart import Chart
from .diagrams import Diagrams
from .nine_states import NineStates
from .record import Record

NOTES = "bounds ℓ..u and cost c", "flows on arcs, prices π in nodes"
WIDEST = 820  # for a network that stands beside the nine states


class KilterPicture:
    def __init__(self, record: Record, room: int) -> None:
        self.record, steps = record, range(len(record.steps))
        self.names = record.short_names(room)
        short_arcs, boards = arc_names(record.network, self.names), [board_of(record, k, None) for k in steps]
        changing = (0, *record.moves)
        prices = [{self._price(k, n) for k in changing} for n in range(len(record.nodes))]
        labels = [
            {text for board in boards for text in self._label(board, a)} for a in range(len(record.arcs))
        ]
        self.network = NetworkPanel(
            record.network, [*self.names.values()], prices, labels, room, NOTES, record.hub
        )
        is_method = "own_arcs" in record.steps[0].data
        self.states = NineStates(record, short_arcs, is_method)
        self.tape = self.chart = None
        rows: list[Row] = [[[self.network], [self.states]]]
        if is_method:
            chips = {chip.lines for board in boards for chip in self._chips(board)}
            width = room if room <= NARROW else max(self.network.width, 360)
            self.tape = Tape("labels", "Labels", chips, len(record.nodes), width, most_rows=1)
            self.chart = Chart(record, self.states.width)
            rows = [[[self.network, self.tape], [self.states, self.chart]]]
            if self.network.width > WIDEST:
                rows = [[[self.network, self.tape]], [[self.states], [self.chart]]]
        is_small = not is_method and len(record.arcs) <= 2  # then the diagrams fit under the network
        width = min(room, 360) if is_small else full_width(room, *rows)
        self.diagrams = Diagrams(record, short_arcs, boards, width, room)
        if is_small:
            rows = [[[self.network, self.diagrams], [self.states]]]
        elif room <= NARROW and self.tape and self.chart:
            rows = [[[self.network, self.tape, self.diagrams, self.states, self.chart]]]
        else:
            rows.append([[self.diagrams]])
        self.layout = Layout(room, *rows)

    def draw(self, k: int, question: Question | None) -> Scene:
        board = board_of(self.record, k, question)
        panels = [self._network(board), self.states.draw(board), self.diagrams.draw(board)]
        if self.tape and self.chart:
            panels += [self.tape.draw(self._chips(board), len(board.labels) - 1), self.chart.draw(board)]
        return self.layout.scene(*panels)

    def _price(self, k: int, n: int) -> str:
        return f"π {to_short_text(self.record.data(k)['prices'][self.record.nodes[n]])}"

    def _label(self, board: Board, a: int) -> tuple[str, ...]:
        arc, flow = self.record.arcs[a], to_short_text(self.record.spots(board.step)[a].flow)
        if not board.step:
            return f"{to_short_text(arc.lower)}..{brief_amount(arc.upper)}", equals("c", arc.cost)
        if a not in board.changes:
            name = self.record.arc_names[a]
            return (flow, name) if name[-1] in "′″" and len(name) <= 6 else (flow,)  # one of parallel arcs
        moved = to_short_text(self.record.data(board.step)["amount"]) if board.has_moved else "ε"
        return flow, "−+"[board.changes[a] > 0] + moved

    def _chips(self, board: Board) -> list[Chip]:
        return [
            Chip(
                (self.names[node], self.record.label(label, self.names, brief_amount(label.epsilon))),
                "now" if node in board.news else "dual",
                node_link(self.record.nodes.index(node)),
            )
            for node, label in board.labels.items()
        ]

    def _network(self, board: Board) -> Panel:
        record = self.record
        shapes: list[Shape] = []
        for n, node in enumerate(record.nodes):
            role: Role = "slot" if node == record.hub else "open"
            if node in board.labels:
                role = "now-ring" if node in board.news else "labelled"
            elif node in board.news:
                role = "kept-ring"
            shapes += self.network.node(n, role, self._price(board.step, n) if board.step else "", str(node))
        for a in range(len(record.arcs)):
            shapes += self._arc(board, a)
        return self.network.panel(shapes, NOTES[bool(board.step)])

    def _arc(self, board: Board, a: int) -> Iterator[Shape]:
        tip = self.record.arc_tip(a)
        is_lit = a in board.lit or a in board.changes
        is_labelled = any(label.arc == a for label in board.labels.values())
        is_out = bool(board.step) and a not in board.unknown and self.record.spots(board.step)[a].is_out
        halo: Role | None = "halo-now" if is_lit else "halo-labelled" if is_labelled else None
        yield from self.network.arc(a, "edge-bad" if is_out else "arc", halo, tip)
        role: Role = "now" if a == board.arc else "now-wash" if is_lit else "paper"
        yield from self.network.label(a, self._label(board, a), role, tip, bold=bool(board.step))
