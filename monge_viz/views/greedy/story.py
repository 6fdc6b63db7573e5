"""Greedy on the tableau: its captions."""

from collections.abc import Sequence

from ...model.numbers import Number
from ...model.steps import Step
from ...model.transportation import Cell
from ...scene import Caption, DrawStep, Question
from ..base import TableView
from ..parts.marks import box_mark, forbidden_mark, line_mark
from ..results.plans import outcome, totals
from ..view import Presentation
from ..wording import sentences, term, to_caption
from .moment import Moment
from .picture import GreedyPicture
from .questions import questions_before
from .reasons import BY_RULE, InSequence, LastLine, Reasons

SHIP = "Ship"


class GreedyView(TableView):
    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        start = steps[0].data
        super().__init__(steps, presentation, start["balanced"])
        self.plan, self.sequence = steps[-1].data["result"], start["sequence"]
        self.position = {cell: k for k, cell in enumerate(self.sequence or ())}
        self.rule = rule = BY_RULE[start["rule"]] if start["rule"] else InSequence
        self.moments = [Moment({}, self.problem.supply, self.problem.demand)]
        for step in steps[1:]:
            shipped = step.kind == "ship"
            self.moments.append(
                Moment(*(step.data[key] for key in Moment._fields)) if shipped else self.moments[-1]
            )

        vocabulary = vars(self.words)
        self.title, self.subtitle = rule.title, rule.subtitle.format_map(vocabulary)
        self.outline = (
            *([rule.preparing.format_map(vocabulary)] if rule.preparing else []),
            f"{rule.choosing.format_map(vocabulary)} Ship as much as both its ends allow.",
            "Stop when no open cell is left.",
        )
        ending = "" if self.quiz else self.plan.status
        marks = [
            (True, box_mark("plain", "", "open cell")),
            (True, box_mark("now-ring", "6", "shipped now")),
            (True, box_mark("kept-ring", "2", "shipped earlier")),
            (True, box_mark("spent", "", "row or column closed")),
            (rule.margin[0] == "penalty", box_mark("dual", "3", "penalty")),
            (rule.margin[0] == "ū", box_mark("dual", "Δ", "ū, v̄; Δ at lower left")),
            (self.forbids, forbidden_mark(self.problem.maximize)),
            (True, line_mark("edge-kept", "thicker carries more")),
            (ending == "stuck", box_mark("bad", "1", "left to ship")),
            (ending == "infeasible", box_mark("bad", "S1", "the bottleneck")),
            (ending == "infeasible", box_mark("dual", "D1", "all that it can reach")),
        ]
        self.legend = [mark for needed, mark in marks if needed]

    def reasons(self, k: int) -> Reasons:
        """For the shipment at step `k`, or the one that step `k` prepares."""
        k += self.steps[k].kind != "ship"
        before, taken, previous = self.moments[k - 1], self.steps[k].data["cell"], self.steps[k - 1]
        if self.sequence is not None:
            return InSequence(self.words, before, taken, self.position)
        if not self.rule.preparing:
            return self.rule(self.words, before, taken, None)
        if "rows" in previous.data:
            return self.rule(self.words, before, taken, previous.data)
        return LastLine(self.words, before, taken, None)

    def price(self, cell: Cell) -> Number:
        return self.problem.cost[cell[0]][cell[1]] or 0

    def caption(self, k: int) -> Caption:
        last = len(self.outline) - 1
        match self.steps[k].kind:
            case "start":
                return Caption(*self._opening(), None, SHIP)
            case "ship":
                return Caption(*self._shipping(k), last - 1, SHIP)
            case "done":
                monge_cells = len(self.sequence) if self.steps[0].data["monge"] else None
                return Caption(*outcome(self.plan, monge_cells), last, "Result")
        return Caption(*self.reasons(k).explain_working(), 0, SHIP)

    def _opening(self) -> tuple[str, str]:
        headline, dummy = totals(self.plan.problem)
        detail = "A cell is open while its source has something left and its destination needs more."
        return headline, sentences(detail, "A forbidden cell is never open." if self.forbids else "", dummy)

    def _shipping(self, k: int) -> tuple[str, str]:
        words, before, after = self.words, self.moments[k - 1], self.moments[k]
        cell, amount = self.steps[k].data["cell"], self.steps[k].data["amount"]
        (i, j), price = cell, self.price(cell)
        source, destination = words.sources[i], words.destinations[j]
        if after.supply[i]:
            closing = f"{destination} is served, so its column closes."
        elif after.demand[j]:
            closing = f"{source} is empty, so its row closes."
        else:
            closing = f"{source} is empty and {destination} is served: both close."
        ships = (
            f"It ships min({to_caption(before.supply[i])}, {to_caption(before.demand[j])}) = {to_caption(amount)}, "
            f"which {words.costs} {to_caption(amount)} × {term(price)} = {to_caption(amount * price)}."
        )
        return f"{words.route(cell)} {self.reasons(k).because()}.", sentences(ships, closing)

    def ask(self, k: int) -> Sequence[Question]:
        return questions_before(self, k)

    def lay_out(self, room: int) -> DrawStep:
        return GreedyPicture(self, room).draw
