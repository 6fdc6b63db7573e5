"""Random numbers that are the same on every machine and in every version of Python."""

from collections.abc import Sequence
from hashlib import sha256
from typing import TypeVar

T = TypeVar("T")


class SeededRandom:
    """Knuth's 64-bit linear congruential generator. `random` does not promise to keep its `randint`."""

    def __init__(self, seed: str) -> None:
        self._state = int.from_bytes(sha256(seed.encode("utf-8", "replace")).digest()[:8])

    def randint(self, low: int, high: int) -> int:
        self._state = (self._state * 6364136223846793005 + 1442695040888963407) % 2**64
        return low + (self._state >> 32) * (high - low + 1) // 2**32

    def sample(self, items: Sequence[T], count: int) -> list[T]:
        left = list(items)
        return [left.pop(self.randint(0, len(left) - 1)) for _ in range(count)]
