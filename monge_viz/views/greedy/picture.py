"""Greedy on the tableau: the sequence if there is one, the tableau, the routes in use and the bill."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from ...model.numbers import Number
from ...model.transportation import Cell
from ...scene import SMALL, Compute, Panel, Question, Role, Scene, Shape
from ..parts.bipartite import Bipartite, size_beside
from ..parts.layout import Layout, Row, full_width, share_of, widest
from ..parts.margins import Margin, MarginEntry, amount_left, out_of
from ..parts.names import Names, cell_link, destination_link, lines_of, source_link
from ..parts.tableau import Tableau
from ..parts.tape import Chip, SequenceTape, Tape
from ..results.plans import bottleneck_roles
from ..wording import equation, to_caption, to_short_text
from .moment import Moment

if TYPE_CHECKING:
    from .story import GreedyView


class Frame(NamedTuple):
    """What one picture shows."""

    moment: Moment
    now: Cell | None  # the cell being shipped on
    working: Mapping[str, Any]  # Vogel's or Russell's numbers
    deciding: frozenset[int]  # the lines whose working chose `now`
    lines: Mapping[str, Role]  # marked rows and columns, by link
    asked: str  # the link of the number that a question hides


class GreedyPicture:
    def __init__(self, view: GreedyView, room: int) -> None:
        self.view, words, problem = view, view.words, view.problem
        self.names = names = Names(problem, room)
        self.totals = (*problem.supply, *problem.demand)
        final = view.moments[-1].flow
        amounts = {amount for moment in view.moments for amount in (*moment.supply, *moment.demand)}
        margins = [Margin("supply", "demand", [*map(to_short_text, amounts), *map(out_of, self.totals)])]
        working = [step.data for step in view.steps if "rows" in step.data]
        if view.rule.preparing:
            numbers = [
                to_short_text(x)
                for data in working
                for x in (*data["rows"], *data["columns"])
                if x is not None
            ]
            margins.append(Margin(*view.rule.margin, numbers))
        deltas = (to_short_text(delta) for data in working for delta in data.get("delta", {}).values())
        self.tableau = Tableau(
            words, names, share_of(room, 0.68), shipments=map(to_short_text, final.values()), footnotes=deltas,
            margins=margins, notes=[self._key()],
        )  # fmt: skip
        self.graph = Bipartite("Routes", names, *size_beside(self.tableau, room, 180, 280))
        middle: Row = [[self.tableau], [self.graph]]
        width = full_width(room, middle)
        products = {cell: self._product(cell, amount) for cell, amount in final.items()}
        chip = max(120, widest(products.values(), SMALL))
        self.items = {cell: (*names.route(cell, chip), product) for cell, product in products.items()}
        notes = [self._total(moment) for moment in view.moments]
        slots = view.m + view.n - 1  # each shipment closes a line, and the last closes two
        self.bill = Tape("bill", "Bill", self.items.values(), slots, width, notes=notes)
        rows: list[Row] = [middle, [[self.bill]]]
        self.tape = None
        if view.sequence is not None:
            self.tape = SequenceTape(view.sequence_title(), words, names, view.sequence, width, room)
            rows.insert(0, [[self.tape]])
        self.layout = Layout(room, *rows)

    def _key(self) -> str:
        return f"{self.view.words.cost} in the corner"

    def _product(self, cell: Cell, amount: Number) -> str:
        price = self.view.price(cell)
        factor = f"({to_short_text(price)})" if price < 0 else to_short_text(price)
        return equation(f"{to_short_text(amount)} × {factor}", to_short_text(amount * price))

    def _total(self, moment: Moment) -> str:
        return f"total {self.view.words.cost} {to_short_text(self.view.words.total(moment.flow))}"

    def draw(self, k: int, question: Question | None) -> Scene:
        frame = self._frame(k, question)
        panels = [self._tableau(frame), self._graph(frame), self._bill(frame)]
        if self.tape:
            panels.insert(0, self._tape(self.tape, frame, k == len(self.view) - 1))
        return self.layout.scene(*panels)

    def _frame(self, k: int, question: Question | None) -> Frame:
        view, step = self.view, self.view.steps[k]
        moment = view.moments[k - 1 if question else k]
        if step.kind in ("start", "done"):
            return Frame(moment, None, {}, frozenset(), self._verdict() if k else {}, "")
        reasons = view.reasons(k)
        if step.kind != "ship" or (question and question.topic == "cell"):
            asked = question.subject if isinstance(question, Compute) else ""
            return Frame(moment, None, reasons.working, frozenset(), {}, asked)
        now, deciding = reasons.taken, frozenset(reasons.deciding_lines())
        return Frame(
            moment,
            now,
            reasons.working,
            deciding,
            lines_of(now, "now-wash"),
            cell_link(now) if question else "",
        )

    def _verdict(self) -> dict[str, Role]:
        """At the end: the bottleneck and what it can reach, or the lines that greedy left unserved."""
        plan, moment = self.view.plan, self.view.moments[-1]
        if plan.bottleneck:
            return bottleneck_roles(plan)
        lines = zip((*self.names.rows, *self.names.columns), (*moment.supply, *moment.demand))
        return {name.link: "bad" for name, left in lines if left}

    def _tableau(self, frame: Frame) -> Panel:
        tableau, moment = self.tableau, frame.moment
        shapes = [*tableau.grid.headings(frame.lines), *self._cells(frame)]
        links = [name.link for name in (*self.names.rows, *self.names.columns)]
        amounts = [
            amount_left(left, total, frame.lines.get(link, "clear"))
            for link, left, total in zip(links, (*moment.supply, *moment.demand), self.totals)
        ]
        shapes += tableau.margin(0, amounts)
        if len(tableau.margins) > 1:
            values = (
                (*frame.working["rows"], *frame.working["columns"]) if frame.working else [None] * len(links)
            )
            figures = [
                MarginEntry("?", "now") if link == frame.asked
                else MarginEntry("") if value is None
                else MarginEntry(to_short_text(value), "now" if index in frame.deciding else "dual")
                for index, (link, value) in enumerate(zip(links, values))
            ]  # fmt: skip
            shapes += tableau.margin(1, figures)
        return tableau.panel(shapes, self._key())

    def _cells(self, frame: Frame) -> Iterator[Shape]:
        flow, deltas = frame.moment.flow, frame.working.get("delta", {})
        for cell in self.tableau.grid.cells():
            if cell_link(cell) == frame.asked:
                yield from self.tableau.cell(cell, "now-ring", *(("?", "") if frame.now else ("", "?")))
            elif cell in flow:
                yield from self.tableau.cell(
                    cell, "now-ring" if cell == frame.now else "kept-ring", to_short_text(flow[cell])
                )
            else:
                role: Role = "plain" if frame.moment.is_open(cell) else "spent"
                footnote = to_short_text(deltas[cell]) if cell in deltas else ""
                yield from self.tableau.cell(
                    cell, "slot" if self.view.words.is_forbidden(cell) else role, "", footnote
                )

    def _graph(self, frame: Frame) -> Panel:
        view, moment = self.view, frame.moment
        lines = zip((*self.names.rows, *self.names.columns), (*moment.supply, *moment.demand))
        roles: dict[str, Role] = {name.link: "spent" for name, left in lines if not left}
        shapes = list(self.graph.nodes({**roles, **frame.lines}))
        for cell in view.routes:
            tip = self.view.words.tip(cell)
            if cell in moment.flow or cell == frame.now:
                amount = moment.flow.get(cell, 0)
                weight = round(2 + min(7, 56 / len(self.totals)) * float(amount / max(self.totals)), 1)
                role: Role = "edge-now" if cell == frame.now else "edge-kept"
                shapes.append(
                    self.graph.edge(
                        cell,
                        role,
                        f"{tip}, carries {to_caption(amount)}" if amount else tip,
                        weight,
                        arrow=cell == frame.now,
                    )
                )
            elif {source_link(cell[0]), destination_link(cell[1])} <= frame.lines.keys():
                shapes.append(self.graph.edge(cell, "edge", tip))  # a way out of the bottleneck
            else:
                in_sight = moment.is_open(cell) and view.m * view.n <= 49
                shapes.append(self.graph.edge(cell, "edge-dotted" if in_sight else "edge-hidden", tip))
        return self.graph.panel(shapes)

    def _bill(self, frame: Frame) -> Panel:
        chips = [
            Chip(
                self.items[cell],
                "now" if cell == frame.now else "kept",
                cell_link(cell),
                self.view.words.tip(cell),
            )
            for cell in frame.moment.flow
        ]
        return self.bill.draw(chips, note=self._total(frame.moment))

    def _tape(self, tape: SequenceTape, frame: Frame, finished: bool) -> Panel:
        view, flow = self.view, frame.moment.flow
        reached = max((view.position[cell] for cell in (*flow, frame.now) if cell), default=-1)
        roles: list[Role] = [
            "now" if cell == frame.now
            else "kept" if cell in flow
            else "spent" if k < reached or finished or not (view.quiz or frame.moment.is_open(cell))
            else "plain"
            for k, cell in enumerate(view.sequence)
        ]  # fmt: skip
        # Keep the next open cell in sight, as far as the current one allows.
        coming = next((k for k, cell in enumerate(view.sequence) if frame.moment.is_open(cell)), reached)
        return tape.show(view.sequence, roles, reached if frame.now else coming)
