"""Text of numbers alone, as programs read it. It usually begins with its sizes:

    2 3            the numbers of sources and of destinations
    165 75         the supplies
    30 90 120      the demands
    8 18 9         the costs
    11 17 2

The sizes and the lengths of the lines tell the order of the parts. Where they do not, as in a square
table, the amounts must show themselves: they have equal totals, or are larger than the costs.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, permutations
from typing import NamedTuple

from ..model.errors import ProblemError
from ..model.inputs.headings import amount_word, role_of
from ..model.numbers import Number, exact, to_text
from ..model.transportation import Transportation
from .likely_ranges import offer
from .number_formats import FORBIDDEN, NUMBER, NumberFormat, kind_of
from .parts import Context, Field, FinalRefusal, Parts
from .ranges import Address, Range, Ranges
from .rows import Sheet

SUPPLY, DEMAND, COST = "the supplies", "the demands", "the costs"
ROWS = "each row of costs with its supply"
CORNER = "a total or 0"
Order = tuple[str, ...]
ORDERS: list[Order] = [(SUPPLY, DEMAND, COST), (COST, SUPPLY, DEMAND), (SUPPLY, COST, DEMAND)]
DEMANDS_FIRST: list[Order] = [order for order in permutations(ORDERS[0]) if order not in ORDERS]
TABLEAUX: list[Order] = [(ROWS, DEMAND), (ROWS, DEMAND, CORNER)]


class NumberLine(NamedTuple):
    fields: list[Field]
    after_gap: bool
    start: Address  # of its first number, for a range
    label: str  # the part that a comment above it or beside it names, or ""


class PartLayout(NamedTuple):
    order: Order
    m: int
    n: int

    def shapes(self) -> list[tuple[int, int]]:
        """For each part, the number of its lines and their length."""
        m, n, has_corner = self.m, self.n, CORNER in self.order
        shapes = {SUPPLY: (1, m), DEMAND: (1, n + has_corner), COST: (m, n), ROWS: (m, n + 1)}
        return [shapes[part] for part in self.order if part != CORNER]

    def starts(self) -> list[int]:
        """How many numbers come before each part but the first; and last, how many there are in all."""
        return [*accumulate(lines * length for lines, length in self.shapes())]

    def line_lengths(self) -> list[int]:
        return [length for lines, length in self.shapes() for _ in range(lines)]

    def split(self, fields: Sequence[Field]) -> Parts:
        found = {part: fields[a:b] for part, a, b in zip(self.order, [0, *self.starts()], self.starts())}
        body, width = (found[ROWS], self.n + 1) if ROWS in found else (found[COST], self.n)
        cost = [body[k : k + self.n] for k in range(0, len(body), width)]
        supply = body[self.n :: width] if ROWS in found else found.get(SUPPLY, ())
        return Parts(cost, supply, found.get(DEMAND, ())[: self.n])

    def ranges(self, lines: Sequence[NumberLine]) -> Ranges:
        """For one of `ORDERS`, where the lines have the right lengths."""
        found, k = {}, 0
        for part, (count, length) in zip(self.order, self.shapes()):
            (top, left), (bottom, _) = lines[k].start, lines[k + count - 1].start
            found[part], k = Range(top, left, bottom, left + length - 1), k + count
        return Ranges(found[COST], found[SUPPLY], found[DEMAND])

    def __str__(self) -> str:
        return ", then ".join(self.order)


class Candidate(NamedTuple):
    """A layout whose amounts are numbers, with the evidence for it. The best candidate is the greatest."""

    is_balanced: bool
    has_large_amounts: bool  # the average supply and the average demand exceed every cost
    total: Number
    layout: PartLayout


def read_number_lines(sheet: Sheet, context: Context) -> Transportation | None:
    """`None` if the sheet is no such text, or is better read as a plain table."""
    if not (lines := _lines(sheet)):
        return None
    number_format = NumberFormat((text for line in lines for text, _ in line.fields), sheet.convention, [])
    sizes = [*_sizes(lines)]
    for count, m, n in reversed(sizes):  # sizes on two lines first, since those must fit the lines exactly
        if layout := _layout_with_sizes(lines[:count], lines[count:], m, n, number_format, context):
            context.notes.append(f"The file has the sizes {layout.m} and {layout.n}, then {layout}.")
            return layout.split(_fields(lines[count:])).problem(sheet.convention, context)
    if layout := _layout_without_sizes(lines, number_format, context):
        context.notes.append(f"The file has {layout}.")
        return layout.split(_fields(lines)).problem(sheet.convention, context)
    for count, m, n in sizes[:1]:
        rest = lines[count:]
        is_plausible = m <= len(rest) and n <= max(len(line.fields) for line in rest)
        if _is_rectangle(lines):
            if is_plausible and m > 1 and n == 2 and len(rest) <= m + 2:
                context.doubts.append(
                    f"The numbers in {lines[0].fields[0].place} may be sizes, but were read as costs."
                )
        elif is_plausible and m > 1 and not _is_balanced_tableau(lines, number_format):
            raise ProblemError(
                f"{lines[0].fields[0].place} seems to give the sizes {m} and {n}. That needs {m * n} "
                f"costs, or {m * n + m + n} numbers with the amounts, but {len(_fields(rest))} numbers follow"
            )
    return None


def _lines(sheet: Sheet) -> list[NumberLine]:
    """The lines of values, without titles above them and comments. Nothing, if the sheet has other words."""
    lines: list[NumberLine] = []
    has_title, margins, label = False, set(), ""
    for row in sheet.rows:
        cells = [cell for cell in row.cells if cell] if sheet.is_aligned else row.cells[row.first :]
        if row.values < len(cells):  # a comment, or numbers with another separator than the other lines have
            text, *comments = re.split("#|//", "\0".join(cells))
            text, label = text.strip("\0"), _part_named(" ".join(comments)) or label
            cells = [word for cell in text.split("\0") if text for word in cell.split() or [""]]
            if not lines and len(cells) > 0 and kind_of(cells[0]) != NUMBER and row.values == 0:
                has_title = True
                continue
            if any(kind_of(cell) not in (NUMBER, FORBIDDEN) for cell in cells):
                return []
        if cells:
            place = f"line {row.line}"
            start = (row.line, 1) if sheet.is_aligned else (row.number, row.first - sheet.margin + 1)
            lines.append(
                NumberLine(
                    [Field(cell, place) for cell in cells], row.after_gap and bool(lines), start, label
                )
            )
            label = ""
            margins.add(0 if sheet.is_aligned else row.first)
    is_plain_table = has_title and _is_rectangle(lines)  # then the title may be its row of names
    return [] if len(margins) != 1 or len(lines) < 2 or is_plain_table else lines


def _part_named(comment: str) -> str:
    words = {amount_word(word) or role_of(word) for word in re.findall(r"\w{4,}", comment)}
    parts = [part for word, part in (("supply", SUPPLY), ("demand", DEMAND), ("cost", COST)) if word in words]
    return parts[0] if len(parts) == 1 else ""


def _as_labelled(layouts: list[PartLayout], lines: list[NumberLine]) -> list[PartLayout]:
    """If comments name the supplies or the demands, the layouts that agree with all the comments."""
    firsts = accumulate((len(line.fields) for line in lines), initial=0)
    labels = {(first, line.label) for first, line in zip(firsts, lines) if line.label}
    if not {SUPPLY, DEMAND} & {label for _, label in labels}:
        return []
    return [layout for layout in layouts if labels <= {*zip([0, *layout.starts()], layout.order)}]


def _fields(lines: Sequence[NumberLine]) -> list[Field]:
    return [field for line in lines for field in line.fields]


def _is_rectangle(lines: Sequence[NumberLine]) -> bool:
    return len({len(line.fields) for line in lines}) == 1


def _sizes(lines: Sequence[NumberLine]) -> Iterator[tuple[int, int, int]]:
    """Each way to read sizes at the start: the number of lines that they take, then m and n."""
    for count in range(1, min(3, len(lines))):
        texts = [text for text, _ in _fields(lines[:count])]
        if len(texts) <= 2 and all(text.isdecimal() and len(text) < 8 and int(text) for text in texts):
            yield count, int(texts[0]), int(texts[-1])


def _layout_with_sizes(
    header: list[NumberLine],
    lines: list[NumberLine],
    m: int,
    n: int,
    number_format: NumberFormat,
    context: Context,
) -> PartLayout | None:
    fields, lengths = _fields(lines), [len(line.fields) for line in lines]
    usual = [PartLayout(order, m, n) for order in [(COST,), *ORDERS, *TABLEAUX]]
    usual = [layout for layout in usual if layout.starts()[-1] == len(fields)]
    if not usual:
        return None
    if len(labelled := _as_labelled(usual + [PartLayout(o, m, n) for o in DEMANDS_FIRST], lines)) == 1:
        return labelled[0] if labelled[0].starts()[-1] == len(fields) else None
    # The sizes may name the columns first, and the demands may come first, if the lines' lengths show that.
    others = [PartLayout(order, n, m) for order in ORDERS + TABLEAUX] + [
        PartLayout(o, m, n) for o in DEMANDS_FIRST
    ]
    exact_fits = ([x for x in layouts if x.line_lengths() == lengths] for layouts in (usual, others))
    fitting = next(filter(None, exact_fits), [])
    if _is_rectangle(header + lines) and min(m, n) == 1:
        return None
    if not fitting and (len(header) > 1 or (len(lines) > 1 and _is_rectangle(header + lines[:-1]))):
        return None  # a plain table, perhaps with its last corner empty
    if not fitting and _balances_without_sizes(header + lines, number_format):
        return None  # the first line holds costs or amounts, and fits as sizes only by chance
    line_ends = {*accumulate(lengths)}
    wrapped = [layout for layout in usual if line_ends.issuperset(layout.starts())]
    layouts = _between_gaps(fitting, lines) or fitting or wrapped or usual
    if layouts[0].order == (COST,):
        if _is_rectangle(header + lines):
            context.doubts.append(
                f"The numbers in {header[0].fields[0].place} were read as sizes, not costs."
            )
        return layouts[0]
    candidates = sorted(_candidates(layouts, fields, number_format), reverse=True)
    if not candidates:  # an amount is bad, and reading the usual layout will name it
        return layouts[0] if fitting and CORNER not in layouts[0].order else None
    if len(candidates) == 1 and fitting:
        return candidates[0].layout
    if candidates[0].is_balanced or candidates[0].has_large_amounts:
        return _accepted(candidates[0], context)
    raise FinalRefusal(
        f"after the sizes {m} and {n}, it is not clear which numbers are the supplies and the demands. "
        "Put a line Supply, a line Demand and a line Costs before the three parts. "
        + offer(layouts[0].ranges(lines) if fitting and COST in layouts[0].order else None)
    )


def _fitting_without_sizes(lines: list[NumberLine]) -> list[PartLayout]:
    """The layouts that have exactly these lines: one for each row of costs, and two for the amounts."""
    lengths, m = [len(line.fields) for line in lines], len(lines) - 2
    layouts = [PartLayout(order, m, n) for order in ORDERS + DEMANDS_FIRST for n in sorted({*lengths})]
    return [layout for layout in layouts if min(m, layout.n) > 1 and layout.line_lengths() == lengths]


def _balances_without_sizes(lines: list[NumberLine], number_format: NumberFormat) -> bool:
    layouts = [layout for layout in _fitting_without_sizes(lines) if layout.order in ORDERS]
    return any(candidate.is_balanced for candidate in _candidates(layouts, _fields(lines), number_format))


def _layout_without_sizes(
    lines: list[NumberLine], number_format: NumberFormat, context: Context
) -> PartLayout | None:
    fields, m, layouts = _fields(lines), len(lines) - 2, _fitting_without_sizes(lines)
    if len(labelled := _as_labelled(layouts, lines)) == 1:
        return labelled[0]
    layouts = [layout for layout in layouts if layout.order in ORDERS]
    marked = _between_gaps(layouts, lines)
    if len(marked) == 1 and sum(line.after_gap for line in lines) == 2:
        return marked[0]
    best = max(_candidates(marked or layouts, fields, number_format), default=None)
    if not best or _is_balanced_tableau(lines, number_format):
        return None
    if _is_rectangle(lines) and not marked:  # it is also an assignment problem, and needs both signs
        if best.is_balanced and best.has_large_amounts:
            return _accepted(best, context, is_doubtful=True)
        if best.is_balanced and best.total > m:
            context.doubts.append(
                f"Two of the lines both add up to {to_text(best.total)}, so they may be the supplies and the "
                f"demands. They were read as costs. If they are amounts, begin the file with: {m} {m}"
            )
        return None
    return _accepted(best, context) if best.is_balanced or best.has_large_amounts else None


def _between_gaps(layouts: list[PartLayout], lines: list[NumberLine]) -> list[PartLayout]:
    """If there are empty lines, the layouts in which they stand only between the parts."""
    ends = accumulate(len(line.fields) for line in lines)
    gaps = {end for end, following in zip(ends, lines[1:]) if following.after_gap}
    return [layout for layout in layouts if gaps and gaps <= {*layout.starts()}]


def _numbers(fields: Sequence[Field], number_format: NumberFormat) -> list[Number]:
    """The values of the fields, or nothing if one of them is no number."""
    try:
        return [exact(number_format.plain(text)) for text, _ in fields]
    except ProblemError:
        return []


def _candidates(
    layouts: list[PartLayout], fields: list[Field], number_format: NumberFormat
) -> Iterator[Candidate]:
    for layout in layouts:
        parts = layout.split(fields)
        supply, demand = _numbers(parts.supply, number_format), _numbers(parts.demand, number_format)
        if not supply or not demand or min(supply + demand) < 0:
            continue
        if CORNER in layout.order and {*_numbers(fields[-1:], number_format)} - {0, sum(supply), sum(demand)}:
            continue
        costs = {text: Field(text, "") for row in parts.cost for text, _ in row if kind_of(text) == NUMBER}
        dearest = max(_numbers([*costs.values()], number_format), default=0)
        is_large = sum(supply) > layout.m * dearest and sum(demand) > layout.n * dearest
        yield Candidate(sum(supply) == sum(demand), is_large, sum(supply), layout)


def _accepted(best: Candidate, context: Context, is_doubtful: bool = False) -> PartLayout:
    if is_doubtful or not (best.is_balanced and best.has_large_amounts):
        reason = (
            f"both totals are {to_text(best.total)}" if best.is_balanced else "the amounts exceed the costs"
        )
        context.doubts.append(f"The numbers were read as {best.layout}, because then {reason}.")
    return best.layout


def _is_balanced_tableau(lines: list[NumberLine], number_format: NumberFormat) -> bool:
    """Is one line shorter than the rest, first or last, and does it add up to the column at its corner?"""
    for short, rows, corner in (lines[-1], lines[:-1], -1), (lines[0], lines[1:], 0):
        if {len(row.fields) for row in rows} == {len(short.fields) + 1}:
            supply = _numbers([row.fields[corner] for row in rows], number_format)
            return bool(supply) and sum(supply) == sum(_numbers(short.fields, number_format))
    return False
