"""Diagrams for flows in networks."""

from collections.abc import Iterator

from ..algorithms.kilter_states import is_out, state_of
from ..algorithms.out_of_kilter import limits_delta, room
from ..model.inputs.networks import Arc
from ..render.html import player_html
from ..scene import SMALL, Line, Point, Shape, Text
from ..views.kilter_sliders import LOWER, SLIDERS, UPPER, KilterSlidersView, axes_and_line, position
from ..views.out_of_kilter.panels.diagrams import point_mark
from .diagram import Diagram, diagram

__all__ = ["arc_room", "kilter_diagram", "price_change"]

_ARC = Arc("i", "j", LOWER, UPPER, 0)


def kilter_diagram() -> Diagram:
    """One arc's kilter diagram, with a slider for its flow and a slider for its reduced cost."""
    view = KilterSlidersView()
    return Diagram(view.title, player_html(view, sliders=SLIDERS))


def arc_room() -> Diagram:
    """Five points in a kilter diagram, with arrows as long as their room forward and backward."""
    shapes = _background()
    for flow, reduced in (0, 2), (4, 2), (4, 0), (1, -2), (7, -2):
        shapes.append(_point(flow, reduced))
        for sign, way in (1, "forward"), (-1, "backward"):
            if (amount := room(_ARC, flow, reduced, sign)) > 0:
                end = flow + sign * float(amount)
                shapes.append(_arrow((flow, reduced), (end, reduced)))
                shapes += _note((flow + end) / 2, reduced + 0.85, way, f"room {amount}")
    return diagram(
        "A kilter diagram with the bounds 2 and 5. A point off the kilter line has room to move sideways "
        "as far as the line. A point on the horizontal part has room as far as either bound.",
        shapes,
    )


def price_change() -> Diagram:
    """How a change of prices moves four points in a kilter diagram, and which of the points limit δ."""
    shapes, delta = _background(), 2
    for flow, reduced, sign in (4, 2, 1), (6, 1, 1), (3, -3, -1), (1, -1, -1):
        shapes += _point(flow, reduced), _arrow((flow, reduced), (flow, reduced - sign * delta))
        way = "leaves," if sign > 0 else "enters,"
        verdict = "limits δ" if limits_delta(_ARC, flow, reduced, sign) else "no limit"
        # The lowest point has the axis below it, so its note stands at its side.
        place = (flow + 0.9, reduced + 0.5) if reduced == -3 else (flow, reduced + sign * 0.7 + 0.2)
        shapes += _note(*place, way, verdict)
    shapes.append(Text("delta", *position(3.4, 1), f"δ = {delta}", 15, bold=True))
    return diagram(
        "A kilter diagram in which arcs that leave the labelled nodes move down by δ = 2, and arcs that "
        "enter move up. Only points that move towards the horizontal part of the kilter line limit δ.",
        shapes,
    )


def _background() -> list[Shape]:
    return [
        *axes_and_line(),
        Text("vertical", *position(-0.7, 3.7), "c̄", 15, "quiet"),
        Text("horizontal", *position(3.5, -4.5), "flow x", 15, "quiet"),
    ]


def _point(flow: int, reduced: int) -> Shape:
    is_off_line = is_out(state_of(_ARC, flow, reduced))
    return point_mark(f"point{flow},{reduced}", position(flow, reduced), is_off_line)


def _arrow(start: Point, end: Point) -> Line:
    return Line(f"{start}>{end}", (position(*start), position(*end)), "arc-now", arrow=True, layer=3)


def _note(flow: float, reduced: float, *lines: str) -> Iterator[Text]:
    x, y = position(flow, reduced)
    return (Text(f"note{flow},{reduced}:{n}", x, y + 16 * n, line, SMALL) for n, line in enumerate(lines))
