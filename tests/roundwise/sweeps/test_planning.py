import json

import networkx as nx
import pytest

from roundwise import (
    InputError,
    run,
    sweep,
)
from tests.roundwise.runs.support import GIVEN, ROADS
from tests.roundwise.sweeps.support import gamble, serial, wait


def test_seeds_differ():
    rows = serial(gamble, "path:n=1", seeds=8, seed=5)
    assert [row["seed"] for row in rows] == list(range(5, 13))
    assert len({row["rounds"] for row in rows}) == 8
    assert serial(gamble, "path:n=1", seeds=[7, 7, 12]) == [rows[2], rows[7]]


def test_repeats_share_a_graph_unless_it_is_fresh():
    assert len({row["edges"] for row in serial(wait, "gnp:n=40,p=0.5", seeds=4)}) == 1
    fresh = serial(wait, "gnp:n=40,p=0.5", seeds=4, fresh_graphs=True)
    assert len({row["edges"] for row in fresh}) > 1
    assert fresh[3]["graph"] == "gnp:n=40,p=0.5,seed=3"
    assert len(fresh.summary()) == 1


def test_an_algorithm_runs_once_for_a_parameter_that_it_lacks():
    rows = serial([wait, "luby"], "path:n=3", vary={"rounds": [2, 5]})
    assert [(row["algorithm"], row["param.rounds"]) for row in rows] == [
        ("wait", 2),
        ("wait", 5),
        ("luby", None),
    ]
    assert [row["rounds"] for row in rows[:2]] == [2, 5]


async def loud(node):
    """Costs as many bits as its outgoing edges weigh, and more for a large ID."""
    await node.exchange(
        {c.port: "x" * int(c.weight + node.id) for c in node.channels if c.outgoing}
    )
    return True


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
@pytest.mark.parametrize("jobs", [1, pytest.param(2, marks=pytest.mark.slow)])
def test_a_sweep_gives_what_single_runs_do(tmp_path, jobs):
    (file := tmp_path / "roads.csv").write_text(ROADS)
    for graph, given in [("path:n=9", GIVEN), (file, {"weights": "km", "oriented": True})]:
        rows = sweep(loud, graph, seeds=2, jobs=jobs, **given)
        assert [row["bits"] for row in rows] == [
            run(loud, graph, seed=s, **given).bits for s in (0, 1)
        ]
    with pytest.raises(InputError, match="no weights 'km'"):
        sweep(loud, "path:n=9", weights="km")
    with pytest.raises(InputError, match="luby needs"):
        sweep("luby", "path:n=9", bounds={"n": None})


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_a_sweep_resumes_only_with_the_same_weights_ids_and_labels(tmp_path):
    ids, roads = tmp_path / "ids.txt", tmp_path / "roads.csv"

    def key(graph=roads, **given):
        (row,) = sweep(loud, graph, jobs=1, **{"weights": "random", "oriented": True} | given)
        return row["run"]

    keys = []
    for text, first in (ROADS, 1), (ROADS, 5), (ROADS.replace("7", "8"), 1):
        roads.write_text(text)
        ids.write_text(f"a {first}\nb 2\nc 3\n")
        keys.append(key(weights="km", ids=str(ids)))
    keys += [key(), key(ports="random"), key(bounds={"n": 9}), key(bounds={"n": None})]
    keys += [key(nx.path_graph(labels), ids="labels") for labels in ([0, 1], [0, 2])]
    assert len(set(keys)) == len(keys) and key(bounds={}) == key()


@pytest.mark.filterwarnings("ignore::actors.errors.Notice")
def test_a_sweep_notices_an_edit_to_the_file_beneath_a_cover(tmp_path):
    def swept(text):
        (roads := tmp_path / "roads.csv").write_text(text)
        settings = {"vary": {"k": [1, 2]}, "seeds": 1, "weights": "km", "jobs": 1}
        rows = sweep("bellman-ford", f"cover:of={roads}", output=tmp_path / "s.csv", **settings)
        assert {row["status"] for row in rows} == {"valid"}
        return [(row["run"], row["edges"]) for row in rows]

    first = swept(ROADS)
    assert [edges for _, edges in first] == [3, 6] and swept(ROADS) == first
    for edited in ROADS.replace("7", "8"), ROADS + "c,d,1\n":
        with pytest.raises(InputError, match="the graph or a setting has changed"):
            swept(edited)


def test_a_sweep_names_each_rows_model_and_resumes(cli, tmp_path):
    rows = sweep(["boruvka", "ghs"], "cycle:n=6", seeds=2, jobs=1, measure="virtual_time")
    assert [row["model"] for row in rows] == ["local"] * 2 + ["asynchronous"] * 2
    assert rows[3]["virtual_time"] == run("ghs", "cycle:n=6", seed=1).virtual_time
    words = ["sweep", "luby", "--graph", "cycle:n=6", "--synchronizer", "alpha", "-j", 1, "--json"]
    first, again = (cli(*words, "-o", tmp_path / "a.csv") for _ in range(2))
    assert json.loads(first.out) == json.loads(again.out) and "already holds" in again.err
