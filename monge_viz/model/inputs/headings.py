"""What a heading means, in a file, a DataFrame or a graph. "Unit cost ($)" means "cost", for example."""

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
def folded(text: str) -> str:
    """The text in small letters, without accents."""
    letters = unicodedata.normalize("NFD", text[:200].casefold().replace("_", " "))
    return unicodedata.normalize("NFC", "".join(c for c in letters if not unicodedata.combining(c)))


def amount_word(text: str) -> str:
    """The amounts that a heading announces: "supply", "demand", "total", or "" for any other heading."""
    words = folded(text)
    found = [(match.start(), side) for side, pattern in AMOUNTS.items() if (match := pattern.search(words))]
    if found:
        return min(found)[1]
    return "total" if words in TOTALS else ""


def role_of(text: str) -> str:
    """The role of a column in a list, such as "cost" for "Unit cost ($)", or "" if it is not known."""
    words = re.findall(
        r"\w+", re.split(r"[(\[]| per ", folded(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text)))[0]
    )
    key = " ".join([word for word in words if word not in _FILLERS] or words[:1])
    return _ROLES.get(key) or amount_word(text).replace("total", "")
