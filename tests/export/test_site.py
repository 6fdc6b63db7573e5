"""The front page, the glossary, and a lesson's tools."""

import json
from urllib.parse import unquote

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell as code
from nbformat.v4 import new_markdown_cell as markdown
from nbformat.v4 import new_output
from playwright.sync_api import expect

import monge_viz as mv
from monge_viz.cli import main
from monge_viz.export import hosting, site
from monge_viz.export.course import PAGES
from monge_viz.export.glossary import terms
from monge_viz.lessons import shipped_lessons

COLLAPSED = {"jupyter": {"source_hidden": True}}


def lesson(*cells, **settings):
    return nbformat.v4.new_notebook(cells=list(cells), metadata={"monge_viz": settings})


def exercise(answer):
    output = new_output("display_data", {"text/html": mv.ask(answer, "Count them.")._repr_html_()})
    return code(f"mv.ask({answer}, 'Count them.')", metadata=COLLAPSED, outputs=[output])


def course():
    return {
        page.removesuffix(".html"): lesson(
            markdown(f"# {k}. Title {k}\n## Part {k}"), puzzle=f"Why <{k}>?", minutes=20 + k
        )
        for k, page in PAGES.items()
    }


@pytest.fixture
def export(tmp_path, monkeypatch):
    """Exports notebooks with the outputs that they were saved with, and gives the folder."""
    monkeypatch.setattr(site, "execute", lambda *_: None)
    monkeypatch.setattr(hosting, "find_pyodide", lambda *_: {"pyodide.mjs": b"script"})

    def run(notebooks, *flags):
        paths = [tmp_path / f"{name}.ipynb" for name in notebooks]
        for path, notebook in zip(paths, notebooks.values()):
            nbformat.write(notebook, path)
        assert main(["export", *map(str, paths), *flags, "-o", str(tmp_path / "site")]) == 0
        return tmp_path / "site"

    return run


def soup_of(path):
    return BeautifulSoup(path.read_text("utf-8"), "html.parser")


def texts(soup, selector):
    return [tag.get_text() for tag in soup.select(selector)]


def dead_links(folder):
    pages = {path.name: soup_of(path) for path in folder.glob("*.html")}
    places = {(name, tag["id"]) for name, soup in pages.items() for tag in soup.select("[id]")}
    places |= {(name, "") for name in pages}
    links = (
        (name, *link["href"].partition("#")[::2])
        for name, soup in pages.items()
        for link in soup.select("a:not([download])")
    )
    return [link for link in links if (unquote(link[1]) or link[0], unquote(link[2])) not in places]


def test_every_shipped_lesson_has_its_place_in_the_course():
    assert {f"{path.stem}.html" for path in shipped_lessons()} <= set(PAGES.values())


@pytest.mark.parametrize("flags", [[], ["--static"]])
def test_the_course_has_three_paths_and_no_dead_link(export, flags):
    folder = export(course() | {"extra": lesson(markdown("# My week"))}, *flags)
    front = soup_of(folder / "index.html")
    by_hand, greedy, deeper = front.select(".paths > section")
    assert texts(by_hand, ".card b") == [f"Lesson {k}" for k in (1, 7, 8, 10, 11)]
    assert texts(greedy, ".card p") == [f"Why <{k}>?" for k in (1, 2, 3, 5, 13)]
    assert texts(deeper, ".heading > *") == ["Deeper", "4 lessons, 1 h 51 min"]
    assert texts(front, ".cards :is(h2, h3)") == ["More lessons", "My week"]
    assert texts(front, "#all li") == [f"Part {k}" for k in range(1, 14)]
    assert len({str(picture) for picture in front.select(".paths .card svg")}) == 13
    assert ("Workbench" in front.get_text()) == bool(front.select("[data-workbench]")) == (not flags)
    assert texts(soup_of(folder / PAGES[1]), ".ways-on p a") == ["7. Title 7", "2. Title 2"]
    assert texts(soup_of(folder / PAGES[11]), ".ways-on p a") == []
    assert len(soup_of(folder / "glossary.html").select("dd a")) == len(terms())
    assert dead_links(folder) == []


def test_other_notebooks_get_no_paths_and_the_glossary_links_only_to_what_is_there(export):
    notebooks = {"week #1": lesson(markdown("# A &lt;b>\n## B")), "07-simplex": course()["07-simplex"]}
    folder = export(notebooks | {"Glossary": lesson(markdown("My own words"))})
    front = soup_of(folder / "index.html")
    assert texts(front, ".card div") == ["A <b>", "Lesson 7 · 27 minTitle 7Why <7>?", "Glossary"]
    assert texts(front, "#lessons .heading > *") == ["Lessons", "3 lessons"]
    assert "My own words" in soup_of(folder / "Glossary.html").get_text()
    glossary = soup_of(folder / "glossary-2.html")
    assert set(texts(glossary, "dd a")) == {"Lesson 7. Title 7"}
    assert texts(glossary, "#augmenting-path .names p") == [
        "Textbooks augmenting path",
        "Papers exchange (Flood, 1960)",
    ]
    assert dead_links(folder) == []


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ([1], "must be an object"),
        ({"minutes": True}, "monge_viz.minutes must be a whole number above 0"),
        ({"minutes": -5}, "monge_viz.minutes must be a whole number above 0"),
        ({"show_code": "no"}, "monge_viz.show_code must be true or false"),
        ({"puzle": "Why?"}, "has no setting 'puzle'"),
    ],
)
def test_a_wrong_setting_is_named_and_ignored(export, capsys, settings, message):
    notebook = lesson(code("1"))
    notebook.metadata.monge_viz = settings
    folder = export({"a": notebook}, "--static")
    assert message in capsys.readouterr().err.partition("Warning: a.ipynb: ")[2]
    assert texts(soup_of(folder / "index.html"), ".card div") == ["a"]
    assert not soup_of(folder / "a.html").select("input[checked]")


