"""The workbenches of an exported page, which all live in one worker."""

import json

from ..model.errors import ProblemError
from . import Workbench
from .links import state_of

_workbenches: dict[str, Workbench] = {}


def answer(text: str) -> str:
    """Answer a frame's message. It has the frame's last `link`, so that a new worker can take over."""
    message = json.loads(text)
    try:
        if message["key"] not in _workbenches:
            workbench = Workbench(state_of(message.get("first") or message["link"]))
            if message.get("first") not in (None, message["link"]):
                workbench.editor.on_restore(message)
            _workbenches[message["key"]] = workbench.at_turn(message["turn"])
    except ProblemError as error:
        return json.dumps({"error": f"{str(error)[0].upper()}{str(error)[1:]}."})
    return json.dumps(_workbenches[message["key"]].receive(message))
