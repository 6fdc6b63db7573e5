"""Homework to order."""

import re
from hashlib import sha256
from itertools import combinations, permutations

import pytest
from inspection import faults_of
from oracles import longest_length, optimum
from pypdf import PdfReader

import monge_viz as mv
from monge_viz.cli import main
from monge_viz.export import hosting
from monge_viz.homework import exercise as search
from monge_viz.homework.topics import topics
from monge_viz.workbench.links import address_of

SEEDS = range(5)


def kinds(algorithm, problem):
    return [step.kind for step in mv.trace(algorithm, problem).steps]


def digest(topic, **wishes):
    problems = [mv.exercise(topic, seed, **wishes) for seed in (0, 1, 2, "week 3")]
    return sha256("\n".join(map(str, problems)).encode()).hexdigest()[:12]


# An instructor's key from an earlier release must still fit the sheet. These values may never change.
@pytest.mark.parametrize(
    ("topic", "wishes", "pinned"),
    [
        ("monge-sequence", {}, "f4d1d15cf1ca"),
        ("feasibility-sequence", {}, "776082eb0e8d"),
        ("generate-b", {}, "05b181adf929"),
        ("hungarian", {}, "300dc423a492"),
        ("simplex", {}, "b913aabf2ace"),
        ("out-of-kilter", {}, "ad8e8e35b7d8"),
        ("monge-sequence", {"size": 5}, "eb11fbff8c14"),
        ("monge-sequence", {"monge": False}, "c489738f6d0a"),
        ("feasibility-sequence", {"infeasible": True}, "6c823171d731"),
        ("generate-b", {"degenerate": True}, "b20a82367978"),
        ("hungarian", {"fuses": 3}, "fabe1481461b"),
        ("hungarian", {"infeasible": True}, "aea0198b68ef"),
        ("simplex", {"degenerate": True}, "222c7de9fe65"),
        ("simplex", {"pivots": 4}, "99fd6c3ba82c"),
        ("out-of-kilter", {"size": 6}, "debee718456d"),
    ],
)
def test_a_seed_always_gives_the_same_problem(topic, wishes, pinned):
    assert digest(topic, **wishes) == pinned


@pytest.mark.parametrize("seed", range(20))
def test_by_default_each_student_has_the_same_work(seed):
    table, workshop, pipes = (mv.exercise(topic, seed) for topic in ("simplex", "hungarian", "out-of-kilter"))
    assert kinds(mv.simplex, table).count("pivot") == 2 and "complete" not in kinds(mv.simplex, table)
    assert [kinds(mv.hungarian, workshop).count(kind) for kind in ("fuse", "exchange")] == [2, 1]
    totals = sorted(sum(row[j] for row, j in zip(workshop.cost, plan)) for plan in permutations(range(5)))
    assert totals[0] < totals[1]
    assert [kinds(mv.out_of_kilter, pipes).count(kind) for kind in ("breakthrough", "non-breakthrough")] == [
        2,
        4,
    ]
    for problem in table, workshop, mv.exercise("monge-sequence", seed), mv.exercise("generate-b", seed):
        assert all(type(c) is int and 1 <= c <= 25 for row in problem.cost for c in row)
        assert sum(problem.supply) == sum(problem.demand) <= 60


@pytest.mark.parametrize("seed", SEEDS)
def test_wishes_hold_on_the_real_run(seed):
    def made(topic, **wishes):
        return mv.exercise(topic, seed, **wishes)

    for count in 1, 4:
        assert kinds(mv.simplex, made("simplex", pivots=count)).count("pivot") == count
        assert kinds(mv.hungarian, made("hungarian", fuses=count)).count("fuse") == count
    assert kinds(mv.out_of_kilter, made("out-of-kilter", breakthroughs=3)).count("breakthrough") == 3
    assert any(
        0 in step.data.get("flow", {}).values()
        for step in mv.trace(mv.simplex, made("simplex", degenerate=True)).steps
    )
    for monge in True, False:
        problem = made("monge-sequence", size=(3, 4), monge=monge, ties=False)
        assert (longest_length(problem) == 12) == monge and len(problem.cost[0]) == 4
        pairs = [(a, b, j, s) for a, b in combinations(problem.cost, 2) for j, s in combinations(range(4), 2)]
        assert all(a[j] + b[s] != a[s] + b[j] for a, b, j, s in pairs)
        assert mv.feasibility_sequence(made("feasibility-sequence", feasibility=monge)).complete == monge
    for topic in topics():
        assert mv.solve(made(topic, infeasible=True)).status == "infeasible" != mv.solve(made(topic)).status
    assert optimum(made("hungarian", assignment=False, size=3, fuses=1)) > 0
    network = made("out-of-kilter", size=(6, 11))
    assert (len(network.nodes), len(network.arcs)) == (6, 11)


