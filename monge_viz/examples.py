"""Small problems, each chosen to show one thing.

>>> from monge_viz import examples, greedy
>>> greedy(examples.sunray, "north-west").cost
520
"""

from .model.network import Network as _Network
from .model.transportation import Transportation as _Transportation

__all__ = [
    "assignment",
    "crown",
    "degenerate",
    "depots",
    "feasible_only",
    "forbidden",
    "frequencies",
    "fuse_rule",
    "hidden",
    "identity",
    "infeasible",
    "narrow",
    "negative_cycles",
    "nine_states",
    "partial",
    "pipeline",
    "ring",
    "shortest_paths",
    "small",
    "sunray",
    "trial_cover",
    "two_rows",
]

#: 3 × 3, no ties. The least-cost rule pays 72; its Monge sequence gives the optimum, 54.
small = _Transportation([[9, 4, 7], [6, 8, 2], [3, 1, 5]], [7, 2, 7], [6, 7, 3])

#: 3 × 4. It has a Monge sequence, though no order of its rows and columns makes the north-west rule one.
hidden = _Transportation([[7, 10, 16, 5], [15, 1, 3, 2], [12, 14, 6, 8]], [7, 6, 3], [2, 2, 6, 6])

#: 2 × 4. With two rows, a Monge sequence is a matter of sorting.
two_rows = _Transportation([[8, 3, 9, 6], [5, 7, 4, 7]], [9, 11], [4, 6, 5, 5])

#: The 3 × 3 identity matrix as costs: no cell can start a Monge sequence.
identity = _Transportation([[1, 0, 0], [0, 1, 0], [0, 0, 1]])

#: 4 × 4. The search for a Monge sequence sticks after 7 cells. The optimum is 33.
partial = _Transportation(
    [[1, 6, 8, 5], [7, 1, 5, 1], [7, 2, 5, 5], [2, 3, 5, 1]], [7, 2, 2, 3], [5, 2, 3, 4]
)

#: Three forbidden routes. It has a Monge sequence, which any large number in place of M destroys.
forbidden = _Transportation([[0, 0, 1], [0, 1, None], [1, None, None]], [4, 3, 2], [4, 3, 2])

#: No plan exists, although no single line is to blame: S1 and S3 together exceed what they can reach.
infeasible = _Transportation(
    [[1, None, None, 1], [None, 1, 1, 1], [1, None, None, 1], [1, None, 1, 1]], [2, 4, 4, 2], [3, 2, 5, 2]
)

#: The SunRay problem of Taha's Operations Research, example 5.3-1. The optimum is 435.
sunray = _Transportation([[10, 2, 20, 11], [12, 7, 9, 20], [4, 14, 16, 18]], [15, 25, 10], [5, 15, 15, 15])

#: 3 × 3. The optimal plan uses only 4 routes, so its basis needs a zero, and not any zero will do.
degenerate = _Transportation([[9, 2, 7], [8, 3, 4], [5, 1, 6]], [3, 2, 2], [3, 2, 2])

#: 4 × 4 with forbidden routes. Six routes form a ring without a shortcut, so no order has the Z property.
ring = _Transportation([[7, 7, 5, None], [1, 9, None, 7], [1, 4, None, None], [None, None, 9, 8]])

#: 5 × 5. The Hungarian method needs two fuses and an exchange of seven cells. The optimum is 8.
assignment = _Transportation(
    [[4, 6, 2, 6, 1], [6, 4, 1, 2, 1], [1, 5, 4, 1, 6], [6, 1, 4, 4, 1], [8, 2, 7, 6, 6]]
)

#: 5 × 5 with amounts. Every one of Flood's subroutines has a turn. The optimum is 43.
frequencies = _Transportation(
    [[7, 4, 2, 2, 4], [1, 6, 3, 2, 3], [1, 6, 2, 7, 1], [5, 4, 5, 7, 6], [6, 2, 6, 3, 4]],
    [7, 2, 2, 4, 3],
    [4, 4, 3, 6, 1],
)

