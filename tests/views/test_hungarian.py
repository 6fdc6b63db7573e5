"""The captions, questions and pictures of the Hungarian method and of the standard form."""

import random
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import PREPARATIONS, allowed, problems
from scenes import frames, questions, right_links, shapes
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.model.transportation import amounts_left
from monge_viz.render.deltas import scene_deltas
from monge_viz.render.markdown import BOLD
from monge_viz.scene import NARROW, WIDE, Box, Pick, Text
from monge_viz.views.results.form_card import form_card
from monge_viz.views.wording import to_short_text

ASSIGNMENT = mv.trace(mv.hungarian, mv.examples.assignment)
FLOOD = mv.trace(mv.hungarian, mv.examples.fuse_rule, "flood")
FREQUENCIES = mv.trace(mv.hungarian, mv.examples.frequencies, "flood")
FORM = mv.trace(mv.standard_form, mv.examples.trial_cover)
PROFITS = mv.trace(mv.hungarian, mv.Transportation([[9, 5, 1], [8, 2, 3], [7, 1, 1]], maximize=True))

hungarian_runs = st.builds(
    lambda problem, prepare: mv.trace(mv.hungarian, problem, prepare),
    problems(most=5, balanced=False),
    st.sampled_from(PREPARATIONS),
)


@pytest.mark.parametrize(
    ("name", "run"), [("hungarian", ASSIGNMENT), ("flood_subroutines", FLOOD), ("standard_form", FORM)]
)
def test_the_transcripts_of_the_main_examples(name, run):
    assert_transcript(name, run)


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
    assert ASSIGNMENT.caption(7) == (
        "The smallest uncovered entry is 1, at S1–D3. Next, u rises by 1 on S1, S4 and S5, "
        "and v falls by 1 on D2 and D5. So the bound rises to 6 + 3 − 2 = 7."
    )


def test_the_card_of_a_standard_form_names_its_cover():
    card = mv.standard_form(mv.examples.trial_cover)._repr_html_()
    assert "largest matching of 14" in card and "The cover is D1, D3, S3 and S4." in card


def link(cell):
    return f"c{cell[0]}.{cell[1]}"


def steps_of(run, *kinds):
    return [(k, step.data) for k, step in enumerate(run.steps) if step.kind in kinds]


def links_with(role, run, k, panel="matrix"):
    return {box.link for box in shapes(run, k, panel, Box) if box.role == role}


def bands(run, k):
    """The role of each covering line in the matrix, by side and line."""
    boxes = shapes(run, k, "matrix", Box)
    return {box.key.removeprefix("cover:"): box.role for box in boxes if box.key.startswith("cover:")}


@settings(max_examples=40)
@given(hungarian_runs)
def test_the_fuse_is_the_least_uncovered_entry_and_its_new_zeros_are_ringed(run):
    for k, _ in steps_of(run, "least"):
        form, before, after = run.steps[k - 1].data["form"], entries(run, k), entries(run, k + 1)
        uncovered = [
            (i, j) for i, j in before if i not in form.covered_rows and j not in form.covered_columns
        ]
        least = {link(cell) for cell in uncovered if before[cell] == min(map(before.get, uncovered))}
        assert links_with("now", run, k) == least == links_with("now-ring", run, k + 1)
        assert least == {link(cell) for cell in before if before[cell] and not after[cell]}
        assert {link(cell) for cell in before.keys() - uncovered} <= links_with("dual-wash", run, k)


def test_the_lines_that_have_just_joined_the_cover_stand_out():
    assert bands(ASSIGNMENT, 5) == {"1.1": "cover", "1.4": "cover-now"}
    assert links_with("now-ring", ASSIGNMENT, 5) == {"c3.4"}  # the zero that led the search to D5
    assert bands(FORM, 4) == {"0.2": "cover-now", "0.3": "cover-now", "1.0": "cover", "1.2": "cover"}


