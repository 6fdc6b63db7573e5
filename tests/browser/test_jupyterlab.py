"""The lessons in a real JupyterLab."""

import json

import pytest
from frames import EDITOR, enter, has, idle, last_caption, push, question
from lab import command, run_all, serve, wait_until
from lesson_cells import LESSONS, lesson
from playwright.sync_api import expect

import monge_viz as mv
from monge_viz.answer_field import AnswerField
from monge_viz.explorer import Explorer

LESSON = "02-monge-sequences.ipynb"


@pytest.fixture
def lab(browser, tmp_path):
    with serve(browser, tmp_path) as served:
        yield served


def step_by_keyboard(page, player):
    player.locator(".mf-title").click()
    for key, step in ("ArrowRight", 1), ("ArrowRight", 2), ("ArrowLeft", 1), ("b", 1), ("Home", 0):
        page.keyboard.press(key)
        expect(player).to_have_attribute("data-step", str(step))
    player.get_by_role("button", name="Next step").click()
    for key in "x", "b", "ArrowRight":  # outside a player, x cuts the cell, and b adds one
        page.keyboard.press(key)
    expect(player).to_have_attribute("data-step", "2")


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_run_all_shows_every_frame_and_exercise_without_an_error(lab, path):
    page, address = lab
    run_all(page, address, path.name)
    shown = lesson(int(path.name[:2]))[1]["shown"]
    page.wait_for_function(
        "last => [...jupyterapp.shell.currentWidget.model.cells].some(cell => cell.executionCount === last)",
        arg=len(shown),
    )
    frames = sum(isinstance(value, mv.Run | mv.Practice | Explorer) for value in shown)
    expect(page.locator(".monge-player[tabindex]:not(:has(.mf-sliders))")).to_have_count(frames)
    exercises = sum(isinstance(value, AnswerField) for value in shown)
    expect(page.locator(".monge-ask:has(button:visible)")).to_have_count(exercises)
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr'], mjx-merror")).to_have_count(0)


def test_the_sliders_and_the_network_editor(lab):
    page, address = lab
    run_all(page, address, "10-out-of-kilter.ipynb")
    editor = has(page.locator(EDITOR), mode="edit")
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)

    sliders = page.locator(".monge-player", has=page.locator(".mf-sliders"))
    caption = sliders.locator("[aria-live]").text_content()
    sliders.get_by_role("slider").last.press("Home")
    expect(sliders.locator("[aria-live]")).not_to_have_text(caption)

    has(enter(editor, "2", "Cost 2→4"), outcome="17")
    assert "is above" in question(enter(editor, "9", "Lower bound 1→2"))


def test_open_a_file_and_save_beside_the_notebook(lab, tmp_path):
    page, address = lab
    run_all(page, address, "11-your-own.ipynb")
    editor = page.locator(EDITOR)
    mv.write(mv.examples.sunray, tmp_path / "sunray.xlsx")
    with page.expect_file_chooser() as chooser:
        push(editor, "Open")
    chooser.value.set_files(tmp_path / "sunray.xlsx")
    expect(editor).to_contain_text("sunray.xlsx: 3 sources, 4 destinations")
    idle(push(push(editor, "Save"), "Save beside the notebook"))
    assert mv.read(tmp_path / "monge-viz-lessons" / "problem.csv") == mv.examples.sunray


def test_run_step_edit_save_and_reopen(lab, tmp_path):
    page, address = lab
    run_all(page, address, LESSON)

    saved = tmp_path / "monge-viz-lessons" / LESSON
    cells = json.loads(saved.read_bytes())["cells"]
    count = sum(isinstance(value, mv.Run | mv.Practice | Explorer) for value in lesson(2)[1]["shown"])
    players = page.locator(".monge-player[tabindex]")
    expect(players).to_have_count(count)
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
    step_by_keyboard(page, players.first)
    expect(page.locator(".jp-Cell")).to_have_count(len(cells))  # the keys added no cell, and cut none
    page.set_viewport_size({"width": 1280, "height": 720})
    page.wait_for_function("""() => {
      const view = document.querySelector(".jp-WindowedPanel-outer").clientHeight;
      const players = [...document.querySelectorAll(".monge-player")];
      return view < 640 && players.every(node => node.offsetHeight <= view);
    }""")

    editor = page.locator(EDITOR)
    assert "'tbd' is not a number" in question(enter(editor, "tbd", "Cost S2–D3"))
    assert "No Monge sequence exists" in last_caption(enter(editor, "6.5", "Cost S2–D3"))

    command(page, "apputils:change-theme", theme="JupyterLab Dark")
    expect(players.first).to_have_css("background-color", "rgb(20, 24, 31)")

    command(page, "docmanager:save")
    wait_until(lambda: b"monge-player" in saved.read_bytes())
    page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")
    command(page, "application:close-all")
    page.goto(f"{address}/lab?reset")
    page.wait_for_function("window.jupyterapp?.restored.then(() => true)")
    command(
        page,
        "docmanager:open",
        path=LESSON,
        factory="Notebook",
        kernelPreference={"shouldStart": False, "canStart": False},
    )
    expect(players).to_have_count(count)
    assert page.evaluate("jupyterapp.shell.currentWidget.sessionContext.session?.kernel ?? null") is None
    expect(editor.get_by_role("button", name="Bring it back")).to_be_visible()
    step_by_keyboard(page, push(editor, "Watch"))

    # Someone else's copy is not trusted, so its scripts do not run. The first step still shows.
    saved.with_name("theirs.ipynb").write_bytes(saved.read_bytes().replace(b"manager", b"planner"))
    command(page, "application:close-all")
    command(
        page,
        "docmanager:open",
        path="theirs.ipynb",
        factory="Notebook",
        kernelPreference={"shouldStart": False, "canStart": False},
    )
    stills = page.locator(".monge-player > img")
    expect(stills).to_have_count(count)
    assert stills.first.evaluate("image => image.decode().then(() => image.naturalHeight)") > 400
