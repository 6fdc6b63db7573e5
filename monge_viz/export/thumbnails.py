"""The front page's small pictures. They only decorate, so they are hidden from screen readers."""

from collections.abc import Sequence
from hashlib import sha256

from .course import PAGES

Point = tuple[float, float]
_FILLS = {".": "paper", "k": "kept", "w": "kept-wash", "n": "now", "g": "good-wash", "r": "rule"}


def _svg(width: int, height: int, *shapes: str) -> str:
    size = f'width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
    return f'<svg class="drawing" {size} aria-hidden="true">{"".join(shapes)}</svg>'


def _paint(fill: str, stroke: str = "", weight: float = 1) -> str:
    outline = stroke and f' stroke="var(--{stroke})" stroke-width="{weight}"'
    return f'fill="{f"var(--{fill})" if fill else "none"}"{outline}'


def _box(x: float, y: float, width: float, height: float, paint: str, radius: int = 3) -> str:
    return f'<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}" {paint}/>'


def _stroke(path: str, colour: str, weight: float = 2, is_dashed: bool = False) -> str:
    dashes = ' stroke-dasharray="3 5"' if is_dashed else ""
    return f'<path d="M{path}" {_paint("", colour, weight)}{dashes}/>'


def _dots(colour: str, *points: Point, radius: float = 4.5) -> str:
    paint = _paint(colour, "quiet" if colour == "paper" else "", 1.5)
    return "".join(f'<circle cx="{x}" cy="{y}" r="{radius}" {paint}/>' for x, y in points)


def _text(x: float, y: float, text: object, colour: str = "ink", size: int = 15) -> str:
    return f'<text x="{x}" y="{y}" font-size="{size}" {_paint(colour)}>{text}</text>'


def _table(pattern: str) -> str:
    """A table in the middle of the picture, with a word for each row and a letter of _FILLS for each cell."""
    rows = pattern.split()
    left, top = 53.5 - 10 * len(rows[0]), 45.5 - 10 * len(rows)
    return "".join(
        _box(left + 20 * j, top + 20 * i, 17, 17, _paint(_FILLS[letter], "" if letter in "kn" else "rule"))
        for i, row in enumerate(rows)
        for j, letter in enumerate(row)
    )


def _two_sides(left: int, right: int, heights: Sequence[int]) -> str:
    return _dots("paper", *((x, y) for x in (left, right) for y in heights), radius=6)


_COVER = _paint("", "dual", 2)
_LESSONS = {
    1: _table(".k.. ..kn k..."),
    2: _table("... ... .n.")
    + _stroke("32 24H72L52 44 32 64", "kept")
    + _dots("kept", (32, 24), (72, 24), (52, 44), (32, 64)),
    3: _stroke("26 17 78 35M26 17 78 53M26 35 78 53M26 35 78 71M26 53 78 71", "faint", 1.3)
    + _stroke("26 17H78M26 35H78M26 53H78M26 71H78", "good", 3)
    + _two_sides(26, 78, (17, 35, 53, 71)),
    4: _stroke("16 44 40 70 62 44 86 20", "quiet", 1.5)
    + _stroke("16 44 40 18 62 44 86 68", "now", 3)
    + _dots("paper", (40, 18), (40, 70), (62, 44), (86, 20), radius=6)
    + _dots("kept", (16, 44), radius=6)
    + _dots("bad", (86, 68), radius=6),
    5: _stroke("78 20H26L78 44 26 68M26 44 78 68", "kept", 3)
    + _stroke("26 68H78", "now", 3, is_dashed=True)
    + _two_sides(26, 78, (20, 44, 68)),
    6: _stroke("86 22H36L86 44H36M86 44 36 66H86", "kept", 2.5)
    + _two_sides(36, 86, (22, 44, 66))
    + "".join(_text(17, y, degree, "dual-text") for y, degree in ((27, 2), (49, 1), (71, 2))),
    7: _table("ww.. .www ...w")
    + _stroke("22 64H82V44H42V24H22Z", "now", 2.5)
    + _dots("now", (22, 64), (82, 44), (42, 24))
    + _dots("bad-text", (82, 64), (42, 44), (22, 24)),
    8: _table(".... .... .n.. ....")
    + _box(14, 4, 16, 80, _COVER, 8)
    + _box(54, 4, 16, 80, _COVER, 8)
    + _box(10, 26, 84, 16, _COVER, 8)
    + _dots("kept", (62, 14), (82, 34), (22, 74)),
    9: _table(".... g... ..g. .g.g")
    + _box(12, 4, 40, 80, _COVER, 4)
    + _box(12, 44, 80, 40, _COVER, 4)
    + _dots("kept", (22, 14), (42, 34), (62, 54), (82, 74)),
    10: _stroke("12 48H92", "faint", 1)
    + _stroke("38 12V48H76V78", "good", 3)
    + _stroke("24 28H31M28 25 31 28 28 31", "ink", 1.5)
    + _box(12, 23, 10, 10, _paint("bad"), 2)
    + _dots("good-text", (38, 28), (58, 48), radius=5),
    11: _table("ww.. rw.. rrw.")
    + _box(52, 34, 20, 20, _paint("paper", "ink", 2), 4)
    + _stroke("62 39V49", "ink", 1.5),
    12: _stroke("14 12V74H92", "faint", 1.5)
    + _stroke("14 74Q54 72 62 14", "bad", 2, is_dashed=True)
    + _stroke("14 74Q66 74 90 46", "good", 3)
    + _dots("good-text", (90, 46)),
    13: _table("kk.. .k.. .kk. ..kk"),
}
_BY_PAGE = {PAGES[number]: shapes for number, shapes in _LESSONS.items()}

LOGO = _svg(
    26,
    26,
    *(
        _box(14 * (k % 2), 14 * (k // 2), 12, 12, _paint(colour))
        for k, colour in enumerate(("kept", "rule", "rule", "now"))
    ),
)
CHEVRON = (
    '<svg class="drawing" width="16" height="16" viewBox="0 0 16 16" aria-hidden="true">'
    '<path d="M6 3l5 5-5 5" fill="none" stroke="currentColor" stroke-width="1.8"/></svg>'
)


def lesson_picture(page: str) -> str:
    """A lesson that is not ours gets a small plan, chosen by the name of its page."""
    seed = sha256(page.encode("utf-8", "replace")).digest()
    rows = ["".join("kn"[i == seed[3] % 3] if j == seed[i] % 4 else "." for j in range(4)) for i in range(3)]
    shapes = _BY_PAGE.get(page) or _table(" ".join(rows))
    return _svg(104, 88, _box(0, 0, 104, 88, _paint("panel"), 8), shapes)


def workbench_picture() -> str:
    """An assignment problem that is being typed, and its optimum."""
    cells = (
        _box(
            1 + 40 * j, 1 + 32 * i, 37, 29, _paint("paper", *(("ink", 2) if i == j == 1 else ("rule", 1))), 5
        )
        + _text(19.5 + 40 * j, 21 + 32 * i, cost)
        for i, row in enumerate(((9, 4, 7), (6, 8, 2), (3, 1, 5)))
        for j, cost in enumerate(row)
    )
    return _svg(
        228,
        96,
        *cells,
        _stroke("127 48H149M144 44 149 48 144 52", "quiet"),
        _box(157, 23, 70, 50, _paint("good-wash"), 8),
        _text(192, 43, "Optimal", "good-text", 13),
        _text(192, 64, 4 + 2 + 3, "good-text", 20),
    )
