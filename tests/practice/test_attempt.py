"""What `practice` promises, whichever method is practised."""

import json
from fractions import Fraction
from itertools import count
from random import Random

import numpy as np
import pytest
from student import go_to, refused, resumed, wander

import monge_viz as mv
from monge_viz.methods import METHODS
from monge_viz.model.inputs.typed import read_value
from monge_viz.model.symbolic import M

SUNRAY = mv.examples.sunray


def entering(problem=SUNRAY, **options):
    return go_to(mv.practice(mv.simplex, problem, **options), "enter")


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_show_me_makes_the_default_run_and_a_random_student_finishes(method):
    problem, options, _ = method.call(method.example)
    practice = mv.practice(method.algorithm, problem, **options)
    while practice.question:
        assert practice.result is None and practice.show()
    default = mv.trace(method.algorithm, problem, **options)
    assert (practice.run.steps, practice.result, practice.mistakes) == (default.steps, default.result, 0)
    assert f"You were shown {len(practice.moves)} answer" in repr(practice)
    assert "and made no mistake. Your run is the default run" in repr(practice)
    student = wander(mv.practice(method.algorithm, problem, **options), Random(1), draws=False)
    resumed(method.algorithm, problem, student, **options)


def test_a_missing_order_is_found_as_the_editor_finds_it():
    practice = mv.practice(mv.generate_b, mv.examples.small)
    assert practice.run.result.dual_feasible


@pytest.mark.parametrize(
    "cell", [(0, 3), [0, 3], np.array([0, 3]), ("S1", "D4"), "S1–D4", "s1 - d4", "S1 D4", "S1D4", (0, "D4")]
)
def test_a_cell_may_be_given_in_many_ways(cell):
    practice = entering()
    assert practice.answer(cell) and practice.moves[-1] == {"topic": "enter", "answer": [0, 3]}


@pytest.mark.parametrize(
    "nonsense", [None, True, (False, 3), "", (9, 9), (0, 3, 0), {}, object(), count(), 1e400]
)
def test_nonsense_is_explained_and_changes_nothing(nonsense):
    practice = mv.practice(mv.simplex, SUNRAY)
    for topic in "duals", "enter", "loop", "theta":
        assert len(refused(go_to(practice, topic), nonsense)) > 20


def test_a_name_that_fits_two_cells_is_not_guessed():
    problem = mv.Transportation([[5, 1], [1, 5]], sources=["A", "AB"], destinations=["BC", "C"])
    assert "could mean A–BC or AB–C" in refused(entering(problem), "ABC")


def test_beside_a_name_a_number_is_a_name_if_the_lines_have_numbers_for_names():
    problem = mv.Transportation([[1, 2], [3, 9]], sources=["A", "B"], destinations=[1, 2])
    assert mv.practice(mv.greedy, problem, order="north-west").answer(("A", 1))


@pytest.mark.parametrize(
    "answer",
    [
        [5, 3, 10, 2, 4, 15],
        [0, 5, 3, 10, 2, 4, 15],
        {"u at S1": 0, "S2": 5, ("source", 2): 3, "v at D1": 10, "d1": 2, "column D3": 4, "D4": 15},
    ],
)
def test_u_and_v_may_be_given_in_many_ways(answer):
    practice = go_to(mv.practice(mv.simplex, SUNRAY), "duals")
    assert "Still to find: u at S2, u at S3, v at D1" in repr(practice)
    assert practice.answer(answer) and practice.question.topic == "reduced"
    assert practice.answer({"S1-D3": 16, (0, 3): -4, "reduced cost of S2-D1": -3})


def test_numbers_that_are_known_or_given_together_count():
    practice = go_to(mv.practice(mv.simplex, SUNRAY), "duals")
    assert "We know that u at S1 is 0, and not 1" in refused(practice, {"S1": 1, "D1": 10})
    assert "Give 6 numbers: u at S2, u at S3" in refused(practice, [5, 3, 10])
    assert "with v = 2 at D2, that gives 2 + 3 = 5" in refused(practice, {"D2": 2, "S2": 3})
    assert practice.answer({"D1": 10}) and practice.answer({"D1": 10, "D2": 2})


def test_a_loop_needs_its_order_but_may_start_anywhere_and_be_closed():
    loop = ["S3-D1", "S3-D4", "S2-D4", "S2-D2", "S1-D2", "S1-D1"]
    practice = go_to(mv.practice(mv.simplex, SUNRAY), "loop")
    assert "share no row and no column" in refused(practice, sorted(loop))
    for order in loop[::-1], loop[2:] + loop[:2], [*loop, loop[0]], loop[1:]:
        assert practice.answer(order)
        assert "never negative" in refused(practice, -1)
        practice.undo()


def test_the_hungarian_method_takes_a_matrix_of_new_entries_and_only_ones_in_a_matching():
    problem = mv.Transportation([[0, 0, 0], [0, 2, 3], [0, 4, "M"]])
    practice = go_to(mv.practice(mv.hungarian, problem), "matching")
    assert "0 or 1, and not 7" in refused(practice, {"S1-D2": 7, "S2-D1": 1})
    assert "is M, and not 5" in refused(go_to(practice, "entries"), [[2, 0, 0], [0, 0, 1], [0, 2, 5]])
    assert practice.answer([[2, 0, 0], [0, 0, 1], [0, 2, "M"]]) and practice.question.topic == "matching"


