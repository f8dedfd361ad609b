"""GML. Edges name nodes by ``id``; labels are optional and may repeat."""

import html
import re
from collections.abc import Hashable, Iterator
from typing import Any

from roundwise.graphs.builders import NodeListBuilder
from roundwise.graphs.raw import RawGraph, as_position
from roundwise.graphs.textfile import ParseError, TextFile, excerpt

Items = list[tuple[str, Any, int]]
"""Each key, its text or its own items, and its offset in the file."""

_PAIR = re.compile(
    r"(?:\s++|#.*+)*+"
    r'(?:(?P<close>\])|(?P<key>[^\s\[\]"]++)\s*+'
    r'(?:(?P<open>\[)|"(?P<text>(?:\\"(?=[^"\n]*+")|[^"])*+)"|(?P<bare>[^\s\[\]"]++))'
    r"|(?P<stray>\S++)|\Z)"
)
_ENTITY = re.compile(r"&#?\w{1,30};")


def read(source: TextFile) -> RawGraph:
    graph = source.pick([items for items, _ in _lists(_parse(source), "graph")])
    builder = NodeListBuilder(source)
    labels: dict[Hashable, str] = {}
    for items, offset in _lists(graph, "node"):
        node = _fields(items)
        if (name := node.get("id", node.get("label"))) is None:
            raise ParseError(source.line_at(offset), "This node has no id.")
        drawn = next((_fields(items) for items, _ in _lists(items, "graphics")), node)
        place = as_position([drawn.get("x"), drawn.get("y")])
        builder.add_node(name, place or as_position([node.get("longitude"), node.get("latitude")]))
        if source.labels:
            builder.attributes[name] = node
        if "label" in node:
            labels[name] = node["label"]
    directed = _fields(graph).get("directed", "0").lower() in ("1", "true")
    line, counted = 1, 0
    for items, offset in _lists(graph, "edge"):
        edge = _fields(items)
        if "source" not in edge or "target" not in edge:
            raise ParseError(source.line_at(offset), "This edge lacks its source or its target.")
        if builder.edge_data.wanted:
            line, counted = line + source.text.count("\n", counted, offset), offset
            edge.pop("id", None)
        builder.add_edge(edge.pop("source"), edge.pop("target"), directed, line, edge)
    return builder.finish(labels)


def _parse(source: TextFile) -> Items:
    stack: list[Items] = [[]]
    for found in _PAIR.finditer(source.text):
        kind, key = found.lastgroup, (found["key"] or "").lower()
        if kind == "open":
            inner: Items = []
            stack[-1].append((key, inner, found.start(kind)))
            stack.append(inner)
            source.limits.check_depth(len(stack) - 1)
        elif kind == "text" or kind == "bare":
            stack[-1].append((key, found[kind], 0))
        elif kind == "close" and stack[1:]:
            stack.pop()
        elif kind:
            line = source.line_at(found.start(kind))
            cause = f"Expected a GML key and its value, but found {excerpt(found[kind])}."
            raise source.error_at(line, cause)
    if stack[1:]:
        raise source.cut_short("A bracket is never closed.")
    return stack[0]


def _lists(items: Items, wanted: str) -> Iterator[tuple[Items, int]]:
    return ((value, at) for key, value, at in items if key == wanted and isinstance(value, list))


def _fields(items: Items) -> dict[str, str]:
    return {
        key: _ENTITY.sub(lambda entity: html.unescape(entity[0]), value) if "&" in value else value
        for key, value, _ in items
        if isinstance(value, str)
    }
