"""Lesson 10: its numbers, its exercises, and its box followed word for word."""

import re
from collections import Counter
from itertools import combinations, product
from random import Random

import pytest
from lesson_cells import LESSONS, lesson, sources
from oracles import network_optimum, random_start

import monge_viz as mv
from monge_viz.algorithms.out_of_kilter import room
from monge_viz.model.inputs.networks import Arc
from monge_viz.views.out_of_kilter.panels.nine_states import TRANSITIONS

PIPELINE = mv.examples.pipeline
CODE = sources(next(path for path in LESSONS if path.name.startswith("10")), "code")


def says(*claims):
    for claim in claims:
        assert claim in lesson(10)[0]


def named(name):
    return lesson(10)[1][name]


def table_under(heading):
    """The rows of the first table after this text, without the headings."""
    table = re.search(r"(^\|.*\n?)+", lesson(10)[0].split(heading)[1], re.MULTILINE)[0]
    return [[cell.strip() for cell in row.strip("|").split("|")] for row in table.splitlines()[2:]]


def arcs_under(heading):
    """Each row as tail, head, lower, upper, and its two further numbers."""
    rows = (" ".join(row).replace("−", "-") for row in table_under(heading))
    return [tuple(map(int, re.findall(r"-?\d+", row))) for row in rows]


def answer(exercise):
    """The number or the choice that the exercise's field accepts."""
    from_cells = [source for source in CODE if source.startswith("mv.ask(")][exercise - 1]
    capture = type("mv", (), {"ask": lambda right, *_, **__: right, "solve": mv.solve})
    return eval(from_cells, {**lesson(10)[1], "mv": capture})


def changed(network, k, **fields):
    return network.replace(arcs=[a._replace(**fields) if n == k else a for n, a in enumerate(network.arcs)])


def moves(run):
    return [(step.kind, step.data["amount"]) for step in run.steps if "amount" in step.data]


def breakthroughs(network, start=None):
    return [s.data for s in mv.trace(mv.out_of_kilter, network, start).steps if s.kind == "breakthrough"]


def cost_along(network, arcs):
    return sum(sign * network.arcs[a].cost for a, sign in arcs)


def capacity(network, cut):
    return sum(arc.upper for arc in network.arcs if arc.tail in cut and arc.head not in cut)


def by_the_box(network, flows, prices):
    """The seven steps. Gives the cost or "infeasible", the moves, and how often step 3 was taken."""
    arcs, x, price, log, origins = network.arcs, list(flows), dict(prices), [], 0

    def reduced(a):
        return arcs[a].cost + price[arcs[a].tail] - price[arcs[a].head]

    def room_of(a, sign):
        if sign > 0:
            return (arcs[a].lower if reduced(a) > 0 else arcs[a].upper) - x[a]
        return x[a] - (arcs[a].upper if reduced(a) < 0 else arcs[a].lower)

    def fault(a):
        is_low = x[a] < (arcs[a].upper if reduced(a) < 0 else arcs[a].lower)
        return is_low - (x[a] > (arcs[a].lower if reduced(a) > 0 else arcs[a].upper))

    def across(labels):
        for i, (a, arc), sign in product(labels, enumerate(arcs), (1, -1)):
            start, j = arc[:2][::sign]
            if start == i and j not in labels:
                yield i, a, sign, j

    for chosen in range(len(arcs)):
        labels = {}
        while way := fault(chosen):
            goal, origin = arcs[chosen][:2][::way]
            if not labels:
                labels, origins = {origin: (None, None, 0, float("inf"))}, origins + 1
            while goal not in labels and (ways := [w for w in across(labels) if room_of(*w[1:3]) > 0]):
                i, a, sign, j = ways[0]
                labels[j] = i, a, sign, min(room_of(a, sign), labels[i][3])
            if goal in labels:
                epsilon = min(labels[goal][3], room_of(chosen, way))
                x[chosen] += way * epsilon
                while goal != origin:
                    goal, a, sign, _ = labels[goal]
                    x[a] += sign * epsilon
                labels = {}
                log.append(("breakthrough", epsilon))
                continue
            listed = [
                abs(reduced(a))
                for _, a, sign, _ in across(labels)
                if sign * reduced(a) > 0 and (x[a] <= arcs[a].upper if sign > 0 else x[a] >= arcs[a].lower)
            ]
            if not listed:
                return "infeasible", log, origins
            price.update({node: price[node] + min(listed) for node in price if node not in labels})
            log.append(("non-breakthrough", min(listed)))
    return sum(arc.cost * flow for arc, flow in zip(arcs, x)), log, origins


def test_the_box_solves_any_network_within_its_running_time():
    outcomes = Counter()
    for seed in range(120):
        random, arcs = Random(seed), []
        for _ in range(8):
            lower = random.choice([0, 0, 0, 1])
            arcs.append(
                (*random.sample(range(4), 2), lower, lower + random.randint(0, 4), random.randint(-4, 6))
            )
        network = mv.Network(arcs)
        start = mv.trace(mv.out_of_kilter, network, random_start(network, random)).steps[0].data
        cost, log, origins = by_the_box(network, start["flow"], start["prices"])
        assert cost == pytest.approx(network_optimum(network))
        assert origins <= sum(start["kilter"])
        assert sum(kind == "non-breakthrough" for kind, _ in log) <= origins * len(arcs)
        outcomes[cost == "infeasible"] += 1
    assert min(outcomes[True], outcomes[False]) >= 10


