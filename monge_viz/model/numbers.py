"""Exact numbers: every cost and amount is an `int` or a `Fraction`, so a tie is a tie."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real

from .errors import ProblemError, quoted

Number = int | Fraction

MAX_DIGITS = 1000  # also bounds the exponent: 1e999999999 would take hours to write out
MAX_DENOMINATOR = 1000  # of a fraction that is recognised in a float

_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)} | {0xFFE5: ord("¥")}
_DECIMAL = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE]([+-]?\d+))?", re.ASCII)
_RATIO = re.compile(r"[+-]?\d+/0*[1-9]\d*", re.ASCII)


def exact(value: object) -> Number:
    """The number that `value` stands for.

    >>> exact(0.1), exact(1 / 3), exact("2.50"), exact(4.0)
    (Fraction(1, 10), Fraction(1, 3), Fraction(5, 2), 4)
    """
    if type(value) is int:
        return value
    if type(value) is Fraction:
        return simplify(value)
    if type(value) is float and value.is_integer() and abs(value) < 2**53:
        return int(value)
    if isinstance(value, str | Decimal):
        return _from_text(str(value))
    if isinstance(value, bool) or not isinstance(value, Real):
        raise ProblemError(f"{quoted(value)} is not a number")
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Rational):
        return simplify(Fraction(int(value.numerator), int(value.denominator)))
    if math.isnan(value):
        raise ProblemError("NaN is not a number")
    if math.isinf(value):
        raise ProblemError(f"{value} is not a finite number")
    return _from_float(value)


def with_ascii_digits(text: str) -> str:
    """The text with full-width signs, and the digits of any script, in their ASCII form.

    >>> with_ascii_digits("－１２．５"), with_ascii_digits("٣"), with_ascii_digits("5²")
    ('-12.5', '3', '5²')
    """
    if text.isascii():
        return text
    return re.sub(r"\d", lambda digit: str(int(digit[0])), text.translate(_FULL_WIDTH))


def _from_text(text: str) -> Number:
    if len(text) < 19 and text.isascii() and text.isdigit():
        return int(text)
    typed = with_ascii_digits(text).strip().replace("−", "-")
    if not typed:
        raise ProblemError("it is empty, and needs a number")
    if len(typed) > MAX_DIGITS:
        raise ProblemError(f"{quoted(text)} has more than {MAX_DIGITS:,} digits")
    decimal = _DECIMAL.fullmatch(typed)
    if not decimal and not _RATIO.fullmatch(typed):
        raise ProblemError(f"{quoted(text)} is not a number")
    if decimal and abs(int(decimal[1] or 0)) > MAX_DIGITS:
        raise ProblemError(f"{quoted(text)} has an exponent beyond {MAX_DIGITS:,}")
    return simplify(Fraction(typed))


def _from_float(value: Real) -> Number:
    printed = Decimal(str(value))
    decimal = Fraction(printed)
    places = -int(printed.as_tuple().exponent)
    if places > 3:
        fraction = decimal.limit_denominator(MAX_DENOMINATOR)
        # Both may round to this float; the one with fewer digits is what was meant.
        if float(fraction) == value and fraction.denominator**2 < 10**places:
            return simplify(fraction)
    return simplify(decimal)


def simplify(number: Number) -> Number:
    """A whole `Fraction` as an `int`."""
    return number.numerator if number.denominator == 1 else number


def common_denominator(numbers: Iterable[Number]) -> int:
    return math.lcm(*{number.denominator for number in numbers})


def to_text(number: Number) -> str:
    """A number as people write it, with nothing rounded.

    >>> to_text(Fraction(-5, 2)), to_text(Fraction(1, 3)), to_text(12)
    ('-2.5', '1/3', '12')
    """
    top, bottom = number.numerator, number.denominator
    if bottom == 1:
        return str(Decimal(top))  # `str` refuses very long integers
    places = bottom.bit_length()  # enough for any decimal that ends
    scaled, remainder = divmod(abs(top) * 10**places, bottom)
    if remainder:
        return f"{Decimal(top)}/{Decimal(bottom)}"
    digits = str(Decimal(scaled)).rjust(places + 1, "0")
    return ("-" if top < 0 else "") + f"{digits[:-places]}.{digits[-places:]}".rstrip("0").rstrip(".")
