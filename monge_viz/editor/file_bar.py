"""The editor's way in and out: paste a table, upload a file, save the problem."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from ..files.atomic import as_path
from ..files.reading import parse
from ..files.writing import write_problem
from ..methods import summary
from ..model.errors import ProblemError
from .fields import button, message_html


class FileBar(widgets.VBox):  # type: ignore[misc]
    def __init__(self, current: Callable[[], Any], take: Callable[[Any], None]) -> None:
        """`current` gives the problem to save, and `take` gets one that was read."""
        self._current, self._take = current, take
        self._replaceable: set[Path] = set()  # files that it wrote, or has warned about
        self.pasted = widgets.Textarea(
            placeholder="Paste cells from a spreadsheet", rows=1, layout={"width": "250px"}
        )
        self.upload = widgets.FileUpload(description="Open a file", layout={"width": "auto"})
        self.name = widgets.Text("problem.csv", placeholder="File name", layout={"width": "140px"})
        self.message = widgets.HTML()
        self.upload.observe(self._open, "value")
        row = [
            self.pasted,
            button("Use pasted cells", self._paste),
            self.upload,
            self.name,
            button("Save", self._save),
        ]
        super().__init__([widgets.HBox(row, layout={"flex_flow": "row wrap"}), self.message])

    def _say(self, text: str, is_error: bool = False) -> None:
        self.message.value = message_html(text, is_error)

    def _paste(self) -> None:
        self._read(self.pasted.value.encode("utf-8", "replace"), "The pasted cells")

    def _open(self, change: Any) -> None:
        for file in change.new:
            self._read(bytes(file["content"]), file["name"])

    def _read(self, data: bytes, name: str) -> None:
        try:
            problem, doubts, notes = parse(data, name)
            self._take(problem)
        except ProblemError as error:
            self._say(f"{error}.", is_error=True)
        else:
            self._say(" ".join([f"{name}: {summary(problem)}.", *doubts, *notes]))

    def _save(self) -> None:
        try:
            path = as_path(self.name.value.strip()).resolve()
            if path.is_file() and path not in self._replaceable:
                self._replaceable.add(path)
                raise ProblemError(f"{path.name} exists. Press Save again to replace it, or change the name")
            kept = write_problem(self._current(), path)
        except (ProblemError, OSError) as error:
            self._say(f"{error}.", is_error=True)
        else:
            self._replaceable.add(path)
            self._say(" ".join([f"Saved {summary(self._current())} as {path}.", *kept]))
