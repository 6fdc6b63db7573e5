"""Cards and steps as LaTeX. They need no package."""

import re
import textwrap
from collections.abc import Sequence

from ..scene import Card, DrawableRun, Entry
from .markdown import BOLD
from .passages import CORNER_NOTE, Passage, has_corners

MOST_ROWS = 32  # of one tabular, which cannot break across pages
LONG_HEADING = 44  # letters in a table's first row, beyond which a name takes several lines

_AS_TEXT = {
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "<": r"\textless{}",
    ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}", "*": "{*}", '"': "''", "–": "--",
    "…": r"\dots{}", "`": r"\`{}", "ū": r"\={u}", **{letter: f"\\{letter}" for letter in "&%$#_{}"},
    **dict.fromkeys(map(chr, [*range(32), *range(127, 160)]), " "),
}  # fmt: skip
# The usual text fonts lack these.
_AS_MATH = {
    "−": "-", "×": r"\times", "≤": r"\leq", "≥": r"\geq", "≈": r"\approx", "→": r"\rightarrow",
    "∞": r"\infty", "●": r"\bullet", "○": r"\circ", "′": "'", "″": "''", "ℓ": r"\ell",
    "α": r"\alpha", "β": r"\beta", "γ": r"\gamma", "δ": r"\delta", "ε": r"\varepsilon", "θ": r"\theta",
    "π": r"\pi", "Γ": r"\Gamma", "Δ": r"\Delta", "Σ": r"\Sigma", "≠": r"\neq",
    "⁺": "^+", "⁻": "^-", "←": r"\leftarrow", "↔": r"\leftrightarrow", "⇒": r"\Rightarrow", "±": r"\pm",
    "·": r"\cdot", "∈": r"\in", "✓": r"\surd", **{chr(ord("₀") + k): f"_{k}" for k in range(10)},
}  # fmt: skip
_ESCAPES = str.maketrans(_AS_TEXT | {letter: f"\\ensuremath{{{math}}}" for letter, math in _AS_MATH.items()})


def _escaped(text: str) -> str:
    """Escape text, so that a user's name cannot turn into a command or a formula."""
    pieces = re.split("(?<=[-–])(?=[-–])", text)  # two hyphens would join into a dash
    text = r"\mbox{}".join(piece.translate(_ESCAPES) for piece in pieces)
    return text.replace("c̄", r"\ensuremath{\bar c}").replace("v̄", r"\ensuremath{\bar v}")


def card_latex(card: Card, fit: str = "") -> str:
    """A card's words and its table. `fit` is a command that takes the table and makes it fit the line."""
    words = f"\\noindent\\textbf{{{_escaped(card.headline)}}} {_escaped(card.detail)}\n\n"
    if not card.table:
        return words
    first, *others = card.table
    is_long = sum(len(entry.text) for entry in first) > LONG_HEADING
    cells = [map(_stacked if is_long else _entry, first), *(map(_entry, row) for row in others)]
    heading, *rows = (" & ".join(row) + " \\\\\n" for row in cells)
    columns = "l|" + "r" * (max(map(len, card.table)) - 1)
    parts = ("".join(rows[k : k + MOST_ROWS]) for k in range(0, len(rows) or 1, MOST_ROWS))
    tables = (f"\\begin{{tabular}}{{{columns}}}\n{heading}\\hline\n{part}\\end{{tabular}}" for part in parts)
    return f"{words}\\nopagebreak" + "".join(
        f"\\smallskip\\noindent{fit}{{{table}}}\\par\\medskip\n\n" for table in tables
    )


def steps_latex(view: DrawableRun, passages: Sequence[Passage], fit: str = "") -> str:
    note = CORNER_NOTE if has_corners(passages) else ""
    blocks = [card_latex(Card(f"{view.title}.", f"{view.subtitle} {note}".strip(), []))]
    for label, lead, headline, detail, cards in passages:
        words = (
            Card(f"{label}.", f"{lead} {headline} {detail}", [])
            if lead
            else Card(f"{label}. {headline}", detail, [])
        )
        blocks += [r"\smallskip", card_latex(words), r"\nopagebreak" if cards else ""]
        blocks += [
            card_latex(card._replace(headline=card.headline and f"{card.headline}."), fit) for card in cards
        ]
    return "".join(blocks)


def _entry(entry: Entry) -> str:
    text = f"\\textbf{{{_escaped(entry.text)}}}" if entry.role in BOLD else _escaped(entry.text)
    return f"{text} ({_escaped(entry.corner)})" if entry.corner else text


def _stacked(entry: Entry) -> str:
    lines = textwrap.wrap(entry.text, 10, break_long_words=False)
    return "\\shortstack[r]{" + "\\\\".join(f"\\strut {_escaped(line)}" for line in lines) + "}"
