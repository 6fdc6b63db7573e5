"""Sequences, and greedy along them."""

from functools import partial
from random import Random

import numpy as np
import ot
from timing import best_time

import monge_viz as mv


def hidden_monge(m: int, n: int) -> mv.Transportation:
    """Squared distances between shuffled points on a line, so that a search must place every cell."""
    random = Random(0)
    sources, destinations = (random.sample(range(10_000), count) for count in (m, n))
    return mv.Transportation([[(x - y) ** 2 for y in destinations] for x in sources])


def fast_against_graph() -> None:
    problem, wider = hidden_monge(40, 40), hidden_monge(40, 400)
    slow, by_graph = best_time(lambda: mv.monge_sequence(problem, "quadruple-graph"))
    fast, by_vectors = best_time(lambda: mv.monge_sequence(problem, "fast"))
    wide, by_wider = best_time(lambda: mv.monge_sequence(wider, "fast"))
    assert by_graph == by_vectors and by_vectors.complete and by_wider.complete and by_wider.verify()
    print(f"Fast method, 40 x 40: {slow / fast:.1f} times as fast as the quadruple graph")
    print(f"Fast method, 40 x 400: {wide / fast:.1f} times the time of 40 x 40")


def many_against_pot() -> None:
    problem = hidden_monge(30, 30)
    order, cost = mv.monge_sequence(problem), np.array(problem.cost, float)
    supplies, demands = np.random.RandomState(0).multinomial(3000, [1 / 30] * 30, size=(2, 1000))
    days = list(zip(supplies.astype(float), demands.astype(float)))
    ours, exact = best_time(lambda: mv.greedy_many(problem, order, supplies, demands))
    theirs, floats = best_time(lambda: [ot.emd2(supply, demand, cost) for supply, demand in days])
    assert np.allclose(exact, floats, rtol=1e-9)
    print(
        f"greedy_many, 1,000 problems of 30 x 30: {theirs / ours:.1f} times as fast as POT {ot.__version__}"
    )


def trees_against_size() -> None:
    small, large = hidden_monge(50, 50), hidden_monge(150, 150)
    orders = [mv.monge_sequence(problem) for problem in (small, large)]
    for algorithm in mv.generate_b, mv.greedy_star:
        (quick, first), (slow, second) = (
            best_time(partial(algorithm, order.problem, order)) for order in orders
        )
        assert first.verify() and second.verify() and second.u is not None
        print(f"{algorithm.__name__}, 9 times the routes: {slow / quick:.1f} times the time")


def feasibility_against_size() -> None:
    def intervals(n: int) -> mv.Transportation:
        random = Random(0)
        columns, spans = random.sample(range(n), n), [sorted(random.sample(range(n), 2)) for _ in range(n)]
        return mv.Transportation([[1 if low <= j <= high else None for j in columns] for low, high in spans])

    small, large = intervals(250), intervals(1000)
    quick, _ = best_time(lambda: mv.feasibility_sequence(small))
    slow, order = best_time(lambda: mv.feasibility_sequence(large), runs=3)
    assert order.complete and order.verify()
    print(f"feasibility_sequence, 1000 x 1000: {slow / quick:.1f} times the time of 250 x 250 ({slow:.1f} s)")


def main() -> None:
    fast_against_graph()
    many_against_pot()
    trees_against_size()
    feasibility_against_size()
