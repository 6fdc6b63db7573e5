"""The claims of a `TrialCover`, checked from the definitions. A line is a pair of a side and an index."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from ..numbers import Number
from ..transportation import Cell, route_name
from .plans import require

if TYPE_CHECKING:
    from ..covers import TrialCover

Line = tuple[int, int]


def check_trial_cover(cover: TrialCover) -> None:
    problem = cover.problem
    names = problem.sources, problem.destinations
    zeros = {
        (i, j)
        for i, row in enumerate(problem.cost)
        for j, cost in enumerate(row)
        if cost == 0 and problem.supply[i] and problem.demand[j]
    }
    require(
        all(cell in zeros and x > 0 for cell, x in cover.trial.items()),
        "a trial zero is no zero, or is empty",
    )
    for (side, k), held in _held(cover, zeros).items():
        require(
            held <= _frequency(cover, (side, k)), f"the trial set exceeds the frequency of {names[side][k]}"
        )

    lines, candidates = _by_the_rule(cover, zeros)
    claimed = [(0, i) for i in cover.rows] + [(1, j) for j in cover.columns]
    for side, k in sorted(lines.difference(claimed)):
        require(False, f"{names[side][k]} belongs in the trial cover")
    require(sorted(claimed) == sorted(lines), "the trial cover has a line that the rule does not take")
    require(sorted(cover.candidates) == sorted(candidates), "the candidates are not those of step 1")
    uncovered = {cell for cell in zeros if lines.isdisjoint(enumerate(cell))}
    for cell in sorted(uncovered.difference(cover.missed)):
        require(False, f"the zero at {route_name(problem, cell)} is neither covered nor listed as missed")
    require(sorted(cover.missed) == sorted(uncovered), "a cell that is listed as missed is no uncovered zero")


def _by_the_rule(cover: TrialCover, zeros: set[Cell]) -> tuple[set[Line], set[Cell]]:
    """The lines and the candidates. Each round is judged afresh, on the zeros that are not yet covered."""
    lines, candidates = set[Line](), set[Cell]()
    while True:
        held = _held(cover, zeros)
        reasons = [
            (line, (i, j))
            for i, j in zeros
            for line, crossing in (((0, i), (1, j)), ((1, j), (0, i)))
            if held[line] and held[crossing] < _frequency(cover, crossing)
        ]
        if not reasons:
            return lines | {line for line in held if line[0] == 0}, candidates
        lines.update(line for line, _ in reasons)
        candidates.update(cell for _, cell in reasons)
        zeros = {cell for cell in zeros if lines.isdisjoint(enumerate(cell))}


def _held(cover: TrialCover, zeros: set[Cell]) -> Counter[Line]:
    """How much each line holds of the trial zeros that are among these `zeros`."""
    held = Counter[Line]()
    for cell in zeros.intersection(cover.trial):
        for line in enumerate(cell):
            held[line] += cover.trial[cell]  # type: ignore[assignment]
    return held


def _frequency(cover: TrialCover, line: Line) -> Number:
    return (cover.problem.supply, cover.problem.demand)[line[0]][line[1]]
