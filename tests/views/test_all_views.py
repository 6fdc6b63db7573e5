"""Captions, questions and scenes, without a browser."""

from fractions import Fraction
from itertools import product
from math import hypot

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import METHODS, allowed, may_go_next, problems, runs_on
from scenes import CLAIM, assert_legible, assert_minima_hold, assert_sums_hold, frames

import monge_viz as mv
from monge_viz.scene import WIDE, Pick, Text, text_width
from monge_viz.views.parts.names import shortened
from monge_viz.views.parts.routing import route
from monge_viz.views.wording import to_short_text

NAMES = [
    "Warehouse North",
    "Warehouse South",
    "WWWWWWWWWWWW",
    "Hull",
    "東京都港区芝公園",
    "Llanfairpwllgwyngyll",
]


@settings(max_examples=30)
@given(
    problems(most=6, balanced=False),
    st.booleans(),
    st.sampled_from([1, Fraction(4321, 100), 10**15]),
    st.booleans(),
)
def test_no_label_is_cut_off_or_covers_another(problem, named, scale, quiz):
    problem = problem.replace(cost=[[c and c * scale for c in row] for row in problem.cost])
    if named:
        problem = problem.replace(
            sources=NAMES[: len(problem.supply)], destinations=NAMES[-len(problem.demand) :]
        )
    for run in runs_on(problem):
        assert_legible(run.quiz() if quiz else run)


@settings(max_examples=60)
@given(problems(balanced=False))
def test_every_sum_in_a_caption_or_an_answer_is_true(problem):
    for run in runs_on(problem):
        assert_sums_hold(run)


def test_the_sum_checker_finds_the_claims():
    assert CLAIM.findall("S1–D1: 9 + (−8) > 4 + M, and 7 × 0.5 = 3.5.") == [
        ("9 + (−8)", ">", "4 + M"),
        ("7 × 0.5", "=", "3.5"),
    ]


def test_the_checker_of_minima_can_fail():
    assert assert_minima_hold("θ = min(5, 7 − 3, ∞) = 4, and δ = min(1/2, 2) = 0.5.") == 2
    with pytest.raises(AssertionError):
        assert_minima_hold("θ = min(5, 7 − 3) = 5.")


def test_captions_speak_in_the_problems_numbers():
    run = mv.trace(mv.monge_sequence, mv.examples.hidden)
    assert run.caption(23) == (
        "S3–D3 has no edges, so it goes 4th in the sequence. "
        "The 4 edges between row S3 and column D3 are deleted. That frees S2–D3 and S3–D4."
    )
    assert "S1: 10 − 2 = 8" in mv.trace(mv.greedy, mv.examples.sunray, "vogel").caption(1)
    assert "S1 and S3 must ship 6, but at most 5" in mv.trace(
        mv.greedy, mv.examples.infeasible, "north-west"
    ).caption(-1)


@pytest.mark.parametrize("method", METHODS)
@given(problems())
def test_a_quiz_accepts_every_free_cell_and_shows_none(method, problem):
    view = mv.trace(mv.monge_sequence, problem, method).quiz()._view
    draw = view.picture(WIDE)
    for k, question in frames(view):
        assert not any(shape.role == "good" for panel in draw(k, question).panels for shape in panel.shapes)
        assert "frees" not in view.caption(k).detail
        if question and question.topic == "next":
            unplaced = set(allowed(problem)) - set(view.steps[k].data["sequence"][:-1])
            legal = {f"c{i}.{j}" for i, j in unplaced if may_go_next(problem, (i, j), unplaced)}
            assert {choice.link for choice in question.choices if choice.right} == legal
            assert (
                sum("also right; this run takes" in choice.feedback for choice in question.choices)
                == len(legal) - 1
            )


@settings(max_examples=40)
@given(problems(balanced=False))
def test_a_question_about_a_cell_does_not_mark_the_answer(problem):
    for run in runs_on(problem):
        view = run.quiz()._view
        draw = view.picture(WIDE)
        for k, question in frames(view):
            if isinstance(question, Pick) and question.panel:
                panel = next(panel for panel in draw(k, question).panels if panel.key == question.panel)
                roles = {shape.link: shape.role for shape in panel.shapes if not isinstance(shape, Text)}
                assert all(choice.link in roles for choice in question.choices)
                if question.topic != "diagonal":  # there the marked cell is the one under test
                    assert not any(
                        roles[c.link] in ("now", "now-ring", "bad") for c in question.choices if c.right
                    )


