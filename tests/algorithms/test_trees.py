"""The propositions of Adler and Shamir (1993), against brute force."""

import sys
from dataclasses import replace
from itertools import pairwise, product

import networkx as nx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from oracles import allowed, first_fault, graph, optimum, problems, spanning_trees

import monge_viz as mv

RANDOM = st.randoms(use_true_random=True)


def cells(text):
    return tuple((int(pair[0]), int(pair[1])) for pair in text.split())


def pattern(rows, supply=None, demand=None):
    return mv.Transportation(
        [[0 if mark == "1" else None for mark in row] for row in rows.split()], supply, demand
    )


def skeleton(problem):
    """With all costs 0, Hoffman's condition is just the Z property."""
    return problem.replace(cost=[[None if c is None else 0 for c in row] for row in problem.cost])


def shuffled_sequence(problem, rng):
    """Any Monge sequence, not the row-major one, which hides faults."""
    order = mv.monge_sequence(problem, choose=rng.choice)
    assume(order.complete)
    return order.sequence


def any_order(problem, rng):
    return rng.sample(allowed(problem), len(allowed(problem)))


def signature(problem, edges):
    return tuple(sum(i == row for i, _ in edges) for row in range(len(problem.supply)))


def candidates(problem):
    m, n = len(problem.supply), len(problem.demand)
    return [s for s in product(range(1, n + 1), repeat=m) if sum(s) == m + n - 1]


small_problems = problems().filter(lambda problem: len(allowed(problem)) <= 11)


@given(problems(most=5), RANDOM)
def test_any_order_gives_a_forest_whose_paths_rise_then_fall(problem, rng):
    order = any_order(problem, rng)
    tree = mv.generate_b(problem, order, choose=rng.choice)
    forest = graph(problem, tree.edges)
    assert tree.verify() and nx.is_forest(forest)
    assert tree.status == ("tree" if nx.is_connected(forest) else "forest")
    for _, paths in nx.all_pairs_shortest_path(forest):
        for path in paths.values():
            places = [order.index((max(pair)[1], min(pair)[1])) for pair in pairwise(path)]
            rises = [a < b for a, b in pairwise(places)]
            assert rises == sorted(rises, reverse=True)


@given(problems(most=5), RANDOM)
def test_every_variant_obeys_the_elimination_properties(problem, rng):
    order = any_order(problem, rng)
    runs = [
        mv.trace(mv.generate_b, problem, order, choose=rng.choice),
        mv.trace(mv.greedy_star, problem, order),
    ]
    runs.append(mv.trace(mv.signature_b, problem, order, rng.choice(candidates(problem))))
    for run in runs:
        active, steps = (
            graph(problem, allowed(problem)),
            [s for s in run.steps if s.kind in ("skip", "eliminate")],
        )
        assert [step.data["cell"] for step in steps] == order[: len(steps)]
        for step in steps:
            ends = ("source", step.data["cell"][0]), ("destination", step.data["cell"][1])
            assert active.has_edge(*ends) == (step.kind == "eliminate")
            if step.kind == "eliminate":
                end_vertices = [end for end in ends if active.degree(end) == 1]
                strands = step is steps[-1] and run.result.status in ("infeasible", "stuck")
                assert step.data["vertex"] in (ends if strands else end_vertices or ends)
                assert step.data["basis"][-1] == step.data["cell"]
                active.remove_node(step.data["vertex"])


@given(problems(most=5), RANDOM)
def test_the_z_property_spans_each_component(problem, rng):
    tree = mv.generate_b(problem, shuffled_sequence(skeleton(problem), rng), choose=rng.choice)
    pieces = (
        nx.number_connected_components(graph(problem, edges)) for edges in (tree.edges, allowed(problem))
    )
    assert len(set(pieces)) == 1


@given(problems(most=5), RANDOM)
def test_a_monge_sequence_gives_a_dual_feasible_tree(problem, rng):
    tree = mv.generate_b(problem, shuffled_sequence(problem, rng), choose=rng.choice)
    assert tree.verify()
    assert tree.dual_feasible is (True if nx.is_connected(graph(problem, allowed(problem))) else None)


@given(problems(most=3), RANDOM)
def test_any_other_order_fails_on_some_quadruple(problem, rng):
    """Propositions 3.6 and 3.8."""
    order = any_order(problem, rng)
    violation = mv.monge_violation(problem, order)
    assume(violation)
    (i, j), _, _, (r, s) = violation.cells
    part = mv.Transportation(
        [[problem.cost[a][b] for b in (j, s)] for a in (i, r)], maximize=problem.maximize
    )
    induced = [((i, r).index(a), (j, s).index(b)) for a, b in order if (a, b) in violation.cells]
    assert not any(mv.generate_b(part, induced, choose=choose).dual_feasible for choose in (min, max))


