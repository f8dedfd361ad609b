"""Steps 3 to 7 of MIS: cluster the survivors, and decompose the cluster graph."""

import attrs

from actors import Bounds, Known, Node
from algorithms.decomposition.classes import DecompositionBounds, classes_rounds, mis_by_classes
from algorithms.decomposition.network import PChoice, choose_p, decomposition_plan, find_place, show
from algorithms.decomposition.sweep import Sweep, mis_by_carving
from algorithms.rounds import neighbour_ids
from algorithms.ruling_sets.aglp import rule, ruling_radius, ruling_set_rounds
from algorithms.ruling_sets.sampling import SampledRulers
from algorithms.two_phase import Guess
from algorithms.virtual import ClusterGraph, Tree, grow_trees
from algorithms.virtual.trees import collect

α = 5


class AGLPRulers:
    """Step 3 as in the paper: rulers α apart, and surely within O(α² log Δ) of all."""

    rule = staticmethod(rule)
    radius = staticmethod(ruling_radius)
    rounds = staticmethod(ruling_set_rounds)


@attrs.frozen
class Decomposing:
    """Steps 5 to 7 as in the paper, on Panconesi and Srinivasan's decomposition."""

    p: PChoice

    def rounds(self, star: Known, radius: int) -> int:
        return self._rounds(star, radius, self._chosen(star, radius))

    async def solve(self, C: Node, in_B: bool, tree: Tree, star: Known) -> bool:
        C_star, p = await _contract(C, in_B, tree, star), self._chosen(star, tree.radius)
        with C.phase("decomposition"):
            # 5. A network decomposition of C*.
            place = await C_star.simulate(find_place, decomposition_plan(star, p).rounds, p)
        with C.phase("merge"):
            # 6. Cluster*(D) is the union of the clusters in D.
            place = await tree.announce(C, place)
            show(C, place if in_B else None)
        with C.phase("color-classes"):
            # 7. Colour by colour, each Cluster*(D) adds an MIS of what is not yet dominated.
            return await mis_by_classes(C, place, _merged(star, tree.radius, p), competes=in_B)

    def _chosen(self, star: Known, radius: int) -> int | None:
        return choose_p(self.p, star.n, lambda p: self._rounds(star, radius, p))

    @staticmethod
    def _rounds(star: Known, radius: int, p: int | None) -> int:
        decomposition = ClusterGraph.stretch(radius) * decomposition_plan(star, p).rounds + radius
        return decomposition + classes_rounds(_merged(star, radius, p))


def _merged(star: Known, radius: int, p: int | None) -> DecompositionBounds:
    """The quality of step 6's clusters in C."""
    colors, diameter = decomposition_plan(star, p).quality
    return DecompositionBounds(colors, ClusterGraph.stretch(radius) * diameter + 2 * radius)


class Sweeping:
    """Steps 5 to 7 on Rozhoň and Ghaffari's decomposition. A ruler speaks for its cluster."""

    def rounds(self, star: Known, radius: int) -> int:
        return 1 + 2 * radius + ClusterGraph.stretch(radius) * Sweep.of(star).rounds

    async def solve(self, C: Node, in_B: bool, tree: Tree, star: Known) -> bool:
        with C.phase("collect"):
            near = tuple((await neighbour_ids(C)).values())
            _, ours = await tree.upwards(C, lambda below: collect(C, near if in_B else None, below))
        C_star = await _contract(C, in_B, tree, star)
        with C.phase("decomposition"):
            members = dict(ours.entries) if ours else {}
            joined = await C_star.simulate(mis_by_carving, Sweep.of(star).rounds, members)
        with C.phase("answer"):
            return C.id in (await tree.announce(C, joined) or ())


@attrs.frozen
class Clustering:
    ruling: AGLPRulers | SampledRulers
    on_clusters: Decomposing | Sweeping

    def attempts(self, known: Known, guess: Guess) -> list[tuple["Clustering", Guess]]:
        """Sampled rulers may miss a node even under true bounds, so retries do without them."""
        first, *retries = guess.ladder(known)
        if isinstance(self.ruling, SampledRulers) and not guess.strict:
            retries = retries or [first]
        sure = Clustering(AGLPRulers(), self.on_clusters)
        return [(self, first), *((sure, retry) for retry in retries)]

    def rounds(self, known: Known, t: int) -> int:
        radius = self.ruling.radius(known, α)
        clusters = self.ruling.rounds(known, α) + 2 * (radius + 1)
        return clusters + self.on_clusters.rounds(_star(known, t), radius)

    async def mis(self, C: Node, in_B: bool, t: int) -> bool:
        """An MIS of B_C, if it has at most t rulers. The other nodes of C relay."""
        with C.phase("ruling-set"):
            # 3. A ruling set R_C for B_C, 5 apart, with distances taken in C.
            ruler = await self.ruling.rule(C, α, in_B)
        with C.phase("clusters"):
            # 4. Cluster(x) is the nodes of B_C nearest to x; contracting them gives C*.
            tree = await grow_trees(C, ruler, self.ruling.radius(C, α))
            if in_B:
                C.note(cluster=tree.root)
        return await self.on_clusters.solve(C, in_B, tree, _star(C, t))


async def mis_by_clustering(C: Node, in_B: bool, t: int, p: int | None) -> bool:
    """The steps with the paper's own choices."""
    return await Clustering(AGLPRulers(), Decomposing(p)).mis(C, in_B, t)


def clustering_rounds(known: Known, t: int, p: int | None) -> int:
    return Clustering(AGLPRulers(), Decomposing(p)).rounds(known, t)


async def _contract(C: Node, in_B: bool, tree: Tree, star: Known) -> ClusterGraph:
    with C.phase("clusters"):
        return await ClusterGraph.build(C, tree, member=in_B, bounds=star)


def _star(known: Known, t: int) -> Bounds:
    return Bounds(t, t - 1, known.id_bound)