def test_one_switch_shows_the_code_and_is_remembered(export, visit):
    cells = code("first = 1"), code("second = 2"), exercise(4711)
    folder = export(
        {
            "a": lesson(*cells),
            "b": lesson(*cells),
            "c": lesson(*cells, show_code=True),
            "d": lesson(cells[2]),
        },
        "--static",
    )
    page = visit(folder / "a.html")
    switch, shown = page.get_by_role("switch", name="Show code"), page.locator("pre.code:visible")
    expect(shown).to_have_count(0)
    switch.check()
    expect(shown).to_have_text(["first = 1", "second = 2"])
    assert "4711" not in page.locator("main").text_content()
    page.get_by_role("link", name="Next").click()
    expect(page).to_have_title("b")
    expect(shown).to_have_count(2)
    switch.uncheck()
    page.get_by_role("link", name="Next").click()
    expect(shown).to_have_count(2)
    switch.uncheck()
    page.reload()
    expect(shown).to_have_count(0)
    page.get_by_role("link", name="Next").click()
    expect(switch).to_have_count(0)


def test_the_switch_works_where_storage_is_denied(export, visit):
    page = visit(export({"a": lesson(code("x = 1"))}, "--static") / "a.html")
    page.add_init_script("Object.defineProperty(window, 'localStorage', {get() { throw Error('denied') }})")
    page.reload()
    page.get_by_role("switch").check()
    expect(page.locator("pre.code")).to_be_visible()


def test_answer_fields_share_one_script_and_all_work(export, visit):
    path = export({"a": lesson(exercise(3), exercise(4))}, "--static") / "a.html"
    text = path.read_text("utf-8")
    assert text.count("function defineAnswerElement") == text.count(".monge-ask .right") == 1
    page = visit(path)
    for field in page.get_by_label("Your answer").all():
        field.fill("4")
        field.press("Enter")
    expect(page.get_by_role("status")).to_contain_text(["It is not 4", "4 is right"])


def test_a_page_on_its_own_gives_its_notebook_without_outputs(export, visit, tmp_path):
    given = lesson(markdown("# Größe π"), exercise(3), minutes=5)
    folder = export({"week #1": given, "secret": lesson(code("1"), download=False)}, "--static")
    assert not soup_of(folder / "secret.html").select("a[download]")
    page = visit((folder / "week #1.html").rename(tmp_path / "alone.html"))
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the notebook").click()
    assert download.value.suggested_filename == "week #1.ipynb"
    given.cells[1].outputs = []
    assert json.loads(download.value.path().read_bytes()) == given


def test_a_tagged_cell_goes_into_the_fold_before_it_or_gives_a_warning(export, visit, capsys):
    def picture(text):
        output = new_output("display_data", {"text/html": f"<b>{text}</b>"})
        return code("draw()", metadata={"tags": ["fold"]}, outputs=[output])

    proof = markdown("<details><summary>Proof</summary>\n\nLook.\n\n</details>")
    page = visit(export({"own": lesson(picture("Alone"), proof, picture("Inside"))}) / "own.html")
    assert capsys.readouterr().err.count('the tag "fold" is ignored') == 1
    expect(page.get_by_text("Alone")).to_be_visible()
    expect(page.get_by_text("Inside")).to_be_hidden()
    page.get_by_text("Proof").click()
    expect(page.locator("details")).to_have_text("Proof Inside Look.", use_inner_text=True)


def test_no_line_breaks_inside_a_route_or_after_a_comparison(export, visit):
    prose = markdown("a S1–D2 has x ≥ 0, &lt;b&gt; <!-- 1→2 --> " * 40 + "`S1–D2`")
    player = mv.trace(mv.monge_sequence, mv.examples.small)._repr_html_()
    shown = code("run", outputs=[new_output("display_data", {"text/html": player})])
    page = visit(export({"own": lesson(prose, shown)}) / "own.html", 390, 664)
    page.get_by_role("button", name="Next step").click()
    expect(page.locator("p .inline")).to_have_text(["S1–D2", "≥ 0"] * 40)
    expect(page.locator("p:has(.inline)")).to_have_text("a S1–D2 has x ≥ 0, <b> " * 40 + "S1–D2")
    expect(page.locator(".mf-text strong .mf-unbroken")).to_have_text(["> 4", "S1–D1", "S2–D2"])
    styles = page.locator(".inline, .mf-unbroken").evaluate_all(
        "all => all.map(n => getComputedStyle(n).whiteSpace)"
    )
    assert set(styles) == {"nowrap"}


def test_the_pages_fit_a_phone_and_the_keyboard_reaches_a_wide_table(export, visit):
    wide = "| | " + "Destination | " * 9 + "\n" + "|---" * 10 + "|\n\n| a |\n|---|"
    own = lesson(markdown(f"# {'Long' * 30}\n{wide}"), puzzle="Why" * 40)
    folder = export(course() | {"own": own})
    for name in "index.html", "glossary.html", "own.html":
        page = visit(folder / name, 390, 664)
        assert page.evaluate("document.documentElement.scrollWidth") == 390, name
    expect(page.locator("table[tabindex='0'] th")).to_have_text(["Destination"] * 9)
    expect(page.locator("table[tabindex]")).to_have_count(1)


def test_the_front_page_opens_in_watch_and_offers_the_other_modes(export, visit):
    page = visit(export({"a": lesson()}) / "index.html")
    expect(page.locator(".mf-modes button")).to_have_text(["Watch", "Practice", "Edit"])
    page.get_by_role("button", name="Next step").click()
    expect(page.locator(".monge-player")).to_have_attribute("data-step", "1")
