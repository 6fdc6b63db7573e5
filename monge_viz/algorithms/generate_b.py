"""GENERATE-B, a spanning tree by edge-guided vertex elimination: Adler and Shamir (1993), section 3.

    vertex        a source or a destination, such as ("source", 0)
    edge          an allowed route. It is active until one of its two vertices is eliminated.
    end-vertex    a vertex with exactly one active edge
    basis         the paper's B: the edges that have been taken

Two rules govern the elimination. VE.1: each edge that joins the basis eliminates exactly one of its vertices.
VE.2: if exactly one of the two is an end-vertex, that one is eliminated. The time is linear in the routes.
"""

from collections.abc import Callable, Sequence
from typing import Any

from ..model.errors import ProblemError, quoted
from ..model.inputs.sequences import read_sequence
from ..model.results import Tree, TreeStatus
from ..model.steps import Hook
from ..model.transportation import Cell, Transportation, Vertex, endpoints, require_transportation
from .common.active_graph import ActiveGraph
from .common.reporter import Reporter
from .common.sequences import is_monge_for
from .common.trees import finish_tree, signature_of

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
    cells, graph, report = read_sequence(problem, sequence), ActiveGraph(problem), Reporter(on_step)
    is_monge = is_monge_for(problem, sequence)
    report("start", algorithm="generate-b", problem=problem, sequence=cells, monge=is_monge)

    basis = []
    for cell in graph.active_edges(cells, report):
        basis.append(cell)
        degrees = graph.degrees(cell)
        ends = removable_ends(cell, degrees)  # VE.2
        vertex = report.ask("end", chosen_end(ends, choose), ends.copy)
        graph.eliminate(vertex)  # VE.1
        report("eliminate", cell=cell, vertex=vertex, basis=basis, degrees=degrees)

    return finish_tree(problem, basis, signature_of(problem, basis), _status(problem, basis, graph), report)


def removable_ends(cell: Cell, degrees: Sequence[int]) -> list[Vertex]:
    """The ends that VE.2 lets go, given their numbers of active edges: a sole end-vertex, or else both."""
    ends = endpoints(cell)
    return [end for end, degree in zip(ends, degrees) if degree == 1] or list(ends)


def chosen_end(ends: list[Vertex], choose: ChooseEnd | None) -> Vertex:
    """Where the rules allow either vertex, let `choose` decide. Without it, the source is eliminated."""
    if not choose or len(ends) == 1:
        return ends[0]
    choice = choose(ends.copy())
    if not isinstance(choice, tuple) or choice not in ends:
        raise ProblemError(f"choose returned {quoted(choice)}, not one of {list(map(tuple, ends))}")
    return ends[ends.index(choice)]


def _status(problem: Transportation, basis: list[Cell], graph: ActiveGraph) -> TreeStatus:
    if len(basis) == len(problem.supply) + len(problem.demand) - 1:
        return "tree"
    return "stuck" if graph.edges else "forest"
