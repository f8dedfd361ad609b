"""graph6 and sparse6, one graph to a line. networkx decodes them once the size is checked."""

import re
from itertools import islice
from typing import Any

from roundwise.graphs.raw import RawGraph, flatten
from roundwise.graphs.textfile import ParseError, TextFile, excerpt

_HEADER = re.compile(r">>(graph|sparse)6<<")
_CODE = re.compile(r"(:?)(~~[?-~]{6}|~[?-}][?-~]{2}|[?-}])([?-~]*)")


def fits(source: TextFile) -> bool:
    first = [" ".join(words) for _, words in islice(source.records(""), 20)]
    if _HEADER.match(first[0]):
        return True
    codes = list(map(_CODE.fullmatch, first))
    return all(codes) and any(
        code and (code[1] or len(code[3]) == _length(_size(code[2]))) for code in codes
    )


def read(source: TextFile) -> RawGraph:
    lines = (_HEADER.sub("", text).strip() for text in source.lines())
    line, text = source.pick([(line, text) for line, text in enumerate(lines, 1) if text])
    if not (code := _CODE.fullmatch(text)):
        raise ParseError(line, f"Expected graph6 or sparse6, but found {excerpt(text)}.")
    n = _size(code[2])
    source.check_size(line, n)
    if not code[1] and len(code[3]) != _length(n):
        raise ParseError(
            line,
            f"graph6 needs {_length(n):,} characters for {n:,} nodes, not {len(code[3]):,}. "
            "Is the line cut short?",
        )
    import networkx as nx

    decode: Any = nx.from_sparse6_bytes if code[1] else nx.from_graph6_bytes
    return RawGraph(range(n), flatten(decode(text.encode()).edges()), one_way=False)


def _size(prefix: str) -> int:
    digits = prefix[2:] if len(prefix) == 8 else prefix[1:] or prefix
    return sum((ord(digit) - 63) << 6 * place for place, digit in enumerate(reversed(digits)))


def _length(n: int) -> int:
    return (n * (n - 1) // 2 + 5) // 6
