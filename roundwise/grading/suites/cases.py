"""The runs that a submission must pass, smallest first."""

import random
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import combinations, product
from types import SimpleNamespace
from typing import Any

import attrs

from actors.errors import unknown
from actors.topology import Topology
from roundwise.graphs import load_topology
from roundwise.graphs.generators import Bipartite
from roundwise.runs.edges import with_orientation, with_ports, with_weights
from roundwise.runs.settings import Settings
from roundwise.text import count

_PLAIN = Settings()

LARGEST = SimpleNamespace(n=128, edges=240)
"""About the most that an ordinary case has."""


@attrs.frozen
class Case:
    """A graph, and the flags that ``roundwise run`` repeats it with.

    The graph holds the weights, directions and ports, so that shrinking can keep them.
    """

    graph: Topology
    seed: int
    ids: str
    stride: int = 1
    """Sorted IDs lie this far apart."""
    loose: Sequence[str] = ()
    """The bounds that nodes are told too high."""
    large: bool = False

    @property
    def size(self) -> tuple[int, int]:
        return _size(self.graph)


def _size(graph: Topology) -> tuple[int, int]:
    return graph.n, graph.edge_count


def _parts(graph: Topology) -> int:
    return sum(1 for _ in graph.components(range(graph.n)))


def _is_bipartite(graph: Topology) -> bool:
    depth = graph.distances(part[0] for part in graph.components(range(graph.n)))
    return all(depth[a] != depth[b] for a, b in graph.edges())


_FAMILIES: dict[str, Callable[[Topology], bool]] = {
    "any": lambda graph: True,
    "connected": lambda graph: _parts(graph) == 1,
    "trees": lambda graph: _parts(graph) == 1 and graph.edge_count == graph.n - 1,
    "cycles": lambda graph: _parts(graph) == 1 and set(map(len, graph.neighbours)) == {2},
    "bipartite": _is_bipartite,
    "complete": lambda graph: 2 * graph.edge_count == graph.n * (graph.n - 1),
}

_SMALL = [f"{kind}:n={n}" for kind in ("path", "cycle", "star", "complete") for n in (5, 6)]
_MEDIUM = [
    "complete:n=16",
    "cycle:n=32",
    "star:n=40",
    "gnp:n=40,p=0.3,seed={}",
    "grid:rows=6,cols=7",
    "gnp:n=60,p=0.03,seed={}",
    "ba:n=60,m=2,seed={}",
    "geometric:n=60,r=0.2,seed={}",
    "regular:n=64,d=4,seed={}",
    "tree:n=80,seed={}",
    "cycle:n=101",
    "path:n=128",
]
_AUDITED = ["cycle:n=4", "path:n=5", "cycle:n=80", "tree:n=80,seed={}"]


def membership(*families: str) -> Callable[[Topology], bool]:
    for family in families:
        if str(family) not in _FAMILIES:
            raise unknown("family", family, _FAMILIES)
    return lambda graph: all(_FAMILIES[family](graph) for family in families)


def families_of(graphs: Sequence[Topology]) -> list[str]:
    return [family for family, fits in _FAMILIES.items() if all(map(fits, graphs))]


def numbered(n: int, edges: Iterable[tuple[int, int]], name: str = "") -> Topology:
    return Topology.from_edges(range(n), edges, name)


def with_edge_settings(graph: Topology, given: Settings, seed: int) -> Topology:
    """Make up the weights and directions that are asked for, unless it has its own."""
    if given.weights is not None and graph.weights is None:
        graph = with_weights(graph, "random", seed)
    if given.oriented and graph.arrows is None:
        graph = with_orientation(graph)
    return with_ports(graph, given.ports, seed)


def renumbered(
    graph: Topology, place: Mapping[int, int], keep: Callable[[int, int], bool] = lambda v, u: True
) -> Topology:
    """`Topology.renumbered`, where ports that followed the labels go on doing so.

    Sides are kept for as long as the left one comes first.
    """
    new = graph.renumbered(place, range(len(set(place.values()))), keep)
    if isinstance(graph, Bipartite):
        left = len({to for v, to in place.items() if v < graph.left})
        if all((v < graph.left) == (to < left) for v, to in place.items()):
            new = Bipartite(**attrs.asdict(new, recurse=False), left=left)
    return new.with_sorted_ports() if graph.ascending else new


def corner_graphs() -> list[Topology]:
    """Every labelled graph of up to 4 nodes, and some of 5 and 6, smallest first."""
    graphs = [
        numbered(n, edges, f"{count(n, 'node')}, edges {spelled(edges)}")
        for n in range(1, 5)
        for m in range(n * (n - 1) // 2 + 1)
        for edges in combinations(combinations(range(n), 2), m)
    ]
    graphs.append(numbered(6, product(range(3), range(3, 6)), "K3,3"))
    graphs.append(numbered(6, [*combinations(range(3), 2), (3, 4)], "triangle, edge and node"))
    return sorted([*graphs, *map(load_topology, _SMALL)], key=_size)


def spelled(
    edges: Iterable[tuple[Any, Any]], link: str = "-", weights: Sequence[float] | None = None
) -> str:
    texts = [
        f"{a}{link}{b}" + (f":{weights[i]}" if weights else "") for i, (a, b) in enumerate(edges)
    ]
    return " ".join(texts) or "none"


def ordinary_cases(
    family: str,
    seeds: range,
    schemes: Sequence[str],
    extra: Sequence[Topology],
    given: Settings = _PLAIN,
) -> list[Case]:
    cases: list[Case] = []
    fits, corners = membership(family), corner_graphs()
    for turn, seed in enumerate(seeds):
        larger = [*filter(fits, _build(_MEDIUM, seed)), *extra]
        graphs = [with_edge_settings(graph, given, seed) for graph in filter(fits, corners)]
        graphs += [
            relabelled(with_edge_settings(graph, given, seed), turn, seed) for graph in larger
        ]
        cases += [Case(graph, seed, ids) for graph in graphs for ids in schemes]
        if given.ports is None:
            forked = [graph for graph in graphs if graph.max_degree > 1]
            cases += [
                Case(
                    with_ports(graph, "random", seed + k), seed, schemes[(turn + k) % len(schemes)]
                )
                for k, graph in enumerate(forked)
            ]
    return sorted(cases, key=lambda case: case.size)


def audited_cases(
    family: str, seed: int, schemes: Sequence[str], given: Settings = _PLAIN
) -> list[Case]:
    """Small graphs for a small witness, and long ones that leave room beyond a node's radius."""
    graphs = [*filter(membership(family), _build(_AUDITED, seed))] or _build(["complete:n=4"], seed)
    return [
        Case(with_edge_settings(graph, given, seed), seed, schemes[i % len(schemes)])
        for i, graph in enumerate(graphs)
    ]


def _build(specs: list[str], seed: int) -> Iterator[Topology]:
    return (load_topology(spec.format(abs(seed))) for spec in specs)


def relabelled(graph: Topology, turn: int, seed: int) -> Topology:
    """The first seed keeps the order of the labels, the second reverses it, the others shuffle."""
    n = graph.n
    new = random.Random(seed).sample(range(n), n) if turn > 1 else range(n)[:: -1 if turn else 1]
    if isinstance(graph, Bipartite):  # Each side among itself.
        order = sorted(range(n), key=lambda v: (v >= graph.left, new[v]))
        new = sorted(range(n), key=order.__getitem__)
    name = graph.name + ", relabelled" * (turn > 0)
    return attrs.evolve(renumbered(graph, dict(enumerate(new))), name=name)
