"""A view as the data that the player runs: captions, questions, and each scene as its changes."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import starmap
from typing import Any

from ..scene import MARK_SIZE, NARROW, WIDE, Compute, DrawableRun, Pick, Question, step_numbers
from .deltas import scene_deltas
from .svg import elements


def player_data(view: DrawableRun, steps: Sequence[int]) -> dict[str, Any]:
    """Collect what the player needs. A frame is a step, or a question that is asked just before one."""
    frames = [(k, question) for k in steps for question in (*view.questions(k), None)]
    key_steps = view.key_steps()
    layouts = [scene_deltas(starmap(view.picture(width), frames)) for width in (WIDE, NARROW)]
    return {
        **heading_data(view),
        "frames": frames_data(view, steps),
        "keyFrames": [n for n, (k, question) in enumerate(frames) if k in key_steps and not question],
        # A frame changes much the same in both layouts, and gzip sees that only if they stand together.
        "deltas": [*zip(*(layout.pop("deltas") for layout in layouts))],
        "layouts": layouts,
    }


def heading_data(view: DrawableRun) -> dict[str, Any]:
    """What stays the same for the whole run: the title, the method's outline and the legend."""
    return {
        "title": view.title,
        "subtitle": view.subtitle,
        "outline": list(view.outline),
        "markSize": MARK_SIZE,
        "legend": [
            {"meaning": meaning, "elements": [element for shape in shapes for element in elements(shape)]}
            for shapes, meaning in view.legend
        ],
    }


def frames_data(view: DrawableRun, steps: Sequence[int]) -> list[dict[str, Any]]:
    numbers = step_numbers(view, steps)
    return [{"step": numbers[k] - 1, **_frame(view, k, q)} for k in steps for q in (*view.questions(k), None)]


def _frame(view: DrawableRun, k: int, question: Question | None) -> dict[str, Any]:
    frame = {**view.caption(k)._asdict(), "panels": list(view.panels(k, question))}
    if question is None:
        return frame
    frame |= {"headline": question.prompt, "detail": "", "phase": ""}
    if isinstance(question, Compute):
        return frame | {"question": _number(question)}
    if not question.panel:
        frame["line"] = None  # the outline's line would tell which button is right
    return frame | {"question": _choices(question)}


def _choices(question: Pick) -> dict[str, Any]:
    choices = [{k: v for k, v in choice._asdict().items() if v != ()} for choice in question.choices]
    return {"panel": question.panel, "choices": choices}


def _number(question: Compute) -> dict[str, Any]:
    answer = question.answer
    return {
        **exact_number(answer),
        "shown": _as_typed(answer),
        "right": question.right,
        "tooLow": question.too_low,
        "tooHigh": question.too_high,
    }


def exact_number(answer: int | Fraction) -> dict[str, Any]:
    """A number as BigInt reads it, at any size."""
    return {"answer": [hex(abs(answer.numerator)), hex(answer.denominator)], "negative": answer < 0}


def _as_typed(number: int | Fraction) -> str:
    """A number as a student would type it: a decimal if a short one is exact, and otherwise a fraction."""
    top, bottom = Decimal(number.numerator), Decimal(number.denominator)
    if bottom == 1:
        return str(top)
    is_short = 10**6 % number.denominator == 0 and abs(number.numerator) < 10**15
    return f"{top / bottom:f}" if is_short else f"{top}/{bottom}"
