"""Numbers, names and lists as captions say them."""

from collections.abc import Iterable, Mapping, Sequence, Sized
from decimal import Context
from functools import cache, lru_cache
from typing import NamedTuple

from ..model.numbers import Number, to_text
from ..model.symbolic import M, Symbolic, Value
from ..model.transportation import Cell, Quadruple, Transportation, Vertex
from .parts.names import shortened


def to_caption(value: Value) -> str:
    """A number in full, with a real minus sign."""
    return (repr(value) if isinstance(value, Symbolic) else to_text(value)).replace("-", "−")


@lru_cache(maxsize=4096)  # asked for every cell of every scene
def to_short_text(value: Value) -> str:
    """A number for a cell. A number of more than 11 characters is rounded, and marked ≈."""
    if isinstance(value, Symbolic):
        sign = "+" if value.rest > 0 else "−"
        rest = sign + to_short_text(max(value.rest, -value.rest)) if value.rest else ""
        return to_caption(value - value.rest) + rest
    if len(text := to_caption(value)) <= 11:
        return text
    rounded = Context(prec=5).divide(value.numerator, value.denominator).normalize()
    return f"≈{rounded:{'f' if -3 <= rounded.adjusted() < 5 else 'e'}}".replace("e+", "e").replace("-", "−")


def term(value: Value) -> str:
    """A number that follows an operator, in brackets if it needs them."""
    text = to_caption(value)
    return f"({text})" if text.startswith("−") or " " in text else text


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def ordinal(number: int) -> str:
    ending = "th" if 10 < number % 100 < 14 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"


def listing(items: Iterable[str], most: int = 4, joiner: str = "and") -> str:
    """Items in running text: "A, B and C", or past `most` of them "A, B, C and 4 more"."""
    shown = list(items)
    if len(shown) > most:
        shown[most - 1 :] = [f"{len(shown) - most + 1:,} more"]
    return f"{', '.join(shown[:-1])} {joiner} {shown[-1]}" if len(shown) > 1 else "".join(shown)


def verb(subjects: Sized, one: str, many: str) -> str:
    return one if len(subjects) == 1 else many


def letter(vertex: Vertex) -> str:
    return "u" if vertex.side == "source" else "v"


def equation(left: str, right: str) -> str:
    """An equation, with ≈ for = if `to_short_text` has rounded its right side."""
    return f"{left} = {right}".replace("= ≈", "≈ ")


def dual_is(vertex: Vertex, text: str) -> str:
    return equation(letter(vertex), text)


def right_answer(name: str, taken: str) -> str:
    """The feedback on a right answer. Several may be right, and the run goes on with `taken`."""
    return f"Right: {name}." if name == taken else f"{name} is also right; this run takes {taken}."


def least_of(terms: Sequence[str]) -> str:
    """The working of a minimum, up to its equals sign; nothing if it is trivial or too long."""
    return f"min({', '.join(terms)}) = " if 1 < len(terms) <= 6 else ""


def sentences(*parts: str) -> str:
    return " ".join(part for part in parts if part)


class Diagonals(NamedTuple):
    """A quadruple's two diagonals, compared."""

    left: tuple[Cell, Cell]
    right: tuple[Cell, Cell]
    sign: str  # between their sums: ">", "<" or "="; "and" if both hold a forbidden route
    terms: str  # "9 + 8 > 4 + 6"
    sums: str  # "17 > 10"

    @property
    def strict(self) -> bool:
        return self.sign in ("<", ">")


