"""The lessons run, export and play."""

import json
import re
from fractions import Fraction
from itertools import pairwise

import matplotlib
import pytest
from inspection import SCREENS, faults_of
from lesson_cells import LESSONS, lesson, run_cell, sources
from playwright.sync_api import expect

import monge_viz as mv
from monge_viz.answer_field import AnswerField
from monge_viz.cli import main
from monge_viz.explorer import Explorer
from monge_viz.export.glossary import terms
from monge_viz.workbench.links import state_of

pytestmark = pytest.mark.filterwarnings("ignore:FigureCanvasAgg is non-interactive")
matplotlib.use("agg")
each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


@each_lesson
def test_committed_without_outputs_and_any_cell_may_run_again(path):
    assert not any(cell.get("outputs") for cell in json.loads(path.read_bytes())["cells"])
    _, names, outputs = lesson(int(path.name[:2]))
    assert [run_cell(source, dict(names)) for source in sources(path, "code")] == outputs


def shown(path, kind):
    """The things of this kind that the lesson's cells show."""
    return [value for value in lesson(int(path.name[:2]))[1]["shown"] if isinstance(value, kind)]


@each_lesson
def test_a_lesson_has_all_its_parts_and_needs_no_jupyter(path):
    prose = "\n".join(sources(path, "markdown"))
    parts = ["guess", "> **Method", "## Try your own", "## Exercises", "## What to remember"]
    assert sorted(parts, key=prose.index) == parts
    assert 3 <= prose.count("**Exercise ") == len(shown(path, AnswerField)) <= 5
    assert shown(path, mv.Practice) and ("Jupyter" in prose) == path.name.startswith("11")
    assert not re.search(r"(?i)\b(mend|mends|closest call|just when|dearer|dearest)\b", prose)


def test_each_word_of_the_glossary_occurs_in_its_lesson():
    for term in terms():
        word = re.sub(r" (problem|plan|graph|tree)$", "", term.word).replace("’", "'")
        assert word.lower() in lesson(term.lesson)[0].replace("’", "'").lower()


@each_lesson
def test_a_folded_proof_has_a_picture(path):
    cells = json.loads(path.read_bytes())["cells"]
    for cell, following in pairwise(cells):
        if re.match(r"<details><summary>(Why|.*[Pp]roof)", "".join(cell["source"])):
            assert following["metadata"].get("tags") == ["fold"]


@each_lesson
def test_a_page_can_take_up_each_practice_and_editor(path):
    for frame in shown(path, mv.Practice | Explorer):
        state, status = frame._workbench.state, frame._workbench.status()
        assert status["travels"] or (path.name.startswith("11") and not state.settings.method)
        if status["travels"]:
            mine, again = state.solved.practised(), state_of(status["link"]).solved.practised()
            assert (again.question, again.run.caption(-1)) == (mine.question, mine.run.caption(-1))


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    assert main(["export", "-o", str(folder)]) == 0
    return folder


