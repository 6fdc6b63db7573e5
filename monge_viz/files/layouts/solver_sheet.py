"""A sheet laid out for a solver: the amounts stand round a table of shipments, below the costs."""

from collections.abc import Callable

from ...model.errors import quoted
from ...model.inputs.headings import amount_word
from ...model.inputs.networks import at
from ...model.numbers import Number
from ..rows import Row


def amounts_round_shipments(
    sources: list[str], destinations: list[str], rows: list[Row], amount: Callable[[str], Number]
) -> tuple[list[Number], list[Number]] | None:
    headings = (
        k
        for k, row in enumerate(rows)
        if "supply" in map(amount_word, row.cells) and _offset(destinations, row)
    )
    if (top := next(headings, None)) is None:
        return None
    left, column = _offset(destinations, rows[top]) or 0, [*map(amount_word, rows[top].cells)].index("supply")
    named = {row.cell(left - 1): row for row in reversed(rows[top + 1 :])}
    last = next((row for row in rows[top + 1 :] if amount_word(row.cell(row.first)) == "demand"), None)
    if not last or not named.keys() >= set(sources):
        return None

    def read(row: Row, k: int) -> Number:
        return at(f"line {row.line}, row {quoted(row.cell(row.first))}", amount, row.cell(k))

    return [read(named[name], column) for name in sources], [
        read(last, left + j) for j in range(len(destinations))
    ]


def _offset(names: list[str], row: Row) -> int | None:
    left = row.cells.index(names[0]) if names[0] in row.cells else 0
    return left if left and row.cells[left : left + len(names)] == names else None
