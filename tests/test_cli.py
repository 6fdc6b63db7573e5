import json
import os
import subprocess
import sys
from fractions import Fraction

import pytest
from playwright.sync_api import expect

from monge_viz.classroom import lessons
from monge_viz.classroom.methods import METHODS
from monge_viz.cli import main


@pytest.fixture
def table(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text(",D1,D2,東京,Supply\nA,9,4,7,7\nB,6,8,2,2\nC,3,1,5,7\nDemand,6,7,3,\n", encoding="utf-8")
    return str(path)


@pytest.mark.parametrize(
    ("options", "ending"),
    [
        ([], "this is a Monge sequence"),
        (["--method", "fast"], "this is a Monge sequence"),
        (["--method", "greedy"], "cost of 54. That is optimal"),
        (["--method", "generate-b"], "and it is dual feasible"),
        (["--method", "greedy-star"], "cost of 54. That is optimal"),
        (["--method", "signature-b"], "signature (2, 2, 1), dual feasible"),
        (["--method", "signature-tree"], "A spanning tree with signature (2, 2, 1)"),
        (["--method", "simplex"], "cost of 54. That is optimal"),
        (["--method", "out-of-kilter"], "cost of 54. That is optimal"),
        (["--method", "feasibility-sequence"], "This is a feasibility sequence"),
        (["--method", "flood"], "cost of 54. That is optimal"),
        (["--method", "standard-form"], "The trial set has 0, and the cover weighs 0"),
        (["--method", "least-cost"], "cost of 72"),
        (["--method", "north-west", "--maximize"], "profit of 93"),
    ],
)
def test_steps(table, tmp_path, capsys, options, ending):
    assert main(["steps", table, *options, "-o", str(tmp_path / "run.html")]) == 0
    printed = capsys.readouterr().out
    assert printed.startswith("3 sources, 3 destinations, totals 16 and 16\n") and ending in printed
    assert "monge-player" in (tmp_path / "run.html").read_text(encoding="utf-8")


def test_solve_prints_what_it_read_and_then_the_plan(table, capsys):
    assert main(["solve", table]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[:2] == ["3 sources, 3 destinations, totals 16 and 16", "Optimal plan, cost 54"]
    assert lines[3].split() == ["A", ".", "6", "1", "7"]


@pytest.mark.parametrize("method", METHODS)
def test_json_is_all_that_goes_to_stdout(table, capsys, method):
    assert main(["solve", table, "--method", method, "--json"]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)["problem"]["destinations"] == ["D1", "D2", "東京"]
    assert printed.err.startswith("3 sources")


def test_json_is_exact_and_infeasible_is_an_answer(tmp_path, capsys):
    def solved(text):
        (tmp_path / "t.csv").write_text(text)
        assert main(["solve", str(tmp_path / "t.csv"), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    plan = solved(",X,Y,Supply\nA,1/3,0.1,2\nDemand,1,1,\n")
    assert (Fraction(plan["cost"]), plan["flow"]) == (Fraction(13, 30), [[0, 0, 1], [0, 1, 1]])
    plan = solved(",X,Y,Supply\nA,1,M,2\nDemand,1,1,\n")
    assert (plan["status"], plan["cost"]) == ("infeasible", None)
    assert plan["bottleneck"] in ({"side": "sources", "lines": [0]}, {"side": "destinations", "lines": [1]})


def test_steps_as_a_quiz_with_no_utf8_locale(table, tmp_path, visit):
    plain = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    for options in ["--method", "vogel"], ["--method", "north-west", "--quiz"]:
        subprocess.run(
            [sys.executable, "-m", "monge_viz", "steps", table, *options, "-o", "q.html"],
            cwd=tmp_path,
            env=plain,
            check=True,
        )
    page = visit(tmp_path / "q.html")
    page.get_by_role("button", name="Next step").click()
    page.get_by_role("button", name="A–東京").click()
    expect(page.get_by_role("status")).to_contain_text("D1 is further left, and still needs 6.")


@pytest.mark.parametrize(
    ("file", "output", "message"),
    [
        ("none.csv", "a.html", "none.csv: cannot be read"),
        ("table.csv", "table.csv", "must end in .html"),
        ("table.csv", "no/a.html", "a.html"),
    ],
)
def test_bad_input_exits_with_2(table, tmp_path, capsys, file, output, message):
    assert main(["steps", str(tmp_path / file), "-o", str(tmp_path / output)]) == 2
    assert message in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["table.csv"]


def test_lessons_are_updated_but_never_over_a_changed_one(tmp_path, monkeypatch):
    shipped, folder = [tmp_path / "01.ipynb", tmp_path / "02.ipynb"], tmp_path / "mine"
    monkeypatch.setattr(lessons, "shipped_lessons", lambda: shipped)

    def release(text):
        for path in shipped:
            path.write_text(text)
        kept = lessons.copy_lessons(folder)
        return [path.name for path in kept], [(folder / path.name).read_text() for path in shipped]

    assert release("one") == ([], ["one", "one"])
    (folder / "02.ipynb").write_text("my notes")
    assert release("two") == (["02.ipynb"], ["two", "my notes"])
    (folder / lessons.RECORD).write_text("damaged")
    assert release("three") == (["01.ipynb", "02.ipynb"], ["two", "my notes"])
