"""The captions, questions and picture of quadruple graph elimination."""

from itertools import combinations, product
from math import dist

import pytest
from hypothesis import given, settings
from oracles import problems
from scenes import questions, right_links, shapes
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.scene import NARROW, WIDE, Box, Disc, Line, Text
from monge_viz.views.monge_sequence import QuadrupleGraphView
from monge_viz.views.precedence_vectors import PrecedenceVectorsView

SMALL = mv.trace(mv.monge_sequence, mv.examples.small)
IDENTITY = mv.trace(mv.monge_sequence, mv.examples.identity)


def link(cell):
    return f"c{cell[0]}.{cell[1]}"


def roles(run, k, panel, kind):
    return {shape.link: shape.role for shape in shapes(run, k, panel, kind) if shape.link}


def edges_left(problem, placed):
    """Each worse diagonal whose other diagonal has no placed cell."""
    cost, sign = problem.cost, -1 if problem.maximize else 1
    return {
        (link((i, j)), link((r, s)))
        for (i, j), (r, s) in combinations(product(range(len(cost)), range(len(cost[0]))), 2)
        if sign * (cost[i][j] + cost[r][s] - cost[i][s] - cost[r][j]) > 0
        and not {(i, s), (r, j)} & set(placed)
    }


def test_the_transcripts_of_a_sequence_and_of_an_obstacle():
    assert_transcript("monge_sequence", SMALL)
    assert_transcript("monge_sequence_blocked", IDENTITY)


def test_each_view_takes_only_the_runs_of_its_method():
    fast = mv.trace(mv.monge_sequence, mv.examples.small, "fast")
    # With one cell there is nothing to join, so only the method tells the runs apart.
    tiny = mv.trace(mv.monge_sequence, mv.Transportation([[1]]))
    assert [QuadrupleGraphView.can_show(run.steps) for run in (SMALL, tiny, fast)] == [True, True, False]
    assert [PrecedenceVectorsView.can_show(run.steps) for run in (SMALL, tiny, fast)] == [False, False, True]


@settings(max_examples=30)
@given(problems(forbidden=False))
def test_a_placing_step_shows_the_edges_that_stay_and_fall_and_the_free_cells(problem):
    run = mv.trace(mv.monge_sequence, problem)
    for k, step in enumerate(run.steps):
        if step.kind == "place":
            *earlier, now = placed = step.data["sequence"]
            before, after = edges_left(problem, earlier), edges_left(problem, placed)
            lines = shapes(run, k, "graph", Line)
            assert {line.ends for line in lines if line.role == "edge-bad"} == before - after
            assert {line.ends for line in lines if line.role in ("edge", "edge-pale")} == after
            assert roles(run, k, "tape", Box)[link(now)] == "now"
            boxes = roles(run, k, "graph", Box)
            assert all(boxes[link(cell)] == "kept" for cell in earlier) and boxes[link(now)] == "now"
            texts = {text.key: text.text for text in shapes(run, k, "graph", Text)}
            for node, role in roles(run, k, "graph", Disc).items():
                degree = sum(node in edge for edge in after)
                assert (role, texts[f"{node}:degree"]) == ("open" if degree else "good", str(degree))


def test_a_joining_step_marks_the_larger_diagonal():
    ringed = {cell for cell, role in roles(SMALL, 1, "costs", Box).items() if role == "now-ring"}
    assert ringed == {"c0.0", "c1.1"}  # 9 + 8 > 4 + 6
    (edge,) = shapes(SMALL, 1, "graph", Line)
    assert (edge.ends, edge.role) == (("c0.0", "c1.1"), "edge-now")
    remark = " ".join(text.text for text in shapes(SMALL, 1, "sums", Text) if text.key.startswith("r"))
    assert remark == "17 > 10, so S1–D1 and S2–D2 must wait for S1–D2 or S2–D1."
    (k, question), *_ = questions(SMALL, "diagonal")
    assert (k, right_links(question)) == (1, ringed)


