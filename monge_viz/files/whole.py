"""Writing a file whole or not at all."""

import os
from os import PathLike
from pathlib import Path

from ..model.errors import ProblemError, quoted


def as_path(path: object) -> Path:
    if not isinstance(path, str | PathLike) or "\0" in str(path):
        raise ProblemError(f"the path must be a file's name, not {quoted(path)}")
    return Path(path)


def write_whole(path: Path, data: bytes) -> None:
    """If anything fails, what was at `path` stays as it was."""
    target = Path(os.path.realpath(path))  # write through a link, not over it
    draft = target.with_name(f".monge-viz-{os.urandom(6).hex()}.tmp")
    try:
        draft.write_bytes(data)
        if target.is_file():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None  # name the user's file, not the draft
    finally:
        if draft.exists():
            draft.unlink()
