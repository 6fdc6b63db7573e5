"""What the views of a network without bounds share."""

from collections.abc import Callable, Sequence

from ...algorithms.common.cheapest_paths import CheapestPaths
from ...model.network import Pair
from ...model.steps import Step
from ..base import NetworkView
from ..network_words import NetworkWords
from ..parts.tape import Chip, NumberedTape
from ..view import Presentation
from ..wording import term, to_caption


class PathsView(NetworkView, NetworkWords):
    def __init__(self, steps: Sequence[Step], presentation: Presentation, most_nodes: int) -> None:
        network = steps[0].data["problem"]
        NetworkWords.__init__(self, network)
        NetworkView.__init__(self, steps, presentation, network, most_nodes)
        self.nodes, self.paths, self.result = network.nodes, CheapestPaths(network), steps[-1].data["result"]

    def way(self, pair: Pair) -> str:
        """Its cheapest path, and what that costs."""
        arcs = [self.network.arcs[k] for k in self.paths.arcs(*pair)]
        total = to_caption(sum(arc.cost for arc in arcs))
        if len(arcs) == 1:
            return f"is a single arc, at {total}"
        if len(arcs) > 7:
            return f"has {len(arcs)} arcs, and costs {total}"
        working = " + ".join([to_caption(arcs[0].cost), *(term(arc.cost) for arc in arcs[1:])])
        return f"runs through {self.node_list(arc.head for arc in arcs[:-1])}, at {working} = {total}"

    def tape(
        self,
        title: str,
        slots: int,
        width: float,
        room: int,
        link: Callable[[Pair], str],
        filled: int | None = None,
    ) -> NumberedTape[Pair]:
        names = self.short_names(room)
        is_short = all(len(name) <= 3 for name in names.values())

        def chip(pair: Pair) -> Chip:
            tail, head = names[pair[0]], names[pair[1]]
            return Chip(
                (f"{tail}–{head}",) if is_short else (tail, head),
                "plain",
                link(pair),
                f"{pair[0]} to {pair[1]}",
            )

        return NumberedTape(title, chip, zip(self.nodes, self.nodes), slots, width, room, filled)
