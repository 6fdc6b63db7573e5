"""A transportation problem as it is typed, which may still hold faults."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

from ..model.errors import ProblemError, quoted
from ..model.inputs.tables import read_amount, read_cost, tidy_name
from ..model.numbers import to_text
from ..model.transportation import Transportation
from .fields import (
    Block,
    TypedField,
    checked,
    checked_index,
    checked_texts,
    new_name,
    read_field,
    unused_name,
)

MOST_LINES = 20


@dataclass(frozen=True)
class TableDraft:
    """`texts` is laid out like the tableau, and its four corners are unused.

    The first row and column hold the names, the last column the supplies, and the last row the demands.
    A field's key is its row and its column in `texts`: "1.2" is the cost of S1–D2.
    """

    texts: tuple[tuple[str, ...], ...]
    maximize: bool = False

    @classmethod
    def of(cls, problem: Transportation) -> TableDraft:
        costs = [["M" if cost is None else to_text(cost) for cost in row] for row in problem.cost]
        amounts = ([*map(to_text, side)] for side in (problem.supply, problem.demand))
        return cls(_laid_out(problem.sources, problem.destinations, costs, *amounts), problem.maximize)

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> TableDraft:
        m, n = (len(checked(data.get(side), list, side)) for side in ("sources", "destinations"))
        if not m or not n or len(checked(data.get("cost"), list, "cost")) != m:
            raise ProblemError("the table needs a source, a destination, and a row of costs for each source")
        sizes = {"sources": m, "destinations": n, "supply": m, "demand": n}
        sources, destinations, *amounts = (checked_texts(data.get(k), size, k) for k, size in sizes.items())
        costs = [checked_texts(row, n, f"cost[{i}]") for i, row in enumerate(data["cost"])]
        maximize = checked(data.get("maximize"), bool, "maximize")
        return cls(_laid_out(sources, destinations, costs, *amounts), maximize)

    def as_json(self) -> dict[str, Any]:
        header, *body, last = self.texts
        return {
            "sources": [row[0] for row in body],
            "destinations": list(header[1:-1]),
            "cost": [list(row[1:-1]) for row in body],
            "supply": [row[-1] for row in body],
            "demand": list(last[1:-1]),
            "maximize": self.maximize,
        }

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.texts) - 2, len(self.texts[0]) - 2

    @property
    def too_large(self) -> str:
        m, n = self.shape
        return f"the editor takes up to {MOST_LINES} rows and columns, not {m}×{n}" * (max(m, n) > MOST_LINES)

    @cached_property
    def fields(self) -> dict[str, TypedField]:
        return {field.key: field for field in self._fields()}

    def _fields(self) -> Iterator[TypedField]:
        (m, n), texts = self.shape, self.texts
        rows, columns = [row[0] for row in texts], texts[0]
        sources = [tidy_name(name) or f"row {i}" for i, name in enumerate(rows)]
        destinations = [tidy_name(name) or f"column {j}" for j, name in enumerate(columns)]
        noun, cost = "profit" if self.maximize else "cost", partial(read_cost, maximize=self.maximize)

        def field(i: int, j: int, name: str, subject: str, kind: str, read: Any) -> TypedField:
            return read_field(f"{i}.{j}", name, subject, kind, texts[i][j], read)

        for j in range(1, n + 1):
            yield field(0, j, f"Name of column {j}", "", "name", partial(new_name, columns[1:j]))
        for i, source in enumerate(sources[1:-1], 1):
            yield field(i, 0, f"Name of row {i}", "", "name", partial(new_name, rows[1:i]))
            for j in range(1, n + 1):
                route = f"{source}–{destinations[j]}"
                yield field(i, j, f"Cost {route}", f"The {noun} of {route}", "cost", cost)
            yield field(i, n + 1, f"Supply {source}", f"The supply at {source}", "amount", read_amount)
        for j, name in enumerate(destinations[1:-1], 1):
            yield field(m + 1, j, f"Demand {name}", f"The demand at {name}", "amount", read_amount)

    def problem(self) -> Transportation:
        """The problem, if no field has a fault."""
        m, n = self.shape
        header, *body, last = (
            [field.value if (field := self.fields.get(f"{i}.{j}")) else None for j in range(n + 2)]
            for i in range(m + 2)
        )
        return Transportation(
            [row[1:-1] for row in body],
            [row[-1] for row in body],
            last[1:-1],
            sources=[row[0] for row in body],
            destinations=header[1:-1],
            maximize=self.maximize,
        )

    def typed(self, key: str, text: str) -> TableDraft:
        return self._written(*self._place(key), [[text]])

    def added(self, what: str) -> tuple[TableDraft, str]:
        """Add a "row" or a "column" of ones. The sentence says what was done."""
        if what == "column":
            draft = self._transposed()._with_row("D")._transposed()
            return draft, f"The column {draft.texts[0][-2]} was added."
        if what != "row":
            raise ProblemError(f"a table can get a row or a column, but no {quoted(what)}")
        draft = self._with_row("S")
        return draft, f"The row {draft.texts[-2][0]} was added."

    def removed(self, what: str, index: int) -> tuple[TableDraft, str]:
        if what not in ("row", "column"):
            raise ProblemError(f"a table has no {quoted(what)}")
        lines = self if what == "row" else self._transposed()
        k = checked_index(index, lines.shape[0], what) + 1
        if lines.shape[0] == 1:
            raise ProblemError(f"a table needs at least one {what}")
        rest = replace(lines, texts=lines.texts[:k] + lines.texts[k + 1 :])
        return rest if what == "row" else rest._transposed(), f"The {what} {lines.texts[k][0]} was removed."

    def pasted(self, key: str, block: Block) -> tuple[TableDraft, str]:
        """Write a block of cells from this field on, as a spreadsheet does. The table grows if it must.

        A block whose last cell is empty ends with the supplies and the demands. Any other block reaches
        those only if it fits the table as it is.
        """
        (top, left), (m, n) = self._place(key), self.shape
        bottom, right = top + len(block) - 1, left + len(block[0]) - 1
        has_amounts = min(len(block), len(block[0])) > 1 and not block[-1][-1]
        if has_amounts and (top > m or left > n):
            raise ProblemError("a block with supplies and demands must be pasted into a cost")
        if has_amounts:
            rows, columns = max(bottom - 1, 1), max(right - 1, 1)
        else:
            fits = all(f"{i}.{j}" in self.fields for i in (top, bottom) for j in (left, right))
            rows, columns = (m, n) if fits else (max(m, bottom), max(n, right))
            if (top > m and len(block) > 1) or (left > n and len(block[0]) > 1):
                raise ProblemError("the block does not fit among the amounts; paste it into a cost")
            if top > m:
                rows = m
            if left > n:
                columns = n
        if max(rows, columns) > MOST_LINES:
            raise ProblemError(f"the editor takes up to {MOST_LINES} rows and columns, not {rows}×{columns}")
        draft = self._with_rows(rows, "S")._transposed()._with_rows(columns, "D")._transposed()
        parts = [("supplies", right > columns), ("demands", bottom > rows)]
        amounts = " and ".join(name for name, is_reached in parts if is_reached)
        said = f"{len(block)} × {len(block[0])} cells were pasted{f', with the {amounts}' * bool(amounts)}."
        grown = f" The table is now {rows} × {columns}." * ((rows, columns) != (m, n))
        return draft._written(top, left, block), said + grown

    def _place(self, key: str) -> tuple[int, int]:
        if key not in self.fields:
            raise ProblemError(f"there is no field {quoted(key)}")
        i, j = map(int, key.split("."))
        return i, j

    def _written(self, top: int, left: int, block: Block) -> TableDraft:
        rows = [list(row) for row in self.texts]
        for row, cells in zip(rows[top:], block):
            row[left : left + len(cells)] = cells
        for row in rows[0], rows[-1]:
            row[0] = row[-1] = ""
        return replace(self, texts=tuple(map(tuple, rows)))

    def _transposed(self) -> TableDraft:
        return replace(self, texts=tuple(zip(*self.texts)))

    def _with_row(self, prefix: str) -> TableDraft:
        *upper, last = self.texts
        name = unused_name(prefix, [row[0] for row in upper[1:]])
        return replace(self, texts=(*upper, (name, *["1"] * (len(last) - 1)), last))

    def _with_rows(self, rows: int, prefix: str) -> TableDraft:
        draft = replace(self, texts=(*self.texts[:-1][: rows + 1], self.texts[-1]))
        while draft.shape[0] < rows:
            draft = draft._with_row(prefix)
        return draft


def _laid_out(
    sources: Iterable[str],
    destinations: Iterable[str],
    costs: Iterable[Sequence[str]],
    supply: Iterable[str],
    demand: Iterable[str],
) -> tuple[tuple[str, ...], ...]:
    body = ((name, *row, amount) for name, row, amount in zip(sources, costs, supply))
    return ("", *destinations, ""), *body, ("", *demand, "")
