"""A brief handout on sheets of paper: each iteration's table, with its words beside it."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, zip_longest
from textwrap import shorten

from ..scene import (
    SMALL,
    Box,
    Card,
    DrawableRun,
    Entry,
    Line,
    Panel,
    Role,
    Scene,
    Shape,
    Text,
    text_width,
    wrap,
)
from .handout import GAP, MARGIN, MOST_LETTERS, PAGE, Block, paginated
from .markdown import BOLD
from .passages import Passage
from .still import header_shapes, paragraph

SCALE = 0.64  # points to a pixel, unless a table needs less
SIZE, LINE = 15, 17  # of an entry's type, and of a line of a heading
HEADING_WIDTH, LEAST_WORDS = 130, 300  # a longer name wraps; narrower words go above their table
WIDTH, HEIGHT = (side - 2 * MARGIN for side in PAGE)


def brief_pages(view: DrawableRun, passages: Sequence[Passage]) -> tuple[Iterator[Scene], float]:
    """The pages, and their scale in points to a pixel."""
    tables = [_table(passage.cards[0]) if passage.cards else ([], 0.0, 0.0) for passage in passages]
    widest, tallest = (max(1, *sizes) for sizes in list(zip(*tables))[1:])
    scale = min(SCALE, WIDTH / widest, HEIGHT / (tallest + 2 * GAP))
    title, depth = header_shapes(view, WIDTH / scale)
    blocks = [Block([Panel("title", 0, -14, title)], depth - 14)]
    for passage, (shapes, width, height) in zip(passages, tables):
        beside = WIDTH / scale - width - GAP
        rule = Panel("rule", 0, 0, [Line("", ((0, 0), (WIDTH / scale, 0)), "edge", weight=1)])
        if shapes and beside >= LEAST_WORDS:
            words, depth = _words(passage, beside)
            panels = [rule, Panel("table", 0, 8, shapes), Panel("words", width + GAP, 10, words)]
            blocks.append(Block(panels, max(height, depth) + GAP))
        else:
            words, depth = _words(passage, WIDTH / scale)
            parts = [rule, Panel("words", 0, 10, words)], [Panel("table", 0, depth + 14, shapes)]
            if depth + height + GAP <= HEIGHT / scale:
                blocks.append(Block([*parts[0], *parts[1]], depth + height + GAP))
            else:
                blocks += [Block(parts[0], depth + GAP), Block([Panel("table", 0, 0, shapes)], height + GAP)]
    return paginated(view.title, blocks, scale), scale


def _words(passage: Passage, width: float) -> tuple[list[Shape], float]:
    """The passage's paragraphs, and the y below them. The last paragraph explains the table."""
    key = " ".join(f"{card.headline}. {card.detail}" for card in passage.cards[:1])
    shapes: list[Shape] = []
    y = 0.0
    paragraphs: list[tuple[str, int, Role, bool]] = [
        (passage.label, SMALL, "quiet", True),
        (shorten(passage.lead, 3 * MOST_LETTERS), SIZE, "ink", False),
        (shorten(passage.headline, MOST_LETTERS), SIZE, "ink", True),
        (shorten(passage.detail, MOST_LETTERS), SIZE, "ink", False),
        (shorten(key, MOST_LETTERS), SMALL, "quiet", False),
    ]
    for text, size, role, is_bold in paragraphs:
        lines, y = paragraph(text, 0, y + 3 * bool(text), width, size, role, is_bold)
        shapes += lines
    return shapes, y


def _table(card: Card) -> tuple[list[Shape], float, float]:
    """The shapes of a table of text, its width and its height. The first row and column are headings."""
    lines = [
        [wrap(e.text, HEADING_WIDTH, SMALL) if 0 in (i, j) else [e.text] for j, e in enumerate(row)]
        for i, row in enumerate(card.table)
    ]
    widths = [
        [_heading_width(lines[i][j]) if 0 in (i, j) else _entry_width(e) for j, e in enumerate(row)]
        for i, row in enumerate(card.table)
    ]
    spans = [max(24, *column) + 12 for column in zip_longest(*widths, fillvalue=0)]
    depths = [
        max(40 if any(entry.corner for entry in row) else 24, LINE * max(map(len, own)) + 6)
        for row, own in zip(card.table, lines)
    ]
    shapes: list[Shape] = []
    for i, (row, bottom, depth) in enumerate(zip(card.table, accumulate(depths), depths)):
        for j, (entry, right, span) in enumerate(zip(row, accumulate(spans), spans)):
            box = Box("", right - span / 2, bottom - depth / 2, span - 3, depth - 3, entry.role, 3)
            shapes += _heading(lines[i][j], box) if 0 in (i, j) else _entry(entry, box)
    return shapes, sum(spans), sum(depths)


def _heading_width(lines: Sequence[str]) -> float:
    return max((text_width(line, SMALL) for line in lines), default=0)


def _entry_width(entry: Entry) -> float:
    return max(text_width(entry.text, SIZE, entry.role in BOLD), text_width(entry.corner, SMALL) + 16)


def _heading(lines: Sequence[str], box: Box) -> Iterator[Shape]:
    for k, line in enumerate(lines):
        yield Text("", box.x, box.y + LINE * (k - (len(lines) - 1) / 2), line, SMALL, "quiet")


def _entry(entry: Entry, box: Box) -> Iterator[Shape]:
    yield box
    if entry.corner:
        corner = box.x + box.width / 2 - 3, box.y - box.height / 2 + 9
        yield Text("", *corner, entry.corner, SMALL, "quiet", anchor="end")
    if entry.text:
        y = box.y + (7 if entry.corner else 0)
        yield Text("", box.x, y, entry.text, SIZE, entry.role, entry.role in BOLD)
