"""One step, or one panel of a step, as a picture without controls."""

import io
import re
from xml.etree import ElementTree

import nbformat
import pytest
from lab import command, serve, wait_until
from long_names import with_long_names
from PIL import Image
from pypdf import PdfReader

import monge_viz as mv
from monge_viz.export.cells import lesson_of
from monge_viz.methods import METHODS
from monge_viz.render.html import page as html_page
from monge_viz.scene import WIDE, Text

NAMES = ["<b>&amp;", "$x$ _y", 'a"]]>']
RUN = mv.trace(mv.simplex, mv.examples.sunray.replace(sources=NAMES))
LIGHT, DARK = (255, 255, 255), (0x14, 0x18, 0x1F)


def svg_of(still, tmp_path):
    still.save(tmp_path / "still.svg")
    return ElementTree.parse(tmp_path / "still.svg").getroot()


def ground_of(picture):
    """The most common colour on the screen."""
    with Image.open(io.BytesIO(picture.screenshot())) as image:
        return max(image.convert("RGB").getcolors(10**6))[1]


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_a_panel_has_its_own_labels_and_one_size_and_nothing_is_cut_off(tmp_path, visit, method):
    problem, options, _ = method.call(method.example)
    run, stills = mv.trace(method.algorithm, problem, **options), []
    for k in 0, len(run.steps) // 2, len(run.steps) - 1:
        panels = run._view.picture(WIDE)(k, None).panels
        assert run.panels == tuple(panel.key for panel in panels)
        for panel in panels:
            svg = svg_of(run.still(k, panel.key), tmp_path)
            labels = [shape.text for shape in panel.shapes if isinstance(shape, Text) and shape.text]
            assert sorted(element.text for element in svg if element.text) == sorted(labels)
            assert svg.get("viewBox") == svg_of(run.still(0, panel.key), tmp_path).get("viewBox")
        stills += [run.still(k, panel)._repr_html_() for panel in (None, *run.panels)]
    (tmp_path / "page.html").write_text(html_page("Stills", "", "".join(stills)), encoding="utf-8")
    page = visit(tmp_path / "page.html")
    assert page.locator("svg:visible").count() == len(stills)
    assert page.locator(".monge-player, img:visible, button, script").count() == 0
    outside = """shapes => shapes.filter(shape => {
        const own = shape.getBoundingClientRect(), all = shape.parentNode.getBoundingClientRect();
        return own.left < all.left - 1 || own.top < all.top - 1
            || own.right > all.right + 1 || own.bottom > all.bottom + 1;
    }).map(shape => shape.outerHTML)"""
    assert page.eval_on_selector_all("svg > *", outside) == []


def test_a_whole_still_has_the_caption_and_a_quiz_hides_nothing(tmp_path):
    text = " ".join(svg_of(RUN.still(-1), tmp_path).itertext())
    assert RUN.caption(-1) in text and "The simplex method" in text
    run = mv.trace(mv.greedy, mv.examples.infeasible, "least-cost")
    assert run.quiz().still(-1)._repr_html_() == run.still(-1)._repr_html_()


def test_names_stay_text_in_every_format(tmp_path, visit):
    still = RUN.still(5, "tableau")
    assert set(NAMES) <= set(svg_of(still, tmp_path).itertext())
    still.save(tmp_path / "a.PDF")
    (sheet,) = PdfReader(tmp_path / "a.PDF").pages
    assert all(name in sheet.extract_text() for name in NAMES) and not sheet.images
    (tmp_path / "page.html").write_text(html_page("", "", still._repr_html_()), encoding="utf-8")
    assert set(NAMES) <= set(visit(tmp_path / "page.html").locator("text").all_text_contents())
    own = mv.trace(lambda on_step: on_step(mv.Step("step", caption="A bell\x07rings \ud800.")))
    assert "A bell rings" in " ".join(svg_of(own.still(0), tmp_path).itertext())
    assert "A bell rings" in own.still(0)._repr_html_()


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("ending", ["svg", "png", "pdf"])
def test_a_file_is_replaced_only_if_nobody_changed_it(tmp_path, ending):
    path = tmp_path / f"slide.{ending}"
    RUN.still(1, "routes").save(path)
    first = path.read_bytes()
    RUN.still(-1, "routes").save(path)
    assert path.read_bytes() != first and list(tmp_path.iterdir()) == [path]
    path.write_bytes(changed := first[:99] + b"mine" + first[99:])
    with pytest.warns(UserWarning, match="kept as"):
        RUN.still(1, "routes").save(path)
    assert (path.read_bytes(), (tmp_path / f"slide.kept-1.{ending}").read_bytes()) == (first, changed)


