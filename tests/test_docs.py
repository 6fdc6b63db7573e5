"""The manual's commands and files work, and its links lead somewhere. Its Python runs as doctests."""

import re
import shlex
from importlib import import_module
from pathlib import Path

import nbformat
import pytest

import monge_viz as mv
from monge_viz.cli import main

ROOT = Path(__file__).parents[1]
PAGES = {
    path: path.read_text(encoding="utf-8") for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))
}


def blocks(language):
    return [
        block for text in PAGES.values() for block in re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)
    ]


@pytest.mark.parametrize(
    "line", [line for block in blocks("sh") for line in block.splitlines() if line.startswith("monge-viz")]
)
def test_a_command(line, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    mv.write(mv.examples.small, "table.xlsx")
    Path("my-course").mkdir()
    nbformat.write(
        nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell("# Mine")]), "my-course/1.ipynb"
    )
    assert main(shlex.split(line.replace("*", "1"), comments=True)[1:]) == 0


@pytest.mark.filterwarnings("error::UserWarning")
def test_the_files(read):
    assert [mv.solve(read(block)).cost for block in blocks("csv")] == [770, 2415, 2655, 250, 9]


def test_the_links():
    for path, text in PAGES.items():
        for target, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", text):
            page = (path.parent / target).resolve() if target else path
            assert page.exists(), (path.name, target)
            if anchor:
                assert anchor in [
                    title.lower().replace(" ", "-") for title in re.findall("^#+ (.*)", PAGES[page], re.M)
                ]


def test_the_papers_lead_to_code_and_tests_that_exist():
    names = re.findall(r"`([\w.]+)`", PAGES[ROOT / "docs" / "papers.md"])
    assert len(names) > 30
    for name in names:
        if name.startswith("test_"):
            assert any((ROOT / "tests" / folder / name).exists() for folder in ("algorithms", "lessons"))
        else:
            module, _, member = name.rpartition(".")
            assert hasattr(import_module(f"monge_viz.algorithms.{module or member}"), member), name
