"""From Enter in a field to the new outcome, in JupyterLab, against `interact` redrawing `run.figure`."""

from statistics import median

from keys import latency, notebook_page
from pages import network, products
from playwright.sync_api import Locator, Page

import monge_viz as mv

# Until just after the first frame that is painted once the edited field shows its old number.
WATCH = """input => {
  const cell = input.parentElement, before = cell.textContent;
  window.latency = new Promise(done => addEventListener("keydown", ({timeStamp}) => {
    const poll = () => cell.textContent !== before
      ? setTimeout(() => done(performance.now() - timeStamp)) : requestAnimationFrame(poll);
    requestAnimationFrame(poll);
  }, {once: true, capture: true}));
}"""
EDITS = 15


def edit_latency(page: Page, frame: Locator, name: str) -> float:
    """The median, in milliseconds. Each edit types a new number into the same field."""
    field, times = frame.get_by_role("textbox", name=name, exact=True), []
    frame.scroll_into_view_if_needed()
    for k in range(EDITS):
        page.wait_for_timeout(500)
        field.fill(str(101 + k))
        field.evaluate(WATCH)
        page.keyboard.press("Enter")
        times.append(page.evaluate("latency"))
    return median(times)


def main() -> None:
    graph = network(8, 16)
    cases = [(method, products(size, 1)) for size in (6, 12) for method in (mv.simplex, mv.hungarian)]
    cases += [(mv.monge_sequence, products(6, 1)), (mv.out_of_kilter, graph)]
    cells = []
    for algorithm, problem in cases:
        call = f"{algorithm.__name__}, {problem!r}"
        cells.append(f"from monge_viz import *; from ipywidgets import fixed, interact; explore({call})")
        # The peer only redraws. It does not run the method again, as an edit must.
        cells.append(f"interact(lambda run, k=0: run.figure(k), k=(0, 30), run=fixed(trace({call})));")
    with notebook_page(cells) as page:
        frames, sliders = page.locator(".monge-player[data-mode]"), page.locator(".widget-interact")
        sliders.nth(len(cases) - 1).locator("img").wait_for(timeout=600_000)
        for k, (algorithm, problem) in enumerate(cases):
            if problem is graph:
                name, size = f"Cost {graph.arcs[0].tail}→{graph.arcs[0].head}", "8 nodes and 16 arcs"
            else:
                name, size = "Cost S1–D1", f"{len(problem.supply)} x {len(problem.demand)}"
            ours = edit_latency(page, frames.nth(k), name)
            theirs = latency(page, sliders.nth(k), sliders.nth(k).locator(".noUi-handle"))
            ratio = f"{theirs / ours:.1f} times as quick as interact"
            print(f"An edit, {algorithm.__name__}, {size}: {ratio} ({ours:.0f} ms)")
