from dataclasses import replace
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import RULES, allowed, optimum, problems

import monge_viz as mv

METRO_WATER = mv.Transportation(  # Hillier and Lieberman's example, with its dummy source
    [[16, 16, 13, 22, 17], [14, 14, 13, 19, 15], [19, 19, 20, 23, "M"], ["M", 0, "M", 0, 0]],
    [50, 60, 50, 50],
    [30, 20, 70, 30, 60],
)


@pytest.mark.parametrize(
    ("problem", "rule", "cost"),
    [
        (mv.examples.sunray, "north-west", 520),
        (mv.examples.sunray, "least-cost", 475),
        (mv.examples.sunray, "vogel", 475),
        (mv.examples.small, "north-west", 93),
        (mv.examples.small, "least-cost", 72),
        (mv.examples.hidden, "north-west", 121),
        (mv.examples.hidden, "least-cost", 100),
        (METRO_WATER, "vogel", 2460),
        (METRO_WATER, "russell", 2570),
    ],
)
def test_textbook_costs(problem, rule, cost):
    plan = mv.greedy(problem, rule)
    assert (plan.status, plan.cost, plan.residual, plan.basis, plan.u) == ("feasible", cost, None, None, None)


@pytest.mark.parametrize("rule", RULES)
@given(problems(most=5, balanced=False))
def test_a_rule_claims_only_what_is_true(rule, problem):
    plan, best = mv.greedy(problem, rule), optimum(problem)
    assert plan.verify() and plan.problem is problem
    assert plan.status in (("stuck", "infeasible") if best is None else ("stuck", "feasible"))
    if all(None not in row for row in problem.cost):
        assert plan.status == "feasible"
    assert plan == mv.trace(mv.greedy, problem, rule).result


def legal_cells(problem, rule, supply, demand):
    """The rule's definition, with a very large number for M."""
    sign = -1 if problem.maximize else 1
    rows, columns = ([k for k, amount in enumerate(side) if amount] for side in (supply, demand))
    c = {
        (i, j): 10**9 if problem.cost[i][j] is None else sign * problem.cost[i][j]
        for i in rows
        for j in columns
    }
    cells = [cell for cell in c if c[cell] < 10**9]
    lines = [[(i, j) for j in columns] for i in rows] + [[(i, j) for i in rows] for j in columns]
    if rule in ("vogel", "russell") and min(len(rows), len(columns)) == 1:
        return set(cells)
    if rule == "vogel":
        ranked = [(sorted(c[cell] for cell in line), line) for line in lines if set(line) & set(cells)]
        most = max(costs[1] - costs[0] for costs, _ in ranked)
        return {
            cell
            for costs, line in ranked
            if costs[1] - costs[0] == most
            for cell in line
            if c[cell] == costs[0]
        }
    score = {
        "north-west": lambda cell: cell,
        "least-cost": c.get,
        "russell": lambda cell: c[cell] - sum(max(map(c.get, line)) for line in lines if cell in line),
    }[rule]
    return {cell for cell in cells if score(cell) == min(map(score, cells))}


@pytest.mark.parametrize("rule", RULES)
@given(problems(most=5, balanced=False))
def test_shipments_and_quiz_answers_follow_the_rules_definition(rule, problem):
    run, table = mv.trace(mv.greedy, problem, rule).quiz(), problem.balanced()
    supply, demand = table.supply, table.demand
    for k, step in enumerate(run.steps):
        if step.kind == "ship":
            (i, j), legal = step.data["cell"], legal_cells(table, rule, supply, demand)
            assert (i, j) in legal
            *picks, amount = run._view.questions(k)
            assert step.data["amount"] == amount.answer == min(supply[i], demand[j])
            for pick in picks:
                assert {choice.link for choice in pick.choices if choice.right} == {
                    f"c{r}.{s}" for r, s in legal
                }
            supply, demand = step.data["supply"], step.data["demand"]
    assert not any(supply[i] and demand[j] for i, j in allowed(table))


def test_vogel_and_russell_report_their_working():
    assert dict(mv.trace(mv.greedy, mv.examples.sunray, "vogel").steps[1].data) == {
        "rows": (8, 2, 10),
        "columns": (6, 5, 7, 7),
    }
    working = mv.trace(mv.greedy, METRO_WATER, "russell").steps[1].data
    assert (
        repr((working["rows"], working["columns"], working["delta"][3, 4]))
        == "((22, 19, M, M), (M, 19, M, 23, M), -2M)"
    )


def test_the_dummy_is_in_the_steps_but_not_in_the_plan():
    run = mv.trace(mv.greedy, mv.Transportation([[1, 2]], [9], [3, 4]), "north-west")
    assert run.steps[-2].data["flow"] == {(0, 0): 3, (0, 1): 4, (0, 2): 2}
    assert (run.result.flow, run.result.to_numpy().tolist()) == ({(0, 0): 3, (0, 1): 4}, [[3, 4]])
    with pytest.raises(mv.ProblemError, match=r"\.balanced\(\)"):
        mv.greedy(run.result.problem, [(0, 0)])


