"""What `explore` promises: its traits, and how each option follows an edit."""

from fractions import Fraction

import ipywidgets
import pytest
from editor import User
from oracles import NINE_START

import monge_viz as mv
from monge_viz.methods import METHODS

SMALL, PIPELINE = mv.examples.small, mv.examples.pipeline


def test_an_edit_gives_a_new_problem_and_run():
    user, seen = User(mv.monge_sequence, SMALL), []
    assert isinstance(user.widget, ipywidgets.VBox) and user.problem is SMALL
    user.widget.observe(
        lambda change: seen.append((change.name, user.run.result.problem)), ["problem", "run"]
    )
    user.type("Cost S2–D3", "6,50")
    assert user.problem.cost[1][2] == Fraction(13, 2)
    assert user.run.result == mv.monge_sequence(user.problem) != mv.monge_sequence(SMALL)
    assert sorted(seen) == [("problem", user.problem), ("run", user.problem)]


def test_setting_the_problem_fills_the_fields_and_tells_the_frame():
    user, sent = User(mv.greedy, SMALL, order="least-cost"), []
    user.choose("goal", "maximize")
    assert user.run.result == mv.greedy(SMALL.replace(maximize=True), "least-cost")
    user.widget.children[0].send = sent.append
    user.widget.problem = mv.examples.sunray
    assert (user.run.result.cost, sent) == (475, [{"changed": True}])
    user.send("look", mode="edit")
    assert (user.field("Cost S3–D4")["text"], user.option("goal")) == ("18", "Minimize")
    with pytest.raises(mv.ProblemError, match="up to 20 rows"):
        user.widget.problem = mv.Transportation([[1]] * 21)
    assert user.problem is mv.examples.sunray


def test_refusals():
    with pytest.raises(mv.ProblemError, match="order must be one of"):
        mv.explore(mv.greedy, SMALL, order="best")
    with pytest.raises(mv.ProblemError, match="up to 20 rows"):
        mv.explore(mv.greedy, mv.Transportation([[1]] * 21))
    with pytest.raises(mv.ProblemError, match="a function and then a problem"):
        mv.explore(SMALL, mv.greedy)


def test_a_students_own_function_gets_its_options_and_its_error_is_shown():
    def fussy(problem, top, on_step):
        on_step(mv.Step("start"))
        return top // problem.cost[0][0]

    user = User(fussy, SMALL, top=90)
    user.type("Cost S1–D1", "0")
    assert "ZeroDivisionError" in user.fault and (user.problem.cost[0][0], user.run.result) == (0, 10)
    user.type("Cost S1–D1", "2")
    assert (user.fault, user.run.result, user.option("algorithm")) == ("", 45, "Your function: fussy")
    user.choose("algorithm", "simplex")
    assert user.run.result.status == "optimal"
    user.choose("algorithm", "")
    assert user.run.result == 45


@pytest.mark.parametrize(
    "options", [{}, {"order": mv.monge_sequence(SMALL)}, {"order": list(mv.monge_sequence(SMALL))}]
)
def test_the_sequence_is_found_again_after_an_edit(options):
    user = User(mv.greedy, SMALL, **options)
    assert user.run.result.cost == 54
    user.type("Cost S2–D3", "20")
    user.type("Supply S1", "9")  # the totals now differ
    assert user.run.steps[0].data["sequence"] == mv.monge_sequence(user.problem.balanced()).sequence


def test_greedy_takes_the_least_cost_rule_if_there_is_no_monge_sequence():
    assert User(mv.greedy, mv.examples.partial).option("order") == "Least cost"


def test_ones_own_sequence_is_kept_while_it_fits():
    user = User(mv.monge_violation, SMALL, sequence=[(2, 1)])
    user.type("Cost S1–D1", "0")
    assert user.run.steps[0].data["sequence"] == ((2, 1),)
    user.type("Cost S3–D2", "M")
    assert (user.run.result, user.fault) == (None, "") and "Your sequence does not suit" in user.screen[
        "notes"
    ]


