"""Edge-guided vertex elimination: Adler and Shamir (1993), section 3.

GENERATE-B, GREEDY* and SIGNATURE-B are all `eliminate_along`. They differ only in which end goes.
"""

from collections.abc import Callable, Iterator, Sequence

from ...model.steps import Hook, Step
from ...model.transportation import Cell, Transportation, Vertex, endpoints, routes, vertices

WhichEndGoes = Callable[[Cell], Vertex]


class ActiveGraph:
    """The vertices that have not gone, and the routes between them. `basis` is the paper's B."""

    def __init__(self, problem: Transportation) -> None:
        self.neighbours: dict[Vertex, set[Vertex]] = {vertex: set() for vertex in vertices(problem)}
        self.edges = 0
        self.basis: list[Cell] = []
        for source, destination in map(endpoints, routes(problem)):
            self.neighbours[source].add(destination)
            self.neighbours[destination].add(source)
            self.edges += 1

    def is_active(self, cell: Cell) -> bool:
        source, destination = endpoints(cell)
        return source in self.neighbours and destination in self.neighbours

    def degree(self, vertex: Vertex) -> int:
        return len(self.neighbours[vertex])

    def sole_end_vertex(self, cell: Cell) -> Vertex | None:
        """The end that has no other active edge, if exactly one of the two is like that."""
        ends = [vertex for vertex in endpoints(cell) if self.degree(vertex) == 1]
        return ends[0] if len(ends) == 1 else None

    def eliminate(self, vertex: Vertex) -> None:
        self.edges -= self.degree(vertex)
        for neighbour in self.neighbours.pop(vertex):
            self.neighbours[neighbour].remove(vertex)


def eliminate_along(
    graph: ActiveGraph,
    sequence: Sequence[Cell],
    which_end_goes: WhichEndGoes,
    on_step: Hook | None,
    more_state: Callable[[], dict[str, object]] = dict,
) -> Iterator[Cell]:
    """Yield each edge once it has joined the basis and an end has gone. The time is linear in the routes."""
    for cell in sequence:
        if not graph.edges:
            return
        if not graph.is_active(cell):
            if on_step:
                on_step(Step("skip", cell=cell))
            continue
        graph.basis.append(cell)
        degrees = [graph.degree(end) for end in endpoints(cell)]
        vertex = which_end_goes(cell)
        graph.eliminate(vertex)  # VE.1
        if on_step:
            on_step(
                Step(
                    "eliminate", cell=cell, vertex=vertex, basis=graph.basis, degrees=degrees, **more_state()
                )
            )
        yield cell
