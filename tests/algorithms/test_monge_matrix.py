import pickle
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, permutations, product
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import first_fault, near_monge, optimum, problems

import monge_viz as mv
from monge_viz.algorithms import greedy_many

tables = near_monge() | problems(forbidden=False)
SHUFFLED = mv.Transportation([[4, 9, 7], [6, 8, 2], [5, 8, 4]], [3, 4, 5], [6, 2, 4])


def is_monge(problem, rows, columns):
    c, sign = problem.cost, -1 if problem.maximize else 1
    quadruples = product(combinations(rows, 2), combinations(columns, 2))
    return all(sign * (c[i][j] + c[r][s] - c[i][s] - c[r][j]) <= 0 for (i, r), (j, s) in quadruples)


def has_monge_order(problem):
    orders = (permutations(range(len(side))) for side in (problem.supply, problem.demand))
    return any(is_monge(problem, rows, columns) for rows, columns in product(*orders))


@settings(max_examples=400)
@given(tables)
def test_orders_are_found_if_and_only_if_there_are_any(problem):
    order = mv.monge_matrix(problem)
    assert isinstance(order, mv.Ordering) and order.verify()
    assert order.complete == has_monge_order(problem)
    if order.complete:
        assert is_monge(problem, order.rows, order.columns) and first_fault(problem, order) is None
    else:
        assert (order.rows, order.columns, order.sequence) == (None, None, ())


def test_every_3_by_3_table_of_zeros_and_ones():
    for entries in product((0, 1), repeat=9):
        problem = mv.Transportation([entries[:3], entries[3:6], entries[6:]])
        order = mv.monge_matrix(problem)
        assert order.verify() and order.complete == has_monge_order(problem)


@settings(max_examples=300)
@given(near_monge(most=12))
def test_a_larger_table_gets_orders_that_stay_or_a_short_chain(problem):
    order = mv.monge_matrix(problem)
    assert order.verify()
    if order.complete:
        arranged = problem.replace(cost=[[problem.cost[i][j] for j in order.columns] for i in order.rows])
        assert mv.monge_matrix(arranged).sequence == tuple(sorted(order))
    else:
        assert len(order.obstacle) <= 6


@given(near_monge(most=6))
def test_greedy_in_that_order_is_optimal_and_says_so(problem):
    if (order := mv.monge_matrix(problem)).complete:
        plan = mv.greedy(problem, order)
        assert plan.status == "optimal" and plan.verify()
        assert plan.cost == pytest.approx(optimum(problem))


def test_greedy_vouches_only_for_the_searchs_own_order_on_the_same_costs():
    order = mv.monge_matrix(SHUFFLED)
    assert mv.greedy(SHUFFLED, pickle.loads(pickle.dumps(order))).status == "optimal"
    assert mv.greedy(SHUFFLED.replace(maximize=True), order).status == "feasible"
    assert mv.greedy(SHUFFLED, replace(order, sequence=tuple(sorted(order)))).status == "feasible"
    # This table does have a Monge sequence, so the captions must not deny that.
    run = mv.trace(mv.greedy, mv.examples.hidden, mv.monge_matrix(mv.examples.hidden))
    assert run.result.status == "stuck" and "no Monge sequence" not in run.caption(-1)


def test_huge_and_unlike_numbers_stay_exact():
    assert mv.monge_matrix(mv.Transportation([[10**400 + 1, 10**400], [10**400] * 2])).columns == (1, 0)
    assert mv.monge_matrix(mv.Transportation([[0.8, 0.6], [0.3, 0.1]])).columns == (0, 1)  # a tie
    unlike = [[Fraction(1, 2**k - 1) for k in range(start, start + 30)] for start in (200, 100)]
    assert mv.monge_matrix(mv.Transportation(unlike)).verify()


def test_the_result_in_words():
    assert str(mv.monge_matrix(SHUFFLED)) == "Monge matrix: rows S1, S3, S2; columns D1, D2, D3"
    assert str(mv.monge_matrix(mv.examples.hidden)) == (
        "No Monge matrix: S1 above S2 forces D1 left of D2, then S3 above S2, then D3 left of D2, "
        "then S2 above S1; the reverse fails likewise"
    )


