"""The messages between the frame and its workbench."""

import json

import pytest
from student import go_to

import monge_viz as mv


def bench(topic):
    return go_to(mv.practice(mv.simplex, mv.examples.sunray), topic)._workbench


def send(workbench, kind, **fields):
    return workbench.receive(
        {"type": kind, "turn": workbench.screen("practice")["practice"]["turn"], **fields}
    )["practice"]


BAD = [
    None, [], "show", {}, {"type": []}, {"type": "eval"}, {"type": "show"}, {"type": "show", "turn": "1"},
    {"type": "click", "target": -1}, {"type": "click", "target": 99}, {"type": "click", "target": True},
    {"type": "check"}, {"type": "check", "typed": {"nowhere": "1"}}, {"type": "check", "typed": {"d0": 10}},
    {"type": "arithmetic", "asked": "no"},
]  # fmt: skip


@pytest.mark.parametrize("topic", ["duals", "enter", "loop"])
def test_a_bad_message_gets_an_error_and_changes_nothing(topic):
    workbench = bench(topic)
    before = send(workbench, "hint")
    for message in BAD:
        if isinstance(message, dict) and message.get("type") not in ("show", None):
            message = {**message, "turn": before["turn"]}
        assert workbench.receive(message).keys() == {"error"}, message
        assert workbench.screen("practice")["practice"] == before


def test_a_message_from_a_turn_that_is_over_changes_nothing():
    workbench = bench("enter")
    message = {"type": "show", "turn": workbench.screen("practice")["practice"]["turn"]}
    assert workbench.receive(message) == workbench.receive(message)
    assert workbench.state.solved.practice.question.topic == "loop"


def test_right_numbers_stay_a_wrong_one_is_marked_and_a_typo_is_no_mistake():
    workbench = bench("duals")
    screen = send(workbench, "check", typed={"d0": "1o", "d1": "2"})
    assert (screen["wrongFields"], screen["mistakes"], len(screen["fields"])) == (["d0"], 0, 6)
    screen = send(workbench, "check", typed={"s1": "9", "d0": "10", "d1": "2", "d2": " "})
    assert (screen["wrongFields"], screen["mistakes"], len(screen["fields"])) == (["s1"], 1, 4)
    assert screen["marks"] == ["s1", "c1.1"]
    assert [send(workbench, "check", typed={"s1": text})["mistakes"] for text in "998"] == [1, 1, 2]


def test_a_screen_does_not_hold_the_answers():
    problem = mv.Transportation([[9101, 4003], [1007, 8059]], [5, 3], [4, 4])
    practice = go_to(mv.practice(mv.simplex, problem), "duals")
    assert "4056" not in json.dumps(practice._workbench.screen("practice")["practice"])  # u at S2
    assert "4056" in json.dumps(go_to(practice, "reduced")._workbench.screen("practice")["practice"])
    assert "12150" not in json.dumps(
        practice._workbench.screen("practice")["practice"]
    )  # the reduced cost of S2–D1


def test_a_table_that_is_too_large_to_draw_says_so_and_tells_nothing():
    problem = mv.Transportation([[(i * j) % 7 for j in range(15)] for i in range(15)])
    screen = mv.practice(mv.greedy, problem, order="least-cost")._workbench.screen("practice")["practice"]
    assert "too large to draw" in json.dumps(screen["layouts"], ensure_ascii=False)
