"""Where to draw each node. Points are complex numbers, and y grows downwards."""

import math
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from scipy.spatial import KDTree

from actors.topology import Topology
from roundwise.viewer.stress import Points, Rows, spread, stress_layout, widened

_ASPECT = 1.7
_LAYERED_LEAVES = 48
_Walk: TypeAlias = tuple[list[int], dict[int, int]]


def layout(graph: Topology) -> Points:
    """Positions in units of the usual distance from a node to the nearest other one."""
    if not graph.n:
        return np.zeros(0, complex)
    points = _given(graph)
    if points is None:
        points = _packed(graph)
    return _in_units(points)


def _given(graph: Topology) -> Points | None:
    places: Sequence[Any] | None = graph.positions
    cells = all(
        isinstance(label, tuple) and [type(x) for x in label] == [int, int] and max(label) < 1e9
        for label in graph.labels
    )
    if not places and cells:  # As networkx labels its grids.
        places = [label[::-1] for label in graph.labels]  # type: ignore[index]
    if not places:
        return None
    x, y = np.array(places, float).T
    if not np.all(np.abs([x, y]) < 1e100) or 2 * len(set(zip(x, y, strict=True))) <= graph.n:
        return None
    if x.min() == y.min() == 0 and np.all(x % 1 == 0) and np.all(y % 1 == 0):
        return np.asarray(x + 1j * y)  # Rows of a grid count downwards; maps have y upwards.
    points = _in_units(x - 1j * y) + 1e-3 * np.exp(1j * np.arange(graph.n))
    in_unit_square = min(x.min(), y.min()) >= 0 and max(x.max(), y.max()) <= 1
    return spread(widened(points) if in_unit_square else points) if graph.n > 20 else points


def _packed(graph: Topology) -> Points:
    """Each component on its own; then all on shelves, the largest first."""
    shapes: dict[Rows, Points] = {}
    parts = []
    for members in sorted(graph.components(range(graph.n)), key=len, reverse=True):
        members.sort()
        place = {v: i for i, v in enumerate(members)}
        rows = tuple(tuple(place[u] for u in graph.neighbours[v]) for v in members)
        if rows not in shapes:
            shape = _in_units(_component(rows))
            shapes[rows] = shape - complex(shape.real.min(), shape.imag.min())
        parts.append((members, shapes[rows]))
    boxes = [complex(shape.real.max(), shape.imag.max()) + 1.5 + 1.5j for _, shape in parts]
    # Shelves stand upright, so that the small components fill the width beside a giant one.
    height = max(boxes[0].imag, math.sqrt(sum(b.real * b.imag for b in boxes) / _ASPECT))
    points = np.zeros(graph.n, complex)
    x = y = width = 0.0
    for (members, shape), box in zip(parts, boxes, strict=True):
        if y and (y + box.imag > height or width > 4 * box.real + 10):
            x, y, width = x + width, 0.0, 0.0
        points[members] = shape + complex(x, y)
        y, width = y + box.imag, max(width, box.real)
    return points


def _component(rows: Rows) -> Points:
    n, degrees = len(rows), list(map(len, rows))
    is_tree = sum(degrees) == 2 * (n - 1)
    if max(degrees) <= 2:
        order = _trail(rows, degrees.index(min(degrees)))
        points = np.zeros(n, complex)
        points[order] = _snake(n) if is_tree else np.exp(2j * np.pi * np.arange(n) / n) * -1j
        return points
    if min(degrees) == n - 1:
        return np.exp(2j * np.pi * np.arange(n) / n) * -1j
    if not is_tree:
        return stress_layout(rows)
    across, depth = _layers(rows)
    leaves = degrees.count(1)
    if leaves <= _LAYERED_LEAVES and depth.max() > 1:
        return widened(across + 1j * depth * max(1.0, min(3.0, leaves / _ASPECT / depth.max())))
    radial: Points = depth * np.exp(2j * np.pi * across / leaves)
    return radial if depth.max() == 1 and n <= 100 else stress_layout(rows, radial)


def _trail(rows: Rows, first: int) -> list[int]:
    order, seen = [first], {first}
    while onward := [u for u in rows[order[-1]] if u not in seen]:
        order.append(onward[0])
        seen.add(onward[0])
    return order


def _snake(n: int) -> Points:
    width = n if n <= 16 else math.ceil(math.sqrt(n * _ASPECT * 1.5))
    row, column = np.divmod(np.arange(n), width)
    return np.asarray(np.where(row % 2, width - 1 - column, column) + 1.5j * row)


def _search(rows: Rows, root: int) -> _Walk:
    """A tree's nodes, depth first, and their depths."""
    order, depth, stack = [], {root: 0}, [root]
    while stack:
        order.append(v := stack.pop())
        for u in reversed(rows[v]):
            if u not in depth:
                depth[u] = depth[v] + 1
                stack.append(u)
    return order, depth


def _layers(rows: Rows) -> tuple[Any, Any]:
    """A tree hung from its centre: leaves side by side, and parents above their children."""
    nodes = range(len(rows))
    from_a = _search(rows, max(nodes, key=_search(rows, 0)[1].__getitem__))[1]
    from_b = _search(rows, max(nodes, key=from_a.__getitem__))[1]
    order, depth = _search(rows, min(nodes, key=lambda v: max(from_a[v], from_b[v])))
    across = np.zeros(len(rows))
    leaves = [v for v in order if len(rows[v]) == 1]
    across[leaves] = range(len(leaves))
    for v in reversed(order):
        if children := [u for u in rows[v] if depth[u] > depth[v]]:
            across[v] = (across[children[0]] + across[children[-1]]) / 2
    return across, np.array([depth[v] for v in nodes])


def _in_units(points: Points) -> Points:
    distinct = np.unique(points)
    if len(distinct) < 2:
        return np.zeros_like(points)
    plane = np.column_stack([distinct.real, distinct.imag])
    nearest = float(np.median(KDTree(plane).query(plane, k=2)[0][:, 1]))
    # Where nodes crowd in a small part of the picture, they had better overlap than vanish.
    even = math.sqrt(np.ptp(plane[:, 0])) * math.sqrt(np.ptp(plane[:, 1]) / len(distinct))
    return np.asarray((points - points.mean()) / max(nearest, even / 2, 1e-200))
