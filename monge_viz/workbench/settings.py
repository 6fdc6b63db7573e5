"""The method that the editor runs, with its options. Options that no longer suit the problem give way."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from ..algorithms.common.sequences import is_monge_for
from ..algorithms.common.starts import read_start
from ..algorithms.greedy import greedy
from ..algorithms.monge_sequence import monge_sequence
from ..algorithms.simplex import simplex
from ..algorithms.standard_form import read_trial
from ..algorithms.violations import monge_violation
from ..methods import Method, method_of
from ..model.errors import ProblemError, quoted, require_one_of
from ..model.flow import Flow
from ..model.inputs.networks import read_flows, read_prices
from ..model.inputs.sequences import read_sequence, read_signature
from ..model.network import Network
from ..model.orderings import FeasibilitySequence, FeasibilitySupersequence, OptimalitySupersequence
from ..model.results import Plan
from ..model.transportation import Transportation, routes
from ..options import (
    FEASIBILITY,
    FEASIBILITY_PAIRS,
    GIVEN,
    MONGE,
    OPTIMALITY_PAIRS,
    PAIR_ORDERS,
    Call,
    FlowsAndPrices,
    Menu,
    Order,
    Problem,
    Signature,
    TrialZeros,
    WarmStart,
    even_signature,
)
from .fields import TypedField
from .network_draft import START_COLUMNS, NetworkDraft
from .table_draft import TableDraft

Draft = TableDraft | NetworkDraft
EARLIER = "earlier"  # the choice of a start that is an earlier optimum
_OWN: dict[type, str] = {Order: "Your sequence", TrialZeros: "Your trial set"}
_FOUND_BY = {
    FeasibilitySequence: FEASIBILITY,
    OptimalitySupersequence: OPTIMALITY_PAIRS,
    FeasibilitySupersequence: FEASIBILITY_PAIRS,
}


@dataclass(frozen=True)
class Settings:
    """`choices` has the word that each menu shows, and the text of a signature.

    `given` has the options that are no words, such as a user's own sequence. `pinned` has a given value that
    a menu's word stands for, such as a Monge sequence. After the first change, the menu finds its own.
    """

    algorithm: Callable[..., Any]
    choices: Mapping[str, str] = field(default_factory=dict)
    given: Mapping[str, Any] = field(default_factory=dict)
    pinned: Mapping[str, Any] = field(default_factory=dict)
    styles: Mapping[str, str] = field(default_factory=dict)  # for `Run.styled`

    @property
    def method(self) -> Method | None:
        """The entry for the algorithm, or `None` for a user's own function."""
        return method_of(self.algorithm)

    def has(self, option: type[Any]) -> bool:
        return bool(self.method and self.method.option(option))

    @property
    def has_start_fields(self) -> bool:
        """Does the method start from a flow on each arc, and a price at each node?"""
        return self.has(FlowsAndPrices) or (self.has(WarmStart) and self.algorithm is not simplex)

    def menus(self, is_network: bool) -> Iterator[Menu]:
        for menu in self.method.options if self.method else ():
            if isinstance(menu, Order) and is_network and menu.for_network:
                menu = replace(menu, labels={menu.for_network: ""} | PAIR_ORDERS)
            elif isinstance(menu, WarmStart) and self.algorithm is not simplex and not is_network:
                menu = Menu("start", {"zero": "Zero flows and prices"})
            if isinstance(menu, Menu):
                own = {EARLIER: "An earlier optimum"} if self._is_what_if(menu) else {}
                if not own and menu.argument in self.given:
                    own = {GIVEN: _OWN.get(type(menu), "Your plan")}
                yield replace(menu, labels={**menu.labels, **own})

    def _is_what_if(self, menu: Menu) -> bool:
        return menu.argument == "start" and self.choices.get("start") == EARLIER

    def choice(self, menu: Menu) -> str:
        chosen = self.choices.get(menu.argument, "")
        return chosen if chosen in menu.labels else next(iter(menu.labels))

    def chosen(self, argument: str, choice: str, is_network: bool) -> Settings:
        menu = next((menu for menu in self.menus(is_network) if menu.argument == argument), None)
        if menu is None:
            raise ProblemError(f"this method has no option {quoted(argument)}")
        require_one_of(menu.labels, choice, argument)
        settings = self._without(argument) if self._is_what_if(menu) and choice != EARLIER else self
        return replace(settings, choices={**self.choices, argument: choice}, pinned={})

    def started_from(self, plan: Plan) -> Settings:
        return replace(self, choices={**self.choices, "start": EARLIER}, given={**self.given, "start": plan})

    def _without(self, argument: str) -> Settings:
        return replace(self, given={name: value for name, value in self.given.items() if name != argument})

    def following(self, old: Problem, new: Problem) -> tuple[Settings, list[str]]:
        """The settings for an edited problem, and a note for each option that had to give way."""
        settings, notes = replace(self, pinned={}), []
        for menu in self.menus(isinstance(old, Network)):
            if menu.argument in self.given and not self._still_fits(menu, old, new):
                settings = settings._without(menu.argument)
                if self.choice(menu) in (GIVEN, EARLIER):
                    choice = MONGE if MONGE in menu.labels else next(iter(menu.labels))
                    settings = replace(settings, choices={**settings.choices, menu.argument: choice})
                    notes.append(
                        f"{menu.labels[self.choice(menu)]} does not suit this problem, "
                        f"so the choice is now “{menu.labels[choice]}”."
                    )
        if self.has(Signature) and (isinstance(new, Network) or _shape(old) != _shape(new)):
            settings = settings._with_even_signature(new)
        return settings, notes

    def _still_fits(self, menu: Menu, old: Problem, new: Problem) -> bool:
        if isinstance(old, Network) or isinstance(new, Network):
            return isinstance(old, Network) and isinstance(new, Network) and set(old.nodes) <= set(new.nodes)
        if isinstance(menu, Order):
            return [*routes(old)] == [*routes(new)] and (not menu.equal_totals or new.balanced() is new)
        if isinstance(menu, TrialZeros):
            with suppress(ProblemError):
                read_trial(new, self.given[menu.argument])
                return _shape(old) == _shape(new)
        return self._is_what_if(menu) and self.suits(old, new)

    def suits(self, old: Transportation, new: Problem) -> bool:
        """Can a run on the `new` problem start from a plan for the `old` one?"""
        if self.algorithm is simplex and isinstance(new, Transportation):
            return (old.supply, old.demand) == (new.supply, new.demand)
        return _shape(old) == _shape(new)

    def _with_even_signature(self, problem: Problem) -> Settings:
        assert self.method
        with suppress(ProblemError):  # a network that is no table; the run will say so
            signature = even_signature(self.method.adapted(problem).problem)
            return self.with_signature(", ".join(map(str, signature)))
        return self

    def with_signature(self, text: str) -> Settings:
        return replace(self, choices={**self.choices, "signature": text})

    def options(self, draft: Draft, problem: Problem) -> dict[str, Any]:
        """The options that give these settings in `explore`. A menu's choice is still a word."""
        options = dict(self.given)
        for menu in self.menus(isinstance(problem, Network)):
            if (choice := self.choice(menu)) == "zero":
                options.pop(menu.argument, None)
            elif choice not in (GIVEN, EARLIER):
                options[menu.argument] = choice
        if self.has(Signature):
            options["signature"] = self.choices.get("signature", "").strip("()[] ").replace(",", " ").split()
        if isinstance(draft, NetworkDraft) and isinstance(problem, Network) and self.has_start_fields:
            flows, prices = draft.start()
            if self.has(FlowsAndPrices):
                options |= {"flows": flows, "prices": prices}
            elif any(flows) or any(prices.values()):
                earlier = Flow(problem=problem, status="stuck", flow=tuple(flows), prices=prices)
                options["start"] = earlier if draft.is_earlier_flow else (flows, prices)
        return options

    def call(self, draft: Draft, problem: Problem) -> Call:
        """The arguments for the algorithm. A word for an order becomes that order, found for this problem."""
        options = self.options(draft, problem) | dict(self.pinned)
        if not self.method:
            return Call(problem, options, [])
        problem, _, notes = self.method.adapted(problem)
        for option in self.method.options:
            if isinstance(option, Order | TrialZeros) and isinstance(choice := options[option.argument], str):
                problem, values, remarks = option.apply(problem, choice)
            elif isinstance(option, FlowsAndPrices) and "flows" not in options:
                problem, values, remarks = option.apply(problem)
            else:
                continue
            options, notes = options | values, notes + remarks
        return Call(problem, options, notes)


