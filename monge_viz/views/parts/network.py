"""A network: nodes with their prices, and arcs with a label of up to two lines."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from ...model.network import Network, Node
from ...scene import NARROW, SMALL, Box, Line, Point, Role, Shape, Text, text_width
from ..network_words import NetworkWords
from .curves import Route, moved_inside, overlap, routes
from .layout import Part, clamp, widest
from .placement import placements

NODE, NAME_SIZE, LINE = 40, 14, 15
MARGIN = 7  # round a node, for its shade
NAME_WIDTHS = 150, 110, 84, 66, 52, 42  # to which names are shortened, in turn, until they fit
MOST_COVERED = 0.3  # the share of the area that nodes and labels may take up


def main_room(width: int) -> complex:
    """The width and height of a main panel that leaves space for another, beside it or below it."""
    return 434 + 272j if width <= NARROW else 572 + 330j


def room_with(other: Part, width: int) -> complex:
    """The room for a network that is in sight with `other`. If too little is left, a main panel's."""
    most = main_room(width)
    if width > NARROW:
        return complex(clamp(965 - other.width, 400, most.real), most.imag)
    left = 412 - (other.height - other.heading)
    return complex(most.real, min(left, most.imag)) if left >= 170 else most


def node_link(n: int) -> str:
    return f"n{n}"


def arc_link(k: int) -> str:
    return f"a{k}"


def to_point(point: complex) -> Point:
    return point.real, point.imag


def label_extent(texts: Iterable[str], lines: int = 1) -> complex:
    """The extent of a label of so many lines, that holds any of the texts."""
    return complex(max(20, round(widest(texts, NAME_SIZE, True)) + 4), max(20, lines * LINE + 2))


class Geometry(NamedTuple):
    """Where the nodes stand and the arcs run. Points are complex numbers."""

    centres: Sequence[complex]
    routes: Mapping[int, Route]  # by arc
    area: complex


class NetworkPanel(Part):
    """The drawing of a network. Nodes go by their place in `network.nodes`."""

    def __init__(
        self,
        words: NetworkWords,
        remarks: Sequence[Iterable[str]],
        labels: Sequence[complex],
        room: complex,
        notes: Iterable[str] = (),
        hub: Node | None = None,
        cards: Sequence[complex] = (),
        points: tuple[complex, ...] = (),
    ) -> None:
        """Lay out the network within `room`, or if it is too crowded for that, in a larger area.

        `remarks` has each node's texts under its name. `labels` has the extent of each arc's label, and
        `cards` a larger extent to make space for if that is possible. A `hub` is drawn twice, to spare many
        crossings: on the left for the arcs that leave it, and on the right for the arcs that enter.
        `points` fixes where each node stands, in the unit square.
        """
        network = words.network
        index = {node: n for n, node in enumerate(network.nodes)}
        self.stands_for = [*index.values(), *([] if hub is None else [index[hub]])]  # for each drawn node
        self.ends = ends = _ends(network, hub)
        size = len(self.stands_for)
        room *= max(1, (size + len(ends) / 2) / 22) ** 0.6  # beyond the classroom, the picture scrolls
        remark_widths = [widest(texts, SMALL) for texts in remarks]
        height = NODE if any(remark_widths) else NODE - 8
        for_nodes = MOST_COVERED * room.real * room.imag - sum(box.real * box.imag for box in labels)
        for most in NAME_WIDTHS[:-1]:
            self.names = [*words.within(most).values()]
            widths = (
                max(text_width(self.names[n], NAME_SIZE, True), remark_widths[n]) for n in self.stands_for
            )
            self.extents = tuple(complex(max(height, round(width) + 10), height) for width in widths)
            if sum(extent.real for extent in self.extents) * height <= for_nodes:
                break
        ways = (points,) if points else ways_to_place(words, hub)
        self.geometry = _lay_out(ways, self.extents, ends, tuple(labels), tuple(cards), room)
        super().__init__("network", "Network", self.geometry.area.real, self.geometry.area.imag, notes)

    def node(self, n: int, role: Role, remark: str, tip: str) -> Iterator[Shape]:
        for copy in (copy for copy, node in enumerate(self.stands_for) if node == n):
            key, (x, y), extent = node_link(copy), to_point(self.geometry.centres[copy]), self.extents[copy]
            yield Box(key, x, y, extent.real, extent.imag, role, NODE / 2, node_link(n), tip, layer=4)
            yield Text(key, x, y - 7 if remark else y, self.names[n], NAME_SIZE, bold=True)
            if remark:
                yield Text(f"{key}:remark", x, y + 8, remark, SMALL, "dual-ink")

    def arc(
        self, k: int, role: Role, halo: Role | None, tip: str, users: Sequence[str] = ()
    ) -> Iterator[Shape]:
        """Draw arc `k`. It lights up when the pointer is on one of its ends, or on a link in `users`."""
        link, points = arc_link(k), tuple(map(to_point, self.geometry.routes[k].curve))
        if halo:
            yield Line(f"{link}:halo", points, halo, curved=True, layer=1)
        ends = *(node_link(self.stands_for[end]) for end in self.ends[k]), *users
        yield Line(link, points, role, curved=True, arrow=True, ends=ends, link=link, tip=tip)

    def label(self, k: int, lines: Sequence[str], role: Role, tip: str, bold: bool = True) -> Iterator[Shape]:
        """Draw the label of arc `k`. Only its first line can be `bold`."""
        link, (x, y) = arc_link(k), to_point(self.geometry.routes[k].label)
        size = NAME_SIZE if bold else SMALL
        width, height = max(20, widest(lines, size, bold) + 4), max(20, LINE * len(lines) + 2)
        yield Box(f"{link}:label", x, y, width, height, role, 8, link, tip, layer=3)
        for n, text in enumerate(lines):
            level = y + LINE * (n - (len(lines) - 1) / 2)
            yield Text(f"{link}:{n}", x, level, text, SMALL if n else size, role, bold and not n)


