"""The out-of-kilter method for minimum-cost flows: Fulkerson (1961), section 3.

    st                 the out-of-kilter arc that is being worked on, from s to t, as an index
    c̄                  an arc's reduced cost: cost + price of the tail − price of the head
    state              α, β or γ for c̄ > 0, c̄ = 0 or c̄ < 0; with 1 if the flow is too low, 2 if too high
    origin, terminal   the two ends of st. Labels spread from the origin, and try to reach the terminal.
    label              [i±, ε]: this node can get up to ε more flow, by way of node i
    room               how far an arc's flow can rise or fall with no harm to its kilter number
    breakthrough       the terminal gets a label. Then ε goes round a cycle through st.
    non-breakthrough   no more labels can be given. Then the prices of the unlabelled nodes rise by δ.

The states and kilter numbers of section 2 are in `kilter_states.py`. The paper assumes that every arc has
a capacity. Without one, a cycle may take any amount; the problem is then unbounded, unless it has no
feasible flow at all.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from heapq import heappop, heappush
from math import inf
from typing import Any, NamedTuple, overload

from ..model.decisions import STOP
from ..model.errors import ProblemError, quoted
from ..model.flow import Flow
from ..model.inputs.networks import Arc
from ..model.inputs.tables import tidy_name
from ..model.network import Network, Node, flow_cost, net_outflow
from ..model.numbers import Number, simplify
from ..model.results import Plan
from ..model.steps import Hook
from ..model.transportation import Transportation
from .common.plans import infeasible_flow
from .common.reporter import Reporter
from .common.starts import read_start
from .common.to_network import plan_of, start_from, to_network
from .kilter_states import Amount, cost_unit, is_out, snapshot, state_of

Choose = Callable[[list[int]], int]
Incident = list[tuple[int, int, Node]]  # arcs at a node: +1 if one leaves, −1 if it enters, and its other end
Cycle = list[tuple[int, int]]  # arcs, each with +1 where its flow rises and −1 where it falls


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
    """Find an optimal flow with its prices, a cut that shows there is none, or a cycle of unbounded gain.

    `start` is an earlier result, or `(flows, prices)`; the default is all zeros. `choose` gets the
    indices of the out-of-kilter arcs, and returns the one to work on.

    >>> flow = out_of_kilter(Network([("a", "b", 0, 2, 1), ("a", "b", 5)], supply={"a": 3, "b": -3}))
    >>> flow.cost, flow.flow, flow.prices
    (7, (2, 1), {'a': 0, 'b': 5})
    """
    network, state = _read_arguments(problem, start, choose)
    report = KilterReporter(on_step, state)
    if report:
        drawn = Network(state.arcs, dict.fromkeys(state.price, 0), positions=network.positions)
        report("start", algorithm="out-of-kilter", problem=problem, network=drawn, own_arcs=len(network.arcs))
        report("states")

    cut, free_cycle = None, None
    while outcome := bring_all_into_kilter(state, choose, report):
        if isinstance(outcome, set):
            cut = outcome
            break
        # The cost is unbounded if any flow is feasible. A run without costs finds out.
        free_cycle = outcome
        state.forget_costs()
        report("feasibility")

    flow = _flow(network, state, cut, free_cycle)
    return report.done(flow if isinstance(problem, Network) else plan_of(flow, problem))


def bring_all_into_kilter(
    state: Circulation, choose: Choose | None, report: Reporter
) -> set[Node] | Cycle | None:
    """Work on one out-of-kilter arc after another. Return `None` when all are in kilter, or the obstacle."""
    for st in out_of_kilter_arcs(state, choose, report):
        if obstacle := bring_into_kilter(state, st, report):
            return obstacle
    return None


def bring_into_kilter(state: Circulation, st: int, report: Reporter) -> set[Node] | Cycle | None:
    """Change flows and prices until `st` is in kilter.

    If that cannot be done, return a cut whose bounds cannot balance, or a cycle that takes any amount.
    """
    origin, terminal, sign = origin_and_terminal(state, st)
    labelling = None
    while state.is_out_of_kilter(st):
        labelling = labelling or Labelling(state, st, origin, report)
        if labelling.reaches(terminal):  # (3.1), (3.2): breakthrough
            cycle = [(st, sign), *labelling.path_to(terminal)]
            epsilon = flow_change(state, st, sign, labelling.labels[terminal])
            if epsilon is None:
                report("cycle", arc=st, labels=labelling.labels, cycle=cycle)
                return cycle
            state.send(cycle, epsilon)
            report("breakthrough", arc=st, labels=labelling.labels, cycle=cycle, amount=epsilon)
            labelling = None  # a flow change voids the labels, unlike a price change
        elif delta := labelling.delta():  # (3.3) to (3.7): non-breakthrough
            labelling.raise_unlabelled_prices(delta)
            report("non-breakthrough", arc=st, labels=labelling.labels, amount=delta)
        else:  # δ is infinite, so there is no feasible circulation
            report("cut", arc=st, labels=labelling.labels)
            return set(labelling.labels)
    return None


def origin_and_terminal(state: Circulation, st: int) -> tuple[Node, Node, int]:
    """The paper's cases. The third value is +1 if the flow on `st` must rise, and −1 if it must fall."""
    s, t, *_ = state.arcs[st]
    if state.kilter_state(st) in ("alpha1", "beta1", "gamma1"):
        return t, s, +1
    return s, t, -1  # α2, β2 and γ2


