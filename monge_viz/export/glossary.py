"""The glossary's page. Its terms are in glossary.toml."""

import re
import tomllib
from html import escape
from itertools import groupby
from typing import NamedTuple

from ..render.html import page
from .course import PAGES
from .outline import SiteOutline, link, masthead
from .runtime import asset


class Term(NamedTuple):
    word: str
    lesson: int
    meaning: str
    example: str
    textbooks: str = ""
    papers: str = ""


def terms() -> list[Term]:
    entries = tomllib.loads(asset("glossary.toml"))
    return [Term(word, **entries[word]) for word in sorted(entries, key=str.casefold)]


def anchor_of(word: str) -> str:
    return re.sub(r"\W+", "-", word.casefold())


def glossary_page(site: SiteOutline) -> str:
    groups = {letter: list(group) for letter, group in groupby(terms(), lambda term: term.word[0].upper())}
    letters = "".join(link("", letter, anchor=letter) for letter in groups)
    entries = "\n".join(
        f'<h2 id="{letter}">{letter}</h2><dl>{"".join(_entry(term, site) for term in group)}</dl>'
        for letter, group in groups.items()
    )
    body = (
        f"{masthead(site)}\n<main><h1>Glossary</h1>"
        "<p>The terms are listed under the words that the lessons use. Where the textbooks or the original "
        "papers use another word, you see both side by side. In the examples, S1 is the first source, D2 is "
        "the second destination, and S1–D2 is the route between them.</p>"
        f'<nav class="letters" aria-label="Letters">{letters}</nav>\n{entries}</main>'
    )
    return page("Glossary", asset("site.css") + asset("glossary.css"), body)


def _entry(term: Term, site: SiteOutline) -> str:
    words = {"Textbooks": term.textbooks or (term.papers and term.word), "Papers": term.papers}
    names = "".join(f"<p><small>{who}</small> {escape(word)}</p>" for who, word in words.items() if word)
    lesson = site.by_page.get(PAGES[term.lesson])
    taught = f"<p>{link(lesson.page, f'Lesson {lesson.title}')}</p>" if lesson else ""
    return (
        f'<div id="{anchor_of(term.word)}"><dt>{escape(term.word)}</dt>'
        + (names and f'<dd class="names">{names}</dd>')
        + f'<dd class="meaning"><p>{escape(term.meaning)}</p>'
        f'<p class="example"><b>Example.</b> {escape(term.example)}</p>{taught}</dd></div>'
    )
