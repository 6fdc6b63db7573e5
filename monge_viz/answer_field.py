"""`ask`: the field in which a student answers an exercise, above its folded solution."""

import json
from collections.abc import Iterable
from hashlib import sha256
from html import escape
from textwrap import dedent
from typing import Any

from .export.markup import markdown_html
from .model.errors import ProblemError, quoted, warn
from .model.inputs.networks import at
from .model.inputs.tables import as_list
from .model.numbers import exact
from .render.html import NO_MATH, answer_field_code
from .render.latex import card_latex
from .render.player_data import exact_number
from .scene import Card


def ask(answer: Any, solution: str, choices: Iterable[Any] | None = None) -> "AnswerField":
    """Make an exercise's answer field, above its folded `solution` in Markdown. It needs no kernel.

    The `answer` is a number, or else one of the `choices`, which become buttons.

    >>> ask(12, "Each of the 3 units costs 4.")
    <An exercise that asks for a number>
    """
    if not isinstance(solution, str):
        raise ProblemError(f"the solution must be a text in Markdown, not {quoted(solution)}")
    if choices is None:
        return AnswerField(exact_number(at("the answer (or give choices)", exact, answer)), [], solution)
    labels = [str(choice) for choice in as_list(choices, "choices")]
    if len(set(labels)) < max(2, len(labels)):
        raise ProblemError(f"choices needs two or more different entries, not {quoted(labels)}")
    if str(answer) not in labels:
        raise ProblemError(f"the answer {quoted(answer)} is not one of the choices")
    return AnswerField({"choice": labels.index(str(answer))}, labels, solution)


class AnswerField:
    def __init__(self, answer: dict[str, Any], choices: list[str], solution: str) -> None:
        self._answer, self._choices, self._solution = answer, choices, dedent(solution).strip()
        self._solution_html = markdown_html(self._solution, warn)

    def _repr_html_(self) -> str:
        element, code = answer_field_code()
        question = {**self._answer, "choices": self._choices}
        checksum = sha256(json.dumps([question, self._solution]).encode()).hexdigest()[:12]
        data = escape(json.dumps(question | {"id": checksum}))
        return (
            f'{code}<div class="monge-ask {NO_MATH}"><{element} data-question="{data}"></{element}>'
            f"<details><summary>Solution</summary>{self._solution_html}</details></div>"
        )

    def _repr_latex_(self) -> str:
        return card_latex(Card("Solution", self._solution, []))

    def __repr__(self) -> str:
        return f"<An exercise that asks for {'a choice' if self._choices else 'a number'}>"