def test_refusals():
    with pytest.raises(mv.ProblemError, match=r"cost\[1\]\[2\] \(S2–D3\) is forbidden"):
        mv.monge_matrix(mv.examples.forbidden)
    with pytest.raises(mv.ProblemError, match="takes a Transportation"):
        mv.monge_matrix(mv.examples.depots)


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ({"rows": (0, 0, 1)}, "every source once"),
        ({"columns": None}, "every destination once"),
        ({"rows": (0, 1, 2)}, "row by row"),
        ({"rows": (0, 1, 2), "sequence": [*product(range(3), repeat=2)]}, "top left is S2–D1"),
        ({"problem": SHUFFLED.replace(maximize=True)}, "top left is S1–D1"),
        ({"problem": mv.examples.forbidden}, "no forbidden route"),
        ({"obstacle": ()}, "no obstacle"),
        ({"complete": False}, "has no order"),
    ],
)
def test_verify_rejects_false_orders(changes, fault):
    with pytest.raises(AssertionError, match=fault):
        replace(mv.monge_matrix(SHUFFLED), **changes).verify()


def test_verify_rejects_false_chains():
    order = mv.monge_matrix(mv.examples.hidden)
    a, b, c, d = order.obstacle
    for changes, fault in [
        ({"obstacle": None}, "must end with"),
        ({"obstacle": (a, b, c)}, "must end with"),
        ({"obstacle": (a, b)}, "opposite of its start"),
        ({"obstacle": (a, d, c, b)}, "does not follow on"),
        ({"obstacle": (a, b, c, (d[0], d[2], d[1], d[3]))}, "no quadruple"),
        ({"problem": order.problem.replace(cost=[[0] * 4] * 3)}, "not strictly worse"),
    ]:
        with pytest.raises(AssertionError, match=fault):
            replace(order, **changes).verify()


@settings(max_examples=300)
@given(
    near_monge(most=6),
    st.sampled_from([mv.monge_matrix, mv.monge_sequence]),
    st.sampled_from([1, 1, Fraction(1, 3), 2**56, 2**58, 10**30]),
    st.sampled_from([1, 1, 0, 2**61]),
    st.integers().map(Random),
)
def test_greedy_many_gives_the_same_on_a_monge_matrix(problem, search, unit, money, rng):
    problem = problem.replace(cost=[[c * money for c in row] for row in problem.cost])
    if not (order := search(problem)).complete:
        return
    sides = problem.supply, problem.demand
    days = [[[x * unit for x in rng.sample(side, len(side))] for _ in range(3)] for side in sides]
    costs, cell_by_cell = (mv.greedy_many(problem, cells, *days) for cells in (order, list(order)))
    assert costs.tolist() == [
        mv.greedy(problem.replace(supply=a, demand=b), order).cost for a, b in zip(*days)
    ]
    assert costs.dtype == cell_by_cell.dtype
    assert [*map(type, costs)] == [*map(type, cell_by_cell)]


@pytest.mark.parametrize("search", [mv.monge_matrix, mv.monge_sequence])
def test_greedy_many_visits_no_cell_of_a_monge_matrix_in_turn(search, monkeypatch):
    order, days = search(SHUFFLED), np.random.RandomState(0).multinomial(9, [1 / 3] * 3, size=(2, 5000))
    expected = mv.greedy_many(SHUFFLED, list(order), *days).tolist()
    monkeypatch.delattr(greedy_many, "sequence_costs")
    assert mv.greedy_many(SHUFFLED, order, *days).tolist() == expected
    assert mv.greedy_many(SHUFFLED, order, [], []).shape == (0,)
    days[0, 4321, 0] += 1
    with pytest.raises(mv.ProblemError, match=r"row 4321 .* its supply totals 10 and its demand 9"):
        mv.greedy_many(SHUFFLED, order, *days)
