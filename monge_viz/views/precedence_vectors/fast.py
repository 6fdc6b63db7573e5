"""The fast method: its captions and questions.

The method works on the shorter side, so its "rows" are the destinations when those are fewer. Here
`i` and `r` are such rows, `j` and `s` its columns, and a `cell` is always (source, destination).
"""

from collections.abc import Mapping, Sequence
from math import comb
from typing import Any

from ...algorithms.common.matrices import turned
from ...model.steps import Step
from ...model.symbolic import M, Value
from ...model.transportation import Cell
from ...scene import Caption, Choice, Compute, DrawStep, Pick, Question
from ..monge_sequence.search import PLACE, SearchView
from ..parts.marks import box_mark, disc_mark, forbidden_mark
from ..parts.names import cell_link
from ..view import Presentation
from ..wording import count, listing, sentences, term, to_caption
from .picture import FastPicture

SORT = "Sort and mark"


class FastView(SearchView):
    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        words = self.words
        self.title = "Precedence vectors"
        self.subtitle = "The fast search for a Monge sequence: sort once, then only count."
        self.transposed = steps[1].data["transposed"]
        self.rows, self.columns = (
            (words.destinations, words.sources) if self.transposed else (words.sources, words.destinations)
        )
        self.full = len(self.rows)  # the DEGREE of a free cell
        self.outline = (
            f"Sort a row's columns by their {words.cost} difference from each other row.",
            "In B, mark the columns that lead. DEGREE counts the marks.",
            f"A cell with DEGREE {self.full} is free.",
            "Place one. Strike it from its row's vectors, and mark its column in every other B. Repeat.",
            self.all_placed,
        )
        marks = [
            (True, box_mark("dual", "1", "leads, or has a mark")),
            (True, box_mark("now-ring", "1", "changed in this step")),
            (not self.quiz, disc_mark("good", str(self.full), "free: may go next")),
            (True, box_mark("now", "#4", "placed now")),
            (True, box_mark("kept", "#1", "placed earlier")),
            (self.quiz or not self.result.complete, disc_mark("bad", "", "blocked for good")),
            (self.forbids, forbidden_mark(self.problem.maximize)),
        ]
        self.legend = [mark for needed, mark in marks if needed]

    def cell(self, i: int, j: int) -> Cell:
        return turned((i, j), self.transposed)

    def latest(self, k: int, i: int) -> Mapping[str, Any]:
        """The last report on row `i` up to step `k`."""
        return next(step.data for step in self.steps[k::-1] if step.data.get("row") == i)

    def degree(self, k: int) -> Sequence[Sequence[int]]:
        return tuple(self.steps[min(max(k, 1), self.last_placing)].data["degree"])

    def difference(self, i: int, r: int, s: int) -> Value:
        """All columns that are forbidden in row `r` tie, at the front."""
        if self.words.is_forbidden(self.cell(r, s)):
            return self.words.loss(-M)
        return self.words.value(self.cell(i, s)) - self.words.value(self.cell(r, s))

    def working(self, i: int, r: int, s: int) -> str:
        own, other = (self.words.value(self.cell(row, s)) for row in (i, r))
        if self.words.is_forbidden(self.cell(r, s)):
            return f"{to_caption(own)} − {term(other)}"
        return f"{to_caption(own)} − {term(other)} = {to_caption(own - other)}"

    def leaders(self, i: int, r: int, vector: Sequence[int]) -> list[int]:
        least = self.difference(i, r, vector[0]) if vector else None
        return [s for s in vector if self.difference(i, r, s) == least]

    def caption(self, k: int) -> Caption:
        match self.steps[k].kind:
            case "start":
                headline = (
                    "Instead of every quadruple, look at every pair of rows: "
                    f"here {count(comb(self.full, 2), 'pair')}."
                )
                detail = (
                    f"Between two rows, a cell may go first if its {self.words.cost} "
                    "minus the one in the other row is the "
                    f"{self.words.least} such difference. That is Hoffman's inequality, rearranged."
                )
                turn = "The destinations are fewer, so they are the rows here." if self.transposed else ""
                return Caption(headline, sentences(detail, turn), None, SORT)
            case "sort":
                return Caption(*self._sorting(k), 0, SORT)
            case "mark":
                return Caption(*self._marking(k), 1, SORT)
            case "ready":
                headline = f"Every row is marked. DEGREE {self.full} means that no row objects."
                return Caption(headline, self.who_is_free(k, f"DEGREE {self.full}"), 2, PLACE)
            case "place":
                return self.placing_caption(k, f"DEGREE {self.full}", self._effects(k), 3)
        return self.closing_caption(k)

    def _sorting(self, k: int) -> tuple[str, str]:
        i, vectors = self.steps[k].data["row"], self.steps[k].data["precedence"]
        if not vectors:
            return f"{self.rows[i]} is the only row, so it has no precedence vectors.", "Any order will do."
        headline = (
            f"{self.rows[i]} gets one precedence vector against each other row, "
            f"{self.words.least} difference first."
        )
        r, vector = next(iter(vectors.items()))
        parts = (f"{self.columns[s]} ({self.working(i, r, s)})" for s in vector)
        return (
            headline,
            f"Against {self.rows[r]}: {listing(parts, 3, 'then')}."
            if vector
            else "All its routes are forbidden.",
        )

    def _marking(self, k: int) -> tuple[str, str]:
        data = self.steps[k].data
        i, degrees = data["row"], data["degree"][data["row"]]
        allowed = [j for j in range(len(self.columns)) if not self.words.is_forbidden(self.cell(i, j))]
        leads = [
            f"{listing((self.columns[s] for s in self.leaders(i, r, vector)), 3)} against {self.rows[r]}"
            for r, vector in data["precedence"].items()
            if vector
        ]
        if not allowed:
            return f"{self.rows[i]} has no route, so its B matrix stays empty.", ""
        totals = listing((str(degrees[j]) for j in allowed), 8)
        headline = f"The marks in {self.rows[i]}'s B matrix add up to its row of DEGREE: {totals}."
        shown = "; ".join(leads[:3]) + ("; and so on" if len(leads) > 3 else "")
        return headline, sentences(
            f"The leaders get a 1: {shown}." if leads else "", f"Row {self.rows[i]} itself is all 1s."
        )

    def _gains(self, k: int) -> tuple[list[int], list[int]]:
        """Whose DEGREE rises at placing step `k`: columns in the cell's row, and rows in its column."""
        i, j = turned(self.steps[k].data["cell"], self.transposed)
        before, after = self.degree(k - 1), self.degree(k)
        in_row = [s for s in range(len(self.columns)) if after[i][s] > before[i][s]]
        return in_row, [r for r in range(self.full) if after[r][j] > before[r][j]]

    def _effects(self, k: int) -> list[str]:
        (i, j), (in_row, in_column) = turned(self.steps[k].data["cell"], self.transposed), self._gains(k)
        if self.full == 1:
            return []
        effects = [f"{self.columns[j]} leaves the vectors of {self.rows[i]}."]
        if in_row:
            leaders = listing((self.columns[s] for s in in_row), 3)
            effects.append(f"{leaders} {'takes' if len(in_row) == 1 else 'take'} a lead.")
        if in_column:
            cells = self.words.routes((self.cell(r, j) for r in in_column), 3)
            gets = (
                "gets its mark in its own B" if len(in_column) == 1 else "get their marks, each in its own B"
            )
            effects.append(f"Row {self.rows[i]} objects no more, so {cells} {gets}.")
        return effects

    def ask(self, k: int) -> Sequence[Question]:
        step = self.steps[k]
        if step.kind == "place":
            return [*self.next_cell_question(k, "degree", f"DEGREE {self.full}"), *self._gain_question(k)]
        if step.kind not in ("sort", "mark"):
            return ()
        i, vectors = step.data["row"], step.data["precedence"]
        r = min(vectors, default=None)
        if r is None or len(vectors[r]) < 2:
            return ()
        return [
            self._leader_question(i, r, vectors[r])
            if step.kind == "sort"
            else self._degree_question(k, i, vectors[r][0])
        ]

    def _leader_question(self, i: int, r: int, vector: Sequence[int]) -> Pick:
        words, leaders = self.words, self.leaders(i, r, vector)

        def choice(s: int) -> Choice:
            own = f"{self.columns[s]} has {self.working(i, r, s)}"
            if s == leaders[0]:
                feedback = f"Right: {own}, the {words.least} difference."
            elif s in leaders:
                feedback = f"{self.columns[s]} is also right; it ties with {self.columns[leaders[0]]}."
            else:
                feedback = (
                    f"{own}, but {self.columns[leaders[0]]} has {self.working(i, r, leaders[0])}, "
                    f"which is {words.less}."
                )
            return Choice(cell_link(self.cell(i, s)), words.route(self.cell(i, s)), s in leaders, feedback)

        prompt = f"Which cell of {self.rows[i]} leads its precedence vector against {self.rows[r]}?"
        return Pick("leader", prompt, "costs", [choice(s) for s in sorted(vector)])

    def _degree_question(self, k: int, i: int, j: int) -> Compute:
        cell, marks = self.cell(i, j), self.steps[k].data["marks"]
        led = [self.rows[r] for r in range(self.full) if r != i and marks[r][j]]
        lost = [self.rows[r] for r in range(self.full) if not marks[r][j]]
        name, answer = self.columns[j], self.degree(k)[i][j]
        return Compute(
            "degree",
            f"What is the DEGREE of {self.words.route(cell)}?",
            answer,
            right=f"Right: {self.words.route(cell)} has DEGREE {answer}.",
            too_low=f"{name} leads against {listing(led, 6)}, and row {self.rows[i]} itself counts as well.",
            too_high=f"{name} does not lead against {listing(lost, 6, 'or')}."
            if lost
            else f"There are only {self.full} rows.",
            subject=cell_link(cell),
        )

    def _gain_question(self, k: int) -> list[Compute]:
        placed, in_row = self.steps[k].data["cell"], self._gains(k)[0]
        if not in_row:
            return []
        (i, j), s = turned(placed, self.transposed), in_row[0]
        name, before, after = (
            self.words.route(self.cell(i, s)),
            self.degree(k - 1)[i][s],
            self.degree(k)[i][s],
        )
        hint = (
            f"Strike {self.columns[j]} from each vector. {self.columns[s]} then leads in "
            f"{count(after - before, 'vector')} where it had no mark."
        )
        prompt = f"{self.words.route(placed)} is placed. {name} had DEGREE {before}. What has it now?"
        return [
            Compute(
                "gain",
                prompt,
                after,
                f"Right: {name} rises to {after}.",
                hint,
                hint,
                cell_link(self.cell(i, s)),
            )
        ]

    def lay_out(self, room: int) -> DrawStep:
        return FastPicture(self, room).draw
