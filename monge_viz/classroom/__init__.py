"""What stands on top of runs: the editor, the lessons and their export."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ..model.transportation import Transportation

if TYPE_CHECKING:
    from .explorer import Explorer


def explore(algorithm: Callable[..., Any], problem: Transportation, **options: Any) -> Explorer:
    """An ipywidget in which to edit `problem` and watch `algorithm` run again.

    `options` are the algorithm's other arguments; those with a menu set its first choice.
    The widget's `problem` and `run` are observable traits.
    """
    from .explorer import Explorer  # ipywidgets is slow to import

    return Explorer(algorithm, problem, options)
