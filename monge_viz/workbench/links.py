"""A state of the workbench as the text of a link, and back. docs/editor.md describes the format.

The text is JSON, compressed with zlib, in the base64 of addresses. It holds names and numbers, never code.
"""

import base64
import binascii
import inspect
import json
import re
import zlib
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from ..methods import METHODS
from ..model.errors import ProblemError, quoted, require_one_of
from ..model.inputs.answers import read_pairs, read_plan
from ..model.inputs.networks import at
from ..model.network import Network
from ..model.numbers import exact, to_text
from ..model.results import Plan
from ..model.transportation import Transportation
from ..options import Problem
from ..views.view import STYLE_VALUES
from .fields import checked, checked_index, checked_text
from .network_draft import NetworkDraft
from .settings import Draft, Settings, draft_of, faults_of, read_options
from .state import EditState, Solved
from .table_draft import TableDraft

VERSION = 1
MOST_BYTES, MOST_MOVES = 1_000_000, 5_000
IN_ADDRESS = re.compile(r"[#&]monge=([\w-]*)", re.ASCII)
ORDERS, SHIPMENTS = ("order", "sequence"), ("start", "trial")  # the arguments whose values can travel


def address_of(algorithm: Callable[..., Any], problem: Problem, **options: Any) -> str:
    """What follows "workbench.html" in a link that opens this run in Practice."""
    draft, settings = read_options(algorithm, draft_of(problem), problem, options)
    return f"#monge={link_of(EditState.first(draft, problem, settings))}&mode=practice"


def link_of(state: EditState) -> str:
    solved, practice = state.solved, state.solved.practice
    data = {"version": VERSION, **_run_json(solved.draft, solved.settings, solved)}
    if practice and (practice._made or practice.mistakes or not practice._arithmetic):
        data |= {"moves": practice.moves, "arithmetic": practice._arithmetic}
        data |= {"mistakes": dict(practice._mistakes), "shown": sorted(practice._shown)}
    if state.objection:
        data["typed"] = _run_json(state.draft, state.settings, solved)
    packed = zlib.compress(json.dumps(data, separators=(",", ":")).encode("ascii"))
    return base64.urlsafe_b64encode(packed).decode("ascii").rstrip("=")


def travels(solved: Solved) -> bool:
    """Can a link hold all of this run? A user's own function, or one given as an option, stays behind."""
    settings = solved.settings
    return bool(settings.method) and all(_value_json(*pair, solved) for pair in settings.given.items())


def _run_json(draft: Draft, settings: Settings, solved: Solved) -> dict[str, Any]:
    def values(options: Mapping[str, Any]) -> dict[str, Any]:
        return {name: data for name, value in options.items() if (data := _value_json(name, value, solved))}

    # An order that the menu finds anyway is left out. The menu's own order also proves a plan optimal.
    pinned = values(settings.pinned)
    if pinned and settings is solved.settings:
        usual = values(replace(settings, pinned={}).call(draft, solved.problem).options)
        pinned = {name: data for name, data in pinned.items() if data != usual.get(name)}
    return {
        "method": settings.method.name if settings.method else None,
        "network" if isinstance(draft, NetworkDraft) else "table": draft.as_json(),
        "choices": dict(settings.choices),
        "styles": dict(settings.styles),
        "given": values(settings.given),
        "pinned": pinned,
    }


def _value_json(name: str, value: Any, solved: Solved) -> dict[str, Any] | None:
    def texts(numbers: Any) -> list[str] | None:
        return None if numbers is None else [*map(to_text, numbers)]

    def shipments(flow: Mapping[Any, Any]) -> dict[str, Any]:
        return {"shipments": [[*cell, to_text(amount)] for cell, amount in flow.items()]}

    problem = solved.call.problem
    try:
        if name in ORDERS and solved.settings.method and value is not None:
            pairs = read_pairs(problem, value)
            return {"order": [[end if type(end) is int else str(end) for end in pair] for pair in pairs]}
        if name in SHIPMENTS and isinstance(value, Plan):
            plan = {"basis": value.basis, "u": texts(value.u), "v": texts(value.v)}
            return shipments(value.flow) | {"plan": plan | {"maximize": value.problem.maximize}}
        if name in SHIPMENTS and isinstance(problem, Transportation) and value is not None:
            return shipments(read_plan(problem, value, name))
    except ProblemError:
        pass
    return None


def state_of(link: str, current: Settings | None = None) -> EditState:
    """Open a link. One from a user's own function has no method, and takes the `current` one."""
    try:
        data = _unpacked(link)
        draft, settings = _read_run(data, current)
        if faults := faults_of(draft, settings):
            raise ProblemError(f"{faults[0].name}: {faults[0].fault}")
        problem = draft.problem()
        state = EditState.first(draft, problem, _with_values(settings, data, problem))
        state.solved.run.caption(-1)
        if "moves" in data:
            state = _with_moves(state, data)
        if "typed" not in data:
            return state
        draft, settings = _read_run(typed := checked(data["typed"], dict, "typed"), current)
        return state.edited(draft, _with_values(settings, typed, problem))
    except ProblemError as error:
        raise ProblemError(f"this link cannot be opened: {error}") from None


