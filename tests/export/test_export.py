"""`monge-viz export` on an instructor's own notebooks."""

import io

import nbformat
import pytest
from bs4 import BeautifulSoup
from matplotlib.figure import Figure
from nbformat.v4 import new_code_cell as code
from nbformat.v4 import new_markdown_cell as markdown
from playwright.sync_api import expect

import monge_viz as mv
from monge_viz.cli import main
from monge_viz.export import kernel
from monge_viz.export.markup import markdown_html


def notebook(path, *cells):
    nbformat.write(nbformat.v4.new_notebook(cells=list(cells)), path)
    return str(path)


def test_own_notebooks_become_offline_pages(tmp_path, visit, capsys):
    image = io.BytesIO()
    Figure((1, 1)).savefig(image, format="png")
    (tmp_path / "my map.png").write_bytes(image.getvalue())
    (tmp_path / "data.txt").write_text("<b>beside the notebook</b>")
    first = notebook(
        tmp_path / "week #1.ipynb",
        markdown(
            "# Week <1> & more\n## Part A\n$x^2$ costs $5 or $6. "
            "[On](b.ipynb#Deep)\n\n![map](my%20map.png) ![logo](https://example.org/logo.png)"
        ),
        code("print(open('data.txt').read())"),
        code("import monge_viz as mv\nmv.explore(mv.greedy, mv.examples.small)"),
        code("from ipywidgets import interact\ninteract(lambda x=3: print('slider at', x));"),
        code("mv.trace(mv.monge_sequence, mv.examples.small).figure(3)"),
        code("1 / 0", metadata={"tags": ["raises-exception"]}),
    )
    second = notebook(tmp_path / "b.ipynb", markdown("## Deep"))
    assert main(["export", first, second, "-o", str(tmp_path / "new" / "site")]) == 0
    assert (
        "cell 1 ('# Week <1> & more'): https://example.org/logo.png cannot be put inside"
        in capsys.readouterr().err
    )

    page = visit(tmp_path / "new" / "site" / "index.html")
    page.get_by_role("link", name="Week <1> & more").first.click()
    expect(page.locator("pre.text")).to_have_text(
        ["<b>beside the notebook</b>", "slider at 3", "ZeroDivisionError: division by zero"]
    )
    expect(page.locator("math msup")).to_have_count(1)
    expect(page.locator("main")).to_contain_text("costs $5 or $6.")
    page.get_by_role("button", name="Next step").click()
    expect(page.locator(".monge-player")).to_have_attribute("data-step", "1")
    assert page.evaluate("[...document.images].map(image => image.naturalWidth > 0)") == [True, True]
    expect(page.get_by_role("link", name="Part A")).to_have_attribute("href", "#Part-A")
    page.get_by_role("link", name="On", exact=True).click()
    expect(page.locator("h2:target")).to_have_text("Deep")
    page.get_by_role("link", name="Previous").first.click()
    expect(page).to_have_title("Week <1> & more")


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        (code("x = 1\nraise ValueError('no')"), "bad.ipynb, cell 2 ('x = 1') failed: ValueError: no"),
        (code("import os; os._exit(1)"), "bad.ipynb, cell 2 ('import os; os._exit(1)') ended the kernel"),
        (code("import ipywidgets\nipywidgets.interact(lambda k=0: 1 / k)"), "failed: ZeroDivisionError"),
        (code("class A:\n def _repr_html_(self): raise KeyError(7)\nA()"), "failed: KeyError: 7"),
        (markdown("$x^$"), "bad.ipynb, cell 2 ('$x^$'): the formula 'x^' is not valid TeX"),
    ],
)
def test_a_failing_cell_is_named_and_nothing_is_written(tmp_path, capsys, cell, message):
    site = tmp_path / "site"
    site.mkdir()
    (site / "good.html").write_text("earlier")
    good, bad = (
        notebook(tmp_path / "good.ipynb", markdown("Fine")),
        notebook(tmp_path / "bad.ipynb", markdown("Hi"), cell),
    )
    assert main(["export", good, bad, "-o", str(site)]) == 2
    assert message in capsys.readouterr().err
    assert [(path.name, path.read_text()) for path in site.iterdir()] == [("good.html", "earlier")]


def test_a_cell_that_hangs_is_named(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(kernel, "CELL_SECONDS", 1)
    slow = notebook(tmp_path / "slow.ipynb", code("while True: pass"))
    assert main(["export", slow, "-o", str(tmp_path / "site")]) == 2
    assert "cell 1 ('while True: pass') did not finish" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.ipynb", None, "cannot be read"),
        ("a.ipynb", "[1]", "not a Jupyter notebook"),
        ("Index.ipynb", "", "and the index"),
    ],
)
def test_unusable_notebooks(tmp_path, capsys, name, content, message):
    if content is not None:
        (tmp_path / name).write_text(content)
    assert main(["export", str(tmp_path / name), "-o", str(tmp_path / "site")]) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "site").exists()


def test_tex_that_the_converter_gets_wrong_by_itself():
    warnings = []
    html = markdown_html(
        r"$$\begin{aligned} a &= \min_j b \\ c &< \text{d<e} \nosuch \end{aligned}$$", warnings.append
    )
    assert html.count("<mtr") == 2 and "&amp;" not in html
    assert "<munder>" in html and "d&lt;e" in html
    assert warnings == [r"the TeX command \nosuch is not known, and is printed as it is"]
    with pytest.raises(mv.ProblemError, match="not valid TeX"):
        markdown_html(r"$\left( x$", warnings.append)


@pytest.mark.parametrize(
    ("text", "formulas", "reads"),
    [
        ("$ x_i * y_i $ and **$z*w$**", 2, "xi*yi and z*w"),
        ("Text\n$$\na\n+ b\n- c\n$$", 1, "Text\na+b−c"),
        ("> So\n> $$a\n> > b$$", 1, "So\na>b"),
        (r"\\(a\\) and \\[b\\]", 2, "a and b"),
        (r"\begin{eqnarray} a &=& b \label{one} \end{eqnarray}", 1, "a=b"),
        (r"From $5 to $6, or \$x\$", 0, "From $5 to $6, or $x$"),
        ("`$a` and `$b`\n\n```\n$c$\n```\n\n    $d<e$", 0, "$a and $b\n$c$\n\n$d<e$"),
        ("| $|x|$ |\n|---|", 1, "|x|"),
    ],
)
def test_formulas_are_found_as_jupyter_finds_them(text, formulas, reads):
    soup = BeautifulSoup(markdown_html(text, pytest.fail), "html.parser")
    assert (len(soup.find_all("math")), soup.get_text().strip()) == (formulas, reads)
