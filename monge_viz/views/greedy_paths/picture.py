"""Greedy on a network: the network with its flow, the order of the pairs, and the bill."""

from collections.abc import Collection

from ...model.network import Node, Pair
from ...model.numbers import Number
from ...scene import Card, Panel, Question, Role, Scene, Shape
from ..parts.layout import Layout, full_width
from ..parts.network import NetworkPanel, label_extent, main_room
from ..parts.tape import Chip, Tape
from ..parts.text_tables import arc_table, values_by_node
from ..path_facts import pair_tape
from ..wording import equation, to_caption, to_short_text
from .facts import GreedyPathsFacts


class GreedyPathsPicture:
    def __init__(self, facts: GreedyPathsFacts, width: int) -> None:
        self.facts, self.names = facts, facts.short_names(width)
        steps, arcs = range(len(facts.steps)), range(len(facts.network.arcs))
        remarks = [{_signed(facts.known(k)["supply"][node]) for k in steps} for node in facts.nodes]
        labels = [label_extent({text for k in steps for text in self._arc_label(k, a)}, 2) for a in arcs]
        self.network = NetworkPanel(facts, remarks, labels, main_room(width))
        self.tape = pair_tape(
            facts, "The order", len(facts.sequence), full_width(width, [[self.network]]), width
        )
        self.items = [self._bill_item(pair, amount) for pair, amount in facts.shipments.items()]
        self.totals = [f"cost so far: {to_short_text(facts.total_cost(k))}" for k in steps]
        self.bill = Tape(
            "bill", "Bill", self.items, len(self.items), self.tape.width, most_rows=2, notes=self.totals
        )
        self.layout = Layout(width, [[self.network]], [[self.tape]], [[self.bill]])

    def _arc_label(self, k: int, a: int) -> tuple[str, ...]:
        flow, cost = self.facts.known(k)["flow"][a], f"c={to_short_text(self.facts.network.arcs[a].cost)}"
        return (to_short_text(flow), cost) if flow else (cost,)

    def _bill_item(self, pair: Pair, amount: Number) -> tuple[str, str]:
        cost = self.facts.cost(pair)
        factor = f"({to_short_text(cost)})" if cost < 0 else to_short_text(cost)
        working = equation(f"{to_short_text(amount)} × {factor}", to_short_text(amount * cost))
        return f"{self.names[pair[0]]}–{self.names[pair[1]]}", working

    def draw(self, k: int, question: Question | None) -> Scene:
        step = self.facts.steps[k]
        shown, path = (k - 1, ()) if question else (k, step.data.get("path", ()))
        nodes: dict[Node, Role] = dict.fromkeys(step.data.get("pair", ()), "now-ring")
        if step.kind == "done":
            nodes = dict.fromkeys(self.facts.result.cut or (), "bad")
        chips = [Chip(item, "now" if n == k else "kept") for n, item in enumerate(self.items[:shown], 1)]
        bill = self.bill.draw(chips, len(chips) - 1, self.totals[shown])
        return self.layout.scene(self._network(shown, nodes, path), self._order(k), bill)

    def _order(self, k: int) -> Panel:
        facts, pair, passed = self.facts, self.facts.steps[k].data.get("pair"), self.facts.passed(k)
        roles: list[Role] = ["kept" if p in facts.shipments else "spent" for p in facts.sequence[:passed]]
        roles += ["now" if p == pair else "plain" for p in facts.sequence[passed:]]
        return self.tape.show(facts.sequence, roles, passed)

    def _network(self, k: int, nodes: dict[Node, Role], path: Collection[int]) -> Panel:
        facts, known, shapes = self.facts, self.facts.known(k), list[Shape]()
        for n, node in enumerate(facts.nodes):
            left = _signed(known["supply"][node]) if facts.network.supply.get(node) else ""
            shapes += self.network.node(n, nodes.get(node, "open"), left, str(node))
        for a, flow in enumerate(known["flow"]):
            arc: Role = "edge-kept" if flow else "arc"
            label: Role = "kept" if flow else "paper"
            if a in path:
                arc, label = "arc-now", "now-wash"
            shapes += self.network.arc(a, arc, None, facts.arc_tip(a))
            shapes += self.network.label(a, self._arc_label(k, a), label, facts.arc_tip(a), bold=bool(flow))
        return self.network.panel(shapes)


def _signed(amount: Number) -> str:
    return f"+{to_short_text(amount)}" if amount > 0 else to_short_text(amount)


def flow_table(facts: GreedyPathsFacts, k: int) -> Card:
    """The arcs as text, with their flow after step `k`."""
    known = facts.known(k)
    left = {node: amount for node, amount in known["supply"].items() if amount}
    return arc_table(
        facts.network, values_by_node("Supply left", left), flow=[*map(to_caption, known["flow"])]
    )
