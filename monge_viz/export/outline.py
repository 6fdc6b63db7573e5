"""What a site consists of, and the links that lead from one of its pages to another."""

from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from .thumbnails import LOGO

INDEX, WORKBENCH, GLOSSARY = "index.html", "workbench.html", "glossary.html"


class Heading(NamedTuple):
    level: int
    text: str
    anchor: str


class LessonSettings(NamedTuple):
    """The entries under "monge_viz" in a notebook's metadata."""

    puzzle: str = ""
    minutes: int = 0
    show_code: bool = False
    download: bool = True


class Lesson(NamedTuple):
    page: str
    title: str
    sections: Sequence[Heading]
    body: str
    has_workbench: bool
    has_code: bool
    settings: LessonSettings
    notebook_name: str
    notebook_file: bytes


class SiteOutline(NamedTuple):
    """`workbench` and `glossary` are the names of those pages. A site without Python has no workbench."""

    lessons: Sequence[Lesson]
    workbench: str
    glossary: str

    @property
    def by_page(self) -> dict[str, Lesson]:
        return {lesson.page: lesson for lesson in self.lessons}


def page_name(notebook: Path) -> str:
    return f"{notebook.stem}.html"


def address(target: str, anchor: str = "") -> str:
    return quote(target) + (f"#{quote(anchor)}" if anchor else "")


def link(target: str, text: str, relation: str = "", anchor: str = "") -> str:
    return f'<a href="{address(target, anchor)}"{relation and f" rel={relation}"}>{escape(text)}</a>'


def section_list(lesson: Lesson, target: str) -> str:
    items = "".join(f"<li>{link(target, text, anchor=anchor)}</li>" for _, text, anchor in lesson.sections)
    return items and f"<ol>{items}</ol>"


def masthead(site: SiteOutline) -> str:
    links = (
        link(INDEX, "Lessons", anchor="lessons"),
        site.workbench and link(site.workbench, "Workbench"),
        link(site.glossary, "Glossary"),
    )
    return (
        f'<header class="masthead"><a class="brand" href="{INDEX}">{LOGO}<span>monge_viz</span></a>'
        f'<nav aria-label="Site">{"".join(links)}</nav></header>'
    )
