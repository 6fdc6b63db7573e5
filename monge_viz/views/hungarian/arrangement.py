"""The order of the lines in the second panel: as given, compressed, or sorted into blocks."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from ...model.checks.forms import block_kind
from ...model.numbers import Number
from ...model.results import StandardForm
from ...scene import Role
from ..wording import to_short_text
from .record import Layers, Record

SHADES: dict[str, Role] = {"0": "kept", "c": "good-wash", "rc": "good-wash", "+": "plain"}  # by kind of block


class Block(NamedTuple):
    label: str
    amounts: Mapping[int, Number]  # by line, in order: the part of its frequency that stands here


class Arrangement(NamedTuple):
    sides: Sequence[Sequence[Block]]
    note: str
    paired: int = 0  # so many blocks pair off as trial zeros
    kinds: Mapping[tuple[int, int], str] = {}
    compressed: bool = False  # then a block is one merged line, and its label is its mass

    def slots(self, side: int) -> list["Slot"]:
        slots, seen = [], Counter[int]()
        for index, block in enumerate(self.sides[side]):
            for line, amount in block.amounts.items():
                slots.append(Slot(index, line, seen[line], amount))
                seen[line] += 1
        return slots


class Slot(NamedTuple):
    block: int
    line: int
    copy: int  # how often the line has stood before
    amount: Number


def _block(label: str, pieces: Iterable[tuple[int, Number]]) -> Block:
    """A line stands once in a block, however many trial zeros it has there."""
    amounts: dict[int, Number] = {}
    for line, amount in pieces:
        amounts[line] = amounts.get(line, 0) + amount
    return Block(label, amounts)


def as_given(record: Record) -> Arrangement:
    return Arrangement([[_block("", enumerate(side))] for side in record.frequencies], "not yet")


def searching(record: Record, k: int, layers: Layers) -> Arrangement:
    """The layers so far, then the other trial zeros, and last what is free."""
    trial, reached = record.trial(k), {j for layer in layers for j in layer}
    diagonal = [
        (str(n), [(i, j) for j in layer for i in record.mates(k, [j])]) for n, layer in enumerate(layers, 1)
    ]
    diagonal.append(("", sorted(cell for cell in trial if cell[1] not in reached)))
    sides = [
        [
            *(_block(label, ((cell[side], trial[cell]) for cell in cells)) for label, cells in diagonal),
            _block("free", (piece for piece in enumerate(free) if piece[1])),
        ]
        for side, free in enumerate(record.free(k))
    ]
    note = "in the making" if any(side[-1].amounts for side in sides) else "complete"
    return Arrangement(sides, note, len(diagonal), {(n, n): "0" for n in range(len(diagonal))})


def in_standard_form(form: StandardForm) -> Arrangement:
    m = form.layers
    labels = [*map(str, range(1, m + 1)), "m+1", "m+2", "m+3", "m+4"]
    sides = [[*map(_block, labels, blocks)] for blocks in (form.row_blocks, form.column_blocks)]
    kinds = {(a, b): block_kind(m, a, b) for a, b in product(range(m + 4), repeat=2)}
    return Arrangement(sides, f"m = {m}", m + 2, kinds)


def compressed(record: Record, k: int, groups: Sequence[Sequence[Sequence[int]]] = ()) -> Arrangement:
    """Without `groups`, every line stands alone. Lines that are used up are left out."""
    free = record.free(k)
    sides = [
        [
            _block(to_short_text(record.mass(k, side, group)), ((line, free[side][line]) for line in group))
            for group in (groups[side] if groups else [[line] for line in record.free_lines(k, side)])
        ]
        for side in (0, 1)
    ]
    return Arrangement(sides, "zeros only", compressed=True)
