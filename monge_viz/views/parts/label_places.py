"""Places for the labels of one step, where some arcs of a network want more space than was kept for them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache
from itertools import pairwise, product

from .curves import PLACES, Route, moved_inside, overlap, point_on
from .network import Geometry, to_point

Area = tuple[complex, complex]  # a centre and an extent
GAP = 4 + 4j
SQUARE = 24  # the side of the squares by which the points of the arcs are filed


class LabelPlaces:
    """Gives the labels of a step their places, so that none covers another, a node or an arrowhead."""

    def __init__(self, geometry: Geometry, extents: Sequence[complex], labels: Sequence[complex]) -> None:
        """Take the extents of the nodes, and those of the small labels that all arcs have space for."""
        self.geometry, self.labels, self.nodes = geometry, labels, [*zip(geometry.centres, extents)]
        curves = [route.curve for route in geometry.routes.values()]
        self.heads = [(d + 5 * (c - d) / (abs(c - d) or 1), 6 + 6j) for _, _, c, d in curves]
        self.squares: dict[tuple[int, int], list[tuple[complex, int]]] = defaultdict(list)  # points of arcs
        for k, curve in enumerate(curves):
            steps = int(sum(abs(a - b) for a, b in pairwise(curve)) / 5) + 1
            for point in (point_on(curve, t / steps) for t in range(steps + 1)):
                self.squares[int(point.real // SQUARE), int(point.imag // SQUARE)].append((point, k))
        self.spots, self.arrange = cache(self._spots), cache(self._arrange)

    def _spots(self, k: int, extent: complex) -> list[tuple[complex, set[int]]]:
        """The places on arc `k` that are clear of nodes and arrowheads, each with the arcs under the box."""
        route = self.geometry.routes[k]
        along = route.label, *(point_on(route.curve, t) for t in PLACES)
        shifts = [side * 1j * (extent.imag / 2 - 10) for side in (1, -1)]
        shifts += [side * (extent.real / 2 - 10) for side in (1, -1)]
        centres = (*along, *(point + shift for point in along[:6] for shift in shifts))
        inside = dict.fromkeys(moved_inside(centre, extent, self.geometry.area) for centre in centres)
        reach = [_around(inside, extent)]
        near = [area for area in (*self.nodes, *self.heads) if not _is_clear(*area, reach)]
        clear = (centre for centre in inside if _is_clear(centre, extent, near))
        return sorted(((c, self._arcs_under(c, extent) - {k}) for c in clear), key=lambda spot: len(spot[1]))

    def _arcs_under(self, centre: complex, extent: complex) -> set[int]:
        (left, top), (right, bottom) = to_point(centre - extent / 2), to_point(centre + extent / 2)
        columns, rows = (
            range(int(a // SQUARE), int(b // SQUARE) + 1) for a, b in ((left, right), (top, bottom))
        )
        near = (entry for square in product(columns, rows) for entry in self.squares.get(square, ()))
        return {k for point, k in near if left < point.real < right and top < point.imag < bottom}

    def _arrange(
        self, wishes: tuple[tuple[int, tuple[complex, ...]], ...], first: int | None
    ) -> dict[int, Area]:
        """Give each arc in `wishes`, in turn, the first of its extents for which there is space.

        The other arcs keep their small labels, which slide along to make way. A card may lie over such an
        arc, but not over one in `wishes`, to which it would seem to belong; unless it is the `first` arc's.
        """
        placed = {k: (route.label, self.labels[k]) for k, route in self.geometry.routes.items()}
        cards: list[Area] = []
        for k, extents in wishes:
            rivals = set() if k == first else dict(wishes).keys()
            spots = ((c, e) for e in extents for c, under in self.spots(k, e) if under.isdisjoint(rivals))
            for card in (card for card in spots if _is_clear(*card, cards)):
                if moved := self._make_way(placed, k, card):
                    placed = moved
                    cards.append(card)
                    break
        return placed

    def _make_way(self, placed: Mapping[int, Area], k: int, card: Area) -> dict[int, Area] | None:
        moved = {other: area for other, area in placed.items() if _is_clear(*card, [area])} | {k: card}
        for other in sorted(placed.keys() - moved.keys()):
            extent = self.labels[other]
            free = (centre for centre, under in self.spots(other, extent) if not under)
            centre = next((centre for centre in free if _is_clear(centre, extent, moved.values())), None)
            if centre is None:
                return None
            moved[other] = centre, extent
        return moved

    def badge(self, n: int, extent: complex, taken: Iterable[Area]) -> complex | None:
        """The centre of a badge on the rim of node `n`, if some corner is free."""
        centre, node = self.nodes[n]
        others = [*taken, *self.heads, *self.nodes[:n], *self.nodes[n + 1 :]]
        across, down = node.real / 2, node.imag / 2 + extent.imag / 2 - 4
        beside = across + extent.real / 2 - 3
        above, sides, below, middles = (
            [centre + complex(*offset) for offset in pair]
            for pair in (
                ((across, -down), (-across, -down)),
                ((beside, -9), (-beside, -9)),
                ((across, down), (-across, down)),
                ((0, -down - 3), (0, down + 3)),
            )
        )
        # Above or below the node, a badge may slide sideways to stay in the picture.
        slid = [complex(moved_inside(at, extent, self.geometry.area).real, at.imag) for at in above + below]
        spots = above + sides + below + middles + slid
        inside = (spot for spot in spots if moved_inside(spot, extent, self.geometry.area) == spot)
        return next((spot for spot in inside if _is_clear(spot, extent, others)), None)


def label_places(geometry: Geometry, extents: Sequence[complex], labels: Sequence[complex]) -> LabelPlaces:
    """The places for a drawing. All runs that share the drawing also share the places that were found."""
    centres, routes, area = geometry
    return _label_places(tuple(centres), tuple(routes.items()), area, tuple(extents), tuple(labels))


@lru_cache(maxsize=8)
def _label_places(
    centres: tuple[complex, ...],
    routes: tuple[tuple[int, Route], ...],
    area: complex,
    extents: tuple[complex, ...],
    labels: tuple[complex, ...],
) -> LabelPlaces:
    return LabelPlaces(Geometry(centres, dict(routes), area), extents, labels)


def _around(centres: Iterable[complex], extent: complex) -> Area:
    """The area that holds a box of this extent at any of the centres."""
    xs, ys = zip(*map(to_point, centres))
    low, high = complex(min(xs), min(ys)), complex(max(xs), max(ys))
    return (low + high) / 2, high - low + extent


def _is_clear(centre: complex, extent: complex, others: Iterable[Area]) -> bool:
    return not any(overlap(centre, extent + GAP, *other) for other in others)
