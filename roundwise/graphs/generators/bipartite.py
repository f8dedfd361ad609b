"""Random bipartite graphs, which know their sides."""

from random import Random

import attrs

from actors.topology import Topology
from roundwise.graphs.generators.random_graphs import each_with_chance
from roundwise.graphs.generators.spec import directed, generator, require
from roundwise.graphs.limits import Limits
from roundwise.graphs.raw import RawGraph, flatten


@attrs.frozen(eq=False, repr=False)
class Bipartite(Topology):
    """A graph whose first ``left`` nodes are one side."""

    left: int = attrs.field(kw_only=True)

    @property
    def sides(self) -> dict[int, str]:
        return {v: "left" if v < self.left else "right" for v in range(self.n)}


@attrs.frozen
class _RawBipartite:
    raw: RawGraph
    left: int

    def topology(self, name: str, *, quiet: bool, oriented: bool) -> Topology:
        graph = self.raw.topology(name, quiet=quiet, oriented=oriented)
        return Bipartite(**attrs.asdict(graph, recurse=False), left=self.left)


@directed
@generator
def bipartite(limits: Limits, left: int, right: int, p: float, seed: int = 0) -> _RawBipartite:
    """Each of the first `left` nodes is joined to each of the others with probability p."""
    require(p <= 1, "p is a probability, from 0 to 1")
    limits.check(left + right)
    limits.check(left + right, round(p * left * right))
    pairs = each_with_chance(left * right, p, Random(seed))
    ends = flatten((pair // right, left + pair % right) for pair in pairs)
    return _RawBipartite(RawGraph(range(left + right), ends), left)
