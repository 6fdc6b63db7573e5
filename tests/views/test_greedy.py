"""The captions, questions and picture of greedy on the tableau."""

import pytest
from hypothesis import given, settings
from oracles import RULES, allowed, problems
from scenes import questions, shapes
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.scene import Box, Line, Text

VOGEL = mv.trace(mv.greedy, mv.examples.small, "vogel")
RUSSELL = mv.trace(mv.greedy, mv.examples.small, "russell")
SEQUENCE = mv.trace(mv.greedy, mv.examples.small, mv.monge_sequence(mv.examples.small))


@pytest.mark.parametrize(("name", "run"), [("sequence", SEQUENCE), ("vogel", VOGEL), ("russell", RUSSELL)])
def test_the_transcript_of_the_main_example(name, run):
    assert_transcript(f"greedy_{name}", run)


def roles(run, k, panel, kind):
    return {shape.key: shape.role for shape in shapes(run, k, panel, kind)}


def feedback(run, shipment):
    return {choice.link: choice.feedback for choice in questions(run, "cell")[shipment][1].choices}


@pytest.mark.parametrize("rule", RULES)
@settings(max_examples=15)
@given(problems())
def test_cells_and_edges_show_what_is_shipped_and_what_is_open(rule, problem):
    run = mv.trace(mv.greedy, problem, rule)
    for k, step in enumerate(run.steps):
        if step.kind == "ship":
            cells, edges = roles(run, k, "tableau", Box), roles(run, k, "routes", Line)
            for i, j in allowed(problem):
                if (i, j) == step.data["cell"]:
                    expected = "now-ring", "edge-now"
                elif (i, j) in step.data["flow"]:
                    expected = "kept-ring", "edge-kept"
                elif step.data["supply"][i] and step.data["demand"][j]:
                    expected = "plain", "edge-dotted"
                else:
                    expected = "spent", "edge-hidden"
                assert (cells[f"c{i}.{j}"], edges[f"c{i}.{j}"]) == expected


def test_the_tape_spends_the_cells_that_are_passed_or_closed():
    run = mv.trace(mv.greedy, mv.examples.small, allowed(mv.examples.small))
    assert [box.role for box in shapes(run, 2, "tape", Box)] == [
        "kept", "now", "spent", "spent", "plain", "plain", "spent", "plain", "plain",
    ]  # fmt: skip
    in_quiz = [box.role for box in shapes(run.quiz(), 3, "tape", Box)]
    assert in_quiz == ["kept", "kept", "spent", "spent", "now", *["plain"] * 4]


def test_the_bill_marks_the_latest_shipment():
    assert [box.role for box in shapes(SEQUENCE, 2, "bill", Box)] == ["kept", "now", "slot", "slot", "slot"]


def test_the_largest_penalty_is_marked():
    assert [text.text for text in shapes(VOGEL, 2, "tableau", Text) if text.role == "now"] == ["4"]


def test_the_end_marks_the_bottleneck_and_its_neighbours():
    run = mv.trace(mv.greedy, mv.Transportation([[1, None], [1, 1]], [2, 1], [1, 2]), "north-west")
    nodes = roles(run, len(run.steps) - 1, "routes", Box)
    assert {key: role for key, role in nodes.items() if role in ("bad", "dual")} == {
        "s0": "bad",
        "d0": "dual",
    }


def test_the_hints_for_an_amount_point_the_right_way():
    (_, amount), *_ = questions(mv.trace(mv.greedy, mv.examples.small, "north-west"), "amount")
    assert amount.answer == 6
    assert amount.too_low == "Greedy ships as much as possible: S1 has 7 left, and D1 still needs 6."
    assert amount.too_high == "S1 has 7 left, and D1 still needs 6. Neither may be exceeded."


def test_each_rule_says_why_it_does_not_take_a_cell():
    north_west, least_cost = (
        mv.trace(mv.greedy, mv.examples.small, rule) for rule in ("north-west", "least-cost")
    )
    assert feedback(north_west, 0)["c1.0"] == "S1 is higher up, and still has 7 to ship."
    assert feedback(north_west, 0)["c0.1"] == "D1 is further left, and still needs 6."
    assert feedback(north_west, 1)["c1.0"] == "S2–D1 is closed: D1 needs 0 more."
    assert feedback(least_cost, 0)["c0.0"] == "S1–D1 costs 9, but an open cell costs 1."
    assert feedback(VOGEL, 0)["c0.0"] == "The largest penalty is 4, but that of S1 is 3 and that of D1 is 3."
    assert feedback(VOGEL, 0)["c1.0"].endswith("its cheapest open cell costs 2, not 6.")
    assert feedback(RUSSELL, 0)["c0.0"] == "S1–D1 has Δ = 9 − 9 − 9 = −9, but the least Δ is −13."


def test_the_outline_follows_the_steps():
    assert [VOGEL._view.caption(k).line for k in (0, 1, 2, len(VOGEL.steps) - 1)] == [None, 0, 1, 2]
    assert [SEQUENCE._view.caption(k).line for k in (1, len(SEQUENCE.steps) - 1)] == [0, 1]
