"""The Hungarian method for assignment and transportation problems: Flood (1960), "Hungarian Method".

    matrix      the reduced costs c − u − v. Once the matrix is prepared, no entry is negative.
    line        a row or a column. Its frequency is its supply or demand; in an assignment problem, 1.
    trial set   zeros of which no two share a line, as far as the frequencies allow: a maximal matching
    free        a line that has some of its frequency left
    path        zeros that lead from a free row to a free column, every second one a trial zero
    cover       lines that contain all the zeros
    fuse        the smallest entry that the cover leaves uncovered

The comments name Flood's steps a) to d). His step c) adds one eligible zero to the trial set, and step d)
swaps a degenerate trial zero for two candidate zeros. Both are exchanges along a path, of one zero or of
three. Paths that short do not always make the trial set maximum, so here an exchange takes a path of any
length, and goes before step b). His trial cover is replaced by the cover that the search for a path leaves
behind. That search is in `standard_form.py`, and `docs/papers.md` lists the faults of the printed steps.
"""

from bisect import insort
from collections.abc import Collection

from ..model.errors import require_one_of
from ..model.numbers import Number
from ..model.results import Plan
from ..model.steps import Hook
from ..model.transportation import Cell, Transportation, Vertex, endpoints, require_transportation, vertices
from .common.plans import proved_plan
from .common.reduced_matrix import COLUMNS, ROWS, ReducedMatrix
from .common.reporter import Reporter
from .common.trial_set import TrialSet
from .flood_subroutines import floods_subroutines
from .standard_form import PathSearch, TrialReporter, ask_for_matching, form_of, make_maximum

PREPARATIONS = "none", "minima", "columns", "flood"


def hungarian(problem: Transportation, prepare: str = "minima", *, on_step: Hook | None = None) -> Plan:
    """Find an optimal plan with its duals, or else sources whose supply cannot all be shipped.

    `prepare` is "minima" (subtract row minima, then column minima), "columns" (column minima first),
    "none", or "flood" (all his subroutines). Unequal totals get a dummy line.

    >>> hungarian(Transportation([[4, 1, 3], [2, 0, 5], [3, 2, 2]]))
    Plan(status='optimal', cost=5, flow={(0, 1): 1, (1, 0): 1, (2, 2): 1}, u=(0, -1, 0), v=(3, 1, 2))
    """
    require_transportation(problem)
    require_one_of(PREPARATIONS, prepare, "prepare")
    table, report = problem.balanced(), Reporter(on_step)
    report("start", algorithm="hungarian", problem=problem, balanced=table, prepare=prepare)
    matrix, trial = complete_the_trial_set(table, prepare, on_step)
    return report.done(proved_plan(problem, trial, *matrix.duals()))


def complete_the_trial_set(
    table: Transportation, prepare: str, on_step: Hook | None
) -> tuple[ReducedMatrix, TrialSet]:
    """Change the matrix until a trial set uses up every line. If a line stays free, there is no plan."""
    matrix, trial = ReducedMatrix(table), TrialSet(table)
    report = TrialReporter(on_step, lambda: {"trial": trial.flow, **dict(zip("uv", matrix.duals()))})
    minima = UncoveredMinima(matrix)

    first_trial_set(matrix, trial, prepare, report)  # a)
    while True:
        if ask_for_matching(matrix.zeros, trial, report):
            report("trial", given=True)
        search = make_maximum(matrix.zeros, trial, report)  # c) and d)
        if not any(trial.supply):  # the end, as in a), c) and d): no row has any supply left
            return matrix, trial
        uncovered_rows, covered_columns = choose_cover(matrix, trial, search, report)  # b)
        fuse, cells = minima.least(uncovered_rows, covered_columns)
        if not cells:  # every uncovered route is forbidden
            return matrix, trial
        report("least", amount=matrix.scale.size(fuse), cells=cells)
        apply_fuse(matrix, uncovered_rows, covered_columns, fuse, cells)
        report("fuse", amount=matrix.scale.size(fuse), cells=cells)


def first_trial_set(matrix: ReducedMatrix, trial: TrialSet, prepare: str, report: Reporter) -> None:
    """Prepare a matrix without negative entries, and choose a trial set among its zeros."""
    if prepare in ("minima", "columns"):
        subtract_line_minima(matrix, COLUMNS if prepare == "columns" else ROWS, report)
    else:
        clear_negatives(matrix, report)
    if prepare == "flood":
        floods_subroutines(matrix, trial, report)
    else:
        matrix.find_zeros()
        trial.fill_in_reading_order(matrix.zeros)
        report("trial", given=False)  # chosen here, and not given by the user


