"""Notebooks to a folder of HTML pages that work offline."""

from collections.abc import Callable, Sequence
from itertools import count
from pathlib import Path
from typing import NamedTuple

from ..files.atomic import write_files
from ..files.checksums import text_with_checksum
from ..model.errors import ProblemError
from .cells import lesson_of
from .front import front_page
from .glossary import glossary_page
from .hosting import Hosting
from .kernel import execute, load
from .outline import GLOSSARY, INDEX, WORKBENCH, SiteOutline, page_name
from .pages import lesson_page, workbench_page


class SiteFrames(NamedTuple):
    """The frames that belong to no notebook, as HTML."""

    workbench: str
    front: str
    front_without_python: str


def export(
    notebooks: Sequence[Path],
    folder: Path,
    report: Callable[[str], object],
    find_hosting: Callable[[], Hosting],
    frames: SiteFrames,
) -> list[Path]:
    """Run the notebooks, and write their pages, the workbench, the glossary, and last the front page.

    Nothing is written unless all of them run. `find_hosting` may download, so the input is checked first.
    """
    _require_distinct_pages(notebooks)
    loaded = [load(path) for path in notebooks]
    if folder.exists() and not folder.is_dir():
        raise ProblemError(f"{folder} is a file; the export needs a folder")
    hosting = find_hosting()
    lessons = []
    for path, notebook in zip(notebooks, loaded):
        report(f"Running {path.name}")
        execute(notebook, path)
        lessons.append(lesson_of(notebook, path, notebooks, report))
    workbench = _free_name(WORKBENCH, notebooks) if hosting.runtime else ""
    site = SiteOutline(lessons, workbench, _free_name(GLOSSARY, notebooks))
    pages = {lesson.page: lesson_page(site, k, hosting) for k, lesson in enumerate(lessons)}
    if workbench:
        pages[workbench] = workbench_page(frames.workbench, hosting, INDEX, "All lessons")
    pages[site.glossary] = glossary_page(site)
    pages[INDEX] = front_page(site, frames.front if workbench else frames.front_without_python, hosting)
    encoded = {folder / name: text_with_checksum(page) for name, page in pages.items()}
    folder.mkdir(parents=True, exist_ok=True)
    for message in write_files({folder / name: data for name, data in hosting.files().items()} | encoded):
        report(message)
    return list(encoded)


def _free_name(wanted: str, notebooks: Sequence[Path]) -> str:
    """A notebook called workbench.ipynb or glossary.ipynb keeps its page's name, and our page gives way."""
    taken = {page_name(path).casefold() for path in notebooks}
    names = (wanted if k == 1 else f"{Path(wanted).stem}-{k}.html" for k in count(1))
    return next(name for name in names if name not in taken)


def _require_distinct_pages(notebooks: Sequence[Path]) -> None:
    writers = {INDEX: "the index"}
    for path in notebooks:
        name = page_name(path).casefold()  # some file systems ignore case
        if name in writers:
            raise ProblemError(
                f"{path} and {writers[name]} would both be written to {page_name(path)}; rename one"
            )
        writers[name] = str(path)
