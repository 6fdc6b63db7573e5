"""The lessons' diagrams. Each shows itself in a notebook and in an exported page, and needs no kernel."""

from .render.html import player_html as _player_html
from .views.kilter_sliders import SLIDERS as _SLIDERS
from .views.kilter_sliders import KilterSlidersView as _KilterSlidersView

__all__ = ["kilter_diagram"]


class _Diagram:
    def __init__(self, title: str, html: str) -> None:
        self._title, self._html = title, html

    def _repr_html_(self) -> str:
        return self._html

    def __repr__(self) -> str:
        return f"<{self._title}>"


def kilter_diagram() -> _Diagram:
    """One arc's kilter diagram, with a slider for its flow and a slider for its reduced cost."""
    view = _KilterSlidersView()
    return _Diagram(view.title, _player_html(view, sliders=_SLIDERS))
