"""The view of greedy on a network, and what must hold of every view of a network without bounds."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from inspection import faults_of
from oracles import digraphs, random_day, runs_along_paths
from scenes import assert_legible, assert_sums_hold, frames, questions, shapes
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.scene import WIDE, Box, Line, Pick, Text

DEPOTS = mv.examples.depots
NAMES = dict(
    zip(
        "ABCDEFG",
        ["Warehouse North", "Warehouse South", "WWWWWWWWWWWW", "</script><b>", "東京都港区", "$x$", ("a", 1)],
    )
)
RUN = mv.trace(mv.greedy, DEPOTS, [("E", "C"), ("A", "C"), ("A", "F"), ("E", "G"), ("D", "G"), ("A", "G")])


def renamed(network):
    arcs = [(NAMES[tail], NAMES[head], cost * 1234.5) for tail, head, _, _, cost in network.arcs]
    return mv.Network(arcs, {NAMES[node]: amount for node, amount in network.supply.items()})


def test_the_transcript_of_the_main_example():
    assert_transcript("greedy_paths", RUN)


def roles(run, k, panel, kind=Box):
    return {shape.key: shape.role for shape in shapes(run, k, panel, kind)}


def having(roles, *wanted):
    return {key for key, role in roles.items() if role in wanted}


def test_greedy_tells_the_path():
    run = mv.trace(mv.greedy, DEPOTS, [("A", "G")])
    assert run.caption(1) == (
        "#1, A–G, ships min(3, 3) = 3. Its cheapest path runs through B, C and D, at 2 + 1 + 2 + 1 = 6. "
        "The shipment costs 3 × 6 = 18."
    )
    assert "Greedy is stuck" in run.caption(-1)


def test_the_second_shipment_shows_its_path_beside_the_first():
    arcs = roles(RUN, 2, "network", Line)
    assert having(arcs, "arc-now") == {"a0", "a1", "a5"} and having(arcs, "edge-kept") == {"a4"}
    assert having(roles(RUN, 2, "network"), "now-ring") == {f"n{DEPOTS.nodes.index(node)}" for node in "AF"}
    assert [*roles(RUN, 2, "tape").values()] == ["kept", "spent", "now", "plain", "plain", "plain"]
    assert [*roles(RUN, 2, "bill").values()][:3] == ["kept", "now", "slot"]
    assert {"1 × 1 = 1", "2 × 7 = 14", "cost so far: 15"} <= {
        text.text for text in shapes(RUN, 2, "bill", Text)
    }
    left = {text.key: text.text for text in shapes(RUN, 2, "network", Text)}
    assert [left[f"n{DEPOTS.nodes.index(node)}:remark"] for node in "AFG"] == ["+1", "0", "−3"]


def test_no_pair_has_had_its_turn_at_the_start_and_all_have_at_the_end():
    assert set(roles(RUN, 0, "tape").values()) == {"plain"}
    assert set(roles(RUN, len(RUN.steps) - 1, "tape").values()) == {"kept", "spent"}


def test_the_nodes_of_a_cut_are_marked():
    network = mv.Network([("a", "b", 1), ("c", "b", 1)], {"a": 2, "b": -1, "c": -1})
    run = mv.trace(mv.greedy, network, [("a", "b")])
    cut = {f"n{network.nodes.index(node)}" for node in run.result.cut}
    assert cut and having(roles(run, 2, "network"), "bad") == cut


def test_a_question_does_not_show_its_shipment():
    view = RUN.quiz()._view
    scene = view.picture(WIDE)(2, view.questions(2)[0])
    texts = {shape.text for panel in scene.panels for shape in panel.shapes if isinstance(shape, Text)}
    assert {"cost so far: 1", "+3"} <= texts and "2 × 7 = 14" not in texts


def test_the_hints_point_the_right_way():
    (_, amount), (_, cost) = questions(RUN, "amount")[1], questions(RUN, "cost")[1]
    assert amount.answer == 2 and "as much as you can" in amount.too_low and "more than" in amount.too_high
    assert cost.answer == 7 and "that cheap" in cost.too_low and "a cheaper path" in cost.too_high


@settings(max_examples=20)
@given(digraphs(), st.randoms(use_true_random=True), st.booleans())
def test_every_view_of_a_network(network, random, quiz):
    for run in runs_along_paths(random_day(network, random)):
        assert_legible(run.quiz() if quiz else run)
        assert_sums_hold(run)
        assert run.result is None or (str(run.result) and "monge-card" in run.result._repr_html_())
        view = run.quiz()._view
        for k, question in frames(view):
            if isinstance(question, Pick) and question.panel:
                (panel,) = (p for p in view.picture(WIDE)(k, question).panels if p.key == question.panel)
                assert {choice.link for choice in question.choices} <= {
                    getattr(s, "link", "") for s in panel.shapes
                }
                assert any(choice.right for choice in question.choices)


def test_a_node_with_a_number_for_a_name_is_called_a_node():
    network = mv.Network([(1, 2, 1), (2, 1, 1), (2, 3, 1)], {1: 1, 3: -1})
    texts = " ".join(
        text
        for run in runs_along_paths(network)
        for k in range(len(run.steps))
        for text in (run.caption(k), *(question.prompt for question in run.quiz()._view.questions(k)))
    )
    for words in (
        "runs through node 2,",
        "from node 1 to node 3",
        "node 1 stands for",
        "split node 2 off node 1",
    ):
        assert words in texts


@pytest.mark.parametrize("network", [renamed(DEPOTS), renamed(mv.examples.crown)])
def test_legible_on_a_laptop_and_a_phone(play, network):
    for number, run in enumerate(runs_along_paths(network)):
        shown = run.quiz() if number % 2 else run
        assert faults_of(play(shown)) == []
        # Seven columns of such long names and costs are wider than a phone.
        assert all(fault.endswith("the picture scrolls") for fault in faults_of(play(shown, width=390)))
