"""`explore` for a network: its arcs, its supplies, and where the method starts."""

from collections.abc import Callable
from typing import Any

from traitlets import Instance, validate

from ..algorithms.common.starts import Start, read_start
from ..algorithms.common.to_network import to_network
from ..algorithms.kilter_states import kilter_states
from ..algorithms.out_of_kilter import out_of_kilter
from ..methods import method_of
from ..model.errors import require_one_of
from ..model.inputs.networks import read_flows, read_prices
from ..model.network import Network, net_outflow
from ..model.orderings import FeasibilitySupersequence, OptimalitySupersequence
from ..options import FEASIBILITY_PAIRS, GIVEN, OPTIMALITY_PAIRS, PAIR_ORDERS, Order
from .explorer import Explorer
from .fields import button, dropdown
from .network_editor import NetworkEditor, require_editable
from .random_problems import random_network_like


def _first_choice(order: Order, given: Any) -> str:
    """The entry of the menu that stands for the order that the user gave."""
    if given is None:
        return order.for_network
    if isinstance(given, str):
        require_one_of(PAIR_ORDERS, given, order.argument)
        return given
    kinds = {OptimalitySupersequence: OPTIMALITY_PAIRS, FeasibilitySupersequence: FEASIBILITY_PAIRS}
    return kinds.get(type(given), GIVEN)


class NetworkExplorer(Explorer):
    problem = Instance(Network)

    def __init__(self, algorithm: Callable[..., Any], problem: Network, options: dict[str, Any]) -> None:
        super().__init__(algorithm, problem, options)
        self._first_start = self._given_start()
        self._editor = NetworkEditor(problem, self._first_start)
        self._first_typed = self._editor.start
        actions = [button("Random numbers", self._randomize), button("Reset", self._reset)]
        if algorithm is out_of_kilter:
            actions[:0] = [
                button("Start from this result", lambda: self._start_from(self.run.result)),
                button("Start from zero", lambda: self._start_from(None)),
            ]
        self._choice = None
        self._order = method.option(Order) if (method := method_of(algorithm)) else None
        if self._order and self._order.for_network:
            argument = self._order.argument
            self._first_choice = _first_choice(self._order, options.get(argument))
            labels = PAIR_ORDERS | ({GIVEN: "Your sequence"} if self._first_choice == GIVEN else {})
            self._choice = dropdown(argument, labels, self._first_choice)
            self._choice.observe(self._rerun, "value")
            actions.insert(0, self._choice)
        self._traced: object = None
        self._begin(self._editor, actions)
        self._editor.observe(self._follow, ["problem", "start"])

    @validate("problem")
    def _fits_the_editor(self, proposal: Any) -> Any:
        require_editable(proposal.value)
        return proposal.value

    def _adapted(self, problem: Any) -> Network:
        return problem if isinstance(problem, Network) else to_network(problem)

    def _given_start(self) -> Start | None:
        network, options = self.problem, self._options
        if self._algorithm is kilter_states:
            flows = options.get("flows", [0] * len(network.arcs))
            return read_flows(flows, network.arcs), read_prices(options.get("prices"), network.nodes)
        return read_start(network, options.get("start")) if self._algorithm is out_of_kilter else None

    def _call(self) -> tuple[Network, dict[str, Any], list[str]]:
        problem, (flows, prices) = self._traced = self._editor.problem, self._editor.start
        if self._algorithm is kilter_states:
            return problem, {"flows": flows, "prices": prices}, []
        if self._order and self._choice and self._choice.value != GIVEN:
            return self._order.apply(problem, self._choice.value)
        # An earlier Flow may hold more than the fields can say: supplies that have changed since.
        is_untouched = (problem.arcs, self._editor.start) == (self._first.arcs, self._first_typed)
        return problem, {"start": (flows, prices)} if self._first_start and not is_untouched else {}, []

    def _follow(self, change: Any) -> None:
        if self._traced != (self._editor.problem, self._editor.start):  # one edit may change both
            self._rerun()

    def _start_from(self, result: Any) -> None:
        flows, prices = read_start(self.problem, result)
        outflows = net_outflow(self.problem, flows).items()
        if any(out and not self.problem.supply.get(node) for node, out in outflows):  # the arcs have changed
            flows = [0] * len(flows)
        self._editor.fill(self.problem, (flows, prices))

    def _randomize(self) -> None:
        self.problem = random_network_like(self.problem, self._random)

    def _reset(self) -> None:
        self._editor.fill(self._first, self._first_start)
        if self._choice:
            self._choice.value = self._first_choice
