"""The captions of the search for a feasibility supersequence, but for those that a table has too."""

from ..feasibility_sequence.captions import PHASES as TABLE_PHASES
from ..wording import count, sentences
from .facts import ClosureFacts

PHASES = TABLE_PHASES | {
    "start": "Contract",
    "contract": "Contract",
    "closure": "Contract",
    "expand": "Expand",
}


def start(facts: ClosureFacts, k: int) -> tuple[str, str]:
    return facts.describe_nodes(), "Only the paths matter for feasibility, so the costs are not shown."


def contract(facts: ClosureFacts, k: int) -> tuple[str, str]:
    nodes = facts.steps[k].data["nodes"]
    return (
        f"The nodes {facts.node_list(nodes)} can reach each other: a strong component.",
        f"Contract the component. From now on, {facts.node(nodes[0])} stands for all these nodes.",
    )


def closure(facts: ClosureFacts, k: int) -> tuple[str, str]:
    pairs = count(len(facts.ones), "connected pair")
    return f"The transitive closure has {pairs}.", sentences(
        "A 1 means that the row's node can reach the column's node.",
        "No two nodes can reach each other, so there was nothing to contract." if k == 1 else "",
        "The diagonal is 0.",
    )


def expand(facts: ClosureFacts, k: int) -> tuple[str, str]:
    pair = facts.steps[k].data["pair"]
    i, j = map(facts.node, pair)
    copies = len(facts.sequence(k)) - len(facts.sequence(k - 1)) - 2
    copying = (
        f"Each pair with {i} is followed by its copy with {j}, which makes {count(copies, 'more pair')}."
    )
    front = f"{facts.pair(pair)} and {facts.pair(pair[::-1])} go to the front."
    return f"Expand: split {j} off {i}.", sentences(front, copying if copies else "")


def done(facts: ClosureFacts, k: int) -> tuple[str, str]:
    if facts.result.complete:
        return (
            f"This is a feasibility supersequence, of {count(len(facts.result), 'pair')}.",
            "For any supplies, greedy in this order finds a flow or proves that no flow exists.",
        )
    tails, heads = (facts.named_nodes(dict.fromkeys(ends)) for ends in zip(*facts.result.obstacle))
    return (
        "No feasibility supersequence exists: the network has a crown.",
        f"Each of {tails} reaches exactly two of {heads}, in a cycle. "
        "The first of these pairs in any order breaks the Z property.",
    )
