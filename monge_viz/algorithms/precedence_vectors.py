"""A Monge sequence by precedence vectors: Alon, Cosares, Hochbaum and Shamir (1989), section 5.

    P[i][r]       row i's columns, sorted by c[i][s] − c[r][s]
    B[i][r][s]    1 once row r has no objection to (i, s) going next
    DEGREE[i][s]  the sum of B[i][r][s] over r; at m, the cell is free (Lemma 5.3)
    rivals        the rows that have a route to one of row i's columns. No other row can object to a cell
                  of row i, so P[i] and B[i] are kept only for its rivals, and only on its routes.

With p routes, the time is O(pm log n) and the space O(pm), where m is the shorter side: the bound that Adler
and Shamir (1993) quote. For a full table, p is mn.
"""

from collections.abc import Callable, Iterator, Sequence
from math import inf

from ..model.errors import ProblemError
from ..model.numbers import Number
from ..model.transportation import Cell, Quadruple, quadruple
from .common.free_cells import Choose, FreeCells
from .common.matrices import Matrix, turned
from .common.reporter import Reporter

Line = dict[int, Number]  # the costs of a row's routes by column, or of a column's routes by row

MAX_ENTRIES = 64_000_000  # in all the vectors, at about 10 bytes each; m²n for a full table
LEAST_ENTRIES = 40  # however short a vector is, it takes the memory of about this many entries


def eliminate_by_precedence(
    cost: Matrix, choose: Choose | None, report: Reporter
) -> tuple[list[Cell], dict[Cell, Quadruple]]:
    """Find the longest Monge subsequence, and a quadruple that blocks each cell that it leaves out."""
    rows, columns, transposed = lines_of(cost)
    free = FreeCells((), choose, report)
    tables = Tables(rows, columns, on_free=lambda cell: free.add(turned(cell, transposed)))
    for i in range(len(rows)):
        tables.sort(i)
        if report:
            report("sort", row=i, transposed=transposed, **tables.snapshot(i))
        tables.mark_first(i)
        if report:
            report("mark", row=i, transposed=transposed, **tables.snapshot(i))
    if report:
        report("ready", degree=tables.degrees(), free=free.listed())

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


def lines_of(cost: Matrix) -> tuple[list[Line], list[Line], bool]:
    """The method's rows and columns, and whether its rows are the table's columns.

    Its rows are the shorter side. Past the size at which a full table fits, they are the side that needs
    fewer entries: one full column makes all the rows rivals, but gives the other columns only one rival.
    """
    rows = [{j: entry for j, entry in enumerate(row) if entry is not None} for row in cost]
    columns: list[Line] = [{} for _ in cost[0]]
    for i, row in enumerate(rows):
        for j, entry in row.items():
            columns[j][i] = entry
    m, n = sorted((len(rows), len(columns)))
    transposed = len(rows) > len(columns)
    if m * m * n > MAX_ENTRIES:
        entries, transposed = min((entries_for(rows, columns), False), (entries_for(columns, rows), True))
        if entries > MAX_ENTRIES:
            raise ProblemError(
                f"the table is too large to search for a Monge sequence: for its {sum(map(len, rows)):,} "
                f"routes, the fast method would need at least {entries:,} entries, over its limit of "
                f"{MAX_ENTRIES:,}. An optimal plan needs no sequence, and solve finds one in seconds"
            )
    return (columns, rows, True) if transposed else (rows, columns, False)


def entries_for(rows: list[Line], columns: list[Line]) -> int:
    """The size of all the vectors; or a lower bound that is quick to find, if that is over the limit."""
    if (shared := sum(len(column) ** 2 for column in columns)) > MAX_ENTRIES:
        return shared
    return sum(len(rivals(row, columns)) * max(len(row), LEAST_ENTRIES) for row in rows)


def rivals(row: Line, columns: list[Line]) -> set[int]:
    """The rows that share a column with `row`, itself included."""
    return set().union(*(columns[s] for s in row))


