"""Notices for runs in which nodes must learn so many IDs that no emulator could be quick.

A power graph has an edge for each pair of nodes within its radius, and both ends keep it. Each
function here is a ``prepare`` that changes nothing.
"""

from collections.abc import Container

from actors.errors import notify
from algorithms.catalogue.entry import Setup
from algorithms.decomposition.network import decomposition_plan
from algorithms.decomposition.sweep import Sweep
from algorithms.mis import clustering
from algorithms.shortcut import Shortcut

MANY = 3_000_000
"""Learning an ID takes about 300 bytes and 5 µs, so this is about 1 GB."""
_SAMPLES = 16
_DECOMPOSING = ("decomposition", "rozhon-ghaffari", "degree-reduction")


def _tell(setup: Setup, radius: int, remedy: str, among: Container[int] | None = None) -> None:
    """Estimate the IDs that nodes learn within the radius from a few balls, evenly spread."""
    graph = setup.graph
    if graph.n**2 < MANY:
        return
    members = [v for v in range(graph.n) if among is None or v in among]
    centres = members[:: max(1, len(members) // _SAMPLES)]
    seen = sum(among is None or u in among for v in centres for u in graph.distances([v], radius))
    if (ids := seen * len(members) // max(1, len(centres))) >= MANY:
        notify(
            f"Here nodes learn of all others within distance {radius:,}, about {ids / 1e6:,.0f} "
            f"million IDs in all, which may take minutes and gigabytes. {remedy}"
        )


def _decomposes_all(setup: Setup) -> bool:
    """Whether Phase II gets the whole graph, and hands it to a decomposition."""
    params = setup.params
    return (
        params["phase1_steps"] == 0
        and params.get("phase2", params.get("method")) in _DECOMPOSING
        and not Shortcut.of(params["shortcuts"], 0, params["strict"]).on
    )


def _other_finisher(setup: Setup) -> str:
    return f"-p {'phase2' if 'phase2' in setup.params else 'method'}=linear avoids that."


def of_clustering(setup: Setup) -> Setup:
    if _decomposes_all(setup):
        _tell(setup, clustering.α - 1, _other_finisher(setup))
    return setup


def of_coloring(setup: Setup) -> Setup:
    if _decomposes_all(setup):
        sweeps = setup.params["phase2"] == "rozhon-ghaffari"
        plan = (
            Sweep.of(setup.bounds)
            if sweeps
            else decomposition_plan(setup.bounds, setup.params["p"])
        )
        _tell(setup, plan.radius, _other_finisher(setup))
    return setup


def of_power_graph(setup: Setup) -> Setup:
    if (α := setup.params["alpha"]) > 2:
        _tell(setup, α - 1, "A smaller -p alpha lessens that, and alpha=2 avoids it.")
    return setup


def of_decomposition(setup: Setup) -> Setup:
    graph, plan = (
        setup.graph,
        decomposition_plan(setup.bounds, setup.params["p"], setup.params["rename"]),
    )
    if plan.renaming.steps:
        _tell(setup, plan.radius, "-p rename=false avoids that.")
    heavy = {v for v, row in enumerate(graph.neighbours) if len(row) >= plan.p}
    _tell(setup, 2, f"-p p={graph.max_degree + 1} avoids that: no node is then heavy.", heavy)
    return setup


def of_all_pairs(setup: Setup) -> Setup:
    _tell(setup, setup.graph.n - 1, "bfs gives the distances from one node alone.")
    return setup


def of_line_graph(setup: Setup) -> Setup:
    if (ports := sum(len(row) * (len(row) - 1) for row in setup.graph.neighbours)) >= MANY:
        notify(
            f"The line graph has about {ports / 1e6:,.0f} million ports, which may take minutes "
            "and gigabytes. israeli-itai avoids that."
        )
    return setup
