"""SteinLib's STP, and PACE 2018, which leaves out its first line."""

from array import array

from roundwise.graphs.raw import Position, RawGraph, as_position
from roundwise.graphs.textfile import ParseError, TextFile, excerpt, node_index, whole_number
from roundwise.graphs.weights import EdgeDataList


def read(source: TextFile) -> RawGraph:
    ends, one_way, edge_data = array("i"), bytearray(), EdgeDataList(source)
    places: dict[int, Position | None] = {}
    section, n, m = "", None, None
    for line, words in source.records("#"):
        match section, words[0].lower(), words[1:]:
            case _, "section", [*name]:
                section = " ".join(name).lower()
            case _, "end", []:
                section = ""
            case "graph", "nodes", [count]:
                source.check_size(line, n := whole_number(count, line))
            case "graph", "edges" | "arcs", [count]:
                source.check_size(line, 0, m := (m or 0) + whole_number(count, line))
            case "graph", "e" | "a" as kind, [a, b, *_] if n is not None:
                ends.extend((node_index(a, n, line), node_index(b, n, line)))
                one_way.append(kind == "a")
                if edge_data.wanted:
                    edge_data.add_columns(line, words, 4)
            case "graph", kind, _ if kind != "obstacles":
                cause = f"Expected Nodes, Edges or an edge, but found {excerpt(' '.join(words))}."
                raise source.error_at(line, cause)
            case "coordinates", _, [v, *place] if n is not None:
                places[node_index(v, n, line)] = as_position(place)
    if n is None:
        raise ParseError(source.last_line, "There is no SECTION Graph with a line of Nodes.")
    if section == "graph" and len(one_way) != m:
        raise source.cut_short("The SECTION Graph has no END.")
    if m is not None:
        source.check_count("edges", m, len(one_way))
    positions = [place for _, place in sorted(places.items()) if place]
    placed = positions if len(positions) == n else None
    return RawGraph(range(1, n + 1), ends, placed, one_way=one_way, edge_data=edge_data)
