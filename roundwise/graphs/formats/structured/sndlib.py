"""SNDlib's networks, native or as XML. Links are the edges; demands are none."""

import re

from roundwise.graphs.builders import NodeListBuilder
from roundwise.graphs.formats.structured.xml_events import elements
from roundwise.graphs.raw import RawGraph, as_position
from roundwise.graphs.textfile import ParseError, TextFile, excerpt

_NUMBERS = "capacity", "capacity_cost", "routing_cost", "setup_cost"
_TAGS = {"routingcost": "routing_cost", "setupcost": "setup_cost"}


def read(source: TextFile) -> RawGraph:
    builder = NodeListBuilder(source)
    (_read_xml if source.text.lstrip().startswith("<") else _read_native)(source, builder)
    if not builder.one_way:
        raise ParseError(
            source.last_line, "This SNDlib file has no links. Give that of the network."
        )
    return builder.finish()


def _read_native(source: TextFile, builder: NodeListBuilder) -> None:
    section = ""
    for line, words in source.records("#?"):
        text = " ".join(words).partition("#")[0]
        match section, re.findall(r"[()]|[^\s()]+", text):
            case "", [name, "("]:
                section = name.upper()
            case _, [")"]:
                section = ""
            case "NODES", [name, *place]:
                builder.add_node(name, as_position(place[1:3]))
            case "LINKS", [_, "(", a, b, ")", *numbers]:
                builder.add_edge(a, b, False, line, dict(zip(_NUMBERS, numbers, strict=False)))
            case "LINKS", _:
                raise ParseError(
                    line, f"Expected 'LINK ( NODE NODE ) ...', but found {excerpt(text)}."
                )
    if section in ("NODES", "LINKS"):
        raise source.cut_short(f"The bracket after {section} is never closed.")


def _read_xml(source: TextFile, builder: NodeListBuilder) -> None:
    with_text = ("source", "target", "x", "y", "capacity", *_TAGS)
    for element in elements(source, with_text):
        fields = element.fields
        if element.tag in with_text and not element.within("additionalmodules"):
            if owner := element.within("link") or element.within("node"):
                owner.fields[_TAGS.get(element.tag, element.tag)] = "".join(element.text).strip()
        elif element.tag == "node":
            builder.add_node(element["id"], as_position([fields.get("x"), fields.get("y")]))
        elif element.tag == "link":
            if "source" not in fields or "target" not in fields:
                raise ParseError(element.line, "This link lacks its source or its target.")
            builder.add_edge(
                fields.pop("source"), fields.pop("target"), False, element.line, fields
            )
