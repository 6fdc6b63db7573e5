"""The cells and the lines of a table as things to click, or to name in Python."""

from collections.abc import Iterable
from itertools import product

from ..model.decisions import STOP
from ..model.transportation import Cell, Vertex, vertices
from .parts.names import cell_link, vertex_link
from .tasks import Target
from .wording import Words


def cell_targets(words: Words, cells: Iterable[Cell] | None = None) -> list[Target]:
    """All cells, or the given ones. A cell may be named as ("S1", "D2"), "S1-D2", "S1 D2" or "S1D2"."""
    problem = words.problem
    targets = []
    for i, j in product(range(len(problem.supply)), range(len(problem.demand))) if cells is None else cells:
        pair = problem.sources[i], problem.destinations[j]
        aliases = [pair, (i, pair[1]), (pair[0], j), *(joint.join(pair) for joint in ("-", " ", ""))]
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
        aliases = [name, f"{noun} {name}", f"{side} {name}", (noun, k), (noun, name), (side, name)]
        targets.append(
            Target(vertex, words.line(vertex), vertex_link(vertex), [*map(cell_link, cells)], aliases)
        )
    return targets


def stop_target(name: str) -> Target:
    """The button for the answer "stop"."""
    return Target(STOP, name)
