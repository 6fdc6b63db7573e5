"""The state that every greedy method works on: what is shipped, and what is left."""

from typing import Any

from ...model.numbers import Number, simplify
from ...model.transportation import Cell, Transportation, Vertex, endpoints


class Shipments:
    """A plan in the making, for a problem with equal totals. A line is open while it has an amount left."""

    def __init__(self, problem: Transportation) -> None:
        self.problem = problem
        self.supply = list(problem.supply)
        self.demand = list(problem.demand)
        self.flow: dict[Cell, Number] = {}

    def is_open(self, cell: Cell) -> bool:
        return self.supply[cell[0]] > 0 and self.demand[cell[1]] > 0

    def left(self, vertex: Vertex) -> Number:
        return (self.supply if vertex.side == "source" else self.demand)[vertex.line]

    def open_lines(self) -> tuple[list[int], list[int]]:
        return [i for i, a in enumerate(self.supply) if a], [j for j, b in enumerate(self.demand) if b]

    def snapshot(self) -> dict[str, Any]:
        """The shipments and the amounts that are left, as a step reports them."""
        return {"flow": self.flow, "supply": self.supply, "demand": self.demand}

    def ship(self, cell: Cell) -> Number:
        """Send as much as both ends allow."""
        amount = min(self.supply[cell[0]], self.demand[cell[1]])
        self.add(cell, amount)
        return amount

    def add(self, cell: Cell, amount: Number) -> None:
        i, j = cell
        self.flow[cell] = simplify(self.flow.get(cell, 0) + amount)
        self.supply[i] = simplify(self.supply[i] - amount)
        self.demand[j] = simplify(self.demand[j] - amount)


class TextbookShipments(Shipments):
    """A plan in the making in which each shipment closes just one line, so that the rule places the zeros.

    A shipment that exhausts a row and a column closes only the row, or if no other row is open, only the
    column. The other line is `waiting`: it stays open with nothing left, until it ships a basic zero.
    """

    def __init__(self, problem: Transportation) -> None:
        super().__init__(problem)
        self.waiting: set[Vertex] = set()
        self._rows, self._columns = map(set, super().open_lines())

    def is_open(self, cell: Cell) -> bool:
        return cell[0] in self._rows and cell[1] in self._columns

    def open_lines(self) -> tuple[list[int], list[int]]:
        return sorted(self._rows), sorted(self._columns)

    def snapshot(self) -> dict[str, Any]:
        return super().snapshot() | {"waiting": sorted(self.waiting)}

    def ship(self, cell: Cell) -> Number:
        amount, (row, column) = super().ship(cell), endpoints(cell)
        if not self.left(row) and (self.left(column) or len(self._rows) > 1):
            closed, other = row, column
            self._rows.remove(row.line)
        else:
            closed, other = column, row
            self._columns.remove(column.line)
        self.waiting.discard(closed)
        if not self.left(other):
            self.waiting.add(other)
        return amount
