"""Practice of the simplex method."""

from itertools import product
from random import Random

import networkx as nx
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import RULES, problems
from student import go_to, refused, resumed, wander

import monge_viz as mv
from monge_viz.model.symbolic import M

SUNRAY = mv.examples.sunray


def at(topic, problem=SUNRAY, **options):
    return go_to(mv.practice(mv.simplex, problem, **options), topic)


def legal_moves(table, topic, before, entering):
    """What is legal by the definitions, from the shipments of the step `before` alone."""
    flow, sign = before.data["flow"], -1 if table.maximize else 1
    cells = list(product(range(len(table.supply)), range(len(table.demand))))
    tree = nx.Graph([(("row", i), ("column", j)) for i, j in flow])
    tree.add_nodes_from(node for i, j in cells for node in (("row", i), ("column", j)))
    if topic == "zero":
        return [(i, j) for i, j in cells if not nx.has_path(tree, ("row", i), ("column", j))]

    def loop(cell):
        path = nx.shortest_path(tree, ("row", cell[0]), ("column", cell[1]))
        return [cell, *((a[1], b[1]) if a[0] == "row" else (b[1], a[1]) for a, b in nx.utils.pairwise(path))]

    def change(cell):
        costs = [table.cost[i][j] for i, j in loop(cell)]
        return sum((M if c is None else sign * c) * (-1) ** k for k, c in enumerate(costs))

    if topic == "enter":
        return [cell for cell in cells if cell not in flow and change(cell) < 0] or ["stop"]
    losing = loop(entering)[1::2]
    return sorted(cell for cell in losing if flow[cell] == min(flow[other] for other in losing))


@settings(max_examples=40)
@given(
    problems(balanced=False),
    st.integers().map(Random),
    st.booleans(),
    st.sampled_from(RULES),
    st.sampled_from(["cheapest", "textbook"]),
)
def test_a_random_student_gets_the_legal_moves_and_reaches_the_optimum(
    problem, random, arithmetic, start, zeros
):
    def compare(practice):
        question, steps = practice.question, practice.run.steps
        if question.topic in ("zero", "enter", "leave"):
            k = practice._now().task.step
            legal = legal_moves(
                problem.balanced(), question.topic, steps[k - 1], steps[k].data.get("entering")
            )
            assert question.options == legal

    practice = wander(
        mv.practice(mv.simplex, problem, arithmetic=arithmetic, start=start, zeros=zeros), random, compare
    )
    best = mv.solve(problem)
    practice.result.verify()
    assert practice.result.status == best.status
    assert best.status == "infeasible" or practice.result.cost == best.cost
    assert (
        resumed(mv.simplex, problem, practice, arithmetic=arithmetic, start=start, zeros=zeros).result
        == practice.result
    )


def test_the_run_follows_an_unusual_cell_and_says_what_the_usual_one_saves():
    practice = at("enter")
    assert "S1–D4 saves 4 a unit; S3–D1 would save 9." in practice.answer(("S1", "D4")).explanation
    run = practice.run
    k = [step.kind for step in run.steps].index("price")
    assert run.caption(k).startswith("S1–D4 enters: it has a negative reduced cost.")


def test_the_other_leaving_cell_keeps_the_first_as_a_basic_zero():
    practice = at("leave")
    assert practice.answer("S2–D2")
    pivot = next(step for step in practice.run.steps if step.kind == "pivot")
    assert pivot.data["flow"][0, 0] == 0 and (1, 1) not in pivot.data["flow"]


