"""What GENERATE-B, GREEDY* and SIGNATURE-B tell alike: an edge is skipped, or it joins and one end goes."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ...algorithms.violations import monge_violation
from ...model.steps import Step
from ...model.transportation import Cell, Vertex, endpoints, vertices
from ...scene import Caption, Choice, Mark, Pick, Question
from ..parts.marks import disc_mark, line_mark
from ..parts.names import vertex_link
from ..questions import either
from ..view import Presentation
from ..wording import count, listing
from .board import Board
from .story import TreeView

READ = "Read the sequence"


class Verdict(NamedTuple):
    """Why one end of an edge goes."""

    reason: str
    is_free: bool = False  # the other end might have gone instead


class EliminationView(TreeView):
    """Subclasses give the `opening`, and the `verdict` on each edge."""

    obligation = "may"  # "must", if the rule never leaves a choice

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.read = sum(step.kind in ("skip", "eliminate") for step in steps)
        self.left_with = {vertex: cell for cell, vertex in self.went.items()}
        self.position = {cell: k for k, cell in enumerate(self.sequence or (), 1)}

    def describe_rule(self, rule: str, more: Sequence[str] = (), marks: Sequence[Mark] = ()) -> None:
        self.describe(
            ["Read the next edge. Skip it if an end has gone.", rule, *more],
            [
                line_mark("edge-asked", "edge being read"),
                line_mark("edge-active", "active edge"),
                line_mark("edge-dotted", "inactive edge"),
                disc_mark("bad", "", "vertex that goes now"),
                *marks,
            ],
        )

    def opening(self) -> tuple[str, str]:
        raise NotImplementedError

    def verdict(self, k: int) -> Verdict:
        raise NotImplementedError

    def joining(self, k: int) -> str:
        """What the edge does, between its name and the end that goes."""
        return "joins the tree"

    def end_vertex_verdict(self, k: int) -> Verdict:
        """VE.2 alone."""
        data, name = self.steps[k].data, self.words.name
        degrees = dict(zip(endpoints(data["cell"]), data["degrees"]))
        goes = data["vertex"]
        stays = next(end for end in degrees if end != goes)
        if degrees[goes] == degrees[stays] == 1:
            return Verdict("It is the last active edge at both its ends, so either may go.", is_free=True)
        if degrees[goes] == 1:
            return Verdict(
                f"It is the only active edge at {name(goes)}, while {name(stays)} has {degrees[stays]}. "
                f"Removing {name(stays)} instead would cut {name(goes)} off from the rest."
            )
        return Verdict(
            (
                f"{name(goes)} has {degrees[goes]} active edges and {name(stays)} has {degrees[stays]}, "
                "so either may go."
            ),
            is_free=True,
        )

    def _why_inactive(self, cell: Cell, k: int) -> str:
        gone = [end for end in endpoints(cell) if self.position.get(self.left_with.get(end, cell), k) < k]
        return listing(
            f"{self.words.name(end)} went at #{self.position[self.left_with[end]]}" for end in gone
        )

    def build_caption(self, k: int) -> Caption:
        step = self.steps[k]
        if step.kind == "start":
            return Caption(*self.opening(), None, READ)
        cell = step.data["cell"]
        if step.kind == "skip":
            return Caption(
                f"#{k}, {self.words.route(cell)}, is inactive, so it is skipped.",
                f"{self._why_inactive(cell, k)}.",
                0,
                READ,
            )
        headline = (
            f"{self.words.route(cell)} is active, so it {self.joining(k)}, "
            f"and {self.words.name(step.data['vertex'])} goes."
        )
        return Caption(headline, self.verdict(k).reason, 1, READ)

    def build_board(self, k: int, question: Question | None) -> Board:
        step, topic = self.steps[k], question.topic if question else ""
        reading = step.kind in ("skip", "eliminate")
        before = self.basis(k - 1 if question and reading else k)
        board = Board(
            self.basis(k) if topic in ("amount", "end") else before,
            frozenset(map(self.went.__getitem__, before)),
        )
        board.read, board.pointer, board.asking = min(k, self.read), reading, topic == "active"
        degree = Counter(
            end for cell in self.routes if board.gone.isdisjoint(endpoints(cell)) for end in endpoints(cell)
        )
        board.remarks = {
            v: ("gone" if v in board.gone else count(degree[v], "edge"),) for v in vertices(self.problem)
        }
        if reading:
            cell = step.data["cell"]
            board.cells[cell] = "now-ring" if cell in board.basis else "now-wash"
        if step.kind == "eliminate" and not question:
            board.lines[step.data["vertex"]], board.remarks[step.data["vertex"]] = "bad", ("goes",)
        return board

    def build_questions(self, k: int) -> Sequence[Question]:
        step = self.steps[k]
        questions: list[Question] = [self._active_question(k)] if self.is_worth_asking(k) else []
        return [*questions, *self.joining_questions(k)] if step.kind == "eliminate" else questions

    def is_worth_asking(self, k: int) -> bool:
        """Activity is soon learnt: after the very first edge, ask about two of each kind."""
        return k > 1 and sum(step.kind == self.steps[k].kind for step in self.steps[2:k]) < 2

    def ending(self) -> tuple[str, str]:
        headline, detail = super().ending()
        if self.result.status in ("forest", "stuck"):
            # With equal costs, Hoffman's condition is just the Z property.
            pattern = [[None if cost is None else 0 for cost in row] for row in self.problem.cost]
            if violation := monge_violation(self.problem.replace(cost=pattern), self.sequence):
                first, across, down, opposite = map(self.words.route, violation.cells)
                detail = (
                    f"The order lacks the Z property: {first} comes before {across} and {down}, "
                    f"but {opposite} is forbidden."
                )
        return headline, detail

    def _active_question(self, k: int) -> Pick:
        cell, is_active = self.steps[k].data["cell"], self.steps[k].kind == "eliminate"
        ends = listing(map(self.words.name, endpoints(cell)))
        why = f"{ends} are both still there." if is_active else f"{self._why_inactive(cell, k)}."
        prompt = f"Is #{k}, {self.words.route(cell)}, active?"
        return either("active", prompt, ["Active", "Inactive"], "Active" if is_active else "Inactive", why)

    def joining_questions(self, k: int) -> Sequence[Question]:
        cell, goes, verdict = self.steps[k].data["cell"], self.steps[k].data["vertex"], self.verdict(k)

        def choice(end: Vertex) -> Choice:
            name = self.words.name(end)
            also = f"{name} is also right; this run removes {self.words.name(goes)}."
            feedback = (
                f"Right: {name}. {verdict.reason}"
                if end == goes
                else also
                if verdict.is_free
                else verdict.reason
            )
            return Choice(vertex_link(end), name, end == goes or verdict.is_free, feedback)

        prompt = f"{self.words.route(cell)} joins the tree. Which of its ends {self.obligation} go?"
        return [Pick("end", prompt, "routes", [choice(end) for end in endpoints(cell)])]
