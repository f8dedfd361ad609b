"""Find the copies of the graph that a behaviour can reach, and keep them in step with a change.

Running on a changed graph does not change what a closure holds. So before a rerun, in the rerun's
own process, each such copy is edited in place to show the changed graph.
"""

from collections.abc import Callable, Collection, Hashable, Sequence
from contextlib import suppress
from typing import Any, TypeAlias

from actors.job import Job
from actors.topology import Topology
from roundwise.usercode.state import is_networkx, reachable

Adjacency: TypeAlias = dict[Hashable, set[Hashable]]
"""Each node's neighbours, under the names that one copy uses."""

_NAMINGS: tuple[Callable[[Job], Sequence[Hashable]], ...] = (
    lambda job: job.topology.labels,
    lambda job: job.ids,
    lambda job: [str(label) for label in job.topology.labels],
)
_FEWEST_EDGES = 4
"""A plain container that spells fewer edges may be some innocent constant."""


def mirror(job: Job, changed: Job) -> bool:
    """Make every copy of the job's graph show the changed one. Says whether there was any."""
    spellings: list[Adjacency] = []
    found = False
    for held in list(reachable(job)):
        if not (editor := _editor(held, job.topology)):
            continue
        spellings = spellings or [_rows(job, naming(job)) for naming in _NAMINGS]
        read, write = editor
        # What cannot be read as a graph is none.
        with suppress(TypeError, ValueError, KeyError, IndexError):
            shown = {v: row for v, row in read(held).items() if row}
            for naming, rows in zip(_NAMINGS, spellings, strict=True):
                if shown == {v: row for v, row in rows.items() if row}:
                    write(held, _rows(changed, naming(changed)))
                    found = True
                    break
    return found


def holds_table(job: Job) -> bool:
    """Whether the behaviour can reach a collection of IDs, or one with an entry for each node."""
    ids = set(job.ids)
    least = max(2, len(ids) // (job.bounds.max_degree + 1))  # No dominating set is smaller.
    return any(
        len(held) == len(ids) or all(type(item) is int and item in ids for item in held)
        for held in reachable(job)
        if isinstance(held, set | frozenset | dict | list | tuple) and len(held) >= least
    )


def _rows(job: Job, names: Sequence[Hashable]) -> Adjacency:
    return {names[v]: {names[u] for u in row} for v, row in enumerate(job.topology.neighbours)}


def _editor(
    held: Any, graph: Topology
) -> tuple[Callable[[Any], Adjacency], Callable[[Any, Adjacency], None]] | None:
    """How to read and write this object as a graph, if it has the type and size of this one."""
    if is_networkx(held):
        return (lambda G: _from_edges(G.edges())), _write_networkx
    if isinstance(held, Topology):
        return _read_topology, _write_topology
    if graph.edge_count < _FEWEST_EDGES:
        return None
    if type(held).__name__ == "ndarray" and held.shape == (graph.n, graph.n):
        return (lambda A: _from_edges(zip(*A.nonzero(), strict=True))), _write_matrix
    if isinstance(held, dict) and 1 < len(held) <= graph.n:
        return (lambda rows: {v: set(_sized(row)) for v, row in rows.items()}), _write_rows
    if isinstance(held, list | set) and len(held) in (graph.n, graph.edge_count):
        return _read_sequence, _write_sequence
    return None


def _sized(row: Any) -> Collection[Any]:
    if not isinstance(row, Collection):  # Reading an iterator would use it up.
        raise TypeError
    return row


def _from_edges(edges: Any) -> Adjacency:
    rows: Adjacency = {}
    for a, b in edges:
        if a != b:
            rows.setdefault(a, set()).add(b)
            rows.setdefault(b, set()).add(a)
    return rows


def _edges(rows: Adjacency) -> list[tuple[Hashable, Hashable]]:
    rank = {v: i for i, v in enumerate(rows)}
    return [
        (v, u) for v in rows for u in sorted(rows[v], key=rank.__getitem__) if rank[v] < rank[u]
    ]


def _write_networkx(G: Any, rows: Adjacency) -> None:
    kind = type(G)  # A frozen graph hides these methods, but its class has them.
    kind.remove_nodes_from(G, [v for v in G if v not in rows])
    kind.remove_edges_from(G, [(a, b) for a, b in G.edges() if b not in rows[a]])
    old = _from_edges(G.edges())
    kind.add_edges_from(G, [(a, b) for a, b in _edges(rows) if b not in old.get(a, ())])


def _read_topology(graph: Topology) -> Adjacency:
    return _from_edges((graph.labels[a], graph.labels[b]) for a, b in graph.edges())


def _write_topology(graph: Topology, rows: Adjacency) -> None:
    new = Topology.from_edges(rows, _edges(rows))
    for name in vars(Topology)["__slots__"]:
        if not name.startswith("_"):
            object.__setattr__(graph, name, getattr(new, name))


def _write_matrix(A: Any, rows: Adjacency) -> None:
    old = A.copy()
    A[:] = 0
    for a, b in _edges(rows):
        A[a, b] = A[b, a] = old[a, b] or 1


def _write_rows(held: Any, rows: Adjacency) -> None:
    """Rows that stay the same keep their order and their edges' data."""
    for v in list(held) if isinstance(held, dict) else range(len(held)):
        old, new = held[v], rows.get(v, set())
        if v not in rows and isinstance(held, dict):
            del held[v]
        elif set(old) != new:
            kind = next((k for k in (set, frozenset, tuple) if isinstance(old, k)), list)
            held[v] = {u: old.get(u, {}) for u in new} if isinstance(old, dict) else kind(new)


def _is_adjacency(held: Any) -> bool:
    """Tells a list of rows from a list of edges, which on a cycle have the same shape."""
    if not isinstance(held, list):
        return False
    rows = [set(_sized(row)) for row in held]
    return all(
        type(u) is int and u != v and 0 <= u < len(rows) and v in rows[u]
        for v, row in enumerate(rows)
        for u in row
    )


def _read_sequence(held: Any) -> Adjacency:
    if _is_adjacency(held):
        return {v: set(row) for v, row in enumerate(held)}
    return _from_edges(map(_sized, held))


def _write_sequence(held: Any, rows: Adjacency) -> None:
    if _is_adjacency(held):
        _write_rows(held, rows)
        return
    kept = [edge for edge in held if (pair := tuple(edge))[1] in rows.get(pair[0], ())]
    old = _from_edges(kept)
    kind = type(next(iter(held)))
    kept += [kind((a, b)) for a, b in _edges(rows) if b not in old.get(a, ())]
    held.clear()
    (held.extend if isinstance(held, list) else held.update)(kept)
