"""Paths between the cells of a grid that keep clear of the discs on all other cells."""

from functools import lru_cache
from itertools import pairwise
from math import ceil, hypot

from ...scene import Point

# How far along a curve its first control point lies, and the sides on which the two control points lie.
# Crossed controls (past 0.5) make a bump in the middle, so that edges still fan out at their ends.
CONTROLS = (0.62, 1, 1), (0.62, -1, -1), (0.3, 1, 1), (0.3, -1, -1), (0.3, 1, -1), (0.3, -1, 1)


@lru_cache(maxsize=2048)
def route(rows: int, columns: int, pitch: Point, clearance: float) -> tuple[Point, ...]:
    """The path from (0, 0) to the cell `rows` down and `columns` across: a line, or a chain of cubic curves.

    The path is straight if it can be, takes the smallest bend that clears if one does, and otherwise weaves.
    """
    if columns < 0:
        return tuple((-x, y) for x, y in route(rows, -columns, pitch, clearance))
    end = columns * pitch[0], rows * pitch[1]
    for bend in range(0, round(1.5 * max(pitch)), 4):
        for along, first, second in CONTROLS:
            curve = _bent(end, along, first * bend, second * bend)
            if _is_clear(curve, pitch, clearance):
                return curve if bend else (curve[0], end)
    return _woven(rows, columns, pitch)


def _bent(end: Point, along: float, first: float, second: float) -> tuple[Point, ...]:
    x, y = end
    length = hypot(x, y)
    controls = (
        (t * x + bend * y / length, t * y - bend * x / length)
        for t, bend in ((along, first), (1 - along, second))
    )
    return ((0, 0), *controls, end)


def _is_clear(curve: tuple[Point, ...], pitch: Point, clearance: float) -> bool:
    _, (x1, y1), (x2, y2), (x3, y3) = curve
    samples = round(hypot(x3, y3) / 5)
    for k in range(1, samples):
        t = k / samples
        a, b, c = 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3
        x, y = a * x1 + b * x2 + c * x3, a * y1 + b * y2 + c * y3
        if not (-clearance <= x <= x3 + clearance and -clearance <= y <= y3 + clearance):
            return False  # it might leave the grid
        nearest = round(x / pitch[0]) * pitch[0], round(y / pitch[1]) * pitch[1]
        if nearest not in ((0, 0), (x3, y3)) and hypot(x - nearest[0], y - nearest[1]) < clearance:
            return False
    return True


def _woven(rows: int, columns: int, pitch: Point) -> tuple[Point, ...]:
    """Cross each line on the way midway between two of its discs, and round off the corners."""
    if rows > columns:
        return tuple((x, y) for y, x in _woven(columns, rows, (pitch[1], pitch[0])))
    gates = [(k * pitch[0], (ceil(k * rows / columns) - 0.5) * pitch[1]) for k in range(1, columns)]
    if rows == columns:  # or the last stretch would graze the last disc on the diagonal
        gates.append(((columns - 0.5) * pitch[0], (rows - 1) * pitch[1]))
    stops = [(0.0, 0.0), *gates, (columns * pitch[0], rows * pitch[1])]
    padded = [stops[0], *stops, stops[-1]]
    slopes = [((x1 - x0) / 6, (y1 - y0) / 6) for (x0, y0), (x1, y1) in zip(padded, padded[2:])]
    chain = [stops[0]]
    for ((x0, y0), (dx0, dy0)), ((x1, y1), (dx1, dy1)) in pairwise(zip(stops, slopes)):
        chain += [(x0 + dx0, y0 + dy0), (x1 - dx1, y1 - dy1), (x1, y1)]
    return tuple(chain)
