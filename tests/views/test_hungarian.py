"""The pictures and quizzes of the Hungarian method, against the definitions."""

from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import PREPARATIONS, allowed, problems
from scenes import questions, right_links, shapes

import monge_viz as mv
from monge_viz.scene import Box, Text
from monge_viz.views.wording import to_short_text

hungarian_runs = st.builds(
    lambda problem, prepare: mv.trace(mv.hungarian, problem, prepare),
    problems(most=5, balanced=False),
    st.sampled_from(PREPARATIONS),
)


def entries(run, k):
    table, data = run.steps[0].data["balanced"], run.steps[k].data
    sign = -1 if table.maximize else 1
    return {(i, j): sign * (table.cost[i][j] - data["u"][i] - data["v"][j]) for i, j in allowed(table)}


@settings(max_examples=40)
@given(hungarian_runs)
def test_the_matrix_shows_the_reduced_costs_and_the_trial_set(run):
    for k, step in list(enumerate(run.steps))[1:-1]:
        texts = {text.key: text.text for text in shapes(run, k, "matrix", Text)}
        solid = {box.link for box in shapes(run, k, "matrix", Box) if box.role == "kept-solid"}
        assert solid == {f"c{i}.{j}" for i, j in step.data["trial"]}
        for (i, j), entry in entries(run, k).items():
            assert f"c{i}.{j}" in solid or texts[f"c{i}.{j}:text"] == to_short_text(entry)


@settings(max_examples=40)
@given(hungarian_runs)
def test_the_standard_form_shows_each_trial_zero_once_and_covers_every_zero(run):
    for k in (k for k, step in enumerate(run.steps) if step.kind == "cover"):
        boxes = shapes(run, k, "form", Box)
        solid = sorted(box.link for box in boxes if box.role == "kept-solid")
        assert solid == sorted(f"c{i}.{j}" for i, j in run.steps[k].data["trial"])

        for zero in (box for box in boxes if box.role in ("zero", "kept-solid")):
            round_it = [
                box.role
                for box in boxes
                if abs(zero.x - box.x) < box.width / 2 and abs(zero.y - box.y) < box.height / 2
            ]
            assert "cover" in round_it and "plain" not in round_it


@settings(max_examples=60)
@given(hungarian_runs)
def test_the_hungarian_quiz_has_the_right_answers(run):
    for k, question in questions(run, "fuse"):
        form = run.steps[k - 1].data["form"]
        assert question.answer == min(
            entry
            for (i, j), entry in entries(run, k).items()
            if i not in form.covered_rows and j not in form.covered_columns
        )
    for k, question in questions(run, "line"):
        data = run.steps[k].data
        if "form" in data:
            assert right_links(question) == {f"s{i}" for i in data["form"].covered_rows}
        else:
            assert right_links(question) == {f"d{j}" for j in data["layers"][-1]}
    for k, question in questions(run, "path"):
        assert "c{}.{}".format(*run.steps[k].data["path"][-1]) in right_links(question)
        assert right_links(question) <= {
            f"c{i}.{j}" for (i, j), entry in entries(run, k).items() if not entry
        }


def test_captions_give_the_fuse_and_the_new_bound():
    assert mv.trace(mv.hungarian, mv.examples.assignment).caption(7) == (
        "The least uncovered entry, at S1–D3, is the fuse: 1. Next, u rises by 1 on S1, S4 and S5, "
        "and v falls by 1 on D2 and D5. So the bound rises to 6 + 3 − 2 = 7."
    )


def test_the_card_of_a_standard_form_names_its_cover():
    card = mv.standard_form(mv.examples.trial_cover)._repr_html_()
    assert "maximum trial set of 14" in card and "The cover is D1, D3, S3 and S4." in card
