"""Recognize a list with one route or arc a row, and what its columns mean."""

from typing import NamedTuple

from ..model.errors import ProblemError, quoted
from ..model.inputs.headings import amount_word, role_of
from .number_formats import NUMBER, TEXT
from .rows import Row

HEADINGS = (
    "Routes have the columns source, destination, cost, supply and demand; "
    "arcs have tail, head, lower, upper and cost"
)
_OF_ARCS = {"tail", "head", "lower", "upper", "cost", "profit", "supply", "demand"}
_OF_NODES = {"node", "supply", "demand", "x", "y"}


class Columns(NamedTuple):
    heading: Row
    at: dict[str, int]  # each role's column
    rows: list[Row]

    def text(self, row: Row, role: str) -> str:
        return row.cell(self.at[role]) if role in self.at else ""

    def title(self, role: str) -> str:
        return (self.heading.cell(self.at[role]) if role in self.at else "") or role

    def place(self, row: Row) -> str:
        ends = [self.text(row, end) for end in ("tail", "head", "node")]
        return f"line {row.line}, row {quoted('–'.join(filter(None, ends)))}"


class Listing(NamedTuple):
    arcs: Columns
    nodes: Columns | None
    outside: list[Row]  # the rest of the sheet, with the cells of the lists emptied


def by_headings(rows: list[Row]) -> Listing | None:
    """Recognize a list by its headings. Nodes may be listed above the arcs, below, or on their right."""
    headings = [(k, [*map(role_of, row.cells)]) for k, row in enumerate(rows) if _may_be_heading(row)]
    top = next((k for k, roles in headings if {"tail", "head"} < _OF_ARCS.intersection(roles)), None)
    if top is None or _is_tableau(rows[top], rows[top + 1 :]):
        return None
    nodes, width, stop = None, None, len(rows)
    for k, roles in headings:
        left = roles.index("node") if "node" in roles else rows[k].first
        is_apart = (
            k != top
            and (k < top or rows[k].after_gap)
            and roles[left + 1 : left + 2] in (["supply"], ["demand"])
        )
        if is_apart or ("node" in roles and _OF_NODES.intersection(roles[left + 1 :])):
            if k == top or left > len(rows[top].cells):
                width = left
            elif k > top:
                stop = k
            if not {"tail", "head"} <= {*map(role_of, rows[top].cells[:width])}:
                raise ProblemError(
                    f"line {rows[k].line}: put the nodes above the arcs, below them or to their right"
                )
            heading = rows[k].holding([*rows[k].cells[:left], "node", *rows[k].cells[left + 1 :]])
            nodes = _columns(
                [heading, *rows[k + 1 : top if k < top and not width else None]], left, None, _OF_NODES
            )
            break
    above = [
        row for row in rows[:top] if NUMBER in row.kinds and not (nodes and row.line > nodes.heading.line)
    ]
    if sum(row.values for row in above) > 1:
        raise ProblemError(
            f"line {above[0].line}: these numbers are above the headings in line {rows[top].line}. "
            "If they are supplies, head their columns node and supply"
        )
    arcs = _columns(rows[top:stop], 0, width, _OF_ARCS)
    return Listing(arcs, nodes, _outside(rows, [arcs, nodes] if nodes else [arcs]))


def _outside(rows: list[Row], tables: list[Columns]) -> list[Row]:
    """The cells outside the lists. A list includes its remarks, and an unheaded index on its left."""
    taken: dict[int, set[int]] = {}
    for table in tables:
        remarks = {k for k, text in enumerate(table.heading.cells) if role_of(text) == "remark"}
        columns = {*table.at.values(), *remarks, table.heading.first - 1}
        for row in table.rows:
            taken[row.line] = taken[row.line] | columns if row.line in taken else columns
    left = (
        row.without(taken.get(row.line, ()))
        for row in rows
        if not taken.get(row.line, set()).issuperset(range(len(row.cells)))
    )
    return [row for row in left if row.cells]


def _may_be_heading(row: Row) -> bool:
    return NUMBER not in row.kinds and 2 <= row.filled <= 30


def _is_tableau(heading: Row, rows: list[Row]) -> bool:
    """Is this a tableau after all? Its corner may say Plant, and a destination may be called Store."""
    return "supply" in map(amount_word, heading.cells) and any(
        amount_word(row.cells[row.first]) == "demand"
        and row.kinds[row.first + 1 : row.first + 2] != TEXT
        and row.values
        for row in rows
    )


def _columns(rows: list[Row], left: int, right: int | None, wanted: set[str]) -> Columns:
    heading, *body = rows
    roles = {k: role_of(text) for k, text in [*enumerate(heading.cells)][left:right]}
    if "demand" in roles.values() and "supply" not in roles.values():  # then a capacity is a supply
        roles |= {k: "supply" for k in roles if amount_word(heading.cells[k]) == "supply"}
    at: dict[str, int] = {}
    for k, role in roles.items():
        if role in wanted and at.setdefault(role, k) != k:
            both = f"{quoted(heading.cells[at[role]])} and {quoted(heading.cells[k])}"
            raise ProblemError(f"line {heading.line}: {both} both mean the {role}; remove one")
    last = max(at.values())
    body = [row for row in body if any(map(row.cell, at.values()))]
    numbered = [
        k
        for k, row in enumerate(body)
        if any(kind == NUMBER and cell != "0" for kind, cell in zip(row.kinds, row.cells))
    ]
    idle = range(max(numbered, default=len(body)) + 1, len(body))  # such as an empty table of shipments
    del body[next((k for k in idle if body[k].after_gap and NUMBER not in body[k].kinds), len(body)) :]
    while body and _is_note(body[-1], at):
        body.pop()
    # Numbers that nothing explains may be bounds, or a row that has slipped. An unheaded index does no harm.
    spare = [
        k for k in range(left, len(heading.cells) + 1) if k not in at.values() and roles.get(k) != "remark"
    ]
    numeric = {k: row for row in reversed(body) for k, kind in enumerate(row.kinds) if kind == NUMBER}
    for k in spare:
        matters = (right is None or k < right) and (heading.cell(k) or min(at.values()) < k <= last + 1)
        if matters and (stray := numeric.get(k)):
            column = (
                f"the column {quoted(heading.cell(k))}" if heading.cell(k) else "a column with no heading"
            )
            raise ProblemError(
                f"line {stray.line}: {quoted(stray.cells[k])} is in {column}. Rename or remove it. {HEADINGS}"
            )
    return Columns(heading, at, body)


def _is_note(row: Row, at: dict[str, int]) -> bool:
    filled = sum(bool(row.cell(k)) for k in at.values())
    return (
        filled == 1
        and NUMBER not in row.kinds
        and ("node" not in at or row.after_gap or " " in row.cells[row.first])
    )
