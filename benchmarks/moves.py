"""From a move in practice to the new picture, in JupyterLab, against drawing one `run.figure`."""

from io import BytesIO
from statistics import median

from keys import notebook_page
from pages import network, products
from playwright.sync_api import Locator, Page
from timing import best_time

import monge_viz as mv

# Until just after the first frame that is painted once the turn has changed.
WATCH = """root => {
  const before = root.dataset.turn;
  window.latency = new Promise(done => addEventListener("keydown", ({timeStamp}) => {
    const poll = () => root.dataset.turn !== before
      ? setTimeout(() => done(performance.now() - timeStamp)) : requestAnimationFrame(poll);
    requestAnimationFrame(poll);
  }, {once: true, capture: true}));
}"""
MOVES = 20


def latencies(page: Page, frame: Locator, practice: mv.Practice) -> list[float]:
    """The milliseconds of each move. The last legal answer is taken, so the run often has to be redone."""
    frame.scroll_into_view_if_needed()
    times = []
    while (question := practice.question) and len(times) < MOVES:
        targets = getattr(practice._now().task, "targets", ())
        if question.options:
            name = next(target.name for target in targets if target.value == question.options[-1])
            control = frame.get_by_role("button", name=name, exact=True)
            practice.answer(question.options[-1])
        else:
            control = frame.get_by_role("button", name="Show me")
            practice.show()
        control.focus()
        page.wait_for_timeout(500)  # for the last move's motion to end
        frame.evaluate(WATCH)
        page.keyboard.press("Enter")
        times.append(page.evaluate("latency"))
    assert frame.get_attribute("data-step") == str(practice._now().place)
    return times


def figure_time(run: mv.Run) -> float:
    """The milliseconds that a notebook needs to turn the middle step into a PNG."""
    return 1000 * best_time(lambda: run.figure(len(run.steps) // 2).savefig(BytesIO(), format="png"))[0]


def main() -> None:
    table = products(6, 1)
    cases = [(mv.simplex, table), (mv.hungarian, table), (mv.monge_sequence, table)]
    cases += [(mv.out_of_kilter, network(8, 16))]
    cells = [f"from monge_viz import *; practice({a.__name__}, {p!r}, arithmetic=False)" for a, p in cases]
    with notebook_page(cells) as page:
        frames = page.locator(".monge-player[data-mode]")
        frames.nth(len(cases) - 1).wait_for(timeout=300_000)
        for k, (algorithm, problem) in enumerate(cases):
            practice = mv.practice(algorithm, problem, arithmetic=False)
            times, figure = latencies(page, frames.nth(k), practice), figure_time(practice.run)
            print(
                f"A move of {algorithm.__name__}: {median(times) / figure:.1f} times the time of "
                f"run.figure ({median(times):.0f} ms); the slowest, {max(times) / figure:.1f}"
            )
