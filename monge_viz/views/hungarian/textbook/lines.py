"""The count of the covering lines, and each line beside its zero of the matching."""

from collections.abc import Iterator
from typing import NamedTuple

from ....model.transportation import Cell, amounts_left
from ....scene import SMALL, Box, Line, Panel, Role, Shape, Text
from ...parts.layout import Part, clamp, type_size
from ...parts.marks import tile
from ...parts.names import Names, cell_link, shortened
from ...wording import to_short_text
from ..panels.table import TableHighlights
from .facts import LINE, StageFacts

TILE, PITCH = 50, 30  # the height of a count, and of an item of the list


class Count(NamedTuple):
    heading: str
    text: str
    role: Role = "plain"


class LinesPanel(Part):
    def __init__(self, facts: StageFacts, names: Names, width: float, height: float) -> None:
        self.facts, self.links = facts, [[name.link for name in side] for side in (names.rows, names.columns)]
        self.names = [
            shortened([name.full for name in side], 80, SMALL) for side in (names.rows, names.columns)
        ]
        most = max(facts.m, facts.n) + 1 if facts.is_assignment else facts.m + facts.n
        self.places = int(clamp((height - TILE - 30) // PITCH, 2, most))
        super().__init__("lines", "Matching and lines", width, TILE + 30 + self.places * PITCH)

    def draw(self, k: int, shown: TableHighlights, pairs: bool, is_mistaken: bool) -> Panel:
        lines = [(side, line) for side in (0, 1) for line in sorted(shown.cover[side])]
        if not lines and pairs:
            return self.panel(self._tiles(self._totals(k, shown)))
        shapes = [*self._tiles(self._counts(shown, lines, is_mistaken))]
        if pairs and lines:
            shapes.append(Text("heading", 180, TILE + 16, "Its matched zero", SMALL, "quiet", anchor="start"))
        if len(lines) > self.places:  # the lines with a fault stay in sight
            lines.sort(key=lambda line: pairs and not self._fault(shown, *line))
            y, left = TILE + 30 + (self.places - 0.5) * PITCH, len(lines) - self.places + 1
            shapes.append(Text("more", 0, y, f"and {left} more", SMALL, "quiet", anchor="start"))
            del lines[self.places - 1 :]
        for place, line in enumerate(lines):
            shapes += self._item(shown, *line, TILE + 30 + (place + 0.5) * PITCH, pairs)
        return self.panel(shapes)

    def _totals(self, k: int, shown: TableHighlights) -> list[Count]:
        facts, size = self.facts, to_short_text(sum(shown.matching.values()))
        text = f"{size} of {to_short_text(facts.size)}" if shown.matching else "not yet"
        if any(left < 0 for side in amounts_left(facts.problem, shown.matching) for left in side):
            text = "two in a line"  # only while a student is choosing
        return [
            Count("Matching", text),
            Count("Dual bound", to_short_text(facts.bound(k)) if k > 0 else "not yet"),
        ]

    def _counts(self, shown: TableHighlights, lines: list[tuple[int, int]], is_mistaken: bool) -> list[Count]:
        facts, zeros = self.facts, [cell for cell, entry in shown.entries.items() if entry == 0]
        covered = sum(shown.lines_through(cell) > 0 for cell in zeros)
        role: Role = "good-wash" if covered == len(zeros) else "bad" if is_mistaken else "plain"
        size = sum(facts.frequencies[side][line] for side, line in lines)
        excess = size - sum(shown.matching.values()) if is_mistaken else 0
        text = to_short_text(size) + (f" ({to_short_text(excess)} too many)" if excess > 0 else "")
        return [
            Count("Zeros covered", f"{covered} of {len(zeros)}", role),
            Count("Lines" if facts.is_assignment else "Total amount", text, "bad" if excess > 0 else "plain"),
        ]

    def _tiles(self, counts: list[Count]) -> Iterator[Shape]:
        width = self.width / 2 - 5
        for n, (heading, text, role) in enumerate(counts):
            left, size = n * (width + 10), type_size([text], width - 20, 18)
            yield Box(f"count:{n}", left + width / 2, TILE / 2, width, TILE, role, 8)
            yield Text(f"count:{n}:heading", left + 10, 14, heading, SMALL, role, anchor="start")
            yield Text(f"count:{n}:text", left + 10, 35, text, size, role, True, "start")

    def _matched(self, shown: TableHighlights, side: int, line: int) -> list[Cell]:
        return sorted(cell for cell in shown.matching if cell[side] == line)

    def _fault(self, shown: TableHighlights, side: int, line: int) -> str:
        """Why a smallest cover cannot have this line together with the others; or else ""."""
        cells = self._matched(shown, side, line)
        if sum(shown.matching[cell] for cell in cells) < self.facts.frequencies[side][line]:
            return "not used up" if cells else "none"
        return "covered twice" if any(shown.lines_through(cell) == 2 for cell in cells) else ""

    def _item(self, shown: TableHighlights, side: int, line: int, y: float, pairs: bool) -> Iterator[Shape]:
        link, cells = self.links[side][line], self._matched(shown, side, line)
        key, name = f"line:{link}", f"{LINE[side]} {self.names[side][line]}"
        yield from tile(key, (72, y), (144, PITCH - 4), name, "dual", SMALL, link=link)
        if not pairs:
            return
        fault = self._fault(shown, side, line)
        text = f"{len(cells)} zeros"
        if len(cells) == 1:
            text = "–".join(names[k] for names, k in zip(self.names, cells[0]))
        role: Role = "bad" if fault else "kept"
        yield Line(key, ((150, y), (174, y)), "edge-bad" if fault else "edge")
        own = cell_link(cells[0]) if len(cells) == 1 else ""
        extent = self.width - 180, PITCH - 4
        yield from tile(f"{key}:zero", (180 + extent[0] / 2, y), extent, fault or text, role, SMALL, link=own)
