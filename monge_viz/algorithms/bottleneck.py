"""From amounts that greedy leaves over to a proof that no plan exists (Gale's condition).

Start at a line with an amount left. Cross along any route, come back along routes that carry
flow, and repeat. If no line met on the far side has room, the lines on the near side exceed all
their neighbours together. This replaces Theorem 5.2 of Adler and Shamir (1993), which fails as printed.
"""

from collections.abc import Iterable, Sequence

from ..model.numbers import Number
from ..model.results import Bottleneck
from ..model.transportation import Cell, Transportation, routes
from .shipments import Shipments


def find_bottleneck(problem: Transportation, table: Shipments) -> Bottleneck | None:
    """A bottleneck among the lines of `problem`, if `table` shows one. The table may have a dummy line."""
    m, n = len(table.supply), len(table.demand)
    allowed, used = list(routes(table.problem)), [cell for cell, amount in table.flow.items() if amount]
    sources, their_destinations = _trapped(table.supply, table.demand, allowed, used)
    destinations, their_sources = _trapped(table.demand, table.supply, _turned(allowed), _turned(used))
    # Beside a dummy, the larger side need not be served. But the totals are equal, so whatever a
    # bottleneck on that side cannot reach is a bottleneck on the other.
    if n > len(problem.demand):
        sources, destinations = (
            set(),
            destinations or (set(range(n)) - their_destinations if sources else set()),
        )
    elif m > len(problem.supply):
        sources, destinations = sources or (set(range(m)) - their_sources if destinations else set()), set()
    found = [
        Bottleneck("sources", tuple(i for i in sorted(sources) if problem.supply[i])),
        Bottleneck("destinations", tuple(j for j in sorted(destinations) if problem.demand[j])),
    ]
    return min((b for b in found if b.lines), key=lambda b: len(b.lines), default=None)


def _trapped(
    near: Sequence[Number], far: Sequence[Number], allowed: list[Cell], used: list[Cell]
) -> tuple[set[int], set[int]]:
    """The near and far lines met from a line whose leftover can reach no room; empty if there is none."""
    with_room = [line for line, left in enumerate(far) if left]
    _, can_escape = _spread(with_room, _turned(allowed), _turned(used))
    stranded = [line for line, left in enumerate(near) if left and line not in can_escape]
    return _spread(stranded[:1], allowed, used)


def _spread(start: list[int], across: list[Cell], back: list[Cell]) -> tuple[set[int], set[int]]:
    """The lines reached on the starting side, and on the other."""
    forward, backward = _neighbours(across), _neighbours(_turned(back))
    near, queue = set(start), list(start)
    far: set[int] = set()
    for line in queue:
        for crossed in forward.get(line, set()) - far:
            far.add(crossed)
            new = backward.get(crossed, set()) - near
            near |= new
            queue += new
    return near, far


def _neighbours(pairs: Iterable[Cell]) -> dict[int, set[int]]:
    neighbours: dict[int, set[int]] = {}
    for line, other in pairs:
        neighbours.setdefault(line, set()).add(other)
    return neighbours


def _turned(pairs: Iterable[Cell]) -> list[Cell]:
    return [(j, i) for i, j in pairs]
