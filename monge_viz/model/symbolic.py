"""M, the cost of a forbidden route: a symbol that exceeds every number, never a large number."""

from __future__ import annotations

from dataclasses import dataclass
from functools import total_ordering

from .numbers import Number, simplify, to_text


@total_ordering
@dataclass(frozen=True, repr=False)
class Symbolic:
    """`times`·M + `rest`. Arithmetic gives a plain number whenever the Ms cancel.

    >>> M + M - 2, (M + 5) - M, M - 10**30 > 10**60
    (2M - 2, 5, True)
    """

    times: Number
    rest: Number

    def __add__(self, other: Value) -> Value:
        times, rest = _parts(other)
        times, rest = self.times + times, simplify(self.rest + rest)
        return Symbolic(times, rest) if times else rest

    __radd__ = __add__

    def __mul__(self, factor: Number) -> Value:
        return Symbolic(simplify(self.times * factor), simplify(self.rest * factor)) if factor else 0

    __rmul__ = __mul__

    def __neg__(self) -> Symbolic:
        return Symbolic(-self.times, -self.rest)

    def __sub__(self, other: Value) -> Value:
        return self + -other

    def __rsub__(self, other: Value) -> Value:
        return -self + other

    def __lt__(self, other: Value) -> bool:
        return _parts(self) < _parts(other)

    def __repr__(self) -> str:
        times = to_text(self.times)
        head = {"1": "M", "-1": "-M"}.get(times, f"({times})M" if "/" in times else f"{times}M")
        return (
            f"{head} {'+' if self.rest > 0 else '-'} {to_text(self.rest).lstrip('-')}" if self.rest else head
        )


Value = Number | Symbolic

M = Symbolic(1, 0)


def _parts(value: Value) -> tuple[Number, Number]:
    return (value.times, value.rest) if isinstance(value, Symbolic) else (0, value)