@settings(max_examples=40)
@given(hungarian_runs)
def test_the_cells_of_a_path_with_a_plus_gain_and_those_with_a_minus_lose(run):
    for k, data in steps_of(run, "path"):
        before, after = data["trial"], run.steps[k + 1].data["trial"]
        change = {cell: after.get(cell, 0) - before.get(cell, 0) for cell in {*before, *after}}
        expected = {f"sign:{link(cell)}:text": "+" if x > 0 else "−" for cell, x in change.items() if x}
        for panel in "matrix", "form":
            texts = shapes(run, k, panel, Text)
            assert {text.key: text.text for text in texts if text.key.startswith("sign:")} == expected


def test_the_blocks_of_a_standard_form_are_shaded_by_their_zeros():
    shades = {box.key: box.role for box in shapes(FORM, 4, "form", Box) if box.key.startswith("shade:")}
    assert {key for key, role in shades.items() if role == "kept"} == {"shade:0.0", "shade:1.1", "shade:3.3"}
    assert shades["shade:0.1"] == shades["shade:4.0"] == "good-wash"  # by which the search reached a layer
    assert shades["shade:0.3"] == shades["shade:4.4"] == "plain"


def test_the_free_lines_are_marked():
    assert links_with("good-wash", FORM, 0) == set()
    assert links_with("good-wash", FORM, 1) == {"s1", "d3"}
    assert links_with("good-wash", ASSIGNMENT, 3) == {"s4", "d3"}


def test_the_picture_of_a_fuse_foretells_the_duals_and_the_bound():
    changes = {text.key: text.text for text in shapes(ASSIGNMENT, 7, "matrix", Text) if "→" in text.text}
    assert list(changes.values()) == ["1→2", "1→2", "2→3", "0→−1", "0→−1"]
    assert links_with("now-wash", ASSIGNMENT, 7) == {"s0", "s3", "s4", "d1", "d4"}
    gains = [box.role for box in shapes(ASSIGNMENT, 7, "bound", Box) if box.key.startswith("gain:")]
    texts = {text.key: text.text for text in shapes(ASSIGNMENT, 7, "bound", Text)}
    assert gains == ["dual", "now"] and texts["note"] == "Σu + Σv = 6: no plan costs less"


def test_a_reduction_marks_its_line_the_raised_line_and_the_masses_that_are_short():
    assert links_with("now", FLOOD, 2) == {"d4"} and links_with("now-wash", FLOOD, 2, "form") == {"s3"}
    short = {text.key: text.text for text in shapes(FLOOD, 1, "form", Text) if text.role == "bad"}
    assert short == {"block:0.3": "1", "block:0.4": "3", "block:1.4": "0"}  # of frequencies 3, 4 and 5


def test_a_question_does_not_show_its_answer():
    draw = ASSIGNMENT.quiz()._view.picture(WIDE)
    for k, question in questions(ASSIGNMENT, "fuse") + questions(ASSIGNMENT, "line"):
        boxes = [shape for shape in draw(k, question).panels[0].shapes if isinstance(shape, Box)]
        assert not any(box.role in ("now", "now-ring", "cover-now") for box in boxes)
        if question.topic == "line":
            assert not right_links(question) & {box.link for box in boxes if box.role == "dual-wash"}


@pytest.mark.parametrize(
    ("run", "topic", "index", "answer", "too_low", "too_high"),
    [
        (ASSIGNMENT, "minimum", 0, 2, "without a zero", "negative"),
        (PROFITS, "minimum", 0, 9, "negative", "without a zero"),
        (PROFITS, "minimum", 1, 5, "without a zero", "negative"),
        (ASSIGNMENT, "fuse", 0, 1, "no new zero", "negative"),
        (FLOOD, "rule", 1, 2, "too little frequency", "A smaller number"),
    ],
)
def test_the_hints_point_the_right_way(run, topic, index, answer, too_low, too_high):
    _, question = questions(run, topic)[index]
    assert question.answer == answer and too_low in question.too_low and too_high in question.too_high


