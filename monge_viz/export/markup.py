"""Markdown with TeX, to HTML with MathML, which browsers typeset by themselves."""

import html
import re
from collections.abc import Callable
from itertools import pairwise
from xml.etree.ElementTree import tostring

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name
from pygments.util import ClassNotFound

from ..model.errors import ProblemError, quoted

Warn = Callable[[str], object]

FUNCTIONS = {"log", "ln", "exp"}
ACCENTS = set("¯^~˙→")


# Formulas are lifted out before Markdown can read their - as a list or their * as emphasis.
_CODE_OR_FORMULA = re.compile(
    r"""
      ^[ >]*(?P<fence>```|~~~).*?(?:^[ >]*(?P=fence)|\Z) | (?P<ticks>`+)(?:(?!\n\n).)+?(?P=ticks) | \\\$
    | \$\$(?P<block>.+?)\$\$ | \\\\\[(?P<bracketed>.+?)\\\\\]
    | (?P<environment>\\begin\{(?P<name>[a-zA-Z]+\*?)\}.+?\\end\{(?P=name)\})
    | \\\\\((?P<parenthesized>.+?)\\\\\)
    | (?<!\d)\$(?P<inline>(?:\\.|(?!\n\n)[^$`\\])+)\$(?!\d)  # no digit outside, so "$5 and $6" stays text
    """,
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
# Where a formula was, between two private-use letters, and the punctuation that must stay on its line.
_MARK = re.compile("\ue000(\\d+)\ue001([.,;:?)]*)")
_VERBATIM = re.compile(r"(<code\b.*?</code>|<[^>]*>)", re.DOTALL)

_PARSER = MarkdownIt("commonmark", {"highlight": lambda code, language, _: coloured(code, language)})
_PARSER.enable(["table", "strikethrough"])


def markdown_html(text: str, warn: Warn) -> str:
    formulas: list[re.Match[str]] = []

    def lift(match: re.Match[str]) -> str:
        if match.lastgroup in (None, "fence", "ticks"):
            return match[0]
        formulas.append(match)
        return f"\ue000{len(formulas) - 1}\ue001"

    def typeset(mark: re.Match[str]) -> str:
        formula = formulas[int(mark[1])]
        tex = formula[formula.lastgroup or 0]
        line = formula.string[: formula.start()].rpartition("\n")[2]
        depth = line.removesuffix(line.lstrip("> ")).count(">")
        for _ in range(depth):  # the marks of the quotations that it stands in
            tex = re.sub(r"\n *>", "\n", tex)
        if formula.lastgroup in ("inline", "parenthesized"):
            return f'<span class="inline">{mathml(tex, False, warn)}{mark[2]}</span>'
        return f'<span class="formula">{mathml(tex, True, warn)}</span>{mark[2]}'

    def as_typed(mark: re.Match[str]) -> str:
        return html.escape(formulas[int(mark[1])][0]) + mark[2]

    pieces = _VERBATIM.split(_PARSER.render(_CODE_OR_FORMULA.sub(lift, text.replace("\ue000", ""))))
    return "".join(_MARK.sub(as_typed if k % 2 else typeset, piece) for k, piece in enumerate(pieces))


# TeX that the converter does not know, in words that it does.
_REWRITES = {
    r"\\(begin|end)\{aligned\}": r"\\\1{align*}",
    r"\\begin\{eqnarray\*?\}": r"\\begin{array}{rcl}",
    r"\\end\{eqnarray\*?\}": r"\\end{array}",
    r"\\(begin|end)\{equation\*?\}|\\label\{[^}]*\}|\\nonumber": "",
    r"\\tag\{([^}]*)\}": r"\\qquad\\text{(\1)}",
}


def mathml(tex: str, is_block: bool, warn: Warn) -> str:
    source = tex
    for pattern, replacement in _REWRITES.items():
        source = re.sub(pattern, replacement, source)
    if "\\hline" in source:
        warn("the rules of a TeX array are not drawn; a Markdown table has them")
    if is_block:  # limits go below, as in TeX
        source = re.sub(r"\\(min|max)_", r"\\\1\\limits_", source)
    try:
        math = convert_to_element(source, display="block" if is_block else "inline")
    except Exception:  # its errors have many classes, and no message
        raise ProblemError(f"the formula {quoted(tex)} is not valid TeX") from None
    for element in math.iter():
        # It writes entities into the tree's text, and its own serializer then unescapes "<" as well.
        element.text = element.text and html.unescape(element.text)
        if element.tag == "mover" and html.unescape(element[-1].text or "") in ACCENTS:
            element.set("accent", "true")  # or it would shrink like a superscript
        if re.match(r"\\[a-zA-Z]", element.text or ""):
            warn(f"the TeX command {element.text} is not known, and is printed as it is")
        if element.tag in ("mi", "mo") and element.text in FUNCTIONS:  # WebKit sets no space round these
            element.tag = "mo"
            element.attrib |= {"lspace": "0.17em", "rspace": "0.17em"}
    for element in math.iter():
        for before, sign in pairwise(element):
            if before.tag == "mo" and before.text in ("=", "<", ">", "≤", "≥", "(", ",") and sign.text == "−":
                sign.set("form", "prefix")  # the sign of a number, with no space after it
    return tostring(math, encoding="unicode", short_empty_elements=False)


def coloured(code: str, language: str) -> str:
    """Source code as HTML, without the enclosing <pre>."""
    try:
        return highlight(code, get_lexer_by_name(language), HtmlFormatter(nowrap=True))
    except ClassNotFound:
        return html.escape(code)
