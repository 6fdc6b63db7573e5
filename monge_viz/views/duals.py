"""The duals u and v of a basis, and its reduced costs: what the simplex view and the tree views share."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

from ..algorithms.common.forest import Forest
from ..model.symbolic import Symbolic, Value
from ..model.transportation import Cell, Vertex, vertices
from ..scene import Compute, Mark, Role, Shape, Text
from .parts.margins import MarginEntry
from .parts.names import cell_link, vertex_link
from .parts.tableau import Tableau
from .questions import ask_number
from .view import Presentation
from .wording import Words, dual_is, letter, term, to_caption, to_short_text

Duals = Sequence[Sequence[Value]]  # u and v


class ReducedCosts:
    """Reduced costs with the sign that the reader's book gives them: c − u − v, or u + v − c."""

    def __init__(self, words: Words, presentation: Presentation) -> None:
        self.words, self.flipped = words, presentation.reduced_cost == "u+v-c"
        self.formula = "u + v − c" if self.flipped else "c − u − v"
        self.wants_negative = self.flipped != words.problem.maximize
        self.bound = "≤ 0" if self.wants_negative else "≥ 0"  # what proves a basis optimal
        self.mark = Mark([Text("mark", 0, 0, "2", 14, "dual")], f"{self.formula}, lower left")

    def of(self, cell: Cell, duals: Duals) -> Value:
        value = self.words.value(cell) - duals[0][cell[0]] - duals[1][cell[1]]
        return -value if self.flipped else value

    def slack(self, value: Value) -> Value:
        """A reduced cost, signed so that it is negative where the cell would improve the plan."""
        return -value if self.wants_negative else value


class PricedBasis:
    """A basis with its duals, which have u + v = c on every edge, and the reduced costs of other `cells`."""

    def __init__(
        self, reduced: ReducedCosts, basis: Sequence[Cell], duals: Duals, cells: Iterable[Cell]
    ) -> None:
        self.reduced, self.words, self.basis, self.duals = reduced, reduced.words, basis, duals
        self.dual = dict(zip(vertices(self.words.problem), chain(*duals)))
        edges = set(basis)
        self.outside = {cell: reduced.of(cell, duals) for cell in cells if cell not in edges}

    @cached_property
    def parents(self) -> dict[Vertex, tuple[Vertex, Cell]]:
        """The neighbour and the edge that give each vertex its dual, in the order in which u and v spread."""
        forest = Forest(self.words.problem, self.basis)
        return {vertex: parent for vertex, parent in forest.parent.items() if parent}

    def dual_subtraction(self, vertex: Vertex) -> str:
        """The cost of the edge that leads to `vertex`, less the dual at its other end: "7 − 2"."""
        neighbour, edge = self.parents[vertex]
        return f"{to_caption(self.words.value(edge))} − {term(self.dual[neighbour])}"

    def dual_reason(self, vertex: Vertex, edge_noun: str) -> str:
        """The sentence from which the dual of `vertex` follows."""
        words, (neighbour, edge) = self.words, self.parents[vertex]
        return (
            f"On the {edge_noun} {words.route(edge)}, u + v = {to_caption(words.value(edge))}, "
            f"and {words.line(neighbour)} has {letter(neighbour)} = {to_caption(self.dual[neighbour])}."
        )

    def ask_dual(self, vertex: Vertex, edge_noun: str) -> list[Compute]:
        """Ask for the dual of `vertex`, unless the answer holds an M, which cannot be typed."""
        if isinstance(answer := self.dual[vertex], Symbolic):
            return []
        prompt = f"What is {letter(vertex)} at {self.words.line(vertex)}?"
        hint = self.dual_reason(vertex, edge_noun)
        return [ask_number("dual", prompt, answer, hint, hint, vertex_link(vertex))]

    def slack(self, cell: Cell) -> Value:
        return self.reduced.slack(self.outside[cell])

    def improving(self) -> list[Cell]:
        """The cells whose reduced costs have the wrong sign."""
        return [cell for cell in self.outside if self.slack(cell) < 0]

    def tightest(self) -> Cell:
        """The cell with the least slack. An allowed route goes before any forbidden one."""
        return min(self.outside, key=lambda cell: (self.words.is_forbidden(cell), self.slack(cell)))

    def reduced_cost_sum(self, cell: Cell) -> str:
        """A cell's reduced cost, worked out: "S1–D2: 4 − 0 − 3 = 1"."""
        return f"{self.words.route(cell)}: {self._terms(cell)} = {to_caption(self.outside[cell])}"

    def ask_reduced_cost(self, cell: Cell) -> list[Compute]:
        """Ask for the reduced cost of `cell`, unless the answer holds an M."""
        if isinstance(answer := self.outside[cell], Symbolic):
            return []
        prompt = f"What is {self.reduced.formula} on {self.words.route(cell)}?"
        hint = f"Take its {self.words.cost}, its row's u and its column's v: {self._terms(cell)}."
        return [ask_number("reduced", prompt, answer, hint, hint, cell_link(cell))]

    def _terms(self, cell: Cell) -> str:
        cost, u, v = self.words.value(cell), self.duals[0][cell[0]], self.duals[1][cell[1]]
        if self.reduced.flipped:
            return f"{to_caption(u)} + {term(v)} − {term(cost)}"
        return f"{to_caption(cost)} − {term(u)} − {term(v)}"


@dataclass(kw_only=True)
class PricingHighlights:
    """The duals and the reduced costs that one picture shows, and the cells that stand out in it."""

    cells: dict[Cell, Role] = field(default_factory=dict)
    duals: dict[Vertex, MarginEntry] = field(default_factory=dict)
    reduced: dict[Cell, str] = field(default_factory=dict)

    def show_duals(
        self, duals: Mapping[Vertex, Value], roles: Mapping[Vertex, Role], asked: Vertex | None
    ) -> None:
        """Show the duals, some in `roles` of their own, with a question mark for the one `asked`."""
        self.duals = {v: MarginEntry(to_short_text(x), roles.get(v, "dual")) for v, x in duals.items()}
        if asked:
            self.duals[asked] = MarginEntry("?", "now")

    def show_reduced_costs(self, priced: PricedBasis, mark_improving: bool = True) -> None:
        self.reduced = {cell: to_short_text(value) for cell, value in priced.outside.items()}
        if mark_improving:
            self.cells |= dict.fromkeys(priced.improving(), "bad")

    def show_asked_reduced_cost(self, cell: Cell) -> None:
        self.cells[cell], self.reduced[cell] = "now-wash", "?"

    def dual_margins(self, tableau: Tableau) -> Iterator[Shape]:
        """u left of the tableau and v above it, with an empty slot for each dual that is not known yet."""
        blank = MarginEntry("", "slot")
        return tableau.duals([self.duals.get(vertex, blank) for vertex in vertices(tableau.words.problem)])

    def dual_remarks(self) -> dict[Vertex, tuple[str, ...]]:
        """The duals as they stand beside the vertices of the graph: "u = 3"."""
        return {vertex: (dual_is(vertex, entry.text),) for vertex, entry in self.duals.items()}