@pytest.mark.parametrize(
    ("pitch", "radius"), [((50, 50), 15), ((56, 56), 15), ((62, 90), 17), ((76, 84), 20), ((140, 96), 27)]
)
def test_edges_pass_no_other_disc(pitch, radius):
    for rows, columns in product(range(1, 8), (*range(-7, 0), *range(1, 8))):
        points = route(rows, columns, pitch, radius + 6)
        assert (points[0], points[-1]) == ((0, 0), (columns * pitch[0], rows * pitch[1]))
        chain = points if len(points) > 2 else (points[0], *points, points[1])
        for start, step in product(range(0, len(chain) - 1, 3), range(100)):
            t = step / 100
            weights = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3
            x, y = (sum(w * point[axis] for w, point in zip(weights, chain[start:])) for axis in (0, 1))
            j, i = round(x / pitch[0]), round(y / pitch[1])
            assert (i, j) in ((0, 0), (rows, columns)) or hypot(x - j * pitch[0], y - i * pitch[1]) > radius


@given(
    st.lists(
        st.text("ab W…1", min_size=1, max_size=30).map(str.strip).filter(bool),
        min_size=1,
        max_size=12,
        unique=True,
    )
)
def test_short_names_fit_and_differ(names):
    short = shortened(names, 56, 13)
    assert len(set(short)) == len(names)
    assert all(text_width(name, 13) <= 56 for name in short)


def test_only_long_numbers_are_rounded_and_they_say_so():
    numbers = Fraction("-1234567.25"), 10**32, Fraction("372.42309516064086"), Fraction(1, 3 * 10**12)
    assert [to_short_text(number) for number in numbers] == ["−1234567.25", "≈1e32", "≈372.42", "≈3.3333e−13"]


@pytest.mark.parametrize(
    ("problem", "ending"),
    [
        (
            mv.examples.identity,
            "no Monge sequence, so greedy stops with 3 still to ship. No cell can start a sequence.",
        ),
        (mv.examples.partial, "subsequence has 7 cells. What was shipped on it belongs to an optimal plan"),
        (
            mv.examples.partial.replace(supply=[5, 0, 0, 0], demand=[5, 0, 0, 0]),
            "a Monge subsequence for these",
        ),
    ],
)
def test_greedy_says_when_there_is_no_monge_sequence(problem, ending):
    assert ending in mv.trace(mv.greedy, problem, mv.monge_sequence(problem)).caption(-1)


def test_greedy_star_says_so_too():
    run = mv.trace(mv.greedy_star, mv.examples.partial, mv.monge_sequence(mv.examples.partial))
    assert run.caption(-1).startswith("This table has no Monge sequence")


def test_a_short_name_keeps_some_letters():
    names = [f"Supermarket at {town} High Street" for town in ("Wells", "Hull", "Bath")]
    assert shortened(names, 38, 13) == ("We…", "Hul…", "Bat…")


def test_the_reduced_cost_can_be_shown_with_either_sign():
    run = mv.trace(mv.generate_b, mv.examples.small, mv.monge_sequence(mv.examples.small))
    taha = run.quiz().styled(reduced_cost="u+v-c")
    assert run.caption(-2).endswith(
        "c − u − v is ≥ 0 on every other route. The nearest to 0 is S1–D2: 4 − 0 − 3 = 1."
    )
    assert taha.caption(-2).endswith(
        "u + v − c is ≤ 0 on every other route. The nearest to 0 is S1–D2: 0 + 3 − 4 = −1."
    )
    assert taha._view.questions(len(run.steps) - 2)[0].answer == -1
    assert "−1" in {text.get_text() for text in taha.figure(-1).axes[0].texts}
    with pytest.raises(mv.ProblemError, match="reduced_cost must be one of"):
        run.styled(reduced_cost="taha")


@given(problems())
def test_a_tree_quiz_accepts_exactly_the_ends_that_choose_is_offered(problem):
    offered = []
    run = mv.trace(
        mv.generate_b, problem, allowed(problem), choose=lambda ends: offered.append(ends) or ends[1]
    )
    questions = [question for _, question in frames(run.quiz()._view) if question and question.topic == "end"]
    assert len(questions) == len(run.result.edges)
    free = [
        [choice.link for choice in q.choices] for q in questions if all(choice.right for choice in q.choices)
    ]
    assert free == [[f"s{source.line}", f"d{destination.line}"] for source, destination in offered]
