"""GEXF of any version. A dynamic graph is the union of all its moments."""

from roundwise.graphs.draft import Draft, point
from roundwise.graphs.formats.declared import Declared
from roundwise.graphs.formats.xml_events import elements
from roundwise.graphs.source import Source


def read(source: Source) -> Draft:
    graphs, builder, place = [], Declared(source), None
    for element in elements(source):
        match element.tag:
            case "position":
                place = point([element.get("x"), element.get("y")])
            case "node":
                builder.add_node(element["id"], place)
                place = None
            case "edge":
                builder.add_ends((element["source"], element["target"]))
            case "graph":
                graphs.append(builder)
                builder = Declared(source)
    return source.pick(graphs).finish()
