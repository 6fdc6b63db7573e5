"""Handouts: a run as PDF, GIF or Markdown."""

import re

import numpy as np
import pytest
from bs4 import BeautifulSoup
from hypothesis import given, settings
from markdown_it import MarkdownIt
from oracles import NINE_START, digraphs, problems, runs_along_paths, runs_on
from PIL import Image
from playwright.sync_api import expect
from pypdf import PdfReader

import monge_viz as mv

RUN = mv.trace(mv.simplex, mv.examples.sunray)
NAMES = ["<b>|a*", "$x$ & _y_", "[z](u)`"]


@pytest.fixture(scope="module")
def as_markdown(tmp_path_factory):
    path = tmp_path_factory.mktemp("md") / "run.md"

    def parsed(run, steps=None):
        run.save(path, steps)
        return BeautifulSoup(
            MarkdownIt().enable("table").render(path.read_text(encoding="utf-8")), "html.parser"
        )

    return parsed


def cells(table):
    return [[cell.get_text() for cell in row.find_all(["th", "td"])] for row in table.find_all("tr")]


@settings(max_examples=15)
@given(problems(most=3, balanced=False), digraphs())
def test_markdown_has_every_caption_as_text_and_tables_for_every_view(as_markdown, problem, network):
    named = problem.replace(sources=NAMES[: len(problem.supply)])
    for run in *runs_on(named), *runs_along_paths(network):
        page = as_markdown(run)
        assert [heading.find_next("p").get_text() for heading in page.find_all("h2")] == [
            run.caption(k) for k in range(len(run.steps))
        ]
        assert page.find("table") and not page.find(["a", "b", "code"])


def test_the_tables_hold_the_steps_numbers(as_markdown):
    assert cells(as_markdown(RUN, "leave").find("table")) == [
        ["", "D1", "D2", "D3", "D4", "supply", "u"],
        ["S1", "5 − (10)", "10 + (2)", "[16] (20)", "[−4] (11)", "15", "0"],
        ["S2", "[−3] (12)", "5 − (7)", "15 (9)", "5 + (20)", "25", "5"],
        ["S3", "[−9] + (4)", "[9] (14)", "[9] (16)", "10 − (18)", "10", "3"],
        ["demand", "5", "15", "15", "15", "", ""],
        ["v", "10", "2", "4", "15", "", ""],
    ]
    partial = mv.examples.partial
    rest = cells(as_markdown(mv.trace(mv.solve, partial, mv.monge_sequence(partial)), 0).find("table"))
    assert rest[1][1:3] == ["×5", "6"] and "M" not in str(rest)
    matrix = cells(as_markdown(mv.trace(mv.hungarian, mv.examples.assignment), "least").find("table"))
    assert matrix[2] == ["S2", "5", "3", "0*", "1", "0", "1", "yes"] and matrix[-1][:3] == [
        "cover",
        "",
        "yes",
    ]
    arcs = cells(
        as_markdown(mv.trace(mv.out_of_kilter, mv.examples.nine_states, NINE_START), 1).find("table")
    )
    assert arcs[3] == ["1→2", "1", "3", "2", "4", "2", "α₂", "6"]


@pytest.mark.parametrize(
    ("steps", "numbers"),
    [
        ("pivot", [7, 12]),
        ([-1, "pivot", 0, 6], [1, 7, 12, 15]),
        (2, [3]),
        (range(2), [1, 2]),
        (slice(-2, None), [14, 15]),
    ],
)
def test_steps_are_picked_by_index_or_kind(as_markdown, steps, numbers):
    assert [h.get_text() for h in as_markdown(RUN, steps).find_all("h2")] == [f"Step {k}" for k in numbers]


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        ("fuse", "no step is of the kind 'fuse'; this run has 'start'"),
        ([99], "there is no step 99"),
        ([], "picks no step"),
        (1.5, "neither"),
    ],
)
def test_a_bad_pick_writes_nothing(tmp_path, steps, message):
    with pytest.raises(mv.ProblemError, match=message):
        RUN.save(tmp_path / "run.pdf", steps)
    assert not list(tmp_path.iterdir())


def test_a_player_of_some_steps(tmp_path, visit):
    RUN.save(tmp_path / "run.html", ["pivot", -1])
    player = visit(tmp_path / "run.html").locator(".monge-player")
    expect(player).to_have_attribute("data-steps", "3")
    expect(player.locator("[aria-live]")).to_have_text(RUN.caption(6))


def test_a_pdf_has_vector_frames_with_captions_several_to_a_page(tmp_path):
    run = mv.trace(mv.greedy, mv.examples.small.replace(sources=NAMES), "north-west")
    run.quiz().save(tmp_path / "a.pdf")
    run.save(tmp_path / "b.PDF")
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.PDF").read_bytes()
    pages = PdfReader(tmp_path / "a.pdf").pages
    text = re.sub(r"\s", "", "".join(page.extract_text() for page in pages))
    assert all(re.sub(r"\s", "", run.caption(k)) in text for k in range(len(run.steps)))
    assert 2 * len(pages) <= len(run.steps) + 1 and not any(page.images for page in pages)
    assert [round(side) for side in pages[0].mediabox[2:]] == [595, 842]


def test_a_gif_has_the_figures_as_its_frames(tmp_path):
    RUN.save(tmp_path / "run.gif", ["leave", -1])
    RUN.figure(-1).savefig(tmp_path / "last.png")
    with Image.open(tmp_path / "run.gif") as gif, Image.open(tmp_path / "last.png") as figure:
        gif.seek(2)
        assert (gif.n_frames, gif.size) == (3, figure.size) and gif.info["duration"] >= 3000
        assert np.abs(np.array(gif.convert("RGB"), int) - np.array(figure.convert("RGB"))).mean() < 1


def test_too_many_frames_are_refused_at_once(tmp_path):
    run = mv.trace(lambda on_step: [on_step(mv.Step("tick")) for _ in range(401)])
    with pytest.raises(mv.ProblemError, match="up to 400 steps, not 401; pick some"):
        run.save(tmp_path / "run.gif")


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_name_in_any_script_is_drawn_with_a_font_that_has_it():
    from matplotlib import font_manager

    # matplotlib's own STIX fonts have these two letters, and its default font has not.
    letters = "\U0001d49c\U0001d49e"
    assert (
        not {*map(ord, letters)}
        & font_manager.get_font(font_manager.findfont("DejaVu Sans")).get_charmap().keys()
    )
    figures = (
        mv.trace(mv.greedy, mv.Transportation([[1]], sources=[x]), "north-west").figure(0) for x in letters
    )
    first, second = (figure._repr_png_()[0] for figure in figures)
    assert first != second
