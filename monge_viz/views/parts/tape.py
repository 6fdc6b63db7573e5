"""A row of slots that fills with chips: a sequence of cells, or a bill."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import cache
from math import ceil
from typing import Generic, NamedTuple, TypeVar

from ...model.transportation import Cell
from ...scene import NARROW, SMALL, Box, Panel, Role, Shape, Text
from ..wording import Words
from .layout import Part, widest
from .names import Names, cell_link

LINE = 17
MOST_HEIGHT = 150  # of a tape, so that it fits under the main panel on a phone
REMARK_ROLES: dict[Role, Role] = {"now": "bad", "kept-ring": "kept"}  # by the role of the chip
T = TypeVar("T", bound=Hashable)


class Chip(NamedTuple):
    """What fills one slot of a tape."""

    lines: tuple[str, ...]
    role: Role
    link: str = ""
    tip: str = ""
    remark: str = ""  # under the chip


class Tape(Part):
    """Slots of equal size, in rows."""

    def __init__(
        self,
        key: str,
        title: str,
        samples: Iterable[tuple[str, ...]],
        slots: int,
        width: float,
        *,
        most_rows: int = 99,
        most_height: float = MOST_HEIGHT,
        filled: int | None = None,
        remarks: Sequence[str] = (),
        notes: Iterable[str] = (),
    ) -> None:
        """Size the slots for `samples` and `remarks`, the texts that chips may have.

        Slots past `most_rows` or `most_height` scroll into sight. If only `filled` slots will ever
        hold a chip, rows beyond them are left out.
        """
        samples = list(samples)
        self.slots = slots
        least = max(
            52.0,
            widest((line for lines in samples for line in lines), SMALL) + 14,
            widest(remarks, SMALL) + 2,
        )
        self.per_row = max(1, int((width + 4) // least))
        rows = max(1, ceil(slots / self.per_row))
        self.chip_height = LINE * max(map(len, samples), default=2) + 10
        self.dy = self.chip_height + 4 + (LINE + 3 if remarks else 0)
        most_rows = max(1, min(most_rows, int((min(most_height, MOST_HEIGHT) + 4) // self.dy)))
        if filled is not None:
            most_rows = min(most_rows, filled // self.per_row + 1)
        if rows <= most_rows:
            self.per_row = max(1, ceil(slots / rows))  # rows of even length
        self.rows = min(rows, most_rows)
        self.dx = int(max(least, min((width + 4) / self.per_row, least * 1.6)))
        super().__init__(key, title, max(width, self.dx - 4), self.rows * self.dy - 4, notes)

    def window(self, focus: int) -> range:
        """The slots in sight when slot `focus` matters."""
        last_start = max(0, ceil(self.slots / self.per_row) - self.rows)
        first = min(last_start, max(0, focus // self.per_row - self.rows + 1)) * self.per_row
        return range(first, min(self.slots, first + self.rows * self.per_row))

    def in_sight(self, focus: int) -> str:
        """A note on which slots are in sight, or "" if all are."""
        window = self.window(focus)
        return f"#{window.start + 1} to #{window.stop} of {self.slots}" if len(window) < self.slots else ""

    def draw(self, chips: Sequence[Chip], focus: int = 0, note: str = "", title: str = "") -> Panel:
        return self.panel(self._shapes(chips, self.window(focus)), note, title)

    def _shapes(self, chips: Sequence[Chip], window: range) -> Iterator[Shape]:
        for k in window:
            row, column = divmod(k - window.start, self.per_row)
            x, y = (column + 0.5) * self.dx - 2, row * self.dy + self.chip_height / 2
            lines, role, link, tip, remark = chips[k] if k < len(chips) else Chip((), "slot")
            yield Box(str(k), x, y, self.dx - 4, self.chip_height, role, link=link, tip=tip)
            if remark:
                ink = REMARK_ROLES.get(role, "quiet")
                yield Text(f"{k}:remark", x, y + self.chip_height / 2 + 11, remark, SMALL, ink)
            for level, line in enumerate(lines):
                line_y = y + LINE * (level - (len(lines) - 1) / 2)
                yield Text(f"{k}:{level}", x, line_y, line, SMALL, role)


class NumberedTape(Tape, Generic[T]):
    """A tape of cells or pairs, numbered in order."""

    def __init__(
        self,
        title: str,
        chip: Callable[[T], Chip],
        samples: Iterable[T],
        slots: int,
        width: float,
        scene_width: int,
        filled: int | None = None,
        remarks: Sequence[str] = (),
        most_height: float = MOST_HEIGHT,
    ) -> None:
        """Size the slots for `samples`. `chip` gives an item's name, link and tip."""
        self.chip, last = cache(chip), f"#{slots}"
        super().__init__(
            "tape",
            title,
            ((last, *chip(item).lines) for item in samples),
            slots,
            width,
            most_rows=3 if scene_width <= NARROW else 2,
            most_height=most_height,
            filled=filled,
            remarks=remarks,
            notes=[f"{last} to {last} of {slots}"],
        )

    def show(
        self, items: Sequence[T], roles: Sequence[Role], focus: int, remarks: Sequence[str] = ()
    ) -> Panel:
        chips = [
            Chip((f"#{k + 1}", *lines), role, link, tip, remarks[k] if remarks else "")
            for k, ((lines, _, link, tip, _), role) in enumerate(zip(map(self.chip, items), roles))
        ]
        return self.draw(chips, focus, self.in_sight(focus))

    def show_ring(self, items: Sequence[T], role: Role, title: str) -> Panel:
        """Draw a path or a cycle, without numbers, in place of the sequence that it rules out."""
        chips = [self.chip(item)._replace(role=role) for item in items]
        return self.draw(chips, 0, f"{len(items)} in all", title)


class SequenceTape(NumberedTape[Cell]):
    """A numbered tape of the cells of a table."""

    def __init__(
        self,
        title: str,
        words: Words,
        names: Names,
        cells: Sequence[Cell],
        width: float,
        scene_width: int,
        filled: int | None = None,
        remarks: Sequence[str] = (),
        most_height: float = MOST_HEIGHT,
    ) -> None:
        """Make a slot for each of the `cells`, which may appear in any order."""

        def chip(cell: Cell) -> Chip:
            return Chip(names.route(cell), "plain", cell_link(cell), words.tip(cell))

        super().__init__(title, chip, cells, len(cells), width, scene_width, filled, remarks, most_height)
