"""The transportation problem."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from numbers import Rational
from typing import Any, Literal, NamedTuple

from .display import ShowsItself, aligned
from .errors import ProblemError, quoted, warn
from .inputs.headings import RESERVED
from .inputs.labels import in_order_of, warn_of_frame_labels
from .inputs.tables import (
    Costs,
    as_list,
    as_rows,
    default_names,
    frame_labels,
    read_amounts,
    read_costs,
    read_name,
    read_names,
)
from .numbers import Number, simplify, to_text

Cell = tuple[int, int]  # (source, destination): a route, and its place in the table
Quadruple = tuple[Cell, Cell, Cell, Cell]  # (i, j), (i, s), (r, j), (r, s)


class Vertex(NamedTuple):
    """A row or a column, as a vertex of the graph whose edges are the routes."""

    side: Literal["source", "destination"]
    line: int


@dataclass(frozen=True, init=False, repr=False)
class Transportation(ShowsItself):
    """Ship `supply` to meet `demand` at the least total `cost`, or with `maximize` the greatest profit.

    `cost` is rows as lists, an array or a DataFrame. `None`, infinity, "M" and "-" forbid a route.
    With no amounts, every amount is 1. With unequal totals, the larger side need not be used up.

    >>> print(Transportation([[9, 4.5], [6, "M"]], supply=[7, 2], demand=[6, 3]))
            D1   D2  supply
    S1       9  4.5       7
    S2       6    M       2
    demand   6    3
    """

    cost: Costs
    supply: tuple[Number, ...]
    demand: tuple[Number, ...]
    sources: tuple[str, ...]
    destinations: tuple[str, ...]
    maximize: bool

    def __init__(
        self,
        cost: Any,
        supply: Any = None,
        demand: Any = None,
        *,
        sources: Any = None,
        destinations: Any = None,
        maximize: bool = False,
    ) -> None:
        rows = as_rows(cost, "cost")
        if not rows or not rows[0]:
            raise ProblemError(f"{'cost[0]' if rows else 'cost'} is empty: a problem needs at least one cell")
        if maximize not in (True, False):
            raise ProblemError(f"maximize must be True or False, not {quoted(maximize)}")
        m, n = len(rows), len(rows[0])
        row_labels, column_labels = frame_labels(cost)
        if supply is None and demand is None:
            _warn_of_amounts_among_costs([*(row_labels or ()), *(column_labels or ())])
            supply, demand = [1] * m, [1] * n
        if supply is None or demand is None:
            missing = "supply" if supply is None else "demand"
            raise ProblemError(f"{missing} is missing: give both supply and demand, or neither")
        sources = row_labels if sources is None else sources
        destinations = column_labels if destinations is None else destinations
        sources = read_names(sources, default_names("S", m), "sources", "rows")
        destinations = read_names(destinations, default_names("D", n), "destinations", "columns")
        warn_of_frame_labels(row_labels, sources, "sources")
        warn_of_frame_labels(column_labels, destinations, "destinations")
        supply = as_list(in_order_of(sources, supply, "supply"), "supply")
        demand = as_list(in_order_of(destinations, demand, "demand"), "demand")
        vars(self).update(
            cost=read_costs(rows, sources, destinations, maximize),
            supply=read_amounts(supply, sources, "supply", "rows"),
            demand=read_amounts(demand, destinations, "demand", "columns"),
            sources=sources,
            destinations=destinations,
            maximize=bool(maximize),
        )
        has_floats = not all(isinstance(amount, Rational | str) for amount in (*supply, *demand))
        if has_floats and (doubt := rounding_doubt(self)):
            warn(doubt)

    def replace(self, **fields: Any) -> Transportation:
        """A copy with some fields changed. A DataFrame as `cost` brings its names; amounts follow them."""
        kept = self._arguments()
        sides = ("sources", "supply"), ("destinations", "demand")
        for labels, (side, amounts) in zip(frame_labels(fields.get("cost")), sides):
            if labels and side not in fields:
                kept.pop(side, None)
                known = dict(zip(getattr(self, side), kept[amounts]))
                if moved := {name: known[name] for name in map(read_name, labels) if name in known}:
                    kept[amounts] = moved
        return Transportation(**kept | fields)

    def balanced(self) -> Transportation:
        """The problem with equal totals: a last line, "Dummy", takes up the difference at no cost."""
        surplus = simplify(sum(self.supply) - sum(self.demand))
        if surplus > 0:
            return self.replace(
                cost=[(*row, 0) for row in self.cost],
                demand=(*self.demand, surplus),
                destinations=_with_dummy(self.destinations),
            )
        if surplus < 0:
            return self.replace(
                cost=(*self.cost, [0] * len(self.demand)),
                supply=(*self.supply, -surplus),
                sources=_with_dummy(self.sources),
            )
        return self

    def _arguments(self) -> dict[str, Any]:
        """The constructor's arguments, less those that have their default."""
        defaults = {
            "sources": default_names("S", len(self.supply)),
            "destinations": default_names("D", len(self.demand)),
            "maximize": False,
        }
        return {name: value for name, value in vars(self).items() if value != defaults.get(name)}

    def __repr__(self) -> str:
        return (
            f"Transportation({', '.join(f'{name}={value!r}' for name, value in self._arguments().items())})"
        )

    def __str__(self) -> str:
        table = text_tableau(self, lambda i, j: "M" if (cost := self.cost[i][j]) is None else to_text(cost))
        return f"Profits, to maximize\n{table}" if self.maximize else table


