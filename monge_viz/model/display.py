"""How problems and results show themselves, in a terminal and in a notebook."""

from collections.abc import Sequence


class ShowsItself:
    def _repr_html_(self) -> str:
        from ..run import card_html  # late: the model must not depend on the views

        return card_html(self)

    def _repr_latex_(self) -> str:
        from ..run import card_tex

        return card_tex(self)


def aligned(rows: Sequence[Sequence[str]]) -> str:
    """A text table: the first column flush left, the rest flush right."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = ([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])] for row in rows)
    return "\n".join("  ".join(line).rstrip() for line in lines)
