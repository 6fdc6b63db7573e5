"""A Monge sequence by eliminating the quadruple graph: Alon, Cosares, Hochbaum and Shamir (1989), section 4.

The nodes are the cells. In each quadruple an edge joins the two cells of the strictly larger
diagonal. Only degrees are stored (Proposition 4.2), so the space is O(mn) and the time O(m²n²).
"""

from collections.abc import Iterator
from itertools import combinations
from math import comb

from ..model.steps import Hook, Step
from ..model.transportation import Cell, Quadruple, quadruple
from .common.free_cells import Choose, FreeCells
from .common.matrices import Matrix

Edge = tuple[Cell, Cell]  # the upper cell first

ONE_BY_ONE = 36  # with more quadruples than this, one step reports all those of two rows


def eliminate(
    cost: Matrix, choose: Choose | None, on_step: Hook | None
) -> tuple[list[Cell], dict[Cell, Quadruple]]:
    """The longest Monge subsequence, and a quadruple that blocks each cell it leaves out."""
    unplaced = {(i, j) for i, row in enumerate(cost) for j, entry in enumerate(row) if entry is not None}
    degree, edges = build_graph(cost, on_step)  # step 1
    free = FreeCells(((i, j) for i, j in unplaced if degree[i][j] == 0), choose)
    if on_step:
        on_step(Step("ready", edges=edges, degree=degree, free=free.listed()))

    sequence = []
    while free:  # step 2
        cell = free.take()
        sequence.append(cell)
        unplaced.remove(cell)
        dropped = list(edges_waiting_for(cell, cost, unplaced))
        for edge in dropped:
            for i, j in edge:
                degree[i][j] -= 1
                if degree[i][j] == 0 and (i, j) in unplaced:  # a forbidden cell is never placed
                    free.add((i, j))
        if on_step:
            gone = set(dropped)
            edges = [edge for edge in edges if edge not in gone]
            state = {"edges": edges, "degree": degree, "free": free.listed()}
            on_step(Step("place", cell=cell, sequence=sequence, dropped=dropped, **state))

    return sequence, {cell: blocking_quadruple(cell, cost, unplaced) for cell in sorted(unplaced)}  # step 3


def is_joined(cost: Matrix, i: int, j: int, r: int, s: int) -> bool:
    """Is (i, j), (r, s) the strictly larger diagonal? A forbidden cell counts as infinite."""
    first, across, down, opposite = cost[i][j], cost[i][s], cost[r][j], cost[r][s]
    if across is None or down is None:
        return False
    return first is None or opposite is None or first + opposite > across + down


def build_graph(cost: Matrix, on_step: Hook | None) -> tuple[list[list[int]], list[Edge]]:
    """Every cell's degree. The edges themselves are listed only for a hook."""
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
                    if on_step:
                        edges.append(((i, upper), (r, lower)))
            if on_step:
                seen.append(quadruple((i, j), (r, s)))
                if one_by_one or j == n - 2:
                    on_step(Step("join", quadruples=seen, edges=edges, degree=degree))
                    seen.clear()
    return degree, edges


def edges_waiting_for(cell: Cell, cost: Matrix, unplaced: set[Cell]) -> Iterator[Edge]:
    """The edges between the row and the column of `cell`, which has just been placed."""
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