def room(arc: Arc, flow: Number, reduced: Number, sign: int) -> Amount:
    """How far the flow may rise (sign +1) or fall (−1) with no harm to the arc's kilter number."""
    if sign > 0:
        limit = arc.lower if reduced > 0 else arc.upper  # (3.1a), (3.1b)
    else:
        limit = arc.lower if reduced >= 0 else arc.upper  # (3.2a), (3.2b)
    return sign * (inf if limit is None else limit - flow)


def can_be_labelled(
    arcs: Sequence[Arc], flows: Sequence[Number], prices: Mapping[Node, Number], labelled: Collection[Node]
) -> list[Node]:
    """The nodes without a label that an arc with room joins to a labelled node: (3.1) and (3.2)."""
    reached = {
        end
        for arc, flow in zip(arcs, flows)
        for start, sign, end in ((arc.tail, +1, arc.head), (arc.head, -1, arc.tail))
        if start in labelled and room(arc, flow, arc.cost + prices[arc.tail] - prices[arc.head], sign) > 0
    }
    return [node for node in prices if node in reached and node not in labelled]


def limits_delta(arc: Arc, flow: Number, reduced: Number, sign: int) -> bool:
    """Does an arc without room limit δ? The arc leaves (+1) or enters (−1) the labelled nodes."""
    if sign > 0:
        return reduced > 0 and (arc.upper is None or flow <= arc.upper)  # (3.3)
    return reduced < 0 and flow >= arc.lower  # (3.4)


def flow_change(state: Circulation, st: int, sign: int, last: Label) -> Number | None:
    """The ε of a breakthrough: the terminal's ε, or the room of `st` if that is less. `None` for no limit."""
    arc, flow = state.arcs[st], state.flow[st]
    epsilon = min(last.epsilon, room(arc, flow, state.reduced_cost(st), sign))
    if not isinstance(epsilon, float):
        return simplify(epsilon)
    # In β1 the cycle may cost 0, so the cost need not be unbounded. Then send only what the arc lacks.
    return simplify(arc.lower - flow) if state.kilter_state(st) == "beta1" else None


class Label(NamedTuple):
    """The paper's [i±, ε]. It also names the arc, since two may join the same nodes."""

    node: Node
    sign: int
    epsilon: Amount
    arc: int


