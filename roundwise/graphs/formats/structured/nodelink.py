"""Node-link JSON, as networkx, D3, vis.js, graphology and Cytoscape write it, and plainer lists."""

import json
import re
from collections.abc import Callable
from itertools import accumulate, chain
from typing import Any

import attrs

from actors.errors import InputError
from roundwise.graphs.builders import NodeListBuilder
from roundwise.graphs.formats.structured.json_forms import (
    as_links,
    as_neighbours,
    as_records,
    as_table,
)
from roundwise.graphs.formats.tabular import detect, matrix
from roundwise.graphs.formats.tabular.table import as_csv
from roundwise.graphs.raw import Position, RawGraph, as_position, flatten
from roundwise.graphs.textfile import ParseError, TextFile, excerpt, excerpts

_NO_BRACKETS = re.compile(r'(?:"(?:\\.|[^"\\])*+"?|[^"\[\]{}]++)++', re.DOTALL)
_END_KEYS = ("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v")
_NO_WEIGHTS = {"id", "key", "index", *chain(*_END_KEYS)}


def parse_json(source: TextFile, as_object: Callable[[list[Any]], Any] | None = None) -> Any:
    brackets = _NO_BRACKETS.sub("", source.text)
    depths = accumulate(1 if bracket in "[{" else -1 for bracket in brackets)
    source.limits.check_depth(max(depths, default=0))
    try:
        return json.loads(source.text, strict=False, object_pairs_hook=as_object)
    except json.JSONDecodeError as error:
        cause = f"This is not valid JSON ({error.msg.removesuffix(' at')}, column {error.colno})."
        open_ended = error.pos >= len(source.text.rstrip()) or "Unterminated" in error.msg
        raise (source.cut_short(cause) if open_ended else ParseError(error.lineno, cause)) from None
    except InputError:
        raise
    except ValueError:
        raise InputError("A number in it has too many digits. Put it in quotes.") from None


def read(source: TextFile) -> RawGraph:
    data = _graph(source, parse_json(source))
    if source.format in (None, "json") and (arcs := as_neighbours(data)):
        say = source.doubt if all(len(row) == 2 for row in data) else source.notices.append
        say('was read as the neighbours of node 0, 1, ... For edges, write {"edges": [...]}.')
        return RawGraph(range(len(data)), flatten(arcs), both_ways=True)
    told = source.columns is not None
    if rows := as_table(data) or ((told or not _has_ends(data)) and as_records(data, told)):
        return _read_rows(source, rows)
    nodes, links, both_ways = _parts(data)
    builder = NodeListBuilder(source)
    nodes = [_unwrapped(node) for node in nodes]
    names = _names(nodes)
    for name, node in zip(names, nodes, strict=True):
        builder.add_node(name, _position(node))
        if source.labels and isinstance(node, dict):
            builder.attributes[name] = node
    ends: list[Any] = []
    advice = " Name the keys of its ends with --columns A,B." if links is data else ""
    for number, link in enumerate(map(_unwrapped, links), 1):
        ends += _ends(link, number, advice)
        if builder.edge_data.wanted:
            builder.edge_data.add(0, _fields(link))
    named = list(map(_name, ends))
    if all(type(end) is int and 0 <= end < len(nodes) for end in ends):
        has_ids = not all(isinstance(node, dict) and "id" not in node for node in nodes)
        if not builder.declared.issuperset(named):
            named = [names[end] for end in ends]
            if has_ids:
                source.doubt("its links do not match the ids, so they count the nodes.")
        elif not has_ids and not any("key" in node for node in nodes):
            named = [names[end] for end in ends]
    builder.add_ends(named)
    directed = data.get("directed") if isinstance(data, dict) else None
    raw = builder.finish(both_ways=both_ways, by_order=directed is None)
    return attrs.evolve(raw, one_way=directed is not False)


def _has_ends(data: Any) -> bool:
    first = data[0] if isinstance(data, list) and data else None
    return isinstance(first, dict) and any(first.keys() >= set(pair) for pair in _END_KEYS)


def _read_rows(source: TextFile, rows: list[list[Any]]) -> RawGraph:
    stated = None if source.format == "json" else source.format
    table = attrs.evolve(as_csv(source, rows), format=stated, index=None)
    try:
        return matrix.read(table) if stated == "matrix" else detect.read(table)
    except ParseError as error:
        raise InputError(f"In row {error.line} of its table: {error.cause}") from None


