import json

import networkx as nx
import pytest

from algorithms.virtual import Subgraph
from roundwise import Algorithm, InputError, Notice, run
from roundwise.graphs import to_networkx
from roundwise.runs.plan import make_plan
from tests.roundwise.runs.support import ENGINES, ROADS, edges, neighbours, roads, view, weights

COVER = "cover:k=3,of=karate"


async def leaving(node):
    return [channel.port for channel in node.channels if channel.outgoing]


@pytest.mark.parametrize("engine", ENGINES)
def test_weights_directions_ids_and_ports_together(engine):
    result = run(
        edges,
        roads(),
        weights="weight",
        oriented=True,
        ids={0: 30, 1: 20, 2: 10},
        ports={0: [2, 1], 2: [1, 0]},
        engine=engine,
    )
    assert repr(result.outputs) == repr(
        {
            0: [(10, 4, True, False), (20, 2, True, True)],
            1: [(30, 2, True, True), (10, 0.5, False, True)],
            2: [(20, 0.5, True, False), (30, 4, False, True)],
        }
    )
    assert (result.ids, result.ids_by_label) == ("chosen", {0: 30, 1: 20, 2: 10})


def test_a_graph_comes_back_to_networkx():
    graph = make_plan(edges, roads(), weights="weight", oriented=True).job.topology
    back = to_networkx(graph)
    assert sorted(back.edges(data="weight")) == [(0, 1, 2), (0, 2, 4), (1, 0, 2), (2, 1, 0.5)]
    assert not to_networkx(graph, directed=False).is_directed()


def test_listed_weights_go_either_way_and_the_lightest_counts():
    result = run(weights, "path:n=3", weights={(1, 0): 5, (0, 1): 9, (1, 2): -1.0})
    assert repr(result.outputs) == "{0: [5], 1: [5, -1], 2: [-1]}"


def test_random_weights_are_a_permutation_that_the_ports_do_not_affect():
    def drawn(**settings):
        graph = make_plan(weights, "complete:n=6", weights="random", **settings).job.topology
        return graph.by_ends(graph.weights)

    assert sorted(drawn().values()) == sorted([*range(1, 16)] * 2)
    assert all(drawn()[u, v] == weight for (v, u), weight in drawn().items())
    assert drawn() == drawn(ports="random") != drawn(seed=1)


@pytest.mark.parametrize("engine", ENGINES)
def test_random_ports_are_seeded_and_inboxes_stay_in_port_order(engine):
    outputs = [
        run(neighbours, "complete:n=7", ports="random", seed=seed, engine=engine).outputs
        for seed in (1, 2)
    ]
    graph = make_plan(neighbours, "complete:n=7", ports="random", seed=1).job.topology
    assert outputs[0] == dict(enumerate(map(list, graph.neighbours))) != outputs[1]
    assert not graph.ascending


def test_a_subgraph_keeps_the_weights_and_directions_of_its_edges():
    async def heavy(node):
        ports = [channel.port for channel in node.channels if channel.weight > 1]
        return await Subgraph(node, ports).run(edges)

    result = run(heavy, roads(), weights="weight", oriented=True, ports={2: [1, 0]})
    assert result.outputs[2] == [(0, 4, False, True)]


def test_an_entry_turns_on_what_it_needs():
    entry = Algorithm("mine", edges, needs="id weights orientation")
    assert run(entry, roads()).outputs[2] == [(0, 4, False, True), (1, 0.5, True, False)]
    with pytest.warns(Notice) as notices:
        result = run(entry, nx.cycle_graph([0, 2, 1, 3]))
    assert len(notices) == 2
    after = {v: [u for u, _, out, _ in row if out] for v, row in result.outputs.items()}
    assert after == {0: [2], 2: [1], 1: [3], 3: [0]}
    with pytest.raises(InputError, match=r"mine needs node\.id, .*--ids none"):
        run(entry, "no such file", ids="none")
    with pytest.raises(InputError, match="Did you mean 'weights'"):
        Algorithm("mine", edges, needs="weight")


def test_an_invented_orientation_roots_each_tree():
    with pytest.warns(Notice, match="no directions"):
        result = run(leaving, nx.Graph([(0, 3), (3, 1), (3, 2), (4, 5)]), oriented=True)
    assert result.outputs == {0: [], 1: [0], 2: [0], 3: [0], 4: [], 5: [0]}


def test_a_networkx_edge_without_its_weight_is_named():
    graph = nx.Graph([("a", "b", {"weight": 1}), ("b", "c")])
    with pytest.raises(InputError, match=r"\('b', 'c'\) has no weight"):
        run(weights, graph, weights="weight")
    with pytest.raises(InputError, match="cannot have the ID 'a'"):
        run(neighbours, graph, ids="labels")


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_an_entry_takes_a_files_own_weights_and_directions(tmp_path):
    (tmp_path / "roads.csv").write_text(ROADS.replace("km", "weight"))
    result = run(Algorithm("mine", edges, needs="weights orientation"), tmp_path / "roads.csv")
    assert result.outputs["b"] == [(0, 2.5, True, False), (2, 7, True, False)]


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_generated_graphs_have_their_directions():
    assert run(leaving, "path:n=3", oriented=True).outputs == {0: [0], 1: [1], 2: []}
    assert run(leaving, "cycle:n=3", oriented=True).outputs == {0: [0], 1: [1], 2: [0]}


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_a_cover_looks_like_its_base_and_keeps_its_ports():
    hidden = {"ids": "none", "bounds": {"n": None}}
    base = run(view, "karate", **hidden).outputs
    cover = run(view, COVER, **hidden).outputs
    assert sorted(cover.values()) == sorted(3 * list(base.values()))
    assert set(run(view, COVER, ports="random", **hidden).outputs.values()) != set(base.values())


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
@pytest.mark.parametrize("cover", ["cover:k=2,of=", "cover:k=1,of=cover:k=2,of="])
def test_a_cover_reads_its_file_as_any_run_would(cover, cli, tmp_path):
    (roads := tmp_path / "roads.csv").write_text("km,a,b\n2.5,x,y\n7,y,z\n")
    words = ["run", "bellman-ford", f"{cover}{roads}", "--columns", "a,b", "--weights", "km"]
    outputs = json.loads(cli(*words, "--json").out)["outputs"]
    assert set(outputs.values()) == {0, 2.5, 9.5, None}
    roads.write_text("a,b,weight\nx,y,40\n")
    assert set(run("bellman-ford", f"{cover}{roads}").outputs.values()) == {0, 40, None}
