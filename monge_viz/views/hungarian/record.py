"""What can be read off each step of the Hungarian method, or of `standard_form`."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache
from typing import Any

from ...model.numbers import Number
from ...model.steps import Step
from ...model.transportation import Cell, Transportation, amounts_left, is_assignment, routes

Layers = Sequence[Sequence[int]]  # of columns
CHOICES = {"isolate": "Isolation", "shorten": "Shortening", "zero": "Zero"}


class Record:
    """Side 0 has the rows, and side 1 the columns."""

    def __init__(self, steps: Sequence[Step]) -> None:
        self.steps = steps
        self.table: Transportation = steps[0].data["balanced"]
        self.frequencies = self.table.supply, self.table.demand
        self.size = min(map(sum, self.frequencies))  # of a full trial set
        self.is_assignment = is_assignment(self.table)
        self.has_duals = "prepare" in steps[0].data
        self.entries = cache(self._entries)

    def _state(self, k: int) -> Mapping[str, Any]:
        return self.steps[min(k, len(self.steps) - 2)].data

    def trial(self, k: int) -> Mapping[Cell, Number]:
        trial: Mapping[Cell, Number] = self._state(k).get("trial", {})
        return trial

    def placed(self, k: int) -> Number:
        return sum(self.trial(k).values())

    def duals(self, k: int) -> list[Sequence[Number]]:
        return [self._state(k).get(key, [0] * len(side)) for key, side in zip("uv", self.frequencies)]

    def bound(self, k: int) -> Number:
        return sum(r * dual for side in zip(self.frequencies, self.duals(k)) for r, dual in zip(*side))

    def _entries(self, k: int) -> dict[Cell, Number]:
        """The costs or profits as given, until there are duals. Forbidden cells have no entry."""
        (u, v), cost = self.duals(k), self.table.cost
        sign = -1 if self.table.maximize and "u" in self._state(k) else 1
        return {(i, j): sign * ((cost[i][j] or 0) - u[i] - v[j]) for i, j in routes(self.table)}

    def zeros(self, k: int, side: int, lines: Collection[int]) -> list[Cell]:
        return [cell for cell, entry in self.entries(k).items() if not entry and cell[side] in lines]

    def free(self, k: int) -> list[list[Number]]:
        return amounts_left(self.table, self.trial(k))

    def free_lines(self, k: int, side: int) -> list[int]:
        return [line for line, amount in enumerate(self.free(k)[side]) if amount]

    def frequency(self, k: int, side: int, group: Iterable[int]) -> Number:
        return sum(map(self.free(k)[side].__getitem__, group))

    def mass(self, k: int, side: int, group: Collection[int]) -> Number:
        return self.frequency(k, 1 - side, {cell[1 - side] for cell in self.zeros(k, side, group)})

    def mates(self, k: int, columns: Collection[int]) -> list[int]:
        return sorted({i for i, j in self.trial(k) if j in columns})

    def fronts(self, k: int, layers: Layers) -> list[list[int]]:
        """The free rows, and then the rows that each layer adds to the search."""
        fronts = [self.free_lines(k, 0)]
        for layer in layers:
            fronts.append([i for i in self.mates(k, layer) if not any(i in front for front in fronts)])
        return fronts

    def layers(self, k: int) -> Layers:
        if form := self.steps[k].data.get("form"):
            return [sorted({j for j, _ in block}) for block in form.column_blocks[: form.layers]]
        return list(self.steps[k].data.get("layers", ()))

    def cover(self, k: int) -> list[list[int]]:
        """Of a cover step. Lines that have neither a frequency nor a route are left out."""
        form, cells = self.steps[k].data["form"], self.entries(k)
        return [
            [line for line in lines if self.frequencies[side][line] or any(c[side] == line for c in cells)]
            for side, lines in enumerate((form.covered_rows, form.covered_columns))
        ]
