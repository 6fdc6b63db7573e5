"""The captions of greedy on a network: a headline and a detail for each kind of step."""

from ..results.flows import flow_outcome
from ..wording import count, term, to_caption
from .facts import GreedyPathsFacts

PHASES = {"start": "Ship", "send": "Ship", "done": "Result"}


def start(facts: GreedyPathsFacts, k: int) -> tuple[str, str]:
    total = sum(amount for amount in facts.start["supply"].values() if amount > 0)
    return (
        f"The total supply is {to_caption(total)}.",
        f"The order has {count(len(facts.sequence), 'pair')}. "
        "A pair a–b stands for a cheapest path from a to b.",
    )


def send(facts: GreedyPathsFacts, k: int) -> tuple[str, str]:
    source, sink = pair = facts.steps[k].data["pair"]
    amount, cost, left = facts.shipments[pair], facts.cost(pair), facts.steps[k - 1].data["supply"]
    return (
        f"#{facts.position[pair] + 1}, {facts.pair(pair)}, "
        f"ships min({to_caption(left[source])}, {to_caption(-left[sink])}) = {to_caption(amount)}.",
        f"Its cheapest path {facts.describe_path(pair)}. "
        f"The shipment costs {to_caption(amount)} × {term(cost)} = {to_caption(amount * cost)}.",
    )


def done(facts: GreedyPathsFacts, k: int) -> tuple[str, str]:
    return flow_outcome(facts.result)
