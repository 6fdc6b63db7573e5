"""Adler, Hoffman and Shamir (1993), sections 3 and 5: tables."""

from dataclasses import replace
from itertools import combinations, product
from random import Random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import allowed, first_fault, graph, longest_length, optimum, patterns, steps_of

import monge_viz as mv


def skeleton(problem):
    return problem.replace(cost=[[c if c is None else 1 for c in row] for row in problem.cost])


@pytest.mark.parametrize("shape", [(3, 3), (2, 4)])
def test_existence_by_trying_every_order_of_every_pattern(shape):
    m, n = shape
    for entries in product([1, None], repeat=m * n):
        problem = mv.Transportation([entries[i * n : (i + 1) * n] for i in range(m)])
        order = mv.feasibility_sequence(problem)
        assert order.verify() and order.complete == (longest_length(problem) == len(allowed(problem)))


@settings(max_examples=400)
@given(patterns(most=8))
def test_a_sequence_or_a_chordless_cycle(problem):
    order, whole = mv.feasibility_sequence(problem), graph(problem, allowed(problem))
    assert order.verify() and order.complete == all(len(cycle) == 4 for cycle in nx.chordless_cycles(whole))
    if order.complete:
        assert sorted(order) == allowed(problem) and first_fault(skeleton(problem), order) is None
    else:
        ends = {end for i, j in order.obstacle for end in (("source", i), ("destination", j))}
        assert (
            nx.is_isomorphic(whole.subgraph(ends), nx.cycle_graph(len(order.obstacle))) and not order.sequence
        )


@settings(max_examples=300)
@given(patterns(most=8))
def test_the_order_is_doubly_lexical_and_the_gamma_test_misses_none(problem):
    last, (gamma,) = (steps_of(mv.feasibility_sequence, problem, kind=kind) for kind in ("order", "gamma"))
    columns = [j for group in last[-1]["columns"] for j in group]
    matrix = [[problem.cost[i][j] is not None for j in columns] for i in last[-1]["rows"]]
    for lines in matrix, list(zip(*matrix)):
        assert [line[::-1] for line in lines] == sorted(line[::-1] for line in lines)
    quadruples = product(combinations(matrix, 2), combinations(range(len(columns)), 2))
    assert bool(gamma["rows"]) == any(a[j] and a[s] and b[j] and not b[s] for (a, b), (j, s) in quadruples)


@settings(max_examples=60)
@given(patterns(most=5), st.randoms(use_true_random=True))
def test_greedy_ships_everything_or_shows_a_bottleneck(problem, random):
    order = mv.feasibility_sequence(problem)
    for _ in range(5 * order.complete):
        amounts = [[0] * len(problem.supply), [0] * len(problem.demand)]
        for _ in range(random.randint(1, 8)):
            for side in amounts:
                side[random.randrange(len(side))] += 1
        day = problem.replace(supply=amounts[0], demand=amounts[1])
        plan = mv.greedy(day, order)
        assert plan.verify() and plan.status == ("infeasible" if optimum(day) is None else "feasible")


@settings(max_examples=300)
@given(patterns(most=5), st.randoms(use_true_random=True))
def test_a_violation_is_the_first_and_strands_one_of_two_units(problem, random):
    sequence = random.sample(allowed(problem), random.randint(0, len(allowed(problem))))
    violation = mv.feasibility_violation(problem, sequence)
    assert (violation and violation.cells[0]) == first_fault(skeleton(problem), sequence)
    if violation:
        assert violation.verify() and violation.problem.cost == problem.cost
        assert (
            mv.greedy(violation.problem, sequence).status == "stuck"
            and optimum(violation.problem) is not None
        )


def test_feasible_is_not_optimal():
    problem = mv.examples.feasible_only
    assert not mv.monge_sequence(problem).sequence
    assert mv.greedy(problem, mv.feasibility_sequence(problem)).status == "feasible"


def test_a_large_shuffled_pattern_of_intervals():
    random, n = Random(0), 300
    columns, spans = random.sample(range(n), n), [sorted(random.sample(range(n), 2)) for _ in range(n)]
    cost = [[1 if low <= j <= high else None for j in columns] for low, high in spans]
    order = mv.feasibility_sequence(mv.Transportation(cost))
    assert order.complete and order.verify() and mv.feasibility_violation(order.problem, order) is None
    ring = [[1 if (j - i) % n < 2 else None for j in columns] for i in range(n)]
    assert len(mv.feasibility_sequence(mv.Transportation(ring)).obstacle) == 2 * n


def test_verify_can_fail():
    zed = mv.feasibility_sequence(mv.Transportation([[1, 1], [1, None]]))
    ring = mv.feasibility_sequence(mv.examples.ring)
    filled = mv.examples.ring.replace(cost=[[1] * 4] * 4)
    violation = mv.feasibility_violation(zed.problem, [(0, 0)])
    for wrong, fault in [
        (replace(zed, sequence=((0, 0), (0, 1), (1, 0))), "too early"),
        (replace(zed, sequence=zed.sequence[1:]), "every route once"),
        (replace(ring, obstacle=ring.obstacle[1:]), "no cycle"),
        (replace(ring, obstacle=((0, 0), (0, 1), (1, 1), (1, 0))), "no cycle of six"),
        (replace(ring, problem=filled), "has a chord"),
        (replace(violation, problem=mv.Transportation([[1, 1], [1, 9]])), "not forbidden"),
    ]:
        with pytest.raises(AssertionError, match=fault):
            wrong.verify()
    assert repr(zed).startswith("Ordering(") and isinstance(violation, mv.Violation)
