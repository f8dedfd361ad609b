"""Graphviz's DOT, by its grammar: chains, fan-outs, subgraphs, ports, and quoted or HTML names."""

import re
from collections.abc import Iterator
from itertools import product

from roundwise.graphs.builders import AttributeBuilder
from roundwise.graphs.raw import RawGraph, as_position
from roundwise.graphs.textfile import ParseError, TextFile, excerpt

DotToken = tuple[str, str, int]
"""Its kind (``name``, or the keyword or sign itself), its text and its offset."""

_LETTER = r"A-Za-z_\x80-\U0010ffff"
_TOKEN = re.compile(
    r"(?:\s++|//.*+|#.*+|/\*(?s:.*?)\*/)*+"
    r'(?:"(?P<quoted>(?s:\\.|[^"])*+)"|(?P<sign>--|->|[{}\[\];,=:+<])'
    rf"|(?P<name>[{_LETTER}][{_LETTER}0-9]*+|-?[0-9.][{_LETTER}0-9.]*+)|(?P<stray>\S)|\Z)"
)
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}


def read(source: TextFile) -> RawGraph:
    parser, graphs = _Parser(source), []
    while parser.kind != "end":
        graphs.append(parser.graph())
    return source.pick(graphs).finish()


def _tokens(source: TextFile) -> Iterator[DotToken]:
    text, offset = source.text, 0
    while (found := _TOKEN.match(text, offset)) and (kind := found.lastgroup):
        word, start, offset = found[kind], found.start(kind), found.end()
        if kind == "quoted":
            yield "name", word.replace("\\\n", "").replace('\\"', '"'), start
        elif kind == "name":
            yield word.lower() if word.lower() in _KEYWORDS else kind, word, start
        elif word == "<":
            depth = 1
            for bracket in re.compile("[<>]").finditer(text, offset):
                depth += 1 if bracket[0] == "<" else -1
                if not depth:
                    break
            else:
                raise ParseError(
                    source.line_at(start), "An HTML string opens here and never closes."
                )
            yield "name", text[offset : bracket.start()], start
            offset = bracket.end()
        elif word == '"':
            raise ParseError(source.line_at(start), "A quote opens here and never closes.")
        else:
            yield word, word, start
    yield "end", "", len(text)


class _Parser:
    def __init__(self, source: TextFile) -> None:
        self.source, self.tokens = source, _tokens(source)
        self.kind, self.text, self.offset = next(self.tokens)
        self.builder, self.directed = AttributeBuilder(source), False
        self.usual: dict[str, str] = {}
        """What ``edge [...]`` has set."""
        self.line, self.counted = 1, 0
        self.subgraphs: dict[str, dict[str, None]] = {}

    def accept(self, *kinds: str) -> bool:
        if found := self.kind in kinds:
            self.kind, self.text, self.offset = next(self.tokens)
        return found

    def expect(self, *kinds: str) -> str:
        text = self.text
        if self.accept(*kinds):
            return text
        wanted = "a name" if kinds == ("name",) else " or ".join(map(repr, kinds))
        if self.kind == "end":
            raise self.source.cut_short(f"It ends where DOT needs {wanted}.")
        raise ParseError(
            self.source.line_at(self.offset), f"DOT needs {wanted} here, not {excerpt(text)}."
        )

    def name(self) -> str:
        parts = [self.expect("name")]
        while self.accept("+"):
            parts.append(self.expect("name"))
        return "".join(parts)

    def graph(self) -> AttributeBuilder:
        self.builder, self.subgraphs = AttributeBuilder(self.source), {}
        self.accept("strict")
        self.directed = self.expect("graph", "digraph").lower() == "digraph"
        if self.kind == "name":
            self.name()
        self.block({}, 1)
        self.accept(";")
        return self.builder

    def block(self, members: dict[str, None], depth: int) -> None:
        """Read ``{ statements }``, and add the nodes in them to the members."""
        self.source.limits.check_depth(depth)
        self.expect("{")
        outside = self.usual
        while not self.accept("}"):
            if self.kind == "end":
                self.expect("}")
            if self.accept("edge"):
                self.usual = self.usual | self.attributes()
            elif self.accept("graph", "node"):
                self.attributes()
            elif not self.accept(";", ","):
                self.statement(members, depth)
        self.usual = outside

    def statement(self, members: dict[str, None], depth: int) -> None:
        if self.builder.edge_data.wanted:
            self.line += self.source.text.count("\n", self.counted, self.offset)
            self.counted = self.offset
        line, tails = self.line, self.operand(depth)
        members.update(dict.fromkeys(tails))
        pairs: list[tuple[str, str]] = []
        while self.accept("--", "->"):
            heads = self.operand(depth)
            members.update(dict.fromkeys(heads))
            listed = len(self.builder.one_way) + len(pairs)
            self.source.limits.check(edges=listed + len(tails) * len(heads))
            pairs += product(tails, heads)
            tails = heads
        fields = self.attributes()
        if pairs:
            fields = self.usual | fields
            one_way = self.directed and fields.get("dir") not in ("both", "none")
            for tail, head in pairs:
                self.builder.add_edge(tail, head, one_way, line, fields)
        elif fields and len(tails) == 1:
            self.builder.add_node(
                tails[0], as_position(fields.get("pos", "").rstrip("!").split(","))
            )
            if self.source.labels:
                known = self.builder.attributes
                known[tails[0]] = {**known.get(tails[0], {}), **fields}

    def operand(self, depth: int) -> list[str]:
        """The nodes of a subgraph or of a list ``a, b``; none for a setting ``a = b``."""
        if self.accept("subgraph") or self.kind == "{":
            members = self.subgraphs.setdefault(self.name(), {}) if self.kind == "name" else {}
            if self.kind == "{":
                self.block(members, depth + 1)
            return list(members)
        names: list[str] = []
        while True:
            name = self.name()
            if self.accept("="):
                self.name()
                return names
            self.builder.add_node(name)
            names.append(name)
            while self.accept(":"):
                self.name()
            if not self.accept(",") or self.kind != "name":
                return names

    def attributes(self) -> dict[str, str]:
        found = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.name()
                found[key] = self.name() if self.accept("=") else ""
                self.accept(",", ";")
        return found
