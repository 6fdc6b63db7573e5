"""The record that an algorithm reports, and that every picture is made from."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from .frozen import frozen


@dataclass(frozen=True, init=False, repr=False)
class Step:
    """One step: its `kind`, and in `data` a read-only snapshot of the state after it.

    >>> sequence = [(0, 1)]
    >>> step = Step("place", sequence=sequence)
    >>> sequence.append((1, 1))
    >>> step
    Step('place', sequence=((0, 1),))
    """

    kind: str
    data: Mapping[str, Any]

    def __init__(self, kind: str, **data: Any) -> None:
        object.__setattr__(self, "kind", kind)
        object.__setattr__(self, "data", frozen(data))

    def __repr__(self) -> str:
        fields = "".join(f", {key}={value!r}" for key, value in self.data.items())
        return f"Step({self.kind!r}{fields})"


Hook = Callable[[Step], object]
