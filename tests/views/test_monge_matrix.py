import re
from itertools import pairwise

import pytest
from hypothesis import given, settings
from oracles import near_monge, problems
from scenes import assert_legible, assert_sums_hold, frames, questions, right_links, shapes
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.methods import method_of
from monge_viz.scene import WIDE, Box, Disc, Pick
from monge_viz.views.results.cards import card_of

EXAMPLE = method_of(mv.monge_matrix).example


def squares(m, n):
    return mv.Transportation([[(5 * i % m - 5 * j % n) ** 2 for j in range(n)] for i in range(m)])


def places(run, k):
    return {box.key: (box.y, box.x) for box in shapes(run, k, "costs", Box) if box.key.startswith("c")}


@pytest.mark.parametrize(
    ("name", "problem"), [("monge-matrix", EXAMPLE), ("monge-matrix-chain", mv.examples.hidden)]
)
def test_transcripts(name, problem):
    assert_transcript(name, mv.trace(mv.monge_matrix, problem))


@settings(max_examples=40)
@given(near_monge(most=8))
def test_every_sum_is_true_and_every_label_can_be_read(problem):
    run = mv.trace(mv.monge_matrix, problem)
    assert_sums_hold(run)
    assert_legible(run.quiz())


def test_the_columns_slide_and_then_the_rows_and_nothing_else_moves():
    run = mv.trace(mv.monge_matrix, EXAMPLE)
    every = [places(run, k) for k in range(len(run.steps))]
    moves = [run.steps[k].data.get("side") for k, (a, b) in enumerate(pairwise(every), 1) if a != b]
    assert moves == ["columns", "rows"]
    assert sorted(every[-1], key=every[-1].get) == [f"c{i}.{j}" for i, j in run.result]


@pytest.mark.parametrize(("m", "n", "checks"), [(6, 6, 25), (7, 6, 6), (1, 4, 0), (4, 1, 0)])
def test_the_last_picture_marks_every_block(m, n, checks):
    run = mv.trace(mv.monge_matrix, squares(m, n))
    assert sum(step.kind == "check" for step in run.steps) == checks
    assert len(shapes(run, len(run.steps) - 1, "costs", Disc)) == (m - 1) * (n - 1)


def test_profits_are_shown_as_they_were_given():
    run = mv.trace(mv.monge_matrix, mv.Transportation([[1, 2.5], [4, 3]], maximize=True))
    text = " ".join(map(run.caption, range(len(run.steps))))
    assert "Their differences, −0.5 and −3, never rise from left to right." in text
    assert "2.5 + 4 > 1 + 3, so the block in rows S1 and S2, columns D2 and D1 passes." in text


def test_a_quiz_accepts_every_line_that_ties():
    run = mv.trace(mv.monge_matrix, mv.Transportation([[0, 0, 0], [2, 0, 2], [3, 1, 3], [1, 0, 1]]))
    assert [right_links(q) for _, q in questions(run, "end-row")] == [{"s1", "s2"}, {"s0"}]
    assert [right_links(q) for _, q in questions(run, "first-line")] == [{"d0", "d2"}, {"s0"}]


@pytest.mark.parametrize("problem", [EXAMPLE, mv.examples.hidden])
def test_a_question_shows_no_outcome(problem):
    run = mv.trace(mv.monge_matrix, problem)
    view = run.quiz()._view
    for k, question in frames(view):
        if question:
            costs, sums = view.picture(WIDE)(k, question).panels
            assert not {"now", "good", "bad", "bad-solid"} & {s.role for s in (*costs.shapes, *sums.shapes)}
            if question.topic == "first-line":
                assert {s.key: (s.y, s.x) for s in costs.shapes}.items() >= places(run, k - 1).items()
            if question.topic == "spread":
                assert not any(shape.key.startswith("margin") for shape in costs.shapes)


@given(problems(forbidden=False))
def test_the_picture_obeys_each_step_of_the_chain(problem):
    run = mv.trace(mv.monge_matrix, problem)
    for k, step in enumerate(run.steps):
        if step.kind == "force":
            first, _, _, opposite = (places(run, k)[f"c{i}.{j}"] for i, j in step.data["quadruple"])
            assert (first[0] < opposite[0]) != (first[1] < opposite[1])  # top right and bottom left


def test_the_quiz_on_the_chain_agrees_with_its_captions():
    run = mv.trace(mv.monge_matrix, mv.examples.hidden)
    right = [choice.name for _, q in questions(run, "force") for choice in q.choices if choice.right]
    assert right == ["D1 is left of D2", "S3 is above S2", "D3 is left of D2", "S2 is above S1"]


@pytest.mark.parametrize("problem", [mv.examples.small, squares(3, 3)])
def test_a_line_that_is_named_by_a_number_is_called_a_row_or_a_column(problem):
    named = problem.replace(sources=["701", "702", "703"], destinations=["801", "802", "803"])
    view = mv.trace(mv.monge_matrix, named).quiz()._view
    asked = [question for _, question in frames(view) if question]
    texts = [text for k in range(len(view)) for text in view.caption(k)[:2]] + [q.prompt for q in asked]
    for text in texts + [c.feedback for q in asked if isinstance(q, Pick) for c in q.choices]:
        assert not re.search(r"(^|\. )(row|column)", text)
        rest = re.sub(
            r"\w+–\w+|(row|column)s? (into the order )?[78]0\d((,| and) [78]0\d)*", "", text.lower()
        )
        assert not re.search(r"[78]0\d", rest), text


def test_the_cards_show_the_new_order_or_the_chain():
    card = card_of(mv.monge_matrix(EXAMPLE))
    assert [[entry.text for entry in row] for row in card.table[:2]] == [
        ["", "D2", "D3", "D1", "D4"],
        ["S2", "2", "5", "9", "12"],
    ]
    card = card_of(mv.monge_matrix(mv.examples.hidden))
    assert card.headline == "No Monge matrix" and card.detail.startswith("Putting S1 above S2 forces D1 left")
    assert [entry.text for entry in card.table[1][1:]] == ["×", "×", "×", ""]
