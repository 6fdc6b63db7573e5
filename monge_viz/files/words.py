"""The headings that people use. They only ever confirm or rule out what a table's shape suggests."""

import re
import unicodedata
from functools import lru_cache

_SUPPLY = (
    r"suppl(y|ies)\b|availab|capacit|stocks?\b|production\b|outputs?\b|inventory|on hand|angebot|kapazit|"
    r"vorrat|bestand|offre|of+erta|dispon|capacidad|aanbod|voorraad|utbud|tilbud|podaz|nabidka|kinalat|"
    r"tarjonta|arz\b|pasokan|persediaan|запас|предложен|пропозиц|προσφορ|供|产量|產量|공급"
)
_DEMAND = (
    r"d[eo]mand|requir|need(s|ed)?\b|orders?\b|consumption|bedarf|nachfrage|besoin|procura\b|richiest|"
    r"fabbisogn|vraag|efterfr|etterspørsel|popyt|poptavka|kereslet|kysynta|talep\b|permintaan|"
    r"потреб|спрос|попит|ζητησ|需|销量|銷量|수요"
)
AMOUNTS = {"supply": re.compile(rf"\b(?:{_SUPPLY})"), "demand": re.compile(rf"\b(?:{_DEMAND})")}
TOTALS = {"total", "totals", "sum", "summe", "gesamt", "totale", "totaal", "итого", "合计"}
RESERVED = {"supply", "demand", "total", "totals", "sum"}  # never the name of a source or a destination
MAXIMIZE = {"maximize", "maximise"}

# A column of a list has one of these roles.
_HEADINGS = {
    "tail": "tail from source sources origin start src plant factory supplier worker agent person employee "
    "von quelle werk de origine origen da van",
    "head": "head to destination destinations dest dst target end sink market customer store warehouse job "
    "task machine nach ziel kunde vers destino destinazione naar",
    "lower": "lower low lb l min minimum",
    "upper": "upper up ub u max maximum cap capacity limit kapazitat capacite capacidad",
    "cost": "cost costs c weight price distance time km length kosten cout costo coste custo",
    "profit": "profit profits gewinn",
    "node": "node nodes vertex knoten noeud nodo",
    "x": "x",
    "y": "y",
    "remark": "note notes comment comments remark remarks id no index arc route edge flow shipment shipped",
}
_ROLES = {word: role for role, words in _HEADINGS.items() for word in words.split()}
_FILLERS = {"node", "id", "name", "bound", "unit", "per", "shipping", "transport", "arc", "city", "flow"}


@lru_cache(maxsize=4096)
def _folded(text: str) -> str:
    """In small letters, without accents."""
    letters = unicodedata.normalize("NFD", text[:200].casefold().replace("_", " "))
    return unicodedata.normalize("NFC", "".join(c for c in letters if not unicodedata.combining(c)))


def amount_word(text: str) -> str:
    """ "supply", "demand", "total", or "" for any other heading."""
    folded = _folded(text)
    found = [(match.start(), side) for side, pattern in AMOUNTS.items() if (match := pattern.search(folded))]
    return min(found)[1] if found else "total" * (folded in TOTALS)


def role_of(text: str) -> str:
    """Of a column in a list, such as "cost" for "Unit cost ($)"; "" if it is not known."""
    words = re.findall(r"\w+", re.split(r"[(\[]| per ", _folded(text))[0])
    key = " ".join([word for word in words if word not in _FILLERS] or words[:1])
    return _ROLES.get(key) or amount_word(text).replace("total", "")


def is_corner_word(text: str) -> bool:
    """Such as "From\\To", which stands above the names of the rows."""
    is_named = _folded(text) in ("name", "names", "depot", *MAXIMIZE)
    return is_named or role_of(text) in ("tail", "cost") or bool(re.search(r"[^\W\d] ?[\\/] ?[^\W\d]", text))


def are_alike(names: list[str]) -> bool:
    """Such as J1, J2 and J3, or Plant A and Plant B: then none of them stands for the amounts."""
    stems = {re.sub(r"\d+$|(?<![^\W_])[a-z]$", "", _folded(name)) for name in names}
    return len(names) > 1 and len(stems) == 1 and all(names)


# A spreadsheet takes these for the start of a formula, and a leading apostrophe for "this is text".
_UNSAFE = re.compile(rf"'*(?:[-=+@].*|{'|'.join(sorted(RESERVED))})", re.IGNORECASE | re.DOTALL)


def guarded(name: str) -> str:
    return f"'{name}" if _UNSAFE.fullmatch(name) else name


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _UNSAFE.fullmatch(text) else text
