"""Fresh numbers for a problem, small enough to work by hand."""

from itertools import pairwise
from random import Random

from ..algorithms.out_of_kilter import out_of_kilter
from ..model.network import Network
from ..model.transportation import Transportation


def random_like(problem: Transportation, random: Random, *, monge: bool, forbid: float = 0) -> Transportation:
    """The same shape and names, with equal totals. With `monge`, the costs have a Monge sequence.

    `forbid` is the chance that a route is forbidden.
    """
    m, n = len(problem.supply), len(problem.demand)
    if monge:
        cost = _shuffled_monge(m, n, random, problem.maximize)
    else:
        cost = [[random.randint(1, 9 if m * n <= 12 else 19) for _ in range(n)] for _ in range(m)]
    total = random.randint(4, 7) * max(m, n)
    table = [[None if forbid and random.random() < forbid else c for c in row] for row in cost]
    return problem.replace(cost=table, supply=_split(total, m, random), demand=_split(total, n, random))


def random_network_like(network: Network, random: Random) -> Network:
    """New costs and capacities on the same arcs, with an optimum if a few tries find one."""
    for slack in range(6, 46, 2):
        arcs = [
            (
                tail,
                head,
                lower,
                upper if upper in (None, lower) else lower + random.randint(1, slack),
                random.randint(1, 9),
            )
            for tail, head, lower, upper, _ in network.arcs
        ]
        if out_of_kilter(changed := network.replace(arcs=arcs)).status == "optimal":
            break
    return changed


def _shuffled_monge(m: int, n: int, random: Random, maximize: bool) -> list[list[int]]:
    """Distances between points on a line obey Hoffman's inequality, and shifting a line's costs keeps it."""
    span = 2 * max(m, n)
    sources, destinations = random.sample(range(span), m), random.sample(range(span), n)
    rows, columns = ([random.randint(1, 4) for _ in range(count)] for count in (m, n))
    return [
        [a + b + (span - abs(x - y) if maximize else abs(x - y)) for y, b in zip(destinations, columns)]
        for x, a in zip(sources, rows)
    ]


def _split(total: int, parts: int, random: Random) -> list[int]:
    cuts = [0, *sorted(random.sample(range(1, total), parts - 1)), total]
    return [high - low for low, high in pairwise(cuts)]
