"""`explore`: ipywidgets in which to edit a problem and watch a method run again."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ..model.network import Network
from ..model.transportation import Transportation

if TYPE_CHECKING:
    from .explorer import Explorer


def explore(algorithm: Callable[..., Any], problem: Transportation | Network, **options: Any) -> Explorer:
    """An ipywidget in which to edit `problem` and watch `algorithm` run again.

    `options` are the algorithm's other arguments; those with a menu set its first choice.
    The widget's `problem` and `run` are observable traits.
    """
    from .network_explorer import NetworkExplorer  # ipywidgets is slow to import
    from .table_explorer import TableExplorer

    if isinstance(problem, Network):
        return NetworkExplorer(algorithm, problem, options)
    return TableExplorer(algorithm, problem, options)
