"""The lessons export, play, and say only what is true."""

import ast
import json
from functools import cache

import matplotlib
import networkx as nx
import numpy as np
import pytest
from inspection import SCREENS, faults_of
from oracles import (
    RULES,
    assert_solves,
    first_fault,
    network_optimum,
    optimum,
    spanning_trees,
    steps_of,
)
from playwright.sync_api import expect

import monge_viz as mv
from monge_viz.cli import main
from monge_viz.lessons import shipped_lessons

LESSONS = shipped_lessons()
pytestmark = pytest.mark.filterwarnings("ignore:FigureCanvasAgg is non-interactive")
matplotlib.use("agg")
each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


def sources(path, kind):
    return [
        "".join(cell["source"])
        for cell in json.loads(path.read_bytes())["cells"]
        if cell["cell_type"] == kind
    ]


def run_cell(source, names):
    """What the cell prints and shows, as text."""
    printed = []
    names["print"] = lambda *values: printed.append(" ".join(map(str, values)))
    body = ast.parse(source).body
    last = body.pop() if isinstance(body[-1], ast.Expr) else None
    exec(compile(ast.Module(body, []), "cell", "exec"), names)
    value = last and eval(compile(ast.Expression(last.value), "cell", "eval"), names)
    value = getattr(value, "run", value)
    if isinstance(value, mv.Run):
        return "\n".join(map(value.caption, range(len(value.steps))))
    return "\n".join(printed) + str(getattr(value, "data", value))


@cache
def lesson(number):
    """Its prose, its variables, and each code cell's output."""
    path, names = next(path for path in LESSONS if int(path.name[:2]) == number), {}
    outputs = [run_cell(source, names) for source in sources(path, "code")]
    return "\n".join(sources(path, "markdown")), names, outputs


@each_lesson
def test_committed_without_outputs_and_any_cell_may_run_again(path):
    assert not any(cell.get("outputs") for cell in json.loads(path.read_bytes())["cells"])
    _, names, outputs = lesson(int(path.name[:2]))
    assert [run_cell(source, dict(names)) for source in sources(path, "code")] == outputs


