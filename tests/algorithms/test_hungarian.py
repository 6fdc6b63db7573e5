"""Flood (1960): the standard form, the Hungarian method and his subroutines."""

from collections import Counter
from dataclasses import replace
from itertools import combinations, pairwise, product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import PREPARATIONS, allowed, assert_solves, problems, steps_of

import monge_viz as mv

each_preparation = pytest.mark.parametrize("prepare", PREPARATIONS)


def pattern(text, supply=None, demand=None):
    """The problem and the trial set that a picture such as "*0/0+" stands for."""
    rows = text.split("/")
    trial = {(i, j): 1 for i, row in enumerate(rows) for j, mark in enumerate(row) if mark == "*"}
    return mv.Transportation([[int(mark == "+") for mark in row] for row in rows], supply, demand), trial


@st.composite
def patterns(draw):
    problem, random = draw(problems(most=5, balanced=False)), draw(st.randoms(use_true_random=True))
    share = random.choice([0.2, 0.35, 0.5])
    cost = [
        [0 if random.random() < share else random.choice([1, 2, None]) for _ in row] for row in problem.cost
    ]
    return mv.Transportation(cost) if draw(st.booleans()) else problem.replace(cost=cost)


def lightest_cover(problem):
    rows, zeros = range(len(problem.supply)), [c for c in allowed(problem) if problem.cost[c[0]][c[1]] == 0]
    return min(
        sum(problem.supply[i] for i in chosen)
        + sum(problem.demand[j] for j in {j for i, j in zeros if i not in chosen})
        for size in range(len(rows) + 1)
        for chosen in combinations(rows, size)
    )


def reduced(table, data):
    sign = -1 if table.maximize else 1
    return {(i, j): sign * (table.cost[i][j] - data["u"][i] - data["v"][j]) for i, j in allowed(table)}


def bound(table, data):
    total = sum(a * dual for a, dual in zip(table.supply + table.demand, data["u"] + data["v"]))
    return -total if table.maximize else total


@given(patterns(), st.randoms(use_true_random=True))
def test_koenig_and_egervary_and_one_cover_for_every_maximum_trial_set(problem, random):
    form = mv.standard_form(problem)
    assert form.verify() and sum(form.trial.values()) == lightest_cover(problem)
    zeros = [(i, j) for i, j in allowed(problem) if problem.cost[i][j] == 0]
    random.shuffle(zeros)
    trial, supply, demand = {}, list(problem.supply), list(problem.demand)
    for i, j in zeros[: random.randint(0, len(zeros))]:
        trial[i, j] = min(supply[i], demand[j])
        supply[i], demand[j] = supply[i] - trial[i, j], demand[j] - trial[i, j]
    other = mv.standard_form(problem, trial)
    assert other.verify()
    assert (other.covered_rows, other.covered_columns) == (form.covered_rows, form.covered_columns)


def test_a_false_standard_form_does_not_verify():
    form = steps_of(mv.hungarian, mv.examples.assignment, kind="cover")[0]["form"]
    first, second, *rest = form.row_blocks
    for fields, fault in [
        ({"covered_rows": (1,)}, "is not covered"),
        ({"covered_rows": (0, 1, 2)}, "the cover weighs 5"),
        ({"trial": {**form.trial, (4, 3): 1}}, "no zero"),
        ({"row_blocks": (second, first, *rest)}, "not the trial set"),
        ({"row_blocks": (first, second, *rest[:2], rest[3], rest[2])}, "kind rc"),
    ]:
        with pytest.raises(AssertionError, match=fault):
            replace(form, **fields).verify()


@pytest.mark.parametrize(
    ("trial", "message"),
    [
        ([(0, 0)], "must map cells to amounts"),
        ({(0, 5): 1}, r"trial.*\(0, 5\)"),
        ({(0, 1): 1}, r"S1–D2\): this cell is not a zero"),
        ({(0, 0): -1}, r"S1–D1\): -1 is negative"),
        ({(0, 0): 3, (0, 2): 3}, "3 is too much, as S1 has 2 free"),
    ],
)
def test_a_bad_trial_set_names_its_cell(trial, message):
    with pytest.raises(mv.ProblemError, match=message):
        mv.standard_form(mv.examples.trial_cover, trial)