def test_common_mistakes_are_named():
    practice = at("duals")
    assert "First find v at D2" in refused(practice, {"u at S2": 1})
    assert practice.answer({"v at D2": 2})
    assert "with v = 2 at D2, that gives 2 + 9 = 11" in refused(practice, {"u at S2": 9})
    assert "other sign" in refused(go_to(practice, "reduced"), {"c2.0": 9})
    assert "S3–D1 has the reduced cost −9" in refused(go_to(practice, "enter"), "stop")
    assert "raise the cost by 16" in refused(practice, "S1–D3")
    go_to(practice, "loop")
    assert "S3–D2 is not a basic cell" in refused(practice, ["S3–D1", "S3–D2"])
    assert "share no row and no column" in refused(practice, ["S3–D1", "S2–D2"])
    assert "does not turn at S2–D3" in refused(practice, ["S3–D4", "S2–D4", "S2–D3", "S2–D2"])
    assert "not closed yet" in refused(practice, ["S3–D4", "S2–D4"])
    assert practice.answer(["S1–D1", "S1–D2", "S2–D2", "S2–D4", "S3–D4"])  # the other way round
    assert "S2–D2 would ship 5 − 7 = −2" in refused(practice, 7)
    plus = at("theta", mv.Transportation([[9, 4], [1, 8]], [5, 3], [4, 4]))
    assert "S1–D2, a + cell" in refused(plus, 1)


def test_the_start_is_the_students_own_and_so_is_its_working(tmp_path):
    problem = mv.Transportation([[1, 5], [5, 1]], [4, 3], [3, 4])
    practice = mv.practice(mv.simplex, problem, start="least-cost", arithmetic=False)
    assert practice.question[::2] == ("cell", [(0, 0), (1, 1)])
    assert practice.answer("S2-D2")
    assert [step.kind for step in practice.run.steps][:3] == ["start", "plan", "duals"]
    practice.run.styled(start="working").save(tmp_path / "mine.md")
    assert "## Step 2\n\n**S2–D2 ties for the cheapest" in (tmp_path / "mine.md").read_text(encoding="utf-8")


def test_with_the_textbooks_zeros_the_student_ships_the_zero():
    problem = mv.Transportation([[1, 1], [9, 1]], [3, 4], [3, 4])
    practice = mv.practice(mv.simplex, problem, zeros="textbook", moves=["S1-D1"])
    assert "only S1 closes" in practice.answer(3).explanation
    assert "D1 is further left, and stays open until it gets a basic zero" in refused(practice, "S2-D2")
    assert practice.answer("S2-D1")
    assert "This is a basic zero, and D1 closes." in practice.answer(0).explanation


def test_given_zeros_are_not_asked_for():
    problem = mv.Transportation([[1, 1, 1]] * 3)
    flow = {(0, 0): 1, (1, 1): 1, (2, 2): 1}
    plan = mv.Plan(problem=problem, status="feasible", cost=3, flow=flow, basis=(*flow, (2, 1)))
    for start in plan, flow | {(2, 1): 0}:
        practice = mv.practice(mv.simplex, problem, start=start)
        assert practice.question[::2] == ("zero", [(0, 1), (0, 2), (1, 0), (2, 0)])
        assert (2, 1) in wander(practice, Random(1)).result.basis


def test_the_empty_slots_do_not_tell_how_many_pivots_will_come():
    def slots(problem):
        layouts = at("duals", problem)._workbench.screen("practice")["practice"]["layouts"]
        return [
            sum(name.startswith("totals") and " Box " in name for name, _ in each["elements"])
            for each in layouts
        ]

    random = Random(2)
    long = mv.Transportation([[random.randint(1, 9) for _ in range(7)] for _ in range(7)])
    assert sum(step.kind == "pivot" for step in mv.trace(mv.simplex, long).steps) > 6
    assert slots(long) == slots(long.replace(cost=[[1] * 7] * 7))


def test_a_forbidden_basic_zero_is_explained():
    problem = mv.Transportation([[1, "M"], [3, 2]], [1, 1], [1, 1])
    for cell, is_forbidden in ((0, 1), True), ((1, 0), False):
        verdict = at("zero", problem).answer(cell)
        assert verdict and ("because it ships nothing" in verdict.explanation) == is_forbidden
