"""How an algorithm sends its steps to a hook, and asks wherever it has a choice."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

from ...model.decisions import Decision, SteeringHook
from ...model.errors import ProblemError, quoted
from ...model.steps import Hook, Step

T = TypeVar("T")


class Reporter:
    """Sends a step when it is called with a kind and data. Without a hook it is false, and does nothing.

    `state` gives the data that every step carries, such as the current flow.
    """

    def __init__(self, on_step: Hook | None, state: Callable[[], Mapping[str, Any]] = dict) -> None:
        self._on_step, self._state = on_step, state
        self._steering = on_step if isinstance(on_step, SteeringHook) else None

    @property
    def is_steered(self) -> bool:
        """Is a student making the choices? Otherwise `ask` gives the default, or what `choose` picks."""
        return self._steering is not None

    def __bool__(self) -> bool:
        return bool(self._on_step)

    def __call__(self, kind: str, /, **data: Any) -> None:
        if self._on_step:
            self._on_step(Step(kind, **self._state(), **data))

    def ask(
        self,
        topic: str,
        default: T,
        options: Callable[[], Iterable[T]],
        choose: Callable[[list[T]], Any] | None = None,
    ) -> T:
        """Have one of the legal `options` picked: by the student, by the caller's `choose`, or by default."""
        if choose:
            default = _chosen(choose, list(options()))
        if not self._steering:
            return default
        legal = tuple(options())
        return self._steering.decide(Decision(topic, default, legal, legal.__contains__))  # type: ignore[no-any-return]

    def ask_for_set(self, topic: str, default: T, allows: Callable[[T], bool]) -> T:
        """Have several things picked at once, such as a cover. `allows` must keep to the present state."""
        return self._steering.decide(Decision(topic, default, None, allows)) if self._steering else default

    def done(self, result: T) -> T:
        """Report the last step, and return the result."""
        if self._on_step:
            self._on_step(Step("done", result=result))
        return result


def _chosen(choose: Callable[[list[T]], Any], legal: list[T]) -> T:
    choice = choose(legal.copy())
    try:
        return legal[legal.index(tuple(choice) if isinstance(choice, Iterable) else choice)]  # type: ignore[arg-type]
    except (TypeError, ValueError):
        plain = [tuple(option) if isinstance(option, tuple) else option for option in legal]
        raise ProblemError(f"choose returned {quoted(choice)}, not one of {quoted(plain)}") from None


SILENT = Reporter(None)
