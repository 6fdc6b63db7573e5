"""A network or a flow at rest, as a table and a picture."""

from functools import partial

from ...model.flow import Flow
from ...model.network import Network, arc_rows
from ...scene import WIDE, Card, Entry, Scene
from ..general.facts import State
from ..general.picture import network_picture
from ..network_words import NetworkWords
from ..parts.network import arc_link, node_link
from ..wording import count, listing, sentences, to_caption
from .flows import flow_outcome

MOST_ARCS = 40
DRAWN_NODES, DRAWN_ARCS = 10, 20  # a larger layout takes too long for a glance


def network_card(network: Network, flow: Flow | None = None) -> Card:
    """A row for each arc."""
    headline = f"{count(len(network.nodes), 'node')} and {count(len(network.arcs), 'arc')}"
    words = NetworkWords(network)
    supplies = listing(
        (f"{to_caption(amount)} at {words.node(node)}" for node, amount in network.supply.items() if amount),
        12,
    )
    detail = (
        f"The supplies are {supplies}." if supplies else "No node has a supply, so a flow is a circulation."
    )
    quiet = partial(Entry, role="quiet")
    table = [[*map(quiet, ("arc", "lower", "upper", "cost"))]]
    for name, *numbers in arc_rows(network)[:MOST_ARCS]:
        table.append([quiet(name), *(Entry(text.replace("-", "−")) for text in numbers)])
    if flow:
        headline, detail = flow_outcome(flow)
        if flow.prices:
            headline = f"An optimal flow, at a cost of {to_caption(flow.cost or 0)}"
            prices = (f"π({node}) = {to_caption(price)}" for node, price in flow.prices.items())
            detail = f"These node prices prove that it is optimal: {listing(prices, 12)}."
        for row, entry in zip(
            table,
            [quiet("flow"), *(Entry(to_caption(x), "kept-ring" if x else "spent") for x in flow.flow or ())]
            if flow.flow
            else (),
        ):
            row.append(entry)
    cut = f"The table shows the first {MOST_ARCS} arcs." if len(network.arcs) > MOST_ARCS else ""
    return Card(headline, sentences(detail, cut), table, _picture(network, flow))


def _picture(network: Network, flow: Flow | None) -> Scene | None:
    if len(network.nodes) > DRAWN_NODES or len(network.arcs) > DRAWN_ARCS:
        return None
    nodes = (node_link(network.nodes.index(node)) for node in (flow and flow.cut) or ())
    lit = frozenset([*nodes, *map(arc_link, (flow and flow.cycle) or ())])
    state = State(dict(enumerate((flow and flow.flow) or ())), (), (), (flow and flow.prices) or {}, lit)
    return network_picture(network, [state], lambda k: [], WIDE, is_alone=False)(0, None)
