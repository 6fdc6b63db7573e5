"""The Hungarian method in the textbooks' pictures, and two examination questions table by table."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import PREPARATIONS, problems
from scenes import assert_legible, assert_sums_hold, frames, questions
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.scene import WIDE, Text

FLOODS_WORDS = re.compile(r"(?i)trial|fuse|frequenc|standard form|\bmass|flood|compress|isolation")
# Edexcel D2, June 2016, question 3; and Edexcel Further Decision 2 (AS), 2022
EDEXCEL_2016 = mv.Transportation(
    [[61, 50, 47, 23], [71, 62, 20, 61], [70, 49, 48, 49], [72, 68, 67, 67]], maximize=True
)
EDEXCEL_2022 = mv.Transportation(
    [[54, 48, 51, 52], [55, 51, 53, 58], [52, "M", 53, 54], [67, 63, 68, "M"]],
    sources=["A", "B", "C", "D"],
    destinations=["P", "Q", "R", "S"],
)


def textbook(problem, prepare="minima"):
    return mv.trace(mv.hungarian, problem, prepare).styled(hungarian="textbook")


def tables(run, *kinds):
    """The last text table of each shown step of these kinds, with / between its rows."""
    cards = (run._view.tables(k)[-1] for k in run._view.shown_steps() if run.steps[k].kind in kinds)
    return [
        " / ".join(" ".join(e.text.rstrip("*") for e in row[1:5]) for row in card.table[1:5])
        for card in cards
    ]


def test_the_transcript_of_the_main_example():
    assert_transcript("hungarian_textbook", textbook(mv.examples.assignment))


def test_edexcel_2016_subtracts_the_profits_from_72_first():
    run = textbook(EDEXCEL_2016)
    assert run.caption(0).startswith("Subtract every profit from the largest, 72.")
    assert run.caption(1).startswith("Subtract each row's smallest entry: 11, 1, 2 and 0.")
    assert tables(run, "start", "minima", "fuse") == [
        "11 22 25 49 / 1 10 52 11 / 2 23 24 23 / 0 4 5 5",
        "0 11 14 38 / 0 9 51 10 / 0 21 22 21 / 0 4 5 5",
        "0 7 9 33 / 0 5 46 5 / 0 17 17 16 / 0 0 0 0",
        "0 2 4 28 / 0 0 41 0 / 0 12 12 11 / 5 0 0 0",
        "0 0 2 26 / 2 0 41 0 / 0 10 10 9 / 7 0 0 0",
    ]
    assert run.result.cost == 248


def test_a_handout_numbers_its_tables_without_gaps(tmp_path):
    (run := textbook(EDEXCEL_2022)).save(path := tmp_path / "working.md")
    numbers = [*map(int, re.findall(r"## Step (\d+)", path.read_text(encoding="utf-8")))]
    assert numbers == [*range(1, len(numbers) + 1)] and 3 < len(numbers) < len(run.steps)


def test_a_forbidden_profit_of_minus_m_becomes_a_cost_of_m():
    view = textbook(mv.Transportation([[5, None], [3, 4]], maximize=True))._view
    panels = view.picture(WIDE)(0, None).panels
    texts = {p.key: shape.text for p in panels for shape in p.shapes if shape.key == "c0.1:text"}
    assert texts == {"matrix": "M", "costs": "−M"}
    assert [card.table[1][2].text for card in view.tables(0)] == ["−M", "M"]


def test_edexcel_2022_needs_two_lines_and_then_three():
    run = textbook(EDEXCEL_2022)
    assert tables(run, "minima", "fuse") == [
        "6 0 3 4 / 4 0 2 7 / 0 M 1 2 / 4 0 5 M",
        "6 0 2 2 / 4 0 1 5 / 0 M 0 0 / 4 0 4 M",
        "5 0 1 1 / 3 0 0 4 / 0 M 0 0 / 3 0 3 M",
        "4 0 0 0 / 3 1 0 4 / 0 M 0 0 / 2 0 2 M",
    ]
    assert [question.answer for _, question in questions(run, "cover")] == [2, 3, 4]
    assert [question.answer for _, question in questions(run, "smallest")] == [1, 1]
    assert sorted(run.result.flow) == [(0, 3), (1, 2), (2, 0), (3, 1)]


def test_edexcel_2022_can_be_practised_with_the_other_cover():
    practice = mv.practice(mv.hungarian, EDEXCEL_2022, arithmetic=False)
    for move in ["A–Q", "C–P"], ["C", "Q"], ["A–Q", "B–R", "C–P"], ["C", "Q", "R"]:
        assert practice.answer(move)
    assert tables(practice.run, "fuse")[1] == "4 0 1 0 / 2 0 0 3 / 0 M 1 0 / 2 0 3 M"
    assert practice.answer(["A–S", "B–R", "C–P", "D–Q"]) and practice.result.cost == 220


def test_column_minima_can_come_first():
    assert tables(textbook(EDEXCEL_2022, "columns"), "minima") == [
        "2 0 0 0 / 3 3 2 6 / 0 M 2 2 / 15 15 17 M",
        "2 0 0 0 / 1 1 0 4 / 0 M 2 2 / 0 0 2 M",
    ]
    run = mv.trace(mv.hungarian, EDEXCEL_2016, "columns")
    assert run.caption(1).startswith("Subtract each column from its largest profit: 72, 68, 67 and 67.")


def test_a_whole_handout_has_the_stages_and_any_step_can_be_asked_for(tmp_path):
    run = textbook(mv.examples.assignment)
    assert run.steps == mv.trace(mv.hungarian, mv.examples.assignment).steps
    for name, steps, shown in ("all.md", None, 8), ("path.md", "path", 1):
        run.save(tmp_path / name, steps)
        assert (tmp_path / name).read_text(encoding="utf-8").count("## Step") == shown
    assert 'data-steps="8"' in run._repr_html_()
    run.save(tmp_path / "all.pdf")
    assert run.figure(4)


def assert_sound(run):
    assert_legible(run)
    assert_legible(run.quiz())
    assert_sums_hold(run)
    view = run.quiz()._view
    said = [*view.outline, *(mark.meaning for mark in view.legend)]
    for k, question in frames(view):
        shapes = (shape for panel in view.picture(WIDE)(k, question).panels for shape in panel.shapes)
        said += [
            repr((view.caption(k), question, view.tables(k))),
            *(s.text for s in shapes if isinstance(s, Text)),
        ]
    assert not FLOODS_WORDS.findall(" ".join(said))


@settings(max_examples=30)
@given(problems(most=5, balanced=False), st.sampled_from(PREPARATIONS))
def test_every_run_is_legible_and_has_none_of_floods_words(problem, prepare):
    assert_sound(textbook(problem, prepare))


@pytest.mark.parametrize("maximize", [False, True])
def test_a_run_that_follows_greedy_has_this_style_too(maximize):
    problem = mv.examples.small.replace(maximize=maximize)
    assert_sound(
        mv.trace(mv.solve, problem, mv.monge_sequence(problem).sequence[:2]).styled(hungarian="textbook")
    )