def test_only_a_found_sequence_for_these_costs_proves_optimality():
    problem = mv.examples.small
    order = mv.monge_sequence(problem)
    assert mv.greedy(problem.replace(supply=[5, 5, 6]), order).status == "optimal"
    for other, sequence in [
        (problem, list(order)),
        (problem, replace(order, sequence=order.sequence[::-1])),
        (problem.replace(maximize=True), order),
        (problem.replace(cost=[[1, 2, 3]] * 3), order),
    ]:
        assert mv.greedy(other, sequence).status == "feasible"


def test_a_partial_sequence_leaves_a_residual():
    plan = mv.greedy(mv.examples.partial, mv.monge_sequence(mv.examples.partial))
    assert (plan.status, plan.cost, plan.flow) == ("stuck", 8, {(0, 0): 5, (3, 3): 3})
    assert (plan.residual.supply, plan.residual.demand) == ((2, 2, 2, 0), (0, 2, 3, 1))


@pytest.mark.parametrize(
    ("problem", "order", "bottlenecks"),
    [
        (mv.examples.infeasible, "north-west", [("sources", (0, 2))]),
        (  # the stranded destination alone proves nothing
            mv.Transportation([[None, 1, 1], [1, None, None], [1, 1, 1]], [2, 3, 1], [1, 2, 3]),
            [(0, 2), (0, 1), (2, 1), (1, 0), (2, 2), (2, 0)],
            [("sources", (1,)), ("destinations", (1, 2))],
        ),
        (mv.Transportation([[1, None], [None, 1]], [9, 1], [2, 2]), "vogel", [("destinations", (1,))]),
    ],
)
def test_bottlenecks(problem, order, bottlenecks):
    plan = mv.greedy(problem, order)
    assert (plan.status, plan.cost) == ("infeasible", None)
    assert plan.bottleneck in bottlenecks


def test_being_stuck_is_not_being_infeasible():
    problem = mv.Transportation([[1, 1], [None, 1]], [3, 2], [2, 3])
    assert mv.greedy(problem, [(0, 1), (1, 1), (0, 0)]).status == "stuck"


@given(problems(forbidden=False), st.randoms(use_true_random=True))
def test_greedy_many_equals_greedy(problem, rng):
    order = rng.sample(allowed(problem), len(allowed(problem)))
    days = [[rng.sample(side, len(side)) for _ in range(3)] for side in (problem.supply, problem.demand)]
    expected = [mv.greedy(problem.replace(supply=a, demand=b), order).cost for a, b in zip(*days)]
    assert mv.greedy_many(problem, order, *days).tolist() == expected
    assert mv.greedy_many(problem, order, *(np.array(side, float) for side in days)).tolist() == expected


def test_greedy_many_neither_overflows_nor_rounds():
    problem, order = mv.Transportation([[2**40, 1]]), [(0, 0), (0, 1)]
    assert mv.greedy_many(problem, order, np.array([[2**40]]), np.array([[2**40, 0]])).tolist() == [2**80]
    assert mv.greedy_many(problem, order, np.uint8([[200]]), np.uint8([[0, 200]])).dtype == np.int64
    assert mv.greedy_many(problem, order, [[0.3]], [[0.1, 0.2]]).tolist() == [Fraction(2**40 + 2, 10)]
    assert mv.greedy_many(problem, order, [[1]], pd.DataFrame({"D2": [1], "D1": [0]})).tolist() == [1]
    assert mv.greedy_many(problem, order, [], []).shape == (0,)


@pytest.mark.parametrize(
    ("supplies", "demands", "message"),
    [
        (
            [[1, 1], [1, 2]],
            [[1, 1], [1, 1]],
            "row 1 of supplies and demands cannot be shipped: its supply totals 3",
        ),
        ([[0, 2]], [[1, 1]], "row 0 of supplies and demands cannot be shipped: no plan exists"),
        ([[1, 0]], [[0, 1]], "the sequence runs out with 1 left"),
        (np.array([[1, -1]]), [[0, 0]], "supplies[0][1] (S2): -1 is negative"),
        ([[1, 1]], [[1, float("nan")]], "demands[0][1] (D2): NaN"),
        ([[1, 1]], [[2]], "demands[0] has length 1"),
        ([[1, 1]], [], "supplies has 1 rows, but demands has 0"),
        ([1, 1], [1, 1], "supplies[0] must be a list"),
    ],
)
def test_greedy_many_names_the_bad_row(supplies, demands, message):
    with pytest.raises(mv.ProblemError) as caught:
        mv.greedy_many(mv.Transportation([[1, 1], [None, 1]]), [(0, 0), (1, 1)], supplies, demands)
    assert message in str(caught.value)
