"""The out-of-kilter method: Fulkerson (1961), section 3.

The paper assumes that every arc has a capacity. Without one, a cycle may take any amount; the
problem is then unbounded, unless it has no feasible flow at all.
"""

from collections.abc import Callable, Iterator
from typing import Any, overload

from ..grading.saving_cycle import Cycle
from ..model.errors import ProblemError, quoted
from ..model.flow import Flow
from ..model.network import Network, Node
from ..model.numbers import Number, simplify
from ..model.results import Plan
from ..model.steps import Hook, Step
from ..model.transportation import Transportation
from .common.circulation import Circulation, read_start
from .common.to_network import plan_of, start_from, to_network
from .labelling import Labelling, room

Choose = Callable[[list[int]], int]


@overload
def out_of_kilter(
    problem: Network, start: Any = None, *, choose: Choose | None = None, on_step: Hook | None = None
) -> Flow: ...
@overload
def out_of_kilter(
    problem: Transportation, start: Any = None, *, choose: Choose | None = None, on_step: Hook | None = None
) -> Plan: ...
def out_of_kilter(
    problem: Network | Transportation,
    start: Any = None,
    *,
    choose: Choose | None = None,
    on_step: Hook | None = None,
) -> Flow | Plan:
    """An optimal flow with its prices, a cut that shows there is none, or a cycle of unbounded gain.

    `start` is an earlier result, or `(flows, prices)`; the default is all zeros. `choose` gets the
    indices of the out-of-kilter arcs, and returns the one to mend.

    >>> flow = out_of_kilter(Network([("a", "b", 0, 2, 1), ("a", "b", 5)], supply={"a": 3, "b": -3}))
    >>> flow.cost, flow.flow, flow.prices
    (7, (2, 1), {'a': 0, 'b': 5})
    """
    if not isinstance(problem, Network | Transportation):
        raise ProblemError(
            f"the problem must be a Network(arcs or graph) or a Transportation, not {quoted(problem)}"
        )
    if choose is not None and not callable(choose):
        raise ProblemError(f"choose must be a function, such as max, not {quoted(choose)}")
    network = problem if isinstance(problem, Network) else to_network(problem)
    if isinstance(problem, Transportation) and isinstance(start, Plan):
        state = Circulation(network, *start_from(start, problem))
    else:
        state = Circulation(network, *read_start(network, start))
    report = Reporter(on_step, state) if on_step else None
    if report:
        drawn = Network(state.arcs, dict.fromkeys(state.price, 0), positions=network.positions)
        report("start", algorithm="out-of-kilter", problem=problem, network=drawn, own_arcs=len(network.arcs))
        report("states")
    flow = _answer(network, state, *mend_all(state, choose, report))
    result = flow if isinstance(problem, Network) else plan_of(flow, problem)
    if on_step:
        on_step(Step("done", result=result))
    return result


class Reporter:
    """Sends steps that carry the flows, prices, states and kilter numbers."""

    def __init__(self, on_step: Hook, state: Circulation) -> None:
        self.on_step, self.state = on_step, state
        self.now: dict[str, Any] = {}

    def __call__(self, kind: str, **data: Any) -> None:
        if kind not in ("origin", "label"):  # those change nothing
            self.now = self.state.snapshot()
        self.on_step(Step(kind, **self.now, **data))


def mend_all(
    state: Circulation, choose: Choose | None, report: Reporter | None
) -> tuple[set[Node] | None, Cycle | None]:
    """Returns a cut if there is no feasible flow, and a cycle if it found one without a limit."""
    for st in _arcs_to_mend(state, choose):
        cut, cycle = mend(state, st, report)
        if cut:
            return cut, None
        if cycle:
            state.forget_costs()
            if report:
                report("feasibility")
            return mend_all(state, choose, report)[0], cycle
    return None, None


def _arcs_to_mend(state: Circulation, choose: Choose | None) -> Iterator[int]:
    arcs = list(range(len(state.arcs)))
    if choose is None:
        yield from filter(state.is_out_of_kilter, arcs)  # once is enough: an arc in kilter stays so
        return
    while arcs := list(filter(state.is_out_of_kilter, arcs)):
        if (st := choose(list(arcs))) not in arcs:
            raise ProblemError(f"choose must return one of the arcs that it is given, not {quoted(st)}")
        yield arcs[arcs.index(st)]


def mend(state: Circulation, st: int, report: Reporter | None) -> tuple[set[Node] | None, Cycle | None]:
    """Bring the arc `st` into kilter, or find why that cannot be."""
    s, t, lower, *_ = state.arcs[st]
    sign = 1 if state.state(st).endswith("1") else -1  # whether its flow should rise or fall
    origin, terminal = (t, s) if sign > 0 else (s, t)
    while state.is_out_of_kilter(st):
        labelling = Labelling(state, origin)
        labels = labelling.labels
        if report:
            report("origin", arc=st, labels=labels)

        while labelling.is_out_of_kilter(st) and not _reaches(labelling, terminal, st, report):
            if (delta := labelling.delta()) is None:
                if report:
                    report("cut", arc=st, labels=labels)
                return set(labels), None
            labelling.raise_prices(delta)
            if report:
                labelling.settle()
                report("non-breakthrough", arc=st, labels=labels, amount=simplify(delta))
        labelling.settle()
        if terminal not in labels:  # the prices alone mended it
            break

        cycle = [(st, sign), *labelling.path_to(terminal)]
        epsilon = min(
            labels[terminal].epsilon, room(state.arcs[st], state.flow[st], state.reduced_cost(st), sign)
        )
        if not isinstance(epsilon, float):
            amount: Number = epsilon
        elif state.state(st) == "beta1":  # the cycle may cost nothing, so take only what is needed
            amount = lower - state.flow[st]
        else:
            if report:
                report("cycle", arc=st, labels=labels, cycle=cycle)
            return None, cycle
        for k, direction in cycle:
            state.flow[k] += direction * amount
        if report:
            report("breakthrough", arc=st, labels=labels, cycle=cycle, amount=simplify(amount))
    return None, None


def _reaches(labelling: Labelling, terminal: Node, st: int, report: Reporter | None) -> bool:
    if terminal in labelling.labels:  # a self-loop
        return True
    for node in labelling.spread():
        if report:
            report("label", arc=st, labels=labelling.labels, node=node)
        if node == terminal:
            return True
    return False


def _answer(network: Network, state: Circulation, cut: set[Node] | None, cycle: Cycle | None) -> Flow:
    """In terms of the user's own nodes and arcs."""
    if cut:
        return Flow(
            problem=network, status="infeasible", cut=tuple(node for node in network.nodes if node in cut)
        )
    flow = tuple(map(simplify, state.flow[: len(network.arcs)]))
    if cycle:
        return Flow(problem=network, status="unbounded", flow=flow, cycle=tuple(k for k, _ in cycle))
    cost = simplify(sum(arc.cost * amount for arc, amount in zip(network.arcs, flow)))
    prices = {node: simplify(state.price[node]) for node in network.nodes}
    return Flow(problem=network, status="optimal", cost=cost, flow=flow, prices=prices)
