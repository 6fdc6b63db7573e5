"""The cells of a LaTeX tabular or array, without their markup."""

import re
from collections.abc import Iterator

from ..model.errors import ProblemError
from .number_formats import Convention
from .rows import Row, Sheet, row_of

_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"  # braces, nested up to three deep
_BEGIN = re.compile(
    rf"\\begin\{{(?:(?:tabular[x*])\}}\s*{_GROUP}|(?:tabular|array|longtable)\}})\s*(?:\[\w*\])?\s*{_GROUP}"
    r"|\\begin\{[pbv]?matrix\}"
)
_END = re.compile(r"\\end\{(?:tabular[x*]?|array|longtable|[pbv]?matrix)\}")
_SPAN = re.compile(rf"\\multicolumn\s*\{{(\d{{1,3}})\}}\s*{_GROUP}")
# Each pattern with its replacement, in order. A command that is not listed stays, and so is no number.
_MARKUP = [
    (r"\\(?:hline|toprule|midrule|bottomrule|hdashline|endhead)\b(?:\[[^\]]*\])?", ""),
    (rf"\\(?:cline|cmidrule(?:\(\w*\))?|hhline|(?:row|cell|text)?color(?:\[\w*\])?)\s*{_GROUP}", ""),
    (rf"\\multirow\s*{_GROUP}\s*(?:{_GROUP}|\*)", ""),
    (rf"\\(?:diagbox|backslashbox|slashbox)(?:\[[^\]]*\])?\s*({_GROUP})\s*({_GROUP})", r"\1 / \2"),
    (r"\\[dt]?frac\s*\{(\d+)\}\s*\{(\d+)\}", r" \1/\2"),  # the space keeps 2\frac{1}{2} from being 21/2
    (r"(?<=-) (?=\d+/)", ""),
    (
        r"\\(?:text(?:bf|it|rm|sf|tt|sc)?|math(?:bf|it|rm|sf)|emph|mbox|boldsymbol|num|bf|it|bfseries)\b\s*",
        "",
    ),
    (r"\\infty\b", "∞"),
    (r"\\(?:text)?backslash\b", "/"),
    (r"\\pounds\b\s*", "£"),
    (r"\\euro\b\s*", "€"),
    (r"\\[,;: ]|~", " "),
    (r"(?<!\\)\$|\\[()]", ""),
    (r"(?<=[^\W\d])\}?_", ""),  # A_1 is the name A1, but 5_1 must not become 51
    (r"(?<=\d)\s*[{}][\s{}]*(?=\d)", "; "),  # nor may {5}{1}
    (r"(?<!\\)[{}]", ""),
    (r"\\([&%$#_{}])", r"\1"),
    (r"^\s*-{2,3}\s*$", "–"),
    (r"\s+", " "),
]


def has_tabular(text: str) -> bool:
    return "\\begin{" in text and _BEGIN.search(text) is not None


def latex_sheet(text: str) -> Sheet:
    """All the tables, one below the other. Each line of text round them is one cell, and so a note."""
    text = re.sub(r"(?<!\\)%.*", "", text)
    rows: list[Row] = []
    position, line = 0, 1
    while position < len(text):
        begin = _BEGIN.search(text, position)
        for k, prose in enumerate(text[position : begin.start() if begin else None].split("\n")):
            if words := _plain(re.sub(r"\\(?:begin|end|label|documentclass|usepackage)\b.*", "", prose)):
                rows.append(row_of(line + k, [words], True))
        if not begin:
            break
        line += text.count("\n", position, begin.end())
        if not (end := _END.search(text, begin.end())):
            raise ProblemError(f"line {line}: this table has no \\end")
        rows += _rows(text[begin.end() : end.start()], line)
        position, line = end.end(), line + text.count("\n", begin.end(), end.end())
    numbered = [row._replace(number=k) for k, row in enumerate(rows, 1)]
    return Sheet(numbered, Convention())


def _rows(body: str, line: int) -> Iterator[Row]:
    is_first = True
    for source in re.split(r"(?:\\\\|\\tabularnewline)(?:\[[\d.-]+[a-z]{2}\])?", body):
        cells = []
        for cell in re.split(r"(?<!\\)&", source):
            span = _SPAN.search(cell)
            cells += [_plain(_SPAN.sub("", cell)), *[""] * (int(span[1]) - 1 if span else 0)]
        if any(cells):
            yield row_of(line + source.rstrip().count("\n"), cells, is_first)
            is_first = False
        line += source.count("\n")


def _plain(cell: str) -> str:
    if cell.strip().isdecimal():
        return cell.strip()
    for pattern, replacement in _MARKUP:
        cell = re.sub(pattern, replacement, cell)
    return cell.strip()
