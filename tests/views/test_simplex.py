"""The captions, questions and picture of the simplex method."""

from itertools import product

from hypothesis import given, settings
from oracles import problems
from scenes import questions, right_links, shapes
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.scene import Box, Line

SUNRAY = mv.trace(mv.simplex, mv.examples.sunray)


def test_the_transcript_of_the_main_example():
    assert_transcript("simplex", SUNRAY)


def roles(run, k, panel, kind):
    return {shape.link: shape.role for shape in shapes(run, k, panel, kind) if shape.link}


def link(cell):
    return f"c{cell[0]}.{cell[1]}"


@settings(max_examples=40)
@given(problems(balanced=False))
def test_gaining_edges_are_solid_and_losing_edges_are_dashed(problem):
    run = mv.trace(mv.simplex, problem)
    for k, step in enumerate(run.steps):
        if step.kind == "loop":
            after = run.steps[k + 2].data
            edges, entering = roles(run, k, "routes", Line), step.data["entering"]
            # A cell loses if it shares a line with the entering cell, and then every second cell does.
            losing = step.data["loop"][1::2]
            assert all(after["flow"].get(c, 0) == step.data["flow"][c] - after["amount"] for c in losing)
            expected = {link(c): "edge-kept" for c in step.data["flow"]}
            expected |= {link(c): "edge-bad" if c in losing else "edge-now" for c in step.data["loop"]}
            assert {key: role for key, role in edges.items() if role != "edge-hidden"} == expected
            assert roles(run, k, "tableau", Box)[link(entering)] == "now-ring"
            assert roles(run, k + 1, "tableau", Box)[link(after["leaving"])] == "bad"


def test_pricing_marks_the_cells_that_would_save():
    cells = roles(SUNRAY, 3, "tableau", Box)
    marked = {key: role for key, role in cells.items() if role in ("bad", "now-ring")}
    assert marked == {"c0.3": "bad", "c1.0": "bad", "c2.0": "now-ring"}


def test_the_hints_for_theta_point_the_right_way():
    (_, theta), *_ = questions(SUNRAY, "theta")
    assert theta.answer == 5 and "as much as you can" in theta.too_low and "negative" in theta.too_high


@settings(max_examples=60)
@given(problems(forbidden=False))
def test_the_simplex_quiz_accepts_every_legal_move(problem):
    run, sign = mv.trace(mv.simplex, problem), -1 if problem.maximize else 1
    for k, question in questions(run, "enter"):
        u, v = run.steps[k].data["u"], run.steps[k].data["v"]
        reduced = {
            (i, j): sign * (problem.cost[i][j] - u[i] - v[j])
            for i, j in product(*map(range, map(len, (u, v))))
        }
        assert right_links(question) == {f"c{i}.{j}" for (i, j), r in reduced.items() if r < 0}
    for (k, theta), (_, leaving) in zip(questions(run, "theta"), questions(run, "leave")):
        losing = {cell: run.steps[k].data["flow"][cell] for cell in run.steps[k].data["loop"][1::2]}
        assert theta.answer == min(losing.values())
        assert right_links(leaving) == {f"c{i}.{j}" for (i, j), x in losing.items() if x == theta.answer}
