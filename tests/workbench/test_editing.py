"""Typing, pasting, reshaping, Undo, and the outcome."""

from fractions import Fraction

import pytest
from editor import User
from hypothesis import given, settings
from hypothesis import strategies as st

import monge_viz as mv
from monge_viz.workbench.examples import EXAMPLES
from monge_viz.workbench.links import state_of

SMALL, SUNRAY, PIPELINE = mv.examples.small, mv.examples.sunray, mv.examples.pipeline


@pytest.mark.parametrize(
    ("problem", "name", "text", "message"),
    [
        (SMALL, "Cost S1–D2", "9o", "Cost S1–D2: '9o' is not a number."),
        (SMALL, "Cost S1–D2", "1,200", "'1,200' is not a number"),
        (SMALL, "Supply S2", "-1", "Supply S2: -1 is negative"),
        (SMALL, "Demand D1", "", "Demand D1: it is empty"),
        (SMALL, "Name of row 3", " S1", "Name of row 3: the name 'S1' is already used"),
        (PIPELINE, "Lower bound 1→2", "9", "Upper bound 1→2: the lower bound 9 is above the upper bound 4"),
        (PIPELINE, "Upper bound 1→2", "-1", "above the upper bound -1. Raise the upper bound, or reduce"),
        (PIPELINE, "Name of node 2", "", "Name of node 2: the name is empty"),
        (PIPELINE, "Start flow 1→2", "1", "no circulation: 1 more leaves node 1"),
        (PIPELINE, "Supply 1", "2", "must sum to 0, but sum to 2"),
    ],
)
def test_a_bad_field_keeps_the_last_run_and_is_never_copied(problem, name, text, message):
    user = User(mv.out_of_kilter, problem)
    run = user.run
    user.type(name, text)
    assert message in user.fault and user.run is run and user.problem == problem
    assert "Nothing was copied" in user.send("code")["refusal"]
    if "Start" not in name:  # a start is no part of a problem's file
        assert user.send("save", name="p.csv")["refusal"].startswith("Nothing was saved")
    user.send("back")
    assert (user.fault, user.run, user.screen["canUndo"]) == ("", run, False)


def test_the_outcome_says_what_the_edit_changed():
    user = User(mv.simplex, SUNRAY)
    user.type("Cost S1–D4", "13")
    outcome = user.screen["outcome"]
    assert (outcome["headline"], outcome["was"], user.field("Cost S1–D4")["was"]) == (
        "Optimal, 455",
        "was 435",
        "11",
    )
    assert outcome["detail"].startswith("The cost of S1–D4 rose from 11 to 13. The plan stays the same.")
    assert user.type("Cost S2–D3", "M")["status"]["outcome"] == str(mv.solve(user.problem).cost)
    assert "changed from 9 to M. The plan changes on S1–D3" in user.screen["outcome"]["detail"]
    assert "was" not in user.field("Cost S1–D4")
    user.paste("Cost S1–D3", "M\nM\nM")
    assert (user.screen["outcome"]["headline"], user.reply["status"]["outcome"]) == (
        "Infeasible",
        "infeasible",
    )
    user.reset()
    assert user.type("Cost S3–D1", "1/3")["status"]["outcome"] == "1250/3"  # 5 units save 11/3 each


def test_the_outcome_has_the_ranges_of_an_optimal_plan_only():
    user = User(mv.simplex, SUNRAY)
    assert user.screen["outcome"]["ranges"][1][2] == ["−2 to 7", "kept-ring", "2"]
    assert "is the only optimum" in user.screen["outcome"]["rangesNote"]
    user.type("Cost S1–D2", "7")
    assert "is not the only optimum" in user.screen["outcome"]["rangesNote"]
    assert User(mv.greedy, SUNRAY, order="north-west").screen["outcome"]["ranges"] == []


def test_the_outcome_warns_of_what_its_headline_hides():
    user = User(mv.simplex, SUNRAY)
    user.type("Supply S2", "5")
    assert "Unmet demand: " in user.screen["outcome"]["detail"]
    user.choose("algorithm", "kilter-states")
    assert "they are no solution" in user.screen["outcome"]["detail"]
    user.type("Cost S2–D4", "M")
    user.choose("algorithm", "monge-matrix")
    assert user.fault.startswith("S2–D4 is forbidden")