def test_a_png_is_valid_and_three_times_the_size_of_the_svg(tmp_path):
    still = mv.trace(mv.simplex, with_long_names(4, 5)).still(3, "tableau")
    still.save(tmp_path / "a.png")
    with Image.open(tmp_path / "a.png") as image:
        assert image.width == pytest.approx(3 * int(svg_of(still, tmp_path).get("width")), abs=1)
        image.verify()


def test_bad_input_is_named(tmp_path):
    with pytest.raises(
        mv.ProblemError, match="panel must be one of 'tableau', 'routes', 'totals', not 'tree'"
    ):
        RUN.still(0, "tree")
    with pytest.raises(mv.ProblemError, match=r"index of a step first.*not 'tableau'"):
        RUN.still("tableau")
    with pytest.raises(IndexError, match="there is no step 99"):
        RUN.still(99)
    with pytest.raises(mv.ProblemError, match=r"must end in \.svg, \.png or \.pdf"):
        RUN.still(0).save(tmp_path / "a.gif")
    with pytest.raises(mv.ProblemError, match=r"use run\.still"):
        RUN.save(tmp_path / "a.png")
    large = mv.trace(mv.greedy, mv.Transportation([[1] * 21]), "north-west")
    assert large.panels == () and "too large to draw" in large.still(0)._repr_html_()
    with pytest.raises(mv.ProblemError, match=r"no panels\. A 2 × 21 table is too large"):
        large.still(0, "tableau")
    assert not list(tmp_path.iterdir())


def notebook_with(stills):
    outputs = (nbformat.v4.new_output("display_data", {"text/html": still._repr_html_()}) for still in stills)
    cells = [nbformat.v4.new_code_cell("still", outputs=[output]) for output in outputs]
    return nbformat.v4.new_notebook(
        cells=cells, metadata={"kernelspec": {"name": "python3", "display_name": ""}}
    )


def test_an_exported_page_holds_each_still_once_and_follows_the_theme(tmp_path, visit):
    stills = [RUN.still(k, "tableau") for k in range(10)]
    body = lesson_of(notebook_with(stills), tmp_path / "a.ipynb", [], print).body
    assert [len(re.findall(tag, body)) for tag in ("<style", "<img", "<svg")] == [1, 0, 10]
    assert len(body) < 90_000
    (tmp_path / "a.html").write_text(html_page("", "", body), encoding="utf-8")
    page = visit(tmp_path / "a.html", color_scheme="dark")
    assert ground_of(page.locator("svg").last) == DARK
    page.emulate_media(media="print")
    assert ground_of(page.locator("svg").last) == LIGHT


def test_a_still_follows_the_theme_of_a_notebook_whether_or_not_it_is_trusted(browser, tmp_path):
    with serve(browser, tmp_path) as (page, address):
        nbformat.write(notebook_with([RUN.still(5, "routes")]), tmp_path / "monge-viz-lessons" / "a.ipynb")
        page.goto(f"{address}/lab/tree/a.ipynb?token=test")
        root = page.locator(".monge-still")
        root.wait_for(timeout=120_000)
        assert root.inner_text() == "" and root.locator("svg").count() == 0
        assert ground_of(root.locator("img")) == LIGHT
        command(page, "apputils:change-theme", theme="JupyterLab Dark")
        wait_until(lambda: ground_of(root.locator("img")) == DARK, 30)
        page.evaluate("""() => {
            for (const cell of jupyterapp.shell.currentWidget.content.model.cells) cell.trusted = true;
        }""")
        root.locator("svg").wait_for()
        assert ground_of(root.locator("svg")) == DARK and root.locator("img").is_hidden()
        command(page, "apputils:change-theme", theme="JupyterLab Light")
        wait_until(lambda: ground_of(root.locator("svg")) == LIGHT, 30)
