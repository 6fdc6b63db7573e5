"""The kinds of `Ordering` and `Violation` beyond Monge sequences. Each has its own check."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from .checks import orders, plans
from .network import Network, Pair
from .results import Ordering, Violation
from .transportation import route_name, routes


def pair_names(pairs: Iterable[Pair]) -> str:
    return ", ".join(f"{tail}–{head}" for tail, head in pairs)


@dataclass(frozen=True, kw_only=True, repr=False)
class MongeMatrix(Ordering):
    """Orders of the `rows` and `columns` that make the costs a Monge matrix, with its cells row by row.

    If there are none, `obstacle` is a chain of quadruples (i, j), (i, s), (r, j), (r, s), in each of which
    (i, j) and (r, s) are the strictly worse diagonal. Suppose that the first quadruple's row i is above its
    row r. Then its column s must be left of its column j. Through the second quadruple, these two columns
    force an order on two rows, and so on, until the last quadruple forces r above i.
    """

    rows: tuple[int, ...] | None = None
    columns: tuple[int, ...] | None = None

    def verify(self) -> bool:
        """Check the blocks or the chain. Returns `True` or raises `AssertionError`."""
        orders.check_monge_matrix(self)
        return True

    def __str__(self) -> str:
        sources, destinations = self.problem.sources, self.problem.destinations
        if self.rows is not None and self.columns is not None:
            rows, columns = (sources[i] for i in self.rows), (destinations[j] for j in self.columns)
            return f"Monge matrix: rows {', '.join(rows)}; columns {', '.join(columns)}"
        claims = [
            f"{sources[r]} above {sources[i]}" if k % 2 else f"{destinations[s]} left of {destinations[j]}"
            for k, ((i, j), _, _, (r, s)) in enumerate(self.obstacle)
        ]
        (i, _), _, _, (r, _) = self.obstacle[0]
        return (
            f"No Monge matrix: {sources[i]} above {sources[r]} forces {', then '.join(claims)}; "
            "the reverse fails likewise"
        )


@dataclass(frozen=True, kw_only=True, repr=False)
class FeasibilitySequence(Ordering):
    """An order with the Z property. If there is none, `obstacle` holds a chordless cycle's routes."""

    def verify(self) -> bool:
        orders.check_feasibility(self, set(routes(self.problem)), first=())
        return True

    def __str__(self) -> str:
        cells = ", ".join(route_name(self.problem, cell) for cell in self.obstacle or self.sequence)
        if self.complete:
            return f"Feasibility sequence: {cells or 'empty, since every route is forbidden'}"
        return f"No feasibility sequence: {cells} form a chordless cycle"


@dataclass(frozen=True, kw_only=True, repr=False)
class FeasibilitySupersequence(Ordering):
    """An order of pairs with the Z property. If there is none, `obstacle` holds a crown's pairs."""

    def verify(self) -> bool:
        loops = [(node, node) for node in self.problem.nodes]
        orders.check_feasibility(self, set(orders.path_costs(self.problem)), first=loops)
        return True

    def __str__(self) -> str:
        if self.complete:
            return (
                "Feasibility supersequence: "
                f"{pair_names(self.sequence) or 'empty, since no two nodes are connected'}"
            )
        return f"No feasibility supersequence: {pair_names(self.obstacle)} form a crown"


@dataclass(frozen=True, kw_only=True, repr=False)
class OptimalitySupersequence(Ordering):
    def verify(self) -> bool:
        loops = [(node, node) for node in self.problem.nodes]
        plans.check_monge_order(self, orders.path_costs(self.problem), lambda pair: pair_names([pair]), loops)
        return True

    def vouches_for(self, network: Network) -> bool:
        """Did the search make this order, and for the arcs of this network?"""
        return self._is_monge and self.complete and self.problem.arcs == network.arcs

    def __str__(self) -> str:
        if self.complete:
            return (
                "Optimality supersequence: "
                f"{pair_names(self.sequence) or 'empty, since no two nodes are connected'}"
            )
        return (
            f"No optimality supersequence: it sticks after {len(self)} of "
            f"{len(self) + len(self.obstacle)} pairs"
        )


@dataclass(frozen=True, kw_only=True, repr=False)
class FeasibilityViolation(Violation):
    def verify(self) -> bool:
        r, s = self.cells[3]
        plans.require(self.problem.cost[r][s] is None, "the quadruple's last cell is not forbidden")
        return super().verify()

    def __str__(self) -> str:
        return super().__str__().replace("Monge", "feasibility", 1)


@dataclass(frozen=True, kw_only=True, repr=False)
class SupersequenceViolation(Violation):
    """A violation on a network. Its `cells` are pairs of nodes."""

    _goal: Any = field(repr=False)  # "monge" or "feasibility"

    def verify(self) -> bool:
        orders.check_pair_violation(self, must_strand=self._goal == "feasibility")
        return True

    def __str__(self) -> str:
        first, across, down, opposite = (pair_names([pair]) for pair in self.cells)
        kind = "an optimality" if self._goal == "monge" else "a feasibility"
        is_connected = self.cells[3] in orders.path_costs(self.problem)
        fault = f"and {first} are the worse pair" if is_connected else "has no path"
        return f"Not {kind} supersequence: {first} comes before {across} and {down}, but {opposite} {fault}"
