"""What is true at each stage of the Hungarian method, as textbooks tell it.

table    the entries that a picture shows. Profits are first subtracted from the largest of them.
stage    a table that a textbook would print: the start, each subtraction, each cover, and the end
"""

from collections.abc import Mapping, Sequence

from ....model.numbers import Number
from ....model.steps import Step
from ....model.transportation import Cell
from ...view import Presentation
from ..facts import TrialSetFacts

STAGES = "start", "shift", "minima", "reduce", "cover", "fuse", "done"
LINE = "row", "column"  # by side


class StageFacts(TrialSetFacts):
    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.stages = [k for k, step in enumerate(steps) if step.kind in STAGES]
        self.adjustments = [k for k in self.stages if steps[k].kind == "fuse"]
        self.given = self.entries(0)
        self.largest = max(self.given.values(), default=0)
        # The line minima need no step for this, so the start shows it.
        self.starts_converted = bool(self.problem.maximize and self.given) and steps[1].kind == "minima"

    def table(self, k: int) -> Mapping[Cell, Number]:
        if k == 0 and self.starts_converted:
            return {cell: self.largest - profit for cell, profit in self.given.items()}
        return self.entries(k)

    def minima(self, k: int) -> dict[int, Number]:
        """What step `k` subtracts from each line of its side. A line of forbidden cells has no minimum."""
        side, after = self.steps[k].data["side"], self.table(k)
        return dict(sorted({c[side]: entry - after[c] for c, entry in self.table(k - 1).items()}.items()))

    def cover(self, k: int) -> list[list[int]]:
        """The latest covering lines, by side. They may be a student's, and not those of the standard form."""
        latest = next(step for step in self.steps[k::-1] if step.kind == "cover")
        return [list(lines) for lines in latest.data.get("covered", ())] or super().cover(k)

    def lines_through(self, k: int, cell: Cell) -> int:
        return sum(line in lines for line, lines in zip(cell, self.cover(k)))

    def earlier_table(self, k: int) -> int | None:
        """If adjustment `k` brings a table back, the number of adjustments that first led to that table."""
        covers = (j for j in self.stages if j < k and self.steps[j].kind == "cover")
        return next((n for n, j in enumerate(covers) if self.table(j) == self.table(k)), None)
