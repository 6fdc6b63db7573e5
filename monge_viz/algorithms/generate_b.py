"""GENERATE-B: Adler and Shamir (1993), section 3."""

from collections.abc import Callable
from typing import Any

from ..model.errors import ProblemError, quoted
from ..model.inputs.sequences import read_sequence
from ..model.results import Tree, TreeStatus
from ..model.steps import Hook, Step
from ..model.transportation import Cell, Transportation, Vertex, endpoints, require_transportation
from .common.active_graph import ActiveGraph, eliminate_along
from .common.trees import finish_tree, signature_of
from .greedy import is_monge_for

ChooseEnd = Callable[[list[Vertex]], Vertex]


def generate_b(
    problem: Transportation, sequence: Any, *, choose: ChooseEnd | None = None, on_step: Hook | None = None
) -> Tree:
    """Add each active edge of `sequence` to a basis, and remove one of its ends.

    Any order gives a forest (Corollary 3.3). On a connected graph, the Z property gives a spanning
    tree (Proposition 3.5), and a Monge sequence a dual feasible one (Theorem 3.7). Where either end
    may go, `choose` gets [("source", i), ("destination", j)] and returns one; by default the source goes.

    >>> tree = generate_b(Transportation([[9, 4], [6, 8]]), [(0, 1), (0, 0), (1, 0), (1, 1)])
    >>> tree.edges, tree.u, tree.v, tree.dual_feasible
    (((0, 1), (1, 0), (1, 1)), (0, 4), (2, 4), True)
    """
    require_transportation(problem)
    cells, graph = read_sequence(problem, sequence), ActiveGraph(problem)
    if on_step:
        monge = is_monge_for(problem, sequence)
        on_step(Step("start", algorithm="generate-b", problem=problem, sequence=cells, monge=monge))

    def which_end_goes(cell: Cell) -> Vertex:
        return graph.sole_end_vertex(cell) or _chosen(endpoints(cell), choose)  # VE.2

    edges = list(eliminate_along(graph, cells, which_end_goes, on_step))
    spans = len(edges) == len(problem.supply) + len(problem.demand) - 1
    status: TreeStatus = "tree" if spans else "stuck" if graph.edges else "forest"
    return finish_tree(problem, edges, signature_of(problem, edges), status, on_step)


def _chosen(ends: tuple[Vertex, Vertex], choose: ChooseEnd | None) -> Vertex:
    choice = choose(list(ends)) if choose else ends[0]
    if not isinstance(choice, tuple) or choice not in ends:
        raise ProblemError(f"choose returned {quoted(choice)}, not one of {list(map(tuple, ends))}")
    return ends[ends.index(choice)]