def test_the_keystrokes_of_one_visit_to_a_field_are_one_edit():
    user = User(mv.simplex, SUNRAY)
    for k, text in enumerate(["1", "1/", "1/2"]):
        user.type("Cost S1–D1", text, continues=k > 0)
    assert user.field("Cost S1–D1")["was"] == "10"
    user.send("back")
    assert (user.problem, user.screen["canUndo"]) == (SUNRAY, False)
    user.send("forward")
    assert user.problem.cost[0][0] == Fraction(1, 2)


def test_lines_come_and_go():
    user = User(mv.greedy, SMALL, order="north-west")
    user.send("remove", what="row", index=0)
    user.send("remove", what="column", index=1)
    user.send("add", what="row")
    user.send("add", what="column")
    names = {"sources": ["S2", "S3", "S4"], "destinations": ["D1", "D3", "D4"]}
    assert user.problem == mv.Transportation([[6, 2, 1], [3, 5, 1], [1, 1, 1]], [2, 7, 1], [6, 3, 1], **names)
    alone = User(mv.simplex, mv.Transportation([[1] * 20]))
    assert "at least one row" in alone.send("remove", what="row", index=0)["refusal"]
    assert "up to 20" in alone.send("add", what="column")["refusal"]


@pytest.mark.parametrize(
    ("name", "text", "cost", "supply", "demand"),
    [
        ("Cost S1–D2", "5\r\n6,5\r\n", [[1, 5], [3, 6.5]], [10, 20], [15, 15]),
        ("Cost S1–D1", "5 6 7\n8 M 9", [[5, 6], [8, None]], [7, 9], [15, 15]),
        ("Cost S1–D1", "5,6,7\n8,9,1\n2,3,4", [[5, 6, 7], [8, 9, 1], [2, 3, 4]], [10, 20, 1], [15, 15, 1]),
        ("Cost S1–D1", "5\t6\t7\t4\n1\t1\t2\t\n", [[5, 6, 7]], [4], [1, 1, 2]),
        ("Cost S1–D1", "5\t6\t9\n7\t8\t3\n4\t8\t\n", [[5, 6], [7, 8]], [9, 3], [4, 8]),
        ("Cost S2–D2", "5\t6\t7", [[1, 2, 1, 1], [3, 5, 6, 7]], [10, 20], [15, 15, 1, 1]),
        ("Cost S1–D1", "5\t6\t\n  \n7\t8\t\n", [[5, 6], [7, 8]], [10, 20], [15, 15]),
        ("Supply S1", "7\n8\n9", [[1, 2], [3, 4], [1, 1]], [7, 8, 9], [15, 15]),
        ("Demand D1", "7\t8\t9", [[1, 2, 1], [3, 4, 1]], [10, 20], [7, 8, 9]),
    ],
)
def test_a_block_is_pasted_from_any_cell(name, text, cost, supply, demand):
    first = mv.Transportation([[1, 2], [3, 4]], [10, 20], [15, 15], maximize=True)
    user = User(mv.simplex, first)
    user.paste(name, text)
    assert user.problem == mv.Transportation(cost, supply, demand, maximize=True)
    user.send("back")
    assert user.problem is first


def test_a_pasted_number_with_two_readings_is_not_guessed():
    user = User(mv.simplex, SMALL)
    assert "1.200 has two readings" in user.paste("Cost S1–D1", "6,5\t1.200")["refusal"]
    user.paste("Supply S1", "1,200\n3,400")
    assert "Supply S1: '1,200' is not a number" in user.fault and user.problem is SMALL


def test_a_table_with_headings_replaces_the_problem_and_maximize_stays():
    user = User(mv.simplex, SMALL.replace(maximize=True))
    bad = user.paste(None, "\tLeeds\t<i>\tSupply\nA\t8\ttbd\t5\nDemand\t2\t3\n")
    assert "column '<i>': 'tbd'" in bad["refusal"] and user.problem.cost == SMALL.cost
    total = user.paste(None, "\tX\tY\tSupply\nA\t8\t6\t5\nB\t1\t2\t5\nDemand\t2\t3\nTotal\t11\t11\t10\n")
    assert "--cost" not in total["refusal"] and "paste just the numbers" in total["refusal"]
    assert "up to 20" in user.paste("Cost S1–D1", "1\t" * 30 + "1")["refusal"]
    user.paste("Cost S2–D2", "\tLeeds\tYork\tSupply\nA\t8\t6,5\t5\nDemand\t2\t3\n")
    assert (user.field("Cost A–York")["text"], user.problem.maximize) == ("6.5", True)
    user.paste("Name of row 1", "New York\nLos Angeles")
    assert user.problem.sources == ("New York", "Los Angeles")
    assert user.type("Cost New York–York", "7")["edit"]["notes"] == ""  # the old message has gone


