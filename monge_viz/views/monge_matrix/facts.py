"""What is true at each step of the search for a Monge matrix. A `side` is 0 for rows, and 1 for columns."""

from collections.abc import Sequence
from typing import NamedTuple

from ...model.numbers import Number
from ...model.steps import Step
from ...model.transportation import Quadruple, quadruple
from ..view import Presentation, TableFacts

SIDES = "rows", "columns"  # as the steps name them


class Claim(NamedTuple):
    """One row is above another, or one column is left of another."""

    side: int
    first: int
    second: int

    def opposite(self) -> "Claim":
        return Claim(self.side, self.second, self.first)


class MatrixFacts(TableFacts):
    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.sorts = {self.side(k): k for k in self.steps_of("sort")}
        self.checks, self.forces = self.steps_of("check"), self.steps_of("force")
        self.block_count = (self.m - 1) * (self.n - 1)

    def steps_of(self, kind: str) -> list[int]:
        return [k for k, step in enumerate(self.steps) if step.kind == kind]

    def side(self, k: int) -> int:
        """The side that step `k` sorts, or finds the differences for."""
        return SIDES.index(self.steps[k].data["side"])

    def order(self, k: int, side: int) -> Sequence[int]:
        """The rows from the top, or the columns from the left, after step `k`."""
        if side in self.sorts and k >= self.sorts[side]:
            return tuple(self.steps[self.sorts[side]].data["order"])
        return range((self.m, self.n)[side])

    def differences(self, k: int) -> Sequence[Number]:
        """The latest differences up to step `k`, by line."""
        return tuple(self.known(k)["differences"])

    def spreads(self, k: int) -> dict[int, Number]:
        """The spreads from the present base row that are known after step `k`, by row."""
        base = self.steps[k].data["base"]
        found = (step.data for step in self.steps[: k + 1] if step.kind == "spread")
        return {data["row"]: data["spread"] for data in found if data["base"] == base}

    def widest_quadruple(self, k: int) -> Quadruple | None:
        """The quadruple whose diagonals differ by the spread of step `k`, unless that spread is 0."""
        data, gaps = self.steps[k].data, self.differences(k)
        corner, opposite = (data["base"], gaps.index(min(gaps))), (data["row"], gaps.index(max(gaps)))
        return quadruple(corner, opposite) if data["spread"] else None

    def block(self, k: int) -> Quadruple:
        """The last block that step `k` checks."""
        block: Quadruple = self.steps[k].data["blocks"][-1]
        return block

    def checked(self, k: int) -> list[Quadruple]:
        """The blocks that are checked up to step `k`."""
        return [block for step in self.checks if step <= k for block in self.steps[step].data["blocks"]]

    def claims(self, k: int) -> list[Claim]:
        """What the chain supposes, and all that it has forced up to step `k`."""
        chain = self.result.obstacle[: k - self.forces[0] + 1]
        (upper, _), _, _, (lower, _) = self.result.obstacle[0]
        forced = (
            Claim(0, r, i) if place % 2 else Claim(1, s, j)
            for place, ((i, j), _, _, (r, s)) in enumerate(chain)
        )
        return [Claim(0, upper, lower), *forced]