@given(problems(most=5), RANDOM)
def test_greedy_star_along_a_monge_sequence_gives_an_optimal_basis(problem, rng):
    order, best = shuffled_sequence(problem, rng), optimum(problem)
    plan = mv.greedy_star(problem, order)
    assert plan.verify()
    assert plan.status == ("infeasible" if best is None else "optimal")
    if best is not None:
        assert (plan.cost, plan.flow, plan.u[0]) == (pytest.approx(best), mv.greedy(problem, order).flow, 0)
        pieces = nx.number_connected_components(graph(problem, allowed(problem)))
        assert len(plan.basis) == len(problem.supply) + len(problem.demand) - pieces


@settings(max_examples=500)
@given(problems(most=5), RANDOM)
def test_greedy_star_with_the_z_property_is_never_stuck(problem, rng):
    holes = [[None if rng.random() < 0.3 else c for c in row] for row in problem.cost]
    problem = problem.replace(cost=holes)
    plan = mv.greedy_star(problem, shuffled_sequence(skeleton(problem), rng))
    assert plan.verify() and plan.status != "stuck"


@given(problems(most=5), RANDOM)
def test_greedy_star_on_any_order_claims_only_what_is_true(problem, rng):
    order, best = any_order(problem, rng), optimum(problem)
    plan = mv.greedy_star(problem, order[: rng.choice([None, len(order) // 2])])
    assert plan.verify()
    assert plan.status in (("infeasible", "stuck") if best is None else ("optimal", "feasible", "stuck"))
    assert plan.status != "optimal" or plan.cost == pytest.approx(best)


def test_the_degenerate_problem_gets_its_basic_zero():
    problem = mv.examples.degenerate
    order = mv.monge_sequence(problem)
    plan = mv.greedy_star(problem, order)
    assert (plan.basis, plan.u, plan.v, plan.cost) == (cells("01 12 00 10 20"), (0, -1, -4), (9, 2, 5), 31)
    assert (1, 0) not in plan.flow and len(mv.greedy(problem, order).flow) == 4
    assert str(plan).splitlines()[3].split() == ["S2", "0", ".", "2", "2"]


@pytest.mark.parametrize(
    ("problem", "order", "status", "basis", "bottleneck"),
    [
        # Theorem 5.2 would offer only destination 1.
        (
            pattern("011 100 111", [2, 3, 1], [1, 2, 3]),
            "02 01 21 10 22 20",
            "infeasible",
            "02 21",
            ("destinations", (1, 2)),
        ),
        # The last edge must be recorded.
        (
            pattern("001 111", [2, 1], [1, 1, 1]),
            "10 11 02 12",
            "infeasible",
            "10 11",
            ("destinations", (0, 1)),
        ),
        # An inactive edge is skipped.
        (pattern("11 11", [1, 2], [2, 1]), "00 01 10 11", "optimal", "00 10 11", None),
        # Not connected.
        (pattern("10 00"), "00", "infeasible", "00", ("sources", (1,))),
        (pattern("10 01"), "00 11", "optimal", "00 11", None),
        # No Z property, and a plan exists.
        (pattern("11 01", [3, 2], [2, 3]), "01 11 00", "stuck", "01 00", None),
    ],
)
def test_where_the_printed_greedy_star_fails(problem, order, status, basis, bottleneck):
    plan = mv.greedy_star(problem, cells(order))
    assert (plan.status, plan.basis, plan.bottleneck) == (status, cells(basis), bottleneck)
    assert plan.verify()


@settings(max_examples=80)
@given(small_problems, RANDOM)
def test_signatures_against_all_spanning_trees(problem, rng):
    valid = {signature(problem, edges) for edges in spanning_trees(problem)}
    order = any_order(problem, rng)
    with_z, monge = (mv.monge_sequence(p, choose=rng.choice) for p in (skeleton(problem), problem))
    successes = []
    for wanted in candidates(problem):
        status = "tree" if wanted in valid else "invalid"
        trees = [mv.signature_tree(problem, wanted)]
        trees += [mv.signature_b(problem, list(o), wanted) for o in (with_z, monge) if o.complete]
        assert all(tree.status == status and tree.verify() for tree in trees)
        assert not (monge.complete and wanted in valid) or trees[-1].dual_feasible
        tree = mv.signature_b(problem, order, wanted)
        assert tree.verify() and tree.status in (("tree", "stuck") if wanted in valid else ("invalid",))
        successes += [tree] if wanted in valid else []
    if valid:  # Theorems 6.4 and 6.6
        assert all(tree.status == "tree" for tree in successes) == (
            first_fault(skeleton(problem), order) is None
        )
        assert all(tree.dual_feasible for tree in successes) == (first_fault(problem, order) is None)


@given(st.integers(2, 8), st.integers(2, 8), RANDOM)
def test_matroid_intersection_finds_a_planted_tree(m, n, rng):
    whole = mv.Transportation([[0] * n] * m)
    planted = mv.generate_b(whole, any_order(whole, rng), choose=rng.choice)
    cost = [
        [0 if (i, j) in planted.edges or rng.random() < 0.15 else None for j in range(n)] for i in range(m)
    ]
    run = mv.trace(mv.signature_tree, mv.Transportation(cost), planted.signature)
    assert run.result.status == "tree" and run.result.verify()
    assert all(nx.is_forest(graph(whole, step.data["basis"])) for step in run.steps if "basis" in step.data)


@pytest.mark.parametrize(
    ("rows", "order", "wanted", "obstacle"),
    [
        ("11", "00 01", [1], (0,)),
        ("11 10", "00 01 10", [1, 1], (0, 1)),
        ("11 11", "00", [3, 0], (1,)),
        ("10 01", "00 11", [2, 1], (0,)),
    ],
)
def test_a_signature_that_cannot_be_counted_out(rows, order, wanted, obstacle):
    for tree in mv.signature_b(pattern(rows), cells(order), wanted), mv.signature_tree(pattern(rows), wanted):
        assert (tree.status, tree.obstacle, tree.u, tree.dual_feasible) == ("invalid", obstacle, None, None)
        assert tree.verify()


def test_a_sequence_that_runs_out_is_stuck():
    assert mv.generate_b(mv.examples.small, [(0, 0)]).status == "stuck"
    assert mv.generate_b(pattern("11 10"), cells("00 01 10")).status == "forest"


def test_choose_is_asked_only_when_either_end_may_go():
    asked = []
    mv.generate_b(
        pattern("11 11"),
        cells("00 01 10 11"),
        choose=lambda ends: asked.append(ends) or ("destination", ends[1][1]),
    )
    assert asked == [[("source", 0), ("destination", 0)], [("source", 1), ("destination", 1)]]


@pytest.mark.parametrize("algorithm", [mv.generate_b, mv.greedy_star])
def test_the_work_is_linear_in_the_routes(algorithm):
    def lines_run(n):
        problem = mv.Transportation([[(i - j) ** 2 for j in range(n)] for i in range(n)])
        order, count = allowed(problem), [0]

        def tally(frame, event, argument):
            count[0] += 1
            return tally

        previous = sys.gettrace()
        sys.settrace(tally)
        try:
            algorithm(problem, order)
        finally:
            sys.settrace(previous)
        return count[0]

    assert lines_run(60) < 9 * lines_run(20)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda p: mv.signature_tree(p, [2, 3]), "signature has length 2, but there are 3 sources"),
        (lambda p: mv.signature_b(p, [], [1, 1.5, 2]), "signature[1] (S2): 1.5 is not a whole number"),
        (lambda p: mv.signature_tree(p, [1, None, 2]), "signature[1] (S2): None"),
        (lambda p: mv.signature_tree(p, 5), "signature must be a list"),
        (lambda p: mv.generate_b(p, [(0, 3)]), "outside the 3×3 table"),
        (lambda p: mv.greedy_star(p, "vogel"), "sequence must be a list"),
        (lambda p: mv.greedy_star(p.replace(supply=[1, 1, 1]), []), ".balanced()"),
        (lambda p: mv.generate_b(p, [(0, 0)], choose=lambda ends: 0), "choose returned 0"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(mv.ProblemError) as caught:
        call(mv.examples.small)
    assert message in str(caught.value)


TREE = mv.generate_b(mv.examples.small, mv.monge_sequence(mv.examples.small))
INVALID = mv.signature_tree(pattern("111 100"), [2, 2])
BASIC = mv.greedy_star(mv.examples.degenerate, mv.monge_sequence(mv.examples.degenerate))


@pytest.mark.parametrize(
    ("result", "changes", "fault"),
    [
        (TREE, {"edges": cells("00 01 10 11 22")}, "closes a cycle"),
        (TREE, {"edges": TREE.edges[1:]}, "no spanning tree"),
        (TREE, {"signature": (9, 9, 9)}, "with that signature"),
        (TREE, {"u": (0, 0, 0)}, "is not the cost"),
        (TREE, {"u": None}, "needs one dual"),
        (TREE, {"dual_feasible": False}, "should be True"),
        (TREE, {"status": "forest"}, "after all"),
        (TREE, {"status": "stuck"}, "after all"),
        (TREE, {"status": "invalid", "obstacle": (0, 1, 2)}, "do not rule"),
        (INVALID, {"obstacle": (0,)}, "do not rule"),
        (INVALID, {"obstacle": None}, "needs rows"),
        (INVALID, {"edges": [(1, 1)]}, "not an allowed route"),
        (BASIC, {"basis": BASIC.basis[1:]}, "outside the basis"),
        (BASIC, {"basis": cells("01 12 00 11 20")}, "is not the cost"),
    ],
)
def test_verify_rejects_a_false_claim(result, changes, fault):
    assert result.verify()
    with pytest.raises(AssertionError, match=fault):
        replace(result, **changes).verify()
