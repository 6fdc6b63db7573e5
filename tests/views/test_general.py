"""A student's function gets a picture, and its answer gets checked."""

import numpy as np
import pytest
from hypothesis import given, settings
from inspection import faults_of
from oracles import networks, problems
from scenes import assert_legible, assert_sums_hold, shapes
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.scene import WIDE, Box, Line, Text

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
    drawn = [shape for panel in run._view.picture(WIDE)(k, None).panels for shape in panel.shapes]
    lit = {shape.link for shape in drawn if not isinstance(shape, Text) and "now" in shape.role}
    return {shape.key: shape.text for shape in drawn if isinstance(shape, Text)}, lit


def reporting(problem, *steps):
    return mv.trace(lambda problem, on_step: [on_step(mv.Step("step", **data)) for data in steps], problem)


def roles(run, k, panel, kind):
    return {shape.key: shape.role for shape in shapes(run, k, panel, kind)}


def test_the_transcripts_of_a_table_and_a_network():
    assert_transcript("general-table", mv.trace(replay, SMALL))
    assert_transcript("general-network", mv.trace(replay, PIPES))


def test_a_table_marks_shipments_that_are_new_old_or_impossible():
    problem = mv.Transportation([[1, None], [3, 4]], [2, 2], [2, 2])
    run = reporting(problem, {"flow": {(0, 0): 2}}, {"flow": {(0, 0): 2, (0, 1): 1, (1, 0): -1, (1, 1): 1}})
    cells = "c0.0", "c0.1", "c1.0", "c1.1"
    first, second = (roles(run, k, "tableau", Box) for k in range(2))
    assert [first[cell] for cell in cells] == ["now-ring", "slot", "plain", "plain"]
    assert [second[cell] for cell in cells] == ["kept-ring", "bad", "bad", "now-ring"]
    assert roles(run, 1, "routes", Line) == dict.fromkeys(cells, "edge-now") | {"c0.0": "edge-kept"}
    assert (first["m0:s0"], second["m0:s0"], second["m0:s1"]) == ("clear", "bad", "clear")


def test_a_network_marks_arcs_that_are_new_old_or_empty():
    network = mv.Network([(1, 2, 1), (2, 3, 1), (1, 3, 5)], {1: 2, 3: -2})
    run = reporting(network, {"flow": [2, 0, 0]}, {"flow": [2, 2, 0]})
    assert roles(run, 1, "network", Line) == {"a0": "edge-kept", "a1": "arc-now", "a2": "arc"}
    texts, _ = shown(run, 1)
    assert (texts["n0:remark"], texts["n2:remark"], texts["note"]) == (
        "+2",
        "−2",
        "flow, cost c; total cost 4",
    )


def test_the_start_step_gives_the_size_of_the_problem():
    def begin(problem, on_step):
        on_step(mv.Step("start"))

    assert mv.trace(begin, mv.examples.sunray).caption(0) == "3 sources and 4 destinations."
    assert mv.trace(begin, mv.Network([(1, 2, 1)])).caption(0) == "2 nodes and 1 arc."


def test_the_text_table_has_reduced_costs_once_every_dual_is_known():
    run = reporting(SMALL, {"u": [0, None, 1], "v": [4, 0, 0]}, {}, {"u": [0, 0, 1]}, {})
    tables = [run._view.tables(k)[0] for k in range(4)]
    assert [table.table[0][-1].text for table in tables] == ["u", "supply", "u", "u"]
    assert [table.table[3][1].text for table in tables] == ["", "", "[−2]", "[−2]"]


def test_the_legend_has_only_what_the_picture_shows():
    def meanings(problem, data):
        return [mark.meaning for mark in reporting(problem, data)._view.legend][1:]

    assert meanings(SMALL, {}) == ["shipment"] and meanings(SMALL, {"flow": "bad"}) == []
    assert meanings(mv.examples.forbidden, {}) == ["shipment", "forbidden route"]
    assert meanings(PIPES, {}) == ["carries flow"]


@settings(max_examples=40)
@given(problems(balanced=False) | networks())
def test_any_problem_is_drawn_legibly(problem):
    run = mv.trace(replay, problem)
    assert not run._view.too_large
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


LOOP = [(2, 0), (0, 0), (0, 1), (2, 1)]


@pytest.mark.parametrize("loop", [LOOP, [*LOOP, LOOP[0]], np.array(LOOP)])
def test_a_loop_is_drawn_with_its_signs_for_one_step(loop):
    flow = {(0, 0): 6, (0, 1): 1, (1, 1): 2, (2, 1): 4, (2, 2): 3}
    run = reporting(SMALL, {"flow": flow}, {"loop": loop}, {})
    assert [len(roles(run, k, "tableau", Line)) for k in range(3)] == [0, 1, 0]
    edges = roles(run, 1, "routes", Line)
    assert [edges[f"c{i}.{j}"] for i, j in LOOP] == ["edge-now", "edge-bad"] * 2
    assert [run._view.tables(1)[0].table[i + 1][j + 1].text for i, j in LOOP] == ["+", "6 −", "1 +", "4 −"]
    assert run.caption(1).endswith("S3–D1 and S1–D2 gain, while S1–D1 and S3–D2 lose.")
    assert "loses (dashed edge)" in [mark.meaning for mark in run._view.legend]
    assert_legible(run)


@pytest.mark.parametrize(
    ("loop", "reason"),
    [
        (LOOP[:3], "loop needs at least 4 cells"),
        ([(0, 0), (1, 1), (1, 0), (0, 1)], "loop: S1–D1 and S2–D2 share no row or column"),
        ([(0, 0), (0, 1), (0, 2), (1, 2), (1, 0)], "loop: S1–D2 is no corner"),
        ([(0, 7)], "loop: (0, 7) is outside"),
    ],
)
def test_a_wrong_loop_is_named(loop, reason):
    assert reason in " ".join(shown(reporting(SMALL, {"loop": loop}), 0)[0].values())


def test_a_counter_called_loop_keeps_the_picture():
    assert reporting(SMALL, {"loop": 3}).panels == ("tableau", "routes")


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_quiz_says_that_it_has_no_questions(play):
    with pytest.warns(UserWarning, match="no questions"):
        quiz = mv.trace(replay, SMALL).quiz()
    assert "This run has no questions." in play(quiz).inner_text()
    mv.trace(mv.simplex, SMALL).quiz()
