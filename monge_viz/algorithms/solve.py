"""The optimum by the quickest way that the package has.

prefix   the start of a sequence, up to the first cell that breaks Hoffman's condition
fixed    what greedy ships along the prefix. It is part of an optimal plan.
rest     the problem that is left after those shipments
"""

from collections.abc import Mapping, Sequence
from itertools import takewhile
from typing import Any, overload

from ..model.errors import ProblemError
from ..model.flow import Flow
from ..model.inputs.sequences import read_sequence
from ..model.network import Network
from ..model.numbers import Number
from ..model.results import Plan
from ..model.steps import Hook
from ..model.transportation import Cell, Transportation, require_transportation
from .common.plans import proved_plan
from .common.reporter import Reporter
from .common.sequences import is_monge_for, require_equal_totals
from .common.shipments import Shipments
from .common.starts import is_worth_warming, warm_start
from .hungarian import complete_the_trial_set, hungarian
from .out_of_kilter import out_of_kilter
from .violations import tightest_quadruples


@overload
def solve(problem: Transportation, sequence: Any = None, *, on_step: Hook | None = None) -> Plan: ...
@overload
def solve(problem: Network, sequence: None = None, *, on_step: Hook | None = None) -> Flow: ...
def solve(
    problem: Transportation | Network, sequence: Any = None, *, on_step: Hook | None = None
) -> Plan | Flow:
    """Find an optimal plan with its duals, or a bottleneck. For a network, find an optimal flow.

    Greedy ships along `sequence` for as long as that obeys Hoffman's condition, and the Hungarian
    method solves the rest: Alon, Cosares, Hochbaum and Shamir (1989), end of section 4.

    >>> solve(Transportation([[9, 4, 7], [6, 8, 2], [3, 1, 5]], supply=[7, 2, 7], demand=[6, 7, 3])).cost
    54
    """
    if isinstance(problem, Network):
        if sequence is not None:
            raise ProblemError("solve takes a sequence only with a Transportation, not with a Network")
        is_large = not on_step and is_worth_warming(problem)
        return out_of_kilter(problem, warm_start(problem) if is_large else None, on_step=on_step)
    if sequence is None:
        return hungarian(problem, on_step=on_step)
    require_transportation(problem)
    require_equal_totals(problem)
    prefix, table = _monge_prefix(problem, sequence), Shipments(problem)
    fixed = {cell: table.ship(cell) for cell in prefix if table.is_open(cell)}
    cost = [
        [c if table.is_open((i, j)) else None for j, c in enumerate(row)]
        for i, row in enumerate(problem.cost)
    ]
    rest = problem.replace(cost=cost, supply=table.supply, demand=table.demand)
    report, given = (
        Reporter(on_step),
        {"balanced": rest, "prepare": "minima", "prefix": prefix, "fixed": fixed},
    )
    report("start", algorithm="hungarian", problem=problem, **given)

    matrix, trial = complete_the_trial_set(rest, "minima", on_step)
    for cell, amount in trial.flow.items():
        table.add(cell, amount)
    result = proved_plan(problem, table, *_duals_for_all(problem, rest, fixed, matrix.duals()))
    return report.done(result)


def _monge_prefix(problem: Transportation, sequence: Any) -> tuple[Cell, ...]:
    cells = read_sequence(problem, sequence)
    if is_monge_for(problem, sequence):
        return cells
    tightest = tightest_quadruples(problem, cells)
    return tuple(takewhile(lambda cell: cell not in tightest or tightest[cell][0] >= 0, cells))


def _duals_for_all(
    problem: Transportation, rest: Transportation, fixed: Mapping[Cell, Number], duals: Sequence[list[Number]]
) -> list[list[Number]]:
    """Put the lines that greedy closed back in, the last first, with u + v = c on the cell that closed each.

    Hoffman's condition keeps the duals feasible, as in Adler and Shamir (1993), Theorem 3.7.
    """
    amounts = rest.supply, rest.demand
    known = [{k: dual for k, dual in enumerate(duals[side]) if amounts[side][k]} for side in (0, 1)]
    lines, tightest = (problem.cost, list(zip(*problem.cost))), max if problem.maximize else min

    def limit(side: int, k: int) -> Number | None:
        costs = lines[side][k]
        gaps = (c - dual for other, dual in known[1 - side].items() if (c := costs[other]) is not None)
        return tightest(gaps, default=None)

    for cell in reversed(list(fixed)):
        if cell[0] not in known[0] and cell[1] not in known[1]:  # it closed both: one goes up to its limit
            side = 1 if limit(0, cell[0]) is None else 0
            known[side][cell[side]] = limit(side, cell[side]) or 0
        side = 1 if cell[0] in known[0] else 0
        known[side][cell[side]] = (problem.cost[cell[0]][cell[1]] or 0) - known[1 - side][cell[1 - side]]
    for side in 0, 1:  # lines that never had an amount
        known[side] |= {k: limit(side, k) or 0 for k in range(len(amounts[side])) if k not in known[side]}
    return [[dual for _, dual in sorted(side.items())] for side in known]
