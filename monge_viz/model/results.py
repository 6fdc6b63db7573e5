"""What the algorithms return. Each result carries its proof, and `verify()` checks it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from .checks import forms, plans, trees
from .display import ShowsItself
from .errors import ProblemError, quoted
from .frozen import frozen
from .numbers import Number, exact, to_text
from .transportation import Cell, Transportation, route_name, routes, text_tableau

if TYPE_CHECKING:
    from numpy.typing import NDArray

Status = Literal["optimal", "feasible", "infeasible", "stuck"]
TreeStatus = Literal["tree", "forest", "invalid", "stuck"]


def _exactly(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: exact(number) for key, number in value.items()}
    return (
        None if value is None else tuple(map(exact, value)) if isinstance(value, Iterable) else exact(value)
    )


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(ShowsItself):
    """Each kind of result has a `problem`, and the fields of its answer."""

    def __post_init__(self) -> None:
        # A student's own algorithm may have worked in floats.
        numeric = {
            name: _exactly(vars(self)[name])
            for name in ("cost", "flow", "u", "v", "prices")
            if name in vars(self)
        }
        vars(self).update({name: frozen(value) for name, value in (vars(self) | numeric).items()})

    def __repr__(self) -> str:
        public = next(kind for kind in type(self).__mro__ if Result in kind.__bases__)
        shown = ((f.name, getattr(self, f.name)) for f in fields(self) if f.repr and f.name != "problem")
        return f"{public.__name__}({', '.join(f'{k}={v!r}' for k, v in shown if v is not None)})"


class Bottleneck(NamedTuple):
    """Lines that must be served, and whose amounts exceed those of all their neighbours together."""

    side: Literal["sources", "destinations"]
    lines: tuple[int, ...]


@dataclass(frozen=True, kw_only=True, repr=False)
class Plan(Result):
    """Shipments, and what is proved about them.

    `status` is "optimal", "feasible" (all is shipped, and no more is known), "infeasible" (see
    `bottleneck`) or "stuck" (the order ran out; `cost` is the cost so far, `residual` what is left).
    """

    problem: Transportation
    status: Status
    cost: Number | None
    flow: Mapping[Cell, Number]
    basis: tuple[Cell, ...] | None = None
    u: tuple[Number, ...] | None = None
    v: tuple[Number, ...] | None = None
    bottleneck: Bottleneck | None = None
    residual: Transportation | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        if not isinstance(self.flow, Mapping):
            raise ProblemError(f"flow must be a dict {{(i, j): amount}}, not {quoted(self.flow)}")
        super().__post_init__()

    def verify(self) -> bool:
        """Check the status from the definitions. Returns `True` or raises `AssertionError`."""
        plans.check_plan(self)
        if self.basis is not None:
            trees.check_basis(self)
        return True

    def to_numpy(self) -> NDArray[Any]:
        """The shipments as a matrix: `int64` if all fit in it, otherwise exact Python numbers."""
        import numpy as np

        fits = all(isinstance(amount, int) and amount < 2**63 for amount in self.flow.values())
        matrix = np.zeros((len(self.problem.supply), len(self.problem.demand)), np.int64 if fits else object)
        for cell, amount in self.flow.items():
            matrix[cell] = amount
        return matrix

    def _headline(self) -> str:
        problem, head = self.problem, f"{self.status.capitalize()} plan"
        if self.bottleneck:
            names = problem.sources if self.bottleneck.side == "sources" else problem.destinations
            head = f"Infeasible: the bottleneck is {', '.join(names[k] for k in self.bottleneck.lines)}"
            head += ", with too few routes\nShipped before that was found:"
        elif self.cost is not None:
            head += f", {'profit' if problem.maximize else 'cost'} {to_text(self.cost)}"
            head += " so far" if self.status == "stuck" else ""
        return head

    def __str__(self) -> str:
        shown = {*self.flow, *(self.basis or ())}
        table = text_tableau(
            self.problem, lambda i, j: to_text(self.flow.get((i, j), 0)) if (i, j) in shown else "."
        )
        return f"{self._headline()}\n{table}"


@dataclass(frozen=True, kw_only=True, repr=False)
class Ordering(Result):
    """An order for `greedy`. If it is not `complete`, the `obstacle` proves that there is none.

    For a Monge sequence, `sequence` is then the longest start of one, and `obstacle` maps every
    unplaced cell to a quadruple that blocks it. For a feasibility sequence it is a chordless cycle.
    """

    problem: Any  # for a Network, the cells are pairs of nodes
    sequence: tuple[Any, ...]
    complete: bool
    obstacle: Any = None
    # Set by the searches alone, so that `greedy` never vouches for an edited or home-made ordering.
    _is_monge: bool = field(default=False, init=False, repr=False, compare=False)

    def verify(self) -> bool:
        """Check Hoffman's condition and the obstacle. Returns `True` or raises `AssertionError`."""
        plans.check_ordering(self)
        return True

    def __iter__(self) -> Iterator[Any]:
        return iter(self.sequence)

    def __len__(self) -> int:
        return len(self.sequence)

    def __str__(self) -> str:
        cells = ", ".join(route_name(self.problem, cell) for cell in self.sequence)
        if self.complete:
            return f"Monge sequence: {cells or 'empty, since every route is forbidden'}"
        if not cells:
            return "No Monge sequence: no cell can start one"
        total = sum(1 for _ in routes(self.problem))
        return f"No Monge sequence: it sticks after {len(self)} of {total} cells: {cells}"