def _graph(source: TextFile, data: Any) -> Any:
    """The one graph, wherever this dialect keeps it."""
    if isinstance(data, dict) and "schema" in data and "data" in data:  # pandas
        data = data["data"]
    if isinstance(data, dict) and data.keys() >= {"algorithm", "graph", "status", "outputs"}:
        data = _of_result(data)
    if isinstance(data, dict) and not data.keys() & {"nodes", "links", "edges"}:
        key = next(
            (key for key in ("elements", "graphs", "graph", "edge_index") if key in data), ""
        )
        inner = data.get(key, data)
        stated = {"directed": data["directed"]} if "directed" in data else {}
        data = inner | stated if isinstance(inner, dict) and "nodes" in inner else inner
    several = isinstance(data, list) and data and all(map(_is_graph, data))
    return source.pick(data if several else [data])


def _of_result(data: dict[str, Any]) -> dict[str, Any]:
    """A saved run lists edges only where they matter to it, and nodes only by their fate."""
    if not data.keys() & {"links", "edges"}:
        raise InputError(
            "This is the result of a run, and it holds no edges. Name the graph that the run "
            "took, or save the run with -o FILE.graphml, which keeps both."
        )
    fates = [data.get(key) for key in ("outputs", "undecided", "crashed")]
    listed = (node for nodes in fates if isinstance(nodes, list | dict) for node in nodes)
    return {"nodes": list(dict.fromkeys(map(_name, listed))), **data}


def _parts(data: Any) -> tuple[list[Any], list[Any], bool]:
    """The nodes, the links, and whether those are listed from both ends."""
    if isinstance(data, list):
        if all(isinstance(item, dict) and isinstance(item.get("data"), dict) for item in data):
            links = [item for item in data if "source" in item["data"]]
            return [item for item in data if "source" not in item["data"]], links, False
        return [], data, False
    if not isinstance(data, dict):
        raise InputError('Expected a JSON object with "nodes" and "links" or "edges".')
    nodes = data.get("nodes", data.get("vertices", []))
    if isinstance(nodes, dict):
        nodes = [{**(v if isinstance(v, dict) else {}), "id": key} for key, v in nodes.items()]
    lists = [data[key] for key in ("links", "edges") if isinstance(data.get(key), list)]
    if isinstance(nodes, list) and lists:
        return nodes, [link for links in lists for link in links], False
    if found := as_links(data):
        return *found, not data.get("directed")
    raise InputError(
        'Expected a list of "nodes" and one of "links" or "edges", '
        f"but the keys are: {excerpts(data, 8) or 'none'}."
    )


def _is_graph(item: Any) -> bool:
    if isinstance(item, list):  # a matrix among several
        return bool(item) and all(isinstance(r, list) and len(r) == len(item) > 2 for r in item)
    return isinstance(item, dict) and "nodes" in item


def _fields(link: Any) -> dict[Any, Any]:
    if isinstance(link, list):
        return {} if len(link) < 3 else link[2] if isinstance(link[2], dict) else {3: link[2]}
    return {key: value for key, value in link.items() if key not in _NO_WEIGHTS}


def _unwrapped(item: Any) -> Any:
    """Cytoscape and graphology keep the fields one level down."""
    for key in "data", "attributes":
        if isinstance(item, dict) and isinstance(item.get(key), dict):
            item = {**item[key], **item}
    return item


def _names(nodes: list[Any]) -> list[str]:
    """Ids, or else names that tell the nodes apart, or else places in the list."""
    if not any(isinstance(node, dict) for node in nodes):
        return list(map(_name, nodes))
    for key in "id", "key", "name", "label":
        given = [node[key] for node in nodes if isinstance(node, dict) and key in node]
        if key == "id" and 0 < len(given) < len(nodes):
            raise InputError('Some nodes have an "id" and some do not. Give each one.')
        if len(given) == len(nodes) and None not in given:
            names = list(map(_name, given))
            if key == "id" or len(set(names)) == len(names):
                return names
    return list(map(str, range(len(nodes))))


def _name(value: Any) -> str:
    if isinstance(value, dict):  # D3's simulation puts the nodes themselves into the links
        value = next((value[key] for key in ("id", "name", "index") if key in value), None)
    if value is None:
        raise InputError("A node's id or the end of a link is null. Give it a name.")
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return str(tuple(value) if isinstance(value, list) else value)


def _ends(link: Any, number: int, advice: str) -> list[Any]:
    if isinstance(link, list) and len(link) in (2, 3):
        return link[:2]
    for pair in _END_KEYS:
        if isinstance(link, dict) and link.keys() >= set(pair):
            return [link[key] for key in pair]
    raise InputError(f'Link number {number} has no "source" and "target": {excerpt(link)}.{advice}')


def _position(node: Any) -> Position | None:
    if not isinstance(node, dict):
        return None
    place = node["position"] if isinstance(node.get("position"), dict) else node
    return as_position(node.get("pos")) or as_position([place.get("x"), place.get("y")])
