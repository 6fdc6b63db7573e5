"""The search for a Monge matrix: the costs, whose lines slide, and the two sums of the framed quadruple."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product

from ...model.numbers import Number
from ...model.transportation import Cell, Quadruple
from ...scene import (
    NARROW,
    SMALL,
    Box,
    Card,
    Disc,
    Entry,
    Mark,
    Panel,
    Point,
    Question,
    Role,
    Scene,
    Shape,
    Text,
)
from ..parts.grid import label
from ..parts.layout import Layout, share_of, strip_room, widest
from ..parts.marks import box_mark, disc_mark, tile
from ..parts.matrix import FINGER, READ_PITCH, TAPPED_PITCH, Matrix, main_height
from ..parts.names import Names, cell_link, line_link
from ..parts.sums import Sums
from ..wording import to_caption, to_short_text
from .captions import PLACES
from .facts import Claim, MatrixFacts

DOT, FOOTER = 4.5, 26
SPREAD, DIFFERENCE = "spread", "diff."  # the headings of the margins
LEGEND = (
    box_mark("kept", "7", "the line to subtract from"),
    box_mark("now-wash", "4", "the line that is subtracted"),
    box_mark("dual", "3", "a difference, or a spread"),
    box_mark("now", "5", "the largest spread"),
    disc_mark("good", "2", "top left or bottom right of a block that passes"),
    disc_mark("bad", "9", "a diagonal that may not run from top left to bottom right"),
    Mark([Disc("mark", 0, 0, DOT, "good-solid")], "this block passes"),
    disc_mark("bad-solid", "×", "this block fails"),
)


@dataclass
class MarginNumbers:
    """A number for some of the rows, on the right, or for some of the columns, below."""

    heading: str
    values: Mapping[int, Number]
    roles: Mapping[int, Role] = field(default_factory=dict)


@dataclass
class Highlights:
    """What one picture of the costs shows."""

    rows: list[int]  # from the top
    columns: list[int]  # from the left
    cells: dict[Cell, Role] = field(default_factory=dict)
    lines: dict[str, Role] = field(default_factory=dict)
    margins: dict[int, MarginNumbers] = field(default_factory=dict)  # by side
    frame: Quadruple | None = None
    passed: Sequence[Quadruple] = ()
    failed: Quadruple | None = None

    def follow(self, claims: Sequence[Claim]) -> None:
        """Swap two lines wherever the next claim needs that, so that the picture shows the latest claims."""
        for side, first, second in claims:
            lines = (self.rows, self.columns)[side]
            earlier, later = sorted((lines.index(first), lines.index(second)))
            lines[earlier], lines[later] = first, second

    def mark_lines(self, side: int, roles: Mapping[int, Role]) -> None:
        """Give some rows or columns a role, in their names and in their cells."""
        self.lines |= {line_link(side, line): role for line, role in roles.items()}
        cells = product(self.rows, self.columns)
        self.cells |= {cell: roles[cell[side]] for cell in cells if cell[side] in roles}

    def mark_quadruple(self, corners: Quadruple, first_diagonal: Role) -> None:
        first, across, down, opposite = self.frame = corners
        self.cells |= {across: "open", down: "open", first: first_diagonal, opposite: first_diagonal}
        self.lines |= {line_link(side, cell[side]): "now-wash" for cell in corners for side in (0, 1)}


def highlights_of(facts: MatrixFacts, k: int, is_asking: bool = False) -> Highlights:
    """What step `k` shows. While it `is_asking`, it keeps the earlier order and leaves out its outcome."""
    kind, data, settled = facts.steps[k].kind, facts.steps[k].data, k - 1 if is_asking else k
    shown = Highlights([*facts.order(settled, 0)], [*facts.order(settled, 1)])
    if kind in ("spread", "farthest"):
        spreads, row = facts.spreads(k), data["row"]
        if kind == "spread":
            shown.mark_lines(0, {data["base"]: "kept", row: "now-wash"})
            if is_asking:
                del spreads[row]
            else:
                shown.margins[1] = MarginNumbers(DIFFERENCE, dict(enumerate(facts.differences(k))))
                shown.frame = facts.widest_quadruple(k)
        else:
            shown.mark_lines(0, {data["base"]: "kept"})
        shown.margins[0] = MarginNumbers(
            SPREAD, spreads, {row: "now"} if kind == "farthest" and not is_asking else {}
        )
    elif kind in ("subtract", "sort"):
        side, (first, last) = facts.side(k), facts.known(k)["ends"]
        shown.mark_lines(1 - side, {first: "kept", last: "now-wash"})
        shown.margins[side] = MarginNumbers(DIFFERENCE, dict(enumerate(facts.differences(k))))
    elif kind == "check":
        *shown.passed, block = facts.checked(k)
        if is_asking:
            shown.mark_quadruple(block, "open")
        elif data["holds"]:
            shown.mark_quadruple(block, "good")
            shown.passed = facts.checked(k)
        else:
            shown.mark_quadruple(block, "bad")
            shown.failed = block
    elif kind == "force":
        shown.follow(facts.claims(k)[:-1] if is_asking else facts.claims(k))
        shown.mark_quadruple(data["quadruple"], "open" if is_asking else "bad")
    elif kind == "done" and facts.result.complete:
        shown.passed = facts.checked(k)
    elif kind == "done":
        shown.follow(facts.claims(k))
        shown.cells = {cell: "open" for corners in facts.result.obstacle for cell in corners}
        shown.mark_quadruple(facts.result.obstacle[-1], "bad")
    return shown


class SlidingCosts(Matrix):
    """The costs in their present order, with a margin on the right and a margin below."""

    def __init__(self, facts: MatrixFacts, names: Names, width: int) -> None:
        self.words, self.names = facts.words, names
        self.texts = {cell: to_short_text(facts.words.value(cell)) for cell in facts.routes}
        below, right = set[str](), {DIFFERENCE}
        for k, step in enumerate(facts.steps):
            if "differences" in step.data:
                is_by_row = step.kind == "subtract" and facts.side(k) == 0
                (right if is_by_row else below).update(map(to_short_text, step.data["differences"]))
            if step.kind == "spread":
                right.add(to_short_text(step.data["spread"]))
        self.margin_width = max(widest(right, SMALL, True) + 10, widest([SPREAD], SMALL))
        super().__init__(
            "costs",
            f"{facts.words.cost.capitalize()}s",
            names,
            [*self.texts.values(), *below],
            share_of(width, 0.62) - self.margin_width - 8,
            spread=56,
            footer=FOOTER,
            most_height=main_height(names, width) + FOOTER,
            least_pitch=TAPPED_PITCH if width <= NARROW else READ_PITCH,
        )
        self.margin_x = self.grid.width + 6 + self.margin_width / 2
        self.width = max(self.width, self.margin_x + self.margin_width / 2)

    def draw(self, shown: Highlights) -> Panel:
        return self.panel([*self._table(shown), *self._margins(shown), *self._verdicts(shown)])

    def _table(self, shown: Highlights) -> Iterator[Shape]:
        grid, names = self.grid, self.names
        for side, (labels, lines) in enumerate([(names.rows, shown.rows), (names.columns, shown.columns)]):
            for slot, line in enumerate(lines):
                yield from label(labels[line], grid.heading_at(side, slot), names.size, shown.lines)
        for cell, text in self.texts.items():
            role, tip = shown.cells.get(cell, "plain"), self.words.tip(cell)
            # Each shape keeps the key of its cell, and so glides to the cell's new place.
            x, y = grid.at(_slots(shown, cell))
            for shape in self.cell(cell, text, role, cell in (shown.frame or ()), tip):
                assert isinstance(shape, Box | Text)
                yield shape._replace(x=x, y=y)
        if shown.frame:
            yield grid.around("frame", _slots(shown, shown.frame[0]), _slots(shown, shown.frame[3]))

    def _margins(self, shown: Highlights) -> Iterator[Shape]:
        grid, foot = self.grid, self.grid.height + FOOTER / 2 + 1
        for side, margin in shown.margins.items():
            if side:
                yield Text("below", 0, foot, margin.heading, SMALL, "dual-ink", anchor="start")
            else:
                yield Text("right", self.margin_x, grid.top - 13, margin.heading, SMALL, "dual-ink")
            for line, value in margin.values.items():
                if side:
                    at, extent = (grid.x(shown.columns.index(line)), foot), (self.extent[0], FOOTER - 4.0)
                else:
                    at = self.margin_x, grid.y(shown.rows.index(line))
                    extent = self.margin_width, min(self.extent[1], FINGER)
                link, role = line_link(side, line), margin.roles.get(line, "dual")
                text, size = to_short_text(value), min(self.size, 15) if side else SMALL
                yield from tile(f"margin:{link}", at, extent, text, role, size, bold=True, link=link)

    def _verdicts(self, shown: Highlights) -> Iterator[Shape]:
        """Mark each block that has been checked, at the point where its four cells meet."""

        def middle(block: Quadruple) -> Point:
            row, column = _slots(shown, block[0])
            return self.grid.x(column + 0.5), self.grid.y(row + 0.5)

        for block in shown.passed:
            yield Disc(f"passed:{cell_link(block[0])}", *middle(block), DOT, "good-solid")
        if shown.failed:
            yield Disc("failed", *middle(shown.failed), 7.5, "bad-solid")
            yield Text("failed:text", *middle(shown.failed), "×", SMALL, "bad-solid", True)


def _slots(shown: Highlights, cell: Cell) -> Cell:
    """The row and the column in which a cell now stands."""
    return shown.rows.index(cell[0]), shown.columns.index(cell[1])


class MongeMatrixPicture:
    def __init__(self, facts: MatrixFacts, width: int) -> None:
        self.facts, self.names = facts, Names(facts.problem, width)
        self.matrix = SlidingCosts(facts, self.names, width)
        remarks = map(self._remark, range(len(facts.steps)))
        room = min(strip_room(self.matrix, width)[0], share_of(width, 0.4))
        self.sums = Sums(facts.words, self.matrix.texts.values(), remarks, room)
        self.layout = Layout(width, [[self.matrix], [self.sums]])

    def draw(self, k: int, question: Question | None) -> Scene:
        facts, shown = self.facts, highlights_of(self.facts, k, question is not None)
        compared = facts.words.inequality(shown.frame) if shown.frame else None
        if question and shown.frame:
            sums = self.sums.ask(shown.frame, shown.cells)
        else:
            sums = self.sums.draw(compared, shown.cells, "" if question else self._remark(k))
        return self.layout.scene(self.matrix.draw(shown), sums)

    def _remark(self, k: int) -> str:
        """The remark below the sums."""
        facts, step = self.facts, self.facts.steps[k]
        if step.kind == "spread" and step.data["spread"]:
            spread = to_short_text(step.data["spread"])
            return (
                f"These diagonals differ by the spread, {spread}. No others in the two rows differ by more."
            )
        if step.kind == "check":
            return f"The block {'passes' if step.data['holds'] else 'fails'}."
        if facts.forces and k >= facts.forces[0]:
            names = self.names.rows, self.names.columns
            claims = (f"{names[s][a].short} {PLACES[s]} {names[s][b].short}" for s, a, b in facts.claims(k))
            return f"The chain: {' → '.join(claims)}"
        if step.kind == "done" and facts.block_count:
            return f"Blocks that pass: {facts.block_count} of {facts.block_count}."
        return ""


def cost_table(facts: MatrixFacts, k: int) -> Card:
    """The costs as text, in the order that they have after step `k`."""
    shown, words = highlights_of(facts, k), facts.words
    right, below = shown.margins.get(0), shown.margins.get(1)

    def entry(cell: Cell) -> Entry:
        return Entry(to_caption(words.value(cell)), "now" if cell in (shown.frame or ()) else "plain")

    def figure(margin: MarginNumbers, line: int) -> Entry:
        return Entry(to_caption(margin.values[line]) if line in margin.values else "", "clear")

    table = [[Entry(""), *(Entry(words.destinations[j]) for j in shown.columns)]]
    table += [[Entry(words.sources[i]), *(entry((i, j)) for j in shown.columns)] for i in shown.rows]
    if below:
        table.append([Entry(below.heading), *(figure(below, j) for j in shown.columns)])
    if right:
        last = [Entry(right.heading), *(figure(right, i) for i in shown.rows), Entry("", "clear")]
        table = [[*row, end] for row, end in zip(table, last)]
    return Card(f"{words.cost.capitalize()}s", "The quadruple is in bold." if shown.frame else "", table)
