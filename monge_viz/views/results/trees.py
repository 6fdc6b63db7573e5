"""What a `Tree` proves, in words."""

from ...algorithms.common.forest import Forest
from ...algorithms.common.trees import signature_of
from ...model.results import Tree
from ...model.transportation import neighbours, routes
from ..duals import PricedBasis, ReducedCosts
from ..parts.names import capitalized
from ..view import Presentation
from ..wording import Words, count, to_caption


def signature_text(signature: tuple[int, ...]) -> str:
    """A signature in brackets, cut short after twelve numbers."""
    return f"({', '.join(map(to_caption, signature[:12]))}{', …' if len(signature) > 12 else ''})"


def tree_outcome(tree: Tree) -> tuple[str, str]:
    """Say whether the run found its tree, as a headline, and why, as a detail."""
    words, signature = Words(tree.problem), signature_text(tree.signature)
    if tree.status == "invalid":
        return f"No spanning tree has the signature {signature}.", _obstacle(tree, words)
    if tree.status == "tree":
        return f"A spanning tree with signature {signature}, {feasibility(tree)}.", _pricing(tree, words)
    if tree.signature != (built := signature_of(tree.problem, tree.edges)):
        return (
            f"The run is stuck: it built the signature {signature_text(built)}, "
            f"although {signature} is valid.",
            "Only an order that lists every route and has the Z property is sure to find its tree.",
        )
    if tree.status == "stuck":
        size = len(tree.problem.supply) + len(tree.problem.demand) - 1
        return (
            f"The sequence ran out after {len(tree.edges):,} of {count(size, 'tree edge')}.",
            "Some routes that it leaves out are still active.",
        )
    pieces, parts = (Forest(tree.problem, edges).pieces for edges in (tree.edges, routes(tree.problem)))
    headline = f"The edges form a forest of {pieces:,} pieces, not a spanning tree."
    if pieces == parts:
        return headline, f"No order could do better: the routes themselves form {parts:,} pieces."
    return (
        headline,
        "Routes that would have joined the pieces became inactive first. So the order lacks the Z property.",
    )


def feasibility(tree: Tree) -> str:
    return "dual feasible" if tree.dual_feasible else "not dual feasible"


def _pricing(tree: Tree, words: Words) -> str:
    """What a dual feasible tree proves, or else the route that is furthest from feasible."""
    if tree.dual_feasible:
        return f"u + v {words.at_most} c on every route, so any plan that uses only these edges is optimal."
    u, v = tree.u or (), tree.v or ()
    i, j = PricedBasis(
        ReducedCosts(words, Presentation()), tree.edges, (u, v), routes(tree.problem)
    ).tightest()
    return (
        f"On {words.route((i, j))}, u + v is {to_caption(u[i] + v[j])}, "
        f"but the {words.cost} is {to_caption(words.value((i, j)))}."
    )


def _obstacle(tree: Tree, words: Words) -> str:
    """The count that shows why no tree has the signature."""
    signature, rows = tree.signature, tree.obstacle or ()
    names, wanted = words.line_list(0, rows), sum(signature[i] for i in rows)
    m, n = len(words.sources), len(words.destinations)
    if min(signature) < 1:
        return f"A spanning tree reaches every source, so {names} must have at least 1 edge."
    if sum(signature) != m + n - 1:
        return (
            f"Its numbers add up to {to_caption(wanted)}, "
            f"but a tree on {m} + {n} vertices has {count(m + n - 1, 'edge')}."
        )
    reached = neighbours(tree.problem, "sources", rows)
    if not reached:
        return f"{capitalized(names)} has no route."
    return (
        f"{capitalized(names)} should have {count(wanted, 'edge')}, but can reach only "
        f"{words.line_list(1, reached)}. "
        f"Those {len(rows) + len(reached)} vertices hold at most "
        f"{count(len(rows) + len(reached) - 1, 'edge')} without a cycle."
    )
