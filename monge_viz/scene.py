"""Shapes and roles: all that views and painters share.

Lengths are pixels, y grows downward, and a shape's (x, y) is its centre. A `key` lasts from step to
step, so that the player can move a shape instead of redrawing it. Shapes with the same `link` stand
for the same cell or line and light up together; `tip` is shown on hover. Higher `layer`s lie on top.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple, Protocol

# The palette gives each role a fill, an outline and a colour for text that stands on it.
Role = Literal[
    "ink", "quiet", "clear", "paper", "frame", "slot", "spent", "plain", "open", "quiet-solid",
    "now", "now-wash", "now-ring", "kept", "kept-ring", "kept-solid", "good", "good-wash", "good-solid",
    "bad", "bad-solid", "dual", "dual-ink", "dual-wash", "cover", "cover-now", "zero", "labelled",
    "edge", "edge-pale", "edge-dotted", "edge-hidden", "edge-now", "edge-kept", "edge-bad", "edge-blocking",
    "edge-active", "edge-asked", "edge-dual", "edge-good", "arc", "arc-now", "halo-now", "halo-labelled",
]  # fmt: skip
Point = tuple[float, float]

# The widths that a view lays itself out for: two panels side by side, and one panel on a phone.
WIDE, NARROW = 900, 436
HEADING_KEYS = "title", "note"  # of the two texts that head a panel
SMALL = 13  # the smallest type in a scene, which leaves room to shrink it to 11 px


class Box(NamedTuple):
    key: str
    x: float
    y: float
    width: float
    height: float
    role: Role
    radius: float = 6
    link: str = ""
    tip: str = ""
    layer: int = 1


class Disc(NamedTuple):
    key: str
    x: float
    y: float
    radius: float
    role: Role
    link: str = ""
    tip: str = ""
    layer: int = 4


class Line(NamedTuple):
    """Straight pieces through `points`, or if `curved` a chain of cubic Bézier curves."""

    key: str
    points: tuple[Point, ...]
    role: Role
    curved: bool = False
    arrow: bool = False
    weight: float = 0  # 0 takes the role's own
    ends: tuple[str, ...] = ()  # links that light this line too
    link: str = ""
    tip: str = ""
    layer: int = 2


class Blank(str):
    """The text "?", in the place where a student types the entry with this `key`."""

    key: str

    def __new__(cls, key: str) -> Blank:
        blank = super().__new__(cls, "?")
        blank.key = key
        return blank

    def splitlines(self, keepends: bool = False) -> list[str]:
        return [self]  # so that a part which sets a text line by line keeps the key


class Text(NamedTuple):
    """A label. The pointer passes through it, to the box or disc that it stands on."""

    key: str
    x: float
    y: float
    text: str
    size: float = 14
    role: Role = "ink"
    bold: bool = False
    anchor: Literal["start", "middle", "end"] = "middle"
    layer: int = 5


Shape = Box | Disc | Line | Text


class Panel(NamedTuple):
    """Shapes that the player shows or hides together. In a still picture, their origin is at (x, y)."""

    key: str
    x: float
    y: float
    shapes: Sequence[Shape]


class Scene(NamedTuple):
    """Panels in order of priority. The first is the main one, which the player always shows."""

    width: float
    height: float
    panels: Sequence[Panel]


class Caption(NamedTuple):
    headline: str
    detail: str = ""
    line: int | None = None  # the current line of the outline
    phase: str = ""  # its stretch of the slider


class Mark(NamedTuple):
    """An entry of the legend. The shapes are centred on (0, 0) and fit in `MARK_SIZE`."""

    shapes: Sequence[Shape]
    meaning: str


MARK_SIZE = (34, 26)


class Choice(NamedTuple):
    link: str
    name: str
    right: bool
    feedback: str
    cells: tuple[str, ...] = ()  # for a row or a column, the links of its cells: a click there picks it too


class Pick(NamedTuple):
    """A question that is answered by clicking a shape of `panel`, or without a panel, a button.

    `topic` tells the view which picture to show. `needs` names any further panel with numbers to work from.
    """

    topic: str
    prompt: str
    panel: str
    choices: Sequence[Choice]
    needs: tuple[str, ...] = ()


class Compute(NamedTuple):
    """A question that is answered by typing a number. `subject` is the link of what it asks about."""

    topic: str
    prompt: str
    answer: int | Fraction
    right: str
    too_low: str
    too_high: str
    subject: str = ""
    needs: tuple[str, ...] = ()  # the panels to work from, if they are not those of the step


Question = Pick | Compute
DrawStep = Callable[[int, Question | None], Scene]  # step k; or, given a question, the moment before it


class DrawableRun(Protocol):
    """A run as a painter sees it."""

    title: str
    subtitle: str
    outline: Sequence[str]
    legend: Sequence[Mark]

    def __len__(self) -> int: ...

    def caption(self, k: int) -> Caption: ...

    def questions(self, k: int) -> Sequence[Question]: ...

    def panels(self, k: int, question: Question | None) -> Sequence[str]: ...

    def shown_steps(self) -> Sequence[int]: ...

    def key_steps(self) -> Sequence[int]: ...

    def picture(self, width: int) -> DrawStep: ...


def step_numbers(view: DrawableRun, steps: Collection[int]) -> dict[int, int]:
    """The number that each step is shown with. Steps that a style leaves out make no gaps."""
    numbers = {k: number for number, k in enumerate(view.shown_steps(), 1)}
    return numbers if numbers.keys() >= set(steps) else {k: k + 1 for k in steps}


class Entry(NamedTuple):
    text: str
    role: Role = "plain"
    corner: str = ""  # small, top right


class Card(NamedTuple):
    """A problem or result at rest: a table whose first row and column are headings."""

    headline: str
    detail: str
    table: Sequence[Sequence[Entry]]
    picture: Scene | None = None


# Widths in ems. Each is the widest among DejaVu Sans, Inter and Arial, so a label fits in any of them.
_EMS = {
    0.3: "′'Iijl", 0.35: " ,./:;\\|·", 0.4: "!()[]ft", 0.45: "₁₂ℓ″", 0.5: 'r"*-`',
    0.55: "?J_sz–⁺⁻", 0.6: "Lckvxy",
    0.64: "$0123456789FTabdeghnopqu{}", 0.7: "ABEKPSVXYZΔ", 0.75: "CHNRU", 0.8: "&DGOQ",
    0.85: "#+<=>^w~−×≤≥≈", 0.9: "M", 1.0: "%∞Wm…●○→", 1.05: "@æœжшщљњюыфω",
}  # fmt: skip
_EM = {letter: width for width, letters in _EMS.items() for letter in letters}


def _em(letter: str) -> float:
    base = unicodedata.normalize("NFD", letter)[0]
    if base in _EM:
        return _EM[base]
    if unicodedata.combining(letter):
        return 0
    if unicodedata.category(letter) == "So":
        return 1.3  # emoji
    return 0.76 if letter.islower() else 1.1


@lru_cache(maxsize=4096)
def text_width(text: str, size: float, bold: bool = False) -> float:
    """An upper bound on the width of `text`, with no font at hand."""
    return sum(map(_em, text)) * size * (1.13 if bold else 1)


def wrap(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    """Break `text` into lines no wider than `width`. A word that is wider by itself is split."""
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", size, bold) <= width:
            lines[-1] += f" {word}"
            continue
        lines.append("")
        for letter in word:
            if lines[-1] and text_width(lines[-1] + letter, size, bold) > width:
                lines.append("")
            lines[-1] += letter
    return lines