# Each claim of the prose, and the output that bears it out.
@pytest.mark.parametrize(
    ("number", "claim", "output"),
    [
        (1, "Vale–Road, at 1 a load. Road needs 6 loads", "at 1. It ships min(9, 6) = 6"),
        (1, "the bill is 176", "north-west   176"),
        (1, "That is better: 154", "least-cost   154"),
        (
            1,
            "4 loads had to take Hill–Port, at 13 each",
            "Hill–Port is the cheapest open cell, at 13. It ships min(4, 4)",
        ),
        (1, "a plan that costs less than 140", "russell      140"),
        (1, "It costs 125", "Optimal plan, cost 125"),
        (1, "No plan costs less than 125", "every route: True\nso no plan costs less than 125"),
        (1, "Greedy is **stuck**", "Greedy is stuck, with 2 still to ship"),
        (
            1,
            "S1 and S3 hold 6 units, and can reach only D1 and D4, which need 5",
            "only D1 and D4, which can receive 5 in all",
        ),
        (1, "Here Hill has 3 more loads", "demand    5     8     8     6      3"),
        (
            1,
            "the very first shipment does that",
            "at 2. It ships min(15, 15) = 15, which costs 15 × 2 = 30. S1 is empty and D2",
        ),
        (1, "Exercise 1", "pays 520, and the least-cost rule 475"),
        (1, "Exercise 3", "It pays 40, and the other diagonal costs 4"),
        (
            1,
            "Exercise 4",
            "now at 215. The least-cost rule does change its plan. It begins with Hill–Mall, and pays 125",
        ),
        (1, "Exercise 5", "Hill must ship 9, but at most 5"),
        (2, "It is the quadruple that we found by hand", "S3–D2 comes before S3–D1 and S1–D2, but S1–D1"),
        (2, "Greedy pays 10 where 7 was possible", "complete, at a total cost of 10."),
        (2, "this order pays 54", "cost of 54. That is optimal"),
        (2, "Its second cell, at a cost of 7", "#2. It ships min(7, 1) = 1, which costs 1 × 7"),
        (2, "so the columns go D2, D4, D1, D3", "#4, S1–D3, passes"),
        (2, "The player tests that order", "Every cell passes: this is a Monge sequence"),
        (2, "A 1 is blocked because 1 + 1 > 0 + 0", "S1–D1 is blocked: 1 + 1 > 0 + 0"),
        (2, "a 0 because 0 + 1 > 0 + 0", "S1–D2 is blocked: 0 + 1 > 0 + 0"),
        (
            2,
            "when the 7 cells run out, but it has settled 8 of the 14",
            "6 still to ship. The longest Monge subsequence has 7",
        ),
        (2, "| minus S2's | **−8** | 9 | 13 | 3 |", "D1 (7 − 15 = −8), D4 (5 − 2 = 3)"),
        (2, "The last number had to be 0", "days the card lost:     0"),
        (2, "Exercise 1", "in the order D3, D1, D2"),
        (2, "Exercise 2", "Greedy pays 9, and the optimum is 8"),
        (2, "Exercise 3", "returns `None`"),
        (2, "Exercise 4", "so [2, 4, 6, 7, 9]"),
        (2, "Exercise 5", "At 6, no; at 9, yes"),
        (2, "the only edge falls with S1–D2", "S1–D2 has no edges, so it goes 1st in the sequence. The edge"),
        (
            2,
            "not true of every Monge sequence of two rows",
            "forwards:  a Monge sequence\nbackwards: Not a Monge",
        ),
        (2, "the search sticks after one cell", "sticks after 1 of 12 cells"),
        (2, "that cell empties S1", "S1       1   3   0   1       0"),
        (2, "The table below has a sequence", "Every cell is placed, 6 in all"),
        (2, "With 1000 for M, no cell can start one", "no cell can start one"),
        (
            5,
            "Watch #9, where there is no choice",
            "S1–D4 is active, so it joins the tree, and S1 goes. It is the only",
        ),
        (5, "the path from D1 to D3", "[1, 9, 12, 4]"),
        (5, "A forest need not be a tree", "forest of 2 pieces"),
        (5, "you get a tree, but not a dual feasible one", "a spanning tree, and it is not dual feasible"),
        (5, "So S2–D1 answers the opening puzzle", "S2–D1 is active, so it joins with a basic zero"),
        (5, "This problem is degenerate too", "S1–D4 is active, so it joins with a basic zero"),
        (5, "S3 alone has 4, and its neighbours need 5", "4 at S3 stands against 5 at D1 and D4"),
        (5, "It takes S1 and S3 together", "S1 and S3 must ship 6"),
        (5, "Exercise 1", "dual feasible: S1–D3, S1–D1, S1–D2, S2–D2\nu = (0, -6), v = (4, 9, 2)"),
        (5, "Exercise 3", "4 of them"),
        (5, "Exercise 4", "5 edges, of which 2 ship 0"),
        (5, "Exercise 5", "S1 and S2 must ship 6, but at most 5"),
        (5, "But D2 needs 2, and its neighbours S1 and S3 have 3", "2 at D2 stands against 3 at S1 and S3"),
        (5, "it finds D2 and D3, which need 5", "D2 and D3 must receive 5"),
        (5, "S2 has no route at all", "the bottleneck is S2"),
        (6, "that leaves six lists", "[(1, 1, 3), (1, 2, 2), (1, 3, 1), (2, 1, 2), (2, 2, 1), (3, 1, 1)]"),
        (
            6,
            "the largest bound *is* the optimum",
            "(2, 1, 2) 54\n(2, 2, 1) 49\n(3, 1, 1) 51\ngreedy along the card: 54",
        ),
        (
            6,
            "S2 can reach only D1 and D2, so it cannot have 3 edges",
            "S2 should have 3 edges, but can reach only D1 and D2",
        ),
        (
            6,
            "(2, 2) is valid",
            "although (2, 2) is valid. The order lacks the Z property: S1–D1 comes before S1–D3",
        ),
        (6, "(2, 2, 2, 1) above was not dual feasible", "signature (2, 2, 2, 1), not dual feasible"),
        (6, "Exercise 1", "\n10. In general"),
        (6, "Exercise 2", "dual feasible: S1–D3, S1–D1, S2–D1, S2–D2"),
        (6, "Exercise 3", "S1 and S3 should have 5 edges"),
        (6, "Exercise 5", "Any of S1–D1, S1–D2, S1–D3."),
        (6, "a chain of two exchanges", "go out. "),
        (6, "Exercise 4", "The largest, 43, belongs to (1, 3, 1)"),
        (6, "both quotas are met, but D2 is left out", "Forest: S2–D1, S1–D1"),
        (
            6,
            "its first edge filled the quota of S1, but D3 had to go",
            "last active edge at D3, which settles it. S1 now has 1 of its 1",
        ),
        (3, "The patients of group O get nothing", "Greedy is stuck, with 3 still to ship"),
        (
            3,
            "The clerk began with its middle stroke",
            "#1, O–Ward A, fails. It comes before O–Ward O and A–Ward A",
        ),
        (3, "keep the O for last", "Row O goes to the bottom"),
        (3, "Here is the clerk's day again", "Feasible plan, cost 12"),
        (3, "it comes with a bottleneck", "Infeasible: the bottleneck is B, AB"),
        (3, "The six routes at the end form a cycle", "6 routes form a chordless cycle"),
        (3, "no cell can even start a Monge sequence", "No Monge sequence: no cell can start one"),
        (3, "So every order must lose on some day", "greedy pays 14 and the optimum is 11"),
        (3, "a 0 between two cells breaks that chain", "S1–D3 comes before S1–D1 and S2–D3"),
        (3, "This cycle of eight takes two rounds", "is 1, which closes a cycle of 8"),
        (3, "Exercise 2", "Feasibility sequence: S3–D3, S3–D2, S2–D1, S1–D2, S1–D1"),
        (4, "Exercise 4", "only A and B are left. Feasibility supersequence"),
        (3, "Exercise 1", "The 4 that do not begin with S1–D1"),
        (3, "Exercise 3", "The new route is a chord of it. Feasibility sequence"),
        (3, "Exercise 4", "finds no violation"),
        (4, "today's bill is 25", "at a cost of 25. Greedy alone"),
        (4, "It could be 15", "at a cost of 15. That is optimal"),
        (4, "The planner's list fails the test", "Not an optimality supersequence"),
        (4, "The same list serves a quite different morning", "greedy: 19  optimum: 19"),
        (4, "Here B, C and D are one", "The nodes B, C and D can reach each other"),
        (4, "there is even an *optimality* supersequence", "Optimality supersequence: A–B"),
        (4, "But none is optimal", "True but: No optimality supersequence"),
        (4, "Yet the triangle has a feasibility supersequence", "chordless cycle\nFeasibility supersequence"),
        (4, "Exercise 1", "since 7 + 4 = 6 + 5"),
        (4, "Exercise 2", "A–D comes before A–B and C–D, but C–B has no path"),
        (4, "Exercise 3", "X–Y, Y–X, X–Q, Y–Q, P–X, P–Y, P–Q"),
        (7, "the bill is 520", "Feasible plan, cost 520"),
        (7, "from 520 to 475, and then to 435", "falls to 475 − 10 × 4 = 435"),
        (7, "That happened in SunRay's first pivot", "θ = min(10, 5, 5) = 5, and S1–D1 leaves."),
        (7, "it takes a third to *prove* it", "A degenerate pivot: the cost stays at 31"),
        (7, "They do, by 10", "= 425. Unused supply: 5 at S3."),
        (7, "What it cannot ship goes on forbidden routes", "had to go on the forbidden S2–D3"),
        (7, "GREEDY\\* needs no pivot", "GREEDY*     starts at 435, pivots: 0"),
        (7, "So the zero goes elsewhere", "S3–D2 joins the basis with a zero"),
        (7, "Exercise 1", "= 9 a load, so it is no help. The duals agree: 14 − 3 − 2 = 9"),
        (7, "Exercise 3", "Below $u + v = 5 + 11 = 16$"),
        (7, "Exercise 4", "= 2$, and solving again does give 437"),
        (8, "the total is at least 6", "no plan costs less than 6."),
        (8, "every plan gets 2 hours shorter", "hours saved: 2\nthe same plan: True"),
        (8, "the workshop needs 8 hours", "total cost of 8. That is optimal"),
        (8, "Here the columns have something to subtract too", "column's least entry: 1, 4, 0 and 0"),
        (8, "The rows that the search reached are a bottleneck", "S1 and S3 must ship 6"),
        (
            8,
            "give different numbers of layers",
            "m = 2: trial set of 2, cover D1, D2\nStandard form with m = 1",
        ),
        (8, "Exercise 2", "There are 3, such as"),
        (8, "Exercise 3", "gives D2 to S1, at a total of 5. Triple the first row, and the best gives D1"),
        (8, "Exercise 5", "8 + 1 = 9 hours"),
        (8, "Exercise 5", "solving again gives 9."),
        (
            9,
            "has to raise S4 by 1",
            "Subtract 2. By the Fuse Rule that is the least which gives enough zeros",
        ),
        (9, "Watch D2 and D4 merge", "The trial set has 6 of 15.\nCompression: D2 and D4"),
        (9, "its zeros offer 2 + 3", "Shortening: take S1–D2 ×2 and S1–D3 ×3"),
        (9, "we must guess", "Zero: take S3–D1 ×2"),
        (9, "Deleting D3 frees two units of S1", "Now S1 has 2 free"),
        (9, "a trial set of only 10", "The trial set has 10 of 15"),
        (9, "the middle of a path of five", "along a path of 5 zeros from S3 to D3"),
        (9, "the first trial set has 98% of the units", "64  82%     12  98%"),
        (9, "S1–D3 ×1 and S2–D3 ×3", "Isolation: take S1–D3 ×1"),
        (9, "Exercise 1", "add 3 to S2 and 1 to S4"),
        (9, "Exercise 2", "22 in all"),
        (9, "Exercise 3", "S1 and S2 together have frequency 6, but mass 4"),
        (10, "A price change may lower none", "The total kilter number stays at 1."),
        (10, "Only the return arc is out of kilter", "1 arc of 6 is out of kilter. The kilter number of 4→1"),
        (10, "The labelled nodes are the proof", "5 must leave the nodes 1 and 2, but at most 4 can"),
        (
            10,
            "start from the old answer",
            "warm: 2, from zero: 7\n2→3 narrower  iterations warm: 1, from zero: 6",
        ),
        (10, "The pipes can carry at most 8 units", "at most 8 units"),
        (
            10,
            "it spoils an arc that was fine",
            "cost 9: S2→D1 is in kilter (alpha)\ncost 7: S2→D1 is out of kilter (gamma1)",
        ),
        (10, "it may have no feasible flow at all", "No flow is feasible: 1 must leave node 3"),
        (10, "Exercise 1", "α₂, with K = 6. At 6, $\\bar c = 0$: β, with K = 0"),
        (10, "Exercise 2", "The flows are (2, 1, 3), at a cost of 6"),
        (1, "Then look for an optimal plan", "Row S3 ships 15, but its supply is 10"),
        (7, "Test your plan here", "would save 4 × 7 = 28"),
        (11, "That costs 1420", "Optimal plan, cost 1420"),
        (11, "builds only 30 in April", "Build Apr        .        5       25      40"),
        (
            11,
            "for 1880 in all",
            "[ 0  0 15]  cost with the fines: 1880\nwith the fines, unmet:    [15  0  0]",
        ),
        (11, "`read` does not guess", "line 5, row 'Werk B', column 'Ulm': 'offen' is not a number"),
        (11, "The small shed costs 10 more", "Optimal flow, cost 1430"),
        (11, "five canoes are now built in April", "Yard→Apr      0     40    14    35"),
        (
            11,
            "the package judges the plan there",
            "The plan is feasible and costs 475, but it is not optimal",
        ),
        (11, "Exercise 1", "The optimum is still 1420"),
        (11, "Exercise 2", "It saves 15"),
        (
            11,
            "Exercise 4",
            "the plan stays. The least-cost rule now leaves that row for last, and its plan changes",
        ),
        (10, "Exercise 3", "so at least 5. It really costs 6."),
        (10, "Exercise 4", "9 must leave node 1, but at most 8 can"),
        (10, "Exercise 5", "the cheapest circulation carries 0"),
    ],
)
def test_the_output_bears_out_the_prose(number, claim, output):
    prose, _, outputs = lesson(number)
    assert claim in prose
    assert any(output in text for text in outputs)


