"""A line on the terminal that shows that a long command is at work."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import cycle
from threading import Event, Thread
from time import monotonic

QUIET_SECONDS = 1.0  # a short command shows nothing


@contextmanager
def progress(task: str) -> Iterator[Callable[[str], None]]:
    """Show a task's progress on a terminal. Yields a function that takes a line about how far it is."""
    started, done, status = monotonic(), Event(), [task]

    def show() -> None:
        width = 0
        for mark in cycle("|/-\\"):
            if done.wait(0.2 if width else QUIET_SECONDS):
                break
            line = f"{mark} {status[0]} ({monotonic() - started:.0f} s; Ctrl-C stops)"
            print(f"\r{line:{width}}", end="", file=sys.stderr, flush=True)
            width = max(width, len(line))
        if width:
            print(f"\r{'':{width}}\r", end="", file=sys.stderr, flush=True)

    thread = Thread(target=show, daemon=True)
    if sys.stderr.isatty():
        thread.start()
    try:
        yield lambda detail: status.__setitem__(0, f"{task}: {detail}")
    finally:
        done.set()
        if thread.is_alive():
            thread.join()