#: The example of the Fuse Rule in Flood (1960). The optimum is 10.
fuse_rule = _Transportation(
    [[1, 0, 2, 0, 4], [4, 1, 1, 0, 2], [1, 4, 2, 0, 4], [3, 1, 0, 2, 1], [4, 0, 0, 1, 2]],
    [2, 3, 3, 3, 4],
    [3, 2, 1, 4, 5],
)

#: The pattern of both trial cover examples in Flood (1960), with 1 for each plus.
trial_cover = _Transportation(
    [[0, 1, 0, 1], [1, 1, 0, 1], [1, 1, 1, 0], [1, 0, 0, 0]], [5, 3, 3, 4], [3, 3, 4, 5]
)

#: With the flows (2, 2, 4, 4, 0, 2, 2, 6, 2) and the prices (1, 1, 2, 1, 0), its arcs are in all nine states.
nine_states = _Network(
    [
        (3, 4, 4, 5, -1), (2, 3, 0, 5, 1), (1, 2, 1, 3, 2), (4, 5, 3, 4, -3), (4, 1, 2, 5, 1),
        (3, 5, 0, 0, -4), (2, 4, 3, 5, -1), (5, 1, 3, 5, 1), (1, 3, 2, 5, 4),
    ],
    positions={1: (0, 1), 2: (10, 0), 3: (6, 0), 4: (0, -1), 5: (2.4, 0)},
)  # fmt: skip

#: 5 units must go from node 1 to node 4, which the last arc enforces. The optimum is 21.
pipeline = _Network(
    [(1, 2, 0, 4, 1), (1, 3, 0, 4, 4), (2, 3, 0, 2, 1), (2, 4, 0, 3, 5), (3, 4, 0, 5, 1), (4, 1, 5, 5, 0)],
    positions={1: (0, 0), 2: (1, 1), 3: (1, -1), 4: (2, 0)},
)

#: The pipeline with a return arc that pays 10 a unit. From zero, the out-of-kilter method is the
#: primal-dual method. Its successive shortest paths cost 3, 5, 6 and 8, and the last takes 2→3 backward.
shortest_paths = pipeline.replace(arcs=[*pipeline.arcs[:-1], (4, 1, 0, 9, -10)])

#: The zero flow is feasible, so the out-of-kilter method cancels four negative cycles. The optimum is −17.
negative_cycles = _Network(
    [(1, 2, 0, 4, -5), (2, 3, 0, 3, 1), (3, 1, 0, 3, 1), (2, 4, 0, 2, 1), (4, 3, 0, 2, -4), (4, 1, 0, 3, 3)],
    positions={1: (0, 0), 2: (1, 1), 3: (1, -1), 4: (2, 0)},
)

#: No flow is feasible: 5 must enter the nodes 1 and 2, and only 4 can leave them.
narrow = _Network([(1, 2, 0, 6, 1), (2, 3, 0, 2, 1), (1, 4, 0, 2, 3), (3, 4, 0, 5, 1), (4, 1, 5, 7, 0)])

#: It has a feasibility sequence, but no cell can start a Monge sequence.
feasible_only = _Transportation([[3, 2, None], [None, 4, 8], [5, 6, 7]], [1, 0, 1], [1, 1, 0])

#: Seven nodes, of which B, C and D are a strong component. It has both kinds of supersequence.
depots = _Network(
    [
        ("A", "B", 2), ("B", "C", 1), ("C", "D", 2), ("D", "B", 3),
        ("E", "C", 1), ("C", "F", 4), ("D", "G", 1), ("E", "G", 3),
    ],
    {"A": 3, "C": -1, "D": 1, "E": 2, "F": -2, "G": -3},
    positions={"A": (0, 1), "B": (1, 1), "C": (2, 2), "D": (2, 0), "E": (3, 1), "F": (4, 2), "G": (4, 0)},
)  # fmt: skip

#: No feasibility supersequence: each of A, E and G reaches two of C, D and F, and no two the same.
crown = _Network([(tail, head, 1) for tail, head in zip("ABABEEGG", "BACDDFFC")])
