"""Shapes as SVG elements: for the player to keep up to date, or written out as a still picture."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from html import escape
from typing import Any

from ..scene import Box, Disc, Line, Point, Scene, Shape, Text
from .geometry import BASELINE, shaft_and_head
from .palette import FONTS, STYLES, on_paper

Element = dict[str, Any]
OWN = "tag", "atX", "atY", "role", "layer", "text", "tip", "weight"  # the other fields are attributes
# The attributes that a still picture sets once, on its root, or that need not be written.
USUAL: Element = {"font-weight": 400, "text-anchor": "middle", "rx": 0, "fill": "none"}
NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def elements(shape: Shape, x: float = 0, y: float = 0) -> list[Element]:
    """The shape, in a panel whose origin is (x, y). An arrowhead is a second element."""
    own_x, own_y = shape.points[0] if isinstance(shape, Line) else (shape.x, shape.y)
    common: Element = {
        "atX": _short(x + own_x),
        "atY": _short(y + own_y),
        "role": shape.role,
        "layer": shape.layer,
    }
    if isinstance(shape, Text):
        font = {
            "font-size": shape.size,
            "font-weight": 650 if shape.bold else 400,
            "text-anchor": shape.anchor,
        }
        return [{"tag": "text", **common, **font, "y": _short(BASELINE * shape.size), "text": shape.text}]
    common |= {"data-link": shape.link, "tip": shape.tip}
    if isinstance(shape, Box):
        extent = {"x": -shape.width / 2, "y": -shape.height / 2, "width": shape.width, "height": shape.height}
        return [
            {"tag": "rect", **common, **{k: _short(v) for k, v in extent.items()}, "rx": _short(shape.radius)}
        ]
    if isinstance(shape, Disc):
        return [{"tag": "circle", **common, "r": shape.radius}]
    shaft, head = shaft_and_head(shape)
    common["data-ends"] = " ".join(shape.ends)
    path = f"M0 0{'C' if shape.curved else 'L'}{_offsets(shaft[1:], own_x, own_y)}"
    line = {"tag": "path", **common, "d": path, "weight": shape.weight}
    return [line, {"tag": "polygon", **common, "points": _offsets(head, own_x, own_y)}] if head else [line]


@lru_cache(maxsize=8192)
def _short(number: float) -> float:
    number = round(number, 1)
    return int(number) if number == int(number) else number


def _offsets(points: Sequence[Point], x: float, y: float) -> str:
    return " ".join(f"{_short(px - x)} {_short(py - y)}" for px, py in points)


def svg_document(scene: Scene) -> str:
    """A picture that needs no script and no style sheet, in the colours for paper."""
    return _svg(scene, on_paper, "", "")


def themed_svg(scene: Scene, description: str, css: str = "") -> str:
    """A picture whose colours are CSS variables. Either `css` or the page round the picture sets them."""
    label = f' role="img" aria-label="{escape(description)}"'
    return _svg(
        scene, lambda name: f"var(--{name})" if name else "none", label, css and f"<style>{css}</style>"
    )


def _svg(scene: Scene, colour: Callable[[str | None], str], label: str, style: str) -> str:
    drawn = [
        element
        for panel in scene.panels
        for shape in panel.shapes
        for element in elements(shape, panel.x, panel.y)
    ]
    body = "".join(
        _markup(element, colour) for element in sorted(drawn, key=lambda element: element["layer"])
    )
    size = f'width="{scene.width:.0f}" height="{scene.height:.0f}"'
    return NOT_IN_XML.sub(
        " ",
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {scene.width:.0f} {scene.height:.0f}" '
        f'font-family="{escape(FONTS)}" font-weight="400" text-anchor="middle" fill="none"{label}>'
        f'{style}<rect {size} fill="{colour("paper")}"/>{body}</svg>',
    )


def _markup(element: Element, colour: Callable[[str | None], str]) -> str:
    """An element as text, or "" if it paints nothing."""
    tag, style = element["tag"], STYLES[element["role"]]
    if not (element["text"] if tag == "text" else style.fill or style.stroke):
        return ""
    attributes = {k: value for k, value in element.items() if k not in OWN and not k.startswith("data-")}
    if tag in ("text", "rect"):
        attributes |= {axis: _short(element.get(axis, 0) + element[f"at{axis.upper()}"]) for axis in "xy"}
    else:
        attributes["transform"] = f"translate({element['atX']} {element['atY']})"
    attributes["fill"] = colour({"text": style.text, "polygon": style.stroke}.get(tag, style.fill))
    if style.stroke and tag not in ("text", "polygon"):
        attributes |= {"stroke": colour(style.stroke), "stroke-width": element.get("weight") or style.weight}
        if style.dashes:
            attributes["stroke-dasharray"] = " ".join(map(str, style.dashes))
        if tag == "path":
            attributes |= {"stroke-linecap": "round", "stroke-linejoin": "round"}
    listed = "".join(
        f' {k}="{escape(str(value))}"' for k, value in attributes.items() if value != USUAL.get(k)
    )
    return f"<{tag}{listed}>{escape(element.get('text', ''))}</{tag}>"
