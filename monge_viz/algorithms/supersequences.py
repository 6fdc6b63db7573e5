"""Orders of the pairs of nodes, for any supplies: Adler, Hoffman and Shamir (1993), sections 4 and 5.

pair               two nodes with a path from the first to the second
supersequence      an order of all pairs that serves greedy whichever nodes are the sources and sinks
strong component   nodes that can all reach each other
closure            the table that says, for each two nodes, whether the first reaches the second
crown              a chordless cycle in the closure. It rules out a feasibility supersequence.
"""

from collections.abc import Sequence

from ..model.network import Network, Node, Pair
from ..model.orderings import FeasibilitySupersequence, OptimalitySupersequence
from ..model.results import Ordering
from ..model.steps import Hook
from ..model.transportation import Cell
from .common.cheapest_paths import CheapestPaths
from .common.reporter import Reporter
from .feasibility_sequence import gamma_free_order
from .monge_sequence import monge_sequence


def optimality_supersequence(network: Network, *, on_step: Hook | None = None) -> Ordering:
    """Find an order of the pairs in which `greedy` is optimal for all supplies, or its longest start.

    Corollary 4.6 leaves out what becomes of the pairs (i, i). They get the cost 0, take part in the
    ordinary search for a Monge sequence, and are dropped afterwards.

    >>> print(optimality_supersequence(Network([("a", "b", 1), ("b", "c", 1)])))
    Optimality supersequence: a–b, a–c, b–c
    """
    paths, nodes = CheapestPaths(network), network.nodes
    table = paths.table(nodes, nodes)
    order = monge_sequence(table, "fast")

    def pairs(cells: Sequence[Cell]) -> tuple[Pair, ...]:
        return tuple((nodes[i], nodes[j]) for i, j in cells if i != j)

    obstacle = {pairs([cell])[0]: pairs(corners) for cell, corners in (order.obstacle or {}).items()}
    result = OptimalitySupersequence(
        problem=network, sequence=pairs(order.sequence), complete=order.complete, obstacle=obstacle or None
    )
    vars(result)["_is_monge"] = True
    report = Reporter(on_step)
    report("start", algorithm="optimality-supersequence", problem=network, table=table)
    report("paths")
    for k, pair in enumerate(result.sequence if report else (), 1):
        report("place", pair=pair, sequence=result.sequence[:k])
    for pair, corners in obstacle.items():
        report("blocked", pair=pair, quadruple=corners)
    return report.done(result)


def feasibility_supersequence(network: Network, *, on_step: Hook | None = None) -> Ordering:
    """Find an order of the pairs in which `greedy` finds a flow whenever there is one (Theorem 5.11).

    If there is none, `obstacle` holds the pairs of a crown. The paper calls step 1 optional, but
    without it a directed triangle would be rejected.

    >>> print(feasibility_supersequence(Network([("a", "b", 1), ("b", "a", 1), ("b", "c", 1)])))
    Feasibility supersequence: a–b, b–a, a–c, b–c
    """
    import networkx as nx

    paths, report = CheapestPaths(network), Reporter(on_step)
    report("start", algorithm="feasibility-supersequence", problem=network)

    # Step 1. The first node of each strong component stands for all of it.
    components = [
        sorted(nodes, key=paths.index.__getitem__) for nodes in nx.strongly_connected_components(paths.graph)
    ]
    components.sort(key=lambda nodes: paths.index[nodes[0]])
    kept = [nodes[0] for nodes in components]
    for nodes in components:
        if len(nodes) > 1:
            report("contract", nodes=nodes)

    # Step 2, the closure; then steps 3 and 4.
    reached = {node: nx.descendants(paths.graph, node) for node in kept}
    closure = [[head in reached[tail] for head in kept] for tail in kept]
    report("closure", nodes=kept, matrix=closure)
    sequence, crown = ([(kept[i], kept[j]) for i, j in cells] for cells in gamma_free_order(closure, report))

    for first, *others in [] if crown else components:
        for node in reversed(others):
            sequence = expand(sequence, first, node)
            report("expand", pair=(first, node), sequence=sequence)
    result = FeasibilitySupersequence(
        problem=network, sequence=tuple(sequence), complete=not crown, obstacle=tuple(crown) or None
    )
    return report.done(result)


def expand(sequence: Sequence[Pair], i: Node, j: Node) -> list[Pair]:
    """EXPAND (Lemma 5.7): split j off i. Their own two pairs go first, and j shadows i everywhere else."""
    expanded = [(i, j), (j, i)]
    for tail, head in sequence:
        expanded.append((tail, head))
        if i in (tail, head):
            expanded.append((j, head) if tail == i else (tail, j))
    return expanded
