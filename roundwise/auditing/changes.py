"""Other graphs that look the same to one node for as long as it takes to decide.

In r rounds a node can learn the ID, degree, ports, input and random bits of the nodes within r
hops, the weights and directions of their edges, and nothing else. So these nodes keep all that.
"""

import random
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice

import attrs

from actors.job import Job
from actors.topology import INCOMING, OUTGOING, Topology
from roundwise.auditing.report import SHOWN_EDGES, LabelledEdge
from roundwise.text import count


@attrs.frozen
class GraphChange:
    test: str
    rerun: str
    """What was done, for the witness."""
    job: Job
    focus: int
    """The sampled node's index in the changed graph."""


def beyond(job: Job, v: int, radius: int, rng: random.Random) -> Iterator[GraphChange]:
    """The changes that there is room for, more than ``radius`` hops from ``v``."""
    graph = job.topology
    near = graph.distances([v], radius).keys()
    far = [u for u in range(graph.n) if u not in near]
    if not far:
        return
    where = f"more than {count(radius, 'hop')} away"
    outer = [(a, b) for a, b in graph.edges() if a not in near and b not in near]

    cut, focus = _around(job, v, near)
    if outer or cut.topology.n < graph.n:
        yield GraphChange("cut", f"With the graph cut off {where}", cut, focus)
    if len(far) > 1:
        yield GraphChange("swap", f"When the nodes {where} traded places", swap(job, far, rng), v)
        rewired = _rewire(job, far, outer, rng)
        if rewired.topology.neighbours != list(graph.neighbours):
            yield GraphChange("rewire", f"With other edges among the nodes {where}", rewired, v)


def alone(job: Job, v: int) -> GraphChange:
    """Nothing but ``v`` and its own edges."""
    rerun = "Running alone, and fed the very messages that it had received"
    return GraphChange("replay", rerun, *_around(job, v, [v]))


def swap(job: Job, nodes: Sequence[int], rng: random.Random) -> Job:
    """Each of these nodes hands its ID and label on to another. Inputs belong to the place."""
    ring = rng.sample(nodes, len(nodes))
    ids, labels = list(job.ids), list(job.topology.labels)
    for place, comer in zip(ring, ring[1:] + ring[:1], strict=True):
        ids[place], labels[place] = job.ids[comer], job.topology.labels[comer]
    return attrs.evolve(job, topology=attrs.evolve(job.topology, labels=labels), ids=ids)


def missing_edges(graph: Topology, other: Topology) -> list[LabelledEdge]:
    """Some edges of ``graph`` that ``other`` lacks, by label."""
    theirs = {frozenset(edge) for edge in _labelled(other)}
    return list(islice((e for e in _labelled(graph) if frozenset(e) not in theirs), SHOWN_EDGES))


def _labelled(graph: Topology) -> Iterable[LabelledEdge]:
    return ((graph.labels[a], graph.labels[b]) for a, b in graph.edges())


def _around(job: Job, v: int, near: Collection[int]) -> tuple[Job, int]:
    """Keep only the edges that touch ``near``. Those nodes keep their ports."""
    rows = job.topology.neighbours
    kept = sorted({*near, *(u for w in near for u in rows[w])})
    index = {u: i for i, u in enumerate(kept)}
    graph = job.topology.renumbered(
        index, [job.topology.labels[u] for u in kept], lambda a, b: a in near or b in near
    )
    inputs = {index[u]: job.inputs[u] for u in kept if u in job.inputs}
    ids = [job.ids[u] for u in kept]
    return attrs.evolve(job, topology=graph, ids=ids, inputs=inputs), index[v]


def _rewire(job: Job, far: list[int], outer: list[tuple[int, int]], rng: random.Random) -> Job:
    """Drop half of the far edges, and draw new ones within the common bound on degrees."""
    rows = [set(row) for row in job.topology.neighbours]
    for a, b in rng.sample(outer, (len(outer) + 1) // 2):
        rows[a].remove(b)
        rows[b].remove(a)
    for _ in range(len(outer) + len(far)):
        a, b = rng.sample(far, 2)
        if max(len(rows[a]), len(rows[b])) < job.bounds.max_degree:
            rows[a].add(b)
            rows[b].add(a)
    return attrs.evolve(job, topology=_with_edges(job.topology, rows, rng))


def _with_edges(old: Topology, rows: list[set[int]], rng: random.Random) -> Topology:
    """A new edge has the weight of some old one, and points one way or the other."""
    graph = Topology(
        old.labels,
        [
            before if set(before) == row else tuple(sorted(row))
            for before, row in zip(old.neighbours, rows, strict=True)
        ],
    )
    new = sorted(set(graph.edges()) - set(old.edges()))
    if old.weights is not None:
        weight = old.by_ends(old.weights)
        pool = list(weight.values()) or [1]
        for a, b in new:
            weight[a, b] = weight[b, a] = rng.choice(pool)
        graph = attrs.evolve(graph, weights=graph.by_port(lambda a, b: weight[a, b]))
    if old.arrows is not None:
        arrow = old.by_ends(old.arrows)
        for a, b in new:
            arrow[a, b], arrow[b, a] = rng.sample([OUTGOING, INCOMING], 2)
        graph = attrs.evolve(graph, arrows=graph.by_port(lambda a, b: arrow[a, b]))
    return graph
