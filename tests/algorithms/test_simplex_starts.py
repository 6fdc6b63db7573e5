"""Given starts, the textbook's basic zeros, and published questions that are worked table by table."""

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import RULES, assert_solves, problems, steps_of
from student import go_to

import monge_viz as mv

DIAGONAL = mv.Transportation([[1, 1, 9], [9, 1, 1], [9, 9, 1]], [3, 4, 5], [3, 4, 5])


def first_basis(problem, *args, **options):
    return dict(
        next(s for s in mv.trace(mv.simplex, problem, *args, **options).steps if s.kind == "duals").data[
            "flow"
        ]
    )


def named(problem, flow):
    return {problem.sources[i] + problem.destinations[j]: amount for (i, j), amount in flow.items()}


def of_kind(run, kind):
    return [step.data for step in run.steps if step.kind == kind]


@given(problems(most=5, balanced=False), st.sampled_from(RULES))
def test_the_textbooks_zeros_give_a_basis_and_the_optimum(problem, rule):
    table = problem.balanced()
    assert len(first_basis(problem, rule, zeros="textbook")) == len(table.supply + table.demand) - 1
    assert_solves(problem, mv.simplex(problem, rule, zeros="textbook"))


def test_the_north_west_rule_keeps_its_staircase():
    assert list(first_basis(DIAGONAL, zeros="textbook")) == [(0, 0), (1, 0), (1, 1), (2, 1), (2, 2)]
    assert list(first_basis(DIAGONAL))[3:] == [(0, 1), (1, 2)]
    with pytest.raises(mv.ProblemError, match="zeros must be one of 'cheapest', 'textbook'"):
        mv.simplex(DIAGONAL, zeros="taha")


def test_the_last_open_row_stays_open():
    problem = mv.Transportation([[1, 9], [8, 2]], [3, 4], [3, 4])
    assert [*first_basis(problem, "least-cost", zeros="textbook").items()] == [
        ((0, 0), 3),
        ((1, 1), 4),
        ((1, 0), 0),
    ]


@given(problems(most=4, balanced=False), st.sampled_from(RULES))
def test_any_basis_is_a_start_that_is_kept(problem, rule):
    basis = first_basis(problem, rule, zeros="textbook")
    assert first_basis(problem, basis) == basis


def test_every_form_of_shipments_gives_the_same_start():
    problem = mv.Transportation([[9, 4], [6, 8]], [5, 6], [4, 4])
    frame = pd.DataFrame([[0, 3], [4, 1]], index=["S2", "S1"], columns=["D2", "D1"])
    by_name = {"S1-D1": 1, ("S1", "D2"): 4, (1, 0): 3}
    series = pd.Series({("S1", "D1"): 1, ("S1", "D2"): 4, ("S2", "D1"): 3})
    for start in (
        [[1, 4], [3, None]],
        [[1, 4, 0], [3, 0, 3]],
        frame,
        frame.to_numpy()[::-1, ::-1],
        by_name,
        series,
    ):
        assert first_basis(problem, start) == {(0, 0): 1, (0, 1): 4, (1, 0): 3, (1, 2): 3}
    with pytest.raises(mv.ProblemError, match="column D2 gets 3, but its demand is 4"):
        mv.simplex(problem, [[1, 3], [3, 0]])


def test_a_plan_keeps_its_zeros():
    flow = {(0, 0): 3, (1, 1): 4, (2, 2): 5, (2, 0): 0, (1, 0): 0}
    assert first_basis(DIAGONAL, mv.Plan(problem=DIAGONAL, status="feasible", cost=12, flow=flow)) == flow


def test_the_caption_says_when_a_plan_had_to_be_finished():
    run = mv.trace(mv.simplex, DIAGONAL, mv.greedy(DIAGONAL, [(0, 0)]))
    assert "does not add up" in run.caption(1) and "the rest on S2–D2 and S3–D3" in run.caption(1)
    spare = DIAGONAL.replace(supply=[9, 4, 5])
    assert "add up" not in mv.trace(mv.simplex, spare, mv.greedy(spare, "vogel")).caption(1)


def test_edexcel_further_decision_2_of_2019_question_1():
    cost = [[15, 14, 17, 11], [10, 9, 16, 12], [11, 13, 8, 10], [15, 13, 16, 17]]
    problem = mv.Transportation(
        cost, [23, 42, 18, 19], [25, 45, 12, 20], sources=[*"ABCD"], destinations=[*"PQRS"]
    )
    practice = go_to(mv.practice(mv.simplex, problem), "enter")
    assert practice.answer("DQ")
    second = of_kind(practice.run, "price")[1]
    assert named(problem, second["flow"]) == {
        "AP": 23,
        "BP": 2,
        "BQ": 40,
        "CR": 12,
        "CS": 6,
        "DQ": 5,
        "DS": 14,
    }
    # The mark scheme puts the 0 at P, and not at A.
    assert ([u + 15 for u in second["u"]], [v - 15 for v in second["v"]]) == ([15, 10, 7, 14], [0, -1, 1, 3])
    assert second["entering"] == (0, 3)


def test_edexcel_decision_2_of_2013():
    cost = [[22, 36, 19, 37], [29, 35, 30, 36], [24, 32, 25, 41], [23, 30, 23, 38]]
    problem = mv.Transportation(
        cost, [35, 15, 20, 30], [30, 20, 30, 20], sources=[*"ABCD"], destinations=[*"1234"]
    )
    start = {"A-1": 30, "A-2": 5, "B-2": 15, "B-3": 0, "C-3": 20, "D-3": 10, "D-4": 20}
    first = steps_of(mv.simplex, problem, start, kind="leave")[0]
    assert (first["u"], first["v"]) == ((0, -1, -6, -8), (22, 36, 31, 46))
    assert (first["entering"], first["leaving"], first["amount"]) == ((0, 2), (1, 2), 0)


def test_edexcel_decision_2_three_by_three():
    cost = [[7, 5, 7], [5, 6, 5], [14, 12, 9]]
    problem = mv.Transportation(cost, [12, 7, 11], [10, 9, 11], sources=[*"ABC"], destinations=[*"PQR"])
    run = mv.trace(mv.simplex, problem)
    assert named(problem, first_basis(problem)) == {"AP": 10, "AQ": 2, "BQ": 7, "BR": 0, "CR": 11}
    (pivot,), last = of_kind(run, "pivot"), of_kind(run, "price")[-1]
    assert (pivot["entering"], pivot["leaving"]) == ((1, 0), (1, 1))
    assert named(problem, last["flow"]) == {"AP": 3, "AQ": 9, "BP": 7, "BR": 0, "CR": 11}
    assert last["u"][0] + last["v"][2] == cost[0][2] and last["entering"] is None


def test_the_modi_example_of_kapepiso():
    cost = [[4, 1, 6, 7], [6, 5, 7, 3], [3, 6, 8, 5]]
    problem = mv.Transportation(cost, [500, 600, 900], [300, 400, 500, 800])
    bases = steps_of(mv.simplex, problem, kind="duals")
    totals = [sum(cost[i][j] * x for (i, j), x in basis["flow"].items()) for basis in bases]
    assert totals == [10000, 9400, 8700, 8300, 7900]
