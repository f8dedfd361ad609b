"""GraphML, with any namespace or none. Nested graphs are flattened."""

from roundwise.graphs.builders import NodeListBuilder
from roundwise.graphs.formats.structured.xml_events import elements
from roundwise.graphs.raw import RawGraph, as_position
from roundwise.graphs.textfile import ParseError, TextFile


def read(source: TextFile) -> RawGraph:
    graphs, builder = [], NodeListBuilder(source)
    keys: dict[str | None, str] = {}
    defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    for element in elements(source, ("data", "default", "nodelabel")):
        if (parent := element.parent) is None:
            continue
        match element.tag, parent.tag:
            case "data", "node" | "edge":
                key = element.get("key")
                parent.fields[keys.get(key, key) or ""] = "".join(element.text)
            case "edge", "graph":
                stated = element.get("directed")
                one_way = (
                    stated in ("true", "1") if stated else parent.get("edgedefault") != "undirected"
                )
                ends = element["source"], element["target"]
                builder.add_edge(*ends, one_way, element.line, defaults["edge"] | element.fields)
            case "node", "graph":
                fields = element.fields
                place = [fields.get("x", fields.get("X")), fields.get("y", fields.get("Y"))]
                builder.add_node(element["id"], as_position(place))
                if source.labels:
                    builder.attributes[element["id"]] = defaults["node"] | fields
            case "key", _:
                keys[element.get("id")] = element.get("attr.name") or element.get("id") or ""
            case "default", "key":
                for kind, values in defaults.items():
                    if parent.get("for") in (kind, "all", None):
                        values[parent.get("attr.name") or parent["id"]] = "".join(element.text)
            case "geometry", _ if node := element.within("node"):  # yEd
                node.fields.update(x=element.get("x") or "", y=element.get("y") or "")
            case "nodelabel", _ if node := element.within("node"):
                node.fields.setdefault("label", "".join(element.text))
            case "hyperedge", "graph":
                raise ParseError(
                    element.line, "This is a hyperedge. Replace it with ordinary edges."
                )
            case "graph", _ if element.within("graph") is None:
                graphs.append(builder)
                builder = NodeListBuilder(source)
    return source.pick(graphs).finish()
