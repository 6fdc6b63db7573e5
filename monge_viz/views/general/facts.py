"""What the steps of a user's algorithm report: flows, duals, prices, highlights and loops."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ...model.errors import ProblemError, quoted
from ...model.inputs.answers import read_arc, read_arc_flows, read_shipments
from ...model.inputs.networks import at, read_prices
from ...model.inputs.sequences import read_cell
from ...model.inputs.tables import as_list
from ...model.network import Network, Node
from ...model.numbers import Number, exact
from ...model.results import Result
from ...model.steps import Step
from ...model.symbolic import Symbolic, Value
from ...model.transportation import Cell, Transportation, route_name, vertices
from ..parts.names import cell_link, vertex_link
from ..parts.network import arc_link, node_link
from ..view import Facts, Presentation, network_too_large, table_too_large

KEYS = "flow", "u", "v", "prices"


class State(NamedTuple):
    """The values after one step. Each keeps its value until a step sets it, except `lit` and `loop`."""

    flow: Mapping[Any, Number]  # by cell, or by the index of an arc
    u: Sequence[Value | None]  # None where it is not known yet
    v: Sequence[Value | None]
    prices: Mapping[Node, Number]
    lit: frozenset[str]  # the links of what is highlighted
    loop: Sequence[Cell] = ()  # its cells gain and lose in turn


class GeneralFacts(Facts):
    """`given` is the user's problem. `problem` is the one that the steps index, so it has any dummy line."""

    def __init__(
        self, steps: Sequence[Step], presentation: Presentation, problem: Transportation | Network
    ) -> None:
        super().__init__(steps, presentation)
        self.given, self.problem, self.states = problem, problem, list[State]()
        self.too_large = (
            network_too_large(problem) if isinstance(problem, Network) else table_too_large(problem)
        )
        if not self.too_large:
            try:
                self.problem, self.states = _problem_and_states(steps, problem)
            except ProblemError as error:  # a run with other data is still a run
                self.too_large = f"There is no picture. {error}."

    def changed(self, k: int) -> list[Any]:
        """The cells or arcs whose flow step `k` changes."""
        old, new = self.states[k - 1].flow if k else {}, self.states[k].flow
        return [key for key in {**old, **new} if old.get(key, 0) != new.get(key, 0)]


def _problem_and_states(
    steps: Sequence[Step], problem: Transportation | Network
) -> tuple[Transportation | Network, list[State]]:
    """Read the steps on the problem as given, or else on the problem with its dummy line."""
    try:
        return problem, _states(steps, problem)
    except ProblemError:
        if isinstance(problem, Network) or problem.balanced() is problem:
            raise
        return problem.balanced(), _states(steps, problem.balanced())


def _states(steps: Sequence[Step], problem: Transportation | Network) -> list[State]:
    states, state = [], State({}, (), (), {}, frozenset())
    for k, step in enumerate(steps):
        result = step.data.get("result")
        data = {key: getattr(result, key, None) for key in KEYS if isinstance(result, Result)}
        data.update(step.data)
        try:
            fields = {key: _read(problem, key, data[key]) for key in KEYS if data.get(key) is not None}
            lit, loop = frozenset(_links(problem, data.get("highlight"))), _loop(problem, data.get("loop"))
            state = state._replace(**fields, lit=lit, loop=loop)
        except ProblemError as error:
            raise ProblemError(f"In step {k} ({step.kind}), {error}") from None
        states.append(state)
    return states


def _read(problem: Transportation | Network, key: str, value: Any) -> Any:
    """The value of one of the `KEYS`, as a `State` holds it. A key that the problem lacks is ignored."""
    if isinstance(problem, Network):
        if key == "flow":
            return dict(enumerate(read_arc_flows(problem, value, key)))
        return read_prices(value, problem.nodes) if key == "prices" else ()
    if key in ("flow", "prices"):
        return read_shipments(problem, value, key) if key == "flow" else {}
    names = problem.sources if key == "u" else problem.destinations
    count = len(names)
    if isinstance(value, Mapping):
        if unknown := value.keys() - {*names, *range(count)}:
            raise ProblemError(f"{key} has the key {quoted(min(unknown, key=repr))}, which is no such line")
        value = [value.get(k, value.get(name)) for k, name in enumerate(names)]
    duals = as_list(value, key)
    if len(duals) != count:
        raise ProblemError(f"{key} has length {len(duals)}, but needs {count}")
    return [
        x if x is None or isinstance(x, Symbolic) else at(f"{key}[{k}]", exact, x)
        for k, x in enumerate(duals)
    ]


def _loop(problem: Transportation | Network, given: Any) -> list[Cell]:
    """The corners of a loop, whose first cell may be repeated at the end. A mere counter is ignored."""
    if isinstance(problem, Network) or not isinstance(given, Iterable):
        return []
    cells = [read_cell(problem, item, "loop") for item in as_list(given, "loop")]
    if len(cells) > 1 and cells[0] == cells[-1]:
        cells.pop()
    if cells and (len(cells) < 4 or len(set(cells)) < len(cells)):
        raise ProblemError("loop needs at least 4 cells, all different")
    for k, cell in enumerate(cells):
        before, after, name = cells[k - 1], cells[(k + 1) % len(cells)], route_name(problem, cell)
        if cell[0] != after[0] and cell[1] != after[1]:
            raise ProblemError(f"loop: {name} and {route_name(problem, after)} share no row or column")
        if before[0] == cell[0] == after[0] or before[1] == cell[1] == after[1]:
            raise ProblemError(f"loop: {name} is no corner; list only the cells where the loop turns")
    return cells


def _links(problem: Transportation | Network, marked: Any) -> Iterator[str]:
    """The links of what a step highlights: one cell, line, node or arc, or a list of them."""
    if marked is None:
        return
    if link := _link(problem, marked):
        yield link
        return
    for item in sorted(marked, key=repr) if isinstance(marked, frozenset) else as_list(marked, "highlight"):
        if not (link := _link(problem, item)):
            raise ProblemError(f"highlight: {quoted(item)} is not in the problem")
        yield link


def _link(problem: Transportation | Network, item: Any) -> str:
    """The link of a cell, line, node or arc of the problem; "" for anything else."""
    try:
        if isinstance(problem, Network):
            if item in problem.nodes:
                return node_link(problem.nodes.index(item))
            is_index = isinstance(item, tuple) and len(item) == 2 and item[0] == "arc"
            if is_index or (isinstance(item, tuple) and len(item) in (2, 5)):
                return arc_link(read_arc(problem, item[1] if is_index else item, ""))
            return ""
        for vertex, name in zip(vertices(problem), (*problem.sources, *problem.destinations)):
            if item in (name, vertex):
                return vertex_link(vertex)
        return cell_link(read_cell(problem, item, ""))
    except ValueError:  # a ProblemError, or an array that has no truth value
        return ""
