"""Players and cards in hosts that place scripts in their own way, or have a theme of their own."""

import gzip
from pathlib import Path

import pytest
from playwright.sync_api import expect

import monge_viz as mv

RUN = mv.trace(mv.simplex, mv.examples.small)
PLACEMENTS = {
    "VS Code runs a copy of each script at the end of the output": """(html) => {
      const output = document.body.appendChild(document.createElement("div"));
      output.innerHTML = html;
      for (const {textContent} of output.querySelectorAll("script"))
        output.appendChild(Object.assign(document.createElement("script"), {textContent})).remove();
    }""",
    "jQuery runs it in the head": """(html) => {
      const output = document.body.appendChild(document.createElement("div"));
      output.innerHTML = html;
      for (const {textContent} of output.querySelectorAll("script"))
        document.head.appendChild(Object.assign(document.createElement("script"), {textContent})).remove();
    }""",
    "the script runs before the output enters a shadow root": """(html) => {
      const output = Object.assign(document.createElement("div"), {innerHTML: html});
      for (const {textContent} of output.querySelectorAll("script")) (0, eval)(textContent);
      document.body.appendChild(document.createElement("div")).attachShadow({mode: "open"}).append(output);
    }""",
}


@pytest.fixture
def page_with(visit, tmp_path):
    def open_page(body, **options):
        (tmp_path / "host.html").write_text(f"<!doctype html><meta charset=utf-8>{body}", encoding="utf-8")
        return visit(tmp_path / "host.html", **options)

    return open_page


@pytest.mark.parametrize("placement", PLACEMENTS)
def test_two_copies_of_a_cell_get_a_player_each(page_with, placement):
    page = page_with("<body>")
    for _ in range(2):
        page.evaluate(PLACEMENTS[placement], RUN._repr_html_())
    first, second = (page.locator(".monge-player").nth(k) for k in (0, 1))
    second.get_by_role("button", name="Next step").click()
    expect(second.locator("[aria-live]")).to_have_text(RUN.caption(1))
    expect(first.locator("[aria-live]")).to_have_text(RUN.caption(0))


@pytest.mark.parametrize("old_goes_first", [True, False])
def test_a_player_that_the_first_release_saved_works_beside_a_new_one(page_with, old_goes_first):
    old = gzip.decompress((Path(__file__).parent / "first_release_player.html.gz").read_bytes()).decode()
    outputs = [f"<div id=old>{old}</div>", f"<div id=new>{RUN._repr_html_()}</div>"]
    page = page_with("".join(outputs if old_goes_first else outputs[::-1]), height=650)
    for name in "old", "new":
        page.locator(f"#{name}").get_by_role("button", name="Next step").click()
        expect(page.locator(f"#{name} .monge-player")).to_have_attribute("data-step", "1")
    assert page.locator("#new .monge-player").bounding_box()["height"] <= 650


@pytest.mark.parametrize(("scheme", "paper"), [("dark", "rgb(20, 24, 31)"), ("light", "rgb(255, 255, 255)")])
def test_a_card_brings_its_own_background_and_a_figure_follows_the_theme(page_with, scheme, paper):
    page = page_with(mv.examples.small._repr_html_() + RUN.figure(1)._repr_html_(), color_scheme=scheme)
    expect(page.locator(".monge-card")).to_have_css("background-color", paper)
    is_inverted = page.locator("img").evaluate("node => getComputedStyle(node).filter.includes('invert')")
    assert is_inverted == (scheme == "dark")
