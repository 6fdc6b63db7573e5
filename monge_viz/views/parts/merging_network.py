"""A network whose nodes glide into each other, and out again."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from copy import copy

from ...scene import Box, Role, Shape
from ..network_words import NetworkWords
from .curves import routes
from .network import Geometry, NetworkPanel

Merger = tuple[int, ...]  # for each node, the node that stands for it


def _size(merger: Merger, n: int) -> str:
    return f"{merger.count(n)} nodes" if merger.count(n) > 1 else ""


class MergingNetwork(NetworkPanel):
    """A network with a geometry for each of the `mergers` that a run goes through."""

    def __init__(self, words: NetworkWords, mergers: Sequence[Merger], room: complex) -> None:
        remarks = [{_size(merger, n) for merger in mergers} for n in range(len(words.names))]
        super().__init__(words, remarks, [0j] * len(words.network.arcs), room)
        self.geometries = {merger: self._geometry(merger) for merger in mergers}

    def _geometry(self, merger: Merger) -> Geometry:
        """The merged network's geometry. It keeps the first of parallel arcs, and no arc within a node."""
        if len(set(merger)) == len(merger):
            return self.geometry
        kept, first = sorted(set(merger)), dict[tuple[int, int], int]()
        for k, (tail, head) in enumerate(self.ends):
            if merger[tail] != merger[head]:
                first.setdefault((kept.index(merger[tail]), kept.index(merger[head])), k)
        centres, _, area = self.geometry
        found, _ = routes(
            [centres[n] for n in kept], [self.extents[n] for n in kept], [*first], [0j] * len(first), area
        )
        depths = [min(3, merger[:n].count(home)) for n, home in enumerate(merger)]  # merged nodes stack up
        return Geometry(
            [centres[home] + depth * (2 + 2j) for home, depth in zip(merger, depths)],
            dict(zip(first.values(), found)),
            area,
        )

    def merged(
        self, merger: Merger, roles: Mapping[int, Role], lit: Collection[tuple[int, int]], tips: Sequence[str]
    ) -> Iterator[Shape]:
        """Draw the network after a merger. `lit` has the ends of the arcs that stand out."""
        picture = copy(self)
        picture.geometry = self.geometries[merger]
        for n, home in enumerate(merger):
            for shape in picture.node(n, roles.get(home, "open"), _size(merger, n), tips[n]):
                if home == n:
                    yield shape
                elif isinstance(shape, Box):
                    yield shape._replace(width=self.extents[home].real, layer=3)
        for k in picture.geometry.routes:
            tail, head = self.ends[k]
            role: Role = "arc-now" if (merger[tail], merger[head]) in lit else "arc"
            yield from picture.arc(k, role, None, f"{tips[tail]} to {tips[head]}")
