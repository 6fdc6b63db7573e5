"""The out-of-kilter method: the network, its labels, and the panels that explain the states of its arcs."""

from collections.abc import Iterator
from dataclasses import replace

from ...model.network import Node, arc_names
from ...scene import NARROW, Card, Panel, Question, Role, Scene, Shape
from ..network_words import amount, brief_amount, equals
from ..parts.layout import Layout, Row, full_width
from ..parts.network import NetworkPanel, node_link
from ..parts.tape import Chip, Tape
from ..parts.text_tables import arc_table, values_by_node
from ..wording import to_caption, to_short_text
from .captions import label_text
from .facts import STATES, KilterFacts
from .panels import Highlights
from .panels.chart import KilterChart
from .panels.diagrams import KilterDiagrams
from .panels.nine_states import NineStates

START_NOTE, NOTE = "bounds ℓ..u and cost c", "flows on arcs, prices π in nodes"
WIDEST = 820  # for a network that stands beside the nine states


def highlights_of(facts: KilterFacts, k: int) -> Highlights:
    kind, data = facts.steps[k].kind, facts.steps[k].data
    if kind == "done":
        return _last_highlights(facts, k)
    shown = Highlights(k, data.get("arc"), data.get("labels", {}), cycle=dict(data.get("cycle", ())))
    shown.has_moved = k in facts.iterations[1:]
    if kind == "state":
        shown.unknown = range(data["arc"] + 1, len(facts.arcs))
    elif kind in ("origin", "label"):
        node = [*shown.labels][-1]
        shown.new_nodes, shown.arcs = [node], [shown.labels[node].arc] if kind == "label" else []
        shown.cycle = dict(facts.steps[k + 1].data.get("cycle", ()))  # if this label closes one
    elif kind == "non-breakthrough":
        shown.new_nodes = [node for node in facts.nodes if node not in shown.labels]
        shown.arcs = facts.moved(k)
    elif kind == "cut":
        shown.arcs = [a for a, _, _ in facts.boundary(shown.labels)]
    return shown


def _last_highlights(facts: KilterFacts, k: int) -> Highlights:
    """The cut that proves the problem infeasible, or the cycle that proves it unbounded, if there is one."""
    if facts.steps[k - 1].kind == "cut":
        return replace(highlights_of(facts, k - 1), step=k, arc=None)
    cycle = next((step.data["cycle"] for step in facts.steps if step.kind == "cycle"), ())
    return Highlights(k, cycle=dict(cycle))


def _question_highlights(facts: KilterFacts, k: int) -> Highlights:
    """What a question about step `k` may show without giving its answer away."""
    kind, a = facts.steps[k].kind, facts.steps[k].data["arc"]
    if kind in ("origin", "state"):
        return Highlights(k, a, unknown=range(a, len(facts.arcs)) if kind == "state" else [a])
    if kind == "breakthrough":
        return highlights_of(facts, k - 1)
    labels = facts.steps[k - 1].data["labels"]
    return Highlights(k - 1, a, labels, arcs=[b for b, _, _ in facts.boundary(labels)])


