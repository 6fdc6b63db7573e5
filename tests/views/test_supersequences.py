"""The pictures, captions and quizzes of feasibility sequences and supersequences."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from inspection import faults_of
from oracles import digraphs, patterns, random_day, runs_along_paths
from playwright.sync_api import expect
from scenes import assert_legible, assert_sums_hold, frames

import monge_viz as mv
from monge_viz.scene import WIDE, Box, Pick, Text

DEPOTS = mv.examples.depots
NAMES = dict(
    zip(
        "ABCDEFG",
        ["Warehouse North", "Warehouse South", "WWWWWWWWWWWW", "</script><b>", "東京都港区", "$x$", ("a", 1)],
    )
)


def renamed(network):
    arcs = [(NAMES[tail], NAMES[head], cost * 1234.5) for tail, head, _, _, cost in network.arcs]
    return mv.Network(arcs, {NAMES[node]: amount for node, amount in network.supply.items()})


def shapes(run, k, panel, kind):
    (found,) = (p for p in run._view.picture(WIDE)(k, None).panels if p.key == panel)
    return {shape.key: shape for shape in found.shapes if isinstance(shape, kind)}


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


@given(patterns(most=7))
def test_the_quiz_accepts_the_row_that_the_algorithm_places(problem):
    run = mv.trace(mv.feasibility_sequence, problem)
    assert_sums_hold(run)
    for k, question in frames(run.quiz()._view):
        if question and question.topic == "row":
            assert {f"s{i}" for i in run.steps[k].data["new"]} <= {
                c.link for c in question.choices if c.right
            }


def test_rows_and_columns_slide_into_the_sequence():
    run = mv.trace(mv.feasibility_sequence, mv.examples.infeasible)
    before, after = (shapes(run, k, "pattern", Box) for k in (0, len(run.steps) - 1))
    places = [(after[f"c{i}.{j}"].y, after[f"c{i}.{j}"].x) for i, j in run.result]
    assert places == sorted(places) and any(before[key][1:3] != box[1:3] for key, box in after.items())


def test_a_gamma_grows_into_the_cycle():
    run = mv.trace(mv.feasibility_sequence, mv.examples.ring)
    marked = [
        {key for key, box in shapes(run, k, "pattern", Box).items() if box.role == "now"}
        for k, step in enumerate(run.steps)
        if step.kind in ("gamma", "grow")
    ]
    assert [*map(len, marked)] == [3, 6] and marked[0] < marked[1] == {
        f"c{i}.{j}" for i, j in run.result.obstacle
    }


def test_a_component_contracts_and_expands():
    run = mv.trace(mv.feasibility_supersequence, DEPOTS)
    first, merged, last = (shapes(run, k, "network", Box) for k in (0, 1, len(run.steps) - 1))
    assert (
        abs(merged["n3"].x - merged["n1"].x) < 10 and first["n3"][1:3] == last["n3"][1:3] != merged["n3"][1:3]
    )
    assert shapes(run, 1, "network", Text)["n1:remark"].text == "3 nodes"


def test_greedy_tells_the_path():
    run = mv.trace(mv.greedy, DEPOTS, [("A", "G")])
    assert run.caption(1) == (
        "#1, A–G, ships min(3, 3) = 3. Its cheapest path runs through B, C and D, at 2 + 1 + 2 + 1 = 6. "
        "The shipment costs 3 × 6 = 18."
    )
    assert "Greedy is stuck" in run.caption(-1)


@pytest.mark.parametrize("network", [renamed(DEPOTS), renamed(mv.examples.crown)])
def test_legible_on_a_laptop_and_a_phone(play, network):
    for number, run in enumerate(runs_along_paths(network)):
        player = play(run.quiz() if number % 2 else run)
        assert faults_of(player) == []
        player.page.set_viewport_size({"width": 390, "height": 800})
        expect(player.locator(".mv-phone")).to_have_count(1)
        player.press("Home")
        assert faults_of(player) == []
