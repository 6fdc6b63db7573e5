"""The cells and the lines of a table as things to click, or to name in Python."""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any, NamedTuple

from ..model.decisions import STOP
from ..model.transportation import Cell, Vertex, vertices
from .parts.names import cell_link, vertex_link
from .wording import Words


class Target(NamedTuple):
    """A thing to click. Without a `link`, it is a button. `aliases` are other ways to give it in Python."""

    value: Any
    name: str
    link: str = ""
    cells: Sequence[str] = ()  # for a row or a column, the links of its cells: a click there picks it too
    aliases: Sequence[Any] = ()


def cell_targets(words: Words, cells: Iterable[Cell] | None = None) -> list[Target]:
    """All cells, or the given ones. A cell may be named as ("S1", "D2"), "S1-D2", "S1 D2" or "S1D2"."""
    problem = words.problem
    targets = []
    for i, j in product(range(len(problem.supply)), range(len(problem.demand))) if cells is None else cells:
        pair = problem.sources[i], problem.destinations[j]
        row, column = _number(problem.sources, i), _number(problem.destinations, j)
        aliases = [pair, (row, pair[1]), (pair[0], column), *(joint.join(pair) for joint in ("-", " ", ""))]
        targets.append(Target((i, j), words.route((i, j)), cell_link((i, j)), aliases=aliases))
    return targets


def line_targets(words: Words, lines: Iterable[Vertex] | None = None) -> list[Target]:
    """All rows and columns, or the given ones. A row may be named as "S1", "row S1" or ("row", 0)."""
    problem = words.problem
    targets = []
    for vertex in vertices(problem) if lines is None else lines:
        side, k = vertex
        if side == "source":
            noun, name, cells = "row", problem.sources[k], [(k, j) for j in range(len(problem.demand))]
        else:
            noun, name, cells = (
                "column",
                problem.destinations[k],
                [(i, k) for i in range(len(problem.supply))],
            )
        number = _number(problem.sources if side == "source" else problem.destinations, k)
        aliases = [name, f"{noun} {name}", f"{side} {name}", (noun, number), (noun, name), (side, name)]
        targets.append(
            Target(vertex, words.line(vertex), vertex_link(vertex), [*map(cell_link, cells)], aliases)
        )
    return targets


def _number(names: Sequence[str], k: int) -> int | str:
    """The integer that means line `k` beside a name: its index, unless the lines have numbers for names."""
    if not any(name.isdecimal() for name in names):
        return k
    return int(names[k]) if names[k].isdecimal() else names[k]


def stop_target(name: str) -> Target:
    """The button for the answer "stop"."""
    return Target(STOP, name)
