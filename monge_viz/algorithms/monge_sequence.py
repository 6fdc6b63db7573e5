"""A Monge sequence by eliminating the quadruple graph: Alon, Cosares, Hochbaum and Shamir (1989), section 4.

    quadruple   the four cells in which two rows cross two columns. They form two diagonals.
    edge        joins the two cells of a quadruple's strictly larger diagonal. In the table [[9, 4], [6, 8]],
                9 + 8 > 4 + 6, so (0, 0) and (1, 1) are joined. The cells are the nodes of the graph.
    degree      the number of edges at a cell
    free        a cell of degree 0 that is not yet in the sequence. Any free cell may go next.

Only the degrees are stored (Proposition 4.2), so the space is O(mn) and the time O(m²n²).
The faster method of section 5 is in `precedence_vectors.py`.
"""

from collections.abc import Iterator
from itertools import combinations
from math import comb

from ..model.decisions import STOP
from ..model.errors import require_one_of
from ..model.results import Ordering
from ..model.steps import Hook
from ..model.transportation import Cell, Quadruple, Transportation, quadruple, require_transportation
from .common.free_cells import Choose, FreeCells
from .common.matrices import Matrix, comparable_costs
from .common.reporter import Reporter
from .precedence_vectors import eliminate_by_precedence

Edge = tuple[Cell, Cell]  # the upper cell first

ONE_BY_ONE = 36  # with more quadruples than this, one step reports all those of two rows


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
    require_one_of(("auto", "quadruple-graph", "fast"), method, "method")
    if method == "auto":
        method = "quadruple-graph" if len(problem.supply) * len(problem.demand) <= 25 else "fast"
    search, report = eliminate_by_precedence if method == "fast" else eliminate_graph, Reporter(on_step)
    report("start", algorithm="monge-sequence", problem=problem, method=method)
    sequence, obstacle = search(comparable_costs(problem), choose, report)
    if obstacle:  # cells are left, and none is free
        report.ask("place", STOP, lambda: [STOP])
    for cell, blocking in obstacle.items():
        report("blocked", cell=cell, quadruple=blocking)
    result = Ordering(
        problem=problem, sequence=tuple(sequence), complete=not obstacle, obstacle=obstacle or None
    )
    vars(result)["_is_monge"] = True
    return report.done(result)


def eliminate_graph(
    cost: Matrix, choose: Choose | None, report: Reporter
) -> tuple[list[Cell], dict[Cell, Quadruple]]:
    """Find the longest Monge subsequence, and a quadruple that blocks each cell that it leaves out."""
    degree, edges = build_graph(cost, report)  # step 1
    unplaced = {(i, j) for i, row in enumerate(cost) for j, entry in enumerate(row) if entry is not None}
    free = FreeCells(((i, j) for i, j in unplaced if degree[i][j] == 0), choose, report)
    if report:
        report("ready", edges=edges, degree=degree, free=free.listed())

    sequence = []
    while free:  # step 2
        cell = free.take()
        sequence.append(cell)
        unplaced.remove(cell)
        dropped = list(edges_waiting_for(cell, cost, unplaced))
        for i, j in (end for edge in dropped for end in edge):
            degree[i][j] -= 1
            if degree[i][j] == 0 and (i, j) in unplaced:  # a forbidden cell is never placed
                free.add((i, j))
        if report:
            gone = set(dropped)
            edges = [edge for edge in edges if edge not in gone]
            state = {"edges": edges, "degree": degree, "free": free.listed()}
            report("place", cell=cell, sequence=sequence, dropped=dropped, **state)

    return sequence, {cell: blocking_quadruple(cell, cost, unplaced) for cell in sorted(unplaced)}  # step 3


def build_graph(cost: Matrix, report: Reporter) -> tuple[list[list[int]], list[Edge]]:
    """Compare the diagonals of every quadruple, and count each cell's edges. Only a hook needs their list."""
    m, n = len(cost), len(cost[0])
    degree = [[0] * n for _ in range(m)]
    edges: list[Edge] = []
    one_by_one, seen = comb(m, 2) * comb(n, 2) <= ONE_BY_ONE, []
    for i, r in combinations(range(m if n > 1 else 0), 2):
        for j, s in combinations(range(n), 2):
            for upper, lower in (j, s), (s, j):
                if is_joined(cost, i, upper, r, lower):
                    degree[i][upper] += 1
                    degree[r][lower] += 1
                    if report:
                        edges.append(((i, upper), (r, lower)))
            if report:
                seen.append(quadruple((i, j), (r, s)))
                if one_by_one or j == n - 2:
                    report("join", quadruples=seen, edges=edges, degree=degree)
                    seen.clear()
    return degree, edges


def is_joined(cost: Matrix, i: int, j: int, r: int, s: int) -> bool:
    """Is (i, j), (r, s) the strictly larger diagonal? A forbidden cell counts as infinite."""
    first, across, down, opposite = cost[i][j], cost[i][s], cost[r][j], cost[r][s]
    if across is None or down is None:
        return False
    return first is None or opposite is None or first + opposite > across + down


def edges_waiting_for(cell: Cell, cost: Matrix, unplaced: set[Cell]) -> Iterator[Edge]:
    """The edges that go when `cell` is placed: those between a cell of its row and a cell of its column."""
    i, j = cell
    # An edge falls with the first cell of the other diagonal. The paper leaves out that it must not
    # fall again with the second: hence only unplaced opposite corners.
    for r in range(len(cost)):
        for s in range(len(cost[0])):
            if r != i and s != j and (r, s) in unplaced and is_joined(cost, i, s, r, j):
                yield ((i, s), (r, j)) if i < r else ((r, j), (i, s))


def blocking_quadruple(cell: Cell, cost: Matrix, unplaced: set[Cell]) -> Quadruple:
    """The quadruple of an edge that `cell` still has."""
    return next(blocking_quadruples(cell, cost, unplaced))


def blocking_quadruples(cell: Cell, cost: Matrix, unplaced: set[Cell]) -> Iterator[Quadruple]:
    i, j = cell
    rows = (r for r in range(len(cost)) if r != i and (r, j) in unplaced)
    columns = [s for s in range(len(cost[0])) if s != j and (i, s) in unplaced]
    return (quadruple(cell, (r, s)) for r in rows for s in columns if is_joined(cost, i, j, r, s))
