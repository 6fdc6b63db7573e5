"""Places for the labels of one step, where some arcs of a network want more space than was kept for them."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from .curves import PLACES, moved_inside, overlap, point_on
from .network import Geometry

Area = tuple[complex, complex]  # a centre and an extent
GAP = 4 + 4j


class LabelPlaces:
    """Gives the labels of a step their places, so that none covers another, a node or an arrowhead."""

    def __init__(self, geometry: Geometry, extents: Sequence[complex], labels: Sequence[complex]) -> None:
        """Take the extents of the nodes, and those of the small labels that all arcs have space for."""
        self.geometry, self.labels, self.nodes = geometry, labels, [*zip(geometry.centres, extents)]
        curves = [route.curve for route in geometry.routes.values()]
        self.heads = [(d + 5 * (c - d) / (abs(c - d) or 1), 6 + 6j) for _, _, c, d in curves]
        self.lines = [[point_on(curve, t / 24) for t in range(25)] for curve in curves]
        self.spots, self.arrange = cache(self._spots), cache(self._arrange)

    def _spots(self, k: int, extent: complex) -> list[complex]:
        """The centres along arc `k` at which a box is clear of nodes and arrowheads, the best first."""
        route = self.geometry.routes[k]
        along = route.label, *(point_on(route.curve, t) for t in PLACES)
        beside = (point + side * 1j * (extent.imag / 2 - 8) for point in along for side in (1, -1))
        centres = (moved_inside(centre, extent, self.geometry.area) for centre in (*along, *beside))
        clear = [centre for centre in centres if _is_clear(centre, extent, (*self.nodes, *self.heads))]
        return sorted(clear, key=lambda centre: self._lines_covered(k, centre, extent))

    def _lines_covered(self, k: int, centre: complex, extent: complex) -> int:
        others = (line for other, line in enumerate(self.lines) if other != k)
        low, high = centre - extent / 2, centre + extent / 2
        left, top, right, bottom = low.real, low.imag, high.real, high.imag
        return sum(any(left < p.real < right and top < p.imag < bottom for p in line) for line in others)

    def _arrange(self, wishes: tuple[tuple[int, tuple[complex, ...]], ...]) -> dict[int, Area]:
        """Give each arc in `wishes`, in turn, the first of its extents for which there is space.

        Small labels slide along their arcs to make way. All other arcs get their small labels.
        """
        placed = {k: (route.label, self.labels[k]) for k, route in self.geometry.routes.items()}
        cards: dict[int, Area] = {}
        for k, extents in wishes:
            options = ((centre, extent) for extent in extents for centre in self.spots(k, extent))
            for card in (card for card in options if _is_clear(*card, cards.values())):
                if moved := self._make_way(placed, k, card):
                    placed, cards[k] = moved, card
                    break
        return placed

    def _make_way(self, placed: Mapping[int, Area], k: int, card: Area) -> dict[int, Area] | None:
        moved = {other: area for other, area in placed.items() if _is_clear(*card, [area])} | {k: card}
        for other in sorted(placed.keys() - moved.keys()):
            extent = self.labels[other]
            centre = next(
                (c for c in self.spots(other, extent) if _is_clear(c, extent, moved.values())), None
            )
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
        offsets = [
            (across, -down),
            (-across, -down),
            (beside, -9),
            (-beside, -9),
            (across, down),
            (-across, down),
        ]
        spots = (centre + complex(*offset) for offset in offsets)
        inside = (spot for spot in spots if moved_inside(spot, extent, self.geometry.area) == spot)
        return next((spot for spot in inside if _is_clear(spot, extent, others)), None)


def _is_clear(centre: complex, extent: complex, others: Iterable[Area]) -> bool:
    return not any(overlap(centre, extent + GAP, *other) for other in others)
