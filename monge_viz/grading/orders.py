"""Is a student's sequence, or tree, a right one? If not, the first thing that is wrong with it."""

from collections.abc import Sequence
from typing import Any

from ..algorithms.common.cheapest_paths import CheapestPaths
from ..algorithms.common.forest import Forest
from ..algorithms.feasibility_sequence import feasibility_sequence
from ..algorithms.monge_sequence import monge_sequence
from ..algorithms.supersequences import feasibility_supersequence, optimality_supersequence
from ..algorithms.violations import feasibility_violation, monge_violation
from ..model.network import Network
from ..model.transportation import Cell, Transportation, routes
from ..views.results.cards import card_of
from ..views.wording import Words, count, listing, term, to_caption
from .verdict import Verdict, right, wrong

Problem = Transportation | Network


def judge_order(problem: Problem, order: Sequence[Any], is_monge: bool) -> Verdict:
    """Judge a sequence. If no whole one exists, the right answer is a longest start of one, or "none"."""
    test = monge_violation if is_monge else feasibility_violation
    if isinstance(problem, Network):
        paths, kind = CheapestPaths(problem), f"{'optimality' if is_monge else 'feasibility'} supersequence"
        names = {
            (a, b): f"{a}–{b}"
            for a in problem.nodes
            for b in problem.nodes
            if a != b and paths.cost(a, b) is not None
        }
        found = (optimality_supersequence if is_monge else feasibility_supersequence)(problem)
    else:
        words, kind = Words(problem), f"{'Monge' if is_monge else 'feasibility'} sequence"
        names = {cell: words.route(cell) for cell in routes(problem)}
        found = monge_sequence(problem) if is_monge else feasibility_sequence(problem)
    if (fault := _repeated_or_forbidden(problem, order, names)) is not None:
        return fault
    if violation := test(problem, order):
        card = card_of(violation)
        return wrong(f"{card.headline}.", card.detail)
    listed = set(order)
    missing = [cell for cell in names if cell not in listed]
    if not missing:
        return right(f"That is {'an' if kind[0] == 'o' else 'a'} {kind}.")
    if not found.complete and (not order or not is_monge or len(order) == len(found)):
        return right(f"There is no {kind}.", "" if is_monge else f"{str(found).partition(': ')[2]}.")
    if not order:
        return wrong(f"There is {'an' if kind[0] == 'o' else 'a'} {kind}.")
    if found.complete:
        return wrong(
            f"It is right so far, but {listing(map(names.__getitem__, missing))} must still be placed."
        )
    return wrong(f"It is right so far, but it can go on for {count(len(found) - len(order), 'more place')}.")


def _repeated_or_forbidden(problem: Problem, cells: Sequence[Any], names: dict[Any, str]) -> Verdict | None:
    seen = set()
    for cell in cells:
        if cell not in names and isinstance(problem, Network):
            return wrong(f"{cell[0]}–{cell[1]} is not a connected pair of two different nodes.")
        if cell not in names and isinstance(problem, Transportation):
            return wrong(f"{Words(problem).route(cell)} is a forbidden route.")
        if cell in seen:
            return wrong(f"{names[cell]} is listed twice.")
        seen.add(cell)
    return None


def judge_tree(problem: Transportation, edges: Sequence[Cell]) -> Verdict:
    """Judge a tree. Any dual feasible spanning tree is right."""
    words, size = Words(problem), len(problem.supply) + len(problem.demand) - 1
    fault = _repeated_or_forbidden(problem, edges, {cell: words.route(cell) for cell in routes(problem)})
    if fault is not None:
        return fault
    for k, cell in enumerate(edges):
        if not (forest := Forest(problem, edges[:k])).joins_two_pieces(cell):
            return wrong(
                f"{words.routes([*forest.cycle(cell), cell], 12)} form a cycle, and a tree has none."
            )
    if len(edges) < size:
        return wrong(f"A spanning tree has {count(size, 'edge')}, not {len(edges)}.")
    u, v = Forest(problem, edges).duals(words.value)
    for i, j in routes(problem):
        if words.loss(words.value((i, j)) - u[i] - v[j]) < 0:
            return wrong(
                f"The tree spans, but is not dual feasible. On {words.route((i, j))} its duals give "
                f"u + v = {to_caption(u[i])} + {term(v[j])} = {to_caption(u[i] + v[j])}, "
                f"and the {words.cost} is {to_caption(words.value((i, j)))}."
            )
    return right(f"The tree spans, and u + v {words.at_most} c on every route.")
