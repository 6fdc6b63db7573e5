"""Write a set of files whole or not at all, and lose nothing that a user made."""

import errno
import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from itertools import count
from os import PathLike
from pathlib import Path

from ..model.errors import ProblemError, quoted
from .checksums import has_valid_checksum


def as_path(path: object) -> Path:
    if not isinstance(path, str | PathLike) or "\0" in str(path):
        raise ProblemError(f"the path must be a file's name, not {quoted(path)}")
    return Path(path)


def write_files(
    files: Mapping[Path, bytes], is_ours: Callable[[bytes], bool] = has_valid_checksum
) -> list[str]:
    """Write all the files. If anything fails, every file stays as it was.

    An old file is replaced if `is_ours` says that this package wrote it and nobody changed it. Any other
    old file is first renamed. The result has one message for each file that was renamed.
    """
    messages = []
    with ExitStack() as cleanup, ExitStack() as undo:
        drafts = []
        for path, data in files.items():
            with _errors_naming(path):
                target = Path(os.path.realpath(path))  # write through a link, not over it
                old = _read_replaceable(target)
                draft = _temporary_beside(target, cleanup)
                draft.write_bytes(data)
                if old is not None:
                    draft.chmod(target.stat().st_mode)
                drafts.append((path, target, draft, bool(old) and old != data and not is_ours(old or b"")))
        for path, target, draft, must_keep in drafts:
            with _errors_naming(path):
                if not target.exists():
                    undo.callback(target.unlink, missing_ok=True)
                elif must_keep or len(files) > 1:
                    aside = _free_name(target) if must_keep else _temporary_beside(target, cleanup)
                    undo.callback(_move_back, aside, target)
                    target.replace(aside)
                    if must_keep:
                        messages.append(
                            f"{path} was changed, or was not written by monge-viz, "
                            f"so the old file is kept as {aside.name}."
                        )
                draft.replace(target)
        undo.pop_all()
    return messages


def is_write_protected(path: Path) -> bool:
    """A file that nobody may write to counts as protected even for an administrator."""
    effective = os.access in os.supports_effective_ids
    return not path.stat().st_mode & 0o222 or not os.access(path, os.W_OK, effective_ids=effective)


def _read_replaceable(target: Path) -> bytes | None:
    """The bytes of the file that is about to be replaced, or `None` if there is no such file."""
    if not target.exists():
        return None
    if target.is_dir():
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
    if not target.is_file() or is_write_protected(target):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES))
    return target.read_bytes()


def _temporary_beside(target: Path, cleanup: ExitStack) -> Path:
    path = target.with_name(f".monge-viz-{os.urandom(6).hex()}.tmp")
    cleanup.callback(lambda: path.unlink() if path.exists() else None)
    return path


def _free_name(target: Path) -> Path:
    """For index.html, the first of index.kept-1.html, index.kept-2.html, … that is not taken."""
    names = (target.with_name(f"{target.stem}.kept-{k}{target.suffix}") for k in count(1))
    return next(name for name in names if not os.path.lexists(name))


def _move_back(aside: Path, target: Path) -> None:
    if aside.exists():
        aside.replace(target)


@contextmanager
def _errors_naming(path: Path) -> Iterator[None]:
    """An error names the user's file, not the temporary one."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
