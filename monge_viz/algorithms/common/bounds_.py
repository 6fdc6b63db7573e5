"""A network from a file, as the table that it stands for."""

from ...model.errors import ProblemError
from ...model.network import Network
from ...model.transportation import Transportation
from .cheapest_paths import to_transportation


def as_table(network: Network) -> Transportation:
    return to_transportation(without_idle_bounds(network))


def as_profits(network: Network) -> Transportation:
    if any(
        network.supply.get(arc.tail, 0) <= 0 or network.supply.get(arc.head, 0) >= 0 for arc in network.arcs
    ):
        raise ProblemError(
            "--maximize needs every arc to lead from a source to a sink; negate the costs instead"
        )
    losses = as_table(network.replace(arcs=[arc._replace(cost=-arc.cost) for arc in network.arcs]))
    return losses.replace(cost=[[c and -c for c in row] for row in losses.cost], maximize=True)


def without_idle_bounds(network: Network) -> Network:
    """DIMACS has no "unlimited", so its files give an upper bound that no path could reach."""
    heads, tails = {arc.head for arc in network.arcs}, {arc.tail for arc in network.arcs}
    total = sum(amount for amount in network.supply.values() if amount > 0)
    arcs = []
    for arc in network.arcs:
        limits = [total, *[network.supply.get(arc.tail, 0)] * (arc.tail not in heads)]
        limits += [-network.supply.get(arc.head, 0)] * (arc.head not in tails)
        arcs.append(arc._replace(upper=None) if total and arc.upper and arc.upper >= min(limits) else arc)
    return network.replace(arcs=arcs)
