"""What the two searches for a Monge sequence tell alike: placing a cell, getting stuck, and the end."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from ...algorithms.common.matrices import Matrix, comparable_costs
from ...algorithms.monge_sequence import blocking_quadruple
from ...model.steps import Step
from ...model.transportation import Cell, Quadruple
from ...scene import Caption, Choice, Pick, Role
from ..base import TableView
from ..parts.names import Names, cell_link
from ..parts.tape import SequenceTape
from ..view import Presentation
from ..wording import count, ordinal, right_answer, sentences

PLACE, PROOF = "Place the cells", "Proof"


class SearchView(TableView):
    subtitle = "Is there an order of the cells in which greedy always wins?"
    all_placed = "All placed? That is a Monge sequence. If not, none exists."

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation, steps[0].data["problem"])
        self.result = steps[-1].data["result"]
        self.ready = next(k for k, step in enumerate(steps) if step.kind == "ready")
        self.last_placing = self.ready + len(self.result.sequence)

    def placed(self, k: int) -> tuple[Cell, ...]:
        """The sequence after step `k`."""
        return tuple(self.result.sequence[: max(0, k - self.ready)])

    def free(self, k: int) -> tuple[Cell, ...]:
        return tuple(self.steps[k].data.get("free", ()))

    def freed(self, k: int) -> list[Cell]:
        return sorted(set(self.free(k)) - set(self.free(k - 1)))

    def cell_roles(self, k: int, asking: bool) -> dict[Cell, Role]:
        """Placed and blocked cells at step `k`; and the free ones, unless that would spoil a quiz."""
        step = self.steps[k]
        roles: dict[Cell, Role] = dict.fromkeys(self.placed(k), "kept")
        if not self.quiz:
            roles |= dict.fromkeys(self.free(k), "good")
        if step.kind == "place" and not asking:
            roles[step.data["cell"]] = "now"
        if step.kind == "done":
            roles |= dict.fromkeys(self.result.obstacle or (), "bad")
        if step.kind == "blocked":
            corners = step.data["quadruple"]
            roles |= {corners[0]: "bad", corners[3]: "bad"}
        return roles

    def tape(self, names: Names, width: float, room: int) -> SequenceTape:
        filled = len(self.routes if self.quiz else self.result.sequence)
        return SequenceTape("Sequence so far", self.words, names, self.routes, width, room, filled=filled)

    def tip(self, cell: Cell, k: int) -> str:
        if k > self.last_placing and cell in (self.result.obstacle or ()):
            return self.why_blocked(self.result.obstacle[cell])
        return self.words.tip(cell)

    def why_blocked(self, corners: Quadruple) -> str:
        words, (first, across, down, opposite) = self.words, corners
        return (
            f"{words.route(first)} must wait for {words.routes([across, down], joiner='or')}: with "
            f"{words.route(opposite)} it has the {words.larger} sum, {words.diagonals(corners).terms}."
        )

    def who_is_free(self, k: int, because: str) -> str:
        """The second sentence of the step at which placing can begin."""
        free = self.free(k)
        if not free:
            return (
                "No cell is free, so no sequence can start." if self.routes else "Every route is forbidden."
            )
        if self.quiz:
            return f"A cell is free to go next when it has {because}."
        verbs = "has {}, so it is" if len(free) == 1 else "have {}, so they are"
        return f"{self.words.routes(free)} {verbs.format(because)} free to go first."

    def placing_caption(self, k: int, because: str, effects: Iterable[str], line: int) -> Caption:
        cell, freed = self.steps[k].data["cell"], self.freed(k)
        if k == self.last_placing and not self.result.complete:
            outlook = "No free cell is left."
        else:
            outlook = f"That frees {self.words.routes(freed)}." if freed and not self.quiz else ""
        headline = (
            f"{self.words.route(cell)} has {because}, so it goes {ordinal(k - self.ready)} in the sequence."
        )
        return Caption(headline, sentences(*effects, outlook), line, PLACE)

    def closing_caption(self, k: int) -> Caption:
        """For a "blocked" step, or the last."""
        step, words, line = self.steps[k], self.words, len(self.outline) - 1
        placed, left = len(self.result.sequence), len(self.result.obstacle or ())
        if step.kind == "blocked":
            first, across, down, opposite = corners = step.data["quadruple"]
            headline = f"{words.route(first)} is blocked: {words.diagonals(corners).terms}."
            detail = (
                f"With {words.route(opposite)} it has the {words.larger} sum, so it must wait for "
                f"{words.routes([across, down], joiner='or')}. Both are blocked too."
            )
            return Caption(headline, detail, line, PROOF)
        if left:
            headline = f"No Monge sequence exists: the {left} cells that are left all wait for one another."
            detail = (
                f"Other choices would place the same {count(placed, 'cell')}. "
                "Greedy along that much is still safe: "
                "what it ships belongs to an optimal plan, if there is any plan."
                if placed
                else "Whichever cell an order begins with, some supplies and demands make greedy lose."
            )
            return Caption(headline, detail, line, PROOF)
        headline = f"Every cell is placed, {placed:,} in all: this is a Monge sequence."
        detail = (
            "No cell went before both its neighbours in a quadruple where "
            f"its diagonal has the {words.larger} sum. "
            "So greedy in this order is optimal whenever a plan exists."
        )
        return Caption(headline, detail, line, PROOF)

    @cached_property
    def _costs(self) -> Matrix:
        return comparable_costs(self.problem)

    def next_cell_question(self, k: int, panel: str, because: str) -> list[Pick]:
        """Asked before placing step `k`, unless every cell that is left would be right."""
        words, taken = self.words, self.steps[k].data["cell"]
        free, placed = self.free(k - 1), self.placed(k - 1)
        unplaced = set(self.routes) - set(placed)
        if len(free) == len(unplaced):
            return []

        def feedback(cell: Cell) -> str:
            name = words.route(cell)
            if cell == taken:
                return f"Right: {name} has {because}."
            if cell in free:
                return right_answer(name, words.route(taken))
            if cell in placed:
                return f"{name} is placed already, as #{placed.index(cell) + 1}."
            if cell not in unplaced:
                return f"{name} is forbidden, so it is never placed."
            return self.why_blocked(blocking_quadruple(cell, self._costs, unplaced))

        cells = [(i, j) for i in range(self.m) for j in range(self.n)]
        choices = [Choice(cell_link(cell), words.route(cell), cell in free, feedback(cell)) for cell in cells]
        return [Pick("next", f"Which cell may go {ordinal(k - self.ready)} in the sequence?", panel, choices)]