def test_a_network_is_drawn_arc_by_arc():
    user = User(mv.solve, PIPELINE)
    user.send("add", what="node")
    user.send("add", ends=[0, 4])
    user.type("Supply 1", "2")
    user.type("Supply 5", "-2")
    assert (user.fault, user.problem.nodes, user.run.result.cost) == ("", (1, 2, 3, 4, 5), 23)
    user.send("reverse", index=6)
    assert (user.problem.arcs[6][:2], user.run.result.status) == ((5, 1), "infeasible")
    user.type("Tail of arc 7", "Hull")  # node 5 keeps its supply, so it stays
    user.type("Name of node 1", "Field")
    assert user.problem.arcs[6][:2] == ("Hull", "Field") and user.problem.supply == {"Field": 2, 5: -2}
    user.type("Tail of arc 7", "4")
    assert "Hull" not in user.problem.nodes
    assert "the name is empty" in user.type("Tail of arc 7", " ")["refusal"].lower()
    user.send("remove", what="node", index=1)
    assert [arc[:2] for arc in user.problem.arcs] == [("Field", 3), (3, 4), (4, "Field"), (4, "Field")]
    user.paste("Tail of arc 4", "3\t5\t0\t\t2\nField\t5\t1\t3\t9")
    assert user.problem.arcs[3:] == ((3, 5, 0, None, 2), ("Field", 5, 1, 3, 9))


def test_the_picture_stands_still_until_a_node_is_dragged():
    def centres():
        elements = user.screen["layouts"][0]["elements"]
        return {
            e["data-link"]: (e["atX"], e["atY"]) for _, e in elements if e.get("data-link", "")[:1] == "n"
        }

    user = User(mv.out_of_kilter, mv.examples.narrow)
    before = centres()
    user.type("Cost 1→2", "7")
    assert user.problem.positions is None
    user.send("add", ends=[1, 3])
    assert centres() == before
    user.send("move", index=0, to=[0.5, 7])
    (_, _, width, height), (x, y) = user.screen["layouts"][0]["panels"][0]["box"], centres()["n0"]
    assert abs(x - width / 2) < 50 and y > height - 60 and user.problem.positions[1] == (0.5, 0)


def test_moves_outlast_a_new_name_or_a_typo_and_undo_brings_them_back():
    user = User(mv.simplex, SUNRAY)
    moves = user.show_moves(5).moves
    user.type("Name of row 1", "Leeds")
    user.type("Cost Leeds–D1", "x")
    user.type("Cost Leeds–D1", "10")
    assert user.show_moves(0).moves == moves
    user.type("Cost Leeds–D1", "3")
    assert user.show_moves(0).moves == [] and "Undo brings them back" in user.screen["notes"]
    user.send("back")
    assert user.show_moves(0).moves == moves


def test_watch_draws_only_the_scenes_that_are_asked_for_and_keeps_the_phase(monkeypatch):
    user = User(mv.simplex, SUNRAY)
    user.type("Supply S1", "5")
    watch = user.send("look", mode="watch", place={"step": 3, "phase": "Pivot 1", "into": 1})["watch"]
    phases = [frame["phase"] for frame in watch["frames"]]
    assert watch["frame"] == phases.index("Pivot 1") + 1 != 3
    turn = user.reply["status"]["turn"]
    assert user.send("scene", frame=1, turn=turn)["layouts"] != watch["layouts"]
    assert "layouts" not in user.send("scene", frame=1, turn=turn - 1)

    long = User(mv.hungarian, mv.Transportation([[i * j for j in range(9)] for i in range(9)]))
    view, drawn = long.run._view, set()
    picture = view.picture
    monkeypatch.setattr(view, "picture", lambda width: lambda k, q: drawn.add(k) or picture(width)(k, q))
    assert len(long.send("look", mode="watch")["watch"]["frames"]) > 100 > 4 * len(drawn) > 0


