"""What one frame of a tree algorithm shows, before it has a layout."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ...model.transportation import Cell, Vertex
from ...scene import Role
from ..parts.margins import MarginEntry


@dataclass
class Board:
    basis: Sequence[Cell]
    gone: frozenset[Vertex] = frozenset()  # their other edges are inactive
    cells: dict[Cell, Role] = field(default_factory=dict)  # edges that stand out
    lines: dict[Vertex, Role] = field(default_factory=dict)  # vertices that stand out
    remarks: dict[Vertex, tuple[str, ...]] = field(default_factory=dict)  # beside the vertices
    shipments: Mapping[Cell, str] | None = None  # without them, a basic cell gets a dot
    reduced: dict[Cell, str] = field(default_factory=dict)
    duals: dict[Vertex, str] = field(default_factory=dict)
    margin: dict[Vertex, MarginEntry] = field(default_factory=dict)  # amounts, or quotas
    read: int = 0  # how many cells of the sequence
    pointer: bool = False  # is the last of those the subject of this frame?
    asking: bool = False  # and is it still open whether that one is active?
