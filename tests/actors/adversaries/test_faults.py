import pytest

from roundwise import InputError, load_graph, run
from tests.actors.support import FAULTS, count_mail
from tests.conformance import Case, observed


def test_no_loss_changes_nothing(tmp_path):
    case = Case("luby", "luby")
    assert observed(case, "actors", tmp_path, drop=0) == observed(case, "actors", tmp_path)


def test_faults_do_not_shift_the_nodes_draws():
    async def draws(node):
        await count_mail(node)
        return node.rng.random()

    faulty = run(draws, "cycle:n=20", **FAULTS)
    assert faulty.dropped
    assert faulty.outputs.items() < run(draws, "cycle:n=20").outputs.items()


def test_a_cut_fails_one_direction_for_its_rounds():
    result = run(count_mail, "path:n=2", params={"rounds": 5}, cut=[(0, 1, 2, 3)])
    assert result.outputs == {0: [1] * 5, 1: [1, 0, 0, 1, 1]}
    assert (result.dropped, result.messages) == (2, 10)


def test_loss_makes_luby_invalid_and_the_report_names_the_pair(cli):
    seed = next(s for s in range(50) if run("luby", "karate", seed=s, drop=0.2).violations)
    result = run("luby", "karate", seed=seed, drop=0.2)
    u, v = result.violations[0].nodes
    assert result.status == "invalid"
    assert load_graph("karate").has_edge(u, v)
    assert result.outputs[u] is result.outputs[v] is True
    done = cli("run", "luby", "karate", "--seed", seed, "--drop", 0.2)
    assert done.code == 1
    assert f"neighbours {u} and {v} both joined" in done.out


@pytest.mark.parametrize("seed", range(3))
def test_the_self_stabilizing_mis_recovers_once_faults_stop(seed):
    def status(**faults):
        graph = "regular:n=100,d=6"
        return run("self-stabilizing-mis", graph, seed=seed, model="congest", **faults).status

    assert status(drop=0.4) == "invalid"
    assert status(drop="0.4@1:40", crash_fraction="0.2@10:40") == "valid"


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"drop": 1.5}, "from 0 to 1"),
        ({"drop": "nan"}, "from 0 to 1"),
        ({"drop": "0.1@5:2"}, "backwards"),
        ({"crash_fraction": -0.1}, "from 0 to 1"),
        ({"crash": ["9@1"]}, "no node '9'"),
        ({"crash": ["1"]}, "NODE@ROUND"),
        ({"crash": {1: -2}}, "not a round"),
        ({"cut": ["0,2@1:2"]}, "no edge"),
        ({"cut": ["0@1"]}, "U,V@"),
        ({"delay": "fixed:-1", "engine": "delayed"}, "from 0 to"),
        ({"delay": "uniform:5,1", "engine": "delayed"}, "backwards"),
        ({"delay": "uniform:5", "engine": "delayed"}, "uniform:1,10"),
        ({"delay": "normal:5", "engine": "delayed"}, "Unknown delay"),
        ({"delay": {(0, 2): 1}, "engine": "delayed"}, "no edge"),
        ({"delay": [1, 2], "engine": "delayed"}, "by edge"),
        ({"cut": "0,1@0:0"}, "no round 0"),
        ({"delay": "fixed:1"}, "--engine delayed"),
    ],
)
def test_an_impossible_network_is_refused_before_the_run(settings, said, tmp_path):
    with pytest.raises(InputError, match=said):
        run("luby", "path:n=3", trace=tmp_path / "run.jsonl", **settings)
    assert not list(tmp_path.iterdir())
