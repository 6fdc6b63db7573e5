"""The captions, questions and pictures of the trial cover, and its place in the editor and the commands."""

import json
from random import Random

import pytest
from hypothesis import given, settings
from oracles import trial_sets
from scenes import assert_legible, assert_sums_hold, frames, questions, right_links, shapes
from student import wander
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.cli import main
from monge_viz.scene import WIDE, Line, Text

DIAGONAL = {(0, 0): 1, (1, 1): 1}
SMALLER = {(0, 0): 3, (2, 3): 3, (3, 2): 4}
SECOND = mv.trace(mv.trial_cover, mv.examples.trial_cover, SMALLER)
MISSED = mv.trace(mv.trial_cover, mv.Transportation([[0, 0, 1], [1, 0, 0], [0, 1, 1]]), DIAGONAL)
RIVALS = mv.trace(mv.trial_cover, mv.Transportation([[0, 1, 0], [1, 0, 0], [0, 0, 1]]), DIAGONAL)


def badges(texts, sign):
    return {text.key.split(":")[1] for text in texts if text.key.startswith("badge") and text.text == sign}


def test_the_transcripts():
    assert_transcript("trial_cover", SECOND)
    assert_transcript("trial_cover_missed", MISSED)


@pytest.mark.parametrize(
    ("run", "twice", "missed"),
    [(SECOND, {"c3.2"}, set()), (MISSED, set(), {"c0.1"}), (RIVALS, {"c0.0", "c1.1"}, set())],
)
def test_the_last_picture_marks_the_faults(run, twice, missed):
    texts = shapes(run, len(run.steps) - 1, "matrix", Text)
    assert (badges(texts, "2"), badges(texts, "!")) == (twice, missed)
    ((_, question),) = questions(run, "missed" if missed else "twice")
    assert right_links(question) == twice | missed


def test_the_missed_zero_is_the_middle_of_a_path_of_five():
    edges = {line.link: line.role for line in shapes(MISSED, len(MISSED.steps) - 1, "routes", Line)}
    assert edges == {
        "c2.0": "edge-now", "c0.0": "edge-bad", "c0.1": "edge-now", "c1.1": "edge-bad", "c1.2": "edge-now",
    }  # fmt: skip


def test_the_quiz_on_floods_second_example():
    assert right_links(questions(SECOND, "line")[0][1]) == {"s2", "s3", "d0", "d2"}
    assert [question.answer for topic in ("free", "weight") for _, question in questions(SECOND, topic)] == [
        5,
        14,
    ]
    assert right_links(questions(MISSED, "freed")[0][1]) == {"s0", "d1"}


@settings(max_examples=80)
@given(trial_sets(most=6))
def test_any_run_is_legible_and_true_and_its_quiz_shows_no_answer(case):
    run = mv.trace(mv.trial_cover, *case)
    assert_legible(run.quiz())
    assert_sums_hold(run)
    is_maximum = sum(case[1].values()) == sum(mv.standard_form(*case).trial.values())
    assert ("a largest one" in run.caption(-1), "can grow" in run.caption(-1)) == (is_maximum, not is_maximum)
    view = run.quiz()._view
    for k, question in frames(view):
        drawn = [shape for panel in view.picture(WIDE)(k, question).panels for shape in panel.shapes]
        assert not question or not {shape.role for shape in drawn} & {
            "bad",
            "bad-solid",
            "edge-bad",
            "edge-now",
        }
    assert run.result._repr_html_() and run._repr_latex_()


@settings(max_examples=15)
@given(trial_sets())
def test_a_practice_reaches_the_result(case):
    mine = mv.practice(mv.trial_cover, case[0], trial=case[1])
    wander(mine, Random(1))
    assert mine.result == mv.trial_cover(*case)


def test_the_card_names_the_faults():
    assert "S4–D3 is covered twice" in SECOND.result._repr_html_()
    assert "The cover misses S1–D2" in MISSED.result._repr_html_()


def test_the_editor_finds_the_trial_set_anew_after_an_edit():
    problem = mv.examples.trial_cover
    editor = mv.explore(mv.trial_cover, problem, trial=SMALLER)
    assert editor.run.result.trial == SMALLER
    editor.problem = problem.replace(cost=[[1, 1, 0, 1], *problem.cost[1:]])
    assert editor.run.result.trial == {(0, 2): 4, (2, 3): 3, (3, 1): 3, (3, 3): 1}
    largest = mv.explore(mv.trial_cover, MISSED.result.problem, trial="largest")
    assert len(largest.run.result.trial) == 3


def test_the_command(tmp_path, capsys):
    mv.write(MISSED.result.problem, path := tmp_path / "zeros.csv")
    assert main(["solve", str(path), "--method", "trial-cover", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["rows"], result["columns"], result["missed"]) == ([1], [0], [[0, 1]])
