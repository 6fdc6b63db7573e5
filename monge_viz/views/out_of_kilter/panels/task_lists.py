"""The lists that practice works from. They give each arc's flow, bounds and c̄, and never its state."""

from collections.abc import Iterator, Mapping, Sequence
from math import ceil

from ....model.network import arc_names
from ....scene import SMALL, Box, Panel, Role, Shape, Text
from ...network_words import bounds
from ...parts.layout import widest
from ...parts.network import arc_link
from ...wording import to_short_text
from ..facts import KilterFacts, KilterPoint
from . import Highlights
from .lists import LEAST_ROW, ListPanel, Names, Texts

HEADINGS = "arc", "x", "[ℓ, u]", "c̄"
FINGER_ROW = 29  # 24 px at a phone's smallest scale
BLOCK_ROWS = 5  # that a phone has space for under the network and the headings


def space_for(width: float, height: float) -> Box:
    """An unseen box. It claims a panel's space from the first task on, so that the frame stays still."""
    return Box("space", width / 2, height / 2, width, height, "clear", layer=0)


class TaskList(ListPanel):
    """Rows of arcs in blocks, under a row of headings."""

    def __init__(self, facts: KilterFacts, key: str, title: str, width: float, blocks: int, dy: int) -> None:
        self.facts = facts
        points = {pair for k in facts.iterations for pair in enumerate(facts.points(k))}
        numbers = {_numbers(point) for _, point in points}

        def samples(names: Names) -> Iterator[Texts]:
            yield HEADINGS
            yield from ((name, "", "", "") for name in arc_names(facts.network, names))
            yield from (("", *texts) for texts in numbers)

        # With space for one row only, each row asks for a block of its own.
        extent = self.measure(facts, samples, blocks, complex(width, LEAST_ROW), top=0)
        self.arc_names = arc_names(facts.network, self.names)
        self.rows, self.dy, self.top = len(facts.arcs) + 2, dy, LEAST_ROW / dy
        super().__init__(key, title, extent.real, LEAST_ROW + BLOCK_ROWS * dy)

    def _headings(self, blocks: int) -> Iterator[Shape]:
        for block in range(blocks):
            for n, (x, text) in enumerate(zip(self.centres, HEADINGS)):
                yield Text(f"heading{block}:{n}", block * self.dx + x, LEAST_ROW / 2, text, SMALL, "quiet")

    def _arc(self, shown: Highlights, a: int, block: int, row: int) -> list[Shape]:
        texts = self.arc_names[a], *_numbers(self.facts.points(shown.step)[a])
        role: Role = "now-ring" if a == shown.arc else "plain"
        return self.row(
            block * self.rows + row, texts, role, "ink", arc_link(a), self.facts.words.arc_names[a]
        )


class EveryArc(TaskList):
    """All arcs, in rows that are large enough for a finger."""

    def __init__(self, facts: KilterFacts, width: float) -> None:
        most = 3 if widest(facts.words.names.values(), SMALL) <= 30 else 2
        blocks = max(1, min(most, ceil(len(facts.arcs) / 3)))
        super().__init__(facts, "every-arc", "All arcs", width, blocks, FINGER_ROW)

    def draw(self, shown: Highlights) -> Panel:
        arcs = range(len(self.facts.arcs))
        rows = ceil(len(arcs) / self.blocks)
        shapes = (shape for a in arcs for shape in self._arc(shown, a, *divmod(a, rows)))
        return self.panel([*self._headings(ceil(len(arcs) / rows)), *shapes])


class TaskArcs(TaskList):
    """The arcs that a task is about, in groups: those across the cut, or those of the cycle."""

    def __init__(self, facts: KilterFacts, width: float) -> None:
        super().__init__(facts, "task-arcs", "Arcs now", width, 2, LEAST_ROW + 1)

    def draw(self, shown: Highlights, groups: Mapping[str, Sequence[int]]) -> Panel:
        """Give each group a block of its own if there is space. Otherwise one follows the other."""
        columns: list[list[str | int]] = [[t, *arcs] if arcs else [t, "none"] for t, arcs in groups.items()]
        if len(columns) > self.blocks or max(map(len, columns), default=0) > BLOCK_ROWS + 1:
            entries = [entry for column in columns if "none" not in column for entry in column]
            rows = ceil(len(entries) / self.blocks)
            if isinstance(entries[rows - 1], str):  # no title may end a block
                rows += 1
            columns = [entries[n : n + rows] for n in range(0, len(entries), rows)]
        shapes = [space_for(self.width, self.height - self.heading), *self._headings(len(columns))]
        for block, column in enumerate(columns):
            for row, entry in enumerate(column):
                if isinstance(entry, int):
                    shapes += self._arc(shown, entry, block, row)
                else:
                    x, y = (block + 0.5) * self.dx - 3, LEAST_ROW + (row + 0.5) * self.dy
                    role: Role = "dual-ink" if entry in groups else "quiet"
                    shapes.append(Text(f"group{block}.{row}", x, y, entry, SMALL, role, entry in groups))
        return self.panel(shapes)


def _numbers(point: KilterPoint) -> Texts:
    return to_short_text(point.flow), bounds(point.arc), to_short_text(point.reduced)
