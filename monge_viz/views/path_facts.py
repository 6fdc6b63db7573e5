"""What the views of a network without bounds share: cheapest paths, and a tape of pairs of nodes."""

from collections.abc import Callable, Sequence

from ..algorithms.common.cheapest_paths import CheapestPaths
from ..model.network import Pair
from ..model.numbers import Number
from ..model.steps import Step
from .network_words import NetworkWords
from .parts.tape import Chip, NumberedTape
from .view import Facts, Presentation, network_too_large
from .wording import count, term, to_caption

COST_HINTS = "No path is that cheap.", "There is a cheaper path."  # for too low a cost, and too high


class PathFacts(Facts, NetworkWords):
    """The network of a run, with its names and its cheapest paths."""

    most_nodes = 14  # that can be drawn beside a table with a row and a column for each

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        NetworkWords.__init__(self, self.start["problem"])
        self.nodes, self.paths = self.network.nodes, CheapestPaths(self.network)
        self.too_large = network_too_large(self.network, self.most_nodes)

    def cost(self, pair: Pair) -> Number:
        """The cost of a cheapest path for a connected pair."""
        return self.paths.cost(*pair) or 0

    def describe_path(self, pair: Pair) -> str:
        """The words that follow "Its cheapest path": where the pair's path runs, and what it costs."""
        arcs, total = [self.network.arcs[a] for a in self.paths.arcs(*pair)], to_caption(self.cost(pair))
        if len(arcs) == 1:
            return f"is a single arc, at {total}"
        if len(arcs) > 7:
            return f"has {len(arcs)} arcs, and costs {total}"
        working = " + ".join([to_caption(arcs[0].cost), *(term(arc.cost) for arc in arcs[1:])])
        return f"runs through {self.named_nodes([arc.head for arc in arcs[:-1]])}, at {working} = {total}"

    def describe_nodes(self) -> str:
        """The first headline of a search for a supersequence."""
        return f"The network has {count(len(self.nodes), 'node')}, and any of them may be a source or a sink."


def pair_tape(
    facts: PathFacts,
    title: str,
    slots: int,
    width: float,
    scene_width: int,
    link: Callable[[Pair], str] = lambda pair: "",
    filled: int | None = None,
) -> NumberedTape[Pair]:
    """A tape for a sequence of pairs. Pointing at a pair lights the shapes that have its `link`."""
    names = facts.short_names(scene_width)
    is_short = all(len(name) <= 3 for name in names.values())

    def chip(pair: Pair) -> Chip:
        tail, head = names[pair[0]], names[pair[1]]
        lines = (f"{tail}–{head}",) if is_short else (tail, head)
        return Chip(lines, "plain", link(pair), f"{pair[0]} to {pair[1]}")

    return NumberedTape(title, chip, zip(facts.nodes, facts.nodes), slots, width, scene_width, filled)
