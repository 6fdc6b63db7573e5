"""What must hold of every view's scenes and captions."""

import re
from fractions import Fraction
from itertools import combinations, pairwise
from math import inf

from monge_viz.scene import NARROW, SMALL, WIDE, Pick, Text, text_width


def frames(view):
    return [(k, question) for k in range(len(view)) for question in (*view.questions(k), None)]


def label_boxes(scene):
    for panel in scene.panels:
        for text in (shape for shape in panel.shapes if isinstance(shape, Text)):
            width = text_width(text.text, text.size, text.bold)
            left = panel.x + text.x - width * {"start": 0, "middle": 0.5, "end": 1}[text.anchor]
            yield (
                text,
                left,
                left + width,
                panel.y + text.y - 0.45 * text.size,
                panel.y + text.y + 0.45 * text.size,
            )


def assert_legible(run):
    view = run._view
    for room in WIDE, NARROW:
        draw = view.picture(room)
        scenes = [draw(*frame) for frame in frames(view)]
        assert len({(s.width, s.height, tuple(panel[:3] for panel in s.panels)) for s in scenes}) == 1
        for scene in [*scenes[:: 1 + len(scenes) // 5], scenes[-1]]:
            keys = [(panel.key, shape.key, type(shape)) for panel in scene.panels for shape in panel.shapes]
            assert len(keys) == len(set(keys))
            boxes = list(label_boxes(scene))
            for text, left, right, top, bottom in boxes:
                assert (
                    text.size >= SMALL
                    and left >= 0
                    and right <= scene.width
                    and top >= 0
                    and bottom <= scene.height
                ), text
            for a, b in combinations(boxes, 2):
                assert a[2] <= b[1] + 1 or b[2] <= a[1] + 1 or a[4] <= b[3] or b[4] <= a[3], (a[0], b[0])


NUMBER = r"\(?−?(?:\d+(?:[./]\d+)?M?|M)\)?"
CLAIM = re.compile(
    rf"(?<![\w.#/])({NUMBER}(?: [+−×] {NUMBER})+) ([<>=]) ({NUMBER}(?: [+−×] {NUMBER})*)(?![\dM]| [+−] )"
)


def evaluate(text):
    python = (
        re.sub(r"[\d./]+", lambda number: f"Fraction('{number[0]}')", text)
        .replace(")M", ")*M")
        .replace("−", "-")
        .replace("×", "*")
    )
    return eval(python + ")" * (python.count("(") - python.count(")")), {"Fraction": Fraction, "M": 10**9})


LEAST = re.compile(r"\b(min|max)\(([^=]*?)\) = (−?[\d./]*\d|∞)")


def assert_minima_hold(text):
    """Check each claim such as min(5, 7 − 3, ∞) = 4, and return how many there are."""
    claims = LEAST.findall(text)
    for function, terms, result in claims:
        *values, claimed = (
            inf if x == "∞" else evaluate(x.replace("∞", "999999999")) for x in [*terms.split(", "), result]
        )
        assert {"min": min, "max": max}[function](values) == claimed, text
    return len(claims)


def assert_sums_hold(run):
    captions = [run.caption(k) for k in range(len(run.steps))]
    assert all(before != after for before, after in pairwise(captions))
    questions = [question for _, question in frames(run.quiz()._view) if isinstance(question, Pick)]
    for text in captions + [choice.feedback for question in questions for choice in question.choices]:
        assert assert_minima_hold(text) == len(re.findall(r"\bm(?:in|ax)\(", text)), text
        for left, sign, right in CLAIM.findall(
            re.sub(r"(?<![+−×:] )\(([^\s)]+ − \S+(?: = \S+?)?)\)(?=[ ,.])", r"; \1 ;", text)
        ):
            gap = evaluate(left) - evaluate(right)
            assert sign == ("=" if gap == 0 else ">" if gap > 0 else "<"), text


def shapes(run, k, panel, kind):
    scene = run._view.picture(WIDE)(k, None)
    return [s for p in scene.panels if p.key == panel for s in p.shapes if isinstance(s, kind)]


def questions(run, topic):
    view = run.quiz()._view
    return [(k, q) for k in range(len(view)) for q in view.questions(k) if q.topic == topic]


def right_links(question):
    return {choice.link for choice in question.choices if choice.right}
