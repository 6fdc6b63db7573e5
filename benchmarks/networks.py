"""`out_of_kilter` against networkx, with the answers compared."""

from random import Random

import networkx as nx
from timing import best_time

import monge_viz as mv


def random_network(seed: int, nodes: int = 256, arcs: int = 2048) -> mv.Network:
    """16 sources and 16 sinks of 1,000 units. A dear ring through all the nodes makes it feasible."""
    random = Random(seed)
    ring = random.sample(range(nodes), nodes)
    listed = [(tail, head, 0, 16_000, 10_000) for tail, head in zip(ring, ring[1:] + ring[:1])]
    while len(listed) < arcs:
        tail, head = random.sample(range(nodes), 2)
        listed.append((tail, head, 0, random.randint(1, 1000), random.randint(1, 10_000)))
    supply = dict.fromkeys(range(16), 1000) | dict.fromkeys(range(nodes - 16, nodes), -1000)
    return mv.Network(listed, supply)


def against_networkx(seed: int) -> None:
    network = random_network(seed)
    graph = network.to_networkx()
    ours, flow = best_time(lambda: mv.out_of_kilter(network))
    theirs, (cost, _) = best_time(lambda: nx.network_simplex(graph))
    assert flow.verify() and flow.cost == cost
    print(f"out_of_kilter, seed {seed}: {ours / theirs:.1f} times the time of networkx {nx.__version__}")


def main() -> None:
    for seed in range(3):
        against_networkx(seed)
