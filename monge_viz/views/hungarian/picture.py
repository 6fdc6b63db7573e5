"""The Hungarian method: the reduced matrix, the same matrix in standard form, and the dual bound."""

from ...scene import Question, Scene
from ..parts.layout import GAP_X, Layout, Row, full_width, share_of
from ..parts.names import Names
from ..wording import Words
from .board import board_of
from .bound_panel import BoundPanel
from .form_panel import FormPanel
from .matrix_panel import MatrixPanel
from .record import Record

WIDEST = 1200  # for the two matrices side by side, where a laptop can still shrink them to fit


class HungarianPicture:
    def __init__(self, record: Record, words: Words, room: int) -> None:
        self.record, names = record, Names(record.table, room)
        boards = [board_of(record, k, None) for k in range(len(record.steps))]
        self.matrix = MatrixPanel(record, words, names, share_of(room, 0.52))
        self.form = FormPanel(self.matrix, names, boards, share_of(room, 0.46))
        self.matrix.level_with(self.form)
        is_wide = self.matrix.width + GAP_X + self.form.width > WIDEST
        middle: Row = [[self.matrix, self.form]] if is_wide else [[self.matrix], [self.form]]
        moves = record.has_duals and any(
            map(record.bound, range(len(record.steps)))
        )  # else it would stay blank
        self.bound = [BoundPanel(record, words, full_width(room, middle), room)] if moves else []
        self.layout = Layout(room, middle, *([[bound]] for bound in self.bound))

    def draw(self, k: int, question: Question | None) -> Scene:
        board = board_of(self.record, k, question)
        return self.layout.scene(
            self.matrix.draw(board), self.form.draw(board), *(b.draw(board) for b in self.bound)
        )
