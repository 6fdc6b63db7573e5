"""One network's vocabulary: names for its nodes, arcs and pairs, and amounts that may be infinite."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence

from ..algorithms.kilter_states import Amount
from ..model.inputs.networks import Arc
from ..model.network import Network, Node, Pair, arc_names
from ..scene import NARROW, text_width
from .parts.names import shortened
from .wording import listing, to_caption, to_short_text, verb


def amount(value: Amount | None) -> str:
    """A number for a caption, or ∞."""
    return "∞" if value is None or isinstance(value, float) else to_caption(value)


def brief_amount(value: Amount | None) -> str:
    """A number for a picture, or ∞."""
    return "∞" if value is None or isinstance(value, float) else to_short_text(value)


def bounds(arc: Arc) -> str:
    """An arc's bounds for a picture: "[0, 4]"."""
    return f"[{to_short_text(arc.lower)}, {brief_amount(arc.upper)}]"


def equals(name: str, value: Amount | None) -> str:
    """An equation for a picture, without spaces: "u=4"."""
    return f"{name}={brief_amount(value)}".replace("=≈", "≈")


def node_names(nodes: Iterable[Node], width: float, size: float) -> tuple[str, ...]:
    """The names of nodes within `width`. A name that is too long first loses a first word that it shares.

    >>> node_names(["Warehouse North", "Warehouse South", "Hull", "York", "Bath"], 60, 14)
    ('…North', '…South', 'Hull', 'York', 'Bath')
    """
    names = [*map(str, nodes)]
    starts, rests = Counter(name.partition(" ")[0] for name in names), []
    for name in names:
        start, _, rest = name.partition(" ")
        rests.append(f"…{rest}" if rest and starts[start] > 1 and text_width(name, size) > width else name)
    return shortened(rests if len(set(rests)) == len(names) else names, width, size)


class NetworkWords:
    """The names of one network's nodes and arcs, as captions say them."""

    def __init__(self, network: Network, labels: Sequence[str] = ()) -> None:
        """`labels` stand in for the nodes' own names."""
        self.network, self.labels = network, labels or network.nodes
        self.names = self.within(270)
        self.arc_names = arc_names(network, self.names)

    def within(self, width: float) -> dict[Node, str]:
        """The names of the nodes, each shortened to this width."""
        return dict(zip(self.network.nodes, node_names(self.labels, width, 14)))

    def short_names(self, width: int) -> dict[Node, str]:
        """The names of the nodes, shortened for a picture of this width."""
        return self.within(66 if width <= NARROW else 84)

    def pair(self, pair: Pair) -> str:
        return f"{self.names[pair[0]]}–{self.names[pair[1]]}"

    def node(self, node: Node) -> str:
        """A node in running text: "Leeds", but "node 3"."""
        return self.named_nodes([node])

    def named_nodes(self, nodes: Collection[Node]) -> str:
        """Nodes in running text: "Leeds and York", but "nodes 2 and 3"."""
        noun = verb(nodes, "node ", "nodes ") if self.has_number(nodes) else ""
        return noun + self.node_list(nodes)

    def has_number(self, nodes: Iterable[Node]) -> bool:
        """Could the name of one of the nodes be taken for an amount?"""
        return any(not any(map(str.isalpha, self.names[node])) for node in nodes)

    def node_list(self, nodes: Iterable[Node]) -> str:
        return listing(map(self.names.__getitem__, nodes), 6)

    def arc_list(self, arcs: Iterable[int]) -> str:
        return listing(map(self.arc_names.__getitem__, arcs))

    def arc_tip(self, k: int) -> str:
        tail, head, lower, upper, cost = self.network.arcs[k]
        bounds = f": from {to_caption(lower)} to {amount(upper)}" if lower or upper is not None else ""
        return f"{tail} to {head}{bounds}, at a cost of {to_caption(cost)}"
