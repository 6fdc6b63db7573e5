"""What the benchmarks share."""

from collections.abc import Callable
from timeit import repeat
from typing import Any


def best_time(work: Callable[[], Any], runs: int = 7) -> tuple[float, Any]:
    """The quickest of several runs, and the answer."""
    return min(repeat(work, number=1, repeat=runs)), work()
