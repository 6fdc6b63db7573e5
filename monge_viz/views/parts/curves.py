"""A curve and a place for the label of each arc, clear of the nodes and of each other.

Each arc in turn takes the best of a few bends and places, given the others. What a thing takes up is
a set of small squares, so that two things collide if their sets meet. Points are complex numbers.
"""

from cmath import rect
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache, reduce
from math import ceil, floor, pi
from operator import or_
from typing import NamedTuple

Bezier = tuple[complex, complex, complex, complex]
Squares = int  # a set, with one bit for each square

SQUARE, BORDER = 5, 20  # the side of a square, and how many squares there are outside each edge of the area
BENDS = 0, 20, -20, 42, -42, 68, -68, 100, -100, 140, -140, 190, -190  # of an arc's middle
PLACES = 0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.19, 0.81, 0.13, 0.87  # of a label along its arc
COLLISION = 1000
RIM = 14  # that arcs leave free at the edge of the area, for their halos


class Route(NamedTuple):
    """An arc's curve, and the centre of its label."""

    curve: Bezier
    label: complex


def point_on(curve: Bezier, t: float) -> complex:
    a, b, c, d = curve
    return (1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d


def moved_inside(centre: complex, extent: complex, area: complex) -> complex:
    """The nearest centre at which a box lies within the area, whose top left corner is 0."""
    low, high = extent / 2, area - extent / 2
    return complex(max(low.real, min(high.real, centre.real)), max(low.imag, min(high.imag, centre.imag)))


def overlap(a: complex, a_extent: complex, b: complex, b_extent: complex) -> bool:
    """Do two boxes overlap? Each is given by its centre and its extent."""
    offset, least = 2 * (a - b), a_extent + b_extent
    return abs(offset.real) < least.real and abs(offset.imag) < least.imag


def _piece(curve: Bezier, start: float, end: float) -> Bezier:
    a, d = point_on(curve, start), point_on(curve, end)
    p, q = point_on(curve, (2 * start + end) / 3), point_on(curve, (start + 2 * end) / 3)
    return a, (18 * p - 9 * q - 5 * a + 2 * d) / 6, (18 * q - 9 * p - 5 * d + 2 * a) / 6, d


class SquareGrid:
    """Numbers the squares of an area and of a border round it, row by row."""

    def __init__(self, area: complex) -> None:
        self.area, self.stride = area, ceil(area.real / SQUARE) + 2 * BORDER

    def _number(self, column: int, row: int) -> int:
        number = (row + BORDER) * self.stride + column + BORDER
        return number if number > 0 else 0  # only a way that leaves the area gets so far

    def box(self, centre: complex, extent: complex) -> Squares:
        low, high = (centre - extent / 2) / SQUARE, (centre + extent / 2) / SQUARE
        left, top = floor(low.real), floor(low.imag)
        block = _block(floor(high.real) - left + 1, floor(high.imag) - top + 1, self.stride)
        return block << self._number(left, top)

    def under(self, points: Iterable[complex]) -> Squares:
        stride, corner = self.stride, self._number(0, 0)
        numbers = {corner + floor(p.imag / SQUARE) * stride + floor(p.real / SQUARE) for p in points}
        first = max(0, min(numbers))  # counting from here keeps the integers short
        return sum([1 << (number - first) for number in numbers if number >= first]) << first

    def widened(self, squares: Squares) -> Squares:
        """The squares, and their eight neighbours."""
        squares |= squares << 1 | squares >> 1
        return squares | squares << self.stride | squares >> self.stride


@lru_cache(maxsize=256)
def _block(columns: int, rows: int, stride: int) -> Squares:
    return _union(((1 << columns) - 1) << row * stride for row in range(rows))


def _shared(a: Squares, b: Squares) -> int:
    return (a & b).bit_count()


def _union(sets: Iterable[Squares]) -> Squares:
    return reduce(or_, sets, 0)


def _is_inside(offset: complex, extent: complex) -> bool:
    """Does a point, at `offset` from a node's centre, lie in the node or a little way round it?"""
    straight = max(0.0, abs(offset.real) - (extent.real - extent.imag) / 2)
    return abs(complex(straight, offset.imag)) < extent.imag / 2 + 3


class Way:
    """One way that an arc might run."""

    def __init__(
        self, whole: Bezier, ends: Sequence[complex], label: complex, grid: SquareGrid, effort: float
    ) -> None:
        """Take the `whole` curve between the centres, and the extents of the two nodes and the label."""
        self.whole, self.ends, self.label, self.grid, self.effort = whole, ends, label, grid, effort
        self._places: dict[float, tuple[complex, Squares]] = {}

    @cached_property
    def leaves_area(self) -> bool:
        points, area = (point_on(self.whole, t) for t in (0.2, 0.35, 0.5, 0.65, 0.8)), self.grid.area
        return not all(RIM <= p.real <= area.real - RIM and RIM <= p.imag <= area.imag - RIM for p in points)

    @cached_property
    def points(self) -> list[complex]:
        steps = ceil(sum(abs(self.curve[k + 1] - self.curve[k]) for k in range(3)) / 3) + 1
        a, b, c, d = self.curve
        p, q, r = 3 * (b - a), 3 * (a - 2 * b + c), d - a + 3 * (b - c)  # as a polynomial, for speed
        return [a + (t := k / steps) * (p + t * (q + t * r)) for k in range(steps + 1)]

    @cached_property
    def curve(self) -> Bezier:
        """The part of the curve between the rims of the two nodes."""
        rims = []
        for inside, centre, extent in (0.0, self.whole[0], self.ends[0]), (1.0, self.whole[3], self.ends[1]):
            outside = 0.5
            for _ in range(9):
                t = (inside + outside) / 2
                if _is_inside(point_on(self.whole, t) - centre, extent):
                    inside = t
                else:
                    outside = t
            rims.append(outside)
        return _piece(self.whole, *rims)

    @cached_property
    def line(self) -> Squares:
        return self.grid.under(self.points)

    @cached_property
    def head(self) -> Squares:
        return self.grid.box(self.points[max(0, len(self.points) - 3)], 11 + 11j)

    @cached_property
    def lane(self) -> Squares:
        """The squares of the line, and the squares that are too close to the line."""
        return self.grid.widened(self.line) | self.head

    def place(self, t: float) -> tuple[complex, Squares]:
        """The centre and the squares of the label, if it stands at the share `t` of the way."""
        if t not in self._places:
            centre = moved_inside(point_on(self.curve, t), self.label, self.grid.area)
            self._places[t] = centre, self.grid.box(centre, self.label) if self.label else 0
        return self._places[t]


def _ways(
    tail: complex, head: complex, ends: Sequence[complex], label: complex, grid: SquareGrid
) -> Iterator[Way]:
    if tail == head:
        reach = abs(ends[0]) / 2 + max(abs(label), 28)
        for size, eighth in ((size, eighth) for size in (1.35, 2.1) for eighth in (6, 2, 0, 4, 7, 5, 1, 3)):
            out, back = (tail + rect(reach * size, eighth * pi / 4 + turn) for turn in (-0.6, 0.6))
            yield Way((tail, out, back, tail), ends, label, grid, 10 * size)
        return
    across = (head - tail) / abs(head - tail) * 1j
    for bend in BENDS:
        pull = across * bend * 4 / 3
        inset = (head - tail) * max(0.05, 0.33 - 0.5 * abs(bend) / abs(head - tail))  # round, not pointed
        effort = 2 + abs(bend) / 14 + (bend / 60) ** 2 if bend else 0
        yield Way((tail, tail + inset + pull, head - inset + pull, head), ends, label, grid, effort)


def routes(
    centres: Sequence[complex],
    extents: Sequence[complex],
    arcs: Sequence[tuple[int, int]],
    labels: Sequence[complex],
    area: complex,
) -> tuple[list[Route], int]:
    """Find a route for each arc within the area, and count the arcs that still collide with something."""
    grid = SquareGrid(area)
    nodes = [grid.box(centre, extent + 6 + 6j) for centre, extent in zip(centres, extents)]
    all_nodes = _union(nodes)
    ways = [
        [*_ways(centres[a], centres[b], (extents[a], extents[b]), label, grid)]
        for (a, b), label in zip(arcs, labels)
    ]
    chosen: dict[int, tuple[Way, complex, Squares]] = {}
    order = sorted(range(len(arcs)), key=lambda k: abs(centres[arcs[k][0]] - centres[arcs[k][1]]) or 1e9)
    for sweep in range(4):
        collisions = 0
        for k in order:
            chosen.pop(k, None)
            lanes = _union(way.lane for way, _, _ in chosen.values())
            lines = _union(way.line | way.head for way, _, _ in chosen.values())
            boxes = _union(box for _, _, box in chosen.values())
            third = _union(node for n, node in enumerate(nodes) if n not in arcs[k])
            # A line may shove a label aside, since the label's own arc gets another turn.
            shove = 12 if sweep < 2 else COLLISION
            best = float("inf")
            for way in ways[k]:
                if way.effort >= best or (way.leaves_area and best < 9 * COLLISION):
                    continue
                cost = way.effort + 2 * _shared(way.line, lanes) + 3 * _shared(way.head, lines)
                cost += 9 * COLLISION if way.leaves_area else 0
                through_node = 2 * COLLISION if way.line & third else 0
                cost += through_node + (shove if way.line & boxes else 0)
                for rank, (centre, box) in enumerate(map(way.place, PLACES) if cost < best else ()):
                    hidden = _shared(box, all_nodes) + _shared(box, boxes) + _shared(box, way.head)
                    crossed = _shared(box, lines)
                    total = cost + 0.4 * rank
                    total += 3 * COLLISION + hidden if hidden else 0
                    total += COLLISION + crossed if crossed else 0
                    if total < best:
                        best, chosen[k] = total, (way, centre, box)
                    if not (hidden or crossed):
                        break
            if best >= COLLISION:
                collisions += 1
        if sweep >= 2 and not collisions:
            break
    return [Route(chosen[k][0].curve, chosen[k][1]) for k in range(len(arcs))], collisions
