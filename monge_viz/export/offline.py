"""Make a piece of HTML self-contained: local pictures go inside it, and remote things become links."""

import base64
import mimetypes
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from urllib.parse import quote, unquote

from bs4 import BeautifulSoup, Tag

from .markup import Warn
from .outline import page_name

# The tags that make a browser fetch something, each with the attribute that says what.
LOADERS = dict.fromkeys(("img", "audio", "video", "source", "script", "iframe", "embed"), "src")
LOADERS |= {"object": "data", "link": "href"}
_STYLE_FETCH = re.compile(r"""(?:url\(\s*["']?|@import\s+["'])(?!data:|#)([^"')\s]+)""")
_ON_THE_WEB = re.compile(r"//|[A-Za-z][A-Za-z0-9+.-]+:")


def data_uri(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode('ascii')}"


def make_self_contained(
    soup: BeautifulSoup, folder: Path, attachments: Mapping[str, Mapping[str, str]], warn: Warn
) -> None:
    styles = [tag.get_text() for tag in soup.find_all("style")] + [
        str(tag["style"]) for tag in soup.select("[style]")
    ]
    for address in _STYLE_FETCH.findall(" ".join(styles)):
        warn(f"a style asks for {address}, which the page will not load")
    for tag in soup.find_all(list(LOADERS)):
        tag.attrs.pop("srcset", None)
        tag.attrs.pop("poster", None)
        address = str(tag.get(LOADERS[tag.name], ""))
        if not address or address.startswith("data:"):
            continue
        if inside := _embedded(unquote(address), folder, attachments):
            tag[LOADERS[tag.name]] = inside
        else:
            warn(f"{address} cannot be put inside the page, so it is left out")
            tag.replace_with(_stand_in(soup, tag, address))


def _embedded(address: str, folder: Path, attachments: Mapping[str, Mapping[str, str]]) -> str | None:
    if address.startswith("attachment:"):
        bundle = attachments.get(address.removeprefix("attachment:"), {})
        return next((f"data:{kind};base64,{data}" for kind, data in bundle.items()), None)
    kind = mimetypes.guess_type(address)[0] or ""
    if "//" in address or not kind.startswith(("image/", "audio/", "video/")):
        return None
    try:
        return data_uri(kind, (folder / address).read_bytes())
    except (OSError, ValueError):
        return None


def _stand_in(soup: BeautifulSoup, tag: Tag, address: str) -> Tag | str:
    if tag.name in ("script", "link"):
        return ""
    text = str(tag.get("alt") or address)
    return (
        soup.new_tag("a", href=address, string=text) if address.startswith(("http://", "https://")) else text
    )


def link_to_pages(soup: BeautifulSoup, folder: Path, notebooks: Sequence[Path], warn: Warn) -> None:
    """Make each link to an exported notebook lead to its page, and warn of a link to any other notebook."""
    exported = {path.resolve(): path for path in notebooks}
    for link in soup.find_all("a", href=True):
        address, mark, fragment = str(link["href"]).partition("#")
        if not address.endswith(".ipynb") or _ON_THE_WEB.match(address):
            continue
        if path := exported.get((folder / unquote(address)).resolve()):
            link["href"] = f"{quote(page_name(path))}{mark}{fragment}"
        else:
            warn(f"{unquote(address)} is not among the exported notebooks, so the link to it has no page")
