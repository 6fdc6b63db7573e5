"""Find, among the fonts of this machine, the ones that have the letters of a user's names."""

import logging
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from matplotlib import font_manager

MAIN = "DejaVu Sans"  # it comes with matplotlib


class Font(NamedTuple):
    family: str
    path: str
    is_truetype: bool


def families_for(text: str) -> list[str]:
    """The font families that matplotlib should try for this text, in order."""
    return list(dict.fromkeys([MAIN, *(font.family for font in _fallbacks_for(text))]))


def needs_only_truetype(text: str) -> bool:
    return all(font.is_truetype for font in _fallbacks_for(text))


def _fallbacks_for(text: str) -> list[Font]:
    """The fonts for the letters that the main font lacks. A letter that no font has is drawn as a box."""
    return [] if text.isascii() else [font for font in map(_fallback_with, text) if font]


@cache
def _fallback_with(letter: str) -> Font | None:
    if ord(letter) in _letters_in(font_manager.findfont(MAIN)):
        return None
    return next((font for font in _installed_fonts() if ord(letter) in _letters_in(font.path)), None)


@cache
def _installed_fonts() -> list[Font]:
    """One upright font of each family. TrueType fonts come first, and sans-serif ones first among them."""
    manager = font_manager.fontManager
    # matplotlib lists the fonts only once, and so misses any that were installed later.
    for path in sorted(set(font_manager.findSystemFonts()) - {entry.fname for entry in manager.ttflist}):
        with suppress(OSError, RuntimeError, ValueError):  # a damaged font, or one made of bitmaps
            manager.addfont(path)
    # A fallback font often has no bold face, and matplotlib would report that for every size of type.
    logging.getLogger(font_manager.__name__).addFilter(lambda record: "font weight" not in str(record.msg))
    fonts = {}
    for entry in sorted(manager.ttflist, key=lambda entry: (entry.style == "normal", entry.weight == 400)):
        if "lastresort" not in entry.name.lower().replace(" ", ""):  # that font draws every letter as a box
            with suppress(OSError), open(entry.fname, "rb") as file:  # noqa: PTH123
                fonts[entry.name] = Font(entry.name, entry.fname, b"glyf" in file.read(1024))
    return sorted(fonts.values(), key=lambda font: (not font.is_truetype, "Sans" not in font.family, font))


@cache
def _letters_in(path: str) -> frozenset[int]:
    try:
        return frozenset(font_manager.get_font(path).get_charmap())
    except (OSError, RuntimeError):
        return frozenset()
