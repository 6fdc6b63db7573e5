"""A storyboard as the data that the player runs: captions, questions, and each scene as its changes."""

from collections.abc import Iterable, Sequence
from typing import Any

from ..scene import MARK_SIZE, NARROW, WIDE, Compute, Pick, Question, Scene, Shape, Storyboard
from .svg import Element, elements


def film(board: Storyboard, steps: Sequence[int]) -> dict[str, Any]:
    """A frame is a step, or a question asked just before one. There is a reel for each layout."""
    frames = [(k, question) for k in steps for question in (*board.questions(k), None)]
    key_steps = board.key_steps()
    stages = board.stage(WIDE), board.stage(NARROW)
    return {
        "title": board.title,
        "subtitle": board.subtitle,
        "outline": list(board.outline),
        "markSize": MARK_SIZE,
        "legend": [
            {"meaning": meaning, "elements": [element for shape in shapes for element in elements(shape)]}
            for shapes, meaning in board.legend
        ],
        "frames": [_frame(board, k, question) for k, question in frames],
        "keyFrames": [n for n, (k, question) in enumerate(frames) if k in key_steps and not question],
        "reels": [reel(stage(k, question) for k, question in frames) for stage in stages],
    }


def _frame(board: Storyboard, k: int, question: Question | None) -> dict[str, Any]:
    frame = {"step": k, **board.caption(k)._asdict()}
    if isinstance(question, Pick):
        choices = [choice._asdict() for choice in question.choices]
        if not question.panel:
            frame["line"] = None  # the outline's line would tell which button is right
        where = "in the picture" if question.panel else "below"
        hint = f"Click your answer {where}, or move to it with the arrow keys and press Enter."
        frame |= {
            "headline": question.prompt,
            "detail": hint,
            "question": {"panel": question.panel, "choices": choices},
        }
    elif isinstance(question, Compute):
        answer = [
            hex(abs(question.answer.numerator)),
            hex(question.answer.denominator),
        ]  # for BigInt, at any size
        feedback = {"right": question.right, "tooLow": question.too_low, "tooHigh": question.too_high}
        asked = {"answer": answer, "negative": question.answer < 0, **feedback}
        frame |= {
            "headline": question.prompt,
            "detail": "Type the number and press Enter.",
            "question": asked,
        }
    return frame


def reel(scenes: Iterable[Scene]) -> dict[str, Any]:
    """For each scene, the fields that differ from the scene before, by element; `None` removes an element."""
    ids: dict[tuple[str, str, type, int], int] = {}
    shapes: dict[tuple[str, str, type], Shape] = {}
    drawn: dict[tuple[str, str, type], Sequence[Element]] = {}
    deltas, sizes = [], []
    for scene in scenes:
        delta: dict[int, Element | None] = {}
        previous, shapes = shapes, {}
        for panel in scene.panels:
            for shape in panel.shapes:
                key = panel.key, shape.key, type(shape)
                shapes[key] = shape
                if previous.pop(key, None) != shape:
                    before, drawn[key] = drawn.get(key, ()), elements(shape, panel.x, panel.y)
                    for piece in range(max(len(before), len(drawn[key]))):
                        delta[ids.setdefault((*key, piece), len(ids))] = _change(
                            before, drawn[key], piece, panel.key
                        )
                    sizes += [element["font-size"] for element in drawn[key] if "font-size" in element]
        for key in previous:
            delta |= {ids[(*key, piece)]: None for piece in range(len(drawn.pop(key)))}
        deltas.append(delta)
    return {"width": scene.width, "height": scene.height, "smallestType": min(sizes), "deltas": deltas}


def _change(before: Sequence[Element], after: Sequence[Element], piece: int, panel: str) -> Element | None:
    if piece >= len(after):
        return None
    if piece >= len(before):
        return {**after[piece], "data-panel": panel}
    return {name: value for name, value in after[piece].items() if before[piece][name] != value}
