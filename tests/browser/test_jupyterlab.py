"""The lessons in a real JupyterLab."""

import json

import pytest
from lab import command, run_all, serve, wait_until
from playwright.sync_api import expect

import monge_viz as mv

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


def test_the_sliders_and_the_network_editor(lab):
    page, address = lab
    run_all(page, address, "10-out-of-kilter.ipynb")
    editor = page.locator(".jp-Cell", has=page.locator(".monge-editor"))
    expect(editor.locator(".monge-player[tabindex]")).to_have_count(1)
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)

    sliders = page.locator(".widget-interact")
    picture = sliders.locator("img").get_attribute("src")
    sliders.locator(".noUi-handle").last.press("ArrowLeft")
    expect(sliders.locator(".widget-readout").last).to_have_text("1")
    expect(sliders.locator("img")).not_to_have_attribute("src", picture)

    editor.get_by_role("button", name="Start from this result").click()
    expect(editor.get_by_placeholder("Start price at 4")).to_have_value("5")
    for name, text, reply in ("Cost of arc 4", "2", "at a cost of 17"), ("Lower of arc 1", "9", "is above"):
        editor.get_by_placeholder(name).fill(text)
        editor.get_by_placeholder(name).press("Enter")
        expect(editor).to_contain_text(reply)
    expect(editor.locator(".monge-player text", has_text="c=2")).to_have_count(1)


def test_paste_upload_and_save(lab, tmp_path):
    page, address = lab
    run_all(page, address, "11-your-own.ipynb")
    editor = page.locator(".jp-Cell", has=page.locator(".monge-editor"))
    editor.get_by_placeholder("Paste cells").fill("\tLeeds\tYork\tSupply\nMill\t8\t6\t5\nDemand\t2\t3\n")
    editor.get_by_role("button", name="Use pasted cells").click()
    expect(editor).to_contain_text("1 source, 2 destinations, totals 5 and 5")
    expect(editor.locator(".monge-player text", has_text="Leeds").first).to_be_visible()

    mv.write(mv.examples.sunray, tmp_path / "sunray.xlsx")
    with page.expect_file_chooser() as chooser:
        editor.get_by_role("button", name="Open a file").click()
    chooser.value.set_files(tmp_path / "sunray.xlsx")
    expect(editor).to_contain_text("sunray.xlsx: 3 sources, 4 destinations")
    editor.get_by_role("button", name="Save").click()
    expect(editor).to_contain_text("Saved 3 sources")
    assert mv.read(tmp_path / "monge-viz-lessons" / "problem.csv") == mv.examples.sunray


def test_run_step_edit_save_and_reopen(lab, tmp_path):
    page, address = lab
    run_all(page, address, LESSON)

    saved = tmp_path / "monge-viz-lessons" / LESSON
    cells = json.loads(saved.read_bytes())["cells"]
    count = sum(
        cell["cell_type"] == "code" and cell["source"][-1].startswith(("mv.trace", "mv.explore"))
        for cell in cells
    )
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

    editor = page.locator(".jp-Cell", has=page.locator(".monge-editor"))
    field = editor.get_by_placeholder("S2–D3")
    field.fill("tbd")
    field.press("Enter")
    expect(editor.get_by_role("alert")).to_contain_text("S2–D3: 'tbd' is not a number")
    above, beside, fault = (
        part.bounding_box()
        for part in (*map(editor.get_by_placeholder, ("S1–D3", "S2–D1")), editor.get_by_role("alert"))
    )
    assert (above["x"], beside["y"]) == (field.bounding_box()["x"], field.bounding_box()["y"])
    assert 0 < fault["y"] - beside["y"] < 40 and fault["height"] < 40
    field.fill("6.5")
    field.press("Enter")
    expect(editor.get_by_role("alert")).to_have_count(0)
    expect(editor.locator(".monge-player text", has_text="6.5")).to_have_count(1)
    editor.locator(".mf-title").click()
    page.keyboard.press("End")
    expect(editor.locator(".monge-player [aria-live]")).to_contain_text("No Monge sequence exists")
    editor.get_by_role("button", name="Add a source").click()
    expect(editor.locator(".monge-player [aria-live]")).to_contain_text("This 4 × 3 table")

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
    step_by_keyboard(page, players.last)
    expect(page.locator(".monge-player text", has_text="6.5")).to_have_count(1)  # the edited run too

    # Someone else's copy is not trusted, so its scripts do not run. The first step still shows.
    saved.with_name("theirs.ipynb").write_bytes(saved.read_bytes().replace(b"dispatcher", b"planner"))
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
