"""The numbers and claims of lesson 1."""

import numpy as np
import pytest
from lesson_cells import assert_borne_out, lesson
from oracles import first_fault, optimum, steps_of

import monge_viz as mv


@pytest.mark.parametrize(
    ("claim", "output"),
    [
        ("Its cheapest cell costs 4, and its second cheapest costs 10", "Port: 10 − 4 = 6"),
        ("5 − 13 − 14 = −22", "Hill–Road has the least Δ, 5 − 13 − 14 = −22"),
        ("greedy can get **stuck**", "Greedy is stuck"),
        ("S1 and S3 must ship 2 + 4 = 6", "S1 and S3 must ship 6, but at most 5"),
    ],
)
def test_the_output_bears_out_the_prose(claim, output):
    assert_borne_out(1, claim, output)


def test_the_least_cost_rule_starts_cheaply_and_ends_expensively():
    prose, names, _ = lesson(1)
    first, *_, last = steps_of(mv.greedy, names["gravel"], "least-cost", kind="ship")
    assert [(step["cell"], step["amount"]) for step in (first, last)] == [((2, 3), 6), ((0, 2), 4)]
    assert "4 loads on Hill–Port, at 13 each" in prose


def test_the_small_plan():
    plan = mv.greedy(mv.Transportation([[4, 6], [5, 2]], [3, 5], [4, 4]), "north-west")
    assert plan.flow == {(0, 0): 3, (1, 0): 1, (1, 1): 4}
    assert f"3 × 4 + 1 × 5 + 4 × 2 = {plan.cost}" in lesson(1)[0]


def test_the_table_of_rules():
    prose, names, _ = lesson(1)
    rows = {"north-west": "position", "least-cost": "cost", "vogel": "penalty", "russell": "score Δ"}
    for rule, criterion in rows.items():
        assert f"| {criterion} | {mv.greedy(names['gravel'], rule).cost} |" in prose


def test_the_proof_and_the_answer_to_the_puzzle():
    prose, names, _ = lesson(1)
    gravel = names["gravel"]
    best = mv.solve(gravel)
    for letter, lines, duals in ("u", gravel.sources[1:], best.u[1:]), ("v", gravel.destinations, best.v):
        for name, dual in zip(lines, duals):
            assert f"{name}: {letter} = {dual} |".replace("-", "−") in prose
    slack = np.array(gravel.cost) - np.add.outer(best.u, best.v)
    assert (slack > 0).sum() == 6 and slack[0, 2] == 13 - 8
    assert (np.dot(gravel.supply, best.u), np.dot(gravel.demand, best.v), optimum(gravel)) == (-18, 143, 125)
    assert "−18 + 143 = 125" in prose
    shown = mv.trace(mv.simplex, gravel, best).steps[2].data  # the still beside the proof
    assert (shown["flow"], shown["u"], shown["v"]) == (best.flow, tuple(best.u), tuple(best.v))
    assert f"only {best.flow[2, 3]} loads on Vale–Road" in prose


def test_the_stuck_problem_has_the_plan_that_is_given():
    assert mv.check(lesson(1)[1]["trap"], {"S2-D1": 2, "S1-D2": 3})


def test_one_list_is_optimal_for_all_amounts():
    gravel = lesson(1)[1]["gravel"]
    order = mv.monge_sequence(gravel)
    assert order.complete and first_fault(gravel, list(order)) is None


def test_the_exercises_on_vogels_rule_and_on_duals():
    _, names, outputs = lesson(1)
    table, solutions = names["table"], "\n".join(outputs)
    penalties = steps_of(mv.greedy, table, "vogel", kind="penalties")
    assert [max(p or 0 for p in (*step["rows"], *step["columns"])) for step in penalties] == [4, 5, 6]
    vogel, best = mv.greedy(table, "vogel"), mv.solve(table)
    assert vogel.flow == {(1, 0): 6, (2, 1): 4, (0, 1): 2, (0, 2): 3, (1, 2): 1}
    assert f"24 + 20 + 6 + 21 + 8 = {vogel.cost}" in solutions
    assert best.flow == {(0, 0): 3, (0, 1): 2, (1, 0): 3, (1, 2): 4, (2, 1): 4}
    assert f"$u = {tuple(best.u)}$ and $v = {tuple(best.v)}$" in solutions
    assert f"the bound is {round(optimum(table))}" in solutions


def test_the_exercises_on_closed_routes_and_on_the_tax():
    gravel = lesson(1)[1]["gravel"]
    assert optimum(gravel.replace(cost=[[12, "M", "M", "M"], *gravel.cost[1:]])) is None
    taxed = gravel.replace(cost=[*gravel.cost[:2], [c + 10 for c in gravel.cost[2]]])
    assert mv.solve(taxed).flow == mv.solve(gravel).flow and optimum(taxed) == 125 + 90
    assert steps_of(mv.greedy, taxed, "least-cost", kind="ship")[0]["cell"] == (0, 1)
    assert mv.greedy(taxed, "least-cost").flow != mv.greedy(gravel, "least-cost").flow
