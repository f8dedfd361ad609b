"""What `stress` does, in plain Python: rougher and slower, but it needs neither numpy nor scipy.

By stochastic gradient descent, one pair of nodes at a time moves towards its distance in the graph.
"""

import math
import random
from collections import defaultdict
from itertools import product
from typing import TypeAlias

from actors.topology import Topology

Places: TypeAlias = list[complex]
AdjacencyLists: TypeAlias = tuple[tuple[int, ...], ...]

_TERMS = 6000
_PASSES = 20


def stress_layout(rows: AdjacencyLists, start: Places | None = None) -> Places:
    """Lay out a connected graph of at least three nodes."""
    n, rng = len(rows), random.Random(0)
    far = _from_pivots(rows, min(n, max(10, _TERMS // n)))
    terms = {(v, u): 1 for v, row in enumerate(rows) for u in row if u < v}
    for pivot, distances in far.items():
        terms |= {(max(v, pivot), min(v, pivot)): d for v, d in distances.items() if d}
    if start is None:  # How much nearer a node is to one far pivot than to another is an axis.
        a, b, c, d, *_ = [*far.values()] * 2
        start = [complex(a[v] - b[v], c[v] - d[v]) / 2 for v in range(n)]
    points = [point + complex(rng.gauss(0, 0.1), rng.gauss(0, 0.1)) for point in start]
    order = [(v, u, length) for (v, u), length in terms.items()]
    rng.shuffle(order)
    longest = max(terms.values())
    for done in range(_PASSES):
        # From a step that satisfies even the longest term, down to a small one.
        step = longest**2 * (0.05 / longest**2) ** (done / (_PASSES - 1))
        shares = [0.0] + [min(step / length**2, 1) / 2 for length in range(1, longest + 1)]
        for v, u, length in order:
            gap = points[v] - points[u]
            move = gap * (shares[length] * (1 - length / (abs(gap) or 1)))
            points[v] -= move
            points[u] += move
        order.reverse()
    return points


def _from_pivots(rows: AdjacencyLists, count: int) -> dict[int, dict[int, int]]:
    """Nodes far from each other, and every node's distance from each."""
    graph, far, pivot = Topology(range(len(rows)), rows), {}, 0
    gaps = [len(rows)] * len(rows)
    for _ in range(count):
        far[pivot] = distances = graph.distances([pivot])
        gaps = [min(gap, distances[v]) for v, gap in enumerate(gaps)]
        pivot = gaps.index(max(gaps))
    return far


def spread(places: Places, room: float) -> Places:
    """Push apart the nodes that are nearer to each other than ``room``."""
    points = list(places)
    for _ in range(max(4, min(40, 10_000 // len(points))) if room else 0):
        cells: dict[tuple[float, float], list[int]] = defaultdict(list)
        worst = 0.0
        for v, point in enumerate(points):
            x, y = point.real // room, point.imag // room
            for cell in product((x - 1, x, x + 1), (y - 1, y, y + 1)):
                for u in cells.get(cell, ())[-6:]:
                    gap = points[v] - points[u]
                    if (overlap := room - abs(gap)) > 0:
                        move = 0.45 * overlap * gap / (abs(gap) + 1e-9)
                        points[v], points[u] = points[v] + move, points[u] - move
                        worst = max(worst, overlap)
            cells[x, y].append(v)
        if worst < room / 20:
            break
    return points


def nearest(places: Places) -> list[float]:
    """How far a sample of these two or more points are from the next."""
    points = sorted(places, key=lambda point: (point.real, point.imag))
    sample = points[:: math.ceil(len(points) / 100)]
    return [min(abs(point - other) for other in points if other != point) for point in sample]
