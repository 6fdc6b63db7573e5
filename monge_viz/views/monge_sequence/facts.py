"""What is true at each step of a search for a Monge sequence."""

from collections.abc import Sequence
from functools import cached_property
from math import comb

from ...algorithms.common.matrices import Matrix, comparable_costs
from ...algorithms.monge_sequence import ONE_BY_ONE, Edge
from ...model.steps import Step
from ...model.transportation import Cell, Quadruple, quadruple
from ..view import Presentation, TableFacts


class MongeSearchFacts(TableFacts):
    """The cells that are placed, free or blocked, by either method."""

    sign_of_free: str  # what a free cell has, such as "no edges"

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.ready = next(k for k, step in enumerate(steps) if step.kind == "ready")
        self.last_placing = self.ready + len(self.result.sequence)
        self.obstacle: dict[Cell, Quadruple] = dict(self.result.obstacle or {})

    @cached_property
    def costs(self) -> Matrix:
        return comparable_costs(self.problem)

    def placed(self, k: int) -> Sequence[Cell]:
        """The sequence after step `k`."""
        return tuple(self.result.sequence[: max(0, k - self.ready)])

    def unplaced(self, k: int) -> set[Cell]:
        return set(self.routes) - set(self.placed(k))

    def free(self, k: int) -> Sequence[Cell]:
        return tuple(self.steps[k].data.get("free", ()))

    def freed(self, k: int) -> list[Cell]:
        """The cells that become free in step `k`."""
        return sorted(set(self.free(k)) - set(self.free(k - 1)))


class QuadrupleGraphFacts(MongeSearchFacts):
    sign_of_free = "no edges"

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.quadruples = comb(self.m, 2) * comb(self.n, 2)
        self.shows_all_edges = self.quadruples <= ONE_BY_ONE  # more are an unreadable tangle
        self.hides_degrees = self.quiz and self.shows_all_edges

    def edges(self, k: int) -> Sequence[Edge]:
        return tuple(self.known(k).get("edges", ()))

    def degree(self, k: int, cell: Cell) -> int:
        return int(self.known(k)["degree"][cell[0]][cell[1]]) if k else 0

    def added(self, k: int) -> Sequence[Edge]:
        """The edges that are new in step `k`."""
        return self.edges(k)[len(self.edges(k - 1)) :] if k else ()

    def compared(self, k: int) -> Quadruple:
        """The first quadruple of joining step `k` that gets an edge, or else its very first."""
        (i, j), *_, (r, s) = (self.added(k) or self.steps[k].data["quadruples"])[0]
        return quadruple((i, min(j, s)), (r, max(j, s)))

    def framed(self, k: int) -> Quadruple | None:
        """The quadruple that step `k` shows in detail."""
        data = self.steps[k].data
        if "quadruples" in data:
            return self.compared(k)
        if not data.get("dropped"):
            return data.get("quadruple")
        (i, j), freed = data["cell"], set(self.freed(k))
        edge = max(data["dropped"], key=lambda edge: len(freed.intersection(edge)))
        opposite = next(r for r, _ in edge if r != i), next(s for _, s in edge if s != j)
        return quadruple((i, j), opposite)
