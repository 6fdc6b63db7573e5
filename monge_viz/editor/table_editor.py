"""A transportation problem as a grid of fields."""

from collections.abc import Callable
from functools import partial
from itertools import count
from typing import Any

import ipywidgets as widgets
from traitlets import Instance

from ..model.errors import ProblemError, quoted
from ..model.inputs.tables import read_amount, read_cost, read_name, tidy_name
from ..model.numbers import to_text
from ..model.transportation import Transportation
from .fields import STYLE, button, close, fault_of, message_html

MAX_LINES = 20  # each field is a widget, and browsers bog down beyond a few hundred


class TableEditor(widgets.VBox):  # type: ignore[misc]
    """`problem` follows the fields whenever all of them are valid; setting it fills them in.

    `texts` is the table as typed: the destinations' names in the first row, the sources' in the first
    column, supply in the last column and demand in the last row. Its four corners are unused.
    """

    problem = Instance(Transportation)

    def __init__(self, problem: Transportation) -> None:
        super().__init__(problem=problem)
        self.add_class("monge-editor")
        self.maximize = widgets.Checkbox(
            description="Maximize (these are profits)", indent=False, layout={"width": "auto"}
        )
        self.add_source = button("Add a source", self._add_row)
        self.add_destination = button("Add a destination", self._add_column)
        self.grid = widgets.GridBox(layout={"grid_gap": "0 4px", "overflow": "auto"})
        self.actions = widgets.HBox(
            [self.add_source, self.add_destination, self.maximize], layout={"flex_flow": "row wrap"}
        )
        help_ = "Type a number such as 4, 2.5 or 1/3 and press Enter. M forbids a route."
        self.children = [widgets.HTML(STYLE + message_html(help_)), self.grid, self.actions]
        self._cell_layout = widgets.Layout(width="auto")
        self._typed: Transportation | None = None  # the last problem that came from the fields
        self.fill(problem)
        self.maximize.observe(lambda change: self._commit(), "value")
        self.observe(self._follow, "problem")

    def _follow(self, change: Any) -> None:
        if change.new is not self._typed:
            self.fill(change.new)

    def fill(self, problem: Transportation) -> None:
        """Put `problem` in the fields, over whatever was typed."""
        require_editable(problem)
        costs = [["M" if cost is None else to_text(cost) for cost in row] for row in problem.cost]
        self.texts = [
            ["", *problem.destinations, ""],
            *([name, *row, to_text(a)] for name, row, a in zip(problem.sources, costs, problem.supply)),
            ["", *map(to_text, problem.demand), ""],
        ]
        self._build()
        self.maximize.value = problem.maximize
        self._commit()

    def _build(self) -> None:
        old, last_row, last_column = self.grid.children, len(self.texts) - 1, len(self.texts[0]) - 1
        self.fields: dict[tuple[int, int], Any] = {}
        self.faults = [widgets.HTML(layout=self._cell_layout) for _ in self.texts]
        for line in self.faults:
            line.add_class("mv-fault")
        corners = {(0, last_column): "supply", (last_row, 0): "demand"}
        cells = []
        for i, row in enumerate(self.texts):
            for j, text in enumerate(row):
                is_corner = i in (0, last_row) and j in (0, last_column)
                cells.append(self._label(corners.get((i, j), "")) if is_corner else self._field(i, j, text))
            remove_row = partial(self._remove_row, i)
            cells += [
                self._remover("source", remove_row, last_row) if 0 < i < last_row else self._label(),
                self.faults[i],
            ]
        cells.append(self._label())
        cells += [
            self._remover("destination", partial(self._remove_column, j), last_column)
            for j in range(1, last_column)
        ]
        self.grid.layout.grid_template_columns = f"110px repeat({last_column}, minmax(62px, 90px)) 32px"
        self.grid.children = cells
        self.add_source.disabled, self.add_destination.disabled = (
            last_row > MAX_LINES,
            last_column > MAX_LINES,
        )
        close(old)

    def _label(self, text: str = "") -> Any:
        return widgets.Label(text, layout=self._cell_layout)

    def _field(self, i: int, j: int, text: str) -> Any:
        field = self.fields[i, j] = widgets.Text(text, continuous_update=False, layout=self._cell_layout)
        if 0 in (i, j):
            field.add_class("mv-name")
        elif i == len(self.texts) - 1 or j == len(self.texts[0]) - 1:
            field.add_class("mv-amount")

        def on_change(change: Any) -> None:
            self.texts[i][j] = change.new
            self._commit()

        field.observe(on_change, "value")
        return field

    def _remover(self, line: str, act: Callable[[], None], last: int) -> Any:
        return button("×", act, tooltip=f"Remove this {line}", disabled=last == 2, layout=self._cell_layout)

    def _add_row(self) -> None:
        name = _unused("S", [row[0] for row in self.texts])
        self.texts.insert(-1, [name, *["1"] * (len(self.texts[0]) - 1)])
        self._reshaped()

    def _add_column(self) -> None:
        name = _unused("D", self.texts[0])
        for i, row in enumerate(self.texts):
            row.insert(-1, "1" if i else name)
        self._reshaped()

    def _remove_row(self, i: int) -> None:
        del self.texts[i]
        self._reshaped()

    def _remove_column(self, j: int) -> None:
        for row in self.texts:
            del row[j]
        self._reshaped()

    def _reshaped(self) -> None:
        self._build()
        self._commit()

    def _commit(self) -> None:
        """Show each fault under its row. With none, the fields are the new problem."""
        faults: list[list[str]] = [[] for _ in self.texts]
        for (i, j), field in self.fields.items():
            faults[i] += fault_of(field, *self._meaning(i, j))
        for line, messages in zip(self.faults, faults):
            line.value = message_html(" ".join(messages), is_error=True)
        if not any(faults):
            header, *body, last = self.texts
            self._typed = Transportation(
                [row[1:-1] for row in body],
                [row[-1] for row in body],
                last[1:-1],
                sources=[row[0] for row in body],
                destinations=header[1:-1],
                maximize=self.maximize.value,
            )
            self.problem = self._typed

    def _meaning(self, i: int, j: int) -> tuple[str, Callable[[str], object]]:
        """A field's name, and the function that checks it."""
        source, destination = self.texts[i][0], self.texts[0][j]
        if i == 0:
            return f"Name of destination {j}", partial(_new_name, self.texts[0][1:j])
        if j == 0:
            return f"Name of source {i}", partial(_new_name, [row[0] for row in self.texts[1:i]])
        if i == len(self.texts) - 1:
            return f"Demand at {destination}", read_amount
        if j == len(self.texts[0]) - 1:
            return f"Supply at {source}", read_amount
        return f"{source}–{destination}", partial(read_cost, maximize=self.maximize.value)


def require_editable(problem: Transportation) -> None:
    m, n = len(problem.supply), len(problem.demand)
    if max(m, n) > MAX_LINES:
        raise ProblemError(
            f"the editor takes up to {MAX_LINES} rows and columns, not {m}×{n}; use trace instead"
        )


def _new_name(earlier: list[str], text: str) -> None:
    if (name := read_name(text)) in map(tidy_name, earlier):
        raise ProblemError(f"{quoted(name)} is already used")


def _unused(letter: str, names: list[str]) -> str:
    return next(name for k in count(len(names) - 1) if (name := f"{letter}{k}") not in names)