@each_lesson
@pytest.mark.parametrize(("screen", "scheme"), [("laptop", "light"), ("phone", "dark"), ("hall", "light")])
def test_the_exported_lesson_plays_offline(site, visit, path, screen, scheme):
    exported = site / f"{path.stem}.html"
    assert exported.stat().st_size < 1_500_000
    assert exported.read_text(encoding="utf-8").count("function defineRunElement") <= 1
    page = visit(exported, color_scheme=scheme, **SCREENS[screen].options())
    players = page.locator(".monge-player").all()
    sliders = "".join(sources(path, "code")).count("kilter_diagram()")
    assert len(players) == sliders + len(shown(path, mv.Run | mv.Practice | Explorer))
    assert [fault for player in players for fault in faults_of(player, SCREENS[screen], 8)] == []
    prose = "".join(page.locator(".prose > :is(p, blockquote, table, details)").all_text_contents())
    assert "$" not in prose and "\\" not in prose
    assert page.evaluate("document.fonts.load('1em \"Lesson Math\"').then(fonts => fonts.length)") == 1
    page.locator("details").evaluate_all("folds => folds.forEach(fold => fold.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    sizes = "texts => texts.map(text => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a)"
    assert min(page.locator(".monge-still svg text").evaluate_all(sizes), default=10) >= 10


@each_lesson
def test_every_exercise_is_answered_on_a_phone(site, visit, path):
    page = visit(site / f"{path.stem}.html", **SCREENS["phone"].options())
    exercises = shown(path, AnswerField)
    expect(page.locator(".monge-ask")).to_have_count(len(exercises))
    for node, exercise in zip(page.locator(".monge-ask").all(), exercises):
        verdict, answer = node.get_by_role("status"), exercise._answer
        if exercise._choices:
            for k, choice in enumerate(exercise._choices):
                node.get_by_role("button", name=choice, exact=True).tap()
                expect(verdict).to_contain_text("✓" if k == answer["choice"] else "✗")
        else:
            top, bottom = (int(part, 16) for part in answer["answer"])
            right = Fraction(-top if answer["negative"] else top, bottom)
            for typed, mark in ("1o", "Type a number"), (right + 1, "✗"), (right, "✓"):
                node.get_by_role("textbox").clear()
                node.get_by_role("textbox").press_sequentially(str(typed))
                node.get_by_role("button", name="Check").tap()
                expect(verdict).to_contain_text(mark)
        solution = node.locator("details > :not(summary)").first
        expect(solution).to_be_hidden()
        node.locator("summary").tap()
        expect(solution).to_be_visible()
        expect(node.locator("details")).not_to_contain_text(re.compile(r"[$\\]"))


def test_leaving_full_screen_returns_to_the_frame(site, visit):
    page = visit(site / "07-simplex.html", **SCREENS["phone"].options(), is_mobile=True)
    frame = page.locator(".monge-player").last
    for state in "document.fullscreenElement", "!document.fullscreenElement":
        frame.get_by_role("button", name="Full screen").tap()
        page.wait_for_function(state)
        page.wait_for_timeout(500)  # for the browser to adjust the scroll position
    expect(frame).to_be_in_viewport(ratio=0.9)


def test_on_paper_a_player_shows_its_key_frames_and_the_answers_unfold(site, visit):
    page = visit(site / "07-simplex.html")
    player, answer = page.locator(".monge-player").first, page.locator(".monge-ask details p").first
    page.emulate_media(media="print")
    expect(player.locator("figcaption")).to_contain_text(
        ["Step 1.", "Put u = 0", "enters", "loop", "leaves", "That is optimal"]
    )
    expect(player.locator("figure svg text").last).to_be_visible()
    expect(player.locator(".mf-picture")).to_be_hidden()
    expect(answer).to_be_visible()
    page.emulate_media(media="screen")
    expect(player.locator("figure")).to_have_count(0)
    expect(answer).to_be_hidden()


def test_paper_shows_the_whole_quadruple_graph_and_the_steps_that_the_text_discusses(site, visit):
    for name, captions in {
        "02-monge-sequences": ["so S1–D1 and S2–D2 are joined", "with 9 edges"],
        "05-spanning-trees": ["Step 7. S2–D1 is active, so it joins with a basic zero"],
    }.items():
        page = visit(site / f"{name}.html")
        page.emulate_media(media="print")
        expect(page.locator("figcaption")).to_contain_text(captions)


@each_lesson
def test_the_keyboard_alone_steps_every_player_and_unfolds_every_answer(site, visit, path):
    page = visit(site / f"{path.stem}.html")
    focus = """() => {
      const node = document.activeElement;
      const kinds = [".monge-player", "details > summary", "main ~ nav a"];
      return [kinds.findIndex(kind => node.matches(kind)), getComputedStyle(node).outlineStyle];
    }"""
    for _ in range(400):  # a trap would use them up
        page.keyboard.press("Tab")
        kind, outline = page.evaluate(focus)
        assert kind < 0 or outline != "none"
        if kind == 2:
            break
        if kind >= 0:
            page.keyboard.press(("PageDown", "Enter")[kind])
    assert kind == 2
    expect(page.locator(".monge-player[data-step='0'], details:not([open])")).to_have_count(0)
