"""Flood's trial cover: his two examples, the gaps in his sketch, and König's theorem."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product

import networkx as nx
import pytest
from hypothesis import given, settings
from oracles import trial_sets

import monge_viz as mv

DIAGONAL = {(0, 0): 1, (1, 1): 1}
MISSED = mv.Transportation([[0, 0, 1], [1, 0, 0], [0, 1, 1]])


def zeros_of(problem):
    lines = product(enumerate(problem.supply), enumerate(problem.demand))
    return [(i, j) for (i, a), (j, b) in lines if a and b and problem.cost[i][j] == 0]


def maximum(problem):
    graph = nx.DiGraph((("row", i), ("column", j)) for i, j in zeros_of(problem))
    graph.add_edges_from(("s", ("row", i), {"capacity": a}) for i, a in enumerate(problem.supply))
    graph.add_edges_from((("column", j), "t", {"capacity": b}) for j, b in enumerate(problem.demand))
    return nx.maximum_flow_value(graph, "s", "t")


def assert_minimum_just_if_maximum(problem, trial):
    cover, size = mv.trial_cover(problem, trial), sum(trial.values())
    weight = sum(problem.supply[i] for i in cover.rows) + sum(problem.demand[j] for j in cover.columns)
    uncovered = [(i, j) for i, j in zeros_of(problem) if i not in cover.rows and j not in cover.columns]
    assert cover.verify() and list(cover.missed) == uncovered and weight >= size
    assert (weight == size and not uncovered) == (size == maximum(problem))
    return bool(uncovered), weight > size


def test_floods_first_example():
    trial = {(0, 0): 3, (0, 2): 2, (1, 2): 2, (2, 3): 3, (3, 1): 3, (3, 3): 1}
    run = mv.trace(mv.trial_cover, mv.examples.trial_cover, trial)
    rounds = [(step.data["rows"], step.data["columns"]) for step in run.steps if step.kind == "take"]
    assert rounds == [((2, 3), (2,)), ((), (0,))]
    cover = run.result
    assert (cover.rows, cover.columns, cover.missed) == ((2, 3), (0, 2), ())
    assert cover.candidates == ((0, 0), (1, 2), (2, 3), (3, 3))


def test_floods_second_example_has_his_candidates():
    cover = mv.trial_cover(mv.examples.trial_cover, {(0, 0): 3, (2, 3): 3, (3, 2): 4})
    assert (cover.rows, cover.columns, cover.missed) == ((2, 3), (0, 2), ())
    assert cover.candidates == ((0, 0), (0, 2), (1, 2), (2, 3), (3, 1), (3, 3))
    assert str(cover).startswith("Trial cover of weight 14, for a trial set of 10: S3, S4, D1, D3\n")
    assert "\nCovered twice: S4–D3\n" in str(cover)


def test_a_round_takes_its_lines_at_once():
    cover = mv.trial_cover(mv.Transportation([[0, 0], [0, 1]]), {(0, 0): 1})
    assert (cover.rows, cover.columns, cover.missed) == ((0,), (0,), ())


def test_with_no_free_line_it_takes_the_rows():
    cover = mv.trial_cover(mv.Transportation([[0, 0], [0, 0]]), DIAGONAL)
    assert (cover.rows, cover.columns, cover.candidates) == ((0, 1), (), ())


def test_every_trial_set_of_every_three_by_three_pattern():
    seen = set()
    for entries in product((0, 1), repeat=9):
        problem = mv.Transportation([entries[:3], entries[3:6], entries[6:]])
        for cells in (cells for size in range(4) for cells in combinations(zeros_of(problem), size)):
            if len({i for i, _ in cells}) == len({j for _, j in cells}) == len(cells):
                seen.add(assert_minimum_just_if_maximum(problem, dict.fromkeys(cells, 1)))
    assert len(seen) == 4


@settings(max_examples=300)
@given(trial_sets())
def test_it_is_a_minimum_cover_just_if_the_trial_set_is_maximum(case):
    problem, trial = case
    assert_minimum_just_if_maximum(problem, trial)
    assert_minimum_just_if_maximum(problem, mv.standard_form(problem, trial).trial)


@settings(max_examples=150)
@given(trial_sets(units=[1]))
def test_a_maximum_trial_set_gives_the_cover_of_the_lines_written_out(case):
    problem, trial = case[0], mv.standard_form(*case).trial
    rows, columns = (
        [k for k, r in enumerate(side) for _ in range(r)] for side in (problem.supply, problem.demand)
    )
    if not rows or not columns:
        return
    used, copies = Counter(), {}
    for i, j in Counter(trial).elements():
        copies[rows.index(i) + used[0, i], columns.index(j) + used[1, j]] = 1
        used.update([(0, i), (1, j)])
    written_out = mv.trial_cover(
        mv.Transportation([[problem.cost[i][j] for j in columns] for i in rows]), copies
    )
    cover = mv.trial_cover(problem, trial)
    assert written_out.rows == tuple(k for k, i in enumerate(rows) if i in cover.rows)
    assert written_out.columns == tuple(k for k, j in enumerate(columns) if j in cover.columns)


@pytest.mark.parametrize(
    ("fields", "fault"),
    [
        ({"rows": ()}, "S2 belongs in the trial cover"),
        ({"columns": (0, 1)}, "a line that the rule does not take"),
        ({"candidates": ((1, 2),)}, "the candidates"),
        ({"missed": ()}, "S1–D2 is neither covered nor listed"),
        ({"missed": ((0, 0), (0, 1))}, "is no uncovered zero"),
        ({"trial": {(0, 2): 1}}, "a trial zero is no zero"),
        ({"trial": {(0, 0): 1, (0, 1): Fraction(1, 2)}}, "exceeds the frequency of S1"),
    ],
)
def test_verify_finds_a_false_claim(fields, fault):
    with pytest.raises(AssertionError, match=fault):
        replace(mv.trial_cover(MISSED, DIAGONAL), **fields).verify()


@pytest.mark.parametrize(
    ("trial", "message"),
    [
        ({(0, 2): 1}, r"\(S1–D3\): this cell is not a zero"),
        ({(0, 0): 1, (2, 0): 1}, r"\(S3–D1\): 1 is too much, as D1 has 0 free"),
        ({(0, 0): -1}, "S1–D1"),
        ({(3, 0): 1}, r"\(3, 0\)"),
        ([(0, 0)], "trial must map cells to amounts"),
    ],
)
def test_a_bad_trial_set_is_refused(trial, message):
    with pytest.raises(mv.ProblemError, match=message):
        mv.trial_cover(MISSED, trial)