def test_lesson_1_claims_that_no_cell_shows():
    prose, names, _ = lesson(1)
    gravel, best = names["gravel"], names["best"]
    assert optimum(gravel) == best.cost < min(mv.greedy(gravel, rule).cost for rule in RULES)
    assert f"only {best.flow[2, 3]} loads along Vale–Road" in prose
    delta = mv.trace(mv.greedy, gravel, "russell").steps[1].data
    assert f"$12 - {delta['rows'][0]} - {delta['columns'][0]} = {delta['delta'][0, 0]}$" in prose
    assert mv.greedy(names["trap"], "vogel").flow == {(1, 0): 2, (0, 1): 3}
    assert "S2 has the penalty M − 2" in prose and "S2: M − 2" in mv.trace(
        mv.greedy, names["trap"], "vogel"
    ).caption(1)
    assert f"uses {len(mv.greedy(mv.examples.sunray, 'least-cost').flow)} cells instead of 6" in prose
    assert next(iter(names["new_cheap"].flow)) == (0, 1) and names["new_best"].flow == best.flow


def test_lesson_2_claims_that_no_cell_shows():
    prose, names, _ = lesson(2)
    depots, (top, bottom), hidden = names["depots"], names["pair"].cost, mv.examples.hidden.cost
    assert f"The least-cost rule pays {mv.greedy(depots, 'least-cost').cost} today" in prose
    assert [depots.cost[i][j] for i, j in names["cheapest_first"]] == list(range(1, 10))
    assert optimum(names["violation"].problem) == 7
    assert [a - b for a, b in zip(top, bottom)] == [
        3,
        -4,
        5,
        -1,
    ] and "differences are 3, −4, 5 and −1" in prose
    for r in 1, 2:
        differences = " | ".join(str(a - b) for a, b in zip(hidden[0], hidden[r])).replace("-", "−")
        assert differences in prose.replace("*", "")
    for day in range(0, 365, 73):
        amounts = {"supply": names["supplies"][day], "demand": names["demands"][day]}
        assert names["by_card"][day] == pytest.approx(optimum(depots.replace(**amounts)))


