"""The bridge between a frame in a notebook and its workbench in the kernel.

A widget's output is dead once a notebook is reopened, but inline HTML is not. So the frame is inline HTML,
and finds a widget without a view by its key. If there is none, the frame says so, and Watch still works.
"""

import sys
from typing import Any
from uuid import uuid4
from weakref import WeakKeyDictionary

from .render.html import player_html
from .workbench import Workbench

_ANNOUNCE = """export default { initialize({ model }) {
  (globalThis.mongeVizBridges ??= new Map()).set(model.get("key"), model);
  dispatchEvent(new Event("monge-viz-bridge"));
} };"""
_keys: WeakKeyDictionary[Workbench, str] = WeakKeyDictionary()


def frame_html(workbench: Workbench) -> str:
    """The frame in Practice mode. In a kernel, its bridge is opened too."""
    if workbench not in _keys:
        _keys[workbench] = uuid4().hex
        shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
        if getattr(shell, "kernel", None):
            _open_bridge(workbench, _keys[workbench])
    practice = {"key": _keys[workbench], "outcome": workbench.outcome(), "screen": workbench.screen()}
    return player_html(workbench.practice.run._view, practice=practice)


def _open_bridge(workbench: Workbench, own_key: str) -> None:
    from anywidget import AnyWidget
    from traitlets import Unicode

    class Bridge(AnyWidget):
        _esm = _ANNOUNCE
        key = Unicode(own_key).tag(sync=True)

    bridge, is_answering = Bridge(), False

    def answer(widget: Any, message: Any, buffers: Any) -> None:
        nonlocal is_answering
        is_answering = True
        try:
            reply = workbench.receive(message)
        except Exception as error:  # the frame must not wait for ever
            reply = {"error": f"Something went wrong in the kernel: {error!r}."}
        is_answering = False
        bridge.send({**reply, "id": message.get("id") if isinstance(message, dict) else None})

    def announce_change() -> None:
        """A move was made from Python, so the frame must look again."""
        if not is_answering:
            bridge.send({"changed": True})

    bridge.on_msg(answer)
    workbench.practice._watchers.append(announce_change)
