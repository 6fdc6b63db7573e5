"""The standard form of a pattern of zeros, and with it König and Egerváry's theorem: Flood (1960).

The paper's figure is rebuilt here from its text. With m layers:

- Column block k holds the search's k-th layer, and row block k the mates of those columns.
- The other trial zeros go to block m + 2 if their row has a zero in a free column, or else to m + 1.
- What is free of a line goes to block m + 3 if the line has a zero, or else to m + 4.
"""

from collections.abc import Callable, Mapping
from typing import Any

from ..model.errors import ProblemError, quoted
from ..model.inputs.sequences import read_cell
from ..model.inputs.tables import read_amount
from ..model.numbers import Number, to_text
from ..model.results import StandardForm
from ..model.steps import Hook, Step
from ..model.transportation import Cell, Transportation, require_transportation, route_name
from .common.trial_set import Search, TrialSet, Zeros


def standard_form(problem: Transportation, trial: Any = None, *, on_step: Hook | None = None) -> StandardForm:
    """A maximum trial set among the zero costs of `problem`, a minimum cover, and the blocks that show both.

    `trial`, as `{(i, j): amount}`, is where to start; it is enlarged until it is maximum.

    >>> form = standard_form(Transportation([[0, 0, 0], [0, 5, 7], [0, 2, 1]]))
    >>> sum(form.trial.values()), form.covered_rows, form.covered_columns
    (2, (0,), (0,))
    """
    require_transportation(problem)
    zeros = [[j for j, cost in enumerate(row) if cost == 0] for row in problem.cost]
    chosen = TrialSet(problem) if trial is None else _read_trial(problem, trial)
    report = Reporter(on_step, chosen, dict) if on_step else None
    if on_step:
        on_step(Step("start", algorithm="standard-form", problem=problem, balanced=problem))
    if trial is None:
        chosen.fill_in_reading_order(zeros)
    if report:
        report("trial", given=trial is not None)
    result = form_of(problem, zeros, chosen, enlarge(zeros, chosen, report))
    if on_step and report:
        report("cover", form=result)
        on_step(Step("done", result=result))
    return result


class Reporter:
    """Sends steps that carry the trial set, and whatever else `state` gives."""

    def __init__(self, on_step: Hook, trial: TrialSet, state: Callable[[], Mapping[str, Any]]) -> None:
        self.on_step, self.trial, self.state = on_step, trial, state
        self._told: list[list[int]] = []

    def __call__(self, kind: str, **data: Any) -> None:
        self.on_step(Step(kind, trial=self.trial.flow, **self.state(), **data))

    def layers(self, search: Search) -> None:
        """After a fuse the search begins as it did before. Only what is new is told."""
        layers = [sorted(layer) for layer in search.layers]
        for k in range(1, len(layers) + 1):
            if layers[:k] != self._told[:k]:
                self("layer", layers=layers[:k])
        self._told = [] if search.path else layers


def enlarge(zeros: Zeros, trial: TrialSet, report: Reporter | None) -> Search:
    """Exchange along paths until the trial set is maximum. Returns the search that found no path."""
    while True:
        search = Search(zeros, trial)
        if report:
            report.layers(search)
        if not search.path:
            return search
        amount = trial.room_along(search.path)
        if report:
            report("path", path=search.path, layers=[sorted(layer) for layer in search.layers])
        trial.exchange(search.path, amount)
        if report:
            report("exchange", path=search.path, amount=amount)


def form_of(problem: Transportation, zeros: Zeros, trial: TrialSet, search: Search) -> StandardForm:
    """`search` must have found no path."""
    diagonal: list[list[Cell]] = [
        [(i, j) for j in sorted(layer) for i in trial.mates[j]] for layer in search.layers
    ]
    others = sorted(cell for cell in trial.flow if cell[1] not in search.columns)
    sees_free = {i for i, _ in others if any(trial.demand[j] for j in zeros[i])}
    diagonal += [[cell for cell in others if (cell[0] in sees_free) == sees] for sees in (False, True)]
    # A line of frequency 0 is not there at all, and nor are its zeros.
    live = [(i, j) for i, row in enumerate(zeros) for j in row if problem.supply[i] and problem.demand[j]]

    def blocks(side: int, free: list[Number]) -> tuple[tuple[tuple[int, Number], ...], ...]:
        has_zero = {cell[side] for cell in live}
        paired = [tuple((cell[side], trial.flow[cell]) for cell in block) for block in diagonal]
        left = [(k, amount) for k, amount in enumerate(free) if amount]
        return (*paired, *(tuple(p for p in left if (p[0] in has_zero) == has) for has in (True, False)))

    return StandardForm(
        problem=problem,
        trial=dict(sorted(trial.flow.items())),
        layers=len(search.layers),
        row_blocks=blocks(0, trial.supply),
        column_blocks=blocks(1, trial.demand),
        covered_rows=tuple(i for i in range(len(zeros)) if i not in search.rows),
        covered_columns=tuple(sorted(search.columns)),
    )


def _read_trial(problem: Transportation, given: Any) -> TrialSet:
    if not isinstance(given, Mapping):
        raise ProblemError(f"trial must map cells to amounts, as in {{(0, 1): 1}}, not {quoted(given)}")
    trial = TrialSet(problem)
    for pair, value in given.items():
        i, j = cell = read_cell(problem, pair, "trial")
        place = f"trial[{cell}] ({route_name(problem, cell)})"
        try:
            amount = read_amount(value)
        except ProblemError as error:
            raise ProblemError(f"{place}: {error}") from None
        if amount and problem.cost[i][j] != 0:
            raise ProblemError(f"{place}: this cell is not a zero")
        for name, free in (problem.sources[i], trial.supply[i]), (problem.destinations[j], trial.demand[j]):
            if amount > free:
                raise ProblemError(
                    f"{place}: {to_text(amount)} is too much, as {name} has {to_text(free)} free"
                )
        trial.add(cell, amount)
    return trial
