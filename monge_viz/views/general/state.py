"""What such an algorithm's steps say. A key that a step leaves out keeps its value, except `highlight`."""

from collections.abc import Iterator, Mapping, Sequence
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
from ...model.transportation import Transportation
from ..parts.names import cell_link, line_link
from ..parts.network import arc_link, node_link

KEYS = "flow", "u", "v", "prices"


class State(NamedTuple):
    flow: Mapping[Any, Number]  # by cell, or by the index of an arc
    u: Sequence[Value | None]  # None where it is not known yet
    v: Sequence[Value | None]
    prices: Mapping[Node, Number]
    lit: frozenset[str]  # the links of what is highlighted


def states_of(steps: Sequence[Step], problem: Transportation | Network) -> list[State]:
    states, state = [], State({}, (), (), {}, frozenset())
    for k, step in enumerate(steps):
        result = step.data.get("result")
        data = {key: getattr(result, key, None) for key in KEYS if isinstance(result, Result)} | dict(
            step.data
        )
        try:
            fields = {key: _read(problem, key, data[key]) for key in KEYS if data.get(key) is not None}
            state = state._replace(**fields, lit=frozenset(_links(problem, data.get("highlight"))))
        except ProblemError as error:
            raise ProblemError(f"In step {k} ({step.kind}), {error}") from None
        states.append(state)
    return states


def _read(problem: Transportation | Network, key: str, value: Any) -> Any:
    if isinstance(problem, Network):
        if key == "flow":
            return dict(enumerate(read_arc_flows(problem, value, key)))
        return read_prices(value, problem.nodes) if key == "prices" else ()
    if key in ("flow", "prices"):
        return read_shipments(problem, value, key) if key == "flow" else {}
    count = len(problem.supply if key == "u" else problem.demand)
    if isinstance(value, Mapping):
        names = problem.sources if key == "u" else problem.destinations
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


def _links(problem: Transportation | Network, marked: Any) -> Iterator[str]:
    """One thing, or a list of them."""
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
    try:
        if isinstance(problem, Network):
            if item in problem.nodes:
                return node_link(problem.nodes.index(item))
            is_index = isinstance(item, tuple) and len(item) == 2 and item[0] == "arc"
            if is_index or (isinstance(item, tuple) and len(item) in (2, 5)):
                return arc_link(read_arc(problem, item[1] if is_index else item, ""))
            return ""
        for side, names in enumerate((problem.sources, problem.destinations)):
            for k, name in enumerate(names):
                if item in (name, (("source", "destination")[side], k)):
                    return line_link(side, k)
        return cell_link(read_cell(problem, item, ""))
    except ValueError:  # a ProblemError, or an array that has no truth value
        return ""
