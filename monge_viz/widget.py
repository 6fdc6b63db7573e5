"""The frame in a notebook, and its bridge to the workbench in the kernel.

A widget's output is dead once a notebook is reopened, but inline HTML is not. So the frame is inline HTML,
and finds a widget without a view by its key. If there is none, the frame says so, and Watch still works.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from hashlib import sha256
from typing import TYPE_CHECKING, Any
from uuid import uuid4
from weakref import WeakKeyDictionary

from .algorithms.simplex import simplex
from .examples import sunray
from .model.errors import ProblemError, quoted
from .model.network import Network
from .model.transportation import Transportation
from .render.html import player_html
from .workbench import Workbench

if TYPE_CHECKING:
    from .explorer import Explorer

# With a view, as inside a VBox, the widget asks for the frame's HTML, and runs its script.
_BRIDGE = """export default {
  initialize({ model }) {
    (globalThis.mongeVizBridges ??= new Map()).set(model.get("key"), model);
    dispatchEvent(new Event("monge-viz-bridge"));
  },
  render({ model, el }) {
    const id = Math.random();
    const show = (reply) => {
      if (reply.id === id) el.replaceChildren(document.createRange().createContextualFragment(reply.html));
    };
    el.style.width = "100%";
    model.on("msg:custom", show);
    model.send({ type: "frame", id });
    return () => model.off("msg:custom", show);
  },
};"""
_keys: WeakKeyDictionary[Workbench, str] = WeakKeyDictionary()
_bridges: dict[str, Any] = {}


def explore(algorithm: Callable[..., Any], problem: Transportation | Network, **options: Any) -> Explorer:
    """An ipywidget in which to edit `problem`, watch `algorithm` run on it, and practise its moves.

    `options` are the algorithm's other arguments; those with a menu set its first choice.
    The widget's `problem` and `run` are observable traits.
    """
    from .explorer import Explorer  # ipywidgets is slow to import

    if not callable(algorithm) or not isinstance(problem, Transportation | Network):
        raise ProblemError(
            "explore takes a function and then a problem, as in explore(simplex, problem), "
            f"not {quoted(algorithm)} and {quoted(problem)}"
        )
    options = {name: list(value) if isinstance(value, Iterator) else value for name, value in options.items()}
    workbench = Workbench.of(algorithm, problem, options, in_kernel=True)
    if too_large := workbench.state.draft.too_large:
        raise ProblemError(f"{too_large}; use trace instead")

    def outputs() -> dict[str, Any]:
        plain = {"text/html": frame_html(workbench, "edit"), "text/plain": repr(workbench.state.solved.run)}
        return plain | view_if_needed(workbench, "edit")

    return Explorer(workbench, bridge_of(workbench, "edit"), outputs)


def standalone_html() -> str:
    """The frame of the page in which a student runs any method on any problem."""
    return frame_html(Workbench.of(simplex, sunray, {}), "edit", key="standalone")


def frame_html(workbench: Workbench, mode: str, key: str = "") -> str:
    """The frame, which opens in this mode. In a kernel, its bridge is opened too."""
    if _shell() and not key:
        bridge_of(workbench, mode)
    state, first = workbench.state, workbench.editor.first
    screens = workbench.screen("practice") if mode == "practice" else {}
    screens |= {} if state.draft.too_large else workbench.screen("edit")
    # The browser keeps a student's work under this name, which is the same on another day.
    start = f"{mode} {getattr(first.settings.algorithm, '__name__', '')} {first.problem}"
    data = {
        "key": key or _key(workbench),
        "name": sha256(start.encode("utf-8", "replace")).hexdigest()[:12],
        "mode": mode,
        "status": workbench.status(),
        **screens,
    }
    return player_html(state.solved.view(), workbench=data)


def view_if_needed(workbench: Workbench, mode: str) -> dict[str, Any]:
    """Colab and VS Code load a widget only if it has a view. There, the view shows the frame."""
    shell = _shell()
    if not shell or not ("google.colab" in sys.modules or "__vsc_ipynb_file__" in shell.user_ns):
        return {}
    view = {"version_major": 2, "version_minor": 0, "model_id": bridge_of(workbench, mode).model_id}
    return {"application/vnd.jupyter.widget-view+json": view}


def _shell() -> Any:
    """IPython's shell, if it runs in a kernel."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return shell if getattr(shell, "kernel", None) else None


def _key(workbench: Workbench) -> str:
    return _keys.setdefault(workbench, uuid4().hex)


def bridge_of(workbench: Workbench, mode: str) -> Any:
    """The widget that carries the workbench's messages."""
    if (own_key := _key(workbench)) in _bridges:
        return _bridges[own_key]
    from anywidget import AnyWidget
    from traitlets import Unicode

    class Bridge(AnyWidget):
        _esm = _BRIDGE
        key = Unicode(own_key).tag(sync=True)

    def answer(widget: Any, message: Any, buffers: Any) -> None:
        fields = message if isinstance(message, dict) else {}
        try:
            is_view = fields.get("type") == "frame"
            reply = {"html": frame_html(workbench, mode)} if is_view else workbench.receive(message)
        except (KeyboardInterrupt, SystemExit):  # the frame waits until it has an answer
            reply = {"error": "Python was interrupted. What you typed is still here.", "isStopped": True}
        bridge.send({**reply, "id": fields.get("id")})

    bridge = _bridges[own_key] = Bridge()
    bridge.on_msg(answer)
    workbench.watchers.append(lambda: bridge.send({"changed": True}))
    return bridge