def reduced_costs(problem, edges):
    """By linear algebra, not by walking the tree."""
    m, n = len(problem.supply), len(problem.demand)
    unit = np.eye(m + n)
    duals = np.linalg.solve(
        [unit[0], *(unit[i] + unit[m + j] for i, j in edges)], [0, *(problem.cost[i][j] for i, j in edges)]
    )
    return (np.array(problem.cost) - duals[:m, None] - duals[m:]).round(9)


def test_lesson_5_claims_that_no_cell_shows():
    prose, names, _ = lesson(5)
    problem, used = names["awkward"], list(mv.greedy(names["awkward"], names["order"]).flow)
    fifth = {
        f"S{i + 1}–D{j + 1}": reduced_costs(problem, [*used, (i, j)])
        for i, j in [(0, 2), (1, 0), (1, 1), (2, 2)]
    }
    assert [name for name, reduced in fifth.items() if reduced.min() >= 0] == ["S1–D3", "S2–D1"]
    assert "S1–D3 would have worked too, but S2–D2 and S3–D3 would not" in prose
    assert f"$8 - 1 - 9 = {fifth['S2–D2'][1, 0]:.0f}$" in prose
    order = [(0, 2), (0, 1), (2, 1), (1, 0), (2, 2), (2, 0)]
    assert first_fault(names["counterexample"], order) is None
    assert mv.greedy_star(names["counterexample"], order).basis == ((0, 2), (2, 1))
    assert all(order[0] != (1, 0) for order in names["good"])


