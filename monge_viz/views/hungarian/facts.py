"""What is true at each step of the Hungarian method, or of `standard_form`.

side        0 for the rows, 1 for the columns
frequency   a line's supply or demand; in Flood's subroutines, the part of it that is still free
mass        the free frequency of the lines that cross a line at a zero
layer       the columns that the search reaches in one round
front       the rows from which the search reaches a layer
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from ...model.numbers import Number
from ...model.steps import Step
from ...model.transportation import Cell, amounts_left, is_assignment
from ..view import Presentation, TableFacts

Layers = Sequence[Sequence[int]]
SUBROUTINES = {"isolate": "Isolation", "shorten": "Shortening", "zero": "Zero"}  # that choose trial zeros


class Terms(NamedTuple):
    """One vocabulary of the Hungarian method. Flood's is kept for runs of his own subroutines."""

    matching: str
    matched: str  # before "zero"
    amount: str
    augment: str
    path: str  # a stretch of the slider that ends with a larger matching
    adjustment: str
    moves: str  # a stretch with many of both


USUAL = Terms("matching", "matched", "amount", "augment", "path", "adjustment", "adjustments and paths")
FLOODS = Terms("trial set", "trial", "frequency", "exchange", "exchange", "fuse", "fuses and exchanges")


class TrialSetFacts(TableFacts):
    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.frequencies = self.problem.supply, self.problem.demand
        self.size = min(map(sum, self.frequencies))  # of a full trial set
        self.is_assignment = is_assignment(self.problem)
        self.has_duals, self.prepare = "prepare" in self.start, self.start.get("prepare")
        self.terms = FLOODS if self.prepare == "flood" else USUAL
        self.first_side = int(self.prepare == "columns")  # whose minima are subtracted first
        # In `solve`, greedy may ship first. The lines that it closes then count as forbidden.
        self.follows_greedy = "fixed" in self.start
        self.fixed: Mapping[Cell, Number] = self.start.get("fixed", {})
        self.moves = [k for k, step in enumerate(steps) if step.kind in ("fuse", "exchange")]
        self.entries = cache(self._entries)

    def duals(self, k: int) -> list[Sequence[Number]]:
        return [self.known(k).get("u", [0] * self.m), self.known(k).get("v", [0] * self.n)]

    def bound(self, k: int) -> Number:
        """The dual bound: Σ supply × u + Σ demand × v."""
        return sum(r * dual for side in zip(self.frequencies, self.duals(k)) for r, dual in zip(*side))

    def _entries(self, k: int) -> dict[Cell, Number]:
        """The reduced costs; before there are duals, the costs or profits. Forbidden cells have no entry."""
        (u, v), cost = self.duals(k), self.problem.cost
        sign = -1 if self.problem.maximize and "u" in self.known(k) else 1
        return {(i, j): sign * ((cost[i][j] or 0) - u[i] - v[j]) for i, j in self.routes}

    def zeros(self, k: int, side: int, lines: Collection[int]) -> list[Cell]:
        return [cell for cell, entry in self.entries(k).items() if not entry and cell[side] in lines]

    def is_forbidden(self, cell: Cell) -> bool:
        return self.words.is_forbidden(cell) and not self.is_closed(cell)

    def is_closed(self, cell: Cell) -> bool:
        """Did greedy use up the cell's row or column before the method began?"""
        return self.follows_greedy and not (self.problem.supply[cell[0]] and self.problem.demand[cell[1]])

    def trial(self, k: int) -> Mapping[Cell, Number]:
        trial: Mapping[Cell, Number] = self.known(k).get("trial", {})
        return trial

    def trial_size(self, k: int) -> Number:
        return sum(self.trial(k).values())

    def free(self, k: int) -> list[list[Number]]:
        """What the trial set leaves of each line's frequency, by side."""
        return amounts_left(self.problem, self.trial(k))

    def free_lines(self, k: int, side: int) -> list[int]:
        return [line for line, amount in enumerate(self.free(k)[side]) if amount]

    def frequency(self, k: int, side: int, group: Iterable[int]) -> Number:
        free = self.free(k)[side]
        return sum(free[line] for line in group)

    def mass(self, k: int, side: int, group: Collection[int]) -> Number:
        return self.frequency(k, 1 - side, {cell[1 - side] for cell in self.zeros(k, side, group)})

    def most_reduced_line(self, k: int) -> int:
        """The line from which a step of minima subtracts the most."""
        duals: Sequence[Number] = self.duals(k)[self.steps[k].data["side"]]
        return duals.index(max(duals, key=lambda dual: max(dual, -dual)))

    def merged(self, k: int) -> list[tuple[int, Sequence[int]]]:
        """The side and the lines of each group that a Compression merges."""
        groups = self.steps[k].data["groups"]
        return [(side, group) for side in (0, 1) for group in groups[side] if len(group) > 1]

    def is_reducing(self, k: int) -> bool:
        """Does this Compression serve Reduction, rather than the choice of trial zeros?"""
        return self.steps[k + 1].kind in ("reduce", "compress")

    def layers(self, k: int) -> Layers:
        if form := self.steps[k].data.get("form"):
            return [sorted({j for j, _ in block}) for block in form.column_blocks[: form.layers]]
        return list(self.steps[k].data["layers"])

    def mates(self, k: int, columns: Collection[int]) -> list[int]:
        """The rows of the trial zeros in these columns."""
        return sorted({i for i, j in self.trial(k) if j in columns})

    def fronts(self, k: int) -> list[list[int]]:
        """The free rows, and then the rows that each layer adds to the search."""
        fronts = [self.free_lines(k, 0)]
        for layer in self.layers(k):
            fronts.append([i for i in self.mates(k, layer) if not any(i in front for front in fronts)])
        return fronts

    def leading_zeros(self, k: int) -> list[Cell]:
        """The zeros by which the search reaches its newest layer."""
        layer = self.layers(k)[-1]
        return [(i, j) for i, j in self.zeros(k, 0, self.fronts(k)[-2]) if j in layer]

    def limits(self, k: int) -> list[Number]:
        """The limits on an exchange: what is free at both ends of its path, and what each − cell holds."""
        path, (rows, columns), trial = self.steps[k].data["path"], self.free(k - 1), self.trial(k - 1)
        return [rows[path[0][0]], *(trial[cell] for cell in path[1::2]), columns[path[-1][1]]]

    def cover(self, k: int) -> list[list[int]]:
        """The latest cover, by side. Lines that have neither a frequency nor a route are left out."""
        form, routes = self.known(k)["form"], self.routes
        return [
            [line for line in lines if self.frequencies[side][line] or any(c[side] == line for c in routes)]
            for side, lines in enumerate((form.covered_rows, form.covered_columns))
        ]