def test_a_blocked_cell_is_marked_with_the_edge_that_blocks_it():
    for k, step in enumerate(IDENTITY.steps):
        if step.kind == "blocked":
            (ends,) = (
                line.ends for line in shapes(IDENTITY, k, "graph", Line) if line.role == "edge-blocking"
            )
            assert link(step.data["cell"]) in ends and ends in edges_left(mv.examples.identity, [])
            assert {node for node, role in roles(IDENTITY, k, "graph", Disc).items() if role == "bad"} == {
                *ends
            }


def test_the_hints_for_falling_edges_point_the_right_way():
    asked = questions(SMALL, "falling")
    assert any(question.answer for _, question in asked)
    for k, question in asked:
        placed = SMALL.steps[k].data["sequence"]
        before, after = (edges_left(mv.examples.small, cells) for cells in (placed[:-1], placed))
        assert question.answer == len(before - after)
        if question.answer:
            assert "One of them joins" in question.too_low and "that is only" in question.too_high


def test_the_phases_are_joining_placing_and_the_proof():
    phases = [SMALL._view.caption(k).phase for k in range(len(SMALL.steps))]
    assert phases == ["Join the quadruples"] * 10 + ["Place the cells"] * 10 + ["Proof"]


def test_a_placing_step_frames_the_edge_that_frees_most_and_shows_the_old_degrees():
    # Placing S1–D3 drops the edges from S3–D3 to S1–D1 and to S1–D2. The second frees both its ends.
    assert SMALL.steps[12].data["cell"] == (0, 2)
    assert list(roles(SMALL, 12, "sums", Box)) == ["c0.1", "c2.2", "c0.2", "c2.1"]
    remarks = {text.key: text.text for text in shapes(SMALL, 12, "graph", Text) if "remark" in text.key}
    assert remarks == {"c0.0:remark": "was 3", "c0.1:remark": "was 1", "c2.2:remark": "was 2"}


def test_the_graph_is_the_main_panel_and_a_join_brings_the_costs():
    assert SMALL._view.picture(NARROW)(1, None).panels[0].key == "graph"
    assert SMALL._view.panels(1, None) == ("graph", "costs")


def test_paper_shows_a_join_that_adds_an_edge():
    run = mv.trace(mv.monge_sequence, mv.Transportation([[1, 1, 5], [1, 1, 2]]))  # it begins with a tie
    (k,) = (k for k in run._view.key_steps() if run.steps[k].kind == "join")
    assert k == 2 and [line.role for line in shapes(run, k, "graph", Line)] == ["edge-now"]
    only_ties = mv.trace(mv.monge_sequence, mv.Transportation([[1, 1, 1], [1, 1, 1]]))
    assert [k for k in only_ties._view.key_steps() if only_ties.steps[k].kind == "join"] == [1]


@pytest.mark.parametrize("size", [3, 6])
def test_paper_shows_the_whole_graph_once_it_is_built(size):
    problem = mv.Transportation([[(i - j) ** 2 for j in range(size)] for i in range(size)])
    run = mv.trace(mv.monge_sequence, problem, "quadruple-graph")
    (k,) = (k for k in run._view.key_steps() if run.steps[k].kind == "ready")
    drawn = {line.ends for line in shapes(run, k, "graph", Line) if line.role != "edge-hidden"}
    assert drawn == edges_left(problem, [])


@pytest.mark.parametrize("width", [WIDE, NARROW])
@pytest.mark.parametrize(("m", "n"), [(3, 4), (4, 4), (5, 5), (6, 3), (6, 6)])
def test_edges_keep_clear_of_other_discs_when_rows_close_up(m, n, width):
    problem = mv.Transportation([[i * j for j in range(n)] for i in range(m)])
    run = mv.trace(mv.monge_sequence, problem, "quadruple-graph")
    graph = run._view.picture(width)(run._view.facts.ready, None).panels[0].shapes
    discs = [shape for shape in graph if isinstance(shape, Disc)]
    assert len(discs) == m * n
    for line in (shape for shape in graph if isinstance(shape, Line)):
        chain = line.points if line.curved else (line.points[0], *line.points, line.points[1])
        for start, t in product(range(0, len(chain) - 1, 3), (step / 30 for step in range(30))):
            weights = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3
            at = [sum(w * point[axis] for w, point in zip(weights, chain[start:])) for axis in (0, 1)]
            assert all(disc.link in line.ends or dist(at, (disc.x, disc.y)) > disc.radius for disc in discs)
