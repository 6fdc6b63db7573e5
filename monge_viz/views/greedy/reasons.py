"""Why each rule takes the cell it takes, and why it would not take another."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...model.symbolic import Symbolic, Value
from ...model.transportation import Cell
from ..wording import Words, listing, term, to_caption
from .moment import Moment


class Reasons:
    """For one shipment. `working` is the data of the step that prepared it, if the rule has such steps."""

    title = subtitle = choosing = ""  # `choosing` is the outline's line for the choice
    preparing = ""  # and this its line for the working
    margin = ("", "")  # headings of the working, right of the tableau and below it

    def __init__(self, words: Words, before: Moment, taken: Cell, working: Mapping[str, Any] | None) -> None:
        self.words, self.before, self.taken = words, before, taken
        self.working = working or {}

    def because(self) -> str:
        """Completes a sentence that begins with the name of the cell."""
        raise NotImplementedError

    def why_not(self, cell: Cell) -> str | None:
        """Why the rule does not take this open cell; `None` if it may."""
        raise NotImplementedError

    def explain_working(self) -> tuple[str, str]:
        raise NotImplementedError

    def deciding_lines(self) -> Sequence[int]:
        """The lines whose working settled the choice."""
        return ()

    def about_m(self) -> str:
        """For the working: how it treats a forbidden route, if it meets one."""
        m = len(self.words.sources)
        cell = next(
            (cell for i in range(m) for cell in self.before.line(i) if self.words.is_forbidden(cell)), None
        )
        return f" A forbidden route counts as {to_caption(self.words.value(cell))}." if cell else ""

    def line_name(self, index: int) -> str:
        return (*self.words.sources, *self.words.destinations)[index]


class InSequence(Reasons):
    title = "Greedy along a sequence"
    subtitle = "Take the cells in a fixed order, and fill each one."
    choosing = "Take the next open cell of the sequence."

    def __init__(self, words: Words, before: Moment, taken: Cell, position: Mapping[Cell, int]) -> None:
        super().__init__(words, before, taken, None)
        self.position = position

    def because(self) -> str:
        return f"is the first open cell of the sequence, #{self.position[self.taken] + 1}"

    def why_not(self, cell: Cell) -> str | None:
        if cell == self.taken:
            return None
        place = f"is #{self.position[cell] + 1}" if cell in self.position else "is not in the sequence"
        return f"{self.words.route(cell)} {place}, and #{self.position[self.taken] + 1} is still open."


class NorthWest(Reasons):
    title = "The north-west corner rule"
    subtitle = "Fill the table in reading order, whatever the {cost}s."
    choosing = "Take the leftmost open cell of the top open row."

    def because(self) -> str:
        return "is the first open cell in reading order"

    def why_not(self, cell: Cell) -> str | None:
        (i, j), words = self.taken, self.words
        if cell[0] > i:
            return (
                f"{words.sources[i]} is higher up, and still has {to_caption(self.before.supply[i])} to ship."
            )
        if cell[1] > j:
            return f"{words.destinations[j]} is further left, and still needs {to_caption(self.before.demand[j])}."
        return None


class LeastCost(Reasons):
    title = "The least-cost rule"
    subtitle = "Always fill the {cheapest} cell that is still open."
    choosing = "Take the {cheapest} open cell."

    def because(self) -> str:
        words, value = self.words, self.words.value(self.taken)
        cells = (cell for i in range(len(words.sources)) for cell in self.before.line(i))
        tied = any(cell != self.taken and words.value(cell) == value for cell in cells)
        return f"{'ties for' if tied else 'is'} the {words.cheapest} open cell, at {to_caption(value)}"

    def why_not(self, cell: Cell) -> str | None:
        words, value, best = self.words, self.words.value(cell), self.words.value(self.taken)
        if value == best:
            return None
        return f"{words.route(cell)} {words.costs} {to_caption(value)}, but an open cell {words.costs} {to_caption(best)}."


class LastLine(Reasons):
    """Vogel's and Russell's rules, once a single row or column is left."""

    def because(self) -> str:
        i, j = self.taken
        if len(self.before.line(i)) == 1:
            return f"is in the only open column, {self.words.destinations[j]}"
        return f"is in the only open row, {self.words.sources[i]}"

    def why_not(self, cell: Cell) -> str | None:
        return None


class Vogel(Reasons):
    title = "Vogel's rule"
    subtitle = "Serve first the line that has most to lose."
    preparing = "Give each open line a penalty: the gap between its two {cheapest} open cells."
    choosing = "Take the {cheapest} cell of the line with the largest penalty."
    margin = ("penalty", "penalty")

    @property
    def penalties(self) -> dict[int, Value]:
        both = (*self.working["rows"], *self.working["columns"])
        return {index: penalty for index, penalty in enumerate(both) if penalty is not None}

    def _ranked(self, index: int) -> list[Value]:
        return sorted(map(self.words.value, self.before.line(index)), key=self.words.loss)

    def gap(self, index: int) -> str:
        low, high = sorted(self._ranked(index)[:2])
        return f"{to_caption(high)} − {term(low)}"

    def _lines_of(self, cell: Cell) -> tuple[int, int]:
        return cell[0], len(self.words.sources) + cell[1]

    def _urgent(self, cell: Cell) -> list[int]:
        """Those of the cell's two lines that have the largest penalty."""
        penalties = self.penalties
        largest = max(penalties.values())
        return [index for index in self._lines_of(cell) if penalties[index] == largest]

    def _chosen_by(self, cell: Cell) -> list[int]:
        return [index for index in self._urgent(cell) if self._ranked(index)[0] == self.words.value(cell)]

    def deciding_lines(self) -> Sequence[int]:
        return self._chosen_by(self.taken)[:1]

    def because(self) -> str:
        index = self.deciding_lines()[0]
        penalty = self.penalties[index]
        share = "ties for" if list(self.penalties.values()).count(penalty) > 1 else "has"
        return (
            f"is {self.words.cheapest} in {self.line_name(index)}, "
            f"which {share} the largest penalty, {to_caption(penalty)}"
        )

    def why_not(self, cell: Cell) -> str | None:
        words, penalties = self.words, self.penalties
        if self._chosen_by(cell):
            return None
        if urgent := self._urgent(cell):
            return (
                f"{self.line_name(urgent[0])} does have the largest penalty, "
                f"but its {words.cheapest} open cell "
                f"{words.costs} {to_caption(self._ranked(urgent[0])[0])}, not {to_caption(words.value(cell))}."
            )
        own = listing(
            f"{self.line_name(index)} has {to_caption(penalties[index])}" for index in self._lines_of(cell)
        )
        return f"{own}, but the largest penalty is {to_caption(max(penalties.values()))}."

    def explain_working(self) -> tuple[str, str]:
        penalties = self.penalties
        gaps = [
            (self.line_name(index), self.gap(index), to_caption(penalties[index]))
            for index in list(penalties)[:7]
        ]
        parts = [f"{name}: {gap}" + ("" if gap == value else f" = {value}") for name, gap, value in gaps]
        if len(penalties) > 7 or sum(map(len, parts)) > 120:
            parts[3:] = ["and so on"]
        return f"A line's penalty is the gap between its two {self.words.cheapest} open cells.", "; ".join(
            parts
        ) + "." + self.about_m()


