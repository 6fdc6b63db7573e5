"""Three ways to a matrix without negative entries and a first trial set."""

from collections.abc import Callable

from .common.reduced_matrix import COLUMNS, ROWS, ReducedMatrix
from .common.trial_set import TrialSet
from .flood_subroutines import choose_trial_set, reduce
from .standard_form import Reporter


def unprepared(matrix: ReducedMatrix, trial: TrialSet, report: Reporter | None) -> None:
    _clear_negatives(matrix, report)
    _take_zeros_in_reading_order(matrix, trial, report)


def line_minima(matrix: ReducedMatrix, trial: TrialSet, report: Reporter | None) -> None:
    for side, amounts in (ROWS, trial.supply), (COLUMNS, trial.demand):
        minima = [min(matrix.line(side, k).values(), default=0) for k in range(len(amounts))]
        for k, least in enumerate(minima):
            matrix.subtract(side, k, least)
        if report:
            report("minima", side=side)
    _take_zeros_in_reading_order(matrix, trial, report)


def floods_subroutines(matrix: ReducedMatrix, trial: TrialSet, report: Reporter | None) -> None:
    _clear_negatives(matrix, report)
    reduce(matrix, trial, report)
    choose_trial_set(matrix, trial, report)


def _clear_negatives(matrix: ReducedMatrix, report: Reporter | None) -> None:
    """Flood assumes positive costs. Profits and negative costs are shifted, all by one number."""
    least = min((cost for row in matrix.cost for cost in row if cost is not None), default=0)
    if least < 0 or matrix.problem.maximize:
        for i in range(len(matrix.u)):
            matrix.subtract(ROWS, i, least)
        if report:
            report("shift")


def _take_zeros_in_reading_order(matrix: ReducedMatrix, trial: TrialSet, report: Reporter | None) -> None:
    matrix.find_zeros()
    trial.fill_in_reading_order(matrix.zeros)
    if report:
        report("trial", given=False)


PREPARATIONS: dict[str, Callable[[ReducedMatrix, TrialSet, Reporter | None], None]] = {
    "none": unprepared,
    "minima": line_minima,
    "flood": floods_subroutines,
}
