"""Fresh numbers for a problem, small enough to work by hand."""

from itertools import pairwise
from random import Random

from ..algorithms.out_of_kilter import out_of_kilter
from ..model.network import Network
from ..model.results import Ordering
from ..model.transportation import Transportation, is_assignment
from ..options import MONGE, Problem
from .settings import draft_of
from .state import EditState

EFFORT = 200  # cells or arcs to try in all


def worth_working(state: EditState, random: Random, monge: bool) -> Problem:
    """Try a few problems of the same shape, and take one on which the method makes its typical moves.

    Among those, the run of the middle length wins. A search for an order takes the first problem that comes,
    so that a student sees how often such an order exists.
    """
    old, settings = state.problem, state.settings
    monge = monge or any(settings.choice(menu) == MONGE for menu in settings.menus(is_network=False))
    forbid = 0.4 if settings.method and not settings.method.uses_costs else 0
    size = len(old.arcs) * 3 if isinstance(old, Network) else len(old.supply) * len(old.demand)
    tried = []
    for _ in range(max(1, min(12, EFFORT // max(size, 1)))):
        new: Problem
        if isinstance(old, Network):
            new = random_network_like(old, random)
        else:
            new = random_like(old, random, monge=monge, forbid=forbid)
        after = state.edited(draft_of(new), settings, new=new)
        run = after.solved.run
        if after.failure or isinstance(run.result, Ordering):
            return new
        kinds = [step.kind for step in run.steps]
        has_answer = getattr(run.result, "status", "") not in ("infeasible", "unbounded", "stuck")
        typical = sum(min(kinds.count(kind), 2) for kind in run._view.paper_kinds)
        tried.append(((has_answer, typical), len(kinds), new))
    best = sorted((each for each in tried if each[0] == max(t[0] for t in tried)), key=lambda each: each[1])
    return best[(len(best) - 1) // 2][2]


def random_like(problem: Transportation, random: Random, *, monge: bool, forbid: float = 0) -> Transportation:
    """The same shape and names. An assignment stays one. With `monge`, the costs have a Monge sequence.

    `forbid` is the chance that a route is forbidden.
    """
    m, n = len(problem.supply), len(problem.demand)
    if monge:
        cost = _shuffled_monge(m, n, random, problem.maximize)
    else:
        cost = [[random.randint(1, 9 if m * n <= 12 else 19) for _ in range(n)] for _ in range(m)]
    total = random.randint(4, 7) * max(m, n)
    table = [[None if forbid and random.random() < forbid else c for c in row] for row in cost]
    if is_assignment(problem):
        return problem.replace(cost=table)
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
