"""What a page takes from its notebook besides the cells: the settings, and a copy to download."""

import json
from copy import deepcopy
from typing import Any

from ..model.errors import quoted
from .markup import Warn
from .outline import LessonSettings

_WANTED = {str: "a text", int: "a whole number above 0", bool: "true or false"}


def settings_of(notebook: Any, warn: Warn) -> LessonSettings:
    given = notebook.metadata.get("monge_viz", {})
    if not isinstance(given, dict):
        warn(f"the metadata monge_viz must be an object, not {quoted(given)}, so it is ignored")
        return LessonSettings()
    defaults, settings = LessonSettings()._asdict(), {}
    for name, value in given.items():
        if name not in defaults:
            warn(f"the metadata monge_viz has no setting {quoted(name)}; it takes {', '.join(defaults)}")
        elif type(value) is not (kind := type(defaults[name])) or (kind is int and value < 1):
            warn(f"the metadata monge_viz.{name} must be {_WANTED[kind]}, not {quoted(value)}")
        else:
            settings[name] = value
    return LessonSettings(**settings)


def without_outputs(notebook: Any) -> bytes:
    """The notebook's file with no trace of a run, so that it is small, and the same in every export."""
    clean = deepcopy(notebook)
    for name in "widgets", "language_info":
        clean.metadata.pop(name, None)
    for cell in clean.cells:
        cell.metadata.pop("execution", None)
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    return f"{json.dumps(clean, indent=1)}\n".encode("ascii")
