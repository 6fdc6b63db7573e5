"""From amounts that greedy leaves over to a proof that no plan exists (Gale's condition).

Start at a line with an amount left. Cross along any route, come back along routes that carry
flow, and repeat. If no line met on the far side has room, the lines on the near side exceed all
their neighbours together. This replaces Theorem 5.2 of Adler and Shamir (1993), which fails as printed.
"""

from collections.abc import Iterable, Iterator

from ...model.results import Bottleneck
from ...model.transportation import Transportation, Vertex, endpoints, routes, vertices
from .reporter import Reporter
from .shipments import Shipments

Neighbours = dict[Vertex, list[Vertex]]


class BottleneckSearch:
    def __init__(self, table: Shipments) -> None:
        self.table = table
        self.allowed = _neighbours(table.problem, map(endpoints, routes(table.problem)))
        self.used = _neighbours(table.problem, (endpoints(cell) for cell, x in table.flow.items() if x))

    def rounds(self, start: list[Vertex]) -> Iterator[list[Vertex]]:
        """Yield `start`, then the new lines across any route, then those back along flow, and so on."""
        seen, new, ways = set(start), start, (self.allowed, self.used)
        while new:
            yield new
            new = sorted({other for vertex in new for other in ways[0][vertex]} - seen)
            seen.update(new)
            ways = ways[1], ways[0]

    def trapped(self, side: str) -> list[Vertex]:
        """One side's lines with a leftover that can reach no room, found by searching back from the room."""
        left = [vertex for vertex in self.allowed if self.table.left(vertex)]
        room = [vertex for vertex in left if vertex.side != side]
        can_escape = {vertex for new in self.rounds(room) for vertex in new}
        return [vertex for vertex in left if vertex.side == side and vertex not in can_escape]


def _neighbours(problem: Transportation, pairs: Iterable[tuple[Vertex, Vertex]]) -> Neighbours:
    neighbours: Neighbours = {vertex: [] for vertex in vertices(problem)}
    for source, destination in pairs:
        neighbours[source].append(destination)
        neighbours[destination].append(source)
    return neighbours


def _bottleneck(side: str, lines: Iterable[Vertex]) -> Bottleneck:
    own = tuple(sorted(vertex.line for vertex in lines if vertex.side == side))
    return Bottleneck("sources" if side == "source" else "destinations", own)


def grow_bottleneck(table: Shipments, stranded: Vertex | None, report: Reporter) -> Bottleneck | None:
    """The bottleneck round the `stranded` line, or else round any line that has one."""
    search = BottleneckSearch(table)
    trapped = search.trapped("source") + search.trapped("destination")
    if not trapped:
        return None
    start = stranded if stranded in trapped else trapped[0]
    reached: list[Vertex] = []
    for new in search.rounds([start]):
        reached += new
        report("grow", new=new, reached=reached)
    return _bottleneck(start.side, reached)


def find_bottleneck(problem: Transportation, table: Shipments) -> Bottleneck | None:
    """The smaller of the two sides' bottlenecks, if `table` shows one. The table may have a dummy line."""
    search, found = BottleneckSearch(table), []
    dummy = next((vertex.side for vertex in set(search.allowed) - set(vertices(problem))), None)
    for side, other in ("source", "destination"), ("destination", "source"):
        for start in search.trapped(side)[:1]:
            reached = {vertex for new in search.rounds([start]) for vertex in new}
            if dummy == other:
                # This side is the larger, and need not be served. But the totals are equal, so
                # whatever it cannot reach is a bottleneck on the other side.
                found.append(_bottleneck(other, set(vertices(problem)) - reached))
            else:
                found.append(_bottleneck(side, reached))
    return min(found, key=lambda bottleneck: len(bottleneck.lines), default=None)