class Words:
    """One problem's vocabulary: its names, and cost words or profit words."""

    def __init__(self, problem: Transportation) -> None:
        self.problem = problem
        self.sources = shortened(problem.sources, 270, 14)
        self.destinations = shortened(problem.destinations, 270, 14)
        self.tip = cache(self._tip)  # asked for every cell of every scene

        def either(for_costs: str, for_profits: str) -> str:
            return for_profits if problem.maximize else for_costs

        self.cost = either("cost", "profit")
        self.costs = either("costs", "earns")
        self.cheapest = either("cheapest", "most profitable")
        self.most_expensive = either("most expensive", "least profitable")
        self.cheaper = either("cheaper", "more profitable")
        self.less = either("less", "more")
        self.least = either("least", "greatest")
        self.larger = either("larger", "smaller")
        self.at_most = either("≤", "≥")

    def name(self, vertex: Vertex) -> str:
        return (self.sources if vertex.side == "source" else self.destinations)[vertex.line]

    def lines(self, side: int, lines: Iterable[int], joiner: str = "and") -> str:
        """A listing of rows if `side` is 0, or else of columns."""
        return listing(map((self.sources, self.destinations)[side].__getitem__, lines), 5, joiner)

    def line(self, vertex: Vertex) -> str:
        """A line's name for a sentence that does not say "row" or "column". A bare number gets that word."""
        return self.line_list(0 if vertex.side == "source" else 1, [vertex.line])

    def line_list(self, side: int, lines: Iterable[int], joiner: str = "and") -> str:
        """The names of several rows (`side` 0) or columns, likewise: "D1 and D2", but "columns 1 and 2"."""
        chosen, names = list(lines), (self.sources, self.destinations)[side]
        listed = self.lines(side, chosen, joiner)
        if all(any(map(str.isalpha, names[k])) for k in chosen):
            return listed
        return f"{('row', 'column')[side]}{'s' if len(chosen) > 1 and joiner == 'and' else ''} {listed}"

    def route(self, cell: Cell) -> str:
        return f"{self.sources[cell[0]]}–{self.destinations[cell[1]]}"

    def routes(self, cells: Iterable[Cell], most: int = 4, joiner: str = "and") -> str:
        return listing(map(self.route, cells), most, joiner)

    def is_forbidden(self, cell: Cell) -> bool:
        return self.problem.cost[cell[0]][cell[1]] is None

    def value(self, cell: Cell) -> Value:
        """The cell's cost; for a forbidden route M, or −M among profits."""
        cost = self.problem.cost[cell[0]][cell[1]]
        return (-M if self.problem.maximize else M) if cost is None else cost

    def total(self, flow: Mapping[Cell, Number]) -> Value:
        return sum((self.value(cell) * amount for cell, amount in flow.items()), start=0)

    def loss(self, value: Value) -> Value:
        """A cost or profit, signed so that less is better."""
        return -value if self.problem.maximize else value

    def _tip(self, cell: Cell) -> str:
        name = f"{self.problem.sources[cell[0]]} to {self.problem.destinations[cell[1]]}"
        if self.is_forbidden(cell):
            return f"{name}: forbidden"
        return f"{name}: {self.cost} {to_caption(self.value(cell))}"

    def diagonals(self, corners: Quadruple) -> Diagonals:
        """Compare a quadruple's diagonals, with the worse diagonal on the left."""
        first, across, down, opposite = corners
        pairs = [(min(pair), max(pair)) for pair in ((first, opposite), (across, down))]
        return self.compare(*sorted(pairs, key=lambda pair: self.loss(self._sum(pair)), reverse=True))

    def inequality(self, corners: Quadruple) -> Diagonals:
        """Compare a quadruple's diagonals as Hoffman's condition does, with the first corner on the left."""
        first, across, down, opposite = corners
        return self.compare((first, opposite), (across, down))

    def compare(self, left: tuple[Cell, Cell], right: tuple[Cell, Cell]) -> Diagonals:
        a, b = self._sum(left), self._sum(right)
        if isinstance(a, Symbolic) and isinstance(b, Symbolic):
            sign = "and"
        elif a == b:
            sign = "="
        else:
            sign = "<" if a < b else ">"
        terms = (f"{to_caption(self.value(x))} + {term(self.value(y))}" for x, y in (left, right))
        return Diagonals(
            left, right, sign, f" {sign} ".join(terms), f"{to_caption(a)} {sign} {to_caption(b)}"
        )

    def _sum(self, pair: tuple[Cell, Cell]) -> Value:
        return self.value(pair[0]) + self.value(pair[1])