def _unpacked(link: str) -> dict[str, Any]:
    try:
        unpacker = zlib.decompressobj()
        text = unpacker.decompress(base64.urlsafe_b64decode(link[: 2 * MOST_BYTES] + "==="), MOST_BYTES)
        if unpacker.unconsumed_tail:
            raise ProblemError(f"it holds more than {MOST_BYTES // 10**6} MB")
        data = json.loads(text if unpacker.eof else b"")
    except ProblemError:
        raise
    except (ValueError, binascii.Error, zlib.error, RecursionError):
        raise ProblemError("it is damaged or cut short. Ask for the whole link again") from None
    version = checked(checked(data, dict, "its content").get("version"), int, "its version")
    if version != VERSION:
        raise ProblemError(f"it has version {quoted(version)}, so it needs a later release of monge-viz")
    return dict(data)


def _read_run(data: Mapping[str, Any], current: Settings | None) -> tuple[Draft, Settings]:
    draft: Draft
    if "network" in data:
        draft = NetworkDraft.from_json(checked(data["network"], dict, "network"))
    else:
        draft = TableDraft.from_json(checked(data.get("table"), dict, "table"))
    if draft.too_large:
        raise ProblemError(draft.too_large)
    methods = {method.name: method for method in METHODS}
    if data.get("method") is None and current and not current.method:
        return draft, current
    require_one_of(methods, name := data.get("method") or "solve", "its method")
    choices, styles = (checked(data.get(key, {}), dict, key) for key in ("choices", "styles"))
    for style, value in styles.items():
        require_one_of(STYLE_VALUES, style, "a style")
        require_one_of(STYLE_VALUES[style], value, style)
    choices = {
        argument: checked_text(text, f"the choice of {quoted(argument)}")
        for argument, text in choices.items()
    }
    # An option that cannot travel, such as a function, comes from the frame that opens the link.
    is_same = current and current.algorithm is methods[name].algorithm
    own = (
        {k: v for k, v in current.given.items() if k not in ORDERS + SHIPMENTS} if current and is_same else {}
    )
    return draft, Settings(methods[name].algorithm, choices, own, styles=styles)


def _with_values(settings: Settings, data: Mapping[str, Any], problem: Problem) -> Settings:
    if not settings.method:
        return settings
    arguments = [
        name for name in ORDERS + SHIPMENTS if name in inspect.signature(settings.algorithm).parameters
    ]
    given, pinned = (dict(checked(data.get(key, {}), dict, key)) for key in ("given", "pinned"))
    for values in given, pinned:
        for name, value in values.items():
            if name not in arguments:
                raise ProblemError(f"{settings.method.name} has no option {quoted(name)}")
            values[name] = _read_value(
                name, checked(value, dict, name), settings.method.adapted(problem).problem
            )
    return replace(settings, given={**settings.given, **given}, pinned=pinned)


def _read_value(name: str, data: Mapping[str, Any], problem: Problem) -> Any:
    if name in ORDERS:
        return read_pairs(problem if isinstance(problem, Network) else problem.balanced(), data.get("order"))
    if isinstance(problem, Network):
        raise ProblemError(f"{name} holds shipments, but the problem is a network")

    def cell(row: Any, length: int) -> tuple[int, int]:
        if len(checked(row, list, f"an entry of {name}")) != length:
            raise ProblemError(f"{name} has the entry {quoted(row)}, which needs {length} items")
        m, n = len(problem.supply) + 1, len(problem.demand) + 1  # with a dummy line
        return checked_index(row[0], m, "row"), checked_index(row[1], n, "column")

    flow = {cell(row, 3): at(name, exact, row[2]) for row in checked(data.get("shipments"), list, name)}
    if "plan" not in data:
        return flow
    plan = checked(data["plan"], dict, "plan")
    basis, u, v = (plan.get(key) and checked(plan[key], list, key) for key in ("basis", "u", "v"))
    return Plan(
        problem=problem.replace(maximize=checked(plan.get("maximize"), bool, "maximize")),
        status="feasible",
        cost=None,
        flow=flow,
        basis=tuple(cell(row, 2) for row in basis) if basis else None,
        u=tuple(u) if u else None,
        v=tuple(v) if v else None,
    )


def _with_moves(state: EditState, data: Mapping[str, Any]) -> EditState:
    moves, arithmetic = checked(data["moves"], list, "moves"), data.get("arithmetic", True)
    if len(moves) > MOST_MOVES:
        raise ProblemError(f"it has more than {MOST_MOVES:,} moves")
    mistakes = checked(data.get("mistakes", {}), dict, "mistakes")
    for title, times in mistakes.items():
        checked_index(times, 10**6, f"count of mistakes for {quoted(checked_text(title, 'a topic'))}")
    practice = state.solved.new_practice(moves, checked(arithmetic, bool, "arithmetic"), mistakes)
    practice._shown = {
        checked_index(k, len(moves), "move") for k in checked(data.get("shown", []), list, "shown")
    }
    state.solved.practice = practice
    return state
