"""The ipywidget that `explore` gives: two traits that follow a workbench."""

from collections.abc import Callable
from typing import Any

import ipywidgets as widgets
from traitlets import Instance, Union, observe, validate

from .model.errors import ProblemError
from .model.network import Network
from .model.transportation import Transportation
from .run import Run
from .workbench import Workbench
from .workbench.settings import draft_of


class Explorer(widgets.VBox):  # type: ignore[misc]
    """`problem` is the last problem that the fields held, and may be set. `run` is the last good run."""

    problem = Union([Instance(Transportation), Instance(Network)])
    run = Instance(Run)

    def __init__(self, workbench: Workbench, bridge: Any, display: Callable[[], dict[str, Any]]) -> None:
        self._workbench, self._display = workbench, display
        super().__init__([bridge], problem=workbench.state.problem, run=workbench.state.solved.run)
        bridge.on_msg(lambda *_: self._follow_workbench())  # after the workbench has answered

    @validate("problem")
    def _fits_the_editor(self, proposal: Any) -> Any:
        if too_large := draft_of(proposal.value).too_large:
            raise ProblemError(f"{too_large}; use trace instead")
        return proposal.value

    @observe("problem")
    def _follow_problem(self, change: Any) -> None:
        if change.new is not self._workbench.state.problem:
            self._workbench.editor.take(change.new, "The problem was set from Python.")
            self._workbench.announce()
            self._follow_workbench()

    def _follow_workbench(self) -> None:
        state = self._workbench.state
        with self.hold_trait_notifications():
            self.problem, self.run = state.problem, state.solved.run

    def _ipython_display_(self, **_: Any) -> None:
        from IPython.display import display

        display(self._display(), raw=True)

    def __repr__(self) -> str:
        return f"<Editor: {self.run!r}>"
