"""GREEDY*: elimination with amounts, and on failure the growth of a bottleneck."""

from collections.abc import Sequence

from ...model.numbers import Number
from ...model.steps import Step
from ...model.transportation import Vertex, endpoints, vertices
from ...scene import Caption, Choice, Pick, Question
from ..greedy.questions import amount_question
from ..parts.margins import amount_left
from ..parts.marks import disc_mark, line_mark
from ..parts.names import vertex_link
from ..results.plans import outcome
from ..view import Presentation
from ..wording import count, listing, to_caption, to_short_text
from .board import Board
from .elimination import EliminationView, Verdict

GROW = "Grow the bottleneck"


class StarView(EliminationView):
    subtitle = "Greedy that removes one end at a time, and so names a whole basis."
    margin = ("supply", "demand")

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.title = "GREEDY*"
        self.totals = dict(zip(vertices(self.problem), (*self.problem.supply, *self.problem.demand)))
        grows = not self.quiz and bool(self.result.bottleneck)
        self.describe_rule(
            (
                "Ship all you can. Remove the end that is used up. If both are, "
                "remove one: an end on its last edge first."
            ),
            ["If an amount is stranded, grow a bottleneck round it."],
            [disc_mark("bad", "", "or: in the bottleneck"), line_mark("edge-dual", "what it can reach")]
            * grows,
        )

    def left(self, k: int) -> dict[Vertex, Number]:
        """The amounts after step `k`."""
        data = self.latest(k)
        return dict(zip(self.totals, (*data["supply"], *data["demand"]))) if data else self.totals

    def opening(self) -> tuple[str, str]:
        return (
            f"There is {to_caption(sum(self.problem.supply))} to ship, on a basis of {count(self.size, 'edge')}.",
            "An edge is active while both its ends are still there, even if one has nothing left.",
        )

    def joining(self, k: int) -> str:
        amount = self.steps[k].data["amount"]
        return f"ships {to_caption(amount)}" if amount else "joins with a basic zero"

    def verdict(self, k: int) -> Verdict:
        data, before, name = self.steps[k].data, self.left(k - 1), self.words.name
        goes = data["vertex"]
        stays = next(end for end in endpoints(data["cell"]) if end != goes)
        if before[goes] == before[stays]:
            reason, is_free = self.end_vertex_verdict(k)
            return Verdict(
                f"Both ends had {to_caption(before[goes])} left, but only one goes. {reason}", is_free
            )
        return Verdict(
            f"{name(goes)} had {to_caption(before[goes])} left and {name(stays)} had {to_caption(before[stays])}, "
            f"so it is {name(goes)} that is used up."
        )

    def is_worth_asking(self, k: int) -> bool:
        """An end with nothing left may still be there, and that does catch people out."""
        return super().is_worth_asking(k) or (k > 1 and self.steps[k].data.get("amount") == 0)

    def joining_questions(self, k: int) -> Sequence[Question]:
        cell, before = self.steps[k].data["cell"], self.left(k - 1)
        return [
            amount_question(self.words, cell, *map(before.__getitem__, endpoints(cell))),
            *super().joining_questions(k),
        ]

    def ending(self) -> tuple[str, str]:
        return outcome(self.result, len(self.sequence or ()) if self.steps[0].data["monge"] else None)

    def mark_ending(self, board: Board) -> None:
        if self.result.bottleneck:
            self._mark_reached(board, self.steps[self.built].data["reached"])
        else:
            board.lines |= {vertex: "bad" for vertex, amount in self.left(self.built).items() if amount}

    def _mark_reached(self, board: Board, reached: Sequence[Vertex]) -> None:
        side = reached[0].side
        board.lines = dict.fromkeys(self.totals, "open")
        board.lines |= {vertex: "bad" if vertex.side == side else "dual" for vertex in reached}
        board.cells = {cell: "dual" for cell in self.routes if set(endpoints(cell)) <= set(reached)}
        board.remarks = {
            v: (f"{'has' if v.side == 'source' else 'needs'} {to_short_text(self.totals[v])}",)
            for v in reached
        }

    def build_board(self, k: int, question: Question | None) -> Board:
        board, step, topic = (
            super().build_board(k, question),
            self.steps[k],
            question.topic if question else "",
        )
        shown = k - 1 if topic in ("active", "amount") else k
        flow = self.latest(shown).get("flow", {})
        board.shipments = {cell: to_short_text(flow[cell]) if cell in flow else "?" for cell in board.basis}
        ends = endpoints(step.data["cell"]) if step.kind == "eliminate" and topic != "active" else ()
        for vertex, amount in self.left(shown).items():
            board.margin[vertex] = amount_left(
                amount, self.totals[vertex], "now-wash" if vertex in ends else "clear"
            )
            if vertex not in board.gone:
                board.remarks[vertex] = (f"{to_short_text(amount)} left", *board.remarks[vertex])
        if step.kind == "grow":
            self._mark_reached(board, self.steps[k - 1 if question else k].data["reached"])
        return board

    def _names(self, lines: Sequence[Vertex], joiner: str = "and") -> str:
        return listing(map(self.words.name, lines), joiner=joiner)

    def _inequality(self, reached: Sequence[Vertex]) -> str:
        near = [vertex for vertex in reached if vertex.side == reached[0].side]
        far = [vertex for vertex in reached if vertex.side != reached[0].side]
        need, room = (sum(self.totals[vertex] for vertex in lines) for lines in (near, far))
        verdict = "that is already too much" if need > room else "no proof yet"
        return (
            f"So far {to_caption(need)} at {self._names(near)} stands against "
            f"{to_caption(room)} at {self._names(far)}: {verdict}."
        )

    def build_caption(self, k: int) -> Caption:
        if self.steps[k].kind != "grow":
            return super().build_caption(k)
        new, reached = self.steps[k].data["new"], self.steps[k].data["reached"]
        if len(reached) == 1:
            headline = f"{self._names(new)} is stranded, with {to_caption(self.left(k)[new[0]])} left."
            detail = "Could other shipments make room? Cross along any route, and come back along shipments."
        elif new[0].side != reached[0].side:
            headline = (
                f"The routes of {self._names(self.steps[k - 1].data['new'])} lead to {self._names(new)}, "
                "with nothing to spare."
            )
            detail = self._inequality(reached)
        else:
            headline = (
                f"The shipments of {self._names(self.steps[k - 1].data['new'])} "
                f"lead back to {self._names(new)}."
            )
            detail = (
                f"So {self._names(new)} {'competes' if len(new) == 1 else 'compete'} "
                "for the same amounts, and must be counted too."
            )
        return Caption(headline, detail, 2, GROW)

    def build_questions(self, k: int) -> Sequence[Question]:
        if self.steps[k].kind != "grow":
            return super().build_questions(k)
        new, reached = self.steps[k].data["new"], self.steps[k].data["reached"]
        if len(reached) == 1:
            return ()
        way = "shipment" if new[0].side == reached[0].side else "route"
        last = self._names(self.steps[k - 1].data["new"], "or")

        def choice(vertex: Vertex) -> Choice:
            name = self.words.name(vertex)
            if vertex in reached:
                feedback = f"Right: {name}." if vertex in new else f"{name} is reached already."
            else:
                feedback = f"{name} has no {way} in common with {last}."
            return Choice(vertex_link(vertex), name, vertex in new, feedback)

        choices = [choice(vertex) for vertex in self.totals if vertex.side == new[0].side]
        return [Pick("grow", f"Which new {new[0].side} does a {way} of {last} lead to?", "routes", choices)]
