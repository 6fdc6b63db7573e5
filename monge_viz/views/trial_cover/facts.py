"""What is true at each step of a trial cover. A side is 0 for the rows, and 1 for the columns."""

from collections.abc import Sequence
from functools import cached_property

from ...algorithms.common.trial_set import TrialSet
from ...algorithms.standard_form import PathSearch, TrialReporter
from ...algorithms.trial_cover import zeros_of
from ...model.numbers import Number
from ...model.steps import Step
from ...model.transportation import Cell, amounts_left
from ..hungarian.facts import TrialSetFacts
from ..view import Presentation

Line = tuple[int, int]  # a side and an index


class TrialCoverFacts(TrialSetFacts):
    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.all_zeros = zeros_of(self.problem)

    def name(self, line: Line) -> str:
        return self.words.line_list(line[0], [line[1]])

    def taken(self, k: int) -> list[Line]:
        """The lines that step `k` takes or deletes."""
        data = self.steps[k].data
        return [(0, i) for i in data.get("rows", ())] + [(1, j) for j in data.get("columns", ())]

    def cover(self, k: int) -> list[list[int]]:
        """The lines that are taken up to and including step `k`, by side."""
        known = self.known(k)
        return [
            sorted({*known["deleted"][side], *known.get(key, ())})
            for side, key in ((0, "rows"), (1, "columns"))
        ]

    def is_deleted(self, k: int, line: Line) -> bool:
        return line[1] in self.known(k)["deleted"][line[0]]

    def remains(self, k: int, cell: Cell) -> bool:
        return not any(self.is_deleted(k, line) for line in enumerate(cell))

    def holds_trial_zero(self, k: int, line: Line) -> bool:
        return any(cell[line[0]] == line[1] for cell in self.known(k)["remaining"])

    def free_amounts(self, k: int) -> dict[Line, Number]:
        """The free lines of the remaining matrix, each with what its trial zeros leave of its frequency."""
        left = amounts_left(self.problem, self.known(k)["remaining"])
        amounts = {(side, index): x for side in (0, 1) for index, x in enumerate(left[side])}
        return {line: x for line, x in amounts.items() if x and not self.is_deleted(k, line)}

    def freed(self, k: int) -> list[Line]:
        """The remaining lines that lose a trial zero in step `k`."""
        before = self.free_amounts(k - 1)
        return [line for line, amount in self.free_amounts(k).items() if amount != before.get(line)]

    def lost(self, k: int) -> list[Cell]:
        """The trial zeros that step `k` deletes."""
        return [cell for cell in self.known(k - 1)["remaining"] if not self.remains(k, cell)]

    def free_crossing(self, k: int, line: Line) -> Line:
        """The first free line whose zero brings this line in at step `k`."""
        side, index = line
        cell = next(cell for cell in self.steps[k].data["candidates"][side] if cell[side] == index)
        return 1 - side, cell[1 - side]

    def candidates(self, k: int) -> set[Cell]:
        """The candidates that are found up to and including step `k`."""
        return {
            cell for step in self.steps[: k + 1] for side in step.data.get("candidates", ()) for cell in side
        }

    def covered_twice(self, k: int) -> list[Cell]:
        rows, columns = self.cover(k)
        return [(i, j) for i, j in self.trial(k) if i in rows and j in columns]

    def cover_frequencies(self) -> list[Number]:
        """The frequency of each line of the whole trial cover, rows first."""
        return [self.frequencies[side][k] for side, lines in enumerate(self.cover(-1)) for k in lines]

    @cached_property
    def path(self) -> list[Cell]:
        """A shortest augmenting path, which proves that the trial set is not maximum. Empty if it is."""
        trial, zeros = TrialSet(self.problem), [list[int]() for _ in range(self.m)]
        trial.change_to(self.trial(0))
        for i, j in self.all_zeros:
            zeros[i].append(j)
        return PathSearch(zeros, trial, TrialReporter(None)).path
