"""What the views of a network without bounds share."""

from collections.abc import Callable, Sequence

from ...algorithms.cheapest_paths import CheapestPaths
from ...model.network import Pair
from ...model.steps import Step
from ...scene import NARROW, Panel, Role
from ..base import Manner, NetworkView
from ..network_words import NetworkWords
from ..parts.tape import Chip, Tape
from ..wording import num, term


class PathsView(NetworkView, NetworkWords):
    def __init__(self, steps: Sequence[Step], manner: Manner, most_nodes: int) -> None:
        network = steps[0].data["problem"]
        NetworkWords.__init__(self, network)
        NetworkView.__init__(self, steps, manner, network, most_nodes)
        self.nodes, self.paths, self.result = network.nodes, CheapestPaths(network), steps[-1].data["result"]

    def way(self, pair: Pair) -> str:
        """Its cheapest path, and what that costs."""
        arcs = [self.network.arcs[k] for k in self.paths.arcs(*pair)]
        total = num(sum(arc.cost for arc in arcs))
        if len(arcs) == 1:
            return f"is a single arc, at {total}"
        if len(arcs) > 7:
            return f"has {len(arcs)} arcs, and costs {total}"
        working = " + ".join([num(arcs[0].cost), *(term(arc.cost) for arc in arcs[1:])])
        return f"runs through {self.node_list(arc.head for arc in arcs[:-1])}, at {working} = {total}"


class PairTape(Tape):
    """Numbered pairs of nodes, in order."""

    def __init__(
        self,
        title: str,
        view: PathsView,
        slots: int,
        width: float,
        room: int,
        link: Callable[[Pair], str],
        filled: int | None = None,
    ) -> None:
        self.names, self.link = view.short_names(room), link
        self.is_short = all(len(name) <= 3 for name in self.names.values())
        samples = [(f"#{slots}", *self._lines((node, node))) for node in view.nodes]
        notes = [f"#{slots} to #{slots} of {slots}"]
        super().__init__(
            "tape",
            title,
            samples,
            slots,
            width,
            most_rows=3 if room <= NARROW else 2,
            filled=filled,
            notes=notes,
        )

    def _lines(self, pair: Pair) -> tuple[str, ...]:
        tail, head = map(self.names.__getitem__, pair)
        return (f"{tail}–{head}",) if self.is_short else (tail, head)

    def show(self, sequence: Sequence[Pair], roles: Sequence[Role], focus: int) -> Panel:
        chips = [
            Chip((f"#{k}", *self._lines(pair)), role, self.link(pair), f"{pair[0]} to {pair[1]}")
            for k, (pair, role) in enumerate(zip(sequence, roles), 1)
        ]
        return self.draw(chips, focus, self.in_sight(focus))
