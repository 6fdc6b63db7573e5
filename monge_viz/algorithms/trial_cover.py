"""The trial cover of a trial set: Flood (1960), "Hungarian Method", steps 1) to 3).

    frequency    the amount of a line. A line of frequency r stands for r equal lines, so r = 0 for none.
    trial set    zeros of which no two share a line, as far as the frequencies allow: a matching
    remaining    not yet deleted. A deleted line takes its zeros with it, and its trial zeros too.
    free         a line whose remaining trial zeros use less than its frequency
    candidate    a zero that joins a line with a trial zero to a free line. It may be a trial zero itself.
    weight       the total frequency of some lines

If the trial set is maximum, the trial cover is a minimum cover. Otherwise it is heavier than the trial set,
or it misses a zero and so is no cover at all. That is why `hungarian` reads its cover off a search instead.

The paper leaves open whether step 1) takes its lines one at a time. Here a round takes them all at once.
"""

from collections.abc import Collection, Mapping
from typing import Any

from ..model.covers import TrialCover
from ..model.numbers import Number
from ..model.steps import Hook
from ..model.transportation import Cell, Transportation, amounts_left, require_transportation
from .common.reporter import Reporter
from .standard_form import read_trial


def trial_cover(problem: Transportation, trial: Any, *, on_step: Hook | None = None) -> TrialCover:
    """Find the lines that Flood's rule takes to cover the zero costs, and the zeros that they miss.

    `trial` is a trial set, as `{(i, j): amount}`. It need not be maximum.

    >>> cover = trial_cover(Transportation([[0, 0, 1], [1, 0, 0], [0, 1, 1]]), {(0, 0): 1, (1, 1): 1})
    >>> cover.rows, cover.columns, cover.candidates, cover.missed
    ((1,), (0,), ((1, 2), (2, 0)), ((0, 1),))
    """
    require_transportation(problem)
    given = dict(sorted(read_trial(problem, trial).flow.items()))
    matrix, candidates = RemainingMatrix(problem, given), list[Cell]()
    report = Reporter(on_step, matrix.snapshot)
    report("start", algorithm="trial-cover", problem=problem, trial=given)

    while any(found := matrix.candidates()):  # 1)
        for_rows, for_columns = found
        rows, columns = sorted({i for i, _ in for_rows}), sorted({j for _, j in for_columns})
        candidates += {*for_rows, *for_columns}  # 3)
        report("take", rows=rows, columns=columns, candidates=found)
        matrix.delete(rows, columns)
        report("delete", rows=rows, columns=columns)

    rows = sorted({i for i, _ in matrix.trial})  # 2)
    report("rest", rows=rows)
    matrix.delete(rows, ())

    return report.done(
        TrialCover(
            problem=problem,
            trial=given,
            rows=tuple(sorted(matrix.deleted_rows)),
            columns=tuple(sorted(matrix.deleted_columns)),
            candidates=tuple(sorted(candidates)),
            missed=tuple(matrix.zeros),
        )
    )


class RemainingMatrix:
    """The zeros and the trial zeros that lie on no deleted line."""

    def __init__(self, problem: Transportation, trial: Mapping[Cell, Number]) -> None:
        self.problem, self.trial, self.zeros = problem, dict(trial), zeros_of(problem)
        self.deleted_rows, self.deleted_columns = set[int](), set[int]()

    def candidates(self) -> tuple[list[Cell], list[Cell]]:
        """The zeros that bring their row into the trial cover, and the zeros that bring their column."""
        free_in_row, free_in_column = amounts_left(self.problem, self.trial)
        trial_rows, trial_columns = {i for i, _ in self.trial}, {j for _, j in self.trial}
        return (
            [(i, j) for i, j in self.zeros if i in trial_rows and free_in_column[j]],
            [(i, j) for i, j in self.zeros if j in trial_columns and free_in_row[i]],
        )

    def delete(self, rows: Collection[int], columns: Collection[int]) -> None:
        """Delete these lines. Each trial zero that goes leaves its other line free."""
        self.deleted_rows.update(rows)
        self.deleted_columns.update(columns)
        self.zeros = list(filter(self._remains, self.zeros))
        self.trial = {cell: amount for cell, amount in self.trial.items() if self._remains(cell)}

    def _remains(self, cell: Cell) -> bool:
        return cell[0] not in self.deleted_rows and cell[1] not in self.deleted_columns

    def snapshot(self) -> dict[str, Any]:
        return {"deleted": (sorted(self.deleted_rows), sorted(self.deleted_columns)), "remaining": self.trial}


def zeros_of(problem: Transportation) -> list[Cell]:
    """The zero costs in reading order. A line of frequency 0 is not there at all, and nor are its zeros."""
    return [
        (i, j)
        for i, row in enumerate(problem.cost)
        for j, cost in enumerate(row)
        if cost == 0 and problem.supply[i] and problem.demand[j]
    ]
