"""Mermaid's flowcharts, bare or fenced in Markdown. Nodes go by their ids."""

import re
from collections.abc import Hashable, Iterator

from roundwise.graphs.builders import AttributeBuilder
from roundwise.graphs.raw import RawGraph
from roundwise.graphs.textfile import ParseError, TextFile, excerpt

START = r"[ \t]*+(?:graph|flowchart(?:-elk)?)[ \t]++(?:TB|TD|BT|RL|LR)\b"
_START = re.compile(rf"^(?:{START}|[ \t]*+(?:graph|flowchart)[ \t]*+$)", re.M | re.I)
_TEXT = r'(?:"[^"]*+"|[^"\n{}])*+'
_SHAPE = "|".join(
    [
        r"\[++" + _TEXT.format(r"\]") + r"\]++",
        r"\(++" + _TEXT.format(r")") + r"\)++",
        r"@?\{++" + _TEXT.format(r"}") + r"\}++",
        r">" + _TEXT.format(r"\]") + r"\]",
    ]
)
_NODE = re.compile(
    rf"[ \t]*+(?P<id>\w++(?:[-./]\w++)*+)(?:[ \t]*+(?P<shape>{_SHAPE}))?(?::::[\w-]++)?[ \t]*+"
)
_LINK = re.compile(
    r"\s*+(?:\w++@)?(?P<back>[<ox])?"
    r"(?:(?P<line>~{3,}+|-\.++-|-{3,}+|={3,}+|--(?=[>ox])|==(?=[>ox]))"
    r"|(?:--|==|-\.)(?P<inner>[^\n]{1,500}?)(?:-{2,}+|={2,}+|\.++-))"
    r'(?P<head>[>ox])?\s*+(?:\|(?P<text>(?:"[^"]*+"|[^|"])*+)\|\s*+)?'
)
_SKIPPED = re.compile(
    r"[\s;]++|%%.*+|accDescr\s*+\{[^}]*+\}|(?:end|direction[ \t]++\w\w)(?=[ \t]*+(?:[;\n]|\Z))"
    r"|(?:style|classDef|class|linkStyle)[ \t]++\w[^;\n]*+|(?:click[ \t]|accTitle|accDescr).*+"
    r'|subgraph[ \t]++(?P<group>\w++(?:[-.]\w++)*+)?(?:"[^"]*+"|[^;\n])*+'
)


def read(source: TextFile) -> RawGraph:
    start = source.pick(list(_START.finditer(source.text))).end()
    after = re.compile(rf"^[ \t]*+(?:```|~~~\s*$)|{_START.pattern}", re.M | re.I)
    end = found.start() if (found := after.search(source.text, start)) else len(source.text)
    builder, groups = AttributeBuilder(source), set[Hashable]()
    text, line, at = source.text[:end], source.line_at(start), start
    while at < end:
        if skipped := _SKIPPED.match(text, at):
            groups.add(skipped["group"])
            stop = skipped.end()
        else:
            stop = _statement(builder, text, at, line)
        line, at = line + text.count("\n", at, stop), stop
    if joined := groups.intersection(builder.index):
        source.doubt(f"links the subgraph {excerpt(min(map(str, joined)))}, which became one node.")
    return builder.finish()


def _statement(builder: AttributeBuilder, text: str, at: int, line: int) -> int:
    """Read ``a & b --> c --- d``, and give the offset after it."""
    tails: list[str] = []
    link = None
    while True:
        nodes = list(_nodes(text, at, line))
        heads, at = [node["id"] for node in nodes], nodes[-1].end()
        for node in nodes:
            builder.add_node(node["id"])
            if node["shape"] or node["id"] not in builder.attributes:
                label = (node["shape"] or node["id"]).strip('[](){}>/\\"')
                builder.attributes[node["id"]] = {"label": label}
        if link and not (link["line"] or "").startswith("~"):  # An invisible link only places.
            builder.limits.check(edges=len(builder.one_way) + len(tails) * len(heads))
            label = (link["text"] or link["inner"] or "").strip(' "')
            one_way, fields = bool(link["head"] and not link["back"]), {"weight": label}
            for tail in tails:
                for head in heads:
                    builder.add_edge(tail, head, one_way, line, fields if label else {})
        if not (link := _LINK.match(text, at)):
            break
        tails, at = heads, link.end()
    if text[at : at + 1] not in ";\n" and not text.startswith("%%", at):
        raise _unexpected(text, at, line, "a link")
    return at


def _nodes(text: str, at: int, line: int) -> Iterator[re.Match[str]]:
    while node := _NODE.match(text, at):
        yield node
        if not text.startswith("&", node.end()):
            return
        at = node.end() + 1
    raise _unexpected(text, at, line, "a node")


def _unexpected(text: str, at: int, line: int, wanted: str) -> ParseError:
    rest = text[at : at + 99].partition("\n")[0]
    return ParseError(line, f"Mermaid needs {wanted} here, not {excerpt(rest)}.")