class PrecedenceVector:
    """One P[i][r]. A placed column is not deleted: the front skips it when it gets there."""

    __slots__ = ("columns", "front", "other", "own", "released")

    def __init__(self, own: Line, other: Line) -> None:
        self.own, self.other = own, other
        self.columns = sorted(own, key=self.difference)
        self.front = 0  # the first column that is not placed
        self.released = 0  # the columns before this one have led already

    def difference(self, s: int) -> Number | float:
        return self.own[s] - self.other[s] if s in self.other else -inf

    def new_leaders(self, unplaced: set[int]) -> list[int]:
        """The columns that now tie for first place, unless they did before."""
        columns = self.columns
        while self.front < len(columns) and columns[self.front] not in unplaced:
            self.front += 1
        if self.front < self.released or self.front == len(columns):
            return []
        least, self.released = self.difference(columns[self.front]), self.front + 1
        while self.released < len(columns) and self.difference(columns[self.released]) == least:
            self.released += 1
        return columns[self.front : self.released]


class Tables:
    """The tables P, B and DEGREE. `on_free` is called with each cell whose DEGREE reaches m.

    B[i][r] and DEGREE[i] have one place for each route of row i, and `slot[i][s]` is the place of column s.
    """

    def __init__(self, rows: list[Line], columns: list[Line], on_free: Callable[[Cell], None]) -> None:
        self.rows, self.columns, self.on_free = rows, columns, on_free
        self.m, self.n = len(rows), len(columns)
        self.unplaced = [set(row) for row in rows]
        self.slot = [{s: k for k, s in enumerate(row)} for row in rows]
        self.P: list[dict[int, PrecedenceVector]] = [{} for _ in rows]
        self.B: list[dict[int, bytearray]] = [{} for _ in rows]
        self.DEGREE = [[0] * len(row) for row in rows]

    def mark(self, i: int, r: int, s: int) -> None:
        if s in self.unplaced[i] and not (marks := self.B[i][r])[k := self.slot[i][s]]:
            marks[k] = 1
            self.DEGREE[i][k] += 1
            if self.DEGREE[i][k] == self.m:
                self.on_free((i, s))

    def sort(self, i: int) -> None:
        # With forbidden routes P[r][i] is not P[i][r] reversed, so each is sorted by itself.
        row = self.rows[i]
        for r in sorted(rivals(row, self.columns)):
            self.B[i][r] = bytearray(len(row))
            if r != i:
                self.P[i][r] = PrecedenceVector(row, self.rows[r])

    def mark_first(self, i: int) -> None:
        self.DEGREE[i] = [self.m - len(self.B[i])] * len(self.rows[i])  # the rows that are no rivals
        for s in self.rows[i]:
            self.mark(i, i, s)  # a row has no objection to itself
        # Columns that are forbidden in row r lead P[i][r], at −∞, so this marks them too.
        for r in self.P[i]:
            self.mark_leaders(i, r)

    def mark_leaders(self, i: int, r: int) -> None:
        for s in self.P[i][r].new_leaders(self.unplaced[i]):
            self.mark(i, r, s)

    def place(self, i: int, j: int) -> None:
        self.unplaced[i].remove(j)
        for r in self.columns[j]:
            self.mark(r, i, j)  # the rest of column j no longer waits for row i
        for r, vector in self.P[i].items():
            if vector.columns[vector.front] == j:  # otherwise the same columns still lead
                self.mark_leaders(i, r)

    def blocked(self) -> Iterator[tuple[Cell, Cell]]:
        """Each unplaced cell, with the opposite corner of a quadruple that blocks it."""
        for i, unplaced in enumerate(self.unplaced):
            for j in unplaced:
                r = next(r for r in self.P[i] if not self.B[i][r][self.slot[i][j]])
                vector = self.P[i][r]
                yield (i, j), (r, vector.columns[vector.front])

    def snapshot(self, i: int) -> dict[str, object]:
        """Row i's tables in full, as the paper has them: with every other row and every column."""
        row, vectors = self.rows[i], self.P[i]
        precedence = {
            r: [s for s in (vectors[r].columns if r in vectors else row) if s in self.unplaced[i]]
            for r in range(self.m)
            if r != i
        }
        no_objection = self.B[i].get(i, b"")  # a row that is no rival has the marks of row i itself
        marks = [self.in_full(i, self.B[i].get(r, no_objection)) for r in range(self.m)]
        return {"precedence": precedence, "marks": marks, "degree": self.degrees()}

    def degrees(self) -> list[list[int]]:
        return [self.in_full(i, degree) for i, degree in enumerate(self.DEGREE)]

    def in_full(self, i: int, values: Sequence[int]) -> list[int]:
        """The values on row i's routes, with 0 in its forbidden cells."""
        full = [0] * self.n
        for s, value in zip(self.rows[i], values):
            full[s] = value
        return full