@pytest.mark.parametrize("name", ["first_run", "run", "stopped"])
def test_the_box_makes_the_moves_of_the_players(name):
    start = named(name).steps[0].data
    assert by_the_box(start["network"], start["flow"], start["prices"])[1] == moves(named(name))


def test_the_two_nodes():
    says("at a total cost of 6", "The answer to the puzzle is 4", "With the flows 2, 1 and 3")
    network, run = named("two_nodes"), named("first_run")
    assert network_optimum(network) == pytest.approx(6) and run.result.flow == (2, 1, 3)
    fitting = [p for p in range(9) if not any(k for _, k in mv.kilter_states(network, [2, 1, 3], {"B": p}))]
    assert fitting == [4] and run.result.prices == {"A": 0, "B": 4}
    says("its flow is 3 too low", "Raise the price at B to 1", "Send 2 units", "at B to 4", "Send 1 unit")
    assert run.steps[0].data["kilter"] == (0, 0, 3)
    assert [amount for _, amount in moves(run)] == [1, 2, 3, 1]


def test_the_tables_of_states_and_of_room():
    states, rooms = table_under("### The nine states"), table_under("## An arc's room")
    for (reduced, letter), x in product(zip((2, 0, -2), ("alpha", "beta", "gamma")), range(8)):
        row, values = (2 - reduced) // 2, {"x": x, "l": 2, "u": 5}

        def value(text, values=values):
            return eval(text.split(": ")[-1].replace("ℓ", "l").replace("−", "-"), dict(values))

        ((state, _),) = mv.kilter_states(mv.Network([(1, 2, 2, 5, reduced)]), [x], {})
        assert state == letter + "1" * value(states[row][1]) + "2" * value(states[row][3])
        assert [*map(value, rooms[row][1:])] == [room(Arc(1, 2, 2, 5, 0), x, reduced, s) for s in (1, -1)]
    says(r"The state is α₂, and $K = (4 - 2) \times 2 = 4$")
    assert mv.kilter_states(mv.Network([(1, 2, 2, 5, 2)]), [4], {}) == [("alpha2", 4)]


def test_the_diagrams_name_each_room_and_each_limit():
    def notes(figure, words):
        svg = figure._repr_html_()
        return re.findall(rf">({words})<", svg[svg.index("<svg") :])

    rooms = notes(mv.figures.arc_room(), r"forward|backward|room \d")
    assert (
        " ".join(rooms).replace("room ", "")
        == "forward 2 backward 2 forward 1 backward 2 forward 4 backward 2"
    )
    limits = notes(mv.figures.price_change(), "leaves,|enters,|limits δ|no limit")
    assert " ".join(limits) == "leaves, limits δ leaves, no limit enters, limits δ enters, no limit"


def test_the_run_from_nine_states():
    says("one arc in each of the nine states", "fall from 16 to 0", "six by a change of flow, and twelve")
    steps = [step.data for step in named("run").steps[:-1]]
    assert len(set(steps[0]["states"])) == 9
    assert (sum(steps[0]["kilter"]), sum(steps[-1]["kilter"])) == (16, 0)
    assert Counter(old[0] == new[0] for old, new in TRANSITIONS) == {True: 6, False: 12}


def test_the_pipeline_and_its_warm_start():
    says("You should reach a cost of 21", "lower the cost of 2→4 from 5 to 2")
    assert network_optimum(PIPELINE) == pytest.approx(21)
    start = mv.trace(mv.out_of_kilter, changed(PIPELINE, 3, cost=2), mv.solve(PIPELINE)).steps[0].data
    assert [arc[:2] for arc, k in zip(PIPELINE.arcs, start["kilter"]) if k] == [(2, 4)]


def test_the_minimum_cut():
    says(
        "labels on the nodes 1 and 2", "at least 5 units", "2 + 2 = 4", "its capacity, 4, is the maximum flow"
    )
    narrow = mv.examples.narrow
    assert set(named("stopped").result.cut) == {1, 2} and narrow.arcs[-1].lower == 5
    others = [capacity(narrow, cut) for cut in ({1}, {1, 3}, {1, 2, 3})]
    assert capacity(narrow, {1, 2}) == 4 < min(others)
    assert network_optimum(changed(narrow, 4, lower=4)) != "infeasible" == network_optimum(narrow)


def test_hoffmans_condition_misses_bounds_in_the_wrong_order():
    says("A→B with [2, 1], A→B′ with [0, 5], and B→A with [0, 5]", r"Suppose that $\ell \le u$ on every arc")
    arcs = [("A", "B", 2, 1), ("A", "B", 0, 5), ("B", "A", 0, 5)]
    for cut in (cut for size in range(3) for cut in combinations("AB", size)):
        entering = sum(lower for i, j, lower, _ in arcs if j in cut and i not in cut)
        assert entering <= sum(upper for i, j, _, upper in arcs if i in cut and j not in cut)


