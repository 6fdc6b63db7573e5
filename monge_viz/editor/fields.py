"""What the editors are made of."""

from collections.abc import Callable, Iterable, Mapping
from html import escape
from typing import Any

import ipywidgets as widgets

from ..model.errors import ProblemError
from ..render.html import NO_MATH

STYLE = """<style>
.monge-editor .widget-text input { text-align: right; }
.monge-editor .mv-name input { text-align: left; font-weight: 600; }
.monge-editor .mv-amount input { background: var(--jp-layout-color2, #eee); }
.monge-editor .widget-text.mv-invalid input { border: 2px dashed #D55E00; }
.monge-editor .widget-gridbox > * { margin: 2px 0; }
.monge-editor .widget-gridbox > .mv-fault { grid-column: 1 / -1; margin: 0; }
.monge-editor .widget-label { justify-content: center; }
</style>"""


def message_html(text: str, is_error: bool = False) -> str:
    style = ' role="alert" style="color: var(--jp-error-color1, #AD4700)"' if is_error else ""
    return f'<div class="{NO_MATH}"{style}>{escape(text)}</div>' if text else ""


def button(text: str, act: Callable[[], None], **traits: Any) -> Any:
    widget = widgets.Button(description=text, **{"layout": {"width": "auto"}} | traits)
    widget.on_click(lambda _: act())
    return widget


def dropdown(argument: str, labels: Mapping[str, str], choice: str) -> Any:
    return widgets.Dropdown(
        options=[(label, value) for value, label in labels.items()],
        value=choice,
        description=argument.capitalize(),
        style={"description_width": "initial"},
        layout={"width": "auto"},
    )


def fault_of(field: Any, place: str, check: Callable[[str], object]) -> list[str]:
    """Name a text field and check it. A bad one is marked, and its message returned."""
    field.placeholder = field.tooltip = place  # also its name for screen readers
    try:
        check(field.value)
    except ProblemError as error:
        field.add_class("mv-invalid")
        return [f"{place}: {error}."]
    field.remove_class("mv-invalid")
    return []


def close(old: Iterable[Any]) -> None:
    for widget in old:
        widget.style.close()
        widget.close()
