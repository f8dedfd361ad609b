"""GEXF of any version. A dynamic graph is the union of all its moments."""

from roundwise.graphs.builders import NodeListBuilder
from roundwise.graphs.formats.structured.xml_events import elements
from roundwise.graphs.raw import RawGraph, as_position
from roundwise.graphs.textfile import TextFile


def read(source: TextFile) -> RawGraph:
    graphs, builder, place = [], NodeListBuilder(source), None
    titles: dict[tuple[str | None, str | None], str] = {}
    usual = None
    for element in elements(source):
        match element.tag:
            case "edge":
                if usual is None:
                    graph = element.within("graph")
                    usual = (graph and graph.get("defaultedgetype")) or "undirected"
                if "weight" in element.attributes:
                    element.fields["weight"] = element["weight"]
                one_way = (element.get("type") or usual).lower() == "directed"
                ends = element["source"], element["target"]
                builder.add_edge(*ends, one_way, element.line, element.fields)
            case "attvalue" if element.parent and (owner := element.parent.parent):
                key = element.get("for") or element.get("id")
                owner.fields[titles.get((owner.tag, key), key or "")] = element.get("value") or ""
            case "position":
                place = as_position([element.get("x"), element.get("y")])
            case "node":
                builder.add_node(element["id"], place)
                place = None
                if source.labels:
                    builder.attributes[element["id"]] = element.attributes | element.fields
            case "attribute" if element.parent and (title := element.get("title")):
                titles[element.parent.get("class"), element.get("id")] = title
            case "graph":
                graphs.append(builder)
                builder, usual = NodeListBuilder(source), None
    return source.pick(graphs).finish(implied="weight")