def subtract_line_minima(matrix: ReducedMatrix, first: int, report: Reporter) -> None:
    """Subtract each line's smallest entry from the line: on the `first` side, and then on the other."""
    for side in first, 1 - first:
        for k in range(len(matrix.v if side else matrix.u)):
            matrix.subtract(side, k, min(matrix.line(side, k).values(), default=0))
        report("minima", side=side)


def clear_negatives(matrix: ReducedMatrix, report: Reporter) -> None:
    """Shift profits and negative costs, all by one number. Flood assumes that no cost is negative."""
    least = min((cost for row in matrix.cost for cost in row if cost is not None), default=0)
    if least < 0 or matrix.problem.maximize:
        for i in range(len(matrix.u)):
            matrix.subtract(ROWS, i, least)
        report("shift")


def choose_cover(
    matrix: ReducedMatrix, trial: TrialSet, search: PathSearch, report: Reporter
) -> tuple[Collection[int], Collection[int]]:
    """Return the rows that a minimum cover leaves out, and the columns that it takes.

    The usual cover is the columns that the search reached, and the rows that it did not reach. A student
    may take another. The step then has its rows and columns as `covered`, since they are not the form's.
    """
    if not report:
        return search.rows, search.columns
    form = form_of(matrix.as_problem(), matrix.zeros, trial, search)
    usual = [Vertex("source", i) for i in form.covered_rows]
    usual += [Vertex("destination", j) for j in form.covered_columns]
    size = sum(form.trial.values())
    cover = report.ask_for_set("cover", usual, lambda lines: is_cover_of_size(size, form.problem, lines))
    rows, columns = (sorted(k for own, k in cover if own == side) for side in ("source", "destination"))
    report("cover", form=form, **({} if set(cover) == set(usual) else {"covered": (rows, columns)}))
    return set(range(len(matrix.u))) - set(rows), set(columns)


def is_cover_of_size(size: Number, entries: Transportation, lines: Collection[Vertex]) -> bool:
    """Do the lines contain every zero cost of `entries`, and do their frequencies total `size`?"""
    zeros = [(i, j) for i, row in enumerate(entries.cost) for j, entry in enumerate(row) if entry == 0]
    frequency = dict(zip(vertices(entries), entries.supply + entries.demand))
    is_cover = all(any(line in lines for line in endpoints(cell)) for cell in zeros)
    return is_cover and sum(frequency[line] for line in lines) == size


def apply_fuse(
    matrix: ReducedMatrix, rows: Collection[int], covered: Collection[int], fuse: Number, cells: list[Cell]
) -> None:
    """Subtract the fuse from the uncovered `rows`, and add it to the `covered` columns.

    That is the same as Flood's rule: add it to every line of the cover, and subtract it from every entry.
    An entry is c − u − v, so a row falls when its u rises. The `cells` that held the fuse become zeros.
    """
    for i, zeros in enumerate(matrix.zeros):
        if i in rows:
            matrix.u[i] += fuse
        else:  # zeros that are covered twice turn positive
            zeros[:] = [j for j in zeros if j not in covered]
    for j in covered:
        matrix.v[j] -= fuse
    for i, j in cells:
        insort(matrix.zeros[i], j)


class UncoveredMinima:
    """Finds the fuse: the smallest entry in an uncovered row and an uncovered column.

    The rest is for speed. Between two exchanges the uncovered rows only gain members, and each fuse lowers
    all uncovered entries alike. So each column's smallest entry is kept, and only new rows can lower it.
    """

    def __init__(self, matrix: ReducedMatrix) -> None:
        self.matrix = matrix
        self._rows_read: set[int] = set()
        self._least: dict[int, Number | None] = {}  # for each uncovered column, as it is after the last fuse

    def least(self, rows: Collection[int], covered: Collection[int]) -> tuple[Number, list[Cell]]:
        """Return the fuse and the cells that hold it. The caller must then apply this fuse."""
        u, v, cost = self.matrix.u, self.matrix.v, self.matrix.cost
        columns = [j for j in range(len(v)) if j not in covered]
        if not (self._rows_read.issubset(rows) and all(j in self._least for j in columns)):
            self._rows_read, self._least = set(), {}
        new_rows, least = [i for i in rows if i not in self._rows_read], {}
        for j in columns:
            column = self.matrix.by_column[j]
            entries = [c - u[i] for i in new_rows if (c := column[i]) is not None]
            if (known := self._least.get(j)) is not None:
                entries.append(known + v[j])
            least[j] = min(entries) - v[j] if entries else None
        fuse = min((entry for entry in least.values() if entry is not None), default=0)
        self._rows_read = set(rows)
        self._least = {j: None if entry is None else entry - fuse for j, entry in least.items()}
        cells = [
            (i, j) for j in columns if least[j] == fuse for i in rows if cost[i][j] == u[i] + v[j] + fuse
        ]
        return fuse, sorted(cells)
