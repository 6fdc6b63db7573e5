"""The pictures, captions and quiz of the out-of-kilter method."""

from itertools import combinations
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from inspection import faults_of
from oracles import NINE_START, networks_with_starts
from playwright.sync_api import expect
from scenes import assert_legible, assert_sums_hold, frames

import monge_viz as mv
from monge_viz.scene import NARROW, WIDE, Box, Line, Text
from monge_viz.views.parts.curves import point_on

NINE = mv.trace(mv.out_of_kilter, mv.examples.nine_states, NINE_START)
NAMES = [
    "Warehouse North",
    "Warehouse South",
    "WWWWWWWWWWWW",
    "</script><b>",
    "東京都港区",
    "$x$",
    "Hub",
    "A",
]


def crowded(seed, names=range(8), scale=1):
    """8 nodes and 16 arcs, some of them parallel or loops."""
    random = Random(seed)
    ends = [*zip(names, [*names[1:], names[0]]), *(random.choices(names, k=2) for _ in range(8))]
    arcs = [
        (*pair, random.randint(0, 1), random.choice([None, 4, 12]), random.randint(0, 9) * scale)
        for pair in ends
    ]
    return mv.Network(arcs, {names[0]: 3, names[3]: 1, names[5]: -4})


def network_shapes(run, room, kind):
    (panel,) = (panel for panel in run._view.picture(room)(0, None).panels if panel.key == "network")
    return [shape for shape in panel.shapes if isinstance(shape, kind)]


@settings(max_examples=25)
@given(networks_with_starts(), st.booleans())
def test_no_label_is_cut_off_or_covers_another(case, quiz):
    run = mv.trace(mv.out_of_kilter, *case)
    assert_legible(run.quiz() if quiz else run)
    if case[1]:
        assert_legible(mv.trace(mv.kilter_states, case[0], *case[1]).quiz())


@given(networks_with_starts())
def test_every_sum_in_a_caption_is_true(case):
    assert_sums_hold(mv.trace(mv.out_of_kilter, *case))


@pytest.mark.parametrize("seed", range(4))
def test_no_arc_runs_through_a_label_or_a_node(seed):
    run = mv.trace(mv.out_of_kilter, crowded(seed, NAMES if seed % 2 else range(8)))
    for room in WIDE, NARROW:
        boxes = network_shapes(run, room, Box)
        for a, b in combinations(boxes, 2):
            assert abs(a.x - b.x) >= (a.width + b.width) / 2 or abs(a.y - b.y) >= (a.height + b.height) / 2
        for line in network_shapes(run, room, Line):
            points = [point_on([complex(*p) for p in line.points], t / 60) for t in range(61)]
            for box in (box for box in boxes if box.link not in (line.link, *line.ends)):
                assert all(
                    abs(p.real - box.x) > box.width / 2 - 2 or abs(p.imag - box.y) > box.height / 2 - 2
                    for p in points
                )


def test_given_positions_keep_their_order_even_when_close():
    positions = {"a": (0, 0), "b": (0.001, 0), "c": (5, 0), "d": (5, 1)}
    network = mv.Network([("a", "b", 1), ("b", "c", 1), ("a", "c", 1), ("c", "d", 1)], positions=positions)
    run = mv.trace(mv.out_of_kilter, network)
    at = {text.text: (text.x, text.y) for text in network_shapes(run, WIDE, Text)}
    assert at["a"][0] < at["b"][0] < at["c"][0] == at["d"][0] and at["d"][1] < at["c"][1]
    assert_legible(run)


@settings(max_examples=40)
@given(networks_with_starts())
def test_the_quiz_has_the_right_answers_and_shows_their_arcs(case):
    view = mv.trace(mv.out_of_kilter, *case).quiz()._view
    for k, question in frames(view):
        data, topic = view.steps[k].data, question and question.topic
        right = [choice.link for choice in getattr(question, "choices", ()) if choice.right]
        if topic == "state":
            assert right == [f"state.{data['states'][data['arc']]}"]
            (panel,) = (p for p in view.picture(WIDE)(k, question).panels if p.key == "diagrams")
            assert "?" in [shape.text for shape in panel.shapes if isinstance(shape, Text)]
        if topic == "label":
            assert f"n{view.record.nodes.index(data['node'])}" in right
        if topic in ("epsilon", "delta"):
            assert question.answer == data["amount"]


