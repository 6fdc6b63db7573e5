"""A network as it is typed and drawn, which may still hold faults."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, NamedTuple

from ..algorithms.common.starts import Start, read_start
from ..model.errors import ProblemError, quoted
from ..model.flow import Flow
from ..model.inputs.networks import read_point, read_upper, require_ordered
from ..model.inputs.tables import read_name, tidy_name
from ..model.network import Network, Node, arc_names
from ..model.numbers import exact, to_text
from ..views.network_words import NetworkWords
from ..views.parts.network import ways_to_place
from ..views.view import MAX_ARCS, MAX_NODES
from .fields import (
    Block,
    TypedField,
    checked,
    checked_index,
    checked_text,
    checked_texts,
    new_name,
    read_field,
    unused_name,
)

ARC_COLUMNS = "tail", "head", "lower", "upper", "cost", "flow"
NODE_COLUMNS = "name", "supply", "price"
START_COLUMNS = "flow", "price"


class NodeDraft(NamedTuple):
    name: Node  # as the problem had it, or else as typed
    supply: str = "0"
    price: str = "0"  # at the start of the out-of-kilter method
    position: tuple[float, float] | None = None  # as the problem has it
    place: complex = 0j  # in the editor's picture, within the unit square


class ArcDraft(NamedTuple):
    tail: int  # the node's place in the list of nodes
    head: int
    lower: str = "0"
    upper: str = "∞"
    cost: str = "1"
    flow: str = "0"  # at the start of the out-of-kilter method


@dataclass(frozen=True)
class NetworkDraft:
    """A field's key is its column and its place in the list: "cost.2" is the cost of the third arc."""

    nodes: tuple[NodeDraft, ...]
    arcs: tuple[ArcDraft, ...]
    is_earlier_flow: bool = False  # the start was copied, so its flows need not balance in this network

    @classmethod
    def of(cls, network: Network) -> NetworkDraft:
        index, positions = {node: n for n, node in enumerate(network.nodes)}, network.positions or {}
        nodes = (NodeDraft(n, to_text(network.supply.get(n, 0)), position=positions.get(n)) for n in index)
        arcs = (
            ArcDraft(index[t], index[h], to_text(low), "∞" if up is None else to_text(up), to_text(cost))
            for t, h, low, up, cost in network.arcs
        )
        draft = cls(tuple(nodes), tuple(arcs))
        return draft._placed(ways_to_place(NetworkWords(network))[0]) if draft.is_drawn else draft

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> NetworkDraft:
        nodes, arcs = [], []
        for n, node in enumerate(checked(data.get("nodes"), list, "nodes")[: MAX_ARCS + 1]):
            name, position = checked(node, dict, f"nodes[{n}]").get("name"), node.get("position")
            supply, price = checked_texts([node.get("supply"), node.get("price")], 2, f"nodes[{n}]")
            x, y = (min(max(z, 0), 1) for z in read_point(node.get("place")))
            name = name if type(name) is int else checked_text(name, f"the name of nodes[{n}]")
            point = None if position is None else read_point(position)
            nodes.append(NodeDraft(name, supply, price, point, complex(x, y)))
        for k, arc in enumerate(checked(data.get("arcs"), list, "arcs")[: MAX_ARCS + 1]):
            numbers = checked_texts(checked(arc, list, f"arcs[{k}]")[2:], 4, f"the numbers of arcs[{k}]")
            tail, head = (checked_index(end, len(nodes), "node") for end in arc[:2])
            arcs.append(ArcDraft(tail, head, *numbers))
        if not nodes:
            raise ProblemError("the network has no node")
        return cls(tuple(nodes), tuple(arcs), checked(data.get("isEarlierFlow"), bool, "isEarlierFlow"))

    def as_json(self) -> dict[str, Any]:
        nodes = [
            {"name": name if type(name) is int else str(name), "supply": supply, "price": price}
            | {"position": position, "place": [round(place.real, 3), round(place.imag, 3)]}
            for name, supply, price, position, place in self.nodes
        ]
        return {"nodes": nodes, "arcs": list(self.arcs), "isEarlierFlow": self.is_earlier_flow}

    @property
    def too_large(self) -> str:
        return f"the editor takes up to {MAX_ARCS} arcs and nodes" * (
            max(len(self.nodes), len(self.arcs)) > MAX_ARCS
        )

    @property
    def is_drawn(self) -> bool:
        return len(self.nodes) <= MAX_NODES and not self.too_large

    @cached_property
    def names(self) -> list[str]:
        return [tidy_name(node.name) or "?" for node in self.nodes]

    @cached_property
    def outline(self) -> Network:
        """The nodes and arcs without their numbers. A node is its place in the list."""
        return Network([(*arc[:2], 0) for arc in self.arcs], dict.fromkeys(range(len(self.nodes)), 0))

    @cached_property
    def arc_names(self) -> list[str]:
        return arc_names(self.outline, dict(enumerate(self.names)))

    @cached_property
    def fields(self) -> dict[str, TypedField]:
        return {field.key: field for field in self._fields()}

    def _fields(self) -> Iterator[TypedField]:
        for k, (arc, name) in enumerate(zip(self.arcs, self.arc_names)):
            for end in "tail", "head":
                text = self.names[getattr(arc, end)]
                yield TypedField(
                    f"{end}.{k}", f"{end.capitalize()} of arc {k + 1}", "", "name", text, text, ""
                )
            lower = _number_field(f"lower.{k}", "lower bound", f"of {name}", arc.lower, exact)
            read = partial(_read_upper, lower.value)
            yield lower
            yield _number_field(f"upper.{k}", "upper bound", f"of {name}", arc.upper, read)
            yield _number_field(f"cost.{k}", "cost", f"of {name}", arc.cost, exact)
            yield _number_field(f"flow.{k}", "start flow", f"of {name}", arc.flow, exact)
        for n, (node, name) in enumerate(zip(self.nodes, self.names)):
            read_new = partial(new_name, self.names[:n])
            yield read_field(f"name.{n}", f"Name of node {n + 1}", "", "name", str(node.name), read_new)
            yield _number_field(f"supply.{n}", "supply", f"at {name}", node.supply, exact)
            yield _number_field(f"price.{n}", "start price", f"at {name}", node.price, exact)

    def _values(self, column: str) -> list[Any]:
        lines = self.arcs if column in ARC_COLUMNS else self.nodes
        return [self.fields[f"{column}.{k}"].value for k in range(len(lines))]

    def _identities(self) -> list[Node]:
        return [tidy_name(node.name) if isinstance(node.name, str) else node.name for node in self.nodes]

    def problem(self) -> Network:
        """The network, if no field has a fault. Supplies that do not sum to 0 are an error."""
        nodes, joined = self._identities(), {end for arc in self.arcs for end in arc[:2]}
        numbers = zip(*map(self._values, ("lower", "upper", "cost")))
        return Network(
            [(nodes[arc.tail], nodes[arc.head], *own) for arc, own in zip(self.arcs, numbers)],
            {nodes[n]: x for n, x in enumerate(self._values("supply")) if x or n not in joined},
            positions={name: node.position for name, node in zip(nodes, self.nodes) if node.position} or None,
        )

    def start(self) -> Start:
        return self._values("flow"), dict(zip(self._identities(), self._values("price")))

    def with_start(self, start: Start, is_earlier_flow: bool) -> NetworkDraft:
        flows, prices = start
        nodes = zip(self.nodes, self._identities())
        return NetworkDraft(
            tuple(node._replace(price=to_text(prices.get(name, 0))) for node, name in nodes),
            tuple(arc._replace(flow=to_text(flow)) for arc, flow in zip(self.arcs, flows)),
            is_earlier_flow,
        )

    def started_from(self, result: Flow | None) -> NetworkDraft:
        """Copy a result's flows and prices into the start. All other fields stay as they are typed."""
        flows, prices = read_start(result.problem, result) if result else ([], {})
        by_name = dict(zip(arc_names(result.problem), flows)) if result else {}
        return self.with_start(([by_name.get(name, 0) for name in self.arc_names], prices), bool(result))

    def typed(self, key: str, text: str) -> NetworkDraft:
        column, k = self._place(key)
        if column in ("tail", "head"):
            return self._with_end(k, column, read_name(text))
        if column in ARC_COLUMNS:
            draft = self._with_arc(k, **{column: text})
            return replace(draft, is_earlier_flow=False) if column == "flow" else draft
        node = self.nodes[k]._replace(**{column: self._node_named(text) if column == "name" else text})  # type: ignore[arg-type]
        return replace(self, nodes=(*self.nodes[:k], node, *self.nodes[k + 1 :]))

    def added(self, what: str, ends: tuple[int, int] | None = None) -> tuple[NetworkDraft, str]:
        """Add a "node" or an "arc". The sentence says what was done."""
        if what == "node":
            letters = [chr(code) for code in range(65, 91) if chr(code) not in self.names]
            are_letters = letters and all(len(name) == 1 and name.isupper() for name in self.names)
            draft = self._with_node(letters[0] if are_letters else unused_name("", self.names))
            return draft, f"The node {draft.names[-1]} was added."
        if what != "arc":
            raise ProblemError(f"a network can get a node or an arc, but no {quoted(what)}")
        tail, head = (checked_index(n, len(self.nodes), "node") for n in ends or (0, len(self.nodes) - 1))
        draft = replace(self, arcs=(*self.arcs, ArcDraft(tail, head)))._pinned()
        return draft, f"The arc {draft.arc_names[-1]} was added."

    def removed(self, what: str, index: int) -> tuple[NetworkDraft, str]:
        if what == "arc":
            k = checked_index(index, len(self.arcs), "arc")
            draft = NetworkDraft(self.nodes, self.arcs[:k] + self.arcs[k + 1 :], is_earlier_flow=True)
            return draft._pinned(), f"The arc {self.arc_names[k]} was removed."
        if what != "node":
            raise ProblemError(f"a network has no {quoted(what)}")
        n = checked_index(index, len(self.nodes), "node")
        if len(self.nodes) == 1:
            raise ProblemError("a network needs at least one node")
        return self._without_node(n), f"The node {self.names[n]} was removed, with its arcs."

    def reversed(self, index: int) -> tuple[NetworkDraft, str]:
        arc = self.arcs[k := checked_index(index, len(self.arcs), "arc")]
        draft = replace(self._with_arc(k, tail=arc.head, head=arc.tail, flow="0"), is_earlier_flow=True)
        return draft._pinned(), f"The arc {self.arc_names[k]} was reversed."

    def moved(self, index: int, point: Any) -> NetworkDraft:
        """Put a node at a point of the unit square."""
        places = [node.place for node in self.nodes]
        x, y = (round(min(max(z, 0), 1), 2) for z in read_point(point))
        places[checked_index(index, len(places), "node")] = complex(x, y)
        return self._placed(places)._pinned(again=True)

    def pasted(self, key: str, block: Block) -> tuple[NetworkDraft, str]:
        """Write a block of cells into a list, from this field on. The list grows if it must."""
        (column, top), draft = self._place(key), self
        what, columns = ("arc", ARC_COLUMNS) if column in ARC_COLUMNS else ("node", NODE_COLUMNS)
        reached = columns[columns.index(column) :]
        if len(block[0]) > len(reached):
            raise ProblemError(
                f"the block is {len(block[0])} cells wide, which does not fit from this field on"
            )
        if top + len(block) > MAX_ARCS:
            raise ProblemError(f"the editor takes up to {MAX_ARCS} arcs and nodes")
        for k, cells in enumerate(block, top):
            if f"{column}.{k}" not in draft.fields:
                draft, _ = draft.added(what)
            for name, text in zip(reached, cells):
                draft = draft.typed(f"{name}.{k}", text)
        return draft, f"{len(block)} × {len(block[0])} cells were pasted."

    def _place(self, key: str) -> tuple[str, int]:
        if key not in self.fields:
            raise ProblemError(f"there is no field {quoted(key)}")
        column, _, k = key.partition(".")
        return column, int(k)

    def _node_named(self, text: str) -> Node:
        """Among numbered nodes, a name such as "5" is the number 5."""
        is_number = re.fullmatch(r"0|[1-9][0-9]{0,8}", text.strip())
        return int(text) if is_number and all(type(node.name) is int for node in self.nodes) else text

    def _with_arc(self, k: int, **columns: Any) -> NetworkDraft:
        return replace(self, arcs=(*self.arcs[:k], self.arcs[k]._replace(**columns), *self.arcs[k + 1 :]))

    def _with_end(self, k: int, end: str, name: str) -> NetworkDraft:
        """A new name makes a new node. The old end goes if it is left without an arc and a supply."""
        draft, old = self if name in self.names else self._with_node(name), getattr(self.arcs[k], end)
        draft = draft._with_arc(k, **{end: draft.names.index(name)})
        if draft == self:
            return self
        is_idle = self.nodes[old].supply.strip() == "0" and all(old not in arc[:2] for arc in draft.arcs)
        return draft._without_node(old) if is_idle else replace(draft, is_earlier_flow=True)._pinned()

    def _with_node(self, name: str) -> NetworkDraft:
        """The new node stands where there is most space."""
        sites = [complex(x / 6, y / 4) for x in range(7) for y in range(5)]
        place = max(sites, key=lambda site: min(abs(site - node.place) for node in self.nodes))
        node = NodeDraft(self._node_named(name), place=place)
        return replace(self, nodes=(*self.nodes, node))._pinned()

    def _without_node(self, n: int) -> NetworkDraft:
        def moved_up(end: int) -> int:
            return end - 1 if end > n else end

        kept = (arc for arc in self.arcs if n not in arc[:2])
        arcs = tuple(arc._replace(tail=moved_up(arc.tail), head=moved_up(arc.head)) for arc in kept)
        return NetworkDraft(self.nodes[:n] + self.nodes[n + 1 :], arcs, is_earlier_flow=True)._pinned()

    def _placed(self, places: Any) -> NetworkDraft:
        return replace(self, nodes=tuple(node._replace(place=at) for node, at in zip(self.nodes, places)))

    def _pinned(self, again: bool = False) -> NetworkDraft:
        """Give the problem the places of the editor's picture, so that the run's picture looks the same."""
        if not self.is_drawn or (all(node.position for node in self.nodes) and not again):
            return self
        nodes: list[NodeDraft] = []
        for node in self.nodes:
            x, y = round(node.place.real, 2), round(1 - node.place.imag, 2)
            while any(other.position == (x, y) for other in nodes):
                x = round(x + 0.01, 2)
            nodes.append(node._replace(position=(x, y)))
        return replace(self, nodes=tuple(nodes))


def _number_field(key: str, noun: str, where: str, text: str, read: Any) -> TypedField:
    name, kind = f"{noun.capitalize()} {where.partition(' ')[2]}", "upper" if "upper" in noun else "number"
    return read_field(key, name, f"The {noun} {where}", kind, text, read)


def _read_upper(lower: Any, text: str) -> Any:
    upper = read_upper(text.strip() or None)
    if lower is not None:  # otherwise the lower bound's own field has the fault
        require_ordered(lower, upper)
    return upper
