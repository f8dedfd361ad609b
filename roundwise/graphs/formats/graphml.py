"""GraphML, with any namespace or none. Nested graphs are flattened."""

from roundwise.graphs.draft import Draft, point
from roundwise.graphs.formats.declared import Declared
from roundwise.graphs.formats.xml_events import elements
from roundwise.graphs.source import Fault, Source


def read(source: Source) -> Draft:
    graphs, builder = [], Declared(source)
    keys: dict[str | None, str] = {}
    place: dict[str, str | None] = {}
    for element in elements(source):
        parent = element.parent.tag if element.parent else ""
        match element.tag, parent:
            case "key", _:
                keys[element.get("id")] = (element.get("attr.name") or "").lower()
            case "data", "node":
                place[keys.get(element.get("key"), "")] = "".join(element.text)
            case "geometry", _:  # yEd
                place.update(x=element.get("x"), y=element.get("y"))
            case "node", "graph":
                builder.add_node(element["id"], point([place.get("x"), place.get("y")]))
                place.clear()
            case "edge", "graph":
                builder.add_ends((element["source"], element["target"]))
            case "hyperedge", "graph":
                raise Fault(element.line, "This is a hyperedge. Replace it with ordinary edges.")
            case "graph", _ if element.within("graph") is None:
                graphs.append(builder)
                builder = Declared(source)
    return source.pick(graphs).finish()
