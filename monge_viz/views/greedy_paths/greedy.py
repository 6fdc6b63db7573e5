"""Greedy on a network: each shipment runs along a whole path."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...model.numbers import Number
from ...model.steps import Step
from ...scene import Caption, Compute, DrawStep, Question, Role, Scene, Shape
from ..parts.layout import Layout, full_width
from ..parts.marks import box_mark, disc_mark, line_mark
from ..parts.network import NetworkPanel
from ..parts.tape import Chip, Tape
from ..questions import ask_number
from ..results.flows import flow_outcome
from ..supersequences.base import PathsView
from ..view import MAX_NODES, Presentation
from ..wording import count, equation, term, to_caption, to_short_text


def _signed(amount: Number) -> str:
    return f"+{to_short_text(amount)}" if amount > 0 else to_short_text(amount)


class GreedyPathsView(PathsView):
    subtitle = "Take the pairs in order, and ship along cheapest paths."

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation, MAX_NODES)
        self.title, self.sequence = "Greedy on a network", steps[0].data["sequence"]
        self.position = {pair: k for k, pair in enumerate(self.sequence)}
        self.outline = (
            "Take the next pair that runs from a node with supply left to one with demand left.",
            "Send as much as both allow, along a cheapest path.",
        )
        self.legend = [
            disc_mark("open", "+3", "supply left"),
            disc_mark("open", "−2", "demand left"),
            line_mark("arc-now", "this shipment's path"),
            line_mark("edge-kept", "carries flow"),
            box_mark("spent", "#1", "pair passed over"),
        ]

    def caption(self, k: int) -> Caption:
        kind, data = self.steps[k].kind, self.steps[k].data
        if kind == "start":
            total = to_caption(sum(amount for amount in data["supply"].values() if amount > 0))
            detail = (
                f"The order has {count(len(self.sequence), 'pair')}. "
                "A pair a–b stands for a cheapest path from a to b."
            )
            return Caption(f"The nodes have {total} to ship in all.", detail, None, "Ship")
        if kind == "done":
            return Caption(*flow_outcome(self.result), None, "Result")
        (source, sink), amount, left = data["pair"], data["amount"], self.steps[k - 1].data["supply"]
        cost = self.paths.cost(source, sink) or 0
        return Caption(
            f"#{self.position[source, sink] + 1}, {self.pair((source, sink))}, "
            f"ships min({to_caption(left[source])}, {to_caption(-left[sink])}) = {to_caption(amount)}.",
            f"Its cheapest path {self.way((source, sink))}. The shipment costs {to_caption(amount)} × "
            f"{term(cost)} = {to_caption(amount * cost)}.",
            1,
            "Ship",
        )

    def ask(self, k: int) -> Sequence[Question]:
        if self.steps[k].kind != "send":
            return ()
        pair, amount = self.steps[k].data["pair"], self.steps[k].data["amount"]
        cost, name = self.paths.cost(*pair) or 0, self.pair(pair)
        too_much = "Neither end may ship more than it has left."
        return [
            ask_number(
                "amount",
                f"{name} is next. How much does it ship?",
                amount,
                "Send as much as you can.",
                too_much,
            ),
            Compute(
                "cost",
                f"What does one unit on {name} cost?",
                cost,
                f"Right. Its cheapest path {self.way(pair)}.",
                "No path is that cheap.",
                "There is a cheaper path.",
            ),
        ]

    def _label(self, k: int, a: int) -> tuple[str, ...]:
        flow, cost = self.steps[k].data["flow"][a], f"c={to_short_text(self.network.arcs[a].cost)}"
        return (to_short_text(flow), cost) if flow else (cost,)

    def lay_out(self, room: int) -> DrawStep:
        steps, arcs = range(len(self) - 1), range(len(self.network.arcs))
        remarks = [{_signed(self.steps[k].data["supply"][node]) for k in steps} for node in self.nodes]
        labels = [{text for k in steps for text in self._label(k, a)} for a in arcs]
        notes = [self._bill(k) for k in steps]
        panel = NetworkPanel(
            self.network, [*self.short_names(room).values()], remarks, labels, room, is_alone=True
        )
        tape = self.tape("The order", len(self.sequence), full_width(room, [[panel]]), room, lambda pair: "")
        items = [self._item(step.data, room) for step in self.steps if step.kind == "send"]
        bill = Tape("bill", "Bill", items, len(items), tape.width, most_rows=2, notes=notes)
        layout, sent = (
            Layout(room, [[tape]], [[panel]], [[bill]]),
            {step.data.get("pair") for step in self.steps},
        )

        def draw(k: int, question: Question | None) -> Scene:
            pair, shown = self.steps[k].data.get("pair"), min(k - bool(question), len(self) - 2)
            data, cut = self.steps[shown].data, self.result.cut or () if k == len(self) - 1 else ()
            path = data["path"] if pair and not question else ()
            shapes: list[Shape] = []
            for n, node in enumerate(self.nodes):
                role: Role = "bad" if node in cut else "now-ring" if node in (pair or ()) else "open"
                shapes += panel.node(
                    n, role, _signed(data["supply"][node]) if self.network.supply.get(node) else "", str(node)
                )
            for a, flow in enumerate(data["flow"]):
                shapes += panel.arc(
                    a, "arc-now" if a in path else "edge-kept" if flow else "arc", None, self.arc_tip(a)
                )
                role = "now-wash" if a in path else "kept" if flow else "paper"
                shapes += panel.label(a, self._label(shown, a), role, self.arc_tip(a), bold=bool(flow))
            now = self.position[pair] if pair else k and len(self.sequence)
            roles: list[Role] = [
                "now" if other == pair else "plain" if n >= now else "kept" if other in sent else "spent"
                for n, other in enumerate(self.sequence)
            ]
            chips = [
                Chip(item, "now" if n == k and path else "kept") for n, item in enumerate(items[:shown], 1)
            ]
            return layout.scene(
                tape.show(self.sequence, roles, now),
                panel.panel(shapes),
                bill.draw(chips, shown - 1, self._bill(shown)),
            )

        return draw

    def _item(self, data: Mapping[str, Any], room: int) -> tuple[str, str]:
        names, (tail, head), amount = self.short_names(room), data["pair"], data["amount"]
        cost = self.paths.cost(tail, head) or 0
        factor = f"({to_short_text(cost)})" if cost < 0 else to_short_text(cost)
        return f"{names[tail]}–{names[head]}", equation(
            f"{to_short_text(amount)} × {factor}", to_short_text(amount * cost)
        )

    def _bill(self, k: int) -> str:
        return (
            "cost so far: "
            f"{to_short_text(sum(arc.cost * x for arc, x in zip(self.network.arcs, self.steps[k].data['flow'])))}"
        )
