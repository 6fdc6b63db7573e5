"""Transportation and flow algorithms that report their steps, and pictures made from those steps."""

from . import examples
from .algorithms.greedy import greedy
from .algorithms.greedy_many import greedy_many
from .algorithms.monge_sequence import monge_sequence
from .algorithms.monge_violation import monge_violation
from .classroom import explore
from .files.tableau import read
from .model.errors import ProblemError
from .model.results import Ordering, Plan, Violation
from .model.steps import Step
from .model.transportation import Transportation
from .run import Run, trace

__all__ = [
    "Ordering",
    "Plan",
    "ProblemError",
    "Run",
    "Step",
    "Transportation",
    "Violation",
    "examples",
    "explore",
    "greedy",
    "greedy_many",
    "monge_sequence",
    "monge_violation",
    "read",
    "trace",
]
