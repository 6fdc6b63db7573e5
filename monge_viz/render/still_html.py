"""A still picture as HTML that follows the theme of its notebook or page, and needs no script."""

import base64
from functools import cache
from html import escape

from ..scene import Scene
from .html import NO_MATH
from .palette import colour_css
from .svg import themed_svg

STILL = "monge-still"  # the class of a still's root


@cache
def still_css() -> str:
    return (
        f"{colour_css(f'.{STILL}')}.{STILL}.{STILL}>img{{display:none}}"
        f".{STILL}>div{{display:block!important}}"
        f".{STILL} svg{{max-width:100%;height:auto;margin:0;border-radius:8px;vertical-align:top}}"
    )


def still_html(scene: Scene, description: str) -> str:
    """The picture as inline SVG, and again as an image.

    An untrusted notebook removes the style sheet and the SVG, and so shows the image. The image has both
    palettes, and the browser picks one by the colour scheme of the page round it.
    """
    image = themed_svg(scene, description, colour_css(":root")).encode()
    source = f"data:image/svg+xml;base64,{base64.b64encode(image).decode()}"
    return (
        f'<style>{still_css()}</style><div class="{STILL} {NO_MATH}">'
        f'<img alt="{escape(description)}" src="{source}">'
        f'<div style="display:none">{themed_svg(scene, description)}</div></div>'
    )
