"""The picture on which a network is edited. It shows the fields as they are typed."""

from collections.abc import Collection
from typing import Any

from ..render.practice_data import PanelSizes, layout_data
from ..scene import NARROW, WIDE, Role, Scene, Shape
from ..views.network_words import NetworkWords
from ..views.parts.network import MARGIN, NODE, NetworkPanel, label_extent
from ..views.wording import to_short_text
from .network_draft import NetworkDraft

ROOMS = {WIDE: 562 + 290j, NARROW: 434 + 335j}


def network_layouts(draft: NetworkDraft, in_use: Collection[int]) -> list[dict[str, Any]]:
    """The picture for a wide and for a narrow frame. The arcs `in_use` carry flow in the outcome."""
    return [_layout(draft, in_use, room) for room in ROOMS.values()] if draft.is_drawn else []


def _layout(draft: NetworkDraft, in_use: Collection[int], room: complex) -> dict[str, Any]:
    def text(key: str) -> str:
        field = draft.fields[key]
        return "?" if field.fault else "∞" if field.value is None else to_short_text(field.value)

    def has_fault(*keys: str) -> bool:
        return any(draft.fields[key].fault for key in keys)

    arcs, nodes = range(len(draft.arcs)), range(len(draft.nodes))
    supplies = [text(f"supply.{n}") for n in nodes]
    supplies = ["" if x == "0" else x if x[0] in "−?≈" else f"+{x}" for x in supplies]
    words, places = NetworkWords(draft.outline, draft.names), tuple(node.place for node in draft.nodes)
    bounds = [f"[{text(f'lower.{k}')}, {text(f'upper.{k}')}]" for k in arcs]
    # The bounds are left out if no arc has any, or if the picture would be too crowded with them.
    for lines in (2, 1) if set(bounds) - {"[0, ∞]"} else (1,):
        labels = [[text(f"cost.{k}"), bounds[k]][:lines] for k in arcs]
        extent = label_extent((line for label in labels for line in label), lines)
        # All labels get one size, in steps, so that typing a number seldom moves an arc.
        extent = complex(-(-(extent.real - 4) // 9) * 9 + 2, extent.imag)
        panel = NetworkPanel(words, [[x or " "] for x in supplies], [extent] * len(arcs), room, points=places)
        if panel.geometry.area.imag <= room.imag:
            break
    shapes: list[Shape] = []
    for n in nodes:
        shapes += panel.node(n, "bad" if has_fault(f"name.{n}", f"supply.{n}") else "open", supplies[n], "")
    for k in arcs:
        role: Role = "bad" if has_fault(f"lower.{k}", f"upper.{k}", f"cost.{k}") else "plain"
        shapes += panel.arc(k, "edge-kept" if k in in_use else "arc", None, "")
        shapes += panel.label(k, labels[k], role, "")
    area = panel.geometry.area
    layout = layout_data(Scene(0, 0, [panel.panel(shapes)]), PanelSizes([]), [])
    layout["panels"][0]["box"] = [0, 0, area.real, area.imag]
    return layout | {"rim": NODE / 2 + MARGIN}
