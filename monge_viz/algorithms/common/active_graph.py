"""The graph of edge-guided vertex elimination: Adler and Shamir (1993), section 3."""

from collections.abc import Iterable, Iterator

from ...model.transportation import Cell, Transportation, Vertex, endpoints, routes, vertices
from .reporter import Reporter


class ActiveGraph:
    """The vertices that have not been eliminated, and the routes between them: the active edges."""

    def __init__(self, problem: Transportation) -> None:
        self.neighbours: dict[Vertex, set[Vertex]] = {vertex: set() for vertex in vertices(problem)}
        self.edges = 0
        for source, destination in map(endpoints, routes(problem)):
            self.neighbours[source].add(destination)
            self.neighbours[destination].add(source)
            self.edges += 1

    def active_edges(self, sequence: Iterable[Cell], report: Reporter) -> Iterator[Cell]:
        """Yield each cell that is still active when its turn comes, until no edge is left."""
        for cell in sequence:
            if not self.edges:
                return
            if self.is_active(cell):
                yield cell
            else:
                report("skip", cell=cell)

    def is_active(self, cell: Cell) -> bool:
        source, destination = endpoints(cell)
        return source in self.neighbours and destination in self.neighbours

    def degree(self, vertex: Vertex) -> int:
        return len(self.neighbours[vertex])

    def degrees(self, cell: Cell) -> list[int]:
        return [self.degree(end) for end in endpoints(cell)]

    def eliminate(self, vertex: Vertex) -> None:
        self.edges -= self.degree(vertex)
        for neighbour in self.neighbours.pop(vertex):
            self.neighbours[neighbour].remove(vertex)
