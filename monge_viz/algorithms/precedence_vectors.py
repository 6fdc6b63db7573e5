"""A Monge sequence by precedence vectors: Alon, Cosares, Hochbaum and Shamir (1989), section 5.

    P[i][r]       row i's columns, sorted by c[i][s] − c[r][s]
    B[i][r][s]    1 once row r has no objection to (i, s) going next
    DEGREE[i][s]  the sum of B[i][r][s] over r; at m, the cell is free (Lemma 5.3)

The time is O(m²n log n) and the space O(m²n), where m is the shorter side.
"""

from collections.abc import Callable, Iterator
from math import inf

from ..model.errors import ProblemError
from ..model.numbers import Number
from ..model.transportation import Cell, Quadruple, quadruple
from .common.free_cells import Choose, FreeCells
from .common.matrices import Matrix, shorter_side_as_rows, turned
from .common.reporter import Reporter

MAX_ENTRIES = 64_000_000  # m²n, at about 10 bytes each


def eliminate_by_precedence(
    cost: Matrix, choose: Choose | None, report: Reporter
) -> tuple[list[Cell], dict[Cell, Quadruple]]:
    """Find the longest Monge subsequence, and a quadruple that blocks each cell that it leaves out."""
    cost, transposed = shorter_side_as_rows(cost)
    m, n = len(cost), len(cost[0])
    if m * m * n > MAX_ENTRIES:
        raise ProblemError(
            f"the table is too large to search for a Monge sequence: the fast method would need "
            f"m²n = {m * m * n:,} entries, over its limit of {MAX_ENTRIES:,}. "
            "An optimal plan needs no sequence, and solve finds one in seconds"
        )
    free = FreeCells((), choose, report)
    tables = Tables(cost, on_free=lambda cell: free.add(turned(cell, transposed)))
    for i in range(m):
        tables.sort(i)
        if report:
            report("sort", row=i, transposed=transposed, **tables.snapshot(i))
        tables.mark_first(i)
        if report:
            report("mark", row=i, transposed=transposed, **tables.snapshot(i))
    if report:
        report("ready", degree=tables.DEGREE, free=free.listed())

    sequence = []
    while free:
        cell = free.take()
        sequence.append(cell)
        i, j = turned(cell, transposed)
        tables.place(i, j)
        if report:
            report("place", cell=cell, sequence=sequence, free=free.listed(), row=i, **tables.snapshot(i))

    blocked = (
        (turned(cell, transposed), turned(opposite, transposed)) for cell, opposite in tables.blocked()
    )
    return sequence, {cell: quadruple(cell, opposite) for cell, opposite in sorted(blocked)}


class PrecedenceVector:
    """One P[i][r]. A placed column is not deleted: the front skips it when it gets there."""

    __slots__ = ("columns", "front", "other", "own", "released")

    def __init__(self, own: list[Number | None], other: list[Number | None], columns: list[int]) -> None:
        self.own, self.other = own, other
        self.columns = sorted(columns, key=self.difference)
        self.front = 0  # the first column that is not placed
        self.released = 0  # the columns before this one have led already

    def difference(self, s: int) -> Number | float:
        own, other = self.own[s], self.other[s]
        return -inf if own is None or other is None else own - other

    def new_leaders(self, unplaced: list[bool]) -> list[int]:
        """The columns that now tie for first place, unless they did before."""
        columns = self.columns
        while self.front < len(columns) and not unplaced[columns[self.front]]:
            self.front += 1
        if self.front < self.released or self.front == len(columns):
            return []
        least, self.released = self.difference(columns[self.front]), self.front + 1
        while self.released < len(columns) and self.difference(columns[self.released]) == least:
            self.released += 1
        return columns[self.front : self.released]


class Tables:
    """The tables P, B and DEGREE. `on_free` is called with each cell whose DEGREE reaches m."""

    def __init__(self, cost: Matrix, on_free: Callable[[Cell], None]) -> None:
        self.cost, self.on_free = cost, on_free
        self.m, self.n = m, n = len(cost), len(cost[0])
        self.unplaced = [[entry is not None for entry in row] for row in cost]
        self.P: list[dict[int, PrecedenceVector]] = [{} for _ in range(m)]
        self.B = [[bytearray(n) for _ in range(m)] for _ in range(m)]
        self.DEGREE = [[0] * n for _ in range(m)]

    def mark(self, i: int, r: int, s: int) -> None:
        if self.unplaced[i][s] and not self.B[i][r][s]:
            self.B[i][r][s] = 1
            self.DEGREE[i][s] += 1
            if self.DEGREE[i][s] == self.m:
                self.on_free((i, s))

    def sort(self, i: int) -> None:
        # With forbidden routes P[r][i] is not P[i][r] reversed, so each is sorted by itself.
        columns = [s for s in range(self.n) if self.unplaced[i][s]]
        self.P[i] = {
            r: PrecedenceVector(self.cost[i], self.cost[r], columns) for r in range(self.m) if r != i
        }

    def mark_first(self, i: int) -> None:
        for s in range(self.n):
            self.mark(i, i, s)  # a row has no objection to itself
        # Columns that are forbidden in row r lead P[i][r], at −∞, so this marks them too.
        self.mark_leaders(i)

    def mark_leaders(self, i: int) -> None:
        for r, vector in self.P[i].items():
            for s in vector.new_leaders(self.unplaced[i]):
                self.mark(i, r, s)

    def place(self, i: int, j: int) -> None:
        self.unplaced[i][j] = False
        for r in range(self.m):
            self.mark(r, i, j)  # the rest of column j no longer waits for row i
        self.mark_leaders(i)

    def blocked(self) -> Iterator[tuple[Cell, Cell]]:
        """Each unplaced cell, with the opposite corner of a quadruple that blocks it."""
        for i, row in enumerate(self.unplaced):
            for j in (j for j in range(self.n) if row[j]):
                r, vector = next((r, vector) for r, vector in self.P[i].items() if not self.B[i][r][j])
                yield (i, j), (r, vector.columns[vector.front])

    def snapshot(self, i: int) -> dict[str, object]:
        precedence = {
            r: [s for s in vector.columns if self.unplaced[i][s]] for r, vector in self.P[i].items()
        }
        return {"precedence": precedence, "marks": self.B[i], "degree": self.DEGREE}
