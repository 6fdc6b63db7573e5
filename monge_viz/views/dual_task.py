"""The task of finding u and v along a basis, for the tutors of the simplex method and of the trees."""

from functools import partial

from ..model.symbolic import Value
from ..model.transportation import Vertex, endpoints
from .duals import PricedBasis
from .parts.margins import MarginEntry
from .parts.names import cell_link, vertex_link
from .tasks import Feedback, FillIn, Found, NumberEntry, Progress
from .wording import letter, listing, sentences, term, to_caption


def find_duals(priced: PricedBasis, edge_noun: str, step: int, line: int) -> FillIn:
    """Ask for every dual but the 0 with which each piece of the basis starts."""
    words = priced.words
    entries = [
        NumberEntry(
            vertex_link(vertex),
            f"{letter(vertex)} at {words.line(vertex)}",
            priced.dual[vertex],
            partial(wrong_dual, priced, edge_noun, vertex),
            priced.dual_reason(vertex, edge_noun),
            vertex_link(vertex),
        )
        for vertex in priced.parents
    ]
    roots = [vertex for vertex in priced.dual if vertex not in priced.parents]
    given = listing((f"{letter(v)} = 0 at {words.line(v)}" for v in roots), 3)
    return FillIn(
        topic="duals",
        title="u and v",
        prompt=f"Find every u and v, from {given}.",
        hints=[f"On every {edge_noun}, u + v must equal the {words.cost}. Other cells play no part."],
        praise=Feedback("All u and v are found.", f"They give u + v = c on every {edge_noun}."),
        summary="all found",
        step=step,
        panels=("tableau",),
        line=line,
        entries=entries,
        settled=[(vertex_link(v), f"{letter(v)} at {words.line(v)}", 0) for v in roots],
    )


def dual_fields(priced: PricedBasis, progress: Progress) -> dict[Vertex, MarginEntry]:
    """The margins of the tableau for the duals that are asked for: a number once found, or else a field."""
    return {vertex: MarginEntry(progress.text(vertex_link(vertex)), "dual") for vertex in priced.parents}


def wrong_dual(priced: PricedBasis, edge_noun: str, vertex: Vertex, typed: Value, found: Found) -> Feedback:
    """Show an edge on which the typed dual fails, and use no dual that the student has yet to find."""
    words = priced.words
    opening = f"{letter(vertex)} at {words.line(vertex)} cannot be {to_caption(typed)}"
    for cell in (cell for cell in priced.basis if vertex in endpoints(cell)):
        (other,) = set(endpoints(cell)) - {vertex}
        if other in priced.parents and vertex_link(other) not in found:
            continue
        known, cost = priced.dual[other], words.value(cell)
        is_sign_slip = known and typed in (cost + known, known - cost)
        return Feedback(
            f"{opening}: with {letter(other)} = {to_caption(known)} at {words.line(other)}, that gives "
            f"{to_caption(known)} + {term(typed)} = {to_caption(known + typed)}.",
            sentences(
                f"{words.route(cell)} is a {edge_noun}, so u + v must be its {words.cost}, "
                f"{to_caption(cost)}.",
                f"Subtract the known number from the {words.cost}." if is_sign_slip else "",
            ),
            [vertex_link(vertex), cell_link(cell)],
        )
    neighbour, cell = priced.parents[vertex]
    return Feedback(
        f"{opening}.",
        f"First find {letter(neighbour)} at {words.line(neighbour)}. Then use "
        f"the {edge_noun} {words.route(cell)}.",
        [vertex_link(vertex)],
    )
