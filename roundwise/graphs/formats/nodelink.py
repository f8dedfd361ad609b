"""Node-link JSON, as networkx, D3, vis.js, graphology and Cytoscape write it, and plainer lists."""

import json
import re
from collections.abc import Callable
from itertools import accumulate
from typing import Any

from actors.errors import InputError
from roundwise.graphs.draft import Draft, Point, point
from roundwise.graphs.formats.declared import Declared
from roundwise.graphs.source import Fault, Source, shown

_NO_BRACKETS = re.compile(r'(?:"(?:\\.|[^"\\])*+"?|[^"\[\]{}]++)++', re.DOTALL)
_END_KEYS = ("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v")


def parse_json(source: Source, as_object: Callable[[list[Any]], Any] | None = None) -> Any:
    brackets = _NO_BRACKETS.sub("", source.text)
    depths = accumulate(1 if bracket in "[{" else -1 for bracket in brackets)
    source.limits.check_depth(max(depths, default=0))
    try:
        return json.loads(source.text, strict=False, object_pairs_hook=as_object)
    except json.JSONDecodeError as error:
        cause = f"This is not valid JSON ({error.msg.removesuffix(' at')}, column {error.colno})."
        open_ended = error.pos >= len(source.text.rstrip()) or "Unterminated" in error.msg
        raise (source.cut_short(cause) if open_ended else Fault(error.lineno, cause)) from None
    except InputError:
        raise
    except ValueError:
        raise InputError("A number in it has too many digits. Put it in quotes.") from None


def read(source: Source) -> Draft:
    nodes, links = _parts(source, parse_json(source))
    builder = Declared(source)
    nodes = [_unwrapped(node) for node in nodes]
    names = _names(nodes)
    for name, node in zip(names, nodes, strict=True):
        builder.add_node(name, _position(node))
    ends = [end for number, link in enumerate(links, 1) for end in _ends(_unwrapped(link), number)]
    named = list(map(_name, ends))
    if all(type(end) is int and 0 <= end < len(nodes) for end in ends):
        has_ids = not all(isinstance(node, dict) and "id" not in node for node in nodes)
        if not builder.declared.issuperset(named):
            named = [names[end] for end in ends]
            if has_ids:
                source.notices.append("its links do not match the ids, so they count the nodes.")
        elif not has_ids and not any("key" in node for node in nodes):
            named = [names[end] for end in ends]
    builder.add_ends(named)
    return builder.finish()


def _parts(source: Source, data: Any) -> tuple[list[Any], list[Any]]:
    """The nodes and the links, wherever this dialect keeps them."""
    if isinstance(data, dict) and not data.keys() & {"nodes", "links", "edges"}:
        data = data.get("elements", data.get("graphs", data.get("graph", data)))
    several = isinstance(data, list) and data and all(map(_is_graph, data))
    data = source.pick(data if several else [data])
    if isinstance(data, list):
        if all(isinstance(item, dict) and isinstance(item.get("data"), dict) for item in data):
            links = [item for item in data if "source" in item["data"]]
            return [item for item in data if "source" not in item["data"]], links
        return [], data
    if not isinstance(data, dict):
        raise InputError('Expected a JSON object with "nodes" and "links" or "edges".')
    nodes = data.get("nodes", data.get("vertices", []))
    if isinstance(nodes, dict):
        nodes = [{**(v if isinstance(v, dict) else {}), "id": key} for key, v in nodes.items()]
    lists = [data[key] for key in ("links", "edges") if isinstance(data.get(key), list)]
    if isinstance(nodes, list) and lists:
        return nodes, [link for links in lists for link in links]
    if data and not data.keys() & {"nodes", "vertices"} and all(map(_is_names, data.values())):
        return list(data), [[head, other] for head, others in data.items() for other in others]
    raise InputError(
        'Expected a list of "nodes" and one of "links" or "edges", '
        f"but the keys are: {', '.join(map(shown, list(data)[:8])) or 'none'}."
    )


def _is_graph(item: Any) -> bool:
    return isinstance(item, dict) and "nodes" in item


def _is_names(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(name, str | int) for name in value)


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


def _ends(link: Any, number: int) -> list[Any]:
    if isinstance(link, list) and len(link) in (2, 3):
        return link[:2]
    for pair in _END_KEYS:
        if isinstance(link, dict) and link.keys() >= set(pair):
            return [link[key] for key in pair]
    raise InputError(f'Link number {number} has no "source" and "target": {shown(link)}.')


def _position(node: Any) -> Point | None:
    if not isinstance(node, dict):
        return None
    place = node["position"] if isinstance(node.get("position"), dict) else node
    return point(node.get("pos")) or point([place.get("x"), place.get("y")])