@dataclass(frozen=True, kw_only=True, repr=False)
class Violation(Result):
    """A quadruple that breaks Hoffman's condition, and a `problem` of two units on which the order loses.

    `cells` is (i, j), (i, s), (r, j), (r, s): the first comes before the middle two, yet lies on
    the worse diagonal.
    """

    problem: Any  # for a Network, the cells are pairs of nodes
    cells: tuple[Any, Any, Any, Any]
    sequence: tuple[Any, ...] = field(repr=False)

    def verify(self) -> bool:
        """Check that the order really loses on `problem`. Returns `True` or raises `AssertionError`."""
        plans.check_violation(self)
        return True

    def __str__(self) -> str:
        first, across, down, opposite = (route_name(self.problem, cell) for cell in self.cells)
        r, s = self.cells[3]
        fault = "is forbidden" if self.problem.cost[r][s] is None else f"and {first} are the worse pair"
        return f"Not a Monge sequence: {first} comes before {across} and {down}, but {opposite} {fault}"


@dataclass(frozen=True, kw_only=True, repr=False)
class Tree(Result):
    """Routes without a cycle, in the order in which they were taken.

    `status` is "tree" (they span; `u` and `v` are its duals), "forest", "invalid" (no spanning tree
    has that `signature`, as the rows in `obstacle` prove) or "stuck" (the order failed).
    """

    problem: Transportation
    status: TreeStatus
    edges: tuple[Cell, ...]
    signature: tuple[int, ...]
    u: tuple[Number, ...] | None = None
    v: tuple[Number, ...] | None = None
    dual_feasible: bool | None = None
    obstacle: tuple[int, ...] | None = None

    def verify(self) -> bool:
        """Check the status from the definitions. Returns `True` or raises `AssertionError`."""
        trees.check_tree(self)
        return True

    def __str__(self) -> str:
        if self.obstacle:
            rows = ", ".join(self.problem.sources[i] for i in self.obstacle)
            return f"No spanning tree has the signature {self.signature}: look at {rows}"
        edges = ", ".join(route_name(self.problem, cell) for cell in self.edges) or "no edges"
        if self.u is None or self.v is None:
            return f"{self.status.capitalize()}: {edges}"
        u, v = (", ".join(map(to_text, duals)) for duals in (self.u, self.v))
        verdict = "dual feasible" if self.dual_feasible else "not dual feasible"
        return f"Spanning tree, {verdict}: {edges}\nu = ({u}), v = ({v})"


Block = tuple[tuple[int, Number], ...]  # lines, each with the part of its frequency that stands here


@dataclass(frozen=True, kw_only=True, repr=False)
class StandardForm(Result):
    """The zeros of `problem`, sorted into Flood's blocks: a maximum `trial` set and a minimum cover.

    Each side has `layers` + 4 blocks. Up to the last two, they pair off entry by entry as the trial set.
    """

    problem: Transportation
    trial: Mapping[Cell, Number]
    layers: int
    row_blocks: tuple[Block, ...]
    column_blocks: tuple[Block, ...]
    covered_rows: tuple[int, ...]
    covered_columns: tuple[int, ...]

    def verify(self) -> bool:
        """Check the cover and every block. Returns `True` or raises `AssertionError`."""
        forms.check_form(self)
        return True

    def __str__(self) -> str:
        problem, size = self.problem, to_text(sum(self.trial.values()))
        cover = [problem.sources[i] for i in self.covered_rows]
        cover += [problem.destinations[j] for j in self.covered_columns]
        marks = {cell: f"×{to_text(amount)}" for cell, amount in self.trial.items()}
        table = text_tableau(problem, lambda i, j: marks.get((i, j), "0" if problem.cost[i][j] == 0 else "+"))
        return (
            f"Standard form with m = {self.layers}: trial set of {size}, "
            f"cover {', '.join(cover) or 'empty'}\n{table}"
        )
