"""Practice of the Hungarian method and of `standard_form`."""

from fractions import Fraction
from itertools import chain, combinations, product
from random import Random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import problems
from scenes import assert_sums_hold
from student import go_to, refused, resumed, wander

import monge_viz as mv
from monge_viz.model.transportation import amounts_left, is_assignment, vertices

EXAMPLE = mv.examples.assignment
MATCHING = ["S1–D5", "S2–D3", "S3–D1", "S4–D2"]
NO_PLAN = mv.Transportation([[0, 0, "M"], [1, 0, "M"], ["M", "M", "M"]])


@st.composite
def assignments(draw):
    random, n = Random(draw(st.integers())), draw(st.integers(1, 4))
    pool = [*range(draw(st.sampled_from([2, 5, 20]))), *[None] * draw(st.integers(0, 2))]
    return mv.Transportation([random.choices(pool, k=n) for _ in range(n)], maximize=draw(st.booleans()))


tables = st.one_of(assignments(), problems(balanced=False))


def at(topic, problem=EXAMPLE, algorithm=mv.hungarian, **options):
    return go_to(mv.practice(algorithm, problem, **options), topic)


def zeros_now(practice, table):
    """The cells with c = u + v, by the duals of the last step before the open choice."""
    data = practice.run.steps[practice._now().task.decision.step - 1].data
    u, v = data.get("u", [0] * len(table.supply)), data.get("v", [0] * len(table.demand))
    return [(i, j) for i, j in product(range(len(u)), range(len(v))) if table.cost[i][j] == u[i] + v[j]]


def random_largest_matching(table, zeros, random):
    graph = nx.DiGraph()
    graph.add_edges_from(("s", ("row", i), {"capacity": int(2 * x)}) for i, x in enumerate(table.supply))
    graph.add_edges_from((("column", j), "t", {"capacity": int(2 * x)}) for j, x in enumerate(table.demand))
    graph.add_edges_from((("row", i), ("column", j), {"weight": random.randint(0, 99)}) for i, j in zeros)
    flow = nx.max_flow_min_cost(graph, "s", "t")
    return {(i, j): Fraction(x, 2) for i, j in zeros if (x := flow["row", i]["column", j])}


def subsets(items):
    return chain.from_iterable(combinations(items, size) for size in range(len(items) + 1))


def student(table, random):
    """Compare what is allowed with the definitions, and give a random legal answer."""

    def answer(practice):
        question = practice.question
        if question.topic not in ("matching", "cover"):
            return None
        assert question.options is None
        zeros, allows = zeros_now(practice, table), practice._now().task.decision.allows
        if question.topic == "cover":
            amount = dict(zip(vertices(table), table.supply + table.demand))
            weights = {
                lines: sum(map(amount.get, lines))
                for lines in subsets(vertices(table))
                if all(("source", i) in lines or ("destination", j) in lines for i, j in zeros)
            }
            least = min(weights.values())
            legal = [lines for lines, weight in weights.items() if weight == least]
            assert [lines for lines in subsets(vertices(table)) if allows(list(lines))] == legal
            return list(random.choice(legal))
        best = random_largest_matching(table, zeros, random)
        cells = list(product(range(len(table.supply)), range(len(table.demand))))
        for _ in range(20):
            some = dict(best)
            for cell in random.sample(cells, min(len(cells), random.randint(1, 2))):
                some[cell] = 0 if cell in some else random.choice([*best.values(), 1])
            some = {cell: x for cell, x in some.items() if x}
            fits = min(map(min, amounts_left(table, some))) >= 0 and set(some) <= set(zeros)
            if not (fits and sum(some.values()) == sum(best.values())):
                refused(practice, some)
        return list(best) if is_assignment(table) else best

    return answer


@settings(max_examples=50)
@given(
    tables, st.sampled_from(["minima", "columns", "none", "flood"]), st.integers().map(Random), st.booleans()
)
def test_a_random_student_reaches_the_optimum(problem, prepare, random, arithmetic):
    practice = mv.practice(mv.hungarian, problem, prepare=prepare, arithmetic=arithmetic)
    wander(practice, random, student(problem.balanced(), random), most=30)
    best = mv.solve(problem)
    practice.result.verify()
    assert best.bottleneck or practice.result.cost == best.cost
    assert practice.result.status == best.status
    assert resumed(mv.hungarian, problem, practice, prepare=prepare).result == practice.result
    flood = practice.run.styled(hungarian="flood")
    assert_sums_hold(flood)
    assert flood.quiz()._repr_html_()


@settings(max_examples=40)
@given(tables, st.integers().map(Random))
def test_a_random_student_reaches_a_standard_form(problem, random):
    practice = wander(mv.practice(mv.standard_form, problem), random, student(problem, random))
    practice.result.verify()
    assert practice.result.trial.keys() == {
        tuple(c if is_assignment(problem) else c[0]) for c in practice.moves[0]["answer"]
    }
    assert resumed(mv.standard_form, problem, practice).result == practice.result


@pytest.mark.parametrize("algorithm", [mv.hungarian, mv.standard_form])
@pytest.mark.parametrize("problem", [EXAMPLE, mv.examples.frequencies, mv.examples.trial_cover])
def test_the_default_moves_give_the_default_run(algorithm, problem):
    assert mv.practice(algorithm, problem).run.steps == mv.trace(algorithm, problem).steps


