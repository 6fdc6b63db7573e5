"""The names of rows and columns, shortened to fit and still told apart."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...model.transportation import Cell, Transportation, Vertex
from ...scene import NARROW, SMALL, Role, text_width
from .layout import by_size

Fits = Callable[[str], bool]


def shortened(names: Sequence[str], width: float, size: float) -> tuple[str, ...]:
    """The names within `width`, cut in the first way that keeps them distinct.

    >>> shortened(["Birmingham", "Hull"], 70, 14), shortened(["Warehouse North", "Warehouse South"], 80, 14)
    (('Birmin…', 'Hull'), ('…North', '…South'))
    """

    def fits(text: str) -> bool:
        return text_width(text, size) <= width

    if all(map(fits, names)):
        return tuple(names)
    rests = _without_shared_start(names)
    for cut in _cut_end, _keep_last_word, _cut_middle:
        short = tuple(name if fits(name) else cut(name.removeprefix("…") or name, fits) for name in rests)
        if len(set(short)) == len(names) and all(map(fits, short)):
            return short
    return tuple(_cut_end(name, fits, str(k + 1)) for k, name in enumerate(names))


def _without_shared_start(names: Sequence[str]) -> list[str]:
    """The names, with … for the words with which most names begin, since such words tell little."""
    starts = Counter(name[: k + 1] for name in names for k, letter in enumerate(name[:80]) if letter == " ")
    shared = max((start for start, n in starts.items() if n > max(1, len(names) / 2)), key=len, default="")
    return [f"…{name[len(shared) :]}" if shared and name.startswith(shared) else name for name in names]


def _cut_end(name: str, fits: Fits, tail: str = "") -> str:
    if not tail and fits(name):
        return name
    kept = 1
    while kept < len(name) and fits(f"{name[: kept + 1]}…{tail}"):
        kept += 1
    return f"{name[:kept].rstrip()}…{tail}"


def _keep_last_word(name: str, fits: Fits) -> str:
    head, _, last = name.rpartition(" ")
    return _cut_end(head, fits, f" {last}") if head else _cut_end(name, fits)


def _cut_middle(name: str, fits: Fits) -> str:
    return _cut_end(name[:-2], fits, name[-2:])


def capitalized(text: str) -> str:
    """The text, with a capital for the "row" or "column" of a numbered line that opens a sentence.

    >>> capitalized("row 1 goes. columns 2 and 3 stay. york stays.")
    'Row 1 goes. Columns 2 and 3 stay. york stays.'
    """
    return re.sub(r"(?:^|(?<=\. ))(?:row|column)s? ", lambda word: word[0].capitalize(), text)


def cell_link(cell: Cell) -> str:
    return f"c{cell[0]}.{cell[1]}"


def source_link(i: int) -> str:
    return f"s{i}"


def destination_link(j: int) -> str:
    return f"d{j}"


def line_link(side: int, k: int) -> str:
    """The link of source `k` if `side` is 0, or else of destination `k`."""
    return destination_link(k) if side else source_link(k)


def vertex_link(vertex: Vertex) -> str:
    return (source_link if vertex.side == "source" else destination_link)(vertex.line)


class Name(NamedTuple):
    short: str
    full: str
    link: str


class Names:
    """The same short name for a line in every panel. `transposed` puts the destinations in rows."""

    def __init__(
        self, problem: Transportation, width: int, transposed: bool = False, *, has_margins: bool = False
    ) -> None:
        """A table that `has_margins` of numbers leaves less space for the names of its rows."""
        self.transposed = transposed
        sides = [(problem.sources, source_link), (problem.destinations, destination_link)]
        if transposed:
            sides.reverse()
        n = len(sides[1][0])
        self.size = SMALL if width <= NARROW or n > 4 else 14
        if width <= NARROW:
            widths = by_size(n, {3: (88, 88), 5: (56, 80)}, (46, 72) if has_margins else (56, 80))
        else:
            widths = by_size(n, {3: (112, 112), 4: (96, 96), 8: (80, 84)}, (60, 64))
        self.rows, self.columns = (
            [Name(short, names[k], link(k)) for k, short in enumerate(shortened(names, most, self.size))]
            for (names, link), most in zip(sides, widths)
        )
        self.sources, self.destinations = (
            (self.columns, self.rows) if transposed else (self.rows, self.columns)
        )
        self._route_width = sum(
            max(text_width(n.short, SMALL) for n in side) for side in (self.rows, self.columns)
        )

    def of(self, vertex: Vertex) -> Name:
        return (self.sources if vertex.side == "source" else self.destinations)[vertex.line]

    def turn(self, cell: Cell) -> Cell:
        """The row and column where a route is drawn, or the route drawn at a row and column."""
        return (cell[1], cell[0]) if self.transposed else cell

    def route(self, cell: Cell, width: float = 76) -> tuple[str, ...]:
        """A route's name in one line, or in two if some route's would exceed `width`."""
        source, destination = self.sources[cell[0]].short, self.destinations[cell[1]].short
        return (f"{source}–{destination}",) if self._route_width + 8 <= width else (source, destination)


def lines_of(cell: Cell | None, role: Role) -> dict[str, Role]:
    """Roles for the headings of a cell's row and column."""
    return {source_link(cell[0]): role, destination_link(cell[1]): role} if cell else {}
