"""What is true at each step that orders a 0/1 matrix, or grows a Γ in it."""

from collections.abc import Sequence

from ...algorithms.feasibility_sequence import path_through
from ...model.steps import Step
from ...model.transportation import Cell, Transportation, routes
from ..view import Facts, Presentation, table_too_large
from ..wording import Words


class SkeletonFacts(Facts):
    """The skeleton of `table` has a 1 for each allowed route, and a 0 for each forbidden one."""

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.table = self.table_to_order()
        self.m, self.n = len(self.table.supply), len(self.table.demand)
        self.words, self.ones = Words(self.table), list(routes(self.table))
        self.too_large = table_too_large(self.table)
        self.order_steps = [k for k, step in enumerate(steps) if step.kind == "order"]
        self.last_test_step = max(k for k, step in enumerate(steps) if step.kind in ("read", "grow"))

    def table_to_order(self) -> Transportation:
        table: Transportation = self.start["problem"]
        return table

    def is_one(self, cell: Cell) -> bool:
        return not self.words.is_forbidden(cell)

    def ones_in(self, row: int, columns: Sequence[int]) -> list[int]:
        """The `columns` in which `row` has a 1."""
        return [j for j in columns if self.is_one((row, j))]

    def order(self, k: int) -> tuple[Sequence[int], Sequence[Sequence[int]]]:
        """The rows that are in place after step `k`, and the groups of columns that still tie."""
        if k < self.order_steps[0]:
            return (), [range(self.n)]
        data = self.steps[min(k, self.order_steps[-1])].data
        return data["rows"], data["columns"]

    def gamma(self, k: int) -> tuple[Sequence[int], Sequence[int]]:
        """The rows and the columns of the Γ as far as it has grown. Both are empty if there is no Γ."""
        return self.steps[k].data["rows"], self.steps[k].data["columns"]

    def path(self, k: int) -> tuple[tuple[Cell, ...], Cell]:
        """The 1s of the Γ as far as it has grown, and the corner between its two ends."""
        rows, columns = self.gamma(k)
        corner = rows[-1], columns[-1]
        return path_through(rows, columns, self.is_one(corner)), corner
