"""Problems with small numbers, from which an exercise is picked.

A seed must give the same exercise in every release, so no roll of the dice here may change or move.
A new wish may roll the dice only when a user makes that wish.
"""

from collections.abc import Mapping
from itertools import accumulate, product
from typing import Any

from ..model.network import Network
from ..model.transportation import Transportation
from .seeded_random import SeededRandom

Wishes = Mapping[str, Any]
SOME = object()  # as a count: one or more


def table(random: SeededRandom, wishes: Wishes) -> Transportation:
    m, n = wishes["size"]
    if wishes.get("monge") and (m * n > 12 or random.randint(0, 1)):
        cost: list[list[Any]] = _shuffled_monge(random, m, n)
    else:
        top = 9 if m * n <= 9 else max(15, m * n * 3 // 4)
        cost = [[random.randint(1, top) for _ in range(n)] for _ in range(m)]
    if (
        "fuses" in wishes and not wishes.get("monge") and random.randint(0, 1)
    ):  # rows that want the same columns
        xs, ys = random.sample(range(m), m), random.sample(range(n), n)
        cost = [[x * y + random.randint(1, 9) for y in ys] for x in xs]
    if wishes.get("maximize"):  # the best cells stay the best, so a Monge sequence stays one
        mirror = max(map(max, cost)) + min(map(min, cost))
        cost = [[mirror - c for c in row] for row in cost]
    for i, j in random.sample(list(product(range(m), range(n))), _forbidden(random, m * n, wishes)):
        cost[i][j] = None
    amounts = () if wishes.get("assignment") else _amounts(random, m, n, wishes)
    return Transportation(cost, *amounts, maximize=bool(wishes.get("maximize")))


def _forbidden(random: SeededRandom, cells: int, wishes: Wishes) -> int:
    """How many routes to forbid."""
    wish = wishes.get("forbidden")
    if wish is not None and wish is not SOME:
        return min(int(wish), cells - 1)
    if wishes.get("infeasible"):
        return random.randint(max(1, cells // 4), cells // 2)
    return random.randint(1, max(1, cells // 6)) if wish else 0


def _amounts(random: SeededRandom, m: int, n: int, wishes: Wishes) -> tuple[list[int], list[int]]:
    """Draw supplies and demands, by default with equal totals. Round numbers make degeneracy likely."""
    unit, low, high = (5, 1, 4) if wishes.get("degenerate") else (1, 4, 15)
    supply, demand = ([random.randint(low, high) for _ in range(count)] for count in (m, n))
    while sum(supply) != sum(demand):
        smaller = min(supply, demand, key=sum)
        smaller[random.randint(0, len(smaller) - 1)] += 1
    if wishes.get("balanced") is False:
        larger = (supply, demand)[random.randint(0, 1)]
        for _ in range(random.randint(low, high // 2)):
            larger[random.randint(0, len(larger) - 1)] += 1
    return [unit * amount for amount in supply], [unit * amount for amount in demand]


def _shuffled_monge(random: SeededRandom, m: int, n: int) -> list[list[int]]:
    """Draw costs that have a Monge sequence: −x·y for rising x and y, with lines shifted and shuffled."""
    xs, ys = ([*accumulate(random.randint(1, 2 if m * n <= 16 else 1) for _ in range(k))] for k in (m, n))
    order = random.sample(ys, n)
    cost = [[-(x - xs[m // 2]) * (y - ys[n // 2]) for y in order] for x in random.sample(xs, m)]
    for _ in range(2):  # rows, then columns
        shifts = [random.randint(1, 5) - min(line) for line in cost]
        cost = [list(line) for line in zip(*([c + shift for c in line] for line, shift in zip(cost, shifts)))]
    return cost


def pattern(random: SeededRandom, wishes: Wishes) -> Transportation:
    """Draw a table in which a little more than half of the routes are allowed, each at the cost 1."""
    m, n = wishes["size"]
    routes = min(m * n - 1, max(m * n // 2 + 1, m + n - 1 + (m + n) // 3), 3 * (m + n) // 2)
    allowed = set(random.sample(list(product(range(m), range(n))), routes))
    cost = [[1 if (i, j) in allowed else None for j in range(n)] for i in range(m)]
    if wishes.get("infeasible"):
        return Transportation(cost, *_amounts(random, m, n, wishes))
    plan = [[random.randint(0, 4) if entry else 0 for entry in row] for row in cost]
    return Transportation(cost, map(sum, plan), map(sum, zip(*plan)))


def network(random: SeededRandom, wishes: Wishes) -> Network:
    """Draw pipes from node 1 to the last node, and a return arc that fixes how much must get through."""
    nodes, arcs = wishes["size"]
    pipes = {(random.randint(max(1, k - 2), k - 1), k) for k in range(2, nodes + 1)}
    for k in range(1, nodes):
        if all(tail != k for tail, _ in pipes) and len(pipes) < arcs - 1:
            pipes.add((k, random.randint(k + 1, min(nodes, k + 2))))
    spare = [(a, b) for a, b in product(range(1, nodes + 1), repeat=2) if a != b and (a, b) not in pipes]
    forward = [(a, b) for a, b in spare if a < b and (a, b) != (1, nodes)]
    more = arcs - 1 - len(pipes)
    pipes |= set(
        random.sample(forward if more <= len(forward) else [p for p in spare if p != (nodes, 1)], more)
    )
    amount = random.randint(4, 9)
    costed = [(tail, head, 0, random.randint(2, 7), random.randint(1, 7)) for tail, head in sorted(pipes)]
    return Network([*costed, (nodes, 1, amount, amount, 0)])
