"""The colours, and how each role looks. Both painters read this one table.

The hues are Okabe and Ito's, which colour-blind readers can tell apart. Roles that share a picture
also differ in outline, dashes or weight.
"""

from typing import NamedTuple

from ..scene import Role

FONTS = '-apple-system,BlinkMacSystemFont,"Segoe UI",Inter,Roboto,"Helvetica Neue",Arial,sans-serif'

COLOURS = {  # on light, on dark
    "paper": ("#FFFFFF", "#14181F"),
    "panel": ("#F1F3F6", "#232A34"),
    "rule": ("#D9DDE3", "#38414D"),
    "faint": ("#9AA3AF", "#6F7A89"),
    "quiet": ("#5C6673", "#A7B0BD"),
    "ink": ("#1B2330", "#EDF0F4"),
    "now": ("#E69F00", "#E69F00"),
    "now-wash": ("#FDF0D0", "#493814"),
    "now-text": ("#855500", "#F5C35A"),
    "on-now": ("#1B2330", "#1B2330"),
    "kept": ("#0072B2", "#56B4E9"),
    "kept-wash": ("#DDEDF7", "#17344A"),
    "kept-text": ("#00629B", "#7CC6F0"),
    "good": ("#009E73", "#2BBF94"),
    "good-wash": ("#DBF3EA", "#133A31"),
    "good-text": ("#00704F", "#5AD6B1"),
    "bad": ("#D55E00", "#F07F35"),
    "bad-wash": ("#FCE6D8", "#46281A"),
    "bad-text": ("#AD4700", "#FFA268"),
    "dual": ("#CC79A7", "#CC79A7"),
    "dual-wash": ("#F9E9F2", "#3B2535"),
    "dual-text": ("#9A3C72", "#E8A6CA"),
}


class Style(NamedTuple):
    fill: str | None = None
    stroke: str | None = None
    weight: float = 0
    dashes: tuple[float, ...] = ()
    text: str = "ink"


STYLES: dict[Role, Style] = {
    "ink": Style(),
    "quiet": Style(text="quiet"),
    "clear": Style(),
    "frame": Style(None, "quiet", 1.5),
    "slot": Style("paper", "faint", 1, (3, 3), "quiet"),
    "spent": Style("paper", "rule", 1, text="quiet"),
    "plain": Style("panel"),
    "open": Style("paper", "quiet", 1.6),
    "now": Style("now", text="on-now"),
    "now-wash": Style("now-wash", text="now-text"),
    "now-ring": Style("now-wash", "now", 2.8),
    "kept": Style("kept-wash", text="kept-text"),
    "kept-ring": Style("kept-wash", "kept", 1.4, text="kept-text"),
    "kept-solid": Style("kept", text="paper"),
    "good": Style("good-wash", "good", 2.8, text="good-text"),
    "good-wash": Style("good-wash", text="good-text"),
    "bad-solid": Style("bad-text", text="paper"),
    "bad": Style("bad-wash", "bad", 2, (5, 3.5), "bad-text"),
    "dual": Style("dual-wash", "dual", 1, text="dual-text"),
    "dual-ink": Style(text="dual-text"),
    "dual-wash": Style("dual-wash", text="dual-text"),
    "cover": Style(None, "dual", 2),
    "cover-now": Style(None, "now", 3),
    "zero": Style("paper", "kept", 2, text="kept-text"),
    "paper": Style("paper"),
    "labelled": Style("dual-wash", "dual", 3.6),
    "good-solid": Style("good-text", text="paper"),
    "quiet-solid": Style("quiet", text="paper"),
    "arc": Style(None, "quiet", 1.6),
    "arc-now": Style(None, "now", 4),
    "halo-now": Style(None, "now-wash", 13),
    "halo-labelled": Style(None, "dual-wash", 13),
    "edge-good": Style(None, "good", 2.8),
    "edge": Style(None, "faint", 2),
    "edge-pale": Style(None, "rule", 1.6),
    "edge-dotted": Style(None, "faint", 1.3, (1, 5)),
    "edge-hidden": Style(),  # drawn only while it is lit
    "edge-now": Style(None, "now", 3.4),
    "edge-kept": Style(None, "kept", 4),
    "edge-bad": Style(None, "bad", 2.8, (6, 6)),
    "edge-blocking": Style(None, "bad", 4),
    "edge-active": Style(None, "ink", 1.4),
    "edge-asked": Style(None, "now", 3.4, (2, 7)),
    "edge-dual": Style(None, "dual", 2.6),
}


def on_paper(colour: str | None) -> str:
    return COLOURS[colour][0] if colour else "none"


# On a black and white printer, an orange line would be as pale as a grey one, and the washes all alike.
_FOR_PRINT = {"now-wash": "#FBD98A", "faint": "#A9B1BC", "dual": "#A84A7F", "panel": "#F4F5F7"}


def in_print(colour: str | None, is_line: bool = False) -> str:
    return "#A86400" if is_line and colour == "now" else _FOR_PRINT.get(colour or "", on_paper(colour))


def colour_css(selector: str) -> str:
    """The colours as variables. They follow JupyterLab's or VS Code's theme, and elsewhere the system's."""
    light, dark = ("".join(f"--{name}:{pair[k]};" for name, pair in COLOURS.items()) for k in (0, 1))
    return f"{selector}{{{light}--fonts:{FONTS};color-scheme:light}}" + dark_css(
        selector, f"{{{dark}color-scheme:dark}}"
    )


def dark_css(selector: str, rule: str) -> str:
    """Apply a rule where the host's theme is dark. In a host without a theme, the system's counts."""
    return (
        f"@media screen{{:is([data-jp-theme-light=false],.vscode-dark) {selector}{rule}}}"
        "@media screen and (prefers-color-scheme:dark){"
        f"{selector}:not([data-jp-theme-light=true] *,.vscode-light *){rule}}}"
    )


def role_css() -> str:
    """A class for each role, which sets the variables that the player's and the cards' rules use."""

    def variable(colour: str | None) -> str:
        return f"var(--{colour})" if colour else "transparent"

    return "".join(
        f".mv-{role}{{--fill:{variable(style.fill)};--stroke:{variable(style.stroke)};--weight:{style.weight}px;"
        f"--dashes:{' '.join(map(str, style.dashes)) or 'none'};--text:var(--{style.text})}}"
        for role, style in STYLES.items()
    )
