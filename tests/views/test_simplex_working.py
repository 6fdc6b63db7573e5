"""A simplex run that first shows how its rule made the start."""

import pickle
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import RULES, problems
from PIL import Image

import monge_viz as mv

RUN = mv.trace(mv.simplex, mv.examples.sunray, "vogel")
WORKING = RUN.styled(start="working")


def headlines(run, path, steps=None):
    run.save(path, steps)
    return re.findall(r"## Step \d+\n\n\*\*(.*?)\*\*", path.read_text(encoding="utf-8"))


def test_the_working_stands_before_the_first_plan_and_the_indices_stay(tmp_path):
    greedy = mv.trace(mv.greedy, mv.examples.sunray, "vogel")
    plain, rule = headlines(RUN, tmp_path / "a.md"), headlines(greedy, tmp_path / "b.md")[1:-1]
    assert headlines(pickle.loads(pickle.dumps(WORKING)), tmp_path / "c.md") == [plain[0], *rule, *plain[1:]]
    assert headlines(WORKING, tmp_path / "d.md", [0, 2, -1]) == [plain[0], plain[2], plain[-1]]
    assert headlines(WORKING, tmp_path / "e.md", "plan") == [*rule, plain[1]]
    assert WORKING.steps == RUN.steps and WORKING.caption(2) == RUN.caption(2)
    assert f'data-steps="{len(plain) + len(rule)}"' in WORKING._repr_html_()


def test_an_animation_and_a_handout_hold_both_kinds_of_picture(tmp_path):
    WORKING.save(tmp_path / "run.pdf", [1])
    mv.trace(mv.simplex, mv.Transportation([[1, 2]], [2], [1, 1])).styled(start="working").save(
        tmp_path / "a.gif", [1]
    )
    with Image.open(tmp_path / "a.gif") as animation:
        assert animation.n_frames == 3


@settings(max_examples=25)
@given(problems(most=4, balanced=False), st.sampled_from(RULES), st.sampled_from(["cheapest", "textbook"]))
def test_every_start_has_a_working(problem, rule, zeros):
    assert mv.trace(mv.simplex, problem, rule, zeros=zeros).styled(start="working").quiz()._repr_html_()


def test_a_given_start_has_no_working():
    run = mv.trace(mv.simplex, mv.examples.sunray, RUN.result).styled(start="working")
    assert f'data-steps="{len(run.steps)}"' in run._repr_html_()
    with pytest.raises(mv.ProblemError, match="start must be one of 'plan', 'working'"):
        run.styled(start="vogel")
