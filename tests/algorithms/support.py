import itertools
import random
from collections import defaultdict
from functools import cache
from itertools import combinations

import attrs
import networkx as nx
import pytest

from actors.engines import direct
from actors.events import Note, Send
from algorithms.catalogue import catalogue
from algorithms.catalogue.entry import USUAL
from roundwise import load_graph, run
from roundwise.graphs import load_topology, to_networkx
from roundwise.runs.plan import make_plan


@cache
def atlas():
    """All 209 graphs of up to 6 nodes, the empty one too."""
    return [load_topology(graph) for graph in nx.graph_atlas_g()[:209]]


def valid(algorithm, graph, *, seed=0, ids="sorted", model="local", inputs=None, **params):
    """Run it, and insist on a valid result within the budget."""
    result = run(
        algorithm,
        graph,
        seed=seed,
        ids=ids,
        model=model,
        inputs=inputs,
        params=params,
        engine="direct",
    )
    assert result.status == "valid", (result, graph, params, result.violations[:3])
    assert result.budget is None or result.rounds <= result.budget, (result, graph, params)
    return result


def probe(behaviour, graph, **settings):
    """The outputs of a test's own behaviour."""
    result = run(behaviour, graph, engine="direct", **settings)
    assert result.ok
    return result.outputs


def carried(result, part):
    """The messages of the phases with this in their name."""
    return sum(phase.messages for phase in result.phases if part in phase.name)


def recorded(kind, algorithm, graph, **settings):
    """The result, and the run's events of this kind."""
    plan, events = make_plan(algorithm, graph, **settings), []
    result = plan.conclude(direct.run(attrs.evolve(plan.job, recorder=events.extend)))
    return result, [event for event in events if type(event) is kind]


def mail(algorithm, graph, **settings):
    """The result, and its messages as {(round, sender, receiver): payload}."""
    result, sends = recorded(Send, algorithm, graph, **settings)
    return result, {(e.round, e.node, u): e.payload for e in sends for u in e.receivers}


def indexed(spec):
    """A networkx graph whose labels are the indices that events use."""
    return nx.convert_node_labels_to_integers(to_networkx(load_topology(spec)))


def open_after(result, round):
    return {v for v, decided in result.decided_at.items() if decided > round}


def notes(algorithm, graph, **settings):
    """The result, and all that the nodes noted, as (round, node, state)."""
    result, events = recorded(Note, algorithm, graph, **settings)
    return result, [(e.round, e.node, e.state) for e in events]


SIXTEEN_REGULAR = "regular:n=200,d=16"
TREES = ["tree:n=150,seed=1", "hubtree:hubs=2,degree=300"]
RINGS = ["cycle:n=70", "cycle:n=33"]
ANY = (lambda _: True, "", ["gnp:n=70,p=0.1,seed=1", "ba:n=150,m=2,seed=2"])
EIGHT_REGULAR = load_graph("regular:n=280,d=8")
GRID = "grid:rows=12,cols=12"
LARGE_GRID = "grid:rows=20,cols=20"
small_cases = pytest.mark.parametrize("seed", range(25))
DELAYS = ["uniform:1,10", "exponential:5", "uniform:0,1"]


def weakest(name, graph, seed=0, **settings):
    """A valid run with random ports, and with nothing given that the entry does not ask for."""
    entry = catalogue()[name]
    given = {
        "model": entry.model,
        "ports": "random",
        "ids": "random" if "id" in entry.needs else "none",
        "bounds": dict.fromkeys(USUAL - entry.needs - {"id"}),
    }
    result = run(name, graph, seed=seed, engine="direct", **given | settings)
    assert result.status == "valid", (name, graph, seed, result.violations[:3])
    assert result.budget is None or result.rounds <= result.budget, (name, graph, seed)
    return result


def tied(name, graph, seed):
    """Weights with many ties and zeros, for the entries that take any."""
    if "weights" not in catalogue()[name].needs:
        return {}
    rng, labels = random.Random(seed), graph.labels
    return {"weights": {(labels[v], labels[u]): rng.randrange(3) for v, u in graph.edges()} or None}


@cache
def dense_graph():
    return indexed("gnp:n=200,p=0.4")


def radius(graph, nodes):
    return sum(1 for _ in nx.bfs_layers(graph, list(nodes))) - 1


def rulers(result):
    return {v for v, rules in result.outputs.items() if rules}


def left_after(result, round):
    return open_after(result, round) | rulers(result)


def degree_within(graph, nodes):
    return max((degree for _, degree in graph.subgraph(nodes).degree), default=0)


