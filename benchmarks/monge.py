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


def few_routes_against_size() -> None:
    def band(n: int) -> mv.Transportation:
        return mv.Transportation(
            [[(i - j) ** 2 if abs(i - j) <= 1 else None for j in range(n)] for i in range(n)]
        )

    full, few = hidden_monge(40, 40), band(401)
    star = mv.Network([(0, leaf, leaf % 7) for leaf in range(1, 401)])
    usual, _ = best_time(lambda: mv.monge_sequence(full))
    for name, search in {
        "401 x 401 with 1,201 routes": partial(mv.monge_sequence, few),
        "a star of 401 nodes": partial(mv.optimality_supersequence, star),
    }.items():
        time, order = best_time(search)
        assert order.complete and order.verify()
        print(f"Fast method, {name}: {time / usual:.2f} times the time of a full 40 x 40")


def matrix_against_sequence() -> None:
    small, large = hidden_monge(100, 100), hidden_monge(1000, 1000)
    slow, _ = best_time(lambda: mv.monge_sequence(small), runs=1)
    quick, _ = best_time(lambda: mv.monge_matrix(small))
    wide, order = best_time(lambda: mv.monge_matrix(large), runs=3)
    assert order.complete and order.verify()
    print(f"monge_matrix, 100 x 100: {slow / quick:.0f} times as fast as monge_sequence")
    print(f"monge_matrix, 1000 x 1000: {wide / quick:.0f} times the time of 100 x 100 ({wide:.1f} s)")


def many_against_pot(n: int) -> None:
    problem = hidden_monge(n, n)
    order, cost = mv.monge_matrix(problem), np.array(problem.cost, float)
    supplies, demands = np.random.RandomState(0).multinomial(100 * n, [1 / n] * n, size=(2, 1000))
    days = list(zip(supplies.astype(float), demands.astype(float)))
    theirs, floats = best_time(lambda: [ot.emd2(supply, demand, cost) for supply, demand in days])
    # A plain list does not say that it is a Monge matrix, so greedy takes its cells in turn.
    for name, sequence in {"on a Monge matrix": order, "cell by cell": list(order)}.items():
        ours, exact = best_time(partial(mv.greedy_many, problem, sequence, supplies, demands))
        assert np.allclose(exact, floats, rtol=1e-9)
        print(
            f"greedy_many {name}, 1,000 problems of {n} x {n}: "
            f"{theirs / ours:.0f} times as fast as POT {ot.__version__}"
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
    few_routes_against_size()
    matrix_against_sequence()
    many_against_pot(30)
    many_against_pot(100)
    trees_against_size()
    feasibility_against_size()
