"""The claims of a `StandardForm`, checked from the definitions."""

from __future__ import annotations

from collections import Counter
from itertools import product
from typing import TYPE_CHECKING

from ..numbers import to_text
from ..transportation import Cell, route_name
from .plans import require

if TYPE_CHECKING:
    from ..results import StandardForm


def block_kind(layers: int, row: int, column: int) -> str:
    """Say what Flood's figure demands of a block. Its row and column are counted from 0.

    "0" is a zero diagonal, "c" a zero in every column, "rc" also in every row, "+" no zero, "" anything.
    """
    m = layers
    if row == column < m + 2:
        return "0"
    if (row, column) == (m + 1, m + 2) or (m and (row, column) == (m + 2, 0)):
        return "rc"
    if column == row + 1 < m:
        return "c"
    return "" if row < m + 2 and (column < row or (row, column) == (m, m + 1)) else "+"


def check_form(form: StandardForm) -> None:
    problem = form.problem
    zeros = {(i, j) for i, row in enumerate(problem.cost) for j, cost in enumerate(row) if cost == 0}
    require(
        all(cell in zeros and x > 0 for cell, x in form.trial.items()), "a trial zero is no zero, or is empty"
    )
    rows, columns = set(form.covered_rows), set(form.covered_columns)
    for i, j in zeros:
        require(i in rows or j in columns, f"the zero at {route_name(problem, (i, j))} is not covered")
    size = sum(form.trial.values())
    weight = sum(problem.supply[i] for i in rows) + sum(problem.demand[j] for j in columns)
    require(size == weight, f"the trial set has {to_text(size)}, but the cover weighs {to_text(weight)}")
    _check_lines(form)
    _check_blocks(form, zeros)


def _check_lines(form: StandardForm) -> None:
    """Check that the blocks share out every frequency, and pair off as the trial set."""
    m, problem = form.layers, form.problem
    for blocks, frequencies, covered, covering in (
        (form.row_blocks, problem.supply, form.covered_rows, (m, m + 1)),
        (form.column_blocks, problem.demand, form.covered_columns, range(m)),
    ):
        require(len(blocks) == m + 4, "each side needs layers + 4 blocks")
        left = list(frequencies)
        for k, block in enumerate(blocks):
            for line, amount in block:
                require(
                    amount > 0 and (line in covered) == (k in covering), "the cover is not that of the blocks"
                )
                left[line] -= amount
        require(not any(left), "the blocks do not add up to the frequencies")
    diagonal = Counter[Cell]()
    for rows, columns in zip(form.row_blocks[: m + 2], form.column_blocks):
        require([x for _, x in rows] == [x for _, x in columns], "a diagonal block does not pair off")
        for (i, amount), (j, _) in zip(rows, columns):
            diagonal[i, j] += amount  # type: ignore[assignment]
    require(dict(diagonal) == form.trial, "the diagonal is not the trial set")


def _check_blocks(form: StandardForm, zeros: set[Cell]) -> None:
    for (a, rows), (b, columns) in product(enumerate(form.row_blocks), enumerate(form.column_blocks)):
        kind = block_kind(form.layers, a, b)
        inside = {(i, j) for i, _ in rows for j, _ in columns} & zeros
        fault = f"row block {a + 1} and column block {b + 1} do not form a block of kind {kind}"
        require(kind != "+" or not inside, fault)
        require("c" not in kind or {j for _, j in inside} == {j for j, _ in columns}, fault)
        require("r" not in kind or {i for i, _ in inside} == {i for i, _ in rows}, fault)
