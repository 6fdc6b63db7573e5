"""What is true at each step of the search by precedence vectors.

The method works on the shorter side, so its "rows" are the destinations when those are fewer. In this
folder `i` and `r` are such rows, `j` and `s` are its columns, and a `cell` is always (source, destination).
"""

from collections.abc import Mapping, Sequence
from copy import copy
from typing import Any

from ...algorithms.common.matrices import turned
from ...model.steps import Step
from ...model.symbolic import M, Value
from ...model.transportation import Cell
from ..monge_sequence.facts import MongeSearchFacts
from ..view import Presentation


class PrecedenceFacts(MongeSearchFacts):
    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.transposed: bool = steps[1].data["transposed"]
        self.rows, self.columns = self.words.sources, self.words.destinations
        if self.transposed:
            self.rows, self.columns = self.columns, self.rows
        self._as_drawn = copy(
            self.words
        )  # so that "row" is a row of the picture, even if it is a destination
        self._as_drawn.sources, self._as_drawn.destinations = self.rows, self.columns
        self.free_degree = len(self.rows)
        self.sign_of_free = f"DEGREE {self.free_degree}"

    def name_rows(self, *rows: int, joiner: str = "and") -> str:
        """Rows as a sentence names them: "S1 and S2", but "rows 1 and 2"."""
        return self._as_drawn.line_list(0, rows, joiner)

    def name_columns(self, *columns: int) -> str:
        return self._as_drawn.line_list(1, columns)

    def cell(self, i: int, j: int) -> Cell:
        return turned((i, j), self.transposed)

    def row_and_column(self, k: int) -> tuple[int, int]:
        """The row and the column of the cell that step `k` places or finds blocked."""
        return turned(self.steps[k].data["cell"], self.transposed)

    def allowed_columns(self, i: int) -> list[int]:
        return [s for s in range(len(self.columns)) if not self.words.is_forbidden(self.cell(i, s))]

    def current_row(self, k: int) -> int | None:
        """The row that was last worked on, up to step `k`."""
        if k > self.last_placing and self.obstacle:
            return turned(self.known(k)["cell"], self.transposed)[0]
        return self.known(k).get("row")

    def latest(self, k: int, i: int) -> Mapping[str, Any]:
        """The last report on row `i` up to step `k`."""
        return next(step.data for step in self.steps[k::-1] if step.data.get("row") == i)

    def degree(self, k: int) -> Sequence[Sequence[int]]:
        """The table DEGREE after step `k`. Step 1 is the first to report it, and still has only zeros."""
        return tuple(self.known(max(k, 1))["degree"])

    def difference(self, i: int, r: int, s: int) -> Value:
        """The sort key of column `s` in row `i`'s vector against `r`. Columns forbidden in `r` lead."""
        if self.words.is_forbidden(self.cell(r, s)):
            return self.words.loss(-M)
        return self.words.value(self.cell(i, s)) - self.words.value(self.cell(r, s))

    def leaders(self, i: int, r: int, vector: Sequence[int]) -> list[int]:
        """The columns that tie for first place in row `i`'s `vector` against row `r`."""
        return [s for s in vector if self.difference(i, r, s) == self.difference(i, r, vector[0])]

    def gains(self, k: int) -> tuple[list[int], list[int]]:
        """The columns in the placed cell's row, and the rows in its column, where step `k` raises DEGREE."""
        (i, j), before, after = self.row_and_column(k), self.degree(k - 1), self.degree(k)
        in_row = [s for s in range(len(self.columns)) if after[i][s] > before[i][s]]
        return in_row, [r for r in range(len(self.rows)) if after[r][j] > before[r][j]]
