"""Transportation and flow algorithms that report their steps, and pictures made from those steps."""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

from . import examples
from .algorithms.common.cheapest_paths import to_transportation
from .algorithms.common.to_network import to_network
from .algorithms.feasibility_sequence import feasibility_sequence
from .algorithms.generate_b import generate_b
from .algorithms.greedy import greedy
from .algorithms.greedy_many import greedy_many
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
from .model.errors import ProblemError
from .model.flow import Flow
from .model.network import Network
from .model.results import Ordering, Plan, StandardForm, Tree, Violation
from .model.steps import Step
from .model.transportation import Transportation

if _TYPE_CHECKING:
    from . import figures
    from .attempt import Practice, practice
    from .files.reading import read
    from .files.writing import write
    from .grading.checking import check
    from .homework.exercise import exercise
    from .run import Run, trace
    from .widget import explore

# Solving needs none of these, so their modules load on first use.
_LATE = {
    "Practice": ".attempt",
    "practice": ".attempt",
    "explore": ".widget",
    "check": ".grading.checking",
    "exercise": ".homework.exercise",
    "figures": ".figures",
    "read": ".files.reading",
    "write": ".files.writing",
    "Run": ".run",
    "trace": ".run",
}

__all__ = [
    "Flow",
    "Network",
    "Ordering",
    "Plan",
    "Practice",
    "ProblemError",
    "Run",
    "StandardForm",
    "Step",
    "Transportation",
    "Tree",
    "Violation",
    "check",
    "examples",
    "exercise",
    "explore",
    "feasibility_sequence",
    "feasibility_supersequence",
    "feasibility_violation",
    "figures",
    "generate_b",
    "greedy",
    "greedy_many",
    "greedy_star",
    "hungarian",
    "kilter_states",
    "monge_matrix",
    "monge_sequence",
    "monge_violation",
    "optimality_supersequence",
    "out_of_kilter",
    "practice",
    "read",
    "sensitivity",
    "signature_b",
    "signature_tree",
    "simplex",
    "solve",
    "standard_form",
    "to_network",
    "to_transportation",
    "trace",
    "trial_cover",
    "write",
]


def __getattr__(name: str) -> object:
    if name not in _LATE:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = _import_module(_LATE[name], __name__)
    globals()[name] = module if name == "figures" else getattr(module, name)
    return globals()[name]


def __dir__() -> list[str]:
    return [*__all__]