def test_a_sequence_for_other_costs_is_called_the_users_and_comes_back():
    user = User(mv.greedy, SMALL.replace(maximize=True), order=mv.monge_sequence(SMALL))
    user.choose("order", "vogel")
    user.choose("order", "given")
    assert (user.option("order"), user.run.result.cost) == ("Your sequence", 54)
    user.type("Supply S1", "8")
    assert user.option("order") == "Monge sequence"
    user.reset()
    assert (user.option("order"), user.run.result.cost) == ("Your sequence", 54)


def test_a_feasibility_sequence_is_found_again_after_an_edit():
    problem = mv.examples.feasible_only
    user = User(mv.greedy, problem, order=mv.feasibility_sequence(problem))
    user.type("Cost S1–D2", "M")
    assert user.run.steps[0].data["sequence"] == mv.feasibility_sequence(user.problem).sequence


@pytest.mark.parametrize("algorithm", [mv.generate_b, mv.greedy_star, mv.signature_b])
def test_tree_algorithms_get_a_whole_sequence_even_without_a_monge_one(algorithm):
    user = User(algorithm, SMALL)
    user.type("Cost S2–D3", "6")
    assert len(user.run.steps[0].data["sequence"]) == 9 and user.run.result.verify()
    assert "There is no Monge sequence" in user.screen["outcome"]["detail"]


@pytest.mark.parametrize("algorithm", [mv.signature_b, mv.signature_tree])
def test_the_signature_is_a_field_that_follows_the_shape(algorithm):
    user = User(algorithm, SMALL, signature=[3, 1, 1])
    assert (user.option("signature"), user.run.result.signature) == ("3, 1, 1", (3, 1, 1))
    user.send("type", typed={"signature": "(1, 2 2)"})
    user.type("Cost S1–D1", "5")
    assert user.run.result.signature == (1, 2, 2)
    user.send("type", typed={"signature": "1, two, 2"})
    assert "signature[1] (S2)" in user.fault
    user.send("add", what="row")
    assert (user.run.result.status, len(user.run.result.signature), user.fault) == ("tree", 4, "")


def test_ones_own_trial_set_is_kept_while_it_stands_on_zeros():
    user = User(mv.trial_cover, mv.examples.trial_cover, trial={(0, 2): 4})
    user.type("Cost S2–D1", "0")
    assert user.run.result.trial == {(0, 2): 4}
    user.type("Cost S1–D3", "1")
    assert (user.fault, user.option("trial")) == ("", "In reading order")


def test_menus_and_styles():
    user = User(mv.hungarian, mv.examples.frequencies)
    for choice, second_step in ("flood", "reduce"), ("none", "trial"), ("minima", "minima"):
        user.choose("prepare", choice)
        assert (user.run.steps[1].kind, user.run.result.cost) == (second_step, 43)
    user.choose("style.hungarian", "textbook")
    textbook = mv.trace(mv.hungarian, user.problem).styled(hungarian="textbook")
    assert user.send("look", mode="watch")["watch"]["outline"] == list(textbook._view.outline)
    user.choose("algorithm", "simplex")
    user.choose("start", "vogel")
    user.choose("zeros", "textbook")
    assert user.run.steps == mv.trace(mv.simplex, user.problem, "vogel", zeros="textbook").steps


def test_a_starting_plan_gives_way_to_a_rule_after_an_edit():
    user = User(mv.simplex, SMALL, start=mv.solve(SMALL))
    assert user.kinds("pivot") == 0
    user.type("Cost S2–D2", "9")
    assert user.fault == "" and user.run.steps[0].data["rule"] == "north-west"