class Labelling:
    """The labelling procedure, from one origin.

    The paper labels from scratch after each price change. But the change leaves every label valid
    (section 4), and gives room only to the arcs whose c̄ it brings to 0. So, for speed, the labels are kept,
    and the arcs that limit δ wait in a heap. The labelled set and δ are the same as in the paper.
    """

    def __init__(self, state: Circulation, st: int, origin: Node, report: Reporter) -> None:
        self.state, self.st, self.report = state, st, report
        self.labels = {origin: Label(None, 0, inf, -1)}
        self._unscanned = deque([(origin, state.incident[origin])])
        self._raised: Number = 0  # the sum of all δ so far
        self._waiting: list[tuple[Number, int, Node, int, Node]] = []  # by the sum at which c̄ will be 0
        report("origin", arc=st, labels=self.labels)

    def reaches(self, terminal: Node) -> bool:
        """Label nodes breadth first, along arcs that have room. Stop when the terminal has a label."""
        state, labels, is_steered = self.state, self.labels, self.report.is_steered
        while self._unscanned and terminal not in labels:
            i, arcs = self._unscanned.popleft()
            for k, sign, j in arcs:
                if j in labels:
                    continue
                arc, flow, reduced = state.arcs[k], state.flow[k], state.reduced_cost(k)
                if (epsilon := room(arc, flow, reduced, sign)) > 0:
                    if is_steered and self._student_reaches(terminal, j, (i, arcs)):
                        break
                    labels[j] = Label(i, sign, min(labels[i].epsilon, epsilon), k)
                    self._unscanned.append((j, state.incident[j]))
                    self.report("label", arc=self.st, labels=labels, node=j)
                    if j == terminal:
                        break
                elif limits_delta(arc, flow, reduced, sign):
                    heappush(self._waiting, (self._raised + sign * reduced, k, i, sign, j))
        if is_steered and terminal not in labels:
            self._ask(STOP)
        return terminal in labels

    def _student_reaches(self, terminal: Node, default: Node, scanning: tuple[Node, Incident]) -> bool:
        """Label the nodes that a student takes before the `default` node. Is the terminal one of them?

        Each node gets its label along the first arc with room that the scan would come to.
        """
        state, labels = self.state, self.labels
        while (j := self._ask(default)) != default:
            ways = (
                (i, k, sign, room(state.arcs[k], state.flow[k], state.reduced_cost(k), sign))
                for i, arcs in (scanning, *self._unscanned)
                for k, sign, end in arcs
                if end == j
            )
            i, k, sign, epsilon = next(way for way in ways if way[-1] > 0)
            labels[j] = Label(i, sign, min(labels[i].epsilon, epsilon), k)
            self._unscanned.append((j, state.incident[j]))
            self.report("label", arc=self.st, labels=labels, node=j)
            if j == terminal:
                return True
        return False

    def _ask(self, default: Node) -> Node:
        state = self.state
        return self.report.ask(
            "label",
            default,
            lambda: can_be_labelled(state.arcs, state.flow, state.price, self.labels) or [STOP],
        )

    def path_to(self, node: Node) -> list[tuple[int, int]]:
        """Follow the labels back to the origin. A forward arc has the sign +1, and a reverse arc −1."""
        path = []
        while (label := self.labels[node]).sign:
            path.append((label.arc, label.sign))
            node = label.node
        return path[::-1]

    def delta(self) -> Number | None:
        """The least size of c̄ among the arcs that limit δ: (3.5) to (3.7). `None` if there is no such arc."""
        while self._waiting and self._waiting[0][-1] in self.labels:
            heappop(self._waiting)
        return simplify(self._waiting[0][0] - self._raised) if self._waiting else None

    def raise_unlabelled_prices(self, delta: Number) -> None:
        """Add δ to the price of every node without a label. Arcs that now have c̄ = 0 are scanned again."""
        self.state.raise_prices_except(self.labels, delta)
        self._raised += delta
        while self._waiting and self._waiting[0][0] == self._raised:
            _, k, i, sign, j = heappop(self._waiting)
            self._unscanned.append((i, [(k, sign, j)]))


