"""Diagrams for flows in networks."""

from ..render.html import player_html
from ..views.kilter_sliders import SLIDERS, KilterSlidersView
from .diagram import Diagram

__all__ = ["kilter_diagram"]


def kilter_diagram() -> Diagram:
    """One arc's kilter diagram, with a slider for its flow and a slider for its reduced cost."""
    view = KilterSlidersView()
    return Diagram(view.title, player_html(view, sliders=SLIDERS))
