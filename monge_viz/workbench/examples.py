"""The problems that the editor's list of examples offers."""

from .. import examples
from ..model.network import Network
from ..model.transportation import Transportation

EXAMPLES: dict[str, Transportation | Network] = {
    "A new 3 × 3 table": Transportation([[1] * 3] * 3),
    "Small, 3 × 3": examples.small,
    "SunRay, 3 × 4": examples.sunray,
    "An assignment, 5 × 5": examples.assignment,
    "Flood's frequencies, 5 × 5": examples.frequencies,
    "Flood's trial cover, 4 × 4": examples.trial_cover,
    "A degenerate optimum": examples.degenerate,
    "Forbidden routes": examples.forbidden,
    "No feasible plan": examples.infeasible,
    "A hidden Monge sequence": examples.hidden,
    "No Monge sequence": examples.partial,
    "No feasibility sequence": examples.ring,
    "A new network": Network([(1, 2, 1)], positions={1: (0, 0), 2: (1, 0)}),
    "A pipeline, 4 nodes": examples.pipeline,
    "Five nodes with lower bounds": examples.nine_states,
    "Cycle cancelling": examples.negative_cycles,
    "Successive shortest paths": examples.shortest_paths,
    "No feasible flow": examples.narrow,
    "Seven depots": examples.depots,
    "No supersequence": examples.crown,
}
