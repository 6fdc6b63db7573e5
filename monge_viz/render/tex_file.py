r"""A handout as a file for `\input`. The file needs no package, and compiles with any of LaTeX's engines."""

import re
import unicodedata
from collections.abc import Sequence

from ..scene import DrawableRun
from .latex import steps_latex
from .passages import Passage, without_repeats

TABLE_MACRO = r"""% For \input into a LaTeX document. No package is needed.
% A table that is wider than the line gets smaller type.
% If the document loads graphicx, the table is also scaled to fit.
\providecommand\mongetable[1]{{\sbox0{#1}%
  \ifdim\wd0>\linewidth \sbox0{\scriptsize\tabcolsep=2pt #1}\fi
  \ifdim\wd0>\linewidth \ifdefined\resizebox \sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\fi
  \usebox0}}
"""
LETTER_MACRO = r"""% \mongeletter{encoding}{letter}{stand-in} prints the letter if the document can.
% If your document changes fonts by script, put \newcommand\mongeletter[3]{#2} into its preamble.
\ifdefined\Umathcode
  \providecommand\mongeletter[3]{\iffontchar\font`#2 #2\else#3\fi}
\else
  \providecommand\mongeletter[3]{%
    \ifnum0\ifcsname T@#1\endcsname\ifcsname u8:\detokenize{#2}\endcsname1\fi\fi>0
    {\fontencoding{#1}\selectfont#2}\else#3\fi}
\fi
"""

_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327", "`'^~=u.\"rHvdc")
)
_BELOW, _LAST_OF_T1 = "\u0323\u0327", "\u017f"
_LATIN = {
    "ß": r"\ss{}", "æ": r"\ae{}", "Æ": r"\AE{}", "œ": r"\oe{}", "Œ": r"\OE{}", "ø": r"\o{}", "Ø": r"\O{}",
    "ł": r"\l{}", "Ł": r"\L{}", "\u0131": r"\i{}", "—": "---", "‘": "`{}", "’": "'{}",
    "“": "``{}", "”": "''{}", "\u00a0": "~",
}  # fmt: skip
# LaTeX has Greek letters for formulas, except those that look like Latin letters.
_GREEK = {greek: f"\\mathrm {latin}" for greek, latin in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX")}
_GREEK |= {"ο": "o", "ς": r"\varsigma"}
_CYRILLIC = dict(zip("абвгдеёзийклмнопрстуфъыьэіє", "abvgdeeziyklmnoprstuf'y'eie")) | {
    "ж": "zh", "х": "kh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch", "ю": "yu", "я": "ya", "ї": "yi",
}  # fmt: skip


def tex_file(view: DrawableRun, passages: Sequence[Passage]) -> str:
    body = steps_latex(view, [*without_repeats(passages)], r"\mongetable")
    # An accent may be written apart from its letter.
    body = re.sub(r"[^\0-\x7f]", lambda found: _letter(found[0]), unicodedata.normalize("NFC", body))
    return TABLE_MACRO + (LETTER_MACRO if r"\mongeletter" in body else "") + body


def _letter(letter: str) -> str:
    """A letter outside ASCII. pdfLaTeX stops at any letter that the document has not set up."""
    base, *marks = list(unicodedata.normalize("NFD", letter))
    name = unicodedata.name(base, "")
    if letter in _LATIN:
        return _LATIN[letter]
    if marks and base.isascii() and base.isalpha():
        if len(marks) == 1 and marks[0] in _ACCENTS:
            return _accented(base, marks)
        return _if_possible("T1" if letter <= _LAST_OF_T1 else "T5", letter, _accented(base, marks))
    if "Α" <= base <= "ω" and name:
        word = name.split()[-1].lower().replace("lamda", "lambda")
        symbol = _GREEK.get(base, f"\\{word.capitalize() if base.isupper() else word}")
        return f"$\\acute{{{symbol}}}$" if "\u0301" in marks else f"${symbol}$"
    if name.startswith("CYRILLIC"):
        latin = _CYRILLIC.get(letter.lower(), _code(letter))
        return _if_possible("T2A", letter, latin[0].upper() + latin[1:] if letter.isupper() else latin)
    if unicodedata.category(letter) in ("Cs", "Cn", "Co"):  # no file or font holds these
        return _code(letter)
    return _if_possible(
        "T1" if letter <= _LAST_OF_T1 or letter in "€„‚‹›‰™" else "none", letter, _code(letter)
    )


def _accented(letter: str, marks: Sequence[str]) -> str:
    """A Latin letter with the accents that any font has. TeX can put one above, and then one below."""
    above, below = ([m for m in marks if m in _ACCENTS and (m in _BELOW) == low] for low in (False, True))
    if above and letter == "i":
        letter = r"\i"
    for mark in above[:1] + below[:1]:
        letter = f"\\{_ACCENTS[mark]}{{{letter}}}"
    return letter


def _code(letter: str) -> str:
    return f"{{\\tiny[U+{ord(letter):04X}]}}\\allowbreak{{}}"


def _if_possible(encoding: str, letter: str, stand_in: str) -> str:
    return f"\\mongeletter{{{encoding}}}{{{letter}}}{{{stand_in}}}"
