# mypy: ignore-errors
"""Temporary: finds each view, in its old shape or its new one."""

from importlib import import_module
from pathlib import Path

from .views.view import MethodView

OLD = {
    "greedy": ("greedy.story", "GreedyView", "balanced"),
    "quadruple-graph": ("monge_sequence.graph", "GraphView", "method"),
    "fast": ("precedence_vectors.fast", "FastView", "method"),
    "monge-violation": ("violations.violation", "ViolationView", "table"),
    "feasibility-sequence": ("feasibility_sequence.story", "FeasibilityView", "problem"),
    "feasibility-violation": ("violations.z_test", "ZView", "table"),
    "greedy-paths": ("greedy_paths.greedy", "GreedyPathsView", "supply"),
    "optimality-supersequence": ("supersequences.optimality", "OptimalityView", "table"),
    "feasibility-supersequence": ("supersequences.feasibility", "CondensationView", "problem"),
    "generate-b": ("trees.generate", "GenerateView", "monge"),
    "greedy-star": ("trees.star", "StarView", "monge"),
    "signature-b": ("trees.signatures", "SignatureView", "signature"),
    "signature-tree": ("trees.matroid", "MatroidView", "signature"),
    "hungarian": ("hungarian.story", "HungarianView", "prepare"),
    "standard-form": ("hungarian.search", "SearchView", "balanced"),
    "kilter-states": ("out_of_kilter.states", "StatesView", "network"),
    "out-of-kilter": ("out_of_kilter.story", "KilterView", "own_arcs"),
}


def new_views():  # noqa: ANN201
    for path in (Path(__file__).parent / "views").glob("*/__init__.py"):
        module = import_module(f"monge_viz.views.{path.parent.name}")
        yield from (
            v
            for v in vars(module).values()
            if isinstance(v, type) and issubclass(v, MethodView) and hasattr(v, "algorithm")
        )


def view_of(steps, presentation, arguments=()):  # noqa: ANN001, ANN201
    from . import Network, Transportation
    from .views.base import MOVES
    from .views.view import View

    for view in new_views():
        if view.can_show(steps):
            return view(steps, presentation)
    start = steps[0].data
    name = start.get("method") if start.get("algorithm") == "monge-sequence" else start.get("algorithm")
    if name in OLD and OLD[name][2] in start and [s.kind for s in steps].count("start") == 1:
        return getattr(import_module(f"monge_viz.views.{OLD[name][0]}"), OLD[name][1])(steps, presentation)
    problem = next(
        (p for p in (start.get("problem"), *arguments) if isinstance(p, Transportation | Network)), None
    )
    general = (
        getattr(import_module("monge_viz.views.general"), "GeneralView", None)
        or import_module("monge_viz.views.general.story").GeneralView
    )
    view = View(steps, presentation) if problem is None else general(steps, presentation, problem)
    view.paper_kinds = MOVES
    return view
