"""What is true at each step of a search for a tree with a given signature."""

from ...algorithms.common.trees import signature_of
from ..generate_b.facts import TreeFacts


class SignatureFacts(TreeFacts):
    @property
    def quotas(self) -> tuple[int, ...]:
        """The signature that is wanted."""
        return tuple(self.start["signature"])

    def tally(self, k: int, i: int) -> tuple[int, int]:
        """The number of tree edges that source `i` has after step `k`, and its quota."""
        return signature_of(self.problem, self.basis(k))[i], self.quotas[i]