def variants():
    for name, entry in catalogue().items():
        choices = {p.name: p.choices for p in entry.parameters.values() if p.choices}
        # A schedule only changes a number, so it is not crossed with the other choices.
        schedules = choices.pop("schedule", ())[1:]
        crossed = [dict(zip(choices, v, strict=True)) for v in itertools.product(*choices.values())]
        for params in crossed + [crossed[-1] | {"schedule": each} for each in schedules]:
            # Their own modules' tests have quick ones of these two.
            slow = [pytest.mark.slow] * bool({"rozhon-ghaffari", "sampled"} & {*params.values()})
            yield pytest.param(name, params, id="-".join([name, *params.values()]), marks=slow)


def is_ring(graph):
    return nx.is_connected(graph) and all(degree == 2 for _, degree in graph.degree)


def trees_and_rings(graph):
    parts = map(graph.subgraph, nx.connected_components(graph))
    return all(nx.is_tree(part) or is_ring(part) for part in parts)


CHOOSY = {
    "cole-vishkin": (trees_and_rings, "cycle of length", TREES),
    "tree-mis": (nx.is_forest, "cycle of length", TREES),
    "lenzen-wattenhofer": (nx.is_forest, "cycle of length", TREES),
    "girth-mis": (lambda g: nx.girth(g) > 6, "cycle of length", ["girth:n=150,d=3", "tree:n=99"]),
    "bipartite-matching": (
        nx.is_bipartite,
        "odd cycle",
        ["bipartite:left=30,right=40,p=0.1", "tree:n=99"],
    ),
    "echo": (nx.is_connected, "echo needs a connected", ["ba:n=150,m=2", "regular:n=70,d=3"]),
    "async-bfs": (nx.is_connected, "needs a connected", ["ba:n=150,m=2", "regular:n=70,d=3"]),
    "async-lcr": (is_ring, "async-lcr needs a ring", RINGS),
    "lcr": (is_ring, "lcr needs a ring", RINGS),
    "hirschberg-sinclair": (is_ring, "hirschberg-sinclair needs a ring", RINGS),
    "floodset": (
        lambda g: not nx.complement(g).edges,
        "floodset needs a clique",
        ["complete:n=9", "complete:n=20"],
    ),
}
"""Which graphs an entry takes, what it says of the others, and two larger ones that fit."""


def fits(name, topology):
    return not topology.n or CHOOSY.get(name, ANY)[0](to_networkx(topology))


def random_graphs(name):
    return CHOOSY.get(name, ANY)[2]


def model(name, params):
    """CONGEST wherever the docs say that it fits."""
    entry, phase2 = catalogue()[name], params.get("phase2")
    small = entry.model == "congest" or phase2 == "linear"
    small = small or (name == "arb-mis" and params["method"] != "degree-reduction")
    return "congest" if small and phase2 != "gather" else "local"


def subsets(things):
    return (set(part) for k in range(len(things) + 1) for part in combinations(things, k))


@cache
def seven_node_atlas():
    return nx.graph_atlas_g()[1:]


THREE_SHAPES = [GRID, "path:n=60", "gnp:n=80,p=0.05"]


def noted_by_phase(name, graph, key, **params):
    """The result, and for each phase what its nodes noted under this key."""
    result, said = notes(name, graph, params=params, model="congest", seed=3)
    assert result.status == "valid"
    phases = defaultdict(dict)
    for round, v, state in said:
        if key in state:
            phases[round][v] = state[key]
    return result, [phases[round] for round in sorted(phases)]


def clusters(result):
    members = defaultdict(set)
    for v, place in result.outputs.items():
        members[tuple(place)].add(v)
    return members


def color_count(result):
    return max(color for _, color in result.outputs.values())


def fresh_rngs(graph, seed):
    """Each node's generator, as it is before the node's first draw."""

    async def own(node):
        return node.rng

    return probe(own, graph, seed=seed)


def calls(name):
    """The parameters of each variant, and the same with Phase II forced."""
    for variant in variants():
        if variant.values[0] == name:
            yield (params := variant.values[1])
            if catalogue()[name].two_phase:
                yield params | {"phase1_steps": 0, "component_bound": 2}
            elif "phase1_steps" in catalogue()[name].parameters:
                yield params | {"phase1_steps": 0}


def go(algorithm, graph, **settings):
    return run(algorithm, graph, engine="direct", **settings)


def unprepared(name, graph, **params):
    """Run an entry without the checks that would refuse a false bound."""
    return go(attrs.evolve(catalogue()[name], prepare=None), graph, params=params)
