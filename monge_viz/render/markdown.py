"""A run as Markdown: its captions, and its tables as text."""

import re
from collections.abc import Iterator, Sequence

from ..scene import Card, DrawableRun, Entry
from .passages import CORNER_NOTE, Passage, has_corners, without_repeats

BOLD = ("kept", "kept-ring", "kept-solid", "now")


def _escaped(text: str) -> str:
    """Escape text, so that a user's name cannot turn into emphasis, a link, a tag or a formula."""
    text = text.replace("&", "&amp;").replace("\n", " ")
    text = re.sub(r"<(?! )", "&lt;", text)
    return re.sub(
        r"[\\`*_|$~]|\](?=[(\[:])|^[#>+-](?= |#|$)|(?<=^\d)\.(?= )", lambda mark: f"\\{mark[0]}", text
    )


def markdown(view: DrawableRun, passages: Sequence[Passage]) -> str:
    """Write the passages as Markdown. A table is left out if the passage before has the same one."""
    blocks = [f"# {_escaped(view.title)}", _escaped(view.subtitle)]
    blocks.append("\n".join(f"{n}. {_escaped(line)}" for n, line in enumerate(view.outline, 1)))
    if has_corners(passages):
        blocks.append(CORNER_NOTE)
    for label, lead, headline, detail, cards in without_repeats(passages):
        caption = f"{_bold(_escaped(headline.strip()))} {_escaped(detail)}".strip()
        blocks += [f"## {label}", _escaped(lead), caption]
        for card in cards:
            blocks += [
                f"*{_escaped(card.headline)}.* {_escaped(card.detail)}".strip(),
                "\n".join(_table(card)),
            ]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _bold(text: str) -> str:
    return text and f"**{text}**"


def _entry(entry: Entry) -> str:
    text = _escaped(entry.text)
    text = _bold(text) if entry.role in BOLD else text
    return f"{text} ({entry.corner})".strip() if entry.corner else text


def _table(card: Card) -> Iterator[str]:
    """Write a table with its columns lined up, so that the source can be read too."""
    columns = len(card.table[0])
    rows = [[*map(_entry, row), *[""] * (columns - len(row))] for row in card.table]
    widths = [max(3, *map(len, column)) for column in zip(*rows)]
    rows.insert(1, [":" + "-" * (widths[0] - 1), *("-" * (width - 1) + ":" for width in widths[1:])])
    for first, *rest in rows:
        yield f"| {' | '.join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])])} |"
