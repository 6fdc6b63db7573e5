"""The one list of methods. The commands, the editor, homework, the views and the shared tests all read it.

To add a method, write its algorithm and its view, add an entry to `METHODS`, and give it a public name.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from . import examples
from .algorithms.common.cheapest_paths import as_table, without_idle_bounds
from .algorithms.common.to_network import to_network
from .algorithms.feasibility_sequence import feasibility_sequence
from .algorithms.generate_b import generate_b
from .algorithms.greedy import greedy
from .algorithms.greedy_star import greedy_star
from .algorithms.hungarian import hungarian
from .algorithms.kilter_states import kilter_states
from .algorithms.monge_matrix import monge_matrix
from .algorithms.monge_sequence import monge_sequence
from .algorithms.out_of_kilter import out_of_kilter
from .algorithms.sensitivity import sensitivity
from .algorithms.signatures import signature_b, signature_tree
from .algorithms.simplex import simplex
from .algorithms.solve import solve
from .algorithms.standard_form import standard_form
from .algorithms.supersequences import feasibility_supersequence, optimality_supersequence
from .algorithms.trial_cover import trial_cover
from .algorithms.violations import feasibility_violation, monge_violation
from .grading.plans import judge_last_step
from .model.network import Network
from .model.steps import Step
from .model.transportation import Transportation
from .options import (
    GREEDY_RULES,
    LARGEST,
    NODE_BY_NODE,
    OPTIMALITY_PAIRS,
    PLAIN_ORDERS,
    SEARCHED_ORDERS,
    Call,
    FlowsAndPrices,
    Menu,
    Option,
    Order,
    Problem,
    SecondMenu,
    Signature,
    TrialZeros,
    WarmStart,
)
from .views.feasibility_sequence import FeasibilitySequenceView
from .views.feasibility_supersequence import FeasibilitySupersequenceView
from .views.general import GeneralView
from .views.generate_b import GenerateView
from .views.greedy import GreedyView
from .views.greedy_paths import GreedyPathsView
from .views.greedy_star import GreedyStarView
from .views.hungarian import HungarianView, StandardFormView
from .views.hungarian.textbook import TextbookView
from .views.monge_matrix import MongeMatrixView
from .views.monge_sequence import QuadrupleGraphView
from .views.optimality_supersequence import OptimalitySupersequenceView
from .views.out_of_kilter import KilterStatesView, KilterView
from .views.precedence_vectors import PrecedenceVectorsView
from .views.sensitivity import SensitivityView
from .views.signatures import SignatureTreeView, SignatureView
from .views.simplex import SimplexView
from .views.trial_cover import TrialCoverView
from .views.view import MethodView, Presentation, View
from .views.violations import FeasibilityViolationView, MongeViolationView
from .views.wording import count, to_caption

Kind = TypeVar("Kind", bound=Option)
TABLE, NETWORK, EITHER = (Transportation,), (Network,), (Transportation, Network)


@dataclass(frozen=True)
class Method:
    name: str  # on the command line, and in links
    label: str  # in the editor's menu
    algorithm: Callable[..., Any]
    views: tuple[type[MethodView[Any]], ...]
    takes: tuple[type, ...]
    example: Problem  # a small problem that shows the method well
    options: tuple[Option, ...] = ()
    variants: tuple[str, ...] = ()  # choices from its menu that the command line offers as methods too
    along_paths: bool = False  # on a network it uses cheapest paths, and so allows no bounds
    uses_costs: bool = True  # otherwise only the pattern of forbidden routes counts

    def option(self, kind: type[Kind]) -> Kind | None:
        return next((option for option in self.options if isinstance(option, kind)), None)

    def adapted(self, problem: Problem, choice: str = "") -> Call:
        """Turn a problem of either kind into one that the method takes."""
        notes = []
        if isinstance(problem, Network) and (Network not in self.takes or choice in GREEDY_RULES):
            problem = as_table(problem)
            notes.append(f"As a table of cheapest paths, it has {summary(problem)}.")
        elif isinstance(problem, Transportation) and Transportation not in self.takes:
            problem = to_network(problem)
        if isinstance(problem, Network) and self.along_paths:
            problem = without_idle_bounds(problem)
        return Call(problem, {}, notes)

    def call(self, problem: Problem, choice: str = "") -> Call:
        """Make the arguments for a run on a problem of either kind, with one choice from the menu."""
        problem, options, notes = self.adapted(problem, choice)
        for option in self.options:
            problem, values, remarks = option.apply(problem, choice)
            options |= values
            notes += remarks
        return Call(problem, options, notes)


_SEARCHES = {"auto": "Automatic", "quadruple-graph": "Quadruple graph", "fast": "Precedence vectors"}
_PREPARATIONS = {
    "minima": "Line minima", "columns": "Column minima first", "flood": "Flood's subroutines", "none": "None",
}  # fmt: skip
_STARTS = GREEDY_RULES | {"flood": "Flood's trial set"}
_TRIAL_SETS = {"reading-order": "In reading order", LARGEST: "A largest one"}
_ZEROS = {"cheapest": "On the cheapest cells", "textbook": "As the rule meets them"}
_ORDER_TO_TEST = Order("sequence", PLAIN_ORDERS | SEARCHED_ORDERS, for_network=NODE_BY_NODE)
_ORDER_FOR_A_TREE = Order("sequence", SEARCHED_ORDERS | PLAIN_ORDERS, every_route=True)
_SHUFFLED_MONGE = Transportation(
    [[5, 6, 4, 5], [9, 2, 5, 12], [3, 11, 6, 1], [8, 5, 5, 9]], [6, 4, 7, 3], [5, 6, 4, 5]
)

METHODS = (
    Method("solve", "Just solve it", solve, (HungarianView, KilterView), EITHER, examples.small),
    Method(
        "monge-sequence", "Find a Monge sequence", monge_sequence,
        (QuadrupleGraphView, PrecedenceVectorsView), TABLE, examples.hidden, (Menu("method", _SEARCHES),),
        variants=("quadruple-graph", "fast"),
    ),
    Method("monge-matrix", "Find a Monge matrix", monge_matrix, (MongeMatrixView,), TABLE, _SHUFFLED_MONGE),
    Method(
        "monge-violation", "Test for a Monge sequence", monge_violation, (MongeViolationView,), EITHER,
        examples.small, (_ORDER_TO_TEST,), along_paths=True,
    ),
    Method(
        "feasibility-sequence", "Find a feasibility sequence", feasibility_sequence,
        (FeasibilitySequenceView,), TABLE, examples.feasible_only, uses_costs=False,
    ),
    Method(
        "feasibility-violation", "Test for a feasibility sequence", feasibility_violation,
        (FeasibilityViolationView,), EITHER, examples.ring, (_ORDER_TO_TEST,), along_paths=True,
        uses_costs=False,
    ),
    Method(
        "optimality-supersequence", "Optimality supersequence", optimality_supersequence,
        (OptimalitySupersequenceView,), NETWORK, examples.depots, along_paths=True,
    ),
    Method(
        "feasibility-supersequence", "Feasibility supersequence", feasibility_supersequence,
        (FeasibilitySupersequenceView,), NETWORK, examples.depots, along_paths=True, uses_costs=False,
    ),
    Method(
        "greedy", "Greedy", greedy, (GreedyView, GreedyPathsView), EITHER, examples.small,
        (Order("order", SEARCHED_ORDERS | GREEDY_RULES, equal_totals=True, for_network=OPTIMALITY_PAIRS),),
        variants=tuple(GREEDY_RULES), along_paths=True,
    ),
    Method(
        "generate-b", "GENERATE-B", generate_b, (GenerateView,), TABLE, examples.small, (_ORDER_FOR_A_TREE,),
    ),
    Method(
        "greedy-star", "GREEDY*", greedy_star, (GreedyStarView,), TABLE, examples.degenerate,
        (replace(_ORDER_FOR_A_TREE, equal_totals=True),),
    ),
    Method(
        "signature-b", "SIGNATURE-B", signature_b, (SignatureView,), TABLE, examples.small,
        (_ORDER_FOR_A_TREE, Signature()),
    ),
    Method(
        "signature-tree", "Tree with a signature", signature_tree, (SignatureTreeView,), TABLE, examples.ring,
        (Signature(),),
    ),
    Method(
        "simplex", "Simplex", simplex, (SimplexView,), TABLE, examples.sunray,
        (Menu("start", _STARTS), SecondMenu("zeros", _ZEROS), WarmStart()),
    ),
    Method("sensitivity", "Sensitivity", sensitivity, (SensitivityView,), TABLE, examples.sunray),
    Method(
        "hungarian", "Hungarian", hungarian, (HungarianView,), TABLE, examples.assignment,
        (Menu("prepare", _PREPARATIONS),), variants=("flood",),
    ),
    Method(
        "standard-form", "Standard form", standard_form, (StandardFormView,), TABLE, examples.trial_cover,
    ),
    Method(
        "trial-cover", "Flood's trial cover", trial_cover, (TrialCoverView,), TABLE, examples.trial_cover,
        (TrialZeros("trial", _TRIAL_SETS),),
    ),
    Method(
        "out-of-kilter", "Out-of-kilter", out_of_kilter, (KilterView,), EITHER, examples.pipeline,
        (WarmStart(),),
    ),
    Method(
        "kilter-states", "Kilter states", kilter_states, (KilterStatesView,), NETWORK, examples.nine_states,
        (FlowsAndPrices(),),
    ),
)  # fmt: skip


def by_name() -> dict[str, tuple[Method, str]]:
    """Each name on the command line, with its method and its choice from the method's menu."""
    return {
        choice or method.name: (method, choice) for method in METHODS for choice in ("", *method.variants)
    }


