"""Whether the plan that a greedy rule makes depends on how a student breaks the rule's ties."""

from collections.abc import Iterator
from itertools import islice

from ..algorithms.greedy import legal_cells
from ..model.numbers import Number
from ..model.transportation import Cell, Transportation, amounts_left


def has_two_plans(problem: Transportation, rule: str) -> bool:
    return len([*islice(_plans(problem, rule), 2)]) > 1


def _plans(problem: Transportation, rule: str) -> Iterator[dict[Cell, Number]]:
    """Each plan that the rule can make. A dummy line's cells always tie, so they go in reading order."""
    table, m, n = problem.balanced(), len(problem.supply), len(problem.demand)
    waiting, seen = [dict[Cell, Number]()], set[frozenset[tuple[Cell, Number]]]()
    while waiting:
        flow = waiting.pop()
        supply, demand = amounts_left(table, flow)
        rows, columns = ([k for k, left in enumerate(side) if left] for side in (supply, demand))
        cells = legal_cells(table, (rows, columns), rule)
        if not cells:
            yield flow
        passed_over = [(i, j) for i, j in cells if i == m or j == n][1:]
        for i, j in cells:
            more = flow | {(i, j): min(supply[i], demand[j])}
            if (i, j) not in passed_over and (shipments := frozenset(more.items())) not in seen:
                seen.add(shipments)
                waiting.append(more)
