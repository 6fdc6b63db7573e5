"""Compression, Reduction, Isolation, Shortening and Zero: Flood (1960), "Initial Problem Preparation".

frequency   what is left of a line's amount. A line whose frequency has reached 0 counts as deleted.
group       a compressed line: lines of one side with the same pattern of zeros, such as (0, 2)
mass        the total frequency of the lines that cross a group's zeros
side        ROWS or COLUMNS
"""

from collections.abc import Iterable
from itertools import product

from ..model.numbers import Number
from ..model.transportation import Cell
from .common.reduced_matrix import COLUMNS, ROWS, ReducedMatrix
from .common.reporter import Reporter
from .common.trial_set import TrialSet, Zeros

Group = tuple[int, ...]


def floods_subroutines(matrix: ReducedMatrix, trial: TrialSet, report: Reporter) -> None:
    """Make zeros in a matrix without negative entries, and choose a first trial set among them."""
    reduce(matrix, trial, report)
    choose_trial_set(matrix, trial, report)


def reduce(matrix: ReducedMatrix, trial: TrialSet, report: Reporter) -> None:
    """Apply Reduction: give columns, then rows, then groups a mass of at least their frequency.

    Raising a line destroys zeros, so the work is repeated. Each subtraction lifts the dual bound, but
    if there is no plan that can go on for ever. Hence the limit; the Hungarian method does the rest.
    """
    frequencies = trial.supply, trial.demand
    for _ in range(len(trial.supply) + len(trial.demand)):
        lines = [(side, (k,)) for side in (COLUMNS, ROWS) for k, r in enumerate(frequencies[side]) if r]
        changed = [fuse_rule(matrix, trial, side, line, report) for side, line in lines]
        if not any(changed) and not _reduce_groups(matrix, trial, report):
            break
    matrix.find_zeros()


def _reduce_groups(matrix: ReducedMatrix, trial: TrialSet, report: Reporter) -> bool:
    matrix.find_zeros()
    compressed = Compression(matrix.zeros, trial)
    short = [
        (side, group)
        for side in (COLUMNS, ROWS)
        for group in compressed.groups[side]
        if len(group) > 1 and compressed.mass(side, group) < compressed.frequency(side, group)
    ]
    if short:
        report("compress", groups=compressed.groups)
    changed = [fuse_rule(matrix, trial, side, group, report) for side, group in short]
    return any(changed)


def fuse_rule(matrix: ReducedMatrix, trial: TrialSet, side: int, group: Group, report: Reporter) -> bool:
    """Subtract the least number that gives the group enough mass. Returns whether that changed anything.

    Crossing lines that go negative are raised again: the paper shows that in its example only.
    """
    own, others = (trial.demand, trial.supply) if side else (trial.supply, trial.demand)
    least: dict[int, Number] = {}  # the group's least entry on each crossing line
    for k in group:
        least |= {other: min(entry, least.get(other, entry)) for other, entry in matrix.line(side, k).items()}
    missing = sum(own[k] for k in group)
    for other in sorted(least, key=least.__getitem__):
        fuse, missing = least[other], missing - others[other]
        if missing <= 0:
            break
    if missing > 0 or not fuse:  # too few routes for any plan, or enough zeros already
        return False
    for k in group:
        matrix.subtract(side, k, fuse)
    raised = {other: fuse - entry for other, entry in least.items() if entry < fuse}
    for other, amount in raised.items():
        matrix.subtract(1 - side, other, -amount)
    if report:
        sizes = {other: matrix.scale.size(amount) for other, amount in sorted(raised.items())}
        report("reduce", side=side, group=group, amount=matrix.scale.size(fuse), raised=sizes)
    return True


def choose_trial_set(matrix: ReducedMatrix, trial: TrialSet, report: Reporter) -> None:
    """Apply Isolation, Shortening and Zero to one line at a time, since two rows may want one column."""
    compressed = None
    while True:
        compressed, earlier = Compression(matrix.zeros, trial), compressed
        lines = [
            (side, g)
            for side in (ROWS, COLUMNS)
            for g in compressed.groups[side]
            if compressed.crossing[side][g]
        ]
        if report and (earlier is None or (lines and compressed.merges_more_than(earlier))):
            report("compress", groups=compressed.groups)
        if not lines:
            return
        kind, side, group, crossing = _next_choice(compressed, lines)
        filled: dict[Cell, Number] = {}
        for other in crossing:
            for cell in product(*((other, group) if side else (group, other))):  # north-west corner
                if trial.is_open(cell):
                    filled[cell] = trial.ship(cell)
        report(kind, groups=compressed.groups, side=side, group=group, filled=filled)


def _next_choice(
    compressed: "Compression", lines: list[tuple[int, Group]]
) -> tuple[str, int, Group, list[Group]]:
    """The subroutine that applies, the line that it applies to, and the zeros of that line to fill."""
    crossing, mass = compressed.crossing, compressed.mass
    for side, group in lines:
        if len(crossing[side][group]) == 1:
            return "isolate", side, group, crossing[side][group]
    for side, group in lines:
        if mass(side, group) <= compressed.frequency(side, group):
            return "shorten", side, group, crossing[side][group]
    # The first two never spoil the trial set. This one is a guess, which an exchange may have to mend.
    least = min(mass(*line) for line in lines)
    zeros = [(side, g, other) for side, g in lines if mass(side, g) == least for other in crossing[side][g]]
    side, group, other = max(zeros, key=lambda zero: mass(1 - zero[0], zero[2]))
    return "zero", side, group, [other]


class Compression:
    """The compressed matrix. `crossing[side][group]` lists the groups in which that group has a zero."""

    def __init__(self, zeros: Zeros, trial: TrialSet) -> None:
        self.free = trial.supply, trial.demand
        patterns: list[dict[int, list[int]]] = [
            {k: [] for k, r in enumerate(side) if r} for side in self.free
        ]
        for i, pattern in patterns[ROWS].items():
            for j in filter(patterns[COLUMNS].__contains__, zeros[i]):
                pattern.append(j)
                patterns[COLUMNS][j].append(i)
        self.groups = [_grouped(side) for side in patterns]
        group_of = [{k: group for group in side for k in group} for side in self.groups]
        self.crossing = [
            {g: sorted({group_of[1 - side][k] for k in patterns[side][g[0]]}) for g in self.groups[side]}
            for side in (ROWS, COLUMNS)
        ]

    def frequency(self, side: int, group: Iterable[int]) -> Number:
        return sum(self.free[side][k] for k in group)

    def mass(self, side: int, group: Group) -> Number:
        return sum(self.frequency(1 - side, other) for other in self.crossing[side][group])

    def merges_more_than(self, earlier: "Compression | None") -> bool:
        if earlier is None:
            return True
        firsts = [{k: group[0] for group in side for k in group} for side in earlier.groups]
        return any(
            len({first[k] for k in group}) > 1 for first, side in zip(firsts, self.groups) for group in side
        )


def _grouped(patterns: dict[int, list[int]]) -> list[Group]:
    alike: dict[tuple[int, ...], list[int]] = {}
    for k, pattern in patterns.items():
        alike.setdefault(tuple(pattern), []).append(k)
    return [tuple(group) for group in alike.values()]
