"""The captions, questions and pictures of SIGNATURE-B and of matroid intersection."""

import pytest
from scenes import questions, right_links, shapes
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.scene import WIDE, Box, Line, Text

SIGNATURE_B = mv.trace(mv.signature_b, mv.examples.small, mv.monge_sequence(mv.examples.small), [2, 1, 2])
# S1 first takes D1 and D2, which are all that S2 has, so S1 must give one up for D3.
TABLE = mv.Transportation([[1, 2, 3], [4, 6, None]])
MATROID = mv.trace(mv.signature_tree, TABLE, [2, 2])
REACH, EXCHANGE = 4, 5


def test_the_transcripts_of_the_main_examples():
    assert_transcript("signature_b", SIGNATURE_B)
    assert_transcript("signature_tree", MATROID)


def roles(run, k, kind):
    return {shape.key: shape.role for shape in shapes(run, k, "routes", kind)}


def test_the_margin_counts_each_sources_edges_against_its_quota():
    for k, step in enumerate(SIGNATURE_B.steps):
        if step.kind == "eliminate":
            counts = [(sum(row == i for row, _ in step.data["basis"]), n) for i, n in enumerate([2, 1, 2])]
            texts = shapes(SIGNATURE_B, k, "tableau", Text)
            assert [t.text for t in texts if t.key.endswith("remark")] == [
                f"{has} of {n}" for has, n in counts
            ]
            assert [t.text for t in texts if t.text[0] in "●○"] == [
                "●" * has + "○" * (n - has) for has, n in counts
            ]
            washed = {box.link for box in shapes(SIGNATURE_B, k, "tableau", Box) if box.role == "now-wash"}
            assert washed == {f"s{step.data['cell'][0]}"}


def test_signature_b_leaves_no_choice_of_end():
    assert all(question.prompt.endswith("must be removed?") for _, question in questions(SIGNATURE_B, "end"))
    ends = [step.data["vertex"] for step in SIGNATURE_B.steps if step.kind == "eliminate"]
    assert [right_links(q) for _, q in questions(SIGNATURE_B, "end")] == [
        {f"{v.side[0]}{v.line}"} for v in ends
    ]


def test_an_edge_on_trial_shows_its_cycle_and_an_exchange_shows_what_comes_and_goes():
    assert roles(MATROID, REACH, Line) == {
        "c0.0": "edge-dual", "c0.1": "edge-dual", "c0.2": "edge-active",
        "c1.0": "edge-dual", "c1.1": "edge-asked",
    }  # fmt: skip
    assert roles(MATROID, EXCHANGE, Line) == {
        "c0.0": "edge-bad", "c0.1": "edge-kept", "c0.2": "edge-now",
        "c1.0": "edge-kept", "c1.1": "edge-now",
    }  # fmt: skip


def test_the_matroid_quiz_accepts_every_edge_that_closes_no_cycle():
    assert [(k, right_links(q)) for k, q in questions(MATROID, "edge")] == [
        (1, {"c0.0", "c0.1", "c0.2"}),
        (EXCHANGE, {"c0.2"}),
    ]
    assert [(k, right_links(q)) for k, q in questions(MATROID, "cycle")] == [(REACH, {"s0"})]


@pytest.mark.parametrize(
    "run",
    [
        mv.trace(mv.signature_tree, TABLE, [1, 3]),
        mv.trace(mv.signature_b, TABLE, [(0, 2), (0, 0), (0, 1), (1, 0), (1, 1)], [1, 3]),
    ],
)
def test_the_end_marks_the_obstacle_and_its_neighbours(run):
    marked = {
        key: role for key, role in roles(run, len(run.steps) - 1, Box).items() if role in ("bad", "dual")
    }
    assert marked == {"s1": "bad", "d0": "dual", "d1": "dual"}
    assert "S2 should have 3 edges, but can reach only D1 and D2." in run.caption(-1)
    assert len(run._view.legend) == len(run.quiz()._view.legend) + 2


def test_the_picture_shows_the_tree_before_the_exchange_that_is_asked():
    k, question = questions(MATROID, "edge")[-1]
    panels = MATROID.quiz()._view.picture(WIDE)(k, question).panels
    kept = {shape.key for panel in panels for shape in panel.shapes if shape.role == "edge-kept"}
    assert kept == {"c0.0", "c0.1", "c1.0"}
