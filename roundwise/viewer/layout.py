"""Where to draw each node. Points are complex numbers, and y grows downwards."""

import cmath
import math
import statistics
from collections.abc import Sequence
from types import ModuleType
from typing import TYPE_CHECKING, Any, TypeAlias

from actors.topology import Topology
from roundwise.viewer import stress_sgd
from roundwise.viewer.stress_sgd import AdjacencyLists, Places

if TYPE_CHECKING:
    from roundwise.viewer.stress import Points

_ASPECT = 1.7
_LAYERED_LEAVES = 48
_Walk: TypeAlias = tuple[list[int], dict[int, int]]


def places_of(graph: Topology) -> Places:
    """Positions in units of the usual distance from a node to the nearest other one."""
    return _in_units(_given(graph) or _packed(graph)) if graph.n else []


def layout(graph: Topology) -> "Points":
    """`places_of`, as a numpy array."""
    import numpy as np

    return np.array(places_of(graph), complex)


def _solver() -> ModuleType:
    """`stress`; or where numpy and scipy are missing, as in a browser, `stress_sgd`."""
    try:
        from roundwise.viewer import stress
    except ImportError:
        return stress_sgd
    return stress


def _given(graph: Topology) -> Places | None:
    places: Sequence[Any] | None = graph.positions
    cells = all(
        isinstance(label, tuple) and [type(x) for x in label] == [int, int] and max(label) < 1e9
        for label in graph.labels
    )
    if not places and cells:  # As networkx labels its grids.
        places = [label[::-1] for label in graph.labels]  # type: ignore[index]
    if not places:
        return None
    xs, ys = zip(*places, strict=True)
    if not all(abs(part) < 1e100 for part in xs + ys) or 2 * len(set(places)) <= graph.n:
        return None
    points = [complex(x, y) for x, y in places]
    if min(xs) == min(ys) == 0 and all(part % 1 == 0 for part in xs + ys):
        return points  # Rows of a grid count downwards; maps have y upwards.
    points = _in_units([point.conjugate() for point in points])
    points = [point + cmath.rect(1e-3, v) for v, point in enumerate(points)]
    in_unit_square = min(xs + ys) >= 0 and max(xs + ys) <= 1
    return _spread(_widened(points) if in_unit_square else points) if graph.n > 20 else points


def _packed(graph: Topology) -> Places:
    """Each component on its own; then all on shelves, the largest first."""
    shapes: dict[AdjacencyLists, Places] = {}
    parts = []
    for members in sorted(graph.components(range(graph.n)), key=len, reverse=True):
        members.sort()
        place = {v: i for i, v in enumerate(members)}
        # Sorted, so that the picture does not depend on the ports.
        rows = tuple(tuple(sorted(place[u] for u in graph.neighbours[v])) for v in members)
        if rows not in shapes:
            shape = _in_units(_component(rows))
            corner = complex(min(p.real for p in shape), min(p.imag for p in shape))
            shapes[rows] = [point - corner for point in shape]
        parts.append((members, shapes[rows]))
    boxes = [_extent(shape) + 1.5 + 1.5j for _, shape in parts]
    # Shelves stand upright, so that the small components fill the width beside a giant one.
    height = max(boxes[0].imag, math.sqrt(sum(b.real * b.imag for b in boxes) / _ASPECT))
    points = [0j] * graph.n
    x = y = width = 0.0
    for (members, shape), box in zip(parts, boxes, strict=True):
        if y and (y + box.imag > height or width > 4 * box.real + 10):
            x, y, width = x + width, 0.0, 0.0
        for v, point in zip(members, shape, strict=True):
            points[v] = point + complex(x, y)
        y, width = y + box.imag, max(width, box.real)
    return points


def _component(rows: AdjacencyLists) -> Places:
    n, degrees = len(rows), list(map(len, rows))
    is_tree = sum(degrees) == 2 * (n - 1)
    if max(degrees) <= 2:
        order = _trail(rows, degrees.index(min(degrees)))
        placed = dict(zip(order, _snake(n) if is_tree else _circle(n), strict=True))
        return [placed[v] for v in range(n)]
    if min(degrees) == n - 1:
        return _circle(n)
    if not is_tree:
        return _by_stress(rows)
    layered, leaves = _layers(rows), degrees.count(1)
    height = _extent(layered).imag
    if leaves <= _LAYERED_LEAVES and height > 1:
        stretch = max(1.0, min(3.0, leaves / _ASPECT / height))
        return _widened([complex(p.real, p.imag * stretch) for p in layered])
    radial = [cmath.rect(p.imag, math.tau * p.real / leaves) for p in layered]
    return radial if height == 1 and n <= 100 else _by_stress(rows, radial)