@each_preparation
@given(problems(most=6, balanced=False))
def test_the_optimum_or_a_bottleneck(prepare, problem):
    assert_solves(problem, mv.hungarian(problem, prepare))


@each_preparation
@given(problems(most=5, balanced=False))
def test_what_every_step_keeps_true(prepare, problem):
    run, table = mv.trace(mv.hungarian, problem, prepare), problem.balanced()
    assert run.result == mv.hungarian(problem, prepare)
    for before, step in pairwise(run.steps[1:-1]):
        entries, size = reduced(table, step.data), sum(step.data["trial"].values())
        assert min(entries.values(), default=0) >= 0
        assert all(entries[cell] == 0 for cell in step.data["trial"])
        gain = bound(table, step.data) - bound(table, before.data)
        if step.kind == "fuse":
            assert gain == step.data["amount"] * (sum(table.supply) - size) > 0
        elif step.kind == "reduce":
            assert gain > 0
        elif step.kind == "exchange":
            assert size - sum(before.data["trial"].values()) == step.data["amount"] > 0
        elif step.kind == "cover":
            form = step.data["form"]
            assert form.verify() and {(i, j): form.problem.cost[i][j] for i, j in entries} == entries
        elif step.kind == "least":
            uncovered = {
                (i, j): entry
                for (i, j), entry in entries.items()
                if i not in form.covered_rows and j not in form.covered_columns
            }
            assert step.data["amount"] == min(uncovered.values())
            assert set(step.data["cells"]) == {c for c in uncovered if uncovered[c] == step.data["amount"]}


@given(problems(most=5, forbidden=False))
def test_reduction_gives_every_line_its_mass_and_isolation_and_shortening_lose_nothing(problem):
    steps = mv.trace(mv.hungarian, problem, "flood").steps
    choices = [step for step in steps if step.kind in ("isolate", "shorten", "zero")]
    if not choices:
        return
    entries, amounts = reduced(problem, choices[0].data), (problem.supply, problem.demand)
    for side in 0, 1:
        for k, frequency in enumerate(amounts[side]):
            crossing = [cell[1 - side] for cell, entry in entries.items() if cell[side] == k and not entry]
            assert sum(amounts[1 - side][other] for other in crossing) >= frequency
    left = problem.replace(
        cost=[[entries[i, j] for j in range(len(row))] for i, row in enumerate(problem.cost)]
    )
    for step in choices:
        supply, demand, most = list(left.supply), list(left.demand), lightest_cover(left)
        for (i, j), amount in step.data["filled"].items():
            supply[i], demand[j] = supply[i] - amount, demand[j] - amount
        left = left.replace(supply=supply, demand=demand)
        assert step.kind == "zero" or sum(step.data["filled"].values()) + lightest_cover(left) == most


def test_the_assignment_example():
    problem = mv.examples.assignment
    first, second = (data["form"] for data in steps_of(mv.hungarian, problem, kind="cover"))
    assert [[line + 1 for line, _ in block] for block in first.row_blocks] == [[4], [1], [2], [3], [5], []]
    assert [[line + 1 for line, _ in block] for block in first.column_blocks] == [[2], [5], [3], [1], [4], []]
    assert (second.layers, second.covered_columns, second.covered_rows) == (3, (1, 2, 4), (2,))
    (exchange,) = steps_of(mv.hungarian, problem, kind="exchange")
    assert exchange["path"] == ((4, 1), (3, 1), (3, 4), (0, 4), (0, 2), (1, 2), (1, 3))
    assert [j for _, j in mv.hungarian(problem).flow] == [2, 3, 0, 4, 1]
    assert len(steps_of(mv.hungarian, problem, "flood", kind="fuse")) == 1


