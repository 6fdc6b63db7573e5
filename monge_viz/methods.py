"""The methods that the command line offers by name, and how each takes a problem of either kind."""

from typing import Any

from .algorithms.common.cheapest_paths import as_table, without_idle_bounds
from .algorithms.common.to_network import to_network
from .algorithms.feasibility_sequence import feasibility_sequence
from .algorithms.generate_b import generate_b
from .algorithms.greedy import RULES, greedy
from .algorithms.greedy_star import greedy_star
from .algorithms.hungarian import hungarian
from .algorithms.kilter_states import kilter_states
from .algorithms.monge_sequence import monge_sequence
from .algorithms.out_of_kilter import out_of_kilter
from .algorithms.signatures import signature_b, signature_tree
from .algorithms.simplex import simplex
from .algorithms.solve import solve
from .algorithms.standard_form import standard_form
from .algorithms.supersequences import feasibility_supersequence, optimality_supersequence
from .algorithms.violations import feasibility_violation, monge_violation
from .editor.menus import MONGE, NEED_A_SIGNATURE, Algorithm, Call, even_signature, prepare
from .editor.pair_menu import ARGUMENTS, first_choice, pairs_for
from .model.network import Network
from .model.transportation import Transportation
from .views.wording import count, to_caption

# Each method's algorithm, and the choice from its menu.
METHODS: dict[str, tuple[Algorithm, str]] = {
    "solve": (solve, ""),
    "monge-sequence": (monge_sequence, "auto"),
    "quadruple-graph": (monge_sequence, "quadruple-graph"),
    "fast": (monge_sequence, "fast"),
    "monge-violation": (monge_violation, "row-by-row"),
    "feasibility-sequence": (feasibility_sequence, ""),
    "feasibility-violation": (feasibility_violation, "row-by-row"),
    "optimality-supersequence": (optimality_supersequence, ""),
    "feasibility-supersequence": (feasibility_supersequence, ""),
    "greedy": (greedy, MONGE),
    **{rule: (greedy, rule) for rule in RULES},
    "generate-b": (generate_b, MONGE),
    "greedy-star": (greedy_star, MONGE),
    "signature-b": (signature_b, MONGE),
    "signature-tree": (signature_tree, ""),
    "simplex": (simplex, "north-west"),
    "hungarian": (hungarian, "minima"),
    "flood": (hungarian, "flood"),
    "standard-form": (standard_form, ""),
    "out-of-kilter": (out_of_kilter, ""),
    "kilter-states": (kilter_states, ""),
}
_ON_NETWORKS = optimality_supersequence, feasibility_supersequence, kilter_states


def summary(problem: Transportation | Network) -> str:
    """What was read, so that a misreading shows."""
    if isinstance(problem, Network):
        total = sum(amount for amount in problem.supply.values() if amount > 0)
        supply = f"total supply {to_caption(total)}" if total else "no supplies"
        return f"{count(len(problem.nodes), 'node')}, {count(len(problem.arcs), 'arc')}, {supply}"
    return (
        f"{count(len(problem.supply), 'source')}, {count(len(problem.demand), 'destination')}, "
        f"totals {to_caption(sum(problem.supply))} and {to_caption(sum(problem.demand))}"
    )


def call_for(method: str, problem: Transportation | Network) -> tuple[Algorithm, Call]:
    algorithm, choice = METHODS[method]
    notes: list[str] = []
    options: dict[str, Any] = {}
    if algorithm in (solve, out_of_kilter):
        return algorithm, Call(problem, options, notes)
    if algorithm in _ON_NETWORKS or (
        isinstance(problem, Network) and algorithm in ARGUMENTS and choice not in RULES
    ):
        network = problem if isinstance(problem, Network) else to_network(problem)
        if algorithm is kilter_states:
            options, notes = {"flows": [0] * len(network.arcs), "prices": {}}, ["All flows and prices are 0."]
        else:
            network = without_idle_bounds(network)
        if algorithm in ARGUMENTS:
            options[ARGUMENTS[algorithm]], notes = pairs_for(network, first_choice(algorithm, None))
        return algorithm, Call(network, options, notes)
    table = problem if isinstance(problem, Transportation) else as_table(problem)
    call = prepare(algorithm, table, choice) if choice else Call(table, options, notes)
    if table is not problem:
        call.notes.insert(0, f"As a table of cheapest paths, it has {summary(table)}.")
    if algorithm in NEED_A_SIGNATURE:
        call.options["signature"] = even_signature(table)
    return algorithm, call
