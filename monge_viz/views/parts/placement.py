"""Where a network's nodes stand: on a grid, by simulated annealing, so that few arcs cross.

networkx's layouts take no notice of crossings, or of an arc that passes through a third node.
Points are complex numbers.
"""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from math import inf, log
from random import Random

from .layout import by_size

Edge = tuple[int, int]


@lru_cache(maxsize=64)  # editing a network's numbers leaves its nodes where they are
def placements(
    leanings: tuple[int, ...], edges: tuple[Edge, ...], given: tuple[tuple[int, complex], ...], aspect: float
) -> list[list[complex]]:
    """A few ways to place the nodes in the unit square, the best first.

    A node that leans −1 is drawn to the left, and +1 to the right. Distances across count `aspect` times.
    """
    n = len(leanings)
    pinned = {node: complex(aspect * p.real, p.imag) for node, p in _fitted(dict(given)).items()}
    columns, rows = by_size(n, {4: (5, 3), 11: (7 if aspect > 1 else 5, 5)}, (9, 7))
    sites = [complex(aspect * x / (columns - 1), y / (rows - 1)) for x in range(columns) for y in range(rows)]
    if pinned:  # the others may also stand outside their area
        sites += [complex(aspect * x, y) for x in (-0.4, 0.5, 1.4) for y in (-0.3, 0.5, 1.3)]
        sites = sorted(set(sites), key=lambda s: (-min(abs(s - p) for p in pinned.values()), s.real, s.imag))
        sites = sites[: max(n, len(sites) // 2)]
    drawing = Drawing(leanings, edges, pinned, aspect)
    seeds = range(1 if len(pinned) == n else by_size(n, {7: 2, 11: 3}, 1))
    tries = sorted((drawing.anneal(sites, Random(seed)) for seed in seeds), key=lambda found: found[0])
    return [[*_fitted(dict(enumerate(points))).values()] for _, points in tries]


def _fitted(points: Mapping[int, complex]) -> dict[int, complex]:
    """The points, moved and stretched to fill the unit square."""

    def spread(values: Sequence[float]) -> list[float]:
        low, high = min(values, default=0), max(values, default=0)
        return [(value - low) / (high - low) if high > low else 0.5 for value in values]

    xs, ys = spread([p.real for p in points.values()]), spread([p.imag for p in points.values()])
    return {node: complex(x, y) for node, x, y in zip(points, xs, ys)}


class Drawing:
    """The places of the nodes, while annealing improves them. Pinned nodes stay where they are."""

    def __init__(
        self, leanings: Sequence[int], edges: Sequence[Edge], pinned: Mapping[int, complex], aspect: float
    ) -> None:
        self.leanings, self.edges, self.pinned, self.aspect = leanings, edges, pinned, aspect
        self.nodes = range(len(leanings))
        self.near = [[b if a == node else a for a, b in edges if node in (a, b)] for node in self.nodes]
        self.other_nodes = [[k for k in self.nodes if k != node] for node in self.nodes]
        self.other_edges = [[edge for edge in edges if node not in edge] for node in self.nodes]
        self.spacing = 1.1 * (aspect / len(leanings)) ** 0.5  # that would fill the area evenly
        self.at: list[complex] = []

    def anneal(self, sites: Sequence[complex], random: Random) -> tuple[float, list[complex]]:
        """Move the free nodes among the `sites`. Return the total strain, and each node's point."""
        free = [node for node in self.nodes if node not in self.pinned]
        start = iter(random.sample(sites, len(free)))
        self.at = at = [self.pinned[node] if node in self.pinned else next(start) for node in self.nodes]
        moves, strain_now = 120 * len(free), cache(self.strain)
        for move in range(moves):
            node, site = random.choice(free), random.choice(sites)
            other = at.index(site) if site in at else node
            if other in self.pinned or site == at[node]:
                continue
            # Settling first what the move may cost lets most bad moves be refused half way through the sums.
            old, moved = at[node], sorted({node, other})
            spare = sum(map(strain_now, moved)) - 1.5 * 0.02 ** (move / moves) * log(1 - random.random())
            at[other], at[node] = old, site
            for each in moved:
                spare -= self.strain(each, spare)
            if spare < 0:
                at[other], at[node] = site, old
            else:
                strain_now.cache_clear()
        return sum(map(self.strain, self.nodes)), at

    def strain(self, node: int, limit: float = inf) -> float:
        """The penalty for crowding, long edges, grazes and crossings at a node. Adding stops past `limit`."""
        at, here, spacing = self.at, self.at[node], self.spacing
        strain = 0.7 * (2 * self.aspect - self.leanings[node] * here.real)  # never negative
        strain += sum([0.7 * (spacing / (abs(here - at[k]) + 0.01)) ** 4 for k in self.other_nodes[node]])
        strain += sum([0.12 * (abs(at[end] - here) / spacing) ** 2 for end in self.near[node]])
        if strain > limit:
            return strain
        # Seen from an edge, its start is 0 and its end is 1. Then a point beside it has a real part between.
        grazes = 0.0
        for a, b in self.other_edges[node]:
            if 0 < (point := (here - at[a]) / (edge := at[b] - at[a])).real < 1:
                grazes += _graze(point, edge, spacing)
        strain += grazes
        for end in self.near[node]:
            if strain > limit:
                break
            edge, grazes, crossings = at[end] - here, 0.0, 0
            seen = [(point - here) / edge for point in at]
            for k in self.other_nodes[node]:
                if 0 < seen[k].real < 1 and k != end:
                    grazes += _graze(seen[k], edge, spacing)
            for a, b in self.other_edges[node]:
                if seen[a].imag * seen[b].imag <= -1e-9 and _crosses(seen[a], seen[b]):
                    crossings += 1
            strain = strain + grazes + 1.5 * crossings
        return strain


def _graze(point: complex, edge: complex, spacing: float) -> float:
    """The penalty for a point that lies close beside an edge. The point is seen from the edge."""
    penalty = 1.6 - 4 * abs(point.imag * edge) / spacing
    return penalty if penalty > 0 else 0


def _crosses(a: complex, b: complex) -> bool:
    """Does the segment between two points on opposite sides of the real axis pass between 0 and 1?"""
    return 1e-9 < a.real + (b.real - a.real) * a.imag / (a.imag - b.imag) < 1 - 1e-9
