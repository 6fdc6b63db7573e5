"""What the package wrote, unchanged, may be replaced. Anything else is first kept under another name."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import nbformat
import openpyxl
import pytest

import monge_viz as mv
from monge_viz.cli import main

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

SMALL, PIPES = mv.examples.small, mv.examples.pipeline
RUN = mv.trace(mv.greedy, mv.Transportation([[1]]), "north-west")
OTHER_RUN = mv.trace(mv.greedy, mv.Transportation([[2]]), "north-west")


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def contents(folder="."):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def save(name, version):
    if name.endswith((".html", ".md", ".pdf", ".gif")):
        (RUN, OTHER_RUN)[version].save(name, 0)
    else:
        mv.write((SMALL, PIPES)[version], name)


@pytest.mark.parametrize("ending", ["html", "md", "pdf", "gif", "csv", "tsv", "min", "xlsx"])
def test_our_own_file_is_replaced_and_any_other_is_kept(ending):
    path = Path(f"a.{ending}")
    for version in 0, 1, 0:
        save(path.name, version)
    assert [*contents()] == [path.name]
    for k in 1, 2:
        path.write_bytes(mine := b"My note\n" + path.read_bytes())
        with pytest.warns(UserWarning, match=f"kept as a.kept-{k}.{ending}") as caught:
            save(path.name, 1)
        assert contents()[f"a.kept-{k}.{ending}"] == mine != path.read_bytes()
        assert caught[0].filename == __file__


def test_a_workbooks_other_sheets_are_kept():
    mv.write(SMALL, "book.xlsx")
    book = openpyxl.load_workbook("book.xlsx")
    book.create_sheet("Marks")["A1"] = "Ann"
    book.save("book.xlsx")
    with pytest.warns(UserWarning, match="book.kept-1.xlsx"):
        mv.write(PIPES, "book.xlsx")
    assert openpyxl.load_workbook("book.kept-1.xlsx")["Marks"]["A1"].value == "Ann"
    assert mv.read("book.xlsx") == PIPES


def notebook(name, cell):
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), name)


def test_export_keeps_the_users_index(capsys):
    Path("site").mkdir()
    Path("site/index.html").write_text("My course")
    for title in "# One", "# Two":
        notebook("week1.ipynb", nbformat.v4.new_markdown_cell(title))
        assert main(["export", "week1.ipynb", "-o", "site"]) == 0
    assert capsys.readouterr().err.count("kept as index.kept-1.html") == 1
    files = contents("site")
    assert files.pop("index.kept-1.html") == b"My course" and sorted(files) == [
        "glossary.html",
        "index.html",
        "week1.html",
    ]


def exercises(seed):
    return main(["exercises", "monge-sequence", "-n", "2", "--seed", seed, "-o", "w"])


def test_exercises_keep_an_edited_sheet_and_an_edited_problem(capsys):
    assert exercises("1") == exercises("2") == 0 and len(contents("w")) == 4
    Path("w/sheet.html").write_bytes(sheet := contents("w")["sheet.html"].replace(b"Name", b"Group"))
    mv.write(SMALL, "w/problem-02.csv")
    assert exercises("3") == 0
    assert len(contents("w")) == 6 and contents("w")["sheet.kept-1.html"] == sheet
    assert mv.read("w/problem-02.kept-1.csv") == SMALL
    messages = capsys.readouterr().err
    assert messages.count("kept as") == 2 and "Left over" not in messages


@pytest.mark.parametrize("operation", ["write_bytes", "replace"])
@pytest.mark.parametrize("failure", [OSError(28, "No space left on device"), KeyboardInterrupt()])
def test_a_set_of_files_is_written_whole_or_not_at_all(monkeypatch, operation, failure):
    assert exercises("1") == 0
    Path("w/sheet.html").write_text("edited")
    Path("w/problem-01.csv").unlink()
    before, real = contents("w"), getattr(Path, operation)
    for failing_call in range(20):
        calls = iter(range(99))

        def failing(path, argument, calls=calls, failing_call=failing_call):
            if next(calls) == failing_call:
                raise failure
            return real(path, argument)

        monkeypatch.setattr(Path, operation, failing)
        if exercises("2") == 0:
            break
        assert contents("w") == before
    assert failing_call >= 4 and contents("w")["sheet.kept-1.html"] == b"edited"


def test_a_write_protected_file_is_refused(capsys):
    mv.write(SMALL, "a.csv")
    assert exercises("1") == 0
    before = contents("w")
    for name in "a.csv", "w/key.html":
        Path(name).chmod(0o444)
    with pytest.raises(PermissionError, match=r"a\.csv"):
        mv.write(PIPES, "a.csv")
    assert exercises("2") == 2 and "key.html: Permission denied" in capsys.readouterr().err
    assert contents("w") == before and mv.read("a.csv") == SMALL


@pytest.mark.parametrize(("first", "again"), [([], []), (["course"], []), (["course"], ["course"])])
@pytest.mark.parametrize("below", [".", "my-notes"])
def test_lab_inside_the_lessons_folder_makes_no_nested_copy(monkeypatch, capsys, first, again, below):
    assert main(["lab", *first, "--copy-only"]) == 0
    (folder,) = Path.cwd().iterdir()
    (folder / below).mkdir(exist_ok=True)
    monkeypatch.chdir(folder / below)
    assert main(["lab", *again, "--copy-only"]) == 0
    assert capsys.readouterr().out.splitlines()[-1] == f"The lessons are in {folder}"
    assert {path.parent for path in folder.rglob("*.ipynb")} == {folder}


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
def test_ctrl_c_stops_an_export_and_its_kernel():
    source = "import os\nopen('pid', 'w').write(str(os.getpid()))\nos.rename('pid', 'started')\nwhile 1: pass"
    notebook("slow.ipynb", nbformat.v4.new_code_cell(source))
    with subprocess.Popen(
        [sys.executable, "-m", "monge_viz", "export", "slow.ipynb", "-o", "site"], stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
    ) as process:  # fmt: skip
        while not Path("started").exists() and process.poll() is None:
            time.sleep(0.1)
        process.send_signal(signal.SIGINT)
        errors = process.communicate(timeout=100)[1].decode()
    assert process.returncode == 130 and errors.endswith("monge-viz: stopped\n") and "Traceback" not in errors
    assert not Path("site").exists()
    with pytest.raises(ProcessLookupError):
        os.kill(int(Path("started").read_text()), 0)
