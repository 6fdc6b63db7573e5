"""The out-of-kilter method: the network or tableau, and the panels that explain its arcs."""

from collections.abc import Iterator
from dataclasses import replace

from ...model.network import arc_names
from ...scene import NARROW, Card, Question, Scene
from ..network_words import amount
from ..parts.layout import Layout
from ..parts.network import main_room
from ..parts.text_tables import arc_table, values_by_node
from ..wording import to_caption, to_short_text
from .facts import STATES, KilterFacts
from .panels import Highlights
from .panels.chart import KilterChart
from .panels.diagrams import KilterDiagrams
from .panels.lists import ArcList, LabelList
from .panels.network import KilterNetwork
from .panels.nine_states import NineStates
from .panels.tableau import KilterTableau

Side = KilterDiagrams | NineStates | LabelList | ArcList | KilterChart


def highlights_of(facts: KilterFacts, k: int) -> Highlights:
    kind, data = facts.steps[k].kind, facts.steps[k].data
    if kind == "done":
        return _last_highlights(facts, k)
    shown = Highlights(k, data.get("arc"), data.get("labels", {}), cycle=dict(data.get("cycle", ())))
    shown.has_moved = k in facts.iterations[1:]
    if kind == "state":
        shown.unknown = range(data["arc"] + 1, len(facts.arcs))
    elif kind in ("origin", "label"):
        node = [*shown.labels][-1]
        shown.new_nodes, shown.arcs = [node], [shown.labels[node].arc] if kind == "label" else []
        shown.cycle = dict(facts.steps[k + 1].data.get("cycle", ()))  # if this label closes one
    elif kind == "non-breakthrough":
        shown.new_nodes = [node for node in facts.nodes if node not in shown.labels]
        shown.arcs, shown.rise = facts.moved(k), to_short_text(data["amount"])
        shown.sets_delta = [a for a, limit in facts.delta_limits(k).items() if limit == data["amount"]]
    elif kind == "cut":
        shown.arcs = [a for a, _, _ in facts.boundary(shown.labels)]
    return shown


def _last_highlights(facts: KilterFacts, k: int) -> Highlights:
    """The cut that proves the problem infeasible, or the cycle that proves it unbounded, if there is one."""
    if facts.steps[k - 1].kind == "cut":
        return replace(highlights_of(facts, k - 1), step=k, arc=None)
    cycle = next((step.data["cycle"] for step in facts.steps if step.kind == "cycle"), ())
    return Highlights(k, cycle=dict(cycle))


def _question_highlights(facts: KilterFacts, k: int) -> Highlights:
    """What a question about step `k` may show without giving its answer away."""
    kind, a = facts.steps[k].kind, facts.steps[k].data["arc"]
    if kind in ("origin", "state"):
        return Highlights(k, a, unknown=range(a, len(facts.arcs)) if kind == "state" else [a])
    if kind == "breakthrough":
        return highlights_of(facts, k - 1)
    labels = facts.steps[k - 1].data["labels"]
    return Highlights(k - 1, a, labels, arcs=[b for b, _, _ in facts.boundary(labels)])


class KilterPicture:
    def __init__(self, facts: KilterFacts, width: int) -> None:
        self.facts, is_method = facts, "own_arcs" in facts.start
        self.all_shown = all_shown = [highlights_of(facts, k) for k in range(len(facts.steps))]
        self.main = (KilterTableau if facts.table else KilterNetwork)(facts, main_room(width))
        self.room = room = 436 + 158j if width <= NARROW else 400 + 300j  # beside the main panel, or below it
        names = arc_names(facts.network, facts.words.within(110))
        self.diagrams = KilterDiagrams(facts, names, all_shown, room)
        self.sides: list[Side] = [self.diagrams, NineStates(facts, names, has_transitions=is_method)]
        if is_method:
            self.sides.append(LabelList(facts, room))
        if not facts.table:
            self.sides += ArcList.for_room(facts, all_shown, room)
        if is_method and (width > NARROW or len(self.sides) < 5):  # a phone has space for five tabs
            self.sides.append(KilterChart(facts, room.real))
        # In a still picture, the labels and the chart stand under the main panel.
        under = [side for side in self.sides if isinstance(side, LabelList | KilterChart)]
        self.layout = Layout(width, [[self.main, *under], [side for side in self.sides if side not in under]])

    def draw(self, k: int, question: Question | None) -> Scene:
        shown = _question_highlights(self.facts, k) if question else self.all_shown[k]
        return self.layout.scene(self.main.draw(shown), *(side.draw(shown) for side in self.sides))


def text_tables(facts: KilterFacts, k: int) -> Iterator[Card]:
    points = facts.points(k)
    columns = {
        "flow": [to_caption(point.flow) for point in points],
        "c̄": [to_caption(point.reduced) for point in points],
        "state": [STATES[point.state] for point in points],
        "K": [amount(point.kilter) for point in points],
    }
    network = facts.network.replace(arcs=[point.arc for point in points])  # whose costs may have become 0
    yield arc_table(network, values_by_node("Prices", facts.known(k)["prices"]), **columns)
