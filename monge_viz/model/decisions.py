"""A choice that an algorithm leaves open, and the kind of hook that can make the choice."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from .steps import Step

STOP = "stop"  # the answer that ends a method, or a stage of it


@dataclass(frozen=True)
class Decision:
    """One choice. If one thing is picked, `options` lists every legal answer. Otherwise `allows` judges."""

    topic: str
    default: Any
    options: tuple[Any, ...] | None
    allows: Callable[[Any], bool]
    taken: Any = None  # the answer that the run followed
    step: int = 0  # the index of the first step that was reported after the choice


class SteeringHook(ABC):
    """A step hook that also answers in the algorithm's place."""

    @abstractmethod
    def __call__(self, step: Step) -> None: ...

    @abstractmethod
    def decide(self, decision: Decision) -> Any:
        """Return a legal answer."""
