"""Read the DIMACS formats min, max and asn. Comments that begin "c monge-viz" hold what min cannot."""

import json
import re
from collections.abc import Hashable
from typing import Any

from ..model.errors import ProblemError, quoted
from ..model.inputs.networks import Arc, at, read_upper, require_ordered
from ..model.network import Network
from ..model.numbers import Number, exact
from ..model.transportation import Transportation
from .parts import require_dense
from .text import IN_PYTHON

MAX_SIZE = 2_000_000  # declared nodes, or arcs
OURS = "c monge-viz"
_PROBLEM_LINE = re.compile(r"^[ \t]*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+[ \t\r]*$", re.MULTILINE | re.IGNORECASE)
_LINES = {
    "min": {"n": "n NODE SUPPLY", "a": "a TAIL HEAD LOWER UPPER COST"},
    "max": {"n": "n NODE s|t", "a": "a TAIL HEAD CAPACITY"},
    "asn": {"n": "n NODE", "a": "a TAIL HEAD COST"},
}


def is_dimacs(text: str) -> bool:
    return _PROBLEM_LINE.search(text) is not None


def read_dimacs(text: str, notes: list[str]) -> Network | Transportation:
    file = File()
    for number, line in enumerate(text.splitlines(), 1):
        try:
            file.add(line, number)
        except ProblemError as error:
            raise ProblemError(f"line {number}, {quoted(line.strip())}: {error}") from None
    if not file.kind:
        raise ProblemError("has no problem line, such as p min 4 5")
    if len(file.arcs) != file.arc_count:
        raise ProblemError(
            f"line {file.start} declares {file.arc_count:,} arcs, but there are {len(file.arcs):,}"
        )
    if file.kind == "min":
        return file.table() if "table" in file.ours else file.network()
    return file.maximum_flow(notes) if file.kind == "max" else file.assignment(notes)


