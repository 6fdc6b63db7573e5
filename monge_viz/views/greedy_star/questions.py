"""What a quiz asks about GREEDY*."""

from ...model.transportation import Vertex, endpoints, vertices
from ...scene import Choice, Pick, Question
from ..generate_b.questions import activity, which_end
from ..greedy.questions import how_much
from ..parts.names import capitalized, vertex_link
from ..wording import listing
from .captions import end_reason
from .facts import GreedyStarFacts


def eliminate(facts: GreedyStarFacts, k: int) -> list[Question]:
    data, left = facts.steps[k].data, facts.left(k - 1)
    source, destination = endpoints(data["cell"])
    return [
        *activity(facts, k, always=data["amount"] == 0),  # an active edge at an empty end catches people out
        how_much(facts.words, data["cell"], left[source], left[destination]),
        which_end(facts, k, end_reason(facts, k)),
    ]


def grow(facts: GreedyStarFacts, k: int) -> list[Question]:
    new, reached = facts.steps[k].data["new"], facts.steps[k].data["reached"]
    if len(reached) == 1:
        return []
    side = new[0].side
    way = "shipment" if side == reached[0].side else "route"
    last = listing(map(facts.words.line, facts.steps[k - 1].data["new"]), joiner="or")

    def choice(vertex: Vertex) -> Choice:
        name = facts.words.line(vertex)
        if vertex in reached:
            feedback = f"Right: {name}." if vertex in new else f"{name} is reached already."
        else:
            feedback = f"{name} has no {way} in common with {last}."
        return Choice(vertex_link(vertex), name, vertex in new, capitalized(feedback))

    choices = [choice(vertex) for vertex in vertices(facts.problem) if vertex.side == side]
    return [Pick("grow", f"Which new {side} does a {way} of {last} lead to?", "routes", choices)]
