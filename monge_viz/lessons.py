"""The lessons that ship with the package, and a user's own copy of them."""

import json
from hashlib import sha256
from pathlib import Path

from .files.atomic import is_write_protected, write_files

DEFAULT_FOLDER = "monge-viz-lessons"
RECORD = ".monge-viz-lessons.json"  # {file name: SHA-256 of the copy that was put there}


def shipped_lessons() -> list[Path]:
    package = Path(__file__).resolve().parent
    in_wheel = package / "notebooks"
    return sorted((in_wheel if in_wheel.is_dir() else package.parent / "notebooks").glob("*.ipynb"))


def lessons_folder(given: Path | None) -> Path:
    """The folder that `monge-viz lab` opens. Inside the lessons' folder, that is the folder itself."""
    wanted, here = given or Path(DEFAULT_FOLDER), Path.cwd()
    if given is None and (here / RECORD).exists():
        return here
    if len(wanted.parts) == 1 and not wanted.exists():
        for folder in here, *here.parents:
            has_record, has_name = (folder / RECORD).exists(), folder.name == wanted.name
            has_lessons = has_record or (folder / shipped_lessons()[0].name).exists()
            if (has_name and has_lessons) or (has_record and given is None):
                return folder
    return wanted


def copy_lessons(folder: Path) -> list[Path]:
    """Put the lessons in `folder`, and return those that were left alone: changed, or write-protected."""
    folder.mkdir(parents=True, exist_ok=True)
    old_record = _read_record(folder / RECORD)
    record, copies, left_alone = dict(old_record), {}, []
    for lesson in shipped_lessons():
        target, data = folder / lesson.name, lesson.read_bytes()
        found = sha256(target.read_bytes()).hexdigest() if target.exists() else None
        digest = sha256(data).hexdigest()
        if found not in (None, digest) and (found != record.get(lesson.name) or is_write_protected(target)):
            left_alone.append(target)
            continue
        if found != digest:
            copies[target] = data
        record[lesson.name] = digest
    if record != old_record:
        copies[folder / RECORD] = json.dumps(record, indent=1).encode("ascii")
    write_files(copies, is_ours=lambda old: True)  # the record has shown that already
    return left_alone


def _read_record(path: Path) -> dict[str, str]:
    try:
        record = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}  # then every copy that differs counts as changed, which is the safe side
    return record if isinstance(record, dict) else {}
