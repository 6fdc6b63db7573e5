"""How an algorithm sends its steps to a hook."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from ...model.steps import Hook, Step

T = TypeVar("T")


class Reporter:
    """Sends a step when it is called with a kind and data. Without a hook it is false, and does nothing.

    `state` gives the data that every step carries, such as the current flow.
    """

    def __init__(self, on_step: Hook | None, state: Callable[[], Mapping[str, Any]] = dict) -> None:
        self._on_step, self._state = on_step, state

    def __bool__(self) -> bool:
        return bool(self._on_step)

    def __call__(self, kind: str, /, **data: Any) -> None:
        if self._on_step:
            self._on_step(Step(kind, **self._state(), **data))

    def done(self, result: T) -> T:
        """Report the last step, and return the result."""
        if self._on_step:
            self._on_step(Step("done", result=result))
        return result


SILENT = Reporter(None)
