"""A user of Edit mode who sends the frame's messages from Python."""

import base64
import json

import monge_viz as mv
from monge_viz.workbench import Workbench


class User:
    """Messages go through the widget's bridge, or for a page straight to a workbench, and through JSON."""

    def __init__(self, algorithm, problem, in_page=False, **options):
        self.widget = None if in_page else mv.explore(algorithm, problem, **options)
        self.workbench = Workbench.of(algorithm, problem, options) if in_page else self.widget._workbench
        self.send("look", mode="edit")

    def send(self, kind, **fields):
        message = json.loads(json.dumps({"type": kind, **fields}))
        if self.widget:
            (bridge,), replies = self.widget.children, []
            bridge.send = replies.append
            bridge._handle_custom_msg(message, [])
        reply = replies[0] if self.widget else self.workbench.receive(message)
        self.reply = json.loads(json.dumps(reply))
        assert "error" not in reply, reply["error"]
        self.screen = self.reply.get("edit") or self.screen
        return self.reply

    @property
    def problem(self):
        return self.widget.problem if self.widget else self.workbench.state.problem

    @property
    def run(self):
        return self.widget.run if self.widget else self.workbench.state.solved.run

    @property
    def fault(self):
        return " ".join(self.screen["fault"][:2]) if self.screen["fault"] else ""

    @property
    def link(self):
        return self.workbench.status()["link"]

    def field(self, name):
        cells = (cell for grid in self.screen["grids"].values() for row in grid for cell in row)
        return next(cell for cell in cells if cell.get("name") == name)

    def type(self, name, text, **fields):
        return self.send("type", typed={self.field(name)["key"]: text}, **fields)

    def paste(self, name, text):
        return self.send("paste", text=text, **({"field": self.field(name)["key"]} if name else {}))

    def option(self, name):
        """The label of the menu's choice, or the text of the option's field."""
        option = next(each for each in self.screen["options"] if each["name"] == name)
        return dict(option["choices"])[option["value"]] if "choices" in option else option["value"]

    def choose(self, name, value):
        return self.send("choose", name=name, value=value)

    def reset(self):
        return self.send("example", name="The starting problem")

    def open(self, path, **fields):
        return self.send(
            "open", name=path.name, content=base64.b64encode(path.read_bytes()).decode(), **fields
        )

    def show_moves(self, count):
        turn = self.send("look", mode="practice")["practice"]["turn"]
        for _ in range(count):
            turn = self.send("show", turn=turn)["practice"]["turn"]
        return self.workbench.state.solved.practice

    def kinds(self, kind):
        return [step.kind for step in self.run.steps].count(kind)
