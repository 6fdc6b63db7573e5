"""The Hungarian method for assignment and transportation problems: Flood (1960), "Hungarian Method".

His steps a) to d) fuse whenever the cover is lighter than the whole problem, and enlarge a trial set
by one local swap. Taken literally they can loop, or end at a wrong answer. Here the trial set is made
maximum before every fuse, by exchanges along whole paths.
"""

from ..model.errors import require_one_of
from ..model.results import Plan
from ..model.steps import Hook, Step
from ..model.transportation import Transportation, require_transportation
from .common.plans import proved_plan
from .common.reduced_matrix import ReducedMatrix
from .common.trial_set import TrialSet
from .preparation import PREPARATIONS
from .standard_form import Reporter, enlarge, form_of


def hungarian(problem: Transportation, prepare: str = "minima", *, on_step: Hook | None = None) -> Plan:
    """An optimal plan with its duals, or a bottleneck.

    `prepare` is "minima" (subtract row minima, then column minima), "none", or "flood" (all his
    subroutines). Unequal totals get a dummy line.

    >>> hungarian(Transportation([[4, 1, 3], [2, 0, 5], [3, 2, 2]]))
    Plan(status='optimal', cost=5, flow={(0, 1): 1, (1, 0): 1, (2, 2): 1}, u=(0, -1, 0), v=(3, 1, 2))
    """
    require_transportation(problem)
    require_one_of(PREPARATIONS, prepare, "prepare")
    table = problem.balanced()
    if on_step:
        on_step(Step("start", algorithm="hungarian", problem=problem, balanced=table, prepare=prepare))
    matrix, trial = fill_the_diagonal(table, prepare, on_step)
    result = proved_plan(problem, trial, *matrix.duals())
    if on_step:
        on_step(Step("done", result=result))
    return result


def fill_the_diagonal(
    table: Transportation, prepare: str, on_step: Hook | None
) -> tuple[ReducedMatrix, TrialSet]:
    """If the trial set that comes back leaves a line free, there is no plan."""
    matrix, trial = ReducedMatrix(table), TrialSet(table)
    report = Reporter(on_step, trial, lambda: dict(zip("uv", matrix.duals()))) if on_step else None
    PREPARATIONS[prepare](matrix, trial, report)
    while True:
        search = enlarge(matrix.zeros, trial, report)
        if not any(trial.supply):
            return matrix, trial
        if report:
            report("cover", form=form_of(matrix.as_problem(), matrix.zeros, trial, search))
        fuse, cells = matrix.least_uncovered(search.rows, search.columns)
        if not cells:
            return matrix, trial
        if report:
            report("least", amount=matrix.scale.size(fuse), cells=cells)
        matrix.fuse(search.rows, search.columns, fuse, cells)
        if report:
            report("fuse", amount=matrix.scale.size(fuse), cells=cells)
