"""The deterministic algorithms that the paper calls as black boxes."""

import attrs

from actors import Known
from algorithms.catalogue import inputs, traffic
from algorithms.catalogue.entry import Algorithm, Setup
from algorithms.checkers import Problem
from algorithms.coloring.cole_vishkin import cole_vishkin, cole_vishkin_rounds
from algorithms.coloring.linear import linear_coloring, linear_coloring_rounds
from algorithms.coloring.linial import linial, linial_rounds
from algorithms.decomposition import network, shifts
from algorithms.decomposition.linial_saks import largest_radius, linial_saks
from algorithms.decomposition.rozhon_ghaffari import Carving, rozhon_ghaffari
from algorithms.matching.fischer import fischer, match_fischer_rounds
from algorithms.matching.forests import match_by_ids_rounds, panconesi_rizzi
from algorithms.matching.hkp import hkp, match_hkp_rounds
from algorithms.maths import prime_above
from algorithms.mis.linear import linear_mis, linear_mis_rounds
from algorithms.ruling_sets.aglp import aglp_ruling_set, ruling_radius, ruling_set_rounds

_DECOMPOSITION = "Panconesi and Srinivasan 1996 (variant)"
_LINEAR = (
    "Barenboim, Elkin and Goldenberg 2018; Barenboim, Elkin and Kuhn 2014; "
    "Kuhn and Wattenhofer 2006"
)
_GATHERS = "Network decomposition needs LOCAL: its clusters collect their own topology."


def _subset(setup: Setup) -> Setup:
    """With any inputs, U is the flagged nodes alone."""
    U = inputs.flagged(setup, "the nodes of U")
    return attrs.evolve(setup, inputs={v: v in U for v in range(setup.graph.n) if setup.inputs})


def _rules(setup: Setup) -> Problem:
    α, U = setup.params["alpha"], [v for v, flag in setup.inputs.items() if flag]
    limits = {
        "alpha": α,
        "beta": ruling_radius(setup.bounds, α),
        "among": U if setup.inputs else None,
    }
    return Problem("ruling-set", limits)


def _carving(known: Known) -> Carving:
    return Carving.of(known.n, known.id_bound)


