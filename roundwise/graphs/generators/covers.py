"""Random covers: graphs that an anonymous node cannot tell from the one beneath."""

from collections.abc import Hashable
from random import Random
from typing import TYPE_CHECKING, Any

import attrs

from actors.errors import InputError
from actors.topology import Topology
from roundwise.graphs.generators.spec import directed, generator, require
from roundwise.graphs.limits import Limits

if TYPE_CHECKING:
    from roundwise.graphs import GraphSource


@attrs.frozen(eq=False, repr=False)
class Cover(Topology):
    """A graph of which each node has the ports, weights and directions of the node it covers."""

    covers: dict[Hashable, Hashable] = attrs.field(kw_only=True)
    """The covering map, from its labels to those of the graph beneath."""


def random_cover(graph: "GraphSource", k: int, seed: int = 0, **options: Any) -> Cover:
    """A random k-fold cover with matching ports. The options are those of ``load_topology``.

    >>> random_cover("path:n=2", 2).covers
    {0: 0, 1: 0, 2: 1, 3: 1}
    """
    # Late, as `load_topology` imports the generators.
    from roundwise.graphs import load_topology

    if type(k) is not int or k < 1:
        raise InputError(f"k must be a whole number from 1 up, not {k!r}.")
    base, rng = load_topology(graph, **options), Random(seed)
    limits = Limits(**{key: options[key] for key in attrs.fields_dict(Limits) if key in options})
    limits.check(k * base.n, k * base.edge_count)
    sheets: dict[tuple[int, int], list[int]] = {}
    for v, u in base.edges():
        sheets[v, u] = turn = rng.sample(range(k), k)
        sheets[u, v] = sorted(range(k), key=turn.__getitem__)
    # The copies of a node are numbered together, so ports in label order stay in label order.
    rows = [
        tuple([k * u + sheets[v, u][sheet] for u in row])
        for v, row in enumerate(base.neighbours)
        for sheet in range(k)
    ]

    def lifted(values: Any) -> Any:
        return values and [value for value in values for _ in range(k)]

    return Cover(
        range(len(rows)),
        rows,
        f"cover:k={k},seed={seed},of={base.name}",
        weights=lifted(base.weights),
        arrows=lifted(base.arrows),
        doubts=base.doubts,
        covers=dict(enumerate(lifted(base.labels))),
    )


@attrs.frozen
class _Lift:
    of: "GraphSource"
    k: int
    seed: int
    limits: Limits

    def topology(self, name: str, *, quiet: bool, oriented: bool) -> Topology:
        options = attrs.asdict(self.limits) | {"oriented": oriented}
        return attrs.evolve(random_cover(self.of, self.k, self.seed, **options), name=name)


@directed
@generator
def cover(limits: Limits, k: int, seed: int = 0, *, of: str) -> _Lift:
    """A random k-fold cover of a spec or a file, with matching ports."""
    require(k >= 1, "k must be 1 or more")
    return _Lift(of, k, seed, limits)
