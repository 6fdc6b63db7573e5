"""What all tree algorithms tell alike: u and v spread along the tree, and reduced costs are checked."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from typing import Any

from ...model.numbers import Number
from ...model.steps import Step
from ...model.symbolic import Value
from ...model.transportation import Cell, Vertex, endpoints, neighbours, vertices
from ...scene import Caption, Compute, Disc, DrawStep, Mark, Question
from ..base import TableView
from ..duals import Duals, ReducedCosts
from ..parts.marks import box_mark, disc_mark, forbidden_mark, line_mark
from ..results.trees import tree_outcome
from ..view import Presentation
from ..wording import count, dual_is, letter, term, to_caption, to_short_text
from .board import Board
from .picture import TreePicture

SPREAD, PROOF = "Spread u and v", "Proof"


class TreeView(TableView):
    """Subclasses tell how the tree is built: `build_caption`, `build_board` and `build_questions`."""

    margin: tuple[str, str] | None = None  # headings right of the tableau and below it

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        start = steps[0].data
        super().__init__(steps, presentation, start["problem"])
        self.result, self.size = steps[-1].data["result"], self.m + self.n - 1
        self.sequence: Sequence[Cell] | None = start.get("sequence")
        self.went: dict[Cell, Vertex] = {
            s.data["cell"]: s.data["vertex"] for s in steps if s.kind == "eliminate"
        }
        self._changes = [k for k, step in enumerate(steps) if "basis" in step.data]
        self.built = next(k for k, step in enumerate(steps) if step.kind in ("dual", "done")) - 1
        self.reduced = ReducedCosts(self.words, presentation)

    def describe(self, outline: Sequence[str], marks: Sequence[Mark]) -> None:
        """Set the outline and the legend, with the parts that all these views share."""
        shows_obstacle = not self.quiz and self.result.status == "invalid"
        self.outline = (
            *outline,
            "Spread u and v along the finished tree.",
            f"Check that {self.reduced.formula} {self.reduced.bound}.",
        )
        self.legend = [
            line_mark("edge-now", "edge of this step"),
            line_mark("edge-kept", "tree edge"),
            *(
                []
                if self.margin and self.margin[1]
                else [Mark([Disc("mark", 0, 0, 7, "kept-solid")], "tree edge, in the tableau")]
            ),
            *marks,
            *(
                [
                    disc_mark("bad", "", "at the end: the obstacle"),
                    disc_mark("dual", "", "and its neighbours"),
                ]
                * shows_obstacle
            ),
            box_mark("dual", "u", "u or v"),
            self.reduced.mark,
            *([forbidden_mark(self.problem.maximize)] if self.forbids else []),
        ]

    def basis(self, k: int) -> tuple[Cell, ...]:
        """The edges after step `k`."""
        return tuple(self.latest(k).get("basis", ()))

    def latest(self, k: int) -> Mapping[str, Any]:
        """The data of the last step up to `k` that changed the basis; empty before the first."""
        done = bisect_right(self._changes, k)
        return self.steps[self._changes[done - 1]].data if done else {}

    def build_caption(self, k: int) -> Caption:
        raise NotImplementedError

    def build_board(self, k: int, question: Question | None) -> Board:
        raise NotImplementedError

    def build_questions(self, k: int) -> Sequence[Question]:
        raise NotImplementedError

    def ending(self) -> tuple[str, str]:
        return tree_outcome(self.result)

    def mark_ending(self, board: Board) -> None:
        """If there is no tree, mark the reason."""
        rows = self.result.obstacle or ()
        board.lines |= {Vertex("source", i): "bad" for i in rows}
        if min(self.result.signature) > 0 and sum(self.result.signature) == self.size:
            board.lines |= {
                Vertex("destination", j): "dual" for j in neighbours(self.problem, "sources", rows)
            }

    def caption(self, k: int) -> Caption:
        last = len(self.outline) - 1
        match self.steps[k].kind:
            case "dual":
                return Caption(*self._spreading(k), last - 1, SPREAD)
            case "price":
                return Caption(*self._pricing(k), last, PROOF)
            case "done":
                return Caption(*self.ending(), None, PROOF)
        return self.build_caption(k)

    def _duals(self, k: int) -> dict[Vertex, Number]:
        return {
            s.data["vertex"]: s.data["value"] for s in self.steps[self.built + 1 : k + 1] if s.kind == "dual"
        }

    def _subtraction(self, k: int) -> tuple[str, str]:
        """For a dual that an edge settles: what is known, and the sum that gives it."""
        cell, vertex = self.steps[k].data["cell"], self.steps[k].data["vertex"]
        known = next(end for end in endpoints(cell) if end != vertex)
        value, cost = self._duals(k)[known], self.words.value(cell)
        given = (
            f"On the tree edge {self.words.route(cell)}, u + v = {to_caption(cost)}, "
            f"and {self.words.name(known)} has {letter(known)} = {to_caption(value)}."
        )
        return given, f"{to_caption(cost)} − {term(value)}"

    def _spreading(self, k: int) -> tuple[str, str]:
        data = self.steps[k].data
        gets = f"{self.words.name(data['vertex'])} gets {letter(data['vertex'])} ="
        if data["cell"]:
            given, subtraction = self._subtraction(k)
            return f"{gets} {subtraction} = {to_caption(data['value'])}.", given
        if k == self.built + 1:
            return (
                f"{gets} 0.",
                (
                    "Adding a number to every u and taking it from every v changes no u + v, "
                    "so one may be chosen freely."
                ),
            )
        return (
            f"{gets} 0.",
            "No edge of the basis leads here from the vertices so far, so a new piece starts.",
        )

    def _outside(self, k: int) -> dict[Cell, Value]:
        """The reduced costs of the routes outside the tree."""
        basis = set(self.basis(self.built))
        return {cell: self.reduced.of(cell, self._prices(k)) for cell in self.routes if cell not in basis}

    def _prices(self, k: int) -> Duals:
        return self.steps[k].data["u"], self.steps[k].data["v"]

    def _pricing(self, k: int) -> tuple[str, str]:
        outside, formula = self._outside(k), self.reduced.formula
        if not outside:
            return (
                "Every route is an edge of the basis, so there is nothing to check.",
                f"{formula} is 0 on all of them.",
            )
        working = self.reduced.worked(self._closest_call(k), self._prices(k))
        if self.steps[k].data["feasible"]:
            return (
                f"The reduced cost {formula} is {self.reduced.bound} on every other route.",
                f"The closest call is {working}.",
            )
        wrong = sum(self.reduced.slack(value) < 0 for value in outside.values())
        return (
            f"The reduced cost {formula} has the wrong sign on {count(wrong, 'route')}.",
            f"The worst is {working}.",
        )

    def board(self, k: int, question: Question | None) -> Board:
        step = self.steps[k]
        if k <= self.built:
            return self.build_board(k, question)
        board = self.build_board(self.built, None)
        board.cells, board.lines, board.pointer = {}, {}, False
        board.margin = {
            vertex: figure if figure.role == "bad" else figure._replace(role="clear")
            for vertex, figure in board.margin.items()
        }
        board.remarks = {}
        duals = self._duals(k)
        if not duals:
            self.mark_ending(board)
            return board
        board.gone = frozenset(vertices(self.problem))
        board.duals = {vertex: to_short_text(value) for vertex, value in duals.items()}
        board.lines = {vertex: "dual" if vertex in duals else "open" for vertex in board.gone}
        if step.kind == "dual":
            board.lines[step.data["vertex"]] = "now-wash"
            board.cells = {step.data["cell"]: "now-ring"} if step.data["cell"] else {}
            if question:
                board.duals[step.data["vertex"]] = "?"
        elif question:
            cell = self._closest_call(k)
            board.cells, board.reduced = {cell: "now-wash"}, {cell: "?"}
        else:
            reduced = self._outside(k - (step.kind == "done"))
            board.reduced = {cell: to_short_text(value) for cell, value in reduced.items()}
            board.cells = {cell: "bad" for cell, value in reduced.items() if self.reduced.slack(value) < 0}
        board.remarks = {vertex: (dual_is(vertex, text),) for vertex, text in board.duals.items()}
        return board

    def _closest_call(self, k: int) -> Cell:
        reduced = self._outside(k)
        return min(reduced, key=lambda cell: self.reduced.slack(reduced[cell]))

    def ask(self, k: int) -> Sequence[Question]:
        step = self.steps[k]
        if k <= self.built:
            return self.build_questions(k) if k else ()
        # One u, one v and one more are practice enough.
        if step.kind == "dual" and step.data["cell"] and k in self._asked_duals():
            vertex, value = step.data["vertex"], step.data["value"]
            prompt, hint = f"What is {letter(vertex)} at {self.words.name(vertex)}?", self._subtraction(k)[0]
            return [
                Compute("dual", prompt, value, f"Right: {letter(vertex)} = {to_caption(value)}.", hint, hint)
            ]
        if step.kind == "price" and self._outside(k):
            return self.reduced.questions(self._closest_call(k), self._prices(k))
        return ()

    def _asked_duals(self) -> set[int]:
        settled = [k for k, step in enumerate(self.steps) if step.kind == "dual" and step.data["cell"]]
        a_u = [k for k in settled if self.steps[k].data["vertex"].side == "source"]
        return {settled[0], *a_u[:1], settled[-1]}

    def lay_out(self, room: int) -> DrawStep:
        return TreePicture(self, room).draw
