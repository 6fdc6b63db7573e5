"""The result of `trial_cover`."""

from collections.abc import Mapping
from dataclasses import dataclass

from .checks.covers import check_trial_cover
from .numbers import Number, to_text
from .results import Result
from .transportation import Cell, Transportation, route_name, text_tableau


@dataclass(frozen=True, kw_only=True, repr=False)
class TrialCover(Result):
    """The `rows` and `columns` that Flood's rule takes for a `trial` set. They need not cover every zero.

    The `candidates` are the zeros that brought a line in. The `missed` zeros lie on none of the lines.
    """

    problem: Transportation
    trial: Mapping[Cell, Number]
    rows: tuple[int, ...]
    columns: tuple[int, ...]
    candidates: tuple[Cell, ...]
    missed: tuple[Cell, ...]

    def verify(self) -> bool:
        """Check the lines, the candidates and the missed zeros. Returns `True` or raises `AssertionError`."""
        check_trial_cover(self)
        return True

    def __str__(self) -> str:
        problem = self.problem
        lines = [*(problem.sources[i] for i in self.rows), *(problem.destinations[j] for j in self.columns)]
        headline = (
            f"Trial cover of weight {to_text(weight(self))}, for a trial set of "
            f"{to_text(sum(self.trial.values()))}: {', '.join(lines) or 'no line'}"
        )
        zeros = {"Candidates": self.candidates, "Covered twice": covered_twice(self), "Missed": self.missed}
        lists = [
            f"{name}: {', '.join(route_name(problem, cell) for cell in cells)}"
            for name, cells in zeros.items()
            if cells
        ]
        marks = {cell: f"×{to_text(amount)}" for cell, amount in self.trial.items()}
        table = text_tableau(problem, lambda i, j: marks.get((i, j), "0" if problem.cost[i][j] == 0 else "+"))
        return "\n".join([headline, *lists, table])


def weight(cover: TrialCover) -> Number:
    """The total frequency of the cover's lines."""
    supply, demand = cover.problem.supply, cover.problem.demand
    return sum(supply[i] for i in cover.rows) + sum(demand[j] for j in cover.columns)


def covered_twice(cover: TrialCover) -> list[Cell]:
    """The trial zeros whose row and column are both in the cover. Flood calls them degenerates."""
    return [(i, j) for i, j in cover.trial if i in cover.rows and j in cover.columns]
