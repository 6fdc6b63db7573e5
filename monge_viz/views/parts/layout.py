"""Parts of a picture, and where they stand. Sizes are fixed for the whole run, so nothing jumps."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

from ...scene import NARROW, SMALL, Panel, Scene, Shape, Text, text_width

GAP_X, GAP_Y = 30, 18
MARGIN = 4  # space for outlines at the scene's rim
TITLE_SIZE = 15
# What a player has room for: two panels side by side in a hall, and one above the other on a phone.
PAIR_WIDTH, PANEL_HEIGHT, STACK_HEIGHT = 970, 310, 410
T = TypeVar("T")


def by_size(size: int, limits: Mapping[int, T], otherwise: T) -> T:
    """The value of the first limit that `size` does not exceed.

    >>> [by_size(lines, {4: 52, 7: 44}, 34) for lines in (4, 5, 8)]
    [52, 44, 34]
    """
    return next((value for limit, value in limits.items() if size <= limit), otherwise)


def widest(texts: Iterable[str], size: float, bold: bool = False) -> float:
    """The width of the widest of the texts, in pixels."""
    return max((text_width(text, size, bold) for text in set(texts)), default=0)


def type_size(texts: Iterable[str], width: float, largest: int, bold: bool = True) -> int:
    """The largest size, down to `SMALL`, at which all `texts` fit in `width`."""
    return max(SMALL, min(largest, int(width / max(widest(texts, 1, bold), 0.01))))


def clamp(value: float, low: float, high: float) -> float:
    return max(low, min(high, value))


def share_of(width: int, fraction: float) -> float:
    """The width for one of the parts that stand side by side on a laptop and stack on a phone."""
    return width if width <= NARROW else width * fraction


class Part:
    """A titled area. Its shapes are measured from the top left corner under the title."""

    def __init__(self, key: str, title: str, width: float, height: float, notes: Iterable[str] = ()) -> None:
        """Make space for `notes`, the longest remarks that will follow the title, or else stand below it."""
        self.key, self.title = key, title
        self.title_width, note_width = text_width(title, TITLE_SIZE, True), widest(notes, SMALL)
        self.width = max(width, self.title_width, note_width)
        self.note_below = note_width > 0 and self.title_width + 8 + note_width > self.width
        self.heading = 46 if self.note_below else 28
        self.height = self.heading + height
        self.x = self.y = 0.0

    def level_with(self, other: "Part") -> None:
        """Give both parts the deeper of their headings, so that their contents line up side by side."""
        heading = max(self.heading, other.heading)
        for part in self, other:
            part.height, part.heading = part.height + heading - part.heading, heading

    def panel(self, shapes: Iterable[Shape], note: str = "", title: str = "") -> Panel:
        """The shapes under the heading. A `title` stands in for the part's own, and must be no wider."""
        top, title = 10 - self.heading, title or self.title
        heading = [Text("title", 0, top, title, TITLE_SIZE, bold=True, anchor="start")]
        if note:
            x, y = (0, top + 20) if self.note_below else (text_width(title, TITLE_SIZE, True) + 8, top + 0.7)
            heading.append(Text("note", x, y, note, SMALL, "quiet", anchor="start"))
        return Panel(self.key, self.x, self.y + self.heading, [*heading, *shapes])


Column = Sequence[Part]
Row = Sequence[Column]


def full_width(width: int, *rows: Row) -> float:
    """The width for a strip, such as a tape. It fits under the main panel, or in the slot beside it."""
    return NARROW


def strip_room(main: Part, width: int) -> tuple[float, float]:
    """The width and the greatest height of a strip that is in sight together with `main`."""
    if width <= NARROW:
        return NARROW, STACK_HEIGHT - (main.height - main.heading)
    return clamp(PAIR_WIDTH - main.width, 240, NARROW), PANEL_HEIGHT


def _row_width(row: Row, width: int) -> float:
    widths = [max(part.width for part in column) for column in row]
    return max(widths) if width <= NARROW else sum(widths) + GAP_X * (len(widths) - 1)


def column_height(column: Column) -> float:
    return sum(part.height for part in column) + GAP_Y * (len(column) - 1)


class Layout:
    """Rows of columns of parts. On a phone they all stack, in the same order."""

    def __init__(self, width: int, *rows: Row) -> None:
        if width <= NARROW:
            rows = tuple([[part]] for row in rows for column in row for part in column)
        top = 0.0
        for row in rows:
            left = float(MARGIN)
            for column in row:
                y = top
                for part in column:
                    part.x, part.y = round(left), round(y)
                    y += part.height + GAP_Y
                left += max(part.width for part in column) + GAP_X
            top += max(map(column_height, row)) + GAP_Y
        self.width = round(max(_row_width(row, width) for row in rows) + 2 * MARGIN)
        self.height = round(top - GAP_Y + MARGIN)

    def scene(self, *panels: Panel) -> Scene:
        return Scene(self.width, self.height, panels)
