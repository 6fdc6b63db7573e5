"""The variants of an exam, and keys whose numbers a student reaches by following the sheet."""

import re
from itertools import product

import networkx as nx
import numpy as np
import pytest
from bs4 import BeautifulSoup
from oracles import optimum
from pypdf import PdfReader

import monge_viz as mv
from monge_viz.homework.exercise import exercises
from monge_viz.homework.rule_ties import has_two_plans
from monge_viz.homework.sheets import WorkbenchFiles, write_homework
from monge_viz.workbench.links import address_of, state_of

RULES = {"north-west": "north-west", "least-cost": "least-cost", "vogel": "Vogel", "russell": "Russell"}
EXAM = {"maximize": True, "balanced": False, "forbidden": True}


def homework(folder, topic, count=3, **wishes):
    """The problems, the sheet and the key."""
    found = [*exercises(topic, 11, count, wishes)]
    write_homework(folder, topic, found, wishes, WorkbenchFiles({}, address_of))
    texts = ((folder / name).read_text(encoding="utf-8") for name in ("sheet.html", "key.html"))
    return [problem for _, problem in found], *(BeautifulSoup(text, "html.parser") for text in texts)


def cells(table):
    return [[cell.get_text() for cell in row.find_all(["th", "td"])] for row in table.find_all("tr")]


def answers(key):
    headings, *rows = cells(key.find("table"))
    return [dict(zip(headings, row)) for row in rows]


def numbers(text):
    return [int(number) for number in text.replace("−", "-").split(", ")]


@pytest.mark.parametrize("start", RULES)
@pytest.mark.parametrize("topic", ["greedy", "simplex"])
def test_each_wish_holds_and_shows_in_the_task_the_key_and_the_link(tmp_path, topic, start):
    problems, sheet, key = homework(tmp_path, topic, start=start, **EXAM)
    for k, (problem, row) in enumerate(zip(problems, answers(key), strict=True)):
        assert problem.maximize and sum(problem.supply) != sum(problem.demand)
        assert any(None in costs for costs in problem.cost)
        assert mv.read(tmp_path / f"problem-0{k + 1}.csv") == problem
        first = f"profit {mv.greedy(problem, start).cost}"
        if topic == "simplex":
            assert [step.kind for step in mv.trace(mv.simplex, problem, start).steps].count("pivot") == 2
            assert (row["Start"], row["Answer"]) == (first, f"profit {optimum(problem):.0f}")
        else:
            assert row["Answer"] == first and mv.greedy(problem, start).status == "feasible"
        for page in sheet, key:
            section = page.select("section")[k]
            task = section.p.get_text()
            assert all(word in task for word in (RULES[start], "maximize", "add a dummy", "−M marks"))
            opened = state_of(re.search(r"monge=([\w-]+)", section.a["href"])[1]).solved
            assert (opened.problem, opened.run.steps[0].data["rule"]) == (problem, start)


@pytest.mark.parametrize("topic", ["greedy", "simplex", "hungarian", "monge-sequence", "generate-b"])
def test_a_number_of_forbidden_routes_and_profits(topic):
    for seed, count in product(range(3), (0, 1, 2)):
        problem = mv.exercise(topic, seed, forbidden=count, maximize=True)
        assert sum(row.count(None) for row in problem.cost) == count and problem.maximize
        assert mv.solve(problem).status == "optimal"
        assert topic not in ("monge-sequence", "generate-b") or mv.monge_sequence(problem).complete


def test_wishing_for_the_usual_variant_changes_no_problem():
    usual = {"maximize": False, "balanced": True, "forbidden": False}
    for seed in range(5):
        assert mv.exercise("simplex", seed, start="north-west", **usual) == mv.exercise("simplex", seed)
        assert mv.exercise("hungarian", seed, **usual) == mv.exercise("hungarian", seed)


