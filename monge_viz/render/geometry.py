"""Measurements that both painters must agree on."""

from math import hypot

from ..scene import Line, Point
from .palette import STYLES

BASELINE = 0.35  # ems below the middle of a text


def weight_of(line: Line) -> float:
    return line.weight or STYLES[line.role].weight


def shaft_and_head(line: Line) -> tuple[tuple[Point, ...], tuple[Point, ...]]:
    """The line's points, stopping short of its arrowhead, and that head's three corners if it has one."""
    if not line.arrow:
        return line.points, ()
    *start, (x, y) = line.points
    length = hypot(x - start[-1][0], y - start[-1][1]) or 1
    size = 7 + 1.6 * weight_of(line)
    dx, dy = (x - start[-1][0]) * size / length, (y - start[-1][1]) * size / length
    base = x - dx, y - dy
    return (*start, base), (
        (x, y),
        (base[0] - dy / 2, base[1] + dx / 2),
        (base[0] + dy / 2, base[1] - dx / 2),
    )