def test_lesson_6_claims_that_no_cell_shows():
    prose, names, _ = lesson(6)
    everything = spanning_trees(names["depots"])
    feasible = [edges for edges in everything if reduced_costs(names["depots"], edges).min() >= 0]
    assert set(feasible) == {tuple(sorted(tree.edges)) for tree in names["trees"]}
    assert f"has {len(everything)} spanning trees" in prose and f"is {len(feasible)} out of 81" in prose
    assert all((reduced_costs(names["depots"], edges) == 0).sum() == 5 for edges in feasible)  # no ties
    ring = names["ring"].replace(cost=[[c and 1 for c in row] for row in names["ring"].cost])
    assert not mv.monge_sequence(ring).complete


def test_lesson_7_claims_that_no_cell_shows():
    prose, names, _ = lesson(7)
    first = list(mv.greedy(names["sunray"], "north-west").flow)
    assert f"$12 - 5 - 10 = {reduced_costs(names['sunray'], first)[1, 0]:.0f}$" in prose
    assert names["pivots"](mv.examples.small, "north-west") == 3 and "takes three pivots" in prose
    assert (2, 3) not in mv.simplex(names["sunray"].replace(supply=[15, 30, 10]), "vogel").flow
    assert list(mv.greedy(names["short"], "north-west").flow) == [(0, 0), (1, 0), (1, 1), (2, 2)]