def rounding_doubt(problem: Transportation) -> str:
    """A warning for totals that differ by no more than floating-point numbers round; otherwise ""."""
    supply, demand = sum(problem.supply), sum(problem.demand)
    gap = max(supply - demand, demand - supply)
    # A float32 keeps about seven digits. Whole amounts, and amounts in cents, were not rounded.
    if (100 * gap).denominator == 1 or gap * 10**6 > supply:
        return ""
    return (
        f"The supplies total {to_text(supply)} and the demands {to_text(demand)}, so a dummy line takes the "
        "difference. If the difference is a rounding error, round the amounts or give them as fractions."
    )


def _warn_of_amounts_among_costs(labels: Iterable[object]) -> None:
    if label := next((label for label in labels if str(label).casefold() in RESERVED), None):
        warn(
            f"The line {quoted(label)} of the DataFrame was read as costs, and every amount is 1. "
            "Give the amounts as the arguments supply and demand."
        )


def _with_dummy(names: tuple[str, ...]) -> tuple[str, ...]:
    name = "Dummy"
    while name in names:
        name += "′"
    return (*names, name)


def require_transportation(problem: object) -> None:
    if hasattr(problem, "arcs"):
        raise ProblemError("this takes a Transportation; for a Network, use solve or out_of_kilter")
    if not isinstance(problem, Transportation):
        raise ProblemError(
            f"the problem must be a Transportation(cost, supply, demand), not {quoted(problem)}"
        )


def routes(problem: Transportation) -> Iterator[Cell]:
    """The cells that are not forbidden, row by row."""
    return ((i, j) for i, row in enumerate(problem.cost) for j, cost in enumerate(row) if cost is not None)


def is_assignment(problem: Transportation) -> bool:
    return all(amount == 1 for amount in problem.supply + problem.demand)


def amounts_left(problem: Transportation, flow: Mapping[Cell, Number]) -> list[list[Number]]:
    """What the shipments leave of the supplies, and what they leave of the demands."""
    supply, demand = list(problem.supply), list(problem.demand)
    for (i, j), amount in flow.items():
        supply[i] -= amount
        demand[j] -= amount
    return [supply, demand]


_vertex = cache(Vertex)  # one object for a line, not one for each of its routes


def vertices(problem: Transportation) -> list[Vertex]:
    sources = [Vertex("source", i) for i in range(len(problem.supply))]
    return sources + [Vertex("destination", j) for j in range(len(problem.demand))]


def endpoints(cell: Cell) -> tuple[Vertex, Vertex]:
    return _vertex("source", cell[0]), _vertex("destination", cell[1])


def neighbours(problem: Transportation, side: str, lines: Iterable[int]) -> list[int]:
    """The lines of the other side that these "sources" or "destinations" can reach."""
    own, chosen = int(side == "destinations"), set(lines)
    return sorted({cell[1 - own] for cell in routes(problem) if cell[own] in chosen})


def route_name(problem: Transportation, cell: Cell) -> str:
    return f"{problem.sources[cell[0]]}–{problem.destinations[cell[1]]}"


def quadruple(cell: Cell, opposite: Cell) -> Quadruple:
    """The 2 × 2 table with `cell` and `opposite` on one diagonal."""
    (i, j), (r, s) = cell, opposite
    return (i, j), (i, s), (r, j), (r, s)


def text_tableau(problem: Transportation, entry: Callable[[int, int], str]) -> str:
    columns = range(len(problem.demand))
    body = (
        [name, *(entry(i, j) for j in columns), to_text(problem.supply[i])]
        for i, name in enumerate(problem.sources)
    )
    return aligned(
        [["", *problem.destinations, "supply"], *body, ["demand", *map(to_text, problem.demand), ""]]
    )
