"""What `export` and `exercises` write with each of --pyodide, --embed and --static."""

import base64
import gzip
import io
import json
import re
from urllib.parse import parse_qs
from zipfile import ZipFile

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_markdown_cell as markdown

from monge_viz.cli import main
from monge_viz.export import hosting, runtime, site
from monge_viz.export.hosting import RUNTIME

FRAME = "<div data-workbench></div>"


@pytest.fixture
def export(tmp_path, monkeypatch):
    """Exports notebooks of one Markdown cell each, with no kernel. Gives the exit code and the files."""
    monkeypatch.setattr(site, "execute", lambda *_: None)

    def run(*flags, **notebooks):
        paths = [tmp_path / f"{name}.ipynb" for name in notebooks]
        for path, text in zip(paths, notebooks.values()):
            nbformat.write(nbformat.v4.new_notebook(cells=[markdown(text, id="only")]), path)
        code = main(["export", *map(str, [*paths, *flags]), "-o", str(tmp_path / "site")])
        return code, {path.name: path.read_text("utf-8") for path in (tmp_path / "site").glob("*")}

    return run


@pytest.fixture
def small_pyodide(monkeypatch):
    """Only the tests that start Python need the real files."""
    monkeypatch.setattr(hosting, "find_pyodide", lambda *_: {"pyodide.mjs": b"script"})


def links(page):
    return [(link.get_text(), link["href"]) for link in BeautifulSoup(page, "html.parser").find_all("a")]


def test_an_export_has_a_linked_workbench_and_is_replaced_quietly(export, small_pyodide, capsys, monkeypatch):
    code, first = export(a=FRAME)
    assert code == 0 and sorted(first) == ["a.html", "glossary.html", "index.html", RUNTIME, "workbench.html"]
    assert links(first["a.html"]).count(("Workbench", "workbench.html")) == 2
    assert ("Workbench", "workbench.html") in links(first["index.html"])
    assert links(first["workbench.html"])[-1] == ("All lessons", "index.html")
    assert len(first["a.html"]) < 30_000
    assert export(a=FRAME) == (0, first)

    monkeypatch.setattr(hosting, "find_pyodide", lambda *_: {"pyodide.mjs": b"newer"})
    second = export(a=FRAME)[1]
    assert second.keys() == first.keys() and second[RUNTIME] != first[RUNTIME]
    assert second["a.html"] != first["a.html"]  # it asks for the runtime at a new address
    assert "kept" not in capsys.readouterr().err


def test_the_runtime_holds_what_a_page_needs_and_no_more():
    script = runtime.runtime_script({}).decode()
    files = json.loads(re.search(r"(?s)mongeVizRuntime = (.*);", script)[1])["files"]
    archives = [ZipFile(io.BytesIO(gzip.decompress(base64.b64decode(data)))) for data in files.values()]
    names = {name for archive in archives for name in archive.namelist()}
    assert {name.partition("/")[0] for name in names} == {"monge_viz", "networkx", "openpyxl", "et_xmlfile"}
    assert "monge_viz/render/assets/player.css" in names
    assert [name for name in names if re.search("/tests/|pycache|ipynb|monge_viz/export/", name)] == []
    assert {entry.date_time[0] for archive in archives for entry in archive.infolist()} == {1980}


def test_embed_puts_python_and_its_licences_only_into_pages_with_a_workbench(export, small_pyodide):
    code, files = export("--embed", a=FRAME, b="The word `data-workbench` is no frame.")
    assert code == 0 and RUNTIME not in files
    inside = {
        name: BeautifulSoup(page, "html.parser").select_one("script[type='text/plain']")
        for name, page in files.items()
    }
    assert {name for name in inside if inside[name]} == {"a.html", "index.html", "workbench.html"}
    for words in (
        "Mozilla Public License Version 2.0",
        "https://github.com/pyodide/pyodide/tree/314.",
        "PYTHON SOFTWARE FOUNDATION LICENSE",
        "NetworkX Developers",
        "Copyright (c) 2010 openpyxl",
        "===== et_xmlfile",
    ):
        assert words in inside["a.html"].string


@pytest.mark.parametrize("flags", [["--static"], [], ["--embed"]])
def test_without_python_a_page_says_what_is_missing(export, capsys, visit, tmp_path, flags):
    code, files = export(*flags, a=FRAME)
    assert code == 0 and sorted(files) == ["a.html", "glossary.html", "index.html"]
    assert not any("workbench" in address for page in files.values() for _, address in links(page))
    assert ("written without Pyodide" in capsys.readouterr().err) == (flags != ["--static"])
    python = visit(tmp_path / "site" / "a.html").evaluate("mongeVizPython")
    assert list(python) == ["missing"] and "without Python" in python["missing"]


def test_a_notebook_may_be_called_workbench(export, small_pyodide):
    code, files = export(Workbench="# My bench")
    assert code == 0 and "My bench" in files["Workbench.html"] and "workbench.html" not in files
    assert ("Workbench", "workbench-2.html") in links(files["index.html"]) and "workbench-2.html" in files


def test_wrong_flags_stop_the_commands_before_any_work(export, capsys, tmp_path):
    assert export("--pyodide", tmp_path, a="") == (2, {})
    said = capsys.readouterr().err
    assert "has no pyodide.mjs" in said and "Running" not in said
    assert export("--pyodide", tmp_path, "--static", a="") == (2, {})
    assert "cannot go with --pyodide" in capsys.readouterr().err
    with pytest.raises(SystemExit, match="2"):
        export("--embed", "--static", a="")
    assert main(["exercises", "simplex", "--pyodide", str(tmp_path), "-o", str(tmp_path / "w")]) == 2
    assert not (tmp_path / "w").exists()


def test_the_real_workbench_answers_a_link_from_homework(browser, pyodide_dir, tmp_path):
    assert main(["exercises", "simplex", "--pyodide", str(pyodide_dir), "-o", str(tmp_path)]) == 0
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.goto((tmp_path / "sheet.html").as_uri())
        page.get_by_role("link", name="in the workbench").click()
        page.wait_for_load_state()
        (link,) = parse_qs(page.url.partition("workbench.html#")[2])["monge"]
        look = json.dumps(
            {"type": "look", "key": "test", "mode": "edit", "first": link, "last": link, "lastTurn": 0}
        )
        reply = json.loads(page.evaluate("text => mongeVizPython.ask(text)", look))
    assert reply and "error" not in reply