def test_an_exchange_in_a_standard_form_moves_the_least_of_its_limits():
    problem = mv.Transportation([[0, 0], [0, 1]], [3, 4], [3, 2])
    run = mv.trace(mv.standard_form, problem)
    ((k, question),) = questions(run, "amount")
    assert (question.answer, question.right) == (2, "Right: min(4, 3, 2) = 2.")
    assert "as much as you can" in question.too_low and "both ends of the path" in question.too_high
    assert run.caption(k).startswith("Each + gains min(4, 3, 2) = 2, and each − loses 2.")
    captions = [run._view.caption(k) for k in range(len(run.steps))]
    assert [caption.line for caption in captions] == [None, 0, 1, 2, 2, 1, 1, 3, None]
    assert [caption.phase for caption in captions] == ["Matching"] * 2 + ["Paths"] * 3 + ["Cover"] * 4


def test_the_quiz_names_the_subroutine_that_applies():
    asked = questions(FREQUENCIES, "subroutine")
    right = [choice.name for _, question in asked for choice in question.choices if choice.right]
    assert right == ["Isolation", "Shortening", "Zero", "Isolation", "Isolation"]


def test_each_step_points_at_its_line_of_the_outline_and_lies_in_its_phase():
    view = FREQUENCIES._view
    lines = [view.caption(k).line for k in range(len(view))]
    assert lines == [None, *[0] * 7, *[1] * 7, 2, 2, 4, 4, 4, 3, 3, None]
    phases = [ASSIGNMENT._view.caption(k).phase for k in range(len(ASSIGNMENT.steps))]
    assert phases == ["Prepare"] * 4 + ["Adjustment 1"] * 5 + ["Adjustment 2"] * 4 + ["Path"] * 2 + ["Proof"]


def test_floods_words_appear_only_with_his_subroutines():
    def floods_words(run):
        view = run._view
        texts = [*view.outline, *(mark.meaning for mark in view.legend)]
        texts += [f"{run.caption(k)} {view.caption(k).phase}" for k in range(len(view))]
        text = " ".join(texts).lower()
        return [word for word in ("trial", "fuse", "exchange", "frequenc") if word in text]

    assert floods_words(FREQUENCIES) == ["trial", "fuse", "exchange", "frequenc"]
    for algorithm, problem in (mv.hungarian, mv.examples.small), (mv.standard_form, mv.examples.trial_cover):
        assert floods_words(mv.trace(algorithm, problem)) == []


def test_with_profits_a_fuse_lowers_u_and_the_bound():
    problem = mv.examples.assignment
    profits = mv.Transportation([[10 - cost for cost in row] for row in problem.cost], maximize=True)
    caption = mv.trace(mv.hungarian, profits).caption(7)
    assert "u falls by 1 on S1, S4 and S5, and v rises by 1" in caption
    assert caption.endswith("the bound falls to 44 − 3 + 2 = 43.")


def test_a_subroutine_is_shown_on_the_compressed_matrix_before_its_choice():
    for k, data in steps_of(FREQUENCIES, "isolate", "shorten", "zero"):
        assert links_with("now-ring", FREQUENCIES, k) == set(map(link, data["filled"]))
        table, trial = FREQUENCIES.steps[0].data["balanced"], FREQUENCIES.steps[k - 1].data["trial"]
        free, groups = amounts_left(table, trial), data["groups"]
        texts = {text.key: text for text in shapes(FREQUENCIES, k, "form", Text)}
        zeros = [cell for cell, entry in entries(FREQUENCIES, k).items() if not entry]
        blocks = [(side, *pair) for side in (0, 1) for pair in enumerate(groups[side])]
        for side, index, group in blocks:
            mass = sum(free[1 - side][cell[1 - side]] for cell in zeros if cell[side] == group[0])
            label = texts[f"block:{side}.{index}"]
            assert label.text == str(mass)
            assert label.role == ("bad" if mass < sum(free[side][line] for line in group) else "quiet")


