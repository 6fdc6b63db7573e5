"""SIGNATURE-B: elimination in which each source stays until its quota is full."""

from collections.abc import Sequence

from ...algorithms.common.trees import signature_of
from ...model.steps import Step
from ...model.transportation import Transportation, Vertex, endpoints
from ...scene import Question, Role
from ..parts.margins import MarginEntry
from ..results.trees import signature_text
from ..view import Presentation
from ..wording import to_short_text
from .board import Board
from .elimination import EliminationView, Verdict

QUOTA = ("quota", "")
MOST_PIPS = 6


def show_quotas(board: Board, problem: Transportation, quota: Sequence[int], now: int | None) -> None:
    for i, (has, wanted) in enumerate(zip(signature_of(problem, board.basis), quota)):
        pips = "●" * has + "○" * (wanted - has) if 0 < max(has, wanted) <= MOST_PIPS else ""
        tally = f"{has} of {to_short_text(wanted)}"
        role: Role = "bad" if has > wanted else "now-wash" if i == now else "clear"
        board.margin[Vertex("source", i)] = (
            MarginEntry(pips, role, tally) if pips else MarginEntry(tally, role)
        )


def wanted_tree(quota: tuple[int, ...]) -> tuple[str, str]:
    return (
        f"Wanted: a spanning tree with the signature {signature_text(quota)}.",
        "Each number is a source's quota: how many tree edges it must have.",
    )


class SignatureView(EliminationView):
    subtitle = "Keep each source until it has its quota of tree edges."
    margin = QUOTA
    obligation = "must"

    def __init__(self, steps: Sequence[Step], presentation: Presentation) -> None:
        super().__init__(steps, presentation)
        self.title, self.quota = "SIGNATURE-B", steps[0].data["signature"]
        self.describe_rule(
            "Add it. Remove the destination if this is its last edge; else the source, if this is its last "
            "edge or fills its quota; else the destination."
        )

    def opening(self) -> tuple[str, str]:
        return wanted_tree(self.quota)

    def verdict(self, k: int) -> Verdict:
        data = self.steps[k].data
        source, destination = map(self.words.name, endpoints(data["cell"]))
        i = data["cell"][0]
        has, wanted = signature_of(self.problem, data["basis"])[i], self.quota[i]
        tally = f"{source} now has {has} of its {wanted}"
        if has > wanted:
            return Verdict(
                f"{source} now has {has} edges, over its quota of {wanted}, so this run has failed already."
            )
        if data["degrees"][1] == 1:
            return Verdict(f"It is the last active edge at {destination}, which settles it. {tally}.")
        if has == wanted:
            return Verdict(f"{tally}: its quota is full.")
        if data["degrees"][0] == 1:
            return Verdict(
                f"It is the last active edge at {source}, which settles it. {tally}, and can get no more."
            )
        return Verdict(f"{tally} and has other active edges, so it stays.")

    def joining_questions(self, k: int) -> Sequence[Question]:
        i = self.steps[k].data["cell"][0]
        is_over = signature_of(self.problem, self.basis(k))[i] > self.quota[i]
        return () if is_over else super().joining_questions(k)

    def build_board(self, k: int, question: Question | None) -> Board:
        board, step = super().build_board(k, question), self.steps[k]
        joined = step.kind == "eliminate" and step.data["cell"] in board.basis
        show_quotas(board, self.problem, self.quota, step.data["cell"][0] if joined else None)
        return board