def method_of(algorithm: object) -> Method | None:
    """The entry for an algorithm, or `None` for a user's own function."""
    return next((method for method in METHODS if method.algorithm is algorithm), None)


def all_views() -> list[type[MethodView[Any]]]:
    return list(dict.fromkeys(view for method in METHODS for view in method.views))


def view_of(steps: Sequence[Step], presentation: Presentation, problems: Sequence[Problem] = ()) -> View:
    """The view for these steps. Anything but one whole run of a method gets the general view.

    The general view draws the start step's `problem`, or else the first of `problems`.
    """
    if own := next((view for view in all_views() if view.can_show(steps)), None):
        if own is HungarianView and TextbookView.is_wanted(steps, presentation):
            return TextbookView(steps, presentation)
        return own(steps, presentation)
    given = [p for p in (steps[0].data.get("problem"), *problems) if isinstance(p, Problem)]
    view = GeneralView(steps, presentation, given[0], judge_last_step) if given else View(steps, presentation)
    view.paper_kinds = {name for own in all_views() for name, kind in own.kinds.items() if kind.on_paper}
    return view


def summary(problem: Transportation | Network) -> str:
    """Give a problem's size and totals in one line, so that a user notices a misread file."""
    if isinstance(problem, Network):
        total = sum(amount for amount in problem.supply.values() if amount > 0)
        supply = f"total supply {to_caption(total)}" if total else "no supplies"
        return f"{count(len(problem.nodes), 'node')}, {count(len(problem.arcs), 'arc')}, {supply}"
    return (
        f"{count(len(problem.supply), 'source')}, {count(len(problem.demand), 'destination')}, "
        f"totals {to_caption(sum(problem.supply))} and {to_caption(sum(problem.demand))}"
    )
