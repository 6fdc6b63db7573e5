"""Quadruple graph elimination: its captions and questions."""

from collections.abc import Sequence
from math import comb

from ...algorithms.monge_sequence import ONE_BY_ONE, Edge
from ...model.steps import Step
from ...model.transportation import Quadruple, quadruple
from ...scene import Caption, Compute, DrawStep, Question
from ..parts.marks import box_mark, disc_mark, forbidden_mark, line_mark
from ..view import Presentation
from ..wording import count, listing, sentences
from .diagonals import worse_diagonal_question
from .graph_picture import GraphPicture
from .search import PLACE, SearchView

JOIN = "Join the quadruples"
UNFRAMED = {
    "start": "Two rows and two columns make a quadruple.",
    "ready": "Every quadruple has been compared.",
    "place": "No edge falls in this step, so none is framed.",
    "done": "The search is over.",
}


class GraphView(SearchView):
    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.title = "Quadruple graph elimination"
        self.quadruples = comb(self.m, 2) * comb(self.n, 2)
        self.shows_all_edges = self.quadruples <= ONE_BY_ONE  # more are an unreadable tangle
        self.hides_degrees = self.quiz and self.shows_all_edges
        self.outline = (
            f"In each quadruple, join the diagonal pair with the {self.words.larger} sum.",
            "Find the free cells: those with no edges.",
            "Place one, and drop every edge between its row and its column. Repeat.",
            self.all_placed,
        )
        marks = [
            (
                True,
                disc_mark("open", "", "cell")
                if self.hides_degrees
                else disc_mark("open", "2", "cell, with its degree"),
            ),
            (not self.quiz, disc_mark("good", "0", "free: may go next")),
            (True, box_mark("now", "#4", "placed now")),
            (True, box_mark("kept", "#1", "placed earlier")),
            (
                True,
                line_mark("edge", "edge: both ends wait")
                if self.shows_all_edges
                else line_mark("edge", "point at a cell for its edges"),
            ),
            (True, line_mark("edge-now", "edge just added")),
            (True, line_mark("edge-bad", "edge falling away")),
            (self.quiz or not self.result.complete, disc_mark("bad", "", "blocked for good")),
            (
                not self.quiz and not self.result.complete,
                line_mark("edge-blocking", "the edge that blocks it"),
            ),
            (self.forbids, forbidden_mark(self.problem.maximize)),
        ]
        self.legend = [mark for needed, mark in marks if needed]

    def edges(self, k: int) -> tuple[Edge, ...]:
        return tuple(self.steps[min(k, self.last_placing)].data.get("edges", ()))

    def added(self, k: int) -> tuple[Edge, ...]:
        return self.edges(k)[len(self.edges(k - 1)) :] if self.steps[k].kind == "join" else ()

    def framed(self, k: int) -> Quadruple | None:
        """The quadruple that step `k` shows in detail."""
        step = self.steps[k]
        if step.kind == "blocked":
            return quadruple(step.data["cell"], step.data["quadruple"][3])
        if step.kind == "join":
            first, *_, opposite = (self.added(k) or step.data["quadruples"])[0]
            return min(
                quadruple(first, opposite), quadruple((first[0], opposite[1]), (opposite[0], first[1]))
            )
        if step.kind == "place" and step.data["dropped"]:
            (i, j), freed = step.data["cell"], set(self.freed(k))
            edge = max(step.data["dropped"], key=lambda edge: len(freed.intersection(edge)))
            (r, _), (_, s) = sorted(edge, key=lambda cell: cell[1] != j)
            return quadruple((i, j), (r, s))
        return None

    def remark(self, k: int) -> str:
        """What the framed quadruple means at step `k`."""
        corners, words, kind = self.framed(k), self.words, self.steps[k].kind
        if corners is None:
            return UNFRAMED[kind]
        diagonals = words.diagonals(corners)
        if not diagonals.strict:
            return "A tie: no edge." if diagonals.sign == "=" else "Both diagonals are forbidden: no edge."
        waits = "had to wait" if kind == "place" else "must wait"
        if len(words.routes(corners)) > 64:  # the names would crowd the picture out
            return f"{diagonals.sums}, so the left pair {waits} for one of the other two."
        if not (pair := words.routes(cell for cell in diagonals.left if not words.is_forbidden(cell))):
            return f"{diagonals.sums}, but the edge holds nothing up: both its ends are forbidden."
        return f"{diagonals.sums}, so {pair} {waits} for {words.routes(diagonals.right, joiner='or')}."

    def caption(self, k: int) -> Caption:
        match self.steps[k].kind:
            case "start":
                headline = (
                    f"This {self.m} × {self.n} table has {count(self.quadruples, 'quadruple')} to compare."
                )
                detail = (
                    "A quadruple is the four cells where two rows cross two columns. "
                    f"Greedy must not begin it on the diagonal with the {self.words.larger} sum."
                )
                return Caption(headline, detail, None, JOIN)
            case "join":
                return Caption(*self._joining(k), 0, JOIN)
            case "ready":
                headline = f"The graph is built, with {count(len(self.edges(k)), 'edge')}."
                return Caption(headline, self.who_is_free(k, "no edges"), 1, PLACE)
            case "place":
                return self.placing_caption(k, "no edges", [self._falling(k)], 2)
        return self.closing_caption(k)

    def _joining(self, k: int) -> tuple[str, str]:
        words, corners, batch = self.words, self.framed(k), self.steps[k].data["quadruples"]
        assert corners is not None
        diagonals = words.diagonals(corners)
        if diagonals.strict:
            verdict = f"{diagonals.terms}, so {words.routes(diagonals.left)} are joined."
        elif diagonals.sign == "=":
            verdict = f"{diagonals.terms}: a tie, so nothing is joined."
        else:
            verdict = "Each diagonal has a forbidden route, so nothing is joined."
        rows = listing(words.sources[i] for i, _ in (corners[0], corners[3]))
        columns = listing(words.destinations[j] for _, j in (corners[0], corners[3]))
        if self.shows_all_edges:
            return verdict, f"Quadruple {k} of {self.quadruples}: rows {rows}, columns {columns}."
        headline = f"Rows {rows}: {count(len(batch), 'quadruple')}, {count(len(self.added(k)), 'new edge')}."
        return headline, f"Take columns {columns}, in the frame. {verdict}"

    def _falling(self, k: int) -> str:
        (i, j), dropped = self.steps[k].data["cell"], len(self.steps[k].data["dropped"])
        between = f"between row {self.words.sources[i]} and column {self.words.destinations[j]}"
        if dropped > 1:
            return f"The {dropped:,} edges {between} fall away."
        return f"The edge {between} falls away." if dropped else f"No edge runs {between}."

    def ask(self, k: int) -> Sequence[Question]:
        step, corners = self.steps[k], self.framed(k)
        # Comparing two sums is soon learnt, so about five joins are asked.
        if step.kind == "join" and corners and (k - 1) % max(1, round(self.ready / 5)) == 0:
            prompt = "Which diagonal of the framed quadruple gets the edge?"
            return worse_diagonal_question(self.words, corners, prompt)
        if step.kind != "place":
            return ()
        questions: list[Question] = [*self.next_cell_question(k, "graph", "no edges")]
        if self.shows_all_edges and self.edges(k - 1) and (k - self.ready) % 2:
            questions.append(self._falling_question(k))
        return questions

    def _falling_question(self, k: int) -> Compute:
        words, (i, j), dropped = self.words, self.steps[k].data["cell"], self.steps[k].data["dropped"]
        rule = (
            f"An edge falls if it has one end in row {words.sources[i]} and "
            f"the other in column {words.destinations[j]}."
        )
        ends = listing((f"{words.route(a)} with {words.route(b)}" for a, b in dropped), 3)
        return Compute(
            "falling",
            f"{words.route((i, j))} is placed. How many edges fall away?",
            len(dropped),
            right=f"Right: {count(len(dropped), 'edge')}.",
            too_low=sentences(rule, f"One of them joins {words.routes(dropped[0])}." if dropped else ""),
            too_high=sentences(rule, f"Here that is only {ends}." if dropped else "No edge here has both."),
        )

    def lay_out(self, room: int) -> DrawStep:
        return GraphPicture(self, room).draw
