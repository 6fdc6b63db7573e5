"""The search by precedence vectors in practice: the student places the cells, and the tables follow."""

from collections.abc import Sequence

from ..monge_sequence.practice import MongeSearchTutor
from .facts import PrecedenceFacts


class PrecedenceTutor(MongeSearchTutor[PrecedenceFacts]):
    line = 2

    def panels(self) -> Sequence[str]:
        return ("degree",)

    def hints(self, k: int) -> Sequence[str]:
        return [
            "DEGREE counts a cell's marks. A cell is free when it has a mark from every row.",
            f"In the DEGREE table, look for a {self.facts.free_degree} without the sign #. "
            "Stop only if there is none.",
        ]
