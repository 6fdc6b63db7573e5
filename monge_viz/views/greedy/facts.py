"""What is true at each step of greedy: the plan so far, and the working of Vogel's or Russell's rule."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

from ...algorithms.greedy import legal_cells
from ...model.numbers import Number
from ...model.steps import Step
from ...model.symbolic import Symbolic, Value
from ...model.transportation import Cell, Vertex, endpoints, vertices
from ..view import Presentation, TableFacts


class PartialPlan(NamedTuple):
    """The shipments so far, and the amounts that they leave."""

    flow: Mapping[Cell, Number]
    supply: Sequence[Number]
    demand: Sequence[Number]
    waiting: Sequence[Vertex] = ()  # the lines that stay open with nothing left, to ship a basic zero

    def left(self, line: Vertex) -> Number:
        return (self.supply if line.side == "source" else self.demand)[line.line]

    def is_line_open(self, line: Vertex) -> bool:
        return bool(self.left(line)) or line in self.waiting

    def is_open(self, cell: Cell) -> bool:
        if self.waiting:
            return all(map(self.is_line_open, endpoints(cell)))
        return bool(self.supply[cell[0]] and self.demand[cell[1]])

    def open_cells(self, line: Vertex | None = None) -> list[Cell]:
        """The open cells of a row or a column, or else of the whole table. Forbidden cells count too."""
        rows = [line.line] if line and line.side == "source" else range(len(self.supply))
        columns = [line.line] if line and line.side == "destination" else range(len(self.demand))
        return [cell for cell in product(rows, columns) if self.is_open(cell)]


class GreedyFacts(TableFacts):
    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.rule: str = self.start["rule"] or "sequence"
        self.has_working = self.rule in ("vogel", "russell")
        self.sequence: Sequence[Cell] | None = self.start["sequence"]
        self.place = {cell: place for place, cell in enumerate(self.sequence or (), 1)}
        self.lines = vertices(self.problem)
        self._legal: dict[int, list[Cell]] = {}

    def after(self, k: int) -> PartialPlan:
        known, problem = self.known(k), self.problem
        supply, demand = known.get("supply", problem.supply), known.get("demand", problem.demand)
        return PartialPlan(known.get("flow", {}), supply, demand, known.get("waiting", ()))

    def before(self, k: int) -> PartialPlan:
        return self.after(k - 1)

    def taken(self, k: int) -> Cell:
        """The cell on which step `k` ships."""
        i, j = self.steps[k].data["cell"]
        return i, j

    def legal_cells(self, k: int) -> list[Cell]:
        """The cells on which step `k` may ship, by the algorithm's own rule."""
        if k not in self._legal:
            lines = list(filter(self.before(k).is_line_open, self.lines))
            rows, columns = ([v.line for v in lines if v.side == side] for side in ("source", "destination"))
            self._legal[k] = legal_cells(self.problem, (rows, columns), self.sequence or self.rule)
        return self._legal[k]

    def rule_at(self, k: int) -> str:
        """The rule that picks the cell of step `k`. A last open row or column needs no working."""
        return "last line" if self.has_working and not self.working(k) else self.rule

    def working(self, k: int) -> Mapping[str, Any]:
        """The numbers that step `k` works out, or by which it ships. Most rules have none."""
        step = self.steps[k - 1] if self.steps[k].kind == "ship" else self.steps[k]
        return step.data if "rows" in step.data else {}

    def line_values(self, k: int) -> dict[Vertex, Value]:
        """Vogel's penalty for each open line, or Russell's ū and v̄."""
        values = *self.working(k).get("rows", ()), *self.working(k).get("columns", ())
        return {line: value for line, value in zip(self.lines, values) if value is not None}

    def deltas(self, k: int) -> dict[Cell, Value]:
        """Russell's Δ for each open cell."""
        return dict(self.working(k).get("delta", {}))

    def example_cell(self, k: int) -> Cell:
        """The cell whose Δ is worked out: another each round, and without an M if there is one."""
        deltas = self.deltas(k)
        cells = [cell for cell, delta in deltas.items() if not isinstance(delta, Symbolic)] or list(deltas)
        return cells[(5 + 4 * len(self.before(k).flow)) % len(cells)]

    def ranked_costs(self, k: int, line: Vertex) -> list[Value]:
        """The costs of a line's open cells, the best first."""
        return sorted(map(self.words.value, self.before(k).open_cells(line)), key=self.words.loss)

    def urgent_lines(self, k: int, cell: Cell) -> list[Vertex]:
        """The cell's row and column, as far as they have Vogel's largest penalty."""
        penalties = self.line_values(k)
        return [line for line in endpoints(cell) if penalties[line] == max(penalties.values())]

    def choosing_lines(self, k: int, cell: Cell) -> list[Vertex]:
        """The urgent lines in which `cell` is best."""
        value = self.words.value(cell)
        return [line for line in self.urgent_lines(k, cell) if self.ranked_costs(k, line)[0] == value]

    def deciding_lines(self, k: int) -> Sequence[Vertex]:
        """The lines whose working settled the cell of step `k`."""
        if self.rule_at(k) == "vogel":
            return self.choosing_lines(k, self.taken(k))[:1]
        return endpoints(self.taken(k)) if self.working(k) else ()