def _by_stress(rows: AdjacencyLists, start: Places | None = None) -> Places:
    """A lattice is turned to the axes, and anything else to lie wide."""
    points = _centred(_solver().stress_layout(rows, start))
    ways = [points[v] - points[u] for v, row in enumerate(rows) for u in row if u < v]
    lattice = sum((way / (abs(way) + 1e-9)) ** 4 for way in ways) / len(ways)
    if abs(lattice) > 0.6:
        points = _turned(points, -cmath.phase(lattice) / 4)
        box = _extent(points)
        return _turned(points, math.pi / 2) if box.imag > 1.05 * box.real else points
    lengthwise = cmath.phase(sum(point**2 for point in points)) / 2
    return _spread(_widened(_turned(points, -lengthwise)), 0.8)


def _trail(rows: AdjacencyLists, first: int) -> list[int]:
    order, seen = [first], {first}
    while onward := [u for u in rows[order[-1]] if u not in seen]:
        order.append(onward[0])
        seen.add(onward[0])
    return order


def _circle(n: int) -> Places:
    return [cmath.rect(1, math.tau * (i / n - 0.25)) for i in range(n)]


def _snake(n: int) -> Places:
    width = n if n <= 16 else math.ceil(math.sqrt(n * _ASPECT * 1.5))
    cells = (divmod(i, width) for i in range(n))
    return [complex(width - 1 - column if row % 2 else column, 1.5 * row) for row, column in cells]


def _search(rows: AdjacencyLists, root: int) -> _Walk:
    """A tree's nodes, depth first, and their depths."""
    order, depth, stack = [], {root: 0}, [root]
    while stack:
        order.append(v := stack.pop())
        for u in reversed(rows[v]):
            if u not in depth:
                depth[u] = depth[v] + 1
                stack.append(u)
    return order, depth


def _layers(rows: AdjacencyLists) -> Places:
    """A tree hung from its centre: leaves side by side, and parents above their children."""
    nodes = range(len(rows))
    from_a = _search(rows, max(nodes, key=_search(rows, 0)[1].__getitem__))[1]
    from_b = _search(rows, max(nodes, key=from_a.__getitem__))[1]
    order, depth = _search(rows, min(nodes, key=lambda v: max(from_a[v], from_b[v])))
    across = {v: float(i) for i, v in enumerate(v for v in order if len(rows[v]) == 1)}
    for v in reversed(order):
        if children := [u for u in rows[v] if depth[u] > depth[v]]:
            across[v] = (across[children[0]] + across[children[-1]]) / 2
    return [complex(across[v], depth[v]) for v in nodes]


def _in_units(points: Places) -> Places:
    distinct = list(set(points))
    if len(distinct) < 2:
        return [0j] * len(points)
    nearest, box = statistics.median(_solver().nearest(distinct)), _extent(distinct)
    # Where nodes crowd in a small part of the picture, they had better overlap than vanish.
    even = math.sqrt(box.real) * math.sqrt(box.imag / len(distinct))
    unit = max(nearest, even / 2, 1e-200)
    return [point / unit for point in _centred(points)]


def _spread(points: Places, room: float = math.inf) -> Places:
    """Push apart the nodes that would hide each other, to ``room`` if there is that much."""
    box = _extent(points)
    room = min(room, 0.62 * math.sqrt(box.real * box.imag / len(points)))
    return list(_solver().spread(points, room))


def _widened(points: Places) -> Places:
    """Stretch a squarish picture towards the shape of a screen."""
    box = _extent(points)
    stretch = min(max(2 * (box.imag + 1e-9) / (box.real + 1e-9), 1), 1.7)
    return [complex(point.real * stretch, point.imag) for point in points]


def _turned(points: Places, angle: float) -> Places:
    turn = cmath.rect(1, angle)
    return [point * turn for point in points]


def _centred(points: Places) -> Places:
    centre = sum(points) / len(points)
    return [point - centre for point in points]


def _extent(points: Places) -> complex:
    """The width and the height."""
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(max(xs) - min(xs), max(ys) - min(ys))
