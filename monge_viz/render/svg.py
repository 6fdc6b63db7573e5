"""Shapes as SVG elements: for the player to keep up to date, or written out as a still picture."""

from collections.abc import Sequence
from functools import lru_cache
from html import escape
from typing import Any

from ..scene import Box, Disc, Line, Point, Scene, Shape, Text
from .geometry import BASELINE, shaft_and_head
from .palette import FONTS, STYLES, on_paper

Element = dict[str, Any]
OWN = "tag", "atX", "atY", "role", "layer", "text", "tip", "weight"  # the other fields are attributes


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
    drawn = [
        element
        for panel in scene.panels
        for shape in panel.shapes
        for element in elements(shape, panel.x, panel.y)
    ]
    body = "".join(map(_markup, sorted(drawn, key=lambda element: element["layer"])))
    size = f'width="{scene.width:.0f}" height="{scene.height:.0f}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {scene.width:.0f} {scene.height:.0f}" '
        f'font-family="{escape(FONTS)}"><rect {size} fill="{on_paper("paper")}"/>{body}</svg>'
    )


def _markup(element: Element) -> str:
    tag, style = element["tag"], STYLES[element["role"]]
    attributes = {k: value for k, value in element.items() if k not in OWN and not k.startswith("data-")}
    attributes["transform"] = f"translate({element['atX']} {element['atY']})"
    attributes["fill"] = on_paper({"text": style.text, "polygon": style.stroke}.get(tag, style.fill))
    if style.stroke and tag not in ("text", "polygon"):
        attributes |= {
            "stroke": on_paper(style.stroke),
            "stroke-width": element.get("weight") or style.weight,
        }
        if style.dashes:
            attributes["stroke-dasharray"] = " ".join(map(str, style.dashes))
    listed = "".join(f' {name}="{escape(str(value))}"' for name, value in attributes.items())
    return f"<{tag}{listed}>{escape(element.get('text', ''))}</{tag}>"