def test_a_what_if_starts_the_simplex_method_from_the_last_optimum():
    user = User(mv.simplex, mv.examples.sunray)
    best = user.run.result
    user.type("Cost S1–D3", "1")
    user.send("start", origin="earlier")
    assert user.run.steps[1].data["flow"] == {cell: best.flow.get(cell, 0) for cell in best.basis}
    assert user.kinds("pivot") and user.run.result.cost == mv.solve(user.problem).cost < best.cost
    user.type("Cost S1–D3", "20")
    assert (user.kinds("pivot"), user.option("start")) == (0, "An earlier optimum")
    user.type("Supply S1", "20")
    assert user.option("start") == "North-west corner" and "does not suit" in user.screen["notes"]
    assert [origin for origin, _ in user.screen["starts"]] == ["result"]


def test_a_what_if_on_a_table_for_the_out_of_kilter_method():
    user = User(mv.out_of_kilter, SMALL)
    user.send("start", origin="result")
    assert user.kinds("breakthrough") == 0
    user.type("Supply S1", "8")
    assert (
        user.run.result.cost == mv.solve(user.problem).cost and user.option("start") == "An earlier optimum"
    )
    user.choose("start", "zero")
    assert user.run.steps == mv.trace(mv.out_of_kilter, user.problem).steps


def test_a_network_is_edited_and_started_warm():
    user = User(mv.out_of_kilter, PIPELINE)
    user.send("start", origin="result")
    assert (user.kinds("breakthrough"), user.field("Start price 4")["text"]) == (0, "5")
    user.type("Cost 2→4", "2")
    assert user.run.steps == mv.trace(mv.out_of_kilter, user.problem, mv.solve(PIPELINE)).steps
    user.send("remove", what="arc", index=2)
    assert (user.fault, user.run.result.cost) == ("", mv.solve(user.problem).cost)
    user.send("start", origin="zero")
    assert user.run.steps == mv.trace(mv.out_of_kilter, user.problem).steps
    user.reset()
    assert user.problem is PIPELINE and user.run.result.cost == 21


def test_starting_from_a_result_keeps_what_is_typed_while_the_supplies_do_not_balance():
    user = User(mv.out_of_kilter, PIPELINE)
    user.type("Supply 1", "2")
    user.type("Cost 1→2", "7")
    user.send("start", origin="result")
    assert [user.field(name)["text"] for name in ("Supply 1", "Cost 1→2", "Start price 4")] == ["2", "7", "5"]
    user.type("Supply 3", "-2")
    assert (user.fault, user.run.result.cost) == ("", mv.solve(user.problem).cost)


def test_kilter_states_takes_any_flows():
    user = User(mv.kilter_states, mv.examples.nine_states, flows=NINE_START[0], prices=NINE_START[1])
    user.type("Start flow 3→4", "4")
    assert user.run.result[:3] == [("beta", 0), ("beta", 0), ("alpha2", 6)]


def test_greedy_on_a_network_gets_its_order_anew():
    user = User(mv.greedy, mv.examples.depots)
    user.type("Cost A→B", "5")
    assert (user.run.result.status, user.run.result.cost) == ("optimal", 33)
    user.choose("order", "feasibility-supersequence")
    assert user.run.result.status == "feasible"
    user.type("Upper bound A→B", "2")
    assert "has the upper bound 2" in user.fault


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
@pytest.mark.parametrize("problem", [mv.examples.sunray, mv.examples.depots], ids=["table", "network"])
def test_every_method_runs_on_either_kind_of_problem_in_every_mode(method, problem):
    user = User(mv.solve, problem, in_page=True)
    user.choose("algorithm", method.name)
    user.type("Cost S1–D1" if problem is mv.examples.sunray else "Cost A→B", "3")
    assert user.fault == "" and user.screen["outcome"]["headline"]
    watch = user.send("look", mode="watch", place={"isLast": True})["watch"]
    assert watch["frames"][watch["frame"]]["headline"] == user.run._view.caption(len(user.run.steps) - 1)[0]
    assert user.send("look", mode="practice")["practice"]["headline"]
    assert user.send("random")["status"]["objection"] == ""
