"""The network: a card on each arc that matters in the step, and only the flow on the others."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from ....algorithms.out_of_kilter import out_of_kilter
from ....model.inputs.networks import Arc
from ....model.network import Network, Node
from ....model.numbers import Number
from ....model.steps import Step
from ....scene import SMALL, Box, Line, Panel, Role, Shape, Text, text_width
from ...network_words import bounds, equals
from ...parts.label_places import Area, label_places
from ...parts.layout import widest
from ...parts.marks import tile
from ...parts.network import (
    MARGIN,
    NAME_SIZE,
    NODE,
    NetworkPanel,
    arc_link,
    label_extent,
    node_link,
    to_point,
)
from ...view import Presentation
from ...wording import to_short_text
from ..facts import MOVES, KilterFacts, KilterPoint
from . import Highlights

START_NOTE, NOTE = "[lower, upper] and cost c", "flow, [lower, upper], reduced cost c̄"
LINE, TAG, SHADE = (
    16,
    16,
    26,
)  # the heights of a card's line and of its tag; the width of a labelled arc's shade


class ArcCard(NamedTuple):
    """What stands on an arc. Each line has a bold text, and a plain one after it."""

    lines: tuple[tuple[str, str], ...]
    tag: str = ""

    @property
    def width(self) -> float:
        return max(20, max(map(_line_width, self.lines)) + 6)

    @property
    def extent(self) -> complex:
        width = max(self.width, text_width(self.tag, SMALL) + 8)
        return complex(round(width), LINE * len(self.lines) + 4 + (TAG if self.tag else 0))


def _line_width(line: tuple[str, str]) -> float:
    return text_width(line[0], NAME_SIZE, True) + text_width(line[1], SMALL) + (4 if all(line) else 0)


def _card(point: KilterPoint, remark: str = "") -> ArcCard:
    arc, flow, reduced, _, _ = point
    return ArcCard(((to_short_text(flow), bounds(arc)), (f"c̄ {to_short_text(reduced)}", remark)))


def _price(facts: KilterFacts, k: int, node: Node) -> str:
    return f"π {to_short_text(facts.known(k)['prices'][node])}"


def _note(point: KilterPoint) -> str:
    """The note that stands in for the card of the arc that is worked on, if there is no space for one."""
    return f"the ringed arc has {point.numbers()}"


class NumberSizes(NamedTuple):
    """What a drawing must have space for in one run: each node's prices, and each arc's flow and card."""

    prices: Mapping[Node, set[str]]
    flows: Sequence[complex]
    cards: Sequence[complex]


def _sizes(facts: KilterFacts) -> NumberSizes:
    by_arc = [set(points) for points in zip(*map(facts.points, facts.iterations))]
    return NumberSizes(
        {node: {_price(facts, k, node) for k in facts.iterations} for node in facts.nodes},
        [label_extent(to_short_text(point.flow) for point in points) for points in by_arc],
        [max((_card(point).extent for point in points), key=lambda box: box.real) for points in by_arc],
    )


@lru_cache(maxsize=64)
def _default_sizes(
    arcs: tuple[Arc, ...], flows: tuple[Number, ...], prices: tuple[tuple[Node, Number], ...]
) -> NumberSizes:
    """The sizes in the run that makes the default choices from these flows and prices."""
    steps: list[Step] = []

    def keep(step: Step) -> None:
        if step.kind in ("start", *MOVES):
            steps.append(step)

    out_of_kilter(Network(arcs, {node: 0 for node, _ in prices}), (flows, dict(prices)), on_step=keep)
    return _sizes(KilterFacts(steps, Presentation()))


def _shared_sizes(facts: KilterFacts) -> NumberSizes:
    """Sizes that all runs from one start share, so that a student's unusual move leaves the drawing as it is.

    A wider flow finds its place as a card does. Only a price that would not fit its node needs a new drawing.
    """
    if "own_arcs" not in facts.start or not facts.arcs:
        return _sizes(facts)
    usual = _default_sizes(tuple(facts.arcs), facts.start["flow"], tuple(facts.start["prices"].items()))
    for node, texts in usual.prices.items():
        width = max(NODE, widest(texts, SMALL) + 10)
        if widest((_price(facts, k, node) for k in facts.iterations), SMALL) > width:
            return _sizes(facts)
    return usual


class KilterNetwork(NetworkPanel):
    def __init__(self, facts: KilterFacts, room: complex) -> None:
        self.facts = facts
        self.tips = [facts.words.arc_tip(a) for a in range(len(facts.arcs))]
        sizes = _shared_sizes(facts)
        prices = [sizes.prices[node] for node in facts.nodes]
        points = {point for k in facts.iterations for point in facts.points(k)}
        notes = {START_NOTE, NOTE, *map(_note, points)}
        super().__init__(facts.words, prices, sizes.flows, room, notes, facts.hub, sizes.cards)
        self.places = label_places(self.geometry, self.extents, sizes.flows)

    def _flow(self, k: int, a: int) -> str:
        return to_short_text(self.facts.points(k)[a].flow)

    def _cards(self, shown: Highlights, a: int) -> list[ArcCard]:
        """What an arc that matters would like to show, from the most to the least."""
        k, arc = shown.step, self.facts.arcs[a]
        if not k:
            cost = equals("c", arc.cost), ""
            return [ArcCard((("", bounds(arc)), cost)), ArcCard((cost,))]
        remark, least, tags = "", [], []
        if a == shown.arc and "own_arcs" in self.facts.start:
            tags.append("chosen")
        elif a in shown.sets_delta:
            tags.append("sets δ")
        elif copy := {"′": "2nd", "″": "3rd"}.get(self._prime(a)):
            tags.append(f"{copy} arc")
        if a in shown.cycle:
            change = to_short_text(self.facts.steps[k].data["amount"]) if shown.has_moved else "ε"
            change = f"+{change}" if shown.cycle[a] > 0 else f"−{change}"
            tags = [*(f"{tag}: {change}" for tag in tags), change]
            least = [ArcCard(((self._flow(k, a), ""),), change)]
        elif shown.has_moved and a in shown.arcs:
            remark = f"was {to_short_text(self.facts.points(k - 1)[a].reduced)}"
        plain, full = _card(self.facts.points(k)[a]), _card(self.facts.points(k)[a], remark)
        stacked = ArcCard(((self._flow(k, a), ""), ("", bounds(arc)), plain.lines[1]))  # for a narrow gap
        tagged = (card._replace(tag=tag) for tag in tags for card in (full, plain, stacked))
        return [*dict.fromkeys([*tagged, full, plain, stacked, *least])]

    def _prime(self, a: int) -> str:
        """What an arc's name has after its head, to tell it from parallel arcs."""
        words, arc = self.facts.words, self.facts.arcs[a]
        return words.arc_names[a].removeprefix(f"{words.names[arc.tail]}→{words.names[arc.head]}")

    def draw(self, shown: Highlights) -> Panel:
        facts, arcs = self.facts, range(len(self.facts.arcs))
        wanted = {a: self._cards(shown, a) for a in (shown.arcs_that_matter() if shown.step else arcs)}
        for a in arcs if shown.step else ():
            if label_extent([flow := self._flow(shown.step, a)]).real > self.places.labels[a].real:
                wanted.setdefault(a, []).append(ArcCard(((flow, ""),)))
        wishes = tuple((a, tuple(card.extent for card in cards)) for a, cards in wanted.items())
        placed = self.places.arrange(wishes, shown.arc)
        note = NOTE if shown.step else START_NOTE
        shapes = [*self._shade(shown), *self._badges(shown, [*placed.values()])]
        for n, node in enumerate(facts.nodes):
            role = shown.node_role(node, "slot" if node == facts.hub else "open")
            shapes += self.node(n, role, _price(facts, shown.step, node) if shown.step else "", str(node))
        for a in arcs:
            is_out = shown.step > 0 and a not in shown.unknown and facts.points(shown.step)[a].is_out
            halo: Role | None = "halo-now" if shown.takes_part(a) else None
            shapes += self.arc(a, "edge-bad" if is_out else "arc", halo, self.tips[a])
            card = next((card for card in wanted.get(a, ()) if card.extent == placed[a][1]), None)
            if a == shown.arc and (not card or len(card.lines) < 2):
                note = _note(facts.points(shown.step)[a])
            if card or shown.step:
                card = card or ArcCard(((self._flow(shown.step, a), ""),))
                shapes += self._draw_card(shown, a, card, placed[a][0], is_out)
        return self.panel(shapes, note)

    def _is_shaded(self, shown: Highlights, a: int) -> bool:
        return self.facts.arcs[a].tail in shown.labels and self.facts.arcs[a].head in shown.labels

    def _shade(self, shown: Highlights) -> Iterator[Shape]:
        """Shade the labelled nodes and the arcs between them. A hull could take in other nodes."""
        for copy, n in enumerate(self.stands_for):
            if self.facts.nodes[n] in shown.labels:
                width, height = to_point(self.extents[copy] + 2 * (MARGIN - 1) * (1 + 1j))
                at = to_point(self.geometry.centres[copy])
                yield Box(f"{node_link(copy)}:shade", *at, width, height, "dual-wash", height / 2, layer=0)
        for a, route in self.geometry.routes.items():
            if self._is_shaded(shown, a):
                points = tuple(map(to_point, route.curve))
                yield Line(f"{arc_link(a)}:shade", points, "halo-labelled", True, weight=SHADE, layer=0)

    def _badges(self, shown: Highlights, taken: list[Area]) -> list[Shape]:
        """Show the rise in price at each node that has one, or at none if a node lacks the space."""
        shapes: list[Shape] = []
        if not shown.rise:
            return shapes
        text = f"+{shown.rise}"
        extent = complex(text_width(text, SMALL, True) + 4, 17)
        for copy, n in enumerate(self.stands_for):
            if self.facts.nodes[n] in shown.new_nodes:
                if (at := self.places.badge(copy, extent, taken)) is None:
                    return []  # badges on only some nodes would say that the other prices stay
                taken.append((at, extent))
                key = f"{node_link(copy)}:rise"
                shapes += tile(key, to_point(at), to_point(extent), text, "now", SMALL, bold=True, layer=4)
        return shapes

    def _draw_card(
        self, shown: Highlights, a: int, card: ArcCard, at: complex, is_out: bool
    ) -> Iterator[Shape]:
        link, height = arc_link(a), LINE * len(card.lines) + 4
        x, y = at.real, at.imag + (TAG / 2 if card.tag else 0)
        role = shown.arc_role(a, "dual-wash" if self._is_shaded(shown, a) else "paper")
        role = role if shown.step else "plain"
        yield Box(f"{link}:label", x, y, card.width, height, role, 7, link, self.tips[a], layer=3)
        if card.tag:
            place, extent = (x, y - (height + TAG) / 2), (max(20, text_width(card.tag, SMALL) + 6), TAG)
            ground: Role = "bad-solid" if a == shown.arc else "now"
            yield from tile(f"{link}:tag", place, extent, card.tag, ground, SMALL, layer=3)
        ink: Role = "now" if role == "now" else "ink"
        for n, (bold, plain) in enumerate(card.lines):
            level, key = y + LINE * (n - (len(card.lines) - 1) / 2), f"{link}:{n}"
            bold_ink: Role = "bad" if is_out and not n and role != "now" else ink
            if bold and plain:
                split = x - _line_width((bold, plain)) / 2 + text_width(bold, NAME_SIZE, True)
                yield Text(key, split, level, bold, NAME_SIZE, bold_ink, True, "end")
                yield Text(f"{key}:plain", split + 4, level, plain, SMALL, ink, anchor="start")
            else:
                yield Text(key, x, level, bold or plain, NAME_SIZE if bold else SMALL, bold_ink, bool(bold))
