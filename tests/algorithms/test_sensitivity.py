"""Ranges and second optima, against SciPy and against a list of all plans."""

from dataclasses import replace
from fractions import Fraction
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import allowed, optimum, problems

import monge_viz as mv

EDEXCEL = mv.Transportation([[7, 5, 7], [5, 6, 5], [14, 12, 9]], [12, 7, 11], [10, 9, 11])


def loses(plan, cell, cost):
    """With this one cost changed, does SciPy find a better plan?"""
    rows = [list(row) for row in plan.problem.cost]
    rows[cell[0]][cell[1]] = cost
    mine = sum(rows[i][j] * amount for (i, j), amount in plan.flow.items())
    return abs(mine - optimum(plan.problem.replace(cost=rows))) > 1e-6


@settings(max_examples=60)
@given(
    st.booleans().flatmap(lambda equal: problems(balanced=equal)), st.sampled_from([mv.hungarian, mv.simplex])
)
def test_the_plan_is_optimal_at_each_limit_and_not_beyond(problem, method):
    if (plan := method(problem)).status == "infeasible":
        with pytest.raises(mv.ProblemError, match="no feasible plan"):
            mv.sensitivity(plan)
        return
    found = mv.sensitivity(plan)
    assert found.verify() and list(found.ranges) == allowed(problem)
    for cell, limits in found.ranges.items():
        for limit, sign in zip(limits, (-1, 1)):
            assert not loses(plan, cell, 500 * sign if limit is None else limit)
            assert limit is None or loses(plan, cell, limit + Fraction(sign, 100))


@given(
    st.integers(2, 4).flatmap(
        lambda n: st.lists(st.lists(st.integers(0, 3), min_size=n, max_size=n), min_size=n, max_size=n)
    )
)
def test_an_assignment_is_unique_if_one_permutation_is_cheapest(cost):
    totals = {order: sum(row[j] for row, j in zip(cost, order)) for order in permutations(range(len(cost)))}
    best = [dict.fromkeys(enumerate(order), 1) for order in totals if totals[order] == min(totals.values())]
    found = mv.sensitivity(mv.Transportation(cost))
    assert found.unique == (len(best) == 1) and found.plan.flow in best
    assert found.unique or (found.other.flow in best and found.other.flow != found.plan.flow)


def test_a_reduced_cost_of_zero_need_not_mean_a_second_optimum():
    plan = mv.simplex(EDEXCEL)
    assert EDEXCEL.cost[0][2] - plan.u[0] - plan.v[2] == 0
    found = mv.sensitivity(plan)
    assert found.unique and found.ranges[0, 2] == (2, None)  # the basis alone would allow no fall at all


def test_a_plan_need_not_be_basic_or_have_duals():
    flat = mv.Transportation([[1, 1], [1, 1]], [2, 2], [2, 2])
    found = mv.sensitivity(
        mv.Plan(problem=flat, status="feasible", cost=4, flow=dict.fromkeys(allowed(flat), 1))
    )
    assert set(found.ranges.values()) == {(1, 1)} and found.other.flow == {(0, 0): 2, (1, 1): 2}


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        (mv.greedy(mv.examples.small, "north-west"), "this plan is not optimal"),
        (mv.greedy(mv.examples.small, [(0, 0)]), "do not add up"),
        (replace(mv.solve(mv.examples.forbidden), flow={(2, 2): 1}), "cannot ship that amount on S3–D3"),
        (mv.solve(mv.examples.pipeline), "takes an optimal Plan"),
        (mv.Transportation([[1] * 220] * 220), "too large"),
    ],
    ids=range(5),
)
def test_refusals(plan, message):
    with pytest.raises(mv.ProblemError, match=message):
        mv.sensitivity(plan)


def test_verify_catches_each_false_claim():
    found = mv.sensitivity(mv.examples.sunray)
    low, high = found.ranges[0, 1]
    for change, fault in [
        ({"ranges": {**found.ranges, (0, 1): (low, high + 1)}}, "S1–D2 is too wide"),
        ({"ranges": {**found.ranges, (0, 1): (None, high)}}, "S1–D2 is too wide"),
        ({"ranges": {**found.ranges, (0, 1): (low, high - Fraction(1, 999))}}, "S1–D2 is too narrow"),
        ({"unique": False, "other": found.plan}, "unique"),
        ({"plan": mv.greedy(found.problem, "north-west")}, "not optimal"),
    ]:
        with pytest.raises(AssertionError, match=fault):
            replace(found, **change).verify()
