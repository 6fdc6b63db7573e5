"""The numbers and claims of lesson 8."""

import ast
from itertools import permutations
from random import Random

from lesson_cells import LESSONS, lesson, sources
from oracles import optimum, steps_of

import monge_viz as mv

(PATH,) = (path for path in LESSONS if path.name.startswith("08"))


def answer(k):
    """The answer that exercise k accepts."""
    cells = [source for source in sources(PATH, "code") if source.startswith("mv.ask(")]
    return ast.literal_eval(ast.parse(cells[k - 1]).body[0].value.args[0])


def says(*claims):
    prose, _, outputs = lesson(8)
    text = " ".join(" ".join([prose, *outputs]).split())
    return all(claim in text for claim in claims)


def entries(cost, step):
    return [[c - u - v for c, v in zip(row, step["v"])] for row, u in zip(cost, step["u"])]


def by_the_box(cost):
    """Follow the lesson's box to the letter. Gives each path and each f, and the final matching and duals."""
    lines, events = range(len(cost)), []
    u = [min(row) for row in cost]
    v = [min(cost[i][j] - u[i] for i in lines) for j in lines]
    row_of = {}
    for i in lines:
        for j in lines:
            if cost[i][j] == u[i] + v[j] and j not in row_of and i not in row_of.values():
                row_of[j] = i
    while len(row_of) < len(cost):
        rows, columns, free = search(entries(cost, {"u": u, "v": v}), row_of)
        if free is None:
            f = min(cost[i][j] - u[i] - v[j] for i in rows for j in lines if j not in columns)
            u, v = [u[i] + f * (i in rows) for i in lines], [v[j] - f * (j in columns) for j in lines]
            events.append(f)
            continue
        path, j = [], free
        while j != "start":
            i = row_of[j] = columns[j]
            path += [(i, j), (i, rows[i])]
            j = rows[i]
        events.append(tuple(path[-2::-1]))
    return events, {(i, j): 1 for j, i in row_of.items()}, u, v


def search(table, row_of):
    rows, columns = {i: "start" for i in range(len(table)) if i not in row_of.values()}, {}
    queue = list(rows)
    for i in queue:
        for j, entry in enumerate(table[i]):
            if entry == 0 and j not in columns:
                columns[j] = i
                if j not in row_of:
                    return rows, columns, j
                rows[row_of[j]] = j
                queue.append(row_of[j])
    return rows, columns, None


def test_the_box_makes_the_same_moves_as_the_player():
    random = Random(8)
    for n in [2, 3, 4, 5, 6] * 20:
        cost = [[random.randint(-2, 9) for _ in range(n)] for _ in range(n)]
        run = mv.trace(mv.hungarian, mv.Transportation(cost))
        keys = {"exchange": "path", "fuse": "amount"}
        events, plan, u, v = by_the_box(cost)
        assert events == [step.data[keys[step.kind]] for step in run.steps if step.kind in keys]
        assert plan == run.result.flow and sum(u) + sum(v) == run.result.cost


def test_the_three_machines_and_their_pictures():
    names = lesson(8)[1]
    cost, steps = names["three"].cost, names["small_run"].steps
    assert [steps[k].kind for k in (2, 10, 12)] == ["minima", "fuse", "path"]
    assert (steps[2].data["u"], steps[2].data["v"]) == ((1, 2, 3), (0, 1, 2))
    table = entries(cost, steps[2].data)
    assert mv.Transportation(table) == mv.figures.zeros.REDUCED
    assert search(table, {0: 0}) == ({1: "start", 2: "start", 0: 0}, {0: 1, 1: 0}, 1)
    assert search(table, {1: 0, 0: 1}) == ({2: "start", 1: 0}, {0: 2}, None)
    events, plan, u, v = by_the_box(cost)
    assert events == [((1, 0), (0, 0), (0, 1)), 1, ((2, 0), (1, 0), (1, 1), (0, 1), (0, 2))]
    assert set(plan) == {(0, 2), (1, 1), (2, 0)} and sum(u) + sum(v) == optimum(names["three"]) == 10
    assert says("at least 9", "S1–D2, S1–D1, S2–D1", "here, D1 and S1", "3 + 4 + 3 = 10")


