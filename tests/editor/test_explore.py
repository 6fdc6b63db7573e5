from datetime import datetime
from fractions import Fraction

import ipywidgets
import pytest
from oracles import NINE_START

import monge_viz as mv

SMALL = mv.examples.small


def parts(widget, kind):
    found = [widget] if isinstance(widget, kind) else []
    return found + [part for child in getattr(widget, "children", ()) for part in parts(child, kind)]


def field(explorer, name):
    return next(text for text in parts(explorer, ipywidgets.Text) if text.placeholder == name)


def click(explorer, name, index=0):
    [button for button in parts(explorer, ipywidgets.Button) if name in (button.description, button.tooltip)][
        index
    ].click()


def errors(explorer):
    return "".join(html.value for html in parts(explorer, ipywidgets.HTML) if 'role="alert"' in html.value)


def test_an_edit_gives_a_new_problem_and_run():
    explorer, seen = mv.explore(mv.monge_sequence, SMALL), []
    explorer.observe(lambda change: seen.append(change.name), ["problem", "run"])
    field(explorer, "S2–D3").value = "6.50"
    assert explorer.problem.cost[1][2] == Fraction(13, 2)
    assert explorer.run.result == mv.monge_sequence(explorer.problem) != mv.monge_sequence(SMALL)
    assert sorted(seen) == ["problem", "run"]
    assert parts(explorer, ipywidgets.Output)[0].outputs[0]["data"]["text/html"] == explorer.run._repr_html_()


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("S1–D2", "<b>", "S1–D2: &#x27;&lt;b&gt;&#x27; is not a number"),
        ("Supply at S2", "-1", "Supply at S2: -1 is negative"),
        ("Demand at D1", "", "Demand at D1: it is empty"),
        ("Name of source 3", " S1", "is already used"),
    ],
)
def test_a_bad_field_is_marked_and_keeps_the_last_run(name, text, message):
    explorer = mv.explore(mv.greedy, SMALL, order="vogel")
    run, edited = explorer.run, field(explorer, name)
    edited.value = text
    assert message in errors(explorer) and "mv-invalid" in edited._dom_classes
    assert (explorer.problem, explorer.run) == (SMALL, run)
    click(explorer, "Reset")
    assert errors(explorer) == ""


def test_lines_come_and_go():
    explorer = mv.explore(mv.greedy, SMALL, order="north-west")
    click(explorer, "Remove this source", 0)
    click(explorer, "Remove this destination", 1)
    click(explorer, "Add a source")
    click(explorer, "Add a destination")
    assert explorer.run.result.problem == mv.Transportation(
        [[6, 2, 1], [3, 5, 1], [1, 1, 1]],
        [2, 7, 1],
        [6, 3, 1],
        sources=["S2", "S3", "S4"],
        destinations=["D1", "D3", "D4"],
    )
    alone = mv.explore(mv.monge_sequence, mv.Transportation([[1]]))
    assert [b.disabled for b in parts(alone, ipywidgets.Button) if b.description == "×"] == [True, True]


@pytest.mark.parametrize(
    "options", [{}, {"order": mv.monge_sequence(SMALL)}, {"order": list(mv.monge_sequence(SMALL))}]
)
def test_the_sequence_is_found_again_after_an_edit(options):
    explorer = mv.explore(mv.greedy, SMALL, **options)
    assert explorer.run.result.cost == 54
    field(explorer, "S2–D3").value = "20"
    field(explorer, "Supply at S1").value = "9"  # the totals now differ
    assert explorer.run.steps[0].data["sequence"] == mv.monge_sequence(explorer.problem.balanced()).sequence


def test_ones_own_sequence_is_kept_while_it_fits():
    explorer = mv.explore(mv.monge_violation, SMALL, sequence=[(2, 1)])
    field(explorer, "S1–D1").value = "0"
    assert explorer.run.steps[0].data["sequence"] == ((2, 1),)
    field(explorer, "S3–D2").value = "M"
    assert (explorer.run.result, errors(explorer)) == (None, "")