def _ends(network: Network, hub: Node | None) -> tuple[tuple[int, int], ...]:
    index = {node: n for n, node in enumerate(network.nodes)}
    return tuple(
        (index[arc.tail], len(index) if arc.head == hub else index[arc.head]) for arc in network.arcs
    )


def ways_to_place(words: NetworkWords, hub: Node | None = None) -> tuple[tuple[complex, ...], ...]:
    """A few ways to place the nodes in the unit square, the best first. Sources lean to the left."""
    network = words.network
    supplies = [1 if node == hub else network.supply.get(node, 0) for node in network.nodes]
    leanings = tuple((s < 0) - (s > 0) for s in [*supplies, *([] if hub is None else [-1])])
    edges = tuple(sorted({(min(pair), max(pair)) for pair in _ends(network, hub) if pair[0] != pair[1]}))
    positions = (network.positions or {}).items()
    given = tuple((network.nodes.index(node), complex(x, -y)) for node, (x, y) in positions)
    aspect = 1.0 if widest(words.names.values(), NAME_SIZE) > 60 else 1.6  # wide nodes need wide gaps
    return tuple(map(tuple, placements(leanings, edges, given, aspect)))


@lru_cache(maxsize=64)
def _lay_out(
    ways: tuple[tuple[complex, ...], ...],
    extents: tuple[complex, ...],
    ends: tuple[tuple[int, int], ...],
    labels: tuple[complex, ...],
    cards: tuple[complex, ...],
    room: complex,
) -> Geometry:
    """The first geometry in which nothing collides, given some `ways` to place the nodes."""
    attempts = [(points, labels, room) for points in ways]
    if cards and sum(card.real * card.imag for card in cards) < 0.22 * room.real * room.imag:
        attempts.insert(0, (ways[0], cards, room))
    if len(extents) <= 5 and room.imag > 300:  # the player then enlarges it
        attempts.insert(0, (ways[0], cards or labels, room * 0.82))
    if len(extents) <= 3:  # which would look lost in all the room
        attempts.insert(0, (ways[0], cards or labels, room * 0.7))
    attempts += [(ways[0], labels, complex(room.real, room.imag * more)) for more in (1.2, 1.45)]
    attempts += [(ways[0], labels, complex(room.real, room.imag * 1.3) * 1.25**n) for n in range(1, 6)]
    tried = []
    for points, boxes, area in attempts:
        centres = _apart(_spread(points, extents, ends, area), extents, area)
        found, collisions = routes(centres, extents, ends, boxes, area)
        collisions += sum(overlap(*a, *b) for a, b in combinations(zip(centres, extents), 2))
        tried.append((collisions, Geometry(centres, dict(enumerate(found)), area)))
        if not collisions:
            break
    return min(tried, key=lambda pair: pair[0])[1]


def _spread(
    points: Sequence[complex], extents: Sequence[complex], ends: Sequence[tuple[int, int]], area: complex
) -> list[complex]:
    """Stretch points of the unit square over the area. A node with a loop keeps away from the edge."""
    centres = []
    for n, (point, extent) in enumerate(zip(points, extents)):
        rim = extent / 2 + MARGIN * (1 + 1j) + (0.12j * area.imag if (n, n) in ends else 0)
        inner = area - 2 * rim
        centres.append(rim + complex(point.real * inner.real, point.imag * inner.imag))
    return centres


def _apart(centres: list[complex], extents: Sequence[complex], area: complex) -> list[complex]:
    """Push apart, within the area, any nodes that leave no space for an arc between them."""
    for _ in range(60):
        is_clear = True
        for a, b in combinations(range(len(centres)), 2):
            if overlap(centres[a], extents[a] + 90 + 64j, centres[b], extents[b]):
                offset, is_clear = (centres[b] - centres[a]) or 1, False
                for n, sign in (a, -1), (b, 1):
                    pushed = centres[n] + sign * 4 * offset / abs(offset)
                    centres[n] = moved_inside(pushed, extents[n] + 2 * MARGIN * (1 + 1j), area)
        if is_clear:
            break
    return centres
