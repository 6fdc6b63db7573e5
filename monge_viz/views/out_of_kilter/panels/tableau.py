"""A transportation problem as its tableau. The cells are its arcs, and the margins the arcs of the hub."""

from collections.abc import Iterator
from functools import cache

from ....algorithms.common.to_network import to_network
from ....model.network import Node
from ....scene import SMALL, Box, Disc, Panel, Role, Shape, Text
from ...network_words import node_names
from ...parts.layout import Part, clamp, type_size, widest
from ...parts.network import NAME_WIDTHS, arc_link, node_link
from ...wording import to_short_text
from ..facts import KilterFacts, KilterPoint
from . import Highlights

START_NOTE, NOTE = "costs, supplies and demands", "flow, and c̄ in the corner"
HEADING = 34  # the height of the columns' headings


class KilterTableau(Part):
    """Row and column −1 hold the nodes. The last row and column hold the hub and its arcs."""

    def __init__(self, facts: KilterFacts, room: complex) -> None:
        self.facts, positions = facts, to_network(facts.start["problem"]).positions or {}
        downward = sorted(positions, key=lambda node: -positions[node][1])
        sources, destinations = ([node for node in downward if positions[node][0] == x] for x in (0, 1))
        row, column = ({node: k for k, node in enumerate(side)} for side in (sources, destinations))
        self.m, self.n = m, n = len(sources), len(destinations)
        self.node_cells = {node: (i, -1) for node, i in row.items()}
        self.node_cells |= {node: (-1, j) for node, j in column.items()}
        if facts.hub is not None:
            self.node_cells[facts.hub] = m, n
        self.arc_cells = [(row.get(arc.tail, m), column.get(arc.head, n)) for arc in facts.arcs]
        for a, (tail, head, *_) in enumerate(facts.arcs[facts.own_arcs :], facts.own_arcs):
            node = head if tail == facts.hub else tail
            self.arc_cells[a] = row.get(node, m), column.get(node, n)
        self._measure(sources, destinations, room)
        self.cell = cache(self._cell)  # most cells stay the same from step to step
        width, height = self.left + n * self.dx + self.right, HEADING + (m + 1) * self.dy
        super().__init__("network", "Tableau", width, height, (START_NOTE, NOTE))

    def _measure(self, sources: list[Node], destinations: list[Node], room: complex) -> None:
        """Size the cells for all their numbers, and shorten the names as far as the room demands."""
        facts, m, n = self.facts, self.m, self.n
        points = {pair for k in facts.iterations for pair in enumerate(facts.points(k))}
        flows = {(self.arc_cells[a][1] == n, self._flow(a, point)) for a, point in points}
        inner, outer = ([text for is_last, text in flows if is_last == last] for last in (False, True))
        corners = {to_short_text(x) for _, point in points for x in (point.reduced, point.arc.cost)}
        prices = {self._price(k, node) for k in facts.iterations for node in facts.nodes}
        least = max(34, widest(corners, SMALL) + 9, widest(prices, SMALL) + 3)
        self.right = max(least, widest([*outer, *([] if facts.hub is None else [facts.hub])], SMALL) + 5)
        least = max(least, widest(inner, SMALL) + 3)
        for most in NAME_WIDTHS:
            row_names = node_names(sources, most, SMALL)
            self.left = max(40, widest([*row_names, *prices], SMALL) + 6)
            spare = (room.real - self.left - self.right) / n
            if spare >= max(least, min(self.left, widest(map(str, destinations), SMALL)) * 0.8):
                break
        self.dx = max(least, min(spare, max(76, widest(map(str, destinations), SMALL) + 6)))
        self.right = max(self.right, min(self.dx, room.real - self.left - n * self.dx))
        self.dy = clamp((room.imag - HEADING) // (m + 1), 32, 56)
        column_names = node_names(destinations, self.dx - 3, SMALL)
        self.names = dict(zip((*sources, *destinations), (*row_names, *column_names)))
        own = (self._flow(a, point) for a, point in points if a < facts.own_arcs)
        self.size = type_size(own, self.dx - 6, int(min(20, self.dy - 19)))

    def _price(self, k: int, node: Node) -> str:
        return f"π {to_short_text(self.facts.known(k)['prices'][node])}"

    def _flow(self, a: int, point: KilterPoint) -> str:
        """An arc's flow. An arc of the hub also has the amount that both its bounds ask for."""
        flow = to_short_text(point.flow)
        return flow if a < self.facts.own_arcs else f"{flow}/{to_short_text(point.arc.lower)}"

    def _box(self, key: str, cell: tuple[int, int], role: Role, link: str = "", tip: str = "") -> Box:
        i, j = cell
        left, width = (0, self.left) if j < 0 else (self.left + j * self.dx, self.dx)
        top, height = (0, HEADING) if i < 0 else (HEADING + i * self.dy, self.dy)
        width = self.right if j == self.n else width
        return Box(key, left + width / 2, top + height / 2, width - 2, height - 2, role, 5, link, tip)

    def draw(self, shown: Highlights) -> Panel:
        facts, k, shapes = self.facts, shown.step, list[Shape]()
        for n, node in enumerate(facts.nodes):
            shapes += self._node(shown, n, node)
        for a, point in enumerate(facts.points(k)):
            is_shaded = point.arc.tail in shown.labels and point.arc.head in shown.labels
            is_out = k > 0 and a not in shown.unknown and point.is_out
            ground: Role = "dual-wash" if is_shaded else "spent" if a < facts.own_arcs else "plain"
            role = shown.arc_role(a, "bad" if is_out else ground)
            corner = to_short_text(point.reduced if k else point.arc.cost)
            flow = self._flow(a, point) if k or a >= facts.own_arcs else ""
            shapes += self.cell(a, role, flow, corner, is_out, shown.cycle.get(a, 0))
        return self.panel(shapes, NOTE if k else START_NOTE)

    def _node(self, shown: Highlights, n: int, node: Node) -> Iterator[Shape]:
        link = node_link(n)
        yield (box := self._box(link, self.node_cells[node], shown.node_role(node, "clear"), link, str(node)))
        yield Text(link, box.x, box.y - (7 if shown.step else 0), self.names.get(node, str(node)), SMALL)
        if shown.step:
            yield Text(f"{link}:remark", box.x, box.y + 7, self._price(shown.step, node), SMALL, "dual-ink")

    def _cell(self, a: int, role: Role, flow: str, corner: str, is_out: bool, sign: int) -> list[Shape]:
        link, is_own = arc_link(a), a < self.facts.own_arcs
        box = self._box(f"{link}:label", self.arc_cells[a], role, link, self.facts.words.arc_tip(a))
        top, right = box.y - box.height / 2 + 9, box.x + box.width / 2 - 4
        ink: Role = "now" if role == "now" else "bad" if is_out else "quiet" if flow == "0" else "ink"
        shapes: list[Shape] = [box]
        shapes.append(
            Text(f"{link}:1", right, top, corner, SMALL, "now" if role == "now" else "quiet", anchor="end")
        )
        if flow:
            size, is_bold = self.size if is_own else SMALL, is_own and flow != "0"
            shapes.append(Text(f"{link}:0", box.x, box.y + 7, flow, size, ink, is_bold))
        if sign:  # as strokes on the corner, since the cell may have no space for one more text
            x, y = box.x - box.width / 2 + 3, top - 4
            shapes.append(Disc(f"{link}:sign", x, y, 6, "good-solid" if sign > 0 else "bad-solid"))
            strokes = [(7, 1.6), (1.6, 7)] if sign > 0 else [(7, 1.6)]
            shapes += (
                Box(f"{link}:sign{n}", x, y, *size, "paper", 0, layer=5) for n, size in enumerate(strokes)
            )
        return shapes
