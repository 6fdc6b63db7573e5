"""A homework set: a sheet to fill in, the key, and the problems."""

import re
from collections.abc import Callable, Mapping, Sequence
from hashlib import sha256
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

from ..files.atomic import write_files
from ..files.checksums import has_valid_checksum, text_with_checksum
from ..files.writing import to_bytes
from ..views.wording import listing
from .blanks import blank_tables
from .key import key_page
from .kilter_log import log_columns, log_html
from .statement import homework_page, statement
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
    exercises = [topics()[topic](problem, wishes.get("start")) for _, problem in problems]
    links = [_link(exercise, workbench) if workbench else "" for exercise in exercises]
    made["sheet.html"] = text_with_checksum(_sheet(exercises, links))
    key = key_page(exercises, [_origin(topic, seed, wishes) for seed, _ in problems], links)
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


def _link(exercise: Topic, workbench: WorkbenchFiles) -> str:
    address = workbench.address(type(exercise).algorithm, exercise.call.problem, **exercise.call.options)
    return f'<p class="open"><a href="{escape(address)}">Practise this problem in the workbench</a></p>'


def _sheet(exercises: Sequence[Topic], links: Sequence[str]) -> str:
    """Make a page for each student. All get the same blanks, so that no page gives its answer away."""
    title = exercises[0].title
    if exercises[0].is_network:
        longest = max(len(log_columns(exercise.problem, exercise.steps)) for exercise in exercises)
        blanks = [log_html(exercise.problem, [[]] * longest) for exercise in exercises]
    else:
        blanks = [f'<div class="blanks">{blank_tables(exercise)}</div>' for exercise in exercises]
    sections = [
        f'<header><h2>{escape(title)}: problem {k}</h2><span class="name">Name</span></header>'
        f'{statement(exercise)}{link}{blank}<p class="name">Answer</p>'
        for k, (exercise, link, blank) in enumerate(zip(exercises, links, blanks), 1)
    ]
    return homework_page(f"{title}: exercises", "", sections)


def _origin(topic: str, seed: str, wishes: Mapping[str, Any]) -> str:
    arguments = [repr(topic), repr(seed), *(f"{name}={wish!r}" for name, wish in wishes.items())]
    return f"mv.exercise({', '.join(arguments)})"