def draft_of(problem: Problem) -> Draft:
    return NetworkDraft.of(problem) if isinstance(problem, Network) else TableDraft.of(problem)


def faults_of(draft: Draft, settings: Settings) -> list[TypedField]:
    """The fields in sight whose text cannot be used."""
    hidden = () if settings.has_start_fields else START_COLUMNS
    return [field for field in draft.fields.values() if field.fault and not field.key.startswith(hidden)]


def read_options(
    algorithm: Callable[..., Any], draft: Draft, problem: Problem, options: Mapping[str, Any]
) -> tuple[Draft, Settings]:
    """Sort the options of `explore` into the menus, the fields, and those that are only passed on."""
    settings, given = Settings(algorithm), dict(options)
    choices, pinned = dict[str, str](), dict[str, Any]()
    for menu in settings.menus(isinstance(problem, Network)):
        value, name = given.pop(menu.argument, None), menu.argument
        if value is None:
            lacks_monge = algorithm is greedy and isinstance(problem, Transportation)
            if lacks_monge and not monge_sequence(problem.balanced()).complete:  # type: ignore[union-attr]
                choices[name] = "least-cost"
        elif isinstance(value, str):
            require_one_of(menu.labels, value, name)
            choices[name] = value
        elif choice := _found_by(menu, problem, value):
            choices[name], pinned[name] = choice, value
        else:
            is_what_if = isinstance(value, Plan) and algorithm is not simplex
            choices[name], given[name] = EARLIER if is_what_if else GIVEN, value
    if isinstance(draft, NetworkDraft) and isinstance(problem, Network) and settings.has(FlowsAndPrices):
        flows = read_flows(given.pop("flows", [0] * len(problem.arcs)), problem.arcs)
        draft = draft.with_start((flows, read_prices(given.pop("prices", None), problem.nodes)), False)
    elif isinstance(draft, NetworkDraft) and isinstance(problem, Network) and settings.has_start_fields:
        start = given.pop("start", None)
        draft = draft.with_start(read_start(problem, start), isinstance(start, Flow))
    signature = given.pop("signature", None) if settings.has(Signature) else None
    settings = Settings(algorithm, choices, given, pinned)
    if settings.method and signature is not None:
        degrees = read_signature(settings.method.adapted(problem).problem, signature)
        return draft, settings.with_signature(", ".join(map(str, degrees)))
    return draft, settings._with_even_signature(problem) if settings.has(Signature) else settings


def _found_by(menu: Menu, problem: Problem, order: Any) -> str:
    """The choice whose search gives such an order. After an edit, the user then wants a new search."""
    if (choice := _FOUND_BY.get(type(order), "")) in menu.labels:
        return choice
    if MONGE not in menu.labels or isinstance(problem, Network):
        return ""
    with suppress(ProblemError):  # the algorithm will say what is wrong with the order
        if is_monge_for(problem, order):
            return MONGE
        cells = read_sequence(problem, order)
        if len(cells) == len([*routes(problem)]) and monge_violation(problem, cells) is None:
            return MONGE
    return ""


def _shape(problem: Problem) -> tuple[int, ...]:
    return () if isinstance(problem, Network) else (len(problem.supply), len(problem.demand))
