"""What the sheet and the key share: the page round them, and the statement of a problem."""

from collections.abc import Sequence
from html import escape
from importlib.resources import files

from ..render import html
from ..views.results.cards import card_of
from .topics import Topic


def homework_page(title: str, opening: str, sections: Sequence[str], css: str = "") -> str:
    """A page with a section for each problem. On paper, every page names its problem at the foot."""
    own_css = (files("monge_viz.homework") / "sheet.css").read_text(encoding="utf-8")
    feet = "".join(
        f'#problem-{k}{{page:p{k}}}@page p{k}{{@bottom-left{{content:"Problem {k}"}}}}'
        for k in range(1, len(sections) + 1)
    )
    body = "".join(f'<section id="problem-{k}">{section}</section>' for k, section in enumerate(sections, 1))
    main = f"<main><h1>{escape(title)}</h1>{opening}{body}</main>"
    return html.page(title, html.card_css() + own_css + feet + css, main)


def statement(exercise: Topic, *answers: object) -> str:
    cards = "".join(html.card_html(card_of(thing), alone=False) for thing in (exercise.problem, *answers))
    return f'{paragraph(exercise.task())}<div class="pair">{cards}</div>{paragraph(exercise.given())}'


def paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>" if text else ""
