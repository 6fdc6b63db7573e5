"""`explore` and `practice` in Notebook 7, in Voilà, and with ipywidgets 7.7, which Colab has.

For the last, set MONGE_VIZ_OLD_WIDGETS to a Python with ipywidgets 7.7.1, nbclassic and this package, as
`.ci/run` does.
"""

import os
import subprocess

import pytest
from frames import FIRST, WITH_12, enter, has, last_caption, push
from lab import command, serve, wait_for_kernel, write_notebook
from playwright.sync_api import expect

CELLS = [
    "import monge_viz as mv, ipywidgets as w\nsunray = mv.examples.sunray\nmv.explore(mv.simplex, sunray)",
    "editor, label = mv.explore(mv.simplex, sunray), w.Label()\n"
    "editor.observe(lambda change: setattr(label, 'value', f'It costs {change.new.result.cost}.'), 'run')\n"
    "w.VBox([editor, label])",
    "mv.practice(mv.simplex, sunray)",
]
AS_IN_COLAB = "import sys\nsys.modules['google.colab'] = sys\nmv.explore(mv.simplex, sunray)"


@pytest.fixture(scope="module")
def old_python():
    if not (python := os.environ.get("MONGE_VIZ_OLD_WIDGETS")):
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("this test needs MONGE_VIZ_OLD_WIDGETS, the path of a Python with ipywidgets 7.7.1")
    script = "import ipywidgets; print(ipywidgets.__version__)"
    assert subprocess.check_output([python, "-c", script], text=True).strip() == "7.7.1"
    return python


def use_the_frames(page, count=3):
    frames = page.locator(".monge-player[data-mode]")
    expect(frames).to_have_count(count)
    alone, boxed, practice, *others = frames.all()
    for frame in alone, boxed, *others:
        expect(has(frame, outcome=FIRST)).not_to_contain_text("Run this cell")
        assert WITH_12 in last_caption(has(enter(frame, "12"), outcome=WITH_12))
    expect(page.get_by_text(f"It costs {WITH_12}.")).to_be_visible()
    has(push(practice, "Show me"), step="1")
    page.keyboard.press("x")  # outside a frame, this cuts the cell
    has(push(practice, "Undo"), step="0")


def test_notebook_7(browser, tmp_path):
    write_notebook(tmp_path / "mine.ipynb", *CELLS)
    with serve(browser, tmp_path, "notebook") as (page, address):
        page.goto(f"{address}/notebooks/mine.ipynb?token=test")
        wait_for_kernel(page)
        command(page, "notebook:run-all-cells")
        use_the_frames(page)


def test_voila(browser, tmp_path):
    write_notebook(tmp_path / "mine.ipynb", *CELLS)
    with serve(browser, tmp_path, "voila") as (page, address):
        page.goto(f"{address}/voila/render/mine.ipynb")
        use_the_frames(page)


def test_the_classic_notebook_with_ipywidgets_7(browser, tmp_path, old_python):
    write_notebook(tmp_path / "mine.ipynb", *CELLS, AS_IN_COLAB)
    with serve(browser, tmp_path, "classic", old_python) as (page, address):
        # A widget that comes before the front end has asked the kernel for its widgets stays blank.
        with page.expect_console_message(lambda message: "jupyter.widget.control" in message.text):
            page.goto(f"{address}/nbclassic/notebooks/mine.ipynb?token=test")
        page.evaluate("Jupyter.notebook.execute_all_cells()")
        use_the_frames(page, count=4)


def test_the_export_with_ipywidgets_7(visit, tmp_path, old_python):
    path = write_notebook(
        tmp_path / "mine.ipynb", CELLS[0], CELLS[2], "w.interact(lambda x=3: print('x is', x));"
    )
    subprocess.run([old_python, "-m", "monge_viz", "export", path, "-o", tmp_path, "--static"], check=True)
    frames = visit(tmp_path / "mine.html").locator(".monge-player[data-workbench]")
    expect(frames).to_have_count(2)
    has(push(frames.first, "Next step"), outcome=FIRST, step="1")
    expect(frames.page.get_by_text("x is 3")).to_be_visible()
