"""Brief handouts, with one table for each iteration."""

import re

import pytest
from PIL import Image
from pypdf import PdfReader

import monge_viz as mv
from monge_viz.methods import METHODS
from monge_viz.render.brief import brief_pages
from monge_viz.render.geometry import bounds_of
from monge_viz.render.passages import passages
from monge_viz.views.iterations import iterations

WIDE_TABLE = mv.Transportation(
    [[(i * j) % 13 for j in range(12)] for i in range(12)],
    destinations=[f"Distribution centre {j}" for j in range(12)],
)
TWO_PIVOTS = mv.trace(mv.simplex, mv.exercise("simplex", 3, size=4, pivots=2))


def brief_text(run, tmp_path, steps=None):
    run.save(tmp_path / "a.md", steps, brief=True)
    return (tmp_path / "a.md").read_text(encoding="utf-8")


def test_two_pivots_on_a_4_by_4_table_print_on_one_page(tmp_path):
    TWO_PIVOTS.save(tmp_path / "a.pdf", brief=True)
    (page,) = PdfReader(tmp_path / "a.pdf").pages
    text = re.sub(r"\s", "", page.extract_text())
    for k in range(len(TWO_PIVOTS.steps)):
        assert re.sub(r"\s", "", TWO_PIVOTS._view.caption(k).headline) in text
    assert text.count("demand89") == 3 and "[−13]+" in text


def test_every_format_has_one_table_or_frame_for_each_pivot_and_one_for_the_proof(tmp_path):
    text = brief_text(TWO_PIVOTS, tmp_path)
    assert re.findall("## (.*)", text) == ["Steps 1 to 6", "Steps 7 to 11", "Steps 12 to 15"]
    assert text.count("| demand") == 3 and "| [−13] + (12) |" in text
    for ending in "tex", "gif", "html":
        TWO_PIVOTS.save(tmp_path / f"a.{ending}", brief=True)
    assert (tmp_path / "a.tex").read_text(encoding="utf-8").count(r"\begin{tabular}") == 3
    assert 'data-steps="3"' in (tmp_path / "a.html").read_text(encoding="utf-8")
    with Image.open(tmp_path / "a.gif") as gif:
        assert gif.n_frames == 3


def test_chosen_steps_keep_one_table_for_each_iteration(tmp_path):
    text = brief_text(TWO_PIVOTS, tmp_path, ["pivot", "loop"])
    assert (
        re.findall("## (.*)", text) == ["Step 5", "Steps 7 to 10", "Step 12"] and text.count("| demand") == 3
    )


def test_the_hungarian_method_opens_with_the_costs(tmp_path):
    run = mv.trace(mv.hungarian, mv.exercise("hungarian", 4)).styled(hungarian="textbook")
    assert re.findall(r"(?m)^\*([A-Z][a-z ]*)\.\*", brief_text(run, tmp_path)) == [
        "Costs",
        *["Reduced costs"] * 3,
    ]


def test_a_long_iteration_says_how_many_headlines_it_leaves_out(tmp_path):
    run = mv.trace(lambda on_step: [on_step(mv.Step("tick", caption=f"Tick {k}.")) for k in range(500)])
    assert "Tick 8. (481 steps are left out here.) Tick 490." in brief_text(run, tmp_path)
    run.save(tmp_path / "a.pdf", brief=True)
    assert len(PdfReader(tmp_path / "a.pdf").pages) == 1


def runs():
    for method in METHODS:
        problem, options, _ = method.call(method.example)
        yield pytest.param(mv.trace(method.algorithm, problem, **options), id=method.name)
    yield pytest.param(mv.trace(mv.simplex, WIDE_TABLE, "vogel"), id="wide")
    arcs = [(k % 16, (k + 1 + k // 16) % 16, 0, 3, 1) for k in range(60)]
    yield pytest.param(mv.trace(mv.out_of_kilter, mv.Network(arcs, {0: 1, 5: -1})), id="tall")


@pytest.mark.parametrize("run", [*runs()])
def test_every_table_and_word_lies_within_the_margins(run):
    view = run._view
    pages, scale = brief_pages(view, [*passages(view, iterations(view, view.shown_steps()), view.tables)])
    for page in pages:
        for panel in page.panels[:-1]:
            for left, top, right, bottom in map(bounds_of, panel.shapes):
                assert 30 < (panel.x + left) * scale < (panel.x + right) * scale < 565
                assert 30 < (panel.y + top) * scale < (panel.y + bottom) * scale < 812


def test_brief_is_true_or_false(tmp_path):
    with pytest.raises(mv.ProblemError, match="brief must be True or False, not 'no'"):
        TWO_PIVOTS.save(tmp_path / "a.md", brief="no")