class KilterPicture:
    def __init__(self, facts: KilterFacts, width: int) -> None:
        self.facts, self.names = facts, facts.words.short_names(width)
        short_arcs = arc_names(facts.network, self.names)
        all_shown = [highlights_of(facts, k) for k in range(len(facts.steps))]
        prices = [{self._price(k, node) for k in facts.iterations} for node in facts.nodes]
        texts = [{t for shown in all_shown for t in self._arc_text(shown, a)} for a in range(len(facts.arcs))]
        self.network = NetworkPanel(
            facts.network, [*self.names.values()], prices, texts, width, (START_NOTE, NOTE), facts.hub
        )
        is_method = "own_arcs" in facts.start
        self.states = NineStates(facts, short_arcs, has_transitions=is_method)
        self.tape = self.chart = None
        rows: list[Row] = [[[self.network], [self.states]]]
        if is_method:
            chips = {chip.lines for shown in all_shown for chip in self._chips(shown)}
            tape_width = width if width <= NARROW else max(self.network.width, 360)
            self.tape = Tape("labels", "Labels", chips, len(facts.nodes), tape_width, most_rows=1)
            self.chart = KilterChart(facts, self.states.width)
            rows = [[[self.network, self.tape], [self.states, self.chart]]]
            if self.network.width > WIDEST:
                rows = [[[self.network, self.tape]], [[self.states], [self.chart]]]
        is_small = not is_method and len(facts.arcs) <= 2  # then the diagrams fit under the network
        diagrams_width = min(width, 360) if is_small else full_width(width, *rows)
        self.diagrams = KilterDiagrams(facts, short_arcs, all_shown, diagrams_width, width <= NARROW)
        if is_small:
            rows = [[[self.network, self.diagrams], [self.states]]]
        elif width <= NARROW and self.tape and self.chart:
            rows = [[[self.network, self.tape, self.diagrams, self.states, self.chart]]]
        else:
            rows.append([[self.diagrams]])
        self.layout = Layout(width, *rows)

    def draw(self, k: int, question: Question | None) -> Scene:
        shown = _question_highlights(self.facts, k) if question else highlights_of(self.facts, k)
        panels = [self._network(shown), self.states.draw(shown), self.diagrams.draw(shown)]
        if self.tape and self.chart:
            panels += [self.tape.draw(self._chips(shown), len(shown.labels) - 1), self.chart.draw(shown)]
        return self.layout.scene(*panels)

    def _price(self, k: int, node: Node) -> str:
        return f"π {to_short_text(self.facts.known(k)['prices'][node])}"

    def _arc_text(self, shown: Highlights, a: int) -> tuple[str, ...]:
        """The lines of text on an arc: at first its bounds and cost, and later its flow and any change."""
        arc, flow = self.facts.arcs[a], to_short_text(self.facts.points(shown.step)[a].flow)
        if not shown.step:
            return f"{to_short_text(arc.lower)}..{brief_amount(arc.upper)}", equals("c", arc.cost)
        if a not in shown.cycle:
            name = self.facts.words.arc_names[a]
            return (flow, name) if name[-1] in "′″" and len(name) <= 6 else (flow,)  # one of parallel arcs
        change = to_short_text(self.facts.steps[shown.step].data["amount"]) if shown.has_moved else "ε"
        return flow, f"+{change}" if shown.cycle[a] > 0 else f"−{change}"

    def _chips(self, shown: Highlights) -> list[Chip]:
        return [
            Chip(
                (self.names[node], label_text(label, self.names, brief_amount(label.epsilon))),
                "now" if node in shown.new_nodes else "dual",
                node_link(self.facts.nodes.index(node)),
            )
            for node, label in shown.labels.items()
        ]

    def _network(self, shown: Highlights) -> Panel:
        shapes: list[Shape] = []
        for n, node in enumerate(self.facts.nodes):
            role: Role = "slot" if node == self.facts.hub else "open"
            if node in shown.labels:
                role = "now-ring" if node in shown.new_nodes else "labelled"
            elif node in shown.new_nodes:
                role = "kept-ring"
            shapes += self.network.node(
                n, role, self._price(shown.step, node) if shown.step else "", str(node)
            )
        for a in range(len(self.facts.arcs)):
            shapes += self._arc(shown, a)
        return self.network.panel(shapes, NOTE if shown.step else START_NOTE)

    def _arc(self, shown: Highlights, a: int) -> Iterator[Shape]:
        tip, has_flow = self.facts.words.arc_tip(a), shown.step > 0
        is_out = has_flow and a not in shown.unknown and self.facts.points(shown.step)[a].is_out
        halo: Role | None = "halo-labelled" if any(x.arc == a for x in shown.labels.values()) else None
        ground: Role = "paper"
        if shown.takes_part(a):
            halo, ground = "halo-now", "now-wash"
        yield from self.network.arc(a, "edge-bad" if is_out else "arc", halo, tip)
        text = self._arc_text(shown, a)
        yield from self.network.label(a, text, "now" if a == shown.arc else ground, tip, bold=has_flow)


def text_tables(facts: KilterFacts, k: int) -> Iterator[Card]:
    points = facts.points(k)
    columns = {
        "flow": [to_caption(point.flow) for point in points],
        "c̄": [to_caption(point.reduced) for point in points],
        "state": [STATES[point.state] for point in points],
        "K": [amount(point.kilter) for point in points],
    }
    network = facts.network.replace(arcs=[point.arc for point in points])  # whose costs may have become 0
    yield arc_table(network, values_by_node("Prices", facts.known(k)["prices"]), **columns)