def test_menu_maximize_and_setting_the_problem():
    explorer = mv.explore(mv.greedy, SMALL, order="north-west")
    parts(explorer, ipywidgets.Dropdown)[0].value = "least-cost"
    assert explorer.run.result.cost == 72
    parts(explorer, ipywidgets.Checkbox)[0].value = True
    assert explorer.run.result == mv.greedy(SMALL.replace(maximize=True), "least-cost")
    explorer.problem = mv.examples.sunray
    assert (explorer.run.result.cost, field(explorer, "S3–D4").value) == (475, "18")
    assert not parts(explorer, ipywidgets.Checkbox)[0].value


@pytest.mark.parametrize("maximize", [False, True])
def test_random_problems_keep_the_shape(maximize):
    explorer = mv.explore(mv.monge_sequence, mv.examples.partial.replace(maximize=maximize))
    explorer._random.seed(0)
    for name in ["Random problem"] + ["Random, with a Monge sequence"] * 4:
        before = explorer.problem
        click(explorer, name)
        assert explorer.problem != before and explorer.problem.balanced().sources == before.sources
        assert explorer.run.result.complete == ("Monge" in name)


def test_an_algorithms_error_is_shown():
    def fussy(problem, on_step):
        on_step(mv.Step("start"))
        return 1 // problem.cost[0][0]

    explorer = mv.explore(fussy, SMALL)
    field(explorer, "S1–D1").value = "0"
    assert "ZeroDivisionError" in errors(explorer)


def test_refusals():
    with pytest.raises(mv.ProblemError, match="order must be one of"):
        mv.explore(mv.greedy, SMALL, order="best")
    with pytest.raises(mv.ProblemError, match="up to 20 rows"):
        mv.explore(mv.greedy, mv.Transportation([[1]] * 21))


def test_a_sequence_for_other_costs_is_called_the_users_and_reset_brings_it_back():
    explorer = mv.explore(mv.greedy, SMALL.replace(maximize=True), order=mv.monge_sequence(SMALL))
    menu = parts(explorer, ipywidgets.Dropdown)[0]
    assert (menu.label, explorer.run.result.cost) == ("Your sequence", 54)
    field(explorer, "Supply at S1").value = "8"
    assert menu.label == "Monge sequence"
    click(explorer, "Reset")
    assert (menu.label, explorer.run.result.cost) == ("Your sequence", 54)


@pytest.mark.parametrize("algorithm", [mv.generate_b, mv.greedy_star, mv.signature_b])
def test_tree_algorithms_get_a_whole_sequence_even_without_a_monge_one(algorithm):
    explorer = mv.explore(algorithm, SMALL)
    assert explorer.run.steps[-2].data["feasible"]
    field(explorer, "S2–D3").value = "6"
    assert len(explorer.run.steps[0].data["sequence"]) == 9 and explorer.run.result.verify()
    assert any("There is no Monge sequence" in html.value for html in parts(explorer, ipywidgets.HTML))


@pytest.mark.parametrize("algorithm", [mv.signature_b, mv.signature_tree])
def test_the_signature_is_a_field_that_follows_the_shape(algorithm):
    explorer = mv.explore(algorithm, SMALL, signature=[3, 1, 1])
    signature = next(text for text in parts(explorer, ipywidgets.Text) if text.description == "Signature")
    assert explorer.run.result.signature == (3, 1, 1)
    signature.value = "(1, 2 2)"
    field(explorer, "S1–D1").value = "5"
    assert explorer.run.result.signature == (1, 2, 2)
    signature.value = "1, two, 2"
    assert "signature[1] (S2)" in errors(explorer)
    click(explorer, "Add a source")
    assert (explorer.run.result.status, len(explorer.run.result.signature), errors(explorer)) == (
        "tree",
        4,
        "",
    )
    click(explorer, "Reset")
    assert explorer.run.result.signature == (3, 1, 1)


def test_the_hungarian_method_can_be_prepared_in_each_way():
    explorer = mv.explore(mv.hungarian, mv.examples.frequencies)
    (menu,) = parts(explorer, ipywidgets.Dropdown)
    for choice, second_step in ("flood", "reduce"), ("none", "trial"), ("minima", "minima"):
        menu.value = choice
        assert (explorer.run.steps[1].kind, explorer.run.result.cost) == (second_step, 43)