def test_undo_takes_back_one_move_and_the_run_with_it():
    practice = entering()
    before = practice.question, practice.moves, practice.run.steps
    practice.answer((0, 3))
    assert practice.run.steps != before[2]
    practice.undo()
    assert (practice.question, practice.moves, practice.run.steps) == before
    for _ in range(50):
        practice.undo()
    assert practice.moves == [] and practice.question == mv.practice(mv.simplex, SUNRAY).question


def test_numbers_go_one_at_a_time_or_together_and_a_wrong_one_spoils_the_answer():
    practice = go_to(mv.practice(mv.simplex, SUNRAY), "duals")
    assert "5 more" in practice.answer({"D1": 10}).explanation
    assert "use a dict" in refused(practice, 2)
    refused(practice, {"D2": 2, "S2": 99})
    assert practice.answer({"u at S3": "3", "d1": 2.0}) and practice.answer([5, 4, 15])
    assert practice.question.topic == "reduced"


def test_moves_carry_over_between_the_two_kinds_of_practice():
    quick = entering(arithmetic=False)
    quick.answer((0, 3))
    assert quick.question.topic == "leave"
    assert mv.practice(mv.simplex, SUNRAY, moves=quick.moves).question.topic == "loop"
    bare = [move["answer"] for move in quick.moves]
    assert mv.practice(mv.simplex, SUNRAY, moves=bare, arithmetic=False).moves == quick.moves
    slow = go_to(mv.practice(mv.simplex, SUNRAY), "theta")
    again = mv.practice(mv.simplex, SUNRAY, moves=slow.moves, arithmetic=False)
    again.undo()
    assert again.question.topic == "enter"


def test_moves_of_format_1_stay_readable():
    start = {(0, 0): 5, (0, 1): 10, (1, 1): 5, (1, 2): 15, (1, 3): 5, (2, 3): 10}
    stored = """[{"topic": "duals", "answer": {"d0": 10}}, {"topic": "enter", "answer": [2, 0]},
      {"topic": "loop", "answer": [[2, 0], [2, 3], [1, 3], [1, 1], [0, 1], [0, 0]]},
      {"topic": "theta", "answer": {"theta": "5"}}, {"topic": "leave", "answer": [1, 1]}]"""
    practice = mv.practice(mv.simplex, SUNRAY, start=start, moves=json.loads(stored))
    assert practice.question.topic == "shipments" and len(practice.moves) == 5


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        ({"topic": "leave", "answer": [0, 0]}, "answers 'leave', but the question is 'enter'"),
        ({"topic": "enter", "answer": [0, 2]}, "is not legal: S1–D3 gains nothing"),
        ("S9–D9", "'S9–D9' is not one of"),
    ],
)
def test_a_bad_list_of_moves_names_the_move(extra, message):
    moves = entering().moves
    with pytest.raises(mv.ProblemError, match=rf"moves\[{len(moves)}\]:? {message}"):
        mv.practice(mv.simplex, SUNRAY, moves=[*moves, extra])


def test_the_end_has_the_proof_the_mistakes_and_the_comparison():
    practice = entering(arithmetic=False)
    refused(practice, "stop")
    practice.answer("S2–D1")
    while practice.question:
        verdict = practice.show()
    for words in (
        "195 + 240 = 435",
        "You were shown 12 answers, and made 1 mistake: Entering cell (1).",
        "the default run takes 2 pivots",
    ):
        assert words in verdict.explanation
    for act in practice.show, practice.hint, lambda: practice.answer("stop"):
        with pytest.raises(mv.ProblemError, match="finished"):
            act()


def test_hints_come_closer_and_start_again_after_a_move():
    practice = go_to(mv.practice(mv.simplex, SUNRAY), "duals")
    rule, place, same = practice.hint(), practice.hint(), practice.hint()
    assert "every basic cell" in rule and "S1–D1" in place and same == place
    practice.answer({"D1": 10})
    assert practice.hint() == rule and "S1–D2" in practice.hint() and practice.mistakes == 0


@pytest.mark.parametrize(
    ("typed", "value"),
    [("−3", -3), (" 1 / 3", Fraction(1, 3)), ("2,5", Fraction(5, 2)), ("m", M), ("-M+7", 7 - M),
     ("9 − 2M", 9 - 2 * M), ("(1/2)M - 0.5", M * Fraction(1, 2) - Fraction(1, 2)), ("M-M", 0), ("１２", 12)],
)  # fmt: skip
def test_typed_numbers(typed, value):
    assert read_value(typed) == value


@pytest.mark.parametrize("typed", ["", "1 2", "1,000", "2+2", "MM", "M5", "1/0", "1..2M", "5-", "nan"])
def test_typed_text_that_is_no_number(typed):
    with pytest.raises(mv.ProblemError, match="is not a number such as"):
        read_value(typed)
