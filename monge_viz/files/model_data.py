"""Recognize the data files of modelling languages, in order to refuse them by name."""

import re

from ..model.errors import ProblemError

_LANGUAGES = {
    "AMPL or GMPL (GNU MathProg)": re.compile(r"^[ \t]*(?:param|set)\b[^;]{0,2000}?:=", re.MULTILINE),
    "OPL (or similar program)": re.compile(
        r"^[ \t]*(?:\w+[ \t]+)?\w+(?:\[[^\]\n]*\])*[ \t]*=\s*#?[\[{][^;=]*[\]}]#?\s*;", re.MULTILINE
    ),
}


def require_no_model_data(text: str) -> None:
    """What such data mean is written in a model file, which may have constraints of any kind."""
    for language, pattern in _LANGUAGES.items():
        if "=" in text and (match := pattern.search(text)):
            line = text.count("\n", 0, match.start()) + 1
            raise ProblemError(
                f"line {line}: this is {language} data, which cannot be read without its model. "
                "Copy the numbers into a table with a column Supply and a row Demand, and save it as CSV"
            )