def test_a_starting_plan_gives_way_to_a_rule_after_an_edit():
    explorer = mv.explore(mv.simplex, SMALL, start=mv.solve(SMALL))
    assert "pivot" not in [step.kind for step in explorer.run.steps]
    field(explorer, "Supply at S2").value = "9"
    assert errors(explorer) == "" and explorer.run.steps[0].data["rule"] == "north-west"
    click(explorer, "Reset")
    assert errors(explorer) == "" and explorer.run.steps[0].data["rule"] is None


@pytest.mark.parametrize("algorithm", [mv.solve, mv.standard_form])
def test_algorithms_without_a_menu_follow_an_edit(algorithm):
    explorer = mv.explore(algorithm, SMALL)
    field(explorer, "S1–D1").value = "0"
    assert explorer.run.result == algorithm(explorer.problem) != algorithm(SMALL)


def moves(explorer):
    return sum("breakthrough" in step.kind for step in explorer.run.steps)


def test_a_network_is_edited_and_started_warm():
    explorer, runs = mv.explore(mv.out_of_kilter, mv.examples.pipeline), []
    explorer.observe(runs.append, "run")
    click(explorer, "Start from this result")
    assert (moves(explorer), field(explorer, "Start price at 4").value) == (0, "5")
    field(explorer, "Cost of arc 4").value = "2"
    assert (explorer.problem.arcs[3].cost, explorer.run.result.cost, moves(explorer)) == (2, 17, 2)
    click(explorer, "Start from zero")
    assert (moves(explorer), len(runs)) == (7, 3)
    click(explorer, "Reset")
    assert explorer.problem == mv.examples.pipeline and explorer.run.result.cost == 21


def test_arcs_nodes_and_supplies_come_and_go():
    explorer = mv.explore(mv.solve, mv.examples.pipeline)
    click(explorer, "Add an arc")
    field(explorer, "Head of arc 7").value = "5"
    field(explorer, "Supply at 1").value = "2"
    assert "must sum to 0, but sum to 2" in errors(explorer)
    field(explorer, "Supply at 5").value = "-2"
    assert (errors(explorer), explorer.problem.nodes, explorer.run.result.cost) == ("", (1, 2, 3, 4, 5), 23)
    click(explorer, "Remove this arc", 6)
    assert explorer.run.result.status == "infeasible"
    explorer.problem = mv.examples.narrow
    assert field(explorer, "Upper of arc 1").value == "6" and explorer.run.result.cut == (1, 2)
    click(explorer, "Random numbers")
    assert explorer.problem != mv.examples.narrow and explorer.run.result.problem == explorer.problem


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("Lower of arc 1", "9", "Upper of arc 1: the lower bound 9 is above the upper bound 4"),
        ("Tail of arc 2", " ", "Tail of arc 2: the name is empty"),
        ("Cost of arc 3", "<b>", "&lt;b&gt;&#x27; is not a number"),
        ("Start flow of arc 1", "1", "no circulation: 1 more leaves node 1"),
    ],
)
def test_a_bad_field_of_a_network_keeps_the_last_run(name, text, message):
    explorer = mv.explore(mv.out_of_kilter, mv.examples.pipeline)
    run = explorer.run
    field(explorer, name).value = text
    assert message in errors(explorer) and explorer.run is run
    click(explorer, "Reset")
    assert errors(explorer) == ""


def test_kilter_states_takes_any_flows():
    flows, prices = NINE_START
    explorer = mv.explore(mv.kilter_states, mv.examples.nine_states, flows=flows, prices=prices)
    field(explorer, "Start flow of arc 1").value = "4"
    assert explorer.run.result[:3] == [("beta", 0), ("beta", 0), ("alpha2", 6)]


def test_removing_an_arc_after_a_warm_start():
    explorer = mv.explore(mv.out_of_kilter, mv.examples.pipeline)
    click(explorer, "Start from this result")
    click(explorer, "Remove this arc", 2)
    assert errors(explorer) == "" and explorer.run.result == mv.out_of_kilter(
        explorer.problem, ([0] * 5, [0, 1, 4, 5])
    )


