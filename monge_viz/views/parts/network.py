"""A network: nodes with their prices, and arcs with a label of up to two lines."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from ...model.network import Network, Node
from ...scene import NARROW, SMALL, Box, Line, Point, Role, Shape, Text, text_width
from .curves import Route, point_on, routes
from .layout import Part, widest
from .placement import WIDTH, place

NODE, NAME_SIZE, LINE = 44, 14, 15


def node_link(n: int) -> str:
    return f"n{n}"


def arc_link(k: int) -> str:
    return f"a{k}"


class Geometry(NamedTuple):
    """Where the nodes stand and the arcs run. Points are complex numbers."""

    centres: Sequence[complex]
    routes: Mapping[int, Route]  # by arc


class NetworkPanel(Part):
    """The drawing of a network. Nodes go by their place in `network.nodes`."""

    def __init__(
        self,
        network: Network,
        names: Sequence[str],
        remarks: Sequence[Iterable[str]],
        labels: Sequence[Iterable[str]],
        width: int,
        notes: Iterable[str] = (),
        hub: Node | None = None,
        lines: int = 2,
        is_alone: bool = False,
    ) -> None:
        """Lay out the network, with space for every text of the run.

        `remarks` has each node's texts under its name, and `labels` each arc's texts, on so many `lines`.
        A `hub` is drawn twice, to spare many crossings: on the left for the arcs that leave it, and on the
        right for the arcs that enter. A network that `is_alone` in its row spreads over more of the width.
        """
        self.names, index = names, {node: n for n, node in enumerate(network.nodes)}
        self.stands_for = [*index.values(), *([] if hub is None else [index[hub]])]  # for each drawn node
        self.ends = ends = tuple(
            (index[arc.tail], len(index) if arc.head == hub else index[arc.head]) for arc in network.arcs
        )
        self.extents = tuple(
            complex(
                round(max(NODE - 16, text_width(names[n], NAME_SIZE, True), widest(remarks[n], SMALL))) + 16,
                NODE,
            )
            for n in self.stands_for
        )
        self.boxes = boxes = tuple(
            complex(max(20, round(widest(texts, NAME_SIZE, True)) + 4), max(20, lines * LINE + 2))
            if lines
            else 0j
            for texts in labels
        )
        supplies = [1 if node == hub else network.supply.get(node, 0) for node in network.nodes]
        leanings = tuple((s < 0) - (s > 0) for s in [*supplies, -1][: len(self.stands_for)])
        edges = tuple(sorted({(min(pair), max(pair)) for pair in ends if pair[0] != pair[1]}))
        given = tuple((index[node], complex(x, -y)) for node, (x, y) in (network.positions or {}).items())
        stretch = 1.3 if given and hub is not None else 1  # for the hub at both sides
        points = tuple(place(leanings, edges, given))
        if given and edges:  # given positions may be close, and the shortest arc needs space for its label
            stretch = max(stretch, min(2.0, 0.45 / min(abs(points[a] - points[b]) for a, b in edges)))
        if is_alone and width > NARROW and 3 < len(points) <= 10:
            stretch = max(stretch, 1.8)
        self.geometry = _lay_out(
            points, self.extents, ends, boxes, stretch, width <= NARROW, upright=width <= NARROW and not given
        )
        self.notes = list(notes)
        self.fit([self.geometry])

    def fit(self, geometries: Iterable[Geometry]) -> None:
        """Give the panel the size that holds all the geometries."""
        corners = [
            centre + sign * extent / 2
            for centres, arcs in geometries
            for centre, extent in (
                *zip(centres, self.extents),
                *((route.label, self.boxes[k]) for k, route in arcs.items()),
                *((point_on(route.curve, t / 12), 12 + 12j) for route in arcs.values() for t in range(13)),
            )
            for sign in (-1, 1)
        ]
        xs, ys = [corner.real for corner in corners], [corner.imag for corner in corners]
        self.origin = complex(min(xs) - 2, min(ys) - 2)
        super().__init__("network", "Network", max(xs) - min(xs) + 4, max(ys) - min(ys) + 4, self.notes)

    def _at(self, point: complex) -> Point:
        return (point - self.origin).real, (point - self.origin).imag

    def node(self, n: int, role: Role, remark: str, tip: str) -> Iterator[Shape]:
        for copy in (copy for copy, node in enumerate(self.stands_for) if node == n):
            key, (x, y), extent = node_link(copy), self._at(self.geometry.centres[copy]), self.extents[copy]
            yield Box(key, x, y, extent.real, extent.imag, role, NODE / 2, node_link(n), tip, layer=4)
            yield Text(key, x, y - 8 if remark else y, self.names[n], NAME_SIZE, bold=True)
            if remark:
                yield Text(f"{key}:remark", x, y + 8, remark, SMALL, "dual-ink")

    def arc(
        self, k: int, role: Role, halo: Role | None, tip: str, users: Sequence[str] = ()
    ) -> Iterator[Shape]:
        """Draw arc `k`. It lights up when the pointer is on one of its ends, or on a link in `users`."""
        link, points = arc_link(k), tuple(map(self._at, self.geometry.routes[k].curve))
        if halo:
            yield Line(f"{link}:halo", points, halo, curved=True, layer=0)
        ends = *(node_link(self.stands_for[end]) for end in self.ends[k]), *users
        yield Line(link, points, role, curved=True, arrow=True, ends=ends, link=link, tip=tip)

    def label(self, k: int, lines: Sequence[str], role: Role, tip: str, bold: bool = True) -> Iterator[Shape]:
        """Draw the label of arc `k`. Only its first line can be `bold`."""
        link, (x, y) = arc_link(k), self._at(self.geometry.routes[k].label)
        size = NAME_SIZE if bold else SMALL
        width, height = max(20, widest(lines, size, bold) + 4), max(20, LINE * len(lines) + 2)
        yield Box(f"{link}:label", x, y, width, height, role, 8, link, tip, layer=3)
        for n, text in enumerate(lines):
            level = y + LINE * (n - (len(lines) - 1) / 2)
            yield Text(f"{link}:{n}", x, level, text, SMALL if n else size, role, bold and not n)


@lru_cache(maxsize=64)
def _lay_out(
    points: tuple[complex, ...],
    extents: tuple[complex, ...],
    ends: tuple[tuple[int, int], ...],
    boxes: tuple[complex, ...],
    stretch: float,
    is_narrow: bool,
    upright: bool,
) -> Geometry:
    """The geometry in the smallest of a few areas where nothing collides. On a phone, areas grow downward."""
    bulk = (
        sum(extent.real for extent in extents) / NODE
        + sum(max(box.real, box.imag + 8, 16) for box in boxes) / 40
    )
    scale, widest_node = max(0.75, (bulk / 17) ** 0.5), max(extent.real for extent in extents)
    tried = []
    for attempt in range(8):
        width, height = 350 * scale * stretch, 240 * scale
        if is_narrow:
            narrow = (NARROW - 30 - widest_node) * 1.15 ** max(0, attempt - 2)
            width, height = narrow, max(height, width * height / narrow)
        fractions = [(p.imag, p.real / WIDTH) if upright else (p.real / WIDTH, p.imag) for p in points]
        centres = _apart([complex(x * width, y * height) for x, y in fractions], extents)
        found, collisions = routes(centres, extents, ends, boxes)
        tried.append((collisions, Geometry(centres, dict(enumerate(found)))))
        if not collisions:
            break
        scale *= 1.13
    return min(tried, key=lambda pair: pair[0])[1]


def _apart(centres: list[complex], extents: Sequence[complex]) -> list[complex]:
    """Push apart any nodes that would touch, as they may with the user's own positions."""
    for _ in range(200):
        is_clear = True
        for a, b in combinations(range(len(centres)), 2):
            offset, least = (centres[b] - centres[a]) or 1, (extents[a] + extents[b]) / 2 + 14 + 14j
            if abs(offset.real) < least.real and abs(offset.imag) < least.imag:
                push = 6 * offset / abs(offset)
                centres[a], centres[b], is_clear = centres[a] - push, centres[b] + push, False
        if is_clear:
            break
    return centres
