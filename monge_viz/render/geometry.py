"""Measurements that both painters must agree on."""

from functools import lru_cache
from math import hypot

from ..scene import Box, Line, Point, Shape, Text, text_width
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


def bounds_of(shape: Shape) -> tuple[float, float, float, float]:
    """The left, top, right and bottom of all that a shape paints, its outline included."""
    if isinstance(shape, Text):
        width = text_width(shape.text, shape.size, shape.bold)
        left = shape.x - width * {"start": 0, "middle": 0.5, "end": 1}[shape.anchor]
        return left, shape.y - 0.6 * shape.size, left + width, shape.y + 0.6 * shape.size
    if isinstance(shape, Line):
        xs, ys = zip(*(_curve_points(shape.points) if shape.curved else shape.points))
        rim = weight_of(shape) / 2 + (4 if shape.arrow else 1)
        return min(xs) - rim, min(ys) - rim, max(xs) + rim, max(ys) + rim
    across, down = (
        (shape.width / 2, shape.height / 2) if isinstance(shape, Box) else (shape.radius, shape.radius)
    )
    return shape.x - across - 2, shape.y - down - 2, shape.x + across + 2, shape.y + down + 2


@lru_cache(maxsize=4096)
def _curve_points(points: tuple[Point, ...]) -> list[Point]:
    """Nine points along each cubic Bézier curve of a chain."""
    found = []
    for start in range(0, len(points) - 1, 3):
        for t in (k / 8 for k in range(9)):
            weights = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3
            x, y = (sum(w * point[axis] for w, point in zip(weights, points[start:])) for axis in (0, 1))
            found.append((x, y))
    return found
