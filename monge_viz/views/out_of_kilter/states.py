"""The view of `kilter_states`, and what the out-of-kilter method shares with it."""

from collections.abc import Sequence

from ...algorithms.kilter_states import allowed_flows, cost_unit
from ...model.steps import Step
from ...scene import Caption, Choice, DrawStep, Line, Mark, Pick, Question
from ..base import NetworkView
from ..network_words import amount
from ..parts.marks import box_mark, line_mark
from ..view import Presentation
from ..wording import count, sentences, term, to_caption, verb
from .diagrams import spot_mark
from .nine_states import state_link
from .picture import KilterPicture
from .record import STATES, Record


class StatesView(NetworkView):
    subtitle = "An arc is in kilter when its point lies on its line."

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation, steps[0].data["network"])
        self.title, self.record = "Kilter states", Record(steps, presentation.kilter == "textbook")
        self.outline = (
            "Work out c̄ = c + π(tail) − π(head). Its sign gives the letter.",
            "c̄ > 0 wants x = ℓ, c̄ < 0 wants x = u, and c̄ = 0 allows all between.",
            "Write 1 if the flow is too low, and 2 if it is too high.",
        )
        kilter_line = Line("line", ((-8, -11), (-8, 0), (8, 0), (8, 11)), "edge-good")
        self.legend: list[Mark] = [
            Mark([kilter_line, spot_mark("spot", (0, 0), False)], "in kilter: on its line"),
            Mark([*line_mark("edge-bad", "").shapes, spot_mark("spot", (9, 0), True)], "out of kilter"),
            box_mark("now", "4", "this step's arc, with its flow"),
        ]

    def caption(self, k: int) -> Caption:
        if not k:
            return Caption(self.size(), "Each arc shows its bounds and its cost.")
        if self.steps[k].kind == "done":
            return Caption(*self.tally(k))
        a = self.steps[k].data["arc"]
        spot, name = self.record.spots(k)[a], self.record.arc_names[a]
        verdict = f"out of kilter, with K = {amount(spot.kilter)}" if spot.is_out else "in kilter"
        return Caption(
            f"{name} is in state {STATES[spot.state]}: {verdict}.",
            sentences(self.why_state(k, a), self.unit() if spot.is_out else ""),
            None if self.quiz else 2 if spot.is_out else 1,
        )

    def unit(self) -> str:
        """A warning, where kilter numbers are not what the costs on show would give."""
        unit = cost_unit(self.record.network, self.steps[0].data["prices"].values())
        return (
            f"In K, c̄ counts {unit:,} times, to make it whole."
            if unit > 1 and not self.record.textbook
            else ""
        )

    def size(self) -> str:
        arcs, nodes = self.record.own_arcs, len(self.record.nodes) - (self.record.hub is not None)
        return f"The network has {count(nodes, 'node')} and {count(arcs, 'arc')}."

    def tally(self, k: int) -> tuple[str, str]:
        record = self.record
        out = [a for a, spot in enumerate(record.spots(k)) if spot.is_out]
        if not out:
            return "With these flows and prices, no arc is out of kilter.", "Every kilter number is 0."
        return (
            f"With these flows and prices, {count(len(out), 'arc')} of {len(record.arcs):,} "
            f"{verb(out, 'is', 'are')} out of kilter.",
            f"The kilter {verb(out, 'number of', 'numbers of')} {record.arc_list(out)} "
            f"{verb(out, 'is', 'add up to')} {amount(record.total(k))}. {self.unit()}".strip(),
        )

    def why_state(self, k: int, a: int) -> str:
        (arc, flow, reduced, _, _), prices = self.record.spots(k)[a], self.record.data(k)["prices"]
        working = f"{to_caption(arc.cost)} + {term(prices[arc.tail])} − {term(prices[arc.head])} = {to_caption(reduced)}"
        least, greatest = map(amount, allowed_flows(arc, reduced))
        wants = (
            f"allows any x from {least} to {greatest}" if least != greatest else f"allows only x = {least}"
        )
        if reduced:
            wants = f"wants x at {'ℓ' if reduced > 0 else 'u'} = {least}"
        return f"c̄ = {working}, which {wants}. Its flow is {to_caption(flow)}."

    def state_question(self, k: int) -> Pick:
        a = self.steps[k].data["arc"]
        right, why = self.record.spots(k)[a].state, self.why_state(k, a)
        choices = [
            Choice(state_link(state), symbol, state == right, f"Right: {symbol}." if state == right else why)
            for state, symbol in STATES.items()
        ]
        return Pick("state", f"Which state is {self.record.arc_names[a]} in?", "states", choices)

    def ask(self, k: int) -> Sequence[Question]:
        return [self.state_question(k)] if self.steps[k].kind == "state" else ()

    def lay_out(self, room: int) -> DrawStep:
        return KilterPicture(self.record, room).draw
