"""`explore` for a transportation problem: its table, and a menu for the algorithm."""

from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets as widgets
from traitlets import Instance, validate

from ..algorithms.common.cheapest_paths import as_table
from ..algorithms.common.sequences import is_monge_for
from ..algorithms.greedy import greedy
from ..algorithms.monge_sequence import monge_sequence
from ..algorithms.simplex import simplex
from ..algorithms.violations import monge_violation
from ..methods import method_of
from ..model.errors import require_one_of
from ..model.inputs.sequences import read_sequence, read_signature
from ..model.orderings import FeasibilitySequence
from ..model.transportation import Transportation, require_transportation, routes
from ..options import FEASIBILITY, GIVEN, MONGE, Call, Menu, Order, Signature, even_signature
from .explorer import Explorer
from .fields import button, dropdown
from .random_problems import random_like
from .table_editor import TableEditor, require_editable


def _stands_for_monge(problem: Transportation, sequence: Any) -> bool:
    """Is it what a search would give, so that after an edit the user wants a new search?"""
    if is_monge_for(problem, sequence):
        return True
    cells = read_sequence(problem, sequence)
    return len(cells) == len(list(routes(problem))) and monge_violation(problem, cells) is None


def _listed(signature: tuple[int, ...]) -> str:
    return ", ".join(map(str, signature))


def _shape(problem: Transportation) -> tuple[int, int]:
    return len(problem.supply), len(problem.demand)


class TableExplorer(Explorer):
    problem = Instance(Transportation)

    def __init__(
        self, algorithm: Callable[..., Any], problem: Transportation, options: dict[str, Any]
    ) -> None:
        require_transportation(problem)
        super().__init__(algorithm, problem, options)
        self._method, self._editor = method_of(algorithm), TableEditor(problem)
        self._menu = self._method.option(Menu) if self._method else None
        self._uses_costs = not self._method or self._method.uses_costs
        self._choice = self._dropdown()
        self._first_choice = self._choice.value if self._choice else None
        self._signature = self._signature_field()
        options_shown = [option for option in (self._choice, self._signature) if option]
        self._first_values = [(option, option.value) for option in options_shown]
        actions = [
            *options_shown,
            button("Random problem", partial(self._randomize, monge=False)),
            *(
                [button("Random, with a Monge sequence", partial(self._randomize, monge=True))]
                if self._uses_costs
                else []
            ),
            button("Reset", self._reset),
        ]
        self._begin(self._editor, actions)
        self.observe(self._follow_problem, "problem")
        for option in options_shown:
            option.observe(self._rerun, "value")

    @validate("problem")
    def _fits_the_editor(self, proposal: Any) -> Any:
        require_editable(proposal.value)
        return proposal.value

    def _adapted(self, problem: Any) -> Transportation:
        return problem if isinstance(problem, Transportation) else as_table(problem)

    def _dropdown(self) -> Any:
        if self._menu is None:
            return None
        labels, given = dict(self._menu.labels), self._options.get(self._menu.argument)
        if isinstance(given, str):
            require_one_of(labels, given, self._menu.argument)
            choice = given
        elif isinstance(given, FeasibilitySequence) and FEASIBILITY in labels:
            choice = FEASIBILITY
        elif given is not None and MONGE in labels and _stands_for_monge(self.problem, given):
            choice = MONGE
        elif given is not None:
            choice, labels[GIVEN] = GIVEN, "Your plan" if self._algorithm is simplex else "Your sequence"
        elif self._algorithm is greedy and not monge_sequence(self.problem.balanced()).complete:
            choice = "least-cost"
        else:
            choice = next(iter(labels))
        return dropdown(self._menu.argument, labels, choice)

    def _signature_field(self) -> Any:
        if not (self._method and self._method.option(Signature)):
            return None
        given = self._options.get("signature")
        signature = even_signature(self.problem) if given is None else read_signature(self.problem, given)
        style = {"description_width": "initial"}
        return widgets.Text(
            _listed(signature),
            description="Signature",
            continuous_update=False,
            style=style,
            layout={"width": "190px"},
        )

    def _call(self) -> Call:
        call = Call(self.problem, {}, [])
        if self._menu:
            choice, given = self._choice.value, self._options.get(self._menu.argument)
            untouched = (self.problem, choice) == (self._first, self._first_choice)
            if choice != GIVEN and not (untouched and given is not None and not isinstance(given, str)):
                call = self._menu.apply(self.problem, choice)
        if self._signature:
            call.options["signature"] = self._signature.value.strip("()[] ").replace(",", " ").split()
        return call

    def _follow_problem(self, change: Any) -> None:
        """Options that were meant for the old table give way."""
        self._is_adjusting = True
        if self._choice and self._choice.value == GIVEN and not self._given_fits():
            self._choice.value = "north-west" if self._algorithm is simplex else MONGE
        if self._signature and _shape(change.old) != _shape(change.new):
            self._signature.value = _listed(even_signature(self.problem))
        self._is_adjusting = False
        self._rerun()

    def _given_fits(self) -> bool:
        if self._algorithm is simplex:
            return bool(self.problem == self._first)
        same_routes = list(routes(self.problem)) == list(routes(self._first))
        needs_equal_totals = isinstance(self._menu, Order) and self._menu.equal_totals
        return same_routes and (not needs_equal_totals or self.problem.balanced() is self.problem)

    def _reset(self) -> None:
        self._editor.fill(self._first)
        for option, value in self._first_values:
            option.value = value

    def _randomize(self, monge: bool) -> None:
        forbid = 0 if self._uses_costs else 0.4
        self.problem = random_like(self.problem, self._random, monge=monge, forbid=forbid)
