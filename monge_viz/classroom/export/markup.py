"""Markdown with TeX, to HTML with MathML, which browsers typeset by themselves."""

import html
import re
from collections.abc import Callable
from typing import Any
from xml.etree.ElementTree import tostring

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name
from pygments.util import ClassNotFound

from ...model.errors import ProblemError, quoted

Warn = Callable[[str], object]


def markdown_html(text: str, warn: Warn) -> str:
    def dollars(tex: str, options: dict[str, Any]) -> str:
        return mathml(tex, options["display_mode"], warn)

    parser = MarkdownIt("commonmark", {"highlight": lambda code, language, _: coloured(code, language)})
    parser.enable(["table", "strikethrough"])
    # Neither spaces nor digits at the delimiters, so that "$5 and $6" stays text.
    parser.use(dollarmath_plugin, allow_space=False, allow_digits=False, double_inline=True, renderer=dollars)
    parser.use(amsmath_plugin, renderer=lambda tex: mathml(tex, True, warn))
    return str(parser.render(text))


def mathml(tex: str, is_block: bool, warn: Warn) -> str:
    # The converter knows neither `aligned` nor `equation`, and sets limits beside \min unless told.
    source = re.sub(r"\\(begin|end)\{aligned\}", r"\\\1{align*}", tex)
    source = re.sub(r"\\(begin|end)\{equation\*?\}", "", source)
    if is_block:
        source = re.sub(r"\\(min|max)_", r"\\\1\\limits_", source)
    try:
        math = convert_to_element(source, display="block" if is_block else "inline")
    except Exception:  # its errors have many classes, and no message
        raise ProblemError(f"the formula {quoted(tex)} is not valid TeX") from None
    for element in math.iter():
        # It writes entities into the tree's text, and its own serializer then unescapes "<" as well.
        element.text = element.text and html.unescape(element.text)
        if re.match(r"\\[a-zA-Z]", element.text or ""):
            warn(f"the TeX command {element.text} is not known, and is printed as it is")
    return tostring(math, encoding="unicode", short_empty_elements=False)


def coloured(code: str, language: str) -> str:
    """Source code as HTML, without the enclosing <pre>."""
    try:
        return highlight(code, get_lexer_by_name(language), HtmlFormatter(nowrap=True))
    except ClassNotFound:
        return html.escape(code)
