"""The words and tables of a handout, before they take the form of Markdown, LaTeX or a page."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..scene import Card, DrawableRun, step_numbers

MOST_HEADLINES = 20  # before one table
CORNER_NOTE = "In the tables, the number in round brackets is the cost or profit of one unit."


class Passage(NamedTuple):
    """One step, or several steps with the caption and the tables of the last."""

    label: str  # "Step 3", or "Steps 1 to 6"
    lead: str  # the headlines of the steps before the last
    headline: str
    detail: str
    cards: Sequence[Card]


def passages(
    view: DrawableRun, groups: Sequence[Sequence[int]], tables: Callable[[int], Sequence[Card]]
) -> Iterator[Passage]:
    numbers = step_numbers(view, [k for group in groups for k in group])
    for *earlier, last in groups:
        lead = [view.caption(k).headline for k in earlier]
        if len(lead) > MOST_HEADLINES:
            kept = MOST_HEADLINES // 2 - 1
            lead[kept:-kept] = [f"({len(lead) - 2 * kept:,} steps are left out here.)"]
        label = f"Steps {numbers[earlier[0]]} to {numbers[last]}" if earlier else f"Step {numbers[last]}"
        headline, detail, *_ = view.caption(last)
        yield Passage(label, " ".join(lead), headline, detail, tables(last))


def without_repeats(text: Sequence[Passage]) -> Iterator[Passage]:
    """Leave out each table that the passage before has too."""
    before: Sequence[Card] = ()
    for passage in text:
        yield passage._replace(cards=[card for card in passage.cards if card not in before])
        before = passage.cards


def has_corners(text: Sequence[Passage]) -> bool:
    return any(
        entry.corner for passage in text for card in passage.cards for row in card.table for entry in row
    )
