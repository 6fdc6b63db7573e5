"""The workbenches of an exported page, which all live in one worker."""

import json

from ..model.errors import ProblemError
from . import Workbench
from .links import state_of

_workbenches: dict[str, Workbench] = {}


def answer(text: str) -> str:
    """Answer a frame's message. With its `first` and `last` link, a new worker can take over."""
    message = json.loads(text)
    try:
        if message["key"] not in _workbenches:
            workbench = Workbench(state_of(message["first"]))
            if message["last"] != message["first"]:
                workbench.editor.on_restore({"link": message["last"]})
            _workbenches[message["key"]] = workbench.at_turn(message["lastTurn"])
    except ProblemError as error:
        return json.dumps({"error": f"{str(error)[0].upper()}{str(error)[1:]}."})
    return json.dumps(_workbenches[message["key"]].receive(message))
