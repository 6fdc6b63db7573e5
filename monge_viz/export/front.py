"""The front page: what the course is, a live frame, the paths, and all the lessons with their sections."""

import re
from collections.abc import Sequence
from html import escape

from .course import LessonPath, paths_through
from .glossary import anchor_of
from .hosting import Hosting
from .outline import Lesson, SiteOutline, address, link, masthead, section_list
from .runtime import asset
from .thumbnails import CHEVRON, lesson_picture, workbench_picture

SUBJECT = "Transportation and flow algorithms"
SAMPLE_TERMS = "entering cell", "cover", "matching"


def front_page(site: SiteOutline, frame: str, hosting: Hosting) -> str:
    body = (
        f'{masthead(site)}\n<main><div class="hero">{_introduction(site)}<div>{frame}</div></div>\n'
        f'<div id="lessons">{_choice_of_lessons(site)}</div>\n'
        f'<div class="ways">{_workbench(site)}{_glossary(site)}</div>\n{_all_lessons(site)}</main>'
    )
    return hosting.page(SUBJECT, asset("site.css") + asset("front.css"), body, bool(site.workbench))


def _introduction(site: SiteOutline) -> str:
    first = site.lessons[0]
    number, _ = _number_and_name(first)
    offer = (
        "watch each method work, make its moves yourself, then run it on your own problem"
        if site.workbench
        else "watch each method work, and see the reason for each move"
    )
    buttons = _button(first.page, f"Start lesson {number}" if number else "Start the first lesson")
    if site.workbench:
        buttons += f'<a class="button" href="{address(site.workbench)}">Open the Workbench</a>'
    return (
        f"<div><h1>{SUBJECT}, <span>one step at a time</span></h1>"
        f'<p>A course in {_count(site.lessons)}: {offer}.</p><div class="buttons">{buttons}</div></div>'
    )


def _choice_of_lessons(site: SiteOutline) -> str:
    paths = paths_through(site.by_page)
    on_a_path = {page for path in paths for page in path.pages}
    others = [lesson for lesson in site.lessons if lesson.page not in on_a_path]
    html = ""
    if paths:
        to_all = f"All {_count(site.lessons)} in order, with their sections{CHEVRON}"
        columns = [_path(path, site) for path in paths]
        columns[-1] += f'<a class="to-all" href="#all">{to_all}</a>'  # the last path is the shortest
        html = f'<div class="paths">{"".join(f"<section>{column}</section>" for column in columns)}</div>'
    if others:
        heading = _heading("More lessons" if paths else "Lessons", others)
        html += f'<section class="cards">{heading}<ol>{"".join(map(_card, others))}</ol></section>'
    return html


def _path(path: LessonPath, site: SiteOutline) -> str:
    lessons = [site.by_page[page] for page in path.pages]
    cards = (_card(lesson, is_start=number == 1) for number, lesson in zip(path.numbers, lessons))
    return f"{_heading(path.title, lessons)}<p>{path.summary}</p><ol>{''.join(cards)}</ol>"


def _heading(title: str, lessons: Sequence[Lesson]) -> str:
    minutes = [lesson.settings.minutes for lesson in lessons]
    time = f", {_duration(sum(minutes))}" if all(minutes) else ""
    return f'<div class="heading"><h2>{title}</h2><span>{_count(lessons)}{time}</span></div>'


def _card(lesson: Lesson, is_start: bool = False) -> str:
    number, name = _number_and_name(lesson)
    puzzle, minutes = lesson.settings.puzzle, lesson.settings.minutes
    facts = " · ".join(filter(None, (number and f"<b>Lesson {number}</b>", _duration(minutes))))
    facts += " <em>Start here</em>" if is_start else ""
    return (
        f'<li><a class="card" href="{address(lesson.page)}">{lesson_picture(lesson.page)}<div>'
        f"{facts and f'<small>{facts}</small>'}<h3>{escape(name)}</h3>"
        f"{puzzle and f'<p>{escape(puzzle)}</p>'}</div></a></li>"
    )


def _workbench(site: SiteOutline) -> str:
    return site.workbench and (
        f'<section class="bench">{workbench_picture()}<div><h2>{link(site.workbench, "Workbench")}</h2>'
        "<p>Run any method on your own problem. Type or paste a table or a network, "
        f"then watch the method or practise it.</p></div>{_button(site.workbench, 'Open')}</section>"
    )


def _glossary(site: SiteOutline) -> str:
    samples = "".join(link(site.glossary, term, anchor=anchor_of(term)) for term in SAMPLE_TERMS)
    return (
        f'<section><h2><a href="{address(site.glossary)}">Glossary{CHEVRON}</a></h2>'
        f'<p>Each term, with a small example.</p><div class="terms">{samples}</div></section>'
    )


def _all_lessons(site: SiteOutline) -> str:
    entries = "".join(
        f"<div><h3>{link(lesson.page, lesson.title)}</h3>{section_list(lesson, lesson.page)}</div>"
        for lesson in site.lessons
    )
    heading = '<div class="heading"><h2>All lessons in order</h2></div>'
    return f'<section id="all">{heading}<div class="entries">{entries}</div></section>'


def _button(target: str, text: str) -> str:
    return f'<a class="button main" href="{address(target)}">{text}{CHEVRON}</a>'


def _number_and_name(lesson: Lesson) -> tuple[str, str]:
    """The parts of a title such as "7. The simplex method". Any other title has no number."""
    match = re.fullmatch(r"([0-9]+)\. (.+)", lesson.title)
    return (match[1], match[2]) if match else ("", lesson.title)


def _count(lessons: Sequence[Lesson]) -> str:
    return "1 lesson" if len(lessons) == 1 else f"{len(lessons)} lessons"


def _duration(minutes: int) -> str:
    parts = zip(divmod(minutes, 60), ("h", "min"))
    return " ".join(f"{amount} {unit}" for amount, unit in parts if amount)