def test_lesson_8_claims_that_no_cell_shows():
    prose, names, _ = lesson(8)
    form = mv.standard_form(names["pattern"])
    assert f"Here $m = {form.layers}$" in prose
    assert [bool(block) for block in form.row_blocks] == [True] * 5 + [False]
    (cover,) = steps_of(mv.hungarian, mv.examples.small, kind="cover")
    assert (2, 6) in cover["form"].row_blocks[0] and cover["form"].row_blocks[3] == ((2, 1),)


def test_lesson_9_claims_that_no_cell_shows():
    _, names, outputs = lesson(9)
    endings = [output.splitlines()[-1] for output in outputs if output.startswith("The trial set has")]
    claims = (
        "weighs 3 + 4 + 3 + 4 = 14, and the trial set has 14 too.",
        "= 14, but the trial set has only 10. The trial zero S4–D3 is covered twice",
        "weighs 2, but the trial set has only 1. The trial zero S1–D1 is covered twice",
        "it misses S1–D2. An uncovered zero makes the fuse 0. "
        "The trial set can grow, along a path of 5 zeros",
        "The trial zeros S1–D1 and S2–D2 are covered twice",
    )
    for claim, ending in zip(claims, endings, strict=True):
        assert claim in ending
    cover = mv.trial_cover(names["missed"], names["diagonal"])
    assert (cover.rows, cover.columns) == ((1,), (0,)) and mv.solve(names["corner"]).cost == 1
    exchanges = steps_of(mv.standard_form, mv.examples.trial_cover, names["smaller"], kind="exchange")
    assert [step["path"][1::2] for step in exchanges] == [((3, 2),)] * 3

    indicator = names["indicator"]
    for kind in names["kinds"][1:-1]:
        assert (
            sum(n * ((last == kind) - (following == kind)) for (last, following), n in indicator.items()) == 0
        )
    for m, n in names["FLOODS_MINUTES"]:
        assert 2 * names["rounds"][m, n, "flood"] < names["rounds"][m, n, "minima"]
        problem = names["random_problem"](m, n, 0)
        assert_solves(problem, mv.hungarian(problem, "flood"))


def test_lesson_10_claims_that_no_cell_shows():
    prose, names, _ = lesson(10)
    pipeline, best = names["pipeline"], names["best"]
    full = {k: arc for k, arc in enumerate(pipeline.arcs[:-1]) if best.flow[k] == arc.upper}
    savings = {
        arc[:2]: best.cost - network_optimum(names["changed"](pipeline, k, upper=arc.upper + 1))
        for k, arc in full.items()
    }
    assert savings == {(2, 3): 2, (3, 4): 0} and "there saves 2 at most. It does save that" in prose
    assert [arc.cost + best.prices[arc.tail] - best.prices[arc.head] for arc in full.values()] == [-2, 0]
    assert nx.maximum_flow_value(nx.DiGraph(mv.Network(names["pipes"]).to_networkx()), 1, 4) == 8
    reached = {
        mv.kilter_states(mv.Network([("i", "j", 2, 5, 3)]), [flow], {"i": 3 + reduced, "j": 6})[0][0]
        for flow in range(8)
        for reduced in range(-3, 4)
    }
    assert len(reached) == 9


