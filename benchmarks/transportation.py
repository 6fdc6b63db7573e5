"""The Hungarian method against its peers, in plain Python and compiled."""

from random import Random

import munkres
import networkx as nx
import numpy as np
import ot
import scipy
from scipy.optimize import linear_sum_assignment
from timing import best_time

import monge_viz as mv


def random_transportation(m: int, n: int, unit: int = 1) -> mv.Transportation:
    """Costs from 1 to 100, and on average 10 units for each destination."""
    random = Random(0)
    cost = [[random.randint(1, 100) for _ in range(n)] for _ in range(m)]
    supply, demand = [0] * m, [0] * n
    for _ in range(10 * n):
        amount = random.randint(1, unit)
        supply[random.randrange(m)] += amount
        demand[random.randrange(n)] += amount
    return mv.Transportation(cost, supply, demand)


def assignment_against_munkres() -> None:
    random = Random(0)
    cost = [[random.randint(1, 1000) for _ in range(200)] for _ in range(200)]
    ours, plan = best_time(lambda: mv.hungarian(mv.Transportation(cost)), runs=40)
    theirs, pairs = best_time(lambda: munkres.Munkres().compute(cost), runs=3)
    assert plan.verify() and plan.cost == sum(cost[i][j] for i, j in pairs)
    print(f"hungarian, 200 x 200: {theirs / ours:.1f} times as fast as munkres {munkres.__version__}")
    compiled, (rows, columns) = best_time(lambda: linear_sum_assignment(cost), runs=40)
    assert plan.cost == sum(cost[i][j] for i, j in zip(rows, columns))
    print(f"hungarian, 200 x 200: {ours / compiled:.1f} times the time of SciPy {scipy.__version__}")


def transportation_against_networkx() -> None:
    problem, graph = random_transportation(58, 145), nx.DiGraph()
    graph.add_nodes_from((name, {"demand": -amount}) for name, amount in zip(problem.sources, problem.supply))
    graph.add_nodes_from((name, {"demand": b}) for name, b in zip(problem.destinations, problem.demand))
    for source, row in zip(problem.sources, problem.cost):
        graph.add_weighted_edges_from((source, name, c) for name, c in zip(problem.destinations, row))
    ours, plan = best_time(lambda: mv.solve(problem))
    theirs, (cost, _) = best_time(lambda: nx.network_simplex(graph))
    assert plan.verify() and plan.cost == cost
    print(f"solve, 58 x 145: {theirs / ours:.1f} times as fast as networkx {nx.__version__}")
    arrays = [np.array(values, float) for values in (problem.supply, problem.demand, problem.cost)]
    compiled, total = best_time(lambda: ot.emd2(*arrays))
    assert round(total) == cost
    print(f"solve, 58 x 145: {ours / compiled:.1f} times the time of POT {ot.__version__}")


def time_against_amounts() -> None:
    small, large = random_transportation(58, 145, 10**3), random_transportation(58, 145, 10**15)
    (quick, first), (slow, second) = best_time(lambda: mv.solve(small)), best_time(lambda: mv.solve(large))
    assert first.verify() and second.verify()
    print(f"solve, amounts a trillion times as large: {slow / quick:.1f} times the time")


def main() -> None:
    assignment_against_munkres()
    transportation_against_networkx()
    time_against_amounts()
