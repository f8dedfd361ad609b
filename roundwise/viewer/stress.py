"""Stress majorization: distances on the page follow distances in the graph.

That draws grids square and geometric graphs in place. Large graphs keep only the terms for edges,
for siblings and for a sample of pivots, after Ortmann, Klimenta and Brandes (2016).
"""

from itertools import pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import KDTree

from roundwise.viewer.stress_sgd import AdjacencyLists, Places

Points: TypeAlias = NDArray[np.complex128]

_TERMS = 600_000


def stress_layout(rows: AdjacencyLists, start: Places | None = None) -> Places:
    """Lay out a connected graph of at least three nodes."""
    n, rng = len(rows), np.random.default_rng(0)
    edges = np.array([(v, u) for v, row in enumerate(rows) for u in row], np.int32).T
    pivots, far = _pivots(csr_array((np.ones(edges.shape[1]), tuple(edges)), (n, n)))
    points = _classical(far) if start is None else np.array(start)
    points = points * far.mean() / np.abs(points[:, None] - points[pivots]).mean()
    points = points + rng.normal(0, 0.05, n) + 1j * rng.normal(0, 0.05, n)

    weight = np.divide(1, far**2, out=np.zeros_like(far), where=far > 0)
    near, lengths = np.zeros((2, 0), int), np.zeros(0)
    if len(pivots) < n:
        # A pivot stands for the nodes around it, but less so than exact stress would have it:
        # that would stretch the edges of sparse networks.
        region = np.bincount(far.argmin(1), minlength=len(pivots))
        weight *= np.minimum(region, far) / np.maximum(far, 1)
        siblings = np.array([pair for row in rows for pair in pairwise(row)]).T
        near = np.hstack([edges, siblings, siblings[::-1]])
        lengths = np.where(np.arange(near.shape[1]) < edges.shape[1], 1.0, 1.7)
    pull = 3 / lengths**4
    total, reach = weight.sum(1) + np.bincount(near[0], pull, n), (weight * far).astype(np.float32)
    for _ in range(60 if n < 15 else 200 if n < 2000 else 120):
        small = points.astype(np.complex64)
        push = reach / (np.abs(small[:, None] - small[pivots]) + np.float32(1e-6))
        moved = ((weight - push) * points[pivots]).sum(1) + push.sum(1) * points
        gap = points[near[0]] - points[near[1]]
        moved += _sum_at(near[0], pull * (points[near[1]] + lengths * _direction(gap)), n)
        points = 0.1 * points + 0.9 * moved / total
    return list(map(complex, points))


def _pivots(matrix: csr_array) -> tuple[list[int], NDArray[np.float64]]:
    """Nodes far from each other, and every node's distance from each."""
    n = matrix.shape[0]
    if n * n <= _TERMS:
        return list(range(n)), dijkstra(matrix, unweighted=True)
    pivots, columns, nearest = [0], [], np.full(n, np.inf)
    for _ in range(min(200, max(40, _TERMS // n))):
        columns.append(dijkstra(matrix, indices=pivots[-1], unweighted=True))
        nearest = np.minimum(nearest, columns[-1])
        pivots.append(int(nearest.argmax()))
    return pivots[:-1], np.column_stack(columns)


def _classical(far: NDArray[np.float64]) -> Points:
    squares = far[:, :: max(1, far.shape[1] // 100)] ** 2
    centred = squares - squares.mean(0) - squares.mean(1)[:, None] + squares.mean()
    axes = np.linalg.eigh(np.einsum("ij,ik->jk", centred, centred))[1]
    return np.asarray((centred * (axes[:, -1] + 1j * axes[:, -2])).sum(1))


def spread(places: Places, room: float) -> Places:
    """Push apart the nodes that are nearer to each other than ``room``."""
    points = np.array(places)
    for _ in range(40):
        distance, other = _neighbours(points, 6)
        overlap = np.maximum(room - distance, 0)
        if overlap.max() < room / 20:
            break
        points = points + 0.45 * (overlap * _direction(points[:, None] - points[other])).sum(1)
    return list(map(complex, points))


def nearest(places: Places) -> list[float]:
    """How far each of two or more points is from the next."""
    return list(map(float, _neighbours(np.array(places), 1)[0][:, 0]))


def _neighbours(points: Points, count: int) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
    plane = np.column_stack([points.real, points.imag])
    distance, other = KDTree(plane).query(plane, k=min(len(points), count + 1))
    return distance[:, 1:], other[:, 1:]


def _direction(gaps: Points) -> Points:
    return np.asarray(gaps / (np.abs(gaps) + 1e-9))


def _sum_at(places: NDArray[np.int64], values: Points, n: int) -> Points:
    return np.bincount(places, values.real, n) + 1j * np.bincount(places, values.imag, n)
