"""Steps to scenes: captions, questions and pictures."""

from collections.abc import Callable, Sequence

from ..model.network import Network
from ..model.steps import Step
from ..model.transportation import Transportation
from .base import Presentation, View
from .feasibility import pattern
from .feasibility.story import FeasibilityView
from .feasibility.z_test import ZView
from .general.story import GeneralView
from .greedy.story import GreedyView
from .hungarian.search import SearchView
from .hungarian.story import PREPARING, HungarianView
from .kilter.states import StatesView
from .kilter.story import KilterView
from .monge.fast import FastView
from .monge.graph import GraphView
from .monge.violation import ViolationView
from .paths.feasibility import CondensationView
from .paths.greedy import GreedyPathsView
from .paths.optimality import OptimalityView
from .simplex.story import SimplexView
from .trees.generate import GenerateView
from .trees.matroid import MatroidView
from .trees.signatures import SignatureView
from .trees.star import StarView

_DUALS = {"dual", "price"}
_SEARCH = {"trial", "layer", "path", "exchange", "cover"}
# Each algorithm's view, a key that its start step has, and the kinds of step between its start and its end.
VIEWS: dict[str, tuple[Callable[[Sequence[Step], Presentation], View], str, set[str]]] = {
    "greedy": (GreedyView, "balanced", {"penalties", "estimates", "ship"}),
    "monge-sequence": (
        lambda steps, presentation: (FastView if steps[0].data["method"] == "fast" else GraphView)(
            steps, presentation
        ),
        "method",
        {"join", "sort", "mark", "ready", "place", "blocked"},
    ),
    "monge-violation": (ViolationView, "table", {"check"}),
    "feasibility-sequence": (FeasibilityView, "problem", pattern.KINDS),
    "feasibility-violation": (ZView, "table", {"check"}),
    "greedy-paths": (GreedyPathsView, "supply", {"send"}),
    "optimality-supersequence": (OptimalityView, "table", {"paths", "place", "blocked"}),
    "feasibility-supersequence": (
        CondensationView,
        "problem",
        {"contract", "closure", "expand", *pattern.KINDS},
    ),
    "generate-b": (GenerateView, "monge", {"skip", "eliminate", *_DUALS}),
    "greedy-star": (StarView, "monge", {"skip", "eliminate", "grow", *_DUALS}),
    "signature-b": (SignatureView, "signature", {"skip", "eliminate", *_DUALS}),
    "signature-tree": (MatroidView, "signature", {"add", "reach", "exchange", *_DUALS}),
    "simplex": (SimplexView, "balanced", {"plan", "complete", "duals", "price", "loop", "leave", "pivot"}),
    "hungarian": (HungarianView, "prepare", {*PREPARING[1:], *_SEARCH, "least", "fuse"}),
    "standard-form": (SearchView, "balanced", _SEARCH),
    "kilter-states": (StatesView, "network", {"state"}),
    "out-of-kilter": (
        KilterView,
        "own_arcs",
        {"states", "origin", "label", "breakthrough", "non-breakthrough", "cut", "cycle", "feasibility"},
    ),
}


def view_of(steps: Sequence[Step], presentation: Presentation, arguments: Sequence[object] = ()) -> View:
    """The view that the start step asks for. Anything but one whole run of ours gets the general one.

    That draws the start step's `problem`, or else the first problem among the call's `arguments`.
    """
    start = steps[0].data
    view, key, kinds = VIEWS.get(str(start.get("algorithm")), (View, "", set()))
    is_whole = (steps[0].kind, steps[-1].kind) == ("start", "done") and key in start
    is_ours = is_whole and "result" in steps[-1].data and all(step.kind in kinds for step in steps[1:-1])
    if is_ours:
        return view(steps, presentation)
    problems = (p for p in (start.get("problem"), *arguments) if isinstance(p, Transportation | Network))
    problem = next(problems, None)
    return View(steps, presentation) if problem is None else GeneralView(steps, presentation, problem)
