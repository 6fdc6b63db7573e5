"""Practice in a real JupyterLab, over the real bridge."""

from lab import command, in_kernel, run_all, serve, wait_until, write_notebook
from playwright.sync_api import expect
from student import press, settled

CELLS = [
    "import monge_viz as mv\nmine = mv.practice(mv.simplex, mv.examples.sunray, arithmetic=False)\nmine",
    "table = mv.examples.assignment\nlines = mv.practice(mv.hungarian, table, arithmetic=False)\nlines",
]


def show_until(frame, words):
    for _ in range(40):
        if words in frame.locator("[aria-live]").text_content():
            return
        press(frame, "Show me")
    raise AssertionError(f"no question has the words {words!r}")


def test_two_practices_with_a_reload_and_the_next_day(browser, tmp_path):
    with serve(browser, tmp_path) as (page, address):
        saved = write_notebook(tmp_path / "monge-viz-lessons" / "mine.ipynb", *CELLS)
        run_all(page, address, "mine.ipynb")
        sunray, assignment = (page.locator(".monge-player[data-mode]").nth(k) for k in (0, 1))
        for frame in sunray, assignment:
            expect(frame.get_by_role("status")).not_to_contain_text("Run this cell")

        show_until(sunray, "Which cell enters")
        press(press(sunray, "S3–D1"), "S2–D2")
        expect(sunray.get_by_role("status")).to_contain_text("S1–D1 could have left too")
        page.keyboard.press("x")
        expect(page.locator(".monge-player")).to_have_count(2)

        page.keyboard.press("Control+s")
        # The page's requests pass only while Playwright is running.
        wait_until(lambda: page.wait_for_timeout(50) or b"monge-player" in saved.read_bytes())
        page.wait_for_timeout(1500)  # JupyterLab stores which notebooks are open a moment later
        page.goto(f"{address}/lab/tree/mine.ipynb")
        expect(sunray.get_by_role("status")).to_contain_text("S1–D1 could have left too")
        show_until(settled(sunray), "That is optimal")
        assert (
            in_kernel(page, "print(mine.result.cost, {'topic': 'leave', 'answer': [1, 1]} in mine.moves)")
            == "435 True"
        )
        in_kernel(page, "mine.undo()")
        expect(sunray.locator("[aria-live]")).to_contain_text("Which cell enters")

        show_until(assignment, "Cover")
        for line in "S3", "D2", "D3", "D5":  # the default run takes S2 in the place of D3
            press(assignment, line)
        expect(press(assignment, "Check").get_by_role("status")).to_contain_text("✓")
        show_until(assignment, "optimal")
        is_other = "lines.run.steps != mv.trace(mv.hungarian, table).steps"
        assert in_kernel(page, f"print(lines.result.verify(), lines.mistakes, {is_other})") == "True 0 True"

        command(page, "docmanager:save")
        page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")
        page.goto(f"{address}/lab/tree/mine.ipynb?reset")
        expect(sunray.get_by_role("status")).to_contain_text("Run this cell to start")
        expect(page.locator(".jp-Notebook")).not_to_contain_text("model not found")
