"""The key: one table of all answers, and then each worked solution with its player."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape

from ..render import html
from ..run import Run
from ..views.iterations import iteration_ends
from .answers import answer_of, summary
from .kilter_log import log_columns, log_html
from .statement import homework_page, paragraph, statement
from .topics import Topic

# A player starts when it enters the page, so all but the first wait in templates until the reader is near.
START_PLAYERS = """<script>addEventListener("DOMContentLoaded", () => {
const watcher = new IntersectionObserver((entries) => {
  for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
    watcher.unobserve(target);
    target.querySelector("template")?.replaceWith(target.firstChild.content);
  }
}, { rootMargin: "800px" });
for (const template of document.querySelectorAll(".screen > template")) watcher.observe(template.parentNode);
});</script>"""


def key_page(exercises: Sequence[Topic], origins: Sequence[str], links: Sequence[str]) -> str:
    """`origins` has the call of `exercise` that makes each problem."""
    sections, rows = [], []
    for k, (exercise, origin, link) in enumerate(zip(exercises, origins, links), 1):
        runs, problem = exercise.runs(), exercise.problem
        log = log_html(problem, log_columns(problem, exercise.steps)) if exercise.is_network else ""
        rows.append(summary(runs))
        sections.append(
            f"<h2>Problem {k}</h2>{statement(exercise, answer_of(runs[0]))}"
            f'{paragraph(exercise.remark())}{link}<p class="origin"><code>{escape(origin)}</code></p>{log}'
            + "".join(_solution(run) + _player(run, waits=k > 1) for run in runs)
        )
    scripts = f"<script>{html.player_script()}</script>{START_PLAYERS}"
    title = f"{exercises[0].title}: the key"
    return homework_page(title, scripts + _all_answers(title, rows), sections, html.player_css())


def _all_answers(title: str, rows: Sequence[Mapping[str, Sequence[str]]]) -> str:
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    head = "".join(f'<th scope="col">{escape(heading)}</th>' for heading in ("Problem", *headings))
    body = "".join(
        f'<tr><th scope="row"><a href="#problem-{k}">{k}</a></th>{"".join(_cells(row, headings))}</tr>'
        for k, row in enumerate(rows, 1)
    )
    return (
        f'<div class="mv-scroll answers" tabindex="0"><table><caption><span>{escape(title)}. </span>'
        f"All answers</caption><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    )


def _cells(row: Mapping[str, Sequence[str]], headings: Sequence[str]) -> Iterator[str]:
    for heading in headings:
        items = ", ".join(f"<span>{escape(item)}</span>" for item in row.get(heading, ()))
        items = f"<b>{items}</b>" if heading == "Answer" else items
        yield f"<td><span>{items}</span></td>" if heading in ("u", "v") else f"<td>{items}</td>"


def _solution(run: Run) -> str:
    """Every caption, and one table for each iteration."""
    view, items = run._shown, []
    tables = {k: view.tables(k)[0]._replace(headline="") for k in iteration_ends(view)}
    for k in range(len(view)):
        headline, detail, *_ = view.caption(k)
        table = html.card_html(tables[k], alone=False) if k in tables else ""
        items.append(f"<li><b>{escape(headline)}</b> {escape(detail)}{table}</li>")
    is_wide = any(len(row) > 8 for card in tables.values() for row in card.table)
    return (
        f"<h3>{escape(view.title)}</h3><p><strong>{escape(view.caption(len(view) - 1).headline)}</strong></p>"
        f'<div class="steps"><ol class="worked{" wide" if is_wide else ""}">{"".join(items)}</ol></div>'
    )


def _player(run: Run, waits: bool) -> str:
    player = html.player_html(run._shown, alone=False)
    return f'<div class="screen">{f"<template>{player}</template>" if waits else player}</div>'
