"""Diagrams for spanning trees."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, product

from .. import examples
from ..algorithms.monge_sequence import monge_sequence
from ..algorithms.signatures import signature_b
from ..model.transportation import Cell
from ..scene import SMALL, Line, Point, Role, Shape, Text
from ..views.parts.marks import tile
from ..views.results.trees import signature_text
from .diagram import Diagram, diagram

__all__ = ["dual_feasible_trees", "moved_tree_edge", "path_positions", "removed_source"]


def path_positions() -> Diagram:
    """The positions along a path of GENERATE-B's tree rise and then fall. They never form a valley."""
    return diagram(
        "Above, a path from D1 to D3 whose edges have the positions 1, 9, 12 and 4. "
        "Below, an impossible path whose edges have the positions 7, 4 and 9.",
        [
            Text("hill", 0, 0, "A path in the tree: up, then down", bold=True, anchor="start"),
            *_path("hill", 105, ["D1", "S1", "D4", "S3", "D3"], [1, 9, 12, 4]),
            Text("valley", 0, 160, "Impossible: a valley at #4", bold=True, anchor="start"),
            *_path("valley", 250, ["D1", "S1", "D2", "S2"], [7, 4, 9], valley=4),
        ],
    )


def removed_source() -> Diagram:
    """When GENERATE-B removes a source, the Z property lets another source take its place on a path."""
    edges: dict[Cell, Role] = {
        (0, 0): "edge-kept", (0, 1): "edge-dotted", (1, 0): "edge-good", (1, 1): "edge-good",
    }  # fmt: skip
    return diagram(
        "The edge from source i to destination j joins the tree, and i is removed. "
        "The destinations j and s are still connected through the source r.",
        [
            *_graph("graph", (90, 30), (170, 100), ["i", "r"], ["j", "s"], edges, removed="i"),
            Text("first", 175, 12, "joins the tree", SMALL),
            Text("exists", 175, 150, "exists by the Z property", SMALL),
            Text("removed", 66, 30, "removed", SMALL, anchor="end"),
        ],
    )


def moved_tree_edge() -> Diagram:
    """An edge moves from one destination to another, and the tree keeps its signature."""
    shapes: list[Shape] = []
    for x, title, moved in ((20, "Before", (1, 0)), (220, "After", (1, 1))):
        edges: dict[Cell, Role] = {(0, 0): "edge-kept", (0, 1): "edge-kept", moved: "edge-now"}
        shapes.append(Text(title, x + 55, 0, title, bold=True))
        shapes += _graph(title, (x, 35), (110, 75), ["i", "r"], ["j", "s"], edges)
    return diagram(
        "Source i has tree edges to j and s. The tree edge of source r moves from j to s, "
        "so j becomes a leaf of the tree.",
        shapes,
    )


def dual_feasible_trees() -> Diagram:
    """The six dual feasible trees of `examples.small`, each under its signature."""
    problem, sequence = examples.small, monge_sequence(examples.small)
    signatures = [quotas for quotas in product((1, 2, 3), repeat=3) if sum(quotas) == 5]
    shapes: list[Shape] = []
    for k, signature in enumerate(signatures):
        x, y, title = 190 * (k % 2), 160 * (k // 2), signature_text(signature)
        edges: dict[Cell, Role] = dict.fromkeys(signature_b(problem, sequence, signature).edges, "edge-kept")
        shapes.append(Text(title, x + 55, y, title, bold=True))
        shapes += _graph(title, (x, y + 30), (110, 42), problem.sources, problem.destinations, edges)
    return diagram("Six spanning trees of a 3 × 3 table, one for each signature.", shapes)


def _vertex(key: str, at: Point, name: str, role: Role = "open") -> list[Shape]:
    return tile(f"{key}:{name}", at, (32, 32), name, role, 14, round_=True, layer=4)


def _path(
    key: str, y: float, names: Sequence[str], positions: Sequence[int], valley: int | None = None
) -> Iterator[Shape]:
    """A path from left to right. Over each edge stands a bar as high as the edge's position."""
    places = [(16 + 80 * k, y) for k in range(len(names))]
    for at, name in zip(places, names):
        yield from _vertex(key, at, name)
    for ends, position in zip(pairwise(places), positions):
        x, height, is_valley = ends[0][0] + 40, 5 * position, position == valley
        yield Line(f"{key}:edge{position}", ends, "edge-blocking" if is_valley else "edge-kept")
        role: Role = "bad" if is_valley else "kept"
        yield from tile(f"{key}:bar{position}", (x, y - 10 - height / 2), (26, height), "", role, SMALL)
        yield Text(f"{key}:position{position}", x, y - 20 - height, f"#{position}")


def _graph(
    key: str,
    corner: Point,
    gaps: Point,
    sources: Sequence[str],
    destinations: Sequence[str],
    edges: Mapping[Cell, Role],
    removed: str = "",
) -> Iterator[Shape]:
    """A bipartite graph with its first source at `corner`. `gaps` part the two sides, and the rows."""

    def place(side: int, line: int) -> Point:
        return corner[0] + side * gaps[0], corner[1] + line * gaps[1]

    for side, names in enumerate((sources, destinations)):
        for line, name in enumerate(names):
            yield from _vertex(key, place(side, line), name, "bad" if name == removed else "open")
    for (i, j), role in edges.items():
        yield Line(f"{key}:edge{i}.{j}", (place(0, i), place(1, j)), role)
