"""What must hold of every entry in the list of methods."""

import inspect
import sys
from collections import defaultdict
from pathlib import Path
from random import Random

import pytest
from hypothesis import given, settings
from oracles import digraphs, networks, problems, random_day, runs_along_paths, runs_of, runs_on

import monge_viz as mv
from monge_viz.methods import METHODS, all_views
from monge_viz.scene import WIDE

every_method = pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)


def test_every_public_algorithm_is_listed():
    functions = (getattr(mv, name) for name in mv.__all__)
    with_hook = {
        f for f in functions if inspect.isfunction(f) and "on_step" in inspect.signature(f).parameters
    }
    assert with_hook == {method.algorithm for method in METHODS}


@every_method
def test_without_a_hook_no_step_is_built(method, monkeypatch):
    results = [run.result for run in runs_of(method, method.example)]
    monkeypatch.setattr(mv.Step, "__init__", lambda *args, **data: pytest.fail("a step was built"))
    monkeypatch.setattr(mv, "trace", lambda algorithm, *args, **options: algorithm(*args, **options))
    assert list(runs_of(method, method.example)) == results


@every_method
def test_each_step_happens_in_a_panel_and_on_a_line_that_exist(method):
    for run in runs_of(method, method.example):
        view = run._view
        assert type(view) in method.views
        panels = {panel.key for panel in view.picture(WIDE)(0, None).panels}
        for k, step in enumerate(run.steps):
            assert view.panels(k, None) and {*view.panels(k, None)} <= panels, step.kind
            assert view.caption(k).line in (None, *range(len(view.outline)))


def test_the_views_declare_exactly_the_kinds_of_step_that_occur():
    seen = defaultdict(set)

    def note(runs):
        for run in runs:
            assert type(run._view) in all_views(), {step.kind for step in run.steps}
            seen[type(run._view)] |= {step.kind for step in run.steps}

    @settings(max_examples=150)
    @given(problems(balanced=False), digraphs(), networks())
    def run_all(problem, digraph, network):
        note([*runs_on(problem), *runs_along_paths(digraph), mv.trace(mv.out_of_kilter, network)])

    run_all()
    for method in METHODS:
        for example in method.example, mv.examples.ring, mv.examples.frequencies:
            note(runs_of(method, example))
    note(
        [
            *runs_along_paths(random_day(mv.examples.depots, Random(1))),
            mv.trace(mv.feasibility_supersequence, mv.examples.crown),
            mv.trace(mv.signature_tree, mv.examples.ring, [1, 2, 2, 2]),
        ]
    )
    assert {
        view.__name__: view.kinds.keys() - seen[view]
        for view in all_views()
        if view.kinds.keys() != seen[view]
    } == {}


@pytest.mark.parametrize("name", ["monge-sequence", "hungarian", "out-of-kilter", "generate-b"])
def test_a_main_method_runs_in_at_most_two_files_outside_common(name):
    method, files = next(method for method in METHODS if method.name == name), set()
    problem, options, _ = method.call(method.example)
    sys.setprofile(lambda frame, event, argument: files.add(Path(frame.f_code.co_filename)))
    try:
        method.algorithm(problem, **options, on_step=[].append)
    finally:
        sys.setprofile(None)
    assert 1 <= len({path for path in files if path.parent.name == "algorithms"}) <= 2