@pytest.mark.parametrize(
    ("topic", "wishes", "message"),
    [
        ("simplex", {"start": "best"}, "start must be one of 'north-west'"),
        ("hungarian", {"start": "vogel"}, "hungarian has no wish 'start'"),
        ("greedy", {"maximize": 1}, "maximize must be True, False or None"),
        ("greedy", {"forbidden": -1}, "forbidden must be True, False, None or a number"),
        ("greedy", {"forbidden": "some"}, "forbidden must be True, False, None or a number"),
        ("greedy", {"forbidden": 12}, "no greedy problem with forbidden=12"),
        ("simplex", {"forbidden": False, "infeasible": True}, "infeasible=True needs forbidden routes"),
        ("hungarian", {"balanced": False, "size": 4}, "balanced if and only if it is square"),
        ("hungarian", {"balanced": True, "size": (3, 4)}, "balanced if and only if it is square"),
    ],
)
def test_a_bad_variant_is_named(topic, wishes, message):
    with pytest.raises(mv.ProblemError, match=message):
        mv.exercise(topic, 1, **wishes)


def test_a_tie_counts_only_if_it_changes_the_plan():
    def table(cost):
        return mv.Transportation(cost, [3, 4], [2, 5])

    assert has_two_plans(table([[1, 5], [1, 6]]), "least-cost")
    assert not has_two_plans(table([[1, 5], [6, 1]]), "least-cost")
    assert not has_two_plans(table([[1, 5], [6, 2]]).replace(demand=[2, 3]), "least-cost")
    for seed in range(5):
        assert has_two_plans(mv.exercise("greedy", seed, ties=True), "least-cost")
        assert len(mv.greedy(mv.exercise("greedy", seed, degenerate=True), "least-cost").flow) < 6
        assert len(mv.greedy(mv.exercise("greedy", seed), "least-cost").flow) == 6


def duals_by_the_sheet(problem):
    """The Hungarian method as the sheet's task words it, with a matching that networkx chooses."""
    table, sign = problem.balanced(), -1 if problem.maximize else 1
    cost = np.array([[np.inf if c is None else sign * c for c in row] for row in table.cost])
    u = cost.min(axis=1)
    v, n = (cost - u[:, None]).min(axis=0), len(u)
    while True:
        entries = cost - u[:, None] - v
        zeros = nx.Graph([(i, n + j) for i, j in zip(*np.nonzero(entries == 0))])
        matching = nx.bipartite.maximum_matching(zeros, [i for i in range(n) if i in zeros])
        rows, columns = [i for i in range(n) if i not in matching], []
        if not rows:
            return [*sign * u], [*sign * v]
        for i in rows:
            new = [j for j in range(n) if entries[i, j] == 0 and j not in columns]
            columns += new
            rows += [matching[n + j] for j in new]
        smallest = np.delete(entries[rows], columns, axis=1).min()
        u[rows] += smallest
        v[columns] -= smallest


@pytest.mark.parametrize("wishes", [{}, {"maximize": True}, {"balanced": False}, EXAM])
def test_the_hungarian_key_has_the_duals_that_the_sheet_leads_to(tmp_path, wishes):
    problems, _, key = homework(tmp_path, "hungarian", **wishes)
    for problem, row, section in zip(problems, answers(key), key.select("section"), strict=True):
        u, v = duals_by_the_sheet(problem)
        assert (numbers(row["u"]), numbers(row["v"])) == (u, v)
        assert numbers(", ".join(td.get_text() for td in section.select(".pair .mv-dual"))) == [*v, *u]
        assert [step.kind for step in mv.trace(mv.hungarian, problem).steps].count("fuse") == 2


