"""`explore` in a real JupyterLab, over the real bridge."""

from itertools import count

import pytest
from frames import (
    FIRST,
    WITH_5,
    WITH_12,
    copied_link,
    enter,
    field,
    first_pivot,
    has,
    idle,
    last_caption,
    push,
    question,
    show_until,
)
from lab import command, in_kernel, new_page, serve, wait_for_kernel, write_notebook
from playwright.sync_api import expect

START = "import monge_viz as mv, ipywidgets as w\nsunray = mv.examples.sunray\n"
EXPLORE = f"{START}editor = mv.explore(mv.simplex, sunray)\n"
NUMBERS = count()


@pytest.fixture(scope="module")
def server(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    with serve(browser, folder) as (_, address):
        yield address, folder / "monge-viz-lessons"


@pytest.fixture
def page(browser, server):
    page, faults = new_page(browser, server[0]), []
    page.on("pageerror", lambda error: faults.append(error.stack))
    yield page
    page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")
    page.context.close()
    assert [fault for fault in faults if "Bench" in fault or "Bridge" in fault] == []


@pytest.fixture
def run(page, server):
    """Runs a new notebook with these cells, and gives its frames."""

    def run_cells(*cells):
        address, folder = server
        path = write_notebook(folder / f"mine{next(NUMBERS)}.ipynb", *cells)
        page.goto(f"{address}/lab/tree/{path.name}?token=test&reset")
        wait_for_kernel(page)
        command(page, "notebook:run-all-cells")
        return frames_of(page)

    return run_cells


def frames_of(page):
    return page.locator(".jp-NotebookPanel:visible .monge-player[data-mode]")


def test_edit_practise_reload_and_send_the_link(page, run, browser, server):
    frame = has(run(f"{EXPLORE}editor"), outcome=FIRST)
    command(page, "docmanager:save")  # the file has the old numbers, and only the kernel the new ones
    has(enter(frame, "5"), outcome=WITH_5)
    page.reload()
    expect(field(has(frame, outcome=WITH_5))).to_have_value("5")
    assert WITH_5 in last_caption(frame)
    has(enter(push(frame, "Edit"), "12"), outcome=WITH_12)
    assert WITH_12 in last_caption(frame)

    stuck_at = first_pivot(frame)
    page.evaluate("history.replaceState(null, '', '?token=test')")
    link = copied_link(frame)
    assert "token" not in link
    assert WITH_12 in question(show_until(frame, "That is optimal"))

    # Someone else has the notebook too, but has not run it yet.
    page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")
    theirs = new_page(browser, server[0])
    theirs.request.get(f"{server[0]}/lab?token=test")
    theirs.goto(link)
    wait_for_kernel(theirs)
    expect(frames_of(theirs)).to_contain_text("Run this cell")
    command(theirs, "notebook:run-all-cells")
    assert question(has(frames_of(theirs), mode="practice", outcome=WITH_12)) == stuck_at
    show_until(frames_of(theirs), "That is optimal")
    command(theirs, "docmanager:save")
    theirs.evaluate("link => history.replaceState(null, '', link)", link)
    theirs.reload()  # must not put the link over the newer work
    assert "That is optimal" in question(push(has(frames_of(theirs), outcome=WITH_12), "Practice"))
    theirs.context.close()


def test_the_typed_problem_outlives_a_restart_and_the_kernel(page, run):
    frame = has(enter(run(f"{EXPLORE}editor"), "12"), outcome=WITH_12)
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    expect(idle(enter(frame, "5"))).to_contain_text("Run this cell")
    command(page, "notebook:run-all-cells")
    has(frame, outcome=FIRST)
    expect(field(has(push(frame, "Bring it back"), outcome=WITH_5))).to_have_value("5")

    command(page, "docmanager:save")
    page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")
    page.reload()
    wait_for_kernel(page)
    expect(frame).to_contain_text("Run this cell")
    expect(idle(push(frame, "Bring it back"))).to_contain_text("Run this cell")
    assert FIRST in last_caption(frame)
    expect(page.locator(".jp-Notebook")).not_to_contain_text("model not found")
    command(page, "notebook:run-all-cells")
    has(frame, mode="edit")
    has(push(frame, "Bring it back"), outcome=WITH_5)


def test_keys_stay_in_the_frame_and_the_traits_follow_it(page, run):
    observer = "seen = []\neditor.observe(lambda _: (seen.append(editor.run.result.cost), 1 / 0), 'problem')"
    frame = run(f"{EXPLORE}editor", observer)
    cells = page.locator(".jp-Cell").count()
    enter(frame, "xbddm a00", "Name of row 1")
    expect(field(frame, "Supply xbddm a00")).to_be_visible()
    page.evaluate("navigator.clipboard.writeText('10\\t12\\n12\\t7\\n')")
    field(frame, "Cost xbddm a00–D1").click()
    page.keyboard.press("Control+v")
    has(frame, outcome=WITH_12)
    report = "print(editor.problem.sources[0], editor.run.result.cost, *seen)"
    assert in_kernel(page, report) == f"xbddm a00 {WITH_12} {FIRST} {WITH_12}"

    for key in "Control+z", "Control+z":
        page.keyboard.press(key)
    expect(field(has(frame, outcome=FIRST))).to_have_value("2")
    # Some buttons go away or are disabled while they have the focus.
    for name in "Random", "Undo", "Examples", "Close", "Practice", "Watch", "Edit":
        idle(push(frame, name))
        page.keyboard.press("b")
    assert page.locator(".jp-CodeCell").count() == page.locator(".jp-Cell").count() == cells

    assert "division by zero" in in_kernel(page, "editor.problem = mv.examples.small")
    cost = in_kernel(page, "print(mv.solve(mv.examples.small).cost)")
    expect(field(has(frame, outcome=cost))).to_have_value("4")
    assert in_kernel(page, "print(editor.run.result.cost)") == cost


def test_a_kernel_that_is_slow_or_interrupted(page, run, server):
    gate = server[1] / "gate"
    method = (
        "import os, time\n"
        "def mine(problem, on_step):\n"
        "    while problem != sunray and not os.path.exists('gate'): time.sleep(0.05)\n"
        "    if problem.cost[0][1] == 7: raise KeyboardInterrupt\n"
        "    return mv.simplex(problem, on_step=on_step)\n"
    )
    frame = has(run(f"{START}{method}mv.explore(mine, sunray)"), outcome=FIRST)
    page.clock.install()
    expect(enter(frame, "12").get_by_role("alert")).to_contain_text("still working")
    page.clock.fast_forward("00:20")
    assert "has not answered" in question(push(frame, "Stop waiting"))
    gate.touch()
    has(frame, outcome=WITH_12)
    expect(frame.locator(".mf-mistaken")).to_have_count(0)

    assert "interrupted" in question(enter(frame, "7"))
    has(enter(frame, "5"), outcome=WITH_5)

    gate.unlink()
    expect(enter(frame, "6").get_by_role("alert")).to_contain_text("still working")
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    assert "Run this cell" in question(frame)
    assert FIRST in last_caption(frame)
    expect(frame.get_by_role("alert")).to_contain_text("This is the starting run")


IN_OUTPUT = "out = w.Output()\nwith out: display(editor)\nout"
COLAB = "import sys, types\nsys.modules['google.colab'] = types.ModuleType('colab')\neditor"
VS_CODE = "del sys.modules['google.colab']\n__vsc_ipynb_file__ = 'mine.ipynb'\n"


def test_in_a_box_in_an_output_and_where_a_widget_needs_a_view(page, run):
    frames = run(
        f"{EXPLORE}w.VBox([w.Label('Mine'), editor])",
        f"{EXPLORE}{IN_OUTPUT}",
        f"{EXPLORE}{COLAB}",
        f"{VS_CODE}mv.practice(mv.simplex, sunray)",
    )
    expect(frames).to_have_count(4)
    # Only the frame in the Output is plain HTML. The others are the widget's own view.
    expect(page.locator("[data-mime-type='text/html'] .monge-player")).to_have_count(1)
    for frame in frames.all()[:3]:
        has(enter(has(frame, outcome=FIRST), "12"), outcome=WITH_12)
        assert WITH_12 in last_caption(frame)
        assert frame.bounding_box()["width"] > 700
    has(push(frames.last, "Show me"), step="1")

    command(page, "docmanager:save")
    page.reload()
    expect(frames).to_have_count(4)
    for frame in frames.all()[:3]:
        has(enter(has(frame, outcome=WITH_12), "5"), outcome=WITH_5)