ENTRIES = [
    Algorithm(
        "linial",
        linial,
        "coloring",
        "congest",
        "O(log* n)",
        "Linial 1992",
        budget=linial_rounds,
        promise=lambda s: Problem(
            "coloring", {"palette": prime_above(2 * s.bounds.max_degree) ** 2}
        ),
        needs="id max_degree id_bound",
        deterministic=True,
    ),
    Algorithm(
        "cole-vishkin",
        cole_vishkin,
        "coloring",
        "congest",
        "O(log* n)",
        "Cole and Vishkin 1986",
        budget=lambda known: cole_vishkin_rounds(known.id_bound),
        prepare=inputs.orientation,
        promise=lambda _: Problem("coloring", {"palette": 3}),
        needs="id id_bound",
        deterministic=True,
    ),
    Algorithm(
        "linear-coloring",
        linear_coloring,
        "coloring",
        "congest",
        "O(Δ + log* n)",
        _LINEAR,
        budget=linear_coloring_rounds,
        promise=lambda s: Problem("coloring", {"palette": s.bounds.max_degree + 1}),
        needs="id max_degree id_bound",
        deterministic=True,
    ),
    Algorithm(
        "linear-mis",
        linear_mis,
        "mis",
        "congest",
        "O(Δ + log* n)",
        _LINEAR,
        budget=linear_mis_rounds,
        needs="id max_degree id_bound",
        deterministic=True,
    ),
    Algorithm(
        "aglp-ruling-set",
        aglp_ruling_set,
        "ruling-set",
        "congest",
        "O(α log* n + α² log Δ)",
        "Awerbuch, Goldberg, Luby and Plotkin 1989; Corollary 2.5",
        budget=lambda known, alpha: ruling_set_rounds(known, alpha),
        prepare=lambda setup: traffic.of_power_graph(_subset(setup)),
        promise=_rules,
        needs_local="Above alpha=2 it needs LOCAL: an edge relays for all nodes nearby.",
        deterministic=True,
    ),
    Algorithm(
        "decomposition",
        network.decomposition,
        "decomposition",
        "local",
        "2^O(√log n)",
        _DECOMPOSITION,
        budget=lambda known, **params: network.decomposition_plan(known, **params).rounds,
        prepare=traffic.of_decomposition,
        promise=lambda s: Problem(
            "decomposition", network.decomposition_plan(s.bounds, **s.params).quality._asdict()
        ),
        needs_local=_GATHERS,
        needs="id n id_bound",
        deterministic=True,
    ),
    Algorithm(
        "decomposition-mis",
        network.decomposition_mis,
        "mis",
        "local",
        "2^O(√log n)",
        _DECOMPOSITION,
        budget=network.solving_rounds,
        prepare=traffic.of_decomposition,
        needs_local=_GATHERS,
        needs="id n id_bound",
        deterministic=True,
    ),
    Algorithm(
        "decomposition-coloring",
        network.decomposition_coloring,
        "list-coloring",
        "local",
        "2^O(√log n)",
        _DECOMPOSITION,
        budget=network.solving_rounds,
        prepare=lambda setup: traffic.of_decomposition(inputs.color_lists(setup)),
        needs_local=_GATHERS,
        needs="id n id_bound",
        deterministic=True,
    ),
    Algorithm(
        "linial-saks",
        linial_saks,
        "weak-decomposition",
        "congest",
        "O(log² n)",
        "Linial and Saks 1993 (variant)",
        promise=lambda s: Problem(
            "weak-decomposition", {"diameter": 2 * (largest_radius(s.bounds, **s.params) - 1)}
        ),
        needs="id n",
    ),
    Algorithm(
        "mpx-clustering",
        shifts.mpx_clustering,
        "clustering",
        "congest",
        "O(log n / β)",
        "Miller, Peng and Xu 2013 (variant)",
        budget=shifts.largest_shift,
        promise=lambda s: Problem(
            "clustering", {"radius": shifts.largest_shift(s.bounds, **s.params)}
        ),
        needs="id n",
    ),
    Algorithm(
        "elkin-neiman",
        shifts.elkin_neiman,
        "decomposition",
        "congest",
        "O(log² n)",
        "Elkin and Neiman 2016 (variant)",
        promise=lambda s: Problem(
            "decomposition", {"diameter": 2 * shifts.largest_shift(s.bounds, **s.params)}
        ),
        needs="id n",
    ),
    Algorithm(
        "rozhon-ghaffari",
        rozhon_ghaffari,
        "weak-decomposition",
        "local",
        "O(log⁷ n)",
        "Rozhoň and Ghaffari 2020 (reconstruction)",
        budget=lambda known: _carving(known).rounds(),
        promise=lambda s: Problem("weak-decomposition", _carving(s.bounds).quality._asdict()),
        needs_local="Its trees overlap, and all on one edge share a message. linial-saks fits.",
        needs="id n id_bound",
        deterministic=True,
    ),
    Algorithm(
        "panconesi-rizzi",
        panconesi_rizzi,
        "matching",
        "congest",
        "O(Δ + log* n)",
        "Panconesi and Rizzi 2001",
        budget=lambda known: 1 + match_by_ids_rounds(known),
        needs="id max_degree id_bound",
        deterministic=True,
    ),
    Algorithm(
        "hkp",
        hkp,
        "matching",
        "congest",
        "O(log⁴ n)",
        "Hańćkowiak, Karoński and Panconesi 2001 (variant)",
        budget=lambda known, bipartite: 1 + match_hkp_rounds(known, bipartite),
        prepare=inputs.sides,
        takes_sides=True,
        deterministic=True,
    ),
    Algorithm(
        "fischer",
        fischer,
        "matching",
        "congest",
        "O(log² Δ · log n)",
        "Fischer 2017 (variant)",
        budget=lambda known: 1 + match_fischer_rounds(known),
        deterministic=True,
    ),
]
