"""The page round a lesson, with its tools and the links to its neighbours, and the workbench's page."""

import base64
from html import escape
from importlib.resources import files

from ..render.html import answer_field_code, card_css, player_css, player_script
from .course import paths_through
from .hosting import Hosting
from .offline import data_uri
from .outline import INDEX, Lesson, SiteOutline, link, masthead, section_list
from .runtime import asset

# For a heading that only screen readers need.
UNSEEN = "position:absolute;width:1px;height:1px;margin:0;overflow:hidden;clip-path:inset(50%)"
# Nothing stands above or beside the frame, which needs the whole of a phone's screen.
WORKBENCH_CSS = (
    "main .monge-player{margin:auto}body>nav{padding:12px;text-align:center}nav>a{color:var(--kept-text)}"
    "@media(min-width:700px){main{padding:0 16px}}@media print{body>nav{display:none}}"
)


def lesson_page(site: SiteOutline, k: int, hosting: Hosting) -> str:
    lesson = site.lessons[k]
    contents = lesson.sections and (
        '<nav class="contents" aria-label="Contents"><strong>Contents</strong>'
        f"{section_list(lesson, '')}</nav>"
    )
    opening = f"{_tools(lesson)}{contents or ''}"
    if "</h1>" in lesson.body:
        body = lesson.body.replace("</h1>", f"</h1>{opening}", 1)
    else:
        body = (
            f'<div class="prose"><h1 style="{UNSEEN}">{escape(lesson.title)}</h1>{opening}</div>{lesson.body}'
        )
    # The script comes first, so that the page never shows with the switch in the wrong position.
    return hosting.page(
        lesson.title,
        _css("<math" in body),
        f"<script>{asset('lesson.js')}</script>\n{masthead(site)}\n"
        f'<main data-print="key-frames">\n{_without_copies(body)}\n</main>\n{_ways_on(site, k)}',
        lesson.has_workbench,
    )


def _tools(lesson: Lesson) -> str:
    tools = ""
    if lesson.has_code:
        checked = " checked" if lesson.settings.show_code else ""
        tools += (
            f'<label><input type="checkbox" role="switch" id="monge-show-code" autocomplete="off"{checked}>'
            "Show code</label><script>connectCodeSwitch()</script>"
        )
    if lesson.settings.download:
        file = data_uri("application/x-ipynb+json", lesson.notebook_file)
        tools += f'<a download="{escape(lesson.notebook_name)}" href="{file}">Download the notebook</a>'
    return tools and f'<div class="tools">{tools}</div>'


def _ways_on(site: SiteOutline, k: int) -> str:
    """The next lesson on each path that this lesson lies on, and then its neighbours in the whole course."""
    lessons, by_page = site.lessons, site.by_page
    on_paths = "".join(
        f"<p>Next on the path “{path.title}”: {link(after, by_page[after].title)}</p>"
        for path in paths_through(by_page)
        for page, after in zip(path.pages, path.pages[1:])
        if page == lessons[k].page
    )
    home = link(INDEX, "All lessons") + (site.workbench and link(site.workbench, "Workbench"))
    links = [
        link(lessons[k - 1].page, f"← Previous: {lessons[k - 1].title}", "prev") if k else "<span></span>",
        f'<span class="home">{home}</span>',
        link(lessons[k + 1].page, f"Next: {lessons[k + 1].title} →", "next")
        if k + 1 < len(lessons)
        else "<span></span>",
    ]
    return (
        f'<nav class="prose ways-on" aria-label="Go on">{on_paths}'
        f'<div class="neighbours">{"".join(links)}</div></nav>'
    )


def _without_copies(body: str) -> str:
    """Every output of a notebook brings its own style and script. A page needs only the first copy."""
    for code in (
        f"<style>{player_css()}</style>",
        f"<style>{card_css()}</style>",
        f"<script>{player_script()}</script>",
        answer_field_code()[1],
    ):
        before, first, after = body.partition(code)
        body = before + first + after.replace(code, "")
    return body


def workbench_page(frame: str, hosting: Hosting, home: str, home_title: str) -> str:
    body = f'<main><h1 style="{UNSEEN}">Workbench</h1>{frame}</main>\n<nav>{link(home, home_title)}</nav>'
    return hosting.page("Workbench", WORKBENCH_CSS, body, has_workbench=True)


def _css(with_math: bool) -> str:
    css = asset("site.css") + asset("lesson.css")
    if not with_math:
        return css
    # Without a font that has a MATH table, brackets and sums do not grow.
    font = base64.b64encode((files("monge_viz.export") / "math-font.woff2").read_bytes()).decode("ascii")
    credit = "/* A subset of STIX Two Math, (c) The STIX Fonts Project Authors, SIL Open Font License 1.1 */"
    return f'{credit}@font-face{{font-family:"Lesson Math";src:url(data:font/woff2;base64,{font})}}{css}'
