import networkx as nx
import pytest

from actors import Node
from algorithms.virtual import PowerGraph, Subgraph
from roundwise import InputError, ModelError, run
from tests.roundwise.runs.support import ENGINES, idle, neighbours, read, view


def ring(n):
    return {v: [(v + 1) % n, (v - 1) % n] for v in range(n)}


def test_ids_from_labels_and_files(tmp_path):
    assert run(read, nx.path_graph([7, 40]), ids="labels", params={"name": "id_bound"}).outputs == {
        7: 41,
        40: 41,
    }
    for name, text in [
        ("a.csv", "node,id\n0,9\n1,5\n2,1\n"),
        ("a.txt", "0 9\n1 5\n2 1"),
        ("a.json", '{"0": 9, "1": 5, "2": 1}'),
        ("b.csv", "id;label\n9;0\n5;1\n1;2"),
    ]:
        (tmp_path / name).write_text(text)
        assert run(neighbours, "cycle:n=3", ids=tmp_path / name).ids_by_label == {0: 9, 1: 5, 2: 1}


@pytest.mark.parametrize("engine", ENGINES)
def test_anonymous_cycles_look_alike(engine):
    hidden = {"ids": "none", "bounds": {"n": None}, "engine": engine}
    runs = [run(view, f"cycle:n={n}", ports=ring(n), **hidden) for n in (3, 6, 12)]
    assert len({seen for result in runs for seen in result.outputs.values()}) == 1
    assert len(set(run(view, "cycle:n=6", **hidden).outputs.values())) > 1


def test_nothing_on_an_anonymous_node_tells_it_apart_but_its_dice():
    async def everything(node):
        said = []
        for each in node, Subgraph(node, node.ports):
            for name in sorted({*dir(Node)} - {"rng", "_known"}):
                try:
                    value = getattr(each, name)
                except (ModelError, AttributeError) as error:
                    value = error
                said += [] if name.startswith("__") else [repr(value)]
        return tuple(said), node.rng.random()

    results = [run(everything, "cycle:n=5", ids="none", engine=engine) for engine in ENGINES]
    said, draws = zip(*results[0].outputs.values(), strict=True)
    assert (len(set(said)), len(set(draws))) == (1, 5)
    assert results[0].outputs == results[1].outputs == results[2].outputs
    assert results[0].ids_by_label == {}


@pytest.mark.parametrize(
    ("name", "settings", "setting"),
    [
        ("id", {"ids": "none"}, 'ids="none"'),
        ("id_bound", {"ids": "none"}, "--ids none"),
        ("n", {"bounds": {"n": None}}, "--bound n=unknown"),
        ("max_degree", {"bounds": {"max_degree": None}}, 'bounds={"max_degree": None}'),
        ("id_bound", {"bounds": {"id_bound": None}}, "--bound id_bound=unknown"),
        ("weight", {}, "--weights"),
        ("outgoing", {}, "oriented=True"),
        ("incoming", {"weights": "random"}, "--oriented"),
    ],
)
@pytest.mark.parametrize("virtual", [False, True])
def test_reading_what_is_hidden_names_the_line_and_the_setting(name, settings, setting, virtual):
    async def inside(node, name):
        return await Subgraph(node, node.ports).run(read, name)

    with pytest.raises(ModelError) as caught:
        run(inside if virtual else read, "cycle:n=4", params={"name": name}, **settings)
    assert setting in str(caught.value) and "return getattr(node" in str(caught.value)
    assert (caught.value.node, caught.value.others) == (0, 3)


def test_a_power_graph_hides_what_its_host_does():
    async def squared(node, name):
        return await (await PowerGraph.build(node, 2)).run(read, name)

    def outputs(name, **settings):
        return set(run(squared, "cycle:n=9", params={"name": name}, **settings).outputs.values())

    assert outputs("degree", bounds={"n": None}) == outputs("max_degree") == {4}
    with pytest.raises(ModelError, match="n=unknown"):
        outputs("n", bounds={"n": None})
    with pytest.raises(ModelError, match="virtual edge"):
        outputs("weight", weights="random")


def test_loosened_bounds_are_all_that_nodes_see():
    async def bounds(node):
        return node.n, node.max_degree, node.id_bound

    loose = {"n": 2**20, "max_degree": 50, "id_bound": 999}
    result = run(bounds, "path:n=3", bounds=loose, model="congest")
    assert (set(result.outputs.values()), result.bandwidth) == ({(2**20, 50, 999)}, 8 * 20)
    assert run("leader", "path:n=3", bounds={"n": 40}).budget == 39
    hidden = run(neighbours, "path:n=600", bounds={"n": None, "id_bound": None}, model="congest")
    assert hidden.bandwidth == 8 * 10
    large = run(bounds, "path:n=9", ids="random", bounds={"id_bound": 2**64})
    assert 2**60 < max(large.ids_by_label.values()) < 2**64


@pytest.mark.parametrize("problem", ["leader", "matching", "apsp", "forests:forests=2"])
def test_anonymous_nodes_cannot_be_asked_for_ids(problem):
    with pytest.raises(InputError, match=r"are IDs, which .*--ids none"):
        run(idle, "cycle:n=3", ids="none", inputs=dict.fromkeys(range(3), 0), problem=problem)