@pytest.mark.parametrize(("topic", "wishes"), [("simplex", {"balanced": False}), ("generate-b", {})])
def test_the_duals_of_a_tree_start_from_0_at_the_first_source(tmp_path, topic, wishes):
    problems, sheet, key = homework(tmp_path, topic, **wishes)
    assert "u = 0 at S1" in sheet.section.p.get_text()
    for problem, row in zip(problems, answers(key), strict=True):
        table, u, v = problem.balanced(), numbers(row["u"]), numbers(row["v"])
        edges = re.findall(r"(\w+)–(\w+)", row.get("Tree", row["Shipments"]))
        assert u[0] == 0 and len(edges) == len(u) + len(v) - 1
        for i, j in ((table.sources.index(a), table.destinations.index(b)) for a, b in edges):
            assert u[i] + v[j] == table.cost[i][j]


@pytest.mark.parametrize("wishes", [{}, {"size": 6, "price_changes": 8}, {"infeasible": True}])
def test_the_out_of_kilter_key_fills_in_the_sheets_table(tmp_path, wishes):
    problems, sheet, key = homework(tmp_path, "out-of-kilter", **wishes)
    for network, row, *sections in zip(
        problems, answers(key), sheet.select("section"), key.select("section")
    ):
        blank, filled = ([cells(table) for table in section.select(".log table")] for section in sections)
        assert len(blank) >= len(filled) and not any(any(line[1:]) for table in blank for line in table[1:])
        log = {}
        for empty, table in zip(blank, filled):
            assert (empty[0], [line[0] for line in empty]) == (table[0], [line[0] for line in table])
            for heading, *texts in table[1:]:
                log[heading] = log.get(heading, []) + texts
        moves = [move for move in log["ε or δ"] if move]
        price = {node: numbers(", ".join(filter(None, log[f"π({node})"]))) for node in network.nodes}
        for tail, head, *_, cost in network.arcs:
            reduced = numbers(", ".join(filter(None, log[f"c̄({tail}→{head})"])))
            assert reduced == [cost + a - b for a, b in zip(price[tail], price[head], strict=True)]
        for k, move in enumerate(moves, 1):
            rise = int(move[4:]) if move[0] == "δ" and "∞" not in move else 0
            for node in network.nodes:
                assert price[node][k] - price[node][k - 1] == (0 if log[f"label at {node}"][k] else rise)
        if wishes.get("infeasible"):
            assert moves[-1] == "δ = ∞" and row["Answer"] == "no circulation"
        else:
            flows = [int(log[f"x({arc.tail}→{arc.head})"][len(moves)]) for arc in network.arcs]
            assert mv.check(network, flows) and numbers(row["Prices π"]) == [p[-1] for p in price.values()]


def test_a_key_starts_a_player_only_when_the_reader_comes_near(tmp_path, visit):
    homework(tmp_path, "simplex", count=12)
    page = visit(tmp_path / "key.html")
    assert page.locator(".monge-player").count() == 1
    page.locator(".answers").get_by_role("link", name="9", exact=True).click()
    assert abs(page.locator("#problem-9").bounding_box()["y"]) < 50
    page.locator("#problem-9 .screen").scroll_into_view_if_needed()
    page.locator("#problem-9").get_by_role("button", name="Next step").click()
    assert page.locator("#problem-9 .monge-player").get_attribute("data-step") == "1"
    assert page.locator(".monge-player").count() < 6


@pytest.mark.parametrize(("topic", "wishes"), [("hungarian", EXAM), ("simplex", {"start": "vogel"})])
def test_every_printed_page_has_its_number_and_its_problem(tmp_path, visit, topic, wishes):
    homework(tmp_path, topic, **wishes)
    printed = {}
    for name in "sheet", "key":
        visit(tmp_path / f"{name}.html").pdf(path=tmp_path / "a.pdf", format="A4")
        printed[name] = texts = [page.extract_text() for page in PdfReader(tmp_path / "a.pdf").pages]
        assert all(f"Page {k} of {len(texts)}" in text for k, text in enumerate(texts, 1))
        assert "Problem 3" in texts[-1]
    assert len(printed["sheet"]) == 3 and "All answers" in printed["key"][0]
    assert "".join(printed["key"]).count("mv.exercise") == 3 and "Σ" in printed["key"][-1]
