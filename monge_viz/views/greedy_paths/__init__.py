"""The view of greedy on a network, where each shipment runs along a whole path."""

from collections.abc import Iterable

from ...scene import Card, DrawStep
from ..parts.marks import box_mark, disc_mark, line_mark
from ..view import MethodView, StepKind
from . import captions, picture, questions
from .facts import GreedyPathsFacts


class GreedyPathsView(MethodView[GreedyPathsFacts]):
    algorithm, start_key, facts_type = "greedy-paths", "supply", GreedyPathsFacts
    title = "Greedy on a network"
    subtitle = "Take the pairs in order, and ship along cheapest paths."
    outline = (
        "Take the next pair that runs from a node with supply left to one with demand left.",
        "Send the smaller of the two amounts along a cheapest path.",
    )
    legend = (
        disc_mark("open", "+3", "supply left"),
        disc_mark("open", "−2", "demand left"),
        line_mark("arc-now", "this shipment's path"),
        line_mark("edge-kept", "carries flow"),
        box_mark("spent", "#1", "skipped pair"),
    )
    kinds = {
        "start": StepKind(captions.start, panel="network"),
        "send": StepKind(captions.send, questions.send, line=1, panel="network", on_paper=True),
        "done": StepKind(captions.done, panel="bill"),
    }

    def phase(self, k: int) -> str:
        return captions.PHASES[self.steps[k].kind]

    def lay_out(self, width: int) -> DrawStep:
        return picture.GreedyPathsPicture(self.facts, width).draw

    def text_tables(self, k: int) -> Iterable[Card]:
        return [picture.flow_table(self.facts, k)]
