"""The queue of cells that may come next in a Monge sequence."""

from collections.abc import Callable, Iterable
from heapq import heapify, heappop, heappush

from ...model.transportation import Cell
from .reporter import Reporter

Choose = Callable[[list[Cell]], Cell]


class FreeCells:
    """The cells that may go next. Any choice is safe; without `choose`, the first in reading order goes."""

    def __init__(self, cells: Iterable[Cell], choose: Choose | None, report: Reporter) -> None:
        self._heap = list(cells)
        self._choose, self._report = choose, report
        heapify(self._heap)

    def __bool__(self) -> bool:
        return bool(self._heap)

    def listed(self) -> list[Cell]:
        return sorted(self._heap)

    def add(self, cell: Cell) -> None:
        heappush(self._heap, cell)

    def take(self) -> Cell:
        if self._choose is None and not self._report.is_steered:
            return heappop(self._heap)
        self._heap.sort()  # a sorted list is a heap, and stays one when an item goes
        cell = self._report.ask("place", self._heap[0], self.listed, self._choose)
        self._heap.remove(cell)
        return cell
