"""Find a Monge sequence, or the proof that there is none."""

from ..model.errors import require_one_of
from ..model.results import Ordering
from ..model.steps import Hook, Step
from ..model.transportation import Transportation, require_transportation
from . import precedence_vectors, quadruple_graph
from .common.free_cells import Choose
from .common.matrices import comparable_costs

METHODS = {"quadruple-graph": quadruple_graph.eliminate, "fast": precedence_vectors.eliminate}


def monge_sequence(
    problem: Transportation,
    method: str = "auto",
    *,
    choose: Choose | None = None,
    on_step: Hook | None = None,
) -> Ordering:
    """An order of the routes in which `greedy` is optimal for all amounts, or the longest start of one.

    `method` is "quadruple-graph", "fast", or "auto": the first up to 25 cells, else the second.
    `choose` gets the list of free cells and returns one; by default the first goes.
    Only the costs and `maximize` count. Alon, Cosares, Hochbaum and Shamir (1989), sections 4 and 5.

    >>> print(monge_sequence(Transportation([[9, 4], [6, 8]])))
    Monge sequence: S1–D2, S1–D1, S2–D1, S2–D2
    >>> print(monge_sequence(Transportation([[1, 0, 0], [0, 1, 0], [0, 0, 1]])))
    No Monge sequence: no cell can start one
    """
    require_transportation(problem)
    require_one_of(("auto", *METHODS), method, "method")
    if method == "auto":
        method = "quadruple-graph" if len(problem.supply) * len(problem.demand) <= 25 else "fast"
    if on_step:
        on_step(Step("start", algorithm="monge-sequence", problem=problem, method=method))

    sequence, obstacle = METHODS[method](comparable_costs(problem), choose, on_step)

    result = Ordering(
        problem=problem, sequence=tuple(sequence), complete=not obstacle, obstacle=obstacle or None
    )
    vars(result)["_is_monge"] = True
    if on_step:
        for cell, blocking in obstacle.items():
            on_step(Step("blocked", cell=cell, quadruple=blocking))
        on_step(Step("done", result=result))
    return result