def test_the_run_follows_another_matching_and_another_cover():
    practice = at("matching")
    assert "another matching" in practice.answer(["S1–D5", "S2–D3", "S3–D4", "S5–D2"]).explanation
    assert "The default run takes" in practice.answer(["S3", "D2", "D3", "D5"]).explanation
    cover = next(step for step in practice.run.steps if step.kind == "cover")
    assert set(cover.data["trial"]) == {(0, 4), (1, 2), (2, 3), (4, 1)}
    assert cover.data["covered"] == ((2,), (1, 2, 4))
    assert practice.answer(1)
    assert practice.answer({(0, j): entry for j, entry in enumerate([2, 5, 1, 4, 0])})
    run = practice.run.styled(hungarian="flood")
    assert "S3, D2, D3 and D5" in run.caption(run.steps.index(cover))
    assert practice.run.result.cost == 8


def test_the_last_matching_is_selected_and_a_zero_can_be_taken_out_of_it():
    practice = at("matching", arithmetic=False)
    assert not any(
        target["isSelected"] for target in practice._workbench.screen("practice")["practice"]["targets"]
    )
    practice.answer(MATCHING), practice.show()
    screen = practice._workbench.screen("practice")["practice"]
    assert [target["name"] for target in screen["targets"] if target["isSelected"]] == MATCHING
    screen = practice._workbench.receive({"type": "click", "target": 4, "turn": screen["turn"]})["practice"]
    assert [target["name"] for target in screen["targets"] if target["isSelected"]] == MATCHING[1:]


def test_a_table_that_comes_back_is_reported_and_the_defaults_finish():
    practice = at("cover", NO_PLAN, arithmetic=False)
    assert "cycling" not in practice.answer(["S1", "D2"]).explanation
    go_to(practice, "cover")
    said = practice.answer(["S2", "D1"]).explanation
    assert "cycling" in said and "repeats" in said
    assert wander(practice, Random(0)).result.status == "infeasible"


def test_common_mistakes_are_named():
    practice = at("row minima")
    assert "would make S1–D5 negative" in refused(practice, {"S1": 2})
    assert "in the given table" in refused(go_to(practice, "column minima"), {"D1": 1})
    assert "S1–D1 is not a zero: its entry is 3" in refused(go_to(practice, "matching"), ["S1–D1"])
    assert "S1–D5 and S2–D5 are both in D5" in refused(practice, ["S1–D5", "S2–D5"])
    assert "move S2 to another zero" in refused(practice, ["S2–D5", "S3–D1", "S4–D2"])
    assert practice.answer(MATCHING)
    assert "The zero at S5–D2 is not covered" in refused(practice, ["S3", "S4", "D3", "D5"])
    said = refused(practice, ["S3", "S4", "S5", "D3", "D5"])
    assert "one line too many: you drew 5, and 4 are enough" in said and "S5 has no matched zero" in said
    assert "S4–D2 has two lines" in refused(practice, ["S3", "S4", "D2", "D3", "D5"])
    assert practice.answer(["S3", "D2", "D3", "D5"])
    assert "The 0 at S1–D5 is covered" in refused(practice, 0)
    assert "S2–D4 is uncovered too" in refused(practice, 3)
    assert practice.answer(1)
    assert "did not add where lines cross" in refused(practice, {"the entry at S3–D2": 4})
    assert "subtracted on a covered line" in refused(practice, {"the entry at S1–D2": 4})


def test_amounts_and_profits_have_their_own_mistakes():
    problem = mv.Transportation([[9, 5], [8, 2]], [3, 2], [1, 4], maximize=True)
    practice = at("shift", problem)
    assert "S1–D1 has 9" in refused(practice, 8)
    assert practice.answer(9) and practice.answer([0, 1])
    assert "D1 receives 2, but its demand is only 1" in refused(go_to(practice, "matching"), {"S2–D1": 2})
    assert practice.answer({"S1–D2": 3, "S2–D1": 1})
    assert "your lines total 5, and 4 is enough" in refused(practice, ["S1", "S2"])


def test_the_layers_and_blocks_of_a_standard_form():
    cost = [[3, 5, 1, 5, 0], [5, 3, 0, 1, 0], [0, 4, 3, 0, 5], [5, 0, 3, 3, 0], [6, 0, 5, 4, 4]]
    practice = mv.practice(mv.standard_form, mv.Transportation(cost))
    assert practice.answer(MATCHING)
    assert "D5 has no zero in S5" in refused(practice, ["D2", "D5"])
    assert practice.answer(["D2"])
    assert "S5 has no matched zero" in refused(practice, ["S5"])
    assert practice.answer(["S4"])
    assert "D2 is in layer 1 already" in refused(practice, ["D2", "D5"])
    assert practice.answer(["D5"]) and practice.answer(["S1"])
    assert "m = 2" in practice.answer([]).explanation
    assert "S3 has a zero in the free column D4" in refused(practice, ["S3", "D1"])
    assert "1 line is missing" in refused(practice, ["S2"])
    assert all(practice.answer(lines) for lines in (["S2", "D3"], ["S3", "D1"], ["S5", "D4"], []))
    assert practice.result.layers == 2