def test_the_workshop():
    workshop = lesson(8)[1]["workshop"]
    events, _, u, v = by_the_box(workshop.cost)
    assert optimum(workshop) == 8 and says("needs 8 hours", f"$u = {tuple(u)}$", f"$v = {tuple(v)}$")
    assert sum(isinstance(event, int) for event in events) == 2 and says("a third adjustment")
    table = entries(workshop.cost, {"u": u, "v": v})
    assert [table[i][j] for i, j in enumerate((0, 2, 3, 4, 1))] == [1, 0, 0, 0, 0]
    forced = workshop.replace(cost=[[4, "M", "M", "M", "M"], *workshop.cost[1:]])
    assert optimum(forced) == answer(5) and says("S2–D3, S3–D4, S4–D5 and S5–D2. So 9 hours")


def blocks_of(form):
    return [
        [sorted(k + 1 for k, _ in block) for block in side] for side in (form.row_blocks, form.column_blocks)
    ]


def test_the_standard_forms():
    names = lesson(8)[1]
    run = names["blocks"]
    assert [step.kind for step in run.steps] == ["start", "trial", "layer", "layer", "cover", "done"]
    assert blocks_of(run.result) == [[[3], [2], [1, 4], [6], [5], []], [[3], [5], [1, 2], [4], [6], []]]
    assert says(f"Here $m = {run.result.layers}$", "S6 and D4 go to block $m+2$")
    form = mv.standard_form(names["five"])
    assert set(form.trial) == {(k, k) for k in range(4)}
    assert blocks_of(form) == [[[2], [4], [3], [1], [5], []]] * 2 and answer(3) == "m+1"
    stairs = mv.Transportation([[0, 0, 1], [0, 0, 1], [0, 1, 1]])
    trials = {(0, 0): 1, (1, 1): 1}, {(0, 1): 1, (2, 0): 1}
    assert [mv.standard_form(stairs, trial).layers for trial in trials] == [2, 1]


def test_amounts():
    (cover,) = steps_of(mv.hungarian, mv.examples.small, kind="cover")
    assert (cover["form"].covered_rows, cover["form"].covered_columns) == ((1,), (0, 1))
    assert says(f"ships {sum(cover['trial'].values())} of {sum(mv.examples.small.supply)} units")
    problem = lesson(8)[1]["amounts"]
    tables = [
        steps_of(mv.hungarian, problem, kind="trial")[0],
        *steps_of(mv.hungarian, problem, kind="fuse"),
    ]
    amounts = problem.supply + problem.demand
    assert [sum(a * y for a, y in zip(amounts, step["u"] + step["v"])) for step in tables] == [49, 57, 58]
    assert entries(problem.cost, tables[0]) == [[0, 2, 0], [2, 0, 3]]
    first = steps_of(mv.hungarian, problem, kind="exchange")[0]
    assert (first["path"], first["amount"]) == (((1, 0), (0, 0), (0, 2)), 3)
    assert mv.hungarian(problem).flow == {(0, 2): 4, (1, 0): 3, (1, 1): 2, (1, 2): 1}
    assert optimum(problem) == answer(4) and says("bound of 49", "bound to 57", "28 + 15 + 6 + 9 = 58")


def test_the_dummy_must_come_before_the_rows_change():
    profits = lesson(8)[1]["profits"]
    assert optimum(profits) == 17 and says("earns 8 + 9 = 17")
    plans = list(permutations(range(3), 2))  # the machine of each job
    earned = {plan: sum(profits.cost[i][j] for j, i in enumerate(plan)) for plan in plans}
    regret = {plan: sum(max(profits.cost[i]) for i in plan) - earned[plan] for plan in plans}
    best = max(earned[plan] for plan in plans if regret[plan] == min(regret.values()))
    assert says(f"you earn at most {best}.")


def test_forbidden_routes():
    blocked = lesson(8)[1]["blocked"]
    step = mv.trace(mv.hungarian, blocked).steps[-2]
    assert optimum(blocked) is None
    assert (step.data["form"].covered_rows, step.data["form"].covered_columns) == ((2,), (0,))


def test_the_first_two_exercises():
    form = mv.standard_form(mv.Transportation([[0, 0, 0, 1], [0, 1, 1, 1], [0, 1, 1, 1], [1, 1, 0, 0]]))
    assert (len(form.trial), form.covered_rows, form.covered_columns) == (answer(1), (0, 3), (0,))
    assert says("column D1 and the unlabelled rows S1 and S4")
    assert optimum(mv.Transportation([[7, 4], [9, 8], [6, 2]], maximize=True)) == answer(2)
    converted = [[2, 5, 9], [0, 1, 9], [3, 7, 9]]
    step = steps_of(mv.hungarian, mv.Transportation(converted), kind="trial")[0]
    assert entries(converted, step) == [[0, 2, 1], [0, 0, 3], [0, 3, 0]]
    assert says("(0, 2, 1), (0, 0, 3) and (0, 3, 0)")
