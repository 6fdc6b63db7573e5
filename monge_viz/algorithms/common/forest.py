"""The pieces that a set of edges makes of the sources and destinations."""

from collections.abc import Callable, Iterable
from typing import Any

from ...model.transportation import Cell, Transportation, Vertex, endpoints, vertices


class Forest:
    """A set of edges, searched breadth first from the first vertex of each connected piece."""

    def __init__(self, problem: Transportation, edges: Iterable[Cell]) -> None:
        neighbours: dict[Vertex, list[tuple[Vertex, Cell]]] = {vertex: [] for vertex in vertices(problem)}
        for cell in edges:
            source, destination = endpoints(cell)
            neighbours[source].append((destination, cell))
            neighbours[destination].append((source, cell))
        self.parent: dict[Vertex, tuple[Vertex, Cell] | None] = {}  # in the order of the search
        self.root: dict[Vertex, Vertex] = {}
        self.depth: dict[Vertex, int] = {}
        for root in neighbours:
            if root in self.root:
                continue
            self.parent[root], self.root[root], self.depth[root] = None, root, 0
            queue = [root]
            for vertex in queue:
                for child, cell in neighbours[vertex]:
                    if child not in self.root:
                        self.parent[child], self.root[child] = (vertex, cell), root
                        self.depth[child] = self.depth[vertex] + 1
                        queue.append(child)
        self.pieces = len(set(self.root.values()))

    def joins_two_pieces(self, cell: Cell) -> bool:
        source, destination = endpoints(cell)
        return self.root[source] != self.root[destination]

    def duals(self, cost: Callable[[Cell], Any]) -> tuple[list[Any], list[Any]]:
        """Find u and v with u + v = cost on every edge. The first vertex of each piece gets 0."""
        dual: dict[Vertex, Any] = {}
        for vertex, parent in self.parent.items():
            dual[vertex] = cost(parent[1]) - dual[parent[0]] if parent else 0
        u, v = ([dual[k] for k in sorted(dual) if k.side == side] for side in ("source", "destination"))
        return u, v

    def cycle(self, cell: Cell) -> list[Cell]:
        """The path from the source of `cell` to its destination, which must be in the same piece."""
        ends = list(endpoints(cell))
        halves: tuple[list[Cell], list[Cell]] = [], []
        while ends[0] != ends[1]:
            deeper = int(self.depth[ends[1]] > self.depth[ends[0]])
            step = self.parent[ends[deeper]]
            assert step is not None  # the deeper of two vertices in one piece is no root
            ends[deeper] = step[0]
            halves[deeper].append(step[1])
        return halves[0] + halves[1][::-1]
