"""Where a network's nodes stand: on a grid, by simulated annealing, so that few arcs cross.

networkx's layouts take no notice of crossings, or of an arc that passes through a third node.
Points are complex numbers. The area is `WIDTH` by 1.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from math import exp
from random import Random

from .layout import by_size

Edge = tuple[int, int]
WIDTH = 1.5


@lru_cache(maxsize=64)  # editing a network's numbers leaves its nodes where they are
def place(
    leanings: tuple[int, ...], edges: tuple[Edge, ...], given: tuple[tuple[int, complex], ...]
) -> list[complex]:
    """A point for each node. A node that leans −1 is drawn to the left, and +1 to the right."""
    n, pinned = len(leanings), _fitted(dict(given))
    columns, rows = by_size(n, {4: (5, 3), 11: (7, 5)}, (9, 7))
    sites = [complex(WIDTH * x / (columns - 1), y / (rows - 1)) for x in range(columns) for y in range(rows)]
    if pinned:  # the others may also stand outside their area
        sites += [complex(x, y) for x in (-0.7, WIDTH / 2, WIDTH + 0.7) for y in (-0.3, 0.5, 1.3)]
        sites = sorted(set(sites), key=lambda s: (-min(abs(s - p) for p in pinned.values()), s.real, s.imag))
        sites = sites[: max(n, len(sites) // 2)]
    drawing = Drawing(leanings, edges, pinned)
    tries = [drawing.anneal(sites, Random(seed)) for seed in range(by_size(n, {7: 3, 11: 2}, 1))]
    return [*_fitted(dict(enumerate(min(tries, key=lambda found: found[0])[1]))).values()]


def _fitted(points: Mapping[int, complex]) -> dict[int, complex]:
    """The points, moved and stretched to fill the area."""

    def spread(values: Sequence[float]) -> list[float]:
        low, high = min(values, default=0), max(values, default=0)
        return [(value - low) / (high - low) if high > low else 0.5 for value in values]

    xs, ys = spread([p.real for p in points.values()]), spread([p.imag for p in points.values()])
    return {node: complex(WIDTH * x, y) for node, x, y in zip(points, xs, ys)}


class Drawing:
    """The places of the nodes, while annealing improves them. Pinned nodes stay where they are."""

    def __init__(self, leanings: Sequence[int], edges: Sequence[Edge], pinned: Mapping[int, complex]) -> None:
        self.leanings, self.edges, self.pinned = leanings, edges, pinned
        self.nodes = range(len(leanings))
        self.near = [[b if a == node else a for a, b in edges if node in (a, b)] for node in self.nodes]
        self.spacing = 1.35 / len(leanings) ** 0.5  # that would fill the area evenly
        self.at: list[complex] = []

    def anneal(self, sites: Sequence[complex], random: Random) -> tuple[float, list[complex]]:
        """Move the free nodes among the `sites`. Return the total strain, and each node's point."""
        free = [node for node in self.nodes if node not in self.pinned]
        start = iter(random.sample(sites, len(free)))
        self.at = at = [self.pinned[node] if node in self.pinned else next(start) for node in self.nodes]
        moves = 170 * len(free)
        for move in range(moves):
            node, site = random.choice(free), random.choice(sites)
            other = at.index(site) if site in at else node
            if other in self.pinned:
                continue
            old, before = at[node], sum(map(self.strain, {node, other}))
            at[other], at[node] = old, site
            worse = sum(map(self.strain, {node, other})) - before
            if worse > 0 and random.random() > exp(-worse / (1.5 * 0.02 ** (move / moves))):
                at[other], at[node] = site, old
        return sum(map(self.strain, self.nodes)), at

    def strain(self, node: int) -> float:
        """The penalty for all that is wrong round one node: crowding, long edges, grazes and crossings."""
        at, here, spacing = self.at, self.at[node], self.spacing
        strain = -0.7 * self.leanings[node] * here.real
        strain += sum(0.7 * (spacing / (abs(here - at[k]) + 0.01)) ** 4 for k in self.nodes if k != node)
        strain += sum(_grazes(here, at[a], at[b], spacing) for a, b in self.edges if node != a and node != b)
        for end in self.near[node]:
            there = at[end]
            strain += 0.12 * (abs(there - here) / spacing) ** 2
            strain += sum(_grazes(at[k], here, there, spacing) for k in self.nodes if k != node and k != end)
            strain += 1.5 * sum(_cross(here, there, at[a], at[b]) for a, b in self.edges)
        return strain


def _grazes(point: complex, start: complex, end: complex, spacing: float) -> float:
    """The penalty for an edge that passes close to a point."""
    relative = (point - start) / (end - start)
    if not 0 < relative.real < 1:
        return 0
    return max(0, 1.6 - 4 * abs(relative.imag * (end - start)) / spacing)


def _cross(a: complex, b: complex, c: complex, d: complex) -> bool:
    """Do the segments ab and cd cross, strictly inside both?"""
    c, d = (c - a) / (b - a), (d - a) / (b - a)
    if c.imag * d.imag > -1e-9:
        return False
    return 1e-9 < c.real + (d.real - c.real) * c.imag / (c.imag - d.imag) < 1 - 1e-9