def test_a_feasibility_sequence_is_found_again_after_an_edit():
    problem = mv.examples.feasible_only
    explorer = mv.explore(mv.greedy, problem, order=mv.feasibility_sequence(problem))
    field(explorer, "S1–D2").value = "M"
    assert explorer.run.steps[0].data["sequence"] == mv.feasibility_sequence(explorer.problem).sequence
    trees = mv.explore(mv.generate_b, problem.replace(cost=problem.cost[::-1]))
    assert mv.feasibility_violation(trees.problem, trees.run.steps[0].data["sequence"]) is None


def test_random_patterns_have_forbidden_routes():
    explorer = mv.explore(mv.feasibility_sequence, mv.Transportation([[1] * 8] * 8))
    click(explorer, "Random problem")
    assert any(None in row for row in explorer.problem.cost)


def test_greedy_on_a_network_gets_its_order_anew():
    explorer = mv.explore(mv.greedy, mv.examples.depots)
    field(explorer, "Cost of arc 1").value = "5"
    assert (explorer.run.result.status, explorer.run.result.cost) == ("optimal", 33)
    parts(explorer, ipywidgets.Dropdown)[0].value = "feasibility-supersequence"
    assert explorer.run.result.status == "feasible"
    field(explorer, "Upper of arc 1").value = "4"
    assert "has the upper bound 4" in errors(explorer)
    ring = mv.explore(mv.greedy, mv.examples.crown)
    assert len(ring.run.steps[0].data["sequence"]) == 10


@pytest.mark.parametrize(
    "algorithm",
    [mv.optimality_supersequence, mv.feasibility_supersequence, mv.monge_violation, mv.feasibility_violation],
)
def test_the_other_algorithms_on_pairs_follow_an_edit(algorithm):
    explorer = mv.explore(algorithm, mv.examples.depots)
    click(explorer, "Add an arc")
    assert errors(explorer) == "" and len(explorer.run.steps[0].data["problem"].arcs) == 9


def paste(explorer, text):
    parts(explorer, ipywidgets.Textarea)[0].value = text
    click(explorer, "Use pasted cells")


def test_pasted_cells_become_the_problem():
    explorer = mv.explore(mv.simplex, SMALL)
    paste(explorer, "\tLeeds\t<i>\tSupply\nA\t8\ttbd\t5\nDemand\t2\t3\n")
    assert "column &#x27;&lt;i&gt;&#x27;: &#x27;tbd&#x27;" in errors(explorer) and explorer.problem == SMALL
    paste(explorer, "1\t" * 21 + "\n" + "2\t" * 21)
    assert "the editor takes up to 20" in errors(explorer) and explorer.problem == SMALL
    paste(explorer, "\tLeeds\tYork\tSupply\nA\t8\t6,5\t5\nDemand\t2\t3\n")
    assert errors(explorer) == "" and field(explorer, "A–York").value == "6.5"
    assert explorer.run.result.cost == Fraction(71, 2)


@pytest.mark.parametrize(
    ("algorithm", "first"), [(mv.hungarian, SMALL), (mv.out_of_kilter, mv.examples.pipeline)]
)
@pytest.mark.parametrize("problem", [mv.examples.sunray, mv.examples.depots])
def test_either_editor_opens_either_kind_of_file(tmp_path, algorithm, first, problem):
    explorer, path = mv.explore(algorithm, first), tmp_path / "p.xlsx"
    mv.write(problem, path)
    parts(explorer, ipywidgets.FileUpload)[0].value = (
        {
            "name": path.name,
            "content": memoryview(path.read_bytes()),
            "type": "",
            "size": 1,
            "last_modified": datetime.now(),
        },
    )
    assert explorer.run.result.cost == mv.solve(problem).cost


def test_saving_asks_before_it_replaces_a_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "problem.csv").write_text("mine")
    explorer = mv.explore(mv.simplex, SMALL)
    field(explorer, "S1–D1").value = "1/3"
    click(explorer, "Save")
    assert "Press Save again" in errors(explorer) and (tmp_path / "problem.csv").read_text() == "mine"
    click(explorer, "Save")
    assert mv.read("problem.csv") == explorer.problem != SMALL
    field(explorer, "File name").value = "no/such.csv"
    click(explorer, "Save")
    assert "such.csv" in errors(explorer)