def test_captions_and_the_textbooks_kilter_numbers():
    assert NINE.caption(11) == (
        "The labels cannot reach node 2, so the prices at 2 and 3 rise by δ = 1. "
        "That is |c̄| on 1→3, the one arc that limits δ. "
        "5 arcs change state. The total kilter number falls from 4 to 2."
    )
    assert NINE.caption(1).endswith("add up to 16.")
    assert NINE.styled(kilter="textbook").caption(1).endswith("add up to 13.")
    assert {"β₂→γ₂", "[1⁻, 1]"} <= {text.get_text() for text in NINE.figure(11).axes[0].texts}
    with pytest.raises(mv.ProblemError, match="kilter must be one of"):
        NINE.styled(kilter="plain")


def test_a_quiz_on_states_shows_none_that_it_will_ask():
    view = mv.trace(mv.kilter_states, mv.examples.nine_states, *NINE_START).quiz()._view
    for k, question in (frame for frame in frames(view) if frame[1]):
        shapes = [shape for panel in view.picture(WIDE)(k, question).panels for shape in panel.shapes]
        assert sum(getattr(shape, "text", "") == "?" for shape in shapes) == 10 - k
        assert k > 1 or not any("bad" in shape.role for shape in shapes)


def test_captions_explain_what_the_picture_adds():
    pipe = mv.examples.pipeline
    warm = mv.trace(mv.out_of_kilter, mv.Network(pipe.arcs[:2] + pipe.arcs[3:]), mv.solve(pipe))
    assert "no longer adds up at 2 and 3" in warm.caption(0) and "supply" not in warm.caption(0)
    assert "c̄ counts 2 times" in mv.trace(mv.kilter_states, mv.Network([(1, 2, 0.5)]), [1], {}).caption(1)
    table = mv.Transportation([[1, 2, 1], [1, 1, 2]], [3, 3], [2, 2, 2])
    assert mv.trace(mv.out_of_kilter, table).caption(-1).endswith("Σ supply × π, which is 12 − 6 = 6.")
    assert mv.trace(mv.out_of_kilter, table.replace(maximize=True)).caption(-1).endswith("= 10.")


def test_a_large_network_keeps_its_captions():
    run = mv.trace(mv.solve, mv.Network([(k, k + 1, 1) for k in range(30)], {0: 1, 30: -1}))
    assert "too large to draw" in run._view.picture(WIDE)(0, None).panels[0].shapes[0].text
    assert "at a cost of 30" in run.caption(-1)


@pytest.mark.parametrize("network", [crowded(7), crowded(8, NAMES, 1234.5)])
def test_crowded_networks_are_legible_on_a_laptop_and_a_phone(play, network):
    player = play(mv.trace(mv.out_of_kilter, network))
    assert faults_of(player) == []
    player.page.set_viewport_size({"width": 390, "height": 800})
    expect(player.locator(".mv-phone")).to_have_count(1)
    player.press("Home")
    assert faults_of(player) == []


def test_the_quiz_in_a_browser(play):
    player = play(NINE.quiz())
    feedback = player.get_by_role("status")
    player.press("End")
    player.get_by_role("button", name="γ₁").click()
    expect(feedback).to_contain_text("Not quite. c̄ = −1 + 2 − 1 = 0")
    player.get_by_role("button", name="β₁").click()
    player.press("End")
    player.get_by_role("button", name="Node 5").click()
    expect(feedback).to_contain_text("4→5 has c̄ = −2, so its flow of 4 may rise only while it is below u = 4")
    player.get_by_role("button", name="Node 1").click()
    player.press("End")
    player.get_by_label("Your answer").fill("2")
    player.get_by_role("button", name="Check").click()
    expect(feedback).to_contain_text("Right: ε = min(2, 3) = 2")
