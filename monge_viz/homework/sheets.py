"""A homework set: a sheet to fill in, the key, and the problems."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from hashlib import sha256
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple

from ..files.atomic import write_files
from ..files.checksums import has_valid_checksum, text_with_checksum
from ..files.writing import to_bytes
from ..model.network import Network, arc_names
from ..model.transportation import Transportation
from ..render import html
from ..run import Run
from ..scene import Card, Entry
from ..views.results.cards import card_of
from ..views.wording import Words, listing, to_caption
from .topics import Topic, topics


class WorkbenchFiles(NamedTuple):
    """The workbench that goes beside a sheet."""

    files: Mapping[str, bytes]
    address: Callable[..., str]  # takes an algorithm, a problem and options, and gives a link's target


def write_homework(
    folder: Path,
    topic: str,
    problems: Sequence[tuple[str, Any]],
    wishes: Mapping[str, Any],
    workbench: WorkbenchFiles | None = None,
) -> list[str]:
    """Write the sheet, the key and the problems, each of which comes with its seed. Return any messages."""
    digits = max(2, len(str(len(problems))))
    made = {f"problem-{k:0{digits}}.csv": to_bytes(p, ".csv") for k, (_, p) in enumerate(problems, 1)}
    # A CSV file has no place for a checksum of its own, so the key lists the problems' checksums.
    checksums = " ".join(sha256(data).hexdigest() for data in made.values())
    links = [_link(topics()[topic](p), workbench) if workbench else "" for _, p in problems]
    made["sheet.html"] = text_with_checksum(_sheet(topics()[topic], [p for _, p in problems], links))
    key = _key(topic, problems, wishes, links)
    made["key.html"] = text_with_checksum(f"{key}<!-- problems: {checksums} -->")
    made |= workbench.files if workbench else {}
    folder.mkdir(parents=True, exist_ok=True)
    old_key = (folder / "key.html").read_bytes() if (folder / "key.html").is_file() else b""
    messages = write_files(
        {folder / name: data for name, data in made.items()},
        is_ours=lambda old: has_valid_checksum(old) or sha256(old).hexdigest().encode() in old_key,
    )
    names = {path.name for path in folder.iterdir() if re.fullmatch(r"problem-\d+\.csv", path.name)}
    if stale := sorted(names - made.keys()):
        messages.append(f"Left over from another set, and not in this key: {listing(stale)}")
    return messages


def _page(title: str, sections: Sequence[str], has_players: bool) -> str:
    css = html.card_css() + (files("monge_viz.homework") / "sheet.css").read_text(encoding="utf-8")
    script = f"<script>{html.player_script()}</script>" if has_players else ""
    body = f"{script}<main><h1>{escape(title)}</h1>{''.join(sections)}</main>"
    return html.page(title, css + (html.player_css() if has_players else ""), body)


def _link(exercise: Topic, workbench: WorkbenchFiles) -> str:
    address = workbench.address(type(exercise).algorithm, exercise.call.problem, **exercise.call.options)
    return f'<p class="open"><a href="{escape(address)}">Practise this problem in the workbench</a></p>'


def _statement(exercise: Topic, *answers: object) -> str:
    cards = "".join(html.card_html(card_of(thing), alone=False) for thing in (exercise.problem, *answers))
    return f'{_paragraph(exercise.task)}<div class="pair">{cards}</div>{_paragraph(exercise.given())}'


def _paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>" if text else ""


def _sheet(topic: type[Topic], problems: Sequence[Transportation | Network], links: Sequence[str]) -> str:
    """Make a page for each student. Nothing on it depends on the answer, not even the number of tables."""
    sections = [
        f"<section><header><h2>{escape(topic.title)}: problem {k}</h2>"
        '<span class="name">Name</span></header>'
        f"{_statement(topic(problem))}{link}"
        f'<div class="blanks">{"".join(_blanks(topic, problem))}</div>'
        '<p class="name">Answer</p></section>'
        for k, (problem, link) in enumerate(zip(problems, links), 1)
    ]
    return _page(f"{topic.title}: exercises", sections, has_players=False)


def _blanks(topic: type[Topic], problem: Transportation | Network) -> Iterator[str]:
    if isinstance(problem, Network):
        headings = [*(f"x({name})" for name in arc_names(problem)), *(f"π({node})" for node in problem.nodes)]
        rows = [[*map(Entry, ("step", "ε or δ", *headings))]]
        rows += [[Entry(str(k)), *[Entry("", "spent")] * (len(headings) + 1)] for k in range(11)]
        if len(headings) > 12:  # too wide for paper
            rows = [[*column] for column in zip(*rows)]
        yield f'<div class="log">{html.card_html(Card("", "", rows), alone=False)}</div>'
        return
    words, m, n = Words(problem), len(problem.supply), len(problem.demand)
    has_names, has_costs, has_duals = (part in topic.blanks for part in ("names", "costs", "duals"))
    margin, heading = ([Entry("", "slot")], [Entry("u")]) if has_duals else ([], [])

    def name(text: str) -> Entry:
        return Entry(text) if has_names else Entry("", "slot")

    table = [[Entry("", "clear"), *map(name, problem.destinations), *heading]]
    for i, source in enumerate(problem.sources):
        cells = (Entry("", "spent", to_caption(words.value((i, j))) if has_costs else "") for j in range(n))
        table.append([name(source), *cells, *margin])
    if has_duals:
        table.append([Entry("v"), *margin * n])
    copies = 3 if n <= 3 and not has_duals else 4
    yield from [html.card_html(Card("", "", table), alone=False)] * (2 if max(m, n) > 5 else copies)


def _key(
    topic: str, problems: Sequence[tuple[str, Any]], wishes: Mapping[str, Any], links: Sequence[str]
) -> str:
    sections = []
    for k, ((seed, problem), link) in enumerate(zip(problems, links), 1):
        exercise = topics()[topic](problem)
        runs = exercise.runs()
        call = ", ".join([repr(topic), repr(seed), *(f"{name}={wish!r}" for name, wish in wishes.items())])
        sections.append(
            f"<section><h2>Problem {k}</h2>{_statement(exercise, runs[0].result)}"
            f"{_paragraph(exercise.remark())}{link}"
            f'<p class="origin"><code>mv.exercise({escape(call)})</code></p>'
            + "".join(map(_solution, runs))
            + "</section>"
        )
    return _page(f"{topics()[topic].title}: the key", sections, has_players=True)


def _solution(run: Run) -> str:
    view, items, widest = run._view, [], 0
    for k in range(len(view)):
        cards = view.tables(k)
        headline, detail, *_ = view.caption(k)
        is_tabled = run.steps[k].kind in view.key_kinds or k == len(view) - 1
        tables = "".join(
            html.card_html(card._replace(headline=""), alone=False) for card in cards[:1] if is_tabled
        )
        widest = max([widest, *(len(row) for card in cards[:1] for row in card.table)])
        items.append(f"<li><b>{escape(headline)}</b> {escape(detail)}{tables}</li>")
    return (
        f"<h3>{escape(view.title)}</h3><p><strong>{escape(view.caption(len(view) - 1).headline)}</strong></p>"
        f'<ol class="worked{" wide" if widest > 8 else ""}">{"".join(items)}</ol>'
        f'<div class="screen">{html.player_html(view, alone=False)}</div>'
    )