@pytest.mark.parametrize(
    ("topic", "wishes", "message"),
    [
        ("simplex", {"pivots": 40}, "no simplex problem with pivots=40"),
        (
            "monge-sequence",
            {"size": (2, 5), "monge": False},
            r"with monge=False, together with size=\(2, 5\)",
        ),
        ("simplex", {"fuses": 1}, "simplex has no wish 'fuses'; it has size"),
        ("simplex", {"size": 100}, "each from 2 to 8"),
        ("simplex", {"pivots": -1}, "pivots must be a whole number"),
        ("simplex", {"ties": "no"}, "ties must be True, False or None"),
        ("out-of-kilter", {"size": (4, 2)}, r"size must be \(nodes, arcs\)"),
        ("vogel", {}, "topic must be one of"),
    ],
)
def test_a_wish_that_cannot_be_met_is_named(monkeypatch, topic, wishes, message):
    monkeypatch.setattr(search, "EFFORT", 3000)
    with pytest.raises(mv.ProblemError, match=message):
        mv.exercise(topic, 1, **wishes)


@pytest.mark.parametrize("topic", topics())
def test_a_sheet_a_key_and_the_problems(tmp_path, visit, topic):
    for folder in "a", "b":
        assert main(["exercises", topic, "-n", "3", "--seed", "7", "-o", str(tmp_path / folder)]) == 0
    first, second = (
        {path.name: path.read_bytes() for path in (tmp_path / folder).iterdir()} for folder in "ab"
    )
    assert first == second and len(first) == 5
    problems = [mv.read(tmp_path / "a" / f"problem-0{k}.csv") for k in (1, 2, 3)]
    assert problems == [mv.exercise(topic, f"7/{k}") for k in (1, 2, 3)] and len(set(problems)) == 3

    sheet = re.sub(r"<style>.*?</style>", "", first["sheet.html"].decode(), flags=re.DOTALL)
    assert "<script" not in sheet and "is optimal" not in sheet and "7/1" not in sheet
    visit(tmp_path / "a" / "sheet.html").pdf(path=tmp_path / "sheet.pdf", format="Letter")
    assert len(PdfReader(tmp_path / "sheet.pdf").pages) == 3

    key = visit(tmp_path / "a" / "key.html")
    for section, problem in zip(key.locator("section").all(), problems):
        if topic != "feasibility-sequence":
            assert f"cost of {mv.solve(problem).cost}" in section.inner_text()
    assert faults_of(key.locator(".monge-player").first) == []
    assert cut_off_in_print(key) == []


def cut_off_in_print(page):
    page.set_viewport_size({"width": 688, "height": 1000})  # A4, less the margins
    page.emulate_media(media="print")
    return page.eval_on_selector_all(
        ".mv-scroll",
        """boxes => boxes.filter(box => box.scrollWidth > box.clientWidth + 1
            || box.getBoundingClientRect().right > innerWidth + 1).map(box => box.innerText)""",
    )


@pytest.mark.parametrize("topic", ["simplex", "hungarian", "out-of-kilter"])
def test_large_homework_prints_whole(tmp_path, visit, topic):
    size = "size=8x16" if topic == "out-of-kilter" else "size=8x8"
    assert main(["exercises", topic, "-n", "1", "--wish", size, "-o", str(tmp_path)]) == 0
    for name in "sheet.html", "key.html":
        assert cut_off_in_print(visit(tmp_path / name)) == []


def test_wishes_on_the_command_line(tmp_path, capsys):
    wishes = ["--wish", "size=2x3", "--wish", "pivots=1", "--wish", "ties=none"]
    assert main(["exercises", "simplex", *wishes, "-o", str(tmp_path)]) == 0
    assert mv.read(tmp_path / "problem-01.csv") == mv.exercise(
        "simplex", "1/1", size=(2, 3), pivots=1, ties=None
    )
    assert main(["exercises", "simplex", "--wish", "pivots", "-o", str(tmp_path / "new")]) == 2
    assert "NAME=VALUE" in capsys.readouterr().err and not (tmp_path / "new").exists()


@pytest.mark.parametrize("topic", topics())
def test_each_problem_links_to_the_workbench_but_not_on_paper(tmp_path, visit, monkeypatch, topic):
    monkeypatch.setattr(hosting, "runtime_script", lambda _: b"// Python")
    monkeypatch.setattr(hosting, "find_pyodide", lambda *_: {"pyodide.mjs": b""})
    linked, static = tmp_path / "linked", tmp_path / "static"
    assert main(["exercises", topic, "-n", "2", "-o", str(linked)]) == 0
    assert main(["exercises", topic, "-n", "2", "--static", "-o", str(static)]) == 0
    assert {path.name for path in linked.iterdir()} - {path.name for path in static.iterdir()} == {
        "workbench.html",
        hosting.RUNTIME,
    }
    calls = [topics()[topic](mv.read(static / f"problem-0{k}.csv")).call for k in (1, 2)]
    addresses = [address_of(topics()[topic].algorithm, call.problem, **call.options) for call in calls]
    for name in "sheet.html", "key.html":
        assert "workbench.html" not in (static / name).read_text(encoding="utf-8")
        page = visit(linked / name)
        links = page.get_by_role("link", name="in the workbench")
        assert [link.get_attribute("href") for link in links.all()] == [
            f"workbench.html{a}" for a in addresses
        ]
        page.emulate_media(media="print")
        assert links.count() == 0