@pytest.mark.parametrize(
    ("algorithm", "problem", "kind"),
    [
        (mv.simplex, SUNRAY, "pivot"),
        (mv.hungarian, mv.examples.assignment, "fuse"),
        (mv.out_of_kilter, PIPELINE, "breakthrough"),
    ],
)
def test_a_random_problem_has_the_same_shape_and_is_worth_working(algorithm, problem, kind):
    user = User(algorithm, problem)
    user.workbench.editor.random.seed(0)
    for _ in range(5):
        before = user.problem
        user.send("random")
        assert user.problem != before and user.run.result.status == "optimal" and user.kinds(kind)
    if algorithm is mv.hungarian:
        assert user.problem.supply == problem.supply


@pytest.mark.parametrize("maximize", [False, True])
def test_a_random_table_has_a_monge_sequence_when_asked_to(maximize):
    user = User(mv.monge_sequence, mv.examples.partial.replace(maximize=maximize))
    user.workbench.editor.random.seed(0)
    user.send("random")
    assert not user.run.result.complete
    for _ in range(4):
        user.send("example", name="Random, with a Monge sequence")
        assert user.run.result.complete and user.problem.maximize == maximize


def test_every_example_opens_and_a_method_that_cannot_take_it_steps_aside():
    user = User(mv.hungarian, SMALL, in_page=True)
    for name, problem in EXAMPLES.items():
        user.send("example", name=name)
        assert (user.fault, user.problem) == ("", problem)
    assert user.option("algorithm") == "Out-of-kilter"
    assert "Seven depots" not in User(mv.hungarian, SMALL).screen["examples"]  # `.problem` stays a table


TEXTS = st.sampled_from(["0", "1", "2", "7", "-1", "1/2", "M", "", "x", "S1", "1", "a b", "∞", "1e9999"])
PLACES = st.integers(-1, 4)
EDITS = st.one_of(
    st.tuples(st.just("type"), st.tuples(st.integers(0, 99), TEXTS, st.booleans())),
    st.tuples(
        st.just("paste"), st.tuples(st.integers(0, 99), st.lists(st.lists(TEXTS, max_size=4), max_size=4))
    ),
    st.tuples(
        st.sampled_from(["add", "remove", "reverse", "move", "start"]),
        st.fixed_dictionaries(
            {
                "what": st.sampled_from(["row", "column", "arc", "node"]),
                "index": PLACES,
                "to": st.lists(PLACES, max_size=2),
            }
        ),
    ),
    st.tuples(
        st.just("choose"),
        st.sampled_from(["simplex", "out-of-kilter", "greedy", "signature-b", "kilter-states"]),
    ),
)


@settings(max_examples=120)
@given(st.sampled_from([SMALL, PIPELINE]), st.lists(EDITS, max_size=8))
def test_any_edits_leave_a_right_answer_a_link_that_opens_and_a_way_back(problem, edits):
    user = User(mv.out_of_kilter, problem, in_page=True)
    first = user.screen["grids"]
    for kind, value in edits:
        keys = list(user.workbench.state.draft.fields)
        if kind == "type":
            user.send(kind, typed={keys[value[0] % len(keys)]: value[1]}, continues=value[2])
        elif kind == "paste":
            user.send(kind, field=keys[value[0] % len(keys)], text="\n".join(map("\t".join, value[1])))
        else:
            user.choose("algorithm", value) if kind == "choose" else user.send(kind, **value)
        state = user.workbench.state
        assert "Error" not in state.failure
        if not user.fault and getattr(user.run.result, "status", "") == "optimal":
            assert user.run.result.cost == mv.solve(state.draft.problem()).cost
        opened = state_of(user.link)
        assert opened.draft.as_json() == state.draft.as_json() and opened.objection == state.objection
        assert opened.solved.run.steps == user.run.steps
    while user.screen["canUndo"]:
        user.send("back")
    assert (user.screen["grids"], user.problem) == (first, problem)


@pytest.mark.parametrize(
    "kind", ["type", "paste", "add", "remove", "move", "choose", "example", "open", "restore", "save"]
)
@pytest.mark.parametrize("problem", [SMALL, PIPELINE])
def test_a_message_with_fields_of_the_wrong_type_is_refused(kind, problem):
    user = User(mv.out_of_kilter, problem, in_page=True)
    names = "typed", "text", "field", "what", "index", "to", "name", "value", "content", "link", "ends"
    for junk in [], {"1.1": 3}, 1.5:
        assert "refusal" in user.send(kind, **dict.fromkeys(names, junk))
        assert kind == "type" or "refusal" in user.send(kind, **dict.fromkeys(names[1:], junk))
    assert (user.problem, user.screen["canUndo"]) == (problem, False)
