import pytest

from algorithms.catalogue import catalogue
from roundwise import ModelError, run
from tests.actors.support import FAULTS, count_mail, timeless
from tests.conformance import FITTING, GRAPH, WITH_ROUNDS, Case, observed


@pytest.mark.parametrize("algorithm", ["luby", "johansson", "panconesi-rizzi", count_mail])
def test_all_engines_meet_the_same_faults(algorithm, tmp_path):
    case = Case("faults", algorithm, "grid:rows=4,cols=5", FAULTS)
    expected = observed(case, "actors", tmp_path)
    assert len(expected["result"]["crashed"]) >= 2
    lost = [event for event in expected["trace"] if event["event"] == "drop"]
    assert len(lost) == expected["result"]["dropped"] > 0
    assert observed(case, "direct", tmp_path, shuffle=1) == expected
    assert timeless(observed(case, "delayed", tmp_path, delay="uniform:1,9")) == timeless(expected)


def test_a_crashed_node_misses_its_round_and_has_no_output():
    result = run(count_mail, "path:n=2", params={"rounds": 4}, crash={0: 3})
    assert (result.outputs, result.crashed, result.status) == ({1: [1, 1, 0, 0]}, [0], "unchecked")
    assert run(count_mail, "path:n=2", crash={0: 99}).crashed == [], "the run was over by then"


def test_the_checker_judges_the_survivors():
    async def centre_only(node):
        node.decide(node.degree > 1)
        await node.listen(until=9)

    assert run(centre_only, "star:n=4", problem="mis", crash={1: 2}).status == "valid"
    orphans = run(centre_only, "star:n=4", problem="mis", crash={0: 2}).violations
    assert [(v.rule, v.nodes) for v in orphans] == [("maximality", (leaf,)) for leaf in (1, 2, 3)]


@pytest.mark.parametrize("name", WITH_ROUNDS)
def test_no_bundled_algorithm_hangs_on_a_faulty_network(name):
    forced = [{"phase1_steps": 0}] if catalogue()[name].two_phase else []
    for seed, params in enumerate([{}, {}, *forced, *forced]):
        faults = {"drop": 0.2} if seed % 2 else {"crash_fraction": "0.2@1:30"}
        try:
            result = run(
                name, FITTING.get(name, GRAPH), seed=seed, params=params, engine="direct", **faults
            )
        except ModelError as error:
            assert f"node {error.node}" in str(error)
            assert f"round {error.round}" in str(error)
        else:
            assert not result.cut_short


def test_a_crash_switches_no_check_off():
    async def one_cluster(node):
        return [0, 1]

    result = run(one_cluster, "path:n=9", problem="decomposition:diameter=1", crash={8: 1})
    assert [violation.rule for violation in result.violations] == ["diameter"]


def test_a_listening_relay_does_not_wait_for_its_crash():
    async def relay(node):
        node.decide(node.id == 0)
        await node.listen()

    assert run(relay, "path:n=2", problem="mis", crash={0: 10**6}).status == "valid"


@pytest.mark.parametrize("engine", ["direct", "delayed"])
def test_a_round_whose_mail_is_all_lost_is_silent(engine):
    async def behaviour(node):
        node.channels[0].send(1)
        await node.listen(5)

    result = run(behaviour, "path:n=2", drop=1, max_rounds=1, engine=engine)
    assert (result.status, result.rounds) == ("unchecked", 5)
