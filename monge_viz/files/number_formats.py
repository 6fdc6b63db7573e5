"""Numbers as people write them: decimal commas, thousands separators and currency signs."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple, TypeVar

from ..model.errors import ProblemError, quoted
from ..model.inputs.tables import is_forbidding
from ..model.numbers import Number, to_text, with_ascii_digits

T = TypeVar("T")

EMPTY, NUMBER, FORBIDDEN, TEXT = " ", "n", "m", "t"  # the kinds of cell

_CURRENCY = r"(?:US|[ACRS])?\$|[£¥€₹₩₺₽₱₦₪฿₫]|USD|EUR|GBP|CHF|INR|JPY|CNY|CAD|AUD|Rs\.?|kr\.?|zł|Kč"
_SPACES = r"[ \u00a0\u202f\u2009'’]"
_NUMBER = re.compile(
    rf"""(?P<sign>[-+−]?)(?:(?P<before>{_CURRENCY})\s?\s?\s?\s?(?P<late_sign>[-−]?))?
    (?P<digits>\d+/\d+ | (?:\d{{1,3}}(?:{_SPACES}\d{{3}})+(?:[.,]\d+)? | [.,]?\d[\d.,]*)(?:[eE][-+]?\d+)?)
    (?:\s?(?P<after>{_CURRENCY}))?""",
    re.VERBOSE,
)
_TWO_READINGS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")  # 1,234 and 1.234
# By the decimal mark. Groups of two are the Indian way.
_GROUPED = {
    mark: re.compile(rf"[1-9]\d{{0,2}}(?:(?:[{other}]\d{{3}})+|(?:,\d\d)+,\d{{3}})(?:[{mark}]\d+)?")
    for mark, other in (".,", ",.")
}


@lru_cache(maxsize=2**16)
def kind_of(text: str) -> str:
    if not text:
        return EMPTY
    text = with_ascii_digits(text)
    return NUMBER if _NUMBER.fullmatch(text) else FORBIDDEN if is_forbidding(text, True) else TEXT


def unmistakable(number: Number) -> str:
    """Write a number so that it has one reading: 1.125 gets a further 0, or it could mean 1125."""
    text = to_text(number)
    return f"{text}0" if _TWO_READINGS.fullmatch(text.lstrip("-")) else text


def _decimal_mark(digits: str) -> str:
    """The decimal mark that this number shows, or "" if it shows none."""
    if _TWO_READINGS.fullmatch(digits):
        return ""
    for mark, pattern in _GROUPED.items():
        if pattern.fullmatch(digits):
            return mark
    return "." if "." in digits else "," if "," in digits else ""


class Convention(NamedTuple):
    """The decimal mark to assume where no number gives it away."""

    mark: str = ""
    is_sure: bool = False


def has_two_readings(text: str) -> bool:
    return kind_of(text) == NUMBER and bool(re.search(rf"(?<![\d.,]){_TWO_READINGS.pattern}(?![\d.,])", text))


class NumberFormat:
    """How one table writes numbers. Its other numbers settle what 1,234 means, or else that is refused."""

    def __init__(self, cells: Iterable[str], convention: Convention, doubts: list[str]) -> None:
        texts = (with_ascii_digits(text) for text in set(cells) if not text.isdigit())
        numbers = [match for match in map(_NUMBER.fullmatch, texts) if match]
        self.marks = {_decimal_mark(number["digits"]) for number in numbers} - {""}
        self.currencies = sorted({number["before"] or number["after"] or "" for number in numbers} - {""})
        if len(self.currencies) > 1:
            raise ProblemError(f"the numbers are in {' and '.join(self.currencies)}; use one currency")
        self.is_guess = not self.marks and not convention.is_sure
        if not self.marks and (mark := "." if self.currencies in (["$"], ["£"]) else convention.mark):
            self.marks = {mark}
        self.doubts = doubts

    def plain(self, text: str) -> str:
        """Rewrite a number with a decimal point and no other marks. Any other text stays as it is."""
        if text.isdigit() or not (number := _NUMBER.fullmatch(with_ascii_digits(text))):
            return text
        digits = re.sub(_SPACES, "", number["digits"])
        mark = _decimal_mark(number["digits"])
        if unsure := _TWO_READINGS.fullmatch(digits):
            whole = digits.replace(unsure[1], "")
            if len(self.marks) != 1:
                raise ProblemError(
                    f"{quoted(text)} may mean {whole} or {digits.replace(',', '.')}; "
                    f"write {whole}, or {digits}0 for the decimal"
                )
            (mark,) = self.marks
            if self.is_guess and unsure[1] != mark:
                self.doubts.append(f"{quoted(text)} was read as {whole}, and other such numbers likewise.")
                self.is_guess = False
        if mark and _GROUPED[mark].fullmatch(digits):
            digits = digits.replace("," if mark == "." else ".", "")
        if digits.count(".") + digits.count(",") > 1:
            return text
        return number["sign"] + (number["late_sign"] or "") + digits.replace(",", ".")

    def reader(self, convert: Callable[[str], T]) -> Callable[[str], T]:
        return lru_cache(maxsize=2**16)(lambda text: convert(self.plain(text)))