def test_shortening_compares_mass_and_frequency():
    ((k, _),) = steps_of(FREQUENCIES, "shorten")
    assert "D1 has mass 3 and frequency 4, so it needs all its zeros" in FREQUENCIES.caption(k)


def test_the_quiz_says_why_a_row_is_not_in_the_cover():
    _, question = questions(FORM, "line")[-1]
    feedback = [choice.feedback.split(",")[0] for choice in question.choices]
    assert feedback == ["S1 was reached", "S2 is free", "Right: S3.", "Right: S4."]


def test_the_card_of_a_standard_form_marks_the_lines_of_the_cover():
    heading, *rows, blocks = form_card(FORM.result).table
    assert [row[0].text for row in rows if row[-1].role == "dual"] == ["S3 ×3", "S4 ×4"]
    assert [name.text for name, block in zip(heading, blocks) if block.role == "dual"] == ["D3 ×4", "D1 ×3"]


def test_only_the_trial_zeros_of_a_card_are_bold():
    _, *rows, _ = form_card(FORM.result).table
    bold = [entry.text for row in rows for entry in row if entry.role in BOLD]
    assert sorted(bold) == sorted(f"×{amount}" for amount in FORM.result.trial.values())


def random_table(m, n, seed, **names):
    rng = random.Random(seed)
    cost = [[rng.randint(0, 9) for _ in range(n)] for _ in range(m)]
    plan = [[rng.randint(0, 4) for _ in range(n)] for _ in range(m)]
    return mv.Transportation(cost, [*map(sum, plan)], [*map(sum, zip(*plan))], **names)


def runs_of(problem):
    yield mv.trace(mv.standard_form, problem)
    yield from (mv.trace(mv.hungarian, problem, prepare) for prepare in PREPARATIONS)


@pytest.mark.parametrize("seed", range(6))
def test_a_line_that_is_named_by_a_number_is_called_a_row_or_a_column(seed):
    names = {"sources": ["901", "902", "903", "904"], "destinations": ["801", "802", "803", "804"]}
    for run in runs_of(random_table(4, 4, seed, **names)):
        view = run.quiz()._view
        texts = [run.caption(k) for k in range(len(view))]
        texts += [card.detail for k in range(len(view)) for card in view.tables(k)]
        for question in (question for _, question in frames(view) if question):
            texts.append(question.prompt)
            texts += [choice.feedback for choice in question.choices] if isinstance(question, Pick) else []
        for text in texts:
            named = r"90\d–80\d|[Rr]ows? 90\d((, | and | or | with )90\d)*"
            named += r"|[Cc]olumns? 80\d((, | and | or | with )80\d)*"
            assert not re.search(r"\b[89]0\d\b", re.sub(named, "", text)), text
            assert not re.search(r"(^|\. )(row|column)", text), text


def panel_sizes(run, width):
    draw = run._view.picture(width)
    panels = scene_deltas(draw(k, None) for k in range(len(run.steps)))["panels"]
    return {panel["key"]: panel["box"][2:] for panel in panels}


@pytest.mark.parametrize(("m", "n"), [(2, 2), (3, 3), (4, 5), (6, 6)])
def test_the_matrix_and_its_standard_form_fit_a_hall_and_a_phone(m, n):
    for run in runs_of(random_table(m, n, seed=1)):
        wide, narrow = panel_sizes(run, WIDE), panel_sizes(run, NARROW)
        assert wide["matrix"][1] <= 335 and wide["form"][1] <= 315
        assert wide["matrix"][0] + wide["form"][0] <= 980
        assert all(width <= 442 and height <= 440 for width, height in narrow.values())
        assert m > 4 or narrow["matrix"][1] + narrow["form"][1] <= 425


def test_a_question_with_a_number_for_its_answer_needs_only_the_matrix():
    view = FREQUENCIES.quiz()._view
    asked = [(k, question) for k, question in frames(view) if question and not isinstance(question, Pick)]
    assert {tuple(view.panels(k, question)) for k, question in asked} == {("matrix",)}
