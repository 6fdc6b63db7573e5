"""An executed notebook's cells and outputs as the body of a page."""

import re
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup
from bs4.element import NavigableString

from ..model.errors import ProblemError
from ..render.still_html import STILL, still_css
from .kernel import place
from .markup import Warn, coloured, markdown_html
from .notebook_file import settings_of, without_outputs
from .offline import data_uri, link_to_pages, make_self_contained
from .outline import Heading, Lesson, page_name

_ANSI = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")
# A route or arc such as S1–D2, and a comparison such as "≥ 0". caption.js has the same pattern.
_UNBROKEN = re.compile(r"(\b\w{1,8}[–→]\w{1,8}\b′?|[≤≥<>=] −?\d{1,8}\b)")


def lesson_of(notebook: Any, path: Path, notebooks: Sequence[Path], report: Warn) -> Lesson:
    sections: list[BeautifulSoup] = []
    headings: list[Heading] = []
    has_workbench = False
    for index, cell in enumerate(notebook.cells):
        where = place(path, index, cell)

        def warn(message: str, where: str = where) -> None:
            report(f"Warning: {where}: {message}")

        try:
            soup = BeautifulSoup(_cell_html(cell, warn), "html.parser")
        except ProblemError as error:
            raise ProblemError(f"{where}: {error}") from None
        make_self_contained(soup, path.parent, cell.get("attachments", {}), warn)
        link_to_pages(soup, path.parent, notebooks, warn)
        for image in soup.select(f".{STILL} > img"):  # only an untrusted notebook needs a still's image
            image.decompose()
        if cell.cell_type == "markdown":
            _name_headings(soup, headings)
        for corner in soup.find_all("th"):
            if not corner.contents:  # Markdown makes a header of a table's empty corner, but it heads nothing
                corner.name = "td"
        has_workbench |= soup.select_one("[data-workbench]") is not None
        _keep_on_one_line(soup)
        if "fold" in cell.metadata.get("tags", ()):
            _move_into_fold(soup, sections, warn)
        else:
            sections.append(soup)
    title = next((heading.text for heading in headings if heading.level == 1), path.stem)
    contents = [heading for heading in headings if heading.level == 2]
    return Lesson(
        page=page_name(path),
        title=title,
        sections=contents,
        body=_with_one_still_style("\n".join(map(str, sections))),
        has_workbench=has_workbench,
        has_code=any(map(_has_code_to_show, notebook.cells)),
        settings=settings_of(notebook, lambda message: report(f"Warning: {path.name}: {message}")),
        notebook_name=f"{path.stem}.ipynb",
        notebook_file=without_outputs(notebook),
    )


def _keep_on_one_line(soup: BeautifulSoup) -> None:
    for text in soup.find_all(string=_UNBROKEN):
        is_prose = text.parent and text.parent.name in ("p", "li", "td", "strong", "em")
        if is_prose and type(text) is NavigableString:  # and not a comment
            pieces = enumerate(_UNBROKEN.split(text))
            inline = {"class": "inline"}
            text.replace_with(
                *(soup.new_tag("span", attrs=inline, string=s) if k % 2 else s for k, s in pieces)
            )


def _move_into_fold(cell: BeautifulSoup, sections: list[BeautifulSoup], warn: Warn) -> None:
    """Markdown cannot hold an output, so a folded proof gets its picture from the next cell."""
    if sections and (summaries := sections[-1].select(".prose > details > summary")):
        summaries[-1].insert_after(cell)
    else:
        warn('the tag "fold" is ignored, because the cell before has no <details> with a <summary>')
        sections.append(cell)


def _with_one_still_style(body: str) -> str:
    before, style, after = body.partition(f"<style>{still_css()}</style>")
    return before + style + after.replace(style, "")


def _name_headings(soup: BeautifulSoup, headings: list[Heading]) -> None:
    """Give each heading the anchor that JupyterLab gives it, so that links work in both, and list it."""
    for tag in soup.find_all(["h1", "h2", "h3", "h4"]):
        text = " ".join(tag.get_text().split())
        anchor = text.replace(" ", "-")
        while any(anchor == heading.anchor for heading in headings):
            anchor += "-"
        tag["id"] = anchor
        headings.append(Heading(int(tag.name[1]), text, anchor))


def _cell_html(cell: Any, warn: Warn) -> str:
    if cell.cell_type == "markdown":
        return f'<div class="prose">{markdown_html(cell.source, warn)}</div>'
    if cell.cell_type != "code" or not cell.source.strip():
        return ""
    outputs = "".join(_output_html(output, warn) for output in cell.outputs)
    if steps := _steps_to_print(cell):
        outputs = f'<div data-print-steps="{steps}">{outputs}</div>'
    if not _has_code_to_show(cell):
        return outputs
    code = f'<pre class="code" tabindex="0">{coloured(cell.source, "python")}</pre>'
    return f'<div class="prose cell-code">{code}</div>{outputs}'


def _has_code_to_show(cell: Any) -> bool:
    """A collapsed source may hold the answer to an exercise, so the switch must not bring it out."""
    is_collapsed = cell.metadata.get("jupyter", {}).get("source_hidden")
    return cell.cell_type == "code" and bool(cell.source.strip()) and not is_collapsed


def _steps_to_print(cell: Any) -> str:
    """The steps that a tag such as "print-steps:4+7" adds to the key frames on paper, as "4 7"."""
    tags = (tag for tag in cell.metadata.get("tags", ()) if tag.startswith("print-steps:"))
    return " ".join(re.findall(r"[0-9]+", " ".join(tags)))


def _output_html(output: Any, warn: Warn) -> str:
    if output.output_type == "stream":
        return _text_html(output.text)
    if output.output_type == "error":  # from a cell tagged raises-exception
        return _text_html(f"{output.ename}: {output.evalue}")
    data = output.data
    if "text/html" in data:
        if f'class="{STILL}' in data["text/html"]:
            return f'<div class="wide picture">{data["text/html"]}</div>'
        wide = 'class="monge-player' in data["text/html"]
        return f'<div class="{"wide" if wide else "prose output"}">{data["text/html"]}</div>'
    for kind in "text/markdown", "text/latex":
        if kind in data:
            return f'<div class="prose">{markdown_html(data[kind], warn)}</div>'
    for kind in "image/svg+xml", "image/png", "image/jpeg", "image/gif":
        if kind in data:
            source = (
                data_uri(kind, data[kind].encode()) if "svg" in kind else f"data:{kind};base64,{data[kind]}"
            )
            width = output.metadata.get(kind, {}).get("width")
            size = f' width="{escape(str(width))}"' if width else ""
            return (
                f'<div class="wide picture"><img src="{source}" '
                f'alt="{escape(data.get("text/plain", ""))}"{size}></div>'
            )
    if "application/vnd.jupyter.widget-view+json" in data:
        return '<div class="prose"><p><em>In JupyterLab there is a widget here.</em></p></div>'
    return _text_html(data.get("text/plain", ""))


def _text_html(text: str) -> str:
    return (
        f'<div class="prose"><pre class="text" tabindex="0">{escape(_ANSI.sub("", text))}</pre></div>'
        if text
        else ""
    )
