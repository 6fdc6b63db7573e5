"""Ranges of costs and second optima, in words."""

from collections.abc import Mapping, Sequence

from ...model.numbers import Number
from ...model.ranges import Range, Sensitivity
from ...model.transportation import Cell
from ..wording import Words, listing, to_caption, to_short_text


def range_text(limits: Range) -> str:
    """
    >>> range_text((2, 9)), range_text((-1, None)), range_text((None, None))
    ('2 to 9', '≥ −1', 'any')
    """
    low, high = (limit is not None and to_short_text(limit) for limit in limits)
    if low and high:
        return f"{low} to {high}"
    return f"≥ {low}" if low else f"≤ {high}" if high else "any"


def ranges_outcome(found: Sensitivity) -> tuple[str, str]:
    cost = Words(found.problem).cost
    return (
        "This plan is the only optimum." if found.unique else "This plan is not the only optimum.",
        f"The plan stays optimal while one {cost} changes within its range, and the others stay the same.",
    )


def other_plan(words: Words, loop: Sequence[Cell], amount: Number, flow: Mapping[Cell, Number]) -> str:
    """The sentence that gives the second optimum, whose shipments are `flow`."""
    shipments = (f"{to_caption(flow.get(cell, 0))} on {words.route(cell)}" for cell in loop)
    return f"Moving {to_caption(amount)} round the loop gives {listing(shipments, 6)}."