class Russell(Reasons):
    title = "Russell's rule"
    subtitle = "Fill the cell that beats the worst of its row and column by most."
    preparing = "Note ū and v̄, the {dearest} open cell of each row and column, and Δ = c − ū − v̄."
    choosing = "Take the cell with the {least} Δ."
    margin = ("ū", "v̄")

    def example(self) -> Cell:
        """The cell whose Δ is worked out: another each round, and without an M if there is one."""
        delta: Mapping[Cell, Value] = self.working["delta"]
        cells = [cell for cell in delta if not isinstance(delta[cell], Symbolic)] or list(delta)
        return cells[(5 + 4 * len(self.before.flow)) % len(cells)]

    def subtraction(self, cell: Cell) -> str:
        row, column = self.working["rows"][cell[0]], self.working["columns"][cell[1]]
        return f"{to_caption(self.words.value(cell))} − {term(row)} − {term(column)}"

    def deciding_lines(self) -> Sequence[int]:
        return self.taken[0], len(self.words.sources) + self.taken[1]

    def because(self) -> str:
        delta = self.working["delta"]
        share = "ties for" if list(delta.values()).count(delta[self.taken]) > 1 else "has"
        return f"{share} the {self.words.least} Δ, {self.subtraction(self.taken)} = {to_caption(delta[self.taken])}"

    def why_not(self, cell: Cell) -> str | None:
        delta, best = self.working["delta"][cell], self.working["delta"][self.taken]
        if delta == best:
            return None
        return (
            f"{self.words.route(cell)} has Δ = {self.subtraction(cell)} = {to_caption(delta)}, "
            f"but the {self.words.least} Δ is {to_caption(best)}."
        )

    def explain_working(self) -> tuple[str, str]:
        cell = self.example()
        delta = self.working["delta"][cell]
        return (
            f"ū and v̄ are the {self.words.dearest} open cells of each row and each column.",
            (
                f"Every open cell gets Δ = c − ū − v̄. For {self.words.route(cell)} "
                f"that is {self.subtraction(cell)} = {to_caption(delta)}.{self.about_m()}"
            ),
        )


BY_RULE: dict[str, type[Reasons]] = {
    "north-west": NorthWest,
    "least-cost": LeastCost,
    "vogel": Vogel,
    "russell": Russell,
}
