"""The steps that put a 0/1 matrix in Γ-free form, or grow a chordless cycle: captions and questions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product

from ...algorithms.feasibility_sequence import path_through
from ...model.steps import Step
from ...model.transportation import Cell
from ...scene import Pick, Question, Role
from ..parts.marks import box_mark
from ..parts.names import line_link
from ..questions import choice, either
from ..wording import Words, sentences, verb

KINDS = {"order", "gamma", "grow", "read"}
LEGEND = (
    box_mark("kept", "1", "its row is in place"),
    box_mark("frame", "", "columns that still tie"),
    box_mark("now", "1", "a 1 of the Γ, or of its path"),
    box_mark("bad", "0", "the 0 that keeps it open"),
    box_mark("bad-solid", "1", "on the finished cycle"),
)


def _columns(words: Words, group: Sequence[int]) -> str:
    if len(group) == len(words.destinations):
        return "all"
    return f"{verb(group, 'column', 'columns')} {words.lines(1, group)}"


@dataclass
class Sheet:
    """What one picture of the matrix shows."""

    rows: Sequence[int]
    groups: Sequence[Sequence[int]]  # of columns
    is_sorting: bool = True
    cells: dict[Cell, Role] = field(default_factory=dict)
    lines: dict[str, Role] = field(default_factory=dict)
    numbers: Mapping[Cell, int] = field(default_factory=dict)
    path: Sequence[Cell] = ()  # of a Γ as it grows
    is_closed: bool = False

    @property
    def columns(self) -> list[int]:
        return [j for group in self.groups for j in group]


class Pattern:
    """`words` are those of a table whose allowed routes are the 1s."""

    def __init__(self, steps: Sequence[Step], words: Words) -> None:
        self.steps, self.words = steps, words
        self.m, self.n = len(words.sources), len(words.destinations)
        self.own = [k for k, step in enumerate(steps) if step.kind in KINDS]
        self.orders = [k for k in self.own if steps[k].kind == "order"]

    def entry(self, sheet: Sheet, cell: Cell) -> str:
        """Its place in the sequence once it has one, and until then 0 or 1."""
        return f"#{sheet.numbers[cell]}" if cell in sheet.numbers else "01"[self.is_one(cell)]

    def is_one(self, cell: Cell) -> bool:
        return not self.words.is_forbidden(cell)

    def _order(self, k: int) -> tuple[Sequence[int], Sequence[Sequence[int]]]:
        """The rows that are in place after step `k`, and the groups of columns."""
        if k < self.orders[0]:
            return (), [range(self.n)]
        data = self.steps[min(k, self.orders[-1])].data
        return data["rows"], data["columns"]

    def path(self, k: int) -> tuple[tuple[Cell, ...], Cell]:
        """The 1s of a Γ as it grows, and the corner between its two ends."""
        rows, columns = self.steps[k].data["rows"], self.steps[k].data["columns"]
        corner = rows[-1], columns[-1]
        return path_through(rows, columns, self.is_one(corner)), corner

    def sheet(self, k: int, question: Question | None) -> Sheet:
        is_after, k = k > self.own[-1], min(k - bool(question), self.own[-1])
        (placed, groups), (kind, data) = self._order(k), (self.steps[k].kind, self.steps[k].data)
        sheet = Sheet([*(i for i in range(self.m) if i not in placed), *placed], groups, k <= self.orders[-1])
        ones = [cell for cell in product(range(self.m), range(self.n)) if self.is_one(cell)]
        if kind == "order":
            new = () if question else data["new"]
            sheet.cells = {
                cell: "now-ring" if cell[0] in new else "kept" for cell in ones if cell[0] in placed
            }
            sheet.lines = {line_link(0, i): "now-wash" for i in new}
        elif kind == "read":
            sheet.cells, sheet.numbers = (
                dict.fromkeys(ones, "kept"),
                {c: n for n, c in enumerate(data["sequence"], 1)},
            )
        elif kind in KINDS and data["rows"]:
            path, corner = self.path(k)
            sheet.path, sheet.is_closed = path, corner in path
            sheet.cells[corner] = "bad"
            sheet.cells |= dict.fromkeys(path, "bad-solid" if is_after else "now")
            for side, lines in enumerate((data["rows"], data["columns"])):
                sheet.lines |= {
                    line_link(side, line): "now-wash" for line in lines[0 if corner in path else -2 :]
                }
        return sheet

    def caption(self, k: int) -> tuple[str, str]:
        tell = {"order": self._placing, "gamma": self._gamma, "grow": self._growing, "read": self._reading}
        return tell[self.steps[k].kind](k)

    def _placing(self, k: int) -> tuple[str, str]:
        words, new, (below, before) = self.words, self.steps[k].data["new"], self._order(k - 1)
        where = f"above {words.sources[below[0]]}" if below else "to the bottom"
        splits = [
            ones
            for group in before
            if 0 < len(ones := [j for j in group if self.is_one((new[0], j))]) < len(group)
        ]
        moved = [j for ones in splits for j in ones]
        if len(below) + len(new) == self.m:
            why = "No other row is left."
        else:
            why = (
                "Group by group from the right, no row that is left beats it."
                if below
                else "No row has more 1s."
            )
        return (
            f"{verb(new, 'Row', 'Rows')} {words.lines(0, new)} "
            f"{verb(new, 'goes', 'are alike, and go')} {where}.",
            sentences(
                why.replace("beats it", verb(new, "beats it", "beats them")),
                f"Within {verb(splits, 'the group', 'their groups')}, "
                f"{words.lines(1, moved)} {verb(moved, 'goes', 'go')} to the right."
                if moved
                else "No group of columns splits.",
                "The order is now doubly lexical." if k == self.orders[-1] else "",
            ),
        )

    def _gamma(self, k: int) -> tuple[str, str]:
        words, rows, columns = self.words, self.steps[k].data["rows"], self.steps[k].data["columns"]
        if not rows:
            return (
                "There is no Γ.",
                "Wherever a 1 has a 1 to its right and a 1 below it, the fourth corner is a 1 too.",
            )
        return f"Rows {words.lines(0, rows)} have a Γ in columns {words.lines(1, columns)}.", (
            f"Three corners are 1, but {words.route((rows[1], columns[1]))} is 0. In this order, "
            "that can only be the start of a longer cycle."
        )

    def _growing(self, k: int) -> tuple[str, str]:
        words, rows, columns = self.words, self.steps[k].data["rows"], self.steps[k].data["columns"]
        path, corner = self.path(k)
        outcome = (
            f"is 1, which closes a cycle of {len(path)}"
            if corner in path
            else "is 0, so the path is still open"
        )
        return (
            f"Add column {words.destinations[columns[-1]]} and row {words.sources[rows[-1]]}. "
            f"Their corner {outcome}.",
            (
                f"{words.destinations[columns[-1]]} is the last column in which "
                f"{words.lines(0, rows[-3:-1])} differ, "
                f"and {words.sources[rows[-1]]} the last row in which {words.lines(1, columns[-3:-1])} do."
            ),
        )

    def _reading(self, k: int) -> tuple[str, str]:
        return f"Number the 1s in reading order: {len(self.steps[k].data['sequence']):,} in all.", (
            "The later neighbours of a 1 then lie to its right and below it, "
            "so the opposite corner is never 0."
        )

    def questions(self, k: int) -> Sequence[Question]:
        kind = self.steps[k].kind
        if kind == "order":
            return self._row_question(k)
        if kind == "gamma":
            has = "Yes" if self.steps[k].data["rows"] else "No"
            return [
                either(
                    "gamma",
                    "Is there a Γ in this order?",
                    ["Yes", "No"],
                    has,
                    self._gamma(k)[0 if has == "Yes" else 1],
                )
            ]
        return [self._column_question(k)] if kind == "grow" else ()

    def _row_question(self, k: int) -> list[Pick]:
        words, (placed, groups) = self.words, self._order(k - 1)

        def objection(i: int) -> str:
            if i in placed:
                return "is in place already."
            rivals = [r for r in range(self.m) if r not in placed]
            for group in reversed(groups):
                ones = {r: [j for j in group if self.is_one((r, j))] for r in rivals}
                if len(ones[best := max(rivals, key=lambda r: len(ones[r]))]) > len(ones[i]):
                    return f"has fewer 1s than row {words.sources[best]} in {_columns(words, group)}."
                rivals = [r for r in rivals if ones[r] == ones[i]]
            return ""

        new = self.steps[k].data["new"]
        choices = [
            choice(line_link(0, i), name, name if i in new else words.sources[new[0]], objection(i))
            for i, name in enumerate(words.sources)
        ]
        prompt = f"Which row goes {'above ' + words.sources[placed[0]] if placed else 'to the bottom'}?"
        return [Pick("row", prompt, "pattern", choices)] if len(placed) + len(new) < self.m else []

    def _column_question(self, k: int) -> Pick:
        words, data = self.words, self.steps[k].data
        (upper, lower), taken = data["rows"][-3:-1], data["columns"][-1]

        def objection(j: int) -> str:
            if self.is_one((upper, j)) == self.is_one((lower, j)):
                return "has the same entry in both."
            return "" if j == taken else "is not the last in which they differ."

        choices = [
            choice(line_link(1, j), name, name, objection(j)) for j, name in enumerate(words.destinations)
        ]
        return Pick(
            "column",
            f"Which is the last column in which {words.lines(0, (upper, lower))} differ?",
            "pattern",
            choices,
        )
