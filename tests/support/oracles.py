"""Random problems rich in ties, zeros and forbidden routes, and slow answers taken from the definitions."""

from fractions import Fraction
from itertools import combinations, product

import networkx as nx
import numpy as np
from hypothesis import strategies as st
from scipy.optimize import linprog

import monge_viz as mv
from monge_viz.methods import METHODS as ALL_METHODS
from monge_viz.options import PAIR_ORDERS, Menu

RULES = ("north-west", "least-cost", "vogel", "russell")
PREPARATIONS = ("none", "minima", "columns", "flood")
NINE_START = [2, 2, 4, 4, 0, 2, 2, 6, 2], [1, 1, 2, 1, 0]  # for examples.nine_states
METHODS = ("quadruple-graph", "fast")


@st.composite
def problems(draw, most=4, balanced=True, forbidden=True):
    m, n = draw(st.integers(1, most)), draw(st.integers(1, most))
    pools = [[0, 1], [0, 1, 2, 3], list(range(-4, 10)), [0, Fraction(1, 10), Fraction(3, 10), Fraction(1, 3)]]
    pool = draw(st.sampled_from(pools))
    if forbidden and draw(st.booleans()):
        pool = pool + [None] * (1 + len(pool) // 3)
    random = draw(st.randoms(use_true_random=True))
    cost = [[random.choice(pool) for _ in range(n)] for _ in range(m)]
    unit = draw(st.sampled_from([1, 1, Fraction(1, 2)]))
    if balanced:
        plan = [[random.choice([0, 0, 1, 2]) * unit for _ in range(n)] for _ in range(m)]
        supply, demand = [sum(row) for row in plan], [sum(column) for column in zip(*plan)]
    else:
        supply, demand = ([random.randint(0, 5) * unit for _ in range(count)] for count in (m, n))
    return mv.Transportation(cost, supply, demand, maximize=draw(st.booleans()))


@st.composite
def patterns(draw, most):
    """Tables of every density of forbidden routes."""
    random, density = draw(st.randoms(use_true_random=True)), draw(st.sampled_from([0.25, 0.4, 0.6, 0.8]))
    m, n = random.randint(1, most), random.randint(1, most)
    return mv.Transportation(
        [[random.randint(1, 9) if random.random() < density else None for _ in range(n)] for _ in range(m)]
    )


@st.composite
def trial_sets(draw, most=5, units=(1, 1, Fraction(1, 3))):
    """A table that is rich in zeros, with a trial set. Now and then a further zero would still fit."""
    random, unit = draw(st.randoms(use_true_random=True)), draw(st.sampled_from(units))
    m, n, amounts = random.randint(1, most), random.randint(1, most), random.choice([[1], [0, 1, 2, 3, 4]])
    cost = [[random.choice([0, 0, 0, 1, -2, None]) for _ in range(n)] for _ in range(m)]
    supply, demand = ([random.choice(amounts) * unit for _ in range(count)] for count in (m, n))
    problem, trial = mv.Transportation(cost, supply, demand), {}
    for i, j in random.sample(list(product(range(m), range(n))), m * n):
        if cost[i][j] == 0 and random.random() < 0.9 and (amount := min(supply[i], demand[j])):
            trial[i, j], supply[i], demand[j] = amount, supply[i] - amount, demand[j] - amount
    return problem, trial


@st.composite
def digraphs(draw):
    """Networks without bounds. Prices shift some costs below 0, but make no negative cycle."""
    random, n = draw(st.randoms(use_true_random=True)), draw(st.integers(2, 8))
    ends = [random.choices(range(n), k=2) for _ in range(random.randint(1, n + 3))]
    if n >= 6 and draw(st.booleans()):  # often a crown, which is rare by chance
        ends = [(i, 3 + (i + k) % 3) for i in range(3) for k in (0, 1)] + ends[:2]
    prices = [random.choice([0, 0, Fraction(3, 2)]) for _ in range(n)]
    return mv.Network([(a, b, random.randint(0, 3) + prices[a] - prices[b]) for a, b in ends])


@st.composite
def networks(draw, nodes=5, arcs=9, supplies=True):
    """With parallel arcs, self-loops, l = u, negative bounds and costs, and arcs without a limit."""
    random, n = draw(st.randoms(use_true_random=True)), draw(st.integers(1, nodes))
    unit, money = (draw(st.sampled_from([1, 1, 1, Fraction(1, 4)])) for _ in range(2))
    lowers, widths = draw(st.sampled_from([[0], [0, 0, 0, 1], [-2, -1, 0, 1, 2]])), [0, 1, 2, 3, 5]
    widths += [None, None] * draw(st.booleans())
    listed = []
    for _ in range(draw(st.integers(1, arcs))):
        ends, lower, width = random.choices(range(n), k=2), random.choice(lowers), random.choice(widths)
        upper = None if width is None else (lower + width) * unit
        listed.append((*ends, lower * unit, upper, random.randint(-3, 5) * money))
    supply = {}
    if supplies and n > 1 and draw(st.booleans()):
        supply = {node: random.randint(-1, 1) * unit for node in range(1, n)}
        supply[0] = -sum(supply.values())
    return mv.Network(listed, supply)


@st.composite
def networks_with_starts(draw, **shape):
    """The start is a sum of cycles, whatever their bounds."""
    network, random = draw(networks(**shape)), draw(st.randoms(use_true_random=True))
    return network, random_start(network, random) if draw(st.booleans()) else None


def random_start(network, random):
    flows, forest = [0] * len(network.arcs), nx.Graph()
    forest.add_nodes_from(network.nodes)
    for k, (tail, head, *_) in enumerate(network.arcs):
        if not nx.has_path(forest, head, tail):
            forest.add_edge(tail, head, arc=k)
            continue
        flows[k] = amount = random.randint(-2, 4)
        for a, b in nx.utils.pairwise(nx.shortest_path(forest, head, tail)):
            other = forest.edges[a, b]["arc"]
            flows[other] += amount if network.arcs[other].tail == a else -amount
    return flows, {node: random.randint(-3, 3) for node in network.nodes}


def network_optimum(network):
    """By SciPy's linear programming: a number, "infeasible" or "unbounded"."""
    rows = [[(arc.tail == node) - (arc.head == node) for arc in network.arcs] for node in network.nodes]
    limits = {
        "A_eq": np.array(rows, float),
        "b_eq": [float(network.supply.get(node, 0)) for node in network.nodes],
        "bounds": [
            (float(arc.lower), None if arc.upper is None else float(arc.upper)) for arc in network.arcs
        ],
    }
    if linprog([0] * len(network.arcs), **limits).status == 2:
        return "infeasible"
    answer = linprog([float(arc.cost) for arc in network.arcs], **limits)
    return answer.fun if answer.status == 0 else "unbounded"


def allowed(problem):
    return [(i, j) for i, row in enumerate(problem.cost) for j, cost in enumerate(row) if cost is not None]


def may_go_next(problem, cell, unplaced):
    """Hoffman's condition for one cell."""
    (i, j), c, sign = cell, problem.cost, -1 if problem.maximize else 1
    return all(
        c[r][s] is not None and sign * (c[i][j] + c[r][s]) <= sign * (c[i][s] + c[r][j])
        for r, s in product(range(len(c)), range(len(c[0])))
        if r != i and s != j and (i, s) in unplaced and (r, j) in unplaced
    )


def first_fault(problem, sequence):
    unplaced = set(allowed(problem))
    for cell in sequence:
        if not may_go_next(problem, cell, unplaced):
            return cell
        unplaced.remove(cell)
    return None


def longest_length(problem):
    """Of any sequence that obeys the condition, by trying all of them."""
    level, length = {frozenset(allowed(problem))}, -1
    while level:
        level, length = (
            {left - {c} for left in level for c in left if may_go_next(problem, c, left)},
            length + 1,
        )
    return length


def optimum(problem):
    """By SciPy's linear programming; None if there is no plan."""
    cells, sign = allowed(problem), -1 if problem.maximize else 1
    shipped = min(sum(problem.supply), sum(problem.demand))
    if not cells:
        return None if shipped else 0
    lines = [
        [cell[side] == k for cell in cells]
        for side, a in enumerate((problem.supply, problem.demand))
        for k in range(len(a))
    ]
    answer = linprog(
        [float(sign * problem.cost[i][j]) for i, j in cells],
        A_ub=np.array(lines, float),
        b_ub=[float(amount) for amount in problem.supply + problem.demand],
        A_eq=np.ones((1, len(cells))),
        b_eq=[float(shipped)],
    )
    assert answer.status in (0, 2)
    return sign * answer.fun if answer.status == 0 else None


def assert_solves(problem, plan):
    best = optimum(problem)
    assert plan.verify() and plan.problem == problem
    if best is None:
        assert plan.status == "infeasible"
    else:
        assert plan.status == "optimal" and plan.u is not None and abs(plan.cost - best) < 1e-7


def steps_of(algorithm, *args, kind):
    return [step.data for step in mv.trace(algorithm, *args).steps if step.kind == kind]


def graph(problem, edges):
    whole = nx.Graph([(("source", i), ("destination", j)) for i, j in edges])
    whole.add_nodes_from([("source", i) for i in range(len(problem.supply))])
    whole.add_nodes_from([("destination", j) for j in range(len(problem.demand))])
    return whole


def spanning_trees(problem):
    size = len(problem.supply) + len(problem.demand) - 1
    return [edges for edges in combinations(allowed(problem), size) if nx.is_tree(graph(problem, edges))]


def runs_of(method, problem):
    """The method's run with each choice from its menu."""
    if method.algorithm is mv.monge_matrix and isinstance(problem, mv.Transportation):
        problem = problem.replace(cost=[[c or 0 for c in row] for row in problem.cost])  # it allows no M
    menu = method.option(Menu)
    choices = menu.labels if menu and isinstance(problem, mv.Transportation) else [""]
    if isinstance(problem, mv.Network) and menu:
        choices = PAIR_ORDERS
    for choice in choices:
        given, options, _ = method.call(problem, choice)
        yield mv.trace(method.algorithm, given, **options)


def runs_on(problem):
    """One run of every method for tables, with a choice that varies with the size; and some special runs."""
    m, n, balanced = len(problem.supply), len(problem.demand), problem.balanced()
    for method in ALL_METHODS:
        if method.algorithm is mv.sensitivity and mv.solve(problem).status == "infeasible":
            continue
        if mv.Transportation in method.takes and method.algorithm is not mv.solve:
            runs = list(runs_of(method, problem))
            yield from runs if method.variants else [runs[(m + n) % len(runs)]]
    yield mv.trace(
        mv.generate_b,
        problem,
        completed(problem),
        choose=lambda ends: ends[sum(end.line for end in ends) % 2],
    )
    yield mv.trace(mv.greedy_star, balanced, completed(balanced)).styled(reduced_cost="u+v-c")
    yield mv.trace(mv.standard_form, problem, {})
    yield mv.trace(mv.solve, balanced, completed(balanced)[: m * n // 3])


def runs_along_paths(network):
    """The runs of every method that uses cheapest paths, on a network without bounds."""
    for method in ALL_METHODS:
        if method.along_paths:
            yield from runs_of(method, network)


def random_day(network, random):
    supply = dict.fromkeys(network.nodes, 0)
    for _ in range(random.randint(1, 5)):
        supply[random.choice(network.nodes)] += 1
        supply[random.choice(network.nodes)] -= 1
    return network.replace(supply=supply)


def completed(problem):
    """The longest Monge subsequence, and then the other routes."""
    start = list(mv.monge_sequence(problem))
    return start + sorted(set(allowed(problem)) - set(start))


@st.composite
def near_monge(draw, most=4):
    """A shuffled Monge matrix in which most blocks tie. Half the time, one cost is then changed a little."""
    random, maximize = draw(st.randoms(use_true_random=True)), draw(st.booleans())
    m, n = random.randint(1, most), random.randint(1, most)
    gaps = random.choice([[0, 0, 0, 0, 1], [0, 1], [0, 1, 2, 5], [0, 0, Fraction(1, 3)]])
    cost = [[random.randint(0, 4) for _ in range(n)] for _ in range(m)]
    for i, j in product(range(1, m), range(1, n)):
        cost[i][j] = cost[i - 1][j] + cost[i][j - 1] - cost[i - 1][j - 1] - random.choice(gaps)
    cost[random.randrange(m)][random.randrange(n)] += random.choice([0, 0, 1, -1])
    columns, sign = random.sample(range(n), n), -1 if maximize else 1
    plan = [[random.choice([0, 0, 1, 2]) for _ in range(n)] for _ in range(m)]
    shuffled = [[sign * row[j] for j in columns] for row in random.sample(cost, m)]
    return mv.Transportation(shuffled, [*map(sum, plan)], [*map(sum, zip(*plan))], maximize=maximize)
