"""Open, Save and Copy as code."""

import base64

import openpyxl
import pytest
from editor import User

import monge_viz as mv
from monge_viz.methods import METHODS

SMALL, PIPELINE = mv.examples.small, mv.examples.pipeline


@pytest.mark.parametrize(("algorithm", "first"), [(mv.hungarian, SMALL), (mv.out_of_kilter, PIPELINE)])
@pytest.mark.parametrize("problem", [mv.examples.sunray, mv.examples.depots])
def test_either_editor_opens_either_kind_of_file_and_keeps_its_kind(tmp_path, algorithm, first, problem):
    user, path = User(algorithm, first), tmp_path / "p.xlsx"
    mv.write(problem, path)
    user.open(path)
    assert user.run.result.cost == mv.solve(problem).cost and type(user.problem) is type(first)


def test_a_workbook_with_two_tables_asks_for_the_sheet(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "two.xlsx"
    for sheet, cost in (book.active, 1), (book.create_sheet("<b>May"), 9):
        for row in ["", "X", "Y", "Supply"], ["A", cost, 2, 5], ["B", 3, 4, 5], ["Demand", 5, 5]:
            sheet.append(row)
    book.save(path)
    user = User(mv.simplex, SMALL)
    reply = user.open(path)
    assert (reply["sheets"], "refusal" in reply, user.problem) == (["Sheet", "<b>May"], False, SMALL)
    user.open(path, sheet="<b>May")
    assert user.problem.cost == ((9, 2), (3, 4))


def test_a_bad_file_is_refused_with_its_line(tmp_path):
    (path := tmp_path / "bad.csv").write_text(",X,Y,Supply\nA,1,two,5\nDemand,2,3\n")
    user = User(mv.simplex, SMALL)
    assert "bad.csv: line 2" in user.open(path)["refusal"] and user.problem is SMALL


@pytest.mark.parametrize("ending", ["csv", "tsv", "xlsx", "min"])
def test_a_download_reads_back(tmp_path, ending):
    user = User(mv.simplex, SMALL, in_page=True)
    user.type("Name of row 1", "=1+1")
    name, content = user.send("save", name=f"mine.{ending}", inFolder=True)["download"]
    (tmp_path / name).write_bytes(base64.b64decode(content))
    assert mv.read(tmp_path / name) == user.problem != SMALL


def test_every_save_asks_before_it_replaces_a_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    user = User(mv.simplex, SMALL)
    assert "Saved" in user.send("save", name="problem.csv", inFolder=True)["said"]
    user.type("Cost S1–D1", "1/3")
    for _ in range(2):
        assert user.send("save", name="problem.csv", inFolder=True)["exists"] == "problem.csv"
    assert mv.read("problem.csv") == SMALL
    user.send("save", name="problem.csv", inFolder=True, mayReplace=True)
    assert mv.read("problem.csv") == user.problem != SMALL
    assert "such.csv cannot be written" in user.send("save", name="no/such.csv", inFolder=True)["refusal"]
    assert "must end in" in user.send("save", name="problem.doc")["refusal"]


def run_code(user):
    *setup, last = user.send("code")["code"].strip().split("\n")
    exec("\n".join(setup), names := {})
    return eval(last, names)


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_copied_code_gives_the_same_run(method):
    user = User(method.algorithm, method.example)
    is_table = isinstance(method.example, mv.Transportation)
    user.type("Name of row 1" if is_table else "Name of node 1", "'); raise SystemExit(\"\\")
    user.send("type", typed={"1.2" if is_table else "cost.0": "7/3"})
    for _ in range(2):
        again = run_code(user)
        assert (again.problem, again.run.result) == (user.problem, user.run.result)
        assert [step.kind for step in again.run.steps] == [step.kind for step in user.run.steps]
        user.send("start", origin="result")  # where the method has a start, the second round has a what-if
