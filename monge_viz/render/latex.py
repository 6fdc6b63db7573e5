"""Cards and steps as LaTeX, for a notebook that is converted to PDF. They need no package."""

from collections.abc import Sequence

from ..scene import Card, DrawableRun, Entry, step_numbers
from .markdown import BOLD

_AS_TEXT = {
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "<": r"\textless{}",
    ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}", "*": "{*}", '"': "''", "–": "--",
    "…": r"\dots{}", "\n": " ", **{letter: f"\\{letter}" for letter in "&%$#_{}"},
}  # fmt: skip
# The usual text fonts lack these.
_AS_MATH = {
    "−": "-", "×": r"\times", "≤": r"\leq", "≥": r"\geq", "≈": r"\approx", "→": r"\rightarrow",
    "∞": r"\infty", "●": r"\bullet", "○": r"\circ", "′": "'", "″": "''", "ℓ": r"\ell", "₁": "_1", "₂": "_2",
    "α": r"\alpha", "β": r"\beta", "γ": r"\gamma", "δ": r"\delta", "ε": r"\varepsilon", "θ": r"\theta",
    "π": r"\pi", "Γ": r"\Gamma", "Δ": r"\Delta", "Σ": r"\Sigma", "ū": r"\bar u", "≠": r"\neq",
    "⁺": "^+", "⁻": "^-",
}  # fmt: skip
_ESCAPES = str.maketrans(_AS_TEXT | {letter: f"\\ensuremath{{{math}}}" for letter, math in _AS_MATH.items()})


def _escaped(text: str) -> str:
    """Escape text, so that a user's name cannot turn into a command or a formula."""
    text = text.translate(_ESCAPES)
    return text.replace("c̄", r"\ensuremath{\bar c}").replace("v̄", r"\ensuremath{\bar v}")


def card_latex(card: Card) -> str:
    words = f"\\noindent\\textbf{{{_escaped(card.headline)}}} {_escaped(card.detail)}\n\n"
    if not card.table:
        return words
    rows = "".join(" & ".join(map(_entry, row)) + " \\\\\n" for row in card.table)
    columns = "l" + "r" * (max(map(len, card.table)) - 1)
    return f"{words}\\smallskip\\noindent\\begin{{tabular}}{{{columns}}}\n{rows}\\end{{tabular}}\\medskip\n\n"


def steps_latex(view: DrawableRun, cards: dict[int, Sequence[Card]]) -> str:
    """The steps in `cards`, each with its caption and its tables."""
    blocks, numbers = [Card(f"{view.title}.", view.subtitle, [])], step_numbers(view, cards)
    for k, own in cards.items():
        headline, detail, *_ = view.caption(k)
        blocks += [Card(f"Step {numbers[k]}. {headline}", detail, []), *own]
    return "".join(map(card_latex, blocks))


def _entry(entry: Entry) -> str:
    text = f"\\textbf{{{_escaped(entry.text)}}}" if entry.role in BOLD else _escaped(entry.text)
    return f"{text} ({_escaped(entry.corner)})" if entry.corner else text
