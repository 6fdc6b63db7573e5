"""A network as two tables of fields: its arcs, and its nodes."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import ipywidgets as widgets
from traitlets import Instance, Tuple

from ..algorithms.common.starts import Start
from ..model.errors import ProblemError
from ..model.inputs.networks import read_upper, require_ordered
from ..model.inputs.tables import read_name, tidy_name
from ..model.network import Network, Node
from ..model.numbers import exact, to_text
from .fields import STYLE, button, close, fault_of, message_html

MAX_ARCS = 64  # each field is a widget, and browsers bog down beyond a few hundred
ARC_COLUMNS = "tail", "head", "lower", "upper", "cost", "start flow"
NODE_COLUMNS = "node", "supply", "start price"
Check = Callable[[str], object]


def require_editable(network: Network) -> None:
    if max(len(network.arcs), len(network.nodes)) > MAX_ARCS:
        raise ProblemError(f"the editor takes up to {MAX_ARCS} arcs and nodes; use trace instead")


class Rows(widgets.GridBox):  # type: ignore[misc]
    """Rows of text fields, each with a line for its faults and perhaps a button that removes it."""

    children: Sequence[Any]

    def __init__(
        self, headings: Sequence[str], on_edit: Callable[[], None], on_remove: Callable[[int], None] | None
    ) -> None:
        columns = f"repeat({len(headings)}, minmax(62px, 90px)) 32px"
        super().__init__(layout={"grid_gap": "0 4px", "overflow": "auto", "grid_template_columns": columns})
        self.headings, self.on_edit, self.on_remove = headings, on_edit, on_remove
        self._cell = widgets.Layout(width="auto")

    def fill(self, texts: Sequence[Sequence[str]], names: int) -> None:
        """The first `names` columns hold names."""
        old, cells = self.children, [widgets.Label(text, layout=self._cell) for text in (*self.headings, "")]
        self.fields = [
            [
                widgets.Text(text, continuous_update=False, layout=self._cell)
                for text in row[: len(self.headings)]
            ]
            for row in texts
        ]
        self.faults = [widgets.HTML(layout=self._cell).add_class("mv-fault") for _ in texts]
        for k, row in enumerate(self.fields):
            for column, field in enumerate(row):
                field.observe(lambda change: self.on_edit(), "value")
                if column < names:
                    field.add_class("mv-name")
                    field.disabled = not self.on_remove
            last = widgets.Label(layout=self._cell)
            if self.on_remove:
                last = button(
                    "×",
                    partial(self.on_remove, k),
                    tooltip="Remove this arc",
                    disabled=len(texts) == 1,
                    layout=self._cell,
                )
            cells += [*row, last, self.faults[k]]
        self.children = cells
        close(old)

    def texts(self) -> list[list[str]]:
        return [[field.value for field in row] for row in self.fields]

    def check(self, row: int, where: str, checks: Sequence[Check]) -> bool:
        named = zip(self.fields[row], self.headings, checks)
        faults = [
            fault
            for field, name, check in named
            for fault in fault_of(field, f"{name.capitalize()} {where}", check)
        ]
        self.faults[row].value = message_html(" ".join(faults), is_error=True)
        return not faults


class NetworkEditor(widgets.VBox):  # type: ignore[misc]
    """`problem` and `start` follow the fields whenever all are valid. Setting `problem` fills them in."""

    problem = Instance(Network)
    start = Tuple()

    def __init__(self, problem: Network, start: Start | None) -> None:
        """Without a `start`, there are no fields for one."""
        super().__init__(problem=problem)
        self.add_class("monge-editor")
        last = None if start else -1
        self.arcs = Rows(ARC_COLUMNS[:last], self._commit, self._remove_arc)
        self.nodes = Rows(NODE_COLUMNS[:last], self._commit, None)
        self.add_arc, self.fault = button("Add an arc", self._add_arc), widgets.HTML()
        help_ = (
            "Type a number such as 4, 2.5 or 1/3 and press Enter. Leave an upper bound empty for no limit. "
            "A new name makes a new node. A demand is a negative supply."
        )
        tables = widgets.HBox(
            [self.arcs, self.nodes],
            layout={"flex_flow": "row wrap", "align_items": "flex-start", "grid_gap": "8px 24px"},
        )
        self.children = [
            widgets.HTML(STYLE + message_html(help_)),
            tables,
            self.fault,
            widgets.HBox([self.add_arc]),
        ]
        self._typed: Network | None = None  # the last problem that came from the fields
        self.fill(problem, start)
        self.observe(self._follow, "problem")

    def _follow(self, change: Any) -> None:
        if change.new is not self._typed:
            self.fill(change.new)

    def fill(self, problem: Network, start: Start | None = None) -> None:
        """Over whatever was typed."""
        require_editable(problem)
        flows, prices = start or ([0] * len(problem.arcs), {})
        self._known = problem  # for its positions, and for nodes that are not text
        arcs = [
            [
                str(tail),
                str(head),
                to_text(lower),
                "∞" if upper is None else to_text(upper),
                to_text(cost),
                to_text(flow),
            ]
            for (tail, head, lower, upper, cost), flow in zip(problem.arcs, flows)
        ]
        self.arcs.fill(arcs, names=2)
        self.nodes.fill(
            [
                [tidy_name(n), to_text(problem.supply.get(n, 0)), to_text(prices.get(n, 0))]
                for n in problem.nodes
            ],
            names=1,
        )
        self._commit()

    def _add_arc(self) -> None:
        names = [row[0] for row in self.nodes.texts()] or ["1"]
        self.arcs.fill([*self.arcs.texts(), [names[0], names[-1], "0", "∞", "1", "0"]], names=2)
        self._commit()

    def _remove_arc(self, k: int) -> None:
        rows = self.arcs.texts()
        if rows.pop(k)[5:] not in ([], ["0"]):  # without its flow, the rest would be no circulation
            rows = [[*row[:5], "0"] for row in rows]
        self.arcs.fill(rows, names=2)
        self._commit()

    def _list_nodes(self) -> None:
        """A node stays while it has an arc or a supply."""
        used = dict.fromkeys(tidy_name(name) for row in self.arcs.texts() for name in row[:2])
        rows = [row for row in self.nodes.texts() if row[0] in used or row[1].strip() != "0"]
        rows += [[name, "0", "0"] for name in used if name and all(row[0] != name for row in rows)]
        if [row[0] for row in rows] != [row[0] for row in self.nodes.texts()]:
            self.nodes.fill(rows, names=1)

    def _commit(self) -> None:
        self._list_nodes()
        arcs, nodes = self.arcs.texts(), self.nodes.texts()
        self.add_arc.disabled = len(arcs) >= MAX_ARCS
        checks = [
            self.arcs.check(
                k, f"of arc {k + 1}", (read_name, read_name, exact, partial(_upper, row[2]), exact, exact)
            )
            for k, row in enumerate(arcs)
        ]
        checks += [self.nodes.check(k, f"at {row[0]}", (str, exact, exact)) for k, row in enumerate(nodes)]
        self.fault.value = ""
        if all(checks):
            try:
                self._read(arcs, nodes)
            except ProblemError as error:
                self.fault.value = message_html(f"{str(error)[0].upper()}{str(error)[1:]}.", is_error=True)

    def _read(self, arcs: list[list[str]], nodes: list[list[str]]) -> None:
        known = {tidy_name(node): node for node in self._known.nodes}
        are_numbered = all(type(node) is int for node in self._known.nodes)

        def node(text: str) -> Node:
            name = tidy_name(text)
            is_number = (
                are_numbered and name.isascii() and name.isdigit() and len(name) < 10 and name[0] != "0"
            )
            return known.get(name, int(name) if is_number else name)

        network = self._known.replace(
            arcs=[
                (node(tail), node(head), lower, upper.strip() or None, cost)
                for tail, head, lower, upper, cost, *_ in arcs
            ],
            supply={node(name): amount for name, amount, *_ in nodes if exact(amount)},
        )
        require_editable(network)
        flows = tuple(exact(row[5]) if row[5:] else 0 for row in arcs)
        prices = {node(row[0]): exact(row[2]) for row in nodes if row[2:] and node(row[0]) in network.nodes}
        self._typed = network
        with self.hold_trait_notifications():
            self.problem, self.start = network, (flows, prices)


def _upper(lower: str, text: str) -> None:
    upper = read_upper(text.strip() or None)
    try:
        least = exact(lower)
    except ProblemError:  # that field says so itself
        return
    require_ordered(least, upper)
