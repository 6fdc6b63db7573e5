"""The numbers and claims of lesson 7."""

import pytest
from lesson_cells import assert_borne_out, lesson
from oracles import optimum, steps_of

import monge_viz as mv


def pivots(problem, start="north-west"):
    return steps_of(mv.simplex, problem, start, kind="pivot")


def cost(problem, flow):
    return sum(problem.cost[i][j] * amount for (i, j), amount in flow.items())


@pytest.mark.parametrize(
    ("claim", "output"),
    [
        ("which costs 77", "a plan that costs 77"),
        ("Its first loop has six corners", "S3–D1 closes a loop of 6 cells"),
        ("from 520 to 475", "520 − 5 × 9 = 475"),
        ("and then to 435", "475 − 10 × 4 = 435"),
        ("−M + 6 is negative", "= −M + 6"),
        ("The pivots then try to empty those routes", "at a total cost of 61"),
        ("its range is 3 or more", "S2–D2 may fall from 6 to 3"),
        ("from 3 to 12", "S2–D1 may fall from 9 to 3"),
        ("from 3 to 12", "S2–D1 may rise from 9 to 12"),
    ],
)
def test_the_output_bears_out_the_prose(claim, output):
    assert_borne_out(7, claim, output)


def test_the_stills_of_the_two_farms():
    prose, names, _ = lesson(7)
    steps = names["first"].steps
    assert [steps[k].kind for k in (1, 3, 4, 8)] == ["plan", "price", "loop", "price"]
    assert (steps[3].data["u"], steps[3].data["v"]) == ((0, 5), (7, 1, -1))
    assert steps[4].data["loop"] == ((1, 0), (1, 1), (0, 1), (0, 0))
    (pivot,) = pivots(names["farms"])
    assert (pivot["amount"], pivot["leaving"]) == (4, (1, 1))
    assert f"77 − 4 × 3 = {round(optimum(names['farms']))}" in prose
    assert (steps[8].data["u"], steps[8].data["v"]) == ((0, 2), (7, 1, 2))


def test_the_numbers_of_pivots():
    sunray = mv.examples.sunray
    star = mv.greedy_star(sunray, mv.monge_sequence(sunray))
    assert [len(pivots(sunray, start)) for start in ("north-west", "vogel", star)] == [2, 1, 0]
    assert len(pivots(mv.examples.small)) == 3


def test_the_degenerate_plans():
    short, degenerate = lesson(7)[1]["short"], mv.examples.degenerate
    assert set(mv.greedy(short, "north-west").flow) == {(0, 0), (1, 0), (1, 1), (2, 2)}
    assert [step["cell"] for step in steps_of(mv.simplex, short, kind="complete")] == [(2, 1)]
    first, second, third = pivots(degenerate)
    assert cost(degenerate, first["flow"]) > cost(degenerate, second["flow"]) == optimum(degenerate)
    assert third["amount"] == 0


def test_the_second_optimum():
    _, names, _ = lesson(7)
    found = mv.sensitivity(mv.simplex(names["tied"], names["first"].result))
    assert found.plan.flow == names["first"].result.flow
    assert found.other.flow[1, 1] == 4 and found.other.cost == optimum(names["tied"]) == 65


def test_the_box_for_ranges_agrees_with_the_package():
    sunray = mv.examples.sunray
    best = mv.simplex(sunray)
    ranges, loops = mv.sensitivity(best).ranges, []
    for i, j in set(ranges) - set(best.basis):
        reduced = sunray.cost[i][j] - best.u[i] - best.v[j]
        assert ranges[i, j] == (sunray.cost[i][j] - reduced, None)
        corners = {*best.basis, (i, j)}
        for _ in best.basis:  # cross out the lines with one marked cell, as the lesson says
            corners = {c for c in corners if all(sum(d[s] == c[s] for d in corners) > 1 for s in (0, 1))}
        loop = [(i, j)]
        while len(loop) < len(corners):
            side = len(loop) % 2
            loop.append(next(c for c in corners if c[side] == loop[-1][side] and c != loop[-1]))
        loops.append((loop, reduced))
    for i, j in best.basis:
        now = sunray.cost[i][j]
        low = max((now - reduced for loop, reduced in loops if (i, j) in loop[::2]), default=None)
        high = min((now + reduced for loop, reduced in loops if (i, j) in loop[1::2]), default=None)
        assert ranges[i, j] == (low, high)


def test_the_exercises():
    _, names, outputs = lesson(7)
    table, solutions = names["table"], "\n".join(outputs)
    first, last = steps_of(mv.simplex, table, kind="duals")
    assert cost(table, first["flow"]) == 108 and f"$u = {first['u']}$ and $v = {first['v']}$" in solutions
    assert last["flow"] == {(0, 0): 1, (0, 1): 6, (1, 0): 4, (1, 2): 4}
    assert (last["u"], last["v"]) == ((0, -4), (8, 6, 9))
    assert f"108 − 4 × 7 = {round(optimum(table))}" in solutions
    assert f"may rise by 1, to {mv.sensitivity(table).ranges[1, 2][1]}" in solutions
    assert not mv.sensitivity(table.replace(cost=[table.cost[0], [4, 9, 6]])).unique
    assert f"= 2$, to {round(optimum(table.replace(supply=[7, 9], demand=[5, 7, 4])))}" in solutions
