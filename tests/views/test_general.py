"""A student's function gets a picture, and its answer gets checked."""

import numpy as np
import pytest
from hypothesis import given, settings
from inspection import faults_of
from oracles import networks, problems
from scenes import assert_legible, assert_sums_hold

import monge_viz as mv
from monge_viz.scene import WIDE, Text

SMALL, PIPES = mv.examples.small, mv.examples.pipeline


def replay(problem, on_step):
    """Reports an optimum a piece at a time, with no start step."""
    result = mv.solve(problem)
    if isinstance(problem, mv.Network):
        for k in range(len(problem.arcs)):
            on_step(mv.Step("arc", flow=dict(enumerate((result.flow or ())[: k + 1])), highlight=("arc", k)))
    else:
        for k, cell in enumerate(result.flow):
            on_step(mv.Step("ship", flow=dict([*result.flow.items()][: k + 1]), highlight=cell))
    on_step(mv.Step("done", result=result))
    return result


def shown(run, k):
    shapes = [shape for panel in run._view.picture(WIDE)(k, None).panels for shape in panel.shapes]
    lit = {shape.link for shape in shapes if not isinstance(shape, Text) and "now" in shape.role}
    return {shape.key: shape.text for shape in shapes if isinstance(shape, Text)}, lit


def reporting(problem, *steps):
    return mv.trace(lambda problem, on_step: [on_step(mv.Step("step", **data)) for data in steps], problem)


@settings(max_examples=40)
@given(problems(balanced=False) | networks())
def test_any_problem_is_drawn_legibly(problem):
    run = mv.trace(replay, problem)
    assert run._view.drawable
    assert_legible(run)
    assert_sums_hold(run)


def test_the_keys_of_a_table():
    run = reporting(
        SMALL,
        {
            "flow": np.array([[0.5, 0, 0], [0, 0, 2], [0, 0, 0]]),
            "highlight": ["S2", (2, 1)],
            "caption": "<b>Mine</b>",
        },
        {"u": [0, None, 1], "v": {0: 4}},
    )
    texts, lit = shown(run, 0)
    assert (texts["c0.0:amount"], texts["note"], lit) == ("0.5", "total cost 8.5", {"s1", "c2.1"})
    texts, lit = shown(run, 1)
    assert (texts["c1.2:amount"], texts["c2.0:foot"], lit) == ("2", "−2", set()) and "c1.0:foot" not in texts
    assert run.caption(0) == "<b>Mine</b>" and "<b>" not in run._repr_html_().partition("<script>")[0]
    assert shown(run.styled(reduced_cost="u+v-c"), 1)[0]["c2.0:foot"] == "2"


def test_the_keys_of_a_network():
    run = reporting(PIPES, {"flow": {(1, 3): 4}, "prices": {3: 7}, "highlight": [3, (2, 4)]})
    texts, lit = shown(run, 0)
    assert (texts["a1:0"], texts["n2:remark"], lit) == ("4", "π 7", {"n2", "a3"})
    assert run.caption(0) == "Step 1: step. Now 1→3 carries 4."


def test_an_algorithm_may_add_the_dummy_line():
    assert (
        shown(reporting(SMALL.replace(supply=[9, 2, 7]), {"flow": {(0, 3): 2}}), 0)[0]["c0.3:amount"] == "2"
    )


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        ({"flow": {(3, 0): 1}}, "flow: (3, 0) is outside the 3×3 table"),
        ({"flow": {(0, 0): "lots"}}, "flow, S1–D1: 'lots' is not a number"),
        ({"u": {"S1": 0, "S9": 1}}, "u has the key 'S9'"),
        ({"u": [1]}, "u has length 1, but needs 3"),
        ({"highlight": ["S9"]}, "highlight: 'S9' is not in the problem"),
    ],
)
def test_data_that_cannot_be_drawn_are_named_in_place_of_the_picture(data, reason):
    assert f"In step 1 (step), {reason}" in " ".join(shown(reporting(SMALL, {}, data), 0)[0].values())


@pytest.mark.parametrize("problem", [mv.examples.sunray, PIPES])
def test_it_plays_and_its_last_step_is_judged(play, problem):
    run = mv.trace(replay, problem)
    assert f"is optimal, at a {'total cost of 435' if problem is not PIPES else 'cost of 21'}" in run.caption(
        -1
    )
    assert faults_of(play(run)) == faults_of(play(run, width=390)) == []


@pytest.mark.parametrize("problem", [mv.examples.infeasible, mv.examples.narrow])
def test_a_true_claim_that_there_is_no_answer_is_borne_out(problem):
    assert mv.trace(replay, problem).caption(-1).startswith(("No plan exists", "No flow is feasible"))


def test_a_home_made_plan_verifies_its_claim():
    flow = {(0, 0): 6.0, (0, 1): 1.0, (1, 1): 2, (2, 1): np.int64(4), (2, 2): 3}
    assert mv.Plan(problem=SMALL, status="feasible", cost=93.0, flow=flow).verify()
    for claim, fault in (
        ({"status": "optimal", "cost": 93}, "loop"),
        ({"status": "feasible", "cost": 90}, "add up to 93"),
    ):
        with pytest.raises(AssertionError, match=fault):
            mv.Plan(problem=SMALL, flow=flow, **claim).verify()
