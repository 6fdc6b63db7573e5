"""A network with its flows, supplies and prices."""

from collections.abc import Callable, Sequence
from typing import Any

from ...model.network import Network, Node
from ...scene import DrawStep, Question, Role, Scene, Shape
from ..network_words import NetworkWords, brief_amount, equals
from ..parts.layout import Layout
from ..parts.network import NetworkPanel, arc_link, node_link
from ..wording import to_short_text
from .state import State


def network_picture(
    network: Network,
    states: Sequence[State],
    changed: Callable[[int], list[Any]],
    room: int,
    is_alone: bool = True,
) -> DrawStep:
    words = NetworkWords(network)
    has_bounds = any(arc.lower or arc.upper is not None for arc in network.arcs)

    def remark(state: State, node: Node) -> str:
        if state.prices:
            return f"π {to_short_text(state.prices[node])}"
        supply = network.supply.get(node, 0)
        return f"{'+' * (supply > 0)}{to_short_text(supply)}" if supply else ""

    def label(state: State, k: int) -> tuple[str, ...]:
        _, _, lower, upper, cost = network.arcs[k]
        flow = [to_short_text(state.flow[k])] if state.flow else []
        return *flow, *[f"{to_short_text(lower)}..{brief_amount(upper)}"] * has_bounds, equals("c", cost)

    def note(state: State) -> str:
        parts = [*["flow"] * bool(state.flow), *["bounds"] * has_bounds, "cost c"]
        total = sum(network.arcs[k].cost * x for k, x in state.flow.items())
        return ", ".join(parts) + (f"; total cost {to_short_text(total)}" if state.flow else "")

    panel = NetworkPanel(
        network,
        [*words.short_names(room).values()],
        [{remark(state, node) for state in states} for node in network.nodes],
        [{text for state in states for text in label(state, k)} for k in range(len(network.arcs))],
        room,
        map(note, states),
        lines=1 + has_bounds + any(state.flow for state in states),
        is_alone=is_alone,
    )
    layout = Layout(room, [[panel]])

    def draw(k: int, question: Question | None) -> Scene:
        state = states[k]
        lit, shapes = state.lit or {*map(arc_link, changed(k))}, list[Shape]()
        for n, node in enumerate(network.nodes):
            shapes += panel.node(
                n, "now-ring" if node_link(n) in lit else "open", remark(state, node), str(node)
            )
        for a in range(len(network.arcs)):
            tip = words.arc_tip(a)
            roles: tuple[Role, Role] = ("edge-kept", "kept") if state.flow.get(a) else ("arc", "paper")
            line, ground = ("arc-now", "now-wash") if arc_link(a) in lit else roles
            shapes += panel.arc(a, line, None, tip)  # type: ignore[arg-type]
            shapes += panel.label(a, label(state, a), ground, tip, bold=bool(state.flow))  # type: ignore[arg-type]
        return layout.scene(panel.panel(shapes, note(state)))

    return draw
