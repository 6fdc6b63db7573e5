"""Captions for Flood's preparation."""

from collections.abc import Sequence

from ..wording import Words, listing, sentences, to_caption, verb
from .record import CHOICES, Record


def reduction(record: Record, words: Words, k: int) -> tuple[str, str]:
    data = record.steps[k].data
    side, group, raised = data["side"], data["group"], data["raised"]
    lifts = listing(
        f"{to_caption(amount)} to {words.lines(1 - side, [line])}" for line, amount in raised.items()
    )
    return (
        f"Reduction: {shortfall(record, words, k - 1, side, group)}. Subtract {to_caption(data['amount'])}.",
        sentences(
            "By the Fuse Rule that is the least which gives enough zeros: "
            f"{verb(group, 'the mass is now', 'taken as one line, they now have mass')} "
            f"{to_caption(record.mass(k, side, group))}.",
            f"To leave no entry negative, add {lifts}." if raised else "",
        ),
    )


def shortfall(record: Record, words: Words, k: int, side: int, group: Sequence[int]) -> str:
    frequency, mass = record.frequency(k, side, group), record.mass(k, side, group)
    has = verb(group, "has", "together have")
    return f"{words.lines(side, group)} {has} frequency {to_caption(frequency)}, but mass {to_caption(mass)}"


def compression(record: Record, words: Words, k: int) -> tuple[str, str]:
    groups = record.steps[k].data["groups"]
    merged = [(side, group) for side in (0, 1) for group in groups[side] if len(group) > 1]
    if not merged:
        return (
            "Compression: no two lines have the same zeros, so none merge.",
            "Next, choose the trial zeros.",
        )
    first, *others = (words.lines(*line) for line in merged)
    likewise = f" So do {'; '.join(others[:2])}{'; and more' if others[2:] else ''}." if others else ""
    headline = f"Compression: {first} have the same zeros, and merge.{likewise}"
    if record.steps[k + 1].kind in ("reduce", "compress"):
        short = next(line for line in merged if record.mass(k, *line) < record.frequency(k, *line))
        is_lost = record.steps[k + 1].kind == "compress"
        hope = " Forbidden routes keep Reduction from making enough." if is_lost else ""
        return headline, f"{shortfall(record, words, k, *short)}: too few zeros.{hope}"
    if record.trial(k):
        return headline, "Lines that are used up no longer count, so patterns that differed can become alike."
    return headline, "Their frequencies add up. Next, choose the trial zeros."


def choice_reason(record: Record, words: Words, k: int) -> str:
    """Why the subroutine of step `k` applies."""
    kind, data = record.steps[k].kind, record.steps[k].data
    side, group = data["side"], data["group"]
    name = words.lines(side, group) if len(group) == 1 else f"the merged line of {words.lines(side, group)}"
    mass, frequency = record.mass(k - 1, side, group), record.frequency(k - 1, side, group)
    if kind == "isolate":
        return f"{name} has only one zero in the compressed matrix."
    if kind == "shorten":
        return (
            f"no zero stands alone, but {name} has mass {to_caption(mass)} and frequency {to_caption(frequency)}, "
            "so it needs all its zeros."
        )
    line = next(iter(data["filled"]))[1 - side]
    other = next(group for group in data["groups"][1 - side] if line in group)
    return (
        f"no safe rule applies, so guess. Of the lines with a zero, {name} has the least mass, {to_caption(mass)}. "
        f"Of those that cross it at a zero, {words.lines(1 - side, other, 'with')} has the most, "
        f"{to_caption(record.mass(k - 1, 1 - side, other))}."
    )


def choice(record: Record, words: Words, k: int) -> tuple[str, str]:
    step, reason = record.steps[k], choice_reason(record, words, k)
    taken = listing(
        words.route(cell) + ("" if record.is_assignment else f" ×{to_caption(amount)}")
        for cell, amount in step.data["filled"].items()
    )
    return f"{CHOICES[step.kind]}: take {taken}.", (
        f"That is because {reason}" if step.kind != "zero" else f"N{reason[1:]}"
    ) + f" The trial set has {to_caption(record.placed(k))} of {to_caption(record.size)}."