def test_the_residual_network_of_the_two_pipes():
    says("lowers the total cost from 12 to 6")
    pipes = [*zip(named("pipes").arcs, (0, 3))]
    forward = [(a.tail, a.head, 0, a.upper - x, a.cost) for a, x in pipes if x < a.upper]
    backward = [(a.head, a.tail, 0, x - a.lower, -a.cost) for a, x in pipes if x > a.lower]
    assert [*map(tuple, named("residual").arcs)] == forward + backward
    assert network_optimum(named("residual")) == pytest.approx(6 - 12)


def test_the_special_cases():
    says("four cycles, which cost −3, −1, −4 and −3", "The four paths cost 3, 5, 6 and 8")
    cycles, paths = mv.examples.negative_cycles, mv.examples.shortest_paths
    assert [cost_along(cycles, data["cycle"]) for data in breakthroughs(cycles)] == [-3, -1, -4, -3]
    found = breakthroughs(paths)
    assert [cost_along(paths, data["cycle"][1:]) for data in found] == [3, 5, 6, 8]
    assert [data["prices"][4] for data in found] == [3, 5, 6, 8]
    says("the bounds [0, 9] and the cost −10", "The last path uses 2→3 backward")
    assert (
        paths.arcs[-1] == (4, 1, 0, 9, -10) and (2, -1) in found[-1]["cycle"] and (2, 1) in found[0]["cycle"]
    )


def test_exercise_1():
    says(
        "the bounds [1, 6], the cost 4 and the flow 3. Its tail has the price 2, and its head has the price 8"
    )
    assert mv.kilter_states(mv.Network([(1, 2, 1, 6, 4)]), [3], {1: 2, 2: 8}) == [("gamma1", 6)]
    assert answer(1) == "γ₁"


def test_exercise_2():
    rows = arcs_under("**Exercise 2.**")
    network = mv.Network([(4, 1, 9, 9, 0), (1, 2, 0, 9, 0), *((*row[:4], row[5]) for row in rows)])
    log = by_the_box(network, [0, 0, *(row[4] for row in rows)], dict.fromkeys(network.nodes, 0))[1]
    assert log[0] == ("non-breakthrough", answer(2))


def test_exercise_3():
    rows, triangle = arcs_under("**Exercise 3.**"), named("triangle")
    assert [row[:5] for row in rows] == [*map(tuple, triangle.arcs)]
    run = mv.trace(mv.out_of_kilter, triangle, ([row[5] for row in rows], {}))
    assert [amount for _, amount in moves(run)] == [1, 2, 1, 1]
    assert (run.result.flow, run.result.prices) == ((2, 2, 2, 4), {1: 0, 2: 2, 3: 3})
    assert answer(3) == 8 == pytest.approx(network_optimum(triangle))


def test_exercise_4():
    says("The prices at the nodes 1 to 4 are 0, 1, 4 and 5")
    best, pipes = mv.solve(PIPELINE), PIPELINE.arcs[:-1]
    assert arcs_under("**Exercise 4.**") == [(*arc, x) for arc, x in zip(pipes, best.flow)]
    assert best.prices == {1: 0, 2: 1, 3: 4, 4: 5}
    savings = [21 - network_optimum(changed(PIPELINE, k, upper=arc.upper + 1)) for k, arc in enumerate(pipes)]
    assert savings == pytest.approx([0, 0, answer(4), 0, 0])


def test_exercise_5():
    def loss_without_the_last_unit(reward):
        paying = changed(mv.examples.shortest_paths, 5, cost=-reward)
        return round(network_optimum(changed(paying, 5, upper=7)) - network_optimum(paying))

    assert answer(5) == min(reward for reward in range(11) if loss_without_the_last_unit(reward))
    says("their maximum of 8 units", "the maximum of 8 units costs 41")
    assert capacity(PIPELINE, {1}) == 8
    assert network_optimum(changed(PIPELINE, 5, lower=8, upper=8)) == pytest.approx(41)


def test_a_pivot_takes_an_arc_out_of_kilter():
    says("(1, 2, 1) and (1, 1, 2), supplies of 3, and demands of 2", "lowers the cost from 9 to 7")
    table = mv.Transportation([[1, 2, 1], [1, 1, 2]], [3, 3], [2, 2, 2])
    found = [
        (
            sum(table.cost[i][j] * x for (i, j), x in d["flow"].items()),
            1 - d["u"][1] - d["v"][0],
            (1, 0) in d["flow"],
        )
        for d in (step.data for step in mv.trace(mv.simplex, table).steps if step.kind == "duals")
    ]
    assert found[:2] == [(9, 1, False), (7, -1, False)]


def test_a_negative_cycle_without_a_limit_may_still_be_infeasible():
    says("A third arc 2→3 with [1, 1] makes the problem infeasible")
    arcs = [(1, 2, 0, None, -1), (2, 1, 0, None, 0), (2, 3, 1, 1, 0)]
    assert [mv.solve(mv.Network(arcs[:n])).status for n in (2, 3)] == ["unbounded", "infeasible"]
