"""A run cut into iterations, each of which ends with the step whose table shows the whole iteration."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import groupby, pairwise

from ..scene import Card
from .view import View


def iteration_ends(view: View) -> list[int]:
    """The steps after which a brief handout or a homework key prints a table.

    They are the steps of the view's `key_kinds`, and the last. A table is left out if the next table only
    adds to it, as the simplex method's loop adds to the reduced costs.
    """
    last = len(view) - 1
    steps = [k for k in view.shown_steps() if k == last or view.steps[k].kind in view.key_kinds]
    tables = ((k, view.tables(k)[:1]) for k in steps)
    return [k for (k, own), (_, later) in pairwise(tables) if not own or not _adds_to(*own, *later)] + [last]


def iterations(view: View, chosen: Sequence[int]) -> list[list[int]]:
    """The chosen steps, grouped by iteration.

    The start stands alone if the iterations show another table, such as reduced costs in place of the costs.
    """
    ends = iteration_ends(view)
    start, first = ([card.headline for card in view.tables(k)[:1]] for k in (0, ends[0]))
    if start != first:
        ends.insert(0, 0)
    return [list(steps) for _, steps in groupby(chosen, key=lambda k: bisect_left(ends, k))]


def _adds_to(earlier: Card, later: Card | None = None) -> bool:
    """Has the later table all that the earlier one has, in the same places?"""
    if later is None or not later.detail.startswith(earlier.detail):
        return False
    old, new = (
        {(i, j): entry.text for i, row in enumerate(card.table) for j, entry in enumerate(row)}
        for card in (earlier, later)
    )
    return all(f"{new.get(place)} ".startswith(f"{text} ") for place, text in old.items() if text)
