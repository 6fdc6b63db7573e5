"""The widget behind `explore`: an editor, some buttons, and the player of the latest run."""

from collections.abc import Callable, Sequence
from random import Random
from typing import Any

import ipywidgets as widgets
from comm import DummyComm
from IPython.display import DisplayHandle, display
from traitlets import Instance

from ..model.errors import ProblemError
from ..run import Run, trace
from .fields import message_html
from .file_bar import FileBar


class Explorer(widgets.VBox):  # type: ignore[misc]
    """`problem` is what the fields hold, and may be set. `run` is the algorithm's run on it."""

    run = Instance(Run)

    def __init__(self, algorithm: Callable[..., Any], problem: Any, options: dict[str, Any]) -> None:
        super().__init__(problem=problem)
        self._algorithm, self._options = algorithm, options
        self._first, self._random = problem, Random()
        self._handles: list[Any] = []
        self._status, self._player = widgets.HTML(), widgets.Output()
        self._is_adjusting = False

    def _begin(self, editor: Any, actions: Sequence[Any]) -> None:
        def take(problem: Any) -> None:
            self.problem = self._adapted(problem)
            editor.fill(self.problem)  # over anything half typed

        files = FileBar(lambda: self.problem, take)
        self._controls = widgets.VBox(
            [editor, widgets.HBox(actions, layout={"flex_flow": "row wrap"}), files, self._status]
        )
        self.children = [self._controls, self._player]
        self._trace()
        widgets.link((self, "problem"), (editor, "problem"))

    def _adapted(self, problem: Any) -> Any:
        """A problem of either kind, as the kind that this editor holds."""
        raise NotImplementedError

    def _call(self) -> tuple[Any, dict[str, Any], list[str]]:
        """The problem and options to run, and notes on what was done on the user's behalf."""
        raise NotImplementedError

    def _rerun(self, change: Any = None) -> None:
        if self._is_adjusting:
            return
        try:
            self._trace()
        except Exception as error:  # in a widget's callback, a traceback would go where nobody looks
            cause = str(error) if isinstance(error, ProblemError) else f"{type(error).__name__}: {error}"
            self._status.value = message_html(
                f"{cause}. The player still shows the last run that worked.", is_error=True
            )

    def _trace(self) -> None:
        problem, options, notes = self._call()
        run = trace(self._algorithm, problem, **self._options | options)
        self._bundle = {"text/html": run._repr_html_(), "text/plain": repr(run)}
        self._status.value = message_html(" ".join([*notes, run._view.caption(len(run.steps) - 1).headline]))
        self._player.outputs = ({"output_type": "display_data", "data": self._bundle, "metadata": {}},)
        for handle in self._handles:
            handle.update(self._bundle, raw=True)
        self.run = run

    def _ipython_display_(self) -> None:
        """The player is an output of its own: unlike a widget, that survives saving the notebook."""
        if isinstance(self.comm, DummyComm):  # no front end is listening, as in an export
            note = "In JupyterLab there is an editor here. This is the run on its starting problem."
            display({"text/html": f"<p><em>{note}</em></p>"}, self._bundle, raw=True)
            return
        display(self._controls)
        self._handles.append(DisplayHandle())
        self._handles[-1].display(self._bundle, raw=True)