class File:
    def __init__(self) -> None:
        self.kind, self.start, self.node_count, self.arc_count = "", 0, 0, 0
        self.nodes: dict[int, Any] = {}  # what the n lines say
        self.arcs: list[Arc] = []
        self.ours: dict[str, list[list[Any]]] = {}

    def add(self, line: str, number: int) -> None:
        letter, *fields = line.lower().split() or ["c"]
        if line.startswith(f"{OURS} "):
            self._annotate(line.removeprefix(OURS))
        elif letter == "p":
            self._declare(fields, number)
        elif letter in ("n", "a") and self.kind:
            if len(fields) != len(_LINES[self.kind][letter].split()) - 1:
                raise ProblemError(f"expected {_LINES[self.kind][letter]}")
            (self._add_node if letter == "n" else self._add_arc)(self._node(fields[0]), fields[1:])
        elif letter in ("n", "a") or not letter.startswith("c"):
            raise ProblemError("expected a line that begins with c, or with p and then with n or a")

    def _annotate(self, text: str) -> None:
        key, _, rest = text.strip().partition(" ")
        shapes: dict[str, list[Any]] = {
            "name": [int, int | str],
            "position": [int, int | float, int | float],
            "unlimited": [str],
            "table": [int, int, bool],
        }
        if key not in shapes:  # from a later release, or just a comment
            return
        try:
            values = json.loads(f"[{rest}]")
        except (ValueError, RecursionError):
            values = []
        if len(values) != len(shapes[key]) or not all(map(isinstance, values, shapes[key])):
            raise ProblemError("this comment was changed; restore it, or remove it")
        self.ours.setdefault(key, []).append(values)

    def _declare(self, fields: list[str], number: int) -> None:
        if self.kind:
            raise ProblemError(f"the problem was declared in line {self.start} already")
        if len(fields) != 3 or fields[0] not in _LINES or not all(map(_is_whole, fields[1:])):
            raise ProblemError("expected p, then min, max or asn, then the numbers of nodes and arcs")
        if any(len(size) > 9 or int(size) > MAX_SIZE for size in fields[1:]):
            raise ProblemError(f"a file may declare {MAX_SIZE:,} nodes and as many arcs; {IN_PYTHON}")
        self.kind, self.start, self.node_count, self.arc_count = (
            fields[0],
            number,
            int(fields[1]),
            int(fields[2]),
        )

    def _node(self, text: str) -> int:
        if not (_is_whole(text) and len(text) < 10 and 1 <= int(text) <= self.node_count):
            raise ProblemError(f"{quoted(text)} is not one of the nodes 1 to {self.node_count}")
        return int(text)

    def _add_node(self, node: int, fields: list[str]) -> None:
        if node in self.nodes:
            raise ProblemError(f"node {node} has an n line already")
        if self.kind == "max" and (fields[0] not in ("s", "t") or fields[0] in self.nodes.values()):
            raise ProblemError("expected one source, marked s, and one sink, marked t")
        self.nodes[node] = exact(fields[0]) if self.kind == "min" else "".join(fields)

    def _add_arc(self, tail: int, fields: list[str]) -> None:
        head, *numbers = fields
        lower, upper, cost = {"min": numbers, "max": ["0", numbers[0], "0"], "asn": ["0", "inf", numbers[0]]}[
            self.kind
        ]
        arc = Arc(tail, self._node(head), exact(lower), read_upper(upper), exact(cost))
        if arc.upper == -1 and arc.lower > -1:  # LEMON writes "no limit" this way
            arc = arc._replace(upper=None)
        require_ordered(arc.lower, arc.upper)
        if self.kind == "asn" and (tail not in self.nodes or arc.head in self.nodes):
            raise ProblemError("an arc must lead from a node with an n line to a node without one")
        self.arcs.append(arc)

    def _unlimited_arcs(self) -> list[Arc]:
        limits = {at(OURS, exact, text) for (text,) in self.ours.get("unlimited", ())}
        return [arc._replace(upper=None) if arc.upper in limits else arc for arc in self.arcs]

    def _names(self) -> dict[Any, Any]:
        names = {pair[0]: pair[1] for pair in self.ours.get("name", ())}
        used = {*self.nodes, *(end for arc in self.arcs for end in arc[:2]), *names}
        return {node: names.get(node, node) for node in used}

    def network(self) -> Network:
        names = self._names()
        if len(set(names.values())) < len(names):
            raise ProblemError(f"two nodes have the same name in the comments that begin {OURS}")
        arcs = [(names[tail], names[head], *rest) for tail, head, *rest in self._unlimited_arcs()]
        positions = {names.get(node, node): (x, y) for node, x, y in self.ours.get("position", ())}
        return Network(
            arcs, {names[node]: amount for node, amount in self.nodes.items()}, positions=positions or None
        )

    def table(self) -> Transportation:
        """Rebuild a table that `write` stored: first the sources, then the destinations, then any dummy."""
        m, n, maximize = self.ours["table"][0]
        changed = f"is no table any more; remove the comment that begins {OURS} table, to read a network"
        if min(m, n) < 1 or m + n > self.node_count or sum(self.nodes.values()):
            raise ProblemError(changed)
        require_dense(m * n, len(self.arcs))
        cost: list[list[Number | None]] = [[None] * n for _ in range(m)]
        for tail, head, lower, upper, price in self._unlimited_arcs():
            i, j = int(str(tail)) - 1, int(str(head)) - m - 1
            is_dummy = m + n + 1 in (tail, head) and not price
            if lower or upper is not None or not (is_dummy or (i < m and 0 <= j < n and cost[i][j] is None)):
                raise ProblemError(f"with the arc {tail}→{head}, this {changed}")
            if not is_dummy:
                cost[i][j] = -price if maximize else price
        names, lines = self._names(), range(1, m + n + 1)
        amounts, labels = [self.nodes.get(k, 0) for k in lines], [names.get(k, k) for k in lines]
        demand = [-amount for amount in amounts[m:]]
        return Transportation(
            cost, amounts[:m], demand, sources=labels[:m], destinations=labels[m:], maximize=maximize
        )

    def maximum_flow(self, notes: list[str]) -> Network:
        ends = {mark: node for node, mark in self.nodes.items()}
        if len(ends) != 2:
            raise ProblemError("needs a source and a sink, in lines such as n 1 s and n 4 t")
        notes.append(
            f"A last arc, {ends['t']}→{ends['s']}, takes the flow back at a cost of -1, "
            "so the maximum flow is minus the cost."
        )
        return Network([*self.arcs, (ends["t"], ends["s"], -1)])

    def assignment(self, notes: list[str]) -> Network:
        """Make the network of an assignment problem. As in a table, the larger side need not be used up."""
        if self.node_count > 2 * len(self.arcs) + 1000:
            raise ProblemError(f"line {self.start} declares {self.node_count:,} nodes, and most have no arc")
        supply: dict[Hashable, int] = {k: 1 if k in self.nodes else -1 for k in range(1, self.node_count + 1)}
        arcs: list[Any] = list(self.arcs)
        if spare := sum(supply.values()):
            dummy = self.node_count + 1
            arcs += [(k, dummy, 0) if spare > 0 else (dummy, k, 0) for k in supply if supply[k] * spare > 0]
            supply[dummy] = -spare
            notes.append(f"The two sides differ in size, so a dummy node, {dummy}, makes up the difference.")
        return Network(arcs, supply)


def _is_whole(text: str) -> bool:
    return text.isascii() and text.isdigit()
