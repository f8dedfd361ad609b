"""JSON that is no list of nodes and links: trees, adjacency, matrices and pandas's frames."""

from collections.abc import Iterator
from typing import Any

from roundwise.graphs.formats.tabular.column_names import known_pair, names_edges

NodesAndLinks = tuple[list[Any], list[Any]]


def is_scalar(value: Any) -> bool:
    return not isinstance(value, list | dict)


def _all(kind: type, values: Any) -> bool:
    return bool(values) and all(isinstance(value, kind) for value in values)


def as_neighbours(data: Any) -> list[tuple[int, int]] | None:
    """The arcs, if list v holds the neighbours of node v and so each edge stands there twice."""
    if not (isinstance(data, list) and _all(list, data)) or len(data) < 3:
        return None
    if not all(
        type(u) is int and 0 <= u < len(data) and u != v for v, r in enumerate(data) for u in r
    ):
        return None
    arcs = [(v, u) for v, row in enumerate(data) for u in row]
    distinct = set(arcs)
    return arcs if len(distinct) == len(arcs) and all((u, v) in distinct for v, u in arcs) else None


def as_records(data: Any, named: bool) -> list[list[Any]] | None:
    """A list of flat objects as rows, if its keys or the options name two ends, or it is square."""
    if not (isinstance(data, list) and _all(dict, data)):
        return None
    keys = list(dict.fromkeys(key for row in data for key in row))
    cells = (cell for row in data for cell in row.values())
    if len(keys) == len(data) > 2 and not any(isinstance(c, str | list | dict) for c in cells):
        named = True
    if not (named or known_pair(keys)):
        return None
    return [keys, *([row.get(key) for key in keys] for row in data)]


def as_table(data: Any) -> list[list[Any]] | None:
    """Rows of cells, if the data is a table whose meaning must be told like any other's."""
    if isinstance(data, list):
        flat = _all(list, data) and all(is_scalar(cell) for row in data for cell in row)
        # Pairs are edges as they stand, and so are triples with a name in them.
        pairs = flat and all(len(r) == 2 or (len(r) == 3 and isinstance(r[0], str)) for r in data)
        return data if flat and not pairs else None
    if not isinstance(data, dict):
        return None
    names = next(
        (data[key] for key in ("columns", "labels", "nodes", "names") if key in data), None
    )
    for key in "matrix", "adjacency_matrix", "adjacencyMatrix", "adjacency", "adj", "data":
        rows = data.get(key)
        if isinstance(rows, list) and _all(list, rows) and all(map(is_scalar, rows[0])) and rows[0]:
            if not isinstance(names, list) or not all(map(is_scalar, names)):
                return rows
            side = data.get("index", names if key != "data" else None)
            if isinstance(side, list) and len(side) == len(rows):
                return [["", *names], *([name, *row] for name, row in zip(side, rows, strict=True))]
            return [names, *rows]
    return _frame(data)


def _frame(data: dict[str, Any]) -> list[list[Any]] | None:
    """Columns or rows by their titles, as ``DataFrame.to_json`` and ``to_dict`` give them."""
    values = list(data.values())
    if _all(list, values) and len({*map(len, values)}) == 1 and not {"nodes", "edges"} & {*data}:
        if names_edges([*data]) and not any(cell in data for cell in values[0] if is_scalar(cell)):
            return [[*data], *map(list, zip(*values, strict=True))]
    elif _all(dict, values) and values[0] and all(v.keys() == values[0].keys() for v in values):
        inner = [*values[0]]
        if not all(is_scalar(cell) for row in values for cell in row.values()):
            return None
        numbered = [*data] in (["0", "1"], ["0", "1", "2"]) and inner != [*data]
        if names_edges([*data]) or (numbered and all(map(str.isdigit, inner))):
            return [["", *data], *([key, *(column[key] for column in values)] for key in inner)]
        return [["", *inner], *([key, *map(row.get, inner)] for key, row in data.items())]
    return None


def as_links(data: dict[str, Any]) -> NodesAndLinks | None:
    """The nodes and links of a graph that lists each node's neighbours or children."""
    nodes, lists = data.get("nodes"), data.get("adjacency")
    if isinstance(nodes, list) and isinstance(lists, list) and len(nodes) == len(lists):
        pairs = zip(nodes, lists, strict=True)
        return nodes, [_link(v, u) for v, row in pairs if isinstance(row, list) for u in row]
    if ("children" in data or [*data] == ["id"]) and any(map(is_scalar, data.values())):
        family = list(_descend(data, None))
        return [v for v, _ in family], [[up, v] for v, up in family if up is not None]
    if data.keys() & {"nodes", "vertices"} or not data:
        return None
    if _all(list, data.values()):
        listed = [(v, u) for v, row in data.items() for u in row]
        if all(is_scalar(u) or _is_weighted(u) for _, u in listed):
            return [*data], [[v, u] if is_scalar(u) else [v, *u] for v, u in listed]
    if _all(dict, data.values()):
        links = [[v, u, value] for v, row in data.items() for u, value in row.items()]
        known = sum(u in data for _, u, _ in links)
        if 2 * known >= len(links) and not any(isinstance(link[2], list | str) for link in links):
            return [*data], [[v, u, part] for v, u, value in links for part in _parallel(value)]
    return None


def _is_weighted(item: Any) -> bool:
    return isinstance(item, list) and len(item) == 2 and type(item[1]) in (int, float)


def _parallel(value: Any) -> list[Any]:
    """A multigraph has a further level, with a key for each edge."""
    return [*value.values()] if isinstance(value, dict) and _all(dict, value.values()) else [value]


def _link(node: Any, other: Any) -> list[Any]:
    fields = other if isinstance(other, dict) else {}
    return [node, other, {key: value for key, value in fields.items() if key not in ("id", "key")}]


def _descend(node: Any, parent: Any) -> Iterator[tuple[Any, Any]]:
    yield node, parent
    children = node.get("children") if isinstance(node, dict) else None
    for child in children if isinstance(children, list) else ():
        yield from _descend(child, node)
