"""From a key press to the new picture, in JupyterLab: the player against `interact` with `run.figure`."""

import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import nbformat
from pages import long_run, sixty_steps
from playwright.sync_api import Locator, Page, sync_playwright

sys.path.append(str(Path(__file__).parents[1] / "tests" / "support"))
from lab import FLAGS, run_all, serve

# Until just after the first frame that is painted once the picture has changed.
WATCH = """root => {
  const image = () => root.querySelector("img"), state = () => image()?.src ?? root.dataset.step;
  const before = state();
  window.latency = new Promise(done => addEventListener("keydown", ({timeStamp}) => {
    const isNew = () => ![before, undefined].includes(state()) && image()?.complete !== false;
    const poll = () =>
      isNew() ? setTimeout(() => done(performance.now() - timeStamp)) : requestAnimationFrame(poll);
    requestAnimationFrame(poll);
  }, {once: true, capture: true}));
}"""


@contextmanager
def notebook_page(cells: list[str]) -> Iterator[Page]:
    """A real JupyterLab, in which a notebook with these cells has been started."""
    with TemporaryDirectory(ignore_cleanup_errors=True) as name, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=FLAGS)
        with serve(browser, Path(name)) as (page, address):
            notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, cells)])
            notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
            nbformat.write(notebook, Path(name) / "monge-viz-lessons" / "timed.ipynb")
            run_all(page, address, "timed.ipynb")
            yield page


def latency(page: Page, root: Locator, control: Locator) -> float:
    """The median of 30 presses, in milliseconds."""
    control.focus()
    root.scroll_into_view_if_needed()
    times = []
    for _ in range(30):
        page.wait_for_timeout(500)  # for the last step's motion to end
        root.evaluate(WATCH)
        page.keyboard.press("ArrowRight")
        times.append(page.evaluate("latency"))
    return median(times)


def main() -> None:
    cells = [
        f"from monge_viz import *; run = trace(hungarian, {sixty_steps().result.problem!r}); run",
        "from ipywidgets import interact; interact(lambda k=0: run.figure(k), k=(0, 59));",
        f"trace(hungarian, {long_run().result.problem!r}, 'none')",
    ]
    with notebook_page(cells) as page:
        short, long = (page.locator(".monge-player[tabindex]").nth(k) for k in (0, 1))
        long.wait_for(timeout=300_000)
        sliders = page.locator(".widget-interact")
        ours, theirs = latency(page, short, short), latency(page, sliders, sliders.locator(".noUi-handle"))
        assert short.get_attribute("data-step") == sliders.locator(".widget-readout").inner_text() == "30"
        print(f"A key press: {theirs / ours:.1f} times as quick as interact ({ours:.0f} ms)")
        long.get_by_role("slider").fill("500")
        print(f"A key press in the middle of the 12 x 12 run: {latency(page, long, long):.0f} ms")
