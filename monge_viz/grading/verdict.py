"""What `check` returns."""

from dataclasses import dataclass

from ..render.html import card_html
from ..scene import Card
from ..views.wording import sentences


@dataclass(frozen=True, repr=False)
class Verdict:
    """A verdict is true if the answer is `correct`, and prints as its `explanation`."""

    correct: bool
    reasons: tuple[str, ...]  # the main one first

    @property
    def opening(self) -> str:
        return "Right." if self.correct else "Not yet."

    @property
    def explanation(self) -> str:
        return sentences(self.opening, *self.reasons)

    def __bool__(self) -> bool:
        return self.correct

    def _repr_html_(self) -> str:
        return card_html(Card(self.opening, sentences(*self.reasons), []))

    def __repr__(self) -> str:
        return self.explanation


def right(*reasons: str) -> Verdict:
    return Verdict(True, reasons)


def wrong(*reasons: str) -> Verdict:
    return Verdict(False, reasons)
