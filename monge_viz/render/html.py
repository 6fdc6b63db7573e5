"""The player and the cards as HTML that needs nothing from outside."""

import base64
import gzip
import json
from functools import cache
from html import escape
from importlib.resources import files

from ..scene import WIDE, Card, Entry, Storyboard
from .film import film
from .palette import colour_css, role_css
from .poster import poster
from .svg import still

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


def player_html(board: Storyboard) -> str:
    """Where scripts may not run, as in an untrusted notebook, the first step shows as an image."""
    data = film(board)
    # Base64 also keeps users' text from ever being read as markup or script.
    packed = _base64(gzip.compress(json.dumps(data, separators=(",", ":")).encode("ascii"), 6, mtime=0))
    first = _base64(still(poster(board, 0, board.stage(WIDE)(0, None))).encode("utf-8"))
    alt = escape(f"{board.title}. {board.caption(0).headline}")
    script = "\n".join(map(_asset, ("stage.js", "quiz.js", "controls.js", "player.js")))
    return (
        f"<style>{colour_css('.monge-player')}{role_css()}{_asset('player.css')}</style>"
        f'<div class="monge-player {NO_MATH}" data-step="0" data-steps="{len(data["frames"])}">'
        f'<img alt="{alt}" '
        f'src="data:image/svg+xml;base64,{first}">'
        "<p>This is the first step. The player needs JavaScript; in a notebook, run the cell.</p></div>"
        # Not by id: a copied cell would then share its player with the original.
        f'<script>(() => {{\n"use strict";\n{script}\n'
        f'mount(document.currentScript.previousElementSibling, "{packed}");\n}})();</script>'
    )


def page(title: str, css: str, body: str) -> str:
    return (
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{OFFLINE}">\n<link rel="icon" href="data:,">\n'
        f"<title>{escape(title)}</title>\n<style>{colour_css(':root')}"
        f"body{{margin:0;background:var(--paper);color:var(--ink);font-family:var(--fonts)}}{css}</style>\n"
        f"</head>\n<body>\n{body}\n</body>\n</html>\n"
    )


def player_page(board: Storyboard) -> str:
    css = "main>.monge-player{margin:auto}@media(min-width:700px){main{padding:16px}}"
    return page(board.title, css, f"<main>{player_html(board)}</main>")


def card_html(card: Card) -> str:
    rows = (
        "".join(_entry(entry, "col" if i == 0 else "row" if j == 0 else "") for j, entry in enumerate(row))
        for i, row in enumerate(card.table)
    )
    table = "".join(f"<tr>{row}</tr>" for row in rows)
    return (
        f"<style>{colour_css('.monge-card')}{role_css()}{_asset('card.css')}</style>"
        f'<div class="monge-card {NO_MATH}"><div><strong>{escape(card.headline)}</strong></div>'
        f'<div class="mv-detail">{escape(card.detail)}</div>'
        '<div class="mv-scroll" '
        f'tabindex="0"><table>{table}</table></div></div>'
    )


def _entry(entry: Entry, scope: str) -> str:
    text = escape(entry.text)
    if scope and text:
        return f'<th scope="{scope}">{text}</th>'
    if entry.corner:
        text = f"<small>{escape(entry.corner)}</small> <b>{text}</b>"
    return f'<td class="mv-{entry.role}">{text}</td>'
