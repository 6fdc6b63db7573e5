"""The numbers and claims of lesson 9."""

import ast
from collections import Counter
from random import Random
from statistics import mean

import pytest
from lesson_cells import LESSONS, lesson, sources
from oracles import optimum, steps_of

import monge_viz as mv

(PATH,) = (path for path in LESSONS if path.name.startswith("09"))

CHOICES = "isolate", "shorten", "zero"


def prepared(problem):
    return mv.trace(mv.hungarian, problem, "flood").steps


def answer(k):
    """The answer that exercise k accepts."""
    cells = [source for source in sources(PATH, "code") if source.startswith("mv.ask(")]
    return ast.literal_eval(ast.parse(cells[k - 1]).body[0].value.args[0])


def says(*claims):
    prose, _, outputs = lesson(9)
    text = " ".join(" ".join([prose, *outputs]).split())
    return all(claim in text for claim in claims)


def test_the_first_reduction():
    narrow = lesson(9)[1]["narrow"]
    step = prepared(narrow)[1].data
    assert (step["amount"], step["raised"], step["u"], step["v"]) == (2, {0: 1}, (-1, 0, 0), (2, 0))
    assert optimum(narrow) == 7 and says("5 × 2 − 3 × 1 = 7")


def test_each_still_shows_the_subroutine_that_the_text_describes():
    names = lesson(9)[1]
    for run, kind, filled in (
        ("example", "isolate", {(1, 2): 3}),
        ("shortening", "shorten", {(0, 1): 2, (0, 2): 3}),
        ("guess", "zero", {(2, 0): 2}),
    ):
        step = names[run].steps[2]
        assert (step.kind, step.data["filled"]) == (kind, filled)
    assert names["example"].steps[4].data["groups"] == (((0,), (3,)), ((0,), (1, 3), (2,)))
    problem = names["guess"].result.problem
    row_masses = [sum(b for b, c in zip(problem.demand, row) if c == 0) for row in problem.cost]
    assert row_masses[1:] == [5, 6] and sum(problem.supply[1:]) == 4
    assert says("D1, with mass 4", "S2, with mass 5", "S3, with mass 6")
    trial = [step for step in names["example"].steps if step.kind in CHOICES][-1].data["trial"]
    assert (trial[0, 2], trial[1, 2], sum(trial.values())) == (1, 3, 14)
    assert says("ships 1 on S1–D3 and 3 on S2–D3")


def test_the_two_runs():
    kinds = Counter(step.kind for step in prepared(mv.examples.fuse_rule))
    assert (kinds["reduce"], kinds["fuse"], kinds["exchange"]) == (2, 0, 0) and says("Two Reductions")
    kinds = Counter(step.kind for step in prepared(mv.examples.frequencies))
    assert all(kinds[kind] for kind in ("reduce", "compress", *CHOICES))
    assert kinds["fuse"] == kinds["exchange"] == 1 and says("one fuse and one exchange")


def random_problem(m, n, seed):
    random = Random(seed)
    cost = [[random.randint(1, 100) for _ in range(n)] for _ in range(m)]
    supply, demand = (Counter(random.randrange(lines) for _ in range(10 * n)) for lines in (m, n))
    return mv.Transportation(cost, [supply[i] for i in range(m)], [demand[j] for j in range(n)])


def measured(m, n, prepare):
    """The mean number of fuses and exchanges, and the mean share of the first trial set."""
    rounds, shares = [], []
    for seed in range(3):
        steps = mv.trace(mv.hungarian, random_problem(m, n, seed), prepare).steps
        rounds.append(sum(step.kind in ("fuse", "exchange") for step in steps))
        shares.append(1 - sum(step.data["amount"] for step in steps if step.kind == "exchange") / (10 * n))
    return mean(rounds), mean(shares)


@pytest.mark.parametrize(("m", "n"), [(9, 10), (20, 29), (29, 29), (29, 116), (58, 145)])
def test_the_experiment(m, n):
    (minima, low), (flood, high) = measured(m, n, "minima"), measured(m, n, "flood")
    assert says(f"| {m} × {n} | {minima:.0f} | {flood:.0f} |") and 2 * flood < minima
    if n == 116:
        assert says(f"ships {high:.0%} of the units", f"it ships {low:.0%}")


def test_floods_two_trial_covers():
    names, table = lesson(9)[1], mv.examples.trial_cover
    rounds = steps_of(mv.trial_cover, table, names["largest"], kind="take")
    assert [(step["rows"], step["columns"]) for step in rounds] == [((2, 3), (2,)), ((), (0,))]
    cover = mv.trial_cover(table, names["smaller"])
    assert (cover.rows, cover.columns, cover.trial[3, 2]) == ((2, 3), (0, 2), 4)
    assert sum(table.supply[2:]) + table.demand[0] + table.demand[2] == sum(names["largest"].values()) == 14
    assert sum(cover.trial.values()) == 10 and says("only 10 units", "still weighs 14")


def test_the_three_failures():
    names = lesson(9)[1]
    corner, rivals = names["corner"], names["rivals"]
    cover = mv.trial_cover(corner, {(0, 0): 1})
    assert cover.rows == cover.columns == (0,)
    assert sum(corner.cost[k][k] for k in range(3)) == 2 and optimum(corner) == 1
    assert says("a plan that costs 2", "costs only 1")
    cover = names["missed"].result
    assert (cover.rows, cover.columns, cover.missed) == ((1,), (0,), ((0, 1),))
    (path,) = steps_of(mv.standard_form, cover.problem, cover.trial, kind="path")
    assert path["path"] == ((2, 0), (0, 0), (0, 1), (1, 1), (1, 2)) and says("five zeros, from S3 to D3")
    cover = mv.trial_cover(rivals, names["diagonal"])
    assert cover.rows == cover.columns == (0, 1) and rivals.cost[1][0] != 0
    assert rivals.cost[0][2] == rivals.cost[2][0] == rivals.cost[1][1] == 0


def test_the_exercises():
    step = prepared(mv.Transportation([[5, 0], [2, 0], [9, 0], [4, 0]], [3, 2, 4, 2], [6, 5]))[1].data
    assert (step["amount"], step["raised"]) == (answer(1), {1: 3, 3: 1})
    assert 6 * step["v"][0] + sum(a * u for a, u in zip((3, 2, 4, 2), step["u"])) == answer(2)
    assert says("subtracts 5. Then it raises S2 by 3 and S4 by 1", "30 − 8 = 22")
    _, merge, step, *_ = prepared(mv.Transportation([[0, 2, 5], [0, 4, 3], [1, 0, 0]], [3, 3, 4], [4, 3, 3]))
    assert (merge.kind, step.kind) == ("compress", "reduce") and answer(3) == "Reduction"
    assert [step.data[key] for key in ("side", "group", "amount", "raised")] == [1, (1, 2), 2, {2: 2}]
    assert says("subtracts 2 from D2 and D3, and raises S3 by 2")
    chain = mv.Transportation([[0, 0, 1, 1], [1, 0, 0, 1], [1, 1, 0, 0], [0, 1, 1, 1]])
    trial = {(k, k): 1 for k in range(3)}
    cover, (path,) = mv.trial_cover(chain, trial), steps_of(mv.standard_form, chain, trial, kind="path")
    assert (cover.rows, cover.columns, cover.missed) == ((1, 2), (0, 1), ())
    assert len(path["path"]) == 7 and path["path"][3] == (1, 1) and "covered twice" in answer(4)
