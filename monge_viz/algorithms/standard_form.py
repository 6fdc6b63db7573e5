"""A maximum trial set, a minimum cover, and the standard form: Flood (1960), "Hungarian Method".

    frequency   the amount of a line. A line of frequency r stands for r equal lines.
    trial set   zeros of which no two share a line, as far as the frequencies allow: a matching
    free        a line that has some of its frequency left
    mate        the row of a trial zero, seen from the zero's column
    path        zeros that lead from a free row to a free column, every second one a trial zero
    cover       lines that contain all the zeros

König and Egerváry's theorem says that a maximum trial set and a minimum cover have the same size. The
standard form sorts the lines into blocks that show both. It is rebuilt here from the paper's text.
With m layers in the search:

- Column block k holds the search's k-th layer, and row block k the mates of those columns.
- The other trial zeros go to block m + 2 if their row has a zero in a free column, or else to m + 1.
- What is free of a line goes to block m + 3 if the line has a zero, or else to m + 4.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ..model.errors import ProblemError, quoted
from ..model.inputs.networks import at
from ..model.inputs.sequences import read_cell
from ..model.inputs.tables import read_amount
from ..model.numbers import Number, to_text
from ..model.results import StandardForm
from ..model.steps import Hook
from ..model.transportation import (
    Cell,
    Transportation,
    amounts_left,
    is_assignment,
    require_transportation,
    route_name,
)
from .common.reporter import Reporter
from .common.trial_set import TrialSet, Zeros


def standard_form(problem: Transportation, trial: Any = None, *, on_step: Hook | None = None) -> StandardForm:
    """Find a maximum trial set among the zero costs, a minimum cover, and the blocks that show both.

    `trial`, as `{(i, j): amount}`, is where to start; it is enlarged until it is maximum.

    >>> form = standard_form(Transportation([[0, 0, 0], [0, 5, 7], [0, 2, 1]]))
    >>> sum(form.trial.values()), form.covered_rows, form.covered_columns
    (2, (0,), (0,))
    """
    require_transportation(problem)
    zeros = [[j for j, cost in enumerate(row) if cost == 0] for row in problem.cost]
    chosen = TrialSet(problem) if trial is None else read_trial(problem, trial)
    Reporter(on_step)("start", algorithm="standard-form", problem=problem, balanced=problem)
    report = TrialReporter(on_step, lambda: {"trial": chosen.flow})
    if trial is None:
        chosen.fill_in_reading_order(zeros)
    is_changed = ask_for_matching(zeros, chosen, report)
    report("trial", given=trial is not None or is_changed)

    search = make_maximum(zeros, chosen, report)
    form = form_of(problem, zeros, chosen, search)
    report("cover", form=form)
    return report.done(form)


class TrialReporter(Reporter):
    """After a fuse, the search begins as it did before. So only the layers that are new are reported."""

    _reported: Sequence[list[int]] = ()

    def layers(self, layers: list[list[int]], has_path: bool) -> None:
        for k in range(1, len(layers) + 1) if self else ():
            if layers[:k] != self._reported[:k]:
                self("layer", layers=layers[:k])
        self._reported = () if has_path else layers

    def forget_layers(self) -> None:
        self._reported = ()


class PathSearch:
    """Search from the free rows across any zero to a column, from there to its mates, and so on.

    If it meets a free column, `path` leads there, and is a shortest one: that keeps the number of
    exchanges between two fuses independent of the frequencies. Otherwise the trial set is maximum,
    and the `columns` reached, with all rows but the `rows` reached, are a minimum cover.
    """

    def __init__(self, zeros: Zeros, trial: TrialSet, report: TrialReporter) -> None:
        # Each line that is reached, with the line that it was reached from.
        self.rows: dict[int, int | None] = {i: None for i, free in enumerate(trial.supply) if free}
        self.columns: dict[int, int] = {}
        self.layers: list[list[int]] = []  # of columns
        self.path = self._spread(zeros, trial)
        report.layers(self.layers, bool(self.path))

    def _spread(self, zeros: Zeros, trial: TrialSet) -> list[Cell]:
        rows, columns, front = self.rows, self.columns, list(self.rows)
        while front:
            layer = []
            for i in front:
                for j in zeros[i]:
                    if j not in columns:
                        columns[j] = i
                        if trial.demand[j]:
                            return self._path_to(j)
                        if trial.mates[j]:  # a column of frequency 0 has none
                            layer.append(j)
            front = []
            for j in layer:
                for i in trial.mates[j]:
                    if i not in rows:
                        rows[i] = j
                        front.append(i)
            if layer:
                self.layers.append(sorted(layer))
        return []

    def _path_to(self, column: int) -> list[Cell]:
        path = [(self.columns[column], column)]
        while (j := self.rows[i := path[-1][0]]) is not None:
            path += [(i, j), (self.columns[j], j)]
        return path[::-1]


def exchange(trial: TrialSet, search: PathSearch, report: Reporter) -> None:
    """Enlarge the trial set along the path: its other zeros join the set, and its trial zeros leave it."""
    path = search.path
    amount = min(trial.supply[path[0][0]], trial.demand[path[-1][1]], *(trial.flow[c] for c in path[1::2]))
    report("path", path=path, layers=search.layers)
    for k, cell in enumerate(path):
        trial.add(cell, -amount if k % 2 else amount)
    report("exchange", path=path, amount=amount)


def make_maximum(zeros: Zeros, trial: TrialSet, report: TrialReporter) -> PathSearch:
    """Exchange along paths until there is none. Returns the last search, which leaves a cover behind."""
    while (search := PathSearch(zeros, trial, report)).path:
        exchange(trial, search, report)
    return search


def ask_for_matching(zeros: Zeros, trial: TrialSet, report: TrialReporter) -> bool:
    """Let a student give any maximum trial set. Returns whether that has changed `trial`.

    The default is the set that the exchanges will reach. If the student takes it, they are left to do so.
    """
    if not report.is_steered:
        return False
    problem, usual, zeros = trial.problem, TrialSet(trial.problem), [list(row) for row in zeros]
    usual.change_to(trial.flow)
    make_maximum(zeros, usual, TrialReporter(None))
    default = sorted(usual.flow) if is_assignment(problem) else dict(sorted(usual.flow.items()))
    size = sum(usual.flow.values())
    answer = report.ask_for_set(
        "matching", default, lambda given: is_matching_of_size(size, problem, zeros, as_amounts(given))
    )
    if as_amounts(answer) == usual.flow:
        return False
    trial.change_to(as_amounts(answer))
    report.forget_layers()
    return True


def as_amounts(matching: Iterable[Cell]) -> dict[Cell, Number]:
    """A matching as a dict. In an assignment problem it is given as a list of cells."""
    return dict(matching) if isinstance(matching, Mapping) else dict.fromkeys(matching, 1)


def is_matching_of_size(
    size: Number, problem: Transportation, zeros: Zeros, flow: Mapping[Cell, Number]
) -> bool:
    """Does `flow` put `size` on zeros, and keep within the frequency of every line?"""
    fits = all(left >= 0 for side in amounts_left(problem, flow) for left in side)
    return fits and all(j in zeros[i] for i, j in flow) and sum(flow.values()) == size


def form_of(problem: Transportation, zeros: Zeros, trial: TrialSet, search: PathSearch) -> StandardForm:
    """Sort the lines into the blocks of the standard form. `search` must have found no path."""
    diagonal: list[list[Cell]] = [[(i, j) for j in layer for i in trial.mates[j]] for layer in search.layers]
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


def read_trial(problem: Transportation, given: Any) -> TrialSet:
    if not isinstance(given, Mapping):
        raise ProblemError(f"trial must map cells to amounts, as in {{(0, 1): 1}}, not {quoted(given)}")
    trial = TrialSet(problem)
    for pair, value in given.items():
        i, j = cell = read_cell(problem, pair, "trial")
        place = f"trial[{cell}] ({route_name(problem, cell)})"
        amount = at(place, read_amount, value)
        if amount and problem.cost[i][j] != 0:
            raise ProblemError(f"{place}: this cell is not a zero")
        for name, free in (problem.sources[i], trial.supply[i]), (problem.destinations[j], trial.demand[j]):
            if amount > free:
                raise ProblemError(
                    f"{place}: {to_text(amount)} is too much, as {name} has {to_text(free)} free"
                )
        trial.add(cell, amount)
    return trial
