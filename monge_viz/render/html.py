"""The player and the cards as HTML that needs nothing from outside."""

import base64
import gzip
import json
import re
from collections.abc import Sequence
from functools import cache
from hashlib import sha256
from html import escape
from importlib.resources import files
from typing import Any

from ..scene import WIDE, Card, DrawableRun, Entry, Scene
from .palette import colour_css, dark_css, role_css
from .player_data import player_data
from .still import still
from .svg import svg_document

SCRIPTS = (
    "elements", "numbers", "storage",
    "stage", "arrange", "panels", "caption", "frame", "score", "choices", "quiz", "controls", "print",
    "player", "sliders", "bridge", "kept", "keeper", "notice", "sharing", "bench", "fetching", "fields",
    "practice", "grid", "network", "outcome", "transfers", "area", "edit", "mount",
)  # fmt: skip
STYLE_SHEETS = "player.css", "edit.css"
# JupyterLab would typeset a name with two $ signs in it as a formula.
NO_MATH = "tex2jax_ignore mathjax_ignore"
# Enforces "works offline": whatever a page holds, the browser fetches nothing for it.
OFFLINE = (
    "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' data: blob:; style-src 'unsafe-inline'; "
    "img-src data: blob:; font-src data:; media-src data: blob:"
)


@cache
def _asset(name: str) -> str:
    return (files("monge_viz.render") / "assets" / name).read_text(encoding="utf-8")


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode("ascii")


@cache
def _release() -> str:
    """A name for this version of the player. A saved notebook may hold players of other versions too."""
    sources = "".join(map(_asset, [*STYLE_SHEETS, *(f"{name}.js" for name in SCRIPTS)]))
    return f"monge-run-{sha256(sources.encode()).hexdigest()[:8]}"


def _without_comments(source: str) -> str:
    """Drop block comments, lines of comment and indents, since a notebook holds a copy for each player."""
    lines = (line.strip() for line in re.sub(r"(?s)/\*.*?\*/ ?", "", source).splitlines())
    return "\n".join(line for line in lines if line and not line.startswith("//"))


@cache
def player_css() -> str:
    root = f".monge-player.{_release()}"
    rules = _without_comments("".join(map(_asset, STYLE_SHEETS))).replace("&", root)
    return f"{colour_css('.monge-player')}{role_css()}{rules}"


@cache
def player_script() -> str:
    """The player's JavaScript. It starts every player of this version that is in the page, or enters it."""
    code = "\n".join(_without_comments(_asset(f"{name}.js")) for name in SCRIPTS)
    return f'(() => {{\n"use strict";\n{code}\ndefineRunElement("{_release()}");\n}})();'


@cache
def answer_field_code() -> tuple[str, str]:
    """The name of the element that is an exercise's answer field, and that element's style and script."""
    code = "\n".join(
        _without_comments(_asset(f"{name}.js")) for name in ("elements", "numbers", "storage", "ask")
    )
    name = f"monge-ask-{sha256(code.encode()).hexdigest()[:8]}"
    style = f"<style>{colour_css('.monge-ask')}{_asset('ask.css')}</style>"
    return (
        name,
        f'{style}<script>(() => {{\n"use strict";\n{code}\ndefineAnswerElement("{name}");\n}})();</script>',
    )


def _packed(data: dict[str, Any]) -> str:
    """Base64 also keeps users' text from ever being read as markup or script."""
    return _base64(gzip.compress(json.dumps(data, separators=(",", ":")).encode("ascii"), 6, mtime=0))


def player_html(
    view: DrawableRun,
    steps: Sequence[int] | None = None,
    alone: bool = True,
    **extras: Any,
) -> str:
    """Make the player as HTML. Unless it is `alone`, the page must have its style and script.

    With the extra `workbench`, the frame also has Practice and Edit. With `sliders`, those choose the step.
    Where scripts may not run, as in an untrusted notebook, the first step shows as an image.
    """
    steps = steps or view.shown_steps()
    data = player_data(view, steps)
    packed = _packed(data | extras)
    first = (
        _image(
            still(view, steps[0], view.picture(WIDE)(steps[0], None)),
            f"{view.title}. {view.caption(steps[0]).headline}",
        )
        if alone
        else "<img alt>"
    )
    name = f' data-workbench="{extras["workbench"]["name"]}"' if "workbench" in extras else ""
    style, script = (
        (f"<style>{player_css()}</style>", f"<script>{player_script()}</script>") if alone else ("", "")
    )
    return (
        f'{style}<div class="monge-player {_release()} {NO_MATH}" data-step="0" '
        f'data-steps="{len(data["frames"])}"{name}>{first}'
        "<p>This is the first step. The player needs JavaScript; in a notebook, run the cell.</p>"
        f'<{_release()} data-run="{packed}"></{_release()}></div>{script}'
    )


def _image(scene: Scene, alt: str) -> str:
    source = _base64(svg_document(scene).encode("utf-8"))
    return f'<img alt="{escape(alt)}" src="data:image/svg+xml;base64,{source}">'


def page(title: str, css: str, body: str, policy: str = OFFLINE) -> str:
    return (
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n<link rel="icon" href="data:,">\n'
        f"<title>{escape(title)}</title>\n<style>{colour_css(':root')}"
        f"body{{margin:0;background:var(--paper);color:var(--ink);font-family:var(--fonts)}}{css}</style>\n"
        f"</head>\n<body>\n{body}\n</body>\n</html>\n"
    )


def player_page(view: DrawableRun, steps: Sequence[int] | None = None) -> str:
    css = "main>.monge-player{margin:auto}@media(min-width:700px){main{padding:0 16px}}"
    return page(view.title, css, f"<main>{player_html(view, steps)}</main>")


def figure_html(png: bytes, width: int) -> str:
    """A matplotlib picture that turns dark with the page, whatever a user has drawn on it."""
    rule = "{filter:invert(.92) hue-rotate(180deg)}"
    return (
        f"<style>{dark_css('.monge-figure', rule)}</style>"
        f'<img class="monge-figure" alt="One step of a run" style="max-width:100%;width:{width}px" '
        f'src="data:image/png;base64,{_base64(png)}">'
    )


def card_css() -> str:
    return f"{colour_css('.monge-card')}{role_css()}{_asset('card.css')}"


def card_html(card: Card, alone: bool = True) -> str:
    """Make a card as HTML. Unless it is `alone`, the page must have the cards' style."""
    rows = (
        "".join(_entry(entry, "col" if i == 0 else "row" if j == 0 else "") for j, entry in enumerate(row))
        for i, row in enumerate(card.table)
    )
    table = "".join(f"<tr>{row}</tr>" for row in rows)
    table = table and f'<div class="mv-scroll" tabindex="0"><table>{table}</table></div>'
    picture = _image(card.picture, "The network of the table, drawn") if card.picture else ""
    return (
        f"{f'<style>{card_css()}</style>' if alone else ''}"
        f'<div class="monge-card {NO_MATH}"><div><strong>{escape(card.headline)}</strong></div>'
        f'<div class="mv-detail">{escape(card.detail)}</div><div class="mv-body">{picture}{table}</div></div>'
    )


def _entry(entry: Entry, scope: str) -> str:
    text = escape(entry.text)
    if scope and text:
        return f'<th scope="{scope}">{text}</th>'
    if scope and entry.role != "slot":
        return '<td class="mv-clear"></td>'
    if entry.corner:
        text = f"<small>{escape(entry.corner)}</small> <b>{text}</b>"
    return f'<td class="mv-{entry.role}">{text}</td>'