def test_lesson_11_claims_that_no_cell_shows():
    prose, names, _ = lesson(11)
    excess = {
        rule: sum(c / best for c, best in zip(paid, names["optima"])) for rule, paid in names["costs"].items()
    }
    assert sorted(excess, key=excess.get)[:4] == ["vogel", "by averages", "russell", "least-cost"]
    assert "beats the least-cost rule, and on average even Russell's. It trails Vogel's" in prose
    assert mv.check(names["tutors"], [[1, 0, 1, 0, 0], [0, 0, 0, 1, 1], [0, 1, 0, 0, 0]])


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    assert main(["export", "-o", str(folder)]) == 0
    return folder


@each_lesson
@pytest.mark.parametrize(("screen", "scheme"), [("laptop", "light"), ("phone", "dark"), ("hall", "light")])
def test_the_exported_lesson_plays_offline(site, visit, path, screen, scheme):
    exported = site / f"{path.stem}.html"
    assert exported.stat().st_size < 1_500_000
    assert exported.read_text(encoding="utf-8").count("function defineRunElement") <= 1
    page = visit(exported, color_scheme=scheme, **SCREENS[screen].options())
    players = page.locator(".monge-player").all()
    assert len(players) == sum(
        source.splitlines()[-1].startswith(("mv.trace", "mv.explore", "mv.figures", "run"))
        for source in sources(path, "code")
    )
    assert [fault for player in players for fault in faults_of(player, SCREENS[screen], 8)] == []
    prose = "".join(
        page.locator(".prose > :is(p, blockquote, table, details:not(.source))").all_text_contents()
    )
    assert "$" not in prose and "\\" not in prose
    assert page.evaluate("document.fonts.load('1em \"Lesson Math\"').then(fonts => fonts.length)") == 1
    answers = page.locator("details:not(.source)")
    expect(answers).to_have_count("".join(sources(path, "markdown")).count("**Exercise "))
    expect(answers.first.locator("p").first).to_be_hidden()


def test_on_paper_a_player_shows_its_key_frames_and_the_answers_unfold(site, visit):
    page = visit(site / "07-simplex.html")
    player, answer = page.locator(".monge-player").first, page.locator("details:not(.source) p").first
    page.emulate_media(media="print")
    expect(player.locator("figcaption")).to_contain_text(
        ["Step 1.", "Put u = 0", "enters", "loop", "leaves", "That is optimal"]
    )
    expect(player.locator("figure svg text").last).to_be_visible()
    expect(player.locator(".mf-picture")).to_be_hidden()
    expect(answer).to_be_visible()
    page.emulate_media(media="screen")
    expect(player.locator("figure")).to_have_count(0)
    expect(answer).to_be_hidden()


def test_paper_shows_the_whole_quadruple_graph_and_the_steps_that_the_text_discusses(site, visit):
    for lesson, captions in {
        "02-monge-sequences": ["so S1–D2 and S2–D1 are joined", "The graph is built, with 18 edges"],
        "05-spanning-trees": ["Step 7. S2–D1 is active, so it joins with a basic zero"],
    }.items():
        page = visit(site / f"{lesson}.html")
        page.emulate_media(media="print")
        expect(page.locator("figcaption")).to_contain_text(captions)


@each_lesson
def test_the_keyboard_alone_steps_every_player_and_unfolds_every_answer(site, visit, path):
    page = visit(site / f"{path.stem}.html")
    focus = """() => {
      const node = document.activeElement;
      const kinds = [".monge-player", "details:not(.source) > summary", "main ~ nav a"];
      return [kinds.findIndex(kind => node.matches(kind)), getComputedStyle(node).outlineStyle];
    }"""
    for _ in range(400):  # a trap would use them up
        page.keyboard.press("Tab")
        kind, outline = page.evaluate(focus)
        assert kind < 0 or outline != "none"
        if kind == 2:
            break
        if kind >= 0:
            page.keyboard.press(("PageDown", "Enter")[kind])
    assert kind == 2
    expect(page.locator(".monge-player[data-step='0'], details:not(.source, [open])")).to_have_count(0)
