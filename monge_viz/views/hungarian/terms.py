"""The two vocabularies of the Hungarian method. Flood's is kept for runs of his own subroutines."""

from typing import NamedTuple


class Terms(NamedTuple):
    matching: str
    matched: str  # before "zero"
    amount: str
    augment: str
    path: str  # a stretch of the slider that ends with a larger matching
    adjustment: str
    moves: str  # a stretch with many of both


USUAL = Terms("matching", "matched", "amount", "augment", "path", "adjustment", "adjustments and paths")
FLOODS = Terms("trial set", "trial", "frequency", "exchange", "exchange", "fuse", "fuses and exchanges")
