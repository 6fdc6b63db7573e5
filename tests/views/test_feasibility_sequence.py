"""The captions, questions and picture of the search for a feasibility sequence."""

import re
from itertools import combinations

from hypothesis import given, settings
from oracles import allowed, patterns
from scenes import assert_sums_hold, frames, questions, right_links, shapes
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.scene import Box, Line

RING = mv.trace(mv.feasibility_sequence, mv.examples.ring)


def test_the_transcripts_of_a_sequence_and_of_a_cycle():
    assert_transcript("feasibility_sequence", mv.trace(mv.feasibility_sequence, mv.examples.infeasible))
    assert_transcript("feasibility_sequence_cycle", RING)


def roles(run, k, panel, kind=Box):
    return {shape.key: shape.role for shape in shapes(run, k, panel, kind)}


def having(roles, *wanted):
    return {key for key, role in roles.items() if role in wanted}


def by_key(run, k, panel, kind):
    return {shape.key: shape for shape in shapes(run, k, panel, kind)}


def links(cells):
    return {f"c{i}.{j}" for i, j in cells}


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
    before, after = (by_key(run, k, "pattern", Box) for k in (0, len(run.steps) - 1))
    places = [(after[f"c{i}.{j}"].y, after[f"c{i}.{j}"].x) for i, j in run.result]
    assert places == sorted(places) and any(before[key][1:3] != box[1:3] for key, box in after.items())


def test_a_gamma_grows_into_the_cycle():
    run = mv.trace(mv.feasibility_sequence, mv.examples.ring)
    marked = [
        {key for key, box in by_key(run, k, "pattern", Box).items() if box.role == "now"}
        for k, step in enumerate(run.steps)
        if step.kind in ("gamma", "grow")
    ]
    assert [*map(len, marked)] == [3, 6] and marked[0] < marked[1] == {
        f"c{i}.{j}" for i, j in run.result.obstacle
    }


@settings(max_examples=40)
@given(patterns(most=5))
def test_the_ones_of_the_rows_in_place_are_marked(problem):
    run, ones = mv.trace(mv.feasibility_sequence, problem), allowed(problem)
    for k, step in enumerate(run.steps):
        if step.kind == "order":
            cells, new = roles(run, k, "pattern"), step.data["new"]
            assert having(cells, "now-ring") == links(c for c in ones if c[0] in new)
            assert having(cells, "kept") == links(
                c for c in ones if c[0] in set(step.data["rows"]) - set(new)
            )
            assert having(cells, "plain", "kept", "now-ring") >= links(ones)
            assert len(having(cells, "frame")) == sum(len(group) > 1 for group in step.data["columns"])


def test_the_zero_of_a_gamma_is_dotted_and_the_finished_cycle_is_solid():
    k = next(k for k, step in enumerate(RING.steps) if step.kind == "gamma")
    (top, bottom), (left, right) = RING.steps[k].data["rows"], RING.steps[k].data["columns"]
    assert having(roles(RING, k, "pattern"), "bad") == links([(bottom, right)])
    edges = {line.link: line.role for line in shapes(RING, k, "routes", Line)}
    assert having(edges, "edge-dotted") == links([(bottom, right)])
    assert having(edges, "edge-now") == links([(top, left), (top, right), (bottom, left)])
    last, cycle = len(RING.steps) - 1, links(RING.result.obstacle)
    edges = {line.link: line.role for line in shapes(RING, last, "routes", Line)}
    assert having(roles(RING, last, "pattern"), "bad-solid") == having(edges, "edge-blocking") == cycle
    lines = {box.link for box in shapes(RING, last, "pattern", Box) if box.role == "now-wash"}
    assert lines == {name for i, j in RING.result.obstacle for name in (f"s{i}", f"d{j}")}
    assert having(edges, "edge-pale") == links(allowed(mv.examples.ring)) - cycle


@settings(max_examples=40)
@given(patterns(most=6))
def test_the_quiz_knows_whether_there_is_a_gamma(problem):
    run, ones = mv.trace(mv.feasibility_sequence, problem), set(allowed(problem))
    ((k, question),) = questions(run, "gamma")
    order = run.steps[k - 1].data
    has_gamma = any(
        {(i, j), (i, s), (r, j)} <= ones and (r, s) not in ones
        for i, r in combinations(order["rows"], 2)
        for j, s in combinations([j for group in order["columns"] for j in group], 2)
    )
    assert [choice.name for choice in question.choices if choice.right] == ["Yes" if has_gamma else "No"]


def test_the_quiz_rejects_other_rows_and_columns():
    (_, first), *_ = questions(RING, "row")
    assert right_links(first) == {"s0", "s1"}  # each has three 1s
    assert first.choices[2].feedback == "S3 has fewer 1s than S1: it has 2, and S1 has 3."
    ((k, column),) = questions(RING, "column")
    assert right_links(column) == {f"d{RING.steps[k].data['columns'][-1]}"}


def test_a_click_in_any_cell_picks_its_row_or_column():
    (_, row), *_ = questions(RING, "row")
    ((_, column),) = questions(RING, "column")
    m, n = len(row.choices), len(column.choices)
    assert set(row.choices[1].cells) == links((1, j) for j in range(n))
    assert set(column.choices[2].cells) == links((i, 2) for i in range(m))


def test_the_legend_explains_every_colour_of_a_cell():
    explained = {mark.shapes[0].role for mark in RING._view.legend} | {"plain", "spent"}
    for k in range(len(RING.steps)):
        assert {box.role for box in shapes(RING, k, "pattern", Box) if box.link.startswith("c")} <= explained


def test_numbers_as_names_are_called_rows_and_columns():
    ring = mv.examples.ring
    sources, destinations = ([str(k + 1) for k in range(len(side))] for side in (ring.supply, ring.demand))
    run = mv.trace(mv.feasibility_sequence, ring.replace(sources=sources, destinations=destinations))
    texts = [run.caption(k) for k in range(len(run.steps))]
    for _, question in questions(run, "row") + questions(run, "column"):
        texts += [question.prompt, *(choice.feedback for choice in question.choices)]
    for text in texts:
        assert not re.search(r"(^|\. |Right: |above |which |than |takes |groups?, )\d+\b(?!–)", text), text
