"""The labelling procedure: Fulkerson (1961), section 3, rules (3.1) to (3.7).

The paper labels from scratch after each price change. But the change leaves every label valid
(section 4), and can open only those arcs whose reduced cost it brings to 0. So here the labels are
kept, and the arcs that set δ wait in a heap. An unlabelled node is not visited for each rise: their sum
is added to its price when it gets a label, or when the labelling ends.
"""

from collections import deque
from collections.abc import Iterator
from heapq import heappop, heappush
from math import inf
from typing import NamedTuple

from ..model.inputs.networks import Arc
from ..model.network import Node
from ..model.numbers import Number
from .common.circulation import Circulation
from .kilter_states import Amount, is_out, state_of


class Label(NamedTuple):
    """The paper's [i±, ε]. It also names the arc, since two may join the same nodes."""

    node: Node
    sign: int
    epsilon: Amount
    arc: int


def room(arc: Arc, flow: Number, reduced: Number, sign: int) -> Amount:
    """How far the flow may rise (sign +1) or fall (−1) with no harm to its kilter number."""
    if sign > 0:
        limit = arc.lower if reduced > 0 else arc.upper  # (3.1)
    else:
        limit = arc.lower if reduced >= 0 else arc.upper  # (3.2)
    return sign * (inf if limit is None else limit - flow)


def limits_delta(arc: Arc, flow: Number, reduced: Number, sign: int) -> bool:
    """For an arc that leaves (+1) or enters (−1) the labelled nodes, and cannot pass a label on."""
    if sign > 0:
        return reduced > 0 and (arc.upper is None or flow <= arc.upper)  # (3.3)
    return reduced < 0 and flow >= arc.lower  # (3.4)


class Labelling:
    def __init__(self, network: Circulation, origin: Node) -> None:
        self.network = network
        self.labels = {origin: Label(None, 0, inf, -1)}
        self.unscanned = deque([(origin, network.incident[origin])])
        self.raised: Number = 0  # the sum of all δ so far
        self.owed: Number = 0  # the part of it that the unlabelled nodes' prices do not show yet
        self.waiting: list[tuple[Number, int, Node, int, Node]] = []  # by the sum at which c̄ will be 0

    def spread(self) -> Iterator[Node]:
        """Label nodes breadth first, and yield each."""
        network, labels = self.network, self.labels
        while self.unscanned:
            i, arcs = self.unscanned.popleft()
            for k, sign, j in arcs:
                if j in labels:
                    continue
                arc, flow, reduced = (
                    network.arcs[k],
                    network.flow[k],
                    network.reduced_cost(k) - sign * self.owed,
                )
                if (epsilon := room(arc, flow, reduced, sign)) > 0:
                    labels[j] = Label(i, sign, min(labels[i].epsilon, epsilon), k)
                    network.price[j] += self.owed
                    self.unscanned.append((j, network.incident[j]))
                    yield j
                elif limits_delta(arc, flow, reduced, sign):
                    heappush(self.waiting, (self.raised + sign * reduced, k, i, sign, j))

    def delta(self) -> Number | None:
        """(3.5) to (3.7), with `None` for infinity."""
        while self.waiting and self.waiting[0][-1] in self.labels:
            heappop(self.waiting)
        return self.waiting[0][0] - self.raised if self.waiting else None

    def raise_prices(self, delta: Number) -> None:
        """Of the unlabelled nodes. The arcs that this brings to c̄ = 0 are looked at again."""
        self.raised += delta
        self.owed += delta
        while self.waiting and self.waiting[0][0] == self.raised:
            _, k, i, sign, j = heappop(self.waiting)
            self.unscanned.append((i, [(k, sign, j)]))

    def settle(self) -> None:
        """Make the prices show all the rises."""
        if self.owed:
            for node in self.network.price.keys() - self.labels.keys():
                self.network.price[node] += self.owed
            self.owed = 0

    def is_out_of_kilter(self, k: int) -> bool:
        arc = self.network.arcs[k]
        owed = self.owed * ((arc.head in self.labels) - (arc.tail in self.labels))
        return is_out(state_of(arc, self.network.flow[k], self.network.reduced_cost(k) + owed))

    def path_to(self, node: Node) -> list[tuple[int, int]]:
        """From the origin: each arc, with +1 if it is a forward arc and −1 if a reverse one."""
        path = []
        while (label := self.labels[node]).sign:
            path.append((label.arc, label.sign))
            node = label.node
        return path[::-1]
