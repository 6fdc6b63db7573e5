import json
import os
import signal
import subprocess
import sys
from fractions import Fraction

import pytest
from playwright.sync_api import expect

import monge_viz as mv
from monge_viz import lessons
from monge_viz.cli import main
from monge_viz.methods import by_name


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
        (["--method", "standard-form"], "The matching ships 0, and the amounts of the cover total 0"),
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


@pytest.mark.parametrize("method", by_name())
def test_json_is_all_that_goes_to_stdout(table, capsys, method):
    assert main(["solve", table, "--method", method, "--json"]) == 0
    printed = capsys.readouterr()
    problem = json.loads(printed.out)["problem"]
    assert [*problem.get("destinations", problem["supply"])][-3:] == ["D1", "D2", "東京"]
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
        ("table.csv", "table.csv", "must end in .html, .pdf"),
        ("table.csv", "no/a.html", "a.html"),
    ],
)
def test_bad_input_exits_with_2(table, tmp_path, capsys, file, output, message):
    assert main(["steps", str(tmp_path / file), "-o", str(tmp_path / output)]) == 2
    assert message in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["table.csv"]


NETWORKS = {
    "table.min": "p min 4 4\nn 1 3\nn 2 4\nn 3 -5\nn 4 -2\n"
    "a 1 3 0 7 1\na 1 4 0 7 4\na 2 3 0 7 2\na 2 4 0 4 3\n",
    "jobs.asn": "p asn 5 5\nn 1\nn 2\na 1 3 4\na 1 4 1\na 2 3 9\na 2 4 2\na 2 5 8\n",
    "roads.csv": "tail,head,cost\na,b,1\nb,c,2\na,c,9\n\nnode,supply\na,2\nc,-2\n",
}


@pytest.mark.parametrize("method", by_name())
def test_every_method_takes_a_table_or_a_network(table, tmp_path, capsys, method):
    for name, text in NETWORKS.items():
        (tmp_path / name).write_text(text)
    for file in table, *(str(tmp_path / name) for name in NETWORKS):
        if method == "monge-matrix" and file.endswith(".asn"):  # some of its pairs have no arc
            assert main(["solve", file, "--method", method]) == 2
            assert "(1–5) is forbidden" in capsys.readouterr().err
            continue
        assert main(["steps", file, "--method", method, "-o", str(tmp_path / "run.md")]) == 0
        assert "\n| " in (tmp_path / "run.md").read_text(encoding="utf-8")
        assert main(["solve", file, "--method", method]) == 0
        capsys.readouterr()
        assert main(["solve", file, "--method", method, "--json"]) == 0
        answer = json.loads(capsys.readouterr().out)
        if answer.get("status") == "optimal":
            assert answer["cost"] == mv.solve(mv.read(file)).cost


def test_a_network_on_the_command_line(tmp_path, capsys):
    mv.write(mv.examples.pipeline, path := str(tmp_path / "pipes.min"))
    assert main(["solve", path, "--json"]) == 0
    printed = capsys.readouterr()
    assert printed.err == "4 nodes, 6 arcs, no supplies\n"
    assert json.loads(printed.out)["prices"] == {"1": 0, "2": 1, "3": 4, "4": 5}
    assert main(["solve", path, "--method", "simplex"]) == main(["solve", path, "--maximize"]) == 2
    assert "Use solve or out_of_kilter" in capsys.readouterr().err
    (tmp_path / "jobs.asn").write_text(NETWORKS["jobs.asn"])
    assert main(["solve", str(tmp_path / "jobs.asn"), "--maximize"]) == 0
    assert "Optimal plan, profit 12" in capsys.readouterr().out


def test_steps_picks_steps_and_spares_its_input(table, tmp_path, capsys):
    output = tmp_path / "run.md"
    assert main(["steps", table, "--method", "simplex", "--steps", "pivot, -1", "-o", str(output)]) == 0
    assert (
        output.read_text(encoding="utf-8").count("## Step") == 4
        and "Wrote 4 steps" in capsys.readouterr().out
    )
    output.write_text("| 1 | 2 |\n| 3 | 4 |\n")
    assert main(["steps", str(output), "-o", str(output)]) == 2 and output.read_text().startswith("| 1")


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_long_command_shows_progress_and_stops_at_ctrl_c(tmp_path):
    import pty

    mv.write(mv.Transportation([[i * j % 101 for j in range(300)] for i in range(300)]), tmp_path / "big.csv")
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "monge_viz", "solve", "big.csv", "--method", "quadruple-graph"]
    with subprocess.Popen(
        command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=theirs,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
    ) as process:  # fmt: skip
        os.close(theirs)
        shown = b""
        while b"Solving" not in shown:
            shown += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        while b"stopped" not in shown:
            shown += os.read(ours, 1000)
        assert process.wait(60) == 130 and process.stdout.read().startswith(b"300 sources")
    os.close(ours)
    assert b"Ctrl-C stops" in shown and b"Traceback" not in shown


def test_lab_can_just_copy_the_lessons(tmp_path):
    assert main(["lab", str(tmp_path), "--copy-only"]) == 0
    assert len(list(tmp_path.glob("*.ipynb"))) == 13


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


def test_ranges(tmp_path, capsys):
    mv.write(
        mv.Transportation([[4, 6, 9], [5, 7, 3]], [10, 8], [6, 7, 5]), path := str(tmp_path / "tied.csv")
    )
    assert main(["solve", path, "--ranges"]) == 0
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert {"S1–D3 0 9 2 no limit", "S2–D3 5 3 no limit 10", "Another plan is optimal too."} <= set(lines)
    assert main(["solve", path, "--ranges", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["cost"], found["other"]["cost"], found["unique"]) == (84, 84, False)
    assert [0, 2, [2, None]] in found["ranges"]
    assert main(["solve", path, "--ranges", "--method", "north-west", "--maximize"]) == 2
    assert "--ranges: this plan is not optimal" in capsys.readouterr().err
