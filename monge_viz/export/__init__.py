"""Notebooks to a folder of HTML pages that work offline."""

from collections.abc import Callable, Sequence
from pathlib import Path

from ..files.atomic import write_files
from ..files.checksums import text_with_checksum
from ..model.errors import ProblemError
from .cells import lesson_of
from .kernel import execute, load
from .pages import INDEX, index_page, lesson_page, page_name


def export(notebooks: Sequence[Path], folder: Path, report: Callable[[str], object]) -> list[Path]:
    """Run the notebooks and write their pages and an index. Nothing is written unless all of them run."""
    _require_distinct_pages(notebooks)
    loaded = [load(path) for path in notebooks]
    if folder.exists() and not folder.is_dir():
        raise ProblemError(f"{folder} is a file; the export needs a folder")
    lessons = []
    for path, notebook in zip(notebooks, loaded):
        report(f"Running {path.name}")
        execute(notebook, path)
        lessons.append(lesson_of(notebook, path, notebooks, report))
    pages = {lesson.page: lesson_page(lessons, k) for k, lesson in enumerate(lessons)} | {
        INDEX: index_page(lessons)
    }
    encoded = {folder / name: text_with_checksum(page) for name, page in pages.items()}
    folder.mkdir(parents=True, exist_ok=True)
    for message in write_files(encoded):
        report(message)
    return list(encoded)


def _require_distinct_pages(notebooks: Sequence[Path]) -> None:
    writers = {INDEX: "the index"}
    for path in notebooks:
        name = page_name(path).casefold()  # some file systems ignore case
        if name in writers:
            raise ProblemError(
                f"{path} and {writers[name]} would both be written to {page_name(path)}; rename one"
            )
        writers[name] = str(path)
