"""The pages round the lessons: contents, links to the neighbours, the index, and the workbench."""

import base64
from collections.abc import Sequence
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from ..render.html import card_css, page, player_css, player_script
from .hosting import Hosting

INDEX, WORKBENCH = "index.html", "workbench.html"
# Nothing stands above or beside the frame, which needs the whole of a phone's screen.
WORKBENCH_CSS = (
    "main .monge-player{margin:auto}body>nav{padding:12px;text-align:center}nav>a{color:var(--kept-text)}"
    "@media(min-width:700px){main{padding:0 16px}}@media print{body>nav{display:none}}"
)
# Answers unfold for the printer, and fold again afterwards.
UNFOLD = """<script>(() => {
let opened = [];
const unfold = (isPrinting) => {
  for (const answer of opened) answer.open = false;
  opened = isPrinting ? [...document.querySelectorAll("details:not(.source, [open])")] : [];
  for (const answer of opened) answer.open = true;
};
addEventListener("beforeprint", () => unfold(true));
addEventListener("afterprint", () => unfold(false));
matchMedia("print").addEventListener("change", (event) => unfold(event.matches));
})();</script>"""


class Heading(NamedTuple):
    level: int
    text: str
    anchor: str


class Lesson(NamedTuple):
    page: str
    title: str
    sections: Sequence[Heading]
    body: str
    has_workbench: bool


def page_name(notebook: Path) -> str:
    return f"{notebook.stem}.html"


def lesson_page(lessons: Sequence[Lesson], k: int, hosting: Hosting, workbench: str) -> str:
    """`workbench` is the name of the workbench's page, or empty if there is none."""
    lesson = lessons[k]
    home = _link(INDEX, "All lessons") + (workbench and _link(workbench, "Workbench"))
    links = [
        _link(lessons[k - 1].page, f"← Previous: {lessons[k - 1].title}", "prev") if k else "<span></span>",
        f'<span class="home">{home}</span>',
        _link(lessons[k + 1].page, f"Next: {lessons[k + 1].title} →", "next")
        if k + 1 < len(lessons)
        else "<span></span>",
    ]
    top, bottom = (
        f'<nav class="prose neighbours" aria-label="{name}">{"".join(links)}</nav>'
        for name in ("Lessons", "Go on")
    )
    contents = (
        f'<nav class="contents" aria-label="Contents"><strong>Contents</strong>{_sections(lesson, "")}</nav>'
    )
    if not lesson.sections:
        body = lesson.body
    elif "</h1>" in lesson.body:
        body = lesson.body.replace("</h1>", f"</h1>{contents}", 1)
    else:
        body = f'<div class="prose">{contents}</div>{lesson.body}'
    return hosting.page(
        lesson.title,
        _css("<math" in body),
        f'{top}\n<main data-print="key-frames">\n{_without_copies(body)}\n</main>\n{bottom}{UNFOLD}',
        lesson.has_workbench,
    )


def _without_copies(body: str) -> str:
    """Every output of a notebook brings its own style and script. A page needs only the first copy."""
    for tag, code in ("style", player_css()), ("style", card_css()), ("script", player_script()):
        before, first, after = body.partition(f"<{tag}>{code}</{tag}>")
        body = before + first + after.replace(first, "")
    return body


def workbench_page(frame: str, hosting: Hosting, home: str, home_title: str) -> str:
    body = f"<main>{frame}</main>\n<nav>{_link(home, home_title)}</nav>"
    return hosting.page("Workbench", WORKBENCH_CSS, body, has_workbench=True)


def index_page(lessons: Sequence[Lesson], workbench: str) -> str:
    entries = "".join(
        f"<h2>{_link(lesson.page, lesson.title)}</h2><div "
        f'class="contents">{_sections(lesson, lesson.page)}</div>'
        for lesson in lessons
    )
    if workbench:
        entries = f"<p>{_link(workbench, 'Workbench')}: try any method on a problem of your own.</p>{entries}"
    return page("Lessons", _css(False), f'<main class="prose index"><h1>Lessons</h1>{entries}</main>')


def _link(target: str, text: str, relation: str = "", anchor: str = "") -> str:
    address = quote(target) + (f"#{quote(anchor)}" if anchor else "")
    return f'<a href="{address}"{relation and f" rel={relation}"}>{escape(text)}</a>'


def _sections(lesson: Lesson, target: str) -> str:
    items = "".join(f"<li>{_link(target, text, anchor=anchor)}</li>" for _, text, anchor in lesson.sections)
    return f"<ol>{items}</ol>"


def _css(with_math: bool) -> str:
    assets = files("monge_viz.export")
    css = (assets / "lesson.css").read_text(encoding="utf-8")
    if not with_math:
        return css
    # Without a font that has a MATH table, brackets and sums do not grow.
    font = base64.b64encode((assets / "math-font.woff2").read_bytes()).decode("ascii")
    credit = "/* A subset of STIX Two Math, (c) The STIX Fonts Project Authors, SIL Open Font License 1.1 */"
    return f'{credit}@font-face{{font-family:"Lesson Math";src:url(data:font/woff2;base64,{font})}}{css}'
