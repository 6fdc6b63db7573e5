"""A standard form as an arrangement of lines in blocks, and as a card."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from ...model.checks.forms import block_kind
from ...model.numbers import Number
from ...model.results import StandardForm
from ...model.transportation import is_assignment
from ...scene import Card, Entry, Role
from ..view import MAX_LINES
from ..wording import Words, listing, sentences, to_caption

SHADES: dict[str, Role] = {"0": "kept", "c": "good-wash", "rc": "good-wash", "+": "plain"}  # by kind of block


class LineBlock(NamedTuple):
    """Rows, or columns, that stand together."""

    label: str
    amounts: Mapping[int, Number]  # by line, in order: the part of its frequency that stands here


def line_block(label: str, pieces: Iterable[tuple[int, Number]]) -> LineBlock:
    """A block of (line, amount) pieces. A line stands there once, however many pieces it has."""
    amounts: dict[int, Number] = {}
    for line, amount in pieces:
        amounts[line] = amounts.get(line, 0) + amount
    return LineBlock(label, amounts)


class Slot(NamedTuple):
    """One row or column of an arranged matrix. A line has a slot in each block that holds part of it."""

    block: int
    line: int
    copy: int  # the number of earlier slots of this line
    amount: Number


class Arrangement(NamedTuple):
    """The rows and the columns of a matrix, sorted into blocks."""

    sides: Sequence[Sequence[LineBlock]]
    note: str
    paired: int = 0  # the number of diagonal blocks, which hold the trial zeros
    kinds: Mapping[tuple[int, int], str] = {}  # by row block and column block
    compressed: bool = False  # then a block is one merged line, and its label is its mass

    def slots(self, side: int) -> list[Slot]:
        slots, seen = [], Counter[int]()
        for index, block in enumerate(self.sides[side]):
            for line, amount in block.amounts.items():
                slots.append(Slot(index, line, seen[line], amount))
                seen[line] += 1
        return slots


def in_standard_form(form: StandardForm) -> Arrangement:
    m = form.layers
    labels = [*map(str, range(1, m + 1)), "m+1", "m+2", "m+3", "m+4"]
    sides = [[*map(line_block, labels, blocks)] for blocks in (form.row_blocks, form.column_blocks)]
    kinds = {(a, b): block_kind(m, a, b) for a, b in product(range(m + 4), repeat=2)}
    return Arrangement(sides, f"m = {m}", m + 2, kinds)


def form_card(form: StandardForm) -> Card:
    """A table of the lines in their blocks, which marks the lines of the cover."""
    problem, words, arrangement = form.problem, Words(form.problem), in_standard_form(form)
    rows, columns = (arrangement.slots(side)[:MAX_LINES] for side in (0, 1))

    def heading(side: int, slot: Slot) -> Entry:
        name = (problem.sources, problem.destinations)[side][slot.line]
        return Entry(name if is_assignment(problem) else f"{name} ×{to_caption(slot.amount)}", "quiet")

    def block(side: int, slot: Slot) -> Entry:
        is_covered = slot.line in (form.covered_rows, form.covered_columns)[side]
        return Entry(arrangement.sides[side][slot.block].label, "dual" if is_covered else "clear")

    def entry(row: Slot, column: Slot) -> Entry:
        cell = row.line, column.line
        if row.block == column.block < arrangement.paired and cell in form.trial:
            return Entry("0" if is_assignment(problem) else f"×{to_caption(form.trial[cell])}", "kept-solid")
        kind = arrangement.kinds[row.block, column.block]
        # The shade of a diagonal block prints as bold, and bold is for trial zeros.
        shade = "spent" if kind == "0" else SHADES.get(kind, "spent")
        return Entry("0" if words.value(cell) == 0 else "+", shade)

    table = [[Entry("", "quiet"), *(heading(1, slot) for slot in columns), Entry("block", "quiet")]]
    table += [[heading(0, row), *(entry(row, column) for column in columns), block(0, row)] for row in rows]
    table.append([Entry("block", "quiet"), *(block(1, slot) for slot in columns)])
    cover = [words.line_list(1, [j]) for j in form.covered_columns]
    cover += [words.line_list(0, [i]) for i in form.covered_rows]
    is_cut = any(len(arrangement.slots(side)) > MAX_LINES for side in (0, 1))
    size = to_caption(sum(form.trial.values()))
    detail = sentences(
        f"The cover is {listing(cover, 12) or 'empty'}.",
        f"The table ends after {MAX_LINES} lines a side." if is_cut else "",
    )
    return Card(f"A standard form with m = {form.layers}, and a largest matching of {size}", detail, table)