class Circulation:
    """The arcs with their flows, and the nodes with their prices.

    The paper has no supplies. So a new node, the hub, sends each source exactly its supply, and takes each
    sink's demand.
    """

    def __init__(self, problem: Network, flows: Sequence[Number], prices: Mapping[Node, Number]) -> None:
        self.arcs, self.flow, self.price = list(problem.arcs), list(flows), dict(prices)
        hub, names = "Hub", set(map(tidy_name, problem.nodes))
        while hub in names:
            hub += "′"
        for node, out in net_outflow(problem, flows).items():
            supply = problem.supply.get(node, 0)
            if supply or out:
                sign, tail, head = (1, hub, node) if (supply or out) > 0 else (-1, node, hub)
                self.arcs.append(Arc(tail, head, sign * supply, sign * supply, 0))
                self.flow.append(sign * out)
                self.price[hub] = 0
        self.shift: Number = 0  # to add to every entry of `price`
        self.unit = cost_unit(problem, prices.values())
        self.incident: dict[Node, Incident] = {node: [] for node in self.price}
        for k, (tail, head, *_) in enumerate(self.arcs):
            self.incident[tail].append((k, 1, head))
            self.incident[head].append((k, -1, tail))

    def reduced_cost(self, k: int) -> Number:
        """The c̄ of arc k, as in (2.7)."""
        tail, head, _, _, cost = self.arcs[k]
        return cost + self.price[tail] - self.price[head]

    def kilter_state(self, k: int) -> str:
        return state_of(self.arcs[k], self.flow[k], self.reduced_cost(k))

    def is_out_of_kilter(self, k: int) -> bool:
        return is_out(self.kilter_state(k))

    def send(self, cycle: Cycle, amount: Number) -> None:
        for k, sign in cycle:
            self.flow[k] += sign * amount

    def raise_prices_except(self, labelled: Collection[Node], delta: Number) -> None:
        """Only differences of prices count. So if few nodes are labelled, lower those, and note the shift."""
        if 2 * len(labelled) < len(self.price):
            self.shift += delta
            for node in labelled:
                self.price[node] -= delta
        else:
            for node in self.price.keys() - labelled:
                self.price[node] += delta

    def prices(self) -> dict[Node, Number]:
        return {node: simplify(price + self.shift) for node, price in self.price.items()}

    def forget_costs(self) -> None:
        """Set all costs and prices to 0. An arc is then in kilter exactly when it is within its bounds."""
        self.arcs = [arc._replace(cost=0) for arc in self.arcs]
        self.price, self.shift = dict.fromkeys(self.price, 0), 0


def out_of_kilter_arcs(state: Circulation, choose: Choose | None, report: Reporter) -> Iterator[int]:
    """Yield the next arc to work on: the first that is out of kilter, or the one that is chosen."""
    arcs = list(range(len(state.arcs)))
    if choose is None and not report.is_steered:
        yield from filter(state.is_out_of_kilter, arcs)  # once is enough: an arc in kilter stays so
        return
    while arcs := list(filter(state.is_out_of_kilter, arcs)):
        yield report.ask("arc", arcs[0], arcs.copy, choose)


class KilterReporter(Reporter):
    """Every step carries the flows, prices, states and kilter numbers."""

    def __init__(self, on_step: Hook | None, state: Circulation) -> None:
        self._circulation, self._now = state, dict[str, Any]()
        super().__init__(on_step, lambda: self._now)

    def __call__(self, kind: str, /, **data: Any) -> None:
        if self._on_step:
            if kind not in ("origin", "label"):  # those change nothing, and share the last snapshot
                state = self._circulation
                self._now = snapshot(state.arcs, state.flow, state.prices(), state.unit)
            super().__call__(kind, **data)


def _read_arguments(problem: object, start: Any, choose: object) -> tuple[Network, Circulation]:
    if not isinstance(problem, Network | Transportation):
        raise ProblemError(
            f"the problem must be a Network(arcs or graph) or a Transportation, not {quoted(problem)}"
        )
    if choose is not None and not callable(choose):
        raise ProblemError(f"choose must be a function, such as max, not {quoted(choose)}")
    network = problem if isinstance(problem, Network) else to_network(problem)
    if isinstance(problem, Transportation) and isinstance(start, Plan):
        return network, Circulation(network, *start_from(start, problem))
    return network, Circulation(network, *read_start(network, start))


def _flow(network: Network, state: Circulation, cut: set[Node] | None, cycle: Cycle | None) -> Flow:
    """The result in terms of the user's own nodes and arcs, without the hub."""
    if cut:
        return infeasible_flow(network, cut)
    flow, prices = tuple(map(simplify, state.flow[: len(network.arcs)])), state.prices()
    if cycle:
        return Flow(problem=network, status="unbounded", flow=flow, cycle=tuple(k for k, _ in cycle))
    own_prices = {node: prices[node] for node in network.nodes}
    return Flow(
        problem=network, status="optimal", cost=flow_cost(network, flow), flow=flow, prices=own_prices
    )
