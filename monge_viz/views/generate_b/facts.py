"""What is true at each step of an algorithm that builds a tree, and then finds its duals."""

from collections.abc import Sequence
from functools import cached_property

from ...algorithms.generate_b import removable_ends
from ...model.steps import Step
from ...model.transportation import Cell, Vertex, endpoints
from ..duals import PricedBasis, ReducedCosts
from ..view import Presentation, TableFacts


class TreeFacts(TableFacts):
    """In a run along a sequence, step `k` reads the cell #k."""

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.reduced, self.size = ReducedCosts(self.words, presentation), self.m + self.n - 1
        self.sequence: Sequence[Cell] | None = self.start.get("sequence")
        self.cells_read = len(self.steps_of("skip", "eliminate"))
        self.eliminated_at: dict[Vertex, int] = {
            steps[k].data["vertex"]: k for k in self.steps_of("eliminate")
        }
        self.eliminated_by = {steps[k].data["cell"]: vertex for vertex, k in self.eliminated_at.items()}
        self.dual_found_at: dict[Vertex, int] = {steps[k].data["vertex"]: k for k in self.steps_of("dual")}
        self.built = self.steps_of("dual", "done")[0] - 1  # the last step before the proof

    def steps_of(self, *kinds: str) -> list[int]:
        return [k for k, step in enumerate(self.steps) if step.kind in kinds]

    def basis(self, k: int) -> Sequence[Cell]:
        """The edges after step `k`."""
        return tuple(self.known(k).get("basis", ()))

    def ends(self, k: int) -> tuple[Vertex, Vertex]:
        """The end of the edge that step `k` eliminates, and the end that stays."""
        source, destination = endpoints(self.steps[k].data["cell"])
        return (source, destination) if self.steps[k].data["vertex"] == source else (destination, source)

    def degree(self, k: int, end: Vertex) -> int:
        """The number of active edges at an end of the edge of step `k`, that edge included."""
        data = self.steps[k].data
        return int(data["degrees"][endpoints(data["cell"]).index(end)])

    def legal_ends(self, k: int) -> list[Vertex]:
        """The ends of the edge of step `k` that the algorithm lets go."""
        return removable_ends(self.steps[k].data["cell"], self.steps[k].data["degrees"])

    @cached_property
    def priced(self) -> PricedBasis:
        """The finished tree with its duals, in a run that gets as far as pricing."""
        known = self.known(-1)
        return PricedBasis(self.reduced, self.basis(-1), (known["u"], known["v"]), self.routes)
