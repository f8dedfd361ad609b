"""The names that people give to the columns of a table, and to its sections."""

import re

from roundwise.graphs.formats.tabular.table import NUMBER

_PAIRS = re.findall(
    r"(\w+)/(\w+)",
    "source/target from/to src/dst source/destination src/dest src/tgt src/trg src/target "
    "source/dest origin/destination origin/dest sender/receiver sender/recipient parent/child "
    "start/end tail/head von/nach quelle/ziel source/cible origen/destino",
)
_FIRSTS = re.compile("|".join(dict(_PAIRS)))
_NODE_WORDS = re.compile(
    r"(node|vertex|name|id|user|person|friend|follower|followee|following|neighbou?r|actor|author"
    r"|coauthor|character|city|station|airport|student|member|protein|gene|ego|alter)s?"
)
_MEASURES = re.compile(r"weight|w|value|count|cost|length|distance|capacity|score|rating")
_OTHER_WORDS = re.compile(
    r"|unnamed\d*|(edge|link|row)?(id|no|nr|number|index|key|type|label|weight)"
    rf"|{_MEASURES.pattern}|time|timestamp|date|year|notes?|comments?"
    r"|relation(ship)?|interaction|kind|colou?r"
)
_ADDED_WORDS = re.compile(f"({_NODE_WORDS.pattern}|label|code|key){{1,3}}")
_HEADING = re.compile(
    r"[*@\[]\s?(node|vert|edge|link|arc|tie)[a-z]*\b.*|[A-Z_]+_SECTION"
    r"|(nodes?|vertices|edges?|links?|arcs)( (list|data|table))?(\s*[:=(]\W*\d*\W*)?"
    r"|(nodes|edges|links) \d+",
    re.IGNORECASE,
)
NUMERIC = re.compile(rf"{NUMBER.pattern}|\d{{1,4}}[-/.:]\d\d?[-/.:][\d\s:TZ.+-]+")
"""A number, a date or a time."""


def plain_name(cell: str) -> str:
    """A header cell without case, blanks and punctuation."""
    return re.sub(r"[\W_]+", "", cell.casefold())


def like_a_word(cell: str) -> bool:
    return not (NUMERIC.fullmatch(cell) or cell.startswith("{"))


def known_pair(cells: list[str]) -> tuple[int, int] | None:
    """Source and Target, or such a pair with a word added to both, as in FromNodeId."""
    names = list(map(plain_name, cells[:200]))
    if not _FIRSTS.search(" ".join(names)):
        return None
    for first, second in _PAIRS:
        if first in names and second in names:
            return names.index(first), names.index(second)
    for first, second in _PAIRS:
        for column, name in enumerate(names):
            partner = name.replace(first, second, 1)
            rest = name.replace(first, "", 1)
            if partner != name and partner in names and _ADDED_WORDS.fullmatch(rest):
                return column, names.index(partner)
    return None


def names_nodes(a: str, b: str) -> bool:
    """Whether two titles are those of an edge's ends, as node1 and node2, or u and v, are."""
    a, b = plain_name(a), plain_name(b)
    if a[:-1] == b[:-1] and a[-1:] + b[-1:] in ("01", "12", "ab", "uv", "ij"):
        return bool(_NODE_WORDS.fullmatch(a[:-1])) or a + b in ("uv", "ij")
    return bool(_NODE_WORDS.fullmatch(a) and _NODE_WORDS.fullmatch(b))


def names_edges(cells: list[str]) -> bool:
    """Whether a row can only be the header of an edge list."""
    first = len(cells) > 1 and names_nodes(*cells[:2]) and all(map(names_a_field, cells[2:]))
    return first or bool(known_pair(cells))


def names_a_field(cell: str) -> bool:
    return bool(_OTHER_WORDS.fullmatch(plain_name(cell)))


def names_a_measure(cell: str) -> bool:
    return bool(_MEASURES.fullmatch(plain_name(cell)))


def names_a_parent(cell: str) -> bool:
    return bool(re.fullmatch(r"(parent|manager|boss|reportsto)(id)?", plain_name(cell)))


def is_heading(cells: list[str]) -> bool:
    """Whether a row announces a section, as ``*Tie data``, ``Edges: 12`` or ``[links]`` do."""
    return bool(_HEADING.fullmatch(" ".join(cells[:9])))
