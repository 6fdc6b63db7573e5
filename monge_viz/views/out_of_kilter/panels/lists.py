"""Lists in columns: the labels of the nodes, and the numbers of the arcs."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import accumulate, pairwise
from math import ceil

from ....algorithms.out_of_kilter import Label
from ....model.network import Node, arc_names
from ....model.numbers import Number
from ....scene import SMALL, Box, Panel, Role, Shape, Text
from ...network_words import bounds, brief_amount
from ...parts.layout import Part, clamp, widest
from ...parts.network import NAME_WIDTHS, arc_link, node_link
from ...wording import to_short_text
from ..captions import label_text
from ..facts import STATES, KilterFacts, KilterPoint
from . import Highlights

Texts = tuple[str, ...]
Names = Mapping[Node, str]
LEAST_ROW, GAP = 16, 5


class ListPanel(Part):
    """Rows of texts, in as many blocks side by side as the height of the room demands."""

    def measure(
        self,
        facts: KilterFacts,
        samples: Callable[[Names], Iterable[Texts]],
        rows: int,
        room: complex,
        top: int,
    ) -> complex:
        """Choose the longest names with which the rows fit, under `top` rows of headings. Give the extent."""
        needed = ceil(rows / (room.imag // LEAST_ROW - top))
        for most in NAME_WIDTHS:
            self.names = facts.words.within(most)
            widths = [widest(column, SMALL) + GAP for column in zip(*samples(self.names))]
            if (blocks := int(room.real // (sum(widths) + 6))) >= needed:
                break
        self.blocks = max(1, min(blocks, max(needed, ceil(rows / 6))))
        self.rows = ceil(rows / self.blocks)
        self.top: float = top
        self.dy = clamp(room.imag // (self.rows + top), LEAST_ROW, 22)
        spare = clamp((room.real / self.blocks - sum(widths) - 6) / len(widths), 0, 16)
        edges = [*accumulate((width + spare for width in widths), initial=0.0)]
        self.centres, self.dx = [(a + b) / 2 for a, b in pairwise(edges)], edges[-1] + 6
        self.row = cache(self._row)  # most rows stay the same from step to step
        return complex(self.blocks * self.dx - 6, (self.rows + top) * self.dy)

    def _row(
        self, place: int, texts: Texts, role: Role, ink: Role, link: str = "", tip: str = ""
    ) -> list[Shape]:
        block, row = divmod(place, self.rows)
        left, y, width = block * self.dx, (row + self.top + 0.5) * self.dy, self.dx - 6
        box = Box(str(place), left + width / 2, y, width, self.dy - 1, role, 4, link, tip)
        cells = enumerate(zip(self.centres, texts))
        return [box, *(Text(f"{place}:{n}", left + x, y, text, SMALL, ink) for n, (x, text) in cells if text)]


class LabelList(ListPanel):
    """The labels in the order in which they were given. The note has the other limit on ε."""

    def __init__(self, facts: KilterFacts, room: complex) -> None:
        self.facts = facts
        labels = {pair for step in facts.steps for pair in step.data.get("labels", {}).items()}
        rows = max(1, *(len(step.data.get("labels", ())) for step in facts.steps))
        if facts.quiz:  # the empty rows must not tell how far the labels will spread
            rows = max(1, len(facts.nodes))

        def samples(names: Names) -> list[Texts]:
            return [("", "[0, ∞]"), *(_label_row(names, *pair) for pair in labels)]

        extent = self.measure(facts, samples, rows, room - 16j, top=0)
        self.arc_names = arc_names(facts.network, facts.words.within(84))
        notes = {self._note(k, step.data["arc"]) for k, step in enumerate(facts.steps) if "arc" in step.data}
        super().__init__("labels", "Labels", extent.real, extent.imag, [*notes, "none at this step"])

    def _note(self, k: int, a: int) -> str:
        return f"{self.arc_names[a]} has {self.facts.points(k)[a].numbers()}"

    def draw(self, shown: Highlights) -> Panel:
        shapes: list[Shape] = []
        for place, (node, label) in enumerate(shown.labels.items()):
            role: Role = "now" if node in shown.new_nodes else "dual-wash"
            link = node_link(self.facts.nodes.index(node))
            shapes += self.row(place, _label_row(self.names, node, label), role, role, link, str(node))
        for place in range(len(shown.labels), self.blocks * self.rows):
            shapes += self.row(place, (), "plain", "ink")
        has_arc = shown.labels and shown.arc is not None
        return self.panel(shapes, self._note(shown.step, shown.arc or 0) if has_arc else "none at this step")


def _label_row(names: Names, node: Node, label: Label) -> Texts:
    return names[node], label_text(label, names, brief_amount(label.epsilon))


class ArcList(ListPanel):
    """The flow, bounds, reduced cost and state of all arcs, or of at most `rows` that matter in the step."""

    def __init__(self, facts: KilterFacts, key: str, title: str, rows: int, room: complex) -> None:
        self.facts, self.has_all = facts, rows == len(facts.arcs)
        points = {pair for k in facts.iterations for pair in enumerate(facts.points(k))}

        def samples(names: Names) -> Iterator[Texts]:
            arcs = arc_names(facts.network, names)
            yield "arc", "x", "[ℓ, u]", "c̄", "α₁"
            yield from ((arcs[a], *_numbers(p, c), "") for a, p in points for c in (p.reduced, p.arc.cost))

        extent = self.measure(facts, samples, max(1, rows), room, top=1)
        self.arc_names, self.fits = arc_names(facts.network, self.names), extent.imag <= room.imag
        super().__init__(key, title, extent.real, extent.imag)

    @classmethod
    def for_room(cls, facts: KilterFacts, all_shown: Sequence[Highlights], room: complex) -> list["ArcList"]:
        """A list of all arcs. If that is too long for the room, a list of the step's arcs comes first."""
        if (whole := cls(facts, "arcs", "All arcs", len(facts.arcs), room)).fits:
            return [whole]
        most = max(len(_step_arcs(facts, shown)) for shown in all_shown)
        whole = cls(facts, "all-arcs", "All arcs", len(facts.arcs), complex(room.real, max(room.imag, 400)))
        return [cls(facts, "arcs", "Arcs now", most, room), whole]

    def draw(self, shown: Highlights) -> Panel:
        facts, k = self.facts, shown.step
        shapes: list[Shape] = [
            Text(f"heading{block}:{n}", block * self.dx + x, self.dy / 2, text, SMALL, "quiet")
            for block in range(self.blocks)
            for n, (x, text) in enumerate(zip(self.centres, ("arc", "x", "[ℓ, u]", "c̄" if k else "c")))
        ]
        arcs = range(len(facts.arcs)) if self.has_all or not k else _step_arcs(facts, shown)
        for place, a in enumerate(arcs[: self.blocks * self.rows]):
            point, is_known = facts.points(k)[a], k > 0 and a not in shown.unknown
            numbers = _numbers(point, point.reduced if k else point.arc.cost)
            texts = self.arc_names[a], *numbers, STATES[point.state] if is_known else ""
            role = shown.arc_role(a, "plain")
            ink: Role = "now" if role == "now" else "bad" if is_known and point.is_out else "ink"
            shapes += self.row(place, texts, role, ink, arc_link(a), facts.words.arc_names[a])
        return self.panel(shapes)


def _step_arcs(facts: KilterFacts, shown: Highlights) -> list[int]:
    """The arc that is worked on, and the cycle or else the arcs between labelled and other nodes."""
    across = () if shown.cycle else (a for a, _, _ in facts.boundary(shown.labels))
    return [*dict.fromkeys([*shown.arcs_that_matter(), *across])]


def _numbers(point: KilterPoint, cost: Number) -> Texts:
    return to_short_text(point.flow), bounds(point.arc), to_short_text(cost)
