"""One network's vocabulary: names for its nodes, arcs and pairs, and amounts that may be infinite."""

from collections.abc import Iterable

from ..algorithms.kilter_states import Amount
from ..model.network import Network, Node, Pair, arc_names
from ..scene import NARROW
from .parts.names import shortened
from .wording import listing, to_caption, to_short_text


def amount(value: Amount | None) -> str:
    """A number for a caption, or ∞."""
    return "∞" if value is None or isinstance(value, float) else to_caption(value)


def brief_amount(value: Amount | None) -> str:
    """A number for a picture, or ∞."""
    return "∞" if value is None or isinstance(value, float) else to_short_text(value)


def equals(name: str, value: Amount | None) -> str:
    """An equation for a picture, without spaces: "u=4"."""
    return f"{name}={brief_amount(value)}".replace("=≈", "≈")


class NetworkWords:
    """The names of one network's nodes and arcs, as captions say them."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.names = self._within(270)
        self.arc_names = arc_names(network, self.names)

    def _within(self, width: float) -> dict[Node, str]:
        return dict(zip(self.network.nodes, shortened([*map(str, self.network.nodes)], width, 14)))

    def short_names(self, width: int) -> dict[Node, str]:
        """The names of the nodes, shortened for a picture of this width."""
        return self._within(66 if width <= NARROW else 84)

    def pair(self, pair: Pair) -> str:
        return f"{self.names[pair[0]]}–{self.names[pair[1]]}"

    def node_list(self, nodes: Iterable[Node]) -> str:
        return listing(map(self.names.__getitem__, nodes), 6)

    def arc_list(self, arcs: Iterable[int]) -> str:
        return listing(map(self.arc_names.__getitem__, arcs))

    def arc_tip(self, k: int) -> str:
        tail, head, lower, upper, cost = self.network.arcs[k]
        bounds = f": from {to_caption(lower)} to {amount(upper)}" if lower or upper is not None else ""
        return f"{tail} to {head}{bounds}, at a cost of {to_caption(cost)}"
