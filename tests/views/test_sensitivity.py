"""The view of a sensitivity analysis, and what the simplex method says of a second optimum."""

from hypothesis import given, settings
from oracles import problems
from scenes import shapes
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.scene import Line, Text

TIED = mv.Transportation([[4, 6, 9], [5, 7, 3]], [10, 8], [6, 7, 5])


def test_the_transcript_of_a_problem_with_two_optima():
    assert_transcript("sensitivity", mv.trace(mv.sensitivity, TIED))


@settings(max_examples=40)
@given(problems(forbidden=False))
def test_the_sign_on_the_steps_route_says_whether_it_gains(problem):
    run = mv.trace(mv.sensitivity, problem)
    for k, step in enumerate(run.steps):
        if step.kind == "limit" and step.data["loop"]:
            texts = {text.key: text.text for text in shapes(run, k, "tableau", Text)}
            assert texts["sign:c{}.{}:text".format(*step.data["cell"])] == (
                "+" if step.data["gains"] else "−"
            )


def test_the_simplex_method_tells_a_second_optimum_from_a_degenerate_tie():
    tied = mv.trace(mv.simplex, TIED)
    assert "a second plan is optimal too" in tied.caption(-2)
    assert "Moving 3 round the loop gives 3 on S2–D1, 0 on S2–D2, 7 on S1–D2 and 3 on S1–D1" in tied.caption(
        -1
    )
    assert shapes(tied, len(tied.steps) - 1, "tableau", Line)
    assert [card.headline for card in tied._view.tables(len(tied.steps) - 1)] == [
        "Tableau",
        "The second optimum",
    ]
    edexcel = mv.trace(
        mv.simplex, mv.Transportation([[7, 5, 7], [5, 6, 5], [14, 12, 9]], [12, 7, 11], [10, 9, 11])
    )
    assert "θ = 0" in edexcel.caption(-2) and "the only optimum" in edexcel.caption(-2)
    assert not shapes(edexcel, len(edexcel.steps) - 1, "tableau", Line)


@given(problems(balanced=False))
def test_the_simplex_method_agrees_with_sensitivity(problem):
    run = mv.trace(mv.simplex, problem)
    is_tied = run.result.status == "optimal" and not mv.sensitivity(run.result).unique
    assert ("second plan" in run.caption(-2), "second plan" in run.caption(-1)) == (is_tied, is_tied)
