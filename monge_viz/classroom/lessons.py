"""The lessons that ship with the package, and a user's own copy of them."""

import json
from hashlib import sha256
from pathlib import Path

from ..files.whole import write_whole

RECORD = ".monge-viz-lessons.json"  # {file name: SHA-256 of the copy that was put there}


def shipped_lessons() -> list[Path]:
    package = Path(__file__).resolve().parents[1]
    in_wheel = package / "notebooks"
    return sorted((in_wheel if in_wheel.is_dir() else package.parent / "notebooks").glob("*.ipynb"))


def copy_lessons(folder: Path) -> list[Path]:
    """Put the lessons in `folder`, and return those that were left alone because someone changed them."""
    folder.mkdir(parents=True, exist_ok=True)
    record, changed = _read_record(folder / RECORD), []
    for lesson in shipped_lessons():
        target, data = folder / lesson.name, lesson.read_bytes()
        found = sha256(target.read_bytes()).hexdigest() if target.exists() else None
        digest = sha256(data).hexdigest()
        if found not in (None, digest, record.get(lesson.name)):
            changed.append(target)
            continue
        if found != digest:
            write_whole(target, data)
        record[lesson.name] = digest
    write_whole(folder / RECORD, json.dumps(record, indent=1).encode("ascii"))
    return changed


def _read_record(path: Path) -> dict[str, str]:
    try:
        record = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}  # then every copy that differs counts as changed, which is the safe side
    return record if isinstance(record, dict) else {}