def test_every_subroutine_has_a_turn_in_the_example_with_frequencies():
    steps = mv.trace(mv.hungarian, mv.examples.frequencies, "flood").steps
    reductions = [
        (s.data["group"], s.data["amount"], dict(s.data["raised"])) for s in steps if s.kind == "reduce"
    ]
    assert [amount for _, amount, _ in reductions[:5]] == [1, 4, 2, 2, 1]
    assert (reductions[1][2], reductions[-1]) == ({4: 2}, ((3, 4), 3, {1: 3}))
    assert [(s.kind, dict(s.data["filled"])) for s in steps if "filled" in s.data] == [
        ("isolate", {(2, 4): 1}),
        ("shorten", {(1, 0): 2, (2, 0): 1}),
        ("zero", {(3, 2): 3}),
        ("isolate", {(0, 3): 6}),
        ("isolate", {(3, 1): 1, (4, 1): 3}),
    ]
    assert steps[-1].data["result"].cost == 43


def test_floods_own_examples():
    shortening, _ = pattern("+00/00+/0+0", [5, 2, 3], [5, 2, 3])
    first = steps_of(mv.hungarian, shortening, "flood", kind="shorten")[0]
    assert first["filled"] == {(0, 1): 2, (0, 2): 3}
    zero, _ = pattern("+00/00+/0+0", [5, 2, 2], [2, 3, 4])
    assert steps_of(mv.hungarian, zero, "flood", kind="zero")[0]["filled"] == {(2, 0): 2}
    assert mv.hungarian(zero, "flood").to_numpy().tolist() == [[0, 1, 4], [0, 2, 0], [2, 0, 0]]

    run = mv.trace(mv.hungarian, mv.examples.fuse_rule, "flood")
    reductions = [step.data for step in run.steps if step.kind == "reduce"]
    assert [(data["group"], data["amount"], data["raised"]) for data in reductions] == [
        ((0,), 1, {}),
        ((4,), 2, {3: 1}),
    ]
    assert run.result.cost == 10 and not {"cover", "exchange"} & {step.kind for step in run.steps}

    maximum = {(0, 0): 3, (0, 2): 2, (1, 2): 2, (2, 3): 3, (3, 1): 3, (3, 3): 1}
    for trial in maximum, {(0, 0): 3, (2, 3): 3, (3, 2): 4}:
        form = mv.standard_form(mv.examples.trial_cover, trial)
        assert (form.trial, form.covered_rows, form.covered_columns) == (maximum, (2, 3), (0, 2))


@pytest.mark.parametrize(
    "text", ["*0+/0++/+++", "*0+/+*0/0++", "*0/0+", "*+0/+*0/00+", "*0++/+*0+/++*0/0+++"]
)
def test_the_patterns_on_which_the_printed_steps_fail(text):
    problem, trial = pattern(text)
    form = mv.standard_form(problem, trial)
    assert form.verify() and len(form.trial) == len(trial) + 1 == lightest_cover(problem)


@each_preparation
def test_the_size_of_the_amounts_changes_no_step(prepare):
    random = Random(4)
    cost = [[random.randint(1, 30) for _ in range(9)] for _ in range(7)]
    supply, demand = [9, 18, 27, 9, 9, 36, 18], [14] * 9
    small, large = (
        mv.Transportation(cost, [a * unit for a in supply], [b * unit for b in demand])
        for unit in (1, 10**40)
    )
    kinds = [Counter(step.kind for step in mv.trace(mv.hungarian, p, prepare).steps) for p in (small, large)]
    assert kinds[0] == kinds[1] and kinds[0].total() > 10


@each_preparation
def test_all_small_tables_of_zeros_and_ones(prepare):
    for marks in product((0, 1), repeat=9):
        plan = mv.hungarian(problem := mv.Transportation([marks[:3], marks[3:6], marks[6:]]), prepare)
        assert plan.verify() and plan.cost == 3 - lightest_cover(problem)


def test_an_unknown_preparation_lists_the_known_ones():
    with pytest.raises(mv.ProblemError, match=r"prepare must be one of.*flood"):
        mv.hungarian(mv.examples.small, "Flood")
