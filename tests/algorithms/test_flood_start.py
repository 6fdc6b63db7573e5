"""The simplex method from Flood's trial set: its plan, its working, its practice, and the command."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import assert_solves, problems
from scenes import frames
from student import wander

import monge_viz as mv
from monge_viz.cli import main
from monge_viz.scene import NARROW, WIDE, Pick

ZEROS = st.sampled_from(["cheapest", "textbook"])
PREPARATION = "shift", "reduce", "compress", "isolate", "shorten", "zero"


def preparation(problem):
    run = mv.trace(mv.hungarian, problem, "flood")
    return run, [k for k, step in enumerate(run.steps) if step.kind in PREPARATION]


@settings(max_examples=200)
@given(problems(most=6, balanced=False), ZEROS)
def test_the_first_basis_holds_the_trial_set_and_leads_to_the_optimum(problem, zeros):
    run, (hungarian, steps) = mv.trace(mv.simplex, problem, "flood", zeros=zeros), preparation(problem)
    trial, plan = hungarian.steps[steps[-1]].data["trial"], run.steps[1].data
    assert plan["trial"] == trial and trial.items() <= plan["flow"].items()
    assert_solves(problem, run.result)


def test_the_least_cost_rule_ships_the_rest():
    run = mv.trace(mv.simplex, mv.examples.frequencies, "flood")
    assert run.steps[1].data["flow"].keys() - run.steps[1].data["trial"].keys() == {(0, 0)}
    assert run.caption(1).startswith(
        "Flood's preparation gives a plan that costs 48. The trial set has 17 of 18."
    )
    assert "is a whole plan" in mv.trace(mv.simplex, mv.examples.fuse_rule, "flood").caption(1)


@settings(max_examples=40)
@given(problems(most=5, balanced=False), ZEROS)
def test_the_working_is_the_preparation_and_then_the_rule(problem, zeros):
    run, (hungarian, steps) = mv.trace(mv.simplex, problem, "flood", zeros=zeros), preparation(problem)
    view, plan = run.styled(start="working").quiz()._shown, run.steps[1].data
    assert [view.caption(k + 1)[:2] for k in range(len(steps))] == [
        hungarian.quiz()._view.caption(k)[:2] for k in steps
    ]
    rest = [cell for cell in plan["flow"] if cell not in plan["trial"]]
    shipped = [step.data["cell"] for step in view.steps if step.kind == "ship"]
    assert shipped == [(i, j) for i, j in rest if problem.balanced().cost[i][j] is not None]
    for width in WIDE, NARROW:
        for k, question in frames(view):
            keys = [panel.key for panel in view.picture(width)(k, question).panels]
            assert keys == ["tableau", "routes", "totals"] and set(view.panels(k, question)) <= set(keys)
            assert not isinstance(question, Pick) or question.panel in ("", *keys)


@settings(max_examples=25)
@given(problems(most=5, balanced=False), ZEROS)
def test_any_practice_ends_at_the_optimum(problem, zeros):
    mine = mv.practice(mv.simplex, problem, start="flood", zeros=zeros)
    wander(mine, Random(2))
    assert_solves(problem, mine.result)


def test_practice_begins_where_the_trial_set_ends():
    mine = mv.practice(mv.simplex, mv.examples.frequencies, start="flood")
    assert mine.question.prompt.startswith("Flood's trial set is shipped.") and mine.question.options == [
        (0, 0)
    ]
    assert not mine.answer("S2-D1") and mine.answer("S1-D1") and mine.answer(1)
    assert mine.question.topic == "zero"


def test_the_editor_and_the_command_offer_it(tmp_path, capsys):
    assert mv.explore(mv.simplex, mv.examples.sunray, start="flood").run.steps[0].data["rule"] == "flood"
    mv.write(mv.examples.frequencies, path := tmp_path / "table.csv")
    assert (
        main(["steps", str(path), "--start", "flood", "--style", "working", "-o", str(tmp_path / "a.md")])
        == 0
    )
    text = (tmp_path / "a.md").read_text(encoding="utf-8")
    assert text.index("Reduction:") < text.index("Isolation:") < text.index("Flood's preparation gives")
    assert main(["solve", str(path), "--start", "flod"]) == 2
    assert "russell or flood" in capsys.readouterr().err
    with pytest.raises(mv.ProblemError, match="'flood'"):
        mv.simplex(mv.examples.sunray, "flod")
