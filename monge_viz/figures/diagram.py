"""A diagram as a notebook shows it."""

from collections.abc import Iterable

from ..render.still import bounds_round, cropped
from ..render.still_html import still_html
from ..scene import Panel, Shape


class Diagram:
    """As the last line of a notebook cell, it shows in the notebook's theme."""

    def __init__(self, description: str, html: str) -> None:
        self._description, self._html = description, html

    def _repr_html_(self) -> str:
        return self._html

    def __repr__(self) -> str:
        return f"<Diagram: {self._description}>"


def diagram(description: str, shapes: Iterable[Shape]) -> Diagram:
    """Make a still picture. The `description` is for readers who cannot see it.

    A picture of at most 420 units across keeps its type legible on a phone.
    """
    drawn = list(shapes)
    scene = cropped(Panel("diagram", 0, 0, drawn), bounds_round(drawn))
    return Diagram(description, still_html(scene, description))
